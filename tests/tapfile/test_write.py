import json
import shutil
import subprocess

import numpy as np
import pytest
from gnuradio.halfband import design, fixed, tapfile

RANDOM = np.random.default_rng(4)
SETS = {
    "integers": [-62, 0, 83009, 131071, 83009, 0, -62],
    "beyond a double": [2**63 - 1, -(2**53) - 1, 1 - 2**63],
    "like binary words": [10000000, 11000001, 10000000],
    "like a count": [3, 1, 2, 1],
    "like a title": [48000, 1, 2, 1],
    "like an index": [0, 1, 2, 3],
    "one tap": [5],
    "zeros": [0, 0, 0],
    "designed": design.halfband(ntaps=47, passband=0.2),
    "whole floats": [1.0, 2.0, 1.0],
    "like thousands": [1.505, 194.0, 1.505],
    "extremes": [5e-324, -0.0, 1.7976931348623157e308, 1e22, 1e-7],
    "any exponent": RANDOM.normal(size=200) * 10.0 ** RANDOM.integers(-300, 300, 200),
    "float32": RANDOM.normal(size=9).astype(np.float32),
    "complex": [1 + 2j, complex(-0.0, -0.0), 1e-300j, -1e22 - 1e-7j, 0.1 + 0j],
    "one complex tap": [1 - 2j],
}
AWKWARD_COMMENTS = [
    "one\n#error broke out\r#error again\u2028#error and again\x85\x0c\x00\udc80\u202e",
    '*/ #error /* """',
    "ends in a backslash \\",
    "a trigraph ??/",
    'synthesis translate_off\n`include "missing.v"\nendmodule',
    "radix=16;\ncoefdata=7,7;\nTaps: 7, 7\nx = {7, 7};\nCONTENT BEGIN\nrestype,fir\nTX 3 GAIN 0",
    "Divide the taps by 2^3.\n7,=1+1\n#N/A",
]
AWKWARD_NAMES = [
    "int",
    "module",
    "class",
    "7 taps",
    "",
    "a;b */ c\n#error",
    "größe",
    "__x",
    "complex",
]


@pytest.mark.parametrize("suffix", [".coe", ".csv", ".txt", ".json", ".h"])
@pytest.mark.parametrize("name", SETS)
def test_round_trips_bit_for_bit(tmp_path, name, suffix):
    path, taps = tmp_path / f"taps{suffix}", np.array(SETS[name])
    if suffix == ".coe" and np.iscomplexobj(taps):
        with pytest.raises(ValueError, match="complex"):
            tapfile.write(path, SETS[name])
        return
    tapfile.write(path, SETS[name])
    expected = taps.astype(float) if taps.dtype == np.float32 else taps
    read = tapfile.read(path)
    assert (read.dtype, read.tobytes()) == (expected.dtype, expected.tobytes())


@pytest.mark.parametrize("suffix", tapfile.SUFFIXES)
@pytest.mark.parametrize("comment", AWKWARD_COMMENTS)
def test_fixed_taps_round_trip_with_their_scale_whatever_the_comment(tmp_path, suffix, comment):
    for taps in (fixed.preset(15), fixed.preset(11).to_hilbert()):
        tapfile.write(tmp_path / f"taps{suffix.upper()}", taps, name=comment, comment=comment)
        contents = tapfile.read_contents(tmp_path / f"taps{suffix.upper()}")
        assert (contents.taps.tolist(), contents.scale) == (taps.integers.tolist(), 2**taps.shift)


@pytest.mark.parametrize("suffix", [".csv", ".h"])
def test_the_longest_filter_round_trips(tmp_path, suffix):
    taps = RANDOM.normal(size=65535)
    tapfile.write(tmp_path / f"taps{suffix}", taps)
    np.testing.assert_array_equal(tapfile.read(tmp_path / f"taps{suffix}"), taps)


def test_other_programs_read_our_files(tmp_path):
    taps = SETS["designed"]
    tapfile.write(tmp_path / "taps.csv", taps, comment="80 dB,=1+1")
    np.testing.assert_array_equal(np.loadtxt(tmp_path / "taps.csv", delimiter=","), taps)
    assert ",=" not in (tmp_path / "taps.csv").read_text()
    tapfile.write(tmp_path / "taps.coe", [1e-5, 2.0])
    assert (tmp_path / "taps.coe").read_text() == "radix=10;\ncoefdata=\n0.00001,\n2.0;\n"
    tapfile.write(tmp_path / "hb3.json", fixed.preset(3), comment="a\nb")
    assert json.loads((tmp_path / "hb3.json").read_text()) == {
        "format": "gr-halfband taps",
        "version": 1,
        "name": "hb3",
        "comment": "a\nb",
        "type": "integer",
        "shift": 2,
        "taps": [1, 2, 1],
    }


@pytest.mark.parametrize("compiler", ["cc -std=c99 -x c", "c++ -std=c++11 -x c++"])
def test_c_headers_compile_and_hold_the_same_bytes(tmp_path, compiler):
    if not shutil.which(compiler.split()[0]):
        pytest.skip(f"needs {compiler.split()[0]}")
    sets = {
        "int": (fixed.preset(15), np.int16),
        "class": (SETS["integers"], np.int32),
        "double": (SETS["beyond a double"], np.int64),
        "main": (SETS["any exponent"], np.float64),
        "struct": (SETS["complex"], np.complex128),
    }
    includes, statements, expected = ["#include <stdio.h>"], [], b""
    for name, (taps, dtype) in sets.items():
        tapfile.write(tmp_path / f"{name}.h", taps, comment="\n".join(AWKWARD_COMMENTS))
        includes += [f'#include "{name}.h"'] * 2
        statements.append(
            f"fwrite({name}_taps, sizeof *{name}_taps, {name.upper()}_NTAPS, stdout);"
        )
        expected += np.array(getattr(taps, "integers", taps), dtype).tobytes()
    for index, name in enumerate(AWKWARD_NAMES):
        tapfile.write(tmp_path / f"awkward{index}.h", [1.0], name=name)
        includes.append(f'#include "awkward{index}.h"')
    source = "\n".join([*includes, "int main(void) {", *statements, "return INT_SHIFT - 10; }\n"])
    (tmp_path / "main.c").write_text(source)
    flags = ["-Wall", "-Wextra", "-pedantic", "-Werror", "main.c", "-o", "main"]
    subprocess.run([*compiler.split(), *flags], cwd=tmp_path, check=True)
    assert subprocess.check_output(tmp_path / "main") == expected


@pytest.mark.skipif(not shutil.which("iverilog"), reason="needs Icarus Verilog")
@pytest.mark.parametrize("name", AWKWARD_NAMES)
def test_verilog_compiles_whatever_the_name_and_comment(tmp_path, name):
    path = tmp_path / "filter.v"
    tapfile.write(path, fixed.preset(7), name=name, comment="\n".join(AWKWARD_COMMENTS))
    command = ["iverilog", "-g2012", "-Wall", "-o", tmp_path / "compiled", path]
    done = subprocess.run(command, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert "// synthesis" not in path.read_text()


@pytest.mark.parametrize(
    ("name", "taps", "message"),
    [
        ("taps.xlsx", [1, 2, 1], r"must end in \.coe"),
        ("taps.csv", [], "flat sequence"),
        ("taps.csv", [[1, 2, 1], [1, 2, 1]], "flat sequence"),
        ("taps.csv", [np.ones(3), np.ones(7)], "flat sequence"),
        ("taps.csv", np.ones(65536), "65,535"),
        ("taps.csv", [1, "2"], "tap 1"),
        ("taps.json", [1, np.inf], "finite"),
        ("taps.coe", [-1, 2**63], "64 bits"),
        ("taps.v", [0.25, 0.5, 0.25], "fixed.quantize"),
        ("taps.v", [1, 4, 6, 4, 1], "half-band"),
    ],
)
def test_a_refused_write_leaves_the_old_file_alone(tmp_path, name, taps, message):
    (tmp_path / name).write_text("old")
    with pytest.raises(ValueError, match=message):
        tapfile.write(tmp_path / name, taps)
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [(name, "old")]
