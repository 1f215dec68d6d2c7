"""Branch and bound over signed-digit taps, on many partial filters at a time.

This is Fincke and Pohst's enumeration of the lattice points in an ellipsoid, cut further by
the digits that the taps still to be chosen must need.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .. import analysis
from .._structure import Taps
from ._bound import ROUNDING, Ellipsoid, chebyshev_frequencies, error_matrix
from ._taps import FixedHalfband, Integers, halfband_from_side

# Array elements in one step: enough to hide the interpreter, few enough to stop on time.
_STEP_SIZE = 1 << 17
# Ripples this close are a tie, which the cheaper filter wins.
_TIE = 1e-9


class _Nodes(NamedTuple):
    """Partial filters, one a row."""

    taps: Taps  # The integers chosen so far, then the best real values for the rest.
    cost: Taps  # In the ellipsoid's measure, for a centre tap of 1.
    digits: Integers  # Spent so far.
    reserved: Integers  # The least that the taps after the next one need.

    def take(self, rows: NDArray[Any] | slice) -> _Nodes:
        return _Nodes(self.taps[rows], self.cost[rows], self.digits[rows], self.reserved[rows])

    @staticmethod
    def join(parts: list[_Nodes]) -> _Nodes:
        return _Nodes(*map(np.concatenate, zip(*parts, strict=True)))


class Alphabet:
    """The integers up to ``2**shift / 2`` in size, sorted by digit count and then by value."""

    def __init__(self, shift: int, max_digits: int) -> None:
        self.shift = shift
        self.limit = limit = 1 << (shift - 1)
        integers = np.arange(-limit, limit + 1)
        # A canonical digit is non-zero wherever the bits of n and 3n differ.
        marks = np.abs(integers) ^ (3 * np.abs(integers))
        digits = sum((marks >> bit) & 1 for bit in range(limit.bit_length() + 2))
        self.max_digits = min(max_digits, int(np.max(digits)))
        counts = np.arange(self.max_digits + 1)[:, None]
        members = np.equal(digits, counts)
        self.values = np.concatenate([integers[row] for row in members])
        before = np.cumsum(np.pad(members, ((0, 0), (1, 0))), dtype=np.int32)
        self._position = before.reshape(len(members), -1)
        # Row d holds the next integer upwards that has d digits or fewer.
        upwards = np.where(digits <= counts, integers, limit + 1).astype(np.int32)
        self._next_within = np.minimum.accumulate(upwards[:, ::-1], axis=1)[:, ::-1].copy()

    def position(self, value: Integers) -> Integers:
        """Return, for each digit count, where in `values` those from `value` upwards start."""
        return self._position[:, value + self.limit].T.astype(np.int64)

    def fewest_digits(self, low: Integers, high: Integers) -> Integers:
        """Return the digits of the cheapest integer in each range: `max_digits` + 1 if none."""
        index = np.minimum(low, self.limit) + self.limit
        fewest = np.zeros(low.shape, np.int64)
        for nearest in self._next_within:
            fewest += nearest[index] > high
        return np.where(low > high, self.max_digits + 1, fewest)


class Tree:
    """The search space and the best filter seen in it. Its walks yield after each short step."""

    def __init__(self, pairs: int, passband: float, alphabet: Alphabet, total_digits: int) -> None:
        self._pairs, self._passband = pairs, passband
        self._alphabet, self._total_digits = alphabet, total_digits
        self._largest_centre = alphabet.limit
        self._ellipsoid = Ellipsoid(pairs, passband)
        grid = chebyshev_frequencies(passband, 16 * pairs + 1)
        self._peak_errors = error_matrix(self._ellipsoid.peaks, pairs).T
        self._grid_errors = error_matrix(grid, pairs).T
        self._rows_per_step = _STEP_SIZE // (pairs + 1)
        # The linear interpolator fits every budget.
        side = [0] * (pairs - 1) + [self._largest_centre // 2]
        self.best, self.attenuation_db = self._measure([self._largest_centre, *side])

    @property
    def _ripple(self) -> float:
        return 10 ** (-self.attenuation_db / 20)

    def exhaust(self) -> Iterator[None]:
        """Visit every filter that could beat the best. Finishing is the proof."""
        yield from self._descend(self._centres(), 1)

    def skim_shorter(self, width: int, pairs: int) -> Iterator[None]:
        """Skim the filters of fewer `pairs`, in a bound of their own.

        That of a filter far too long for its band is mostly rounding error, and a poor guide.
        """
        shorter = Tree(pairs, self._passband, self._alphabet, self._total_digits)
        shorter.attenuation_db = self.attenuation_db  # Only better filters matter.
        yield from shorter.skim(width)
        integers = shorter.best.integers
        self._offer(
            [integers[2 * pairs - 1], *[0] * (self._pairs - pairs), *integers[: 2 * pairs : 2]]
        )

    def skim(self, width: int) -> Iterator[None]:
        """Follow only the `width` most promising filters of each digit count, to find good ones."""
        nodes = self._centres()
        nodes = nodes.take(np.arange(0, len(nodes.cost), 1 + len(nodes.cost) // (64 * width)))
        for depth in range(1, self._pairs + 1):
            kept = nodes.take(slice(0))
            for children in self._children(nodes, depth, nearest=2):
                kept = self._most_promising(_Nodes.join([kept, children]), width)
                yield
            nodes = kept
        yield from self._judge(nodes)

    def _descend(self, nodes: _Nodes, depth: int) -> Iterator[None]:
        if depth > self._pairs:
            yield from self._judge(nodes)
            return
        for children in self._children(nodes.take(np.argsort(nodes.cost)), depth):
            yield
            yield from self._descend(children, depth + 1)

    def _centres(self) -> _Nodes:
        # A smaller centre can be doubled, with all its taps, at no cost.
        centres = np.arange(self._largest_centre // 2, self._largest_centre) + 1
        digits = self._alphabet.fewest_digits(centres, centres)
        taps = np.outer(centres[digits <= self._alphabet.max_digits], self._ellipsoid.pull[0])
        digits = digits[digits <= self._alphabet.max_digits]
        cost = np.full(digits.size, self._ellipsoid.stiffness[0] ** 2)
        return _Nodes(taps, cost, digits, np.zeros_like(digits))

    def _ranges(self, nodes: _Nodes, depth: int, end: int | None) -> tuple[Integers, Integers]:
        """Return the least and greatest integers open to the taps from `depth` to `end`."""
        centre = nodes.taps[:, :1]
        slack = np.maximum(self._ellipsoid.allowance(self._ripple) - nodes.cost, 0)[:, None]
        reach = centre * np.sqrt(slack) * self._ellipsoid.spread[depth - 1, depth:end] + 1e-6
        best = nodes.taps[:, depth:end]
        low = np.clip(np.ceil(best - reach), -centre, centre + 1)
        high = np.clip(np.floor(best + reach), -centre - 1, centre)
        return low.astype(np.int64), high.astype(np.int64)

    def _children(self, nodes: _Nodes, depth: int, nearest: int = 0) -> Iterator[_Nodes]:
        """Choose tap `depth` in every way, or only the `nearest` ways each side of its best."""
        alphabet = self._alphabet
        for first in range(0, len(nodes.cost), self._rows_per_step):
            parents = nodes.take(slice(first, first + self._rows_per_step))
            low, high = (bound[:, 0] for bound in self._ranges(parents, depth, depth + 1))
            start, stop = alphabet.position(low), alphabet.position(high + 1)
            if nearest:
                best = np.clip(np.ceil(parents.taps[:, depth]), low, high + 1).astype(np.int64)
                middle = alphabet.position(best)
                start, stop = (
                    np.maximum(start, middle - nearest),
                    np.minimum(stop, middle + nearest),
                )
            spare = self._total_digits - parents.digits - parents.reserved
            affordable = np.arange(alphabet.max_digits + 1) <= spare[:, None]
            counts = (np.maximum(stop - start, 0) * affordable).ravel()
            ends = np.cumsum(counts)
            for child in range(0, ends[-1], self._rows_per_step):
                serial = np.arange(child, min(child + self._rows_per_step, ends[-1]))
                run = np.searchsorted(ends, serial, side="right")
                values = alphabet.values[stop.ravel()[run] - (ends[run] - serial)]
                parent, digits = np.divmod(run, alphabet.max_digits + 1)
                yield self._choose(parents.take(parent), depth, values, digits)

    def _choose(self, nodes: _Nodes, depth: int, values: Integers, digits: Integers) -> _Nodes:
        """Set tap `depth` of `nodes`, in place, and return those that can still win."""
        taps = nodes.taps
        offset = values - taps[:, depth]
        taps[:, depth] = values
        taps[:, depth + 1 :] += np.outer(offset, self._ellipsoid.pull[depth, depth + 1 :])
        cost = nodes.cost + (self._ellipsoid.stiffness[depth] * offset / taps[:, 0]) ** 2
        nodes = nodes._replace(cost=cost, digits=nodes.digits + digits)
        nodes = nodes.take(self._ellipsoid.admits(taps, cost, self._ripple * (1 + _TIE)))
        if depth == self._pairs:
            return nodes
        needed = self._alphabet.fewest_digits(*self._ranges(nodes, depth + 1, None))
        nodes = nodes._replace(reserved=needed[:, 1:].sum(axis=1))
        alive = needed.max(axis=1) <= self._alphabet.max_digits
        return nodes.take(alive & (nodes.digits + needed.sum(axis=1) <= self._total_digits))

    @staticmethod
    def _most_promising(nodes: _Nodes, width: int) -> _Nodes:
        # Ranked by cost alone, filters that spend their digits early would crowd out the rest.
        order = np.lexsort((nodes.cost, nodes.digits))
        digits = nodes.digits[order]
        return nodes.take(order[np.arange(order.size) - np.searchsorted(digits, digits) < width])

    def _judge(self, nodes: _Nodes) -> Iterator[None]:
        """Measure whole filters: on grids, which can only flatter them, and then exactly."""
        for first in range(0, len(nodes.cost), self._rows_per_step):
            batch = nodes.take(slice(first, first + self._rows_per_step))
            for errors in (self._peak_errors, self._grid_errors):
                ripples = np.abs(batch.taps @ errors).max(axis=1) / batch.taps[:, 0]
                hopeful = ripples <= self._ripple * (1 + _TIE) + ROUNDING
                batch, ripples = batch.take(hopeful), ripples[hopeful]
            for row in np.argsort(ripples):
                if ripples[row] > self._ripple * (1 + _TIE) + ROUNDING:
                    break
                self._offer([int(tap) for tap in batch.taps[row]])
                yield
            yield

    def _offer(self, unknowns: list[int]) -> None:
        taps, attenuation_db = self._measure(unknowns)
        gain_db = attenuation_db - self.attenuation_db
        if gain_db > _TIE or (gain_db >= -_TIE and _price(taps) < _price(self.best)):
            self.best, self.attenuation_db = taps, attenuation_db

    def _measure(self, unknowns: list[int]) -> tuple[FixedHalfband, float]:
        taps = halfband_from_side(unknowns[1:], unknowns[0], self._alphabet.shift)
        return taps, analysis.stopband_attenuation(taps.taps, self._passband)


def _price(taps: FixedHalfband) -> tuple[int, int]:
    """Order equal responses: the fewest digits first, then the gain nearest 1."""
    return taps.signed_digits, -taps.center
