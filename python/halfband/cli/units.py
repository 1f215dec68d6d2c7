"""Numbers as people type them."""

from __future__ import annotations

import argparse
import math
import re

_EXPONENTS = {"": 0, "k": 3, "K": 3, "M": 6, "G": 9, "g": 9}
_FREQUENCY = re.compile(
    r"(?P<digits>[-+]?(?:\d+\.?\d*|\.\d+))(?:[eE](?P<exponent>[-+]?\d{1,4}))?"
    r"\s*(?P<prefix>[kKMGg]?)(?i:hz|sps|s/s)?"
)


def frequency(text: str) -> float:
    """Read a frequency or rate such as 48000, 48e3, 48k, 2.4M or 48kHz; an argparse type.

    A lower-case ``m`` is refused, because it may mean milli or mega.

    Examples
    --------
    >>> frequency("2.4M"), frequency("44.1 kHz")
    (2400000.0, 44100.0)
    """
    match = _FREQUENCY.fullmatch(text.strip())
    if match:
        # Through the exponent, since a product such as 1.001 * 1000 is not 1001.
        exponent = int(match["exponent"] or 0) + _EXPONENTS[match["prefix"]]
        value = float(f"{match['digits']}e{exponent}")
        if math.isfinite(value):
            return value
    raise argparse.ArgumentTypeError(
        f"{text!r} is not a frequency: write it as 48000, 48e3, 48k, 48kHz or 2.4M"
    )


def band(text: str) -> float | tuple[float, float]:
    """Read a channel's width, or its edges as LOW:HIGH; an argparse type.

    Examples
    --------
    >>> band("12.5k"), band("-2.7k:-300")
    (12500.0, (-2700.0, -300.0))
    """
    low, colon, high = text.partition(":")
    return (frequency(low), frequency(high)) if colon else frequency(text)
