"""grcc compiles every block in each of its modes, and the result filters as it should."""

import float64_models as models
import numpy as np
import pmt
import pytest
import scipy.signal
import signals
from grc.canvas import FILTERS, MODES, SAMPLES, Canvas, db

SAMP_RATE = 48000
TYPES = {"float": np.float32, "complex": np.complex64, "short": np.int16}
FLOAT_FILTERS = [kind for kind in FILTERS if not kind.endswith("_ss")]

# Robertson's 11 taps. Their Hilbert form has the gain at 0 Hz as its centre gain.
PRESET = np.array([8, 0, -40, 0, 192, 319, 192, 0, -40, 0, 8])
PRESET_HILBERT = np.array([-16, 0, -80, 0, -384, 0, 384, 0, 80, 0, 16])
PRESET_CENTRE = 639
# Lagrange interpolation from six points.
STORED = np.array([3, 0, -25, 0, 150, 256, 150, 0, -25, 0, 3])
STORED_HILBERT = np.array([-3, 0, -25, 0, -150, 0, 150, 0, 25, 0, 3])
# And from four, which is what the Taps fields start with.
TYPED = np.array([-1, 0, 9, 16, 9, 0, -1])
TYPED_HILBERT = np.array([-1, 0, -9, 0, 9, 0, 1])

# Mode: half-band taps, Hilbert taps and centre gain.
EXPECTED = {
    "preset": (PRESET / 1024, PRESET_HILBERT / 1024, PRESET_CENTRE / 1024),
    "file": (STORED / 512, STORED_HILBERT / 256, 1),
    "taps": (TYPED / 32, TYPED_HILBERT / 16, 1),
}
AWKWARD_NAMES = {
    "quotes": 'it\'s "my" samp_rate taps.csv',
    "backslashes": "new\\table \\x27 \\",
    "template": "${id} %s {0} # é.txt",
}


def noise(kind):
    return signals.noise(np.random.default_rng(1), SAMPLES, TYPES[FILTERS[kind][0]])


def add_stock_filters(canvas, mode, stored):
    for kind in ("lowpass", "cascade", "hilbert", "sideband"):
        canvas.add(f"{kind}_{mode}", f"halfband_{kind}_taps", mode=mode, preset=11, file=stored)
    for name, block_id, output, parameters in [
        ("lowpass", "fir_filter_xxx", "float", {"type": "fff", "taps": f"lowpass_{mode}"}),
        ("cascade", "fft_filter_xxx", "float", {"type": "fff", "taps": f"cascade_{mode}[1]"}),
        ("hilbert", "filter_delay_fc", "complex", {"taps": f"hilbert_{mode}"}),
        ("sideband", "fir_filter_xxx", "complex", {"type": "fcc", "taps": f"sideband_{mode}"}),
    ]:
        types = ("float", [output])
        canvas.add_between_vectors(f"stock_{name}_{mode}", block_id, types, **parameters)


@pytest.fixture(scope="module")
def graph(top_block_class, tmp_path_factory):
    """All the cases in one flowgraph, after a run on noise."""
    folder = tmp_path_factory.mktemp("taps")
    for name in ("stored.csv", *AWKWARD_NAMES.values()):
        (folder / name).write_text("\n".join(map(str, STORED)))
    stored = folder / "stored.csv"
    np.savetxt(folder / "reversed.txt", -STORED_HILBERT, "%d")
    np.savetxt(folder / "decimals.txt", STORED / 512)
    np.savetxt(folder / "even.txt", [-0.25, -0.75, 0.75, 0.25])
    (folder / "complex.txt").write_text("-0.5j\n1\n0.5j\n")

    canvas = Canvas("every_mode", samp_rate=SAMP_RATE, factor=4)
    inputs = {}

    def add(name, kind, **parameters):
        canvas.add_filter(name, kind, **parameters)
        inputs[name] = noise(kind)

    for kind in FILTERS:
        for mode in MODES:
            add(f"{kind}_{mode}", kind, mode=mode, preset=11, file=stored)
    for kind in models.RESAMPLERS:
        band = 12000 if kind.startswith("i") else 2000
        add(f"{kind}_by8", kind, factor=8, passband=band, attenuation_db=70)
        add(f"{kind}_repeated", kind, mode="preset", preset=11, factor=4, invert=True)
    for key, name in AWKWARD_NAMES.items():
        add(key, "decimator_ff", mode="file", file=folder / name, factor="factor")
    add("unsigned", "real_to_iq_sc", mode="taps", scale="1 / 2048", offset=2048)
    add("bare_tuple", "decimator_ff", mode="taps", taps="0.25, 0.5, 0.25")
    add("reversed_ss", "analytic_ss", mode="file", file=folder / "reversed.txt")
    add("rounded_ss", "decimator_ss", mode="file", file=folder / "decimals.txt", fraction_bits=7)
    # The shortest filter for 60 dB misses it once it is rounded.
    add("few_bits_ss", "decimator_ss", attenuation_db=60, fraction_bits=12)
    for name in ("even", "complex"):
        add(f"{name}_file", "sideband_fc", mode="file", file=folder / f"{name}.txt")
    for mode in MODES[:3]:
        add_stock_filters(canvas, mode, stored)
        for kind in ("lowpass", "cascade", "hilbert", "sideband"):
            inputs[f"stock_{kind}_{mode}"] = noise("analytic_fc")
    add("from_variable", "decimator_cc", mode="taps", taps="cascade_file")
    canvas.add("doubled", "halfband_lowpass_taps", mode="file", file=stored, gain=2)

    time = np.arange(4 * SAMPLES) / SAMP_RATE
    levels = {5000: 1, -5000: 1e-3, 9000: 0.1, -9000: 1e-3}
    tones = sum(level * np.exp(2j * np.pi * hz * time) for hz, level in levels.items())
    for tone in ("strongest", "given"):
        parameters = {"tone": tone, "frequency": 9000, "averages": 4}
        canvas.add_between_vectors(tone, "halfband_image_probe_c", ("complex", []), **parameters)
        inputs[tone] = tones
    canvas.connect("given", canvas.add("messages", "blocks_message_debug"), "measurement", "store")

    graph = top_block_class(canvas.data)()
    for name, x in inputs.items():
        getattr(graph, f"{name}_in").set_data(x.tolist())
    graph.run()
    return graph


def output(graph, name, port=0):
    return np.array(getattr(graph, f"{name}_out{port}").data())


def gains(taps, start, stop):
    frequencies = np.linspace(start, stop, 4000)
    return np.abs(scipy.signal.freqz(taps, worN=frequencies, fs=1.0)[1])


def with_delay(hilbert, center_gain=1.0):
    return center_gain * scipy.signal.unit_impulse(len(hilbert), "mid") + 1j * np.array(hilbert)


def assert_lowpass(taps, passband, attenuation_db):
    assert np.abs(gains(taps, 0, passband) - 1).max() < 10 ** (-attenuation_db / 20)
    assert db(gains(taps, 0.5 - passband, 0.5).max()) < -attenuation_db


def assert_one_sided(taps, edge, attenuation_db):
    wanted = gains(taps, edge, 0.5 - edge)
    assert wanted == pytest.approx(2, rel=2e-3)
    assert db((gains(taps, -edge, edge - 0.5) / wanted).max()) < -attenuation_db


@pytest.mark.parametrize("mode", EXPECTED)
@pytest.mark.parametrize("kind", FLOAT_FILTERS)
def test_given_taps_are_the_ones_that_run(graph, kind, mode):
    taps, hilbert, gain = EXPECTED[mode]
    taps = {"analytic_fc": hilbert, "sideband_fc": with_delay(hilbert, gain)}.get(kind, taps)
    wanted = models.expected(kind, taps, noise(kind), center_gain=gain)
    models.assert_close(output(graph, f"{kind}_{mode}"), wanted)


@pytest.mark.parametrize("kind", FLOAT_FILTERS)
def test_the_default_specification_is_met(graph, kind):
    taps = getattr(graph, f"{kind}_spec").taps()
    models.assert_close(output(graph, f"{kind}_spec"), models.expected(kind, taps, noise(kind)))
    if kind in models.RESAMPLERS:
        assert_lowpass(taps, 0.2, 80)
    else:
        assert_one_sided(taps if kind == "sideband_fc" else with_delay(taps), 0.02, 80)


def test_a_designed_sideband_filter_rejects_every_negative_frequency(graph):
    assert db(gains(graph.sideband_fc_spec.taps(), -0.5, 0).max() / 2) < -79.9


@pytest.mark.parametrize("kind", models.RESAMPLERS)
def test_a_factor_of_eight_takes_the_band_at_the_input_rate(graph, kind):
    stages = getattr(graph, f"{kind}_by8").taps()
    models.assert_close(output(graph, f"{kind}_by8"), models.expected(kind, stages, noise(kind)))
    whole = models.interpolate(stages, scipy.signal.unit_impulse(64)) / 8
    band = 12000 / (8 * SAMP_RATE) if kind.startswith("i") else 2000 / SAMP_RATE
    assert len(stages) == 3
    assert gains(whole, 0, band) == pytest.approx(1, abs=2e-3)
    for image in np.arange(1, 5) / 8:
        assert db(gains(whole, image - band, image + band).max()) < -70


@pytest.mark.parametrize("kind", models.RESAMPLERS)
def test_a_preset_serves_every_stage(graph, kind):
    wanted = models.expected(kind, [PRESET / 1024] * 2, noise(kind), invert=True)
    models.assert_close(output(graph, f"{kind}_repeated"), wanted)


@pytest.mark.parametrize(
    ("name", "integers", "shift"),
    [
        ("decimator_ss_preset", PRESET, 10),
        ("decimator_ss_file", STORED, 9),
        ("decimator_ss_taps", TYPED, 5),
        ("rounded_ss", [1, 0, -6, 0, 38, 64, 38, 0, -6, 0, 1], 7),
    ],
)
def test_the_bit_true_decimator_is_exact(graph, name, integers, shift):
    wanted = models.rounded(models.exact_fir(integers, noise("decimator_ss"))[::2], shift)
    np.testing.assert_array_equal(output(graph, name), wanted)


@pytest.mark.parametrize(
    ("name", "integers", "center", "shift"),
    [
        ("analytic_ss_preset", PRESET_HILBERT, PRESET_CENTRE, 10),
        ("analytic_ss_file", STORED_HILBERT, 256, 8),
        ("analytic_ss_taps", TYPED_HILBERT, 16, 4),
        ("reversed_ss", STORED_HILBERT, 256, 8),
    ],
)
def test_the_bit_true_analytic_signal_is_exact(graph, name, integers, center, shift):
    x = noise("analytic_ss")
    delayed = center * models.delayed(x.astype(np.int64), len(integers) // 2)
    for port, sums in enumerate([delayed, models.exact_fir(integers, x)]):
        np.testing.assert_array_equal(output(graph, name, port), models.rounded(sums, shift))


@pytest.mark.parametrize(
    ("name", "bits", "attenuation_db"), [("decimator_ss_spec", 17, 80), ("few_bits_ss", 12, 60)]
)
def test_a_bit_true_decimator_meets_its_specification_after_rounding(
    graph, name, bits, attenuation_db
):
    integers = getattr(graph, name).taps()
    assert_lowpass(np.array(integers) / 2**bits, 0.2, attenuation_db)
    wanted = models.rounded(models.exact_fir(integers, noise("decimator_ss"))[::2], bits)
    np.testing.assert_array_equal(output(graph, name), wanted)


def test_a_bit_true_analytic_signal_meets_its_specification_after_rounding(graph):
    block = graph.analytic_ss_spec
    assert_one_sided(with_delay(block.taps(), block.center()) / 2**17, 0.02, 80)
    wanted = models.rounded(models.exact_fir(block.taps(), noise("analytic_ss")), 17)
    np.testing.assert_array_equal(output(graph, "analytic_ss_spec", 1), wanted)


@pytest.mark.parametrize(
    ("name", "kind", "taps", "options"),
    [
        ("unsigned", "real_to_iq_sc", TYPED / 32, {"scale": 1 / 2048, "offset": 2048}),
        ("bare_tuple", "decimator_ff", [0.25, 0.5, 0.25], {}),
        ("from_variable", "decimator_cc", [STORED / 512] * 2, {}),
        ("complex_file", "sideband_fc", [-0.5j, 1, 0.5j], {}),
        ("even_file", "sideband_fc", np.array([-1 - 1j, 3 - 3j, 3 + 3j, -1 + 1j]) / 4, {}),
    ],
)
def test_other_ways_to_fill_the_dialog(graph, name, kind, taps, options):
    wanted = models.expected(kind, taps, noise(kind), **options)
    models.assert_close(output(graph, name), wanted)


@pytest.mark.parametrize("name", AWKWARD_NAMES)
def test_a_file_name_stays_text_in_the_callback_too(graph, name):
    block = getattr(graph, name)
    assert block.taps() == [list(STORED / 512)] * 2
    block.set_taps([TYPED, TYPED])
    graph.set_factor(4)
    assert block.taps() == [list(STORED / 512)] * 2


def test_taps_variables_meet_their_specifications(graph):
    assert_lowpass(graph.lowpass_spec, 0.2, 80)
    assert_lowpass(graph.cascade_spec[1], 0.2, 79.9)
    assert_one_sided(with_delay(graph.hilbert_spec), 0.02, 80)
    assert_one_sided(graph.sideband_spec, 0.02, 80)


def test_taps_variables_have_the_gain_that_their_help_states(graph):
    models.assert_close(graph.lowpass_preset, PRESET / PRESET_CENTRE)
    models.assert_close(graph.cascade_preset, [PRESET / PRESET_CENTRE] * 2)
    models.assert_close(graph.hilbert_preset, PRESET_HILBERT / PRESET_CENTRE)
    models.assert_close(graph.sideband_preset, with_delay(PRESET_HILBERT, PRESET_CENTRE) / 1024)
    models.assert_close(graph.doubled, STORED / 256)


@pytest.mark.parametrize("mode", MODES[:3])
def test_taps_variables_feed_the_stock_filters(graph, mode):
    x = noise("analytic_fc")
    for kind in ("lowpass", "cascade", "hilbert", "sideband"):
        taps = getattr(graph, f"{kind}_{mode}")
        y = output(graph, f"stock_{kind}_{mode}")
        assert len(y) > SAMPLES / 2
        wanted = models.fir(taps[1] if kind == "cascade" else taps, x)[: len(y)]
        models.assert_close(y.imag if kind == "hilbert" else y, wanted)


def test_the_probe_measures_the_strongest_tone_or_the_given_one(graph):
    assert graph.strongest.measurement()["frequency"] == pytest.approx(5000, abs=1)
    assert graph.strongest.attenuation_db() == pytest.approx(60, abs=0.05)
    message = pmt.to_python(graph.messages.get_message(0))
    assert message["frequency"] == pytest.approx(9000, abs=1)
    assert message["attenuation_db"] == pytest.approx(40, abs=0.05)
