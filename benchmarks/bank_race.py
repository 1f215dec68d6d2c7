"""The channel bank beside a block for each channel, and beside the stock channelizer."""

from __future__ import annotations

import ctypes
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from flowgraph_race import net_nanoseconds
from gnuradio import blocks, gr, halfband
from gnuradio import filter as stock
from gnuradio.halfband import design, kernel
from job_race import best_seconds, noise
from memory import resident_mib

RATE, CHANNEL_RATE, PASSBAND, STOPBAND = 10e6, 25e3, 8e3, 12.5e3
CALL, PIECE = 1 << 20, 1 << 15
PACED_CHANNELS, PACED_SECONDS = 24, 3.0


def _plan(rate: float = RATE) -> design.Plan:
    return design.channel(rate, CHANNEL_RATE, 2 * PASSBAND, transition=STOPBAND - PASSBAND)


def _places(count: int, low: float = -0.45 * RATE, high: float = 0.45 * RATE) -> list[float]:
    return np.random.default_rng(0).uniform(low, high, count).tolist()


def _lowpass(rate: float, stopband: float) -> list[float]:
    return stock.firdes.low_pass_2(1, rate, (PASSBAND + stopband) / 2, stopband - PASSBAND, 80)


def _in_pieces(converters: list[Any], x: Any) -> None:
    """Each piece stays in the cache for all of them."""
    for piece in x.reshape(-1, PIECE):
        for each in converters:
            each.process(piece)


def _against_downconverters() -> None:
    x, plan = noise(CALL, np.complex64), _plan()
    for count in (1, 8, 16, 64, 512):
        bank = kernel.channel_bank(plan, _places(count))
        converters = [kernel.downconverter(plan, each) for each in _places(count)]
        seconds = best_seconds(
            {"bank": partial(bank.process, x), "each": partial(_in_pieces, converters, x)}
        )
        own, ratio = 1e9 * seconds["bank"] / CALL, seconds["each"] / seconds["bank"]
        print(
            f"{count:4} channels: {own:5.2f} ns, {ratio:.3g} x as many downconverters", flush=True
        )


def _cpu_share(connect: Callable[[gr.top_block, Any], None], pace: float) -> tuple[float, float]:
    """Return the whole process's share of a core, and the inputs that it takes in a second."""
    graph, source = gr.top_block(), blocks.vector_source_c(noise(1 << 16, np.complex64), True)
    last = blocks.throttle(gr.sizeof_gr_complex, pace) if pace else source
    if pace:
        graph.connect(source, last)
    connect(graph, last)
    graph.start()
    readings = []
    for seconds in (0.5, PACED_SECONDS):
        time.sleep(seconds)
        readings.append((time.monotonic(), time.process_time(), last.nitems_written(0)))
    graph.stop()
    graph.wait()
    elapsed, used, samples = np.diff(readings, axis=0)[0]
    return used / elapsed, samples / elapsed


def _into_one_sink(graph: gr.top_block, source: Any, block: Any, count: int) -> None:
    sink = blocks.null_sink(gr.sizeof_gr_complex)
    graph.connect(source, block)
    for port in range(count):
        graph.connect((block, port), (sink, port))


def _against_the_channelizer() -> None:
    count = round(RATE / CHANNEL_RATE)
    grid = CHANNEL_RATE * (np.arange(count) - count // 2)
    makers = {
        "bank": lambda: halfband.channel_bank(_plan(), grid),
        "stock": lambda: stock.pfb.channelizer_ccf(count, _lowpass(RATE, STOPBAND)),
    }
    times = {}
    for name, make in makers.items():
        share, rate = _cpu_share(partial(_into_one_sink, block=make(), count=count), 0)
        times[name] = 1e9 * share / rate
    (rows,) = net_nanoseconds(lambda: [halfband.channel_bank(_plan(), grid, vector=True)])
    print(
        f"{count:4} on a grid, whole process: {times['bank']:.1f} ns, "
        f"{times['stock'] / times['bank']:.3g} x pfb_channelizer; the block with a vector: "
        f"{rows:.1f} ns"
    )


def _paced() -> None:
    def bank(graph: gr.top_block, source: Any) -> None:
        graph.connect(source, block := halfband.channel_bank(_plan(), _places(PACED_CHANNELS)))
        for port in range(PACED_CHANNELS):
            graph.connect((block, port), blocks.null_sink(gr.sizeof_gr_complex))

    def chains(graph: gr.top_block, source: Any, factor: int) -> None:
        first, second = _lowpass(RATE, RATE / factor - STOPBAND), _lowpass(RATE / factor, STOPBAND)
        for place in _places(PACED_CHANNELS):
            tuner = stock.freq_xlating_fir_filter_ccf(factor, first, place, RATE)
            rest = stock.fir_filter_ccf(round(RATE / factor / CHANNEL_RATE), second)
            graph.connect(source, tuner, rest, blocks.null_sink(gr.sizeof_gr_complex))

    def cores(connect: Callable[[gr.top_block, Any], None]) -> float:
        """A graph that falls behind is charged for the whole rate."""
        share, rate = _cpu_share(connect, RATE)
        return share * RATE / rate

    own, theirs = cores(bank), min(cores(partial(chains, factor=each)) for each in (20, 40, 80))
    print(
        f"{PACED_CHANNELS:4} behind a Throttle, whole process: {own:.2f} of a core, "
        f"{theirs / own:.3g} x the best stock chains"
    )


def _direct_sampling() -> None:
    rate, x = 64.8e6, noise(4 * CALL, np.int16)
    plan = _plan(rate)
    # Or the bank would reuse, unseen, what earlier races have freed.
    ctypes.CDLL(None).malloc_trim(0)
    before = resident_mib()
    bank = kernel.channel_bank(plan, _places(1000, 1e6, 30e6), "ri16")
    seconds = best_seconds({"bank": partial(bank.process, x)})["bank"]
    print(
        f"1000 from 64.8 MS/s of ri16: {seconds * rate / x.size:.2f} of a core, in "
        f"{resident_mib() - before:.0f} MiB"
    )


def run_bank() -> None:
    print("\nThe channel bank: 10 MS/s into channels of 25 kS/s, and the time for each input.\n")
    _direct_sampling()
    _against_downconverters()
    _against_the_channelizer()
    _paced()
