"""Lists in source code, whatever the language.

Nothing is run. A list counts only if it stands alone or is all that is assigned.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice
from typing import Any, NamedTuple

from numpy.typing import NDArray

from ..._contents import Contents, Options, choose
from ..._marks import stated_scale
from ..._numbers import UNSIGNED, is_number, number
from ..._text import Piece, filled_lines, pieces, without_comments
from ..cells import rough_cells
from . import items as _items
from . import statements
from .expression import CAST, CONVERSION
from .literals import TYPE

_REAL = rf"[-+]?{UNSIGNED}"
_COMMENT = re.compile(
    r"""(?mx)
    /\*(?s:.*?)(?:\*/|\Z) | "{3}(?s:.*?)(?:"{3}|\Z) | ^[ \t]*%\{[ \t]*$(?s:.*?)(?:^[ \t]*%\}|\Z)
    | (?: // | (?<![0-9])% | (?<!\S)--(?!\S) ).*
    | \#(?!if|el[is]|endif|include[ \t]*["<]|define[ \t]+\w+[ \t]+[{\\]).*
    | \.\.\.[ \t]*(?:%.*)?$ | \\$
    """
)
_IS_VHDL = re.compile(r"(?im)^[ \t]*(?:constant|signal)\s+\w+\s*:(?=[^;]{1,200}:=)")
_VHDL_COMMENT = re.compile("--.*")
_VHDL_BITS = re.compile(r'(?<!\w)(?="[01]{2,64}")')
_VHDL_BASED = re.compile(r"\b16#(\w{1,64})#")
# All that stands around a number without making it less of one.
_DRESSING = re.compile(rf"{CAST}|\b{CONVERSION}|, *[A-Za-z_]\w*(?=\))|[()]| as {TYPE}\b")
_COMPLEX_TYPE = re.compile(r"\bre, *im;|complex")
_PAIR = re.compile(rf"\{{\s*({_REAL})[fF]?\s*,\s*([-+]?)({UNSIGNED})[fF]?\s*\}}(?=\s*[,}}])")
# Innermost brackets. Parentheses within them may belong to complex numbers.
_CONSTRUCTOR = r"(?:c|Seq|List|Array|Vector|(?:list|array|[a-z]{3,6}Array)Of)"
_PARENTHESES = r"\((?:[^()\[\]{}]|\((?:[^()]|\([^()]{1,99}\)){1,99}\))*\)"
_OPENS_LIST = rf"(?m:^|(?<==)|(?<=<-))[ \t]*{_CONSTRUCTOR}?"
_BRACKETS = re.compile(rf"\[[^\[\]{{}}]*\]|\{{[^\[\]{{}}]*\}}|{_OPENS_LIST}{_PARENTHESES}")
_UNCLOSED = re.compile(
    rf"(?:^|[=(&!] *)[\[{{] *(?:[-+.]?[0-9]|$)|(?:=|<-) *{_CONSTRUCTOR}?\( *(?:$|[-+.0-9]+,)"
)
_WRAPPER = r"(?:(?:np\.|numpy\.)?(?:as)?array|single|double|int(?:16|32))\s*\("
_ASSIGNED = re.compile(rf"(?:\A|[=:]|<-|\n)\s*(?:{_WRAPPER}\s*|{_CONSTRUCTOR}|&|vec!)?'?\Z")
# Rust, VHDL, Scala and Kotlin, which divide integers as C does.
_COMPILED = re.compile(r"(?:[&!]|:=|; *\w+\] *=|Seq|List|Array|Vector|Of)\s*\Z")
# A keyword argument, or a line that carries on an expression or an outer list.
_EMBEDDED = re.compile(r"\([^()]*=\s*\Z|(?<!<)[-+*,\[{]\s*\Z")
_TYPED_NAME = re.compile(r"\b(?:const|static|let|val|(?i:constant|signal)) +(\w+) *:(?!:)")
_NAME = re.compile(r"(\w+)[\"']?\s*(?:\[\s*(\w*)\s*\]\s*)?(?:[A-Z_]+\s*)?(?::?=|:|<-|\Z)[^=]*\Z")
_ENDING = re.compile(
    r"(?:\s*,\s*(?:dtype *= *)?[\w.'\"]+(?=\s*\)))?\s?\)?(?P<transpose>\.?')?[ \t]*"
    rf"(?:\.?/ *(?:2 *(?:\^|\*\*) *(?P<shift>[0-9]{{1,2}})|(?P<divisor>{UNSIGNED})))?"
    r"[ \t\"]*(?:[;,}]|$)",
    re.MULTILINE,
)
_CONTEXT = 200  # Characters kept on each side of a list.
_MAX_LISTS = 1000


class _List(NamedTuple):
    body: Piece  # With its brackets.
    before: str
    after: str
    size: int  # Roughly, in items.

    @property
    def name(self) -> str:
        line = self.before.rstrip().rpartition("\n")[2]
        match = _TYPED_NAME.search(line) or _NAME.search(line)
        return match[1] if match else f"line {self.body.line}"

    @property
    def declaration(self) -> str:
        """The words that may give the items a type."""
        if numpy_type := re.match(r"\s*,\s*(?:dtype *= *)?(?:\w+\.|['\"])(\w+)", self.after):
            return f"{numpy_type[1]};"
        # The semicolon in Rust's [i16; 7] ends no statement.
        lines = re.split(r";(?! *\w+\])", self.before)[-1].rstrip("= \t\n").split("\n")
        on_two_lines = self.body.text[0] == "{" and re.match(r"\s*[\w:]+ ?\[", lines[-1])
        return " ".join(lines[-2:] if on_two_lines else lines[-1:])

    @property
    def stands_alone(self) -> bool:
        braced = self.body.text[0] == "{" and re.search(r"[\w\]]\s*\Z", self.before)
        assigned = _ASSIGNED.search(self.before) and not _EMBEDDED.search(self.before)
        return bool((braced or assigned) and _ENDING.match(self.after))


def read(text: str, options: Options) -> Contents | None:
    """Return the one list in `text`, or None if its numbers are not in brackets."""
    if not re.search(r"[\[{(']|[xX]\"|[0-9.][fF]\b", text):
        return None
    code = without_comments(_plain_vhdl(text) if _IS_VHDL.search(text) else text, _COMMENT)
    if _COMPLEX_TYPE.search(code):
        code = _PAIR.sub(_as_complex, code)
    lists = list(islice(_lists(code), _MAX_LISTS + 1))
    if len(lists) > _MAX_LISTS:
        raise lists[-1].body.error(f"is one of over {_MAX_LISTS} lists; give one plain list")
    if contents := _without_brackets(code, lists, options):
        return contents
    outside = filled_lines(_BRACKETS.sub(lambda match: "_" + "\n" * match[0].count("\n"), code))
    for line in outside:
        if not lists and _UNCLOSED.search(line.text):
            raise line.error("opens a list that is not closed; was the file cut short?")
    # Brackets in the title of a table do not make it source code.
    if not lists or any(all(map(is_number, rough_cells(line.text))) for line in outside):
        return None

    alone = [found for found in lists if found.stands_alone]
    longest = max(lists, key=lambda found: found.size)
    if not alone or (options.column is None and not longest.stands_alone):
        raise longest.body.error("is nested, or part of an expression; give one plain list")
    # A buffer cleared with {0} is not a filter.
    alone = [found for found in alone if found.size > 1] or alone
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


def _without_brackets(code: str, lists: list[_List], options: Options) -> Contents | None:
    """Read statements or bare items, unless the taps are one of the lists."""
    longest = max((found.size for found in lists), default=0)
    arrays = {name: found for name, found in statements.arrays(code).items() if found[longest:]}
    if not arrays:
        return statements.bare_items(code, options) if longest < 2 else None
    rivals = [found.name for found in lists if found.size > 1 and found.stands_alone]
    names = [*rivals, *arrays]
    position = choose(names, options.column, "the arrays")
    if position < len(rivals):
        return None
    name = names[position]
    taps = statements.assigned(code, name, arrays[name], options.decimal)
    return Contents(taps, "table", column=name if len(names) > 1 else None)


def _plain_vhdl(text: str) -> str:
    """Respell what other languages would take for a comment, or for a decimal in quotes."""
    text = _VHDL_BASED.sub(r"0x\1", without_comments(text, _VHDL_COMMENT))
    return _VHDL_BITS.sub("b", text)


def _cells(bracketed: str) -> list[str]:
    return rough_cells(_DRESSING.sub("", re.sub(r'\b[bBoOxX]"', "0", bracketed[1:-1])))


def _as_complex(pair: re.Match[str]) -> str:
    return f"{pair[1]}{pair[2] or '+'}{pair[3]}j" + "\n" * pair[0].count("\n")


def _lists(code: str) -> Iterator[_List]:
    """Yield what is in brackets, is no subscript and is mostly numbers."""
    line, position = 1, 0
    for match in _BRACKETS.finditer(code):
        body = match[0][match[0].index("(") :] if match[0][-1] == ")" else match[0]
        start = match.end() - len(body)
        before = code[max(start - _CONTEXT, 0) : start]
        cells = _cells(body)
        if body[0] == "[" and len(cells) == 1 and re.search(r"[\w\]] ?\Z", before[-2:]):
            continue
        if body[0] == "(" and (len(cells) < 2 or "," not in body):
            continue
        if 2 * sum(bool(re.match(r"[-+]?\.?[0-9]", cell)) for cell in cells) > len(cells):
            line += code.count("\n", position, start)
            position = start
            after = code[match.end() : match.end() + _CONTEXT]
            # Doubled brackets, as std::array has, still hold one list.
            if before.rstrip()[-1:] + after.lstrip()[:1] in ("[]", "{}"):
                before, after = before.rstrip()[:-1], after.lstrip()[1:]
            yield _List(Piece(body, line), before, after, len(cells))


def _values(found: _List, decimal: str | None) -> NDArray[Any]:
    body = found.body._replace(text=found.body.text[1:-1])
    compiled = found.body.text[0] == "{" or bool(_COMPILED.search(found.before))
    taps = _items.taps(body, found.declaration, compiled, decimal)
    if ";" in body.text.rstrip("; \n") and taps.size > body.text.count(";") + 1:
        raise found.body.error("is a matrix; give one row or one column")
    return taps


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
