"""A first stage that lowers the rate many times over, with a few multiplications for each input.

It only has to keep aliases out of the channel, so it stops a narrow band around each multiple of
its output rate and leaves the rest free, after Crochiere and Rabiner. Its gain is a polynomial in
the cosine of frequency. Of all that are 1 at 0 Hz, the one with the least energy in the bands is a
sum of the polynomials that are orthogonal there, so one recurrence gives it for every length.
Lawson's reweighting then levels its peaks. Frequencies are in cycles per output sample.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cache
from itertools import islice
from typing import NamedTuple

import numpy as np

from ..._response.peaks import Floats
from ..._structure import Taps
from .._halfband.search import first_true

# Below 4 half-bands are as cheap, and above 64 there is little left to save.
_FACTORS = range(4, 65)
# Where neighbours cost about the same, those that tend to divide a radio's rate stand for all.
_USUAL_FACTORS = {*range(4, 17), 18, 20, 24, 25, 28, 32, 36, 40, 45, 50, 56, 64}
_MOST_TAPS_PER_INPUT = 8
# A later stage makes it up, and thereby raises the aliases of all others as much.
_MOST_DROOP_DB = 2.5
# Chebyshev's nodes, which crowd towards the edges of a band as its peaks do.
_ACROSS_A_BAND = np.cos(np.linspace(0, np.pi, 25))
_LEVELLING_ROUNDS = 8
# About the least that those rounds gain, once there are more than two taps for each input.
_LEVELLING_DB = 1.5


class Comb(NamedTuple):
    """Its size and its loss at the edge of the passband are estimates, for pricing it."""

    factor: int
    half_width: float
    size: int
    droop_db: float

    def shortest_taps(self, leak: float) -> Taps | None:
        """Return an odd number of taps that leak no more, if there is room for them."""
        trial = cache(self._levelled)
        most = _MOST_TAPS_PER_INPUT * self.factor // 2
        degree = first_true(lambda degree: trial(degree)[0] <= leak, self.size // 2, 1, most)
        if degree is None:
            return None
        taps = np.roll(np.fft.irfft(trial(degree)[1], 2 * degree + 1), degree)
        return (taps + taps[::-1]) / 2

    def _levelled(self, degree: int) -> tuple[float, Floats]:
        """Return the leak, and the spectrum of the taps."""
        bins = np.fft.rfftfreq(2 * degree + 1, 1 / self.factor)
        cosines, weights = _grid(self.factor, self.half_width, bins)
        rounds = []
        for _ in range(_LEVELLING_ROUNDS):
            gain = next(islice(_least_squares(cosines, weights), degree, None))
            leaks = np.abs(gain[bins.size :])
            rounds.append((float(leaks.max()), gain[: bins.size]))
            # Some weight stays near the zeros, or the next round would move them too far.
            weights[bins.size :] *= leaks / leaks.max() + 0.1
        return min(rounds, key=lambda found: found[0])


def useful_combs(
    passband: float, stopband: float, attenuation_db: float, most: float, whole: int
) -> Iterator[Comb]:
    """Yield combs for factors below `most`: the usual ones, and those that divide `whole`.

    Here the edges are in cycles per input sample.
    """
    for factor in _FACTORS:
        if factor >= most or factor * stopband >= 0.25:
            return
        if factor in _USUAL_FACTORS or whole % factor == 0:
            comb = _estimate(factor, factor * passband, factor * stopband, attenuation_db)
            if comb is None:
                return
            yield comb


def _estimate(factor: int, passband: float, stopband: float, attenuation_db: float) -> Comb | None:
    edges = np.array([0, passband, stopband])
    gains = _least_squares(*_grid(factor, stopband, edges))
    for degree, gain in enumerate(islice(gains, _MOST_TAPS_PER_INPUT * factor // 2)):
        if gain[2] < 10 ** (-_MOST_DROOP_DB / 20):
            break
        leak = 10 ** ((_LEVELLING_DB * (degree >= factor) - attenuation_db) / 20)
        if degree and np.abs(gain[edges.size :]).max() <= leak * gain[1]:
            return Comb(factor, stopband, 2 * degree + 1, -20 * math.log10(gain[1]))
    return None


def _grid(factor: int, half_width: float, others: Floats) -> tuple[Floats, Floats]:
    """Return the cosines and weights of some `others`, which have none, and then of the bands."""
    bands = np.add.outer(np.arange(1, factor // 2 + 1), half_width * _ACROSS_A_BAND).ravel()
    weights = np.r_[np.zeros(others.size), np.ones(bands.size)]
    return np.cos(2 * np.pi / factor * np.r_[others, bands]), weights


def _least_squares(x: Floats, weights: Floats) -> Iterator[Floats]:
    """Yield, for each degree from 0, the polynomial of least weighted energy that is 1 at x[0]."""
    before, current = np.zeros_like(x), np.ones_like(x) / math.sqrt(weights.sum())
    total, norm = np.zeros_like(x), 0.0
    while True:
        total += current[0] * current
        yield total / total[0]
        following = x * current - norm * before
        following -= (weights @ (following * current)) * current
        norm = math.sqrt(weights @ following**2)
        before, current = current, following / norm
