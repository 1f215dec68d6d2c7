"""One grammar of constants for every language. Its only names are types and conversions.

    list    = shift {["," | ";"] shift}
    shift   = sum ["<<" sum]
    sum     = product {("+" | "-") product}
    product = unary {("*" | "/") unary}
    unary   = ("+" | "-" | "(" type ")") unary | atom [("**" | "^") unary] ["as" type]
    atom    = literal | "(" shift ")" | conversion "(" shift ["," shift] ")"

What languages would work out differently is refused.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from ..._numbers import wrapped
from ..._text import Piece
from .literals import LITERAL, REAL_TYPE, TYPE, Constant, literal, signed_width

# Any project's own name for an integer type. Its width is not known.
_TYPEDEF = r"(?:\w{0,20}(?i:int|word|fract?|fix|short|long|[_a-z](?:8|16|24|32|64))\w{0,20}|char)"
_NO_FLOAT = r"(?![0-9]|\w{0,40}(?i:fl|real|doub|sing|fp|f32|f64))"
CAST = (
    rf"\(\s?(?:signed\ |std::)?(?:{TYPE}(?:\ int|\ long)?\s?\)"
    rf"|{_NO_FLOAT}{_TYPEDEF}\s?\)(?=\s?[-(0-9.]))"
)
_SIZING = r"(?i:to_signed|conv_signed|conv_std_logic_vector)"
_PAIRING = r"(?:gr_complex|(?:std::)?complex(?:<\w{1,20}>)?)"
CONVERSION = (
    rf"(?:(?:np\.|numpy\.|std::)?(?:{TYPE}|round)|static_cast<{TYPE}>|{_SIZING}|{_PAIRING}"
    r"|(?i:std_logic_vector|\$?signed))\s?\("
)
_TOKEN = re.compile(
    rf"(?P<literal>{LITERAL})|(?P<cast>{CAST})|(?P<conversion>{CONVERSION})"
    r"|(?P<other>\*\*|<<|--|\+\+|\.\.\.|\w+|\S)"
)
_TYPE_NAME = re.compile(rf"\b{TYPE}\b")
_MAX_DEPTH = 32


class _Token(NamedTuple):
    piece: Piece
    kind: str | None
    start: int
    end: int


def constants(text: Piece, compiled: bool) -> Iterator[tuple[Constant, Piece]]:
    """Yield the value and the text of each item of a list, given without its brackets.

    `compiled` marks a language like C, in which 1/2 is 0 and a space separates nothing.
    """
    return _Parser(text, compiled).items()


def as_integer(value: complex, width: int | None, source: Piece) -> int:
    """Return what C stores in a signed integer: fractions are cut off, and integers wrap."""
    if isinstance(value, complex):
        raise source.error("is complex, but is stored as an integer; correct the type")
    whole = math.trunc(value)
    if width is None or whole == wrapped(whole, width):
        return whole
    # A longer word may only repeat the sign.
    is_word = whole >> width == 0 or wrapped(whole, width) == wrapped(whole, whole.bit_length())
    if isinstance(value, float) or whole < 0 or not is_word:
        raise source.error(f"does not fit the stated width of {width} bits")
    return wrapped(whole, width)


def _tokens(text: Piece) -> Iterator[_Token]:
    line, position = text.line, 0
    for match in _TOKEN.finditer(text.text):
        line += text.text.count("\n", position, match.start())
        position = match.start()
        yield _Token(Piece(match[0], line), match.lastgroup, *match.span())


class _Parser:
    def __init__(self, text: Piece, compiled: bool) -> None:
        self._text = text.text
        self._compiled = compiled
        self._tokens = _tokens(text)
        self._depth = 0
        self._first = self._last = self._next = _Token(text._replace(text=""), None, 0, 0)
        self._take()

    def items(self) -> Iterator[tuple[Constant, Piece]]:
        while self._next.kind:
            self._first = self._next
            item = self._shift()
            yield item, self._item()
            if self._accept(",", ";"):
                continue
            # A space may separate items, but 2(3) and (2) (3) may be products.
            touches = self._next.start == self._last.end
            if self._next.kind and (touches or self._last.piece.text + self._peek() == ")("):
                raise self._unexpected()

    def _peek(self) -> str:
        return self._next.piece.text

    def _take(self) -> Piece:
        self._last = self._next
        end = len(self._text)
        self._next = next(self._tokens, None) or _Token(Piece("", 0), None, end, end)
        return self._last.piece

    def _accept(self, *marks: str) -> str:
        return self._take().text if self._peek() in marks else ""

    def _close(self) -> None:
        if not self._accept(")"):
            raise self._unexpected()

    def _item(self) -> Piece:
        return Piece(self._text[self._first.start : self._last.end], self._first.piece.line)

    def _recent(self) -> str:
        """The end of the item so far, short enough to search at every step."""
        return self._text[max(self._first.start, self._last.end - 99) : self._last.end]

    def _unexpected(self) -> ValueError:
        if not self._next.kind:
            return self._item().error("is not complete; was the file cut short?")
        return self._next.piece.error("is not a number; write the value, or make it a comment")

    def _shift(self) -> Constant:
        left = self._sum()
        if not self._accept("<<"):
            return left
        value, places = left.value, self._sum().value
        if not (isinstance(value, int) and isinstance(places, int) and 0 <= places < 64):
            raise self._item().error("must shift an integer by 0 to 63 places")
        return self._result(value << places)

    def _sum(self) -> Constant:
        left = self._product()
        while self._peek() in ("+", "-") and (self._depth or not self._sign_starts_item()):
            sign = self._take()
            right = self._product()
            total = left.value + right.value if sign.text == "+" else left.value - right.value
            # 1 - 2 is more often a lost comma, a range or a date than a tap.
            plain = not self._depth and not re.search(r"[*/(^]", self._recent())
            if plain and not isinstance(right.value, complex):
                raise sign.error("is not a number; put a comma before it, or the sum in brackets")
            left = self._result(total, left, right)
        return left

    def _sign_starts_item(self) -> bool:
        """As in MATLAB, where [1 -2] holds two values."""
        if self._compiled and re.search(r"[*/]|\)$", self._recent()):
            return False
        after = self._text[self._next.end : self._next.end + 1]
        return self._next.start > self._last.end and not after.isspace()

    def _product(self) -> Constant:
        left = self._unary()
        while operator := self._accept("*", "/"):
            right = self._unary()
            if operator == "*":
                left = self._result(left.value * right.value, left, right)
                continue
            if right.value == 0:
                raise self._item().error("divides by zero")
            integers = all(isinstance(c.value, int) and not c.is_real for c in (left, right))
            if integers and self._compiled:
                raise self._item().error("is an integer division here; write a decimal point")
            left = self._result(left.value / right.value)
        return left

    def _unary(self) -> Constant:
        prefixes = []
        while self._peek() in ("+", "-") or self._next.kind == "cast":
            prefixes.append(self._take().text)
        item = self._atom()
        if self._accept("**", "^"):
            item = self._power(item)
        for prefix in reversed(prefixes):
            if prefix == "-":
                item = _negated(item)
            elif prefix != "+":
                item = self._cast(item, prefix)
        if self._accept("as"):
            if not _TYPE_NAME.fullmatch(self._peek()):
                raise self._unexpected()
            item = self._cast(item, self._take().text)
        return item

    def _power(self, base: Constant) -> Constant:
        sign = -1 if self._accept("+", "-") == "-" else 1
        exponent = sign * self._atom().value
        if base.value not in (2, 10) or not isinstance(exponent, int) or abs(exponent) > 300:
            raise self._item().error("is no small whole power of 2 or 10; write its value")
        # In C, ^ is no power, and whoever wrote it there may not have known.
        if self._compiled and "**" not in self._recent():
            raise self._item().error("may be a power or an exclusive or; write its value")
        return self._result(base.value**exponent, base)

    def _atom(self) -> Constant:
        if self._next.kind == "literal":
            return literal(self._take(), self._compiled)
        if self._next.kind != "conversion" and self._peek() != "(":
            raise self._unexpected()
        opening = self._take().text
        self._depth += 1
        if self._depth > _MAX_DEPTH:
            raise self._item().error(f"has brackets over {_MAX_DEPTH} deep; write its value")
        item = self._call(opening, self._shift())
        self._close()
        self._depth -= 1
        return item

    def _call(self, opening: str, item: Constant) -> Constant:
        if re.fullmatch(rf"{_PAIRING}\s?\(", opening):
            return Constant(item.value + 1j * (self._shift().value if self._accept(",") else 0))
        if re.match(_SIZING, opening) and self._accept(","):
            # A width that has a name is taken to be wide enough.
            named = self._peek().isidentifier() and self._take()
            width = None if named else self._shift().value
            if width is not None and not (isinstance(width, int) and 0 < width <= 64):
                raise self._item().error("must give a width from 1 to 64")
            return Constant(as_integer(item.value, width, self._item()))
        if "round" in opening:
            if isinstance(item.value, complex) or item.value % 1 == 0.5:
                raise self._item().error("rounds differently in each language; write its value")
            return Constant(round(item.value))
        name = _TYPE_NAME.search(opening)
        # MATLAB's int16(x) and VHDL's integer(x) round, and the first saturates.
        rounds = name and re.fullmatch(r"(?:u?int[0-9]+|integer)\s?\(", opening)
        result = self._cast(item, opening) if name else item
        if rounds and result.value != item.value:
            raise self._item().error("converts differently in each language; write its value")
        return result

    def _cast(self, item: Constant, spelling: str) -> Constant:
        name = next(iter(_TYPE_NAME.findall(spelling)), "int")
        if re.fullmatch(REAL_TYPE, name):
            return item._replace(is_real=True)
        width = signed_width(name)
        value = as_integer(item.value, width, self._item())
        if item.word and width:
            return Constant(value, word=f"0x{value % (1 << width):0{width // 4}x}", width=width)
        return Constant(value, word=item.word)

    def _result(self, value: Any, *operands: Constant) -> Constant:
        if not abs(value.real) + abs(value.imag) < 1e150:
            raise self._item().error("is too large for a tap")
        return Constant(value, is_real=any(operand.is_real for operand in operands))


def _negated(item: Constant) -> Constant:
    if item.width and item.value == -(1 << item.width - 1):
        return item  # As in -8'sd128, whose digits alone have wrapped.
    word = item.word[1:] if item.word.startswith("-") else item.word and f"-{item.word}"
    return item._replace(value=-item.value, word=word)
