"""A plan as an object. Its mask is measured through the kernels, in tests/kernels."""

import pickle
import re

import masks
import numpy as np
import pytest
import scipy.optimize
import scipy.signal
from gnuradio.halfband import analysis, design, kernel, plot

PLAN = design.resampler(2.4e6, 48e3, passband=20e3)


def test_it_pickles_and_prints_a_row_for_each_stage():
    assert pickle.loads(pickle.dumps(PLAN)) == PLAN != design.resampler(2.4e6, 48e3)
    rows = str(PLAN).splitlines()[2:-1]
    assert [int(row.split()[3]) for row in rows] == [stage.taps.size for stage in PLAN.stages]
    assert sum(float(row.split()[4]) for row in rows) == pytest.approx(PLAN.multiplies, abs=0.01)


@pytest.mark.parametrize("frequency", [5e3, 23e3, 26e3, 133e3, 283e3, 1183e3])
def test_analysis_gives_the_gain_that_a_tone_meets(frequency):
    y = kernel.resampler_cc(PLAN).process(masks.tone(frequency, np.arange(20_000) / 2.4e6))
    alias = frequency
    for _, rate in PLAN.with_rates():
        alias -= rate * round(alias / rate)
    turned = (y / masks.tone(alias, np.arange(y.size) / 48e3))[100:]
    measured = abs(np.average(turned, weights=np.kaiser(turned.size, 20)))
    assert abs(analysis.response(PLAN, frequency)) == pytest.approx(measured, rel=0.01, abs=1e-7)
    assert analysis.delay(PLAN) == PLAN.delay


@pytest.mark.parametrize("factor", [9, 10, 64])
def test_analysis_finds_a_first_stages_leak_in_any_band_that_folds_onto_the_channel(factor):
    """Between those bands a moving sum leaks far more, but the last stage removes that."""
    taps = np.convolve(np.ones(factor), np.ones(factor)) / factor**2
    taps += 0.01 * np.kaiser(taps.size, 3) * np.cos(6 * np.pi * np.r_[1 - factor : factor] / factor)
    last = scipy.signal.firwin(801, 0.02, window=("kaiser", 12), fs=1)
    stages = [design.Stage("polyphase", taps, 1, factor), design.Stage("polyphase", last)]
    bands = np.add.outer(np.arange(1, factor // 2 + 1), np.linspace(-0.03, 0.03, 601))
    leak = np.abs(scipy.signal.freqz(taps, worN=bands.ravel(), fs=factor)[1]).max()
    found = analysis.alias_attenuation(design.Plan(factor, 1, stages, 0.01, 0.03, 20))
    assert found == pytest.approx(-20 * np.log10(leak), abs=0.01)


def least_leak_db(length, factor, half_width):
    """The best that any symmetric taps do around the multiples of their output rate."""
    bands = np.add.outer(np.arange(1, factor // 2 + 1), np.linspace(-half_width, half_width, 41))
    # In thousandths, as the solver's tolerance is absolute.
    gains = 1e3 * np.cos(2 * np.pi / factor * np.outer(bands, np.arange(length // 2 + 1)))
    only_leak = np.r_[np.zeros(gains.shape[1]), 1]
    bounded = np.c_[np.r_[gains, -gains], -np.ones(2 * bands.size)]
    found = scipy.optimize.linprog(
        only_leak, bounded, np.zeros(len(bounded)), [1 - only_leak], [1], bounds=(None, None)
    )
    return 20 * np.log10(found.fun / 1e3)


@pytest.mark.parametrize(
    ("in_rate", "out_rate", "attenuation_db"),
    [(2.4e6, 48e3, 80), (2.048e6, 48e3, 60), (20.48e6, 1.024e6, 80), (10e6, 48e3, 100)],
)
def test_a_comb_is_within_two_taps_of_the_shortest(in_rate, out_rate, attenuation_db):
    plan = design.resampler(in_rate, out_rate, attenuation_db=attenuation_db)
    comb = plan.stages[0]
    assert comb.down >= 4
    at_edge = np.abs(scipy.signal.freqz(comb.taps, worN=[plan.passband], fs=in_rate)[1][0])
    best_db = least_leak_db(comb.taps.size - 4, comb.down, plan.stopband * comb.down / in_rate)
    assert best_db - 20 * np.log10(at_edge) > -attenuation_db


@pytest.mark.filterwarnings("ignore:.*float32")
@pytest.mark.parametrize("in_rate", [13_296_000, 1_770_203.68])
def test_the_highest_attenuation_is_met_when_the_rate_falls_far(in_rate):
    plan = design.resampler(in_rate, 48e3, passband=11e3, attenuation_db=180)
    assert analysis.alias_attenuation(plan) >= 180


def test_pairs_that_gain_nothing_draw_a_warning(recwarn):
    design.resampler(2.4e6, 12e3, passband=5000, iir=True)
    assert not recwarn
    with pytest.warns(UserWarning, match="gain nothing"):
        design.resampler(2.4e6, 12e3, passband=1200, stopband=1500, iir=True)


def test_its_plot_is_in_its_own_units():
    hertz, gain_db = plot.response(PLAN).lines[0].get_data()
    assert np.abs(gain_db[hertz <= 20e3]).max() <= 0.01
    assert gain_db[hertz >= 28e3].max() <= -80


@pytest.mark.parametrize(
    "wrong",
    [
        {"in_rate": 0},
        {"in_rate": np.inf},
        {"out_rate": -1},
        {"out_rate": np.nan},
        {"out_rate": 1e-3},
        {"passband": 24e3},
        {"passband": 0},
        {"stopband": 10e3},
        {"passband": 20e3, "stopband": 20e3},
        {"passband": 20e3, "stopband": 20_000.1},
        {"passband": 23_999.99},
    ],
    ids=str,
)
def test_a_refusal_gives_a_value_that_works(wrong):
    arguments = {"in_rate": 96e3, "out_rate": 48e3, **wrong}
    with pytest.raises(ValueError, match="try") as refusal:
        design.resampler(**arguments)
    name, value = re.search(r"try (\w+)=([-+.e\d]+)", str(refusal.value)).groups()
    assert getattr(design.resampler(**{**arguments, name: float(value)}), name) == float(value)
