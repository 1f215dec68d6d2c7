"""Plain rows and columns: CSV, and whatever is pasted from a console."""

from __future__ import annotations

import re
import statistics
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._contents import Contents, Options, choose
from .._marks import stated_scale
from .._numbers import as_array, decimal_taps, is_mirrored, is_number, number
from .._text import Piece, filled_lines, pieces
from . import memory
from .cells import SEPARATORS, rough_cells, split_rows
from .titles import data_lines, without_notes, without_table_comments

_INDEX_NAME = re.compile(r"(?i)index|idx|[iknx]|no\.?|nr\.?|addr(?:ess)?|#")
_TAP_NAME = re.compile(r"(?i)(?:taps?|coef\w*|values?|weights?|[bh](?:[\[(]\w[\])])?)")
_COMPLEX_NAMES = (["real", "imag"], ["real", "imaginary"], ["re", "im"], ["i", "q"])
_PART_OF_ROW = re.compile(r"(?m)^[ \t]*Columns? [0-9]+(?: through| and|:? *$)")  # MATLAB
_MOST_SETTINGS = 8


def read(text: str, options: Options) -> Contents:
    bare = without_table_comments(text)
    lines = without_notes(filled_lines(bare))
    words = memory.column(lines, text)
    if words:
        return words
    header, lines = data_lines(lines)
    # pandas heads a column that has no name with 0.
    if len(lines) > 2 and lines[0].text == ",0" and lines[1].text.startswith("0,"):
        header, *lines = lines
    names = column_names(header)
    decimal = options.decimal
    if decimal is None and _commas_separate_columns(header, lines):
        decimal = "."
    rows = split_rows(lines, decimal)
    if _is_index_above_taps(rows):
        rows = [list(pair) for pair in zip(*rows, strict=True)]

    column = None
    one_row_in_parts = options.column is None and len(_PART_OF_ROW.findall(text)) == len(rows)
    if one_row_in_parts or _is_list(lines, rows):
        choose(["0"], options.column, "")
        cells = [cell for row in rows for cell in row]
        if header and _INDEX_NAME.fullmatch(names[0]) and len(cells) > 2 and _counts(cells):
            raise header.error("heads an index with no taps beside it")
        taps = _without_count(cells)
        _refuse_settings(cells, taps)
        _refuse_empty_cell(bare, lines, taps)
    else:
        taps, column = _pick_column(rows, names, options.column)
    _refuse_tap_in_title(header, taps)
    return Contents(taps, "table", stated_scale(text), column)


def column_names(header: Piece | None) -> list[str]:
    text = header.text.strip(SEPARATORS) if header else ""
    cells = re.split(r"[,;|\t]" if re.search(r"[,;|\t]", text) else r"\s+", text)
    return [cell.strip(SEPARATORS) for cell in cells]


def _commas_separate_columns(header: Piece | None, lines: Sequence[Piece]) -> bool:
    """Tell ``0,5`` for index and tap from ``0,5`` for a half."""
    if any(re.search(r'[;|\t"]', line.text.strip(" \t;")) for line in lines):
        return False
    firsts = [Piece(line.text.partition(",")[0].strip(), line.line) for line in lines]
    named = header and re.fullmatch(r"[^\s,]+,[^\s,]+", header.text)
    split_fraction = any(re.search(r"^-0,[1-9]|,0[0-9]", line.text) for line in lines)
    return (len(lines) > 2 and _counts(firsts)) or bool(named and not split_fraction)


def _counts(cells: Sequence[Piece]) -> bool:
    """Return whether the cells count up in ones, as an index does."""
    if not all(is_number(cell.text) for cell in cells):
        return False
    values = [number(cell) for cell in cells]
    return values[0].real % 1 == 0 and all(v == values[0] + i for i, v in enumerate(values))


def _is_index_above_taps(rows: Sequence[Sequence[Piece]]) -> bool:
    if len(rows) != 2 or len(rows[0]) != len(rows[1]) or len(rows[0]) < 3:
        return False
    wrapped = _counts(rows[1]) or is_mirrored(decimal_taps([*rows[0], *rows[1]]))
    return _counts(rows[0]) and not wrapped


def _is_list(lines: Sequence[Piece], rows: Sequence[Sequence[Piece]]) -> bool:
    """Tell one column, one row or a list wrapped over lines from a table of several columns."""
    lengths = [len(row) for row in rows]
    if len(rows) == 1 or max(lengths) == 1:
        return True
    # An index with a gap in it must not pass for taps.
    firsts = [row[0] for row in rows]
    steps = sum(_counts(firsts[i : i + 2]) for i in range(len(rows) - 1))
    if len(rows) > 2 and 2 * steps > len(rows) - 1:
        return False
    continued = [line.text.endswith(",") for line in lines]
    if 2 * sum(continued[:-1]) >= len(lines) - 1:
        # Every row of a spreadsheet with an empty last column ends in a comma too.
        return not continued[-1] or len(set(lengths)) > 1
    return len(set(lengths[:-1])) == 1 and lengths[0] > max(lengths[-1], 2)


def _without_count(cells: Sequence[Piece]) -> NDArray[Any]:
    """Drop a first line that gives the number of taps, and refuse one that may give a setting."""
    taps = decimal_taps(cells)
    first = cells[0]
    if len(cells) < 4 or not first.text.isdigit() or first.line == cells[1].line:
        return taps
    rest = decimal_taps(cells[1:])
    breaks_symmetry = is_mirrored(rest) and not is_mirrored(taps)
    if int(first.text) == rest.size:
        if breaks_symmetry:
            return rest
        if rest.dtype.kind != "i":
            raise first.error("could be a tap or the number of taps; remove it, or put + before it")
    elif breaks_symmetry and int(first.text) > np.abs(rest).max() > 0:
        raise first.error("could be a tap or a title; remove it, or put + before it")
    return taps


def _refuse_settings(cells: Sequence[Piece], taps: NDArray[Any]) -> None:
    """Refuse lines such as a rate and a length above a symmetric column of fractions."""
    if taps.dtype.kind != "f" or is_mirrored(taps) or taps.size != len(cells):
        return
    for count in range(2, min(_MOST_SETTINGS, taps.size - 5) + 1):
        rest = taps[count:]
        if cells[count - 1].line < cells[count].line and is_mirrored(rest) and (rest % 1).any():
            for cell in cells[:count]:
                if cell.text.isdigit() and int(cell.text) > max(np.abs(rest).max(), 1):
                    raise cell.error("could be a tap or a setting; remove it, or put + before it")


def _pick_column(
    rows: Sequence[Sequence[Piece]], names: list[str], column: int | str | None
) -> tuple[NDArray[Any], str | None]:
    usual = statistics.mode(map(len, rows))
    for row in rows:
        if len(row) != usual:
            raise Piece(" ".join(cell.text for cell in row), row[0].line).error(
                f"has {len(row)} value(s) where other lines have {usual}; "
                "fill the row, or remove any thousands separators"
            )
    columns = list(zip(*rows, strict=True))
    if len(names) == len(columns) - 1 and _counts(columns[0]):
        names = ["index", *names]  # pandas leaves its index without a name.
    if len(names) != len(columns):
        names = [str(position) for position in range(len(columns))]
    if column is not None:
        position = choose(names, column, "")
        return decimal_taps(columns[position]), names[position]

    if len(columns) == 2 < len(rows) and _counts(columns[1]) and not _counts(columns[0]):
        columns, names = columns[::-1], names[::-1]
    folded = [name.casefold() for name in names]
    indexed = folded not in _COMPLEX_NAMES and (
        _INDEX_NAME.fullmatch(names[0]) or (len(rows) > 2 and _counts(columns[0]))
    )
    if indexed:
        for previous, cell in zip(columns[0], columns[0][1:], strict=False):
            if not _counts([previous, cell]):
                raise cell.error(f"follows index {previous.text}; list every tap, in order")
        columns, names, folded = columns[1:], names[1:], folded[1:]
    if folded in _COMPLEX_NAMES:
        real, imaginary = map(decimal_taps, columns)
        return as_array(list(map(complex, real, imaginary)), columns[0]), None
    # "Tap" also heads an index, as in "Tap,Value".
    named = [i for i, n in enumerate(names) if _TAP_NAME.fullmatch(n) and not _counts(columns[i])]
    if len(named) == 1 < len(columns):
        return decimal_taps(columns[named[0]]), names[named[0]]
    position = choose(names, None, f"line {rows[0][0].line}: the columns")
    return decimal_taps(columns[position]), None


def _refuse_empty_cell(text: str, lines: Sequence[Piece], taps: NDArray[Any]) -> None:
    """Refuse a column's empty cell, unless symmetry shows that it only spaces out a title."""
    reach = 0 if is_mirrored(taps) else 1
    for cell in pieces(re.compile(r'(?m)^""$'), text):
        if lines[0].line - reach <= cell.line <= lines[-1].line + reach:
            raise cell.error("is an empty cell; write 0 for a zero tap, or remove the line")


def _refuse_tap_in_title(header: Piece | None, taps: NDArray[Any]) -> None:
    """Refuse a title that holds the one number which the taps lack for symmetry."""
    if header is None or taps.size < 4 or is_mirrored(taps):
        return
    for cell in filter(is_number, rough_cells(header.text.replace("=", " "))[:4]):
        if is_mirrored(np.array([number(Piece(cell, header.line)), *taps])):
            raise header.error("could be a title or the first tap; leave only the number")
