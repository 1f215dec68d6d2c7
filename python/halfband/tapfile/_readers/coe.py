"""Xilinx .coe, as AMD's guides PG149 and UG896 define it."""

from __future__ import annotations

import re

from .._contents import Contents, Options, choose
from .._marks import stated_scale
from .._numbers import decimal_taps, is_mirrored, is_number, machine_words
from .._text import Piece, filled_lines, without_comments
from .cells import SEPARATORS, rough_cells, split_list

_DATA = r"(?:coefdata|memory_initialization_vector|memdata)"
_SETTING = r"(?:radix|memory_initialization_radix|coefficient_width)"
_SETTINGS_BEFORE = rf"(?:{_SETTING}[ \t]*=[ \t]*\w+[ \t]*;[ \t]*){{0,3}}"
_DATA_START = re.compile(rf'(?im)^[ \t"]*{_SETTINGS_BEFORE}{_DATA}\s*=(?!\s*[\[{{])')
_SETTINGS = re.compile(rf"(?i)({_SETTING})\s*=\s*([^\s;]*)")
_COMMENT = re.compile(r'(?m)^[ \t"]*;.*|(?:#|//).*')


def matches(text: str) -> bool:
    return bool(_DATA_START.search(text))


def read(text: str, options: Options) -> Contents:
    choose(["0"], options.column, "")
    bare = without_comments(text, _COMMENT)
    start, *others = _DATA_START.finditer(bare)
    if others:
        again = Piece(others[0][0], bare.count("\n", 0, others[0].start()) + 1)
        raise again.error("starts a second set of taps; keep one")
    # The settings may share the line of the data, but what follows one elsewhere is a comment.
    before = re.sub(";.*", "", bare[: start.start()]) + start[0]
    lines, after = _data_lines(filled_lines(bare[start.end() :], before.count("\n") + 1))
    radix, width = _settings([*filled_lines(before), *after])
    if radix == 10:
        taps = decimal_taps(split_list(lines, options.decimal))
    else:
        words = [Piece(cell, line.line) for line in lines for cell in rough_cells(line.text)]
        taps = machine_words(words, radix, width, "state it in a line 'Coefficient_Width = N;'")
    # Scripts leave a comma after the last tap, but so does a file that lost its end.
    last = text.rstrip().rpartition("\n")[2]
    if last.endswith(",") and ";" not in last and not is_mirrored(taps):
        raise lines[-1].error("ends in a comma, with no closing ';'; was the file cut short?")
    return Contents(taps, "Xilinx .coe", stated_scale(text))


def _settings(lines: list[Piece]) -> tuple[int, int | None]:
    radix = width = None
    for line in lines:
        for name, value in _SETTINGS.findall(line.text):
            if name.lower() == "coefficient_width":
                if not re.fullmatch("[0-9]{1,2}", value) or not 1 <= int(value) <= 64:
                    raise line.error("must give a width from 1 to 64")
                width = int(value)
            elif value not in ("2", "10", "16") or radix not in (None, int(value)):
                raise line.error("must give one radix: 2, 10 or 16")
            else:
                radix = int(value)
    if radix is None:
        raise ValueError("the radix is missing; put a line such as 'radix=10;' before the data")
    return radix, width


def _data_lines(lines: list[Piece]) -> tuple[list[Piece], list[Piece]]:
    """Return the lines up to the closing semicolon, and the statements that follow it."""
    data: list[Piece] = []
    after: list[Piece] = []
    closed_on = 0
    in_statement = False
    for line in lines:
        values, semicolon, comment = line.text.partition(";")
        if in_statement or re.match(r"\w+\s*=", values):
            closed_on = closed_on or line.line
            in_statement = not semicolon and values.rstrip().endswith(("=", ","))
            after.append(line._replace(text=values))
        elif closed_on:
            if re.match(r"[-+.]?[0-9]|[0-9a-fA-F]+\s*(?:,|$)", values.strip(SEPARATORS)):
                raise line.error(f"follows the closing ';' of line {closed_on}; make that a comma")
        else:
            data.append(line._replace(text=values.rstrip()))
            if semicolon and not values.rstrip().endswith(","):
                closed_on = line.line
                if all(map(is_number, rough_cells(comment) or [""])):
                    raise line.error("has values after the closing ';'; separate them with commas")
        if closed_on and (settings := re.match(rf"(?i)[ \t]*{_SETTINGS_BEFORE}", comment)):
            after.append(line._replace(text=settings[0]))
    return data, after
