"""Take one channel out of an RTL-SDR's samples, with one block and with the stock ones."""

from __future__ import annotations

import time
from collections.abc import Callable

import numpy as np
from gnuradio import blocks, gr, halfband
from gnuradio import filter as stock
from gnuradio.halfband import design

RATE, CHANNEL_RATE, FREQUENCY, PASSBAND = 2.4e6, 48e3, 300e3, 20e3
# From the centre of the channel. Without a filter, the neighbour would land on -11 kHz.
STATION, NEIGHBOUR, ALIAS = 3e3, 37e3, -11e3


def stock_chain() -> list[gr.basic_block]:
    """The fastest way that the stock blocks come within 2 dB of the same mask."""
    stopband = CHANNEL_RATE - PASSBAND
    first = stock.optfir.low_pass(1, RATE, PASSBAND, RATE / 10 - stopband, 0.02, 80, 0)
    second = stock.optfir.low_pass(1, RATE / 10, PASSBAND, stopband, 0.02, 80, 0)
    return [
        stock.freq_xlating_fir_filter_ccf(10, first, FREQUENCY, RATE),
        stock.fir_filter_ccf(5, second),
    ]


def run(*chain: gr.basic_block) -> float:
    """Run it for a while, and return the CPU time for each second of signal."""
    turns = 2j * np.pi * np.arange(24000) / RATE
    air = np.exp((FREQUENCY + STATION) * turns) + np.exp((FREQUENCY + NEIGHBOUR) * turns)
    graph, source = gr.top_block(), blocks.vector_source_c(air, True)
    graph.connect(source, *chain)
    start = time.process_time()
    graph.start()
    time.sleep(0.5)
    while source.nitems_written(0) < RATE:
        time.sleep(0.1)
    graph.stop()
    graph.wait()
    return (time.process_time() - start) / (source.nitems_written(0) / RATE)


def report(name: str, chain: Callable[[], list[gr.basic_block]]) -> None:
    flat_out = run(*chain(), blocks.null_sink(gr.sizeof_gr_complex))
    live = run(
        blocks.throttle(gr.sizeof_gr_complex, RATE), *chain(), sink := blocks.vector_sink_c()
    )
    bins = np.fft.fft(sink.data()[-480:], norm="forward")
    station, alias = (20 * np.log10(abs(bins[round(hertz / 100)])) for hertz in (STATION, ALIAS))
    print(f"{name:40}{station:7.2f} dB{alias:8.1f} dB{flat_out:10.2%}{live:8.2%}")


def main() -> None:
    plan = design.resampler(RATE, CHANNEL_RATE, passband=PASSBAND)
    print(f"A channel {FREQUENCY:g} Hz off centre, beside a neighbour.\n\n{plan}\n")
    print(f"{'':40}{'station':>10}{'neighbour':>11}{'flat out':>10}{'live':>8}")
    report("halfband.downconverter", lambda: [halfband.downconverter(plan, FREQUENCY)])
    report("freq_xlating_fir_filter and fir_filter", stock_chain)
    print("\nThe last two are the share of one core that the signal takes, source and scheduler")
    print("included: from a source that runs flat out, and at a radio's pace.\n")


if __name__ == "__main__":
    main()
