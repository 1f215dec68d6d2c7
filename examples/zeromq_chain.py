#!/usr/bin/env python3
"""One receiver in two processes, joined by ZeroMQ, with its tags intact.

The front end turns a simulated converter's int16 samples into IQ at a quarter of the rate. The
back end decimates by four more, and prints the tags and the tone that reach it. With no argument,
both run on this machine. To spread them over two:

    zeromq_chain.py front --address tcp://FRONT_IP:5555
    zeromq_chain.py back --address tcp://FRONT_IP:5555

ZeroMQ's blocks neither authenticate nor encrypt, so keep them to a network that you trust.
"""

from __future__ import annotations

import argparse
import subprocess
import sys
from contextlib import suppress

import numpy as np
import pmt
from gnuradio import blocks, gr, halfband, zeromq
from gnuradio.halfband import design

SAMP_RATE = 1_920_000
TONE = 495_000
OUTPUT_SAMPLES = 12_000
TIMEOUT_MS = 100

# One design serves both ends, so the whole chain holds the attenuation.
STAGES = design.cascade(16, passband=48e3, attenuation_db=80, fs=SAMP_RATE)
FRONT_STAGES, BACK_STAGES = STAGES[:2], STAGES[2:]


def converter() -> blocks.vector_source_s:
    """Play 0.1 s of a tone at half of full scale in a loop, tagged as a radio would tag it."""
    time = np.arange(SAMP_RATE // 10) / SAMP_RATE
    samples = np.round(16384 * np.cos(2 * np.pi * TONE * time))
    values = {
        "rx_rate": pmt.from_double(SAMP_RATE),
        "rx_freq": pmt.from_double(0),
        "rx_time": pmt.make_tuple(pmt.from_uint64(1000), pmt.from_double(0.5)),
    }
    tags = [
        gr.python_to_tag((0, pmt.intern(key), value, pmt.PMT_F)) for key, value in values.items()
    ]
    return blocks.vector_source_s(samples.astype(int).tolist(), True, 1, tags)


class FrontEnd(gr.top_block):
    def __init__(self, address: str) -> None:
        super().__init__("front end")
        # PUSH waits for its peer. PUB would drop the first samples, and the tags on them.
        self.link = zeromq.push_sink(gr.sizeof_gr_complex, 1, address, TIMEOUT_MS, pass_tags=True)
        throttle = blocks.throttle(gr.sizeof_short, SAMP_RATE)
        self.connect(converter(), throttle, halfband.real_to_iq_sc(FRONT_STAGES), self.link)


def run_back_end(address: str) -> None:
    link = zeromq.pull_source(gr.sizeof_gr_complex, 1, address, TIMEOUT_MS, pass_tags=True)
    head = blocks.head(gr.sizeof_gr_complex, OUTPUT_SAMPLES)
    sink = blocks.vector_sink_c()
    graph = gr.top_block("back end")
    graph.connect(link, halfband.decimator_cc(BACK_STAGES), head, sink)
    graph.run()

    tags = {}
    for tag in sink.tags():
        tags[str(tag.key)] = pmt.to_python(tag.value)
        print(f"sample {tag.offset}: {tag.key} = {tags[str(tag.key)]}")
    if not {"rx_rate", "rx_freq"} <= tags.keys():
        sys.exit("no rx_rate and rx_freq tags arrived; is pass_tags set at the front end?")
    settled = np.array(sink.data()[OUTPUT_SAMPLES // 2 :])
    cycles_per_sample = np.angle(np.vdot(settled[:-1], settled[1:])) / (2 * np.pi)
    frequency = tags["rx_freq"] + cycles_per_sample * tags["rx_rate"]
    print(f"tone at {frequency:.0f} Hz, amplitude {np.abs(settled).mean():.3f}")


def run_both() -> int:
    front = FrontEnd("tcp://127.0.0.1:*")  # Any free port.
    front.start()
    try:
        address = front.link.last_endpoint()
        return subprocess.call([sys.executable, __file__, "back", "--address", address])
    finally:
        front.stop()
        front.wait()


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("end", nargs="?", choices=["front", "back"], help="run this end only")
    parser.add_argument("--address", default="tcp://127.0.0.1:5555", help="of the front end")
    arguments = parser.parse_args()
    if arguments.end is None:
        return run_both()
    with suppress(KeyboardInterrupt):
        if arguments.end == "front":
            FrontEnd(arguments.address).run()
        else:
            run_back_end(arguments.address)
    return 0


if __name__ == "__main__":
    sys.exit(main())
