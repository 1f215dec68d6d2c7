"""Tell a container by its first bytes, whatever the file is called."""

from __future__ import annotations

import re
import zlib
from pathlib import Path

# Each is long enough that raw samples do not match it by chance.
_SIGNATURES = {
    "WAV": rb"(RIF[FX]|RF64|BW64)....WAVE|riff\x2e\x91\xcf\x11\xa5\xd6",
    "sound": rb"fLaC[\x00\x80]\x00\x00\x22|FORM....AIF[FC]|OggS\x00\x02|caff\x00\x01|\.snd\x00\x00",
    "File Meta Sink": rb"[\x07\x09]\x07\x02\x00.{0,140}\x02\x00\x07rx_rate",
    "SigMF archive": rb".{257}ustar[\x00 ]",
    "NumPy": rb"\x93NUMPY[\x01-\x03]\x00",
}
# These are not read, and must not pass for raw samples.
FOREIGN = {
    "MIDAS Blue": rb"BLUE",
    "HDF5": rb"\x89HDF\r\n\x1a\n",
    "MATLAB": rb"MATLAB [57]\.[03] MAT-file",
    "TDMS": rb"TDSm....[\x68\x69]\x12\x00\x00",
    "SatDump ZIQ": rb"ZIQ_[\x00\x01][\x08\x10\x20]|ZIQ2",
    "pcap": rb"[\xd4\x4d][\xc3\x3c]\xb2\xa1\x02\x00|\n\r\r\n....\x4d\x3c\x2b\x1a",
    "zip or .npz": rb"PK\x03\x04.\x00",
    "gzip": rb"\x1f\x8b\x08[\x00\x08]....[\x00\x02\x04][\x00\x03\x0b\xff]",
    "bzip2": rb"BZh[1-9]1AY&SY",
    "xz": rb"\xfd7zXZ\x00",
    "Zstandard": rb"\x28\xb5\x2f\xfd",
}


def header_kind(start: bytes) -> str | None:
    # This one has no signature but its checksum.
    if start[20:24] in (b"\x10\0\0\0", b"\x18\0\0\0") and (
        start[28:32] == zlib.crc32(start[:28]).to_bytes(4, "little")
    ):
        return "SDRangel"
    return next(
        (kind for kind, mark in (_SIGNATURES | FOREIGN).items() if re.match(mark, start, re.S)),
        None,
    )


def file_kind(path: Path) -> str | None:
    with path.open("rb") as file:
        return header_kind(file.read(512))
