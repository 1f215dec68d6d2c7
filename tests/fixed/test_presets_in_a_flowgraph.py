"""The probe confirms the 50 dB bands that Robertson states."""

import numpy as np
import pytest
from gnuradio import blocks, gr, halfband
from gnuradio.halfband import fixed

# The stated 0.16, 0.24 and 0.30 are rounded: the first and last are 0.157 and 0.298.
BANDS = {7: 0.156, 11: 0.24, 15: 0.297}


def probed_db(taps, frequency, bit_true):
    # Enough for the filter's start to be averaged out.
    tone = 0.9 * np.cos(2 * np.pi * frequency * np.arange(1 << 15))
    graph, probe = gr.top_block(), halfband.image_probe_c(fft_size=2048, averages=4)
    if bit_true:
        source = blocks.vector_source_s(np.round(32767 * tone).astype(int).tolist())
        block, join = halfband.analytic_ss(*taps.analytic_arguments), blocks.float_to_complex()
        floats = [blocks.short_to_float(1, 32768) for _ in range(2)]
        for port in range(2):
            graph.connect((block, port), floats[port], (join, port))
    else:
        source = blocks.vector_source_f(tone.tolist())
        block = join = halfband.analytic_fc(taps.hilbert, taps.center_gain)
    graph.connect(source, block)
    graph.connect(join, probe)
    graph.run()
    return probe.attenuation_db()


@pytest.mark.parametrize("bit_true", [False, True], ids=["analytic_fc", "analytic_ss"])
@pytest.mark.parametrize("ntaps", BANDS)
def test_50_db_holds_across_the_band_and_ends_with_it(ntaps, bit_true):
    taps, half = fixed.preset(ntaps), BANDS[ntaps] / 2
    inside = [probed_db(taps, 0.25 + offset, bit_true) for offset in np.linspace(-half, half, 15)]
    assert min(inside) >= 50
    for offset in (-half - 0.005, half + 0.005):
        assert 40 < probed_db(taps, 0.25 + offset, bit_true) < 50
