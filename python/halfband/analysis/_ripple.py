"""The band that a filter was evidently made for, found from its ripple."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from .._arguments import centred_taps, positive
from .._structure import Taps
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


def turning_points(halfband: Taps) -> tuple[Taps, Taps]:
    """Return the frequencies below fs/4 where the filtering branch turns, and its amplitudes."""
    size = 1 << max(12, min(21, (256 * halfband.size).bit_length()))
    side = np.concatenate([[0.0], halfband[halfband.size // 2 + 1 :]])
    amplitude = 4 * np.fft.rfft(side, size).real[: size // 4 + 1]
    rising = np.diff(amplitude) > 0
    turns = np.concatenate([[0], 1 + np.flatnonzero(rising[1:] != rising[:-1])])
    return turns / size, amplitude[turns]
