"""The resamplers and converters meet their masks, in every format and however they are fed."""

import copy
from fractions import Fraction

import masks
import numpy as np
import pytest
import scipy.interpolate
import scipy.signal
import signals
from float64_models import assert_close
from gnuradio import halfband
from gnuradio.halfband import design, kernel

# Rates, the frequency that is tuned, and the format on the fast side.
CASES = {
    "RTL-SDR": (2.4e6, 48e3, 300e3, "cu8"),
    "RTL-SDR at 2.048 MHz": (2.048e6, 48e3, 300e3, "cu8"),
    "Airspy": (6e6, 2e6, 0, "cf32"),
    "wide capture": (20.48e6, 1.024e6, -3.3e6, "ci16"),
    "direct sampling": (64.8e6, 12e3, 7.074e6, "ri16"),
    "GPS": (16.368e6, 4.092e6, 4.092e6, "ri8"),
    "sound": (48e3, 44.1e3, 0, "rf32"),
    "sound back": (44.1e3, 48e3, 0, "rf32"),
    "clock": (48000.816, 48e3, 0, "cf32"),
    "HackRF": (48e3, 8e6, 250e3, "ci8"),
}


@pytest.fixture(scope="module")
def plans():
    return {name: design.resampler(*case[:2]) for name, case in CASES.items()}


def in_chunks(running, x, rng):
    return np.concatenate([running.process(chunk) for chunk in signals.pieces(rng, x)])


def check_converter(plan, frequency, rng, tones):
    down = plan.out_rate <= plan.in_rate
    make = kernel.downconverter if down else kernel.upconverter
    masks.check_mask(
        plan,
        lambda x: in_chunks(make(plan, frequency), x, rng),
        rng,
        **{"before" if down else "after": frequency},
        tones=tones,
    )


@pytest.mark.parametrize("name", CASES)
def test_each_case_meets_its_mask(plans, name):
    check_converter(plans[name], CASES[name][2], np.random.default_rng(1), 2)


@pytest.mark.parametrize("seed", range(40))
def test_a_random_mask_is_met(seed):
    rng = np.random.default_rng(seed)
    low = rng.choice([48000, int(rng.integers(1000, 50000)), rng.uniform(0.1, 10)])
    ratio = rng.choice([1, rng.integers(2, 40), rng.uniform(1, 2), np.exp(rng.uniform(0, 5))])
    high = round(low * ratio) if low > 100 else low * ratio
    passband = low * rng.choice([0.4, rng.uniform(0.02, 0.46)])
    stopband = rng.choice([None, low / 2, rng.uniform(passband + 0.02 * low, low - passband)])
    plan = design.resampler(
        *rng.permutation([low, high]),
        passband=passband,
        stopband=stopband,
        attenuation_db=rng.choice([30, 60, 80, 100, 120]),
    )
    check_converter(plan, rng.uniform(-0.5, 0.5) * high, rng, 3)


def test_a_deep_mask_leaves_room_for_the_rounding_of_float32():
    plan = design.resampler(768e3, 8e3, stopband=4160, attenuation_db=120)
    check_converter(plan, 768e3 / 7, np.random.default_rng(0), 2)


def model(plan, x):
    """The stages in float64: by SciPy's upfirdn, or from the definition of a B-spline."""
    spline = scipy.interpolate.BSpline.basis_element(np.arange(-2, 3), extrapolate=False)
    for stage in plan.stages:
        count = -(-x.size * stage.up // stage.down)
        if stage.kind != "interpolated":
            x = scipy.signal.upfirdn(stage.up * stage.taps, x, stage.up, stage.down)[:count]
            continue
        dense = scipy.signal.upfirdn(stage.phases * stage.taps, np.pad(x, 99), stage.phases)
        times = (np.arange(count) * stage.down / stage.up - stage.delay + 99) * stage.phases
        times += stage.taps.size // 2
        near = np.floor(times).astype(int) + np.arange(-1, 3)[:, None]
        x = (dense[near] * np.nan_to_num(spline(times - near))).sum(axis=0)
    return x


@pytest.mark.parametrize("name", CASES)
def test_each_case_in_its_format_on_each_instruction_set(plans, name, target):
    rng, plan, (*_, frequency, stored) = np.random.default_rng(2), plans[name], CASES[name]
    noise = 0.4 * signals.noise(rng, masks.settled(plan, 40)[0], np.complex64)
    turns = masks.tone(
        frequency, np.arange(int(noise.size * max(plan.ratio, 1))) / max(CASES[name][:2])
    )
    if name.startswith("sound"):
        y, wanted = in_chunks(kernel.resampler_ff(plan), noise.real, rng), model(plan, noise.real)
    elif name == "clock":
        y, wanted = in_chunks(kernel.resampler_cc(plan), noise, rng), model(plan, noise)
    elif name == "HackRF":
        y = masks.values(in_chunks(kernel.upconverter(plan, frequency, stored), noise, rng), stored)
        wanted = model(plan, noise)[: y.size] * turns[: y.size]
        return assert_close(y.view(float), wanted.view(float), 0.5001 / 128)
    else:
        x = masks.stored(noise, stored)
        y = in_chunks(kernel.downconverter(plan, frequency, stored), x, rng)
        mixed = masks.values(x, stored) * turns[: noise.size].conj() * (1 + (stored[0] == "r"))
        wanted = model(plan, mixed)
    assert y.size == int(noise.size * plan.ratio)
    assert_close(y, wanted[: y.size], 2e-6)


SAME_RATE = design.resampler(1000, 1000)


@pytest.mark.parametrize("name", masks.FORMATS)
@pytest.mark.parametrize("frequency", [0, 123.456])
def test_every_format_is_read_and_written(name, frequency, target):
    rng = np.random.default_rng(3)
    x = 1.2 * signals.noise(rng, 9001, np.complex64)
    turns = masks.tone(frequency, np.arange(x.size) / 1000)
    up = kernel.upconverter(SAME_RATE, frequency, name)
    y, wanted = in_chunks(up, x, rng), masks.stored(x * turns, name)
    assert (y.dtype, y.shape) == (wanted.dtype, wanted.shape)
    if name.endswith("f32"):
        assert_close(y, wanted, 1e-6)
        assert up.clipped() == 0
    else:
        step = masks.FORMATS[name][1]
        assert np.abs(y.astype(int) - wanted).max() <= 1
        assert np.mean(y != wanted) < 0.01
        error = masks.values(wanted, name) - (x * turns if name[0] == "c" else (x * turns).real)
        saturated = np.maximum(np.abs(error.real), np.abs(error.imag)) > step / 2
        assert up.clipped() == pytest.approx(saturated.sum(), abs=1)
        up.reset()
        assert up.clipped() == 0
    back = in_chunks(kernel.downconverter(SAME_RATE, frequency, name), y, rng)
    assert_close(back, masks.values(y, name) * turns.conj() * (1 + (name[0] == "r")), 1e-6)


def test_scale_offset_flat_pairs_and_numbers_that_no_integer_holds():
    down = kernel.downconverter(SAME_RATE, format="cu8", scale=0.5, offset=127.4)
    assert_close(down.process(np.array([127, 128, 0, 255], np.uint8)), [-0.2 + 0.3j, -63.7 + 63.8j])
    up = kernel.upconverter(SAME_RATE, format="ru16", scale=1 / 2048, offset=2048)
    assert up.process([0.5, -1, np.nan, 1e30, -1e30]).tolist() == [3072, 0, 2048, 65535, 0]
    assert up.clipped() == 3


@pytest.mark.parametrize("stored", ["ci16", "ci8", "cu8"])
@pytest.mark.parametrize("factor", [2, 3, 4, 5, 8, 9, 16, 17, 31, 50, 63, 64, 65])
def test_integers_are_tuned_as_their_values_would_be(stored, factor, target):
    """The lengths lie on both sides of those at which the taps reach one more output."""
    rng, limits = np.random.default_rng(factor), np.iinfo(masks.FORMATS[stored][0])
    for half in [1, *(reach * factor - short for reach in (1, 2, 3) for short in (1, 0))]:
        taps = np.pad(rng.uniform(0.2, 1, half + 1), (half, 0), "reflect")
        stage = design.Stage("polyphase", taps / taps.sum(), 1, factor)
        plan = design.Plan(factor, 1, [stage], 0.1, 0.5, 20)
        x = rng.integers(limits.min, limits.max + 1, (500 * factor + 1, 2), limits.dtype)
        x[:: int(rng.integers(2, 9))] = limits.min, limits.max
        # The first four make a cosine of 0 among the taps, and 0 Hz has a loop of its own.
        cycles = rng.choice([0.5, 0.25, -0.125, 0.5 / factor, 0, 0, *rng.uniform(-0.5, 0.5, 3)])
        offset = np.float32(rng.choice([0, 127.4, -3.7, 40_000, -1e6]))
        scale = np.float32(rng.choice([-1, 1]) / (limits.max + abs(offset)))
        aligned = bool(rng.integers(2))
        running = kernel.downconverter(
            plan, cycles * factor, stored, scale=scale, offset=offset, aligned=aligned
        )
        y = [running.process(part) for part in np.split(x, np.sort(rng.integers(0, len(x), 2)))]
        y = np.concatenate([*y, running.flush()] if aligned else y)
        values = (x - float(offset)) @ [1, 1j] * scale
        filtered = np.convolve(values * masks.tone(-cycles, np.arange(len(x))), stage.taps)
        assert_close(y, filtered[half * aligned :: factor][: 500 + aligned], 2e-6)


@pytest.mark.parametrize("stored", ["ci16", "ci8", "cu8"])
def test_tuned_silence_is_exactly_zero(plans, stored, target):
    running = kernel.downconverter(plans["RTL-SDR"], 1234.5, stored)
    assert running.process(masks.stored(np.zeros(50_000), stored)).tolist() == [0] * 1000


@pytest.mark.parametrize("stored", masks.FORMATS)
@pytest.mark.parametrize("name", ["RTL-SDR", "Airspy"])
def test_each_retune_counts_from_the_next_sample_however_soon_it_comes(plans, name, stored, target):
    rng, plan = np.random.default_rng(5), plans[name]
    x = masks.stored(0.4 * signals.noise(rng, 30_000, np.complex64), stored)
    running, outputs, steps = kernel.downconverter(plan, format=stored), [], []
    for chunk in np.split(x, np.cumsum(rng.permutation([1, 2, 3, 7, 20, 50, 900, 5000] * 5))):
        cycles = rng.choice([0, 1 / plan.stages[0].down / 2, *rng.uniform(-0.5, 0.5, 3)])
        running.set_frequency(cycles * plan.in_rate)
        outputs.append(running.process(chunk))
        steps += [cycles] * len(chunk)
        running = copy.copy(running)
    mixed = masks.values(x, stored) * masks.tone(-1, np.cumsum([0, *steps[:-1]]))
    y = np.concatenate(outputs)
    assert_close(y, model(plan, mixed * (1 + (stored[0] == "r")))[: y.size], 2e-6)


@pytest.mark.parametrize(("down", "high"), [(True, 240e3), (True, 2.4e6), (False, 240e3)])
def test_retuning_keeps_the_phase_while_the_plan_changes_too(down, high):
    rng = np.random.default_rng(4)
    rates = (high, 48e3) if down else (48e3, high)
    choices = [design.resampler(*rates, passband=edge) for edge in (10e3, 19e3, 21e3)]
    delays = [plan.delay for plan in choices]
    running = (kernel.downconverter if down else kernel.upconverter)(choices[0], aligned=True)
    outputs, frequencies = [], []
    for _ in range(200):
        frequency, count = high * rng.uniform(-0.5, 0.5), int(rng.integers(1, high / 400))
        running.set_frequency(frequency)
        if rng.random() < 0.3:
            running.set_plan(choices[rng.integers(3)])
        if down:
            steps = np.r_[sum(frequencies), np.full(count - 1, frequency)]
            outputs.append(running.process(masks.tone(1 / high, np.cumsum(steps))))
            frequencies.append(count * frequency)
        else:
            outputs.append(running.process(np.ones(count)))
            frequencies += [frequency] * outputs[-1].size
    y = np.concatenate(outputs)
    wanted = np.ones(y.size) if down else masks.tone(1 / high, np.cumsum([0, *frequencies[:-1]]))
    start = int(max(delays) * choices[0].ratio) + 1
    assert_close(y[start:], wanted[start:], 1.5 * masks.RIPPLE)


def test_whole_rates_stay_in_step_for_ever():
    plan = design.resampler(2_400_011, 48_017)
    assert plan.ratio == Fraction(48_017, 2_400_011)
    running = kernel.resampler_ff(plan)
    assert (running.interpolation(), running.decimation()) == (48_017, 2_400_011)
    assert running.delay() == pytest.approx(plan.delay)
    assert running.plan() == plan
    assert (
        sum(running.process(np.zeros(2_400_011, np.float32)).size for _ in range(3)) == 3 * 48_017
    )


@pytest.mark.parametrize("module", [halfband, kernel])
@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"frequency": 1.3e6}, "from -1200000 to 1200000.*try frequency=1200000"),
        ({"frequency": np.nan}, "try frequency=0"),
        ({"format": "cs8"}, "one of cf32, ci16, ci8, cu8, .*got 'cs8'"),
        ({"scale": 0}, "scale must be finite and not 0"),
        ({"offset": np.inf}, "offset must be a finite"),
        ({"plan": [1, 2, 1]}, "design.resampler makes one"),
    ],
)
def test_bad_arguments(plans, module, arguments, cause):
    with pytest.raises(ValueError, match=cause):
        module.downconverter(**{"plan": plans["RTL-SDR"], **arguments})


def test_a_refused_change_leaves_it_as_it_was(plans):
    running = kernel.downconverter(plans["RTL-SDR"], 1e3, "cu8")
    with pytest.raises(ValueError, match="frequency 1000 lies outside; retune first"):
        running.set_plan(design.resampler(1e3, 500))
    with pytest.raises(ValueError, match="frequency must be"):
        running.set_frequency(2e6)
    for bad in (np.zeros(3, np.uint8), np.zeros((2, 3), np.uint8), np.zeros(4), [-1, 0]):
        with pytest.raises(ValueError, match=r"^x "):
            running.process(bad)
    assert (running.frequency(), running.plan()) == (1e3, plans["RTL-SDR"])


@pytest.mark.parametrize("length", [3, 35, 37, 1023])
def test_the_sidebands_split_by_their_formula(length, target):
    rng = np.random.default_rng(length)
    taps, x = signals.hilbert(rng, length), signals.noise(rng, 20000, np.complex64)
    running = kernel.sideband_split_cf(taps)
    upper, lower = np.hstack([running.process(chunk) for chunk in signals.pieces(rng, x)])
    i, q = np.pad(x.real, (length // 2, 0))[: x.size], np.convolve(x.imag, taps)[: x.size]
    assert_close(upper, (i - q) / 2)
    assert_close(lower, (i + q) / 2)


@pytest.mark.parametrize("aligned", [False, True])
def test_the_tail_has_the_frequency_that_was_set_last(aligned):
    plan, x = design.resampler(48e3, 240e3), np.ones(300, np.complex64)
    untuned = kernel.resampler_cc(plan, aligned)
    sent = untuned.process(x).size
    tail = untuned.flush()
    running = kernel.upconverter(plan, 10e3, aligned=aligned)
    running.process(x)
    running.set_frequency(-70e3)
    turned = masks.tone(10e3, sent / 240e3) * masks.tone(-70e3, np.arange(tail.size) / 240e3)
    np.testing.assert_allclose(running.flush(), tail * turned, atol=1e-5)


@pytest.mark.parametrize(
    "rates", [(48e3, 44.1e3), (8e3, 200e3), (3e3, 35e3), (2.4e6, 48e3), (48000.816, 48e3)], ids=str
)
@pytest.mark.parametrize("name", ["resampler_ff", "resampler_cc", "downconverter"])
def test_a_nan_spoils_no_more_than_the_manual_says(rates, name, target):
    plan = design.resampler(*rates)
    padded = [rate for s, rate in plan.with_rates() if s.kind in ("polyphase", "interpolated")]
    span = 2 * plan.delay + sum(16 * plan.in_rate / rate for rate in padded)
    tuning = [0.1 * plan.in_rate] if name == "downconverter" else []
    for place in range(3000, 3050, 7):
        x = np.ones(20_000, np.float32)
        x[place] = np.nan
        spoilt = np.flatnonzero(np.isnan(getattr(kernel, name)(plan, *tuning).process(x)))
        assert place - 1 < spoilt[0] / plan.ratio <= spoilt[-1] / plan.ratio <= place + span
