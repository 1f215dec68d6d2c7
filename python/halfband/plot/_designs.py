"""What the plots need to know about each filter."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import analysis
from .._allpass import AllpassPair
from .._arguments import AnyTaps, positive, stage_list
from .._plan import Plan
from .._response.peaks import Floats
from .._response.spectrum import decibels
from .._response.stages import StageLike, is_antisymmetric, stages_or_pairs
from .._structure import halfband_taps, is_power_complementary

Designs = ArrayLike | StageLike | Sequence[StageLike] | Plan | Mapping[str, Any]
CenterGains = float | Mapping[str, float]

_POINTS_PER_TAP = 16
_FEWEST_POINTS, _MOST_POINTS = 2048, 1 << 17


class Design:
    """A labelled filter or cascade. Frequencies are in cycles per sample at its highest rate."""

    # What it was designed for, where it knows, in the units of its rate.
    fs: float | None = None
    passband: float | None = None
    stopband: float | None = None
    attenuation_db: float | None = None
    off_centre_band: tuple[float, float] | None = None
    # The passband or the edge to show when none is given, in cycles per sample.
    usual_band: tuple[float | None, float | None] = (None, None)

    def __init__(self, label: str, source: Any, center_gain: float) -> None:
        self.source, self.center_gain = source, center_gain
        self.stages = self._numbers()
        self.taps = self.stages[0]
        self.halvings = len(self.stages)
        self.is_complex = np.iscomplexobj(self.taps)
        self.is_one_sided = self.halvings == 1 and (self.is_complex or is_antisymmetric(self.taps))
        lengths = " + ".join(str(stage.size) for stage in self.stages)
        self.label = label or (
            self._sizes(lengths) if self.halvings <= 6 else f"{self.halvings} stages"
        )

    def _numbers(self) -> list[AnyTaps]:
        return stage_list(self.source)

    def _sizes(self, lengths: str) -> str:
        return f"{lengths} taps"

    def response(self, frequencies: Floats) -> AnyTaps:
        return analysis.cascade_response(self.source, frequencies)

    def gain(self, frequencies: Floats) -> Floats:
        """Return the gain relative to the nominal one; of the complex output, if there is one."""
        response = self.response(frequencies)
        if not self.is_one_sided:
            return np.abs(response / math.prod(map(_nominal_gain, self.stages)))
        output = response if self.is_complex else self.center_gain + 1j * response
        return np.abs(output) / (2 * self.center_gain)

    def group_delay(self, frequencies: Floats) -> Floats:
        return analysis.group_delay(self.source, frequencies)

    def image_attenuation(self, frequencies: Floats) -> Floats:
        return analysis.image_attenuation(self.taps, frequencies, self.center_gain)

    @property
    def has_linear_phase(self) -> bool:
        return not any(map(is_power_complementary, self.stages))

    @property
    def ripples_as_it_leaks(self) -> bool:
        """As one half-band or Hilbert stage does."""
        single = self.halvings == 1 and not self.stopband
        return single and self.has_linear_phase and not self.is_complex

    def grid(self, low: float, high: float) -> Floats:
        """Return enough frequencies to draw every lobe."""
        span = 2 * analysis.delay(self.stages)
        # Each stage of a cascade has its detail an octave below that of the one before.
        tops = [low + (high - low) / 2**stage for stage in range(self.halvings)]
        count = _POINTS_PER_TAP * span * (high - low)
        count = int(np.clip(count, _FEWEST_POINTS, _MOST_POINTS // len(tops)))
        return np.unique(np.concatenate([np.linspace(low, top, count) for top in tops]))


class _Pairs(Design):
    """Stages of which some are all-pass pairs."""

    def __init__(self, label: str, source: list[Any], center_gain: float) -> None:
        super().__init__(label, source, center_gain)
        first = source[0]
        self.is_one_sided = isinstance(first, AllpassPair) and first.hilbert
        if isinstance(first, AllpassPair) and first.passband:
            self.fs = first.fs
            if len(source) == 1:
                cycles = first.passband / first.fs
                self.usual_band = (None, 0.25 - cycles) if first.hilbert else (cycles, None)

    def _numbers(self) -> list[AnyTaps]:
        return [getattr(stage, "coefficients", stage) for stage in self.source]

    def _sizes(self, lengths: str) -> str:
        return f"{lengths} coefficients"

    def gain(self, frequencies: Floats) -> Floats:
        return np.abs(self.response(frequencies)) / (2 if self.is_one_sided else 1)

    def image_attenuation(self, frequencies: Floats) -> Floats:
        return decibels(self.gain(frequencies) + 1e-30) - decibels(self.gain(-frequencies) + 1e-30)

    @property
    def has_linear_phase(self) -> bool:
        return False

    def grid(self, low: float, high: float) -> Floats:
        # The lobes of a pair crowd towards its transition bands.
        near = np.geomspace(1e-7, 0.25, _FEWEST_POINTS)
        places = (0, 0.5, -0.5) if self.is_one_sided else (0.25 / 2 ** (self.halvings - 1),)
        crowded = np.concatenate([place + side * near for place in places for side in (-1, 1)])
        return np.union1d(super().grid(low, high), crowded[(crowded > low) & (crowded < high)])


class _Planned(Design):
    def __init__(self, label: str, plan: Plan, center_gain: float) -> None:
        super().__init__(label or f"{len(plan.stages)} stages", plan, center_gain)
        self.fs = max(plan.in_rate, plan.out_rate)
        self.passband, self.stopband = plan.passband, plan.stopband
        self.attenuation_db = plan.attenuation_db
        self.off_centre_band = plan.band if sum(plan.band) else None
        self.halvings = max(math.ceil(math.log2(self.fs / plan.stopband)) - 1, 1)

    def _numbers(self) -> list[AnyTaps]:
        return [stage.taps for stage in self.source.stages] or [np.ones(1)]

    @property
    def has_linear_phase(self) -> bool:
        return all(stage.has_linear_phase for stage in self.source.stages)

    def response(self, frequencies: Floats) -> AnyTaps:
        return analysis.cascade_response(self.source, frequencies * (self.fs or 1))

    def gain(self, frequencies: Floats) -> Floats:
        return np.abs(self.response(frequencies))

    def group_delay(self, frequencies: Floats) -> Floats:
        return analysis.group_delay(self.source, frequencies * (self.fs or 1))


def _nominal_gain(taps: AnyTaps) -> float:
    try:
        return float(2 * halfband_taps(taps)[taps.size // 2])
    except ValueError:
        return 1.0


def labelled(designs: Designs, center_gain: CenterGains = 1.0) -> list[Design]:
    named = designs if isinstance(designs, Mapping) else {"": designs}
    if not named:
        raise ValueError("there is nothing to plot: give taps, or a dict of label: taps")
    result: list[Design] = []
    for label, source in named.items():
        gain = center_gain.get(label, 1.0) if isinstance(center_gain, Mapping) else center_gain
        gain = positive("center_gain", gain)
        if isinstance(source, Plan):
            result.append(_Planned(str(label), source, gain))
            continue
        stages = stages_or_pairs(source)
        kind = _Pairs if any(isinstance(stage, AllpassPair) for stage in stages) else Design
        result.append(kind(str(label), stages, gain))
    return result


def own_band(
    filters: list[Design], passband: float | None, edge: float | None, fs: float
) -> tuple[float | None, float | None]:
    """Return `passband` and `edge`, or if neither is given, what the first design knows."""
    if passband is None and edge is None:
        rate = own_rate(filters, fs)
        passband, edge = (cycles and cycles * rate for cycles in filters[0].usual_band)
    return filters[0].passband if passband is None else passband, edge


def own_rate(filters: list[Design], fs: float) -> float:
    """Return `fs`, or if that is left at 1, the rate that the designs know."""
    rate = positive("fs", fs)
    return next((design.fs for design in filters if design.fs), rate) if rate == 1 else rate
