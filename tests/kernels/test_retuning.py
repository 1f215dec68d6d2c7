import float64_models as model
import numpy as np
import pytest
import signals
from gnuradio.halfband import kernel


def across_a_change(name, old, new, count, change_at):
    rng = np.random.default_rng(1)
    x = signals.noise(rng, count, model.INPUT_TYPES[name])
    under_test = getattr(kernel, name)(old)
    before = under_test.process(x[:change_at])
    under_test.set_taps(new)
    after = [under_test.process(piece) for piece in signals.pieces(rng, x[change_at:])]
    assert under_test.delay() == model.delay(name, new)
    y = np.concatenate([before, *after])
    return y, len(before), model.expected(name, old, x), model.expected(name, new, x)


@pytest.mark.parametrize("name", model.INPUT_TYPES)
@pytest.mark.parametrize("lengths", [(35, 35), (11, 255), (255, 9), (4095, 4095), (2047, 7)])
@pytest.mark.parametrize("change_at", [0, 10, 9000, 9001, 9002, 9003])
def test_new_taps_take_over_on_the_next_sample_with_full_history(name, lengths, change_at):
    rng = np.random.default_rng(2)
    old, new = (signals.taps_for(name, rng, length) for length in lengths)
    y, switch, with_old, with_new = across_a_change(name, old, new, 15000, change_at)
    model.assert_close(y, np.concatenate([with_old[:switch], with_new[switch:]]))


@pytest.mark.parametrize("name", model.INPUT_TYPES)
def test_old_taps_run_on_until_much_longer_ones_have_their_history(name):
    rng = np.random.default_rng(3)
    old, new = (signals.taps_for(name, rng, length) for length in (11, 3001))
    y, asked, with_old, with_new = across_a_change(name, old, new, 15000, 5001)
    switch = np.argmax(np.abs(y - with_old) > 1e-5)
    assert asked <= switch <= asked + 3001
    model.assert_close(y[switch:], with_new[switch:])


@pytest.mark.parametrize("name", model.RESAMPLERS)
@pytest.mark.parametrize("change_at", [1000, 1003, 1013])
def test_a_cascade_stays_in_step(name, change_at):
    rng = np.random.default_rng(4)
    old, new = ([signals.halfband(rng, length) for length in (7, 11, 35)] for _ in range(2))
    y, switch, with_old, with_new = across_a_change(name, old, new, 3000, change_at)
    model.assert_close(y, np.concatenate([with_old[:switch], with_new[switch:]]))


def test_a_deep_cascade_changes_without_a_gap():
    rng = np.random.default_rng(5)
    old, new = ([signals.halfband(rng, 35) for _ in range(9)] for _ in range(2))
    y, asked, with_old, with_new = across_a_change("real_to_iq_fc", old, new, 100_000, 40_001)
    switch = np.argmax(np.abs(y - with_old) > 1e-8)
    assert asked <= switch <= asked + 35
    model.assert_close(y[switch:], with_new[switch:], tolerance=1e-8)


@pytest.mark.parametrize(("bad", "cause"), [([1, 2, 3], "symmetric"), ([[1, 2, 1]] * 2, "stay 1")])
def test_a_refused_change_leaves_the_stream_alone(bad, cause):
    x = signals.noise(np.random.default_rng(6), 100, np.float32)
    decimator = kernel.decimator_ff([0.25, 0.5, 0.25])
    before = decimator.process(x[:51])
    with pytest.raises(ValueError, match=cause):
        decimator.set_taps(bad)
    assert decimator.taps() == [0.25, 0.5, 0.25]
    y = np.concatenate([before, decimator.process(x[51:])])
    model.assert_close(y, model.decimate([0.25, 0.5, 0.25], x))


def test_the_other_settings_change_too():
    rng = np.random.default_rng(7)
    taps, x = signals.halfband(rng, 19), signals.noise(rng, 400, np.int16)
    converter = kernel.real_to_iq_sc(taps)
    converter.process(x[:202])
    converter.set_invert(True)
    converter.set_scale(1e-5)
    converter.set_offset(2048)
    wanted = model.expected("real_to_iq_sc", taps, x, invert=True, scale=1e-5, offset=2048)
    model.assert_close(converter.process(x[202:]), wanted[101:])

    analytic = kernel.analytic_ss([-1, 0, 1], 2, 1)
    analytic.process(x[:200])
    analytic.set_taps([-3, 0, 3], center=7, shift=3)
    i, q = analytic.process(x[200:])
    np.testing.assert_array_equal(i, model.rounded(7 * x[199:-1].astype(int), 3))
    np.testing.assert_array_equal(q, model.rounded(model.exact_fir([-3, 0, 3], x), 3)[200:])
