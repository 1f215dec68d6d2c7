"""Chains of half-bands that change the rate by a power of two."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

from numpy.typing import ArrayLike

from .._arguments import band_edge, positive, round_down, stage_list, whole
from .._errors import SettingError, arg, refusal
from .._response.cascade import gains_of_halvings, passband_alias_db
from .._structure import Taps, halfband_taps
from .._suggestions import with_tried_suggestions
from . import _limits
from ._elliptic import iir_halfband
from ._halfband import refusals
from ._halfband.goal import ALIAS
from ._halfband.methods import METHODS
from ._halfband.search import Search, first_true
from ._minimum_phase import minimum_phase

MAX_STAGES = 16
_METHOD = METHODS["equiripple"]


@with_tried_suggestions
def cascade(
    factor: int,
    *,
    passband: float,
    attenuation_db: float,
    fs: float = 1.0,
    first_stages: Sequence[ArrayLike] = (),
    iir: bool = False,
    phase: str = "linear",
) -> list[Any]:
    """Return the half-band stages that decimate or interpolate by `factor`.

    The whole chain is measured, with the gain of every stage on each alias's way, and no stage
    can be replaced by the next shorter one. A stage may therefore miss `attenuation_db` by itself,
    where the roll-off of the stages before it makes up the rest.

    Parameters
    ----------
    factor : int
        A power of two from 2 to 65,536.
    passband : float
        Passband edge in the units of `fs`, below half the low rate: in (0, fs / factor / 2).
    attenuation_db : float
        Least attenuation in dB, in (0, 180], of every tone that aliases into the passband.
    fs : float
        The high rate: a decimator's input, or an interpolator's output.
    first_stages : sequence of array_like, optional
        Half-bands to use as they are at the highest rates, such as multiplierless ones. The last
        stage is scaled to make up their gain at 0 Hz, as Lyons proposed.
    iir : bool
        Whether the stages are all-pass pairs, which delay far less but not evenly.
    phase : {"linear", "minimum"}
        With "minimum" the stages are those of `minimum_phase`: FIR filters with less delay.

    Returns
    -------
    list of ndarray, or of AllpassPair
        The taps of each stage, from the highest rate to the lowest.

    Raises
    ------
    SettingError
        If the specification cannot be met. It suggests settings that can.

    Warns
    -----
    UserWarning
        If `attenuation_db` is above 140, which the float32 blocks cannot deliver.

    Examples
    --------
    >>> stages = cascade(8, passband=20e3, attenuation_db=80, fs=384e3)
    >>> len(stages), stages[0].size < stages[-1].size
    (3, True)
    """
    count = _stage_count(factor)
    rate = positive("fs", fs)
    edge = band_edge("passband", passband, rate, 2 << count)
    wanted = _limits.attenuation(attenuation_db)
    given = _given_stages(first_stages, count)
    if phase not in ("linear", "minimum"):
        raise refusal("phase", phase, "must be 'linear' or 'minimum'", "linear", "minimum")
    if iir and phase == "minimum":
        problem = f"{arg('iir')} and {arg('phase', 'minimum')} are two kinds of stage"
        raise SettingError("phase", phase, problem, [{"phase": "linear"}, {"iir": False}])
    if iir or phase == "minimum":
        if given:
            problem = f"{arg('first_stages')} go only with linear-phase stages"
            raise SettingError("first_stages", first_stages, problem, [{"first_stages": ()}])
        # No stage has a gain above 1, so each that holds by itself holds in the chain.
        make = iir_halfband if iir else minimum_phase
        return [
            make(passband=edge * rate, attenuation_db=wanted, fs=rate / 2**stage)
            for stage in range(count)
        ]

    stages = _Sizes(given, count, edge, wanted, rate).shortest()
    stages[-1] = stages[-1] / math.prod(stage.sum() for stage in given)
    _limits.warn_past_float32(wanted, stacklevel=2)
    return stages


def _stage_count(factor: object) -> int:
    value = whole("factor", factor)
    count = min(max(round(math.log2(max(value, 1))), 1), MAX_STAGES)
    if value != 1 << count:
        rule = f"must be a power of two from 2 to {1 << MAX_STAGES} ({MAX_STAGES} stages)"
        raise refusal("factor", value, rule, 1 << count)
    return count


def _given_stages(first_stages: Sequence[ArrayLike], count: int) -> list[Taps]:
    if isinstance(first_stages, Sequence) and not first_stages:
        return []
    try:
        given = [halfband_taps(stage) for stage in stage_list(first_stages)]
    except ValueError as error:
        problem = f"{arg('first_stages')} must be a list of half-bands: {error}"
        raise SettingError("first_stages", first_stages, problem) from None
    if len(given) >= count:
        problem = (
            f"{arg('first_stages')} must leave the last stage to design: a factor of {1 << count} "
            f"takes at most {count - 1}, got {len(given)}"
        )
        raise SettingError("first_stages", first_stages, problem, [{"factor": 2 << len(given)}])
    for index, stage in enumerate(given):
        if not 0.5 < stage.sum() / (2 * stage[stage.size // 2]) < 2:
            problem = (
                f"{arg('first_stages')}[{index}] is not a low-pass: its gain at 0 Hz is "
                f"{stage.sum():g}, far from twice its centre tap"
            )
            raise SettingError("first_stages", first_stages, problem)
    return given


class _Sizes:
    """The search for the sizes, in pairs of taps, of the stages that follow the given ones."""

    def __init__(
        self, given: list[Taps], count: int, passband: float, attenuation_db: float, fs: float
    ) -> None:
        self._given, self._count = given, count
        self._passband, self._wanted, self._fs = passband, attenuation_db, fs
        self._search = Search(_METHOD, ALIAS.measure)

    def shortest(self) -> list[Taps]:
        sizes: list[int] = []
        # The last stage first, since it is the one that may be past the length limit.
        alone = [self._alone(stage) for stage in reversed(range(len(self._given), self._count))]
        for guess in reversed(alone):
            sizes.append(self._next_size(sizes, guess))
        # A stage's passband ripple bears a little on the aliases of the stages before it.
        while (stage := self._first_leak(sizes)) is not None:
            index = stage - len(self._given)
            if index < 0:
                raise self._given_stage_leaks(sizes, stage)
            if sizes[index] == _METHOD.most_pairs:
                raise self._too_long(stage)
            sizes[index] += 1
        while (shorter := self._one_stage_shorter(sizes)) is not None:
            sizes = shorter
        return self._stages(sizes)

    def _alone(self, stage: int) -> int:
        pairs = self._search.fewest_pairs(self._passband * 2**stage, self._wanted)
        if pairs is None:
            raise self._too_long(stage)
        return pairs

    def _next_size(self, sizes: list[int], guess: int) -> int:
        stage = len(self._given) + len(sizes)
        pairs = first_true(lambda k: self._holds([*sizes, k], stage), guess, 1, _METHOD.most_pairs)
        if pairs is None:
            raise self._too_long(stage)
        return pairs

    def _one_stage_shorter(self, sizes: list[int]) -> list[int] | None:
        for index, pairs in enumerate(sizes):
            shorter = [*sizes[:index], pairs - 1, *sizes[index + 1 :]]
            stage = len(self._given) + index
            if pairs > 1 and self._holds(shorter, stage) and self._first_leak(shorter) is None:
                return shorter
        return None

    def _stages(self, sizes: list[int]) -> list[Taps]:
        return self._given + [
            self._search.trial(pairs, self._passband * 2**stage).taps
            for stage, pairs in enumerate(sizes, len(self._given))
        ]

    def _holds(self, sizes: list[int], stage: int) -> bool:
        return (
            passband_alias_db(gains_of_halvings(self._stages(sizes)), stage, self._passband)
            >= self._wanted
        )

    def _attenuations(self, sizes: list[int]) -> list[float]:
        gains = gains_of_halvings(self._stages(sizes))
        return [passband_alias_db(gains, stage, self._passband) for stage in range(self._count)]

    def _first_leak(self, sizes: list[int]) -> int | None:
        leaks = [not reached >= self._wanted for reached in self._attenuations(sizes)]
        return leaks.index(True) if any(leaks) else None

    def _too_long(self, stage: int) -> SettingError:
        passband, rate = self._passband * 2**stage, self._fs / 2**stage
        fault, cures = refusals.too_long(self._search, ALIAS, passband, self._wanted, rate)
        return SettingError(
            "passband", self._passband * self._fs, f"in stage {stage + 1}, {fault}", cures
        )

    def _given_stage_leaks(self, sizes: list[int], stage: int) -> SettingError:
        reached = self._attenuations(sizes)
        worst = min(reached[: len(self._given)])
        # At that lower attenuation, each designed stage may add its ripple to the alias.
        ripple_db = len(sizes) * 20 * math.log10(1 + 10 ** (-worst / 20))
        problem = (
            f"{arg('first_stages')}[{stage}] holds aliases {round_down(reached[stage]):g} dB down, "
            f"not {self._wanted:g} dB, so it should be longer"
        )
        cures = refusals.attenuation_setting(worst - ripple_db)
        return SettingError("first_stages", self._given, problem, cures)
