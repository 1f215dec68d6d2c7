"""Any specification ends in a plan that meets it, or in a refusal that no stricter one escapes."""

import masks
import numpy as np
import pytest
from gnuradio.halfband import analysis, design, kernel

pytestmark = pytest.mark.filterwarnings("ignore:.*(float32|gain nothing)")
LOW = 48e3


def awkward(rng):
    def near_zero(decades):
        return 10 ** rng.uniform(-decades, 0)

    ratio = rng.choice(
        [
            rng.integers(1, 60),
            1 + rng.integers(1, 40) / rng.integers(1, 12),
            2.0 ** rng.integers(0, 12),
            1 / near_zero(3),
            1 + near_zero(6),
        ]
    )
    passband = LOW / 2 * rng.choice([near_zero(4), 1 - near_zero(4), rng.uniform(0.01, 0.99)])
    stopband = rng.choice(
        [
            passband + (LOW - 2 * passband) * near_zero(4),
            LOW / 2 * (1 + rng.choice([-1, 0, 1]) * near_zero(5) / 10),
            LOW - passband,
        ]
    )
    in_rate, out_rate = rng.permutation([LOW, LOW * ratio])
    return {
        "in_rate": in_rate,
        "out_rate": out_rate,
        "passband": passband,
        "stopband": min(stopband, LOW - passband),
        "attenuation_db": rng.choice([0.5, 6, 20, 40, 80, 120, 150, 180]),
        "iir": rng.random() < 0.2,
    }


def plan_or_none(mask):
    try:
        return design.resampler(**mask)
    except ValueError as error:
        refusal = str(error)
    assert "; try " in refusal
    return None


def stricter(mask):
    passband, width = mask["passband"], mask["stopband"] - mask["passband"]
    if width > 0:
        yield from ({**mask, "stopband": passband + share * width} for share in (0.9, 0.3))
        yield {**mask, "passband": passband + 0.3 * min(width, LOW / 2 - passband)}
        yield {**mask, "attenuation_db": min(mask["attenuation_db"] + 20, 180)}


def check(mask, rng):
    plan = plan_or_none(mask)
    if plan is None:
        assert not any(map(plan_or_none, stricter(mask)))
        return
    assert analysis.alias_attenuation(plan) >= mask["attenuation_db"]
    assert analysis.passband_ripple(plan) <= 0.01
    quick = masks.settled(plan)[0] * max(plan.ratio, 1) < 3e5
    # So short a run cannot tell a tone from its nearest images. Those matter in a shallow mask, and
    # where a tone is beside its own: at half the rate, or if the rates are all but equal.
    quick &= abs(plan.stopband / LOW - 0.5) > 0.02 and not 0 < abs(plan.ratio - 1) < 0.001
    if quick and 80 <= mask["attenuation_db"] <= 120 and not mask["iir"]:
        masks.check_mask(plan, lambda x: kernel.resampler_cc(plan).process(x), rng, tones=1)


@pytest.mark.parametrize(
    "seed", [*range(24), *(pytest.param(seed, marks=pytest.mark.soak) for seed in range(24, 300))]
)
def test_an_awkward_specification(seed):
    rng = np.random.default_rng(seed)
    check(awkward(rng), rng)


@pytest.mark.parametrize(
    ("in_rate", "out_rate", "passband", "stopband", "attenuation_db", "is_met"),
    [
        (2.4e6, 240e3, 100, 110, 80, False),
        (2.4e6, 48e3, 23_000, 23_990, 80, True),
        # Only a last stage that is steeper than asked brings the first within the limit.
        (96e3, 48e3, 23_993, 24_000, 80, True),
        (48e3, 16e3, 6400, 9600, 3, True),
    ],
)
def test_at_the_limits(in_rate, out_rate, passband, stopband, attenuation_db, is_met):
    mask = {"in_rate": in_rate, "out_rate": out_rate, "passband": passband, "stopband": stopband}
    plan = plan_or_none({**mask, "attenuation_db": attenuation_db})
    assert (plan is not None) == is_met
    if plan:
        assert analysis.alias_attenuation(plan) >= attenuation_db
        assert analysis.passband_ripple(plan) <= 0.01


@pytest.mark.parametrize(
    ("in_rate", "options"),
    [
        (250e3, {"iir": True}),
        (2.4e6, {"iir": True}),
        (10_788_840, {"passband": 21_906}),
        (240e3, {"passband": 23e3, "stopband": 24e3}),
    ],
)
def test_a_route_by_way_of_twice_the_rate_owes_no_output(in_rate, options):
    running = kernel.resampler_ff(design.resampler(in_rate, LOW, **options))
    counts = np.cumsum([running.process([0.0]).size for _ in range(1000)])
    assert counts.tolist() == [n * 48_000 // int(in_rate) for n in range(1, 1001)]
