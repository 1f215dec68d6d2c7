"""Run a job on a Dask array, chunk by chunk."""

from __future__ import annotations

import math
from itertools import accumulate, pairwise
from typing import Any

import numpy as np

from ._filters import Samples
from ._job import Job


def is_lazy(x: object) -> bool:
    return type(x).__module__.startswith("dask.array")


def run_lazily(job: Job, x: Any, axis: int, padtype: str) -> Any:
    from dask.array.overlap import ensure_minimum_chunksize, overlap

    length = x.shape[axis]
    if math.isnan(length):
        raise ValueError("the length of x is not known: call x.compute_chunk_sizes() first")
    # Each chunk borrows from its neighbours alone.
    is_short = length <= job.reach
    sizes = (length,) if is_short else ensure_minimum_chunksize(job.reach, x.chunks[axis])
    x = x.rechunk({axis: sizes} | ({x.ndim - 1: 2} if job.sample else {}))
    edges = (0, *accumulate(sizes))
    chunks = list(x.chunks[: x.ndim - len(job.sample)])
    chunks[axis] = tuple(b - a for a, b in pairwise(map(job.outputs_before, edges)))
    if len(sizes) > 1:
        x = overlap(x, {axis: job.reach}, "none")
    chunks = [job.channels, *chunks] if job.channels else chunks
    return x.map_blocks(
        _Chunk(job, axis, padtype, edges),
        chunks=tuple(chunks),
        drop_axis=[x.ndim - 1] if job.sample else [],
        new_axis=[0] if job.channels else None,
        meta=np.empty((0,) * len(chunks), job.dtype),
    )


class _Chunk:
    def __init__(self, job: Job, axis: int, padtype: str, edges: tuple[int, ...]) -> None:
        self._job, self._axis, self._padtype, self._edges = job, axis, padtype, edges

    def __call__(self, x: Samples, block_id: tuple[int, ...] = ()) -> Samples:
        place = block_id[self._axis + len(self._job.channels)]
        wanted = range(*self._edges[place : place + 2])
        start = max(wanted.start - self._job.reach, 0)
        return self._job.run(x, self._axis, self._padtype, start, wanted, self._edges[-1])
