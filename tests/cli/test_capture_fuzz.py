"""A damaged header ends in samples or in a one-line refusal, in little time and memory."""

import random
import warnings
import zlib

import capture_files as files
import pytest
from capture_files import AUXI, INT16, LIST, chunk, wav
from cli.caps import capped
from gnuradio.halfband.capture._description import WHOLE
from gnuradio.halfband.capture._readers.choose import read_capture

ROUNDS = 150
EXTREMES = [
    b"\0" * 8,
    b"\xff" * 8,
    b"\xff\xff\xff\x7f",
    b"\x7f\xf0\0\0\0\0\0\0",
    b"\x7f\xf8",
    b"\x80",
]


def damaged(original, rng):
    data = bytearray(original)
    for _ in range(rng.randint(1, 3)):
        at = rng.randrange(min(len(data), rng.choice([64, 400, len(data)])) or 1)
        new = rng.choice([rng.randbytes(1), rng.randbytes(4), rng.choice(EXTREMES)])
        data[at : at + rng.choice([len(new)] * 6 + [0, len(data)])] = new
    return data


def with_its_checksum(data):
    """Or no damaged header would get as far as its fields."""
    return data[:28] + zlib.crc32(data[:28]).to_bytes(4, "little") + data[32:]


def with_tar_checksums(data):
    for start in range(0, len(data) - 511, 512):
        if data[start + 257 : start + 262] == b"ustar":
            data[start + 148 : start + 156] = b" " * 8
            data[start + 148 : start + 155] = b"%06o\0" % sum(data[start : start + 512])
    return data


def meta_sink(path):
    files.record_with_meta_sink(
        path.with_suffix("") if path.suffix else path, detached=bool(path.suffix)
    )
    return path.read_bytes()


ARCHIVE = {"r.sigmf-meta": files.sigmf_meta(), "r.sigmf-data": INT16[:400]}
SEEDS = {
    "auxi.wav": (lambda _: wav(AUXI, chunk(b"data", INT16[:40]), LIST), bytes),
    "rf64.wav": (lambda _: files.rf64(len(INT16), LIST), bytes),
    "kiwi.wav": (lambda _: files.kiwi(), bytes),
    "x.w64": (lambda _: files.sound("W64"), bytes),
    "x.sdriq": (lambda _: files.sdriq(24, 1709210096250), with_its_checksum),
    "x.sigmf": (lambda _: files.tar(ARCHIVE)[:4096], with_tar_checksums),
    "inline": (meta_sink, bytes),
    "detached.hdr": (meta_sink, bytes),
}


@pytest.mark.parametrize("name", SEEDS)
def test_damage_to_a_header(tmp_path, name):
    path, (make, mend), rng = tmp_path / name, SEEDS[name], random.Random(name)
    original, refusals = make(path), []
    path.write_bytes(original)
    read_capture(path, None)  # So that its libraries load before memory is capped.
    for _ in range(ROUNDS):
        path.write_bytes(mend(damaged(original, rng)))
        with capped(cpu_seconds=5, more_mib=200), warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)
            try:
                capture = read_capture(path, None)
                frames = sum(map(len, capture.chunks(WHOLE))) if capture.frames else 0
            except ValueError as error:
                refusals.append(str(error))
            else:
                assert frames == capture.frames
    assert 0 < len(refusals) < ROUNDS
    assert [text for text in refusals if not text.startswith(str(tmp_path))] == []
