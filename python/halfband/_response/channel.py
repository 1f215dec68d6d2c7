"""Figures of a plan that ends in a channel stage, whose band need not be centred."""

from __future__ import annotations

import numpy as np

from .._plan import Plan, Stage
from .cascade import gains_of_plan, seconds_of
from .paths import Paths
from .peaks import Floats
from .spectrum import decibels
from .stage_gain import Gain, highest


class ChannelPaths(Paths):
    """The paths through the other stages, each of which then meets the channel stage once."""

    def __init__(self, plan: Plan, stage: Stage) -> None:
        super().__init__(gains_of_plan(plan))
        self._rate = min(plan.in_rate, plan.out_rate)
        self._lowpass, self._middle = Gain(stage.taps, self._rate), stage.center * self._rate

    def gain(self, frequencies: Floats) -> Floats:
        return super().gain(frequencies) * np.abs(self._lowpass(frequencies - self._middle))

    def ripple_db(self, passband: float, stopband: float) -> float:
        def departure(frequencies: Floats) -> Floats:
            most, least = self._gain_range(frequencies, self._rate - stopband)
            own = np.abs(self._lowpass(frequencies - self._middle))
            return np.maximum(decibels(most * own), -decibels(least * own))

        half_width, seconds = (
            passband - abs(self._middle),
            seconds_of([*self._stages, self._lowpass]),
        )
        return highest(departure, self._middle - half_width, self._middle + half_width, seconds)

    def attenuations_db(self, stopband: float) -> Floats:
        others = highest(super().gain, 0, self._rate, seconds_of(self._stages))
        own = self._lowpass.peak(stopband - abs(self._middle)) * others
        # Whatever the others let through beyond this edge lands in the channel stage's stop band.
        before = super().attenuations_db(self._rate - stopband) - decibels(
            self._lowpass.highest_gain
        )
        return np.r_[before, -decibels(own)]


def paths_of(plan: Plan) -> Paths:
    stage = plan.channel_stage
    return ChannelPaths(plan, stage) if stage else Paths(gains_of_plan(plan))
