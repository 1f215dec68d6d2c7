"""Weighted equiripple low-passes: where the exchange starts, and the one for sideband filters."""

from __future__ import annotations

import numpy as np

from ..._response.peaks import Floats
from ..._structure import Taps
from .interpolation import Reference
from .remez import Band, gains_and_weights, minimax

# The smaller ripple is kept near this or above, where float64 can still level it.
_SMALLEST_RIPPLE = 1e-9
_NARROWEST_TRANSITION = 1e-4
_NARROWEST_PASSBAND = 1e-3


def quarter_band_lowpass(ntaps: int, transition: float, weight: float) -> Taps:
    """Return the minimax taps with the stop band's error weighted by `weight`.

    A filter far longer than its transition needs is given a narrower one, which holds the band
    asked for.
    """
    # The geometric mean of the two ripples is a little below exp(-π · ntaps · transition / 2).
    widest = -2 * np.log(_SMALLEST_RIPPLE * max(weight, 1 / weight) ** 0.5) / (np.pi * ntaps)
    transition = min(transition, widest, 0.25 - _NARROWEST_PASSBAND / ntaps)
    transition = max(transition, _NARROWEST_TRANSITION / ntaps)
    level, frequencies = best_start(ntaps, _bands(transition, weight))
    # That rule is too generous where the passband is narrow.
    while level / max(weight, 1) < _SMALLEST_RIPPLE / 1000:
        transition *= 0.95
        level, frequencies = best_start(ntaps, _bands(transition, weight))
    return minimax(ntaps, _bands(transition, weight), frequencies)


def _bands(transition: float, weight: float) -> list[Band]:
    return [Band(0.0, 0.25 - transition, gain=1.0), Band(0.25, 0.5, gain=0.0, weight=weight)]


def best_start(ntaps: int, bands: list[Band]) -> tuple[float, Floats]:
    """Return the guess at the extrema whose levelled error is highest, and that error.

    The guesses differ in how many extrema each band has, which the exchange is slow to correct.
    """
    count = (ntaps + 1) // 2 + 1
    edge, stop = bands[0].high, bands[1].low
    # Extrema are spread evenly over a wide band, and a narrow one gets more than its share.
    widths = np.sqrt([width * (width + stop - edge) for width in (edge, 0.5 - stop)])
    likeliest = round(count * widths[0] / widths.sum())
    starts = []
    for split in range(max(likeliest - 3, 1), min(likeliest + 4, count)):
        frequencies = _extrema_guess(ntaps, edge, stop, split, count - split)
        gains, weights = gains_and_weights(bands, frequencies)
        starts.append((Reference(ntaps, frequencies, weights).levelled_error(gains), frequencies))
    return max(starts, key=lambda start: start[0])


def _extrema_guess(
    ntaps: int, edge: float, stop: float, in_passband: int, in_stopband: int
) -> Floats:
    """Return points that are evenly spaced far from the transition and crowd at its edges."""

    def distances(width: float, count: int, short_of_end: float) -> Floats:
        steps = np.arange(count) / max(count - 1 + short_of_end, 1)
        return np.sqrt(transition**2 / 4 + steps**2 * width * (width + transition)) - transition / 2

    transition = stop - edge
    # An even length has a fixed null at fs/2, so its last extremum is half a step short of it.
    stopband = stop + distances(0.5 - stop, in_stopband, 0.0 if ntaps % 2 else 0.5)
    passband = edge - distances(edge, in_passband, 0.0)[::-1]
    return np.r_[np.clip(passband, 0, edge), np.clip(stopband, stop, 0.5)]
