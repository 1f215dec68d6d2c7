import flowgraphs
import masks
import numpy as np
import pmt
import pytest
import signals
from float64_models import assert_close
from gnuradio import blocks, gr, halfband
from gnuradio.halfband import kernel

PERIOD = 2**16
TONES = {-0.31: 0.3, -0.07: 0.1, 0.12: 0.4, 0.37: 0.05}


def wanted_signal(seed, tones=TONES, noise=0.05, count=2**20):
    rng = np.random.default_rng(seed)
    x = noise * rng.standard_normal(2 * count).view(complex)
    for frequency, level in tones.items():
        x += level * np.resize(
            masks.tone(round(frequency * PERIOD) / PERIOD, np.arange(PERIOD)), count
        )
    return x


def received(x, gain_db=1, phase_deg=3, late=0.0):
    """cos becomes cos, and sin becomes g sin(... + phi), perhaps a little late."""
    q = (x * np.exp(1j * np.radians(phase_deg))).imag * 10 ** (gain_db / 20)
    if late:
        q = np.fft.irfft(np.fft.rfft(q) * np.exp(-2j * np.pi * np.fft.rfftfreq(q.size) * late))
    return (x.real + 1j * q).astype(np.complex64)


def held_figures(corrector, **errors):
    """The worst image in dB, and change of level, over the middle 80% of the band."""
    corrector.set_learning(False)
    images, levels = [], []
    for k in np.r_[-409:410:31]:
        x = received(masks.tone(k / 1024, np.arange(2048)), **errors)
        spectrum = np.abs(np.fft.fft(corrector.process(x)[1024:]))
        images.append(spectrum[k] / max(spectrum[-k], 1e-9))
        levels.append(spectrum[k] / abs(np.fft.fft(x[1024:])[k]))
    return 20 * np.log10(min(images)), np.abs(20 * np.log10(levels)).max()


@pytest.mark.parametrize(("ntaps", "late", "least_db"), [(1, 0, 60), (15, 0, 55), (15, 0.05, 55)])
@pytest.mark.parametrize("noise", [0.01, 0.2])
def test_it_learns_the_imbalance_in_four_million_samples(ntaps, late, least_db, noise):
    corrector = kernel.iq_corrector_cc(ntaps=ntaps)
    for seed in range(4):
        corrector.process(received(wanted_signal(seed, noise=noise, count=10**6), late=late) + 0.1j)
    assert corrector.imbalance() == pytest.approx((1, 3), abs=0.1)
    assert corrector.delay() == (ntaps - 1) / 2
    image_db, level_db = held_figures(corrector, late=late)
    assert image_db >= least_db
    assert level_db <= (0.06 if late else 0.005)


@pytest.mark.parametrize("ntaps", [1, 15])
@pytest.mark.parametrize("x", [wanted_signal(1), wanted_signal(2, {}), wanted_signal(3, noise=0)])
def test_a_clean_input_stays_clean_from_its_first_sample(ntaps, x):
    y = kernel.iq_corrector_cc(ntaps=ntaps, remove_dc=False).process(x)[ntaps // 2 :]
    assert np.std(y - x[: y.size]) <= 10 ** (-60 / 20) * np.std(x)


@pytest.mark.parametrize("ntaps", [1, 15])
def test_silence_a_nan_or_a_real_signal_does_not_spoil_it(ntaps):
    corrector = kernel.iq_corrector_cc(2**16, ntaps)
    corrector.process(received(wanted_signal(1, noise=0.001)))
    for spoiler in (
        np.zeros(2**20),
        np.full(5000, np.nan),
        np.full(5000, np.inf),
        np.full(5000, 1e30),
    ):
        corrector.process(spoiler)
        assert corrector.imbalance() == pytest.approx((1, 3), abs=0.05)
    assert np.isfinite(corrector.process(received(wanted_signal(2, count=5000)))[100:]).all()
    assert held_figures(corrector)[0] >= 60
    bpsk = np.random.default_rng(1).choice([-1.0, 1.0], 2**18)
    assert np.abs(kernel.iq_corrector_cc(ntaps=ntaps, remove_dc=False).process(bpsk)).max() == 1


@pytest.mark.parametrize("ntaps", [1, 15])
@pytest.mark.parametrize(
    ("places", "value"),
    [
        (np.s_[200_000], 1e9),
        (np.s_[5], 1e9j),
        (np.s_[200_000], 300),
        (np.s_[200_000], 1e18),
        (np.s_[200_000:201_000], 1e9),
        (np.s_[::5000], -1e4),
    ],
    ids=str,
)
def test_an_outlier_teaches_it_nothing(ntaps, places, value):
    x = received(wanted_signal(1, noise=0.001)) + 0.1j
    x[places] = value
    corrector = kernel.iq_corrector_cc(ntaps=ntaps)
    corrector.process(x)
    assert corrector.imbalance() == pytest.approx((1, 3), abs=0.05)
    assert abs(corrector.process(received(wanted_signal(1, noise=0)) + 0.1j).mean()) < 1e-3


@pytest.mark.parametrize("step", [1e-6, 1e6])
def test_it_follows_a_level_that_steps_and_stays(step):
    corrector = kernel.iq_corrector_cc(2**14)
    corrector.process(received(wanted_signal(1, count=2**16), -1, -2) + 0.1)
    y = corrector.process(step * (received(wanted_signal(2, noise=0.001)) + 0.1j))
    assert corrector.imbalance() == pytest.approx((1, 3), abs=0.05)
    assert abs(y[-PERIOD:].mean()) < 1e-3 * step


@pytest.mark.parametrize("ntaps", [1, 7])
def test_the_offset_goes_and_cuts_do_not_matter(ntaps, target):
    x = received(wanted_signal(1, count=10**5)) + (0.2 - 0.1j)
    whole, corrector = (
        kernel.iq_corrector_cc(ntaps=ntaps).process(x),
        kernel.iq_corrector_cc(ntaps=ntaps),
    )
    assert abs(whole[-PERIOD:].mean()) < 1e-3
    chunks = signals.pieces(np.random.default_rng(1), x)
    assert_close(np.hstack([corrector.process(chunk) for chunk in chunks]), whole, 1e-4)
    assert kernel.iq_corrector_cc(remove_dc=False).process(x).mean() == pytest.approx(
        0.2 - 0.1j, abs=0.02
    )


@pytest.mark.parametrize("ntaps", [1, 5])
def test_a_given_imbalance_is_held(ntaps):
    corrector = kernel.iq_corrector_cc(ntaps=ntaps, remove_dc=False)
    corrector.set_imbalance(-2, 10)
    corrector.process(received(wanted_signal(1, count=10**5)))
    corrector.reset()
    assert (corrector.imbalance(), corrector.learning()) == (
        pytest.approx((-2, 10), rel=1e-5),
        False,
    )
    assert held_figures(corrector, gain_db=-2, phase_deg=10)[0] > 120


@pytest.mark.parametrize("frequency", [0.1, -0.2])
def test_the_probe_s_message_sets_it_and_a_bad_one_does_not(frequency):
    x = received(masks.tone(frequency, np.arange(2**16)))
    graph, probe, corrector = gr.top_block(), halfband.image_probe_c(), halfband.iq_corrector_cc()
    corrector.set_learning(False)
    source = flowgraphs.source(x, repeat=True)
    graph.connect(source, corrector, blocks.null_sink(gr.sizeof_gr_complex))
    graph.connect(source, probe)
    graph.msg_connect(probe, "measurement", corrector, "measurement")
    for bad in (
        1.0,
        {"gain_error_db": 1.0},
        {"gain_error_db": np.nan, "phase_error_deg": 0.0},
        [1, 2],
    ):
        corrector._post(pmt.intern("measurement"), pmt.to_pmt(bad))
    graph.start()
    flowgraphs.wait_until(lambda: corrector.imbalance() != (0, 0))
    graph.stop()
    graph.wait()
    assert corrector.imbalance() == pytest.approx((1, 3), abs=0.01)


@pytest.mark.parametrize(
    "arguments", [{"ntaps": 4}, {"ntaps": 65}, {"averaging": 0}, {"averaging": np.nan}]
)
def test_bad_arguments(arguments):
    with pytest.raises(ValueError, match=f"try {next(iter(arguments))}="):
        halfband.iq_corrector_cc(**arguments)
