"""A Verilog module, with its taps in a comment above it."""

from __future__ import annotations

import textwrap
from dataclasses import replace

from ... import fixed, verilog
from .._marks import VERILOG_SIGNATURE, VERILOG_TAPS
from .._numbers import spell
from .export import Export


def write(export: Export) -> str:
    if export.taps.dtype.kind != "i":
        raise ValueError("Verilog needs integer taps; round them with fixed.quantize")
    taps = fixed.from_integers(export.taps, export.shift)
    if export.center is None and isinstance(taps, fixed.FixedHilbert):
        export = replace(export, center=taps.center)
    if export.center is None and not isinstance(taps, fixed.FixedHalfband):
        raise ValueError(
            "Verilog is written for half-band and odd-length Hilbert taps, with exact zeros and "
            "symmetry; write other taps as .coe"
        )
    listed = textwrap.wrap(", ".join(spell(export.taps)), 88, break_on_hyphens=False)
    notes = replace(export, shift=taps.shift).comments("//")
    notes += [f"{VERILOG_TAPS} {line}" for line in listed]
    text = verilog.module(
        export.identifier, taps.integers.tolist(), taps.shift, export.center, notes
    )
    return f"{VERILOG_SIGNATURE}\n{text}"
