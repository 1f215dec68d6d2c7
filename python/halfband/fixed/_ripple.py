"""The gain and band that a filter was evidently made for, found from its ripple."""

from __future__ import annotations

import math

import numpy as np

from .. import analysis, design
from .._structure import Taps

# Shallower turns of the response are rounding noise, as on a maximally flat filter.
_NOISE = 1e-12


def passband_of(halfband: Taps) -> float | None:
    """Return where a half-band's error outgrows its ripple, in cycles per sample.

    For an equiripple filter this is the edge it was designed for. None if there is no ripple.
    """
    unit = halfband / (2 * halfband[halfband.size // 2])
    frequencies, amplitudes = _turning_points(unit)
    if frequencies.size < 2:
        return None
    ripple = np.abs(amplitudes - 1).max()
    if not _NOISE < ripple < 0.5:
        return None
    # The grid may pass just beside the highest peak.
    attenuation_db = -20 * math.log10(ripple / 2 * (1 + 1e-3))
    return analysis.passband_edge(unit, attenuation_db) or None


def hilbert_gain(hilbert: Taps) -> float:
    """Return the centre gain that suits Hilbert taps of any scale, negative for the opposite sign.

    A power of two that lies within the ripple is taken to be the scale that the designer used.
    """
    largest = np.abs(hilbert).max()
    _, amplitudes = _turning_points(design.halfband_from_hilbert(hilbert / largest))
    sign = math.copysign(1, amplitudes[0])
    amplitudes = sign * amplitudes * largest
    if amplitudes[0] < amplitudes.max() / 10 or amplitudes[0] == 0:
        raise ValueError(
            "the taps have a Hilbert transformer's symmetry but next to no gain at fs/4; "
            "other filters fit GNU Radio's fir_filter blocks"
        )
    # A band-pass transformer has stop-band ripple too.
    in_band = amplitudes[np.logical_and.accumulate(amplitudes > amplitudes[0] / 10)]
    low, high = in_band.min(), in_band.max()
    power_of_two = 2.0 ** math.floor(math.log2(high * (1 + 1e-6)))
    # Three taps have one peak and no trough: an equiripple design leaves that peak above 1.
    designed_peak = hilbert.size <= 5 and power_of_two == 1
    if power_of_two >= low * (1 - 1e-6) or designed_peak:
        return sign * power_of_two
    return sign * float(low + high) / 2


def _turning_points(halfband: Taps) -> tuple[Taps, Taps]:
    """Return the frequencies below fs/4 where the filtering branch turns, and its amplitudes."""
    size = 1 << max(12, min(21, (256 * halfband.size).bit_length()))
    side = np.concatenate([[0.0], halfband[halfband.size // 2 + 1 :]])
    amplitude = 4 * np.fft.rfft(side, size).real[: size // 4 + 1]
    rising = np.diff(amplitude) > 0
    turns = np.concatenate([[0], 1 + np.flatnonzero(rising[1:] != rising[:-1])])
    return turns / size, amplitude[turns]
