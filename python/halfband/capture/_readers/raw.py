"""Bare samples, in a file or on a pipe. The other readers find theirs and hand them to this."""

from __future__ import annotations

import io
import sys
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

import numpy as np

from .._description import CHUNK_VALUES, PIPE, Capture, Chunk, warn
from .._sample_type import SampleType
from .signatures import header_kind

# The byte ranges that hold samples. A function, since a file may have too many to keep.
Spans = Callable[[], Iterable[range]]


def read_raw(
    path: Path, sample_type: SampleType, channels: int = 1, spans: Spans | None = None
) -> Capture:
    size = path.stat().st_size
    all_spans = spans or (lambda: [range(size)])
    group = sample_type.group_bytes(channels)
    frames = stray = 0
    for span in all_spans():
        frames += len(span) // group * sample_type.group_frames
        stray += len(span) % group
    if frames and stray:
        _warn_of_half_a_sample(str(path), sample_type, frames)

    def chunks(wanted: range) -> Iterator[Chunk]:
        buffer, each = _buffer(sample_type, channels), sample_type.group_frames
        first_group, end_group = wanted.start // each, -(-wanted.stop // each)
        passed = 0  # Groups before this span.
        with path.open("rb") as file:
            for span in all_spans():
                groups = range(len(span) // group)[
                    max(first_group - passed, 0) : end_group - passed
                ]
                file.seek(span.start + groups.start * group)
                for start in groups[:: buffer.size // group]:
                    count = file.readinto(buffer[: (groups.stop - start) * group].data)
                    values = sample_type.unpack(buffer[: count - count % group])
                    frame = (passed + start) * each
                    rows = values.reshape(-1, channels * sample_type.width)
                    if len(rows := rows[max(wanted.start - frame, 0) : wanted.stop - frame]):
                        yield rows
                passed += len(span) // group
                if passed >= end_group:
                    return

    scale, offset = sample_type.scale, sample_type.offset
    return Capture(path, frames, channels, sample_type, chunks, scale, offset, files=[path])


def read_pipe(sample_type: SampleType) -> Capture:
    """Each chunk is what has arrived on standard input, so that nothing waits for more."""
    if sys.stdin is None or sys.stdin.isatty():
        raise ValueError("nothing is piped to standard input: pipe samples in, or name a file")

    def chunks(wanted: range) -> Iterator[Chunk]:
        buffer, group = _buffer(sample_type, 1), sample_type.group_bytes(1)
        frames = held = 0
        pipe = io.FileIO(sys.stdin.fileno(), closefd=False)
        while count := frames < wanted.stop and pipe.readinto(buffer[held:].data):
            held += count
            if not frames and header_kind(buffer[:held][:512].tobytes()):
                raise ValueError("standard input has a header, but a pipe is raw: name the file")
            if whole := held - held % group:
                rows = sample_type.unpack(buffer[:whole]).reshape(-1, sample_type.width)
                if len(kept := rows[max(wanted.start - frames, 0) : wanted.stop - frames]):
                    yield kept
                frames += len(rows)
                held -= whole
                buffer[:held] = buffer[whole : whole + held]
        if 0 < frames < wanted.stop and held:
            _warn_of_half_a_sample("standard input", sample_type, frames)

    return Capture(PIPE, None, 1, sample_type, chunks, sample_type.scale, sample_type.offset)


def _buffer(sample_type: SampleType, channels: int) -> Chunk:
    groups = max(CHUNK_VALUES // (channels * sample_type.width * sample_type.group_frames), 1)
    return np.empty(groups * sample_type.group_bytes(channels), np.uint8)


def _warn_of_half_a_sample(name: str, sample_type: SampleType, frames: int) -> None:
    warn(
        f"{name} ends inside a sample, so it is truncated or not {sample_type}: "
        f"using its {frames} whole samples"
    )
