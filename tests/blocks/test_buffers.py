"""The input buffer that a block asks for: large enough to be quick and not stall, and no larger."""

import flowgraphs
import numpy as np
import pytest
from gnuradio import blocks, gr, halfband
from gnuradio.halfband import design

HALFBAND = [0.25, 0.5, 0.25]
DEFAULT_SHARE = 32768 // gr.sizeof_gr_complex


def largest_request(block):
    class Gauge(gr.sync_block):
        def work(self, _, outputs):
            self.asked = len(outputs[0])
            return -1

    item_bytes = block.input_signature().sizeof_stream_item(0)
    source, graph = Gauge("gauge", None, [(np.uint8, item_bytes)]), gr.top_block()
    graph.connect(source, block, blocks.null_sink(gr.sizeof_gr_complex))
    flowgraphs.finish(graph)
    assert block.max_output_buffer(0) in (8192, -1)  # GNU Radio 3.10.12 does not record it.
    return source.asked


@pytest.mark.parametrize(
    ("in_rate", "out_rate", "name", "most"),
    [
        (1.024e6, 8e3, "cf32", 20_480),
        (2.4e6, 48e3, "cu8", 48_000),
        (2.4e6, 10, "cf32", 48_000),
        (48e3, 1e3, "cf32", DEFAULT_SHARE),
        (100e6, 48e3, "cf32", 2**21 // 8),
    ],
)
def test_a_source_is_asked_for_20_ms_at_most(in_rate, out_rate, name, most):
    block = halfband.downconverter(design.resampler(in_rate, out_rate), 0, name)
    assert 0.9 * most <= largest_request(block) <= most


@pytest.mark.parametrize(("stages", "defaults"), [(1, 2), (3, 4), (16, 4)])
def test_at_an_unknown_rate_the_buffer_is_four_defaults_at_most(stages, defaults):
    assert largest_request(halfband.decimator_cc([HALFBAND] * stages)) == defaults * DEFAULT_SHARE


@pytest.mark.parametrize(
    ("large", "limit", "asked"),
    [(True, 2**18, 2**17), (True, 10_240, 5120), (True, 1, 4096), (False, 2**18, 4096)],
)
def test_a_user_sets_the_limit(large, limit, asked):
    for block in (
        halfband.decimator_cc([HALFBAND] * 9),
        halfband.downconverter(design.resampler(1.024e6, 8e3)),
    ):
        block.set_large_input_buffer(large)
        block.set_max_input_buffer(limit)
        assert largest_request(block) == asked


@pytest.mark.parametrize("limit", [-1, 2**40])
def test_a_bad_limit_is_refused(limit):
    with pytest.raises(ValueError, match="try samples=0"):
        halfband.decimator_cc(HALFBAND).set_max_input_buffer(limit)


@pytest.mark.parametrize("delay", [8189, 8191, 8193, 32767])
@pytest.mark.parametrize("large", [False, True])
def test_a_branch_round_an_aligned_block_does_not_stall(delay, large):
    block = halfband.resampler_cc(
        design.Plan(1, 1, [design.Stage("polyphase", np.pad([1.0], delay))], 0.1, 0.2, 1), True
    )
    block.set_large_input_buffer(large)
    x = (np.arange(100_000) % 7).astype(np.complex64)
    graph, source, difference = gr.top_block(), flowgraphs.source(x), blocks.sub_cc()
    graph.connect(source, difference, sink := blocks.vector_sink_c())
    graph.connect(source, block, (difference, 1))
    flowgraphs.finish(graph)
    np.testing.assert_allclose(sink.data(), np.zeros(x.size), atol=1e-4)
    assert largest_request(block) <= delay


def test_a_failed_start_leaves_the_true_rate():
    graph, block = gr.top_block(), halfband.decimator_cc([HALFBAND] * 3)
    # The adder, which lacks an input, is checked after the block.
    graph.connect(blocks.null_source(8), block, (adder := blocks.add_cc(), 1))
    graph.connect(adder, blocks.null_sink(8))
    with pytest.raises(RuntimeError):
        graph.start()
    assert (block.relative_rate(), block.relative_rate_i(), block.relative_rate_d()) == (
        1 / 8,
        1,
        8,
    )
