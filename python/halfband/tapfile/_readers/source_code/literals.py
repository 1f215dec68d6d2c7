"""Numbers and number types as programming languages spell them."""

from __future__ import annotations

import re
from typing import NamedTuple

from ..._numbers import INTEGER, UNSIGNED, number, wrapped
from ..._text import Piece

SIGNED_TYPE = r"(?:(?i:s?int(?:8|16|32|64)(?:_t)?|[is](?:8|16|32|64)|q(?:7|15|31|63)_t)|short)"
REAL_TYPE = r"(?:float(?:16|32|64)?(?:_t)?|double|single|real(?:32|64)_T|f32|f64|complex(?:64|128))"
TYPE = rf"(?:{SIGNED_TYPE}|{REAL_TYPE}|uint(?:8|16|32|64)(?:_t)?|int|integer|long)"

# 16'shF9C0 in Verilog, and x"F9C0" or 18x"3FFC2" in VHDL.
SIZED = r"""[0-9]{1,2}\ ?'[sS]?[bBoOdDhH]\ ?\w{1,128}|[0-9]{0,2}[bBoOxX]"\w{1,128}\""""
_HEXADECIMAL_FLOAT = r"0[xX][0-9a-fA-F.]{1,40}[pP][-+]?[0-9]{1,3}"
# Takes in any letters that touch a number, so that a damaged one is refused whole.
LITERAL = rf"{SIZED}|{_HEXADECIMAL_FLOAT}[fFlL]?|\.?[0-9](?:[eEdD][-+](?=[0-9])|[\w.])*"

_PREFIXED = re.compile(r"0(?:[xX]([0-9a-fA-F]{1,128})|[bB]([01]{1,128}))(?:[uUlL]*|i16|i32|i64)")
_DECIMAL = re.compile(rf"({UNSIGNED}[ijJ]?)(?:([fFdD]|f32|f64)|[uUlL]{{1,3}}|[iu](?:8|16|32|64))?")
_SIZED_PARTS = re.compile(r"([0-9]*) ?'?(s?)([bodhx])[ \"]?(\w*)\"?")
_RADICES = {"b": 2, "o": 8, "d": 10, "h": 16, "x": 16}


class Constant(NamedTuple):
    """A value, and what its spelling says beyond that."""

    value: complex
    is_real: bool = False  # Divides as a real number, though it may be written as an integer.
    word: str = ""  # 0x or 0b digits, whose sign depends on a width that they do not state.
    width: int = 0  # In bits, where a literal or its cast states it.


def signed_width(type_name: str) -> int | None:
    """Return the bits of a signed integer type, unless they depend on the machine."""
    if not re.fullmatch(SIGNED_TYPE, type_name):
        return None
    return int(re.sub(r"\D", "", type_name) or 16) + type_name.lower().startswith("q")


def literal(token: Piece, compiled: bool) -> Constant:
    """Return the value of a token that `LITERAL` matched."""
    text = token.text.replace("_", "")
    if match := _DECIMAL.fullmatch(text):
        if compiled:
            refuse_octal(token._replace(text=match[1]))
        return Constant(number(token._replace(text=match[1])), is_real=bool(match[2]))
    if match := _PREFIXED.fullmatch(text):
        word = f"0x{match[1]}" if match[1] else f"0b{match[2]}"
        return Constant(int(word, 0), word=word)
    if re.fullmatch(SIZED, token.text):
        return _sized(token)
    if re.match(_HEXADECIMAL_FLOAT, text) and text.count(".") < 2:
        return Constant(float.fromhex(text.rstrip("fFlL")))
    raise token.error("is not a number; correct it, or make it a comment")


def refuse_octal(word: Piece) -> None:
    if (
        INTEGER.fullmatch(word.text)
        and word.text.lstrip("+-")[0] == "0"
        and abs(int(word.text)) > 7
    ):
        raise word.error("is octal to a C compiler; remove the leading zero")


def _sized(token: Piece) -> Constant:
    match = _SIZED_PARTS.fullmatch(token.text.lower().replace("_", ""))
    assert match
    size, signed, base, digits = match.groups()
    radix = _RADICES[base]
    if not digits or digits.strip("0123456789abcdef"[:radix]):
        raise token.error(f"is not an integer in radix {radix}")
    value = int(digits, radix)
    width = int(size or len(digits) * (radix - 1).bit_length())
    if not width or value >> width:
        raise token.error(f"does not fit its width of {width} bits")
    return Constant(value if radix == 10 and not signed else wrapped(value, width), width=width)
