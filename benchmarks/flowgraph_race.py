"""CPU time in whole flowgraphs, where the scheduler has its share."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence

import numpy as np
from gnuradio import blocks, gr, halfband
from gnuradio import filter as stock
from gnuradio.halfband import design
from memory import resident_mib

SAMPLES = 50_000_000
ROUNDS = 5
LARGE_BUFFER = 65536

Chain = Callable[[], Sequence[gr.basic_block]]


def _cpu_seconds(
    chain: Sequence[gr.basic_block], item_bytes: int, samples: int, buffer: int = 0
) -> float:
    noise = np.random.default_rng(0).normal(size=1 << 16)
    if item_bytes == gr.sizeof_short:
        source = blocks.vector_source_s((1000 * noise).astype(int).tolist(), True)
    else:
        source = blocks.vector_source_c(noise.view(complex), True)
    path = [source, blocks.head(item_bytes, samples), *chain]
    if path[-1].output_signature().max_streams():
        path.append(blocks.null_sink(path[-1].output_signature().sizeof_stream_item(0)))
    if buffer:
        for block in path[:-1]:
            block.set_min_output_buffer(0, buffer)
    graph = gr.top_block()
    graph.connect(*path)
    start = time.process_time()
    graph.run()
    return time.process_time() - start


def _nanoseconds(item_bytes: int, *chains: Chain, buffer: int = 0) -> list[float]:
    """For each input sample: first the source and sink alone, then each chain with them."""
    rounds = [
        [_cpu_seconds(chain(), item_bytes, SAMPLES, buffer) for chain in (tuple, *chains)]
        for _ in range(ROUNDS)
    ]
    return list(np.median(rounds, axis=0) / SAMPLES * 1e9)


def _compare(job: str, item_bytes: int, ours: Chain, theirs: Chain) -> None:
    print(job)
    for label, buffer in (("default buffers", 0), (f"buffers of {LARGE_BUFFER}", LARGE_BUFFER)):
        bare, with_ours, with_theirs = _nanoseconds(item_bytes, ours, theirs, buffer=buffer)
        net_ours, net_theirs = with_ours - bare, with_theirs - bare
        print(
            f"  {label:18} ours {net_ours:.2f} ns, stock {net_theirs:.2f} ns, net of {bare:.2f} ns "
            f"for source and sink: {net_ours / net_theirs:.0%} of the CPU time"
        )


def run_flowgraphs() -> None:
    print(f"\nFlowgraphs: CPU time for each input sample, the median of {ROUNDS} runs.\n")
    stages = design.cascade(16, passband=0.4 / 16, attenuation_db=80)
    _compare(
        f"decimator_cc by 16, {[stage.size for stage in stages]} taps, against four fir_filter_ccf",
        gr.sizeof_gr_complex,
        lambda: [halfband.decimator_cc(stages)],
        lambda: [stock.fir_filter_ccf(2, stage) for stage in stages],
    )
    taps = stages[-1]
    _compare(
        f"real_to_iq_sc, {taps.size} taps, against short_to_float and freq_xlating_fir_filter",
        gr.sizeof_short,
        lambda: [halfband.real_to_iq_sc(taps)],
        lambda: [
            blocks.short_to_float(1, 32768),
            stock.freq_xlating_fir_filter_fcf(2, 2 * taps, 0.25, 1),
        ],
    )
    bare, probing = _nanoseconds(gr.sizeof_gr_complex, lambda: [halfband.image_probe_c()])
    rate = 1e3 / (probing - bare)
    print(f"image_probe_c, on every sample\n  {rate:.0f} million samples a CPU second")


def run_scaling() -> None:
    print(
        "\nScaling: a cascade that ends in an FFT stage, at the usual size and at ten times that.\n"
    )
    stages = design.cascade(16, passband=0.498 / 16, attenuation_db=80)
    for samples in (SAMPLES, 10 * SAMPLES):
        block = halfband.decimator_cc(stages)
        seconds = _cpu_seconds([block], gr.sizeof_gr_complex, samples)
        print(f"{samples:13,} samples: {seconds:6.2f} s of CPU, {resident_mib():.1f} MiB")
