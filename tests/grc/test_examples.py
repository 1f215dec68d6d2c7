"""The examples run as a user would run them, and give what they set out to show."""

import json
import pickle
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import scipy.signal
from float64_models import high_rate_delay
from gnuradio.filter import firdes, window
from gnuradio.halfband import design
from grc.canvas import Canvas, amplitude, db


def run(*arguments, **options):
    command = [sys.executable, *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=120, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout + done.stderr


def slider_flowgraph():
    canvas = Canvas("slider", "qt_gui", samp_rate=48000)
    canvas.add("edge", "variable_qtgui_range", value=2000, start=0, stop=24000)
    canvas.add("tone", "analog_sig_source_x", type="float", freq=2000)
    canvas.add("throttle", "blocks_throttle", type="float", samples_per_second="5e5")
    canvas.add("analytic", "halfband_analytic", edge="edge")
    canvas.add("hilbert", "halfband_taps_hilbert", edge="edge")
    canvas.add("sink", "blocks_null_sink", type="complex")
    for source, sink in [("tone", "throttle"), ("throttle", "analytic"), ("analytic", "sink")]:
        canvas.connect(source, sink)
    return canvas.data


@pytest.fixture(scope="module")
def drive(repository, grcc, screen):
    """Open a flowgraph's window, and return what each step recorded, and the log."""
    folder = grcc(*(repository / "examples").glob("*.grc"), slider_flowgraph())

    def driven(name, record, *steps):
        plan = json.dumps({"record": record, "steps": steps})
        driver = Path(__file__).with_name("drive_window.py")
        log = run(driver, folder / f"{name}.py", plan, folder / name, env=screen)
        assert "Traceback" not in log
        *recorded, clipped = pickle.loads((folder / name).read_bytes())
        assert clipped == [] or name == "slider"
        return *recorded, log

    return driven


def image_db(samples, frequency):
    return db(amplitude(samples, frequency) / amplitude(samples, -frequency))


def test_image_attenuation_shows_both_transformers(drive):
    record = {"analytic": 200000, "stock": 200000}
    first, lower, log = drive("image_attenuation", record, {}, {"tone": 5000, "edge": 4000})
    assert "refused" not in log

    stock = firdes.hilbert(65, window.WIN_HAMMING, 0)
    gain = abs(scipy.signal.freqz(stock, worN=[30e3], fs=480e3)[1][0])
    designed_db, ntaps = map(float, re.findall(r"[\d.]+", first["_designed_reading_label"]))
    stock_db, _ = map(float, re.findall(r"[\d.]+", first["_stock_reading_label"]))
    assert stock_db == pytest.approx(db((1 + gain) / abs(1 - gain)), abs=0.2)
    assert designed_db == pytest.approx(image_db(first["analytic"], 30e3 / 480e3), abs=0.5)
    assert designed_db >= 80 > stock_db
    assert ntaps <= 65

    assert image_db(lower["analytic"], 5e3 / 480e3) >= 80
    assert image_db(lower["stock"], 5e3 / 480e3) < 30


def test_the_receiver_keeps_the_station_and_rejects_the_blocker(drive):
    first, relaxed, _ = drive("direct_sampling_receiver", {"to_iq": 80000}, {}, {"attenuation": 40})
    station, alias = 15e3 / 120e3, (580e3 - 480e3 - 120e3) / 120e3
    assert amplitude(first["to_iq"], station) == pytest.approx(0.01, rel=0.01)
    assert db(amplitude(first["to_iq"], alias) / 0.9) <= -90
    assert -90 < db(amplitude(relaxed["to_iq"], alias) / 0.9) <= -40


def test_the_channel_receiver_follows_its_slider(drive):
    first, moved, _ = drive("channel_receiver", {"tuner": 24000}, {}, {"tuning": 310})
    for step, carrier in [(first, 0), (moved, -10e3)]:
        assert amplitude(step["tuner"], carrier / 48e3) == pytest.approx(0.03, rel=0.01)
        assert amplitude(step["tuner"], (carrier + 5e3) / 48e3) == pytest.approx(0.01, rel=0.01)
    # The neighbour has a hundred times the power of the station.
    assert np.mean(abs(first["tuner"]) ** 2) == pytest.approx(0.03**2 + 0.01**2, rel=0.01)


def test_the_array_keeps_its_bearing_through_retunes(drive):
    record = {f"against_{k}": 4800 for k in (1, 2, 3)}
    *steps, _ = drive("coherent_array", record, {}, {"tuning": 145.195}, {"tuning": 145.207})
    for step in steps:
        for k in (1, 2, 3):
            wanted = 0.25 * np.exp(1j * k * np.pi * np.sin(np.radians(10)))
            np.testing.assert_allclose(step[f"against_{k}"], wanted, atol=0.001)


def test_the_radio_plays_into_a_second_clock(drive):
    step, _ = drive("two_clocks", {"sound_card": 24000}, {})
    # The radio's clock raises the tone, as fast as the bridge finds that out.
    assert np.abs(step["sound_card"]).max() == pytest.approx(0.5, rel=0.1)
    spectrum = np.abs(np.fft.rfft(step["sound_card"]))
    assert 48e3 / step["sound_card"].size * spectrum.argmax() == pytest.approx(1000, abs=4)
    assert re.fullmatch(r"[-+]\d+ ppm", step["_drift_reading_label"])


def test_the_scanner_starts_a_channel_for_each_station(drive):
    before, after, log = drive("scanner", {"listen": 24000, "listen:1": 24000}, {}, {"talker": 15})
    assert "refused" not in log
    assert before["_busy_reading_label"] == "446.03125 MHz, 446.14375 MHz"
    for step, moving, steady in [(before, "listen", "listen:1"), (after, "listen:1", "listen")]:
        assert amplitude(step[moving], 1 / 24) == pytest.approx(0.1, rel=0.01)
        assert amplitude(step[steady], -2 / 24) == pytest.approx(0.3, rel=0.01)


def test_the_corrector_removes_the_image_that_the_probe_shows(drive):
    step, _ = drive("iq_correction", {"corrector": 600000}, {})
    mismatch = 10 ** (1 / 20) * np.exp(1j * np.radians(3))
    before, after = (
        float(re.search(r"[\d.]+", step[f"_{name}_reading_label"])[0])
        for name in ("before", "after")
    )
    assert before == pytest.approx(db(abs((1 + mismatch) / (1 - mismatch))), abs=0.1)
    assert min(after, image_db(step["corrector"], 70 / 480)) >= 60


def test_the_ssb_modem_separates_the_sidebands_with_either_filter(drive):
    record = {"modulator": 96000, "demodulator": 12000, "demodulator:1": 12000}
    *steps, log = drive("ssb_modem", record, {}, {"choice": "Low delay"})
    assert "refused" not in log
    for step in steps:
        for offset in (700, -1900):
            sent, mirror = (
                amplitude(step["modulator"], 0.25 + f / 96e3) for f in (offset, -offset)
            )
            assert 2 * sent == pytest.approx(0.5, rel=0.01)
            assert db(sent / mirror) >= 70
        for port, wanted, other in [("demodulator", 700, 1900), ("demodulator:1", 1900, 700)]:
            assert 2 * amplitude(step[port], wanted / 12e3) == pytest.approx(0.5, rel=0.01)
            # The modulator and the demodulator may each leak at -70 dB.
            assert db(2 * amplitude(step[port], other / 12e3) / 0.5) <= -64
    linear, low = (float(step["_delay_reading_label"].removesuffix(" ms")) for step in steps)
    assert low < linear / 5


def test_envelope_and_frequency_follow_the_modulation(drive):
    record = {"envelope": 24000, "frequency": 24000}
    *steps, _ = drive("envelope_and_frequency", record, {}, {"depth": 0.2, "deviation": 1000})
    for step, depth, deviation in zip(steps, (0.6, 0.2), (600, 1000), strict=True):
        for name, mean, swing, hertz in [
            ("envelope", 0.5, 0.5 * depth, 60),
            ("frequency", 2000, deviation, 40),
        ]:
            extremes = [step[name].min(), step[name].max()]
            assert extremes == pytest.approx([mean - swing, mean + swing], rel=0.005)
            assert 2 * amplitude(step[name] - mean, hertz / 48e3) == pytest.approx(swing, rel=0.005)


def test_a_slider_at_an_impossible_value_is_logged_and_the_window_lives(drive):
    impossible, possible, log = drive(
        "slider", {"analytic": 60000}, {"edge": 20000}, {"edge": 8000}
    )
    for block_id in ("analytic", "hilbert"):
        assert re.search(f"{block_id} .*change refused.*got 20000", log)
    assert image_db(impossible["analytic"], 2000 / 48000) >= 80
    assert image_db(possible["analytic"], 2000 / 48000) < 40


def test_the_scripted_test_passes_and_can_fail(repository, environment, tmp_path):
    script = repository / "examples" / "qa_receiver.py"
    assert "Ran 3 tests" in run(script, env=environment, cwd=tmp_path)

    weakened = tmp_path / script.name
    weakened.write_text(script.read_text().replace("_db=ATTENUATION_DB", "_db=60"))
    with pytest.raises(AssertionError, match="FAIL: test_the_nearest_alias_is_rejected"):
        run(weakened, env=environment, cwd=tmp_path)


def test_the_zeromq_chain_delivers_the_tone_with_its_tags(repository, environment):
    report = run(repository / "examples" / "zeromq_chain.py", env=environment)
    assert "tone at 495000 Hz, amplitude 0.500" in report
    assert "rx_rate = 120000.0" in report
    assert "rx_freq = 480000.0" in report

    stages = design.cascade(16, passband=48e3, attenuation_db=80, fs=1.92e6)
    delay = high_rate_delay(stages) / 1.92e6
    offset, fraction = re.search(r"sample (\d+): rx_time = \(1000, (.*)\)", report).groups()
    assert int(offset) == pytest.approx(delay * 120e3, abs=1)
    # The tag gives the time at which the converter saw what this sample holds.
    assert float(fraction) == pytest.approx(0.5 + int(offset) / 120e3 - delay, abs=1e-12)


def test_the_dask_example_finds_its_station(repository):
    report = run(repository / "examples" / "dask_channels.py")
    levels = {int(khz): float(level) for khz, level in re.findall(r"(\S+) kHz +(\S+) dB", report)}
    assert levels.pop(50) == pytest.approx(db(0.5), abs=0.1)
    assert max(levels.values()) < -45


def pitch(audio):
    return 48e3 / audio.size * np.abs(np.fft.rfft(audio * np.hanning(audio.size))).argmax()


def test_the_fm_receiver_plays_the_station_that_is_clicked(drive):
    steps = {}, {"click": 100.2e6}, {"bandwidth": 100}
    *heard, log = drive("fm_receiver", {"demodulator": 48000}, *steps)
    assert "refused" not in log
    assert [pitch(step["demodulator"]) for step in heard] == pytest.approx([660, 880, 880], abs=3)


def test_the_ssb_and_cw_receiver_plays_each_mode(drive):
    steps = {}, {"mode": "LSB"}, {"click": 7.07e6}, {"mode": "CW", "click": 7.15e6}
    *heard, log = drive("ssb_cw_receiver", {"demodulator": 96000}, *steps)
    assert "refused" not in log
    upper, other_side, lower, morse = (step["demodulator"] for step in heard)
    for tune in (upper, lower):
        assert min(abs(pitch(tune) - note) for note in (524, 660, 784, 1048)) < 3
        assert tune.std() == pytest.approx(0.2 / np.sqrt(2), rel=0.05)
    assert other_side.std() < 0.005
    assert pitch(morse) == pytest.approx(700, abs=3)
