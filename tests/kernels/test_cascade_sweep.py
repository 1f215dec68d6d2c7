"""Half-band cascades meet their masks for every tone. Each tone takes one path to each line."""

from fractions import Fraction

import numpy as np
import pytest
import sweep
from gnuradio.halfband import analysis, design, kernel


@pytest.mark.parametrize("iir", [False, True])
@pytest.mark.parametrize(("factor", "attenuation_db"), [(2, 50), (4, 100), (16, 80)])
@pytest.mark.parametrize("share", [0.3, 0.9])
@pytest.mark.parametrize(
    "name", ["decimator_cc", "interpolator_cc", "real_to_iq_fc", "iq_to_real_cf"]
)
def test_no_alias_or_image_of_the_passband_exceeds_the_mask(
    name, share, factor, attenuation_db, iir
):
    edge = share / 2 / factor
    stages = design.cascade(factor, passband=edge, attenuation_db=attenuation_db, iir=iir)
    running = getattr(kernel, name)(stages)
    ratio = Fraction(running.interpolation(), running.decimation())
    run, centre = running.process, 0.25 * ("iq" in name)
    if centre:
        run = sweep.from_real(run) if ratio < 1 else sweep.to_real(run)

    def slow_and_fast(tone, frequency):
        return (frequency, tone - centre) if ratio < 1 else (tone, frequency - centre)

    def is_leak(tone, frequency):
        slow, fast = slow_and_fast(tone, frequency)
        return (abs(slow) <= edge) & ~np.isclose(slow, fast)

    def is_wanted(tone, frequency):
        return (abs(slow_and_fast(tone, frequency)[0]) <= edge) & ~is_leak(tone, frequency)

    memory = (2 * running.delay() + factor) * (40 if iir else 1)
    found = sweep.measured(
        sweep.lines(run, float(min(1 / ratio, 1)), ratio, memory, 4), is_wanted, is_leak
    )
    assert found.attenuation_db >= attenuation_db
    claimed = 10 ** (-analysis.alias_attenuation(stages, edge) / 20)
    assert 10 ** (-found.attenuation_db / 20) <= claimed + sweep.ROUNDING
    assert found.ripple_db <= analysis.cascade_ripple(stages, edge) + sweep.ROUNDING_DB
