import itertools
import math

import numpy as np
import pytest
import scipy.optimize
import scipy.signal
from gnuradio.halfband import fixed
from gnuradio.halfband.fixed import _search


def digits(value):
    """The weight of the non-adjacent form, by Prodinger's identity."""
    return (abs(int(value)) ^ 3 * abs(int(value))).bit_count()


def attenuation_db(integers, passband):
    _, stopband = scipy.signal.freqz(integers, worN=np.linspace(0.5 - passband, 0.5, 8001), fs=1)
    return -20 * np.log10(abs(stopband).max() / (2 * integers[len(integers) // 2]))


def cosines(pairs, passband, points):
    return np.cos(
        2 * np.pi * np.outer(np.arange(1, 2 * pairs, 2), np.linspace(0, passband, points))
    )


def brute_force_db(pairs, passband, bits, max_digits, total_digits):
    """Try every centre up to a half, with every side tap up to the centre."""
    coarse, fine = cosines(pairs, passband, 5), cosines(pairs, passband, 1601)
    least = 1.0
    for centre in range(1, 2 ** (bits - 1) + 1):
        values = np.array([v for v in range(-centre, centre + 1) if digits(v) <= max_digits])
        picks = np.indices([values.size] * pairs).reshape(pairs, -1).T
        spent = np.array([digits(v) for v in values])[picks].sum(axis=1) + digits(centre)
        sides = values[picks[(spent <= total_digits) & (digits(centre) <= max_digits)]] / centre
        sides = sides[abs(0.5 - sides @ coarse).max(axis=1) <= least]
        least = abs(0.5 - sides @ fine).max(axis=1).min(initial=least)
    return -20 * np.log10(least)


@pytest.mark.parametrize(("total_digits", "wanted_db"), [(9, 52.1), (12, 55.6)])
def test_beats_the_published_15_tap_set(total_digits, wanted_db):
    found = fixed.search(15, 0.149, total_digits=total_digits)
    assert attenuation_db(found.integers, 0.149) >= wanted_db
    assert found.attenuation_db == pytest.approx(attenuation_db(found.integers, 0.149), abs=1e-4)
    assert sum(map(digits, found.integers[:8])) == found.signed_digits <= total_digits
    assert max(map(digits, found.integers)) <= 3
    assert (found.shift, found.proven_best) == (10, True)
    assert 0.5 < found.center_gain <= 1
    assert found.center_gain * found.output_gain == pytest.approx(1, abs=0.08)


@pytest.mark.parametrize("seed", range(40))
@pytest.mark.parametrize("skim", [True, False])
def test_agrees_with_brute_force(seed, skim, monkeypatch):
    if not skim:
        # A lucky first guess would hide a bound that cuts off the best filter.
        monkeypatch.setattr(_search.Tree, "skim", lambda *_: iter(()))
    random = np.random.default_rng(seed)
    pairs, bits = [(1, 9), (2, 7), (3, 6), (4, 4)][seed % 4]
    passband = random.uniform(0.005, 0.245)
    max_digits, total_digits = int(random.integers(1, 5)), int(random.integers(2, 3 * pairs + 3))
    found = fixed.search(
        4 * pairs - 1,
        passband,
        total_digits=total_digits,
        max_digits=max_digits,
        fraction_bits=bits,
    )
    expected = brute_force_db(pairs, passband, bits, max_digits, total_digits)
    assert found.attenuation_db == pytest.approx(expected, abs=1e-3)
    assert found.signed_digits <= total_digits
    assert found.proven_best


@pytest.mark.parametrize(("pairs", "passband"), [(5, 0.15), (6, 0.2), (7, 0.22)])
def test_agrees_with_integer_programming_on_longer_filters(pairs, passband, monkeypatch):
    monkeypatch.setattr(_search.Tree, "skim", lambda *_: iter(()))
    grid = cosines(pairs, passband, 240).T
    ones = np.ones((len(grid), 1))
    least = 1.0
    for centre in range(17, 33):
        solution = scipy.optimize.milp(
            c=[0] * pairs + [1],
            integrality=[1] * pairs + [0],
            bounds=scipy.optimize.Bounds(-centre, centre),
            constraints=[
                scipy.optimize.LinearConstraint(np.hstack([grid, -ones]), ub=centre / 2),
                scipy.optimize.LinearConstraint(np.hstack([grid, ones]), lb=centre / 2),
            ],
        )
        least = min(least, solution.fun / centre)
    found = fixed.search(4 * pairs - 1, passband, max_digits=6, fraction_bits=6)
    assert found.attenuation_db == pytest.approx(-20 * np.log10(least), abs=0.01)


def test_a_35_tap_search_ends_in_a_proof():
    found = fixed.search(35, 9600, fs=48000, total_digits=20, time_limit=math.inf)
    assert found.proven_best
    assert found.signed_digits <= 20
    assert found.attenuation_db == pytest.approx(attenuation_db(found.integers, 0.2), abs=1e-4)


def test_stops_at_the_first_look_at_the_clock_past_its_limit(monkeypatch):
    clock = itertools.count()
    monkeypatch.setattr(_search, "monotonic", lambda: next(clock))
    found = fixed.search(63, 0.22, total_digits=30, time_limit=60)
    assert next(clock) == 61
    assert not found.proven_best
    assert found.signed_digits <= 30
    assert found.attenuation_db == pytest.approx(attenuation_db(found.integers, 0.22), abs=1e-3)


def test_a_long_search_that_is_cut_short_still_beats_a_short_filter(monkeypatch):
    short = fixed.search(15, 0.1, fraction_bits=16)
    monkeypatch.setattr(_search, "monotonic", itertools.count().__next__)
    cut = fixed.search(127, 0.1, fraction_bits=16, time_limit=300)
    assert cut.attenuation_db > short.attenuation_db


@pytest.mark.parametrize("time_limit", [50, math.inf])
def test_is_silent_unless_asked_for_progress(capfd, time_limit):
    fixed.search(11, 0.12, time_limit=time_limit)
    assert capfd.readouterr() == ("", "")
    fixed.search(11, 0.12, time_limit=time_limit, progress=True)
    out, err = capfd.readouterr()
    assert (out, "searching" in err) == ("", True)


@pytest.mark.parametrize(
    "bad",
    [
        {"ntaps": 13},
        {"ntaps": 131},
        {"ntaps": 15.5},
        {"passband": 0.25},
        {"passband": math.nan},
        {"total_digits": 1},
        {"max_digits": 0},
        {"fraction_bits": 19},
        {"fs": 0},
        {"time_limit": 0},
        {"time_limit": math.nan},
    ],
    ids=str,
)
def test_bad_arguments_are_named(bad):
    with pytest.raises(ValueError, match=next(iter(bad))):
        fixed.search(**{"ntaps": 15, "passband": 0.149, **bad})
