"""Columns under a header that holds numbers, which must not be taken for taps."""

from __future__ import annotations

import re
from dataclasses import replace
from decimal import Decimal

import numpy as np

from .._contents import Contents, Options, choose
from .._text import Piece, filled_lines
from . import memory, table
from .cells import rough_cells
from .titles import data_lines, without_table_comments

_PADDING = r'[ \t,;"]*'  # As a spreadsheet leaves.
# Code Composer Studio: 1651, format, address, page and length, then one value a line.
_COMPOSER = re.compile(
    rf"(?im)^{_PADDING}1651 +([1-49])(?: +[0-9a-f]+){{2}} +([0-9a-f]{{1,8}})(?: +[0-9a-f]+)?"
    rf"{_PADDING}$(?=\s{{1,99}}\S+[ \t]*$|\s{{0,99}}\Z)"
)
# Room EQ Wizard.
_DATA_START = re.compile(r'(?im)^[ \t"]*\* *Data start\b.*')
_LENGTH = re.compile(r'(?im)^[ \t"]*([0-9]{1,9})\s{0,9}// *Response length')
# MATLAB and Octave print a power of ten above the values that it multiplies.
_COMMON_FACTOR = re.compile(rf"(?im)^{_PADDING}1(?:[.,]0+)?e([-+][0-9]{{1,3}}) *\*{_PADDING}$")


def matches(text: str) -> bool:
    return any(header.search(text) for header in (_COMPOSER, _DATA_START, _COMMON_FACTOR))


def read(text: str, options: Options) -> Contents:
    if match := _DATA_START.search(text):
        length = _LENGTH.search(text, 0, match.start())
        contents = table.read(_after(match), options)
        return _counted(contents, int(length[1]) if length else 0, "Room EQ Wizard")
    match = _COMPOSER.search(text) or _COMMON_FACTOR.search(text)
    assert match
    header = Piece(match[0], text.count("\n", 0, match.start()) + 1)
    titles = filled_lines(without_table_comments(text[: match.start()]))
    if len(data_lines([*titles, header._replace(text="0")])[1]) > 1:
        raise header.error("heads a second set of numbers; keep one")
    if match.re is _COMPOSER:
        return _counted(_composer(match, header, options), int(match[2], 16), "Code Composer .dat")
    contents = table.read(_after(match), options)
    parts = contents.taps.astype(np.result_type(contents.taps, float))
    # Moving the decimal point adds no rounding error, as multiplying would.
    scaled = [
        float(Decimal(repr(part)).scaleb(int(match[1]))) for part in parts.view(float).tolist()
    ]
    if not np.isfinite(scaled).all():
        raise header.error("makes the taps too large for a double")
    return replace(contents, taps=np.array(scaled).view(parts.dtype))


def _after(header: re.Match[str]) -> str:
    """Return the text that follows, with its lines where they were."""
    return "\n" * header.string.count("\n", 0, header.end()) + header.string[header.end() :]


def _composer(match: re.Match[str], header: Piece, options: Options) -> Contents:
    text = _after(match)
    if match[1] == "1":
        choose(["0"], options.column, "")
        lines = filled_lines(without_table_comments(text))
        words = [Piece(cell, line.line) for line in lines for cell in rough_cells(line.text)]
        return memory.hexadecimal(words, "")
    if match[1] == "9" and not re.search(r"0[xX]|[-.]", text):
        raise header.error("does not tell decimal from hexadecimal; make its 9 a 2 or a 1")
    return table.read(text, options)


def _counted(contents: Contents, length: int, name: str) -> Contents:
    if length not in (0, contents.taps.size):
        raise ValueError(
            f"the header gives {length} values, but {contents.taps.size} follow; correct the one "
            "or the other"
        )
    return replace(contents, format=name)
