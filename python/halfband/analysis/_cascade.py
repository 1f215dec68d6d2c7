"""Figures of a chain of decimate-by-2 stages, listed from the highest rate to the lowest."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._arguments import AnyTaps, band_edge, centred_taps, cycles_per_sample, positive, stage_list
from ._peaks import Floats, maximum
from ._spectrum import Spectrum, decibels


class Chain:
    """Stages scaled to a nominal gain of 1. Frequencies are in cycles per input sample."""

    def __init__(self, stages: Sequence[AnyTaps]) -> None:
        scaled = [centred_taps(stage) for stage in stages]
        self._sizes = [stage.size for stage in scaled]
        self._spectra = [Spectrum(stage) for stage in scaled]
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
    stages: Sequence[ArrayLike], frequencies: ArrayLike, fs: float = 1.0
) -> NDArray[np.complex128]:
    """Return the gain that a decimating cascade gives each input frequency, without its delay.

    Parameters
    ----------
    stages : sequence of array_like
        The taps of each stage, from the highest rate to the lowest.
    frequencies : array_like
        In the units of `fs`.
    fs : float
        The input rate.

    Examples
    --------
    >>> abs(cascade_response([[1, 2, 1], [1, 2, 1]], [0.0, 0.25])).round(9)
    array([16.,  0.])
    """
    cycles = cycles_per_sample(frequencies, fs)
    total = np.ones(cycles.shape, dtype=np.complex128)
    for stage, taps in enumerate(stage_list(stages)):
        total *= Spectrum(taps)(cycles * 2**stage)
    return total


def alias_attenuation(stages: Sequence[ArrayLike], passband: float, fs: float = 1.0) -> float:
    """Return the least attenuation in dB of any tone that a cascade folds into its passband.

    Every stage's gain on the tone's way counts. The figure is relative to the wanted tone that the
    alias lands on or to the nominal gain (twice each centre tap), whichever is lower.

    Parameters
    ----------
    stages : sequence of array_like
        Half-band taps for each stage, from the highest rate to the lowest.
    passband : float
        Passband edge in the units of `fs`, below half the output rate.
    fs : float
        The input rate.

    Examples
    --------
    >>> round(alias_attenuation([[1, 2, 1]], 1 / 6), 2)  # 1/4 lands on 3/4.
    9.54
    """
    taps = stage_list(stages)
    edge = band_edge("passband", passband, positive("fs", fs), 2 << len(taps))
    chain = Chain(taps)
    return min(chain.alias_attenuation(stage, edge) for stage in range(len(taps)))


def cascade_ripple(stages: Sequence[ArrayLike], passband: float, fs: float = 1.0) -> float:
    """Return the largest departure in dB of a cascade's passband from its nominal gain.

    Parameters
    ----------
    stages, passband, fs
        As for `alias_attenuation`.
    """
    taps = stage_list(stages)
    edge = band_edge("passband", passband, positive("fs", fs), 2 << len(taps))
    chain = Chain(taps)
    return maximum(lambda f: np.abs(decibels(chain.gain(f))), 0, edge, chain.span)
