"""Fixed-point and multiplierless taps: presets, rounding, signed digits and a search."""

from ._digits import csd, shifts_and_adds
from ._presets import preset
from ._quantize import quantize
from ._search import search
from ._taps import AnalyticArguments, FixedHalfband, FixedHilbert, FixedTaps, from_integers

__all__ = [
    "AnalyticArguments",
    "FixedHalfband",
    "FixedHilbert",
    "FixedTaps",
    "csd",
    "from_integers",
    "preset",
    "quantize",
    "search",
    "shifts_and_adds",
]
