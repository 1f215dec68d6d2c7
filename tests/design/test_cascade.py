import numpy as np
import pytest
import scipy.signal
from design import direct
from gnuradio.halfband import analysis, design
from numpy.testing import assert_array_equal

SEVEN = np.array([-1, 0, 8, 14, 8, 0, -1]) / 32
ELEVEN = np.array([8, 0, -40, 0, 192, 319, 192, 0, -40, 0, 8]) / 1024


@pytest.mark.parametrize("seed", range(40))
def test_no_alias_is_above_the_limit_and_no_stage_can_be_shorter(seed):
    random = np.random.default_rng(seed)
    count = int(random.integers(1, 6))
    passband = random.uniform(0.01, 0.46) / 2**count
    wanted = random.uniform(5, 30) if seed % 4 == 0 else random.uniform(30, 140)
    stages = design.cascade(2**count, passband=passband, attenuation_db=wanted)

    reached = direct.alias_db(stages, passband)
    assert len(stages) == count
    assert reached >= wanted
    assert analysis.alias_attenuation(stages, passband) == pytest.approx(reached, abs=0.01)
    assert [stage.size for stage in stages] == sorted(stage.size for stage in stages)
    for index, stage in enumerate(stages):
        if stage.size > 3:
            shorter = list(stages)
            shorter[index] = design.halfband(ntaps=stage.size - 4, passband=passband * 2**index)
            assert direct.alias_db(shorter, passband) < wanted + 0.01


def test_tones_run_through_the_stages_come_out_as_specified():
    stages = design.cascade(8, passband=120e3, attenuation_db=80, fs=2.4e6)

    def level_db(tone):
        signal = np.exp(2j * np.pi * tone / 2.4e6 * np.arange(4096))
        for stage in stages:
            signal = scipy.signal.lfilter(stage, 1, signal)[::2]
        return 20 * np.log10(abs(signal[-1]))

    for offset in np.linspace(-120e3, 120e3, 13):
        assert abs(level_db(offset)) < 0.003
        assert max(level_db(offset + 300e3 * m) for m in range(1, 8)) <= -80


def test_sixteen_stages():
    passband = 0.4 / 65536
    stages = design.cascade(65536, passband=passband, attenuation_db=90)
    tones = (np.arange(1, 32769)[:, None] / 65536 + np.linspace(-1, 1, 9) * passband).ravel()
    gain = np.prod([np.abs(direct.centred(h, tones * 2**n)) for n, h in enumerate(stages)], axis=0)
    assert len(stages) == 16
    assert 20 * np.log10(gain.max()) <= -90


def test_the_last_stage_makes_up_the_gain_of_given_ones():
    stages = design.cascade(8, passband=0.05, attenuation_db=50, first_stages=[SEVEN, ELEVEN])
    assert_array_equal(stages[0], SEVEN)
    assert_array_equal(stages[1], ELEVEN)
    assert 2 * stages[2][stages[2].size // 2] == pytest.approx(8 / 7 * 1024 / 639)
    assert np.prod([stage.sum() for stage in stages]) == pytest.approx(1, abs=10 ** (-50 / 20))
    assert direct.alias_db(stages, 0.05) >= 50


def test_alias_attenuation_finds_a_far_band_that_is_the_worst():
    # This first stage lets more through above a quarter of its rate than below.
    stages = [np.array([-0.2, 0.5, -0.2]), SEVEN, ELEVEN, SEVEN]
    expected = direct.alias_db(stages, 0.02)
    assert analysis.alias_attenuation(stages, 0.02) == pytest.approx(expected, abs=0.01)


def test_float32_warning():
    with pytest.warns(UserWarning, match="float32"):
        stages = design.cascade(4, passband=0.1, attenuation_db=170)
    assert direct.alias_db(stages, 0.1) >= 170
