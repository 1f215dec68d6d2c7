import masks
import numpy as np
import pytest
import scipy.signal
from float64_models import assert_close
from gnuradio.halfband import arrays

# A gain within 0.01 dB, and a few spurs that are 80 dB down.
TOLERANCE = masks.RIPPLE + 3e-4


def test_analytic_agrees_with_scipy_away_from_the_ends():
    bins = np.zeros(4097, complex)
    bins[420:-420] = np.exp(2j * np.pi * np.random.default_rng(0).random(4097 - 840))
    x = np.fft.irfft(bins) / np.fft.irfft(bins).std()
    y = arrays.analytic(x, edge=2400, fs=48000)
    assert y.dtype == np.complex64
    assert_close(y[100:-100], scipy.signal.hilbert(x)[100:-100], 1e-3)


@pytest.mark.parametrize("rates", [(48e3, 44.1e3), (1, 7), (2.4e6, 48e3), (np.pi, 3), (5, 5)])
@pytest.mark.parametrize("part", [np.real, np.asarray])
def test_resample_gives_the_signal_at_the_new_times(rates, part):
    frequency, count = 0.37 * min(rates), 20_001
    y = arrays.resample(part(masks.tone(frequency, np.arange(count) / rates[0])), *rates)
    assert y.dtype == (np.float32 if part is np.real else np.complex64)
    times = np.arange(np.ceil(count * rates[1] / rates[0])) / rates[1]
    assert y.size == times.size
    assert_close(y[150:-150], part(masks.tone(frequency, times))[150:-150], TOLERANCE)


@pytest.mark.parametrize("part", [np.real, np.asarray])
def test_a_channel_goes_up_and_comes_back(part):
    x = masks.tone(-3e3, np.arange(500) / 48e3)
    raised = arrays.upconvert(x, 48e3, 1e6, 250e3)
    assert_close(raised[900:-900], masks.tone(247e3, np.arange(10417) / 1e6)[900:-900], TOLERANCE)
    back = arrays.downconvert(part(raised), 1e6, 48e3, 250e3)
    assert_close(back[60:440], x[60:440], 2 * TOLERANCE)


@pytest.mark.parametrize("axis", [0, 1, -1])
@pytest.mark.parametrize("dtype", [np.int16, np.int64, np.float64, ">f4", np.complex128])
def test_each_row_along_any_axis_is_a_signal_of_its_own(axis, dtype):
    x = np.random.default_rng(1).integers(-99, 99, (5, 30, 8)).astype(dtype)
    rows = np.apply_along_axis(lambda row: arrays.resample(row.tolist(), 2, 3), axis, x)
    np.testing.assert_array_equal(arrays.resample(x, 2, 3, axis=axis), rows)


def test_empty_arrays_stay_empty():
    assert arrays.resample(np.zeros((3, 0)), 1, 2).shape == (3, 0)
    assert arrays.analytic(np.zeros((0, 9)), edge=0.1).shape == (0, 9)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: arrays.analytic([1j], edge=0.1), "must be real"),
        (lambda: arrays.analytic([1.0], edge=0.3), "edge"),
        (lambda: arrays.resample(3.0, 1, 2), "array of numbers"),
        (lambda: arrays.resample(["a"], 1, 2), "array of numbers"),
        (lambda: arrays.resample([1.0], 1, 2, axis=1), "axis"),
        (lambda: arrays.resample([1.0], [1], 2), "in_rate"),
        (lambda: arrays.downconvert([1.0], 2, 1, 1.5), "try frequency=1"),
    ],
)
def test_bad_arguments_name_their_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
