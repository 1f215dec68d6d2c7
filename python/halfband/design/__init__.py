"""Design filters from a specification. Every design is measured before it is returned.

Taps are full-length arrays in convolution order. Frequencies are in the units of ``fs`` and
attenuations are positive dB.
"""

from ._cascade import cascade
from ._convert import halfband_from_hilbert, hilbert_from_halfband
from ._specified import halfband, hilbert

__all__ = [
    "cascade",
    "halfband",
    "halfband_from_hilbert",
    "hilbert",
    "hilbert_from_halfband",
]
