"""Each way that a capture is saved gives the same samples, rate, frequency and time."""

import json
import os
from pathlib import Path

import capture_files as files
import numpy as np
import pmt
import pytest
from capture_files import AUXI, CODES, INT16, IQ, LIST, SECONDS, TIME, chunk, sound, wav
from gnuradio.halfband.capture._readers.choose import read_capture

DATA = chunk(b"data", INT16)
CU8 = (CODES + 128).astype("u1").tobytes()
CF32 = IQ.astype("<c8").tobytes()
META = files.sigmf_meta()


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def cases(*rows):
    return [pytest.param(*row, id=f"{n} {row[0]}") for n, row in enumerate(rows)]


def read(command, arguments, content=None, output="out.cf32"):
    """Check that all of IQ comes out, and return the finished command."""
    if content is not None:
        Path(arguments.split()[0]).write_bytes(content)
    done = command("convert", *arguments.split(), output)
    assert done.returncode == 0, done.stderr
    assert Path(output).read_bytes() == CF32
    return done


def segments():
    listed = json.loads(Path("out.sigmf-meta").read_text())["captures"]
    return [
        tuple(s.get(f"core:{k}") for k in ("sample_start", "frequency", "datetime")) for s in listed
    ]


@pytest.mark.parametrize(
    ("arguments", "content"),
    cases(
        ("x.cu8", CU8),
        ("x.CS8", CODES.astype("i1").tobytes()),
        ("x.cs16", INT16),
        ("x.complex32s", INT16),
        ("x.s16 --iq", INT16),
        ("x.bin --format cs8", CODES.astype("i1").tobytes()),
        ("x.bin --format cs16", INT16),
        ("x.bin --format cf32", CF32),
        ("x.bin --format int16 --iq", INT16),
        ("x.cs16 --bits 12", (CODES * 16).astype("<i2").tobytes()),
        ("x.bin --format cu16 --bits 12", (CODES * 16 + 2048).astype("<u2").tobytes()),
        ("x.cs16 --offset -1000 --scale 0.0078125", (CODES - 1000).astype("<i2").tobytes()),
        ("x.cf32 --scale 0.0078125", CODES.astype("<f4").tobytes()),
        ("x.wav --iq", wav(DATA)),
        ("x_IQ.wav", wav(DATA, LIST)),
        ("iq.wav", wav(LIST, DATA, chunk(b"mine", b"odd"), chunk(b"more", b"text"))),
        ("iq.wav", wav(DATA) + b"TAG" + b"x" * 125),
        ("iq.wav", files.rf64(len(INT16), LIST)),
        ("x.wav", files.kiwi()),
        ("iq.w64", sound("W64")),
        ("iq.flac", sound("FLAC", "PCM_24")),
        ("iq.aiff", sound("AIFF")),
    ),
)
def test_a_whole_capture_is_read_without_a_word(command, arguments, content):
    assert read(command, arguments, content).stderr == ""
    found = json.loads(command("measure", *arguments.split(), "--rate", 1, "--json").stdout)
    assert found["frequency"] == pytest.approx(-0.9 / 2 / np.pi, abs=1e-4)


@pytest.mark.parametrize(
    ("name", "content", "time"),
    cases(
        ("x.wav", wav(AUXI, DATA), TIME),
        ("x_1kHz.wav", wav(DATA, AUXI), TIME),
        ("SDRSharp_20240229_123456Z_7100kHz_IQ.wav", wav(DATA), "2024-02-29T12:34:56.0Z"),
        ("baseband_7100000Hz_12-34-56_29-02-2024.wav", wav(DATA), None),
        ("20240229T123456Z_7100000_iq.wav", files.kiwi(), "2024-02-29T12:34:56.0Z"),
        ("gqrx_20240229_123456_7100000_48000_fc.raw", CF32, "2024-02-29T12:34:56.0Z"),
        ("g001_7.1M_48k.cu8", CU8, None),
        ("7100kHz-48ksps.cf32", CF32, None),
        ("x.sdriq", files.sdriq(16, int(SECONDS)), "2024-02-29T12:34:56.0Z"),
        ("x.sdriq", files.sdriq(24, int(1000 * SECONDS)), TIME),
        ("x.sigmf", files.tar({"a/b/r.sigmf-data": INT16, "a/b/r.sigmf-meta": META}), TIME),
    ),
)
def test_rate_frequency_and_time_are_carried_over(command, name, content, time):
    done = read(command, name, content, "out.sigmf-data")
    assert ("at 48000 Hz" in done.stdout, done.stderr) == (True, "")
    assert segments() == [(0, 7.1e6, time)]


@pytest.mark.parametrize("name", ["tone_1k.cf32", "x_48k_96k.cu8", "x_2.4M.cu8", "a1b48k.cu8"])
def test_a_doubtful_name_gives_no_rate(command, name):
    Path(name).write_bytes(CF32)
    assert "give --rate" in command("convert", name, "out.wav").stderr


@pytest.mark.parametrize(
    ("arguments", "content", "warning"),
    cases(
        ("iq.wav", wav(chunk(b"data", INT16, 0)), "unfinished"),
        ("iq.wav", wav(chunk(b"data", INT16, 0xFFFFFFFF)), "unfinished"),
        ("iq.wav", wav(chunk(b"data", INT16, 400), LIST), "unfinished"),
        ("iq.wav", files.rf64(0), "unfinished"),
        ("iq.wav", files.kiwi() + b"kiwi\x0a\0\0\0\0", "truncated"),
        (
            "x.wav --format cs16",
            b"RIFF\0\0\0\0WAVE" + chunk(b"fmt ", bytes(16)) + chunk(b"data", INT16, 0),
            "unfinished",
        ),
        (
            "iq.w64",
            sound("W64")[:96] + (len(INT16) + 99).to_bytes(8, "little") + INT16,
            "truncated",
        ),
        ("x.wav", wav(AUXI, DATA), f"cannot hold the frequency, 7100000 Hz, or the time, {TIME}"),
        ("x.wav", wav(chunk(b"auxi", "<?xml ?>".encode("utf-16-le") * 9), DATA), "--frequency"),
        ("iq.flac --format rf32_le", sound("FLAC"), "--format rf32_le is ignored"),
        ("iq.w64 --format cf32", sound("W64"), "--format cf32_le is ignored"),
        ("iq.raw --format cu8", wav(DATA), "--format cu8 is ignored"),
        ("x.bin --format cu8", files.sdriq(16, 0), "--format cu8 is ignored"),
    ),
)
def test_all_the_samples_come_with_a_warning(command, arguments, content, warning):
    assert warning in read(command, arguments, content).stderr


@pytest.mark.parametrize("after", [b"", LIST, chunk(b"mine", b"text")])
def test_a_size_that_wrapped_past_four_gibibytes(after):
    with open("big.wav", "wb") as file:
        file.write(wav(DATA))
        file.truncate(file.seek(2**32, os.SEEK_CUR))
        file.write(after)
    with pytest.warns(UserWarning, match="4 GiB"):
        assert read_capture(Path("big.wav"), None).frames == 2**30 + IQ.size


@pytest.mark.parametrize(
    ("arguments", "content", "warns"),
    cases(
        ("stereo.wav", wav(DATA), True),
        ("liquid.wav", wav(DATA), True),
        ("HDSDR_7100kHz_AF.wav", wav(AUXI, DATA), True),
        ("iq.wav --channel 0", wav(AUXI, DATA), False),
    ),
)
def test_two_channels_are_real_unless_something_says_iq(command, arguments, content, warns):
    Path(arguments.split()[0]).write_bytes(content)
    IQ.real.astype("<f4").tofile("left.f32")
    command("convert", "left.f32", "left.cf32", "--rate", "48k")
    stderr = command("convert", *arguments.split(), "out.cf32").stderr
    assert ("--iq" in stderr, "--channel" in stderr) == (warns, warns)
    np.testing.assert_allclose(
        *(np.fromfile(n, "<f4") for n in ("out.cf32", "left.cf32")), atol=1e-6
    )


def test_a_pair_among_four_channels(command):
    both = np.hstack([np.ones((IQ.size, 2)), 256 * CODES.reshape(-1, 2)]).astype("<i2")
    read(command, "x.wav --iq --channel 1", wav(chunk(b"data", both.tobytes()), channels=4))


def packed(codes):
    """Eight codes make a 96-bit number, earliest on top, stored as three words, highest first."""
    numbers = [int("".join(f"{code:012b}" for code in row), 2) for row in codes.reshape(-1, 8)]
    return b"".join(
        (n >> s & 2**32 - 1).to_bytes(4, "little") for n in numbers for s in (64, 32, 0)
    )


AIRSPY = np.random.default_rng(1).integers(1000, 3096, 2400).astype("<u2")


@pytest.mark.parametrize(
    ("arguments", "content"),
    cases(
        ("x.bin --format ru16_le --bits 12", AIRSPY.tobytes()),
        ("x.wav --bits 12", wav(chunk(b"data", AIRSPY.tobytes()), channels=1)),
        ("x.bin --format ru12_packed", packed(AIRSPY)),
    ),
)
@pytest.mark.parametrize("tuning", [[], ["--tune", "11k", "--decimate", "3"]])
def test_airspy_samples(command, arguments, content, tuning):
    Path(arguments.split()[0]).write_bytes(content)
    (AIRSPY / 2048 - 1).astype("<f4").tofile("plain.f32")
    command("convert", "plain.f32", "plain.cf32", "--rate", "48k", *tuning)
    assert command("convert", *arguments.split(), "out.cf32", "--rate=48k", *tuning).stderr == ""
    np.testing.assert_allclose(
        *(np.fromfile(n, "<f4") for n in ("out.cf32", "plain.cf32")), atol=1e-6
    )


@pytest.mark.parametrize(
    ("options", "values", "warning"),
    cases(
        ("--format ru16_le", AIRSPY, "give --bits 12"),
        ("--format ri16_le", AIRSPY, "give --bits 12"),
        ("--format ru16_le", AIRSPY + 4000, "do not fill"),
        ("--format ri16_le --bits 8", AIRSPY, "past full scale"),
        ("--format ri16_le", AIRSPY - 2048, None),
        ("--format ru16_le", AIRSPY + 30720, None),
        ("--format cf32", np.array([1, 2, np.nan, np.inf] * 9, "<f4"), "9 samples are NaN"),
        ("--format cf64", np.array([1, 2, 3, 1e100] * 9, "<f8"), "9 samples are NaN"),
    ),
)
def test_numbers_that_cannot_be_right(command, options, values, warning):
    values.tofile("x.bin")
    stderr = command("convert", "x.bin", "out.cf32", "--rate", "1k", *options.split()).stderr
    assert warning in stderr if warning else stderr == ""


@pytest.mark.parametrize("detached", [False, True])
@pytest.mark.parametrize("options", ["", "--format cf32_le"])
def test_a_file_meta_sink_recording(command, detached, options):
    later = pmt.make_tuple(pmt.from_uint64(int(SECONDS) + 4), pmt.from_double(0.5))
    tags = [(600, "rx_freq", pmt.from_double(14e6)), (900, "rx_time", later)]
    files.record_with_meta_sink("x.dat", detached=detached, tags=tags)
    assert read(command, f"x.dat {options}", output="out.sigmf-data").stderr == ""
    assert segments() == [
        (0, 7.1e6, TIME),
        (600, 14e6, "2024-02-29T12:34:56.2625Z"),
        (900, 14e6, "2024-02-29T12:35:00.5Z"),
    ]


def test_a_file_meta_sink_that_was_killed_or_changed_its_rate(command):
    files.record_with_meta_sink("x.dat", tags=[(800, "rx_rate", pmt.from_double(1e3))])
    before, key, rest = Path("x.dat").read_bytes().rpartition(b"bytes\x0b")
    stderr = read(command, "x.dat", before + key + bytes(8) + rest[8:]).stderr
    assert "not closed" in stderr
    assert "changes its rate" in stderr


def test_an_archive_is_read_in_place(command, tmp_path):
    outside = f"{tmp_path}/escaped"
    members = {f"{outside}.sigmf-meta": META, f"{outside}.sigmf-data": bytes(400)}
    members |= {"../up.sigmf-meta": META, "../up.sigmf-data": INT16}
    os.mkdir("work")
    os.chdir("work")
    read(command, "x.sigmf --recording up", files.tar(members))
    assert {path.name for path in tmp_path.rglob("*")} == {"work", "x.sigmf", "out.cf32"}


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    cases(
        ("x.sigmf", files.tar({"a.sigmf-meta": META, "b.sigmf-meta": META}), "'a', 'b': name one"),
        ("x.sigmf", files.tar({"a.sigmf-meta": META, "a.sigmf-data": "x.sigmf"}), "a link"),
        ("x.sigmf", INT16, "not a whole tar"),
        ("x.sigmf-meta", files.sigmf_meta(dataset="a\0b"), "core:dataset"),
        ("x.sigmf.gz", INT16, "unpack it"),
        ("x.sdriq", b"\1" + files.sdriq(16, 0)[1:], "--format cs16"),
        ("x.wav", b"RIFF\0\0\0\0WAVE" + chunk(b"fmt ", bytes(16)) + DATA, "--format and --rate"),
    ),
)
def test_refusals(command, name, content, cause):
    Path(name).write_bytes(content)
    done = command("convert", name, "out.cf32")
    assert (done.returncode, os.listdir()) == (1, [name])
    assert cause in done.stderr
