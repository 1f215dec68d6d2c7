"""Scanning captures whose signals are known."""

import json
import subprocess

import masks
import numpy as np
import pytest
import scipy.signal
from cli.test_convert_iq import nexus_burst
from gnuradio.halfband import capture

RATE = 1e6


def noise(count, seed=0):
    """Of unit power."""
    return np.random.default_rng(seed).normal(0, 0.5**0.5, 2 * count).view(complex)


def scanned(tmp_path, x, name="x_433.62M_1000k.cf32"):
    (0.01 * x).astype("<c8" if np.iscomplexobj(x) else "<f4").tofile(tmp_path / name)
    return capture.scan(tmp_path / name, rate=RATE).signals


@pytest.mark.parametrize("count", [200, 3000, 50_000, 6_000_000])
def test_noise_and_the_spike_at_zero_are_no_signals(tmp_path, count):
    assert scanned(tmp_path, noise(count) + 30 - 20j) == []
    assert scanned(tmp_path, noise(count).real + 30, "x.f32") == []


@pytest.mark.parametrize("seconds", [0.5, 12])
def test_carriers_and_bursts_10_db_above_the_noise_are_found(tmp_path, seconds):
    t = np.arange(int(seconds * RATE)) / RATE
    x = noise(t.size) + 5 + 0.1 * masks.tone(-200e3, t) + 100 * masks.tone(400.3e3, t)
    lowpass = scipy.signal.firwin(401, 10e3, fs=RATE)
    burst = slice(300_000, 310_000)
    x[burst] += (
        10**0.5 * np.convolve(noise(10_400, 1), lowpass, "valid") * masks.tone(123e3, t[burst])
    )
    strong, short, weak = scanned(tmp_path, x)
    assert (strong.frequency, weak.frequency) == pytest.approx((400.3e3, -200e3), abs=200)
    assert (strong.start, strong.duration, weak.duration) == (0, seconds, seconds)
    assert strong.snr_db == pytest.approx(40 + 10 * np.log10(RATE / strong.bandwidth), abs=0.5)
    assert (short.frequency, short.bandwidth) == pytest.approx((123e3, 20e3), abs=4e3)
    assert 0.28 < short.start <= 0.3
    assert 0.31 <= short.start + short.duration < 0.33
    assert short.snr_db == pytest.approx(10, abs=3.5)


@pytest.mark.parametrize("level", [800, 1500])
def test_a_burst_in_a_receivers_filtered_noise_is_found(tmp_path, level):
    t = np.arange(2_000_000) / RATE
    hiss = scipy.signal.lfilter(*scipy.signal.butter(10, 60e3, fs=RATE), 1000 * noise(t.size).real)
    audio = hiss + noise(t.size, 1).real
    assert [each.duration for each in scanned(tmp_path, audio, "x.f32")] == [2]
    audio += level * np.cos(2 * np.pi * 40e3 * t) * np.clip(100 * (0.105 - np.abs(t - 1)), 0, 1)
    passband, burst = sorted(scanned(tmp_path, audio, "x.f32"), key=lambda each: each.start)
    assert passband.frequency - passband.bandwidth / 2 >= 0
    assert burst.frequency == pytest.approx(40e3, abs=500)
    assert (burst.start, burst.duration) == pytest.approx((0.9, 0.2), abs=0.02)


def test_a_carrier_beside_the_spike_is_listed(tmp_path):
    t = np.arange(1_000_000) / RATE
    (carrier,) = scanned(tmp_path, noise(t.size) + 30 + masks.tone(1500, t))
    assert carrier.frequency == pytest.approx(1500, abs=200)


def test_a_modulated_station_is_one_signal(tmp_path):
    t = np.arange(2_000_000) / RATE
    fm = masks.tone(200e3, t) * np.exp(2j * np.pi * np.cumsum(50e3 * np.sin(200 * t)) / RATE)
    am = masks.tone(-300e3, t) * (1 + np.sin(2000 * t))
    found = sorted(scanned(tmp_path, noise(t.size) + 10 * (fm + am)))
    assert [each.frequency for each in found] == pytest.approx([-300e3, 200e3], abs=2e3)


def test_what_it_finds_goes_through_convert_to_rtl_433(tmp_path, command):
    sensors = {300e3: (181, 215, 48), -250e3: (66, 37, 90)}
    x = 0.02 * noise(3_000_000)
    for (frequency, sensor), start, level in zip(
        sensors.items(), [500_000, 1_200_000], [0.5, 0.2], strict=True
    ):
        keyed = level * nexus_burst(*sensor).repeat(500)
        x[start : start + keyed.size] += keyed * masks.tone(frequency, np.arange(keyed.size) / RATE)
    masks.stored(x, "cu8").tofile(wide := tmp_path / "wide_433.62M_1000k.cu8")
    done = command("scan", wide, "--json", "--plot", tmp_path / "scan.png")
    found = json.loads(done.stdout)
    assert (found["rate"], found["frequency"], found["duration"]) == (1e6, 433.62e6, 3)
    assert (tmp_path / "scan.png").stat().st_size > 10_000
    for each, sensor in zip(found["signals"], sensors.values(), strict=True):
        options = [
            "--tune",
            each["frequency"],
            "--band",
            each["bandwidth"],
            "--start",
            each["start"],
            "--duration",
            each["duration"],
        ]
        cut = tmp_path / "cut_250k.cu8"
        assert command("convert", wide, cut, *options, "--out-rate", "250k").stderr == ""
        decoder = ["rtl_433", "-c", "/dev/null", "-F", "json", "-r", cut]
        lines = subprocess.run(decoder, capture_output=True, timeout=60).stdout.splitlines()
        assert {json.loads(line)["id"] for line in lines} == {sensor[0]}
    assert len(command("scan", wide).stdout.splitlines()) == 4
