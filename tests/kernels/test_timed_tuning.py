"""Timed retunes, tracks, radio frequencies and coherent streams, against float64 models."""

import copy
import threading

import masks
import numpy as np
import pytest
import signals
from float64_models import assert_close
from gnuradio.halfband import SettingError, design, kernel

RATES = {"comb": (2.4e6, 48e3), "half-bands": (192e3, 48e3), "polyphase": (48e3, 44.1e3)}


@pytest.fixture(scope="module")
def plans():
    return {name: design.resampler(*rates) for name, rates in RATES.items()}


def in_pieces(running, x, rng):
    return np.concatenate([running.process(piece) for piece in signals.pieces(rng, x)])


def turns_along(times, shifts, seconds):
    """The integral of straight lines from the first of `seconds`, by exact trapezoids."""
    grid = np.union1d(seconds, np.clip(times, seconds[0], seconds[-1]))
    heights = np.interp(grid, times, shifts)
    area = np.r_[0, np.cumsum(np.diff(grid) * (heights[1:] + heights[:-1]) / 2)]
    return area[np.searchsorted(grid, seconds)]


def turns_of_retunes(first, retunes, count, rate):
    frequency = np.full(count, float(first))
    for at, value in sorted(retunes):
        frequency[at:] = value
    return np.r_[0, np.cumsum(frequency[:-1] / rate % 1)]


@pytest.mark.parametrize("name", RATES)
@pytest.mark.parametrize("aligned", [False, True])
def test_a_chirp_under_its_own_track_is_a_constant(plans, name, aligned, target):
    plan = plans[name]
    seconds = 1000.25 + np.arange(int(0.4 * plan.in_rate)) / plan.in_rate
    times, shifts = [1000, 1000.3, 1000.5, 1000.6], [-900, 0, 600, 300]
    x = masks.tone(1, turns_along(times, shifts, seconds)) * masks.tone(5e3, seconds - seconds[0])
    running = kernel.downconverter(plan, 5e3, aligned=aligned)
    running.set_track(times, shifts, start=1000.25)
    y = in_pieces(running, x, np.random.default_rng(1))
    assert np.abs(y[200:] - 1).max() < 0.003


@pytest.mark.parametrize(("format_", "level_db"), [("cf32", 110), ("ci16", 80), ("ri16", 80)])
def test_the_mask_moves_with_a_track_over_many_passbands(format_, level_db, target):
    plan = design.resampler(2.4e6, 12e3, passband=4e3, stopband=6e3, attenuation_db=level_db)
    seconds = np.arange(1_200_000) / 2.4e6
    times, shifts = [0, 0.5], [-16e3, 16e3]
    carrier = masks.tone(1, turns_along(times, shifts, seconds)) * masks.tone(400e3, seconds)

    def response(offset):
        running = kernel.downconverter(plan, 400e3, format_)
        running.set_track(times, shifts)
        x = masks.stored(0.9 * carrier * masks.tone(offset, seconds), format_)
        return in_pieces(running, x, np.random.default_rng(2))[200:] / 0.9

    for offset in (-4e3, 0, 4e3):
        assert np.abs(np.abs(response(offset)) - 1).max() < 0.002
    for offset in (6e3, -9e3, 44e3, -96e3, 120e3):
        y = response(offset)
        window = np.hanning(y.size)
        strongest = np.abs(np.fft.fft(y * window, 8 * y.size)).max() / window.sum()
        assert strongest < 10 ** (-level_db / 20)


@pytest.mark.parametrize("name", RATES)
def test_timed_retunes_are_a_mixer_before_the_filter(plans, name, target):
    plan, rng = plans[name], np.random.default_rng(3)
    x = signals.noise(rng, 60_000, np.complex64)
    places = [0, 1, 30_000, 30_001, *rng.integers(2, 30_000, 30)]
    retunes = [(int(at), rng.uniform(-0.5, 0.5) * plan.in_rate) for at in places]
    running = kernel.downconverter(plan, 1e3)
    for at, frequency in retunes:
        running.set_frequency(frequency, at=at)
    mixed = x * masks.tone(-1, turns_of_retunes(1e3, retunes, x.size, plan.in_rate))
    assert_close(in_pieces(running, x, rng), kernel.resampler_cc(plan).process(mixed), 2e-5)
    assert running.frequency() == retunes[3][1]


def test_an_upconverter_retunes_and_tracks_on_its_output(target):
    plan, rng = design.resampler(48e3, 960e3), np.random.default_rng(4)
    x = signals.noise(rng, 5000, np.complex64)
    retunes, track = [(777, -3e5), (50_001, 1e5)], ([0.01, 0.05, 0.2], [0, 4e3, -2e4])
    running = kernel.upconverter(plan, 2e3)
    running.set_track(*track)
    for at, frequency in retunes:
        running.set_frequency(frequency, at=at)
    turns = turns_of_retunes(2e3, retunes, 100_000, 960e3) + turns_along(
        *track, np.arange(100_000) / 960e3
    )
    wanted = kernel.resampler_cc(plan).process(x) * masks.tone(1, turns)
    assert_close(in_pieces(running, x, rng), wanted, 2e-5)


def test_a_time_that_has_passed_counts_at_once(plans):
    x = signals.noise(np.random.default_rng(5), 4000, np.complex64)
    late, prompt = (kernel.downconverter(plans["comb"]) for _ in range(2))
    late.process(x), prompt.process(x)
    late.set_frequency(1e5, at=100)
    prompt.set_frequency(1e5)
    with pytest.warns(UserWarning, match="had passed"):
        y = late.process(x)
    np.testing.assert_array_equal(y, prompt.process(x))


def test_the_channel_stays_on_its_radio_frequency_as_the_centre_moves(plans):
    running = kernel.downconverter(plans["comb"], 144.5e6, center=145e6)
    seconds = np.arange(20_000) / 2.4e6

    def level(center):
        running.set_center(center)
        return np.abs(running.process(masks.tone(144.5e6 - center, seconds))[100:])

    assert_close(level(144e6), np.ones(300), 0.002)
    with pytest.warns(UserWarning, match="outside the band"):
        assert not level(100e6).any()
    assert not level(101e6).any()
    assert_close(level(145.6e6), np.ones(300), 0.002)
    assert (running.frequency(), running.center()) == (144.5e6, 145.6e6)
    assert kernel.upconverter(plans["comb"], center=7e6).frequency() == 7e6


@pytest.mark.parametrize(
    ("change", "argument", "cause"),
    [
        (lambda k: k.set_track([0, 2, 1], [0, 0, 0]), "times", "not fall"),
        (lambda k: k.set_track([0, np.inf], [0, 0]), "times", "finite"),
        (lambda k: k.set_track([0, 1], [0, np.nan]), "shifts", "finite"),
        (lambda k: k.set_track([0, 1], [0]), "times", "as many"),
        (lambda k: k.set_track(*np.zeros((2, 1_000_001))), "times", "million"),
        (lambda k: k.set_track([0], [0], np.nan), "start", "finite"),
        (lambda k: k.set_frequency(1.3e6, at=5), "frequency", "try frequency=1200000"),
        (lambda k: k.set_frequency(144.5e6), "frequency", "center"),
        (lambda k: k.set_frequency(0, at=-1), "at", "from 0"),
        (lambda k: k.set_center(np.inf), "center", "finite"),
        (lambda k: k.set_drift(1), "ppm", "drift_ppm"),
    ],
)
def test_a_refused_change_changes_nothing(plans, change, argument, cause):
    running, other = (kernel.downconverter(plans["comb"], 1e3) for _ in range(2))
    with pytest.raises(SettingError, match=cause) as refused:
        change(running)
    assert refused.value.argument == argument
    x = signals.noise(np.random.default_rng(6), 5000, np.complex64)
    np.testing.assert_array_equal(running.process(x), other.process(x))


def test_a_copy_keeps_its_track_and_its_waiting_retunes(plans):
    x = signals.noise(np.random.default_rng(7), 30_000, np.complex64)
    running = kernel.downconverter(plans["comb"], 100.1e6, center=100e6)
    running.set_track([0, 1], [0, 5e4])
    running.set_frequency(100.2e6, at=45_000)
    running.process(x)
    assert_close(copy.deepcopy(running).process(x), running.process(x))


@pytest.mark.parametrize("format_", ["cf32", "cu8", "ri16"])
def test_each_stream_is_filtered_as_if_it_were_alone(plans, format_):
    rng = np.random.default_rng(8)
    rows = [masks.stored(signals.noise(rng, 9000, np.complex64), format_) for _ in range(3)]

    def whole(x, **more):
        running = kernel.downconverter(plans["comb"], 3e5, format_, aligned=True, **more)
        return np.concatenate([running.process(x), running.flush()], axis=-1)

    np.testing.assert_array_equal(whole(np.stack(rows), streams=3), [whole(row) for row in rows])
    with pytest.raises(ValueError, match=r"shape \(3, N"):
        whole(np.stack(rows[:2]), streams=3)


@pytest.mark.parametrize("make", [kernel.downconverter, kernel.upconverter])
def test_a_storm_of_changes_leaves_the_streams_identical(make):
    order = 1 if make is kernel.downconverter else -1
    choices = [
        design.resampler(*(high, 48e3)[::order], attenuation_db=level)
        for high in (384e3, 480e3)
        for level in (50, 90)
    ]
    running, over = make(choices[0], streams=4), threading.Event()

    def storm(change):
        rng = np.random.default_rng(9)
        while not over.wait(0.0002):
            change(rng)

    changes = [
        lambda rng: running.set_frequency(rng.uniform(-1e5, 1e5)),
        lambda rng: running.set_plan(choices[rng.integers(4)]),
        lambda rng: running.set_track([0, 1], rng.uniform(-1e4, 1e4, 2)),
    ]
    threads = [threading.Thread(target=storm, args=[change]) for change in changes]
    x = np.tile(signals.noise(np.random.default_rng(10), 3001, np.complex64), (4, 1))
    seen = set()
    for thread in threads:
        thread.start()
    try:
        while len(seen) < 150:
            y = running.process(x)
            assert np.isfinite(y).all()
            assert (y == y[0]).all()
            seen.add(running.frequency())
    finally:
        over.set()
        for thread in threads:
            thread.join()


@pytest.mark.parametrize("aligned", [False, True])
def test_a_plan_with_other_rates_starts_after_the_old_ones_tail(plans, aligned):
    x = signals.noise(np.random.default_rng(11), 20_000, np.complex64)
    running, old, new = (
        kernel.downconverter(plans[name], 9e3, aligned=aligned)
        for name in ("comb", "comb", "half-bands")
    )
    first = running.process(x)
    running.set_plan(plans["half-bands"])
    wanted = np.concatenate([old.process(x), old.flush(), new.process(x)])
    assert_close(np.concatenate([first, running.process(x)]), wanted)
    assert (running.decimation(), running.delay()) == (4, new.delay())
