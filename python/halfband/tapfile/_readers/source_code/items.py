"""The items of a list in source code, as the type that is declared for them stores them."""

from __future__ import annotations

import re
from typing import Any

from numpy.typing import NDArray

from ..._numbers import as_array, decimal_taps, is_number, machine_words
from ..._text import Piece, filled_lines
from ..cells import rough_cells, split_list
from .expression import as_integer, constants
from .literals import SIGNED_TYPE, Constant, refuse_octal, signed_width

# A type stands before a name or a bracket. Without that, s16 could be the name itself.
_DECLARED_TYPE = re.compile(
    rf"(?<!unsigned )\b({SIGNED_TYPE})(?=[ \t]+\w|\s*[>,;\[\]{{])"
    r"|\bsigned *\[ *([0-9]{1,2}) *: *0"
)


def taps(body: Piece, declaration: str, compiled: bool, decimal: str | None) -> NDArray[Any]:
    """Return the items in `body`, which has no brackets around it.

    `compiled` marks a language like C, in which 1/2 is 0 and 010 is 8.
    """
    width = _declared_width(declaration)
    if all(map(is_number, rough_cells(body.text))):
        # Plain numbers may have been through a spreadsheet, with all that it does to commas.
        words = split_list(filled_lines(body.text, body.line), decimal)
        for word in words if compiled else ():
            refuse_octal(word)
        plain = decimal_taps(words)
        if not width or plain.dtype.kind != "i":
            return plain
        return _stored(list(map(Constant, plain.tolist())), words, width)
    if decimal == "," and re.search("[0-9],[0-9]", body.text):
        raise body.error("has decimal commas in an expression; write decimal points")
    try:
        found = list(constants(body, compiled))
    except OverflowError:
        raise body.error("holds a number that is too large for a double") from None
    items, words = [item for item, _ in found], [word for _, word in found]
    if width:
        return _stored(items, words, width)
    for item, word in found:
        if item.width and item.value.real >= 1 << item.width - 1:
            raise word.error(f"is negative if its {item.width} bits are signed; write its sign")
    if any(item.word and not item.width for item in items):
        return _bit_patterns(items, words)
    return as_array([item.value for item in items], words)


def _declared_width(declaration: str) -> int | None:
    match = _DECLARED_TYPE.search(declaration)
    if not match:
        return None
    return signed_width(match[1]) if match[1] else int(match[2]) + 1


def _stored(items: list[Constant], words: list[Piece], width: int) -> NDArray[Any]:
    if not all(isinstance(item.value, int) for item in items):
        # Fractions that are written out belie the type, which may be that of something else.
        pairs = zip(items, words, strict=True)
        if any(item.value.real % 1 and is_number(word.text.rstrip("fF")) for item, word in pairs):
            return as_array([item.value for item in items], words)
    values = [as_integer(item.value, width, word) for item, word in zip(items, words, strict=True)]
    has_signs = any(item.value.real < 0 for item in items)
    for item, word, value in zip(items, words, values, strict=True):
        # Beside minus signs, or as a gain of one, a large decimal was not meant to turn negative.
        turns_negative = value < 0 < item.value.real and not item.word
        if turns_negative and (has_signs or item.value == 1 << width - 1):
            raise word.error(f"overflows {width} bits and becomes {value}; widen the type")
    return as_array(values, words)


def _bit_patterns(items: list[Constant], words: list[Piece]) -> NDArray[Any]:
    """Read words whose width nothing declares."""
    prefix = next(item.word for item in items if item.word).lstrip("-")[:2]
    radix = 16 if prefix == "0x" else 2
    digits = []
    for item, word in zip(items, words, strict=True):
        is_digit = isinstance(item.value, int) and abs(item.value) < min(radix, 10)
        if not (item.word.lstrip("-").startswith(prefix) or is_digit):
            name = "hexadecimal" if radix == 16 else "binary"
            raise word.error(f"is not {name}, as other taps are; use one radix")
        spelling = item.word.replace(prefix, "", 1) if prefix in item.word else str(item.value)
        digits.append(word._replace(text=spelling))
    return machine_words(digits, radix, None, "extend the sign to whole digits")
