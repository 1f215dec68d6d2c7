"""The half-band of least peak error."""

from __future__ import annotations

from .._structure import Taps
from ._branch import chebyshev_points, halfband_from_branch, workable_passband
from ._remez import Band, minimax


def equiripple(pairs: int, passband: float) -> Taps:
    passband = workable_passband(pairs, passband)
    band = Band(0.0, 2 * passband, gain=1.0)
    return halfband_from_branch(minimax(2 * pairs, [band], chebyshev_points(pairs, passband)))
