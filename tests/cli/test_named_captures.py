"""What other programs say of a capture in its name, or beside it."""

import json
import shutil
from datetime import datetime
from pathlib import Path

import numpy as np
import pytest
import sigmf
from gnuradio.halfband import capture

FOLDER = Path(__file__).with_name("named_captures")
EXPECTED = json.loads((FOLDER / "expected.json").read_text())


@pytest.mark.parametrize("name", EXPECTED)
def test_each_program_is_understood(name):
    recording, wanted = capture.open(FOLDER / name), EXPECTED[name]
    assert (recording.rate, recording.frequency) == (wanted["rate"], wanted["frequency"])
    assert recording.time == (
        wanted["time"] and datetime.fromisoformat(wanted["time"][:-1] + "+00:00")
    )
    np.testing.assert_allclose(recording[:], np.load(FOLDER / "array.npy"), atol=0.012)


@pytest.mark.parametrize(
    ("name", "rate", "frequency"),
    [
        ("433_92MHz-2_4MSps", 2.4e6, 433.92e6),
        ("rec_01_433MHz_250ksps", 250e3, 433e6),
        ("2024-02-29_12-34-56_433MHz_250ksps", 250e3, 433e6),
        ("pass_1_145M_2400k", 2.4e6, 145e6),
    ],
)
def test_a_name_with_one_reading(tmp_path, name, rate, frequency):
    (path := tmp_path / f"{name}.cu8").write_bytes(bytes(8))
    assert (capture.open(path).rate, capture.open(path).frequency) == (rate, frequency)


@pytest.mark.parametrize("name", ["x_433_92MHz_2_4MSps", "x_1MHz_2MHz_1Msps_2Msps"])
def test_a_name_with_two_readings_gives_nothing(tmp_path, name):
    (path := tmp_path / f"{name}.cu8").write_bytes(bytes(8))
    with pytest.warns(UserWarning, match="two ways"):
        recording = capture.open(path)
    assert (recording.rate, recording.frequency) == (None, None)


def test_old_sigmf_in_capitals_is_written_as_new(tmp_path):
    meta = json.loads((FOLDER / "angel.sigmf-meta").read_text())
    meta["global"] |= {
        "core:extensions": {"signal": "v0.0.1"},
        "sdrangel:os": "Linux",
        "core:sha512": "",
    }
    (tmp_path / "rec.SIGMF-META").write_text(json.dumps(meta))
    shutil.copyfile(FOLDER / "angel.sigmf-data", tmp_path / "rec.SIGMF-DATA")
    capture.convert(tmp_path / "rec.SIGMF-META", tmp_path / "out.sigmf-data", decimate=2)
    written = json.loads((tmp_path / "out.sigmf-meta").read_text())
    sigmf.validate.validate(written)
    assert written["captures"][0].keys() == {"core:sample_start", "core:datetime", "core:frequency"}
    assert {each["name"] for each in written["global"]["core:extensions"]} == {"signal", "sdrangel"}
    assert "sdrangel:rx_bits" not in written["global"]
    assert capture.open(tmp_path / "out.sigmf-meta").rate == 48e3


@pytest.mark.parametrize("dtype", ["<c8", ">c16", "<f4", "<i2"])
def test_an_array_is_read_by_its_header(tmp_path, dtype):
    np.save(tmp_path / "x.npy", x := np.arange(-50, 50).astype(dtype))
    np.testing.assert_array_equal(
        capture.open(tmp_path / "x.npy")[:], x / (32768 if dtype == "<i2" else 1)
    )


@pytest.mark.parametrize(
    ("x", "cause"),
    [(np.zeros((2, 100)), "row for each sample"), (np.array([None]), "holds object")],
)
def test_an_array_that_is_no_capture_is_refused(tmp_path, x, cause):
    np.save(tmp_path / "x.npy", x)
    with pytest.raises(ValueError, match=cause):
        capture.open(tmp_path / "x.npy")


@pytest.mark.parametrize(
    ("start", "kind"), [(b"BLUEEEEIEEEI", "MIDAS Blue"), (b"\x89HDF\r\n\x1a\n", "HDF5")]
)
@pytest.mark.parametrize("options", [[], ["--format", "cf32"]])
def test_a_foreign_container_is_named_and_never_read_raw(tmp_path, command, start, kind, options):
    (path := tmp_path / "x.tmp").write_bytes(start.ljust(4096, b"\0"))
    done = command("convert", path, tmp_path / "out.cf32", *options)
    assert (done.returncode, kind in done.stderr, "--format" in done.stderr) == (1, True, False)
