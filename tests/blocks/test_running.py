"""Retuning, locking and restarting a flowgraph while samples are in the filter."""

import float64_models as model
import flowgraphs
import numpy as np
import pmt
import pytest
import signals
from flowgraphs import Live, post, tag, wait_until
from gnuradio import blocks, gr, halfband

OLD, NEW = [0.25, 0.5, 0.25], [-0.03125, 0, 0.28125, 0.5, 0.28125, 0, -0.03125]
NOISE = signals.noise(np.random.default_rng(1), 8000, np.float32)


@pytest.mark.parametrize(
    "message",
    [
        pmt.init_f32vector(7, NEW),
        pmt.init_f64vector(7, NEW),
        pmt.to_pmt(NEW),
        pmt.to_pmt(tuple(NEW)),
        pmt.to_pmt([NEW]),
        pmt.to_pmt({"taps": NEW, "note": 1}),
        pmt.cons(pmt.intern("taps"), pmt.to_pmt(NEW)),
        pmt.cons(pmt.PMT_NIL, pmt.init_f32vector(7, NEW)),
        pmt.cons(pmt.to_pmt({"note": 1}), pmt.init_f32vector(7, NEW)),
    ],
    ids=lambda message: str(message)[:20],
)
def test_taps_arrive_by_message(message):
    block = halfband.decimator_ff(OLD)
    with Live(block, NOISE, 0.5) as live:
        live.feed_to(4000)
        post(block, "taps", message)
        wait_until(lambda: block.taps() == NEW)
        y = live.feed_to(8000)
    model.assert_close(y[:2000], model.decimate(OLD, NOISE)[:2000])
    model.assert_close(y[2000:], model.decimate(NEW, NOISE)[2000:])


@pytest.mark.parametrize(
    ("name", "arguments", "new"),
    [
        ("real_to_iq_sc", ([OLD, OLD],), [OLD, NEW]),
        ("analytic_fc", ([-1, 0, 1],), [-0.5, 0, 0.5]),
        ("sideband_fc", ([1],), [-0.5j, 1, 0.5j]),
        ("decimator_ss", ([1, 2, 1], 2), [2, 4, 2]),
        ("analytic_ss", ([-1, 0, 1], 2, 1), [-3, 0, 3]),
    ],
)
def test_every_kind_of_block_takes_a_message(name, arguments, new):
    block, graph = getattr(halfband, name)(*arguments), gr.top_block()
    graph.connect(blocks.null_source(block.input_signature().sizeof_stream_item(0)), block)
    outputs = block.output_signature()
    for port in range(outputs.min_streams()):
        graph.connect((block, port), blocks.null_sink(outputs.sizeof_stream_item(0)))
    graph.start()
    try:
        post(block, "taps", new)
        wait_until(lambda: block.taps() == new)
    finally:
        graph.stop()
        graph.wait()


def test_bad_messages_are_logged_and_the_stream_goes_on(capfd):
    bad = [None, "taps", 3, [1, 2, 3], [OLD, OLD], [1, "two", 1], {"gain": 1}, [1j, 2, 1j], []]
    block = halfband.decimator_ff(OLD)
    with Live(block, NOISE, 0.5) as live:
        live.feed_to(4000)
        for message in bad:
            post(block, "taps", message)
        y = live.feed_to(8000)
    # Only now, as reading the capture discards whatever is written meanwhile.
    log = "".join(capfd.readouterr())
    assert log.count("refused") == len(bad)
    assert "number of stages" in log
    model.assert_close(y, model.decimate(OLD, NOISE))


def test_a_constant_stays_constant_while_another_thread_changes_the_length():
    rng = np.random.default_rng(2)

    def unit_gain(length):
        taps = np.abs(signals.halfband(rng, length))
        return taps / taps.sum()

    block = halfband.decimator_ff(OLD)
    with Live(block, np.ones(400_000, np.float32), 0.5) as live:
        live.feed_to(10_000)
        for limit in range(20_000, 400_000, 5000):
            live.source.open_to(limit)
            block.set_taps(unit_gain(int(rng.choice([3, 35, 255, 2047, 8191]))))
        y = live.feed_to(400_000)
    model.assert_close(y[1:], np.ones(199_999))


def test_no_tag_is_lost_or_doubled_when_the_delay_changes():
    rng = np.random.default_rng(3)
    block = halfband.decimator_ff(signals.halfband(rng, 255))
    tags = [tag(n, "mark", n) for n in range(0, 7000, 7)]
    with Live(block, NOISE, 0.5, tags) as live:
        for limit, length in [(2000, 3), (4000, 1201), (6000, 35)]:
            live.feed_to(limit)
            block.set_taps(signals.halfband(rng, length))
        live.feed_to(8000)
    found = flowgraphs.tags_of(live.sink)
    assert sorted(value for _, _, value in found) == list(range(0, 7000, 7))
    assert found[-1] == ((6993 + 17 + 1) // 2, "mark", 6993)


@pytest.mark.parametrize(
    "name", ["decimator_ff", "real_to_iq_fc", "interpolator_ff", "analytic_fc"]
)
@pytest.mark.parametrize("rewire", [False, True])
def test_lock_and_unlock_keep_the_delay_line_and_waiting_tags(name, rewire):
    taps = signals.taps_for(name, np.random.default_rng(4), 21)
    block, rate = getattr(halfband, name)(taps), model.rate(name, taps)
    with Live(block, NOISE, rate, [tag(4001, "waiting", 1), tag(5000, "later", 2)]) as live:
        live.feed_to(4002)
        live.graph.lock()
        if rewire:
            live.graph.disconnect(live.source, block, live.sink)
            live.graph.connect(live.source, blocks.copy(4), block, live.sink)
        live.graph.unlock()
        y = live.feed_to(8000)
    model.assert_close(y, model.expected(name, taps, NOISE))
    (first, *_), (second, *_) = found = flowgraphs.tags_of(live.sink)
    assert [key for _, key, _ in found] == ["waiting", "later"]
    offsets = [int((n + block.delay()) * rate + 0.5) for n in (4001, 5000)]
    assert second - first == offsets[1] - offsets[0]
    assert len(y) - offsets[1] == live.sink.nitems_read(0) - second


def test_each_run_is_a_new_stream():
    x = NOISE[:1002]
    source = flowgraphs.source(x, [tag(5, "early", 1), tag(1001, "never", 2)])
    graph, block, sink = gr.top_block(), halfband.real_to_iq_fc(NEW), blocks.vector_sink_c()
    graph.connect(source, block, sink)
    for _ in range(3):
        source.rewind()
        sink.reset()
        graph.run()
        model.assert_close(sink.data(), model.expected("real_to_iq_fc", NEW, x))
        assert flowgraphs.tags_of(sink) == [(4, "early", 1)]
