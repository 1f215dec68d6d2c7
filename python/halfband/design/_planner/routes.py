"""The ways to factor a change of rate, and what each would cost.

A route ends in the step that makes the channel. Each other step only keeps aliases from landing
inside the stop band's edge. Mostly it runs from the higher rate to the lower: perhaps a comb,
half-bands, a polyphase stage for what is left of the ratio, perhaps more half-bands, and perhaps a
low-pass at the lower rate. A signal whose rate rises takes it backwards.

A sharp filter is cheap only at a simple ratio, where an FFT can run it. So a route may go up to
twice the lower rate, and make the channel as it halves that. A signal whose rate falls a little may
also take a route backwards, and so meet the sharp filter first.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from ..._plan import Plan, Stage
from ..._structure import MAX_TAPS
from .._cascade import MAX_STAGES
from .._halfband.methods import METHODS
from .._limits import FLOAT32_ATTENUATION_DB
from .._minimax.lowpass import estimated_taps, windowed_taps
from .comb import Comb, useful_combs

_HALF = Fraction(1, 2)
# Whether a step is a half-band, and its ratio.
_Part = tuple[bool, Fraction]
_HALFBAND, _SHARP_HALF, _LOWPASS = (True, _HALF), (False, _HALF), (False, Fraction(1))
# What float32 can add to a spur.
_ROUNDING = 2e-7
# Above this many taps, a table of every phase leaves the cache, and a spline is the faster.
_MOST_TABLED_TAPS = 32_768
# Sampling a spline can fold its images onto the passband, so they must stay well within the ripple.
_SPLINE_LEAK_IN_RIPPLES = 0.087
# Costs are in multiplications, from a fit to the times of many routes on AVX2.
# The fixed cost of an output, and the most that one can cost by FFT.
_HALFBAND_OVERHEAD, _POLYPHASE_OVERHEAD, _FFT_COST = 4.5, 12.0, 44.0
# With many phases, each output has to find its own row of taps.
_FEW_PHASES, _ROW_OVERHEAD = 32, 24.0
_PAIR_COST = 8.0
_SPLINE_TAP_COST = 2.5
# A larger table of taps leaves the first cache.
_CACHED_TAPS, _UNCACHED_TAP_COST = 6000, 1.5
# A decimator by three parts its input into phases, and then needs half the multiplications.
_PARTING_COST = 5.0
# Its long sums round more coarsely, which shows in the deepest masks.
_COARSE_DB, _COARSE_PENALTY = 130, 4
_LANES, _USUAL_EXCESS = 8, 1.08
# A comb does the mixing in its taps, which makes each dearer, and saves this for each input.
_COMB_TAP_COST, _MIXER_COST = 1.4, 6.0
_COMB_OVERHEAD = 18.0
# Of the limit on taps, as a window can need a tenth more than its estimate.
_SAFE_SHARE = 0.9
# For less delay, a route may cost this many times the cheapest.
_HURRIED_COST = 1.5


class Job(NamedTuple):
    high: float
    ratio: Fraction  # The lower rate over the higher.
    passband: float
    stopband: float
    attenuation_db: float
    raises_rate: bool
    iir: bool
    ripple_db: float
    steered: bool = False
    hurried: bool = False  # Whether a short delay is worth some cost.

    @property
    def ripple(self) -> float:
        return 1 - 10 ** (-self.ripple_db / 20)

    @property
    def leak(self) -> float:
        return 10 ** (-self.attenuation_db / 20)

    @property
    def rounding_db(self) -> float:
        """The margin that leaves room for the rounding of float32."""
        if self.attenuation_db > FLOAT32_ATTENUATION_DB:
            return 0.0
        return -20 * math.log10(max(1 - _ROUNDING / self.leak, 0.25))

    def plan(self, in_rate: float, out_rate: float, stages: Sequence[Stage]) -> Plan:
        """Return these stages as a plan that states this mask."""
        mask = self.passband, self.stopband, self.attenuation_db
        return Plan(in_rate, out_rate, stages, *mask, ripple_db=self.ripple_db)


class Step(NamedTuple):
    halfband: bool
    high: float
    ratio: Fraction
    stopband: float  # Where this step's own stop band starts.
    comb: Comb | None = None
    steered: bool = False
    mirrored: bool = False  # Whether the signal runs from `low` to `high`.

    @property
    def low(self) -> float:
        return self.high * self.ratio

    def terms(self) -> tuple[int, int, float]:
        """Return up, down and the input rate, in the direction that the signal runs."""
        if self.mirrored:
            return self.ratio.denominator, self.ratio.numerator, self.low
        return self.ratio.numerator, self.ratio.denominator, self.high

    def seconds(self, job: Job) -> float:
        """Return about how long a polyphase filter for this step is."""
        return estimated_taps(self.stopband - job.passband, job.ripple, job.leak)

    def duration(self, job: Job) -> float:
        """Return about how long its own kind of filter is."""
        if self.comb:
            return self.comb.size / self.high
        if self.halfband:
            leak = min(job.leak, job.ripple)
            return estimated_taps(2 * self.stopband - self.low, leak, leak)
        return self.seconds(job)

    def spline_phases(self, job: Job, leak: float) -> int:
        """Return how many phases a cubic B-spline needs to stand for all the others."""
        # It leaves an image of a tone at f that is (f / (tap_rate - f))^4 as strong.
        middle = (job.passband + self.stopband) / 2
        image = min(leak, _SPLINE_LEAK_IN_RIPPLES * job.ripple) / 2
        tap_rate = max(middle * (1 + image**-0.25), 2.5 * self.stopband)
        return math.ceil(tap_rate / self.terms()[2])

    def is_tabled(self, job: Job) -> bool:
        """Whether a polyphase filter can have a row of taps for each of its phases."""
        up, _, rate = self.terms()
        return not self.steered and (up <= 8 or up * rate * self.seconds(job) <= _MOST_TABLED_TAPS)

    def designed_phases(self, job: Job, leak: float) -> int:
        phases = self.spline_phases(job, leak)
        return phases if self.steered else min(self.terms()[0], phases)

    def cost(self, job: Job) -> float:
        """Return about how many multiplications it takes in a unit of time."""
        if self.comb and self.mirrored:
            rows = 2 * math.ceil(self.comb.size / self.comb.factor / 2)
            return self.low * (rows * (self.comb.factor + _LANES / 2) + _COMB_OVERHEAD)
        if self.comb:
            # A plan serves any format. Floats pay for each tap, and integers for each input,
            # by the number of outputs that its taps reach on one side.
            reach = self.comb.size // 2 // self.comb.factor + 1
            taps = (self.comb.size + (reach + 2) * self.comb.factor) / 2
            each_output = taps * _COMB_TAP_COST + _COMB_OVERHEAD
            return self.low * each_output - self.high * _MIXER_COST
        if self.halfband and job.iir:
            return self.low * _PAIR_COST
        if self.halfband:
            leak = min(job.leak, job.ripple)
            pairs = estimated_taps(2 * self.stopband / self.high - 0.5, leak, leak) / 4
            if pairs > METHODS["equiripple"].most_pairs:
                return math.inf
            return self.low * (min(math.ceil(pairs), _FFT_COST) + _HALFBAND_OVERHEAD)
        up, _, rate = self.terms()
        taps = self.seconds(job) * rate
        tap_rate = rate * self.designed_phases(job, job.leak)
        if (
            windowed_taps((self.stopband - job.passband) / tap_rate, job.ripple, job.leak)
            > MAX_TAPS
        ):
            return math.inf
        if self.ratio in (1, _HALF) and not self.steered:
            # An interpolator's two branches share one transform.
            transforms = 2 if self.ratio == 1 else 3 if self.mirrored else 4
            direct = taps * up / 2
            return self.low * (min(direct, _FFT_COST * transforms / 2) + _HALFBAND_OVERHEAD)
        out_rate = self.high * self.low / rate
        if self.terms()[:2] == (1, 3) and not self.steered:
            shunned = _COARSE_PENALTY if job.attenuation_db > _COARSE_DB else 1
            return shunned * min(
                out_rate * (taps / 2 + _HALFBAND_OVERHEAD) + rate * _PARTING_COST,
                out_rate * (taps + _POLYPHASE_OVERHEAD),
            )
        finds_rows = up > _FEW_PHASES or self.steered
        # Designs come out a little longer than the estimate, and rows fill whole vectors.
        lanes = _LANES if finds_rows else _LANES / 2
        row = lanes * math.ceil((_USUAL_EXCESS * taps + 0.5) / lanes)
        overhead = _POLYPHASE_OVERHEAD + (_ROW_OVERHEAD if finds_rows else 0)
        tabled_cost = 1 if row * up <= _CACHED_TAPS else _UNCACHED_TAP_COST
        return out_rate * (
            row * (tabled_cost if self.is_tabled(job) else _SPLINE_TAP_COST) + overhead
        )


def routes(job: Job) -> list[list[Step]]:
    """Return the routes that can meet the mask within the limits, the cheapest first."""
    costs = [(sum(step.cost(job) for step in route), route) for route in _possible_routes(job)]
    found = [
        route for cost, route in sorted(costs, key=lambda priced: priced[0]) if cost < math.inf
    ]
    if job.hurried and found:
        most = _HURRIED_COST * min(cost for cost, _ in costs)
        affordable = sum(cost <= most for cost, _ in costs)
        found[:affordable] = sorted(
            found[:affordable], key=lambda route: sum(step.duration(job) for step in route)
        )
    # The step at the lowest rate delays the most, so for low delay that one should be a pair.
    return sorted(found, key=lambda route: job.iir and not route[-1].halfband)


def is_within_reach(job: Job) -> bool:
    """Whether some route is estimated to fit the limits. A comb never decides that."""
    return any(all(step.cost(job) < math.inf for step in route) for route in _plain_routes(job))


def steepest_stopband(job: Job) -> float:
    """Return the nearest stop band that a last low-pass at the lower rate can have."""
    low = job.high * job.ratio
    return job.passband + low * windowed_taps(1, job.ripple, job.leak) / (_SAFE_SHARE * MAX_TAPS)


def _possible_routes(job: Job) -> Iterator[list[Step]]:
    yield from _plain_routes(job)
    if job.iir or (job.raises_rate and job.steered):
        return
    edges, most = (job.passband / job.high, job.stopband / job.high), 1 / job.ratio
    for comb in useful_combs(*edges, job.attenuation_db, float(most), most.numerator):
        low = job.high / comb.factor
        first = Step(
            False,
            job.high,
            Fraction(1, comb.factor),
            low - job.stopband,
            comb,
            mirrored=job.raises_rate,
        )
        for rest in _plain_routes(job._replace(high=low, ratio=job.ratio * comb.factor)):
            # Half-bands cannot make up its droop.
            if rest[0].mirrored == first.mirrored and not all(step.halfband for step in rest):
                yield [first, *rest]


def _plain_routes(job: Job) -> Iterator[list[Step]]:
    for parts in _factorings(job):
        yield from _steps_if_they_work(job, parts, job.high, job.raises_rate)
    if not (job.raises_rate or job.iir) and job.ratio > _HALF * _HALF:
        for first in (_HALFBAND, _SHARP_HALF, _LOWPASS):
            rest = 1 / (job.ratio * first[1])
            if rest != 1 or job.steered:
                yield from _steps_if_they_work(
                    job, [(False, rest), first], job.high * job.ratio, True
                )


def _factorings(job: Job) -> Iterator[list[_Part]]:
    halvings = min(math.floor(1 / job.ratio).bit_length() - 1, MAX_STAGES)
    # A steered spline is the last that the signal meets, so that a new drift counts at once.
    leads = job.steered and job.raises_rate
    for before in [0] if leads else range(max(halvings - 3, 0), halvings + 1):
        most_after = 3 if leads else 0 if job.steered else 2
        for after in range(min(halvings - before + 1, most_after) + 1):
            rest = job.ratio * 2 ** (before + after)
            has_rest = rest != 1 or job.steered
            # Each half-band waits for a pair of inputs. A rise in rate after them multiplies that
            # wait, which must stay below one output.
            waits = not job.raises_rate and (1 - 0.5**before) * rest > 0.999 and rest > 1
            if rest >= 2 or waits or (after and not has_rest):
                continue
            parts = [_HALFBAND] * before + [(False, rest)] * has_rest + [_HALFBAND] * after
            yield parts
            if leads or not job.steered:
                yield [*parts, _LOWPASS]
                if parts[-1:] == [_HALFBAND]:
                    yield [*parts[:-1], _SHARP_HALF]


def _steps_if_they_work(
    job: Job, parts: list[_Part], rate: float, mirrored: bool
) -> Iterator[list[Step]]:
    steps = []
    for index, (halfband, ratio) in enumerate(parts):
        last = index == len(parts) - 1
        steered = job.steered and (index == 0 if mirrored else last)
        stopband = job.stopband if last else rate * ratio - job.stopband
        steps.append(Step(halfband, rate, ratio, stopband, None, steered, mirrored))
        rate *= ratio
    if steps and all(_can_work(step, job) for step in steps):
        yield steps


def _can_work(step: Step, job: Job) -> bool:
    if step.halfband:
        return step.stopband > step.high / 4 * (1 + 1e-6)
    if step.ratio == 1 and not step.steered:
        return step.stopband < step.high / 2
    return step.stopband >= job.stopband
