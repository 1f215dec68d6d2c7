"""The values of the four articles, with their errata corrected."""

import subprocess
import sys

import numpy as np
import pytest
import scipy.optimize
from design import direct
from gnuradio.halfband import analysis, design
from gnuradio.halfband.design._sideband import sampled_lowpass
from numpy.testing import assert_allclose, assert_array_equal

HALFBAND_19 = [4, 0, -21, 0, 64, 0, -170, 0, 634, 1024, 634, 0, -170, 0, 64, 0, -21, 0, 4]
HILBERT_35_SIDE = [-9, 0, -23, 0, -47, 0, -88, 0, -152, 0, -255, 0, -431, 0, -812, 0, -2588]


def odd_symmetric(side):
    return np.r_[side, 0, -np.array(side)[::-1]]


def test_robertson_19_taps():
    taps = design.halfband(ntaps=19, passband=0.15)
    assert_array_equal(np.round(2048 * taps), HALFBAND_19)
    assert analysis.stopband_attenuation(taps, 0.15) == pytest.approx(70.51, abs=0.005)
    hilbert = design.hilbert_from_halfband(np.array(HALFBAND_19) / 2048)
    assert_array_equal(1024 * hilbert, odd_symmetric([-4, 0, -21, 0, -64, 0, -170, 0, -634]))


def test_robertson_35_taps():
    taps = design.hilbert(ntaps=35, edge=0.05)
    assert_array_equal(np.round(4096 * taps), odd_symmetric(HILBERT_35_SIDE))
    assert analysis.worst_image_attenuation(taps, 0.05) == pytest.approx(63.39, abs=0.005)


def test_robertson_35_taps_rounded():
    taps = odd_symmetric(HILBERT_35_SIDE) / 4096
    assert analysis.image_attenuation(taps, 0.05) == pytest.approx(64.0, abs=0.05)
    assert analysis.worst_image_attenuation(taps, 0.05) == pytest.approx(61.0, abs=0.05)
    assert 0.007 < analysis.hilbert_ripple(taps, 0.05) <= 0.008
    branch = np.abs(analysis.response(taps, np.linspace(0.05, 0.45, 4001)))
    assert 0.015 < np.abs(20 * np.log10(branch)).max() <= 0.016


@pytest.mark.parametrize(
    ("half", "scale", "hilbert_side", "hilbert_scale", "center_gain", "band", "tolerance"),
    [
        ([1, 2], 4, [-1], 2, 1, 2 * np.arccos(1 - 2 / (1 + 10**2.5)) / (2 * np.pi), 1e-9),
        ([-1, 0, 8, 14], 32, [-1, 0, -8], 16, 7 / 8, 0.157, 5e-4),
        ([8, 0, -40, 0, 192, 319], 1024, [-1, 0, -5, 0, -24], 64, 639 / 1024, 0.24, 5e-3),
        (
            [-3, 0, 15, 0, -48, 0, 194, 316],
            1024,
            [-3, 0, -15, 0, -48, 0, -194],
            512,
            632 / 1024,
            0.298,
            5e-4,
        ),
    ],
)
def test_robertson_multiplierless(
    half, scale, hilbert_side, hilbert_scale, center_gain, band, tolerance
):
    taps = np.r_[half, half[-2::-1]] / scale
    hilbert = design.hilbert_from_halfband(taps)
    assert_array_equal(hilbert * hilbert_scale, odd_symmetric(hilbert_side))
    assert analysis.response(taps, 0.0) == pytest.approx(center_gain)
    assert analysis.image_bandwidth(hilbert, 50, center_gain) == pytest.approx(band, abs=tolerance)


def test_robertson_15_taps_hold_50_db():
    taps = [-3, 0, 15, 0, -48, 0, 194, 316, 194, 0, -48, 0, 15, 0, -3]
    assert analysis.stopband_attenuation(taps, 0.149) == pytest.approx(50.1, abs=0.05)


def test_best_centre_gain_of_an_equiripple_design_is_1():
    taps = design.hilbert(ntaps=35, edge=0.05)
    gain_at_quarter = abs(analysis.response(taps, 0.25))
    at_1 = analysis.worst_image_attenuation(taps, 0.05)
    assert analysis.worst_image_attenuation(taps, 0.05, gain_at_quarter) < at_1 - 5.9
    for gain in (0.9999, 1.0001):
        assert analysis.worst_image_attenuation(taps, 0.05, gain) < at_1


@pytest.mark.parametrize(
    ("function", "times_pi"),
    [
        (design.ls_differentiator, [4 / 25, -4 / 9, 4, -4, 4 / 9, -4 / 25]),
        (design.ls_hilbert, [-2 / 5, 0, -2 / 3, 0, -2, 0, 2, 0, 2 / 3, 0, 2 / 5]),
        (design.ls_hilbert, [-2 / 5, -2 / 3, -2, 2, 2 / 3, 2 / 5]),
        (
            design.differentiating_hilbert,
            [-2 / 25, 0, -2 / 9, 0, -2, np.pi**2 / 2, -2, 0, -2 / 9, 0, -2 / 25],
        ),
    ],
)
def test_mollova_table(function, times_pi):
    assert_allclose(np.pi * function(len(times_pi)), times_pi, rtol=1e-14)


@pytest.mark.parametrize(("ntaps", "edge_over_pi"), [(7, 0.8894), (59, 0.9851), (191, 0.9953)])
def test_mollova_band_edges(ntaps, edge_over_pi):
    taps = design.ls_hilbert(ntaps)
    edge = scipy.optimize.brentq(
        lambda f: abs(analysis.response(taps, f)) - 0.8, 0.5 - 1 / (ntaps + 1), 0.5
    )
    assert 2 * edge == pytest.approx(edge_over_pi, abs=1e-4)


@pytest.mark.parametrize("ntaps", [50, 59, 191, 1023])
def test_mollova_overshoots_by_18_percent(ntaps):
    gain = np.abs(np.fft.rfft(design.ls_hilbert(ntaps), 1 << 16))
    assert gain.max() == pytest.approx(1.18, abs=0.005)


def test_smith_window_method():
    taps = design.sideband(257, 530, fs=22050, beta=8, gain=1)
    assert_allclose(taps[128:131], [0.45790266, 0.31542370j, -0.04155299], atol=5e-9)
    assert direct.negative_db(taps) == pytest.approx(-98.7, abs=0.05)
    edge_gain = abs(analysis.response(taps, 530, fs=22050))
    assert 20 * np.log10(edge_gain) == pytest.approx(-2.4, abs=0.05)


@pytest.mark.parametrize(("bins", "aliasing"), [(4096, 1.693e-4), (2048, 4.8300e-4)])
def test_smith_time_aliasing(bins, aliasing):
    # Asked for as many taps as bins, and one more for a centre, this is the whole transform.
    impulse = np.fft.ifftshift(sampled_lowpass(bins + 1, 530 / 22050, bins))
    middle = impulse[bins // 2 - bins // 32 - 1 : bins // 2 + bins // 32]
    assert np.linalg.norm(middle) / np.linalg.norm(impulse) == pytest.approx(aliasing, abs=5e-8)


def test_smith_equiripple():
    def stop_band(edge):
        return direct.negative_db(design.sideband(257, edge, fs=22050, method="equiripple", gain=1))

    # The article moves its 530 Hz edge to bin 96 of 4096, which narrows the transition.
    assert stop_band(96 * 22050 / 4096) == pytest.approx(-109, abs=0.6)
    assert stop_band(530) < -109


@pytest.mark.parametrize(("attenuation_db", "ntaps"), [(60, 35), (80, 47), (100, 63)])
def test_shortest_lengths(attenuation_db, ntaps):
    assert design.halfband(passband=0.2, attenuation_db=attenuation_db).size == ntaps


@pytest.mark.parametrize(
    ("ntaps", "hamming_db", "kaiser_db", "equiripple_db"),
    [(35, 49.1, 56.8, 63.4), (65, 53.7, 98.8, 104.6)],
)
def test_against_the_stock_hilbert_taps(ntaps, hamming_db, kaiser_db, equiripple_db):
    firdes = pytest.importorskip("gnuradio.filter").firdes
    window = pytest.importorskip("gnuradio.fft").window

    def worst(taps):
        return analysis.worst_image_attenuation(taps, 0.05)

    assert worst(firdes.hilbert(ntaps, window.WIN_HAMMING)) == pytest.approx(hamming_db, abs=0.1)
    betas = np.arange(4, 12, 0.25)
    best_kaiser = max(worst(firdes.hilbert(ntaps, window.WIN_KAISER, beta)) for beta in betas)
    assert best_kaiser == pytest.approx(kaiser_db, abs=0.1)
    assert worst(design.hilbert(ntaps=ntaps, edge=0.05)) == pytest.approx(equiripple_db, abs=0.05)


def test_the_example_recomputes_the_articles(repository, tmp_path):
    script = repository / "examples" / "articles.py"
    done = subprocess.run([sys.executable, script, tmp_path], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    for figure in ("70.51 dB", "64.0 dB", "0.298 fs", "0.8894π", "-98.7 dB", "1.693"):
        assert figure in done.stdout
    assert len(list(tmp_path.glob("*.png"))) == 6
