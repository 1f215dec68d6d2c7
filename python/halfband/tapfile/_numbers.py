"""Words to numbers and back, without loss."""

from __future__ import annotations

import cmath
import re
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._text import Piece

# Digit runs are bounded, so that no search goes quadratic. 1100 digits spell out any double.
UNSIGNED = r"(?:[0-9]{1,400}(?:\.[0-9]{0,1100})?|\.[0-9]{1,1100})(?:[eEdD][-+]?[0-9]{1,4})?"
INTEGER = re.compile(r"[-+]?[0-9]{1,400}")
_REAL = re.compile(rf"[-+]?{UNSIGNED}")
_COMPLEX = re.compile(rf"\(?(?:[-+]?{UNSIGNED}(?:\+-|[-+])|[-+]?){UNSIGNED}[ijJ]\)?")
_PADDED = re.compile(r"[-+]?0[0-9]+")
_TO_PYTHON = str.maketrans({"d": "e", "D": "e", "i": "j", "(": None, ")": None})
_DIGITS = {2: "[01]", 8: "[0-7]", 10: "[0-9]", 16: "[0-9a-fA-F]"}


def is_number(text: str) -> bool:
    """Return whether `text` is a decimal number, real or complex."""
    return bool(_REAL.fullmatch(text) or _COMPLEX.fullmatch(text))


def decimal_taps(words: Sequence[Piece]) -> NDArray[Any]:
    """Return int64 if every word is an integer, or else float64 or complex128."""
    padded = next((word for word in words if _PADDED.fullmatch(word.text) and int(word.text)), None)
    # Padding to one width is a style. Anything else is the tail of a split number, or octal.
    if padded and any(len(word.text.lstrip("+-")) < len(padded.text) - 1 for word in words):
        raise padded.error(
            "has a leading zero, so it may be octal, or part of a number that a decimal comma or "
            "a thousands separator split; write plain decimal numbers"
        )
    return as_array([number(word) for word in words], words)


def number(word: Piece) -> complex:
    """Return the int, float or complex number that `word` spells in decimal."""
    if INTEGER.fullmatch(word.text):
        return int(word.text)
    if not is_number(word.text):
        raise word.error("is not a number; correct it, or make it a comment")
    text = word.text.translate(_TO_PYTHON).replace("+-", "-")
    value = complex(text) if text[-1] in "jJ" else float(text)
    if not cmath.isfinite(value):
        raise word.error("is too large for a double")
    return value


def as_array(values: Sequence[complex], words: Sequence[Piece]) -> NDArray[Any]:
    """Return `values` in the narrowest of int64, float64 and complex128 that holds them."""
    if not values:
        raise ValueError("found no taps")
    for value, word in zip(values, words, strict=True):
        if isinstance(value, int) and not -(2**63) <= value < 2**63:
            raise word.error("does not fit in 64 bits")
    kinds = set(map(type, values))
    return np.array(values, complex if complex in kinds else float if float in kinds else np.int64)


def machine_words(words: Sequence[Piece], radix: int, width: int | None, cure: str) -> NDArray[Any]:
    """Return two's complement words of `width` bits: by default, as wide as the widest is written.

    `cure` says how to state the width, should that be in doubt.
    """
    prefix = "(?:0[xX])?" if radix == 16 else ""
    spelling = re.compile(rf"[-+]?{prefix}({_DIGITS[radix]}{{1,128}})")
    places = 0
    for word in words:
        match = spelling.fullmatch(word.text)
        if not match:
            raise word.error(f"is not an integer in radix {radix}")
        places = max(places, len(match[1]))
    values = [int(word.text, radix) for word in words]
    if not values or min(values) < 0:
        return as_array(values, words)
    bits = width or places * (radix - 1).bit_length()
    used = max(values).bit_length()
    # 3FFC2 is -62 in 18 bits. A filter that is far smoother when read so was meant so.
    if width is None and bits - 4 < used < bits and radix == 16:
        narrow = [wrapped(value, used) for value in values]
        if max(narrow) > 0 and 2 * _roughness(narrow) < _roughness(values):
            raise words[values.index(max(values))].error(
                f"is positive in {bits} bits but negative in {used}; {cure}"
            )
    signed = [wrapped(value, bits) for value in values]
    for word, value, tap in zip(words, values, signed, strict=True):
        if value >> bits and tap != wrapped(value, value.bit_length()):
            raise word.error(f"does not fit the stated width of {bits} bits")
    return as_array(signed, words)


def wrapped(value: int, bits: int) -> int:
    """Return the low `bits` of `value` as a two's complement number."""
    half = 1 << bits >> 1
    return (value + half) % (1 << bits) - half


def _roughness(values: Sequence[int]) -> int:
    return sum(abs(b - a) for a, b in zip([0, *values], [*values, 0], strict=True))


def is_mirrored(taps: NDArray[Any]) -> bool:
    """Return whether taps are exactly symmetric or antisymmetric, a sign that none is missing."""
    return np.array_equal(taps, taps[::-1]) or np.array_equal(taps, -taps[::-1])


def spell(taps: NDArray[Any]) -> list[str]:
    """Return the shortest text that reads back as exactly each tap."""
    if np.iscomplexobj(taps):
        return [f"{tap.real!r}{tap.imag:+}j" for tap in taps.tolist()]
    return [repr(tap) for tap in taps.tolist()]
