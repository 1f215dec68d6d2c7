"""The four ways to design a half-band."""

from __future__ import annotations

import difflib
from collections.abc import Callable, Collection
from typing import NamedTuple

from ..._errors import refusal
from ..._structure import MAX_TAPS, Taps
from .equiripple import equiripple
from .kaiser import kaiser
from .least_squares import least_squares
from .maxflat import maxflat

MAX_OPTIMISED_TAPS = 16_383


class Method(NamedTuple):
    name: str
    design: Callable[[int, float], Taps]
    most_taps: int
    # Whether a longer filter is provably a better one.
    monotonic: bool
    # At one attenuation, a long filter's transition narrows as its length to this power.
    narrowing: float = 1.0

    @property
    def most_pairs(self) -> int:
        return (self.most_taps + 1) // 4


METHODS = {
    method.name: method
    for method in (
        Method("equiripple", equiripple, MAX_OPTIMISED_TAPS, monotonic=True),
        Method("kaiser", kaiser, MAX_TAPS, monotonic=False),
        Method("least_squares", least_squares, MAX_OPTIMISED_TAPS, monotonic=False),
        Method("maxflat", maxflat, MAX_TAPS, monotonic=True, narrowing=0.5),
    )
}


def method_name(method: object, known: Collection[str]) -> str:
    if not isinstance(method, str) or method not in known:
        nearest = difflib.get_close_matches(str(method), known, 1, cutoff=0)
        raise refusal("method", method, f"must be one of {', '.join(map(repr, known))}", *nearest)
    return method
