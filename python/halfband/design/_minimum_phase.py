"""The spectral factor of a raised half-band, after Smith and Barnwell (1984) and Mintzer (1985)."""

from __future__ import annotations

import math

import numpy as np

from .._arguments import band_edge, positive
from .._errors import SettingError, refusal
from .._response.peaks import maximum
from .._response.spectrum import Spectrum, decibels
from .._structure import Taps
from .._suggestions import with_tried_suggestions
from ..analysis import stopband_attenuation
from . import _limits
from ._halfband.goal import STOPBAND
from ._halfband.methods import METHODS
from ._halfband.search import Search

# The half-band needs twice the decibels, and float64 resolves it to a little past 200.
_MOST_DB = 103.0
_MOST_PAIRS = 1024
# Raising it by this much more than its ripple moves its zeros off the circle, where the logarithm
# of its response would have no bound. It costs 0.04 dB.
_EXTRA_LIFT = 0.02
_BINS_PER_TAP = 512


@with_tried_suggestions
def minimum_phase(*, passband: float, attenuation_db: float, fs: float = 1.0) -> Taps:
    """Return the shortest power-complementary low-pass of minimum phase, for a ratio of two.

    It delays far less than a half-band does. ``band_split`` and ``band_merge`` with these taps
    give back the signal exactly, and the decimators and interpolators run them too.

    Parameters
    ----------
    passband : float
        Passband edge in the units of `fs`, in (0, fs/4).
    attenuation_db : float
        Least attenuation in dB, in (0, 103], from ``fs/2 - passband`` to ``fs/2``.
    fs : float
        The higher sample rate.

    Returns
    -------
    ndarray
        An even number of taps, at most 2048, with unit gain.

    Raises
    ------
    SettingError
        If the specification cannot be met. It suggests settings that can.

    Examples
    --------
    >>> taps = minimum_phase(passband=0.2, attenuation_db=80)
    >>> taps.size % 2, round(float(taps @ taps), 6)
    (0, 0.5)
    """
    rate = positive("fs", fs)
    edge, wanted = band_edge("passband", passband, rate), _limits.attenuation(attenuation_db)
    if wanted > _MOST_DB:
        rule = (
            f"must be {_MOST_DB:g} dB at most for minimum phase, whose square must fit in float64"
        )
        raise refusal("attenuation_db", wanted, rule, _MOST_DB)
    # Raised by its ripple and scaled back, the half-band peaks at twice that in its stop band.
    power = 10 ** (-wanted / 10)
    ripple = power / max((2 + _EXTRA_LIFT) * 1.001 - 2 * (1 + _EXTRA_LIFT) * power, 1)
    method = METHODS["equiripple"]._replace(most_taps=4 * _MOST_PAIRS - 1)
    search = Search(method, stopband_attenuation)
    pairs = search.fewest_pairs(edge, -20 * math.log10(ripple))
    if pairs is None:
        widest = search.estimate_passband(_MOST_PAIRS * 9 // 10, -20 * math.log10(ripple))
        fault = f"{wanted:g} dB in this band needs over {2 * _MOST_PAIRS} minimum-phase taps"
        raise SettingError("passband", passband, fault, [STOPBAND.setting(widest, rate)])
    taps = _spectral_factor(search.trial(pairs, edge).taps)
    spectrum = Spectrum(taps)
    reached = -decibels(maximum(lambda f: np.abs(spectrum(f)), 0.5 - edge, 0.5, taps.size))
    if not reached >= wanted:
        problem = f"this design reaches only {reached:.2f} dB"
        raise SettingError("passband", passband, problem, [STOPBAND.setting(0.99 * edge, rate)])
    return taps


def _spectral_factor(halfband: Taps) -> Taps:
    spectrum = Spectrum(halfband)
    dip = maximum(lambda f: -spectrum(f).real, 0.25, 0.5, halfband.size)
    lift = (1 + _EXTRA_LIFT) * max(dip, 0)
    bins = 1 << (_BINS_PER_TAP * halfband.size).bit_length()
    centred = np.roll(np.pad(halfband, (0, bins - halfband.size)), -(halfband.size // 2))
    power = (np.fft.rfft(centred).real + lift) / (1 + 2 * lift)
    return taps_of_power(np.maximum(power, 1e-14), (halfband.size + 1) // 2)


def taps_of_power(power: Taps, ntaps: int) -> Taps:
    """Return the minimum-phase taps for a power spectrum, by folding its cepstrum forwards."""
    cepstrum = np.fft.irfft(np.log(power) / 2)
    cepstrum[1 : cepstrum.size // 2] *= 2
    cepstrum[cepstrum.size // 2 + 1 :] = 0
    return np.fft.irfft(np.exp(np.fft.rfft(cepstrum)))[:ntaps]
