"""Figures of a cascade: a plan, or stages that each halve the rate, the highest first."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._allpass import AllpassPair
from .._arguments import any_taps, band_edge, cycles_per_sample, positive
from .._plan import Plan
from .._response.cascade import gains_of_halvings, gains_of_plan, joint_response, passband_alias_db
from .._response.channel import paths_of
from .._response.paths import Paths
from .._response.stage_gain import Gain
from .._response.stages import StageLike, stages_or_pairs


def _halvings(
    stages: Sequence[StageLike], passband: float | None, fs: float
) -> tuple[list[Gain], float]:
    """Return the stages at unit gain, and the passband's edge in cycles per input sample."""
    taps = stages_or_pairs(stages)
    edge = band_edge("passband", passband, positive("fs", fs), 2 << len(taps))
    return gains_of_halvings(taps), edge


def cascade_response(
    stages: Sequence[StageLike] | Plan, frequencies: ArrayLike, fs: float = 1.0
) -> NDArray[np.complex128]:
    """Return the gain that a decimating cascade gives each input frequency, without its delay.

    Parameters
    ----------
    stages : sequence of array_like or AllpassPair, or Plan
        Each stage, from the highest rate to the lowest. A pair keeps its phase. A plan knows its
        rate, and past half its input rate this is the gain of an image. Where several of its
        paths lead a tone to one frequency, their sizes are added.
    frequencies : array_like
        In the units of `fs`.
    fs : float
        The input rate.

    Examples
    --------
    >>> abs(cascade_response([[1, 2, 1], [1, 2, 1]], [0.0, 0.25])).round(9)
    array([16.,  0.])
    """
    if isinstance(stages, Plan):
        gains, hertz = gains_of_plan(stages), cycles_per_sample(frequencies, 1)
        has_sign = all(stage.kind not in ("allpass", "channel") for stage in stages.stages)
        sign = joint_response(gains, hertz).real if has_sign else 1
        return np.copysign(paths_of(stages).gain(hertz), sign) + 0j
    gains = gains_of_halvings(stages_or_pairs(stages), unit_gain=False)
    return joint_response(gains, cycles_per_sample(frequencies, fs))


def alias_attenuation(
    stages: Sequence[StageLike] | Plan, passband: float | None = None, fs: float = 1.0
) -> float:
    """Return the least attenuation in dB of any tone that a cascade folds into its passband.

    Every stage's gain on the tone's way counts. The figure is relative to the wanted tone that the
    alias lands on or to the nominal gain (twice each centre tap), whichever is lower.

    Parameters
    ----------
    stages : sequence of array_like or AllpassPair, or Plan
        Each stage, from the highest rate to the lowest. A plan needs no other argument: its figure
        is a bound that holds for everything beyond its stop band's edge, images too.
    passband : float
        Passband edge in the units of `fs`, below half the output rate.
    fs : float
        The input rate.

    Examples
    --------
    >>> round(alias_attenuation([[1, 2, 1]], 1 / 6), 2)  # 1/4 lands on 3/4.
    9.54
    """
    if isinstance(stages, Plan):
        return float(paths_of(stages).attenuations_db(stages.filter_edges[1]).min(initial=np.inf))
    gains, edge = _halvings(stages, passband, fs)
    return min(passband_alias_db(gains, stage, edge) for stage in range(len(gains)))


def cascade_ripple(
    stages: Sequence[StageLike] | Plan, passband: float | None = None, fs: float = 1.0
) -> float:
    """Return the largest departure in dB of a cascade's passband from its nominal gain.

    Parameters
    ----------
    stages, passband, fs
        As for `alias_attenuation`.
    """
    if isinstance(stages, Plan):
        edge, stopband = stages.filter_edges
        edge = edge if passband is None else positive("passband", passband)
        return paths_of(stages).ripple_db(edge, stopband)
    gains, edge = _halvings(stages, passband, fs)
    return Paths(gains).ripple_db(edge, gains[-1].out_rate - edge)


def response(
    taps: StageLike | Plan, frequencies: ArrayLike, fs: float = 1.0
) -> NDArray[np.complex128]:
    """Return the frequency response relative to the centre tap, so without the filter's delay.

    Parameters
    ----------
    taps : array_like
        Real or complex taps of any length; or a pair or a plan, as for `cascade_response`.
    frequencies : array_like
        In the units of `fs`, of either sign.
    fs : float
        The sample rate.

    Returns
    -------
    ndarray of complex
        Real for a half-band, and near ``-1j`` in the band of a Hilbert transformer.

    Examples
    --------
    >>> response([0.25, 0.5, 0.25], [0.0, 0.25]).real.round(12)
    array([1. , 0.5])
    """
    if isinstance(taps, Plan):
        return cascade_response(taps, frequencies)
    stage = taps if isinstance(taps, AllpassPair) else any_taps(taps)
    return Gain(stage, 1)(cycles_per_sample(frequencies, fs))
