"""The job for each call. Designing can take longer than filtering, so recent jobs are kept."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import lru_cache, partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .. import design, kernel
from .._errors import SettingError, arg
from ._filters import Banked, Separate
from ._job import Job

Track = tuple[ArrayLike, ArrayLike]

_KEPT = 16


class Mask(NamedTuple):
    in_rate: float
    out_rate: float
    attenuation_db: float
    ripple_db: float
    passband: float | None
    stopband: float | None
    band: float | tuple[float, float] | None
    transition: float | None


@lru_cache(_KEPT)
def _plan(mask: Mask) -> design.Plan:
    in_rate, out_rate, attenuation_db, ripple_db, passband, stopband, band, transition = mask
    levels: dict[str, Any] = {"attenuation_db": attenuation_db, "ripple_db": ripple_db}
    if band is None and transition is not None:
        raise SettingError("transition", transition, f"{arg('transition')} needs a {arg('band')}")
    if band is None:
        return design.resampler(in_rate, out_rate, passband=passband, stopband=stopband, **levels)
    if passband is not None or stopband is not None:
        edges = f"{arg('passband')} and {arg('stopband')}"
        raise SettingError("band", band, f"give {arg('band')} or else {edges}, not both")
    return design.channel(in_rate, out_rate, band, transition=transition, **levels)


def _planned(plan: design.Plan, filters: Separate | Banked, dtype: type[np.generic]) -> Job:
    # A filter reaches as far as it delays. A bank's own filters are longer than the plan's.
    delay = filters.delay if isinstance(filters, Banked) else plan.delay
    return Job(filters, plan.ratio, math.ceil(2 * delay + 4 / plan.ratio + 4), dtype)


def _tracking(make: Callable[[], Any], track: Track | None) -> Any:
    running = make()
    if track is not None:
        running.set_track(*track)
    return running


# A kernel keeps the instruction set that it was made for, so each of these takes that as `_target`.


@lru_cache(_KEPT)
def analytic(_target: str, edge: float, attenuation_db: float, fs: float) -> Job:
    taps = design.hilbert(edge=edge, attenuation_db=attenuation_db, fs=fs)
    filters = Separate([partial(kernel.analytic_fc, taps, aligned=True)])
    return Job(filters, Fraction(1), len(taps), np.complex64)


@lru_cache(_KEPT)
def resample(_target: str, mask: Mask, is_complex: bool) -> Job:
    plan, kind = _plan(mask), kernel.resampler_cc if is_complex else kernel.resampler_ff
    filters = Separate([partial(kind, plan, aligned=True)])
    return _planned(plan, filters, np.complex64 if is_complex else np.float32)


def convert(
    _target: str,
    mask: Mask,
    kind: Any,
    frequencies: Sequence[float],
    stored: str,
    track: Track | None,
) -> Job:
    plan = _plan(mask)
    is_shared = len(frequencies) > 1 and track is None
    makers = (partial(kind, plan, each, stored, aligned=True) for each in frequencies)
    filters = (Banked.if_it_pays(plan, frequencies, stored) if is_shared else None) or Separate(
        [partial(_tracking, make, track) for make in makers]
    )
    return _planned(plan, filters, np.complex64)


convert_untracked = lru_cache(_KEPT)(convert)
