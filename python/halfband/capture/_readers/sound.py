"""FLAC, AIFF, compressed WAV and whatever else libsndfile reads."""

from __future__ import annotations

import io
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import Any

from ..._errors import SettingError, arg
from .._description import CHUNK_VALUES, Capture, Chunk, library, warn
from .._sample_type import SampleType

# More than the tags that some programs append to a file.
_STRAY_BYTES = 1024
_INTEGER_BITS = {"PCM_16": 16, "PCM_24": 24, "PCM_32": 32}


def read_sound(path: Path) -> Capture:
    soundfile = library("soundfile")
    unclosed = False

    @contextmanager
    def opened() -> Iterator[Any]:
        with _Unclosed(path) if unclosed else nullcontext(os.fsencode(path)) as source:
            try:
                with soundfile.SoundFile(source) as sound:
                    yield sound
            # The library's own errors are RuntimeErrors. A name that ends in .raw gives the other.
            except (RuntimeError, TypeError) as error:
                reason = getattr(error, "error_string", "no header").rstrip(".")
                raise SettingError(
                    "format",
                    None,
                    f"{path} is not a readable sound file ({reason}); "
                    f"for raw samples give {arg('format')}, such as cu8 or ri16_le, and "
                    f"{arg('rate')}",
                ) from None

    def chunks(wanted: range) -> Iterator[Chunk]:
        with opened() as sound:
            size = max(CHUNK_VALUES // sound.channels, 1)
            dtype = "int16" if bits == 16 else "int32" if bits else "float32"
            if wanted.start:
                sound.seek(min(wanted.start, sound.frames))
            left = len(wanted)
            while len(chunk := sound.read(min(size, left), dtype, always_2d=True)):
                left -= len(chunk)
                yield chunk >> 8 if bits == 24 else chunk

    with opened() as sound:
        unclosed = sound.frames == 0 and sound.format in ("WAV", "WAVEX")
    with opened() as sound:
        fault = "has an unfinished header" if unclosed else _length_fault(sound)
        if fault and sound.frames:
            warn(f"{path} {fault}: using {sound.frames} samples")
        bits = _INTEGER_BITS.get(sound.subtype)
        stored = SampleType("i", bits) if bits else SampleType("f", 32)
        capture = Capture(path, sound.frames, sound.channels, stored, chunks, stored.scale, 0)
        capture.rate, capture.files, capture.is_sound = sound.samplerate, [path], True
        return capture


class _Unclosed(io.FileIO):
    """A file whose recorder died before it wrote the lengths into the header.

    libsndfile recovers such a file only if its RIFF size is 8, so that is what this shows it.
    """

    def readinto(self, buffer: Any) -> int:
        start = self.tell()
        count = super().readinto(buffer) or 0
        for position in range(max(start, 4), min(start + count, 8)):
            memoryview(buffer)[position - start] = 8 if position == 4 else 0
        return count


def _length_fault(sound: Any) -> str | None:
    # libsndfile makes the best of a wrong length without an error, and says so only in its log.
    def logged(pattern: str) -> int:
        match = re.search(pattern, sound.extra_info, re.MULTILINE)
        return int(match[1]) if match else 0

    stated_bytes = logged(r"^ *Data size : (\d+)") or logged(r"^data : (\d+)")
    if sound.format == "W64":
        stated_bytes -= 24 + 7  # It counts the chunk's header, and may count its padding.
    frame_bytes = logged(r"^ *Block Align *: (\d+)")
    if frame_bytes and stated_bytes // frame_bytes > sound.frames:
        return "is truncated"
    riff_bytes = logged(r"^RIF[FX] : (\d+)")
    if riff_bytes and logged(r"^Length : (\d+)") > riff_bytes + _STRAY_BYTES:
        return "goes on past the end that its header states"
    return None
