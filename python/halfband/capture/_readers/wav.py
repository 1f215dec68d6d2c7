"""WAV files of plain samples, as SDR programs write them.

libsndfile believes a wrong length, stops at KiwiSDR's first block and does not show `auxi`, so it
gets only the files whose samples need decoding.
"""

from __future__ import annotations

import struct
from collections.abc import Iterator
from datetime import datetime
from fractions import Fraction
from itertools import islice
from pathlib import Path

from ..._errors import SettingError, arg
from .._description import Capture, Fields, segment, warn
from .._sample_type import SampleType
from .raw import read_raw
from .riff import UNKNOWN_SIZE, Riff
from .sound import read_sound

PCM, FLOAT, _EXTENSIBLE = 1, 3, 0xFFFE
TYPES = {
    (PCM, 8): "u",
    (PCM, 16): "i",
    (PCM, 24): "i",
    (PCM, 32): "i",
    (FLOAT, 32): "f",
    (FLOAT, 64): "f",
}
_MOST_LEADING_CHUNKS = 1024


def read_wav(path: Path, stated_type: SampleType | None) -> Capture:
    """`stated_type` serves only a file whose recorder died before it wrote the format."""
    with path.open("rb") as file:
        riff = Riff(file)
        chunks = _leading_chunks(riff)
        if not {b"fmt ", b"data"} <= chunks.keys():
            return read_sound(path)
        fmt, ds64, auxi = (riff.read(chunks.get(n, range(0))) for n in (b"fmt ", b"ds64", b"auxi"))
        if any(fmt):
            layout = _layout(fmt, riff.order)
        elif stated_type:
            layout = stated_type, 1, 0
        else:
            raise SettingError(
                "format",
                None,
                f"{path} was never closed, so its header is blank: give {arg('format')} and "
                f"{arg('rate')}",
            )
        if layout is None:
            return read_sound(path)

        stated = chunks[b"data"]
        if ds64 and stated.stop - stated.start == UNKNOWN_SIZE:
            stated = range(stated.start, stated.start + int.from_bytes(ds64[8:16], "little"))
        sample_type, channels, rate = layout
        if b"kiwi" in chunks:
            fault = _kiwi_fault(riff)
            capture = read_raw(path, sample_type, channels, lambda: _every_data_chunk(path))
        else:
            span, fault = riff.samples(stated)
            # The one warning below covers a last sample that is cut short.
            whole = span[: len(span) - len(span) % sample_type.group_bytes(channels)]
            capture = read_raw(path, sample_type, channels, lambda: [whole])
            after = islice(riff.chunks(span.stop + span.stop % 2), _MOST_LEADING_CHUNKS)
            auxi = auxi or riff.read(dict(after).get(b"auxi", range(0)))
    if fault and capture.frames:
        warn(f"{path} {fault}: using the {capture.frames} samples that it has")
    capture.rate, capture.is_sound = rate or None, True
    capture.says_iq = channels == 2 and (bool(auxi) or b"kiwi" in chunks)
    if auxi:
        capture.metadata = {"captures": [_auxi_segment(path, auxi)]}
    return capture


def _leading_chunks(riff: Riff) -> dict[bytes, range]:
    found = {}
    for name, span in islice(riff.chunks(), _MOST_LEADING_CHUNKS):
        found[name] = span
        if name == b"data":
            break
    return found


def _layout(fmt: bytes, order: str) -> tuple[SampleType, int, int] | None:
    """Return the type, the channels and the rate, unless the samples are not plain."""
    padded = fmt.ljust(28, b"\0")
    tag, channels, rate, frame_bytes, bits, subtype = struct.unpack_from(
        f"{order}HHI4xHH8xI", padded
    )
    # Fewer bits stand at the top of their bytes.
    bits += -bits % 8
    kind = TYPES.get((subtype if tag == _EXTENSIBLE else tag, bits))
    if kind is None or not channels or frame_bytes != channels * bits // 8:
        return None
    return SampleType(kind, bits, order=order), channels, rate


def _every_data_chunk(path: Path) -> Iterator[range]:
    with path.open("rb") as file:
        riff = Riff(file)
        for name, span in riff.chunks():
            if name == b"data":
                yield range(span.start, min(span.stop, riff.size))


def _kiwi_fault(riff: Riff) -> str | None:
    end = max(span.stop for _, span in riff.chunks())
    return None if 0 <= riff.size - end <= 1 else "is truncated or damaged"


def _auxi_segment(path: Path, auxi: bytes) -> Fields:
    # SDR Console writes XML here, which starts with a bracket where the year would be.
    if len(auxi) < 36 or auxi.lstrip(b"\xef\xbb\xbf\xff\xfe").startswith(b"<"):
        warn(
            f"{path} has an auxi chunk of an unknown form: give its frequency with "
            f"{arg('frequency')}"
        )
        return segment(0, None, None)
    year, month, _, day, hour, minute, second, ms, frequency = struct.unpack_from("<8H16xI", auxi)
    try:
        since = datetime(year, month, day, hour, minute, second) - datetime(1970, 1, 1)
    except ValueError:
        return segment(0, frequency, None)
    return segment(0, frequency, int(since.total_seconds()) + Fraction(ms, 1000))
