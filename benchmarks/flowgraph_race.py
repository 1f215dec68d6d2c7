"""CPU time in whole flowgraphs, where the scheduler has its share."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np
from gnuradio import blocks, gr, halfband
from gnuradio import filter as stock
from gnuradio.halfband import design
from memory import resident_mib

SAMPLES = 50_000_000
SECONDS, PACED_SECONDS = 0.3, 1.0
ROUNDS = 5
LARGE_BUFFER = 65536
RADIO_RATE = 2.4e6
PACKETS, PACKET_SAMPLES = 30_000, 100

Chain = Callable[[], Sequence[gr.basic_block]]


def _connected(
    chain: Sequence[gr.basic_block], pace: float = 0
) -> tuple[gr.top_block, gr.basic_block]:
    noise = np.random.default_rng(0).normal(size=1 << 16)
    item_bytes = chain[0].input_signature().sizeof_stream_item(0)
    if item_bytes == gr.sizeof_gr_complex:
        source = blocks.vector_source_c(noise.view(complex), True)
    elif "_fff" in chain[0].name():
        source = blocks.vector_source_f(noise, True)
    else:
        # One number for each item, so that the source is as quick for every format.
        make = blocks.vector_source_s if item_bytes == gr.sizeof_short else blocks.vector_source_i
        source = make((1000 * noise).astype(int).tolist(), True)
    throttle = [blocks.throttle(item_bytes, pace)] if pace else []
    path = [source, *throttle, *chain]
    if path[-1].output_signature().max_streams():
        path.append(blocks.null_sink(path[-1].output_signature().sizeof_stream_item(0)))
    graph = gr.top_block()
    graph.connect(*path)
    return graph, path[len(throttle)]


def _chain_nanoseconds() -> int:
    """The CPU time of the chain's own threads, system calls included."""
    total = 0
    for thread in Path("/proc/self/task").iterdir():
        name = (thread / "comm").read_text()
        if not name.startswith(("python", "vector_source", "throttle", "null_sink")):
            total += int((thread / "schedstat").read_text().split()[0])
    return total


def _one_run(chain: Chain, buffer: int, pace: float) -> float:
    graph, source = _connected(chain(), pace)
    if buffer:
        source.set_min_output_buffer(0, buffer)
    graph.start()
    readings = []
    for seconds in (SECONDS / 4, PACED_SECONDS if pace else SECONDS):
        time.sleep(seconds)
        readings.append((_chain_nanoseconds(), source.nitems_written(0)))
    graph.stop()
    graph.wait()
    nanoseconds, samples = np.diff(readings, axis=0)[0]
    return nanoseconds / samples


def net_nanoseconds(*chains: Chain, buffer: int = 0, pace: float = 0) -> list[float]:
    """Return each chain's CPU time for an input sample, without that of source and sink.

    Subtracting an empty graph would mislead: waking an idle core can cost more than the filter.
    """
    rounds = [[_one_run(chain, buffer, pace) for chain in chains] for _ in range(ROUNDS)]
    return list(np.median(rounds, axis=0))


def _compare(job: str, ours: Chain, **theirs: Chain) -> None:
    print(job)
    for label, buffer, pace in (
        ("flat out", 0, 0),
        (f"input of {LARGE_BUFFER}", LARGE_BUFFER, 0),
        (f"at {RADIO_RATE / 1e6:g} MS/s", 0, RADIO_RATE),
    ):
        own, *others = net_nanoseconds(ours, *theirs.values(), buffer=buffer, pace=pace)
        stock_times = ", ".join(f"{name} {ns:.2f}" for name, ns in zip(theirs, others, strict=True))
        print(f"  {label:18} ours {own:.2f} ns, {stock_times}: ratio {min(others) / own:.1f}")


def _channel() -> None:
    plan = design.resampler(2.4e6, 48e3, passband=20e3)

    def lowpass(rate: float, stopband: float) -> list[float]:
        """For its part of the plan's mask, which it may miss by 2 dB."""
        return stock.optfir.low_pass(1, rate, plan.passband, stopband, 0.02, 80, 0)

    whole = lowpass(2.4e6, plan.stopband)
    first, second = lowpass(2.4e6, 240e3 - plan.stopband), lowpass(240e3, plan.stopband)
    _compare(
        f"downconverter, 2.4 MHz to 48 kHz, against {len(whole)} taps or {len(first)} and "
        f"{len(second)}",
        lambda: [halfband.downconverter(plan, 300e3)],
        xlating=lambda: [stock.freq_xlating_fir_filter_ccf(50, whole, 300e3, 2.4e6)],
        fft=lambda: [stock.freq_xlating_fft_filter_ccc(50, whole, 300e3, 2.4e6)],
        two_stages=lambda: [
            stock.freq_xlating_fir_filter_ccf(10, first, 300e3, 2.4e6),
            stock.fir_filter_ccf(5, second),
        ],
    )
    (idle,) = net_nanoseconds(lambda: [stock.fir_filter_ccf(50, [1])], pace=RADIO_RATE)
    print(f"  {'':18} a stock filter of one tap, which does little but wake: {idle:.2f} ns")
    formats = {
        name: lambda name=name: [halfband.downconverter(plan, 300e3, name)]
        for name in ("cf32", "ci16", "cu8")
    }
    times = zip(formats, net_nanoseconds(*formats.values()), strict=True)
    print(f"  {'by format':18}", ", ".join(f"{name} {ns:.2f} ns" for name, ns in times))


def _packet_microseconds(large_buffer: bool) -> float:
    plan = design.resampler(2.4e6, 48e3)
    block = halfband.downconverter(plan, 300e3, length_tag="length")
    block.set_large_input_buffer(large_buffer)
    packets = blocks.stream_to_tagged_stream(8, 1, PACKET_SAMPLES, "length")
    graph, _ = _connected([blocks.head(8, PACKETS * PACKET_SAMPLES), packets, block])
    start = time.process_time()
    graph.run()
    return 1e6 * (time.process_time() - start) / PACKETS


def _packets() -> None:
    rounds = [[_packet_microseconds(large) for large in (True, False)] for _ in range(ROUNDS)]
    large, small = np.median(rounds, axis=0)
    print(f"packets of {PACKET_SAMPLES} samples through that downconverter, for the whole graph")
    print(f"  {large:.1f} µs each with the large input buffer, {small:.1f} µs without")


def run_flowgraphs() -> None:
    print(f"\nFlowgraphs: CPU time for each input sample, the median of {ROUNDS} runs,")
    print("net of source and sink. The paced ones run behind a Throttle.\n")
    _channel()
    _packets()
    stages = design.cascade(16, passband=0.4 / 16, attenuation_db=80)
    _compare(
        f"decimator_cc by 16, {[stage.size for stage in stages]} taps, against four fir_filter_ccf",
        lambda: [halfband.decimator_cc(stages)],
        stock=lambda: [stock.fir_filter_ccf(2, stage) for stage in stages],
    )
    taps = stages[-1]
    _compare(
        f"real_to_iq_sc, {taps.size} taps, against short_to_float and freq_xlating_fir_filter",
        lambda: [halfband.real_to_iq_sc(taps)],
        stock=lambda: [
            blocks.short_to_float(1, 32768),
            stock.freq_xlating_fir_filter_fcf(2, 2 * taps, 0.25, 1),
        ],
    )
    (probing,) = net_nanoseconds(lambda: [halfband.image_probe_c()])
    rate = 1e3 / probing
    print(f"image_probe_c, on every sample\n  {rate:.0f} million samples a CPU second")


def run_scaling() -> None:
    print(
        "\nScaling: a cascade that ends in an FFT stage, at the usual size and at ten times that.\n"
    )
    stages = design.cascade(16, passband=0.498 / 16, attenuation_db=80)
    for samples in (SAMPLES, 10 * SAMPLES):
        graph, _ = _connected([blocks.head(8, samples), halfband.decimator_cc(stages)])
        start = time.process_time()
        graph.run()
        seconds = time.process_time() - start
        print(f"{samples:13,} samples: {seconds:6.2f} s of CPU, {resident_mib():.1f} MiB")
