"""Figures of a cascade, as the periodically varying system that it is.

A stage that multiplies the rate by `up` makes that many images of a tone, so the tone takes many
paths. Mostly each ends on a frequency of its own. But where a later stage divides by a factor of
`up`, as in 2/3 and then 1/2, several end on one output line and add. Their phases depend on
whether the blocks are aligned, so every figure here adds their sizes.
"""

from __future__ import annotations

import itertools
import math
import operator
from fractions import Fraction

import numpy as np

from .cascade import joint_response, seconds_of
from .peaks import Floats
from .spectrum import decibels
from .stage_gain import Gain, SteeredGain, folded, highest

# The planner makes 4 at most. Past this they are not followed one by one.
_MOST_MEETING_PATHS = 16
# In output rates of the stage that makes the images. Further out, its highest leak stands in.
_EXACT_REACH = 2


class Paths:
    """The paths through some stages, listed so that the last makes the band.

    The *tail* is the last stage that makes images and all after it, if some of those images meet.
    Otherwise it is the last stage alone. The stages before it are the *head*.
    """

    def __init__(self, stages: list[Gain]) -> None:
        start = max((index for index, stage in enumerate(stages) if stage.up > 1), default=0)
        self._meeting = _paths_to_a_line(stages[start:])
        if not 1 < self._meeting <= _MOST_MEETING_PATHS:
            start, self._meeting = len(stages) - 1, 1
        self._stages, self._head, self._tail = stages, stages[:start], stages[start:]
        # More than 1 only in a plan made by hand. Each way is then taken at the worst of all.
        self._ways_through_head = _paths_to_a_line(stages) // self._meeting
        self._leaks: dict[float, list[float]] = {}

    def gain(self, frequencies: Floats) -> Floats:
        """Return the most that the line can hold on which each tone's lowest alias lands."""
        total = np.ones_like(frequencies)
        for stage, following in zip(self._head, self._stages[1:], strict=False):
            total = total * stage.ceiling(frequencies)
            frequencies = folded(frequencies, following.in_rate)
        return total * self._tail_gain(frequencies) if self._tail else total

    def ripple_db(self, passband: float, stopband: float) -> float:
        """Return how far the passband can stray, with what other paths add to a wanted tone."""

        def departure(frequencies: Floats) -> Floats:
            most, least = self._gain_range(frequencies, stopband)
            return np.maximum(decibels(most), -decibels(least))

        return highest(departure, 0, passband, seconds_of(self._stages))

    def attenuations_db(self, stopband: float) -> Floats:
        """Return, for each stage, an attenuation that holds for all that leaks through it."""
        return -decibels(self._ways_through_head * np.array(self._leaks_of_one_way(stopband)))

    def _gain_range(self, frequencies: Floats, stopband: float) -> tuple[Floats, Floats]:
        strays = 0.0
        if other_ways := self._ways_through_head - 1:
            strays += other_ways * max(self._leaks_of_one_way(stopband))
        if any(isinstance(stage, SteeredGain) for stage in self._stages):
            strays += self._leaks_of_one_way(stopband)[-1]
        most = Paths.gain(self, frequencies) + strays
        return most, np.maximum(2 * np.abs(joint_response(self._stages, frequencies)) - most, 0)

    def _leaks_of_one_way(self, stopband: float) -> list[float]:
        if stopband not in self._leaks:
            self._leaks[stopband] = self._measured_leaks(stopband)
        return self._leaks[stopband]

    def _measured_leaks(self, stopband: float) -> list[float]:
        """An unwanted tone reaches the tail beyond `stopband`, or the head folds it inside.

        Either way it meets one stop band, and at most the peak gain of each other part.
        """
        if not self._tail:
            return []
        peaks = [stage.highest_gain for stage in self._head]
        kept = highest(self._tail_gain, 0, stopband, seconds_of(self._tail))
        leaks = [
            stage.folded_peak(stopband) / peak * kept
            for stage, peak in zip(self._head, peaks, strict=True)
        ]
        leaks += [self._tail_leak(stopband)] * len(self._tail)
        if isinstance(self._stages[0], SteeredGain):
            # The rate rises, and at some ratio the images that each stage leaves meet.
            leaks = [sum(leaks)] * len(leaks)
        return [leak * math.prod(peaks) for leak in leaks]

    def _tail_leak(self, stopband: float) -> float:
        first, *later = self._tail
        if not later:
            return first.peak(stopband)
        # Beyond this, the same sets of images come round again.
        end = first.period / self._meeting / 2
        reach = min(max(_EXACT_REACH * first.out_rate, stopband), end)
        near = highest(self._tail_gain, stopband, reach, seconds_of(self._tail))
        if reach == end:
            return near
        passed = highest(
            lambda f: np.sum(self._later_gains(f), axis=0), 0, first.out_rate / 2, seconds_of(later)
        )
        return max(near, first.peak(reach) * passed)

    def _tail_gain(self, frequencies: Floats) -> Floats:
        """Return the sum over the images that meet the one at each frequency."""
        first = self._tail[0]
        spacing = first.period / self._meeting
        gains = [first.ceiling(frequencies + image * spacing) for image in range(self._meeting)]
        return np.sum(np.multiply(gains, self._later_gains(frequencies)), axis=0)

    def _later_gains(self, frequencies: Floats) -> list[Floats]:
        """Return the gain of the rest of the tail for each of those images."""
        first, *later = self._tail
        found = []
        for image in range(self._meeting):
            # In whole numbers, as `down` may be too large for the spacing to fold exactly.
            alias = (
                frequencies + image * first.down % self._meeting / self._meeting * first.out_rate
            )
            found.append(math.prod((s.ceiling(alias) for s in later), start=np.ones_like(alias)))
        return found


def _paths_to_a_line(stages: list[Gain]) -> int:
    """Return the paths over the lines, which lie the greatest common divisor of all rates apart."""
    rates = itertools.accumulate((Fraction(s.down, s.up) for s in stages[::-1]), operator.mul)
    lines = math.lcm(*(rate.denominator for rate in rates))
    return math.prod(stage.up for stage in stages) // lines
