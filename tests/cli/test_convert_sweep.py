"""The attenuation that `convert` prints holds for every tone, through all of its chain."""

import re
from fractions import Fraction

import numpy as np
import pytest
import sweep
from gnuradio.halfband.cli.main import main

RATE = 48000
# The input's type, and the options.
CHAINS = [
    "cf32 --out-rate 16k",
    "cf32 --out-rate 144k --attenuation 60",
    "cf32 --out-rate 16k --tune 4k --passband 5k --stopband 7k",
    "cf32 --out-rate 16k --bandwidth 0.8 --iir",
    "cf32 --decimate 8 --bandwidth 0.8",
    "cf32 --out-rate 16k --tune 4k --bandwidth 0.8 --attenuation 170",
    "cf32 --mode real --out-rate 32k --bandwidth 0.9",
    "cf32 --mode real --out-rate 48k --bandwidth 0.8 --attenuation 170",
    "cf32 --mode usb --out-rate 16k --tune 4k",
    "cf32 --mode lsb --out-rate 16k --tune=-4k --attenuation 50",
    "f32 --decimate 8",
    "f32 --decimate 6",
    "f32 --decimate 4 --bandwidth 0.8 --attenuation 170",
    "f32 --out-rate 16k --tune 4k",
    "f32 --mode analytic --decimate 4 --bandwidth 0.8",
    "f32 --mode analytic --decimate 3 --bandwidth 0.8",
    "f32 --mode real --out-rate 32k --tune 20k --bandwidth 0.9",
    "f32 --mode usb --tune 4k --bandwidth 0.9",
    "f32 --mode lsb --out-rate 16k --tune 4k",
]
NUMBER = r"(-?[\d.e+]+)"


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("chain", CHAINS)
def test_nothing_else_lands_in_the_band_that_it_names(chain, tmp_path, capfd):
    kind, *options = chain.split()
    to_real = any(mode in options for mode in ("real", "usb", "lsb"))
    source, target = tmp_path / f"in.{kind}", tmp_path / ("out.f32" if to_real else "out.cf32")

    def convert(x):
        x.tofile(source)
        assert main(["convert", str(source), str(target), "--rate", str(RATE), *options]) == 0
        return np.fromfile(target, np.float32 if to_real else np.complex64)

    convert(np.zeros(1000, np.float32))
    printed = capfd.readouterr().out
    out_rate, centre, late, claimed_db, low, high = map(
        float,
        re.search(
            rf"at {NUMBER} Hz, \D*(?:0 Hz at )?{NUMBER} Hz of the input and {NUMBER} samples late"
            rf".*\n(?:About )?{NUMBER} dB .*from {NUMBER} to {NUMBER} Hz",
            printed.replace("with 0 Hz at", "at"),
        ).groups(),
    )
    ratio = Fraction(int(out_rate), RATE)
    memory = (2 * late + 2) / ratio * (40 if "--iir" in options else 1)
    # A real output holds each line on both sides, at half its amplitude.
    run = (lambda x: 2 * convert(x)) if to_real else convert
    if kind == "f32":
        run = sweep.from_real(run)
    elif to_real:
        run = sweep.to_real(convert)

    def place(frequency):
        """The input frequency that a line stands for."""
        if to_real:
            return centre + (-1 if "lsb" in options else 1) * abs(frequency)
        return centre + frequency

    def is_held(frequency):
        return (low < place(frequency)) & (place(frequency) < high)

    def is_wanted(tone, frequency):
        # A real tone is at both signs, and a frequency past half the rate wraps round.
        apart = abs(tone) - place(frequency) if kind == "f32" else tone - place(frequency)
        return is_held(frequency) & (abs((apart + RATE / 2) % RATE - RATE / 2) < 1e-6)

    def is_leak(tone, frequency):
        return is_held(frequency) & ~is_wanted(tone, frequency)

    found = sweep.measured(sweep.lines(run, RATE, ratio, memory, 24), is_wanted, is_leak)
    # Many tones at once raise float32's noise a little.
    assert found.attenuation_db >= claimed_db - (3 if "About" in printed else 0), printed
