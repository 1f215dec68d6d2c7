"""The band that a filter was evidently made for, found from its ripple."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from .._arguments import centred_taps, positive
from .._response.stages import turning_points
from ._lowpass import passband_edge

# Shallower turns of the response are rounding noise, as on a maximally flat filter.
_NOISE = 1e-12


def designed_passband(taps: ArrayLike, fs: float = 1.0) -> float | None:
    """Return where a half-band's error outgrows its ripple, in the units of `fs`.

    For an equiripple filter this is the edge it was designed for. None if there is no ripple.
    """
    unit, fs = centred_taps(taps), positive("fs", fs)
    frequencies, amplitudes = turning_points(unit)
    if frequencies.size < 2:
        return None
    ripple = np.abs(amplitudes - 1).max()
    if not _NOISE < ripple < 0.5:
        return None
    # The grid may pass just beside the highest peak.
    attenuation_db = -20 * math.log10(ripple / 2 * (1 + 1e-3))
    return passband_edge(unit, attenuation_db, fs) or None
