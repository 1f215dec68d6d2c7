"""Whole arrays in one call: design, filter and take out the delay.

Each function works along `axis` of an array of any shape, takes zeros before its start and past
its end, and gives float32 or complex64. Output ``m`` is the filtered input at ``m / out_rate``.
"""

from __future__ import annotations

from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from . import design, kernel
from ._arguments import number, whole
from ._suggestions import with_tried_suggestions

__all__ = ["analytic", "downconvert", "resample", "upconvert"]

# Designing can take longer than filtering, and loops call with the same mask.
_hilbert = lru_cache(16)(design.hilbert)
_resampler = lru_cache(16)(design.resampler)


@with_tried_suggestions
def analytic(
    x: ArrayLike, *, edge: float, attenuation_db: float = 80, fs: float = 1.0, axis: int = -1
) -> NDArray[np.complex64]:
    """Return the analytic signal of real `x`, as ``scipy.signal.hilbert`` does.

    Images are `attenuation_db` down from `edge` to ``fs/2 - edge``.

    Examples
    --------
    >>> envelope = abs(analytic(np.cos(np.arange(1000)), edge=0.05))
    >>> np.allclose(envelope[100:900], 1, atol=1e-3)
    True
    """
    samples = _numbers(x)
    if np.iscomplexobj(samples):
        raise ValueError("x must be real; a complex signal has no need of this")
    taps = _hilbert(**_plain(edge=edge, attenuation_db=attenuation_db, fs=fs))
    return _along(kernel.analytic_fc(taps, aligned=True), samples, axis, np.complex64)


@with_tried_suggestions
def resample(
    x: ArrayLike,
    in_rate: float,
    out_rate: float,
    *,
    passband: float | None = None,
    attenuation_db: float = 80,
    stopband: float | None = None,
    axis: int = -1,
) -> NDArray[Any]:
    """Return real or complex `x` at another rate. The mask is that of `design.resampler`.

    Examples
    --------
    >>> resample(np.ones((2, 480)), 48000, 44100).shape
    (2, 441)
    """
    samples, plan = _numbers(x), _plan(in_rate, out_rate, passband, attenuation_db, stopband)
    if np.iscomplexobj(samples):
        return _along(kernel.resampler_cc(plan, aligned=True), samples, axis, np.complex64)
    return _along(kernel.resampler_ff(plan, aligned=True), samples, axis, np.float32)


@with_tried_suggestions
def downconvert(
    x: ArrayLike,
    in_rate: float,
    out_rate: float,
    frequency: float,
    *,
    passband: float | None = None,
    attenuation_db: float = 80,
    stopband: float | None = None,
    axis: int = -1,
) -> NDArray[np.complex64]:
    """Return the channel at `frequency`, moved to 0 Hz. Real `x` is doubled, to keep amplitude.

    Examples
    --------
    >>> channel = downconvert(np.cos(2 * np.pi / 8 * np.arange(8000)), 8000, 100, 1000)
    >>> np.allclose(channel[20:80], 1, atol=2e-3)
    True
    """
    samples, plan = _numbers(x), _plan(in_rate, out_rate, passband, attenuation_db, stopband)
    stored = "cf32" if np.iscomplexobj(samples) else "rf32"
    converter = kernel.downconverter(plan, number("frequency", frequency), stored, aligned=True)
    return _along(converter, samples, axis, np.complex64)


@with_tried_suggestions
def upconvert(
    x: ArrayLike,
    in_rate: float,
    out_rate: float,
    frequency: float,
    *,
    passband: float | None = None,
    attenuation_db: float = 80,
    stopband: float | None = None,
    axis: int = -1,
) -> NDArray[np.complex64]:
    """Return `x` at another rate, with 0 Hz moved to `frequency`. Its real part keeps amplitude."""
    samples, plan = _numbers(x), _plan(in_rate, out_rate, passband, attenuation_db, stopband)
    converter = kernel.upconverter(plan, number("frequency", frequency), aligned=True)
    return _along(converter, samples, axis, np.complex64)


def _plain(**given: float | None) -> dict[str, float]:
    return {name: number(name, value) for name, value in given.items() if value is not None}


def _plan(
    in_rate: float, out_rate: float, passband: float | None, level_db: float, stopband: float | None
) -> design.Plan:
    mask = _plain(passband=passband, attenuation_db=level_db, stopband=stopband)
    return _resampler(number("in_rate", in_rate), number("out_rate", out_rate), **mask)


def _numbers(x: ArrayLike) -> NDArray[Any]:
    samples = np.asarray(x)
    if samples.dtype.kind not in "iufc" or samples.ndim == 0:
        raise ValueError(
            f"x must be an array of numbers, got {samples.dtype} of shape {samples.shape}"
        )
    return samples


def _along(running: Any, x: NDArray[Any], axis: int, dtype: DTypeLike) -> NDArray[Any]:
    rows = np.moveaxis(x, whole("axis", axis), -1)
    length = -(-rows.shape[-1] * running.interpolation() // running.decimation())
    result = np.empty((*rows.shape[:-1], length), dtype)
    for index in np.ndindex(rows.shape[:-1]):
        done = running.process(rows[index], out=result[index]).size
        running.flush(out=result[index][done:])
    return np.moveaxis(result, -1, axis)
