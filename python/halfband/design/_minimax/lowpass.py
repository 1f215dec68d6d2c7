"""The shortest low-pass that meets a mask, and evens out the droop of other stages."""

from __future__ import annotations

import math
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import NamedTuple

import numpy as np

from ..._response.peaks import Curve, Floats, maximum
from ..._response.spectrum import Spectrum
from ..._structure import MAX_TAPS, Taps
from ..._suggestions import skip_if_on_trial
from .._halfband.search import first_true
from .remez import Band, NoConvergence, minimax
from .two_band import best_start

# The exchange takes seconds past this, and a window does nearly as well with an FFT to run it.
_MOST_EQUIRIPPLE_TAPS = 1501
_QUICK_TAPS = 400
# Past this, float64 cannot level the two bands against each other.
_LARGEST_WEIGHT = 1e4
_DB_PER_TAP = 14.6  # Times the transition, by Kaiser's estimate.


class Mask(NamedTuple):
    """In cycles per tap. The taps times `droop` must be within `ripple` of 1 in the passband."""

    passband: float
    stopband: float
    ripple: float
    leak: float
    droop: Curve
    stop_weight: Curve


def estimated_taps(transition: float, ripple: float, leak: float) -> float:
    """Kaiser's formula for an equiripple low-pass."""
    return max(-10 * math.log10(ripple * leak) - 13, 8) / (_DB_PER_TAP * transition)


def windowed_taps(transition: float, ripple: float, leak: float) -> float:
    """A window strays as much in its passband as it leaks, so the stricter of the two counts."""
    least = min(ripple, leak)
    return estimated_taps(transition, least, least) * 1.07


def shortest_lowpass(mask: Mask) -> Taps | None:
    """Return an odd number of taps, or None if the limit is too few."""
    mask = mask._replace(
        # The exchange needs a stop band of some width.
        stopband=min(mask.stopband, max(0.499, 0.45 + mask.passband / 10)),
        ripple=min(mask.ripple, _LARGEST_WEIGHT * mask.leak),
    )
    transition = mask.stopband - mask.passband
    guess = estimated_taps(transition, mask.ripple, mask.leak)
    if guess > _QUICK_TAPS and windowed_taps(transition, mask.ripple, mask.leak) < 0.9 * MAX_TAPS:
        skip_if_on_trial()
    if guess <= _MOST_EQUIRIPPLE_TAPS:
        with suppress(NoConvergence):
            if (taps := _search(_equiripple, mask, guess, 1.5 * guess + 16)) is not None:
                return taps
    guess = windowed_taps(transition, mask.ripple, mask.leak)
    if guess > MAX_TAPS:
        return None
    return _search(_windowed, mask, guess, min(1.5 * guess + 16, MAX_TAPS), 1 + int(guess / 200))


def _search(
    design: Callable[[int, Mask], Taps], mask: Mask, guess: float, most: float, stride: int = 1
) -> Taps | None:
    """Try the lengths ``2 * stride * k + 1``."""

    @cache
    def trial(k: int) -> tuple[Taps, float]:
        taps = design(2 * stride * k + 1, mask)
        return taps, _excess_db(taps, mask)

    last = int(most - 1) // (2 * stride)
    start = min(max(round(guess / 2 / stride), 1), last)
    db_per_step = 2 * stride * _DB_PER_TAP * (mask.stopband - mask.passband)
    start += int(np.clip(round(trial(start)[1] / db_per_step), -start // 4, start // 4))
    found = first_true(lambda k: trial(k)[1] <= 0, start, 1, last)
    return None if found is None else trial(found)[0]


def _excess_db(taps: Taps, mask: Mask) -> float:
    spectrum = Spectrum(taps)

    def passing(f: Floats) -> Floats:
        return np.abs(spectrum(f).real * mask.droop(f) - 1) / mask.ripple

    def leaking(f: Floats) -> Floats:
        return np.abs(spectrum(f)) * mask.stop_weight(f) / mask.leak

    worst = maximum(passing, 0, mask.passband, taps.size)
    return 20 * math.log10(max(worst, maximum(leaking, mask.stopband, 0.5, taps.size)))


def _equiripple(ntaps: int, mask: Mask) -> Taps:
    bands = [
        Band(0.0, mask.passband, lambda f: 1 / mask.droop(f), mask.droop),
        Band(mask.stopband, 0.5, 0.0, lambda f: mask.stop_weight(f) * mask.ripple / mask.leak),
    ]
    return minimax(ntaps, bands, best_start(ntaps, bands)[1], converged=2e-3)


def _windowed(ntaps: int, mask: Mask) -> Taps:
    """A Kaiser window on the ideal response, which here is the droop's inverse."""
    from scipy.signal import kaiser_beta  # Slow to import, and most designs do not need it.

    cutoff = (mask.passband + mask.stopband) / 2
    times = np.arange(ntaps) - ntaps // 2
    # The correction fades out smoothly past the cutoff, so a finite transform gives its taps.
    frequencies = np.fft.rfftfreq(1 << (8 * ntaps).bit_length(), 1.0)
    # Where the others are flat to the edge, what follows is their transition, not a droop.
    droops = abs(mask.droop(np.array([mask.passband]))[0] - 1) > mask.ripple
    wanted = 1 / mask.droop(np.minimum(frequencies, cutoff if droops else mask.passband))
    correction = np.fft.irfft((wanted - wanted[-1]) * (frequencies < cutoff))[times]
    ideal = wanted[-1] * 2 * cutoff * np.sinc(2 * cutoff * times) + correction
    level_db = 2 - 20 * math.log10(min(mask.ripple, mask.leak))
    taps = ideal * np.kaiser(ntaps, kaiser_beta(level_db))
    return (taps + taps[::-1]) / 2
