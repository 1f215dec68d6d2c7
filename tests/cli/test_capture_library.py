"""`capture.open` and `capture.convert`."""

import pickle
from datetime import datetime, timezone

import numpy as np
import pytest
import soundfile
from gnuradio.halfband import SettingError, capture

CODES = np.random.default_rng(0).integers(0, 4096, (150_000, 2))


def packed(codes):
    """Airspy's: twelve bits each, most significant first, in little-endian words."""
    bits = (codes.reshape(-1, 1) >> np.arange(11, -1, -1)) & 1
    return np.packbits(bits).view(">u4").astype("<u4")


@pytest.fixture(params=["raw", "wav", "flac", "packed", "second channel"])
def stored(request, tmp_path):
    """A capture's path, its options and its values."""
    signed = (CODES - 2048).astype("<i2")
    iq = signed @ [1, 1j] / 32768
    if request.param == "raw":
        signed.tofile(path := tmp_path / "x.cs16")
        return path, {}, iq
    if request.param == "packed":
        packed(CODES).tofile(path := tmp_path / "x.bin")
        return path, {"format": "ru12_packed"}, signed.ravel() / 2048
    path = tmp_path / f"x.{'flac' if request.param == 'flac' else 'wav'}"
    soundfile.write(path, signed, 48000, "PCM_16")
    return (path, {"channel": 1}, iq.imag) if " " in request.param else (path, {"iq": True}, iq)


def test_any_index_gives_those_samples(stored):
    path, options, values = stored
    recording = pickle.loads(pickle.dumps(capture.open(path, **options)))
    assert recording.shape == values.shape
    assert recording.dtype == (np.complex64 if np.iscomplexobj(values) else np.float32)
    s = np.s_
    for index in (
        s[:],
        s[3:11],
        s[70_001:140_003],
        s[-5:],
        s[9:9],
        s[5::7001],
        s[::-3],
        17,
        -1,
        (s[1:4],),
    ):
        np.testing.assert_array_equal(recording[index], values[index])
    np.testing.assert_array_equal(np.asarray(recording), values)
    with pytest.raises(IndexError):
        recording[len(values)]


def test_a_slice_reads_nothing_else(tmp_path):
    with (path := tmp_path / "huge_433.92M_250k.cu8").open("wb") as file:
        file.seek(10**12)
        file.write(bytes([192, 64]))
    recording = capture.open(path)
    assert (recording.rate, recording.frequency, recording.time) == (250e3, 433.92e6, None)
    assert recording[-2:].tolist() == [-1 - 1j, 0.5 - 0.5j]


def test_it_has_the_time_of_its_first_sample(tmp_path):
    np.zeros(8, np.complex64).tofile(
        path := tmp_path / "gqrx_20230102_030405_145000000_48000_fc.raw"
    )
    assert capture.open(path).time == datetime(2023, 1, 2, 3, 4, 5, tzinfo=timezone.utc)


def test_convert_does_what_the_command_does_and_returns_what_it_prints(tmp_path, command):
    (CODES % 256).astype("u1").tofile(source := tmp_path / "x.cu8")
    line = "--rate 240k --tune 30k --out-rate 48k --passband 10k --attenuation 60"
    printed = command("convert", source, tmp_path / "a.cf32", *line.split()).stdout
    options = {"rate": 240e3, "tune": 30e3, "out_rate": 48e3, "passband": 10e3, "attenuation": 60}
    done = capture.convert(source, tmp_path / "b.cf32", **options)
    assert done.path.read_bytes() == (tmp_path / "a.cf32").read_bytes()
    assert (done.samples, done.rate, done.center, done.band) == (30_000, 48e3, 30e3, (20e3, 40e3))
    assert f"{done.delay:g} samples late" in printed


def test_messages_name_keywords_and_not_options(tmp_path):
    soundfile.write(path := tmp_path / "x.wav", np.zeros((10, 2)), 8000)
    with pytest.warns(UserWarning, match=r"\(channel picks one, and iq takes"):
        capture.open(path)
    with pytest.raises(SettingError, match=r"^channel must be from 0 to 1 .*; try channel=1$"):
        capture.open(path, channel=2)
    with pytest.raises(TypeError, match="tun"):
        capture.convert(path, tmp_path / "y.wav", tun=3)
