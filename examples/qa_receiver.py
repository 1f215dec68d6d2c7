#!/usr/bin/env python3
"""A flowgraph test to copy. Run it with python3 or with pytest.

Each test feeds a known signal through the blocks, and takes its limit from the specification.
"""

# These assertions report their values without pytest too.
# ruff: noqa: PT009

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import pmt
from gnuradio import blocks, gr, gr_unittest, halfband
from gnuradio.halfband import design

SAMP_RATE = 1_920_000
DECIMATION = 16
PASSBAND = 48_000
ATTENUATION_DB = 80
CENTRE = SAMP_RATE / 4
OUTPUT_RATE = SAMP_RATE / DECIMATION


def make_receiver() -> halfband.real_to_iq_fc:
    """Put your own block or hierarchical block here."""
    stages = design.cascade(
        DECIMATION, passband=PASSBAND, attenuation_db=ATTENUATION_DB, fs=SAMP_RATE
    )
    return halfband.real_to_iq_fc(stages)


def receive(frequency: float, tags: Sequence[gr.tag_t] = ()) -> blocks.vector_sink_c:
    """Run 20 ms of a real tone of amplitude 1 through the receiver."""
    tone = np.cos(2 * np.pi * frequency / SAMP_RATE * np.arange(SAMP_RATE // 50))
    sink = blocks.vector_sink_c()
    graph = gr.top_block()
    graph.connect(blocks.vector_source_f(tone.tolist(), False, 1, tags), make_receiver(), sink)
    graph.run()
    return sink


def level_db(sink: blocks.vector_sink_c, frequency: float) -> float:
    """Measure a multiple of 100 Hz over the last 10 ms, when the filters have long been full."""
    settled = np.array(sink.data()[-int(OUTPUT_RATE) // 100 :])
    reference = np.exp(2j * np.pi * frequency / OUTPUT_RATE * np.arange(settled.size))
    return 20 * np.log10(abs(np.vdot(reference, settled)) / settled.size)


class ReceiverTest(gr_unittest.TestCase):
    def test_a_tone_at_the_band_edge_keeps_its_level(self) -> None:
        self.assertAlmostEqual(level_db(receive(CENTRE + PASSBAND), PASSBAND), 0, delta=0.01)

    def test_the_nearest_alias_is_rejected(self) -> None:
        blocker = CENTRE + OUTPUT_RATE - PASSBAND
        self.assertLess(level_db(receive(blocker), -PASSBAND), -ATTENUATION_DB)

    def test_a_tag_stays_with_its_sample(self) -> None:
        burst = gr.python_to_tag((8000, pmt.intern("burst"), pmt.PMT_T, pmt.PMT_F))
        (tag,) = receive(CENTRE, [burst]).tags()
        expected = (burst.offset + make_receiver().delay()) / DECIMATION
        self.assertAlmostEqual(tag.offset, expected, delta=0.5)


if __name__ == "__main__":
    gr_unittest.main()
