"""The fields that steer a running block, in the code that Companion generates."""

import masks
import numpy as np
import pytest
from grc.canvas import Canvas, amplitude

COMPLEX = ("complex", ["complex"])


@pytest.fixture(scope="module")
def generated(top_block_class, tmp_path_factory):
    track = tmp_path_factory.mktemp("pass") / "it's a pass.txt"
    track.write_text("time,shift\r\n100,0\r\n110,30000\r\n")
    canvas = Canvas("steering", samp_rate=2.4e6, radio=145e6, ppm=0)
    for name, parameters in {
        "offset": {"frequency": "samp_rate / 4"},
        "radio_tuned": {"frequency": 145.1e6, "center": "radio"},
        "tracked": {"track_file": track, "track_start": 100, "frequency_tag": "hop"},
    }.items():
        canvas.add_between_vectors(
            name, "halfband_downconverter", COMPLEX, out_rate=48e3, **parameters
        )
    canvas.add_between_vectors("steered", "halfband_resampler", COMPLEX, drift_ppm=100, drift="ppm")
    return top_block_class(canvas.data)


def test_the_sample_rate_is_live_though_the_frequency_depends_on_it(generated, capfd):
    graph = generated()
    for rate in (240e3, 4.8e6):
        graph.set_samp_rate(rate)
        assert (graph.offset.plan().in_rate, graph.offset.frequency()) == (rate, rate / 4)
    assert "refused" not in "".join(capfd.readouterr())


def test_variables_move_the_centre_and_the_drift(generated):
    graph = generated()
    graph.set_radio(144e6)
    graph.set_ppm(-80)
    assert (graph.radio_tuned.center(), graph.radio_tuned.frequency()) == (144e6, 145.1e6)
    assert graph.steered.drift() == -80


def test_a_track_file_is_followed(generated):
    graph, seconds = generated(), np.arange(480_000) / 2.4e6
    graph.tracked_in.set_data(masks.tone(1500 * seconds, seconds))
    graph.run()
    assert amplitude(np.array(graph.tracked_out0.data()), 0) == pytest.approx(1, abs=0.003)
    assert graph.tracked.frequency_tag() == "hop"
