"""Plans for channels meet their masks through the kernels."""

import copy
import pickle

import masks
import numpy as np
import pytest
import signals
from float64_models import assert_close
from gnuradio.halfband import SettingError, analysis, design, kernel, tapfile

USB = (300, 2700)


def check(plan, rng):
    frequency = 0.1 * plan.in_rate

    def run(x):
        running = kernel.downconverter(plan, frequency)
        assert running.delay() == pytest.approx(plan.delay)
        return np.concatenate([running.process(piece) for piece in signals.pieces(rng, x)])

    masks.check_channel(plan, run, plan.delay, frequency, rng)
    assert analysis.alias_attenuation(plan) >= plan.attenuation_db
    assert analysis.passband_ripple(plan) <= plan.ripple_db


@pytest.mark.parametrize("seed", range(30))
def test_a_random_channel_meets_its_mask(seed):
    rng = np.random.default_rng(seed)
    rates = rng.choice([(2.4e6, 48e3), (250e3, 12e3), (48e3, 48e3), (96e3, 44.1e3), (8e3, 48e3)])
    low, width = np.array([rng.uniform(-0.45, 0.15), rng.uniform(0.05, 0.3)]) * min(rates)
    plan = design.channel(
        *rates,
        [(low, low + width), 2 * width][seed % 3 == 0],
        transition=rng.choice([None, width / 3]),
        attenuation_db=rng.choice([40, 80, 110]),
        ripple_db=rng.choice([0.001, 0.01, 0.5]),
        phase=["linear", "minimum"][seed % 2],
    )
    check(plan, rng)


@pytest.mark.parametrize(
    ("rate", "band", "transition"),
    [(48e3, 12.5e3, 2500), (48e3, 44e3, 2000), (12e3, USB, 480), (12e3, (-3100, -100), 200)],
)
def test_the_default_transition_leaves_room(rate, band, transition):
    plan = design.channel(960e3, rate, band)
    assert plan.stopband - plan.passband == pytest.approx(transition)
    assert plan.band == pytest.approx(band if np.ndim(band) else (-band / 2, band / 2))


@pytest.mark.parametrize("rate", [8e3, 12e3, 48e3])
@pytest.mark.parametrize("sign", [1, -1])
def test_a_minimum_phase_sideband_is_quick_and_rejects_the_other(rate, sign, target):
    band = sorted(sign * np.array(USB))
    linear, quick = (
        design.channel(480e3, rate, band, phase=each) for each in ("linear", "minimum")
    )
    assert quick.delay < linear.delay / 3
    seconds = np.arange(40_000) / 480e3

    def response(offset):
        return kernel.downconverter(quick, 1e5).process(masks.tone(1e5 + sign * offset, seconds))

    for offset in np.linspace(*USB, 9):
        assert masks.strongest_line(response(-offset)[-256:]) <= 1e-4
    # The delay is the slope of the phase in the middle of the band.
    turned = np.angle(
        response(1510)[-1]
        / response(1490)[-1]
        / masks.tone(sign * 20, (response(0).size - 1) / rate)
    )
    assert -sign * turned / (2 * np.pi * 20) == pytest.approx(quick.delay / 480e3, rel=0.01)
    assert analysis.group_delay(quick, [sign * 1500])[0] == pytest.approx(quick.delay)


def test_a_sideband_goes_up_and_comes_down_again():
    audio = np.cos(2 * np.pi * 1000 / 8e3 * np.arange(2000))
    sender = kernel.upconverter(design.channel(8e3, 480e3, USB), 1e5, aligned=True)
    air = np.r_[sender.process(audio), sender.flush()]
    assert_close(
        air[30_000:90_000], masks.tone(101e3, np.arange(30_000, 90_000) / 480e3) / 2, 0.002
    )
    receiver = kernel.downconverter(design.channel(480e3, 8e3, USB), 1e5, aligned=True)
    heard = copy.deepcopy(receiver).process(air)
    assert_close(2 * heard.real[500:1500], audio[500:1500], 0.003)


@pytest.mark.parametrize(
    "rates",
    [(48e3, 44.1e3), (44.1e3, 48e3), (2.4e6, 48e3), (8e3, 64e3), (48e3, 40000.816), (96e3, 32e3)],
)
@pytest.mark.parametrize(
    "mask", [{}, {"attenuation_db": 40}, {"ripple_db": 1}, {"ripple_db": 1e-4}, {"iir": True}]
)
@pytest.mark.filterwarnings("ignore:all-pass pairs gain nothing")
def test_a_constant_stays_constant(rates, mask):
    plan = design.resampler(*rates, **mask)
    # At an awkward ratio an image of 0 Hz lands a few hertz away, and takes long to tell apart.
    count = 8000 if plan.ratio.denominator < 1000 else 100_000
    y = kernel.resampler_ff(plan).process(np.full(int(count / plan.ratio), 1000))[4000:]
    assert np.average(y, weights=np.kaiser(y.size, 20)) == pytest.approx(1000, rel=1e-5)
    assert analysis.passband_ripple(plan) <= mask.get("ripple_db", 0.01)


def test_a_channel_plan_is_stored_whole(tmp_path):
    plan = design.channel(480e3, 12e3, (-2700, -300), ripple_db=0.1, phase="minimum")
    tapfile.write(tmp_path / "lsb.json", plan)
    assert tapfile.read_plan(tmp_path / "lsb.json") == pickle.loads(pickle.dumps(plan)) == plan
    assert kernel.resampler_cc(plan).plan() == plan
    with pytest.raises(SettingError, match="resampler_cc"):
        kernel.resampler_ff(plan)
    with pytest.raises(SettingError, match="linear-phase"):
        kernel.downconverter(plan, aligned=True)


@pytest.mark.parametrize(
    ("wrong", "argument"),
    [
        ({"band": 60e3}, "band"),
        ({"band": (300, 30e3)}, "band"),
        ({"band": (2700, 300)}, "band"),
        ({"band": -3e3}, "band"),
        ({"band": (0.01, 3e3)}, "transition"),
        ({"band": 47_999.9}, "transition"),
        ({"transition": 0.01}, "transition"),
        ({"ripple_db": 0}, "ripple_db"),
        ({"phase": "allpass"}, "phase"),
    ],
)
def test_a_refusal_suggests_what_works(wrong, argument):
    with pytest.raises(SettingError) as refused:
        design.channel(**{"in_rate": 2.4e6, "out_rate": 48e3, "band": USB, **wrong})
    assert refused.value.argument == argument
    assert refused.value.suggestions
