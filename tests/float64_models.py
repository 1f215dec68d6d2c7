"""What each filter must give, from its defining equation, in float64 or in integers."""

import numpy as np
import scipy.signal

RESAMPLERS = {
    "decimator_ff": np.float32,
    "decimator_cc": np.complex64,
    "interpolator_ff": np.float32,
    "interpolator_cc": np.complex64,
    "real_to_iq_fc": np.float32,
    "real_to_iq_sc": np.int16,
    "iq_to_real_cf": np.complex64,
}
INPUT_TYPES = {**RESAMPLERS, "analytic_fc": np.float32, "sideband_fc": np.float32}
QUARTER_TURNS = np.array([1, 1j, -1, -1j])


def fir(taps, x):
    return scipy.signal.convolve(np.asarray(x) * np.float64(1), np.asarray(taps) * 1.0)[: len(x)]


def delayed(x, samples):
    return np.concatenate([np.zeros(samples, x.dtype), x])[: len(x)]


def stage_list(taps):
    return list(taps) if np.ndim(taps[0]) else [taps]


def high_rate_delay(taps):
    return sum((len(stage) - 1) // 2 * 2**index for index, stage in enumerate(stage_list(taps)))


def rate(name, taps):
    if name not in RESAMPLERS:
        return 1
    factor = 2 ** len(stage_list(taps))
    return factor if name.startswith("i") else 1 / factor


def delay(name, taps):
    if name not in RESAMPLERS:
        return (len(taps) - 1) / 2
    return high_rate_delay(taps) / max(rate(name, taps), 1)


def decimate(taps, x):
    for stage in stage_list(taps):
        x = fir(stage, x)[::2][: len(x) // 2]
    return x


def interpolate(taps, x):
    for stage in reversed(stage_list(taps)):
        x = 2 * fir(stage, np.kron(x, [1, 0]))
    return x


def expected(name, taps, x, invert=False, center_gain=1.0, scale=1 / 32768, offset=0.0):
    x = x.astype(np.complex128 if np.iscomplexobj(x) else np.float64)
    if name.startswith("decimator"):
        return decimate(taps, x)
    if name.startswith("interpolator"):
        return interpolate(taps, x)
    if name.startswith("real_to_iq"):
        x = (x - offset) * scale if name.endswith("sc") else x
        y = 2 * decimate(taps, x * QUARTER_TURNS[-np.arange(len(x)) % 4])
        return y.conj() if invert else y
    if name == "iq_to_real_cf":
        y = interpolate(taps, x.conj() if invert else x)
        return (y * QUARTER_TURNS[(np.arange(len(y)) - 2 * high_rate_delay(taps)) % 4]).real
    if name == "analytic_fc":
        return center_gain * delayed(x, len(taps) // 2) + 1j * fir(taps, x)
    return fir(taps, x)


def rounded(sums, shift):
    return np.clip((sums + (1 << shift >> 1)) >> shift, -32768, 32767)


def exact_fir(integers, x):
    return np.convolve(x.astype(np.int64), np.asarray(integers, np.int64))[: len(x)]


def assert_close(actual, wanted, tolerance=1e-5):
    assert len(actual) == len(wanted)
    np.testing.assert_allclose(actual, wanted, rtol=0, atol=tolerance)
