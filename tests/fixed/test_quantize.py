import numpy as np
import pytest
import scipy.signal
from gnuradio.halfband import design, fixed


def test_robertsons_19_tap_half_band_and_its_hilbert_form():
    rounded = fixed.quantize(design.halfband(ntaps=19, passband=0.15), 11, passband=0.15)
    assert rounded.integers[:10].tolist() == [4, 0, -21, 0, 64, 0, -170, 0, 634, 1024]
    assert (rounded.hilbert[:11] * 1024).tolist() == [-4, 0, -21, 0, -64, 0, -170, 0, -634, 0, 634]
    assert rounded.attenuation_db + rounded.rounding_loss_db == pytest.approx(70.51, abs=0.005)
    _, stopband = scipy.signal.freqz(rounded.taps, worN=np.linspace(0.35, 0.5, 20001), fs=1)
    assert rounded.attenuation_db == pytest.approx(-20 * np.log10(abs(stopband).max()), abs=1e-4)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("band", [{}, {"edge": 0.05}, {"edge": 2400, "fs": 48000}])
def test_robertsons_35_tap_hilbert_transformer(band, sign):
    rounded = fixed.quantize(sign * design.hilbert(ntaps=35, edge=0.05), 12, **band)
    published = [-9, -23, -47, -88, -152, -255, -431, -812, -2588]
    assert (sign * rounded.integers[:17:2]).tolist() == published
    assert rounded.analytic_arguments[1:] == (4096, 12)
    assert rounded.attenuation_db == pytest.approx(61.0, abs=0.05)
    assert rounded.attenuation_db + rounded.rounding_loss_db == pytest.approx(63.39, abs=0.02)


def test_remez_residue_becomes_exact_zeros():
    taps = design.halfband(ntaps=15, passband=0.15)
    taps[[1, 13]] = 5e-5
    assert fixed.quantize(taps, 20).integers[[1, 13]].tolist() == [0, 0]


def test_halves_round_away_from_zero_and_nothing_else_does():
    taps = [0.5, -0.5, 1.5, 2.5, np.nextafter(0.5, 0), 2.0**52 + 1]
    assert fixed.quantize(taps, 0).integers.tolist() == [1, -1, 2, 3, 0, 2**52 + 1]


def test_a_filter_without_ripple_is_measured_only_over_a_given_band():
    lagrange = np.array([-1, 0, 9, 16, 9, 0, -1]) / 32
    assert fixed.quantize(lagrange, 5).attenuation_db is None
    assert fixed.quantize(lagrange, 5, passband=0.1).rounding_loss_db == 0


@pytest.mark.parametrize(
    ("taps", "bits", "band", "message"),
    [
        ([0.25, 0.5, 0.25], 0, {}, "rounds away"),
        ([0.25, 0.5, 0.25], -1, {}, "fraction_bits"),
        ([0.25, 0.5, 0.25], 63, {}, "fraction_bits"),
        ([0.25, 0.5, 0.25], 8.5, {}, "fraction_bits"),
        ([0.25, 0.5, 0.25], 8, {"passband": 0.3}, "passband"),
        ([0.25, 0.5, 0.25], 8, {"passband": 0.1, "edge": 0.1}, "not both"),
        ([0.3, 0.5, 0.25], 8, {"passband": 0.1}, "half-band"),
        ([1e300, 1, 2], 8, {}, "overflows"),
        ([1, np.nan, 1], 8, {}, "finite"),
        ([1j, 1, 1], 8, {}, "real"),
    ],
)
def test_bad_requests_name_their_cause(taps, bits, band, message):
    with pytest.raises(ValueError, match=message):
        fixed.quantize(taps, bits, **band)
