"""The block for each job compiles, runs and retunes as its dialog says."""

import re
import runpy
from itertools import pairwise

import numpy as np
import pmt
import pytest
from compatibility import record
from compatibility.test_releases import RELEASE_1_0, offered
from flowgraphs import wait_until
from gnuradio import gr
from gnuradio.halfband import design
from grc.canvas import Canvas, amplitude, db

RATE = 48000
TIME = np.arange(8192) / RATE
AWKWARD_TAG = 'it\'s "${id}" \\ len'

# Name: block, parameters, port types, input frequency, and output frequency and rate.
TONES = {
    "lowered": ("decimator", {"factor": 4}, "cc", -3000, -3000, 12000),
    "lowered_real": ("decimator", {"factor": 4, "type": "ff"}, "ff", 3000, 3000, 12000),
    "raised": ("interpolator", {"factor": 4}, "cc", -15000, -15000, 192000),
    "to_iq": ("real_to_iq", {}, "fc", 15000, 3000, 24000),
    "inverted": (
        "real_to_iq",
        {"type": "sc", "scale": 1e-4, "invert": True},
        "sc",
        15000,
        -3000,
        24000,
    ),
    "to_real": ("iq_to_real", {}, "cf", 3000, 27000, 96000),
    "analytic": ("analytic", {}, "fc", 3000, 3000, RATE),
    "sideband": ("sideband", {}, "fc", 3000, 3000, RATE),
    "upper": ("sideband_split", {}, "cff", 3000, 3000, RATE),
    "low": ("band_split", {}, "ccc", 3000, 3000, 24000),
    "resampled": ("resampler", {"type": "ff", "out_rate": 44100}, "ff", 3000, 3000, 44100),
    "down": (
        "downconverter",
        {"type": "ri16", "scale": 1e-4, "frequency": 7000},
        "sc",
        8000,
        1000,
        12000,
    ),
    "up": ("upconverter", {"type": "rf32", "frequency": 50000}, "cf", -3000, 47000, 192000),
    "unit_preset": ("decimator", {"mode": "preset", "factor": 16}, "cc", 0, 0, 3000),
    "unit_hilbert": ("analytic", {"mode": "preset"}, "fc", 12000, 12000, RATE),
}
LOW_DELAY = [
    *((name, "allpass") for name in ("lowered", "raised", "to_iq", "analytic", "upper", "down")),
    *((name, "minimum") for name in ("lowered", "raised", "to_iq", "to_real")),
]
PORTS = {"c": "complex", "f": "float", "s": "short"}


def tone(letter, frequency, time=TIME):
    phasor = np.exp(2j * np.pi * frequency * time)
    return {"c": phasor, "f": phasor.real, "s": np.rint(1e4 * phasor.real).astype(int)}[letter]


@pytest.fixture(scope="module")
def generated(top_block_class):
    """The class of one flowgraph with every case in it, and the input of each."""
    variables = {"decimation": 4, "level": 60, "band": 3000, "tuning": 1000, "error": 1}
    canvas = Canvas("jobs", samp_rate=RATE, figure=0, **variables)
    inputs = {}

    def add(name, kind, letters, x, vlen=1, **parameters):
        types = PORTS.get(letters[0], "byte"), [PORTS[letter] for letter in letters[1:]]
        canvas.add_between_vectors(name, f"halfband_{kind}", types, vlen, **parameters)
        inputs[name] = x

    for name, phase in [*((name, "linear") for name in TONES), *LOW_DELAY]:
        kind, parameters, letters, frequency, *_ = TONES[name]
        add(
            f"{name}_{phase}", kind, letters, tone(letters[0], frequency), phase=phase, **parameters
        )

    wide = 100 * tone("c", 305e3, np.arange(100_000) / 2.4e6)
    channel = {"samp_rate": 2.4e6, "out_rate": 48e3, "frequency": 300e3}
    add("channel", "downconverter", "cc", wide / 128, **channel)
    codes = np.rint(wide.view(float) + 128).astype(int)
    add("dongle", "downconverter", "bc", codes, 2, type="cu8", **channel)
    add("packets", "interpolator", "cc", tone("c", 0)[:600], factor=4, length_tag=AWKWARD_TAG)
    add("small", "decimator", "cc", tone("c", 0), factor=4, large_buffer=False, aligned=False)
    add("limited", "decimator", "cc", tone("c", 0), factor=4, max_input_buffer=20_000)
    add("bit_true", "bit_true_decimator", "ss", tone("s", 3000))

    add(
        "split",
        "band_split",
        "fff",
        np.random.default_rng(1).uniform(-1, 1, 2000),
        type="ff",
        phase="minimum",
    )
    canvas.add("merge", "halfband_band_merge", type="ff", phase="minimum")
    canvas.connect("split", "merge")
    canvas.connect("split", "merge", 1, 1)
    canvas.connect("merge", canvas.add("merge_out0", "blocks_vector_sink_x", type="float"))

    angle = 2 * np.pi * 3000 * TIME
    skewed = np.cos(angle) + 1j * 10 ** (1 / 20) * np.sin(angle + np.radians(3))
    fixed = {"mode": "fixed", "gain_error_db": "error", "phase_error_deg": 3}
    add("corrected", "iq_corrector", "cc", skewed, **fixed)
    add("held", "iq_corrector", "cc", skewed, learning=False)
    add("probe", "image_probe_c", "c", tone("c", 3000) + 0.01 * tone("c", -3000))
    canvas.add("to_variable", "blocks_msgpair_to_var", target="figure")
    canvas.connect("probe", "to_variable", "attenuation_db", "inpair")
    add("idle_probe", "image_probe_c", "c", 0 * tone("c", 0))
    canvas.connect(
        "idle_probe", canvas.add("heard", "blocks_message_debug"), "attenuation_db", "store"
    )

    tuned = {"factor": "decimation", "attenuation_db": "level", "passband": "band"}
    add("tuned", "decimator", "cc", tone("c", 0), **tuned)
    canvas.add("stages", "halfband_taps_cascade", **tuned)
    add("fed", "decimator", "cc", tone("c", 0), mode="taps", taps="stages")
    add(
        "tuner",
        "downconverter",
        "cc",
        tone("c", 0),
        frequency="tuning",
        out_rate="samp_rate / decimation",
        attenuation_db="level",
    )
    canvas.add("turn", "halfband_taps_fractional", order=1 / 3)
    return top_block_class(canvas.data), inputs


@pytest.fixture(scope="module")
def finished(generated):
    make, inputs = generated
    graph = make()
    for name, x in inputs.items():
        starts = range(0, 600, 200) if name == "packets" else []
        key, length = pmt.intern(AWKWARD_TAG), pmt.from_long(200)
        tags = [gr.python_to_tag([start, key, length, pmt.PMT_F]) for start in starts]
        getattr(graph, f"{name}_in").set_data(x.tolist(), tags)
    graph.run()
    return graph


@pytest.fixture
def fresh(generated):
    return generated[0]()


def output(graph, name):
    return np.array(getattr(graph, f"{name}_out0").data())


def assert_is_tone(y, letter, frequency, rate, level=1.0, tolerance=3e-3):
    """In level and in phase, which only an aligned stream has, away from the ends."""
    wanted = level * tone(letter, frequency, np.arange(len(y)) / rate)
    assert np.abs(y - wanted)[len(y) // 4 : -len(y) // 4].max() < tolerance * level


@pytest.mark.parametrize("name", TONES)
def test_a_tone_comes_out_whole_and_on_time(finished, name):
    _, _, letters, _, frequency, rate = TONES[name]
    y = output(finished, f"{name}_linear")
    assert len(y) == np.ceil(len(TIME) * rate / RATE)
    assert_is_tone(y, letters[1], frequency, rate)


@pytest.mark.parametrize(("name", "phase"), LOW_DELAY)
def test_a_low_delay_filter_passes_the_tone_sooner(finished, name, phase):
    _, _, letters, _, frequency, rate = TONES[name]
    y = output(finished, f"{name}_{phase}")
    level = amplitude(y[len(y) // 4 :], frequency / rate) * (2 if letters[1] == "f" else 1)
    assert level == pytest.approx(1, abs=3e-3)
    # The 47 taps of one linear-phase stage delay by 23 samples at its higher rate.
    assert 0 < getattr(finished, f"{name}_{phase}").delay() / RATE < 23 / (2 * min(rate, RATE))


@pytest.mark.parametrize("name", ["channel", "dongle"])
def test_three_fields_bring_a_channel_to_48_khz(finished, name):
    y = output(finished, name)
    assert len(y) == 2000
    assert_is_tone(y, "c", 5000, 48000, 100 / 128)


def test_the_bit_true_block_is_aligned_too(finished):
    assert_is_tone(output(finished, "bit_true"), "f", 3000, 24000, 1e4)


def test_the_length_tag_stays_text_and_is_scaled(finished):
    tags = [
        (tag.offset, str(tag.key), pmt.to_long(tag.value)) for tag in finished.packets_out0.tags()
    ]
    assert tags == [(start, AWKWARD_TAG, 800) for start in (0, 800, 1600)]


def test_alignment_and_the_large_buffer_can_be_turned_off(finished):
    assert not finished.small.aligned()
    assert not finished.small.large_input_buffer()
    assert finished.lowered_linear.large_input_buffer()
    assert (finished.limited.max_input_buffer(), finished.small.max_input_buffer()) == (20_000, 0)
    usual = 65536 // 8
    assert finished.small_in.max_output_buffer(0) <= usual
    large = finished.lowered_linear_in.max_output_buffer(0)
    assert large > usual or large == -1  # GNU Radio 3.10.12 does not record it.


def test_a_minimum_phase_split_and_merge_give_the_signal_back(finished, generated):
    delay = len(finished.split.taps()) - 1
    np.testing.assert_allclose(
        output(finished, "merge")[delay:], generated[1]["split"][:-delay], atol=1e-4
    )


def test_fractional_taps_turn_the_phase(finished):
    y = np.convolve(tone("f", 3000), finished.turn, "same")
    wanted = np.cos(2 * np.pi * 3000 * TIME - np.pi / 6)
    np.testing.assert_allclose(y[500:-500], wanted[500:-500], atol=1e-3)


def test_the_corrector_takes_fixed_errors_or_holds(finished, fresh):
    y = output(finished, "corrected")
    assert db(amplitude(y, 1 / 16) / amplitude(y, -1 / 16)) > 80
    assert finished.held.imbalance() == (0, 0)
    fresh.set_error(2)
    assert fresh.corrected.imbalance() == pytest.approx((2, 3), abs=1e-4)


def test_the_probe_sets_a_variable_but_never_to_nan(finished):
    assert finished.figure == pytest.approx(40, abs=0.05)
    assert finished.heard.num_messages() == 0


def lengths(stages):
    return [len(stage) for stage in stages]


@pytest.mark.parametrize(("name", "refused"), [("decimation", 8), ("band", 1e6), ("band", "text")])
def test_a_refused_change_does_not_block_the_next(fresh, name, refused):
    def all_lengths():
        return [lengths(stages) for stages in (fresh.tuned.taps(), fresh.stages, fresh.fed.taps())]

    before = all_lengths()
    getattr(fresh, f"set_{name}")(refused)
    assert all_lengths() == before
    for level in (100, 40):
        fresh.set_level(level)
        wanted = design.cascade(4, passband=3000, attenuation_db=level, fs=RATE)
        assert all_lengths() == [lengths(wanted)] * 3 != before
        # Only the converter can take another rate.
        rate = RATE / (refused if name == "decimation" else 4)
        assert (fresh.tuner.plan().attenuation_db, fresh.tuner.plan().out_rate) == (level, rate)


def test_a_refused_value_counts_once_another_makes_it_possible(fresh):
    fresh.set_band(8000)
    fresh.set_samp_rate(96000)
    wanted = design.cascade(4, passband=8000, attenuation_db=60, fs=96000)
    assert lengths(fresh.tuned.taps()) == lengths(wanted)


def test_the_frequency_follows_a_variable_and_a_message(fresh):
    for frequency in (-5000, 1e9):
        fresh.set_tuning(frequency)
        assert fresh.tuner.frequency() == -5000
    fresh.tuner_in.set_repeat(True)
    fresh.start()
    try:
        port = pmt.intern("freq")
        fresh.tuner.to_basic_block()._post(port, pmt.cons(port, pmt.from_double(7000)))
        wait_until(lambda: fresh.tuner.frequency() == 7000)
    finally:
        fresh.stop()
        fresh.wait()
    fresh.set_level(70)
    assert fresh.tuner.frequency() == 7000


def test_a_hierarchical_block_takes_its_rate_from_a_parameter(grcc):
    canvas = Canvas("front_end", "hb")
    canvas.add("samp_rate", "parameter", type="eng_float")
    canvas.add("stages", "halfband_taps_cascade")
    chain = [
        canvas.add("source", "pad_source"),
        canvas.add("tuner", "halfband_downconverter"),
        canvas.add("decimator", "halfband_decimator", mode="taps", taps="stages"),
        canvas.add("sink", "pad_sink"),
    ]
    for source, sink in pairwise(chain):
        canvas.connect(source, sink)
    script = grcc(canvas.data) / "front_end.py"
    block = runpy.run_path(str(script))["front_end"](samp_rate=192000)
    assert (block.tuner.plan().out_rate, block.decimator.decimation()) == (48000, 4)


def test_the_released_ids_generate_the_code_that_they_did(platform):
    def squeezed(code):
        return re.sub(r"\s+|self\.", "", code)

    flowgraph = platform.make_flow_graph()
    flowgraph.import_data(record.every_block_in_every_mode(offered(RELEASE_1_0, "grc")))
    released = squeezed((RELEASE_1_0 / "generated.py").read_text())
    blocks = [block for block in flowgraph.blocks if block.key.startswith("halfband_")]
    assert {block.key for block in blocks} == set(offered(RELEASE_1_0, "grc"))
    for block in blocks:
        make = block.templates.render("var_make") or block.templates.render("make")
        # A script has only the callbacks that use a variable.
        for code in [make, *(each for each in block.get_callbacks() if "samp_rate" in each)]:
            assert squeezed(code) in released
