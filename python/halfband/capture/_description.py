"""What every kind of capture has in common."""

from __future__ import annotations

import importlib
import math
import sys
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from fractions import Fraction
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._errors import Advice
from ._sample_type import SampleType

# The stored numbers, as frames by columns; a complex channel is two columns, I and Q. A reader may
# use the same memory for its next chunk.
Chunk = NDArray[Any]
Fields = dict[str, Any]

# Few enough to stay in the processor's cache between the read and the filter.
CHUNK_VALUES = 1 << 17
PIPE = Path("-")
WHOLE = range(sys.maxsize)

START = "core:sample_start"
COUNT = "core:sample_count"
FREQUENCY = "core:frequency"
TIME = "core:datetime"

_CURES = {
    "sigmf": "pip install sigmf",
    "soundfile": "install python3-soundfile, or pip install soundfile",
}


@dataclass
class Capture:
    path: Path
    frames: int | None  # None on a pipe.
    channels: int
    sample_type: SampleType
    # Gives the frames in a range, which may reach past the end.
    chunks: Callable[[range], Iterator[Chunk]]
    # The value of a stored number is (number - offset) * scale.
    scale: float
    offset: float
    rate: float | None = None
    # Whether its header or its name says that its two real channels are I and Q.
    says_iq: bool = False
    files: list[Path] = field(default_factory=list)
    # What its header says, in SigMF's form, with sample indices counted from its start.
    metadata: Fields = field(default_factory=dict)
    is_sound: bool = False
    # Reads all of it, to warn of a checksum that does not match.
    verify: Callable[[], None] | None = None

    @property
    def name(self) -> str:
        return "standard input" if self.path == PIPE else str(self.path)

    @property
    def is_complex(self) -> bool:
        return self.sample_type.is_complex

    def one_channel(self, index: int, *, paired: bool) -> Capture:
        """With `paired`, each two real channels count as one, which is IQ."""
        sample_type = replace(self.sample_type, is_complex=self.is_complex or paired)
        columns = slice(index * sample_type.width, (index + 1) * sample_type.width)

        def chunks(wanted: range) -> Iterator[Chunk]:
            return (np.ascontiguousarray(chunk[:, columns]) for chunk in self.chunks(wanted))

        return replace(self, channels=1, sample_type=sample_type, chunks=chunks)

    def part(self, first: int, count: int) -> Capture:
        """Its metadata stays as it is."""

        def chunks(wanted: range) -> Iterator[Chunk]:
            return self.chunks(
                range(first + wanted.start, min(first + min(wanted.stop, count), WHOLE.stop))
            )

        frames = None if self.frames is None else min(count, self.frames - first)
        return replace(self, frames=frames, chunks=chunks, verify=None)

    def values(self, chunk: Chunk) -> NDArray[Any]:
        """Return a chunk of one channel as float32 or complex64, with full scale at 1."""
        # The offset comes off first and in the stored precision, which may be more than float32's.
        precision = np.result_type(chunk.dtype, np.float32)
        with np.errstate(over="ignore", invalid="ignore"):  # `watched` reports such samples.
            if self.offset:
                chunk = np.subtract(chunk, self.offset, dtype=precision)
            if self.scale != 1:
                chunk = np.multiply(chunk, self.scale, dtype=np.float32)
            return self.kernel_input(chunk.astype(np.float32, copy=False))

    def kernel_input(self, chunk: Chunk) -> NDArray[Any]:
        """Return a chunk of one channel in the shape that kernels take."""
        is_complex64 = self.is_complex and chunk.dtype.kind == "f"
        return (chunk.view(np.complex64) if is_complex64 else chunk).ravel()


def segment(start: int, frequency: float | None, seconds: float | Fraction | None) -> Fields:
    """Return a SigMF capture segment. Recorders write 0 for what they do not know."""
    fields: Fields = {START: start}
    if frequency and math.isfinite(frequency):
        fields[FREQUENCY] = frequency
    # An earlier time is a radio's count since it was switched on, and a later one has no date.
    if seconds and 1e8 < seconds < 1e11:
        fields[TIME] = time_after(datetime(1970, 1, 1), Fraction(seconds)) + "Z"
    return fields


def time_after(start: datetime, seconds: Fraction) -> str:
    # datetime stops at microseconds, which is many samples at radio rates.
    whole, nanoseconds = divmod(round(seconds * 10**9), 10**9)
    digits = f"{nanoseconds:09}".rstrip("0") or "0"
    return f"{(start + timedelta(seconds=whole)).isoformat()}.{digits}"


def warn(message: str) -> None:
    warnings.warn(Advice(message), stacklevel=2)


def beside(path: Path, suffix: str) -> Path:
    """Return the file of the same name with this suffix, which may have been saved in capitals."""
    usual, capitals = path.with_suffix(suffix), path.with_suffix(suffix.upper())
    return (
        path
        if path.suffix.lower() == suffix
        else capitals
        if capitals.exists() and not usual.exists()
        else usual
    )


def require_file(path: Path) -> None:
    path.stat()
    if not path.is_file():
        raise ValueError(f"{path} is not a regular file: name a file, or - for standard input")


def library(name: str) -> ModuleType:
    """Import a library that only some formats need."""
    try:
        return importlib.import_module(name)
    except (ImportError, OSError) as error:
        raise ValueError(f"this format needs '{name}' ({error}): {_CURES[name]}") from None
