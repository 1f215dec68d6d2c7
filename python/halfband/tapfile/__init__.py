"""Read tap files as people have them, and write them for other tools."""

from ._contents import Contents
from ._readers.choose import read, read_contents
from ._readers.plan_json import holds_plan, read_plan
from ._readers.track import read_track
from ._unit_gain import UnitGain, load_halfband, load_hilbert, unit_gain
from ._writers.choose import SUFFIXES, write

__all__ = [
    "SUFFIXES",
    "Contents",
    "UnitGain",
    "holds_plan",
    "load_halfband",
    "load_hilbert",
    "read",
    "read_contents",
    "read_plan",
    "read_track",
    "unit_gain",
    "write",
]
