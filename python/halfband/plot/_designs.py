"""What the plots need to know about each filter."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import analysis
from .._arguments import AnyTaps, positive, stage_list
from .._structure import halfband_taps
from ..analysis._image import is_antisymmetric
from ..analysis._peaks import Floats

Designs = ArrayLike | Sequence[ArrayLike] | Mapping[str, Any]
CenterGains = float | Mapping[str, float]

_POINTS_PER_TAP = 16
_FEWEST_POINTS, _MOST_POINTS = 2048, 1 << 17


class Design:
    """A labelled filter or cascade. Frequencies are in cycles per input sample."""

    def __init__(self, label: str, stages: list[AnyTaps], center_gain: float) -> None:
        self.label, self.stages, self.center_gain = label, stages, center_gain
        self.taps = stages[0]
        self.is_complex = np.iscomplexobj(self.taps)
        self.is_one_sided = len(stages) == 1 and (self.is_complex or is_antisymmetric(self.taps))

    def gain(self, frequencies: Floats) -> Floats:
        """Return the gain relative to the nominal one; of the complex output, if there is one."""
        response = analysis.cascade_response(self.stages, frequencies)
        if not self.is_one_sided:
            return np.abs(response / math.prod(map(_nominal_gain, self.stages)))
        output = response if self.is_complex else self.center_gain + 1j * response
        return np.abs(output) / (2 * self.center_gain)

    def grid(self, low: float, high: float) -> Floats:
        """Return enough frequencies to draw every lobe."""
        span = 2 * analysis.delay(self.stages)
        # Each stage of a cascade has its detail an octave below that of the one before.
        tops = [low + (high - low) / 2**stage for stage in range(len(self.stages))]
        count = _POINTS_PER_TAP * span * (high - low)
        count = int(np.clip(count, _FEWEST_POINTS, _MOST_POINTS // len(tops)))
        return np.unique(np.concatenate([np.linspace(low, top, count) for top in tops]))


def _nominal_gain(taps: AnyTaps) -> float:
    try:
        return float(2 * halfband_taps(taps)[taps.size // 2])
    except ValueError:
        return 1.0


def labelled(designs: Designs, center_gain: CenterGains = 1.0) -> list[Design]:
    named = designs if isinstance(designs, Mapping) else {"": designs}
    if not named:
        raise ValueError("there is nothing to plot: give taps, or a dict of label: taps")
    result = []
    for label, taps in named.items():
        gain = center_gain.get(label, 1.0) if isinstance(center_gain, Mapping) else center_gain
        stages = stage_list(taps)
        if not label:
            lengths = " + ".join(str(stage.size) for stage in stages)
            label = f"{lengths} taps" if len(stages) <= 6 else f"{len(stages)} stages"
        result.append(Design(str(label), stages, positive("center_gain", gain)))
    return result
