"""The gain of one stage of a cascade. Frequencies are in the units of its rate."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._allpass import AllpassPair
from .._arguments import AnyTaps
from .._plan import Stage
from .peaks import Curve, Floats, maximum
from .spectrum import Spectrum

_SUM_OF_INVERSE_FOURTH_POWERS = math.pi**4 / 90
# Of the taps' rate. Past these, a spline's images are bounded as a whole.
_SUMMED_PERIODS = 8


def highest(curve: Curve, low: float, high: float, seconds: float) -> float:
    """Return the peak from `low` to `high` of a curve made by filters that last `seconds`."""
    if low >= high:
        return 0.0
    return maximum(lambda x: curve(low + x * (high - low)), 0, 1, math.ceil((high - low) * seconds))


def folded(frequencies: Floats, rate: float) -> Floats:
    return frequencies - rate * np.round(frequencies / rate)


class Gain:
    """The gain of one stage, for a tone or an image at any frequency.

    Raising a rate is the mirror image of lowering it. The terms and rates of a `mirrored` stage
    are therefore swapped, so that every cascade can be read from its high rate to its low one.
    """

    def __init__(
        self,
        taps: AnyTaps | AllpassPair,
        in_rate: float,
        *,
        up: int = 1,
        down: int = 1,
        spline_phases: int = 0,
        mirrored: bool = False,
    ) -> None:
        order = -1 if mirrored else 1
        self.up, self.down = (up, down)[::order]
        self.in_rate, self.out_rate = (in_rate, in_rate * up / down)[::order]
        self.period = in_rate * up
        self._tap_rate = in_rate * (spline_phases or up)
        self._is_spline = bool(spline_phases)
        self.makes_images = self.up > 1 or self._is_spline
        self._response: Callable[[Floats], NDArray[Any]]
        if isinstance(taps, AllpassPair):
            self._response = lambda cycles: taps.response(cycles * taps.fs)
            # Its narrowest lobes are as those of an FIR that is as long as its slowest pole.
            length = min(2 / (1 - np.abs(taps.coefficients).max()), 1e4)
        else:
            self._response, length = Spectrum(taps), taps.size
        self.seconds = length / self._tap_rate
        self._skirt = self._spline_skirt() if self._is_spline else 0.0
        self._sampling_error = self._spline_aliases() if self._is_spline else 0.0

    @classmethod
    def of(cls, stage: Stage, in_rate: float, mirrored: bool) -> Gain:
        taps = AllpassPair(stage.taps) if stage.kind == "allpass" else stage.taps
        terms = {"up": stage.up, "down": stage.down, "spline_phases": stage.phases}
        return cls(taps, in_rate, **terms, mirrored=mirrored)

    def __call__(self, frequencies: Floats) -> NDArray[Any]:
        """Return the complex response. That of FIR taps is taken about their middle."""
        cycles = frequencies / self._tap_rate
        response = self._response(cycles)
        return response * np.sinc(cycles) ** 4 if self._is_spline else response

    @cached_property
    def highest_gain(self) -> float:
        return self.peak(0)

    def ceiling(self, frequencies: Floats) -> Floats:
        """Return a bound on the size of the gain, which repeats every `period`."""
        return np.abs(self(folded(frequencies, self.period))) + self._sampling_error

    def peak(self, low: float) -> float:
        """Return the highest ceiling from `low` to half the period."""
        return self._peak_beyond(low) + self._sampling_error

    def folded_peak(self, edge: float) -> float:
        """Return the highest ceiling for what this stage folds to within `edge` of 0 Hz."""
        if self.makes_images or self.down <= 2:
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


class SteeredGain(Gain):
    """The gain of a spline whose ratio can be anything.

    At some ratio, all images of a tone land on one frequency. So its peaks are sums over them.
    """

    def __init__(self, stage: Stage, in_rate: float, mirrored: bool) -> None:
        super().__init__(
            stage.taps,
            in_rate,
            up=stage.up,
            down=stage.down,
            spline_phases=stage.phases,
            mirrored=mirrored,
        )
        self._spacing, self._sampling_error = in_rate, 0.0
        self.up = self.down = 1

    def ceiling(self, frequencies: Floats) -> Floats:
        return np.abs(self(frequencies))

    def peak(self, low: float) -> float:
        phases = round(self._tap_rate / self._spacing)
        shifts = self._spacing * np.arange(-_SUMMED_PERIODS * phases, _SUMMED_PERIODS * phases + 1)

        def total(nearest: Floats) -> Floats:
            images = np.abs(np.add.outer(shifts, nearest))
            return np.sum(np.abs(self(images)) * (images >= low), axis=0)

        further = 2 * phases * self._skirt / (3 * (_SUMMED_PERIODS - 2) ** 3)
        return highest(total, low, low + self._spacing, self.seconds) + further
