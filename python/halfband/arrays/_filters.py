"""Filter a stretch of one signal, wherever in the signal it lies."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import design, kernel

Samples = NDArray[Any]

# In inputs. It lets a bank's blocks be as long as is cheapest.
_BANK_LATENCY = 1 << 17
_LONGEST_PERIOD = 1 << 20


class Kernels:
    """Aligned kernels of one kind. Making one costs more than a short clip, so they are reused."""

    def __init__(self, make: Callable[[], Any]) -> None:
        self._make, self._idle = make, [make()]

    def __reduce__(self) -> tuple[type[Kernels], tuple[Callable[[], Any]]]:
        return Kernels, (self._make,)

    def take(self) -> Any:
        try:
            return self._idle.pop()
        except IndexError:
            return self._make()

    def give_back(self, flushed: Any) -> None:
        self._idle.append(flushed)


class Separate:
    """A kernel for each output."""

    def __init__(self, makers: Sequence[Callable[[], Any]]) -> None:
        self._kernels = [Kernels(make) for make in makers]

    def fill(self, pieces: Sequence[Samples], start: int, first: int, outputs: Samples) -> None:
        """`pieces` follow one another from input `start` on. Give the outputs from `first` on."""
        for kernels, out in zip(self._kernels, outputs, strict=True):
            running = kernels.take()
            number = running._seek(start) if start else 0
            samples = len(pieces[0]) * running.interpolation()
            if len(pieces) == 1 and not start and out.size * running.decimation() >= samples:
                running.flush(out=out[running.process(pieces[0], out=out).size :])
            else:
                for made in _outputs(running, pieces):
                    number = _place(made, number - first, out) + first
            kernels.give_back(running)


class Banked:
    """Many channels from one pass.

    A bank cannot seek. But its blocks and its outputs fall in the same way after each `period`, so
    it can start at any multiple of that, and then only its phase is off.
    """

    def __init__(self, banks: Kernels, ratio: Fraction, period: int, delay: float) -> None:
        self._banks, self._ratio, self._period, self.delay = banks, ratio, period, delay

    @classmethod
    def if_it_pays(
        cls, plan: design.Plan, frequencies: Sequence[float], stored: str
    ) -> Banked | None:
        latency = _BANK_LATENCY / plan.in_rate
        make = partial(kernel.channel_bank, plan, frequencies, stored, latency=latency)
        bank = make()
        period = math.lcm(bank.hop(), plan.ratio.denominator)
        if not 0 < period <= _LONGEST_PERIOD:
            return None
        # Each block of outputs depends a little on all of its block of inputs.
        delay = bank.delay(0) + bank.hop()
        return cls(Kernels(partial(make, aligned=True)), plan.ratio, period, delay)

    def fill(self, pieces: Sequence[Samples], start: int, first: int, outputs: Samples) -> None:
        bank = self._banks.take()
        origin = start - start % self._period
        numbers = [int(origin * self._ratio) - first] * len(outputs)
        lead = np.zeros((start - origin, *pieces[0].shape[1:]), pieces[0].dtype)
        for channels in _outputs(bank, [lead, *pieces]):
            numbers = list(map(_place, channels, numbers, outputs))
        in_rate = Fraction(bank.plan(0).in_rate)
        for out, frequency in zip(outputs, bank.frequencies(), strict=True):
            if turns := Fraction(frequency) / in_rate * origin % 1:
                out *= np.exp(-2j * np.pi * float(turns))
        self._banks.give_back(bank)


def _outputs(running: Any, pieces: Sequence[Samples]) -> Iterator[Any]:
    for piece in pieces:
        for at in range(0, len(piece), _BANK_LATENCY):
            yield running.process(piece[at : at + _BANK_LATENCY])
    yield running.flush()


def _place(made: Samples, at: int, out: Samples) -> int:
    """Copy what falls within `out`, and return where the next samples go."""
    inside = made[max(-at, 0) : max(len(out) - at, 0)]
    out[max(at, 0) :][: len(inside)] = inside
    return at + len(made)
