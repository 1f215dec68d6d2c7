"""Lists in source code: C arrays, MATLAB vectors, and Python lists, tuples and arrays.

Nothing is evaluated. A list counts only if it stands alone or is all that is assigned.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice
from typing import Any, NamedTuple

from numpy.typing import NDArray

from ._cells import rough_cells, split_rows
from ._contents import Contents, Options, choose
from ._export import stated_scale
from ._numbers import UNSIGNED, as_array, decimal_taps, is_number, machine_words, number
from ._text import Piece, filled_lines, pieces, without_comments

_REAL = rf"[-+]?{UNSIGNED}"
_COMMENT = re.compile(
    r"""(?mx)
    /\*(?s:.*?)(?:\*/|\Z) | "{3}(?s:.*?)(?:"{3}|\Z) | ^[ \t]*%\{[ \t]*$(?s:.*?)(?:^[ \t]*%\}|\Z)
    | (?: // | (?<![0-9])% | (?<!\S)--(?!\S) ).*
    | \#(?!if|el[is]|endif|include[ \t]*["<]|define[ \t]+\w+[ \t]+[{\\]).*
    | \.\.\.[ \t]*(?:%.*)?$ | \\$
    """
)
_CAST = re.compile(
    r"\((?:float|double|short|int|long|u?int[0-9]{1,2}_t)\) *"
    r"|\b(?:np|numpy)\.(?:float|int|complex)[0-9]+\(([^()]*)\)"
)
_COMPLEX_TYPE = re.compile(r"\bre, *im;|complex")
_PAIR = re.compile(rf"\{{\s*({_REAL})[fF]?\s*,\s*([-+]?)({UNSIGNED})[fF]?\s*\}}(?=\s*[,}}])")
# Innermost brackets. Parentheses within them may belong to complex numbers.
_BRACKETS = re.compile(
    r"\[[^\[\]{}]*\]|\{[^\[\]{}]*\}|(?m:(?:^|(?<==))[ \t]*)\((?:[^()\[\]{}]|\([^()]{1,99}\))*\)"
)
_WRAPPER = r"(?:(?:np\.|numpy\.)?(?:as)?array|single|double|int(?:16|32))\s*\("
_ASSIGNED = re.compile(rf"(?:\A|[=:]|\n)\s*(?:{_WRAPPER}\s*)?'?\Z")
# A keyword argument, or a line that carries on an expression or an outer list.
_EMBEDDED = re.compile(r"\([^()]*=\s*\Z|[-+*,\[{]\s*\Z")
_NAME = re.compile(r"(\w+)[\"']?\s*(?:\[\s*(\w*)\s*\]\s*)?(?:[A-Z_]+\s*)?(?::?=|:|\Z)[^=]*\Z")
_ENDING = re.compile(
    r"(?:\s*,\s*(?:dtype *= *)?[\w.'\"]+(?=\s*\)))?\s?\)?(?P<transpose>\.?')?[ \t]*"
    rf"(?:\.?/ *(?:2 *(?:\^|\*\*) *(?P<shift>[0-9]{{1,2}})|(?P<divisor>{UNSIGNED})))?"
    r"[ \t\"]*(?:[;,}]|$)",
    re.MULTILINE,
)
_SIGNED_TYPE = re.compile(r"\b(?:int([0-9]{1,2})_t|q(7|15|31)_t|(?<!unsigned )(short))\b")
_SUFFIXED = re.compile(r"([-+]?0[xX][0-9a-fA-F]+)[uUlL]*|(.*[0-9.])(?:[fF]|[uUlL]{1,3})")
_CONTEXT = 200  # Characters kept on each side of a list.
_MAX_LISTS = 1000


class _List(NamedTuple):
    body: Piece  # With its brackets.
    before: str
    after: str

    @property
    def name(self) -> str:
        match = _NAME.search(self.before.rstrip().rpartition("\n")[2])
        return match[1] if match else f"line {self.body.line}"

    @property
    def stands_alone(self) -> bool:
        braced = self.body.text[0] == "{" and re.search(r"[\w\]]\s*\Z", self.before)
        assigned = _ASSIGNED.search(self.before) and not _EMBEDDED.search(self.before)
        return bool((braced or assigned) and _ENDING.match(self.after))


def read(text: str, options: Options) -> Contents | None:
    """Return the one list in `text`, or None if its numbers are not in brackets."""
    if not re.search(r"[\[{(]", text):
        return None
    code = _CAST.sub(r"\1", without_comments(text, _COMMENT))
    if _COMPLEX_TYPE.search(code):
        code = _PAIR.sub(_as_complex, code)
    lists = list(islice(_lists(code), _MAX_LISTS + 1))
    if len(lists) > _MAX_LISTS:
        raise lists[-1].body.error(f"is one of over {_MAX_LISTS} lists; give one plain list")
    outside = filled_lines(_BRACKETS.sub(lambda match: "_" + "\n" * match[0].count("\n"), code))
    for line in outside:
        if re.search(r"(?:^|[=(] *)[\[{] *(?:[-+.]?[0-9]|$)", line.text) and not lists:
            raise line.error("opens a list that is not closed; was the file cut short?")
    # Brackets in the title of a table do not make it source code.
    if not lists or any(all(map(is_number, rough_cells(line.text))) for line in outside):
        return None

    alone = [found for found in lists if found.stands_alone]
    longest = max(lists, key=lambda found: len(rough_cells(found.body.text)))
    if not alone or (options.column is None and not longest.stands_alone):
        raise longest.body.error("is nested, or part of an expression; give one plain list")
    # A buffer cleared with {0} is not a filter.
    alone = [found for found in alone if len(rough_cells(found.body.text[1:-1])) > 1] or alone
    chosen = alone[choose([found.name for found in alone], options.column, "the lists")]
    taps = _values(chosen, options.decimal)
    _check_declared_length(chosen, taps.size, text)
    if options.column is None:
        _refuse_half_of_a_filter(chosen.name, code)
    ending = _ENDING.match(chosen.after)
    assert ending
    if ending["transpose"] == "'":
        taps = taps.conj()
    scale: float | None = stated_scale(text)
    if ending["shift"]:
        scale = 1 << int(ending["shift"])
    elif ending["divisor"]:
        scale = number(Piece(ending["divisor"], chosen.body.line)).real
    kind = "C array" if chosen.body.text[0] == "{" else "list"
    return Contents(taps, kind, scale, chosen.name if len(alone) > 1 else None)


def _as_complex(pair: re.Match[str]) -> str:
    return f"{pair[1]}{pair[2] or '+'}{pair[3]}j" + "\n" * pair[0].count("\n")


def _lists(code: str) -> Iterator[_List]:
    """Yield what is in brackets, is no subscript and is mostly numbers."""
    line, position = 1, 0
    for match in _BRACKETS.finditer(code):
        body = match[0].lstrip()
        start = match.end() - len(body)
        before = code[max(start - _CONTEXT, 0) : start]
        cells = rough_cells(body[1:-1])
        if body[0] == "[" and len(cells) == 1 and re.search(r"[\w\]] ?\Z", before[-2:]):
            continue
        if body[0] == "(" and (len(cells) < 2 or "," not in body):
            continue
        if 2 * sum(bool(re.match(r"\(?[-+]?\.?[0-9]", cell)) for cell in cells) > len(cells):
            line += code.count("\n", position, start)
            position = start
            after = code[match.end() : match.end() + _CONTEXT]
            # Doubled brackets, as std::array has, still hold one list.
            if before.rstrip()[-1:] + after.lstrip()[:1] in ("[]", "{}"):
                before, after = before.rstrip()[:-1], after.lstrip()[1:]
            yield _List(Piece(body, line), before, after)


def _values(found: _List, decimal: str | None) -> NDArray[Any]:
    body = found.body.text[1:-1]
    rows = split_rows(filled_lines(body, found.body.line), decimal)
    words = [_without_suffix(word) for row in rows for word in row]
    if ";" in body.rstrip("; \n") and len(words) > body.count(";") + 1:
        raise found.body.error("is a matrix; give one row or one column")
    if any("x" in word.text.lower() for word in words):
        return _hexadecimal(words, found.before.rpartition(";")[2])
    if any("/" in word.text for word in words):
        return as_array([_fraction(word, found.body.text[0] == "{") for word in words], words)
    if found.body.text[0] == "{":
        for word in words:
            if re.fullmatch("[-+]?0[0-9]+", word.text) and abs(int(word.text[-20:])) > 7:
                raise word.error("is octal to a C compiler; remove the leading zero")
    return decimal_taps(words)


def _without_suffix(word: Piece) -> Piece:
    match = _SUFFIXED.fullmatch(word.text)
    return word._replace(text=match[1] or match[2]) if match else word


def _hexadecimal(words: list[Piece], declaration: str) -> NDArray[Any]:
    for word in words:
        if not re.fullmatch("[-+]?(?:0[xX].*|[0-9])", word.text):
            raise word.error("is not hexadecimal, as other taps are; use one radix")
    match = _SIGNED_TYPE.search(declaration)
    width = None if not match else int(match[1] or 0) or (int(match[2]) + 1 if match[2] else 16)
    return machine_words(words, 16, width, "extend the sign to whole digits")


def _fraction(word: Piece, in_c: bool) -> complex:
    top, bar, bottom = word.text.partition("/")
    if not bar:
        return number(word)
    if not (is_number(top) and is_number(bottom)) or number(word._replace(text=bottom)) == 0:
        raise word.error("is not a number; correct it, or make it a comment")
    if in_c and "." not in word.text:
        raise word.error("is an integer division to a C compiler; write a decimal point")
    try:
        return number(word._replace(text=top)) / number(word._replace(text=bottom))
    except OverflowError:
        raise word.error("is too large for a double") from None


def _refuse_half_of_a_filter(name: str, code: str) -> None:
    mirrored = rf"(?:flip(?:lr|ud)?|reversed)\( *{name}\b|\b{name}(?:\[[-0-9]*::-1|\(end[-0-9]*:-1)"
    for use in pieces(re.compile(mirrored), code):
        raise use.error("builds the filter from a part of it; give one plain list of all the taps")


def _check_declared_length(found: _List, count: int, text: str) -> None:
    match = _NAME.search(found.before)
    if found.body.text[0] != "{" or not match or not match[2]:
        return
    macro = re.search(rf"(?m)^#define[ \t]+{match[2]}[ \t]+\(?([0-9]+)\)?[ \t]*$", text)
    declared = macro[1] if macro else match[2]
    if declared.isdigit() and declared != str(count):
        raise found.body.error(f"holds {count} values, but is declared with {declared}")
