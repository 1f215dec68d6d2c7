"""Figures of a chain of decimate-by-2 stages, listed from the highest rate to the lowest."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._allpass import AllpassPair
from .._arguments import (
    AnyTaps,
    any_taps,
    band_edge,
    centred_taps,
    cycles_per_sample,
    positive,
    stage_list,
)
from .._plan import Plan
from .._structure import is_power_complementary
from ._peaks import Floats, maximum
from ._plan import Paths
from ._spectrum import Spectrum, decibels
from ._stage_gain import gains, joint_gain

StageLike = ArrayLike | AllpassPair


def stages_or_pairs(stages: StageLike | Sequence[StageLike]) -> list[Any]:
    """Return a list of stages, each an array of taps or an all-pass pair."""
    if isinstance(stages, AllpassPair):
        return [stages]
    if isinstance(stages, Sequence) and any(isinstance(stage, AllpassPair) for stage in stages):
        return [s if isinstance(s, AllpassPair) else any_taps(s) for s in stages]
    return stage_list(cast(ArrayLike, stages))


def _spectrum(stage: AnyTaps | AllpassPair) -> Callable[[Floats], NDArray[np.complex128]]:
    if isinstance(stage, AllpassPair):
        return lambda cycles: stage.response(cycles * stage.fs)
    return Spectrum(stage)


def _with_unit_gain(stage: AnyTaps | AllpassPair) -> AnyTaps | AllpassPair:
    if isinstance(stage, AllpassPair):
        return AllpassPair(stage.coefficients)
    return stage if is_power_complementary(stage) else centred_taps(stage)


def _lobes(stage: AnyTaps | AllpassPair) -> int:
    return 64 * stage.coefficients.size if isinstance(stage, AllpassPair) else stage.size


class Chain:
    """Stages scaled to a nominal gain of 1. Frequencies are in cycles per input sample."""

    def __init__(self, stages: Sequence[AnyTaps | AllpassPair]) -> None:
        scaled = [_with_unit_gain(stage) for stage in stages]
        self._sizes = [_lobes(stage) for stage in scaled]
        self._spectra = [_spectrum(stage) for stage in scaled]
        self._peak_gains = [
            maximum(lambda f, s=spectrum: np.abs(s(f)), 0, 0.5, size)  # type: ignore[misc]
            for spectrum, size in zip(self._spectra[:-1], self._sizes, strict=False)
        ]
        self.span = sum(size << stage for stage, size in enumerate(self._sizes))

    def gain(self, frequencies: Floats, first: int = 0) -> Floats:
        """Return the gain of the stages from `first` on."""
        total = np.ones_like(frequencies)
        for stage in range(first, len(self._spectra)):
            total = total * np.abs(self._spectra[stage](frequencies * 2**stage))
        return total

    def alias_attenuation(self, stage: int, passband: float) -> float:
        """Return the least attenuation in dB of the tones that `stage` folds into the passband."""

        def level(frequencies: Floats) -> Floats:
            flat = frequencies.ravel()
            folded = 0.5 - flat * 2**stage
            alias = np.abs(self._spectra[stage](folded)) * self._strongest_route(stage, folded)
            # Against the wanted tone or the nominal gain, whichever makes the alias look worse.
            reference = np.clip(self.gain(flat), np.finfo(float).tiny, 1.0)
            return (alias * self.gain(flat, stage + 1) / reference).reshape(frequencies.shape)

        return -float(decibels(maximum(level, 0, passband, self.span)))

    def _strongest_route(self, stage: int, arriving: Floats) -> Floats:
        """Return the highest gain of any input tone that reaches `stage` at each frequency.

        Each earlier stage doubles the number of such tones. Those that can no longer beat the
        lowest one are dropped on the way, or 16 stages would need 32,768 of them.
        """
        best = np.ones_like(arriving)
        for earlier in range(stage):
            best *= np.abs(self._spectra[earlier](arriving / 2 ** (stage - earlier)))
        owner, frequency, gain = np.arange(arriving.size), arriving, np.ones_like(arriving)
        for earlier in reversed(range(stage)):
            owner, frequency = np.tile(owner, 2), np.r_[frequency / 2, 0.5 - frequency / 2]
            gain = np.tile(gain, 2) * np.abs(self._spectra[earlier](frequency))
            alive = gain * np.prod(self._peak_gains[:earlier]) > best[owner]
            owner, frequency, gain = owner[alive], frequency[alive], gain[alive]
        np.maximum.at(best, owner, gain)
        return best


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
        parts, hertz = gains(stages), cycles_per_sample(frequencies, 1)
        return np.copysign(Paths(parts).gain(hertz), joint_gain(parts, hertz)) + 0j
    cycles = cycles_per_sample(frequencies, fs)
    total = np.ones(cycles.shape, dtype=np.complex128)
    for stage, taps in enumerate(stages_or_pairs(stages)):
        total *= _spectrum(taps)(cycles * 2**stage)
    return total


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
        return float(Paths(gains(stages)).attenuations_db(stages.stopband).min(initial=np.inf))
    taps = stages_or_pairs(stages)
    edge = band_edge("passband", passband, positive("fs", fs), 2 << len(taps))
    chain = Chain(taps)
    return min(chain.alias_attenuation(stage, edge) for stage in range(len(taps)))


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
        edge = stages.passband if passband is None else positive("passband", passband)
        return Paths(gains(stages)).ripple_db(edge, stages.stopband)
    taps = stages_or_pairs(stages)
    edge = band_edge("passband", passband, positive("fs", fs), 2 << len(taps))
    chain = Chain(taps)
    return maximum(lambda f: np.abs(decibels(chain.gain(f))), 0, edge, chain.span)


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
    return _spectrum(stage)(cycles_per_sample(frequencies, fs))
