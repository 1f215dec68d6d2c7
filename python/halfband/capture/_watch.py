"""Look at samples as they pass: show the progress, and warn of numbers that cannot be right."""

from __future__ import annotations

import sys
from collections.abc import Generator
from typing import Any

import numpy as np

from .._errors import arg
from ._description import WHOLE, Capture, Chunk, warn

# Fewer say little about their range.
_TELLING_VALUES = 64
_LARGEST_FLOAT32 = np.finfo(np.float32).max


def watched(capture: Capture, progress: bool) -> Generator[Chunk, None, None]:
    if capture.verify:
        capture.verify()
    bar = _progress_bar(capture.frames) if progress else None
    is_float = capture.sample_type.kind == "f"
    spoilt, judged = 0, is_float
    try:
        for chunk in capture.chunks(WHOLE):
            # One quick sum shows whether there are any to count.
            if is_float and not np.vdot(chunk, chunk) <= _LARGEST_FLOAT32:
                spoilt += np.count_nonzero(~(np.abs(chunk) <= _LARGEST_FLOAT32).all(axis=1))
            if not judged and chunk.size >= _TELLING_VALUES and chunk.min() < chunk.max():
                judged = True
                _judge_range(capture, chunk)
            yield chunk
            if bar is not None:
                bar.update(len(chunk))
    finally:
        if bar is not None:
            bar.close()
    if spoilt:
        warn(
            f"{spoilt} samples are NaN or infinite and spoil those near them; "
            f"if the capture is raw, check {arg('format')}"
        )


def _judge_range(capture: Capture, chunk: Chunk) -> None:
    stored, low, high = capture.sample_type, int(chunk.min()), int(chunk.max())
    found = f"{capture.name} starts with numbers from {low} to {high}"
    if (capture.scale, capture.offset) != (stored.scale, stored.offset):
        # The margin is for an offset that is not quite the middle.
        if max(high - capture.offset, capture.offset - low) * abs(capture.scale) > 1.5:
            warn(
                f"{found}, far past full scale: check {arg('bits')}, {arg('scale')} and "
                f"{arg('offset')}"
            )
        return
    # Unsigned codes lie about half of their own range. Signed ones that are small are just quiet.
    middle = max(float(chunk.mean()), 1)
    bits = max(round(np.log2(middle)) + 1, 1)
    centred = low >= 0 and high < 2**bits and abs(middle / 2 ** (bits - 1) - 1) < 0.1
    if centred and 8 <= bits < stored.bits:
        warn(
            f"{found}, which look like unsigned {bits}-bit samples: if so, give "
            f"{arg('bits', str(bits))}"
        )
    elif stored.kind == "u" and high < stored.offset / 2:
        warn(
            f"{found}, which do not fill {stored}: give {arg('bits')}, or {arg('offset')} and "
            f"{arg('scale')}"
        )


def _progress_bar(total: int | None) -> Any:
    if not sys.stderr.isatty():
        return None
    try:
        from tqdm import tqdm
    except ImportError:
        return None
    return tqdm(total=total, unit=" samples", unit_scale=True, leave=False)
