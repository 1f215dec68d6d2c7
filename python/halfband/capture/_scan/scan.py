"""What a capture is, and what is in it."""

from __future__ import annotations

import os
from contextlib import closing
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._description import FREQUENCY, TIME
from .._input import InputOptions, described, open_channel
from .._measure import kept_in_memory
from .._protection import refuse_to_overwrite
from .._watch import watched
from .signals import Finder, Signal
from .waterfall import Waterfall


class Scanned(NamedTuple):
    """What `scan` found. Where the rate is not known, it counts as 1.

    Attributes
    ----------
    format : str
        The type of the samples.
    samples : int
    rate, frequency : float or None
    time : str or None
    signals : list of Signal
        The strongest first.
    frequencies, seconds : ndarray
        The middle of each column of `levels_db`, and the edges of its rows.
    levels_db : ndarray
        A waterfall, in dB over the noise.
    """

    format: str
    samples: int
    rate: float | None
    frequency: float | None
    time: str | None
    signals: list[Signal]
    frequencies: NDArray[np.float64]
    seconds: NDArray[np.float64]
    levels_db: NDArray[np.float32]


def scan(
    path: str | os.PathLike[str],
    *,
    progress: bool = False,
    will_write: str | os.PathLike[str] | None = None,
    **options: Any,
) -> Scanned:
    """Do what ``gr_halfband scan`` does: list the steady signals and the bursts in a capture.

    Parameters
    ----------
    path : str or path
    progress, will_write, **options
        As for `measure`.
    """
    capture = open_channel(Path(path), InputOptions(**options))
    refuse_to_overwrite([capture.path, *capture.files], [Path(will_write)] if will_write else [])
    if capture.frames is None:
        capture = kept_in_memory(capture)
    samples, rate = capture.frames or 0, capture.rate or 1.0
    waterfall = Waterfall(samples, capture.rate, capture.is_complex)
    if not waterfall.cells:
        raise ValueError(f"{capture.name} has {samples} samples, too few to scan")
    with (
        closing(watched(capture, progress)) as chunks,
        np.errstate(over="ignore", invalid="ignore"),
    ):
        waterfall.fill(map(capture.values, chunks))
    if not np.isfinite(waterfall.peak).all():
        raise ValueError(f"{capture.name} has numbers too large to be samples: check its type")
    finder = Finder(waterfall, rate, samples)
    first = described(capture)["captures"][0]
    seconds = np.minimum(np.arange(len(waterfall.mean) + 1) * waterfall.row_samples, samples) / rate
    levels_db = 10 * np.log10(np.maximum(waterfall.mean / finder.floor, 1e-6))
    return Scanned(
        str(capture.sample_type),
        samples,
        capture.rate,
        first.get(FREQUENCY),
        first.get(TIME),
        finder.signals(),
        waterfall.frequencies,
        seconds,
        levels_db,
    )
