"""The converters in a flowgraph: messages, and the tags that tell time, rate and frequency."""

import flowgraphs
import masks
import numpy as np
import pmt
import pytest
import satellite_frames
import soundfile
from flowgraphs import Live, found, post, tag, wait_until
from gnuradio import blocks, gr, halfband
from gnuradio.halfband import arrays, design

DOWN, UP = design.resampler(2.4e6, 48e3), design.resampler(48e3, 2.4e6)
SILENCE = np.zeros(20_000, np.complex64)


@pytest.mark.parametrize(
    "message",
    [
        1e5,
        100_000,
        {"freq": 1e5, "gain": 3},
        *(pmt.cons(pmt.intern(name), pmt.from_double(1e5)) for name in ("freq", "gain")),
    ],
    ids=str,
)
@pytest.mark.parametrize("aligned", [False, True])
def test_a_message_retunes_with_no_jump_and_marks_the_place(message, aligned):
    block = halfband.downconverter(DOWN, 102e3, aligned=aligned)
    x = masks.tone(101e3, np.arange(20_000) / 2.4e6).astype(np.complex64)
    with Live(block, x, 0.018, [tag(0, "rx_freq", 100e6)]) as live:
        live.feed_to(10_000)
        wait_until(lambda: block.nitems_read(0) == 10_000)
        post(block, "freq", message)
        wait_until(lambda: block.frequency() == 1e5)
        y = live.feed_to(20_000)
    start, change = (int((n + block.delay()) / 50 + 0.5) for n in (0, 10_000))
    assert found(live.sink, "rx_freq") == [(start, 100_102_000), (change, 100_100_000)]
    # The tone is 1 kHz below the centre, and then 1 kHz above it.
    seconds = np.arange(y.size) / 48e3 - block.delay() / 2.4e6
    wanted = masks.tone(1e3, np.abs(seconds - 10_000 / 2.4e6) - 10_000 / 2.4e6)
    np.testing.assert_allclose(y[50:], wanted[50:], atol=0.04)


def test_a_bad_message_is_logged_and_changes_nothing(capfd):
    bad = [None, "high", 1.3e6, float("nan"), 1j, [1, 2], {"gain": 1}, {"freq": "x"}, True]
    block = halfband.downconverter(DOWN, 5e3)
    with Live(block, SILENCE, 0.02) as live:
        for message in bad:
            post(block, "freq", message)
        live.feed_to(20_000)
    assert "".join(capfd.readouterr()).count("refused") == len(bad)
    assert block.frequency() == 5e3
    assert found(live.sink, "rx_freq") == []


def test_the_upconverter_tells_the_frequency_at_its_outputs_centre():
    block = halfband.upconverter(UP, 250e3, aligned=True)
    sink = flowgraphs.run(
        SILENCE[:100], block, tags=[tag(0, "rx_freq", 7e6), tag(0, "rx_rate", 48e3)]
    )
    assert found(sink, "rx_freq") == [(0, 6.75e6)]
    assert found(sink, "rx_rate") == [(0, 2.4e6)]


@pytest.mark.parametrize("rates", [(2.4e6, 48e3), (48e3, 44.1e3), (48000.816, 48e3), (3e3, 7e3)])
@pytest.mark.parametrize("aligned", [False, True])
def test_rx_time_is_the_time_of_the_sample_that_carries_it(rates, aligned):
    """The phase of a tone tells the time since the tag."""
    frequency = 0.2 * min(rates)
    x = masks.tone(frequency, (np.arange(20_000) - 7013) / rates[0]).astype(np.complex64)
    block = halfband.resampler_cc(design.resampler(*rates), aligned=aligned)
    sink = flowgraphs.run(x, block, tags=[flowgraphs.rx_time(7013, 10**9, 0.5)])
    ((at, (whole, fraction)),) = found(sink, "rx_time")
    since = np.angle(sink.data()[at]) / (2 * np.pi * frequency)
    assert (whole, fraction - 0.5) == (10**9, pytest.approx(since, abs=1e-3 / min(rates)))


def test_a_slow_source_gets_each_output_at_once():
    with Live(halfband.downconverter(DOWN, 3e5), SILENCE, 0.02) as live:
        assert [live.feed_to(50 * count).size for count in range(1, 20)] == list(range(1, 20))


def test_a_satellite_decodes_from_rtl_sdr_bytes_beside_a_stronger_neighbour(shared_data, tmp_path):
    audio, rate = soundfile.read(shared_data / "recordings" / "il01.wav", dtype="float32")
    wanted = arrays.analytic(audio / np.abs(audio).max(), edge=500, fs=rate)
    # The neighbour is 20 dB stronger, and would alias right onto the signal.
    capture = arrays.upconvert(0.06 * wanted, rate, 2.4e6, 300e3, passband=22e3)
    capture += arrays.upconvert(0.6 * wanted[::-1].conj(), rate, 2.4e6, 348e3, passband=22e3)
    masks.stored(capture, "cu8").tofile(tmp_path / "capture.cu8")
    graph = gr.top_block()
    graph.connect(
        blocks.file_source(2, str(tmp_path / "capture.cu8")),
        halfband.downconverter(design.resampler(2.4e6, 48e3, passband=22e3), 300e3, "cu8"),
        sink := blocks.file_sink(8, str(tmp_path / "channel.cf32")),
    )
    flowgraphs.finish(graph)
    sink.close()
    frames = satellite_frames.decoded_frames("IL01", tmp_path / "channel.cf32", 48e3, 12e3)
    assert satellite_frames.FRAMES["IL01"] in frames
