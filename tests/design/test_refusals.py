"""Each refusal names its cause, and every setting that it offers really works."""

import ast
import re

import numpy as np
import pytest
from gnuradio.halfband import design
from gnuradio.halfband.design._minimax import remez

pytestmark = pytest.mark.filterwarnings("ignore:.*float32", "ignore:.*hold images only")

SEVEN = np.array([-1, 0, 8, 14, 8, 0, -1]) / 32


@pytest.mark.parametrize(
    ("function", "arguments", "cause"),
    [
        (design.halfband, {"passband": 0.25, "attenuation_db": 60}, "below fs/4 = 0.25, got 0.25"),
        (design.halfband, {"passband": 0, "ntaps": 11}, "above 0"),
        (design.halfband, {"passband": 9600, "ntaps": 11}, "give fs"),
        (design.hilbert, {"edge": 13e3, "ntaps": 11, "fs": 48e3}, "below fs/4 = 12000"),
        (design.halfband, {"passband": 0.2, "attenuation_db": 200}, "at most 180"),
        (design.halfband, {"passband": 0.2, "attenuation_db": -60}, "positive"),
        (design.halfband, {"passband": 0.2, "ntaps": 32}, "odd"),
        (design.hilbert, {"edge": 0.2, "ntaps": 34}, "ls_hilbert"),
        (design.halfband, {"passband": 0.2, "ntaps": 1}, "3 to 16383"),
        (design.halfband, {"passband": 0.2, "ntaps": 16387}, "3 to 16383"),
        (design.halfband, {"ntaps": 10**9, "method": "maxflat"}, "3 to 65535"),
        (design.halfband, {"passband": 0.2, "attenuation_db": 80, "ntaps": 35}, "reaches 63.3"),
        (design.hilbert, {"edge": 300, "attenuation_db": 50, "ntaps": 65, "fs": 48e3}, "reaches"),
        (design.hilbert, {"edge": 1e-3, "attenuation_db": 90, "ntaps": 1203}, "reaches"),
        (
            design.halfband,
            {"passband": 0.02, "attenuation_db": 170, "ntaps": 11, "method": "kaiser"},
            "reaches",
        ),
        (
            design.halfband,
            {"passband": 0.2, "attenuation_db": 60, "ntaps": 35, "method": "maxflat"},
            "reaches",
        ),
        (design.hilbert, {"edge": 5, "attenuation_db": 100, "fs": 48e3}, "stops at 16383"),
        (
            design.halfband,
            {"passband": 0.249, "attenuation_db": 60, "method": "maxflat"},
            "stops at",
        ),
        (design.cascade, {"factor": 12, "passband": 0.01, "attenuation_db": 60}, "power of two"),
        (design.cascade, {"factor": 1, "passband": 0.01, "attenuation_db": 60}, "power of two"),
        (design.cascade, {"factor": 2**17, "passband": 1e-6, "attenuation_db": 20}, "16 stages"),
        (
            design.cascade,
            {"factor": 8, "passband": 3e3, "attenuation_db": 60, "fs": 48e3},
            "fs/16 = 3000",
        ),
        (
            design.cascade,
            {"factor": 8, "passband": 0.04, "attenuation_db": 80, "first_stages": [SEVEN]},
            r"first_stages\[0\]",
        ),
        (
            design.cascade,
            {"factor": 16, "passband": 0.03, "attenuation_db": 80, "first_stages": [[1, 2, 1]] * 3},
            r"first_stages\[0\]",
        ),
        (design.ls_differentiator, {"ntaps": 7}, "even length"),
        (design.ls_hilbert, {"ntaps": 9}, "4K - 1"),
        (design.ls_hilbert, {"ntaps": 70000}, "65535"),
        (design.differentiating_hilbert, {"ntaps": 8}, "4K - 1"),
        (design.sideband, {"ntaps": 2, "edge": 0.1}, "3 to 65535"),
        (design.sideband, {"ntaps": 65, "edge": 0.1, "beta": -1}, "beta"),
        (
            design.sideband,
            {"ntaps": 65, "edge": 0.1, "method": "equiripple", "weight": 0},
            "weight",
        ),
    ],
)
def test_every_offered_setting_works(function, arguments, cause):
    with pytest.raises(ValueError, match=cause) as refusal:
        function(**arguments)
    offers = re.findall(r"(\w+)=([^\s,]+)", str(refusal.value).split("; try ")[1])
    assert offers
    for name, value in offers:
        assert len(function(**{**arguments, name: ast.literal_eval(value)})) > 0


def test_a_contradiction_names_the_shortest_length():
    with pytest.raises(ValueError, match="try ntaps=47 or"):
        design.halfband(passband=0.2, attenuation_db=80, ntaps=35)


def test_a_cascade_past_the_length_limit_names_the_stage_and_a_band_below_its_own():
    with pytest.raises(ValueError, match=r"stage 3.*16383; try passband=29\d\d\.\d+ "):
        design.cascade(8, passband=2999.99, attenuation_db=100, fs=48e3)


@pytest.mark.parametrize(
    "bad", [np.nan, np.inf, True, np.True_, "0.2", 1j, [0.2], pytest.param(10**400, id="huge")]
)
@pytest.mark.parametrize(
    ("function", "arguments"),
    [
        (
            design.halfband,
            {"passband": 0.2, "attenuation_db": 60, "ntaps": 35, "fs": 1, "method": "kaiser"},
        ),
        (design.hilbert, {"edge": 0.05, "attenuation_db": 60}),
        (
            design.cascade,
            {"factor": 4, "passband": 0.1, "attenuation_db": 60, "fs": 1, "first_stages": []},
        ),
        (
            design.sideband,
            {
                "ntaps": 65,
                "edge": 0.1,
                "fs": 1,
                "beta": 8,
                "weight": 1,
                "gain": 1,
                "method": "kaiser",
            },
        ),
        (design.ls_hilbert, {"ntaps": 7}),
    ],
)
def test_what_is_not_a_number_is_refused_by_name(function, arguments, bad):
    for name in arguments:
        with pytest.raises(ValueError, match=name):
            function(**{**arguments, name: bad})


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: design.halfband(), "give two of passband.*got none"),
        (lambda: design.hilbert(ntaps=35), "give two of edge.*only ntaps"),
        (lambda: design.halfband(passband=0.2, method="maxflat"), "only passband"),
        (lambda: design.halfband(passband=0.2, ntaps=35.5), "whole number"),
        (lambda: design.halfband(passband=0.2, ntaps=35, fs=-1), "fs must be above 0"),
        (lambda: design.halfband(passband=0.2, ntaps=35, method="remez"), "'equiripple'"),
        (lambda: design.hilbert_from_halfband([-1, 0, 1]), "halfband_from_hilbert"),
        (lambda: design.halfband_from_hilbert([1, 2, 1]), "hilbert_from_halfband"),
        (lambda: design.halfband_from_hilbert([-1, 0, 1], 0), "center_gain"),
        (lambda: design.sideband_from_hilbert([1, 2, 1]), "hilbert_from_halfband"),
        (lambda: design.sideband_from_hilbert([1, 2, 2, 1]), "antisymmetric"),
        (lambda: design.sideband_from_hilbert([0, 0]), "all zero"),
        (
            lambda: design.cascade(2, passband=0.1, attenuation_db=9, first_stages=[SEVEN]),
            "leave the last stage",
        ),
        (
            lambda: design.cascade(4, passband=0.1, attenuation_db=9, first_stages=[[-1, 2, -1]]),
            "not a low-pass",
        ),
    ],
)
def test_other_mistakes_name_their_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


def test_a_near_miss_does_not_read_as_the_level_asked_for():
    # Three taps at best leave a ripple of tan²(π · passband) / 2: here 59.999 dB.
    passband = np.arctan(np.sqrt(2 * 10 ** (-59.999 / 20))) / np.pi
    with pytest.raises(ValueError, match=r"reaches 59\.99 dB in this band, not 60 dB"):
        design.halfband(passband=passband, attenuation_db=60, ntaps=3)


@pytest.mark.filterwarnings("error")
def test_an_exchange_that_diverges_refuses_without_numpys_warnings():
    bands = [remez.Band(0, 0.1, gain=1.0), remez.Band(0.2, 0.5, gain=0.0)]
    with pytest.raises(ValueError, match="did not converge; method='kaiser'"):
        remez.minimax(401, bands, np.r_[0, np.linspace(0.45, 0.5, 201)])
