"""Run a filter along one axis of an array."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from ._filters import Banked, Samples, Separate

# Signals that lie across the memory are gathered so many at once, in tiles that stay in the cache.
_GATHERED, _TILE = 16, 256


class Job(NamedTuple):
    filters: Separate | Banked
    ratio: Fraction
    # How many inputs on each side an output can depend on.
    reach: int
    dtype: type[np.generic]
    # The shape of one input, which is (2,) for integer IQ, and that of the channels.
    sample: tuple[int, ...] = ()
    channels: tuple[int, ...] = ()

    def outputs_before(self, position: int) -> int:
        return -(-position * self.ratio.numerator // self.ratio.denominator)

    def run(
        self, x: Samples, axis: int, padtype: Any, start: int, wanted: range, length: int
    ) -> Samples:
        """Return the outputs for the inputs `wanted`, of a signal of which `x` is a part.

        `x` begins at input `start`, and has all that is within reach of the wanted ones.
        """
        last = x.ndim - 1 - len(self.sample)
        rows = x if axis == last else np.moveaxis(x, axis, last)
        first, size = self.outputs_before(wanted.start), rows.shape[last]
        shape = *rows.shape[:last], self.outputs_before(wanted.stop) - first
        result = np.empty((*(self.channels or (1,)), *shape), self.dtype)
        pads = padtype != "constant"
        before, after = pads and start == 0, pads and start + size == length
        for index, row in _signals(rows, last) if result.size else ():
            pieces = [self._beyond(row[::-1], padtype)[::-1]] if before else []
            pieces += [row, self._beyond(row, padtype)] if after else [row]
            self.filters.fill(
                pieces, start - self.reach * before, first, result[(slice(None), *index)]
            )
        if axis != last:
            result = np.moveaxis(result, -1, axis + 1)
        return result if self.channels else result[0]

    def _beyond(self, row: Samples, padtype: Any) -> Samples:
        widths = [(0, self.reach)] + [(0, 0)] * len(self.sample)
        return np.pad(row[-self.reach - 1 :], widths, padtype)[-self.reach :]


def _signals(rows: Samples, axis: int) -> Iterator[tuple[tuple[int, ...], Samples]]:
    if axis == 0:
        yield (), rows
        return
    lies_across = abs(rows.strides[axis]) > abs(rows.strides[axis - 1]) and rows.shape[axis - 1] > 4
    gathered = np.empty((_GATHERED * lies_across, *rows.shape[axis:]), rows.dtype)
    for outer in np.ndindex(rows.shape[: axis - 1]):
        for at in range(0, rows.shape[axis - 1], _GATHERED):
            group = rows[outer][at : at + _GATHERED]
            if lies_across:
                for tile in (slice(k, k + _TILE) for k in range(0, rows.shape[axis], _TILE)):
                    gathered[: len(group), tile] = group[:, tile]
                group = gathered[: len(group)]
            for k, row in enumerate(group, at):
                yield (*outer, k), row
