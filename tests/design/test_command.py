"""gr_halfband design, and frequencies as people type them."""

import argparse
import json
import re

import numpy as np
import pytest
from design import direct
from gnuradio.halfband import design, tapfile
from gnuradio.halfband.cli.main import main
from gnuradio.halfband.cli.units import frequency
from numpy.testing import assert_array_equal


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(line):
        try:
            status = main(["design", *line.split()])
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run


@pytest.fixture
def report(run):
    def report(line):
        status, out, err = run(f"{line} --json")
        assert (status, err) == (0, "")
        return json.loads(out)

    return report


@pytest.mark.parametrize(
    "text", ["48000", "48e3", "48k", "48K", "48kHz", " 48 khz ", ".048M", "4.8e1k", "48ksps"]
)
def test_ways_to_type_a_frequency(text):
    assert frequency(text) == 48000


def test_a_prefix_adds_no_rounding_error():
    assert (frequency("1.001k"), frequency("-2.4M"), frequency("1G")) == (1001, -2_400_000, 1e9)


@pytest.mark.parametrize("text", ["", "k", "2.4m", "48,000", "nan", "inf", "1e999", "48kk"])
def test_what_is_not_a_frequency(text):
    with pytest.raises(argparse.ArgumentTypeError, match="48k"):
        frequency(text)


def test_the_printed_taps_paste_into_python_exactly(gr_halfband):
    done = gr_halfband("design", "halfband", "--passband=9.6k", "--attenuation=80", "--fs=48kHz")
    figures, listing = done.stdout.split("\n\n")
    names = {}
    exec(listing, names)
    assert_array_equal(names["taps"], design.halfband(passband=0.2, attenuation_db=80))
    assert "0 to 9600 Hz" in figures
    printed = float(re.search(r"attenuation +([\d.]+) dB", figures)[1])
    assert printed == pytest.approx(direct.stopband_db(names["taps"], 0.2), abs=0.01)


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("halfband --ntaps 11 --method maxflat", design.halfband(ntaps=11, method="maxflat")),
        (
            "hilbert --ntaps 35 --edge .05 --method least-squares",
            design.hilbert(ntaps=35, edge=0.05, method="least_squares"),
        ),
        (
            "sideband --ntaps 64 --edge .1 --beta 6 --gain 1",
            design.sideband(64, 0.1, beta=6, gain=1),
        ),
        ("ls-hilbert --ntaps 6 --sideband", design.sideband_from_hilbert(design.ls_hilbert(6))),
        ("ls-hilbert --ntaps 3", design.ls_hilbert(3)),
        ("ls-differentiator --ntaps 6", design.ls_differentiator(6)),
        ("differentiating-hilbert --ntaps 11", design.differentiating_hilbert(11)),
        ("preset --ntaps 7", [-1, 0, 8, 14, 8, 0, -1]),
        ("preset --ntaps 7 --hilbert", [-1, 0, -8, 0, 8, 0, 1]),
    ],
)
def test_every_kind_writes_its_taps(run, line, expected):
    status, out, err = run(f"{line} -o taps.json")
    assert (status, err) == (0, "")
    assert "Wrote taps.json" in out
    assert out.isascii()  # The same text goes into files for FPGA tools.
    assert_array_equal(tapfile.read("taps.json"), expected)


@pytest.mark.parametrize(
    "line",
    ["hilbert --ntaps 19 --edge .1 --bits 10", "cascade --factor 4 --passband .1 --attenuation 60"],
)
def test_plot(run, line, tmp_path):
    assert run(f"{line} --plot response.png")[0] == 0
    assert (tmp_path / "response.png").read_bytes().startswith(b"\x89PNG")


def test_rounding_reports_its_cost(report):
    figures = report("hilbert --ntaps 35 --edge 0.05 --bits 12")
    assert figures["integers"][:17:2] == [-9, -23, -47, -88, -152, -255, -431, -812, -2588]
    assert figures["attenuation_db"] == pytest.approx(61.0, abs=0.05)
    assert figures["rounding_loss_db"] == pytest.approx(63.39 - 61.0, abs=0.05)


@pytest.mark.parametrize(("bits", "offered"), [(16, True), (40, False)])
def test_an_integer_block_is_offered_only_for_taps_that_it_takes(report, bits, offered):
    blocks = report(f"halfband --ntaps 35 --passband 0.2 --bits {bits}")["blocks"]
    assert ("decimator_ss" in blocks) == offered


def test_a_rounded_design_grows_until_it_meets_its_specification(report):
    exact = design.halfband(passband=0.2, attenuation_db=63)
    assert direct.stopband_db(np.round(exact * 2**13), 0.2) < 63
    taps = np.array(report("halfband --passband 0.2 --attenuation 63 --bits 13")["integers"])
    assert taps.size == exact.size + 4
    assert direct.stopband_db(taps, 0.2) >= 63


def test_a_cascade_on_presets_writes_a_file_for_each_stage(run):
    line = "cascade --factor 8 --passband 0.05 --attenuation 50 --first-stages 7,11 --bits 14"
    assert run(f"{line} -o chain.coe -o chain.v")[0] == 0
    stages = [tapfile.read(f"chain-{number}.coe") for number in (1, 2, 3)]
    assert_array_equal(stages[0], [-1, 0, 8, 14, 8, 0, -1])
    assert_array_equal(tapfile.read("chain-3.v"), stages[2])
    assert direct.alias_db(stages, 0.05) >= 50
    assert np.prod([stage.sum() for stage in stages]) == pytest.approx(
        2 ** (5 + 10 + 14), rel=0.004
    )


def test_a_preset_prints_its_band_gains_and_shifts(run):
    out = run("preset --ntaps 11 --hilbert")[1]
    assert "639/1024" in out
    assert re.search(r"Output gain +1\.5 ", out)
    assert "= -2^-4 - 2^-6" in out
    low, high = re.search(r"Passband +([\d.]+) to ([\d.]+)", out).groups()
    assert float(high) - float(low) == pytest.approx(0.24, abs=0.005)


def test_search_says_whether_its_result_is_proven(report):
    proven = report("search --ntaps 15 --passband 0.149 --total-digits 9")
    assert (proven["proven_best"], proven["signed_digits"]) == (True, 9)
    assert direct.stopband_db(proven["taps"], 0.149) >= 52.1
    hurried = report("search --ntaps 35 --edge 0.05 --time-limit 1e-9")
    assert hurried["proven_best"] is False
    assert hurried["taps"] == [-tap for tap in hurried["taps"][::-1]]


@pytest.mark.parametrize(
    "line",
    [
        "halfband --passband 0.2 --attenuation 80 --ntaps 35",
        "halfband --passband 0.2 --attenuation 80 --bits 10",
        "hilbert --ntaps 19 --attenuation 70 --bits 6",
        "hilbert --ntaps 20 --edge 0.1",
        "cascade --factor 6 --passband 0.01 --attenuation 60",
        "cascade --factor 8 --passband 0.05 --attenuation 90 --bits 10",
        "cascade --factor 8 --passband 0.05 --attenuation 70 --first-stages 7,11",
    ],
)
def test_a_refusal_offers_options_that_work(run, line):
    status, out, err = run(line)
    assert (status, out, err.count("\n")) == (1, "", 1)
    offers = re.findall(r"--[\w-]+ [\d.]+", err.split("; try ")[1])
    assert offers
    for offer in offers:
        assert run(f"{line} {offer}")[0] == 0


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("halfband --passband 0.2", "two of --passband, --attenuation and --ntaps"),
        ("halfband --passband 9.6k --ntaps 11", "give --fs"),
        ("halfband --passband 2m --ntaps 11", "not a frequency"),
        ("halfband --passband 0.2 --attenuation nan", "--attenuation must be finite"),
        ("halfband --passband 0.2 --ntaps 11 -o taps.v", "--bits"),
        ("halfband --passband 0.2 --ntaps 11 -o taps.doc", "taps.doc: a tap file"),
        ("halfband --passband 0.2 --ntaps 11 -o taps.csv --plot plot", "a plot's name"),
        ("halfband --passband 0.2 --ntaps 11 -o taps.csv --plot no/plot.png", "no folder"),
        ("sideband --ntaps 65 --edge 0.1 -o good.csv -o bad.coe", "complex"),
        ("sideband --ntaps 65 --edge 0.1 --weight 3", "--method equiripple"),
        ("search --ntaps 15", "--passband for a half-band"),
        ("search --ntaps 15 --edge 0.3", "--edge must lie"),
        ("cascade --passband 0.1", "--factor"),
    ],
)
def test_a_failure_is_one_line_and_leaves_no_file(run, line, cause, tmp_path):
    status, out, err = run(line)
    assert status != 0
    assert (out, err.count("\n")) == ("", 1)
    assert cause in err
    assert not list(tmp_path.iterdir())


@pytest.mark.filterwarnings("default")
def test_more_than_float32_can_deliver_is_said_once(run):
    status, _, err = run("halfband --passband 0.2 --attenuation 150 --bits 28")
    assert (status, err.count("float32")) == (0, 1)
