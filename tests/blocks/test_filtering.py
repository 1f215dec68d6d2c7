import json

import float64_models as model
import flowgraphs
import numpy as np
import pytest
import signals
from gnuradio import filter as stock
from gnuradio import gr, halfband
from gnuradio.halfband import design


@pytest.fixture(scope="module")
def published(shared_data):
    sets = json.loads((shared_data / "coefficients.json").read_text())
    return {item["name"]: {**item, "taps": np.array(item["taps"]) / item["scale"]} for item in sets}


MISFITS = {"ad9361_rx_hb3", "ua3reo_rx_hilbert256"}


@pytest.mark.parametrize("name", model.INPUT_TYPES)
def test_published_sets_run_where_they_fit_and_are_refused_elsewhere(published, name, target):
    rng = np.random.default_rng(1)
    x = signals.noise(rng, 3001, model.INPUT_TYPES[name])
    for label, item in published.items():
        kind = "hilbert" if name == "analytic_fc" else "halfband"
        if name == "sideband_fc" or (item["kind"] == kind and label not in MISFITS):
            block = getattr(halfband, name)(item["taps"])
            y = flowgraphs.output(x, block, max_items=int(rng.choice([38, 1000, 10**6])))
            model.assert_close(y, model.expected(name, item["taps"], x))
        else:
            with pytest.raises(ValueError, match="taps"):
                getattr(halfband, name)(item["taps"])


def test_published_halfbands_agree_with_the_stock_blocks(published, target):
    rng = np.random.default_rng(2)
    real, iq = signals.noise(rng, 2001, np.float32), signals.noise(rng, 2001, np.complex64)
    mixed = (real * np.resize([1, -1j, -1, 1j], real.size)).astype(np.complex64)
    for label, item in published.items():
        if item["kind"] != "halfband" or label in MISFITS:
            continue
        taps = item["taps"]
        for x, ours, theirs in [
            (real, halfband.decimator_ff(taps), stock.fir_filter_fff(2, taps)),
            (iq, halfband.decimator_cc(taps), stock.fir_filter_ccf(2, taps)),
            (iq, halfband.interpolator_cc(taps), stock.interp_fir_filter_ccf(2, 2 * taps)),
        ]:
            model.assert_close(flowgraphs.output(x, ours), flowgraphs.output(x, theirs))
        model.assert_close(
            flowgraphs.output(real, halfband.real_to_iq_fc(taps)),
            flowgraphs.output(mixed, stock.fir_filter_ccf(2, 2 * taps)),
        )


def test_gnu_radios_published_hilbert_output(published):
    item = published["gnuradio_hilbert_fc_51"]
    x = np.sin(2 * np.pi * 0.1 * np.arange(61)).astype(np.float32)
    wanted = np.array(item["expected_output"]) @ [1, 1j]
    model.assert_close(flowgraphs.output(x, halfband.analytic_fc(item["taps"])), wanted)


@pytest.mark.parametrize("length", [35, 65])
def test_analytic_agrees_with_the_stock_hilbert_block(length, target):
    x = signals.noise(np.random.default_rng(3), 5000, np.float32)
    taps = stock.firdes.hilbert(length, stock.window.WIN_HAMMING)
    ours = flowgraphs.output(x, halfband.analytic_fc(taps))
    model.assert_close(ours, flowgraphs.output(x, stock.hilbert_fc(length)))


def test_sideband_runs_the_band_pass_of_firdes():
    taps = stock.firdes.complex_band_pass(1, 48e3, 300, 3000, 100)
    x = signals.noise(np.random.default_rng(4), 9000, np.float32)
    model.assert_close(flowgraphs.output(x, halfband.sideband_fc(taps)), model.fir(taps, x))


@pytest.mark.parametrize("name", model.INPUT_TYPES)
@pytest.mark.parametrize("count", [1, 1001, 40001])
def test_a_long_filter_drops_no_tail(name, count):
    rng = np.random.default_rng(5)
    taps, x = signals.taps_for(name, rng, 4095), signals.noise(rng, count, model.INPUT_TYPES[name])
    y = flowgraphs.output(x, getattr(halfband, name)(taps))
    model.assert_close(y, model.expected(name, taps, x))


@pytest.mark.parametrize("name", model.RESAMPLERS)
def test_sixteen_stages_in_one_block(name):
    rng = np.random.default_rng(6)
    taps = [np.array([0.25, 0.5, 0.25])] * 16
    x = signals.noise(rng, 5 if name.startswith("i") else 5 * 2**16 + 9, model.INPUT_TYPES[name])
    y = flowgraphs.output(x, getattr(halfband, name)(taps))
    model.assert_close(y, model.expected(name, taps, x))


def test_a_tone_keeps_its_amplitude_and_the_positive_frequency():
    n = np.arange(4000)
    x = np.cos(2 * np.pi * 0.3 * n).astype(np.float32)
    block = halfband.analytic_fc(design.hilbert(edge=0.05, attenuation_db=100))
    tone = np.exp(2j * np.pi * 0.3 * (n - block.delay()))
    model.assert_close(flowgraphs.output(x, block)[200:], tone[200:], tolerance=3e-5)


def test_the_bit_true_blocks_match_integer_arithmetic():
    x = signals.noise(np.random.default_rng(7), 50001, np.int16)
    lowpass, hilbert = [-1, 0, 8, 14, 8, 0, -1], [-1, 0, -8, 0, 8, 0, 1]
    y = flowgraphs.output(x, halfband.decimator_ss(lowpass, 5))
    np.testing.assert_array_equal(y, model.rounded(model.exact_fir(lowpass, x)[:-1:2], 5))

    graph, block = gr.top_block(), halfband.analytic_ss(hilbert, 14, 4)
    sinks = [flowgraphs.sink_for(block) for _ in "IQ"]
    graph.connect(flowgraphs.source(x, [flowgraphs.tag(10, "mark", 1)]), block, sinks[0])
    graph.connect((block, 1), sinks[1])
    graph.run()
    np.testing.assert_array_equal(
        sinks[0].data(), model.rounded(14 * model.delayed(x, 3).astype(int), 4)
    )
    np.testing.assert_array_equal(sinks[1].data(), model.rounded(model.exact_fir(hilbert, x), 4))
    assert [flowgraphs.tags_of(sink) for sink in sinks] == [[(13, "mark", 1)]] * 2
