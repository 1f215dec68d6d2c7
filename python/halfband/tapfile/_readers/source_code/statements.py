"""Source code with no list in brackets: a statement for each tap, or a list's bare items."""

from __future__ import annotations

import re
from collections import defaultdict
from itertools import pairwise
from typing import Any, NamedTuple

from numpy.typing import NDArray

from ..._contents import Contents, Options, choose
from ..._numbers import UNSIGNED, is_number
from ..._text import Piece, filled_lines, pieces
from ..cells import rough_cells
from ..titles import data_lines
from . import items as _items
from .expression import CAST, CONVERSION
from .literals import SIZED

_ELEMENT = r"\b(\w{1,80}) ?([\[(]) *"
_ASSIGNMENT = re.compile(rf"{_ELEMENT}(-?[0-9]{{1,9}}) *[\])][ \t]*[<:]?=(?![=>]| *\{{)([^;\n]*;?)")
_ANY_ASSIGNMENT = re.compile(rf"{_ELEMENT}[^=;\n]{{0,80}}=(?![=>]| *\{{)")
# No table holds one of these.
_TYPED_ITEM = re.compile(rf"[-+(]{{0,3}}(?:{CAST}|{CONVERSION}|{SIZED}|(?=\d*\.){UNSIGNED}[fF]\b)")
_FEWEST = 3


class _Assignment(NamedTuple):
    position: int
    value: str
    statement: Piece


def arrays(code: str) -> dict[str, list[_Assignment]]:
    """Return the arrays in `code` that are filled with constants, one statement at a time."""
    found = defaultdict(list)
    for statement in pieces(_ASSIGNMENT, code):
        match = _ASSIGNMENT.match(statement.text)
        assert match
        found[match[1]].append(_Assignment(int(match[3]), match[4].strip(), statement))
    return {name: entries for name, entries in found.items() if _sets_taps(entries)}


def _sets_taps(entries: list[_Assignment]) -> bool:
    # Without semicolons these are the labels of a table, and with only zeros a reset.
    values = [entry.value for entry in entries if entry.value.endswith(";")]
    values = [v for v in values if re.match(r"[-+( ]*\.?[0-9]", v) or _TYPED_ITEM.match(v)]
    return len(values) >= _FEWEST and len(set(values)) > 1


def assigned(code: str, name: str, entries: list[_Assignment], decimal: str | None) -> NDArray[Any]:
    """Return the taps of one of the `arrays`, in the order of their indices."""
    order = sorted(range(len(entries)), key=lambda i: entries[i].position)
    for before, entry in pairwise(entries[i] for i in order):
        if entry.position != before.position + 1:
            raise entry.statement.error(f"follows index {before.position}; set every tap, once")
    for other in pieces(_ANY_ASSIGNMENT, code):
        if re.match(rf"{name}\b", other.text) and not _ASSIGNMENT.match(other.text):
            raise other.error("sets taps without a plain index; give one plain list")
    # A damaged statement at either end leaves no gap.
    ends = f"{entries[order[0]].position - 1}|{entries[order[-1]].position + 1}"
    for other in pieces(
        re.compile(rf"(?m)^[ \t]*(?:assign +)?{name} ?[\[(] *(?:{ends})\b.*"), code
    ):
        raise other.error("is not 'name[index] = value;'; correct it, or make it a comment")

    # Each value stays on its line, so that an error names the right one.
    first = entries[0].statement
    body = "".join(
        "\n" * (entry.statement.line - before.statement.line) + entry.value.rstrip(";") + ";"
        for before, entry in pairwise([entries[0], *entries])
    )
    compiled = bool(re.match(r"\w+ ?\[|[^=]*[<:]=", first.text))
    declaration = _declaration(code, name, len(entries))
    taps = _items.taps(first._replace(text=body), declaration, compiled, decimal)
    if taps.size != len(entries):
        raise first.error(f"starts {len(entries)} statements with {taps.size} values in all")
    return taps[order]


def _declaration(code: str, name: str, count: int) -> str:
    """Return the words that declare the array, having checked its length."""
    pattern = rf"(?<=[\w\]] ){name} ?\[ *([0-9]{{1,9}}) *(?:: *([0-9]{{1,9}}) *)?\] *(?:;|= *\{{)"
    match = re.search(pattern, code)
    before = re.split("[;\n]", code[: match.start()][-200:])[-1] if match else ""
    if not match or re.search(r"=|\breturn\b", before):
        return ""
    declared = abs(int(match[1]) - int(match[2])) + 1 if match[2] else int(match[1])
    if declared != count:
        raise ValueError(
            f"{name} is declared with {declared} values, but {count} are set; "
            "set every tap, zeros too"
        )
    return before + name


def bare_items(code: str, options: Options) -> Contents | None:
    """Read a file that is meant to be included between brackets, if `code` is one."""
    lines = filled_lines(code)
    typed = [line for line in lines if _TYPED_ITEM.match(line.text)]
    if len(typed) < 2 or 3 * len(typed) < len(lines):
        return None
    first, last = lines.index(typed[0]), lines.index(typed[-1])
    while first and (lines[first - 1].text.endswith(",") or _is_plain(lines[first - 1])):
        first -= 1
    while last + 1 < len(lines) and (lines[last].text.endswith(",") or _is_plain(lines[last + 1])):
        last += 1
    # Only titles may stand around the items.
    start, end = lines[first].line, lines[last].line
    if len(data_lines([*lines[:first], Piece("0", start), *lines[last + 1 :]])[1]) > 1:
        raise lines[first].error("starts one of two sets of numbers; keep one")
    choose(["0"], options.column, "")
    body = Piece("\n".join(code.split("\n")[start - 1 : end]), start)
    return Contents(_items.taps(body, "", True, options.decimal), "list")


def _is_plain(line: Piece) -> bool:
    return all(map(is_number, rough_cells(line.text)))
