"""The lengths and attenuations that a design may be asked for."""

from __future__ import annotations

import warnings

from .._arguments import number, whole
from .._errors import SettingError, arg, refusal

MAX_ATTENUATION_DB = 180.0
FLOAT32_ATTENUATION_DB = 140.0


def attenuation(value: object) -> float:
    decibels = number("attenuation_db", value)
    if not 0 < decibels <= MAX_ATTENUATION_DB:
        rule = f"must be positive and at most {MAX_ATTENUATION_DB:g} dB"
        raise refusal(
            "attenuation_db", decibels, rule, min(abs(decibels), MAX_ATTENUATION_DB) or 60
        )
    return decibels


def warn_past_float32(attenuation_db: float | None, stacklevel: int) -> None:
    if attenuation_db is not None and attenuation_db > FLOAT32_ATTENUATION_DB:
        warnings.warn(
            f"these taps reach {attenuation_db:g} dB in float64, but the blocks compute in "
            f"float32, which bounds attenuation near {FLOAT32_ATTENUATION_DB:g} dB",
            stacklevel=stacklevel + 2,  # Skips this function and with_tried_suggestions.
        )


def tap_count(value: object, fewest: int, most: int, subject: str) -> int:
    ntaps = whole("ntaps", value)
    if not fewest <= ntaps <= most:
        problem = f"{subject} has {fewest} to {most} taps, got {ntaps:.10g}"
        raise SettingError("ntaps", ntaps, problem, [{"ntaps": min(max(ntaps, fewest), most)}])
    return ntaps


def wrong_form(ntaps: int, rule: str, remark: str = "") -> SettingError:
    """Return the refusal of a length that is not 4K - 1, naming its neighbours that are."""
    above = ntaps // 4 * 4 + 3
    choices = [{"ntaps": count} for count in (above - 4, above) if count > 0]
    return SettingError("ntaps", ntaps, f"{rule}, got {ntaps}{remark}", choices)


def too_few(given: dict[str, object]) -> SettingError:
    """Return the refusal of a design that needs two of these three figures."""
    first, second, third = map(arg, given)
    present = [f"only {arg(name)}" for name, value in given.items() if value is not None]
    missing = next(name for name, value in given.items() if value is None)
    problem = f"give two of {first}, {second} and {third}, got {present[0] if present else 'none'}"
    return SettingError(missing, None, problem)
