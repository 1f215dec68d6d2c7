"""Tuning, rates, modes and output types, against tones whose result is known in closed form."""

import json
import re
import struct
import subprocess
import wave
from pathlib import Path

import numpy as np
import pytest
import sigmf
import soundfile
from gnuradio.halfband.capture._sample_type import SampleType
from gnuradio.halfband.capture._writers import wav

RATE = 96000
T = np.arange(24001) / RATE
# Tones of 0.4 at -20 kHz and 0.2 at -23 kHz, with a neighbour at 30 kHz.
TONES = {-20e3: 0.4, -23e3: 0.2, 30e3: 0.3}


def tones(levels, t):
    return sum(level * np.exp(2j * np.pi * f * t) for f, level in levels.items())


def fitted(basis, y):
    """Least squares without BLAS, whose idle threads would spin for longer than a test takes."""
    gram = np.einsum("ni,nj->ij", basis.conj(), basis)
    return np.linalg.solve(gram, np.einsum("ni,n->i", basis.conj(), y))


@pytest.fixture(autouse=True)
def in_a_folder_with_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    tones(TONES, T).astype("<c8").tofile("in.cf32")
    tones(TONES, T).real.astype("<f4").tofile("in.f32")


def convert(command, arguments):
    done = command("convert", *arguments.split(), "--rate", RATE)
    assert done.returncode == 0, done.stderr
    return done


@pytest.mark.parametrize("timing", ["", "--aligned", "--iir"])
@pytest.mark.parametrize(
    ("arguments", "rate", "wanted"),
    [
        ("in.cf32 out.cf32 --tune -21k --out-rate 11025", 11025, {1e3: 0.4, -2e3: 0.2}),
        ("in.cf32 out.cf32 --tune -21e3 --decimate 7 --invert", RATE / 7, {-1e3: 0.4, 2e3: 0.2}),
        ("in.cf32 out.cf32 --out-rate 250k", 250e3, TONES),
        ("in.cf32 out.cf32 --tune -20k --passband 1k --stopband 2.5k", RATE, {0: 0.4}),
        ("in.f32 out.cf32 --tune 21k --decimate 12", 8e3, {-1e3: 0.4, 2e3: 0.2}),
        ("in.f32 out.cf32 --decimate 4", 24e3, {-4e3: 0.4, -1e3: 0.2, 6e3: 0.3}),
        ("in.f32 out.cf32 --decimate 3", 32e3, {-4e3: 0.4, -1e3: 0.2, 6e3: 0.3}),
        ("in.f32 out.cf32 --out-rate 120k", 120e3, {-4e3: 0.4, -1e3: 0.2, 6e3: 0.3}),
        ("in.f32 out.cf32 --mode analytic --out-rate 51k", 51e3, {20e3: 0.4, 23e3: 0.2}),
        ("in.cf32 out.f32 --mode usb --tune -21k --out-rate 8k", 8e3, {1e3: 0.4}),
        ("in.cf32 out.f32 --mode lsb --tune -21k --out-rate 8k", 8e3, {2e3: 0.2}),
        ("in.cf32 out.f32 --mode lsb --tune -21k --out-rate 8k --invert", 8e3, {1e3: 0.4}),
        ("in.f32 out.f32 --mode usb --tune 21k --out-rate 8k", 8e3, {2e3: 0.2}),
        ("in.cf32 out.f32 --mode real", 192e3, {28e3: 0.4, 25e3: 0.2, 78e3: 0.3}),
        ("in.cf32 out.f32 --mode real --tune -21k --decimate 6", 16e3, {5e3: 0.4, 2e3: 0.2}),
    ],
)
def test_each_tone_lands_where_it_should(command, arguments, rate, wanted, timing):
    done = convert(command, f"{arguments} {timing}")
    only_a_lowpass = timing == "--iir" and ("--stopband" in arguments or "120k" in arguments)
    assert "gain nothing" in done.stderr if only_a_lowpass else done.stderr == ""
    is_real = "out.f32" in arguments
    y = np.fromfile(*(("out.f32", "<f4") if is_real else ("out.cf32", "<c8")))
    middle = np.arange(len(y) // 3, 2 * len(y) // 3)
    if timing == "--aligned":
        assert len(y) == np.ceil(T.size * rate / RATE)
        x = tones(wanted, middle / rate)
        # The passband is flat to 0.01 dB.
        np.testing.assert_allclose(y[middle], x.real if is_real else x, atol=1.2e-3)
        return
    basis = np.exp(2j * np.pi * np.outer(middle / rate, list(wanted)))
    basis = np.hstack([basis, basis.conj()]) / 2 if is_real else basis
    levels = fitted(basis, y[middle])
    np.testing.assert_allclose(abs(levels[: len(wanted)]), list(wanted.values()), rtol=1.5e-3)
    window = np.hanning(middle.size)
    spurs = abs(np.fft.fft(((basis * levels).sum(axis=1) - y[middle]) * window)) / window.sum()
    assert spurs.max() * (2 if is_real else 1) < 1e-4 * max(TONES.values())


@pytest.mark.parametrize(
    "options", ["--out-rate 40k", "--mode real --decimate 2", "--mode usb --tune -2k --decimate 8"]
)
def test_the_delay_in_the_summary_is_that_of_a_pulse(command, options):
    (np.exp(-(((np.arange(T.size) - 4800) / 300) ** 2)) + 0j).astype("<c8").tofile("in.cf32")
    summary = convert(command, f"in.cf32 out.wav {options}").stdout
    y, rate = soundfile.read("out.wav", always_2d=True)
    centroid = np.average(np.arange(len(y)), weights=(y**2).sum(axis=1))
    late = float(re.search(r"(\S+) samples late", summary)[1])
    assert centroid == pytest.approx(4800 * rate / RATE + late, abs=0.05)


@pytest.mark.parametrize("options", ["", "--bandwidth 0.975"])
def test_the_summary_gives_the_band_that_holds_the_attenuation(command, options):
    (np.arange(48000) == 0).astype("<f4").tofile("in.f32")
    done = command("convert", "in.f32", "o.cf32", "--rate=48k", "--mode=analytic", *options.split())
    band = re.search(r"80 dB .* from (\d+) to (\d+) Hz.* --bandwidth widens", done.stdout)
    low, high = map(int, band.groups())
    assert (low <= 300) == bool(options)
    gain = abs(np.fft.fft(np.fromfile("o.cf32", "<c8")))
    hertz = np.arange(low, high + 1)
    assert (gain[-hertz] / gain[hertz]).max() <= 1e-4 < gain[-int(0.9 * low)] / gain[low]


@pytest.mark.parametrize("mode", ["iq", "analytic"])
def test_a_refused_design_names_options(command, mode):
    done = command(
        "convert", "in.f32", "o.cf32", "--rate=1k", "--bandwidth=0.99999", "--mode", mode
    )
    assert re.search(r"try --bandwidth 0\.99\d+ or --attenuation [\d.]+$", done.stderr)


@pytest.mark.parametrize(
    ("arguments", "warning"),
    [
        ("in.f32 out.cf32 --tune 1k --out-rate 8k", "mirror image"),
        ("in.cf32 out.cf32 --passband 1k", "--stopband"),
        ("in.cf32 out.wav --tune -8k --frequency 7.1M", "cannot hold the frequency, 7092000 Hz"),
        ("in.cf32 out_433.92M_250k.cu8", "says 250000 Hz"),
    ],
)
def test_what_would_mislead_draws_a_warning(command, arguments, warning):
    assert warning in convert(command, arguments).stderr


def test_a_column_of_a_tap_file(command):
    Path("two.csv").write_text("wide,narrow\n0,-1\n0,0\n1,9\n2,16\n1,9\n0,0\n0,-1\n")
    (np.arange(16) == 0).astype("<f4").tofile("in.f32")
    convert(command, "in.f32 out.cf32 --taps two.csv --column narrow")
    np.testing.assert_allclose(np.fromfile("out.cf32", "<c8")[:4] * 16, [-1, 9, 9, -1], atol=1e-5)


def test_abbreviations_that_worked_still_do(command):
    convert(command, "in.f32 whole.cf32 --decimate 4 --invert --bandwidth 0.5 --attenuation 60")
    convert(command, "in.f32 short.cf32 --dec 4 --i --b 0.5 --a 60 --c 0 --r 1")
    assert Path("short.cf32").read_bytes() == Path("whole.cf32").read_bytes()


LEVELS = np.array([0.0, -1.0, 0.5, -0.25, 0.3, 1.0, 0.1, 0.2, -1.5, 2.0])


@pytest.mark.parametrize(
    ("output", "dtype"),
    [
        ("out.cu8", "u1"),
        ("out.cs8", "i1"),
        ("out.cs16", "<i2"),
        ("out.raw --out-format ci16_be", ">i2"),
        ("out.bin --out-format cu16_le", "<u2"),
        ("out.sigmf-data --out-format int32", "<i4"),
    ],
)
def test_integer_output_is_rounded_and_its_clipping_counted(command, output, dtype):
    LEVELS.astype("<f4").tofile("in.cf32")
    assert "2 of 5 samples were clipped" in convert(command, f"in.cf32 {output}").stderr
    limits = np.iinfo(dtype)
    half = 2.0 ** (limits.bits - 1)
    wanted = np.round(LEVELS.astype("f4").astype(float) * half) + (limits.min == 0) * half
    assert (
        np.fromfile(output.split()[0], dtype).tolist()
        == wanted.clip(limits.min, limits.max).tolist()
    )


def test_rewriting_loses_nothing_and_needs_no_rate(command):
    Path("in.cu8").write_bytes(bytes(range(256)))
    assert command("convert", "in.cu8", "wide.cs16").stderr == ""
    assert command("convert", "wide.cs16", "back.cu8").stderr == ""
    assert Path("back.cu8").read_bytes() == bytes(range(256))


@pytest.mark.parametrize(("name", "width"), [("cu8", 1), ("ci16_le", 2), ("int24", 3), ("cf32", 4)])
def test_wav_output_has_the_plain_header(command, name, width):
    convert(command, f"in.cf32 out.wav --out-format {name}")
    data, size = Path("out.wav").read_bytes(), T.size * 2 * width
    fmt = (16, 3 if name == "cf32" else 1, 2, RATE, RATE * 2 * width, 2 * width, 8 * width)
    header = struct.unpack_from("<4sI8sIHHIIHH4sI", data)
    assert header == (b"RIFF", size + 36, b"WAVEfmt ", *fmt, b"data", size)
    assert len(data) == 44 + size
    y = soundfile.read("out.wav")[0] @ [1, 1j]
    np.testing.assert_allclose(y, tones(TONES, T), atol=max(2.0 ** (1 - 8 * width), 1e-7))


def test_audio_of_an_odd_length_is_padded(command):
    convert(command, "in.cf32 out.wav --mode usb --decimate 12 --aligned --out-format uint8")
    with wave.open("out.wav") as audio:
        assert audio.getparams()[:4] == (1, 1, 8000, 2001)
    assert Path("out.wav").stat().st_size == 44 + 2002


@pytest.mark.parametrize("guess", [0, 200_000])
@pytest.mark.parametrize(("frames", "form"), [(1000, "WAV"), (200_000, "RF64")])
def test_wav_becomes_rf64_only_if_it_must(monkeypatch, guess, frames, form):
    monkeypatch.setattr(wav, "MOST_RIFF_BYTES", 8000)
    x = np.arange(2 * frames, dtype="<f4")
    with (
        open("o.wav", "w+b") as file,
        wav.wav_around(file, SampleType.named("cf32"), 1, 8, guess),
    ):
        file.write(x.data)
    assert soundfile.info("o.wav").format == form
    assert np.array_equal(soundfile.read("o.wav")[0].ravel(), x)
    assert Path("o.wav").read_bytes().endswith(x.tobytes())


@pytest.mark.parametrize(
    ("options", "datatype"),
    [
        ("--out-format cs16", "ci16_le"),
        ("--invert --aligned --out-format cu8", "cu8"),
        ("--mode real", "rf32_le"),
        ("--mode real --invert", "rf32_le"),
        ("--mode usb --out-format int16", "ri16_le"),
    ],
)
def test_sigmf_output_says_where_the_tone_is(command, options, datatype):
    tuning = "--frequency 7.1M --tune -21k --out-rate 24k"
    convert(command, f"in.cf32 out.sigmf-data {tuning} {options}")
    result = sigmf.fromfile("out.sigmf-meta")
    result.validate()
    assert result.get_global_field("core:datatype") == datatype
    y = result.read_samples()[-2400:]
    peak = np.fft.fftfreq(y.size, 1 / 24e3)[abs(np.fft.fft(y)).argmax()]
    found = result.get_captures()[0]["core:frequency"] + (
        peak if y.dtype.kind == "c" else abs(peak)
    )
    assert found == pytest.approx(7.12e6 if "--invert" in options else 7.08e6)


def nexus_burst(sensor, tenths, humidity):
    """Twelve rows of 36 bits at 2 kHz: a pulse, then a gap of 2 for 0, 4 for 1, 8 at the end."""
    bits = f"{sensor:08b}1000{tenths:012b}1111{humidity:08b}"
    row = "".join("1" + "0" * (4 if bit == "1" else 2) for bit in bits) + "1" + "0" * 8
    return np.array([int(chip) for chip in ("0" * 100 + row * 12).ljust(2200, "0")])


def test_rtl_433_decodes_each_of_two_sensors_that_overlap(command):
    sensors = {300e3: (181, 215, 48), -250e3: (66, 37, 90)}
    t = np.arange(2200 * 500) / 1e6
    x = tones({f: 0.4 * nexus_burst(*sensor).repeat(500) for f, sensor in sensors.items()}, t)
    noisy = x.view(float) + np.random.default_rng(1).normal(0, 0.02, 2 * x.size)
    np.round(128 * noisy + 128).astype("u1").tofile("wide_433.62M_1000k.cu8")
    for frequency, (sensor, tenths, humidity) in sensors.items():
        options = ["--tune", frequency - 20e3, "--out-rate", "250k"]
        assert command("convert", "wide_433.62M_1000k.cu8", "cut_250k.cu8", *options).stderr == ""
        decoder = ["rtl_433", "-c", "/dev/null", "-F", "json", "-r", "cut_250k.cu8"]
        lines = subprocess.run(decoder, capture_output=True, timeout=60).stdout.splitlines()
        readings = [json.loads(line) for line in lines]
        assert {(r["model"], r["id"], r["temperature_C"], r["humidity"]) for r in readings} == {
            ("Nexus-TH", sensor, tenths / 10, humidity)
        }


def mismatched(x):
    """A receiver whose Q is 1 dB too strong and 3 degrees early, and which has an offset."""
    q = 10 ** (1 / 20) * (x * np.exp(1j * np.radians(3))).imag
    return x.real + 1j * q + (0.02 - 0.01j)


@pytest.mark.parametrize(
    "options", ["", "--tune 11k --out-rate 80k --passband 36k --aligned", "--iir --invert"]
)
def test_the_image_is_corrected_from_the_first_samples(command, options):
    x = mismatched(tones({-20e3: 0.4}, np.arange(200_000) / RATE))
    np.round(32768 * x.view(float)).astype("<i2").tofile("in.cs16")
    done = convert(command, f"in.cs16 out.cf32 --correct-iq {options}")
    found = re.search(r"gain error of (\S+) dB and a phase error of (\S+) degrees", done.stdout)
    assert [float(text) for text in found.groups()] == pytest.approx([1, 3], abs=0.01)
    assert done.stderr == ""
    tune, rate = (11e3, 80e3) if "--tune" in options else (0, RATE)
    y = np.fromfile("out.cf32", "<c8")[200:1160]
    places = (np.array([-20e3, 20e3, 0]) - tune) * (-1 if "--invert" in options else 1)
    basis = np.exp(2j * np.pi * np.outer(np.arange(y.size) / rate, places))
    tone, image, offset = abs(fitted(basis, y))
    # The mismatch alone leaves the image 24 dB down.
    assert max(image, offset) < 1e-3 * tone
    assert tone == pytest.approx(0.4, rel=0.07)


def test_a_signal_that_fools_the_corrector_draws_a_warning(command):
    random = np.random.default_rng(1)
    bpsk = random.choice([-0.3, 0.3], 50_000) + random.normal(0, 0.15, (50_000, 2)) @ [1, 1j]
    bpsk.astype("<c8").tofile("in.cf32")
    assert "BPSK" in convert(command, "in.cf32 out.cf32 --correct-iq").stderr


@pytest.mark.parametrize(
    ("arguments", "centre"),
    [
        ("in.cf32 out.wav --decimate 4", 0),
        ("in.cf32 out.wav --mode real", 0),
        ("in.cf32 out.wav --mode usb", 24e3),
        ("in.f32 out.wav --decimate 8", 24e3),
        ("in.f32 out.wav --mode analytic", 24e3),
    ],
)
def test_iir_delays_a_pulse_far_less_and_by_what_it_says(command, arguments, centre):
    pulse = np.exp(-(((np.arange(T.size) - 4800) / 300) ** 2)) * tones({centre: 1}, T)
    pulse.astype("<c8").tofile("in.cf32")
    pulse.real.astype("<f4").tofile("in.f32")
    fir, iir = (
        float(re.search(r"(\S+) samples late", convert(command, arguments + option).stdout)[1])
        for option in ("", " --iir")
    )
    y, rate = soundfile.read("out.wav", always_2d=True)
    centroid = np.average(np.arange(len(y)), weights=(y**2).sum(axis=1))
    assert centroid == pytest.approx(4800 * rate / RATE + iir, abs=0.05)
    assert iir < fir / 5
