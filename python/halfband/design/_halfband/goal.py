"""How each kind of design names its band and is measured."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

from ..._arguments import band_edge, rounded
from ..._errors import Changes
from ..._structure import Taps
from ...analysis import stopband_attenuation, worst_image_attenuation
from .._convert import hilbert_from_halfband

_BELOW_A_QUARTER = math.nextafter(0.25, 0)


class Goal(NamedTuple):
    """The search works on half-band taps and their passband, in cycles per sample."""

    band_name: str
    measure: Callable[[Taps, float], float]

    def passband(self, band: object, fs: float) -> float:
        cycles = band_edge(self.band_name, band, fs)
        return min(self._mirror(cycles), _BELOW_A_QUARTER)

    def setting(self, passband: float, fs: float) -> Changes:
        """Return the argument, in few digits, that asks for this passband or a little less."""
        step = 10 ** math.floor(math.log10(fs * min(passband, 0.25 - passband)) - 2)
        rounding = math.ceil if self.band_name == "edge" else math.floor
        return {self.band_name: rounded(rounding(self._mirror(passband) * fs / step) * step, 15)}

    def _mirror(self, cycles: float) -> float:
        return 0.25 - cycles if self.band_name == "edge" else cycles


def _image_attenuation(taps: Taps, passband: float) -> float:
    edge = min(0.25 - passband, _BELOW_A_QUARTER)
    return worst_image_attenuation(hilbert_from_halfband(taps), edge)


STOPBAND = Goal("passband", stopband_attenuation)
IMAGE = Goal("edge", _image_attenuation)
# A decimator's alias over its wanted tone is the same ratio as a Hilbert transformer's image.
ALIAS = Goal("passband", _image_attenuation)
