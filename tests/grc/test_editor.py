"""What a user meets in the editor: defaults, hidden fields, errors and help."""

import re
from itertools import product
from types import SimpleNamespace

import numpy as np
import pmt
import pytest
import scipy.signal
from gnuradio import halfband
from gnuradio.halfband import design
from grc.canvas import (
    BLOCK_FOLDER,
    BLOCKS,
    CURRENT,
    FILTERS,
    MODES,
    PLANNED,
    RELEASED,
    TAKING_TAPS,
    TAPS_VARIABLES,
    VARIABLES,
    Canvas,
    db,
)

WITH_TAPS = [*TAKING_TAPS, *TAPS_VARIABLES]
WITH_MODE = [
    *product([*TAKING_TAPS, "decimator_cc", "analytic_ss"], MODES),
    *product([*TAPS_VARIABLES, "cascade_taps"], MODES[:3]),
]
OWN_FIELDS = {
    "spec": {"attenuation_db"},
    "preset": {"preset"},
    "file": {"file"},
    "taps": {"taps"},
}


@pytest.fixture
def drop(platform):
    """Put a block into a new flowgraph, which the editor then updates once."""
    flowgraphs = []  # A block holds its flowgraph weakly.

    def dropped(kind, variables=None, path="", generate="no_gui", **parameters):
        flowgraph = platform.make_flow_graph()
        flowgraphs.append(flowgraph)
        canvas = Canvas(kind=generate, **{"samp_rate": 32000} if variables is None else variables)
        if generate == "hb":
            canvas.add("rate", "parameter", type="eng_float")
        flowgraph.import_data(canvas.data)
        flowgraph.grc_file_path = str(path)
        block = flowgraph.new_block(f"halfband_{kind}")
        for key, value in {"id": "dropped", **parameters}.items():
            block.params[key].set_value(value)
        flowgraph.rewrite()
        flowgraph.validate()
        return block

    return dropped


@pytest.fixture
def tap_file(tmp_path):
    path = tmp_path / "taps.txt"
    path.write_text("-1 0 9 16 9 0 -1")
    return path


def errors(block):
    return "\n".join(text for where, text in block.iter_error_messages() if not where.is_port)


def own_parameters(block):
    stock = {"id", "alias", "affinity", "minoutbuf", "maxoutbuf", "comment"}
    return [p for p in block.params.values() if p.key not in stock and "shown_" not in p.key]


def readouts(block):
    """The lines of the result, as both editors draw an enum on the canvas."""
    shown = (p for p in block.params.values() if "shown_" in p.key and p.hide == "none")
    return {p.name: p.options[p.value] for p in shown}


def choices(platform, kind, key):
    fields = platform.blocks[f"halfband_{kind}"].parameters_data
    return next((each["options"] for each in fields if each["id"] == key), [])


def test_every_block_has_a_file_of_its_name(platform):
    files = {f"halfband_{kind}": BLOCK_FOLDER / f"halfband_{kind}.block.yml" for kind in BLOCKS}
    assert set(files.values()) == set(BLOCK_FOLDER.iterdir())
    assert all(platform.blocks[key].loaded_from == str(path) for key, path in files.items())


def test_every_class_is_one_type_of_one_current_block(platform, drop):
    made = []
    for kind in [*CURRENT, "image_probe_c"]:
        types = [{"type": each} for each in choices(platform, kind, "type")] or [{}]
        blocks = [drop(kind, **each) for each in types]
        assert [errors(block) for block in blocks] == [""] * len(blocks)
        code = "".join(block.templates.render("make") for block in blocks)
        made += set(re.findall(r"\bhalfband\.(\w+)", code))
    assert sorted(made) == sorted([*halfband.__all__, "downconverter"])


def test_the_released_blocks_are_out_of_the_way(platform):
    ours = {key[9:]: block for key, block in platform.blocks.items() if key.startswith("halfband")}
    old = {kind for kind, block in ours.items() if not block.category}
    assert old == {*FILTERS, *VARIABLES}
    # The Qt editor finds a block by its label.
    assert len({block.label for block in ours.values()}) == len(ours)


@pytest.mark.parametrize(
    ("word", "kind"),
    [
        ("hilbert", "analytic"),
        ("ssb", "sideband"),
        ("ssb", "sideband_split"),
        *((word, "ddc") for word in ("ddc", "decimat", "tune", "filter")),
        ("xlating", "downconverter"),
        ("duc", "upconverter"),
        ("resample", "resampler"),
    ],
)
def test_a_search_finds_the_block(platform, word, kind):
    assert word in platform.blocks[f"halfband_{kind}"].label.lower()


@pytest.mark.parametrize("kind", BLOCKS)
def test_defaults_work_at_any_sample_rate(drop, kind):
    # A bridge holds its latency in memory.
    fastest = "6.4e7" if kind == "clock_bridge" else "6.4e9"
    for samp_rate in ("0.25", "44100", fastest, "numpy.float32(1e6)")[
        :: 3 if kind in RELEASED else 1
    ]:
        assert errors(drop(kind, {"samp_rate": samp_rate})) == "", samp_rate


@pytest.mark.parametrize("kind", CURRENT)
def test_defaults_follow_any_one_edit(platform, drop, kind):
    edits = [("factor", 64), ("samp_rate", 100), ("samp_rate", 2.4e6), ("out_rate", 44100)]
    edits += [("phase", each) for each in choices(platform, kind, "phase")]
    keys = drop(kind).params
    for key, value in edits:
        assert key not in keys or errors(drop(kind, **{key: value})) == "", (key, value)


@pytest.mark.parametrize(("kind", "mode"), WITH_MODE)
def test_what_does_not_apply_is_hidden_and_cannot_break_the_block(drop, tap_file, kind, mode):
    block = drop(kind, mode=mode, file=tap_file)
    shown = {p.key for p in own_parameters(block) if p.hide != "all"}
    assert shown & set().union(*OWN_FIELDS.values()) == OWN_FIELDS[mode]

    hidden = {p.key for p in own_parameters(block) if not p.is_enum()} - shown
    for rubbish in ("deleted_variable", "", "[1, 'two"):
        parameters = {"file": tap_file, **dict.fromkeys(hidden, rubbish)}
        block = drop(
            kind, {} if kind in RELEASED and mode != "spec" else None, mode=mode, **parameters
        )
        assert errors(block) == ""
        code = block.templates.render("make") or block.templates.render("var_make")
        assert "deleted_variable" not in code + "".join(block.get_callbacks())
        compile(code, kind, "exec")


def test_the_hidden_frequency_cannot_break_the_probe(drop):
    assert errors(drop("image_probe_c", frequency="deleted_variable")) == ""


PAIR = "halfband.design.iir_halfband(passband=0.2, ncoefs=3)"


# The first of the parameters is the one at fault.
@pytest.mark.parametrize(
    ("kind", "parameters", "sentence"),
    [
        (
            "decimator",
            {"passband": 8000},
            "^Passband Edge must .* below 8000, got 8000; try 7680.$",
        ),
        ("decimator", {"passband": 7999.9}, "taps, .*; try Passband Edge = .* or Attenuation = "),
        ("decimator", {"passband": "3k"}, "Python can read, got 3k; try 3000"),
        ("decimator", {"passband": "'wide'"}, "must be a real number"),
        ("decimator", {"attenuation_db": 120, "phase": "minimum"}, "try 103"),
        (
            "decimator",
            {"aligned": True, "mode": "taps", "taps": PAIR},
            "^Aligned needs linear-phase .*; try No",
        ),
        ("decimator", {"taps": "[-1, 0, 1]", "mode": "taps"}, "fit the Analytic Signal block"),
        ("decimator", {"taps": "[1, 2, 3, 2, 1]", "mode": "taps"}, "zero at even distances"),
        ("decimator", {"taps": "", "mode": "taps"}, "^Taps must not be empty"),
        ("decimator_ff", {"passband": 6400, "factor": 4}, "below 4000, got 6400"),
        ("interpolator", {"passband": 16000, "factor": 8}, "below 16000, got 16000"),
        ("interpolator", {"factor": 3}, "^Interpolation must be a power of two .* got 3"),
        ("iq_to_real", {"factor": 1, "mode": "preset"}, "power of two .* got 1"),
        ("real_to_iq", {"attenuation_db": -60}, "^Attenuation must be positive"),
        ("real_to_iq", {"samp_rate": 0}, "^Input Rate must be above 0"),
        ("real_to_iq", {"scale": "float('nan')", "type": "sc"}, "^Scale .* finite"),
        ("band_merge", {"passband": 9000}, "below 8000"),
        ("analytic", {"taps": "[1, 2, 1]", "mode": "taps"}, "need a zero centre"),
        ("analytic", {"edge": 1}, "needs about .* try Band Edge = "),
        ("sideband", {"edge": 9000}, "below 8000, got 9000"),
        ("sideband", {"taps": "[-1, 0, 1]", "mode": "taps"}, "real and an imaginary part"),
        ("sideband", {"taps": "[1, 2j, 5]", "mode": "taps"}, "linear phase"),
        ("sideband", {"taps": "7", "mode": "taps"}, "sequence of complex numbers"),
        ("bit_true_decimator", {"fraction_bits": 8}, "8 bits .* 80 dB; try 1"),
        ("bit_true_decimator", {"fraction_bits": 40}, "from 1 to 30, got 40"),
        ("bit_true_decimator", {"taps": "[0.25, 0.5, 0.25]", "mode": "taps"}, "0.25"),
        ("bit_true_analytic", {"shift": 60, "mode": "taps"}, "^Shift must be from 0 to 52"),
        ("downconverter", {"frequency": 20000}, "^Frequency must be from -16000 to 16000"),
        ("downconverter", {"samp_rate": -1}, "^Input Rate must be above 0"),
        ("downconverter", {"stopband": 100}, "^Stopband Edge must .*; try Passband Edge = 80"),
        ("upconverter", {"scale": 0, "type": "ci8"}, "^Scale must .* 'auto'"),
        ("resampler", {"out_rate": 1e-3}, "2.20 either way.*; try 0.03"),
        ("iq_corrector", {"ntaps": 4}, "^Taps must be odd"),
        ("iq_corrector", {"gain_error_db": 30, "mode": "fixed"}, "within 20 dB"),
        ("iq_corrector", {"phase_error_deg": 80, "mode": "fixed"}, "within 60 degrees"),
        ("image_probe_c", {"frequency": 20000, "tone": "given"}, "a larger FFT Size"),
        ("image_probe_c", {"averages": 0}, "^Averages must be from 1"),
        ("taps_lowpass", {"gain": 0}, "^Gain must be finite and not 0"),
        ("taps_lowpass", {"gain": 2, "phase": "allpass"}, "^Gain must be 1"),
        ("taps_cascade", {"factor": 6}, "^Factor must be a power of two"),
        ("taps_sideband", {"attenuation_db": 200}, "at most 180 dB"),
        ("hilbert_taps", {"edge": 0}, "^Band Edge must lie above 0"),
    ],
)
def test_a_wrong_value_marks_its_field_with_one_sentence(drop, caplog, kind, parameters, sentence):
    block = drop(kind, **parameters)
    block.validate()  # The editor may do so twice.
    ((field, text),) = (each for each in block.iter_error_messages() if not each[0].is_port)
    assert field.key == next(iter(parameters))
    assert re.search(sentence, text)
    assert not re.search(r"\n|\bfs\b|\w=|_db|_rate|_bits|method", text)
    assert set(readouts(block).values()) <= {"-"}
    assert "Traceback" not in caplog.text


def test_a_field_that_cannot_be_evaluated_is_the_only_error(drop):
    block = drop("downconverter", out_rate="deleted_variable")
    assert {where.key for where, _ in block.iter_error_messages() if not where.is_port} == {
        "out_rate"
    }


@pytest.mark.parametrize("kind", sorted({*BLOCKS} - {"iq_corrector"}))
def test_a_hierarchical_block_may_wait_for_its_rate(drop, kind):
    assert errors(drop(kind, {"samp_rate": "2 * rate"}, generate="hb")) == ""


def test_a_hierarchical_block_is_still_checked(drop):
    assert "above 0" in errors(drop("decimator", {}, generate="hb", samp_rate=0))
    assert "power of two" in errors(
        drop("decimator", {}, generate="hb", samp_rate="rate", factor=3)
    )


def test_the_canvas_shows_what_a_design_reached(drop):
    taps = design.halfband(passband=5000, attenuation_db=70, fs=32000)
    _, stop = scipy.signal.freqz(taps, worN=np.linspace(11000, 16000, 5000), fs=32000)
    shown = readouts(drop("decimator", passband=5000, attenuation_db=70))
    assert float(shown.pop("Reaches").removesuffix(" dB")) == pytest.approx(
        -db(abs(stop).max()), abs=0.06
    )
    assert shown == {
        "Output Rate": "16 kS/s",
        "Band": "up to 5 kHz",
        "Length": f"{len(taps)} taps",
        "Delay": f"{(len(taps) - 1) / 2 / 0.032:.0f} µs, taken out",
    }


@pytest.mark.parametrize(
    ("kind", "parameters", "lines"),
    [
        # 7 samples at 256 kHz, at 128 kHz and at 64 kHz.
        (
            "interpolator",
            {"mode": "preset", "factor": 8, "aligned": False},
            {
                "Output Rate": "256 kS/s",
                "Length": "45 taps, 3 stages",
                "Delay": "191 µs",
                "Gain": "1",
            },
        ),
        # The taps sum to 632 / 1024.
        (
            "decimator",
            {"mode": "preset", "factor": 16, "unit_gain": False},
            {"Gain": "0.145 (-16.8 dB)"},
        ),
        ("bit_true_decimator", {"mode": "preset", "preset": 7}, {"Gain": "0.875 (-1.2 dB)"}),
        ("bit_true_analytic", {"mode": "preset", "preset": 7}, {"Gain": "0.875 (-1.2 dB)"}),
        (
            "sideband",
            {"mode": "preset", "preset": 7, "unit_gain": False},
            {"Gain": "0.875 (-1.2 dB)"},
        ),
        # The amplitude is 1/2 at a twelfth of the rate, so the image is a third of the tone.
        (
            "analytic",
            {"mode": "taps", "taps": "[-0.5, 0, 0.5]", "samp_rate": 12000, "edge": 1000},
            {"Band": "1 kHz to 5 kHz", "Reaches": "9.5 dB", "Gain": "1"},
        ),
        (
            "taps_hilbert",
            {"phase": "allpass", "samp_rate": 48000, "edge": 20},
            {"Length": "15 all-pass"},
        ),
        ("downconverter", {"out_rate": 12000}, {"Band": "up to 4.8 kHz"}),
        ("resampler", {"out_rate": 32000}, {"Length": "no filter"}),
    ],
)
def test_other_lines_on_the_canvas(drop, kind, parameters, lines):
    assert lines.items() <= readouts(drop(kind, **parameters)).items()


@pytest.mark.parametrize("kind", [*WITH_TAPS, *PLANNED])
def test_every_design_shows_that_it_met_the_attenuation(platform, drop, kind):
    for phase in [{"phase": each} for each in choices(platform, kind, "phase")] or [{}]:
        shown = readouts(drop(kind, **phase))
        assert 80 <= float(shown["Reaches"].removesuffix(" dB")) < 95
        is_aligned = phase.get("phase", "linear") == "linear" and kind not in TAPS_VARIABLES
        assert shown["Delay"].endswith("taken out") == is_aligned


def test_the_readouts_are_not_saved(drop):
    assert "kS/s" not in str(drop("decimator").export_data())


@pytest.mark.parametrize("kind", WITH_TAPS)
def test_a_missing_or_unsuitable_file_is_flagged(drop, tmp_path, kind):
    assert "No tap file is named" in errors(drop(kind, mode="file"))
    path = tmp_path / "samp_rate=1 taps.txt"
    assert f"There is no file {path}" in errors(drop(kind, mode="file", file=path))
    path.write_text("1 2 3 2 1")
    assert "zero at even distances" in errors(drop(kind, mode="file", file=path))


@pytest.mark.parametrize("kind", ["decimator_ff", "decimator", "taps_hilbert"])
def test_a_relative_file_is_found_beside_the_flowgraph(drop, tap_file, kind):
    parameters = {"mode": "file", "file": tap_file.name}
    assert errors(drop(kind, path=tap_file.with_name("radio.grc"), **parameters)) == ""
    block = drop(kind, **parameters)
    assert "There is no file" in errors(block)

    # As the Qt editor of 3.10.12 opens a file.
    block.parent.gui = SimpleNamespace(filename=str(tap_file.with_name("radio.grc")))
    block.parent.rewrite()
    block.parent.validate()
    assert errors(block) == ""


def test_a_corrected_value_clears_the_error_in_the_open_dialog(drop):
    block = drop("decimator", passband=9000)
    assert errors(block)
    block.params["passband"].set_value("7000")
    block.rewrite()
    block.validate()
    assert errors(block) == ""
    assert readouts(block)["Band"] == "up to 7 kHz"


@pytest.mark.parametrize("kind", [*TAKING_TAPS, *PLANNED, "iq_corrector", "image_probe_c"])
def test_the_ports_are_those_of_the_class(drop, kind):
    block = drop(kind)
    flowgraph = SimpleNamespace()
    exec(
        f"self.dropped = {block.templates.render('make')}",
        {**block.parent.namespace, "self": flowgraph},
    )
    made = flowgraph.dropped
    for ports, streams, names in [
        (block.sinks, made.input_signature(), made.message_ports_in()),
        (block.sources, made.output_signature(), made.message_ports_out()),
    ]:
        sizes = [streams.sizeof_stream_item(port) for port in range(streams.max_streams())]
        assert [port.item_size for port in ports if port.domain == "stream"] == sizes
        messages = [port for port in ports if port.domain == "message"]
        assert {port.key for port in messages} == set(pmt.to_python(names) or []) - {"system"}
        assert all(port.optional for port in messages)


@pytest.mark.parametrize("kind", BLOCKS)
def test_help_covers_every_parameter_with_gain_and_delay(drop, kind):
    block = drop(kind)
    labels = [p.name for p in own_parameters(block)]
    for label in [*labels, "Gain", "Delay"]:
        assert f"\n{label}:\n" in block.documentation[""]


def test_a_new_downconverter_rejects_the_neighbour(drop):
    block = drop("ddc", {"samp_rate": 2.4e6}, out_rate="48e3", band="12.5e3")
    graph = SimpleNamespace()
    exec(
        f"self.dropped = {block.templates.render('make')}",
        {**block.parent.namespace, "self": graph},
    )
    running = halfband.kernel.downconverter(graph.dropped.plan())
    neighbour = np.exp(2j * np.pi * 12.5e3 / 2.4e6 * np.arange(100_000))
    assert np.abs(running.process(neighbour)[500:]).max() < 1e-4


@pytest.mark.parametrize("kind", ["ddc", "channel_bank"])
def test_a_bandwidth_may_be_a_pair_of_edges(drop, kind):
    block = drop(kind, {"samp_rate": 960e3}, band="(300, 2700)")
    assert readouts(block)["Band"] == "300 Hz to 2.7 kHz"
