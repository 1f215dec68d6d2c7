"""One model for every cascade, whether it came as a plan or as a list of taps."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._allpass import AllpassPair
from .._arguments import AnyTaps, centred_taps
from .._plan import Plan
from .._structure import is_power_complementary
from .peaks import Floats
from .spectrum import decibels
from .stage_gain import Gain, SteeredGain, folded, highest


def gains_of_plan(plan: Plan) -> list[Gain]:
    """All but a channel stage, in the order that ends in the one that makes the band."""
    stages = [each for each in plan.with_rates() if each[0].kind != "channel"]
    filters_first = len(stages) > 1 and stages[0][0].down == 1 and stages[0][0].up <= 2
    mirrored = plan.out_rate > plan.in_rate or filters_first
    found = [Gain.of(stage, rate, mirrored) for stage, rate in stages]
    if plan.drift_ppm:
        found[-1] = SteeredGain(*stages[-1], mirrored)
    return found[::-1] if mirrored else found


def gains_of_halvings(
    stages: Sequence[AnyTaps | AllpassPair], unit_gain: bool = True
) -> list[Gain]:
    """For an input rate of 1. Each stage halves the rate."""
    scaled = map(_with_unit_gain, stages) if unit_gain else stages
    return [Gain(stage, 2.0**-index, down=2) for index, stage in enumerate(scaled)]


def _with_unit_gain(stage: AnyTaps | AllpassPair) -> AnyTaps | AllpassPair:
    if isinstance(stage, AllpassPair):
        return AllpassPair(stage.coefficients)
    return stage if is_power_complementary(stage) else centred_taps(stage)


def joint_response(stages: Sequence[Gain], frequencies: Floats) -> NDArray[Any]:
    """Return the response along the path on which each stage meets the lowest alias of a tone."""
    total: NDArray[Any] = np.ones_like(frequencies)
    for gain in stages:
        if gain is not stages[0] and gain.makes_images:
            frequencies = folded(frequencies, gain.in_rate)
        total = total * gain(frequencies)
    return total


def seconds_of(stages: Sequence[Gain]) -> float:
    return sum(stage.seconds for stage in stages)


def passband_alias_db(halvings: Sequence[Gain], stage: int, passband: float) -> float:
    """Return the least attenuation of the tones that one stage folds into the passband."""

    def level(frequencies: Floats) -> Floats:
        flat = frequencies.ravel()
        arriving = halvings[stage].out_rate - flat
        alias = np.abs(halvings[stage](arriving)) * _strongest_tone(halvings[:stage], arriving)
        alias *= np.abs(joint_response(halvings[stage + 1 :], flat))
        # Against the wanted tone or the nominal gain, whichever makes the alias look worse.
        reference = np.clip(np.abs(joint_response(halvings, flat)), np.finfo(float).tiny, 1.0)
        return (alias / reference).reshape(frequencies.shape)

    return -float(decibels(highest(level, 0, passband, seconds_of(halvings))))


def _strongest_tone(halvings: Sequence[Gain], arriving: Floats) -> Floats:
    """Return the highest gain of any input tone that leaves these stages at each frequency.

    Each stage doubles the number of such tones. Those that can no longer beat the lowest one are
    dropped on the way, or 16 stages would need 32,768 of them.
    """
    best = np.abs(joint_response(halvings, arriving))
    owner, frequency, gain = np.arange(arriving.size), arriving, np.ones_like(arriving)
    for index, stage in reversed(list(enumerate(halvings))):
        owner, frequency = np.tile(owner, 2), np.r_[frequency, stage.out_rate - frequency]
        gain = np.tile(gain, 2) * np.abs(stage(frequency))
        alive = gain * math.prod(each.highest_gain for each in halvings[:index]) > best[owner]
        owner, frequency, gain = owner[alive], frequency[alive], gain[alive]
    np.maximum.at(best, owner, gain)
    return best
