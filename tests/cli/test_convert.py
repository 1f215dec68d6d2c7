import fcntl
import os
import pty
import resource
import signal
import subprocess
import sys
import tempfile
import termios

import float64_models as model
import flowgraphs
import numpy as np
import pytest
import scipy.io.wavfile
import soundfile
from gnuradio import halfband
from gnuradio.halfband import design
from satellite_frames import FRAMES, decoded_frames

COMMAND = [sys.executable, "-m", "gnuradio.halfband.cli", "convert"]
SHORT = [0.25, 0.5, 0.25]
NOISE = np.random.default_rng(1).uniform(-0.9, 0.9, (3001, 2))


@pytest.fixture(autouse=True)
def in_a_folder_with_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    soundfile.write("in.wav", NOISE[:, 0], 48000, "FLOAT")
    (tmp_path / "short.txt").write_text("1 2 1")


def iq(path="out.cf32"):
    return np.fromfile(path, np.complex64)


def with_short_taps(x):
    return model.expected("real_to_iq_fc", SHORT, x)


@pytest.mark.parametrize(
    ("satellite", "mode", "rate", "offset"),
    [
        ("IL01", "analytic", 48e3, 12e3),
        ("EntrySat", "analytic", 48e3, 12e3),
        ("MYSAT 1", "iq", 24e3, -10500),
    ],
)
def test_satellite_recordings_decode(command, shared_data, satellite, mode, rate, offset):
    recording = shared_data / "recordings" / f"{satellite.lower().replace(' ', '')}.wav"
    assert command("convert", recording, "out.cf32", "--mode", mode).returncode == 0
    assert FRAMES[satellite] in decoded_frames(satellite, "out.cf32", rate, offset)
    if satellite == "IL01":  # One control shows that the decoder tells the two sides apart.
        assert command("convert", recording, "out.cf32", "--mode", mode, "--invert").returncode == 0
        assert FRAMES[satellite] not in decoded_frames(satellite, "out.cf32", rate, offset)


@pytest.mark.parametrize("satellite", ["IL01", "EntrySat"])
def test_recordings_decode_from_int16_through_the_interpolator(shared_data, satellite):
    _, x = scipy.io.wavfile.read(shared_data / "recordings" / f"{satellite.lower()}.wav")
    taps = design.halfband(passband=0.24, attenuation_db=80)
    y = flowgraphs.output(x, halfband.real_to_iq_sc(taps), halfband.interpolator_cc(taps))
    y.astype(np.complex64).tofile("out.cf32")
    assert FRAMES[satellite] in decoded_frames(satellite, "out.cf32", 48e3, 0)


@pytest.mark.parametrize(
    ("mode", "factor"), [("iq", 2), ("iq", 8), ("analytic", 1), ("analytic", 4)]
)
def test_the_default_filter_holds_80_db_over_96_percent(command, mode, factor):
    """An impulse in each phase of the decimation gives the chain's whole response."""
    size = 2**15
    response = np.zeros(size, complex)
    for phase in range(factor):
        soundfile.write("in.wav", (np.arange(size) == phase) * 1.0, 48000, "FLOAT")
        command("convert", "in.wav", "out.cf32", "--mode", mode, "--decimate", factor)
        response[(np.arange(0, size, factor) - phase) % size] = iq() * (
            1j**phase if mode == "iq" else 1
        )
    frequency, gain = np.fft.fftfreq(size), np.abs(np.fft.fft(response)) / 2
    if mode == "iq":
        low, high = -0.48 / factor, 0.48 / factor
    else:
        low, high = (0.01, 0.49) if factor == 1 else (0.02 / factor, 0.48 / factor)
    wanted = (frequency >= low) & (frequency <= high)
    aliased = ((frequency - low) % (1 / factor) <= high - low) & ~wanted
    image = (-frequency >= low) & (-frequency <= high) & ~wanted
    np.testing.assert_allclose(gain[wanted], 1, atol=5e-4)
    assert gain[aliased | image].max() <= 1e-4


def test_published_wav_files(command, shared_data):
    files = sorted((shared_data / "wav").glob("*.wav"))
    assert files
    for path in files:
        # SciPy 1.10 reads no RF64, but each such file has a RIFF twin.
        _, data = scipy.io.wavfile.read(str(path).replace("-rf64", ""))
        x = data.reshape(len(data), -1).astype(float)
        if data.dtype.kind != "f":
            x = x / 2 ** (8 * data.itemsize - 1) - (data.dtype.kind == "u")
        for channel in range(x.shape[1]):
            done = command("convert", path, "out.cf32", "--taps", "short.txt", "--channel", channel)
            assert (done.returncode, done.stderr) == (0, ""), path.name
            model.assert_close(iq(), with_short_taps(x[:, channel]))


@pytest.mark.parametrize(
    ("name", "dtype"),
    [
        ("ri8", "i1"),
        ("ru8", "u1"),
        ("ri16_le", "<i2"),
        ("ri16_be", ">i2"),
        ("ru16_be", ">u2"),
        ("ru32_le", "<u4"),
        ("rf32_be", ">f4"),
        ("rf64_le", "<f8"),
    ],
)
def test_raw_formats(command, name, dtype):
    dtype = np.dtype(dtype)
    scale = 1 if dtype.kind == "f" else 2.0 ** (8 * dtype.itemsize - 1)
    middle = scale if dtype.kind == "u" else 0
    stored = (NOISE[:, 0] * scale + middle).astype(dtype)
    stored.tofile("in.raw")
    command(
        "convert", "in.raw", "out.wav", "--format", name, "--rate", "2.4M", "--taps", "short.txt"
    )
    y, rate = soundfile.read("out.wav")
    assert rate == 1_200_000
    model.assert_close(y @ [1, 1j], with_short_taps((stored.astype(float) - middle) / scale))


def test_taps_from_a_file_serve_the_analytic_mode_too(command):
    command(
        "convert", "in.wav", "out.cf32", "--taps", "short.txt", "--mode", "analytic", "--invert"
    )
    model.assert_close(iq(), model.expected("analytic_fc", [-0.5, 0, 0.5], NOISE[:, 0]).conj())


@pytest.mark.parametrize("container", ["WAV", "WAVEX", "RF64"])
def test_a_truncated_file_converts_as_far_as_it_goes(command, container):
    soundfile.write("cut.wav", NOISE, 8000, "PCM_24", format=container)
    os.truncate("cut.wav", os.path.getsize("cut.wav") - 1000 * 6 - 2)
    done = command("convert", "cut.wav", "out.cf32", "--taps", "short.txt", "--channel", 1)
    assert done.returncode == 0
    assert "truncated" in done.stderr
    model.assert_close(iq(), with_short_taps(NOISE[:2000, 1]))


@pytest.mark.parametrize("stated", [0, 2000, 5990])
def test_a_header_that_the_recorder_never_finished(command, stated):
    soundfile.write("open.wav", NOISE[:, 0], 8000, "PCM_16")
    with open("open.wav", "r+b") as file:
        for position, size in ((4, stated + 36), (40, stated)):
            file.seek(position)
            file.write(size.to_bytes(4, "little"))
    done = command("convert", "open.wav", "out.cf32", "--taps", "short.txt")
    assert "header" in done.stderr
    model.assert_close(iq(), with_short_taps(NOISE[:, 0]), tolerance=1e-4)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("missing.wav out.cf32", "missing.wav: No such file"),
        (". out.cf32", "not a regular file"),
        ("pipe.wav out.cf32", "not a regular file"),
        ("short.txt out.cf32", "--format"),
        ("headerless.raw out.cf32", "--format"),
        ("empty.wav out.cf32", "no samples"),
        ("in.wav out.mp3", ".cf32, .sigmf-data, .wav or .flac"),
        ("in.wav nowhere/out.cf32", "nowhere/out.cf32: No such file"),
        ("in.wav nowhere/out.sigmf-data", "nowhere/out.sigmf-meta: No such file"),
        ("in.wav in.wav", "overwrite the input"),
        ("in.wav link.cf32", "overwrite the input"),
        ("in.wav out.cf32 --decimate 0", "from 1 to 1048576"),
        ("in.wav out.cf32 --out-rate 0", "--out-rate must be above 0"),
        ("in.wav out.cf32 --out-rate 0.001", "try --out-rate 0.04"),
        ("in.wav out.cf32 --tune 7.1M", "within ±24000"),
        ("in.wav out.cf32 --passband 20k", "try --passband 11520"),
        ("in.wav out.cf32 --decimate 3 --bandwidth 0.99999", "try --bandwidth 0.999"),
        ("in.wav out.cf32 --passband 2k --stopband 1k", "try --stopband"),
        ("in.wav out.cf32 --tune 1k --taps short.txt", "try leaving out --taps"),
        ("in.wav out.cf32 --column rx", "--taps"),
        ("in.wav out.cf32 --iq", "in pairs"),
        ("in.wav out.cf32 --bits 12", "--scale"),
        ("in.wav out.cf32 --scale nan", "--scale must"),
        ("in.wav out.cf32 --offset inf", "--offset must"),
        ("in.wav out.cf32 --mode usb", "gives real samples"),
        ("in.wav out.f32", "gives IQ samples"),
        ("in.wav out.f32 --mode real", "real already"),
        ("in.wav out.cu8 --out-format cs16", "means cu8"),
        ("in.wav out.wav --out-format cs8", "uint8"),
        ("in.wav out.ogg --out-format cs16", "cannot tell how"),
        ("in.wav out.sigmf-data --out-format int24", "int32"),
        ("in.wav out.sigmf-data --frequency 5000G", "SigMF cannot hold"),
        ("in.wav out.cf32 --iir --aligned", "uneven delay"),
        ("in.wav out.cf32 --iir --taps short.txt", "or leaving out --iir"),
        ("in.wav out.cf32 --correct-iq", "try leaving out --correct-iq"),
        ("- out.cf32", "--format"),
        ("in.wav out.cf32 --decimate 1", "--mode analytic"),
        ("in.wav out.cf32 --decimate 4096", "too few"),
        ("in.wav out.cf32 --channel 1", "from 0 to 0"),
        ("in.wav out.cf32 --bandwidth 96", "between 0 and 1"),
        ("in.wav out.cf32 --attenuation 500", "180"),
        ("in.wav out.cf32 --taps missing.coe", "missing.coe"),
        ("in.wav out.cf32 --format ri16_le", "has a header"),
        ("in.wav out.cf32 --rate 0", "above 0"),
        ("headerless.raw out.cf32 --format ri16_le", "--rate"),
        ("headerless.raw out.cf32 --format int17 --rate 1k", "ri16_le"),
        ("headerless.raw out.cf32 --format cf32_le --rate 1k --mode analytic", "IQ already"),
        ("headerless.raw out.cf32 --format cf32_le --tune 1k", "--rate"),
        ("headerless.raw out.cf32 --format ru8 --rate 1k --bits 12", "from 1 to 8"),
    ],
)
def test_a_failure_is_one_line_and_leaves_nothing(command, tmp_path, arguments, cause):
    os.mkfifo("pipe.wav")
    os.symlink("in.wav", "link.cf32")
    soundfile.write("empty.wav", np.empty(0), 8000)
    np.ones(100).tofile("headerless.raw")
    before = {path: path.stat().st_mtime_ns for path in tmp_path.iterdir()}
    done = command("convert", *arguments.split())
    assert done.returncode == 1
    assert len(done.stderr.splitlines()) == 1
    assert cause in done.stderr
    assert {path: path.stat().st_mtime_ns for path in tmp_path.iterdir()} == before


@pytest.fixture
def sparse_capture():
    """In memory, since reading a disk's holes fills the page cache, which takes seconds."""
    with tempfile.TemporaryFile(dir="/dev/shm") as file:

        def make(size):
            file.truncate(size)
            return [f"/proc/{os.getpid()}/fd/{file.fileno()}", "--format=ri16_le", "--rate=1M"]

        yield make


@pytest.mark.parametrize("output", ["out.cf32", "out.wav", "out.sigmf-data"])
def test_a_full_disk_leaves_the_old_output(gr_halfband, sparse_capture, tmp_path, output):
    arguments = sparse_capture(20 << 20)
    (tmp_path / output).write_text("older")
    before = set(tmp_path.iterdir())

    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (16 << 20, 16 << 20))

    done = gr_halfband("convert", *arguments, output, preexec_fn=small_disk)
    assert done.returncode == 1
    assert len(done.stderr.splitlines()) == 1
    assert output in done.stderr
    assert set(tmp_path.iterdir()) == before
    assert (tmp_path / output).read_text() == "older"


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_leaves_no_file(sparse_capture, tmp_path, stop):
    arguments = [*sparse_capture(64 << 30), "--decimate", "64", "out.sigmf-data"]
    before = set(tmp_path.iterdir())
    with subprocess.Popen(
        [*COMMAND, *arguments],
        stderr=subprocess.PIPE,
        text=True,
        # A shell that runs the tests in the background makes them ignore Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        flowgraphs.wait_until(lambda: any(p.stat().st_size for p in tmp_path.glob(".*-data")))
        process.send_signal(stop)
        assert process.communicate(timeout=30)[1] == "gr_halfband: interrupted\n"
    assert process.returncode != 0
    assert set(tmp_path.iterdir()) == before


def test_four_gibibytes_convert_in_300_mebibytes(sparse_capture):
    arguments = [*sparse_capture(4 << 30), "--decimate", "256", "out.cf32"]
    # From a small parent, as a child's peak starts at that of the process that forked it.
    report = "import resource as r, subprocess as s, sys; s.run(sys.argv[1:], check=True); "
    report += "print(r.getrusage(r.RUSAGE_CHILDREN).ru_maxrss)"
    printed = subprocess.check_output([sys.executable, "-c", report, *COMMAND, *arguments])
    assert os.path.getsize("out.cf32") == 2**31 // 256 * 8
    assert int(printed.split()[-1]) < 300 * 1024


def test_a_terminal_gets_a_progress_bar():
    screen, terminal = pty.openpty()
    fcntl.ioctl(terminal, termios.TIOCSWINSZ, np.array([24, 80, 0, 0], np.uint16).tobytes())
    subprocess.run([*COMMAND, "in.wav", "out.cf32"], stderr=terminal, check=True)
    os.write(terminal, b"\n")
    assert b"%|" in os.read(screen, 4096)
