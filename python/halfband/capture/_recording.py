"""A capture as an array."""

from __future__ import annotations

import operator
import os
import warnings
from collections.abc import Callable
from datetime import datetime, timedelta, timezone
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from ._description import FREQUENCY, TIME
from ._input import InputOptions, described, open_channel
from ._metadata import seconds_of


class Recording:
    """One channel of a capture. Indexing it reads just those samples, with full scale at 1.

    Attributes
    ----------
    rate : float or None
        In Hz.
    frequency : float or None
        The radio frequency at 0 Hz, when it starts.
    time : datetime or None
        That of its first sample.
    shape : tuple of int
        The number of samples.
    dtype : numpy.dtype
        float32 or complex64.
    """

    ndim = 1

    def __init__(self, path: Path, options: InputOptions) -> None:
        self._path, self._options = path.absolute(), options
        self._capture = open_channel(path if path.name == "-" else self._path, options)
        if self._capture.frames is None:
            raise ValueError("a pipe cannot be read out of order: save it to a file first")
        first = (described(self._capture).get("captures") or [{}])[0]
        self.rate: float | None = self._capture.rate
        self.frequency: float | None = first.get(FREQUENCY)
        self.time = _moment(first.get(TIME, ""))
        self.shape = (self._capture.frames,)
        self.dtype = np.dtype(np.complex64 if self._capture.is_complex else np.float32)

    def __len__(self) -> int:
        return self.shape[0]

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, tuple) and len(index) <= 1:
            index = index[0] if index else ...
        if index is ...:
            index = slice(None)
        if not isinstance(index, slice):
            place = range(len(self))[operator.index(index)]
            return self[place : place + 1][0]
        wanted = range(len(self))[index]
        if wanted.step < 0:
            rising = wanted[::-1]
            return self._read(rising)[::-1]
        return self._read(wanted)

    def _read(self, wanted: range) -> NDArray[Any]:
        samples = np.empty(len(wanted), self.dtype)
        if not wanted:
            return samples
        filled = skipped = 0
        for chunk in self._capture.chunks(range(wanted[0], wanted[-1] + 1)):
            values = self._capture.values(chunk)[skipped :: wanted.step]
            samples[filled : filled + values.size] = values
            filled, skipped = filled + values.size, (skipped - len(chunk)) % wanted.step
        if filled < samples.size:
            raise ValueError(f"{self._path} has become shorter since it was opened: open it again")
        return samples

    def __array__(self, dtype: DTypeLike = None, copy: bool | None = None) -> NDArray[Any]:
        return np.asarray(self[:], dtype)

    def __reduce__(self) -> tuple[Callable[..., Recording], tuple[Path, InputOptions]]:
        return _reopened, (self._path, self._options)

    def __repr__(self) -> str:
        rate = f" at {self.rate:.12g} Hz" if self.rate else ""
        return f"<{self._path.name}: {len(self)} samples of {self.dtype}{rate}>"


def open(path: str | os.PathLike[str], **options: Any) -> Recording:
    """Open any capture that the command reads. No samples are read until they are indexed.

    Parameters
    ----------
    path : str or path
    **options
        The command's options for its input: `format`, `rate`, `iq`, `channel`, `recording`,
        `bits`, `offset` and `scale`.

    Raises
    ------
    SettingError
        If an option is wrong, or one is needed.
    ValueError
        If the file is damaged.
    OSError
        If it cannot be opened.
    """
    return Recording(Path(path), InputOptions(**options))


def _reopened(path: Path, options: InputOptions) -> Recording:
    """Whoever opened it first has had its warnings."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return Recording(path, options)


def _moment(text: str) -> datetime | None:
    seconds = seconds_of(text)
    if seconds is None:
        return None
    return datetime(1970, 1, 1, tzinfo=timezone.utc) + timedelta(microseconds=int(seconds * 10**6))
