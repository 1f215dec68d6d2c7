"""Check an array and its axis, and run a job on it."""

from __future__ import annotations

import warnings
from typing import Any

import numpy as np

from .._arguments import whole
from .._errors import refusal
from ._job import Job
from ._lazy import is_lazy, run_lazily

_PADTYPES = ("constant", "edge", "reflect")
# An axis this short is taken for one of channels, where another is so many times as long.
_FEW_SAMPLES, _MANY_TIMES = 8, 32


def numbers(x: Any) -> Any:
    samples = x if is_lazy(x) else np.asarray(x)
    if samples.dtype.kind not in "iufc" or samples.ndim == 0:
        raise ValueError(
            f"x must be an array of numbers, got {samples.dtype} of shape {samples.shape}"
        )
    return samples


def along(job: Job, x: Any, axis: int, padtype: str) -> Any:
    if not isinstance(padtype, str) or padtype not in _PADTYPES:
        raise refusal("padtype", padtype, "must be 'constant', 'edge' or 'reflect'", *_PADTYPES)
    if job.sample and (x.ndim < 2 or x.shape[-1] != 2):
        raise ValueError(
            f"x must have I and Q along a last axis of 2, got the shape {x.shape}: "
            "if they come in turn, give x.reshape(-1, 2)"
        )
    axis = _axis(x, whole("axis", axis), x.ndim - len(job.sample))
    if is_lazy(x):
        return run_lazily(job, x, axis, padtype)
    return job.run(x, axis, padtype, 0, range(x.shape[axis]), x.shape[axis])


def _axis(x: Any, given: int, axes: int) -> int:
    """The default, -1, is the last axis that is not that of I and Q."""
    axis = axes - 1 if given == -1 else given + x.ndim * (given < 0)
    if not 0 <= axis < axes:
        raise refusal("axis", given, f"is no axis of samples in the shape {x.shape}", -1)
    size, longest = x.shape[axis], max(x.shape)
    if 0 < size <= _FEW_SAMPLES and longest >= _MANY_TIMES * size:
        is_iq = x.dtype.kind in "iu" and size == 2 and axis == x.ndim - 1
        warnings.warn(
            f"x has the shape {x.shape}, so along axis {given} each signal is only {size} long: "
            f"give axis={x.shape.index(longest)}"
            + (", or if those are I and Q, give downconvert their format" if is_iq else ""),
            stacklevel=5,
        )
    return axis
