"""Variables retune the generated blocks while they run, and impossible values do no harm."""

import numpy as np
import pytest
from flowgraphs import wait_until
from gnuradio.halfband import design
from grc.canvas import FILTERS, VARIABLES, Canvas, amplitude, db

# Named like the parameters, which GRC would confuse with keyword arguments.
START = {
    "samp_rate": 48000,
    "passband": 4000,
    "edge": 4000,
    "attenuation_db": 30,
    "factor": 2,
    "fraction_bits": 20,
    "invert": False,
    "scale": 0.5,
    "offset": 0,
    "center_gain": 1,
    "frequency": 5000,
}
SHARED = {key: key for key in START}
LAGRANGE = [-1 / 32, 0, 9 / 32, 1 / 2, 9 / 32, 0, -1 / 32]


@pytest.fixture(scope="module")
def generated(top_block_class):
    canvas = Canvas("retuning", **START, taps=[0.25, 0.5, 0.25])
    for kind in FILTERS:
        canvas.add_filter(kind, kind, **SHARED)
    for kind in VARIABLES:
        canvas.add(kind, f"halfband_{kind}", **SHARED)
    canvas.add_filter("typed", "decimator_ff", mode="taps", taps="taps")
    canvas.add_filter("divided", "decimator_ff", passband="16e6 / edge")
    canvas.add_filter("gained", "analytic_fc", mode="taps", center_gain="center_gain")
    canvas.add_between_vectors(
        "stock", "fir_filter_xxx", ("float", ["float"]), type="fff", taps="lowpass_taps"
    )

    canvas.add("tone", "analog_sig_source_x", type="float", freq=5000)
    canvas.add("throttle", "blocks_throttle", type="float", samples_per_second="1e6")
    canvas.add("live", "halfband_analytic_fc", mode="taps", taps="hilbert_taps")
    canvas.add("sink", "blocks_vector_sink_x", type="complex")
    canvas.add("probe", "halfband_image_probe_c", tone="given", frequency="frequency", averages=1)
    for source, sink in [("tone", "throttle"), ("throttle", "live"), ("live", "sink")]:
        canvas.connect(source, sink)
    canvas.connect("live", "probe")

    canvas.add("strobe", "blocks_message_strobe", msg=f"pmt.to_pmt({LAGRANGE})", period=10)
    canvas.add("told", "halfband_decimator_ff", mode="preset")
    canvas.connect("throttle", "told")
    canvas.connect("told", canvas.add("nowhere", "blocks_null_sink", type="float"))
    canvas.connect("strobe", "told", "strobe", "taps")
    return top_block_class(canvas.data)


@pytest.fixture
def graph(generated):
    running = generated()
    running.start()
    yield running
    running.stop()
    running.wait()


def all_taps(graph):
    blocks = {name: getattr(graph, name).taps() for name in [*FILTERS, "stock", "live"]}
    return blocks | {name: getattr(graph, name) for name in VARIABLES}


def image_attenuation_db(graph):
    graph.sink.reset()
    wait_until(lambda: len(graph.sink.data()) > 50_000)  # More than the buffers hold.
    latest = np.array(graph.sink.data()[-4096:])
    return db(amplitude(latest, 5000 / 48000) / amplitude(latest, -5000 / 48000))


def test_more_attenuation_is_heard_in_the_stream(graph):
    assert 30 <= image_attenuation_db(graph) < 80
    graph.set_attenuation_db(90)
    assert image_attenuation_db(graph) >= 90


@pytest.mark.parametrize(
    "changes", [{"attenuation_db": 90}, {"passband": 11000, "edge": 500}, {"samp_rate": 16400}]
)
def test_every_filter_follows_its_variables(graph, changes):
    before = all_taps(graph)
    for name, value in changes.items():
        getattr(graph, f"set_{name}")(value)
    after = all_taps(graph)
    assert [name for name in before if after[name] == before[name]] == []
    now = START | changes
    wanted = design.halfband(
        passband=now["passband"], attenuation_db=now["attenuation_db"], fs=now["samp_rate"]
    )
    np.testing.assert_allclose(after["decimator_cc"], wanted, atol=1e-7)
    np.testing.assert_allclose(after["stock"], wanted, atol=1e-7)


@pytest.mark.parametrize(
    ("name", "value"),
    [("attenuation_db", 500), ("attenuation_db", "text"), ("samp_rate", 100)],
)
def test_an_impossible_value_keeps_the_old_taps(graph, name, value):
    before = all_taps(graph)
    getattr(graph, f"set_{name}")(value)
    assert all_taps(graph) == before


def test_an_expression_that_raises_keeps_the_old_taps(graph):
    before = graph.divided.taps()
    graph.set_edge(0)
    assert graph.divided.taps() == before


def test_the_number_of_stages_cannot_change(graph):
    before = graph.decimator_cc.taps()
    graph.set_factor(4)
    assert graph.decimator_cc.taps() == before
    assert len(graph.cascade_taps) == 2


def test_the_other_settings_follow_their_variables(graph):
    graph.set_taps(LAGRANGE)
    graph.set_invert(True)
    graph.set_scale(0.25)
    graph.set_offset(2048)
    graph.set_center_gain(0.875)
    graph.set_fraction_bits(14)
    assert graph.typed.taps() == LAGRANGE
    assert all(getattr(graph, kind).invert() for kind in FILTERS if "iq" in kind)
    assert (graph.real_to_iq_sc.scale(), graph.real_to_iq_sc.offset()) == (0.25, 2048)
    assert graph.gained.center_gain() == 0.875
    assert (graph.decimator_ss.shift(), graph.analytic_ss.center()) == (14, 2**14)


def test_the_probe_follows_its_frequency(graph):
    wait_until(lambda: graph.probe.attenuation_db() >= 30)
    graph.set_frequency(1e9)
    graph.set_frequency(-5000)
    wait_until(lambda: graph.probe.attenuation_db() <= -30)


def test_a_message_sets_the_taps(graph):
    wait_until(lambda: graph.told.taps() == LAGRANGE)
