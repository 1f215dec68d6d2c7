"""The frequency response of a filter of any length, at any frequency."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._arguments import AnyTaps

# Half a bin then turns the outermost tap by π/8 at most, and (π/8)^14 / 14! is below rounding.
_OVERSAMPLING = 4
_TAYLOR_TERMS = 14
# For so few, NumPy's calls cost more than their arithmetic.
_FEW_FREQUENCIES = 200


class Spectrum:
    """The response about the middle of the taps, as a function of cycles per sample.

    A Taylor series about the nearest FFT bin is as exact as the direct sum, and its cost for each
    frequency does not grow with the length.
    """

    def __init__(self, taps: AnyTaps) -> None:
        self._span = taps.size - 1
        self._bins = 1 << (_OVERSAMPLING * taps.size - 1).bit_length()
        turn_per_bin = -2j * np.pi * (np.arange(taps.size) - self._span / 2) / self._bins
        factors = turn_per_bin / np.arange(1, _TAYLOR_TERMS)[:, None]
        self._series = np.fft.fft(np.cumprod(np.vstack([taps, factors]), axis=0), self._bins)

    def __call__(self, frequencies: NDArray[np.float64]) -> NDArray[np.complex128]:
        # The period is 2 because the middle of an even length lies between two samples.
        position = np.fmod(frequencies, 2) * self._bins
        nearest = np.rint(position).astype(np.int64)
        offset, index = position - nearest, nearest % self._bins
        if offset.size <= _FEW_FREQUENCIES:
            powers = np.vander(offset.ravel(), _TAYLOR_TERMS, increasing=True)
            total = np.einsum("kf,fk->f", self._series[:, index.ravel()], powers)
            total = total.reshape(offset.shape)
        else:
            total = self._series[-1][index]
            for term in self._series[-2::-1]:
                total = total * offset + term[index]
        advance = nearest * self._span % (2 * self._bins)
        return total * np.exp(1j * np.pi / self._bins * advance)


def decibels(ratio: ArrayLike) -> NDArray[np.float64]:
    """Return ``20 log10 |ratio|``; an exact null is minus infinity, without a warning."""
    with np.errstate(divide="ignore"):
        return 20 * np.log10(np.abs(ratio))
