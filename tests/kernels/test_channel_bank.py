"""Each channel of a bank is what a downconverter is defined to give."""

from functools import cache

import masks
import numpy as np
import pytest
import signals
from float64_models import assert_close
from gnuradio.halfband import SettingError, design, kernel

RATE = 1.2e6
SHAPES = [
    (24e3, 16e3, {"transition": 4e3}),
    (24e3, 12.5e3, {"attenuation_db": 110}),
    (44.1e3, 30e3, {}),
    (25e3, 9e3, {"ripple_db": 0.001}),
    (47111.816, 20e3, {"attenuation_db": 50}),
    (240e3, 150e3, {}),
    (12e3, (300, 2700), {}),
    (8e3, (-2700, -300), {"phase": "minimum"}),
    (48e3, 500, {}),
    (600e3, 400e3, {}),
]


@cache
def plan_number(index):
    if index == len(SHAPES):
        return design.resampler(RATE, 24e3)
    return design.channel(RATE, *SHAPES[index][:2], **SHAPES[index][2])


def whole(bank, x, rng=None):
    parts = [bank.process(piece) for piece in (signals.pieces(rng, x) if rng else [x])]
    return [np.concatenate(each) for each in zip(*parts, bank.flush(), strict=True)]


@pytest.mark.parametrize(
    "seed", [*range(4), *(pytest.param(k, marks=pytest.mark.soak) for k in range(4, 40))]
)
def test_a_random_bank_meets_each_mask_and_formula(seed, target):
    rng = np.random.default_rng([seed, len(target)])
    count, real = [40, 3, 24, 60][seed % 4], seed % 4 == 2
    plans = [plan_number(k) for k in rng.integers(len(SHAPES) + 1, size=count)]
    frequencies = rng.uniform(-0.5, 0.5, count) * RATE
    if real:
        frequencies = rng.choice([-1, 1], count) * rng.uniform(0.24, 0.26, count) * RATE
    latency = [0.005, 0.005, 0.02, 0.002][seed % 4]
    bank = kernel.channel_bank(plans, frequencies, "rf32" if real else "cf32", latency=latency)
    assert (bank.hop() != 0) == (count > 3)
    for channel in range(count):
        bank.set_frequency(channel, None)
    for channel in {plan: k for k, plan in enumerate(plans)}.values():
        bank.set_frequency(channel, frequencies[channel])

        def run(x, channel=channel):
            return whole(bank, x.real if real else x, rng)[channel]

        masks.check_channel(
            plans[channel], run, bank.delay(channel), frequencies[channel], rng, 1, real
        )
        bank.set_frequency(channel, None)


@pytest.mark.parametrize("format_", masks.FORMATS)
@pytest.mark.parametrize("count", [2, 30])
def test_an_aligned_bank_matches_downconverters_in_every_format(format_, count):
    plans = [plan_number([0, 2, 6][k % 3]) for k in range(count)]
    frequencies = np.linspace(-500e3, 590e3, count)
    seconds = np.arange(50_001) / RATE
    x = sum(masks.tone(each + 1500, seconds) for each in frequencies[:2]) * np.hanning(seconds.size)
    x = masks.stored(0.4 * x, format_)
    made = whole(kernel.channel_bank(plans, frequencies, format_, aligned=True), x)
    for plan, frequency, y in zip(plans[:3], frequencies, made, strict=False):
        alone = kernel.downconverter(plan, frequency, format_, aligned=True)
        assert_close(y, np.r_[alone.process(x), alone.flush()], 0.002)


@pytest.mark.parametrize("latency", [0, 1e-4, 0.001, 0.005, 0.1])
def test_no_output_waits_longer_than_the_latency(latency):
    plans, rng = [plan_number(k % 7) for k in range(70)], np.random.default_rng(1)
    bank = kernel.channel_bank(plans, np.zeros(70), latency=latency)
    fed, counts, ratios = 0, np.zeros(70), np.array([plan.ratio for plan in plans])
    for piece in signals.pieces(rng, np.zeros(150_000, np.complex64)):
        counts += [len(y) for y in bank.process(piece)]
        fed += len(piece)
        assert (counts <= fed * ratios).all()
        assert (counts >= (fed - int(latency * RATE)) * ratios // 1).all()


def test_a_weak_channel_stays_clean_beside_one_70_db_stronger(target):
    plan, seconds = (
        design.channel(RATE, 24e3, 16e3, transition=4e3, attenuation_db=110),
        np.arange(200_000) / RATE,
    )
    bank = kernel.channel_bank(plan, 25e3 * np.arange(20), aligned=True)
    weak = 10 ** (-70 / 20)
    y = bank.process(masks.tone(13e3, seconds) + weak * masks.tone(-3e3, seconds))[0][100:]
    assert_close(y / weak, masks.tone(-3e3, np.arange(100, 100 + y.size) / 24e3), 0.012)


@pytest.mark.parametrize("count", [2, 20])
@pytest.mark.parametrize("aligned", [False, True])
def test_a_channel_starts_moves_reshapes_and_stops(count, aligned):
    bank = kernel.channel_bank(plan_number(0), [None] * count, aligned=aligned)
    x = masks.tone(101e3, np.arange(500_000) / RATE)
    assert not any(map(len, bank.process(x[:100_000])))
    bank.set_frequency(1, 100e3)
    y = bank.process(x[100_000:200_000])[1]
    # Its phase and its samples' times are those of one that had always run.
    first = (100_000 // (bank.hop() or 1) * (bank.hop() or 1)) // 50
    times = np.arange(first, first + y.size) / 24e3 - bank.delay(1) / RATE
    assert_close(y[100:], masks.tone(1e3, times[100:]), 0.002)

    bank.set_frequency(1, 102e3)
    y = np.r_[y, bank.process(x[200_000:300_000])[1]]
    steps = np.angle(y[101:] / y[100:-1]) * 24e3 / (2 * np.pi)
    assert (steps[0], steps[-1]) == pytest.approx((1e3, -1e3), abs=1)
    assert np.abs(steps).max() < 1300

    bank.set_plan(1, design.channel(RATE, 24e3, 800))
    y = np.r_[y, bank.process(x[300_000:400_000])[1]]
    assert np.abs(y[-100:]).max() < 1e-4
    bank.set_plan(1, plan_number(0))
    y = np.r_[y, bank.process(x[400_000:])[1], bank.flush()[1]]
    assert first + y.size == 10_000 if aligned else first + y.size > 10_000
    assert np.abs(y[-1000:-100]) == pytest.approx(1, abs=0.002)
    bank.set_frequency(1, None)
    assert not any(map(len, bank.process(x)))


def test_a_channel_outside_the_band_idles_until_the_centre_comes_back():
    bank = kernel.channel_bank(plan_number(0), [145e6, 145.5e6], center=145e6)
    x = np.ones(6000, np.complex64)
    bank.set_center(144.5e6)
    with pytest.warns(UserWarning, match="outside the band"):
        assert [len(y) for y in bank.process(x)] == [120, 0]
    assert [len(y) for y in bank.process(x)] == [120, 0]
    bank.set_center(145.5e6)
    assert bank.process(np.tile(x, 6))[1][-600:].mean() == pytest.approx(1, abs=1e-5)


def test_a_nan_spoils_a_bounded_stretch():
    bank, x = kernel.channel_bank(plan_number(0), np.zeros(20)), np.ones(120_000, np.complex64)
    x[50_000] = np.nan
    spoilt = np.flatnonzero(~np.isfinite(bank.process(x)[0])) * 50
    assert spoilt[0] >= 50_000 - 0.005 * RATE
    assert spoilt[-1] <= 50_000 + 0.005 * RATE + 2 * bank.delay(0) + 0.0025 * RATE


@pytest.mark.parametrize(
    ("change", "argument"),
    [
        (lambda bank: bank.set_frequency(2, 0), "channel"),
        (lambda bank: bank.set_frequency(0, 7e5), "frequency"),
        (lambda bank: bank.set_frequency(0, np.nan), "frequency"),
        (lambda bank: bank.set_plan(0, design.resampler(1e6, 25e3)), "plan"),
        (lambda bank: bank.delay(-1), "channel"),
        (lambda bank: kernel.channel_bank(bank.plan(0), []), "frequencies"),
        (lambda bank: kernel.channel_bank(bank.plan(0), range(10**9)), "frequencies"),
        (lambda bank: kernel.channel_bank(bank.plan(0), [145e6]), "frequencies"),
        (lambda bank: kernel.channel_bank(bank.plans(), [0, 1, 2]), "plans"),
        (lambda bank: kernel.channel_bank(bank.plans(), [0, 1], latency=-1), "latency"),
    ],
)
def test_a_bad_setting_changes_nothing(change, argument):
    bank = kernel.channel_bank(plan_number(0), [1e3, None])
    with pytest.raises(SettingError) as refused:
        change(bank)
    assert refused.value.argument == argument
    assert (bank.frequencies(), bank.plans()) == ([1e3, None], [plan_number(0)] * 2)


@pytest.mark.soak
def test_a_billion_inputs_leave_no_drift():
    frequencies = np.random.default_rng(2).uniform(295e3, 305e3, 16)
    plans = [plan_number(0), plan_number(4)] * 8
    bank, counts = kernel.channel_bank(plans, frequencies, "ci16"), np.zeros(16, int)
    x = masks.stored(0.5 * masks.tone(0.25, np.arange(1_000_000)), "ci16")
    for _ in range(1000):
        made = bank.process(x)
        counts += [len(y) for y in made]
    for k, (plan, y) in enumerate(zip(plans, made, strict=True)):
        assert counts[k] == int(10**9 // bank.hop() * bank.hop() * plan.ratio)
        seconds = (counts[k] - 1) / plan.out_rate - bank.delay(k) / RATE
        assert y[-1] == pytest.approx(0.5 * masks.tone(300e3 - frequencies[k], seconds), abs=0.001)
