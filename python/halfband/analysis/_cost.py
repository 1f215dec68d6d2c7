"""What a filter or a cascade costs in time and arithmetic."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from .._arguments import stage_list
from .._structure import Taps, halfband_taps


def delay(taps: ArrayLike | Sequence[ArrayLike]) -> float:
    """Return the group delay, in input samples, of linear-phase taps or a decimating cascade.

    Examples
    --------
    >>> delay([1, 2, 1]), delay([[1, 2, 1], [1, 2, 1]])
    (1.0, 3.0)
    """
    return sum((stage.size - 1) / 2 * 2**index for index, stage in enumerate(stage_list(taps)))


def multiplications(taps: ArrayLike | Sequence[ArrayLike]) -> float:
    """Return the real multiplications for each real input sample; complex input doubles them.

    Zero taps are skipped, mirrored pairs share one product, and a centre tap that is a power of
    two is a shift. Half-band taps, alone or as a list of stages, count as decimators by 2; any
    other filter runs at its input rate.

    Examples
    --------
    >>> multiplications([-1, 0, 9, 16, 9, 0, -1]), multiplications([-1, 0, -9, 0, 9, 0, 1])
    (1.0, 2.0)
    """
    stages = stage_list(taps)
    try:
        decimators = [halfband_taps(stage) for stage in stages]
    except ValueError:
        if len(stages) > 1:
            raise
        return float(_products(stages[0].real) + _products(stages[0].imag))
    return sum(_products(stage) / 2 ** (index + 1) for index, stage in enumerate(decimators))


def _products(taps: Taps) -> int:
    sizes = np.abs(taps)
    rounding = 1e-12 * sizes.max()
    if np.abs(sizes - sizes[::-1]).max() > rounding:
        return int(np.count_nonzero(sizes > rounding))
    centre = sizes[taps.size // 2] if taps.size % 2 else 0.0
    centre_is_free = centre <= rounding or math.frexp(centre)[0] == 0.5
    return int(np.count_nonzero(sizes[: taps.size // 2] > rounding)) + (not centre_is_free)
