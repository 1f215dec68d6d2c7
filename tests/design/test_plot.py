import subprocess
import sys

import numpy as np
import pytest
from design import direct
from gnuradio.halfband import design, plot
from matplotlib.figure import Figure
from numpy.testing import assert_allclose

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning", "error::UserWarning")


@pytest.fixture
def ax():
    return Figure().subplots()


def lines(ax):
    return {line.get_label(): line.get_xydata().T for line in ax.get_lines()}


def test_several_designs_share_an_axis_with_the_specification(ax):
    designs = {
        m: design.halfband(ntaps=35, passband=0.2, method=m) for m in ("equiripple", "kaiser")
    }
    plot.response(designs, passband=9600, attenuation_db=60, fs=48000, ax=ax)
    drawn = lines(ax)
    for label, taps in designs.items():
        frequencies, gain_db = drawn[label]
        expected = np.abs(direct.centred(taps, frequencies / 48000))
        assert_allclose(10 ** (gain_db / 20), expected, atol=1e-12)
    assert_allclose(drawn["60 dB limit"][:, :2], [[14400, 24000], [-60, -60]])
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("Frequency (Hz)", "Gain (dB)")
    assert -130 <= ax.get_ylim()[0] <= -80
    assert {*designs} < {text.get_text() for text in ax.get_legend().get_texts()}


def test_a_cascade_has_a_limit_on_each_alias_band(ax):
    stages = design.cascade(4, passband=0.1, attenuation_db=60)
    plot.response(stages, passband=0.1, attenuation_db=60, ax=ax)
    ends = lines(ax)["60 dB limit on aliases"][0]
    assert_allclose(ends[~np.isnan(ends)], [0.15, 0.35, 0.4, 0.5])


def test_image_attenuation_uses_each_centre_gain(ax):
    designs = {"unit": [-0.5, 0, 0.5], "scaled": [-2, 0, 2]}
    plot.image_attenuation(designs, center_gain={"scaled": 4}, ax=ax)
    frequencies, attenuation_db = lines(ax)["scaled"][:, :500]
    amplitude = np.sin(2 * np.pi * frequencies)
    assert_allclose(attenuation_db, 20 * np.log10((1 + amplitude) / (1 - amplitude)), atol=1e-6)


def test_passband_detail_is_scaled_to_the_ripple(ax):
    plot.passband_detail(design.hilbert(ntaps=35, edge=0.05), edge=0.05, ax=ax)
    ripple_db = 20 * np.log10(1 + 10 ** (-63.39 / 20))
    assert ripple_db < ax.get_ylim()[1] < 2 * ripple_db


def test_passband_detail_holds_comparable_designs_and_lets_a_far_worse_one_run_off(ax):
    methods = ("equiripple", "least_squares", "maxflat")
    designs = {method: design.halfband(ntaps=35, passband=0.2, method=method) for method in methods}
    plot.passband_detail(designs, passband=0.2, ax=ax)
    droop_db = [-20 * np.log10(abs(direct.centred(taps, [0.2])[0])) for taps in designs.values()]
    assert droop_db[1] < -ax.get_ylim()[0] < droop_db[2] / 10


@pytest.mark.parametrize(
    ("taps", "band", "name", "start"),
    [
        (design.halfband(ntaps=403, method="maxflat"), {"passband": 0.1}, "a.png", b"\x89PNG"),
        (design.sideband(200, 0.05), {"edge": 0.05}, "a.PDF", b"%PDF"),
        (design.ls_differentiator(30), {}, "a.svg", b"<?xml"),
    ],
)
def test_an_overview_is_saved_in_the_format_of_its_name(taps, band, name, start, tmp_path):
    plot.save(plot.overview(taps, figure=Figure(), **band), tmp_path / name)
    assert [path.read_bytes()[: len(start)] for path in tmp_path.iterdir()] == [start]


def test_a_failed_save_leaves_the_old_file(ax, tmp_path):
    target = tmp_path / "plot.png"
    target.write_text("old")
    ax.set_title(r"$\nosuchsymbol$")
    with pytest.raises(ValueError, match="nosuchsymbol"):
        plot.save(ax, target)
    with pytest.raises(ValueError, match=r"\.png"):
        plot.save(ax, tmp_path / "plot.doc")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: plot.response({}), "nothing to plot"),
        (lambda: plot.response([-1, 0, 1], passband=0.1), "take edge"),
        (lambda: plot.response([1, 2, 1], edge=0.1), "takes passband"),
        (lambda: plot.passband_detail([1, 2, 1]), "give passband"),
        (lambda: plot.image_attenuation([1, 2, 1]), "hilbert_from_halfband"),
    ],
)
def test_mistakes_name_their_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


def test_an_ordinary_design_imports_neither_matplotlib_nor_scipy():
    program = (
        "import sys; from gnuradio.halfband import design, plot;"
        "design.halfband(passband=0.2, attenuation_db=80);"
        "print([name for name in ('matplotlib', 'scipy') if name in sys.modules])"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "[]\n"
