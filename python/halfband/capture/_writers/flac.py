"""FLAC output, through libsndfile."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._errors import SettingError, arg
from .._description import library
from .._sample_type import SampleType

_SUBTYPES = {("i", 8): "PCM_S8", ("i", 16): "PCM_16", ("i", 24): "PCM_24"}
_MOST_RATE, _MOST_CHANNELS = 655_350, 8


def flac_subtype(stored: SampleType) -> str:
    if (stored.kind, stored.bits) not in _SUBTYPES:
        problem = f"FLAC cannot hold {stored}: give {arg('out_format', 'int16')} or int24"
        raise SettingError("out_format", None, problem)
    return _SUBTYPES[stored.kind, stored.bits]


@contextmanager
def flac_writer(
    path: Path, stored: SampleType, channels: int, rate: float
) -> Iterator[Callable[[NDArray[Any]], object]]:
    columns = channels * stored.width
    if rate != round(rate) or rate > _MOST_RATE or columns > _MOST_CHANNELS:
        raise ValueError(
            f"FLAC holds up to {_MOST_CHANNELS} channels, at whole rates up to {_MOST_RATE} Hz, "
            "and "
            f"not {columns} at {rate:.12g}: write .wav or .sigmf-data"
        )

    def write(samples: NDArray[Any]) -> None:
        numbers = stored.unpack(samples.view(np.uint8).ravel()).astype(np.int32)
        sound.write((numbers << 32 - stored.bits).reshape(-1, columns))

    try:
        with library("soundfile").SoundFile(
            os.fsencode(path), "w", round(rate), columns, flac_subtype(stored), format="FLAC"
        ) as sound:
            yield write
    except RuntimeError as error:  # The library's own.
        raise OSError(f"the FLAC file could not be written ({error})") from None
