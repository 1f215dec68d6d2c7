"""Over random specifications, each design meets its own and nothing shorter does."""

import numpy as np
import pytest
from design import direct
from gnuradio.halfband import analysis, design

METHODS = ["equiripple", "kaiser", "least_squares", "maxflat"]
KINDS = {
    "halfband": (design.halfband, "passband", direct.stopband_db),
    "hilbert": (design.hilbert, "edge", direct.image_db),
}
# What the brute-force grid can miss of a peak.
GRID_DB = 0.01


def specifications(seed, count, kind, method):
    random = np.random.default_rng(seed)
    narrowest = 0.04 if method == "maxflat" else 0.008
    for _ in range(count):
        transition = np.exp(random.uniform(np.log(narrowest), np.log(0.249)))
        yield transition if kind == "hilbert" else 0.25 - transition, random.uniform(3, 140)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("kind", KINDS)
def test_shortest_design_meets_its_specification_and_the_next_shorter_does_not(kind, method):
    function, name, measure = KINDS[kind]
    for band, wanted in specifications(1, 30, kind, method):
        taps = function(**{name: band}, attenuation_db=wanted, method=method)
        assert taps.size % 4 == 3
        assert measure(taps, band) >= wanted, (band, wanted)
        if taps.size > 3:
            shorter = function(**{name: band}, ntaps=taps.size - 4, method=method)
            assert measure(shorter, band) < wanted + GRID_DB, (band, wanted)


@pytest.mark.parametrize("method", ["kaiser", "least_squares"])
@pytest.mark.parametrize("passband", [0.003, 0.02, 0.07, 0.16, 0.238])
def test_the_search_agrees_with_trying_every_length(method, passband):
    reached = {}
    for ntaps in range(3, 400, 4):
        taps = design.halfband(ntaps=ntaps, passband=passband, method=method)
        reached[ntaps] = analysis.stopband_attenuation(taps, passband)
        if reached[ntaps] > 140:
            break
    for wanted in [level - 1e-6 for level in reached.values() if level < 140][-12:]:
        shortest = min(ntaps for ntaps, level in reached.items() if level >= wanted)
        assert (
            design.halfband(passband=passband, attenuation_db=wanted, method=method).size
            == shortest
        )


@pytest.mark.parametrize(
    ("method", "passband"),
    [("equiripple", 0.249), ("kaiser", 0.249), ("least_squares", 0.249), ("maxflat", 0.235)],
)
def test_long_designs_are_shortest_too(method, passband):
    def reached(taps):
        return -20 * np.log10(np.abs(direct.dense_response(taps, 0.5 - passband, 0.5)).max())

    taps = design.halfband(passband=passband, attenuation_db=70, method=method)
    shorter = design.halfband(passband=passband, ntaps=taps.size - 4, method=method)
    assert taps.size > 1500
    assert reached(shorter) < 70 <= reached(taps)


@pytest.mark.parametrize("method", METHODS[:3])
def test_length_and_attenuation_give_the_widest_band(method):
    random = np.random.default_rng(2)
    for _ in range(12):
        ntaps, wanted = 4 * int(random.integers(1, 30)) - 1, random.uniform(10, 140)
        taps = design.halfband(ntaps=ntaps, attenuation_db=wanted, method=method)
        passband = analysis.passband_edge(taps, wanted)
        assert taps.size == ntaps
        assert direct.stopband_db(taps, passband) > wanted - 1e-6
        wider = passband + 0.002 * min(passband, 0.25 - passband)
        rival = design.halfband(ntaps=ntaps, passband=wider, method=method)
        assert direct.stopband_db(rival, wider) < wanted, (ntaps, wanted)


def test_hilbert_from_length_and_attenuation():
    taps = design.hilbert(ntaps=35, attenuation_db=63.39)
    assert analysis.image_bandwidth(taps, 63.39) == pytest.approx(0.4, abs=1e-4)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("passband", "wanted"), [(0.2, 1), (0.249, 6), (1e-4, 60), (1e-7, 140)])
def test_very_easy_specifications_take_three_taps(method, passband, wanted):
    taps = design.halfband(passband=passband, attenuation_db=wanted, method=method)
    assert taps.size == 3
    assert direct.stopband_db(taps, passband) >= wanted


@pytest.mark.parametrize("method", METHODS)
def test_180_db_is_delivered_with_a_warning_about_float32(method):
    with pytest.warns(UserWarning, match="float32.*140 dB") as caught:
        taps = design.halfband(passband=0.2, attenuation_db=180, method=method)
    assert caught[0].filename == __file__
    assert direct.stopband_db(taps, 0.2) >= 180


@pytest.mark.filterwarnings("error")
def test_140_db_needs_no_warning():
    assert direct.image_db(design.hilbert(edge=0.05, attenuation_db=140), 0.05) >= 140


def test_all_three_given_and_consistent():
    taps = design.halfband(passband=0.2, attenuation_db=60, ntaps=47)
    assert np.array_equal(taps, design.halfband(passband=0.2, ntaps=47))


def test_numpy_scalars_and_whole_floats_are_numbers():
    taps = design.halfband(passband=np.float32(9600), ntaps=np.uint8(35), fs=np.array(48000))
    assert np.array_equal(taps, design.halfband(passband=0.2, ntaps=35.0))
