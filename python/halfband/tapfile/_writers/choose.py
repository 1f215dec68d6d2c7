"""Write taps in the format that the suffix names."""

from __future__ import annotations

import numbers
import os
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..._atomic import atomic_path
from ..._plan import Plan
from ..._structure import MAX_TAPS
from ...fixed import FixedHilbert, FixedTaps
from .._text import MAX_BYTES
from . import c_header, columns, documents, verilog
from .export import Export

_WRITERS = {
    ".coe": columns.write_coe,
    ".csv": columns.write_table,
    ".txt": columns.write_table,
    ".json": documents.write_taps,
    ".h": c_header.write,
    ".v": verilog.write,
}
SUFFIXES = tuple(_WRITERS)


def write(
    path: str | os.PathLike[str],
    taps: ArrayLike | FixedTaps | Plan,
    *,
    name: str | None = None,
    comment: str | None = None,
) -> None:
    """Write taps so that `read` returns them exactly. The file appears whole or not at all.

    Parameters
    ----------
    path : str or path
        Its suffix picks the format: ``.coe`` (Xilinx, real taps), ``.csv`` or ``.txt`` (a tap a
        line), ``.json``, ``.h`` (C and C++) or ``.v`` (shift-and-add Verilog, integer taps).
    taps : array_like, fixed.FixedTaps or design.Plan
        Integer, real or complex taps. A `fixed` object is stored as its integers, with its shift
        noted. In Verilog, half-band taps make a decimator and Hilbert taps a Hilbert transformer:
        ``taps.to_hilbert()`` turns the one into the other. A plan is stored as ``.json``, for
        `read_plan`, or as ``.h``, which defines ``NAME_plan`` for the kernels in C++.
    name : str, optional
        Names the Verilog module, the C array (``NAME_taps``) and the JSON object. By default the
        file's stem. What an identifier cannot hold is dropped.
    comment : str, optional
        Any text, to be kept in the file as a comment.

    Raises
    ------
    ValueError
        If the suffix is unknown, or the format cannot hold these taps.
    OSError
        If the file cannot be written.
    """
    suffix = Path(path).suffix.lower()
    if suffix not in _WRITERS:
        raise ValueError(f"{os.fspath(path)}: a tap file must end in {', '.join(SUFFIXES)}")
    name = Path(path).stem if name is None else name
    if isinstance(taps, Plan):
        if suffix not in (".json", ".h"):
            raise ValueError(
                f"{os.fspath(path)}: a plan is stored as .json, or as .h for C++; "
                "plan.stages[i].taps are plain taps"
            )
        words = Export(np.ones(1), None, None, name, comment)
        text = (
            c_header.write_plan(taps, words)
            if suffix == ".h"
            else documents.write_plan(taps, name, comment)
        )
        data = text.encode()
    else:
        export = Export(
            taps=_exact_array(taps.integers if isinstance(taps, FixedTaps) else taps),
            shift=taps.shift if isinstance(taps, FixedTaps) else None,
            center=taps.center if isinstance(taps, FixedHilbert) else None,
            name=name,
            comment=comment,
        )
        data = _WRITERS[suffix](export).encode()
    if len(data) > MAX_BYTES:
        raise ValueError(f"the file would pass the {MAX_BYTES >> 20} MiB limit; write fewer taps")
    with atomic_path(path) as scratch:
        scratch.write_bytes(data)


def _exact_array(taps: Any) -> NDArray[Any]:
    """Return int64, float64 or complex128 taps. NumPy alone would make large integers floats."""
    values = np.array(taps, dtype=object)
    if values.ndim != 1 or not 0 < values.size <= MAX_TAPS:
        raise ValueError(
            f"taps must be one flat sequence of 1 to {MAX_TAPS:,} numbers, got shape "
            f"{values.shape}; write each stage of a cascade to its own file"
        )
    for index, tap in enumerate(values):
        if isinstance(tap, numbers.Integral):
            if abs(int(tap)) >= 2**63:
                raise ValueError(f"tap {index} does not fit in 64 bits")
        elif not isinstance(tap, numbers.Complex) or not np.isfinite(complex(tap)):
            raise ValueError(
                f"taps must be one flat sequence of finite numbers, but tap {index} is {tap!r:.40}"
            )
    if all(isinstance(tap, numbers.Integral) for tap in values):
        return values.astype(np.int64)
    return values.astype(float if all(isinstance(tap, numbers.Real) for tap in values) else complex)
