"""Other projects' tap files, against the model-labelled expected.json."""

import codecs
import json
import re

import numpy as np
import pytest
from gnuradio.halfband import tapfile
from gnuradio.halfband.cli.main import main

RESAVED = {
    "utf-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-le"),
    "utf-32": lambda text: text.encode("utf-32"),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "double spaced": lambda text: text.replace("\n", "\r\r\n"),
    "no last newline": str.rstrip,
    "dos end of file": lambda text: text + "\x1a",
    "indented": lambda text: text.replace("\n", " \n\t"),
    "no-break spaces": lambda text: text.replace(" ", "\u00a0"),
    "minus signs": lambda text: text.replace("-", "\u2212"),
    "en dashes in cp1252": lambda text: text.replace("-", "\u2013").encode("cp1252"),
    "title": lambda text: "Filter 2 of 3 [rev 7], fs = 48000 Hz (80 dB)\n\n" + text,
    "title in latin-1": lambda text: ("Entwurf für 48 kHz\n" + text).encode("latin-1"),
    "title with a number first": lambda text: "80 dB filter\n" + text,
    "comment with digits": lambda text: "# 1, 2, 3\n" + text + "\n# 4, 5\n",
    "upper case": str.upper,
}


@pytest.fixture(scope="module")
def expected(shared_data):
    folder = shared_data / "tapfiles"
    labels = json.loads((folder / "expected.json").read_text())
    assert {path.name for path in folder.iterdir()} == {*labels, "expected.json"}
    return {folder / name: label for name, label in labels.items()}


def check(taps, label):
    def plain(value):
        return [value.real, value.imag] if isinstance(value, complex) else value

    values = [plain(tap) for tap in taps.tolist()]
    middle = len(values) // 2
    assert len(values) == label["ntaps"]
    assert values[:3] == label["first3"]
    if label["centre"] is None:
        assert values[middle - 1 : middle + 1] == label["centre_pair"]
    else:
        assert values[middle] == label["centre"]
        assert type(values[middle]) is type(label["centre"])


def test_every_file_reads_as_labelled(expected, capsys):
    for path, label in expected.items():
        check(tapfile.read(path), label)
        if "rx" in label:
            check(tapfile.read(path, column="rx"), label["rx"])
        assert main(["inspect", str(path), "--json"]) == 0
        assert json.loads(capsys.readouterr().out)["kind"] == label["kind"]


def test_uhd_files_match_the_published_set_tap_for_tap(shared_data):
    sets = json.loads((shared_data / "coefficients.json").read_text())
    published = {entry["name"]: entry["taps"] for entry in sets}
    for name in ("uhd_hb47.coe", "uhd_hb47_missing_comma.coe", "uhd_hbdec1.mif", "uhd_hb63.coe"):
        taps = published["uhd_hb63" if "63" in name else "uhd_hb47"]
        assert tapfile.read(shared_data / "tapfiles" / name).tolist() == taps


@pytest.mark.parametrize("form", RESAVED)
def test_resaved_files_read_the_same(expected, saved, form):
    for path in expected:
        taps = tapfile.read(saved(RESAVED[form](path.read_text())))
        np.testing.assert_array_equal(taps, tapfile.read(path), err_msg=path.name, strict=True)


def test_files_resaved_with_decimal_commas_read_the_same(expected, saved):
    for path in expected:
        text = path.read_text().replace(",", ", " if path.suffix == ".coe" else ";")
        taps = tapfile.read(saved(re.sub(r"(?<=\d)\.(?=\d)", ",", text)))
        np.testing.assert_array_equal(taps, tapfile.read(path), err_msg=path.name, strict=True)
