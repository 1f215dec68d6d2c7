"""The lengths and attenuations that a design may be asked for."""

from __future__ import annotations

import warnings

from .._arguments import number, whole

MAX_ATTENUATION_DB = 180.0
FLOAT32_ATTENUATION_DB = 140.0


def attenuation(value: object) -> float:
    decibels = number("attenuation_db", value)
    if not 0 < decibels <= MAX_ATTENUATION_DB:
        example = min(abs(decibels), MAX_ATTENUATION_DB) or 60
        raise ValueError(
            f"attenuation_db must be positive and at most {MAX_ATTENUATION_DB:g} dB, "
            f"got {decibels:.10g}; try attenuation_db={example:g}"
        )
    return decibels


def warn_past_float32(attenuation_db: float | None, stacklevel: int) -> None:
    if attenuation_db is not None and attenuation_db > FLOAT32_ATTENUATION_DB:
        warnings.warn(
            f"these taps reach {attenuation_db:g} dB in float64, but the blocks compute in "
            f"float32, which bounds attenuation near {FLOAT32_ATTENUATION_DB:g} dB",
            stacklevel=stacklevel + 1,
        )


def tap_count(value: object, fewest: int, most: int, subject: str) -> int:
    ntaps = whole("ntaps", value)
    if not fewest <= ntaps <= most:
        raise ValueError(
            f"{subject} has {fewest} to {most} taps, got {ntaps:.10g}; "
            f"try ntaps={min(max(ntaps, fewest), most)}"
        )
    return ntaps


def wrong_form(ntaps: int, rule: str, aside: str = "") -> ValueError:
    """Return the refusal of a length that is not 4K - 1, naming its neighbours that are."""
    above = ntaps // 4 * 4 + 3
    choices = " or ".join(f"ntaps={count}" for count in (above - 4, above) if count > 0)
    return ValueError(f"{rule}, got {ntaps}; try {choices}{aside}")
