"""Track files, as people save them."""

import numpy as np
import pytest
from gnuradio.halfband import tapfile

TIMES, SHIFTS = [0, 1.5, 3], [1200, 0, -1200.5]


@pytest.mark.parametrize(
    "text",
    [
        "0 1200\n1.5 0\n3 -1200.5",
        "0.000\t1200.000\r\n1.500\t0.000\r\n3.000\t-1200.500\r\n\r\n",
        "time,shift\n0,1200\n1.5,0\n3,-1200.5\n",
        "# A pass\n0, 1200 # rising\n\n1.5, 0\n3, -1.2005e3\n",
        "Zeit;Doppler\n0;1200\n1,5;0\n3;-1200,5\n",
        '"Time (s)","Doppler (Hz)"\n"0","1200"\n"1.5","0"\n"3","\u22121200.5"\n',
        "doppler_khz,time_ms\n1.2,0\n0,1500\n-1.2005,3000\n",
        "# shift [kHz] time [s]\n1.2 0\n0 1.5\n-1.2005 3\n",
        ",time,elevation,shift\n0,0,10,1200\n1,1.5,80,0\n2,3,10,-1200.5\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_track_reads_however_it_was_saved(tmp_path, text, encoding):
    (path := tmp_path / "pass.txt").write_bytes(text.encode(encoding))
    np.testing.assert_allclose(tapfile.read_track(path), [TIMES, SHIFTS])


def test_a_lone_comma_parts_whole_numbers(tmp_path):
    (path := tmp_path / "pass.csv").write_text("1,500\n2,250\n")
    np.testing.assert_array_equal(tapfile.read_track(path), [[1, 2], [500, 250]])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "found no track"),
        ("0 1\n2 3\n1 4\n", "line 3.*earlier time"),
        ("0 1\n1 nan\n2 3\n", "line 2.*not a number"),
        ("0 1\n1\n2 3\n", "line 2.*a time and a shift"),
        ("0 1 2\n1 2 3\n", "3 values.*head them"),
        ("time,shift\nabout 0,1\n1,2\n2,3\n", "line 2.*no time and shift"),
        ("0 1\n1 2j\n", "line 2"),
        pytest.param("0 1\n" * 1_100_000, "1,000,000 points", id="long"),
    ],
)
def test_a_damaged_track_is_refused(tmp_path, text, cause):
    (path := tmp_path / "pass.txt").write_text(text)
    with pytest.raises(ValueError, match=cause):
        tapfile.read_track(path)
