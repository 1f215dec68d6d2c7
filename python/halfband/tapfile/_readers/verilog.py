"""Our Verilog as a tap file: the taps stand in a comment above the module."""

from __future__ import annotations

import re

from .._contents import Contents, Options, choose
from .._marks import VERILOG_SIGNATURE, VERILOG_TAPS, stated_scale
from .._numbers import decimal_taps
from .._text import Piece, pieces
from .cells import split_list


def matches(text: str) -> bool:
    return text.lstrip().startswith(VERILOG_SIGNATURE)


def read(text: str, options: Options) -> Contents:
    choose(["0"], options.column, "")
    if "\nendmodule" not in text:
        raise ValueError("this Verilog lacks its endmodule; was it cut short?")
    lines = pieces(re.compile(rf"(?m)^{VERILOG_TAPS}.*"), text)
    values = [Piece(line.text.removeprefix(VERILOG_TAPS), line.line) for line in lines]
    return Contents(decimal_taps(split_list(values, ".")), "Verilog", stated_scale(text))
