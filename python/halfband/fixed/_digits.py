"""Canonical signed digits: an integer as the fewest added and subtracted powers of two."""

from __future__ import annotations

import operator
from typing import SupportsIndex

from .._errors import refusal


def csd(value: SupportsIndex) -> list[tuple[int, int]]:
    """Return the non-zero canonical signed digits of an integer, the largest first.

    Parameters
    ----------
    value : int

    Returns
    -------
    list of (sign, exponent)
        `value` is the sum of ``sign * 2**exponent``. No two exponents are adjacent, and no
        sum of signed powers of two is shorter (Reitwiesner's non-adjacent form).

    Examples
    --------
    >>> csd(194)  # 256 - 64 + 2
    [(1, 8), (-1, 6), (1, 1)]
    """
    rest = whole_number(value, "value")
    digits = []
    exponent = 0
    while rest:
        if rest % 2:
            sign = 2 - rest % 4
            digits.append((sign, exponent))
            rest -= sign
        rest //= 2
        exponent += 1
    return digits[::-1]


def shifts_and_adds(value: SupportsIndex, shift: int = 0) -> str:
    """Return ``value / 2**shift`` as a sum of signed powers of two.

    Parameters
    ----------
    value : int
    shift : int
        Fraction bits of `value`.

    Returns
    -------
    str

    Examples
    --------
    >>> shifts_and_adds(319, 10)
    '2^-2 + 2^-4 - 2^-10'
    """
    return signed_sum([(sign, f"2^{exponent - shift}") for sign, exponent in csd(value)]) or "0"


def signed_sum(terms: list[tuple[int, str]]) -> str:
    """Join ``(sign, text)`` terms as ``-a + b - c``."""
    text = " ".join(f"{'+' if sign > 0 else '-'} {term}" for sign, term in terms)
    return f"-{text[2:]}" if text.startswith("-") else text[2:]


def whole_number(
    value: SupportsIndex, name: str, least: int | None = None, most: int | None = None
) -> int:
    """Return `value` as an int between the limits, or raise a ValueError that names it."""
    try:
        number = operator.index(value)
    except TypeError:
        raise refusal(name, value, "must be an integer") from None
    if least is not None and number < least:
        raise refusal(name, number, f"must be at least {least}", least)
    if most is not None and number > most:
        raise refusal(name, number, f"must be at most {most}", most)
    return number
