"""Parts of a recording, several channels, Doppler, levels and plain resampling."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import capture_files as files
import flowgraphs
import masks
import numpy as np
import pytest
import soundfile
from float64_models import assert_close
from gnuradio.halfband import SettingError, capture

RATE, WIDE = 240e3, "wide_145M_240k.cf32"
T = np.arange(120_000) / RATE


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def save(x, name=WIDE):
    x.astype("<c8").tofile(name)


def converted(command, line):
    done = command("convert", *line.split())
    assert done.returncode == 0, done.stderr
    return done


def middle(name, dtype="<c8"):
    y = np.fromfile(name, dtype)
    return y[y.size // 4 : -y.size // 4], np.arange(y.size)[y.size // 4 : -y.size // 4]


@pytest.mark.parametrize(("start", "first"), [("0.25", 60_000), ("0:00.1", 24_000), ("777s", 777)])
def test_a_part_is_cut_to_the_sample(command, start, first):
    save(x := np.arange(120_000) + 0j)
    converted(command, f"{WIDE} out.cf32 --start {start} --duration 0.01")
    np.testing.assert_array_equal(np.fromfile("out.cf32", "<c8"), x[first : first + 2400])


def test_times_and_annotations_follow_a_part(command):
    meta = json.loads(files.sigmf_meta(sha512="0" * 128))
    meta["captures"].append({"core:sample_start": 600, "core:frequency": 14e6})
    meta["annotations"] = [
        {"core:sample_start": at, "core:sample_count": 100} for at in (0, 400, 750, 900)
    ]
    Path("in.sigmf-meta").write_text(json.dumps(meta))
    Path("in.sigmf-data").write_bytes(files.INT16)
    # The checksum would need the rest.
    assert (
        converted(command, "in.sigmf-meta out.sigmf-data --start 0.01 --duration 320s").stderr == ""
    )
    written = json.loads(Path("out.sigmf-meta").read_text())
    assert written["captures"] == [
        {
            "core:sample_start": 0,
            "core:frequency": 7.1e6,
            "core:datetime": "2024-02-29T12:34:56.26Z",
        },
        {"core:sample_start": 120, "core:frequency": 14e6},
    ]
    assert [(a["core:sample_start"], a["core:sample_count"]) for a in written["annotations"]] == [
        (0, 20),
        (270, 50),
    ]


def test_the_end_of_a_huge_file_is_read_alone():
    with open("huge_145M_2400k.cu8", "wb") as file:
        file.seek(10**11 - 2)
        file.write(bytes([192, 64]))
    done = capture.convert("huge_145M_2400k.cu8", "out.cf32", start=f"{5 * 10**10 - 2_400_000}s")
    assert (done.samples, np.fromfile("out.cf32", "<c8")[-1]) == (2_400_000, 0.5 - 0.5j)


@pytest.mark.parametrize("count", [3, 24])
@pytest.mark.parametrize(
    "options", ["", "--aligned", "--mode usb --aligned", "--correct-iq --keep-dc"]
)
def test_each_channel_of_one_pass_is_that_of_its_own(command, count, options):
    places = np.linspace(-103.5e3, 103.5e3, count)
    save(sum(0.04 * masks.tone(each + 700 + 10 * k, T) for k, each in enumerate(places)))
    suffix, dtype = (".f32", "<f4") if "usb" in options else (".cf32", "<c8")
    tunings = " ".join(
        f"--rf {145e6 + each}" if k else f"--tune {each}" for k, each in enumerate(places)
    )
    done = converted(command, f"{WIDE} ch_{{}}{suffix} {tunings} --out-rate 6k {options}")
    for k, (each, line) in enumerate(zip(places, done.stdout.splitlines(), strict=False)):
        y, index = middle(name := f"ch_{round(each + 145e6 * (k > 0))}{suffix}", dtype)
        assert line.startswith(f"{name}: 3000 ")
        late = float(line.split()[-3])
        wanted = 0.04 * masks.tone(700 + 10 * k, (index - late) / 6e3)
        assert_close(y, wanted.real if "usb" in options else wanted, 2e-4)


def test_a_failure_leaves_none_of_the_outputs():
    save(T)
    os.mkdir("2000.cf32")
    with pytest.raises(OSError, match="not a regular file"):
        capture.convert(WIDE, "{}.cf32", tune=[1e3, 2e3, 3e3], out_rate=8e3)
    assert sorted(os.listdir()) == ["2000.cf32", WIDE]


@pytest.mark.parametrize(
    ("options", "kept"),
    [
        ("--band 12.5k", [-2e3, 1e3, 5e3]),
        ("--band=-3k:-300", [-2e3]),
        ("--band 300:2.7k --invert", [2e3]),
    ],
)
def test_a_band_keeps_its_channel_alone(command, options, kept):
    save(sum(masks.tone(50e3 + each, T) for each in (-2e3, 1e3, 5e3, 9e3)))
    converted(command, f"{WIDE} out.cf32 --tune 50k --out-rate 24k --aligned {options}")
    y, index = middle("out.cf32")
    assert_close(y, sum(masks.tone(each, index / 24e3) for each in kept), 0.004)


@pytest.mark.parametrize(
    ("options", "heard"),
    [("usb --band 300:2.7k", 1e3), ("lsb --band 300:2.7k", 2e3), ("usb --band 3k", 1e3)],
)
def test_a_band_narrows_a_sideband(command, options, heard):
    save(sum(masks.tone(50e3 + each, T) for each in (-2e3, 1e3, 5e3, -5e3)))
    converted(command, f"{WIDE} out.f32 --rf 145.05M --out-rate 12k --aligned --mode {options}")
    y, index = middle("out.f32", "<f4")
    assert_close(y, masks.tone(heard, index / 12e3).real, 0.003)


@pytest.mark.parametrize(
    ("epoch", "options"),
    [(0, ""), (files.SECONDS, f"--time {files.TIME}"), (1.8e9, "--time 1800000000")],
)
@pytest.mark.parametrize("rate", ["24k", "480k"])
def test_a_track_counts_from_the_files_first_sample(command, epoch, options, rate):
    save(masks.tone(30e3 + 1500 * T, T))
    Path("pass.txt").write_text(f"{epoch} 0\n{epoch + 1} 3000\n")
    line = f"{WIDE} out.cf32 --tune 30k --out-rate {rate} --doppler pass.txt --start 0.2 {options}"
    assert converted(command, line).stderr == ""
    y, _ = middle("out.cf32")
    assert np.abs(y - y[0]).max() < 0.003


def test_a_track_must_meet_the_capture():
    save(T)
    for times, cause in [((5, 6), "misses"), ((1.8e9, 1.9e9), "give time")]:
        np.savetxt("pass.txt", np.c_[times, [0, 1]])
        with pytest.raises(SettingError, match=cause):
            capture.convert(WIDE, "out.cf32", doppler="pass.txt")
    Path("pass.txt").write_text("0 0\n0.2 10\n")
    with pytest.warns(UserWarning, match="only a part"):
        capture.convert(WIDE, "out.cf32", doppler="pass.txt")


@pytest.mark.parametrize("tune", [-20e3, -250e3])
def test_a_rising_rate_is_tuned_where_there_is_room(command, tune):
    save(masks.tone(10e3, np.arange(4800) / 48e3), "in.cf32")
    assert (
        converted(
            command, f"in.cf32 out.cf32 --rate 48k --out-rate 2M --tune {tune} --aligned"
        ).stderr
        == ""
    )
    y, index = middle("out.cf32")
    assert_close(y, masks.tone(10e3 - tune, index / 2e6), 0.002)


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ("voice.wav out.wav --out-rate 16k", "--mode resample"),
        ("quiet.cs16 out.cu8", "--gain"),
        (f"{WIDE} out.cf32 --tune 1k --tune 2k", "{}"),
        (f"{WIDE} out.f32 --mode usb --passband 2.7k --out-rate 12k", "--band 300:2700"),
        (f"{WIDE} out.cf32 --tune 115k --out-rate 24k", "past the input's edge"),
        (f"{WIDE} out.cf32 --duration 9", "ends after 0.5 s"),
    ],
)
def test_a_likely_mistake_draws_a_warning(command, line, advice):
    save(masks.tone(1e3, T))
    soundfile.write("voice.wav", np.cos(np.arange(4800)) / 2, 48000)
    (files.CODES // 2).astype("<i2").tofile("quiet.cs16")
    assert advice in converted(command, line).stderr


def test_bandwidth_and_band_are_told_apart(command):
    save(masks.tone(1e3, T))
    assert "--band 12500" in command("convert", WIDE, "out.cf32", "--bandwidth", "12.5k").stderr
    assert "from -9600 to 9600" in converted(command, f"{WIDE} out.cf32 --band 0.8 --dec 10").stdout
    converted(command, f"{WIDE} out.cf32 --for cf32 --st 9k --pass 5k")


@pytest.mark.parametrize(("gain", "peak"), [("auto", 10 ** (-1 / 20)), ("20", 0.01)])
def test_gain(command, gain, peak):
    save(0.001 * masks.tone(1e3, T))
    assert converted(command, f"{WIDE} out.cs16 --gain {gain}").stderr == ""
    assert np.fromfile("out.cs16", "<i2").max() == pytest.approx(32768 * peak, abs=1)


def test_a_carrier_at_zero_survives_correction(command):
    save(0.3 + 0.2 * masks.tone(30e3, T))
    converted(command, f"{WIDE} out.cf32 --correct-iq --keep-dc")
    assert np.fromfile("out.cf32", "<c8").mean() == pytest.approx(0.3, abs=0.002)


@pytest.mark.parametrize(
    ("subtype", "suffix"), [("PCM_16", "wav"), ("PCM_24", "flac"), ("FLOAT", "wav")]
)
@pytest.mark.parametrize("length", [48_000, 48_006, 48_007])
def test_resampling_matches_sox(command, subtype, suffix, length):
    seconds = np.arange(length) / 48e3
    stereo = 0.5 * np.cos(2 * np.pi * np.outer(seconds, [440, 15e3])) * np.hanning(length)[:, None]
    soundfile.write(f"in.{suffix}", stereo, 48000, subtype)
    assert (
        converted(command, f"in.{suffix} out.{suffix} --mode resample --out-rate 44.1k").stderr
        == ""
    )
    subprocess.run(["sox", f"in.{suffix}", "-r", "44100", f"sox.{suffix}"], check=True)
    assert soundfile.info(f"out.{suffix}").subtype == subtype
    assert_close(soundfile.read(f"out.{suffix}")[0], soundfile.read(f"sox.{suffix}")[0], 0.001)


@pytest.mark.parametrize("frequency", [22_050, 22_100, 23_000, 23_990])
def test_resampling_keeps_aliases_120_db_down(frequency):
    soundfile.write("in.wav", masks.tone(frequency, np.arange(9600) / 48e3).real, 48000, "FLOAT")
    capture.convert("in.wav", "out.wav", mode="resample", out_rate=44_100)
    assert 2 * masks.strongest_line(soundfile.read("out.wav")[0][2000:-2000]) < (
        2e-6 if frequency == 22_050 else 1e-6
    )


def test_a_recording_is_not_replaced_by_accident(command):
    names = ["a_145M_2400k.cu8", "b_145M_2400k.cu8", "kept.cu8"]
    for name in names:
        Path(name).write_bytes(bytes([128]) * 4800)
    os.chmod("kept.cu8", 0o444)
    for target, option, cause in [
        (names[1], [], "--force"),
        ("kept.cu8", [], "write-protected"),
        (names[0], ["--force"], "overwrite the input"),
        (names[1], ["--no-clobber"], "exists"),
    ]:
        assert cause in command("convert", names[0], target, "--out-rate", "48k", *option).stderr
    assert [os.path.getsize(name) for name in names] == [4800] * 3
    converted(command, f"{names[0]} {names[1]} --out-rate 48k --force")
    assert os.path.getsize(names[1]) == 96


def test_the_file_on_standard_input_is_not_replaced(gr_halfband):
    Path("x.cu8").write_bytes(bytes(4800))
    with open("x.cu8", "rb") as stdin:
        done = gr_halfband(
            "convert", "-", "x.cu8", "--format", "cu8", "--decimate", "2", "--force", stdin=stdin
        )
    assert ("overwrite the input" in done.stderr, os.path.getsize("x.cu8")) == (True, 4800)


COMMAND = [sys.executable, "-m", "gnuradio.halfband.cli"]


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_keeps_what_a_pipe_has_brought(stop):
    line = [*COMMAND, "convert", "-", "live.wav", "--format", "cs16", "--rate", "48k"]
    with subprocess.Popen(
        line, stdin=subprocess.PIPE, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    ) as process:
        process.stdin.write(files.INT16 * 10)
        process.stdin.flush()
        flowgraphs.wait_until(lambda: sum(map(os.path.getsize, os.listdir())) > 96_000)
        process.send_signal(stop)
        assert process.wait(30) == 128 + signal.SIGINT
    np.testing.assert_array_equal(soundfile.read("live.wav")[0] @ [1, 1j], np.tile(files.IQ, 10))


@pytest.mark.parametrize(("redirection", "status"), [(">&-", 0), (">/dev/full", 1)])
def test_a_closed_or_full_output_gives_no_traceback(redirection, status):
    line = ["sh", "-c", f'"$@" {redirection}', "sh", *COMMAND, "design", "preset", "--ntaps", "7"]
    done = subprocess.run(line, capture_output=True, text=True)
    assert (done.returncode, len(done.stderr.splitlines())) == (status, status)


def test_ten_thousand_segments_are_carried_over():
    meta = json.loads(files.sigmf_meta())
    meta["captures"] = [
        {"core:sample_start": 2 * k, "core:frequency": 1e6 + k} for k in range(10_000)
    ]
    meta["annotations"] = [
        {
            "core:sample_start": 2 * k + 1,
            "core:freq_lower_edge": 1e6 + k + 1,
            "core:freq_upper_edge": 1e6 + k + 5,
        }
        for k in range(10_000)
    ]
    Path("in.sigmf-meta").write_text(json.dumps(meta))
    Path("in.sigmf-data").write_bytes(bytes(80_000))
    capture.convert("in.sigmf-meta", "out.sigmf-data", invert=True)
    assert (
        json.loads(Path("out.sigmf-meta").read_text())["annotations"][-1]["core:freq_upper_edge"]
        == 1e6 + 9998
    )
