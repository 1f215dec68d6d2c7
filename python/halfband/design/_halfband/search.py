"""The shortest length, or the widest band, at which a method reaches an attenuation."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

from ..._errors import SettingError
from ..._structure import Taps
from ..._suggestions import skip_if_on_trial
from .branch import attenuation_bound, length
from .methods import Method

MODEL_PAIRS = 256
"""A filter this long is quick to design, and longer ones are scaled copies of it."""

_EVERY_LENGTH_UP_TO = 64
_LOOK_BACK = 3
# Of log(passband / transition): passbands from 3e-13 to within 2e-10 of a quarter of the rate.
_NARROWEST, _WIDEST = -27.5, 21.0


class Trial(NamedTuple):
    taps: Taps
    attenuation_db: float


def first_true(holds: Callable[[int], bool], start: int, low: int, high: int) -> int | None:
    """Return where in [low, high] a condition starts to hold, stepping out from a good guess."""
    failed, held = low - 1, high + 1
    probe, step = min(max(start, low), high), 1
    while held - failed > 1:
        if holds(probe):
            held = probe
        else:
            failed = probe
        if held > high:
            probe = min(failed + step, high)
        elif failed < low:
            probe = max(held - step, low)
        else:
            probe = (failed + held) // 2
        step *= 2
    return held if held <= high else None


class Search:
    """Designs of one method, each measured by `measure(taps, passband)` and made only once."""

    def __init__(self, method: Method, measure: Callable[[Taps, float], float]) -> None:
        self.method = method
        self.measure = measure
        self._trials: dict[tuple[int, float], Trial] = {}

    def trial(self, pairs: int, passband: float) -> Trial:
        if (pairs, passband) not in self._trials:
            if pairs > MODEL_PAIRS:
                skip_if_on_trial()
            taps = self.method.design(pairs, passband)
            self._trials[pairs, passband] = Trial(taps, self.measure(taps, passband))
        return self._trials[pairs, passband]

    def fewest_pairs(self, passband: float, attenuation_db: float) -> int | None:
        """Return the size of the shortest design that meets both, if it is within the limit."""

        def possible(pairs: int) -> bool:
            return attenuation_bound(pairs, passband) >= attenuation_db - 1e-3

        def meets(pairs: int) -> bool:
            return self.trial(pairs, passband).attenuation_db >= attenuation_db

        low = first_true(possible, 1, 1, MODEL_PAIRS) or MODEL_PAIRS + 1
        if not self.method.monotonic:
            # Bisection could step over a lucky length, and short filters are quick to try.
            while low <= _EVERY_LENGTH_UP_TO and not meets(low):
                low += 1
        found = first_true(meets, low, low, MODEL_PAIRS)
        if found is None:
            guess = math.ceil(self.estimate_pairs(passband, attenuation_db))
            if guess > 1.02 * self.method.most_pairs:
                return None
            found = first_true(meets, guess, MODEL_PAIRS + 1, self.method.most_pairs)
        # Long filters change smoothly with length, so only the nearest need a second look.
        while found is not None and not self.method.monotonic:
            shorter = next(filter(meets, range(max(low, found - _LOOK_BACK), found)), None)
            if shorter is None:
                break
            found = shorter
        return found

    def widest_passband(self, pairs: int, attenuation_db: float) -> float:
        """Return the widest passband for which a design of this size reaches the attenuation."""
        from scipy.optimize import brentq  # Slow to import, and most designs do not need it.

        met = []

        def excess_possible(odds: float) -> float:
            return attenuation_bound(pairs, _passband(odds)) - attenuation_db

        def excess(odds: float) -> float:
            margin = self.trial(pairs, _passband(odds)).attenuation_db - attenuation_db
            if margin >= 0:
                met.append(odds)
            # The root is set a hair inside, so that the last trials meet the specification.
            return margin - 1e-5

        wide = _WIDEST
        if excess_possible(wide) < 0:
            wide = brentq(excess_possible, _NARROWEST, _WIDEST, xtol=1e-4) + 1e-3
        narrow, step = wide, 0.125
        while excess(narrow) < 0 and narrow > _NARROWEST:
            wide, narrow, step = narrow, max(narrow - step, _NARROWEST), 2 * step
        if not met:
            problem = f"{length(pairs)} such taps do not reach {attenuation_db:g} dB in any band"
            raise SettingError("method", self.method.name, problem, [{"method": "equiripple"}])
        if excess(narrow) > 0 > excess(wide):
            brentq(excess, narrow, wide, xtol=1e-6, disp=False)
        return _passband(max(met))

    def estimate_pairs(self, passband: float, attenuation_db: float) -> float:
        """Return about how many pairs a specification that is beyond the model needs."""
        transition = 0.25 - self.widest_passband(MODEL_PAIRS, attenuation_db)
        return MODEL_PAIRS * (transition / (0.25 - passband)) ** (1 / self.method.narrowing)

    def estimate_passband(self, pairs: int, attenuation_db: float) -> float:
        transition = 0.25 - self.widest_passband(MODEL_PAIRS, attenuation_db)
        return 0.25 - transition / self._scale(pairs)

    def estimate_attenuation(self, pairs: int, passband: float) -> float:
        transition = min((0.25 - passband) * self._scale(pairs), 0.2)
        return self.trial(MODEL_PAIRS, 0.25 - transition).attenuation_db

    def _scale(self, pairs: int) -> float:
        return (pairs / MODEL_PAIRS) ** self.method.narrowing


def _passband(odds: float) -> float:
    return 0.25 / (1 + math.exp(-odds))
