"""What kind of stage some numbers are."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike

from .._allpass import AllpassPair
from .._arguments import AnyTaps, any_taps, stage_list
from .._structure import ZERO_TOLERANCE, Taps

StageLike = ArrayLike | AllpassPair


def stages_or_pairs(stages: StageLike | Sequence[StageLike]) -> list[Any]:
    """Return a list of stages, each an array of taps or an all-pass pair."""
    if isinstance(stages, AllpassPair):
        return [stages]
    if isinstance(stages, Sequence) and any(isinstance(stage, AllpassPair) for stage in stages):
        return [s if isinstance(s, AllpassPair) else any_taps(s) for s in stages]
    return stage_list(cast(ArrayLike, stages))


def is_antisymmetric(taps: AnyTaps) -> bool:
    largest = np.abs(taps).max()
    return bool(largest > 0 and np.abs(taps + taps[::-1]).max() <= 2 * ZERO_TOLERANCE * largest)


def turning_points(halfband: Taps) -> tuple[Taps, Taps]:
    """Return the frequencies below fs/4 where the filtering branch turns, and its amplitudes."""
    size = 1 << max(12, min(21, (256 * halfband.size).bit_length()))
    side = np.concatenate([[0.0], halfband[halfband.size // 2 + 1 :]])
    amplitude = 4 * np.fft.rfft(side, size).real[: size // 4 + 1]
    rising = np.diff(amplitude) > 0
    turns = np.concatenate([[0], 1 + np.flatnonzero(rising[1:] != rising[:-1])])
    return turns / size, amplitude[turns]
