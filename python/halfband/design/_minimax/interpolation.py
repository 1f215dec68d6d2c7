"""Symmetric taps whose response passes through given points, in O(n²) time and O(n) memory.

The amplitude of symmetric taps is a polynomial in ``sin²(πf)``, times ``cos(πf)`` if the length is
even. Lagrange's formula in its first barycentric form gives that polynomial on an FFT grid.
Carrying it across a transition band magnifies rounding by about the filter's attenuation, which
is what stops the usual Parks-McClellan programs. Here only the remaining error is interpolated,
and again until it is gone, so the loss falls on a quantity that is already small.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..._response.peaks import Floats
from ..._response.spectrum import Spectrum
from ..._structure import Taps

ROUNDING = 2e-14
"""The error below which a float64 response of unit size says nothing."""

_MOST_PASSES = 6
_BLOCK_ELEMENTS = 1 << 16
_GOLDEN_RATIO = (1 + 5**0.5) / 2


class Reference:
    """Rising frequencies, one more than a symmetric filter of `ntaps` has free taps."""

    def __init__(self, ntaps: int, frequencies: Floats, weights: Floats | float = 1.0) -> None:
        self._ntaps = ntaps
        # A scattered order and an interval of length 4 keep the long products within range.
        self._order = np.argsort(np.arange(frequencies.size) * _GOLDEN_RATIO % 1)
        self._stretch = 4 / np.sin(np.pi * frequencies[-1]) ** 2
        self._frequencies = frequencies[self._order]
        self._nodes = self._abscissae(self._frequencies)
        self._ripple = ((-1.0) ** np.arange(frequencies.size) / weights)[self._order]
        products = np.concatenate([gaps.prod(axis=1) for gaps in self._gaps(self._nodes, 1.0)])
        self._barycentric = 1 / (products * self._fixed_factor(self._frequencies))

    def levelled_error(self, targets: Floats) -> float:
        """Return the weighted error that alternates here. No filter of this length has less."""
        return abs(self._level(targets[self._order]))

    def fit(self, targets: Floats, start: Taps | None = None) -> tuple[Taps, Spectrum]:
        """Return the taps whose weighted error alternates in sign at one size on these points."""
        taps = np.zeros(self._ntaps) if start is None else start
        targets = targets[self._order]
        for remaining in reversed(range(_MOST_PASSES)):
            spectrum = Spectrum(taps)
            error = targets - spectrum(self._frequencies).real
            level = self._level(error)
            error -= level * self._ripple
            if not remaining or np.abs(error).max() <= max(1e-7 * abs(level), ROUNDING):
                break
            taps = taps + self._taps_through(error)
        return taps, spectrum

    def _level(self, values: Floats) -> float:
        return float(self._barycentric @ values / (self._barycentric @ self._ripple))

    def _taps_through(self, values: Floats) -> Taps:
        bins = np.arange((self._ntaps + 1) // 2)
        frequencies = bins / self._ntaps
        terms = self._barycentric * values
        # On a node the formula is 0/0, and a gap too small to matter gives its limit.
        blocks = self._gaps(self._abscissae(frequencies), 1e-100)
        polynomial = np.concatenate([gaps.prod(axis=1) * (1 / gaps @ terms) for gaps in blocks])
        delay = np.exp(-1j * np.pi / self._ntaps * (bins * (self._ntaps - 1) % (2 * self._ntaps)))
        taps = np.fft.irfft(polynomial * self._fixed_factor(frequencies) * delay, self._ntaps)
        return (taps + taps[::-1]) / 2

    def _gaps(self, points: Floats, instead_of_zero: float) -> Iterator[Floats]:
        """Yield the distances from `points` to the nodes, in blocks that fit the cache."""
        rows = max(1, _BLOCK_ELEMENTS // self._nodes.size)
        for first in range(0, points.size, rows):
            gaps = points[first : first + rows, None] - self._nodes
            gaps[gaps == 0] = instead_of_zero
            yield gaps

    def _abscissae(self, frequencies: Floats) -> Floats:
        return self._stretch * np.sin(np.pi * frequencies) ** 2

    def _fixed_factor(self, frequencies: Floats) -> Floats:
        return np.ones_like(frequencies) if self._ntaps % 2 else np.cos(np.pi * frequencies)
