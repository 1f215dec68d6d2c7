"""The taps for one step of a route."""

from __future__ import annotations

import math
import warnings
from dataclasses import replace

import numpy as np

from ..._plan import Stage
from ..._response.cascade import joint_response
from ..._response.peaks import Floats
from ..._response.stage_gain import Gain
from ..._structure import MAX_TAPS, Taps
from ...analysis import stopband_attenuation
from .._elliptic import iir_halfband
from .._halfband.methods import METHODS
from .._halfband.search import Search
from .._limits import MAX_ATTENUATION_DB
from .._minimax.lowpass import Mask, shortest_lowpass
from .comb import Comb
from .routes import Job, Step

# The gain is scaled to 1 at 0 Hz, where the ripple has a peak. That moves all the ripple to one
# side, so a design may use only half. A little more is kept for float32, and for sampling a spline.
RIPPLE_SHARE = 0.485
MOST_SLOPE = 4.0
_STEERED_SLOPE = 64.0
_MOST_DROOP = 0.02


def comb_stage(comb: Comb, leak: float, step: Step) -> Stage | None:
    taps = comb.shortest_taps(leak)
    return None if taps is None else Stage("polyphase", taps, *step.terms()[:2])


def halfband_stage(job: Job, step: Step, leak: float, ripple: float | None) -> Stage | None:
    """Without a `ripple`, it may droop a little, for a later stage to make up."""
    edge = 0.5 - step.stopband / step.high
    most = _MOST_DROOP if ripple is None else RIPPLE_SHARE * ripple
    if job.iir:
        # A pair is power-complementary, so it strays by half the square of its leak.
        level_db = -20 * math.log10(min(leak, math.sqrt(max(most, 1e-9))))
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)  # float32 has been warned of already.
            pair = iir_halfband(passband=edge, attenuation_db=min(level_db, MAX_ATTENUATION_DB))
        return Stage("allpass", pair.coefficients, *step.terms()[:2])
    search = Search(METHODS["equiripple"], stopband_attenuation)
    # A half-band strays as much in its passband as it leaks in its stop band.
    pairs = search.fewest_pairs(edge, -20 * math.log10(min(leak, max(most, 1e-9))))
    if pairs is None:
        return None
    return Stage("halfband", search.trial(pairs, edge).taps, *step.terms()[:2])


def polyphase_stage(
    job: Job, step: Step, leak: float, ripple: float, before: list[Gain]
) -> Stage | None:
    """With many phases, a few are designed and a cubic B-spline gives those between them."""
    up, down, in_rate = step.terms()
    phases = step.designed_phases(job, leak)
    spline = step.steered or up > phases
    tap_rate = in_rate * phases

    most_slope = _STEERED_SLOPE if step.steered else MOST_SLOPE if up > 2 else 1

    def smoothing(cycles: Floats) -> Floats:
        return np.sinc(cycles) ** (4 if spline else 0)

    def droop(cycles: Floats) -> Floats:
        return np.abs(joint_response(before, cycles * tap_rate)) * smoothing(cycles)

    def stop_weight(cycles: Floats) -> Floats:
        # Many images add up, unless the stop band falls away.
        slope = np.minimum(cycles * tap_rate / step.stopband, most_slope)
        return slope * smoothing(cycles)

    edges = job.passband / tap_rate, step.stopband / tap_rate
    taps = shortest_lowpass(Mask(*edges, RIPPLE_SHARE * ripple, leak, droop, stop_weight))
    if taps is None:
        return None
    if spline and not (step.is_tabled(job) and (taps.size + 3) * up <= MAX_TAPS * phases):
        return Stage("interpolated", taps, up, down, phases)
    return Stage("polyphase", _sampled_spline(taps, phases, up) if spline else taps, up, down)


def with_unit_gain(stages: list[Stage]) -> list[Stage]:
    """Scale the last FIR stage so that a constant stays constant. A pair's gain is 1 already."""
    gain = abs(math.prod(each.taps.sum() for each in stages if each.kind != "allpass"))
    scaled = list(stages)
    for index, stage in reversed([*enumerate(stages)]):
        if stage.kind != "allpass":
            scaled[index] = replace(stage, taps=stage.taps / gain)
            break
    return scaled


def _sampled_spline(weights: Taps, phases: int, up: int) -> Taps:
    half = ((weights.size // 2 + 2) * up - 1) // phases
    times = np.arange(-half, half + 1) * phases / up + weights.size // 2
    nearest = np.floor(times).astype(int) + np.arange(-1, 3)[:, None]
    distance = np.abs(times - nearest)
    basis = ((2 - distance) ** 3 - 4 * np.maximum(1 - distance, 0) ** 3) / 6
    taps = (np.pad(weights, 4)[nearest + 4] * basis).sum(axis=0) * phases / up
    return (taps + taps[::-1]) / 2
