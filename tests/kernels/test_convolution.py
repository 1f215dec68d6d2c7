"""Every float kernel against float64 convolution, on every instruction set."""

import float64_models as model
import numpy as np
import pytest
import signals
from gnuradio.halfband import design, kernel

pytestmark = pytest.mark.usefixtures("target")

# Each short length has a loop of its own, and the long ones run by FFT.
LENGTHS = [*range(3, 73, 2), 127, 257, 511, 1025, 2047, 2201, 4095, 4101, 9001]


def random_options(name, rng):
    options = {}
    if "iq" in name:
        options["invert"] = bool(rng.integers(2))
    if name == "real_to_iq_sc":
        options |= {"offset": float(rng.integers(4096)), "scale": 1 / rng.integers(32768, 50000)}
    if name == "analytic_fc":
        options["center_gain"] = rng.uniform(0.5, 1)
    return options


def check(name, taps, count, rng):
    options = random_options(name, rng)
    x = signals.noise(rng, count, model.INPUT_TYPES[name])
    wanted = model.expected(name, taps, x, **options)
    under_test = getattr(kernel, name)(taps, **options)
    model.assert_close(under_test.process(x), wanted)
    under_test.reset()
    cut = [under_test.process(piece) for piece in signals.pieces(rng, x)]
    model.assert_close(np.concatenate(cut), wanted)
    assert under_test.delay() == model.delay(name, taps)


@pytest.mark.parametrize("name", model.INPUT_TYPES)
def test_any_length_and_cutting(name):
    rng = np.random.default_rng(1)
    for length in LENGTHS:
        check(name, signals.taps_for(name, rng, length), 3 * length + rng.integers(5000, 9000), rng)


@pytest.mark.parametrize("name", model.RESAMPLERS)
def test_cascades(name):
    rng = np.random.default_rng(2)
    for stages in (1, 2, 2, 3, 4, 6):
        lengths = rng.choice([3, 5, 7, 9, 19, 47, 101, 1201], stages)
        taps = [signals.halfband(rng, length) for length in lengths]
        check(name, taps, int(rng.integers(30000, 40000) / max(model.rate(name, taps), 1)), rng)


def test_sideband_of_even_and_tiny_lengths():
    rng = np.random.default_rng(3)
    for length in (1, 2, 4, 6, 32, 34, 100, 256, 512, 2048, 2304, 3000, 4096, 6146):
        check("sideband_fc", signals.sideband(rng, length), 9000, rng)
    check("sideband_fc", np.ones(5) / 5, 500, rng)
    check("sideband_fc", design.sideband(257, 530, fs=22050), 9000, rng)
    check("sideband_fc", design.sideband_from_hilbert(design.ls_hilbert(50)), 9000, rng)


@pytest.mark.parametrize("name", ["decimator_ff", "interpolator_cc", "analytic_fc", "sideband_fc"])
def test_the_longest_filter(name):
    rng = np.random.default_rng(4)
    check(name, signals.taps_for(name, rng, 65535), 100_000, rng)


def test_a_pure_delay_is_a_halfband():
    check("decimator_cc", [0, 0, 0, 1, 0, 0, 0], 1000, np.random.default_rng(5))


@pytest.mark.parametrize("name", [name for name in model.INPUT_TYPES if name != "real_to_iq_sc"])
@pytest.mark.parametrize("length", [35, 131, 2047])
@pytest.mark.parametrize("poison", [np.nan, np.inf])
def test_a_bad_sample_spoils_only_the_outputs_it_reaches(name, length, poison):
    rng = np.random.default_rng(6)
    taps = signals.taps_for(name, rng, length)
    x = signals.noise(rng, 20000, model.INPUT_TYPES[name])
    wanted = model.expected(name, taps, x)
    x[7001] = poison
    y = getattr(kernel, name)(taps).process(x)
    rate = model.rate(name, taps)
    reach = slice(int(7001 * rate), int(7001 * rate + length * min(rate, 1)) + 1)
    assert not np.isfinite(y[reach]).all()
    y[reach] = wanted[reach]
    model.assert_close(y, wanted)


def test_denormals_are_flushed_inside_the_kernel_only():
    tiny = np.full(1000, 1e-40, np.float32)
    assert not kernel.decimator_ff([0.25, 0.5, 0.25]).process(tiny).any()
    assert (tiny * np.float32(0.5)).all()


@pytest.mark.parametrize("invert", [False, True])
@pytest.mark.parametrize(("factor", "padding"), [(2, 0), (2, 1), (8, 0), (8, 1)])
def test_real_to_iq_to_real_is_a_delay(invert, factor, padding):
    stages = design.cascade(factor, passband=0.4 / factor, attenuation_db=80)
    stages = [np.pad(stage, padding) for stage in stages]
    x = np.cos(2 * np.pi * (0.25 + 0.31 / factor) * np.arange(8000) + 1)
    iq = kernel.real_to_iq_fc(stages, invert).process(x)
    back = kernel.iq_to_real_cf(stages, invert).process(iq)
    lag = 2 * model.high_rate_delay(stages)
    # Each stage, in each direction, may add its ripple once as gain and once as an image.
    model.assert_close(back[2 * lag :], x[lag:-lag], tolerance=4 * len(stages) * 1e-4)
