"""Figures of one half-band low-pass."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from .._allpass import AllpassPair
from .._arguments import band_edge, centred_taps, positive
from .._plan import Plan
from .._response.cascade import gains_of_halvings
from .._response.peaks import maximum, reach
from .._response.spectrum import Spectrum, decibels
from .._response.stages import StageLike
from .._structure import Taps, real_taps
from ._cascade import alias_attenuation, cascade_ripple


def stopband_attenuation(
    taps: StageLike | Plan, passband: float | None = None, fs: float = 1.0
) -> float:
    """Return the least attenuation in dB from ``fs/2 - passband`` to ``fs/2``.

    Parameters
    ----------
    taps : array_like
        Half-band taps at any scale: the figure is relative to twice the centre tap. Minimum-phase
        taps and all-pass pairs have unit gain, and a plan needs no other argument.
    passband : float
        Passband edge in the units of `fs`, in (0, fs/4).
    fs : float
        The sample rate.

    Examples
    --------
    >>> round(stopband_attenuation([1, 2, 1], 1 / 6), 2)  # The gain at fs/3 is 1/4.
    12.04
    """
    if isinstance(taps, Plan):
        return alias_attenuation(taps)
    (gain,) = gains_of_halvings([_one_stage(taps)])
    edge = band_edge("passband", passband, positive("fs", fs))
    return -float(
        decibels(maximum(lambda f: np.abs(gain(0.5 - f)), 0, edge, math.ceil(gain.seconds)))
    )


def passband_ripple(
    taps: StageLike | Plan, passband: float | None = None, fs: float = 1.0
) -> float:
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
    if isinstance(taps, Plan):
        return cascade_ripple(taps, passband)
    return cascade_ripple([_one_stage(taps)], passband, fs)


def _one_stage(taps: StageLike) -> Taps | AllpassPair:
    return taps if isinstance(taps, AllpassPair) else real_taps(taps)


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
