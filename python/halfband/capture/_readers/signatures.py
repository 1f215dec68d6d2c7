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
}


def header_kind(start: bytes) -> str | None:
    # This one has no signature but its checksum.
    if start[20:24] in (b"\x10\0\0\0", b"\x18\0\0\0") and (
        start[28:32] == zlib.crc32(start[:28]).to_bytes(4, "little")
    ):
        return "SDRangel"
    return next((kind for kind, mark in _SIGNATURES.items() if re.match(mark, start, re.S)), None)


def file_kind(path: Path) -> str | None:
    with path.open("rb") as file:
        return header_kind(file.read(512))
