"""Each method gives the filter that its name promises."""

from fractions import Fraction
from math import prod

import numpy as np
import pytest
import scipy.optimize
import scipy.signal
from design import direct
from gnuradio.halfband import analysis, design
from numpy.testing import assert_allclose, assert_array_equal

METHODS = ["equiripple", "kaiser", "least_squares", "maxflat"]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("ntaps", [3, 7, 35, 259])
def test_structure_is_exact(method, ntaps):
    taps = design.halfband(ntaps=ntaps, passband=0.21, method=method)
    assert (taps.size, taps.dtype) == (ntaps, np.float64)
    assert_array_equal(taps, taps[::-1])
    assert_array_equal(taps[1::2], 0.5 * (np.arange(1, ntaps, 2) == ntaps // 2))
    assert not np.signbit(taps[1::2]).any()


@pytest.mark.parametrize(
    ("ntaps", "passband", "optimum_db"),
    [
        (255, 0.227682, 175.9),
        (1023, 0.245084, 157.3),
        (2047, 0.248189, 120.0),
        (8191, 0.249628, 101.2),
    ],
)
def test_equiripple_where_general_programs_fail(ntaps, passband, optimum_db):
    taps = design.halfband(ntaps=ntaps, passband=passband)
    peak = np.abs(direct.dense_response(taps, 0.5 - passband, 0.5)).max()
    assert -20 * np.log10(peak) == pytest.approx(optimum_db, abs=0.05)


@pytest.mark.parametrize(
    ("ntaps", "passband"),
    [(3, 0.2), (7, 0.004), (35, 0.2499), (103, 0.19), (999, 0.2499), (16383, 0.24965)],
)
def test_equiripple_is_within_a_tenth_of_a_db_of_the_optimum(ntaps, passband):
    # By de la Vallée Poussin's theorem, nothing beats the least of K + 1 alternating peaks.
    taps = design.halfband(ntaps=ntaps, passband=passband)
    peaks = direct.ripple_peaks(direct.dense_response(taps, 0.5 - passband, 0.5))
    assert peaks.size == (ntaps + 1) // 4 + 1
    assert 20 * np.log10(peaks.max() / peaks.min()) < 0.1


def test_equiripple_agrees_with_scipy_where_that_works():
    expected = scipy.signal.remez(47, [0, 0.2, 0.3, 0.5], [1, 0], grid_density=256)
    assert_allclose(design.halfband(ntaps=47, passband=0.2), expected, atol=1e-6)


@pytest.mark.parametrize(("ntaps", "passband"), [(11, 0.05), (15, 0.03), (35, 0.2), (99, 0.23)])
def test_kaiser_is_the_best_kaiser_window(ntaps, passband):
    def windowed(beta):
        return scipy.signal.firwin(ntaps, 0.5, window=("kaiser", beta), scale=False)

    taps = design.halfband(ntaps=ntaps, passband=passband, method="kaiser")
    beta = scipy.optimize.brentq(lambda beta: windowed(beta)[0] - taps[0], 0, 30)
    assert_allclose(taps, windowed(beta), atol=1e-12)
    best = max(direct.stopband_db(windowed(beta), passband) for beta in np.arange(0, 14, 0.04))
    assert direct.stopband_db(taps, passband) > best - 0.02


@pytest.mark.parametrize(("ntaps", "passband"), [(3, 0.24), (19, 0.15), (35, 0.2499), (127, 0.23)])
def test_least_squares_agrees_with_scipy(ntaps, passband):
    expected = scipy.signal.firls(ntaps, [0, passband, 0.5 - passband, 0.5], [1, 1, 0, 0], fs=1)
    taps = design.halfband(ntaps=ntaps, passband=passband, method="least_squares")
    assert_allclose(taps, expected, atol=1e-8)


def test_least_squares_is_optimal_past_the_reach_of_the_normal_equations():
    nodes, weights = np.polynomial.legendre.leggauss(400)
    angles, weights = np.pi * 0.2 * (nodes + 1), np.sqrt(weights)
    cosines = np.cos(np.outer(angles, np.arange(1, 62, 2))) * weights[:, None]
    best = np.linalg.lstsq(cosines, weights, rcond=1e-15)[0]
    ours = 4 * design.halfband(ntaps=123, passband=0.2, method="least_squares")[62::2]
    least = np.linalg.norm(cosines @ best - weights)
    assert least < 1e-8
    assert np.linalg.norm(cosines @ ours - weights) == pytest.approx(least, rel=1e-3)


@pytest.mark.parametrize("ntaps", [3, 7, 11, 43])
def test_maxflat_is_lagrange_interpolation(ntaps):
    points = range(-(ntaps // 2), ntaps // 2 + 1, 2)
    weights = [prod(Fraction(m, m - n) for m in points if m != n) for n in points]
    taps = design.halfband(ntaps=ntaps, method="maxflat")
    assert_allclose(2 * taps[::2], np.array(weights, float), rtol=1e-13)


@pytest.mark.parametrize("method", ["kaiser", "maxflat"])
def test_the_longest_filter_that_a_block_takes(method):
    taps = design.halfband(ntaps=65535, passband=0.24, method=method)
    assert taps.size == 65535
    assert np.abs(np.fft.rfft(taps, 1 << 19)[int(0.26 * (1 << 19)) + 1 :]).max() < 1e-9


@pytest.mark.parametrize("method", METHODS[:3])
@pytest.mark.parametrize(
    ("ntaps", "passband"), [(3, 1e-12), (15, 1e-300), (63, 0.01), (255, 0.1), (2047, 0.2)]
)
def test_overlong_filters_stay_sound(method, ntaps, passband):
    taps = design.halfband(ntaps=ntaps, passband=passband, method=method)
    assert analysis.stopband_attenuation(taps, passband) > 180
    assert np.abs(np.fft.rfft(taps, 16 * ntaps)).max() < 1.05


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("passband", [0.25 - 1e-7, np.nextafter(0.25, 0)])
def test_a_hopeless_transition_gives_the_6_db_that_any_half_band_has(method, passband):
    taps = design.halfband(ntaps=35, passband=passband, method=method)
    assert direct.stopband_db(taps, passband) == pytest.approx(6.02, abs=0.01)


@pytest.mark.parametrize("method", METHODS)
def test_hilbert_is_the_half_band_moved_to_a_quarter_of_the_rate(method):
    halfband = design.halfband(ntaps=31, passband=9000, fs=48000, method=method)
    hilbert = design.hilbert(ntaps=31, edge=3000, fs=48000, method=method)
    assert_allclose(hilbert, 2 * np.sin(np.pi * np.arange(-15, 16) / 2) * halfband, atol=1e-12)
    assert_allclose(design.halfband_from_hilbert(hilbert), halfband, atol=1e-12)
    assert (hilbert[:15:2] < 0).all()


def test_conversion_keeps_scale_and_zero_ends():
    halfband = [0, -1, 0, 8, 14, 8, 0, -1, 0]
    hilbert = design.hilbert_from_halfband(halfband)
    assert_array_equal(hilbert, [0, -2, 0, -16, 0, 16, 0, 2, 0])
    assert_array_equal(design.halfband_from_hilbert(hilbert, center_gain=28), halfband)


@pytest.mark.parametrize("function", [design.halfband, design.hilbert])
def test_a_length_of_4k_plus_1_has_zero_ends(function):
    longer, shorter = (function(ntaps=ntaps, attenuation_db=70) for ntaps in (33, 31))
    assert_array_equal(longer, np.pad(shorter, 1))
