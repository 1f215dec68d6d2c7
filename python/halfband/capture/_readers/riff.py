"""The chunks of a WAV file, and where its samples really end."""

from __future__ import annotations

import re
import struct
from collections.abc import Iterator
from itertools import islice
from typing import BinaryIO

UNKNOWN_SIZE = 0xFFFFFFFF

_NAME = re.compile(rb"[A-Za-z_][\w ]{3}")
# Chunks that programs put after the samples. Samples do not spell these by chance.
_USUAL_NAME = re.compile(rb"LIST|list|id3 |ID3 |auxi|cue |bext|iXML|axml|_PMX|JUNK|junk|PEAK|smpl")
# Tags that are no chunks, and zeros that fill a disk's block.
_TRAILER = re.compile(rb"TAG.{125}\Z|ID3[\2-\4]\0|APETAGEX|\0{1,1024}\Z", re.DOTALL)
_TAIL_BYTES = 1 << 16
_MOST_TRAILING_CHUNKS = 64


class Riff:
    """A RIFF, RIFX, RF64 or Wave64 file."""

    def __init__(self, file: BinaryIO) -> None:
        self._file = file
        self.size = file.seek(0, 2)
        form = self.read(range(4))
        self.order = ">" if form == b"RIFX" else "<"
        # Wave64 names a chunk by a GUID that starts with the usual name, and counts its header.
        wide = form == b"riff"
        self._header = struct.Struct("<4s12xQ" if wide else f"{self.order}4sI")
        self._first, self._counted, self._alignment = (40, 24, 8) if wide else (12, 0, 2)

    def read(self, span: range) -> bytes:
        """Return its first 64 KiB at most."""
        self._file.seek(min(span.start, self.size))
        return self._file.read(max(min(span.stop - span.start, _TAIL_BYTES), 0))

    def chunks(self, position: int | None = None) -> Iterator[tuple[bytes, range]]:
        """Yield each name with the bytes that its header claims, which may be past the end."""
        position = self._first if position is None else position
        while (start := position + self._header.size) <= self.size:
            name, size = self._header.unpack(self.read(range(position, start)))
            if not _NAME.fullmatch(name):
                return
            stop = start + max(size - self._counted, 0)
            yield name, range(start, stop)
            position = self._padded(stop)

    def samples(self, stated: range) -> tuple[range, str | None]:
        """Return the bytes of the data chunk, and what was wrong with those its header states."""
        if stated.stop > self.size and stated.stop - stated.start != UNKNOWN_SIZE:
            return range(stated.start, self.size), "is truncated"
        for stop in range(stated.stop, self.size + 1, 1 << 32):
            # Some writers leave the padding out.
            if stop > stated.start and any(map(self._ends_samples, (stop, self._padded(stop)))):
                fault = (
                    None if stop == stated.stop else "is past the 4 GiB that its header can state"
                )
                return range(stated.start, stop), fault
        tail = range(max(self.size - _TAIL_BYTES, stated.start), self.size)
        named = (tail.start + match.start() for match in _USUAL_NAME.finditer(self.read(tail)))
        stop = next(filter(self._chunks_to_the_end, named), self.size)
        return range(stated.start, stop), "has an unfinished header"

    def _padded(self, position: int) -> int:
        return position + -position % self._alignment

    def _ends_samples(self, position: int) -> bool:
        rest = self.read(range(position, self.size))
        return bool(
            not rest
            or _USUAL_NAME.match(rest)
            or _TRAILER.match(rest)
            or self._chunks_to_the_end(position)
        )

    def _chunks_to_the_end(self, position: int) -> bool:
        return any(
            self.size in (span.stop, self._padded(span.stop))
            or (span.stop < self.size and _TRAILER.match(self.read(range(span.stop, self.size))))
            for _, span in islice(self.chunks(position), _MOST_TRAILING_CHUNKS)
        )
