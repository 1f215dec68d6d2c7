"""An ellipsoid that holds every half-band with less than a given ripple.

The unknowns are ``x = (centre, outermost tap, ..., innermost tap)``. The error at a passband
frequency, which is also the response at its mirror in the stop band, is linear in them::

    e(w) = (centre / 2 - sum(tap[k] * cos((2k + 1) w))) / centre

On ``K + 1`` frequencies there are signed weights ``v``, with ``sum(|v|) = 1``, that cancel every
cosine, so ``sum(v e)`` is one number ``level`` whatever the taps. If ``|e| <= ripple`` at those
frequencies, the ``|v|``-weighted mean square of ``e - level sign(v)`` is then at most

* ``ripple**2 - level**2``, by expanding the square, and
* ``(ripple - level)**2 (1 / min|v| - 1)``, its value at the farthest corner of the simplex
  to which the errors are confined.

That holds for any frequencies. It is tightest at the peaks of the equiripple design.
"""

from __future__ import annotations

import math

import numpy as np
import scipy.linalg
from numpy.polynomial import chebyshev
from numpy.typing import NDArray

from .. import design
from .._structure import Taps

# Far above the rounding of these sums, and far below any ripple that matters (180 dB is 1e-9).
ROUNDING = 1e-13
# A narrow band leaves some sums of taps all but free. This much of |x|**2 keeps them finite.
_RIDGE = 1e-10


def error_matrix(frequencies: Taps, pairs: int) -> Taps:
    """Return the matrix that takes ``x / centre`` to the error at radian `frequencies`."""
    cosines = np.cos(np.outer(frequencies, np.arange(2 * pairs - 1, 0, -2)))
    return np.column_stack([np.full(frequencies.size, 0.5), -cosines])


def chebyshev_frequencies(passband: float, count: int) -> Taps:
    """Return radian frequencies that crowd towards the band edge as the ripples do."""
    return np.arcsin(math.sin(2 * math.pi * passband) * np.sin(np.linspace(0, math.pi / 2, count)))


class Ellipsoid:
    """The bound, factored so that the unknowns can be fixed one at a time.

    Attributes
    ----------
    stiffness : ndarray
        Setting unknown ``j`` a distance ``d`` from its best value costs ``(stiffness[j] d)**2``,
    pull : ndarray
        and moves the best value of each later unknown ``i`` by ``pull[j, i] d``.
    spread : ndarray
        With a cost of ``s**2`` then left to spend, unknown ``i`` stays within ``spread[j, i] s``.
    """

    def __init__(self, pairs: int, passband: float) -> None:
        self.peaks = _equiripple_peaks(pairs, passband)
        errors = error_matrix(self.peaks, pairs)
        signed = scipy.linalg.svd(errors[:, 1:])[0][:, -1]
        signed /= math.copysign(np.abs(signed).sum(), signed.sum())
        self._level = signed.sum() / 2
        self._corner = math.sqrt(1 / max(np.abs(signed).min(), 1e-300) - 1)
        self._ridge_cost = _RIDGE**2 * (pairs + 1)  # No tap is larger than the centre.

        errors[:, 0] -= self._level * np.sign(signed)
        self._excess = errors.T * np.sign(signed)
        self._weights = np.abs(signed)
        rows = np.vstack([np.sqrt(np.abs(signed))[:, None] * errors, _RIDGE * np.eye(pairs + 1)])
        lower = scipy.linalg.qr(rows[:, ::-1], mode="economic")[1][::-1, ::-1]
        steps = scipy.linalg.solve_triangular(lower, np.eye(pairs + 1), lower=True).T
        self.stiffness = np.abs(np.diag(lower))
        self.pull = steps / np.diag(steps)[:, None]
        variance = np.cumsum(steps[::-1] ** 2, axis=0)[::-1]
        self.spread = np.sqrt(variance[1:])

    def allowance(self, ripple: float) -> float:
        """Return the most that a filter within `ripple` can cost, for a centre tap of 1."""
        gap = max(ripple - self._level, 0.0) + ROUNDING
        radius = min(math.sqrt(gap * (gap + 2 * self._level)), gap * self._corner)
        return (radius * (1 + 1e-4) + ROUNDING) ** 2 + 2 * self._ridge_cost

    def admits(self, unknowns: Taps, cost: Taps, ripple: float) -> NDArray[np.bool_]:
        """Return which partial filters pass a tighter test than `allowance`.

        Each row of `unknowns` has its free taps at their best real values, where its errors are
        orthogonal to all that those taps can still change. So their inner product with the errors
        of any completion is known, and must be within the reach of errors below `ripple`.
        """
        excess = unknowns @ self._excess / unknowns[:, :1]
        gap = max(ripple - self._level, 0.0) + ROUNDING
        simplex = gap * -excess.min(axis=1)
        cube = ripple * (np.abs(excess + self._level) @ self._weights) - self._level**2
        margin = 1e-4 * cost + 2 * np.sqrt(cost * self._ridge_cost) + ROUNDING * (ripple + ROUNDING)
        return cost <= np.minimum(simplex, cube) + margin


def _equiripple_peaks(pairs: int, passband: float) -> Taps:
    estimate = chebyshev_frequencies(passband, pairs + 1)
    try:
        taps = design.halfband(ntaps=4 * pairs - 1, passband=passband)
    except ValueError:
        return estimate  # Too deep to design, so rounding will dwarf the ripple anyway.
    # cos(n w) is the Chebyshev polynomial of cos(w).
    roots = chebyshev.chebroots(chebyshev.chebder([0.0, *taps[taps.size // 2 + 1 :]]))
    edge = 2 * math.pi * passband
    inside = roots.real[(roots.imag == 0) & (roots.real > math.cos(edge)) & (roots.real < 1)]
    if inside.size != pairs - 1:
        return estimate
    return np.concatenate([[0.0], np.sort(np.arccos(inside)), [edge]])
