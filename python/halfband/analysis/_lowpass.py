"""Figures of one half-band low-pass."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from .._arguments import band_edge, centred_taps, positive
from ._peaks import maximum, reach
from ._spectrum import Spectrum, decibels


def stopband_attenuation(taps: ArrayLike, passband: float, fs: float = 1.0) -> float:
    """Return the least attenuation in dB from ``fs/2 - passband`` to ``fs/2``.

    Parameters
    ----------
    taps : array_like
        Half-band taps at any scale: the figure is relative to twice the centre tap.
    passband : float
        Passband edge in the units of `fs`, in (0, fs/4).
    fs : float
        The sample rate.

    Examples
    --------
    >>> round(stopband_attenuation([1, 2, 1], 1 / 6), 2)  # The gain at fs/3 is 1/4.
    12.04
    """
    values = centred_taps(taps)
    edge = band_edge("passband", passband, positive("fs", fs))
    spectrum = Spectrum(values)
    return -float(decibels(maximum(lambda f: np.abs(spectrum(0.5 - f)), 0, edge, values.size)))


def passband_ripple(taps: ArrayLike, passband: float, fs: float = 1.0) -> float:
    """Return the largest departure in dB, up or down, of the gain from 0 Hz to `passband`.

    Parameters
    ----------
    taps : array_like
        Half-band taps at any scale: the departure is from twice the centre tap.
    passband : float
        Passband edge in the units of `fs`, in (0, fs/4).
    fs : float
        The sample rate.

    Examples
    --------
    >>> round(passband_ripple([1, 2, 1], 1 / 6), 2)  # The gain at fs/6 is 3/4.
    2.5
    """
    values = centred_taps(taps)
    edge = band_edge("passband", passband, positive("fs", fs))
    spectrum = Spectrum(values)
    return maximum(lambda f: np.abs(decibels(spectrum(f))), 0, edge, values.size)


def passband_edge(taps: ArrayLike, attenuation_db: float, fs: float = 1.0) -> float:
    """Return the widest passband whose stop band holds `attenuation_db`, or 0 if none does.

    Parameters
    ----------
    taps : array_like
        Half-band taps at any scale.
    attenuation_db : float
        In dB (> 0), relative to twice the centre tap.
    fs : float
        The sample rate, whose units the result has.

    Examples
    --------
    >>> round(passband_edge([1, 2, 1], 12.0412, fs=48000))
    8000
    """
    values = centred_taps(taps)
    limit = 10 ** (-positive("attenuation_db", attenuation_db) / 20)
    spectrum = Spectrum(values)
    return positive("fs", fs) * reach(lambda f: np.abs(spectrum(0.5 - f)), limit, 0.25, values.size)
