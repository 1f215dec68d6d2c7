"""What a filter or a cascade costs in time and arithmetic."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._allpass import AllpassPair
from .._arguments import cycles_per_sample
from .._plan import Plan
from .._response.peaks import Floats
from .._response.spectrum import Spectrum
from .._response.stages import StageLike, stages_or_pairs
from .._structure import Taps, halfband_taps, is_power_complementary


def delay(taps: StageLike | Sequence[StageLike] | Plan) -> float:
    """Return the group delay, in input samples, of a filter, a decimating cascade or a plan.

    Where the phase is not linear, it is the delay in the middle of the band that is kept.

    Examples
    --------
    >>> delay([1, 2, 1]), delay([[1, 2, 1], [1, 2, 1]])
    (1.0, 3.0)
    """
    if isinstance(taps, Plan):
        return taps.delay
    return sum(_delay(stage) * 2**index for index, stage in enumerate(stages_or_pairs(taps)))


def _delay(stage: Taps | AllpassPair) -> float:
    if isinstance(stage, AllpassPair):
        return stage.delay
    if is_power_complementary(stage):
        return float(np.arange(stage.size) @ stage / stage.sum())
    return (stage.size - 1) / 2


def group_delay(
    taps: StageLike | Sequence[StageLike] | Plan, frequencies: ArrayLike, fs: float = 1.0
) -> NDArray[np.float64]:
    """Return the group delay in input samples at each frequency, in the units of `fs`.

    A plan knows its rate. At a null of the response the figure is NaN.

    Examples
    --------
    >>> group_delay([1, 2, 1], [0.0, 0.1]).round(9)
    array([1., 1.])
    """
    if isinstance(taps, Plan):
        hertz = cycles_per_sample(frequencies, 1)
        total = np.full(hertz.shape, taps.delay)
        for stage, rate in taps.with_rates():
            if stage.kind == "allpass":
                pair = AllpassPair(stage.taps, fs=rate * stage.up)
                total += (pair.group_delay(hertz) - pair.delay) * taps.in_rate / pair.fs
            elif not stage.has_linear_phase:
                own = _group_delay(stage.taps, hertz / rate - stage.center)
                total += (own - stage.delay) * taps.in_rate / rate
        return total
    cycles = cycles_per_sample(frequencies, fs)
    stages = enumerate(stages_or_pairs(taps))
    return np.sum([_group_delay(stage, cycles * 2**k) * 2**k for k, stage in stages], axis=0)


def _group_delay(stage: Taps | AllpassPair, cycles: Floats) -> Floats:
    if isinstance(stage, AllpassPair):
        return stage.group_delay(cycles * stage.fs)
    response = Spectrum(stage)(cycles)
    response = np.where(np.abs(response) > 1e-12 * np.abs(stage).sum(), response, np.nan)
    with np.errstate(invalid="ignore"):
        return (Spectrum(stage * np.arange(stage.size))(cycles) / response).real


def multiplications(taps: StageLike | Sequence[StageLike] | Plan) -> float:
    """Return the real multiplications for each real input sample; complex input doubles them.

    Zero taps are skipped, mirrored pairs share one product, and a centre tap that is a power of
    two is a shift. Half-band taps, alone or as a list of stages, count as decimators by 2; any
    other filter runs at its input rate.

    Examples
    --------
    >>> multiplications([-1, 0, 9, 16, 9, 0, -1]), multiplications([-1, 0, -9, 0, 9, 0, 1])
    (1.0, 2.0)
    """
    if isinstance(taps, Plan):
        return taps.multiplies
    stages = stages_or_pairs(taps)
    if isinstance(stages[0], AllpassPair) and stages[0].hilbert:
        return float(stages[0].coefficients.size)
    try:
        products = [_products_in_decimator(stage) for stage in stages]
    except ValueError:
        if len(stages) > 1:
            raise
        return float(_products(stages[0].real) + _products(stages[0].imag))
    return sum(count / 2 ** (index + 1) for index, count in enumerate(products))


def _products_in_decimator(stage: Taps | AllpassPair) -> int:
    if isinstance(stage, AllpassPair):
        return stage.coefficients.size
    return _products(stage if is_power_complementary(stage) else halfband_taps(stage))


def _products(taps: Taps) -> int:
    sizes = np.abs(taps)
    rounding = 1e-12 * sizes.max()
    if np.abs(sizes - sizes[::-1]).max() > rounding:
        return int(np.count_nonzero(sizes > rounding))
    centre = sizes[taps.size // 2] if taps.size % 2 else 0.0
    centre_is_free = centre <= rounding or math.frexp(centre)[0] == 0.5
    return int(np.count_nonzero(sizes[: taps.size // 2] > rounding)) + (not centre_is_free)
