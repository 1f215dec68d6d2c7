"""Lines to cells. A comma may separate values, mark decimals or group thousands."""

from __future__ import annotations

import re
from collections.abc import Sequence
from enum import Enum

from .._numbers import UNSIGNED
from .._text import Piece

SEPARATORS = ' \t,;|"'

_WORD = re.compile(r'[^\s;|"]+')
_CELL = re.compile(r'[^\s,;|"]+')
_QUOTED_OR_COMMA = re.compile(r'"[^"]*"?|,')
_EMPTY_CELL = re.compile(r'([,;|]) *(?:"" *)?\1')
# Between two values, these leave no need for a comma to separate anything.
_OTHER_DELIMITER = re.compile(r'[0-9] *[;|\t][ \t]*"?[-+0-9]|"[-+]?[0-9]{1,9},[0-9]')
_WITH_COMMA = r"[0-9]+(?:,[0-9]+)?(?:[eE][-+]?[0-9]+)?"
_DECIMAL_COMMA = re.compile(rf"[-+]?{_WITH_COMMA}|\(?[-+]?{_WITH_COMMA}[-+]{_WITH_COMMA}[ijJ]\)?")
_NO_PAIR_OF_INTEGERS = re.compile(r"^-0,[1-9]|,0[0-9]|[eE]")
_GROUPED = {
    mark: re.compile(rf"[-+]?[1-9][0-9]{{0,2}}(?:[{mark}][0-9]{{3}}){{1,6}}(?:[{point}][0-9]+)?")
    for mark, point in (",.", ".,", " ,")
}
_SPACED_IMAGINARY = re.compile(rf"(?<=[0-9.]) +([-+]) +(?={UNSIGNED}[ijJ])")
_PADDED_IMAGINARY = re.compile(rf"(?<=[0-9.]) +([-+])(?={UNSIGNED}[ijJ])")


class _Comma(Enum):
    SEPARATOR = "two values"
    DECIMAL = "a decimal comma"
    THOUSANDS = "a thousands separator"


def rough_cells(text: str) -> list[str]:
    """Split at every separator: enough to tell a line of numbers from a line of words."""
    return _CELL.findall(_SPACED_IMAGINARY.sub(r"\1", text))


def split_rows(lines: Sequence[Piece], decimal: str | None) -> list[list[Piece]]:
    """Return the cells of each line, with decimal points and no thousands separators."""
    lines = _join_complex(lines)
    if any(',"' in line.text or '",' in line.text for line in lines):
        # Quotes protect the commas within numbers, so every other comma separates.
        lines = [line._replace(text=_QUOTED_OR_COMMA.sub(_separator, line.text)) for line in lines]
    words = [
        Piece(word.strip(","), line.line)
        for line in lines
        for word in _WORD.findall(line.text)
        if word.strip(",")
    ]
    comma = _Comma.DECIMAL if decimal == "," else _role_of_comma(lines, words, decimal)
    if decimal is None:
        _refuse_grouping_points(words)
    return [_split(line, comma) for line in lines]


def split_list(lines: Sequence[Piece], decimal: str | None) -> list[Piece]:
    """Return the cells of all the lines in reading order."""
    return [cell for row in split_rows(lines, decimal) for cell in row]


def _separator(match: re.Match[str]) -> str:
    return ";" if match[0] == "," else match[0]


def _split(line: Piece, comma: _Comma) -> list[Piece]:
    text = line.text.strip(SEPARATORS)
    if _EMPTY_CELL.search(text):
        raise line.error("has an empty cell; write 0 for a zero tap")
    fields = re.split(r'[;|\t"]', line.text.rstrip(SEPARATORS))
    if len(fields) > 1 and any(_GROUPED[" "].fullmatch(field.strip()) for field in fields):
        raise line.error("has a space that may group thousands; remove it, or add a separator")
    if comma is _Comma.SEPARATOR:
        return [Piece(cell, line.line) for cell in _CELL.findall(text)]
    mark = "." if comma is _Comma.DECIMAL else ","
    cells = []
    for word in filter(None, (word.strip(",") for word in _WORD.findall(text))):
        if _GROUPED[mark].fullmatch(word):
            word = word.replace(mark, "")
        if _DECIMAL_COMMA.fullmatch(word):
            word = word.replace(",", ".")
        cells.append(Piece(word, line.line))
    return cells


def _join_complex(lines: Sequence[Piece]) -> Sequence[Piece]:
    """Close up ``1 + 2i``, and NumPy's ``1. +2.j`` if that leaves no value without both parts."""
    if not any(unit in line.text for line in lines for unit in "ijJ"):
        return lines
    lines = [line._replace(text=_SPACED_IMAGINARY.sub(r"\1", line.text)) for line in lines]
    closed = [line._replace(text=_PADDED_IMAGINARY.sub(r"\1", line.text)) for line in lines]
    cells = (cell for line in closed for cell in _CELL.findall(line.text))
    return closed if all(cell.rstrip(")").endswith(("i", "j", "J")) for cell in cells) else lines


def _role_of_comma(lines: Sequence[Piece], words: Sequence[Piece], decimal: str | None) -> _Comma:
    split = [word for word in words if "," in word.text]
    whole = [word.text for word in words if "," not in word.text]
    roles = []
    has_points = any("." in word for word in whole)
    if not decimal and not has_points and all(_DECIMAL_COMMA.fullmatch(w.text) for w in split):
        roles.append(_Comma.DECIMAL)
    has_thousands = any(re.match(r"[-+]?[0-9]{4}", word) for word in whole)
    if not has_thousands and all(_GROUPED[","].fullmatch(word.text) for word in split):
        roles.append(_Comma.THOUSANDS)
    if not split or not roles or len(words) == 1:
        return _Comma.SEPARATOR

    # With commas between the words too, this is a list, perhaps unevenly spaced.
    listed = any(re.search(r",(?:\s|$)", line.text) for line in lines)
    cannot_separate = (
        any(_OTHER_DELIMITER.search(line.text) for line in lines)
        or any(_NO_PAIR_OF_INTEGERS.search(word.text) for word in split)
        or (not listed and all(word.text.lstrip("+-").startswith("0") for word in words))
    )
    if not cannot_separate:
        if _Comma.THOUSANDS in roles and not whole:
            roles.remove(_Comma.THOUSANDS)
        uneven = listed and any(word.strip("+-0") for word in whole[:-1])
        if not roles or (uneven and (len(split) == 1 or _Comma.THOUSANDS not in roles)):
            return _Comma.SEPARATOR
        if decimal:
            return _Comma.SEPARATOR if listed or len(lines) == 1 else roles[0]
        roles.insert(0, _Comma.SEPARATOR)
    if len(roles) > 1:
        raise split[0].error(
            f"could be {' or '.join(role.value for role in roles)}; write decimal points and no "
            "thousands separators, or give the decimal option as '.' or ','"
        )
    return roles[0]


def _refuse_grouping_points(words: Sequence[Piece]) -> None:
    """Refuse 194 beside 1.505 and 131.071, as a German spreadsheet shows integers."""
    pointed = [word for word in words if "." in word.text]
    if (
        pointed
        and all(_GROUPED["."].fullmatch(word.text) for word in pointed)
        and any(re.fullmatch(r"[-+]?[0-9]{1,3}", word.text) for word in words)
    ):
        raise pointed[0].error(
            "could have a decimal point or a thousands separator; remove thousands separators, "
            "or give the decimal option as '.' or ','"
        )
