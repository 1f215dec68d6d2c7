import json
import re

import numpy as np
import pytest
import soundfile

N = np.arange(50_000)
IQ = 0.5 * (np.exp(-2j * np.pi * 0.123 * N) + 1e-3 * np.exp(2j * np.pi * 0.123 * N))


@pytest.fixture(autouse=True)
def in_a_folder_with_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    IQ.astype(np.complex64).tofile("iq.cf32")
    IQ[:300].astype(np.complex64).tofile("brief.cf32")
    np.round(IQ.view(float) * 32768).astype(">i2").tofile("iq.raw")
    soundfile.write("iq.wav", IQ.view(float).reshape(-1, 2), 1000, "PCM_24")
    soundfile.write("real.wav", IQ.real, 1000, "FLOAT")


@pytest.mark.parametrize(
    "arguments",
    ["iq.wav", "iq.cf32 --rate 1k", "brief.cf32 --rate 1k", "iq.raw --format ci16_be --rate 1k"],
)
def test_each_form_of_iq(command, arguments):
    found = json.loads(command("measure", *arguments.split(), "--json").stdout)
    assert found["attenuation_db"] == pytest.approx(60, abs=0.1)
    assert found["frequency"] == pytest.approx(-123, abs=0.01)
    assert found["wanted_db"] == pytest.approx(-6.02, abs=0.01)


def test_what_convert_writes_can_be_measured_and_plotted(command, tmp_path):
    command("convert", "real.wav", "out.sigmf-data")
    found = json.loads(command("measure", "out.sigmf-meta", "--json", "--plot", "p.png").stdout)
    assert found["frequency"] == pytest.approx(123 - 250, abs=0.01)
    assert found["attenuation_db"] >= 80
    assert (tmp_path / "p.png").read_bytes().startswith(b"\x89PNG")


def test_the_report_says_when_its_figure_is_a_bound(command):
    assert "Image attenuation  60.00 dB" in command("measure", "iq.cf32").stdout
    noise = np.random.default_rng(1).normal(0, 0.1, 2 * N.size).view(complex)
    (IQ + noise).astype(np.complex64).tofile("noisy.cf32")
    assert "at least" in command("measure", "noisy.cf32").stdout


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("real.wav", "gr_halfband convert"),
        ("silent.cf32", "no tone"),
        ("brief.cf32 --fft-size 512", "300 samples"),
        ("iq.cf32 --fft-size 0", "--fft-size must"),
        ("iq.wav --frequency 900", "frequency must be"),
        ("iq.wav --plot iq.wav", ".png"),
    ],
)
def test_failures(command, arguments, cause):
    np.zeros(5000, np.complex64).tofile("silent.cf32")
    done = command("measure", *arguments.split())
    assert (done.returncode, done.stdout) == (1, "")
    assert cause in done.stderr


@pytest.mark.parametrize("options", [[], ["--frequency", "1k"]])
def test_the_transform_grows_to_reach_a_low_tone_if_the_capture_allows(command, tmp_path, options):
    turns = np.exp(2j * np.pi * 1e3 / 2.4e6 * np.arange(25000))
    x, path = (turns + 0.01 * turns.conj()).astype(np.complex64), tmp_path / "low.cf32"
    x.tofile(path)
    found = json.loads(command("measure", path, "--rate", "2.4M", "--json", *options).stdout)
    assert found["frequency"] == pytest.approx(1e3, abs=1)
    assert found["attenuation_db"] == pytest.approx(40, abs=0.1)

    x[:10000].tofile(path)
    done = command("measure", path, "--rate", "2.4M", *options)
    assert done.returncode == 1
    assert re.search("no figure: .* near 0 Hz.* 10000", done.stderr)
