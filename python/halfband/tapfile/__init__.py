"""Read tap files as people have them, and write them for other tools."""

from ._contents import Contents
from ._reader import read, read_contents
from ._unit_gain import load_halfband, load_hilbert
from ._writer import SUFFIXES, write

__all__ = [
    "SUFFIXES",
    "Contents",
    "load_halfband",
    "load_hilbert",
    "read",
    "read_contents",
    "write",
]
