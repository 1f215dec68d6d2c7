"""Packets, bursts and the ends of a stream, between the stock blocks that care about them."""

import flowgraphs
import numpy as np
import pmt
import pytest
from flowgraphs import Live, tag, wait_until
from gnuradio import blocks, digital, gr, halfband, pdu
from gnuradio.blocks import parse_file_metadata
from gnuradio.halfband import design

BY_4 = design.cascade(4, passband=0.1, attenuation_db=60)


def ones(count):
    return np.ones(count, np.complex64)


def pdus_from(*chain):
    graph, store = gr.top_block(), blocks.message_debug()
    graph.connect(*chain)
    graph.msg_connect(chain[-1], "pdus", store, "store")
    return graph, store


def payloads(graph, store, count):
    graph.start()
    try:
        wait_until(lambda: store.num_messages() >= count)
    finally:
        graph.stop()
        graph.wait()
    return [pmt.to_python(pmt.cdr(store.get_message(i))) for i in range(store.num_messages())]


@pytest.mark.parametrize("make", [halfband.interpolator_cc, halfband.iq_to_real_cf])
@pytest.mark.parametrize("limit", [1, 32])
def test_an_output_limit_below_the_factor(make, limit):
    block = make(design.cascade(64, passband=0.005, attenuation_db=60))
    block.set_max_noutput_items(limit)
    assert flowgraphs.output(ones(20), block).size == 1280


def test_packets_become_pdus():
    source = flowgraphs.source(ones(600), [tag(n, "packet_len", 200) for n in (0, 200, 400)])
    block = halfband.interpolator_cc(BY_4, length_tag="packet_len")
    assert block.aligned()
    last = pdu.tagged_stream_to_pdu(gr.types.complex_t, "packet_len")
    assert [each.size for each in payloads(*pdus_from(source, block, last), 3)] == [800] * 3


@pytest.mark.parametrize("room", [3, 10**8])
def test_many_short_packets_that_wait_each_come_out_once(room):
    """`./dev bench` shows that their cost does not grow with the buffer."""
    block = halfband.downconverter(design.resampler(2.4e6, 48e3), 3e5, length_tag="n")
    block.set_max_noutput_items(room)
    tags = [tag(100 * n, key, value) for n in range(3000) for key, value in (("n", 100), ("at", n))]
    found = flowgraphs.tags_of(flowgraphs.run(ones(300_000), block, tags=tags))
    assert found == [(2 * n, *pair) for n in range(3000) for pair in (("n", 2), ("at", n))]


def test_a_burst_leaves_whole_with_its_tags_while_the_source_waits():
    tags = [tag(n, "tx_sob", True) for n in (0, 500)] + [tag(n, "tx_eob", True) for n in (499, 999)]
    tags += [tag(0, "tx_time", 1.5), tag(500, "tx_time", 2.5)]
    with Live(halfband.interpolator_cc(BY_4, aligned=True), ones(1000), 4, tags) as live:
        assert live.feed_to(500).size == 2000
        assert live.feed_to(1000).size == 4000
    assert sorted(flowgraphs.tags_of(live.sink)) == [
        *[(0, "tx_sob", True), (0, "tx_time", 1.5), (1999, "tx_eob", True)],
        *[(2000, "tx_sob", True), (2000, "tx_time", 2.5), (3999, "tx_eob", True)],
    ]


@pytest.mark.parametrize("key", ["tx_freq", "tx_command"])
def test_a_command_on_the_last_sample_of_a_burst_stays_with_its_end(key):
    tags = [tag(99, key, 1), tag(99, "tx_eob", True), tag(100, key, 2), tag(150, key, 3)]
    tags += [tag(199, "tx_eob", True), tag(199, key, 4), tag(200, "tx_eob", True), tag(200, key, 5)]
    block = halfband.upconverter(design.resampler(48e3, 480e3), 1e4, aligned=True)
    found = flowgraphs.tags_of(flowgraphs.run(ones(201), block, tags=tags))
    assert [at for at, name, _ in found if name == "tx_eob"] == [999, 1999, 2009]
    assert [at for at, name, _ in found if name == key] == [999, 1000, 1500, 1999, 2000]


def test_file_meta_sink_has_time_rate_and_frequency_in_its_first_header(tmp_path):
    tags = [flowgraphs.rx_time(0, 1000, 0.25), tag(0, "rx_rate", 4e6), tag(0, "rx_freq", 1e8)]
    sink = blocks.file_meta_sink(8, str(tmp_path / "capture"))
    graph, block = gr.top_block(), halfband.decimator_cc(BY_4, aligned=True)
    graph.connect(flowgraphs.source(ones(4000), tags), block, sink)
    flowgraphs.finish(graph)
    sink.close()
    stored, size = (tmp_path / "capture").read_bytes(), parse_file_metadata.HEADER_LENGTH
    header = pmt.to_python(pmt.deserialize_str(stored[:size]))
    assert (header["rx_time"], header["rx_rate"], header["bytes"]) == ((1000, 0.25), 1e6, 8000)
    assert pmt.to_python(pmt.deserialize_str(stored[size : header["strt"]]))["rx_freq"] == 1e8


@pytest.mark.parametrize(
    ("make", "place"), [(halfband.decimator_cc, 248), (halfband.interpolator_cc, 3968)]
)
def test_a_pulse_at_the_end_comes_out(make, place):
    y = flowgraphs.output(ones(1000) * (np.arange(1000) == 992), make(BY_4, aligned=True))
    assert np.argmax(np.abs(y)) == place
    assert np.abs(y[place]) > 0.2


@pytest.mark.parametrize(("key", "option"), [("tx_eob", "aligned"), ("packet_len", "length_tag")])
def test_the_released_timing_warns_once_and_names_the_option(capfd, key, option):
    tags = [tag(n, key, 100) for n in (0, 100, 200)]
    assert flowgraphs.output(ones(300), halfband.interpolator_cc(BY_4), tags=tags).size == 1200
    assert "".join(capfd.readouterr()).count(option + "=") == 1


@pytest.mark.parametrize("value", [0, -5, 2.5, float("nan"), "many", None, 2**62])
def test_a_bad_length_is_logged_and_the_samples_pass(capfd, value):
    block = halfband.interpolator_cc(BY_4, length_tag="n")
    sink = flowgraphs.run(ones(300), block, tags=[tag(0, "n", value), tag(100, "n", 200)])
    assert len(sink.data()) == 1200
    assert flowgraphs.tags_of(sink)[1] == (400, "n", 800)
    assert "not a positive whole number" in "".join(capfd.readouterr())


def test_a_length_inside_a_packet_is_logged_and_the_packet_goes_on(capfd):
    block = halfband.interpolator_cc(BY_4, length_tag="n")
    y = flowgraphs.output(ones(300), block, tags=[tag(0, "n", 300), tag(150, "n", 10)])
    np.testing.assert_allclose(y[100:-100], np.ones(1000), atol=3e-3)
    assert "inside a packet" in "".join(capfd.readouterr())


def test_a_packet_that_never_ends_flows_as_a_stream_does():
    block = halfband.decimator_cc(BY_4, length_tag="n")
    with Live(block, ones(40_000), 0.24, [tag(0, "n", 10**12)]) as live:
        assert live.feed_to(40_000).size >= 9600


def test_a_stock_gmsk_link_loses_no_packet_through_both_converters():
    rng, key, code = (
        np.random.default_rng(0),
        "packet_len",
        digital.packet_utils.default_access_code,
    )
    sent = [rng.integers(0, 256, size, np.uint8) for size in rng.integers(10, 200, 12)]
    starts = np.cumsum([0, *map(len, sent)])
    tags = [tag(start, key, len(data)) for start, data in zip(starts, sent, strict=False)]
    source, crc = blocks.vector_source_b(np.hstack(sent), False, 1, tags), digital.crc32_bb()
    header = digital.protocol_formatter_bb(digital.header_format_default(code, 0), key)
    # A preamble for the receiver's clock, and two bytes to push the end through the modem.
    ends = [blocks.vector_source_b([0x55] * size, True, 1, [tag(0, key, size)]) for size in (16, 2)]
    frame, modulator = blocks.tagged_stream_mux(1, key), digital.gmsk_mod(4)
    graph, store = pdus_from(
        frame,
        modulator,
        blocks.tagged_stream_multiply_length(8, key, 32),
        halfband.upconverter(design.resampler(48e3, 1e6), 250e3, "ci8", 0.01, length_tag=key),
        halfband.downconverter(design.resampler(1e6, 48e3), 250e3, "ci8", 0.01, length_tag=key),
        blocks.tag_gate(8),
        digital.gmsk_demod(4),
        digital.correlate_access_code_bb_ts(code, 0, key),
        blocks.repack_bits_bb(1, 8, key, False, gr.GR_MSB_FIRST),
        digital.crc32_bb(True, key),
        pdu.tagged_stream_to_pdu(gr.types.byte_t, key),
    )
    graph.connect(source, crc, header)
    for port, part in enumerate([ends[0], header, crc, ends[1]]):
        graph.connect(part, (frame, port))
    received = payloads(graph, store, len(sent))
    assert [data.tolist() for data in received] == [data.tolist() for data in sent]
