"""The half-band of least peak error."""

from __future__ import annotations

from ..._structure import Taps
from .._minimax.remez import Band, minimax
from .branch import chebyshev_points, halfband_from_branch, workable_passband


def equiripple(pairs: int, passband: float) -> Taps:
    passband = workable_passband(pairs, passband)
    band = Band(0.0, 2 * passband, gain=1.0)
    return halfband_from_branch(minimax(2 * pairs, [band], chebyshev_points(pairs, passband)))
