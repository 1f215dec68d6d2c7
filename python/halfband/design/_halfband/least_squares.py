"""The half-band of least squared error over its two bands, with the transition left free."""

from __future__ import annotations

import numpy as np

from ..._response.peaks import Floats
from ..._structure import Taps
from .._minimax.interpolation import Reference
from .branch import chebyshev_points, halfband_from_branch, workable_passband

_FEWEST_INTERVALS = 512


def least_squares(pairs: int, passband: float) -> Taps:
    """Project the ideal response on orthogonal polynomials (Forsythe's method).

    The normal equations square the condition number and give out near 140 dB; this does not.
    """
    passband = workable_passband(pairs, passband)
    stride = max(4, _FEWEST_INTERVALS // pairs)
    frequencies = chebyshev_points(stride * pairs, passband)
    abscissae = np.sin(np.linspace(0, np.pi / 2, frequencies.size)) ** 2
    fixed_factor = np.cos(np.pi * frequencies)
    root_weights = np.sqrt(_clenshaw_curtis(stride * pairs) / fixed_factor)

    error = root_weights.copy()
    previous, basis = np.zeros_like(error), root_weights * fixed_factor
    for _ in range(pairs):
        norm = np.sqrt(basis @ basis)
        basis /= norm
        error -= (error @ basis) * basis
        following = abscissae * basis - norm * previous
        following -= (following @ basis) * basis
        previous, basis = basis, following

    fitted = 1 - error / root_weights
    branch, _ = Reference(2 * pairs, frequencies[::stride]).fit(fitted[::stride])
    return halfband_from_branch(branch)


def _clenshaw_curtis(intervals: int) -> Floats:
    """Return weights that integrate an even function of sin θ, on equal steps of θ to π/2."""
    moments = 1 / (1 - 4.0 * np.arange(intervals + 1) ** 2)
    weights = np.fft.irfft(moments)[intervals::-1]
    weights[[0, -1]] /= 2
    return weights
