"""NumPy's .npy files."""

from __future__ import annotations

import math
from pathlib import Path
from tokenize import TokenError

import numpy as np

from .._description import Capture, warn
from .._sample_type import SampleType
from .raw import read_raw

_MOST_CHANNELS = 1024


def read_npy(path: Path) -> Capture:
    formats = np.lib.format
    with path.open("rb") as file:
        try:
            is_first_version = formats.read_magic(file) == (1, 0)
            read = (
                formats.read_array_header_1_0 if is_first_version else formats.read_array_header_2_0
            )
            shape, by_columns, dtype = read(file)
        except (ValueError, SyntaxError, TokenError, RecursionError):
            raise ValueError(f"{path} has a damaged NumPy header: save the array again") from None
        start = file.tell()
    is_complex = dtype.kind == "c"
    name = f"cf{4 * dtype.itemsize}" if is_complex else f"{dtype.kind}{8 * dtype.itemsize}"
    try:
        stored = SampleType.named(name + ("_be" if dtype.str[0] == ">" else ""))
    except ValueError:
        raise ValueError(f"{path} holds {dtype}: save it as complex64, float32 or int16") from None
    sizes = [size for size in shape if size != 1]
    if len(sizes) > 2 or (
        len(sizes) == 2 and (by_columns or sizes[1] > min(sizes[0], _MOST_CHANNELS))
    ):
        raise ValueError(
            f"{path} has the shape {shape}{', stored by columns' if by_columns else ''}: "
            "save a flat array, or a contiguous one with a row for each sample"
        )
    stated, size = start + math.prod(shape) * dtype.itemsize, path.stat().st_size
    capture = read_raw(
        path, stored, sizes[1] if len(sizes) == 2 else 1, lambda: [range(start, min(stated, size))]
    )
    if stated > size and capture.frames:
        warn(f"{path} is truncated: using the {capture.frames} samples that it has")
    return capture
