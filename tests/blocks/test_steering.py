"""Control while running, in a flowgraph: tags, messages, new rates and a second clock."""

import time

import flowgraphs
import masks
import numpy as np
import pytest
import satellite_frames
import signals
import soundfile
from float64_models import assert_close
from flowgraphs import Live, found, post, rx_time, tag, wait_until
from gnuradio import blocks, gr, halfband
from gnuradio.halfband import arrays, design, kernel, tapfile

DOWN, UP = design.resampler(2.4e6, 48e3), design.resampler(48e3, 480e3)
STEERED = design.resampler(48e3, 48e3, drift_ppm=50_000)
NOISE = signals.noise(np.random.default_rng(1), 40_000, np.complex64)


def retuned(running, *retunes):
    for at, frequency in retunes:
        running.set_frequency(frequency, at=at)
    return running


@pytest.mark.parametrize("most", [7, 10**8])
def test_a_tag_retunes_at_its_own_sample(most, capfd):
    retunes = [(0, 1e5), (12_345, -2e5), (12_346, 3e5), (30_001, 0)]
    tags = [tag(0, "rx_freq", 1e8), *(tag(at, "hop", f) for at, f in retunes)]
    tags += [tag(20_000, "hop", "high"), tag(20_001, "hop", 5e6)]
    block = halfband.downconverter(DOWN, frequency_tag="hop")
    sink = flowgraphs.run(NOISE, block, tags=tags, max_items=most)
    assert_close(sink.data(), retuned(kernel.downconverter(DOWN), *retunes).process(NOISE))
    marks = {int((at + block.delay()) / 50 + 0.5): 1e8 + f for at, f in retunes}
    assert found(sink, "rx_freq") == [*marks.items()]
    assert "".join(capfd.readouterr()).count("hop tag refused") == 2


def test_a_tag_retunes_an_upconverter_where_its_sample_comes_out():
    block = halfband.upconverter(UP, aligned=True, frequency_tag="hop")
    y = flowgraphs.output(NOISE[:2000], block, tags=[tag(701, "hop", 1e5)])
    model = retuned(kernel.upconverter(UP, aligned=True), (7010, 1e5))
    assert_close(y, np.r_[model.process(NOISE[:2000]), model.flush()])


def test_a_message_with_an_offset_waits_for_its_sample(capfd):
    block = halfband.downconverter(DOWN)
    with Live(block, NOISE, 0.02) as live:
        for offset in (30_001, -1, 0.5, "soon"):
            post(block, "freq", {"freq": 2e5, "offset": offset})
        y = live.feed_to(40_000)
    assert_close(y, retuned(kernel.downconverter(DOWN), (30_001, 2e5)).process(NOISE))
    assert "".join(capfd.readouterr()).count("refused") == 3


def test_an_rx_freq_tag_moves_the_centre_and_the_channel_stays(capfd):
    centres = np.repeat([145e6, 144e6, 90e6, 91e6, 144.4e6], 10_000)
    x = masks.tone(144.5e6 - centres, np.arange(centres.size) / 2.4e6).astype(np.complex64)
    tags = [tag(at, "rx_freq", centres[at]) for at in range(10_000, 50_000, 10_000)]
    sink = flowgraphs.run(x, halfband.downconverter(DOWN, 144.5e6, center=145e6), tags=tags)
    assert_close(np.abs(sink.data())[150::200], [1, 1, 0, 0, 1], 0.002)
    marks = found(sink, "rx_freq")
    assert (marks[0][0], {value for _, value in marks}) == (0, {144.5e6})
    assert "".join(capfd.readouterr()).count("outside the band") == 1


def test_a_track_follows_rx_time():
    seconds = np.r_[np.arange(50_000), np.arange(2_000_000, 2_050_000)] / 2.4e6
    x = masks.tone(1500 * seconds, seconds).astype(np.complex64)
    block = halfband.downconverter(DOWN)
    block.set_track([1.8e9 + 0.25, 1.8e9 + 10.25], [0, 30e3], start=None)
    tags = [rx_time(0, 1_800_000_000, 0.25), rx_time(50_000, 1_800_000_001, seconds[50_000] - 0.75)]
    y = flowgraphs.output(x, block, tags=tags)
    for part in (y[100:1000], y[1100:]):
        assert np.abs(part - part[0]).max() < 0.003


@pytest.mark.parametrize("aligned", [False, True])
@pytest.mark.parametrize("rates", [(96e3, 24e3), (48e3, 44.1e3), (48e3, 24e3)])
def test_rate_and_time_stay_true_through_a_new_plan(rates, aligned):
    """The phase of a tone tells the time of each sample."""
    block = halfband.resampler_cc(design.resampler(48e3, 24e3), aligned)
    seconds = np.r_[np.arange(9001) / 48e3, 9001 / 48e3 + np.arange(9000) / rates[0]]
    x = masks.tone(1, seconds).astype(np.complex64)
    with Live(block, x, 0, [rx_time(0, 100, 0.0)]) as live:
        live.source.open_to(9001)
        wait_until(lambda: block.nitems_read(0) == 9001)
        block.set_plan(design.resampler(*rates, attenuation_db=100))
        live.source.open_to(18_001)
        wait_until(lambda: block.nitems_read(0) == 18_001)
    y, (at, (whole, fraction)) = np.array(live.sink.data()), found(live.sink, "rx_time")[-1]
    assert found(live.sink, "rx_rate") == ([] if rates == (48e3, 24e3) else [(at, rates[1])])
    told = whole - 100 + fraction + (y.size - 1 - at) / rates[1]
    assert np.angle(y[-1]) / (2 * np.pi) == pytest.approx(told, abs=1e-6)


def test_tags_follow_a_steered_ratio():
    block = halfband.resampler_cc(STEERED)
    with Live(block, NOISE, 0.9, [tag(30_000, "mark", 1)]) as live:
        post(block, "drift", 60_000)
        post(block, "drift", 50_000)
        wait_until(lambda: block.drift() == 50_000)
        live.feed_to(40_000)
    assert found(live.sink, "mark") == [(round((30_000 + block.delay()) / 1.05), 1)]


def test_each_coherent_stream_keeps_its_own_tags():
    graph, block = gr.top_block(), halfband.downconverter(DOWN, 1e5, aligned=True, streams=3)
    sinks = [blocks.vector_sink_c() for _ in range(3)]
    for k, sink in enumerate(sinks):
        graph.connect(flowgraphs.source(NOISE, [tag(5000 * k, "antenna", k)]), (block, k))
        graph.connect((block, k), sink)
    flowgraphs.finish(graph)
    assert [found(sink, "antenna") for sink in sinks] == [[(100 * k, k)] for k in range(3)]
    assert sinks[0].data() == sinks[1].data() == sinks[2].data()
    assert len(sinks[0].data()) == 800


class Paced(gr.sync_block):
    """Passes samples at its own rate, 5 ms at a time."""

    def __init__(self, rate):
        super().__init__("paced", [np.complex64], [np.complex64])
        self.rate, self.began = rate, None

    def work(self, inputs, outputs):
        self.began = self.began or time.monotonic()
        count = min(len(outputs[0]), int(self.rate * 0.005))
        time.sleep(
            max(self.began + (self.nitems_read(0) + count) / self.rate - time.monotonic(), 0)
        )
        outputs[0][:count] = inputs[0][:count]
        return count


# The short form has a latency that covers the hiccups of a busy machine.
@pytest.mark.parametrize(
    ("seconds", "latency"), [(3, 0.5), pytest.param(60, 0.05, marks=pytest.mark.soak)]
)
def test_a_bridge_joins_two_paced_blocks(seconds, latency):
    x = masks.tone(1 / 48, np.arange(48_000 * seconds)).astype(np.complex64)
    bridge = halfband.clock_bridge_cc(design.resampler(48e3, 44.1e3, drift_ppm=1000), latency)
    graph, sink = gr.top_block(), blocks.vector_sink_c()
    radio, card = Paced(48e3 * 1.0003), Paced(44.1e3)
    graph.connect(
        flowgraphs.source(x, [tag(48_012, "mark", 1)]),
        radio,
        bridge,
        card,
        sink,
    )
    graph.run()
    assert (bridge.underruns(), bridge.overruns()) == (0, 0)
    y = np.array(sink.data())
    assert np.angle(y[found(sink, "mark")[0][0]]) == pytest.approx(np.pi / 2, abs=0.08)
    sound = np.trim_zeros(y)[100:]
    assert sound.size == pytest.approx(44_100 * seconds, rel=0.002)
    assert_close(np.angle(sound[1:] / sound[:-1]), np.full(sound.size - 1, 2 * np.pi / 44.1), 0.001)


def test_a_bridge_stops_while_its_source_is_silent():
    graph, bridge = gr.top_block(), halfband.clock_bridge_cc(STEERED)
    graph.connect(
        source := flowgraphs.GatedSource(NOISE), bridge, sink := Paced(48e3), blocks.null_sink(8)
    )
    graph.start()
    source.open_to(4000)
    wait_until(lambda: bridge.underruns() == 1 and sink.nitems_read(0) > 10_000)
    graph.stop()
    graph.wait()
    assert bridge.underruns() == 1


def test_a_satellite_decodes_through_the_doppler_of_a_pass(shared_data, tmp_path):
    audio, rate = soundfile.read(shared_data / "recordings" / "il01.wav", dtype="float32")
    signal = arrays.analytic(audio / np.abs(audio).max(), edge=500, fs=rate)
    signal = arrays.upconvert(signal, rate, 480e3, 100e3, passband=22e3)

    # A straight pass at 7.6 km/s and 400 km, on 2.2 GHz, from 30 s before it is nearest.
    def along(seconds):
        return 7600 * (seconds - 30), np.hypot(400e3, 7600 * (seconds - 30))

    signal *= masks.tone(-2.2e9 / 3e8, along(np.arange(signal.size) / 480e3)[1])
    times = np.arange(0, 60, 0.1)
    np.savetxt(
        tmp_path / "pass.txt",
        np.c_[1.8e9 + times, -2.2e9 / 3e8 * 7600 * np.divide(*along(times))],
        "%.3f",
    )

    def frames(tracked):
        block = halfband.downconverter(design.resampler(480e3, 48e3, passband=22e3), 100e3)
        if tracked:
            block.set_track(*tapfile.read_track(tmp_path / "pass.txt"), start=1.8e9)
        flowgraphs.output(signal, block).astype(np.complex64).tofile(tmp_path / "channel.cf32")
        return satellite_frames.decoded_frames("IL01", tmp_path / "channel.cf32", 48e3, 12e3)

    assert satellite_frames.FRAMES["IL01"] in frames(tracked=True)
    assert satellite_frames.FRAMES["IL01"] not in frames(tracked=False)
