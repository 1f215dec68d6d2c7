from concurrent.futures import ThreadPoolExecutor
from functools import partial

import dask.array
import distributed
import masks
import numpy as np
import pytest
import scipy.signal
from float64_models import assert_close
from gnuradio.halfband import arrays, capture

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


def noise(*shape):
    return np.random.default_rng(2).normal(size=(*shape, 2)).view(complex)[..., 0]


CALLS = {
    "analytic": lambda x, **more: arrays.analytic(x.real, edge=0.02, **more),
    "irrational": lambda x, **more: arrays.resample(x, np.pi, 3, **more),
    "sharp": lambda x, **more: arrays.resample(
        x.real, 48, 44.1, stopband=22.05, passband=21, **more
    ),
    "tuned": lambda x, **more: arrays.downconvert(x, 1e6, 48e3, 123456.7, band=(300, 9e3), **more),
    "tracked": lambda x, **more: arrays.downconvert(
        x, 1e6, 50e3, 1e5, track=([0, 0.1], [-200, 100]), **more
    ),
    "raised": lambda x, **more: arrays.upconvert(
        x, 8e3, 44.1e3, 9876.5, track=([0, 9], [0, 500]), **more
    ),
    "two": lambda x, **more: arrays.downconvert(x, 1e6, 48e3, [-1e5, 7777.7], **more),
    "many": lambda x, **more: arrays.downconvert(
        x, 1e6, 25e3, 23456.7 * np.arange(-20, 20), band=12.5e3, **more
    ),
}


@pytest.mark.parametrize("padtype", ["edge", "reflect"])
@pytest.mark.parametrize("length", [1, 7, 900])
@pytest.mark.parametrize("rates", [(3, 2), (1, 4), (50, 1)])
def test_padding_is_that_of_numpy(padtype, length, rates):
    x, more = noise(length), 3000
    skipped = more * rates[1] // rates[0]
    y = arrays.resample(x, *rates, padtype=padtype)
    padded = arrays.resample(np.pad(x, more, padtype), *rates)
    assert y.size == np.ceil(length * rates[1] / rates[0])
    np.testing.assert_allclose(y, padded[skipped:][: y.size], atol=1e-5)


def test_a_constant_starts_as_it_goes_on():
    y = arrays.resample(np.full(500, 1000), 48000, 44100, padtype="edge")
    assert y == pytest.approx(1000, abs=0.3)


@pytest.mark.parametrize("count", [2, 40])
def test_a_sequence_of_frequencies_gives_each_channel(count):
    frequencies, t = 23456.7 * np.arange(-20, count - 20), np.arange(80_000) / 1e6
    x = masks.tone(frequencies[1] + 1e3, t)[:, None] * [1, 2j]
    y = arrays.downconvert(x, 1e6, 25e3, frequencies, band=12.5e3, axis=0)[:, 200:-200]
    assert y.shape == (count, 1600, 2)
    assert_close(y[1], masks.tone(1e3, t[::40])[200:-200, None] * [1, 2j], 2 * TOLERANCE)
    assert np.abs(np.delete(y, 1, 0)).max() < 4e-4


@pytest.mark.parametrize("format_", ["cu8", "ci16", "ri16"])
@pytest.mark.parametrize("padtype", ["constant", "edge"])
def test_a_radios_integers_have_a_full_scale_of_one(format_, padtype):
    stored = masks.stored(0.5 * masks.tone(101e3, np.arange(20_000) / 1e6), format_)
    y = arrays.downconvert([stored] * 3, 1e6, 50e3, 1e5, format=format_, padtype=padtype)
    assert y.shape == (3, 1000)
    assert_close(y[2, 50:-50], 0.5 * masks.tone(1e3, np.arange(50, 950) / 50e3), 0.01)


def test_a_track_holds_a_chirp_still():
    t = np.arange(200_000) / 1e6
    x = np.exp(2j * np.pi * (1e5 * t + 1500 * t**2))
    y = arrays.downconvert(x, 1e6, 10e3, 1e5, track=([0, 1], [0, 3000]))
    assert np.abs(y[50:-50] - 1).max() < 0.003


def test_many_columns_give_what_their_rows_do():
    x = noise(1000, 37).real
    np.testing.assert_array_equal(
        arrays.resample(x, 3, 2, axis=0).T, arrays.resample(x.T.copy(), 3, 2)
    )


def test_threads_that_share_a_mask_do_not_share_a_stream():
    x = noise(8, 50_000)
    with ThreadPoolExecutor(4) as pool:
        rows = list(pool.map(lambda row: arrays.resample(row, 5, 4), x))
    np.testing.assert_array_equal(rows, arrays.resample(x, 5, 4))


def test_the_wrong_axis_draws_a_warning():
    with pytest.warns(UserWarning, match="axis=0.*format") as caught:
        arrays.downconvert(np.zeros((10000, 2), np.int16), 4, 1, 0)
    assert caught[0].filename == __file__
    with pytest.warns(UserWarning, match="only 1 long: give axis=0"):
        arrays.analytic(np.ones((300, 1)), edge=0.1)


@pytest.mark.parametrize(
    ("keywords", "cause"),
    [
        ({"padtype": "wrap"}, "padtype"),
        ({"axis": 1}, "axis"),
        ({"format": "cu8"}, "last axis of 2"),
        ({"format": "mp3"}, "format"),
        ({"frequency": []}, "one frequency or more"),
        ({"track": [1, 2, 3]}, "pair"),
        ({"transition": 1}, "needs a band"),
        ({"band": 1, "passband": 1}, "not both"),
    ],
)
def test_a_wrong_keyword_is_named(keywords, cause):
    with pytest.raises(ValueError, match=cause):
        arrays.downconvert(np.zeros(9, np.uint8), 100, 10, **{"frequency": 0} | keywords)


@pytest.mark.parametrize("name", CALLS)
@pytest.mark.parametrize("padtype", ["constant", "reflect"])
def test_chunks_do_not_show(name, padtype):
    x = noise(100_003, 2)
    lazy = dask.array.from_array(x, ((5, 30_001, 0, 17, 49_980, 20_000), 1))
    result, whole = (CALLS[name](each, axis=0, padtype=padtype) for each in (lazy, x))
    assert (result.shape, result.dtype) == (whole.shape, whole.dtype)
    np.testing.assert_allclose(result.compute(), whole, atol=1e-5)


@pytest.mark.parametrize("frequency", [1e5, [1e5, 2e5]])
@pytest.mark.parametrize("length", [0, 50, 40_000])
def test_lazy_integers_of_any_length(frequency, length):
    x = masks.stored(0.2 * noise(length), "cu8")
    convert = partial(
        arrays.downconvert, in_rate=1e6, out_rate=48e3, frequency=frequency, format="cu8"
    )
    lazy = convert(dask.array.from_array(x, (9000, 1)))
    np.testing.assert_allclose(lazy.compute(), convert(x), atol=1e-5)


def test_a_cluster_gives_the_values_of_the_whole_array(tmp_path):
    x = noise(100_003).astype("<c8")
    x.tofile(tmp_path / "x.cf32")
    lazy = dask.array.from_array(capture.open(tmp_path / "x.cf32"), ((11, 60_000, 39_992),))
    loopback = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with distributed.LocalCluster(n_workers=2, **loopback) as cluster, cluster.get_client():
        for name in ("irrational", "tuned", "many"):
            np.testing.assert_allclose(CALLS[name](lazy).compute(), CALLS[name](x), atol=1e-5)
