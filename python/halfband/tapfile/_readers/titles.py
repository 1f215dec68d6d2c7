"""Tell a table's numbers from the titles, labels and comments around them."""

from __future__ import annotations

import re
from collections.abc import Sequence

from .._numbers import is_number
from .._text import MAX_WORDS, Piece, without_comments
from .cells import rough_cells

_COMMENT = re.compile(
    r"""(?mx)
    /\*(?s:.*?)(?:\*/|\Z)
    | (?<=[0-9]\ );\ (?!(?i:nan|inf))[A-Za-z]{2}[^;\n]*$
    | (?: //
        | \#(?!N/A|VALUE!|REF!|NUM!|NAME\?|DIV/0!)     # Those are a spreadsheet's failed cells,
        | (?<![0-9])%                                  # and that would be a percentage.
        | (?<!\S)--(?!\S)
        | ^[ \t]*(?:[!*] | ;[ \t]*[A-Za-z] | Columns?\ [0-9]+(?:\ (?:through|and)\ [0-9]+)?:?\ *$)
      ).*
    """
)
# h[3] = ..., h(3): ..., h3 = ... and 3: ...
_SUBSCRIPT = re.compile(
    r"[A-Za-z_]\w{0,40} ?[\[(] *(-?[0-9]+) *[\])] *[=:,\t ]|[A-Za-z_]{0,40}([0-9]+) *[=:](?= |-)"
)
_LABEL = re.compile(r'"?[A-Za-z_][A-Za-z_ ]{0,40}"?(?:[\[(]\w?[\])])? *[=:,;\t ]')
_NOTE = re.compile(r'[,;|\t](?= {0,9}"?[^\W\d]{2})')
_NOTES_HEADING = re.compile(
    r'(?i)"?(?:notes?|comments?|remarks?|label|description)"? *([,;|\t])(?= *"?[^\W\d])'
)
_DATE = re.compile(r"[0-9]{1,4}([-./])(?:[0-9]{1,2}|[A-Za-z]{3})\1[0-9]{2,4}\b")
_FAILED_VALUE = re.compile(
    r"(?i)[-+]?(?:nan|inf|infinity|none|null|n/a|na|\.\.\.|#.*|[0-9a-f]{2,})"
)


def without_table_comments(text: str, most_words: int = MAX_WORDS) -> str:
    return without_comments(text, _COMMENT, most_words)


def data_lines(
    lines: Sequence[Piece],
    if_none: str = "found no taps: no list, and no line that holds only numbers",
) -> tuple[Piece | None, list[Piece]]:
    """Return the line that heads the numbers, if any, and the lines of numbers."""
    lines = [
        _without_label(line) for line in lines if not re.fullmatch(r"[-=_+|: ]{3,}", line.text)
    ]
    numeric = [all(map(is_number, rough_cells(line.text))) for line in lines]
    rows = [line for line, is_row in zip(lines, numeric, strict=True) if is_row]
    # Unless an empty first column puts one before every row, a semicolon starts a comment.
    if not all(row.text.startswith(";") for row in rows):
        rows = [row for row in rows if not row.text.startswith(";")]
    header = None
    for line, is_row in zip(lines, numeric, strict=True):
        if is_row:
            continue
        if (rows and rows[0].line < line.line < rows[-1].line) or not _is_title(line.text):
            cell = next(cell for cell in rough_cells(line.text) if not is_number(cell))
            raise Piece(cell, line.line).error("is not a number; correct it, or make it a comment")
        if rows and line.line < rows[0].line:
            header = line
    if not rows:
        raise ValueError(if_none)
    return header, rows


def without_notes(lines: Sequence[Piece]) -> Sequence[Piece]:
    """Cut off a first or a last column of words, unless some row has a number in that column."""
    lines = _without_leading_notes(lines)
    notes = {line.line: _note_start(line.text) for line in lines}
    cut = [line._replace(text=line.text[: notes[line.line]]) for line in lines]
    if not any(notes.values()):
        return lines
    rows = [cells for line in cut if all(map(is_number, cells := rough_cells(line.text)))]
    return cut if len(rows) > 2 and len(set(map(len, rows))) == 1 else lines


def _without_leading_notes(lines: Sequence[Piece]) -> Sequence[Piece]:
    """Only a heading shows that a first column holds notes, as many of its cells may be empty."""
    headings = (
        (k, match[1]) for k, line in enumerate(lines) if (match := _NOTES_HEADING.match(line.text))
    )
    heading, mark = next(headings, (len(lines), ""))
    if not mark:
        return lines
    first_cell = re.compile(rf'(?:"(?:[^"]|"")*" *|[^"{mark}]*){re.escape(mark)}')
    width = lines[heading].text.count(mark)
    cut = [
        line._replace(text=line.text[match.end() :])
        if line.text.count(mark) >= width and (match := first_cell.match(line.text))
        else line
        for line in lines[heading:]
    ]
    return [*lines[:heading], *cut]


def _note_start(text: str) -> int | None:
    match = _NOTE.search(text)
    if not match or not _is_title(text[match.end() :]):
        return None
    values, note = rough_cells(text[: match.start()]), rough_cells(text[match.end() :])
    is_note = values and all(map(is_number, values)) and not any(map(is_number, note))
    return match.start() if is_note else None


def _without_label(line: Piece) -> Piece:
    if match := _SUBSCRIPT.match(line.text):
        rest = line.text[match.end() :].lstrip(" =:")
        if all(map(is_number, rough_cells(rest) or [""])):
            return line._replace(text=f"{match[1] or match[2]}\t{rest}")
    if (match := _LABEL.match(line.text)) and _is_title(match[0]):
        rest = line.text[match.end() :].lstrip(" =:")
        cells = rough_cells(rest)
        # Fewer values make a setting, such as "fs = 48000", unless the list plainly goes on.
        goes_on = bool(cells) and "=" in line.text and rest.endswith(",")
        if (len(cells) > 2 or goes_on) and all(map(is_number, cells)):
            return line._replace(text=rest)
    return line


def _is_title(text: str) -> bool:
    """Return whether a line reads as words, and so is not a damaged row of numbers."""
    cells = rough_cells(text)
    numbers = sum(map(is_number, cells))
    if _DATE.match(cells[0]):
        return True
    if all(is_number(cell) or _FAILED_VALUE.fullmatch(cell) for cell in cells):
        return False
    if numbers > 2 and 2 * numbers > len(cells):
        return False
    if re.match(r"[-+]?\.?[0-9]", cells[0]):
        return bool(re.match(r'"?[1-9][0-9]*[- ](?:[^\W\d]{2}|[0-9]+ [^\W\d]{2})', text))
    return bool(re.search(r"[^\W\d]{2}", text)) or not re.search(r"\.[0-9]|^\W*[0-9]", text)
