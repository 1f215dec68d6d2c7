"""The ideal half-band under the Kaiser window that suits its length and band best."""

from __future__ import annotations

import numpy as np

from ..._response.peaks import Floats
from ..._structure import Taps
from .branch import halfband_from_branch, length

# The last gives about 210 dB.
_BETAS = np.linspace(0, 22, 89)
_EDGE_LOBES = 6
_EDGE_POINTS = 192
_MOST_VALLEYS = 12
_ZOOM = np.linspace(0, 1, 9)
_MOST_ZOOMS = 20


def kaiser(pairs: int, passband: float) -> Taps:
    """Search for β: Kaiser's formula for it is several dB off the best for short filters."""
    from scipy.special import i0  # Slow to import, and only this method needs it.

    distances = np.arange(1, 2 * pairs, 2)
    ideal = 2 / (np.pi * distances) * (-1.0) ** np.arange(pairs)
    radii = np.sqrt(1 - (distances / distances[-1]) ** 2)
    # A window's error falls away from the band edge, so the first few lobes hold the worst.
    width = min(passband, _EDGE_LOBES / length(pairs))
    frequencies = passband - width * np.linspace(0, 1, _EDGE_POINTS) ** 2
    cosines = 2 * np.cos(2 * np.pi * np.outer(distances, frequencies))

    def sides(betas: Floats) -> Floats:
        return ideal * i0(betas[..., None] * radii) / i0(betas[..., None])

    def errors(betas: Floats) -> Floats:
        return np.abs(sides(betas) @ cosines - 1).max(axis=-1)

    # The error has several valleys in β, and their floors are sharp.
    coarse = errors(_BETAS)
    padded = np.r_[np.inf, coarse, np.inf]
    valleys = np.flatnonzero((coarse <= padded[:-2]) & (coarse <= padded[2:]))
    floors = []
    for index in valleys[np.argsort(coarse[valleys])][:_MOST_VALLEYS]:
        betas = _BETAS
        for _ in range(_MOST_ZOOMS):
            low, high = betas[max(index - 1, 0)], betas[min(index + 1, betas.size - 1)]
            betas = low + (high - low) * _ZOOM
            fine = errors(betas)
            index = fine.argmin()
            if fine.max() < 1.001 * fine[index] + 1e-14:
                break
        floors.append((fine[index], betas[index]))
    side = sides(np.array(min(floors)[1]))
    return halfband_from_branch(np.r_[side[::-1], side])
