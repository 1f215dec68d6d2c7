"""Measuring a plan with tones through its kernels, against the formulas of the manual."""

import numpy as np
import scipy.signal

RIPPLE = 1 - 10 ** (-0.01 / 20)
# The stored type, the default scale and the default offset.
FORMATS = {
    "cf32": (np.complex64, 1, 0),
    "ci16": (np.int16, 2**-15, 0),
    "ci8": (np.int8, 2**-7, 0),
    "cu8": (np.uint8, 2**-7, 128),
    "rf32": (np.float32, 1, 0),
    "ri16": (np.int16, 2**-15, 0),
    "ru16": (np.uint16, 2**-15, 2**15),
    "ri8": (np.int8, 2**-7, 0),
    "ru8": (np.uint8, 2**-7, 128),
}


def tone(frequency, times):
    return np.exp(2j * np.pi * (frequency * times % 1))


def stored(x, name):
    """Round and saturate complex values, or their real part, to a format."""
    dtype, scale, offset = FORMATS[name]
    if name == "cf32":
        return x.astype(dtype)
    parts = np.stack([x.real, x.imag], -1) if name[0] == "c" else x.real
    if name == "rf32":
        return parts.astype(dtype)
    return np.clip(
        np.rint(parts / scale + offset), np.iinfo(dtype).min, np.iinfo(dtype).max
    ).astype(dtype)


def values(samples, name):
    _, scale, offset = FORMATS[name]
    parts = (samples - np.float64(offset)) * scale
    return parts[:, 0] + 1j * parts[:, 1] if parts.ndim == 2 else parts


def strongest_line(y):
    """The amplitude of the strongest tone in `y`, to 0.02 dB."""
    window = scipy.signal.windows.kaiser(y.size, 20)
    return np.abs(np.fft.fft(y * window, 4 * y.size)).max() / window.sum()


def settled(plan, outputs=256):
    """Return how many inputs give that many outputs after the start-up, and the first of those."""
    first = int((2 * plan.delay + 2) * plan.ratio) + 2
    return int((first + outputs * max(plan.ratio, 1)) / plan.ratio) + 1, first


def check_channel(plan, run, delay, frequency, rng, tones=3, real=False):
    """`run` gives the channel at `frequency` of complex input. Its phase may be of any kind."""
    (low, high), gap = plan.band, plan.stopband - plan.passband
    middle, linear = (low + high) / 2, all(stage.has_linear_phase for stage in plan.stages)
    lasts = 2 * max(delay, plan.delay) + (
        0 if linear else plan.channel_stage.taps.size / min(plan.ratio, 1)
    )
    first = int((lasts + 2) * plan.ratio) + 2
    size = int(256 * max(plan.ratio, 1))
    inputs = np.arange(int((first + size) / plan.ratio) + 1) / plan.in_rate
    times = np.arange(first, first + size) / plan.out_rate - delay / plan.in_rate
    leak = 10 ** (-plan.attenuation_db / 20) * (2 if real else 1)

    def response(offset):
        return run(tone(frequency + offset, inputs))[first : first + size]

    for offset in [middle, low, high, *rng.uniform(low, high, tones)]:
        y, ideal = response(offset), tone(offset, times)
        gain = np.average(y / ideal, weights=scipy.signal.windows.kaiser(size, 20))
        assert abs(20 * np.log10(abs(gain))) <= plan.ripple_db, offset
        assert offset != middle or real or abs(gain - 1) <= 1e-5
        assert not linear or abs(np.angle(gain)) <= max(leak, 2e-6), offset
        assert strongest_line(y - gain * ideal) <= leak, offset
    near = rng.uniform(gap, gap + 2 * plan.out_rate, 2 * tones)
    beyond = [low - gap, high + gap, *(high + near[:tones]), *(low - near[tones:])]
    for offset in [*beyond, *rng.uniform(-0.5, 0.5, tones) * plan.in_rate]:
        # A real tone has a mirror image, which may lie in the channel.
        places = [offset, -2 * frequency - offset][: 2 if real else 1]
        places = (np.array(places) / plan.in_rate + 0.5) % 1 * plan.in_rate - plan.in_rate / 2
        if not ((places > low - gap * 0.999999) & (places < high + gap * 0.999999)).any():
            assert strongest_line(response(offset)) <= leak, offset


def check_mask(plan, run, rng, *, before=0.0, after=0.0, tones=3):
    """`run` takes complex input, is tuned to `before`, and moves its output up by `after`."""
    count, first = settled(plan)
    leak = 10 ** (-plan.attenuation_db / 20)
    edge, half, low = plan.passband, plan.in_rate / 2, min(plan.in_rate, plan.out_rate)

    def response(frequency):
        y = run(tone(before + frequency, np.arange(count) / plan.in_rate))
        assert y.size == int(count * plan.ratio)
        return y[first:], np.arange(first, y.size) / plan.out_rate

    for frequency in [edge, -edge, 0, *rng.uniform(-edge, edge, tones)]:
        y, times = response(frequency)
        ideal = tone(frequency, times - plan.delay / plan.in_rate) * tone(after, times)
        gain = np.average(y / ideal, weights=scipy.signal.windows.kaiser(y.size, 20))
        assert abs(20 * np.log10(abs(gain))) <= 0.01, frequency
        assert abs(np.angle(gain)) <= max(leak, 2e-6), frequency
        assert strongest_line(y - gain * ideal) <= leak, frequency
    if plan.stopband < half:
        # Each stage folds the band around its output rate onto the channel.
        rates = np.array([rate for _, rate in plan.with_rates()] + [low])
        folds = rates[:, None] + [-plan.stopband, -edge, 0, edge]
        beyond = [plan.stopband, half, *rng.uniform(plan.stopband, half, tones)]
        beyond += [*rng.permutation(folds[(folds >= plan.stopband) & (folds <= half)])[: 2 * tones]]
        for frequency in beyond:
            assert strongest_line(response(frequency * rng.choice([-1, 1]))[0]) <= leak, frequency
