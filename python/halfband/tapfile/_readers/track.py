"""A track file: a time and a shift of frequency on each line."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from .._numbers import number
from .._text import Piece, as_text, filled_lines, read_bytes
from .cells import split_rows
from .choose import naming
from .table import column_names
from .titles import data_lines, without_notes, without_table_comments

_MOST_POINTS = 1_000_000
_MOST_BYTES = 64 << 20
_MOST_OTHER_LINES = 1000
_TIME = re.compile(r"(?i)time|sec|epoch|unix|utc|^[ts]\b")
_SHIFT = re.compile(r"(?i)shift|doppler|freq|offset|hz|^d?f\b")
_UNIT = re.compile(r"(?<![A-Za-z])(?:ms|us|min|[kK][hH]z|M[hH]z|khz|mhz)(?![A-Za-z])")
_UNITS = {"ms": 1e-3, "us": 1e-6, "min": 60.0, "khz": 1e3, "mhz": 1e6}


def read_track(path: str | os.PathLike[str]) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Return the times and the shifts in a file, for a converter's ``set_track``.

    Each line has a time in seconds and a shift in hertz, as in the Doppler files of gr-satellites.
    A header may name the columns in another order, among others, or in units such as kHz.

    Raises
    ------
    ValueError
        If a line is damaged, a time falls, or there are over a million. The message names the line.
    OSError
        If the file cannot be opened.
    """
    with naming(path):
        text = as_text(read_bytes(path, _MOST_BYTES, "a track file"))
        if len(re.findall(r"[0-9][^\n]*", text)) > _MOST_POINTS + _MOST_OTHER_LINES:
            raise ValueError(f"a track has {_MOST_POINTS:,} points at most; use longer steps")
        lines = without_notes(filled_lines(without_table_comments(text, _MOST_BYTES)))
        header, lines = data_lines(lines, "found no track: no line holds only a time and a shift")
        _refuse_a_damaged_first_row(header)
        rows = split_rows(*_with_plain_separators(lines))
        names = column_names(header or _commented_header(text, lines[0]))
        times, shifts = (_column(rows, *place) for place in _places(names, rows, header is None))
        if (falls := np.flatnonzero(np.diff(times) < 0)).size:
            raise lines[falls[0] + 1].error("has an earlier time than the line before; sort them")
        return times, shifts


def _refuse_a_damaged_first_row(header: Piece | None) -> None:
    """No name of a column is a number, so such a line is no header."""
    if header and re.fullmatch(r'[^,;\t|]*[0-9]"?(?:[,;\t|] *"?[-+]?[0-9.]+"?)+', header.text):
        raise header.error("is no time and shift; correct it, or make it a comment")


def _with_plain_separators(lines: Sequence[Piece]) -> tuple[Sequence[Piece], str | None]:
    """Every line has two values, so where nothing else parts them, a comma does."""
    if any(
        re.search(r'[0-9.]"?[ \t;|]+"?[-+.0-9]|"[-+]?[0-9]+,[0-9]', line.text) for line in lines
    ):
        return lines, None
    return [line._replace(text=line.text.replace(",", ";")) for line in lines], "."


def _commented_header(text: str, first: Piece) -> Piece | None:
    """NumPy and gnuplot put the names of the columns in a comment."""
    before = text.split("\n", first.line)[max(first.line - 2, 0)]
    return Piece(before.lstrip("#%/ "), first.line - 1) if first.line > 1 else None


def _places(
    names: list[str], rows: Sequence[Sequence[Piece]], may_be_prose: bool
) -> list[tuple[int, float]]:
    """Return the column of the times and that of the shifts, each with its unit."""
    width = len(rows[0])
    for row in rows:
        if len(row) != width or width < 2:
            line = Piece(" ".join(cell.text for cell in row), row[0].line)
            raise line.error(f"has {len(row)} value(s); each line needs a time and a shift")
    # A unit in brackets belongs to the word before it.
    names = re.sub(r"\0([\[(])", r" \1", "\0".join(names)).split("\0")
    if len(names) == width - 1 and not may_be_prose:
        names = ["index", *names]  # pandas leaves its index without a name.
    found = [[k for k, name in enumerate(names) if kind.search(name)] for kind in (_TIME, _SHIFT)]
    if len(names) == width and [*map(len, found)] == [1, 1] and found[0] != found[1]:
        return [(k, _unit(names[k])) for (k,) in found]
    if width != 2:
        raise ValueError(
            f"line {rows[0][0].line} has {width} values; keep the time and the shift, or head "
            "them 'time' and 'shift'"
        )
    return [(k, _unit(names[k]) if len(names) == 2 else 1.0) for k in range(2)]


def _unit(name: str) -> float:
    match = _UNIT.search(name)
    return _UNITS[match[0].lower()] if match else 1.0


def _column(rows: Sequence[Sequence[Piece]], place: int, unit: float) -> NDArray[np.float64]:
    values: list[float] = []
    for row in rows:
        value = number(row[place])
        if isinstance(value, complex) or abs(value) > 1e15:
            raise row[place].error("is no time in seconds or shift in hertz")
        values.append(float(value))
    return np.array(values) * unit
