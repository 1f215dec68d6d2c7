"""Plans meet their masks for every tone, and `analysis` claims no more than the kernels give."""

import itertools
import math
import random

import pytest
import sweep
from gnuradio.halfband import analysis, design, kernel

pytestmark = pytest.mark.filterwarnings("ignore:.*gain nothing")

SMALL_RATIOS = [
    (8000 * p, 8000 * q)
    for p, q in itertools.product(range(1, 13), repeat=2)
    if math.gcd(p, q) == 1
]
AUDIO_RATES = [8e3, 16e3, 22_050, 32e3, 44_100, 48e3, 96e3, 192e3]
RADIO_RATES = [
    *itertools.product([250e3, 1.024e6, 2.048e6, 2.4e6], [12e3, 48e3, 192e3]),
    *itertools.product([2.5e6, 3e6, 6e6, 8e6, 10e6, 20e6], [250e3, 2e6]),
    (2.4e6, 44_100),
    (30.72e6, 1.92e6),
    (61.44e6, 20e6),
]
RATES = [
    *SMALL_RATIOS,
    *itertools.permutations(AUDIO_RATES, 2),
    *RADIO_RATES,
    *(pair[::-1] for pair in RADIO_RATES),
]
# The edges as shares of the lower rate, the attenuation, and whether the half-bands are all-pass.
MASKS = [
    *(
        (*edges, depth, False)
        for edges in [(0.1, 0.9), (0.3, 0.7), (0.4, 0.6), (0.45, 0.55), (0.4, 0.5), (0.2, 0.3)]
        for depth in (30, 60, 80, 110)
    ),
    (0.4, 0.6, 80, True),
    (0.3, 0.5, 50, True),
]
CASES = [(*rates, *mask) for rates in RATES for mask in MASKS]
CANCELLING = [
    (48e3, 16e3, 0.4, 0.6, 80, False),
    (16e3, 48e3, 0.4, 0.6, 80, False),
    (6e6, 2e6, 0.48, 0.52, 80, False),
    (96e3, 32e3, 0.45, 0.55, 90, False),
    (48e3, 16e3, 0.4, 0.6, 80, True),
]


def check_analysis(plan):
    found = sweep.measured_plan(plan, kernel.resampler_cc(plan).process)
    claimed = 10 ** (-analysis.alias_attenuation(plan) / 20)
    assert 10 ** (-found.attenuation_db / 20) <= claimed + sweep.ROUNDING, found
    assert found.ripple_db <= analysis.passband_ripple(plan) + sweep.ROUNDING_DB
    return found


def check_case(in_rate, out_rate, passband, stopband, attenuation_db, iir):
    low = min(in_rate, out_rate)
    mask = {"passband": passband * low, "stopband": stopband * low}
    plan = design.resampler(in_rate, out_rate, **mask, attenuation_db=attenuation_db, iir=iir)
    found = check_analysis(plan)
    assert found.attenuation_db >= attenuation_db, found
    assert found.ripple_db <= 0.01


@pytest.mark.parametrize("case", CANCELLING + random.Random(1).sample(CASES, 80), ids=str)
def test_a_sample_of_the_sweep(case):
    check_case(*case)


@pytest.mark.soak
@pytest.mark.parametrize("case", CASES, ids=str)
def test_the_whole_sweep(case):
    check_case(*case)
