"""Captures as radios and their programs save them, streamed in constant memory.

`open` gives one as an array that is read on demand. `convert` tunes, resamples or rewrites one, and
`measure` finds its image attenuation.
"""

from ._conversion.convert import Converted, convert
from ._conversion.options import MODES, USUAL_BANDWIDTH
from ._measure import Measured, measure
from ._recording import Recording, open

__all__ = [
    "MODES",
    "USUAL_BANDWIDTH",
    "Converted",
    "Measured",
    "Recording",
    "convert",
    "measure",
    "open",
]
