"""WAV output with the plain 44-byte header, since SDR programs play whatever follows it."""

from __future__ import annotations

import struct
from collections.abc import Iterator
from contextlib import contextmanager
from typing import BinaryIO

from ..._errors import SettingError, arg
from .._description import warn
from .._readers.riff import UNKNOWN_SIZE
from .._readers.wav import FLOAT, PCM, TYPES
from .._sample_type import SampleType

MOST_RIFF_BYTES = 2**32 - 4096


def format_tag(sample_type: SampleType) -> int:
    tag = FLOAT if sample_type.kind == "f" else PCM
    if TYPES.get((tag, sample_type.bits)) != sample_type.kind or sample_type.order != "<":
        raise SettingError(
            "out_format",
            None,
            f"WAV cannot hold {sample_type}: give {arg('out_format', 'uint8')}, int16, int24 or "
            "float32",
        )
    return tag


@contextmanager
def wav_around(
    file: BinaryIO, sample_type: SampleType, channels: int, rate: float, frames: int
) -> Iterator[None]:
    """Make a WAV file of the samples that the block writes. `frames` is a guess at their number."""
    frame_bytes = sample_type.group_bytes(channels)
    # The header holds the bytes a second in 32 bits.
    if not 1 <= rate <= 2**32 // frame_bytes - 1:
        raise ValueError(f"WAV cannot hold a rate of {rate:g} Hz: write .sigmf-data")
    if rate != round(rate):
        warn(
            f"WAV holds whole rates, so {rate} Hz is stored as {round(rate)}; "
            ".sigmf-data keeps it exact"
        )
    start = file.write(_header(sample_type, channels, round(rate), frames * frame_bytes))
    yield
    size = file.tell() - start
    file.write(bytes(size % 2))
    header = _header(sample_type, channels, round(rate), size)
    if len(header) != start:
        _move(file, range(start, file.tell()), len(header) - start)
    file.seek(0)
    file.write(header)


def _header(sample_type: SampleType, channels: int, rate: int, size: int) -> bytes:
    frame_bytes = sample_type.group_bytes(channels)
    layout = (channels * sample_type.width, rate, rate * frame_bytes, frame_bytes, sample_type.bits)
    fmt = struct.pack("<4sIHHIIHH", b"fmt ", 16, format_tag(sample_type), *layout)
    if size <= MOST_RIFF_BYTES:
        riff = struct.pack("<4sI4s", b"RIFF", 36 + size + size % 2, b"WAVE")
        return riff + fmt + struct.pack("<4sI", b"data", size)
    riff = struct.pack("<4sI4s", b"RF64", UNKNOWN_SIZE, b"WAVE")
    ds64 = struct.pack("<4sIQQQI", b"ds64", 28, 72 + size + size % 2, size, size // frame_bytes, 0)
    return riff + ds64 + fmt + struct.pack("<4sI", b"data", UNKNOWN_SIZE)


def _move(file: BinaryIO, span: range, distance: int) -> None:
    """Make room for the header, if the guess was on the wrong side of 4 GiB."""
    starts = span[:: 1 << 20]
    for start in reversed(starts) if distance > 0 else starts:
        file.seek(start)
        block = file.read(min(starts.step, span.stop - start))
        file.seek(start + distance)
        file.write(block)
    file.truncate(span.stop + distance)
