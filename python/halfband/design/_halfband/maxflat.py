"""The half-band that is flattest at 0 Hz and fs/2: Lagrange interpolation of the midpoint."""

from __future__ import annotations

import numpy as np

from ..._structure import Taps
from .branch import halfband_from_branch


def maxflat(pairs: int, passband: float) -> Taps:
    """Return the taps, which the passband has no part in."""
    # Ratios of neighbouring taps, since the factorials themselves overflow.
    k = np.arange(1.0, pairs)
    side = np.cumprod(np.r_[1.0, -(pairs - k) * (2 * k - 1) / ((pairs + k) * (2 * k + 1))])
    # Adding 0.0 turns a tap that underflowed to -0.0 into 0.0.
    return halfband_from_branch(np.r_[side[::-1], side] / (2 * side.sum()) + 0.0)
