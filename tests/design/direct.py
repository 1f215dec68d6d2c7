"""Measurements by brute force, which share no code with the package."""

import numpy as np
import scipy.signal


def band(low, high, ntaps):
    """A dense grid, denser still at the edges, where lobes crowd."""
    count = 300 + int(60 * ntaps * (high - low))
    return low + (high - low) * np.sin(np.linspace(0, np.pi / 2, count)) ** 2


def centred(taps, frequencies):
    _, response = scipy.signal.freqz(taps, worN=np.asarray(frequencies, float), fs=1.0)
    return response * np.exp(1j * np.pi * np.asarray(frequencies) * (len(taps) - 1))


def stopband_db(taps, passband):
    gain = np.abs(centred(taps, band(0.5 - passband, 0.5, len(taps))))
    return -20 * np.log10(gain.max() / (2 * taps[len(taps) // 2]))


def image_db(taps, edge, center_gain=1.0):
    amplitude = -centred(taps, band(edge, 0.5 - edge, len(taps))).imag
    return -20 * np.log10(np.abs((center_gain - amplitude) / (center_gain + amplitude)).max())


def negative_db(taps):
    """The highest gain of complex taps at any negative frequency."""
    return 20 * np.log10(np.abs(centred(taps, band(-0.5, 0, len(taps)))).max())


def alias_db(stages, passband):
    """The worst alias of a cascade, from its single-rate equivalent and every alias band."""
    whole = np.ones(1)
    for index, stage in enumerate(stages):
        stretched = scipy.signal.upfirdn([1], stage / (2 * stage[stage.size // 2]), up=2**index)
        whole = np.convolve(whole, stretched)
    factor = 2 ** len(stages)
    wanted = band(0, passband, whole.size)
    gains = np.abs(centred(whole, (np.arange(factor)[:, None] / factor + wanted).ravel()))
    gains = gains.reshape(factor, -1)
    return -20 * np.log10((gains[1:] / np.minimum(gains[0], 1)).max())


def ripple_peaks(error):
    """The largest size of `error` between each change of its sign."""
    starts = np.r_[0, np.flatnonzero(np.diff(np.sign(error))) + 1]
    return np.maximum.reduceat(np.abs(error), starts)


def dense_response(taps, low, high):
    """The amplitude of long symmetric taps over a band, by a large FFT and at the exact edges."""
    size = 1 << int(np.ceil(np.log2(400 * len(taps))))
    bins = np.arange(int(low * size) + 1, int(np.ceil(high * size)))
    turn = np.exp(1j * np.pi * (bins * (len(taps) - 1) % (2 * size)) / size)
    distances = np.arange(len(taps)) - (len(taps) - 1) / 2
    first, last = np.cos(2 * np.pi * np.outer([low, high], distances)) @ taps
    return np.r_[first, (np.fft.rfft(taps, size)[bins] * turn).real, last]
