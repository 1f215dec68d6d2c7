import json

import numpy as np
import pytest
import scipy.signal
from gnuradio.halfband import design, fixed, tapfile

HALFBAND = design.halfband(ntaps=35, passband=0.2)
HILBERT = 2 * np.sin(np.pi / 2 * np.arange(-17, 18)).round() * HALFBAND


@pytest.mark.parametrize("stored", [HALFBAND, HILBERT], ids=["halfband", "hilbert"])
@pytest.mark.parametrize(
    "scale", [1, -1, 2, 0.625, 2**17, -(2**17), 100_000, 1 / abs(HILBERT).max()]
)
def test_any_form_scale_and_sign_loads_at_unit_gain(tmp_path, stored, scale):
    rounded = abs(scale) > 1000
    taps = np.round(stored * scale).astype(int) if rounded else stored * scale
    tapfile.write(tmp_path / "taps.coe", taps)
    tolerance = 2 / abs(scale) if rounded else 1e-6
    for load, expected in ((tapfile.load_halfband, HALFBAND), (tapfile.load_hilbert, HILBERT)):
        loaded = load(tmp_path / "taps.coe")
        np.testing.assert_allclose(loaded, expected, atol=tolerance)
        assert not loaded[expected == 0].any()


@pytest.mark.parametrize(
    "taps",
    [
        design.hilbert(ntaps=3, edge=0.15),
        design.hilbert(ntaps=7, edge=0.01),
        design.hilbert(ntaps=255, edge=0.02),
        design.hilbert(ntaps=19, method="maxflat"),
        design.hilbert(ntaps=31, edge=0.05, method="kaiser"),
        design.ls_hilbert(11),
        fixed.quantize(HILBERT, 8).taps,
    ],
)
def test_hilbert_taps_of_unit_gain_are_left_exactly_as_they_are(tmp_path, taps):
    tapfile.write(tmp_path / "taps.csv", taps)
    np.testing.assert_array_equal(tapfile.load_hilbert(tmp_path / "taps.csv"), taps)


def test_published_sets_load_with_unit_gain_and_our_sign(shared_data, tmp_path):
    for entry in json.loads((shared_data / "coefficients.json").read_text()):
        tapfile.write(tmp_path / "taps.h", entry["taps"])
        if entry["name"] in ("ad9361_rx_hb3", "ua3reo_rx_hilbert256"):
            with pytest.raises(ValueError, match=r"zero at even|odd length"):
                tapfile.load_hilbert(tmp_path / "taps.h")
            continue
        taps = tapfile.load_hilbert(tmp_path / "taps.h")
        _, (response,) = scipy.signal.freqz(taps, worN=[np.pi / 2])
        assert response * 1j ** (taps.size // 2) == pytest.approx(-1j, abs=0.02), entry["name"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1 4 6 4 1", "tap 0 is 1"),
        ("1 3 3 1", "odd length"),
        ("-1 2 -1", "high-pass"),
        ("0 0 0", "largest tap is 0"),
        ("1 2+1j 1", "real"),
        ("-1 0 -1 0 1 0 1", "gain at fs/4"),
        ("1e308 1.7e308 1e308", "largest tap"),
    ],
)
@pytest.mark.parametrize("load", [tapfile.load_halfband, tapfile.load_hilbert])
def test_other_filters_are_refused_by_name(saved, load, text, message):
    with pytest.raises(ValueError, match=f"taps: .*{message}"):
        load(saved(text))
