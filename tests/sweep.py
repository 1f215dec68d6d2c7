"""A dense sweep of tones through anything that is linear and repeats after some inputs.

A system that gives L outputs for M inputs moves a tone only by multiples of 1/M of its input rate.
The tones of one band of that width never land on each other, so they can share a run. They lie on
the bins of an FFT, which then reads every alias, image and spur of each with no leakage.
"""

import itertools
import math
import operator
from fractions import Fraction
from typing import NamedTuple

import numpy as np
import scipy.fft

# The top of a lobe is then missed by 0.04 dB at most.
TONES_PER_LOBE = 16
BATCH_SAMPLES = 1 << 21
# What float32 can add to a line among so many tones, most where a stage runs by FFT, and
# to the passband's level in dB.
ROUNDING, ROUNDING_DB = 5e-7, 1e-5


class Lines(NamedTuple):
    """For each output line: its tone's frequency, its own and its gain."""

    tone: np.ndarray
    frequency: np.ndarray
    gain: np.ndarray


def lines(run, in_rate, ratio, memory, period=1):
    """Yield `Lines` for tones over the whole input band.

    `run` takes complex samples and forgets them after `memory`. Its parts repeat in `period`.
    """
    period = math.lcm(period, Fraction(ratio).denominator)
    settling = math.ceil(memory / period) * period
    tones = scipy.fft.next_fast_len(math.ceil(TONES_PER_LOBE * max(memory, 16) / period))
    size, out_size = tones * period, int(tones * period * ratio)
    amplitudes = np.exp(2j * np.pi * np.random.default_rng(0).random(tones)) / math.sqrt(tones)
    times = np.arange(-settling, size)
    lowest_band = (np.fft.ifft(amplitudes, size) * size)[times % size].reshape(-1, period)
    turns = np.exp(2j * np.pi * np.arange(period) / period)
    out_bins = np.arange(out_size)

    def hertz(bins, count):
        return ((bins + count // 2) % count - count // 2) * in_rate / size

    # A long period makes the bins closer than the lobes need.
    chosen = np.arange(0, period, max(int(period / (TONES_PER_LOBE * max(memory, 16))), 1))
    batches = math.ceil(chosen.size * times.size * max(ratio, 1) / BATCH_SAMPLES)
    for bands in np.array_split(chosen, min(batches, chosen.size)):
        x = lowest_band * turns[np.outer(bands, np.arange(period)) % period][:, None]
        y = run(x.astype(np.complex64).ravel()).reshape(bands.size, -1)[:, -out_size:]
        gain = np.abs(np.fft.fft(y.astype(complex))) * math.sqrt(tones) / out_size
        tone = hertz(np.add.outer(bands * tones, out_bins % tones), size)
        yield Lines(tone, np.broadcast_to(hertz(out_bins, out_size), gain.shape), gain)


def from_real(run):
    """The answer to one half of a real tone, which is two complex ones."""
    return lambda x: (run(x.real.copy()) + 1j * run(x.imag.copy())) / 2


def to_real(run):
    """The complex signal of which `run` gives the real part."""
    return lambda x: run(x) - 1j * run(1j * x)


class Measured(NamedTuple):
    ripple_db: float
    attenuation_db: float
    worst_tone: float


def measured(swept, is_wanted, is_leak):
    """The worst of the lines that each test picks, given the tone and the line's frequency."""
    ripple_db, leak = 0.0, (1e-30, math.nan)
    for tone, frequency, gain in swept:
        wanted = gain[is_wanted(tone, frequency)]
        ripple_db = max(ripple_db, np.abs(20 * np.log10(wanted)).max(initial=0))
        leaks = np.where(is_leak(tone, frequency), gain, 0)
        leak = max(leak, (leaks.max(), tone.flat[leaks.argmax()]))
    return Measured(ripple_db, -20 * math.log10(leak[0]), leak[1])


def measured_plan(plan, run):
    """Only a tone between the edges may leave a strong line, and only between the edges."""

    def is_leak(tone, frequency):
        inner, outer = np.minimum(abs(tone), abs(frequency)), np.maximum(abs(tone), abs(frequency))
        return (outer > plan.stopband) | ((inner <= plan.passband) & (tone != frequency))

    memory = 2 * plan.delay + 2 / min(plan.ratio, 1)
    for stage, rate in plan.with_rates():
        if stage.kind == "allpass":  # It rings until its slowest pole is 160 dB down.
            memory += math.log(1e-8, stage.taps.max()) * stage.down * plan.in_rate / rate
    # The whole repeats when every stage has taken a whole number of samples.
    rates = itertools.accumulate((Fraction(s.up, s.down) for s in plan.stages), operator.mul)
    period = math.lcm(*(rate.denominator for rate in rates))
    return measured(
        lines(run, plan.in_rate, plan.ratio, memory, period),
        lambda tone, frequency: (tone == frequency) & (abs(tone) <= plan.passband),
        is_leak,
    )
