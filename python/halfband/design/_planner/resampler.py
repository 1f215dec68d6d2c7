"""From any rate to any other."""

from __future__ import annotations

import math
import warnings
from fractions import Fraction

import numpy as np

from ..._arguments import nearest_edge, number, positive, rounded, within
from ..._errors import SettingError, arg, refusal
from ..._plan import (
    MAX_DRIFT_PPM,
    MAX_RATIO,
    MAX_TERM,
    USUAL_RIPPLE_DB,
    Plan,
    Stage,
    edges_with_drift,
)
from ..._response.paths import Paths
from ..._response.peaks import Floats
from ..._response.stage_gain import Gain, SteeredGain
from ..._suggestions import with_tried_suggestions
from .. import _limits
from .refusals import too_steep
from .routes import Job, Step, routes, steepest_stopband
from .stages import MOST_SLOPE, comb_stage, halfband_stage, polyphase_stage, with_unit_gain

_USUAL_RATE = 48000.0
_USUAL_PASSBAND = 0.4
_RIPPLE_RANGE_DB = 1e-4, 3.0
# A track moves the signal a little along a comb's droop.
_TRACK_RIPPLE = 2.3e-4
# For the peak gain of the other stages.
_FIRST_MARGIN_DB = 0.1
_MOST_ROUNDS = 6
# So many are tried with a comb, and as many without.
_MOST_ROUTES = 4
# Two leaks in a row can land on the wanted tone. From here on they are too weak to ripple it.
_QUIET_DB = 60.0
_USEFUL_SHARE_OF_DELAY = 0.9
_LEAST_SHARE_OF_GAP = 0.1
# Of the ripple allowed. Images may add the rest.
_STEERED_SHARE = 0.9
# About what the images of a steered spline add up to.
_STEERED_ROOM_DB = 9.0


@with_tried_suggestions
def resampler(
    in_rate: float,
    out_rate: float,
    *,
    passband: float | None = None,
    attenuation_db: float = 80,
    stopband: float | None = None,
    iir: bool = False,
    drift_ppm: float = 0,
    ripple_db: float = USUAL_RIPPLE_DB,
) -> Plan:
    """Return the cheapest run of stages that changes the rate and meets a mask from end to end.

    Half-bands do the work at the high rates, behind a short comb filter if the rate falls far. A
    polyphase low-pass takes what is left of the ratio and evens out their passband, as Lyons
    advises. The last stage makes the channel.

    Parameters
    ----------
    in_rate, out_rate : float
        Any two positive rates, within a factor of 2²⁰. A ratio of whole numbers is exact.
    passband : float, optional
        One-sided, and below half the lower rate; 0.4 of it by default. The gain up to here is
        1 within `ripple_db`, and at 0 Hz it is 1 within 1e-5.
    attenuation_db : float
        In (0, 180]: how far down everything beyond `stopband` is, wherever it lands, and every
        image of a tone in the passband.
    stopband : float, optional
        By default, and at most, the lower rate less `passband`, which lets aliases fall between
        the passband and half the rate. Half the lower rate or less leaves no aliases at all.
    iir : bool
        Whether all-pass pairs take the place of the half-bands, for less delay but not an even one.
    drift_ppm : float
        Up to 50,000: how far ``set_drift`` or a clock bridge may steer the ratio either way. The
        mask holds all through that range.
    ripple_db : float
        From 0.0001 to 3: how far the gain may stray either way in the passband.

    Returns
    -------
    Plan
        For ``resampler_ff``, ``resampler_cc``, ``downconverter`` and ``upconverter``.

    Raises
    ------
    SettingError
        If the mask cannot be met. It suggests settings that can.

    Warns
    -----
    UserWarning
        If `attenuation_db` is above 140, which the float32 blocks cannot deliver. Or if `iir`
        saves less than a tenth of the delay.

    Examples
    --------
    >>> plan = resampler(2.4e6, 48e3, passband=20e3)
    >>> plan.ratio, plan.stages[-1].kind
    (Fraction(1, 50), 'halfband')
    """
    in_rate, out_rate = checked_rates(in_rate, out_rate)
    low, high = sorted((in_rate, out_rate))
    edges = _edges(passband, stopband, low)
    wanted = _limits.attenuation(attenuation_db)
    ripple_db = checked_ripple(ripple_db)
    job = Job(
        high, exact_ratio(low, high), *edges, wanted, out_rate > in_rate, bool(iir), ripple_db
    )
    _limits.warn_past_float32(wanted, stacklevel=2)

    drift = within("drift_ppm", number("drift_ppm", drift_ppm), 0, MAX_DRIFT_PPM)
    if drift:
        job = _with_room_to_steer(job, in_rate, out_rate, drift)
    if plan := designed(job, in_rate, out_rate):
        if job.iir:
            _warn_if_no_quicker(plan, job)
        return (
            Plan(in_rate, out_rate, plan.stages, *edges, wanted, drift, ripple_db)
            if drift
            else plan
        )
    raise too_steep(job, has_own_stopband=stopband is not None)


def checked_rates(in_rate: float, out_rate: float) -> tuple[float, float]:
    in_rate, out_rate = _rate("in_rate", in_rate), _rate("out_rate", out_rate)
    if (ratio := max(in_rate / out_rate, out_rate / in_rate)) > MAX_RATIO:
        nearest = in_rate * MAX_RATIO ** (1 if out_rate > in_rate else -1)
        problem = f"the rate may change by at most 2^20 either way, got {ratio:.6g}"
        raise SettingError("out_rate", out_rate, problem, [{"out_rate": nearest}])
    return in_rate, out_rate


def checked_ripple(ripple_db: float) -> float:
    return within("ripple_db", ripple_db, *_RIPPLE_RANGE_DB)


def _rate(name: str, value: object) -> float:
    try:
        return within(name, positive(name, value), 1e-100, 1e100)
    except SettingError as error:
        raise error.suggesting(error.suggestions or [{name: _USUAL_RATE}]) from None


def _edges(passband: object, stopband: object, low: float) -> tuple[float, float]:
    stop = math.inf if stopband is None else number("stopband", stopband)
    edge = _USUAL_PASSBAND * low if passband is None else number("passband", passband)
    if not 0 < edge < low / 2:
        rule = f"must lie above 0 and below half the lower rate, {low / 2:.10g}"
        raise refusal("passband", edge, rule, nearest_edge(edge, low / 2))
    if stop <= edge:
        error = refusal("stopband", stop, f"must lie above the passband, {edge:.10g}")
        cures = [{"stopband": rounded(min(1.25 * edge, low - edge))}]
        if stop > 0:
            # A passband that nobody stated is the first to give way.
            cures.insert(0 if passband is None else 1, {"passband": rounded(0.8 * stop)})
        raise error.suggesting(cures)
    return edge, min(stop, low - edge)


def _with_room_to_steer(job: Job, in_rate: float, out_rate: float, drift_ppm: float) -> Job:
    passband, stopband = edges_with_drift(
        (in_rate, out_rate), job.passband, job.stopband, drift_ppm
    )
    gap = job.stopband - job.passband
    if stopband - passband < _LEAST_SHARE_OF_GAP * gap:
        problem = (
            f"{arg('drift_ppm')} of {drift_ppm:g} leaves no gap between the passband and the stop "
            "band"
        )
        fitting = rounded(drift_ppm * 0.5 * gap / (gap - stopband + passband), 2)
        cures = [
            {"drift_ppm": fitting},
            {"passband": rounded(job.passband * (1 - 4e-6 * drift_ppm), 3)},
        ]
        raise SettingError("drift_ppm", drift_ppm, problem, cures)
    # Images can land on the wanted tone, so they must stay well within the ripple.
    level_db = max(job.attenuation_db, -20 * math.log10(job.ripple * (1 - _STEERED_SHARE)))
    return job._replace(passband=passband, stopband=stopband, attenuation_db=level_db, steered=True)


def exact_ratio(low: float, high: float) -> Fraction:
    """Return the simplest ratio that these floats can stand for."""
    exact = Fraction(low) / Fraction(high)
    if not (low.is_integer() and high.is_integer()):
        for bits in range(4, 40, 4):
            near = exact.limit_denominator(1 << bits)
            if abs(near / exact - 1) <= 2 * np.finfo(float).eps:
                return near
    return exact.limit_denominator(MAX_TERM)


def _warn_if_no_quicker(plan: Plan, job: Job) -> None:
    linear = designed(job._replace(iir=False), plan.in_rate, plan.out_rate)
    if linear and plan.delay > _USEFUL_SHARE_OF_DELAY * linear.delay:
        with_pairs, without = (1e3 * each.delay / plan.in_rate for each in (plan, linear))
        warnings.warn(
            f"all-pass pairs gain nothing here: the delay is {with_pairs:.3g} ms with them and "
            f"{without:.3g} ms without, as an FIR low-pass makes most of it; leave them out, or "
            "widen the gap between the passband and the stop band",
            stacklevel=4,
        )


def designed(job: Job, in_rate: float, out_rate: float) -> Plan | None:
    if job.ratio == 1 and not job.steered and job.stopband >= min(in_rate, out_rate) / 2:
        return job.plan(in_rate, out_rate, ())
    stages = _first_that_holds(job)
    # A steeper last stage leaves the others a wider transition, which may bring them within reach.
    if not (stages or job.steered) and (steepest := steepest_stopband(job)) < job.stopband:
        stages = _first_that_holds(job := job._replace(stopband=steepest))
    return job.plan(in_rate, out_rate, stages) if stages else None


def _first_that_holds(job: Job) -> list[Stage]:
    """Try the cheapest routes first, but none with a step that has already failed."""
    # Near the limit of attenuation, a step may fail only for having a comb's droop to make up.
    with_comb: set[Step] = set()
    without_comb: set[Step] = set()
    for route in routes(job):
        failed = with_comb if route[0].comb else without_comb
        if len(failed) < _MOST_ROUTES and failed.isdisjoint(route):
            stages = _stages(job, route)
            if len(stages) == len(route):
                return stages[:: -1 if route[0].mirrored else 1]
            failed.add(route[len(stages)])
    return []


def _stages(job: Job, route: list[Step]) -> list[Stage]:
    """Design from the highest rate to the lowest, with more margin until the whole holds.

    If it never does, return the stages before the step that is to blame.
    """
    wanted_db = job.attenuation_db + job.rounding_db
    levels_db = wanted_db + _FIRST_MARGIN_DB + _room_for_meeting_images_db(job, route)
    if comb := route[0].comb:
        levels_db += comb.droop_db
    # A last half-band cannot even out the others, so each must be flat by itself.
    flat = route[-1].halfband
    share = _STEERED_SHARE if job.steered else 1
    share *= max(1 - _TRACK_RIPPLE / job.ripple, 0.8) if comb else 1
    quiet_db = max(_QUIET_DB, _QUIET_DB - 10 * math.log10(job.ripple_db / USUAL_RIPPLE_DB))
    for _ in range(_MOST_ROUNDS):
        stages: list[Stage] = []
        gains: list[Gain] = []
        for step, leak in zip(route, 10 ** (-levels_db / 20), strict=True):
            last = step is route[-1]
            ripple = job.ripple if last and not flat else _share_of_ripple(step, route, gains, job)
            ripple *= share
            if step.comb:
                stage = comb_stage(step.comb, leak, step)
            elif step.halfband:
                stage = halfband_stage(job, step, leak, ripple if flat else None)
            else:
                stage = polyphase_stage(job, step, leak, ripple, gains)
            if stage is None:
                break
            stages.append(stage)
            if not last:
                gains.append(_gain_of(stage, step))
        if len(stages) == len(route):
            stages = with_unit_gain(stages)
            gains = list(map(_gain_of, stages, route))
        paths = Paths(gains)
        if len(stages) == len(route) and _ripple_db(paths, job) <= job.ripple_db:
            missing_db = wanted_db - paths.attenuations_db(job.stopband)
            if missing_db.max() <= 0:
                return stages
            levels_db += np.where(missing_db > 0, missing_db + _FIRST_MARGIN_DB, 0)
        elif len(stages) == len(route) and levels_db.min() < quiet_db:
            levels_db = np.maximum(levels_db, quiet_db)
        elif flat:
            break
        else:
            flat = True
    return stages[: len(route) - 1]


def _gain_of(stage: Stage, step: Step) -> Gain:
    return (SteeredGain if step.steered else Gain.of)(stage, step.terms()[2], step.mirrored)


def _ripple_db(paths: Paths, job: Job) -> float:
    return paths.ripple_db(job.passband, job.stopband)


def _room_for_meeting_images_db(job: Job, route: list[Step]) -> Floats:
    """Return a first guess, for each step, at how much its leak and another's add up to."""
    room_db = np.zeros(len(route))
    for index, step in enumerate(route):
        up = step.ratio.numerator
        if step.steered:
            room_db[index:] = _STEERED_ROOM_DB
        elif (
            up % 2 == 0 and step.is_tabled(job) and any(s.ratio == 0.5 for s in route[index + 1 :])
        ):
            # With more than two phases, the stop band has fallen away where the other image is.
            room_db[index:] = 20 * math.log10(2 if up == 2 else 1 + 1 / MOST_SLOPE)
    return room_db


def _share_of_ripple(step: Step, route: list[Step], before: list[Gain], job: Job) -> float:
    """Return how far this step may stray in the passband, given those `before` it."""
    used = 2 * (10 ** (_ripple_db(Paths(before), job) / 20) - 1) if step.halfband else 0.0
    if step is route[-1]:
        return job.ripple - used
    # A polyphase stage evens out those before it, and only what follows needs a share.
    return (job.ripple - used) / (len(route) - len(before)) if step.halfband else 0.7 * job.ripple
