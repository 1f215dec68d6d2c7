"""Refusals of specifications that cannot be met, each with the settings that would work.

Settings for long filters are scaled from a short model and given a margin, to answer at once.
"""

from __future__ import annotations

import math

from ..._arguments import round_down
from ..._errors import Changes
from .branch import length
from .goal import Goal
from .methods import METHODS
from .search import MODEL_PAIRS, Search

_MARGIN = 1.015


def too_long(
    search: Search, goal: Goal, passband: float, attenuation_db: float, fs: float
) -> tuple[str, list[Changes]]:
    """Return the fault and the cures of a specification that is past its method's length limit."""
    method = search.method
    needed = 4 * max(search.estimate_pairs(passband, attenuation_db), method.most_pairs + 1)
    step = 10 ** (int(math.log10(needed)) - 2)
    fault = (
        f"{attenuation_db:g} dB in this band needs about {math.ceil(needed / step) * step} taps, "
        f"but the {method.name.replace('_', ' ')} design stops at {method.most_taps}"
    )
    pairs = int(method.most_pairs / _MARGIN ** (1 / method.narrowing))
    return fault, [
        goal.setting(search.estimate_passband(pairs, attenuation_db), fs),
        *attenuation_setting(search.estimate_attenuation(pairs, passband)),
    ]


def other_method(search: Search, passband: float, attenuation_db: float) -> list[Changes]:
    """Return the setting of a method that has room for this specification, if there is one."""
    for name in ("equiripple", "kaiser"):
        if name != search.method.name:
            other = Search(METHODS[name], search.measure)
            if _pairs_that_suffice(other, passband, attenuation_db):
                return [{"method": name}]
    return []


def too_short(
    search: Search, goal: Goal, pairs: int, passband: float, attenuation_db: float, fs: float
) -> tuple[str, list[Changes]]:
    """Return the fault and the cures of a length that misses the rest of its specification."""
    reached = search.trial(pairs, passband).attenuation_db
    fault = (
        f"this length reaches {round_down(reached):g} dB in this band, not {attenuation_db:g} dB"
    )
    enough = _pairs_that_suffice(search, passband, attenuation_db)
    if pairs <= MODEL_PAIRS:
        narrower = search.widest_passband(pairs, attenuation_db)
    else:
        narrower = 0.25 - _MARGIN * (0.25 - search.estimate_passband(pairs, attenuation_db))
    return fault, [
        *([{"ntaps": length(enough)}] if enough else []),
        goal.setting(narrower, fs),
        *attenuation_setting(reached),
    ]


def attenuation_setting(reached_db: float) -> list[Changes]:
    return [{"attenuation_db": round_down(reached_db)}] if reached_db >= 0.01 else []


def _pairs_that_suffice(search: Search, passband: float, attenuation_db: float) -> int | None:
    if search.trial(MODEL_PAIRS, passband).attenuation_db >= attenuation_db:
        return search.fewest_pairs(passband, attenuation_db)
    pairs = math.ceil(_MARGIN * search.estimate_pairs(passband, attenuation_db))
    return pairs if pairs <= search.method.most_pairs else None
