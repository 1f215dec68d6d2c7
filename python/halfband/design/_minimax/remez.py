"""The Remez exchange for symmetric filters, which proves how close to optimal its result is."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._response.peaks import Curve, Floats, crests_and_troughs
from ..._response.spectrum import Spectrum
from ..._structure import Taps
from .interpolation import ROUNDING, Reference

_MOST_ROUNDS = 40
_CONVERGED = 1e-6
_PROMISED_DB = 0.1
_SUBDIVISION = np.arange(6) / 6


class Band(NamedTuple):
    """From `low` to `high` cycles per sample the amplitude should be `gain`."""

    low: float
    high: float
    gain: float | Curve
    weight: float | Curve = 1.0

    def wanted(self, frequencies: Floats) -> tuple[Floats, Floats]:
        """Return the gain and the weight at each frequency."""
        gain, weight = (
            value(frequencies) if callable(value) else np.full(frequencies.shape, value)
            for value in (self.gain, self.weight)
        )
        return gain, weight


class NoConvergence(ValueError):
    """The exchange could not prove its result optimal."""


# An exchange that diverges overflows on the way, and then fails its proof.
@np.errstate(all="ignore")
def minimax(
    ntaps: int, bands: Sequence[Band], frequencies: Floats, converged: float = _CONVERGED
) -> Taps:
    """Return the symmetric taps of least peak weighted error, from a guess at the extrema.

    By de la Vallée Poussin's theorem the optimum lies between the least and the greatest of
    alternating extrema, so their ratio bounds the distance from it.
    """
    taps, spread = None, np.inf
    for _ in range(_MOST_ROUNDS):
        gains, weights = gains_and_weights(bands, frequencies)
        noise = ROUNDING * weights.max()
        taps, spectrum = Reference(ntaps, frequencies, weights).fit(gains, taps)
        found = [_extrema(spectrum, band, frequencies) for band in bands]
        places, errors = (np.concatenate(column) for column in zip(*found, strict=True))
        kept = _alternating(errors, frequencies.size)
        if kept.size < frequencies.size:
            spread = np.inf
            break
        frequencies, sizes = places[kept], np.abs(errors[kept])
        spread = sizes.max() / sizes.min()
        if sizes.max() - sizes.min() <= converged * sizes.min() + 2 * noise:
            break
    if taps is None or not spread <= 10 ** (_PROMISED_DB / 20):
        raise NoConvergence("the equiripple exchange did not converge; method='kaiser' always does")
    return taps


def gains_and_weights(bands: Sequence[Band], frequencies: Floats) -> tuple[Floats, Floats]:
    parts = np.split(frequencies, np.searchsorted(frequencies, [band.low for band in bands[1:]]))
    gains, weights = zip(*map(Band.wanted, bands, parts), strict=True)
    return np.concatenate(gains), np.concatenate(weights)


def _extrema(spectrum: Spectrum, band: Band, previous: Floats) -> tuple[Floats, Floats]:
    def error(frequencies: Floats) -> Floats:
        gain, weight = band.wanted(frequencies)
        return weight * (spectrum(frequencies).real - gain)

    # The previous extrema crowd where the lobes do, so they make the best grid.
    inside = previous[(previous > band.low) & (previous < band.high)]
    knots = np.concatenate([[band.low], inside, [band.high]])
    grid = np.append(knots[:-1, None] + np.diff(knots)[:, None] * _SUBDIVISION, band.high)
    return crests_and_troughs(error, grid)


def _alternating(errors: Floats, count: int) -> NDArray[np.intp]:
    """Return the indices of at most `count` large errors of alternating sign."""
    sizes = np.abs(errors)
    run = np.cumsum(np.diff(np.sign(errors), prepend=0) != 0)
    by_size = np.lexsort((-sizes, run))
    kept = by_size[np.diff(run, prepend=0) != 0]
    while kept.size > count:
        least, last = int(sizes[kept].argmin()), kept.size - 1
        if kept.size == count + 1 or least in (0, last):
            kept = kept[1:] if sizes[kept[0]] < sizes[kept[last]] else kept[:-1]
        else:
            neighbour = least - 1 if sizes[kept[least - 1]] < sizes[kept[least + 1]] else least + 1
            kept = np.delete(kept, [least, neighbour])
    return kept
