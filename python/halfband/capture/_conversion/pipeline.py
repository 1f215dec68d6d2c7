"""Run a capture through a row of kernels."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from numpy.typing import NDArray

from .._description import CHUNK_VALUES, Chunk

Samples = NDArray[Any]


@dataclass(frozen=True)
class Link:
    """A kernel, or with only `process`, a function that keeps the rate and holds nothing back."""

    process: Callable[[Samples], Samples]
    flush: Callable[[], Samples] | None = None
    ratio: Fraction = Fraction(1)
    delay: float = 0.0  # In its own input samples.

    @classmethod
    def of(cls, kernel: Any, output: int | None = None) -> Link:
        """`output` picks one of a kernel's two."""
        ratio = Fraction(kernel.interpolation(), kernel.decimation())
        if output is None:
            return cls(kernel.process, kernel.flush, ratio, kernel.delay())
        return cls(
            lambda x: kernel.process(x)[output],
            lambda: kernel.flush()[output],
            ratio,
            kernel.delay(),
        )


class Pipeline:
    def __init__(self, links: Sequence[Link]) -> None:
        self._links = links
        self.ratio, self.delay, self.taken = Fraction(1), 0.0, 0
        for link in links:
            self.delay += link.delay / self.ratio
            self.ratio *= link.ratio

    def run(self, chunks: Iterable[Chunk], *, flush: bool) -> Iterator[Samples]:
        """Yield the output of each chunk, and with `flush` what aligned kernels still owe."""
        given = 0
        # A rise in rate must not make the pieces grow.
        most = math.ceil(CHUNK_VALUES / max(float(self.ratio), 1))
        for chunk in chunks:
            self.taken += len(chunk)
            for start in range(0, len(chunk), most):
                samples = self._through(0, chunk[start : start + most])
                given += len(samples)
                yield samples
        for index, link in enumerate(self._links if flush else []):
            if link.flush:
                # Each kernel rounds its count up, and the whole must do so only once.
                owed = math.ceil(self.taken * self.ratio) - given
                samples = self._through(index + 1, link.flush())[:owed]
                given += len(samples)
                yield samples

    def _through(self, first: int, samples: Samples) -> Samples:
        for link in self._links[first:]:
            samples = link.process(samples)
        return samples
