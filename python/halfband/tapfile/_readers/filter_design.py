"""The CSV of GNU Radio's gr_filter_design: rows of key and value, then a row of taps."""

from __future__ import annotations

import re

from .._contents import Contents, Options, choose
from .._numbers import decimal_taps
from .._text import Piece, filled_lines
from .cells import rough_cells, split_list
from .titles import without_table_comments

_TYPE_ROW = re.compile(r'(?im)^[ \t,;"]*restype[ \t,;"]+[fi]ir\b')
_KEY = re.compile(r'[ \t,;"]*(\w+)"?[ \t,;]')


def matches(text: str) -> bool:
    return bool(_TYPE_ROW.search(text))


def read(text: str, options: Options) -> Contents:
    choose(["0"], options.column, "")
    rows: dict[str, Piece] = {}
    for line in filled_lines(without_table_comments(text)):
        if "taps" in rows and re.match(r'"?\(?[-+.]?[0-9]', line.text):
            raise line.error("has values outside the taps row; join the lines")
        if match := _KEY.match(line.text):
            key = match[1].lower()
            if key == "taps" and key in rows:
                raise line.error("starts a second set of taps; keep one")
            rows[key] = line._replace(text=line.text[match.end() :])
    if "taps" not in rows:
        recursive = "a" in rows and "b" in rows
        raise ValueError(
            "this is an IIR filter, not FIR taps" if recursive else "found no taps row"
        )
    taps = decimal_taps(split_list([rows["taps"]], options.decimal))
    # A root-raised-cosine design records the length asked for, and rounds it up to odd.
    lengths = ([str(taps.size)], [str(taps.size - taps.size % 2)])
    if "ntaps" in rows and rough_cells(rows["ntaps"].text)[:1] not in lengths:
        raise rows["ntaps"].error(f"is given as ntaps, but the taps row holds {taps.size}")
    return Contents(taps, "gr_filter_design CSV")
