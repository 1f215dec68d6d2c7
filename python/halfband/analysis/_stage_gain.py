"""The gain of one stage of a plan. Frequencies are in the units of the plan's rates."""

from __future__ import annotations

import math

import numpy as np

from .._allpass import AllpassPair
from .._plan import Plan, Stage
from ._peaks import Curve, Floats, maximum
from ._spectrum import Spectrum

_SUM_OF_INVERSE_FOURTH_POWERS = math.pi**4 / 90


def highest(curve: Curve, low: float, high: float, seconds: float) -> float:
    """Return the peak from `low` to `high` of a curve made by filters that last `seconds`."""
    if low >= high:
        return 0.0
    return maximum(lambda x: curve(low + x * (high - low)), 0, 1, math.ceil((high - low) * seconds))


def folded(frequencies: Floats, rate: float) -> Floats:
    return frequencies - rate * np.round(frequencies / rate)


class Gain:
    """The real gain of one stage, for a tone or an image at any frequency.

    Raising a rate is the mirror image of lowering it. The terms and rates of a `mirrored` stage
    are therefore swapped, so that every plan can be read from its high rate to its low one.
    """

    def __init__(self, stage: Stage, in_rate: float, mirrored: bool) -> None:
        order = -1 if mirrored else 1
        self.up, self.down = (stage.up, stage.down)[::order]
        self.in_rate, self.out_rate = (in_rate, in_rate * stage.up / stage.down)[::order]
        self.period = in_rate * stage.up
        self._tap_rate = in_rate * stage.oversampling
        self.seconds = stage.taps.size / self._tap_rate
        self._is_comb = stage.kind == "polyphase" and self.up == 1 < self.down
        self._is_spline = stage.kind == "interpolated"
        self._spectrum = Spectrum(stage.taps)
        self._pair = AllpassPair(stage.taps) if stage.kind == "allpass" else None
        if self._pair:
            # Its narrowest lobes are as those of an FIR that is as long as its slowest pole.
            self.seconds = min(2 / (1 - np.abs(stage.taps).max()), 1e4) / self._tap_rate
        self._skirt = self._spline_skirt() if self._is_spline else 0.0
        self._sampling_error = self._spline_aliases() if self._is_spline else 0.0

    def __call__(self, frequencies: Floats) -> Floats:
        cycles = frequencies / self._tap_rate
        if self._pair:
            return np.abs(self._pair.response(cycles))
        gain = self._spectrum(cycles).real
        return gain * np.sinc(cycles) ** 4 if self._is_spline else gain

    def ceiling(self, frequencies: Floats) -> Floats:
        """Return a bound on the size of the gain, which repeats every `period`."""
        return np.abs(self(folded(frequencies, self.period))) + self._sampling_error

    def peak(self, low: float = 0.0) -> float:
        """Return the highest ceiling from `low` to half the period."""
        return self._peak_beyond(low) + self._sampling_error

    def folded_peak(self, edge: float) -> float:
        """Return the highest ceiling for what this stage folds to within `edge` of 0 Hz."""
        if not self._is_comb:
            return self.peak(self.out_rate - edge)
        centres = self.out_rate * np.arange(1, self.down // 2 + 1)

        def worst(offsets: Floats) -> Floats:
            return np.abs(self(np.add.outer(centres, offsets))).max(axis=0)

        return highest(worst, -edge, edge, 2 * self.seconds + 4 / edge)

    def _peak_beyond(self, low: float) -> float:
        high = self._tap_rate * (1 if self._is_spline else 0.5)
        further = self._skirt * (self._tap_rate / max(low, self._tap_rate)) ** 4
        return max(highest(lambda f: np.abs(self(f)), low, high, self.seconds), further)

    def _spline_skirt(self) -> float:
        """Return the least c for which the gain at x times the taps' rate is within c / x⁴."""
        rate = self._tap_rate
        return highest(lambda f: np.abs(self(f)) * (f / rate) ** 4, rate / 2, rate, self.seconds)

    def _spline_aliases(self) -> float:
        """Return the most that sampling a spline at `up` phases adds to any gain.

        Its aliases come from at least one, two, three and more half periods away.
        """
        nearest = self.period / 2
        others = (_SUM_OF_INVERSE_FOURTH_POWERS - 1) * (self._tap_rate / nearest) ** 4
        return self._peak_beyond(nearest) + self._skirt * others


def gains(plan: Plan) -> list[Gain]:
    """From the highest rate to the lowest."""
    mirrored = plan.out_rate > plan.in_rate
    found = [Gain(stage, rate, mirrored) for stage, rate in plan.with_rates()]
    return found[::-1] if mirrored else found


def joint_gain(stages: list[Gain], frequencies: Floats) -> Floats:
    """Return the gain along the path on which each stage meets the lowest alias of a tone."""
    total = np.ones_like(frequencies)
    for gain in stages:
        if gain is not stages[0]:
            frequencies = folded(frequencies, gain.in_rate)
        total = total * gain(frequencies)
    return total
