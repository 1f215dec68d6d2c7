"""Robertson's 2023 table, and signed digits."""

import itertools

import numpy as np
import pytest
from gnuradio.halfband import analysis, fixed

# Taps: half-band and its divisor, Hilbert and its divisor, centre gain, output gain.
TABLE = {
    3: ([1, 2, 1], 4, [-1, 0, 1], 2, 1, 1),
    7: ([-1, 0, 8, 14, 8, 0, -1], 32, [-1, 0, -8, 0, 8, 0, 1], 16, 7 / 8, 9 / 8),
    11: (
        [8, 0, -40, 0, 192, 319, 192, 0, -40, 0, 8],
        1024,
        [-1, 0, -5, 0, -24, 0, 24, 0, 5, 0, 1],
        64,
        639 / 1024,
        3 / 2,
    ),
    15: (
        [-3, 0, 15, 0, -48, 0, 194, 316, 194, 0, -48, 0, 15, 0, -3],
        1024,
        [-3, 0, -15, 0, -48, 0, -194, 0, 194, 0, 48, 0, 15, 0, 3],
        512,
        632 / 1024,
        3 / 2,
    ),
}


@pytest.mark.parametrize("ntaps", TABLE)
def test_presets_reproduce_the_published_table(ntaps):
    halfband, divisor, hilbert, hilbert_divisor, center_gain, output_gain = TABLE[ntaps]
    taps = fixed.preset(ntaps)
    assert (taps.integers.tolist(), 2**taps.shift) == (halfband, divisor)
    assert (taps.taps * divisor).tolist() == halfband
    for form in (taps, taps.to_hilbert()):
        assert (form.hilbert * hilbert_divisor).tolist() == hilbert
        assert (form.center_gain, form.output_gain) == (center_gain, output_gain)
        integers, center, shift = form.analytic_arguments
        assert (integers * hilbert_divisor / 2**shift).tolist() == hilbert
        assert center / 2**shift == center_gain


@pytest.mark.parametrize(
    ("ntaps", "band", "places"), [(7, 0.157, 3), (11, 0.24, 2), (15, 0.298, 3)]
)
def test_presets_hold_50_db_over_their_bands(ntaps, band, places):
    taps = fixed.preset(ntaps)
    assert round(analysis.image_bandwidth(taps.hilbert, 50, taps.center_gain), places) == band


def test_the_15_tap_set_has_12_digits_and_50_db():
    taps = fixed.preset(15)
    assert taps.signed_digits == 12
    assert round(analysis.stopband_attenuation(taps, 0.149), 1) == 50.1


def test_coefficients_print_as_in_the_articles_equation_14():
    assert str(fixed.preset(11)).splitlines() == [
        "h[0] = 8/1024 = 2^-7",
        "h[2] = -40/1024 = -2^-5 - 2^-7",
        "h[4] = 192/1024 = 2^-2 - 2^-4",
        "h[5] = 319/1024 = 2^-2 + 2^-4 - 2^-10",
    ]


@pytest.mark.parametrize("ntaps", [0, 5, 19, "7", None, [7]])
def test_other_lengths_are_refused(ntaps):
    with pytest.raises(ValueError, match="3, 7, 11 or 15"):
        fixed.preset(ntaps)


def test_signed_digits_are_exact_sparse_and_fewest():
    powers = [sign << exponent for exponent in range(11) for sign in (1, -1)]
    fewest = {}
    for count in range(6):
        for terms in itertools.combinations(powers, count):
            fewest.setdefault(sum(terms), count)
    for value in range(-600, 601):
        digits = fixed.csd(value)
        assert sum(sign << exponent for sign, exponent in digits) == value
        assert all(a[1] - b[1] >= 2 for a, b in itertools.pairwise(digits))
        assert len(digits) == fewest[value]


def test_large_integers_never_pass_through_float():
    assert fixed.csd(2**100 + 1) == [(1, 100), (1, 0)]
    odd = 2**60 + 1
    assert fixed.from_integers([odd, 2 * odd, odd]).integers.tolist() == [odd, 2 * odd, odd]


@pytest.mark.parametrize(
    ("integers", "kind", "shift", "digits", "bits"),
    [
        ([-10690, 0, 75809, 131072, 75809, 0, -10690], fixed.FixedHalfband, 18, 11, 19),
        ([-1, 0, -9, 0, 9, 0, 1], fixed.FixedHilbert, 4, 3, 5),
        ([1, 4, 6, 4, 1], fixed.FixedTaps, 4, 4, 4),
        ([-8, 3, 1], fixed.FixedTaps, 3, 4, 4),
    ],
)
def test_integers_are_classified_and_counted(integers, kind, shift, digits, bits):
    taps = fixed.from_integers(integers)
    assert (type(taps), taps.shift, taps.signed_digits, taps.word_bits) == (
        kind,
        shift,
        digits,
        bits,
    )


@pytest.mark.parametrize("integers", [[], [0, 0], [1, 2.5, 1], [2**63], 7, "121", np.eye(3)])
def test_what_is_not_integer_taps_is_refused(integers):
    with pytest.raises(ValueError, match=r"integer|at most"):
        fixed.from_integers(integers)
