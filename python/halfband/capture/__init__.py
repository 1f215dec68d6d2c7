"""Captures as radios and their programs save them, streamed in constant memory.

`open` gives one as an array that is read on demand. `convert` tunes, resamples or rewrites one,
`scan` lists its signals, and `measure` finds its image attenuation.
"""

from ._conversion.convert import Converted, convert
from ._conversion.options import MODES, USUAL_BANDWIDTH
from ._measure import Measured, measure
from ._recording import Recording, open
from ._scan.scan import Scanned, scan
from ._scan.signals import Signal

__all__ = [
    "MODES",
    "USUAL_BANDWIDTH",
    "Converted",
    "Measured",
    "Recording",
    "Scanned",
    "Signal",
    "convert",
    "measure",
    "open",
    "scan",
]
