"""The AD9361 filter file of Analog Devices: settings, then one row of TX,RX for each tap."""

from __future__ import annotations

import re

from .._contents import Contents, Options, choose
from .._numbers import INTEGER, decimal_taps
from .._text import Piece, filled_lines
from .cells import rough_cells
from .titles import data_lines, without_table_comments

_GAIN_LINE = re.compile(r'(?im)^[ \t"]*[TR]X[ \t,;]+[0-9]+[ \t,;]+GAIN\b')
_SETTING = re.compile(r'(?i)"?(?:R|BW)?[TR]X[ \t,;]+[0-9]')
_COLUMNS = ["TX", "RX"]


def matches(text: str) -> bool:
    return bool(_GAIN_LINE.search(text))


def read(text: str, options: Options) -> Contents:
    position = choose(_COLUMNS, options.column or 0, "")
    lines = filled_lines(without_table_comments(text))
    _, lines = data_lines([line for line in lines if not _SETTING.match(line.text)])
    rows = [rough_cells(line.text) for line in lines]
    for line, row in zip(lines, rows, strict=True):
        if len(row) != min(len(rows[0]), 2) or not all(map(INTEGER.fullmatch, row)):
            raise line.error("breaks the rule that every row has the integers TX,RX, or just one")
    # The driver loads a single column into both directions.
    words = [Piece(row[position % len(row)], at.line) for at, row in zip(lines, rows, strict=True)]
    return Contents(decimal_taps(words), "AD9361 .ftr", column=_COLUMNS[position])
