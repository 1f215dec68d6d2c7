"""Checks on arguments, and help with refusing them, that the whole package shares."""

from __future__ import annotations

import math
import numbers
from collections.abc import Sequence
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import SettingError, arg, aside, refusal
from ._structure import MAX_TAPS, Taps, real_taps

AnyTaps = NDArray[Any]


def number(name: str, value: object) -> float:
    """Return `value` as a finite float. Text and truth values are slips, not numbers."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        got = f"{type(value).__name__} {value!r}"
        raise SettingError(name, value, f"{arg(name)} must be a real number, got {got}")
    try:
        result = float(value)
    except OverflowError:
        result = math.inf
    if not math.isfinite(result):
        raise refusal(name, result, "must be finite")
    return result


def positive(name: str, value: object) -> float:
    result = number(name, value)
    if result <= 0:
        raise refusal(name, result, "must be above 0", *([-result] if result else []))
    return result


def whole(name: str, value: object) -> int:
    result = number(name, value)
    if not result.is_integer():
        problem = f"{arg(name)} must be a whole number, got {result!r}"
        raise SettingError(name, result, problem, [{name: round(result)}])
    return int(result)


def within(name: str, value: object, low: float, high: float) -> float:
    result = number(name, value)
    if not low <= result <= high:
        rule = f"must be from {low:.10g} to {high:.10g}"
        raise refusal(name, result, rule, min(max(result, low), high))
    return result


def rounded(value: float, digits: int = 6) -> float:
    """Return a value to suggest, in so many significant digits."""
    return float(f"{value:.{digits}g}")


def round_down(decibels: float) -> float:
    """Return a level to print, such that a near miss never reads as the level asked for."""
    return math.floor(100 * decibels) / 100


def nearest_edge(edge: float, limit: float) -> float:
    """Return an edge between 0 and `limit` to suggest, with room for a transition band."""
    if 0 < abs(edge) < limit:
        return abs(edge)
    return rounded(limit * (0.96 if edge else 0.04))


def band_edge(name: str, value: object, fs: float, divisor: int = 4) -> float:
    """Return a frequency from the open interval (0, fs / divisor) in cycles per sample."""
    edge = number(name, value)
    if not 0 < edge / fs < 1 / divisor:
        limit = fs / divisor
        units = aside(f", so give {arg('fs')} if it is in Hz") if fs == 1 and edge > 0.5 else ""
        raise SettingError(
            name,
            edge,
            f"{arg(name)} must lie above 0 and below {aside(f'fs/{divisor} = ')}{limit:.10g}, "
            f"got {edge:.10g}{units}",
            [{name: nearest_edge(edge, limit)}],
        )
    return edge / fs


def cycles_per_sample(frequencies: ArrayLike, fs: float) -> NDArray[np.float64]:
    values = np.asarray(frequencies)
    if values.dtype.kind not in "iuf" or not np.isfinite(values).all():
        raise ValueError("frequencies must be finite real numbers, in the units of fs")
    return values.astype(np.float64) / positive("fs", fs)


def any_taps(taps: ArrayLike) -> AnyTaps:
    """Return finite taps, as complex numbers only if some have an imaginary part."""
    try:
        values = np.array(taps, dtype=np.complex128)
    except (TypeError, ValueError, OverflowError):
        return real_taps(taps)
    real, imaginary = real_taps(values.real), real_taps(values.imag)
    return values if imaginary.any() else real


def centred_taps(taps: ArrayLike) -> Taps:
    """Return low-pass taps over twice their centre tap.

    Stray values in the zero places are kept, so that a measurement shows what they cost.
    """
    values = real_taps(taps)
    if values.size % 2 == 0:
        raise ValueError(f"half-band taps need an odd length, got {values.size}")
    if values[values.size // 2] == 0:
        raise ValueError(
            f"half-band taps need a non-zero centre, but tap {values.size // 2} is 0; "
            "analysis.image_attenuation measures Hilbert taps"
        )
    return values / (2 * values[values.size // 2])


def stage_list(taps: ArrayLike | Sequence[ArrayLike]) -> list[AnyTaps]:
    """Return a list of stages from such a list, or from the taps of one filter."""
    rows = list(taps) if isinstance(taps, Sequence | np.ndarray) and np.iterable(taps) else []
    if rows and np.asarray(rows[0], dtype=object).ndim:
        return [any_taps(row) for row in rows]
    return [any_taps(cast(ArrayLike, taps))]


def check_size(stored: AnyTaps) -> None:
    """Raise ValueError if the taps are too many, too large or too small to be a filter."""
    if stored.size > MAX_TAPS:
        raise ValueError(f"a block takes {MAX_TAPS:,} taps at most, got {stored.size:,}")
    largest = np.abs(stored.astype(complex).view(float)).max()
    if not 1e-100 < largest < 1e100:
        raise ValueError(f"the largest tap is {largest:g}, so these are not a filter's taps")
