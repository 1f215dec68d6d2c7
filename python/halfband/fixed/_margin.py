"""The shortest design that still meets its specification once its taps are rounded."""

from __future__ import annotations

import warnings
from collections.abc import Callable
from typing import TypeVar

from .._arguments import round_down
from .._errors import SettingError

_Design = TypeVar("_Design")

_MOST_MARGIN_DB = 12.0
_MOST_TRIES = 24


def design_for_rounding(
    build: Callable[[float], _Design],
    reached_db: Callable[[_Design, int | None], float],
    wanted_db: float,
    fraction_bits: int,
    *,
    most_bits: int = 52,
    whole_steps: bool = False,
) -> _Design:
    """Return the first `build(level_db)`, from `wanted_db` up, that holds it when rounded.

    `reached_db(design, bits)` measures one, unrounded if `bits` is None. Flowgraphs ask for
    `whole_steps` of 1 dB, since finer ones could change the integers of one that is saved.
    """
    first = exact = build(wanted_db)
    most_db = max(wanted_db, reached_db(first, None)) + _MOST_MARGIN_DB
    asked_db, best_db = wanted_db, 0.0
    for _ in range(_MOST_TRIES):
        best_db = max(best_db, reached_db(exact, fraction_bits))
        if best_db >= wanted_db:
            return exact
        asked_db = (
            asked_db + 1 if whole_steps else max(asked_db + 0.5, reached_db(exact, None) + 0.01)
        )
        if asked_db > most_db:
            break
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", UserWarning)
                exact = build(asked_db)
        except ValueError:
            break  # The length or a limit leaves no room for more margin.
    best_db = round_down(best_db)
    fault = f"rounded to {fraction_bits} bits the taps reach {best_db:g} dB, not {wanted_db:g} dB"
    for bits in range(fraction_bits + 1, most_bits + 1):
        if any(reached_db(tried, bits) >= wanted_db for tried in (first, exact)):
            raise SettingError("fraction_bits", fraction_bits, fault, [{"fraction_bits": bits}])
    raise SettingError("attenuation_db", wanted_db, fault, [{"attenuation_db": best_db - 1}])
