"""Run a capture through a row of kernels."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ... import design, kernel
from .._description import CHUNK_VALUES, Chunk

Samples = NDArray[Any]

# In seconds. It lets the blocks be as long as is cheapest.
_BANK_LATENCY = 0.05


@dataclass(frozen=True)
class Link:
    """A kernel, or with only `process`, a function that keeps the rate and holds nothing back."""

    process: Callable[[Samples], Samples]
    flush: Callable[[], Samples] | None = None
    ratio: Fraction = Fraction(1)
    delay: float = 0.0  # In its own input samples.

    @classmethod
    def of(cls, running: Any, output: int | None = None) -> Link:
        """`output` picks one of a kernel's two."""
        ratio = Fraction(running.interpolation(), running.decimation())
        if output is None:
            return cls(running.process, running.flush, ratio, running.delay())
        return cls(
            lambda x: running.process(x)[output],
            lambda: running.flush()[output],
            ratio,
            running.delay(),
        )


class Tuning(NamedTuple):
    """What a downconverter does, so that a bank can do it for many."""

    place: int  # Among the links.
    plan: design.Plan
    frequency: float
    layout: tuple[str, float, float]


class Branch:
    """The links of one output that follow those which all outputs share."""

    def __init__(self, links: Sequence[Link], shared: Sequence[Link]) -> None:
        self.links, self.given = links, 0
        self.ratio, self.delay = Fraction(1), 0.0
        for link in (*shared, *links):
            self.delay += link.delay / self.ratio
            self.ratio *= link.ratio


class Pipeline:
    """Runs one input to any number of outputs, whose links differ only from their tuning on."""

    def __init__(
        self, routes: Sequence[Sequence[Link]], tunings: Sequence[Tuning | None], aligned: bool
    ) -> None:
        self._aligned, self.taken = aligned, 0
        self._bank: kernel.channel_bank | None = None
        self._shared: Sequence[Link] = []
        self.branches = [Branch(links, []) for links in routes]
        if len(tuned := [each for each in tunings if each]) == len(routes) > 1:
            self._share(routes, tuned)

    def _share(self, routes: Sequence[Sequence[Link]], tunings: Sequence[Tuning]) -> None:
        place, plan, _, layout = tunings[0]
        plans, frequencies = [each.plan for each in tunings], [each.frequency for each in tunings]
        self._bank = bank = kernel.channel_bank(
            plans, frequencies, *layout, latency=_BANK_LATENCY, aligned=self._aligned
        )
        self._shared = routes[0][:place]
        self.branches = [
            Branch(
                links[place + 1 :],
                [*self._shared, Link(np.asarray, None, plan.ratio, bank.delay(k))],
            )
            for k, links in enumerate(routes)
        ]

    def run(
        self, chunks: Iterable[Chunk], length: Callable[[Fraction], int]
    ) -> Iterator[tuple[int, Samples]]:
        """Yield samples with the number of their output. `length` rounds the count of each."""
        # A rise in rate must not make the pieces grow.
        most = math.ceil(CHUNK_VALUES / max(float(self.branches[0].ratio), 1))
        for chunk in chunks:
            self.taken += len(chunk)
            for start in range(0, len(chunk), most):
                yield from self._branched(_through(self._shared, chunk[start : start + most]))
        for index, samples in self._tails():
            # Each kernel rounds its count up, and the whole must do so only once.
            branch = self.branches[index]
            samples = samples[: max(length(self.taken * branch.ratio) - branch.given, 0)]
            branch.given += len(samples)
            yield index, samples

    def _branched(self, samples: Samples) -> Iterator[tuple[int, Samples]]:
        channels = self._bank.process(samples) if self._bank else [samples] * len(self.branches)
        for index, (branch, own) in enumerate(zip(self.branches, channels, strict=True)):
            if len(own):
                made = _through(branch.links, own)
                branch.given += len(made)
                yield index, made

    def _tails(self) -> Iterator[tuple[int, Samples]]:
        """Yield what aligned kernels still owe, and what waits in a bank's last block."""
        if self._bank:
            owed = [
                self._bank.process(each) for each in _flushed(self._shared if self._aligned else [])
            ]
            for channels in (*owed, self._bank.flush()):
                for index, own in enumerate(channels):
                    yield index, _through(self.branches[index].links, own)
        for index, branch in enumerate(self.branches if self._aligned else []):
            for samples in _flushed(branch.links):
                yield index, samples


def _through(links: Sequence[Link], samples: Samples) -> Samples:
    for link in links:
        samples = link.process(samples)
    return samples


def _flushed(links: Sequence[Link]) -> Iterator[Samples]:
    for index, link in enumerate(links):
        if link.flush:
            yield _through(links[index + 1 :], link.flush())
