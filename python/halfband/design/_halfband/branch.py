"""The one problem behind every half-band and Hilbert design.

A half-band of ``4K − 1`` taps is a centre tap and a branch of ``2K`` symmetric taps, `K` pairs,
that runs at half the rate. The branch's amplitude should be 1 from 0 to twice the passband, and
half its error is the ripple in both bands (Vaidyanathan and Nguyen's half-band trick).
Passbands here are in cycles per sample of the half-band.
"""

from __future__ import annotations

import numpy as np

from ..._response.peaks import Floats
from ..._structure import Taps

# Well past the 180 dB that may be asked for, and well short of what float64 can resolve.
_CEILING_DB = 215.0
_NARROWEST_TRANSITION = 1e-6


def length(pairs: int) -> int:
    return 4 * pairs - 1


def halfband_from_branch(branch: Taps) -> Taps:
    taps = np.zeros(2 * branch.size - 1)
    taps[::2] = branch / 2
    taps[branch.size - 1] = 0.5
    return taps


def chebyshev_points(intervals: int, passband: float) -> Floats:
    """Return branch frequencies near the extrema of the best fit with `intervals` pairs."""
    angles = np.linspace(0, np.pi / 2, intervals + 1)
    points = np.arcsin(np.sin(2 * np.pi * passband) * np.sin(angles)) / np.pi
    points[-1] = 2 * passband
    return points


def attenuation_bound(pairs: int, passband: float) -> float:
    """Return a stop-band attenuation in dB that no half-band with `pairs` pairs exceeds.

    This is the levelled error on the Chebyshev points, whose barycentric weights are known.
    """
    terms = 1 / np.cos(np.pi * chebyshev_points(pairs, passband))
    terms[[0, -1]] /= 2
    error = abs(terms[::2].sum() - terms[1::2].sum()) / terms.sum()
    return float(-20 * np.log10(max(error / 2, 1e-15)))


def workable_passband(pairs: int, passband: float) -> float:
    """Return the nearest passband for which float64 can find the best filter.

    A filter far longer than its band needs would have an error below rounding, and arbitrary taps.
    It is given a wider band instead, which holds the one asked for.
    """
    narrow, wide = passband, 0.25 - _NARROWEST_TRANSITION / pairs
    if passband >= wide or attenuation_bound(pairs, passband) <= _CEILING_DB:
        return min(passband, wide)
    narrow = 0.0
    for _ in range(32):
        middle = (narrow + wide) / 2
        if attenuation_bound(pairs, middle) > _CEILING_DB:
            narrow = middle
        else:
            wide = middle
    return wide
