"""Whole arrays in one call: design, filter and take out the delay.

Each function works along `axis` of an array of any shape, and gives float32 or complex64. Output
``m`` is the filtered input at ``m / out_rate``. `padtype` says what lies beyond the ends: zeros
(``"constant"``), the value at the end (``"edge"``), or the signal's mirror image (``"reflect"``).
A Dask array gives a lazy Dask array with the same values.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import kernel
from .._arguments import number
from .._errors import refusal
from .._suggestions import with_tried_suggestions
from . import _jobs
from ._input import along, numbers
from ._job import Job
from ._jobs import Mask, Track

__all__ = ["analytic", "downconvert", "resample", "upconvert"]


@with_tried_suggestions
def analytic(
    x: ArrayLike,
    *,
    edge: float,
    attenuation_db: float = 80,
    fs: float = 1.0,
    axis: int = -1,
    padtype: str = "constant",
) -> NDArray[np.complex64]:
    """Return the analytic signal of real `x`, as ``scipy.signal.hilbert`` does.

    Parameters
    ----------
    edge : float
        The lowest frequency of the signal, in the units of `fs`. The highest is ``fs/2 - edge``.
    attenuation_db : float
        How far down the negative frequencies of that band are.
    fs : float
        The sample rate.
    axis, padtype
        As for `resample`.

    Examples
    --------
    >>> envelope = abs(analytic(np.cos(np.arange(1000)), edge=0.05))
    >>> np.allclose(envelope[100:900], 1, atol=1e-3)
    True
    """
    samples = numbers(x)
    if samples.dtype.kind == "c":
        raise ValueError("x must be real; a complex signal has no need of this")
    mask = number("edge", edge), number("attenuation_db", attenuation_db), number("fs", fs)
    return along(_jobs.analytic(kernel.target(), *mask), samples, axis, padtype)


@with_tried_suggestions
def resample(
    x: ArrayLike,
    in_rate: float,
    out_rate: float,
    *,
    passband: float | None = None,
    attenuation_db: float = 80,
    stopband: float | None = None,
    ripple_db: float = 0.01,
    axis: int = -1,
    padtype: str = "constant",
) -> NDArray[Any]:
    """Return real or complex `x` at another rate, with no delay.

    Parameters
    ----------
    in_rate, out_rate : float
        Any two positive rates, within a factor of 2²⁰.
    passband, stopband, attenuation_db, ripple_db : float
        As in `design.resampler`. A `stopband` of half the lower rate leaves no aliases.
    axis : int
        The axis of time.
    padtype : {"constant", "edge", "reflect"}
        What lies beyond the ends: zeros, the value at the end, or the signal's mirror image.

    Examples
    --------
    >>> resample(np.ones((2, 480)), 48000, 44100).shape
    (2, 441)
    """
    samples = numbers(x)
    mask = _mask(in_rate, out_rate, attenuation_db, ripple_db, passband, stopband, None, None)
    job = _jobs.resample(kernel.target(), mask, samples.dtype.kind == "c")
    return along(job, samples, axis, padtype)


@with_tried_suggestions
def downconvert(
    x: ArrayLike,
    in_rate: float,
    out_rate: float,
    frequency: ArrayLike,
    *,
    passband: float | None = None,
    attenuation_db: float = 80,
    stopband: float | None = None,
    ripple_db: float = 0.01,
    band: float | tuple[float, float] | None = None,
    transition: float | None = None,
    track: Track | None = None,
    format: str | None = None,
    axis: int = -1,
    padtype: str = "constant",
) -> NDArray[np.complex64]:
    """Return the channel at `frequency`, moved to 0 Hz. Real `x` is doubled, to keep amplitude.

    Parameters
    ----------
    frequency : float or sequence of float
        A sequence gives those channels along a new first axis.
    passband, stopband, attenuation_db, ripple_db : float
        As in `design.resampler`.
    band, transition : optional
        In place of the two edges, a channel as in `design.channel`.
    track : (times, shifts), optional
        Seconds from the first sample, and the Hz that are then added to `frequency`.
    format : str, optional
        The type of a radio's integers, such as ``"cu8"``. Their full scale becomes 1. I and Q lie
        along a last axis of 2, and the default `axis` is then the one before it.

    Examples
    --------
    >>> channel = downconvert(np.cos(2 * np.pi / 8 * np.arange(8000)), 8000, 100, 1000)
    >>> np.allclose(channel[20:80], 1, atol=2e-3)
    True
    """
    samples = numbers(x)
    mask = _mask(in_rate, out_rate, attenuation_db, ripple_db, passband, stopband, band, transition)
    stored = ("cf32" if samples.dtype.kind == "c" else "rf32") if format is None else str(format)
    is_many = np.ndim(frequency) == 1
    tuned: Any = frequency if is_many else [frequency]
    if not len(tuned):
        raise refusal("frequency", frequency, "must hold one frequency or more")
    job = _converter(mask, kernel.downconverter, tuned, stored, track)._replace(
        sample=(2,) if stored[0] == "c" and stored != "cf32" else (),
        channels=(len(tuned),) if is_many else (),
    )
    return along(job, samples, axis, padtype)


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
    ripple_db: float = 0.01,
    band: float | tuple[float, float] | None = None,
    transition: float | None = None,
    track: Track | None = None,
    axis: int = -1,
    padtype: str = "constant",
) -> NDArray[np.complex64]:
    """Return `x` at another rate, with 0 Hz moved to `frequency`.

    The result is complex. Its real part is a real signal of the same amplitude. The keywords are
    those of `downconvert`, but for `format`.
    """
    samples = numbers(x)
    mask = _mask(in_rate, out_rate, attenuation_db, ripple_db, passband, stopband, band, transition)
    job = _converter(mask, kernel.upconverter, [frequency], "cf32", track)
    return along(job, samples, axis, padtype)


def _mask(*given: Any) -> Mask:
    """Return the settings as plain numbers, by which a job can be looked up."""
    plain: Any = map(_plain, Mask._fields, given)
    return Mask(*plain)


def _plain(name: str, value: Any) -> float | tuple[float, ...] | None:
    if value is None and name in ("passband", "stopband", "band", "transition"):
        return None
    if name == "band" and np.ndim(value) == 1:
        return tuple(number(name, edge) for edge in value)
    return number(name, value)


def _converter(mask: Mask, kind: Any, frequencies: Any, stored: str, track: Track | None) -> Job:
    tuned = tuple(number("frequency", each) for each in frequencies)
    if track is None:
        return _jobs.convert_untracked(kernel.target(), mask, kind, tuned, stored, None)
    try:
        # Copies, as a lazy result is computed later.
        times, shifts = (np.array(each, float) for each in track)
    except (TypeError, ValueError):
        raise refusal("track", track, "must be a pair: the times and the shifts") from None
    return _jobs.convert(kernel.target(), mask, kind, tuned, stored, (times, shifts))
