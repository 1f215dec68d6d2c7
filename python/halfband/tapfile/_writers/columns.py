"""A tap on each line: Xilinx .coe, CSV and plain text."""

from __future__ import annotations

import re

import numpy as np

from .._numbers import spell
from .export import Export


def write_coe(export: Export) -> str:
    if np.iscomplexobj(export.taps):
        raise ValueError("a .coe file cannot mark taps as complex; write .csv, .json or .h")
    if export.taps.dtype.kind == "f":
        # FIR Compiler documents plain decimals only, with at least one place.
        words = [np.format_float_positional(tap, trim="0") for tap in export.taps]
    else:
        words = spell(export.taps)
    return "\n".join([*export.comments(";"), "radix=10;", "coefdata=", ",\n".join(words) + ";", ""])


def write_table(export: Export) -> str:
    words = spell(export.taps)
    # A sign shows that the first tap is no count, title or binary word.
    if words[0].isdigit() and (
        int(words[0]) == len(words) - 1
        or int(words[0]) > np.abs(export.taps[1:]).max(initial=0)
        or not any(word.strip("01") for word in words)
    ):
        words[0] = "+" + words[0]
    # A spreadsheet would run a cell of the comment that starts like a formula.
    comments = [re.sub(r'([,;]"*)(?=[-+=@])', r"\1 ", line) for line in export.comments("#")]
    return "\n".join([*comments, *words, ""])
