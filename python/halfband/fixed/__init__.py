"""Fixed-point and multiplierless taps: presets, rounding, signed digits and a search."""

from ._digits import csd, shifts_and_adds
from ._margin import design_for_rounding
from ._presets import preset
from ._quantize import quantize
from ._ripple import hilbert_gain
from ._search import search
from ._taps import AnalyticArguments, FixedHalfband, FixedHilbert, FixedTaps, from_integers

__all__ = [
    "AnalyticArguments",
    "FixedHalfband",
    "FixedHilbert",
    "FixedTaps",
    "csd",
    "design_for_rounding",
    "from_integers",
    "hilbert_gain",
    "preset",
    "quantize",
    "search",
    "shifts_and_adds",
]
