"""Design filters from a specification, and measure them against it before they are returned.

Taps are full-length arrays in convolution order. Frequencies are in the units of ``fs`` and
attenuations are positive dB.
"""

from .._allpass import AllpassPair
from .._plan import Plan, Stage
from ._cascade import cascade
from ._convert import halfband_from_hilbert, hilbert_from_halfband
from ._elliptic import iir_halfband, iir_hilbert
from ._limits import FLOAT32_ATTENUATION_DB
from ._minimum_phase import minimum_phase
from ._mollova import differentiating_hilbert, ls_differentiator, ls_hilbert
from ._planner.channel import channel
from ._planner.resampler import resampler
from ._sideband import fractional_hilbert, sideband, sideband_from_hilbert
from ._specified import halfband, hilbert

__all__ = [
    "FLOAT32_ATTENUATION_DB",
    "AllpassPair",
    "Plan",
    "Stage",
    "cascade",
    "channel",
    "differentiating_hilbert",
    "fractional_hilbert",
    "halfband",
    "halfband_from_hilbert",
    "hilbert",
    "hilbert_from_halfband",
    "iir_halfband",
    "iir_hilbert",
    "ls_differentiator",
    "ls_hilbert",
    "minimum_phase",
    "resampler",
    "sideband",
    "sideband_from_hilbert",
]
