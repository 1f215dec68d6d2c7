"""The channel bank in a flowgraph."""

import time
from pathlib import Path

import flowgraphs
import masks
import numpy as np
import pytest
import satellite_frames
import signals
import soundfile
from float64_models import assert_close
from flowgraphs import GatedSource, found, post, rx_time, tag, wait_until
from gnuradio import blocks, gr, halfband
from gnuradio.halfband import SettingError, arrays, design, kernel

RATE = 1.2e6
PLAN, OTHER = design.channel(RATE, 24e3, 16e3, transition=4e3), design.channel(RATE, 44.1e3, 30e3)
NOISE = signals.noise(np.random.default_rng(1), 60_030, np.complex64)


def connected(source, bank):
    graph, ports = gr.top_block(), bank.output_signature()
    sinks = [
        blocks.vector_sink_c(ports.sizeof_stream_item(0) // 8) for _ in range(ports.max_streams())
    ]
    graph.connect(source, bank)
    for port, sink in enumerate(sinks):
        graph.connect((bank, port), sink)
    return graph, sinks


def run(x, bank, tags=(), most=10**8):
    graph, sinks = connected(flowgraphs.source(x, tags), bank)
    flowgraphs.finish(graph, most)
    return sinks


@pytest.mark.parametrize("count", [4, 20])
@pytest.mark.parametrize(("aligned", "most"), [(False, 10**8), (True, 7)])
def test_each_output_has_its_samples_and_its_tags(count, aligned, most):
    plans, frequencies = [PLAN, OTHER] * (count // 2), [None, *np.linspace(-4e5, 4e5, count - 1)]
    bank = halfband.channel_bank(plans, frequencies, aligned=aligned)
    tags = [tag(0, "rx_freq", 1e8), rx_time(20_011, 5, 0.5), tag(41_000, "mark", 1)]
    idle, *sinks = run(NOISE, bank, tags, most)
    assert (len(idle.data()), idle.tags()) == (0, [])
    running = kernel.channel_bank(plans, frequencies, aligned=aligned)
    wanted = [*map(np.concatenate, zip(running.process(NOISE), running.flush(), strict=True))]
    for k, sink in enumerate(sinks, 1):
        ratio, delay = plans[k].ratio, bank.delay(k)
        assert_close(sink.data(), wanted[k][: None if aligned else int(NOISE.size * ratio)])
        assert found(sink, "rx_rate") == [(0, plans[k].out_rate)]
        assert found(sink, "rx_freq") == [
            (round(delay * ratio), pytest.approx(1e8 + frequencies[k]))
        ]
        assert found(sink, "mark") == [(round((41_000 + delay) * ratio), 1)]
        ((at, (whole, fraction)),) = found(sink, "rx_time")
        assert whole + fraction == pytest.approx(
            5.5 + (at / ratio - delay - 20_011) / RATE, abs=1e-9
        )


@pytest.mark.parametrize("count", [3, 20])
@pytest.mark.parametrize("aligned", [False, True])
def test_a_vector_holds_the_same_samples(count, aligned):
    arguments = PLAN, [None, *np.linspace(-4e5, 4e5, count - 1)]
    (sink,) = run(
        NOISE,
        halfband.channel_bank(*arguments, aligned=aligned, vector=True),
        [tag(30_000, "mark", 1)],
        50,
    )
    apart = run(NOISE, bank := halfband.channel_bank(*arguments, aligned=aligned))
    rows = np.reshape(sink.data(), (-1, count))
    assert not rows[:, 0].any()
    np.testing.assert_allclose(rows[:, 1:].T, [each.data() for each in apart[1:]], atol=1e-6)
    assert found(sink, "mark") == [(round((30_000 + bank.delay(0)) / 50), 1)]


def test_a_vector_needs_one_rate():
    with pytest.raises(SettingError, match="one output rate"):
        halfband.channel_bank([PLAN, OTHER], [0, 0], vector=True)
    with pytest.raises(SettingError, match="one output rate"):
        halfband.channel_bank(PLAN, [0, 0], vector=True).set_plan(1, OTHER)


@pytest.mark.parametrize("count", [2, 20])
def test_a_channel_that_a_message_starts_knows_its_time_and_frequency(count, capfd):
    x = masks.tone(100e3 + 1, np.arange(120_000) / RATE).astype(np.complex64)
    source = GatedSource(x, [tag(0, "rx_freq", 7e6), rx_time(0, 5, 0.0)])
    graph, sinks = connected(source, bank := halfband.channel_bank(PLAN, [None] * count))
    bad = [
        1e5,
        {"channel": 1},
        {"channel": 99, "freq": 0},
        {"channel": 1, "freq": 7e5},
        {"freq": 0},
    ]
    graph.start()
    for limit, frequency in [(50_000, 100e3), (100_000, None), (120_000, None)]:
        source.open_to(limit)
        wait_until(lambda limit=limit: bank.nitems_read(0) == limit)
        for message in [{"channel": 1, "freq": frequency}, *bad]:
            post(bank, "freq", message)
    graph.stop()
    graph.wait()
    assert "".join(capfd.readouterr()).count("refused") == 3 * len(bad)
    y, ((at, (whole, fraction)),) = sinks[1].data(), found(sinks[1], "rx_time")
    assert len(y) == pytest.approx(1000, abs=120)
    assert (at, found(sinks[1], "rx_freq"), found(sinks[1], "rx_rate")) == (
        0,
        [(0, 7.1e6)],
        [(0, 24e3)],
    )
    assert np.angle(y[500]) / (2 * np.pi) == pytest.approx(
        whole - 5 + fraction + 500 / 24e3, abs=1e-6
    )


def test_an_rx_freq_tag_moves_the_centre():
    centres = np.repeat([145e6, 145.3e6], 60_000)
    x = masks.tone(145.1e6 - centres, np.arange(centres.size) / RATE).astype(np.complex64)
    bank = halfband.channel_bank(PLAN, [145.1e6] * 20, center=145e6)
    sink = run(x, bank, [tag(60_000, "rx_freq", 145.3e6)])[0]
    assert_close(np.abs(sink.data())[[1000, 1400]], [1, 1], 1e-4)
    assert {value for _, value in found(sink, "rx_freq")} == {145.1e6}


def resident_mib():
    return int(Path("/proc/self/statm").read_text().split()[1]) / 256


def test_a_thousand_changes_leave_another_channel_alone():
    rng, frequencies = np.random.default_rng(2), [1e5, *[None] * 19]
    graph, bank, sink = (
        gr.top_block(),
        halfband.channel_bank(PLAN, frequencies),
        blocks.vector_sink_c(),
    )
    graph.connect(flowgraphs.source(NOISE, repeat=True), blocks.throttle(8, RATE), bank, sink)
    for port in range(1, 20):
        graph.connect((bank, port), blocks.null_sink(8))
    graph.start()
    for step in range(1500):
        channel = int(rng.integers(1, 20))
        bank.set_frequency(channel, rng.choice([None, rng.uniform(-6e5, 6e5)]))
        bank.set_plan(channel, [PLAN, OTHER][rng.integers(2)])
        time.sleep(0.001)
        if step == 500:
            before = resident_mib()
    growth = resident_mib() - before
    graph.stop()
    graph.wait()
    assert growth < 8
    y = sink.data()
    assert len(y) > 24e3
    wanted = kernel.channel_bank(PLAN, frequencies).process(np.resize(NOISE, 50 * len(y) + 6000))
    assert_close(y, wanted[0][: len(y)], 1e-6)


def test_three_satellites_decode_from_one_stream(shared_data, tmp_path):
    recordings = {"IL01": "il01", "EntrySat": "entrysat", "MYSAT 1": "mysat1"}
    places, parts = [-300e3, -250e3, 123e3], []
    for name, frequency, level in zip(recordings.values(), places, [0.05, 0.5, 0.1], strict=True):
        audio, rate = soundfile.read(shared_data / "recordings" / f"{name}.wav", dtype="float32")
        signal = arrays.analytic(level * audio / np.abs(audio).max(), edge=500, fs=rate)
        parts.append(arrays.upconvert(signal, rate, 960e3, frequency, passband=22e3))
    capture = np.zeros(max(map(len, parts)), np.complex64)
    for part in parts:
        capture[: part.size] += part
    masks.stored(capture, "ci16").tofile(tmp_path / "capture.cs16")
    bank = halfband.channel_bank(design.channel(960e3, 48e3, 42e3), [*places, *[None] * 13], "ci16")
    assert bank.hop()
    graph, sinks = connected(blocks.file_source(4, str(tmp_path / "capture.cs16")), bank)
    flowgraphs.finish(graph)
    for satellite, offset, sink in zip(recordings, [12e3, 12e3, 1500], sinks, strict=False):
        np.array(sink.data(), np.complex64).tofile(path := tmp_path / "channel.cf32")
        assert satellite_frames.FRAMES[satellite] in satellite_frames.decoded_frames(
            satellite, path, 48e3, offset
        )
