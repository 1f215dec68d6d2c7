"""Kernels and blocks as Python objects: copies, pickles, printing, help and warnings."""

import copy
import doctest
import functools
import pickle
import re
import warnings

import any_filter
import flowgraphs
import numpy as np
import pytest
import scipy.signal
import signals
from compatibility.test_releases import RELEASE_1_1
from float64_models import assert_close, expected
from gnuradio import halfband
from gnuradio.halfband import design, kernel

REMEZ = scipy.signal.remez(31, [0.05, 0.45], [1], type="hilbert", fs=1) * (np.arange(31) % 2 == 0)
DOWN, UP = design.resampler(2.4e6, 48e3), design.resampler(48e3, 1e5 * np.pi)


def rest_of(running, *inputs):
    return np.hstack([running.process(*inputs), running.flush()])


def pickled(running):
    return pickle.loads(pickle.dumps(running))


@pytest.mark.parametrize("aligned", [False, True])
@pytest.mark.parametrize("name", any_filter.NAMES)
def test_a_copy_goes_on_where_the_kernel_was_on_any_instruction_set(name, aligned, request):
    request.addfinalizer(functools.partial(kernel.set_target, kernel.target()))
    rng = np.random.default_rng(any_filter.NAMES.index(name))
    for duplicate in (copy.copy, copy.deepcopy, pickled, pickled):
        case = any_filter.draw(name, rng, aligned)
        x, cut = signals.noise(rng, 3000, case.dtype), rng.integers(0, rng.choice([9, 2000]))
        kernel.set_target(rng.choice(kernel.targets()))
        running = getattr(kernel, name)(*case.arguments, aligned=aligned)
        first = running.process(*case.inputs(x[:cut]))
        kernel.set_target(rng.choice(kernel.targets()))
        for each in (duplicate(running), running):
            y = np.atleast_2d(np.hstack([first, rest_of(each, *case.inputs(x[cut:]))]))
            for got, wanted in zip(y, case.outputs(x, aligned, y.shape[1]), strict=True):
                assert_close(got, wanted, 2e-5)


@pytest.mark.parametrize(
    ("name", "arguments", "change"),
    [
        ("downconverter", (DOWN, 1e5), lambda each: each.set_frequency(-3e5)),
        ("upconverter", (UP, 1e4, "ci8"), lambda each: each.set_frequency(5e3)),
        ("iq_corrector_cc", (20_000, 9), lambda each: None),
        ("iq_corrector_cc", (20_000, 1, False), lambda each: each.set_imbalance(1, 2)),
        ("decimator_cc", (design.iir_halfband(passband=0.24, ncoefs=8),), lambda each: None),
        ("decimator_cc", (signals.halfband(np.random.default_rng(0), 20_003),), lambda each: None),
        ("decimator_cc", ([1, 0, 2, 3, 2, 0, 1], True), lambda k: k.set_taps([1, 2, 1])),
    ],
)
def test_what_was_set_or_learnt_is_copied_too(name, arguments, change):
    x = signals.noise(np.random.default_rng(1), 90_001, np.complex64)
    x += 0.1 * x.conj() + 0.1
    running = getattr(kernel, name)(*arguments)
    running.process(x[:50_001])
    change(running)
    running.process(x[50_001:50_100])
    twin = pickled(running)
    assert repr(twin) == repr(running)
    assert_close(twin.process(x[50_100:]), running.process(x[50_100:]))
    if name == "upconverter":
        assert twin.clipped() == running.clipped() > 0


def test_a_change_under_way_or_a_damaged_state_is_refused():
    running = kernel.decimator_ff([1, 2, 1])
    running.process(np.ones(9000))
    restore, (name, arguments, state) = running.__reduce__()
    for damaged in (state[:-1], b"", b"\xff" + state[1:], state + b"\0", state[:-1] + b"\1"):
        with pytest.raises(ValueError, match="damaged"):
            restore(name, arguments, damaged)
    running.set_taps(signals.halfband(np.random.default_rng(0), 2047))
    with pytest.raises(ValueError, match="feed it more samples"):
        copy.copy(running)


@pytest.mark.parametrize(
    ("one", "another"),
    [
        (kernel.decimator_ff([1, 2, 1]), kernel.decimator_ff([1, 3, 1])),
        (kernel.decimator_cc([1, 2, 1]), kernel.decimator_ff([1, 2, 1])),
        (kernel.decimator_ff([1, 2, 1]), kernel.decimator_ff([1, 2, 1], aligned=True)),
        (kernel.real_to_iq_fc([1, 2, 1]), kernel.real_to_iq_fc([1, 2, 1], invert=True)),
        (kernel.analytic_fc([-1, 0, 1]), kernel.analytic_fc([-1, 0, 1], 2)),
        (kernel.downconverter(DOWN, 1e5), kernel.downconverter(DOWN, 2e5)),
        (kernel.upconverter(UP, 0, "ci8"), kernel.upconverter(UP, 0, "cu8")),
        (kernel.iq_corrector_cc(), kernel.iq_corrector_cc(remove_dc=False)),
    ],
)
def test_the_state_of_another_filter_is_refused_and_changes_nothing(one, another):
    for each in (one, another):
        each.process(np.ones(100 + (each is one), np.float32))
    before = another._save_state()
    with pytest.raises(ValueError, match="another filter or version"):
        another._load_state(one._save_state())
    assert another._save_state() == before


def test_a_running_kernel_that_another_version_pickled_is_refused():
    with pytest.raises(ValueError, match="another filter or version"):
        pickle.loads((RELEASE_1_1 / "running-kernel.pickle").read_bytes())


def test_repr_shows_the_settings():
    assert repr(kernel.decimator_cc([[1, 2, 1], [0, 1, 2, 1, 0]])) == (
        "<halfband.kernel.decimator_cc(taps=[<3 taps>, <5 taps>], aligned=False): "
        "ratio 1/4, delay 5>"
    )
    block = halfband.downconverter(DOWN, 3e5, "cu8", aligned=True)
    assert re.fullmatch(
        r"<halfband.downconverter\(plan=<2400000 to 48000 .*, frequency=300000, format='cu8', "
        r"scale=0.0078125, offset=128, aligned=True\): ratio 1/50, delay 0>",
        repr(block),
    )
    assert (block.interpolation(), block.decimation()) == (1, 50)


@pytest.mark.parametrize("name", halfband.__all__)
def test_the_example_in_each_help_runs(name):
    for module, variable in ((halfband, "block"), (kernel, "running"))[: 2 - ("probe" in name)]:
        scope = {"halfband": halfband, "kernel": kernel, "design": design, "fixed": halfband.fixed}
        (example,) = doctest.DocTestParser().get_examples(getattr(module, name).__doc__)
        exec(example.source, scope)
        assert name in repr(scope[variable])


def test_the_version_is_the_projects(repository):
    assert f'version = "{halfband.__version__}"' in (repository / "pyproject.toml").read_text()


@pytest.mark.parametrize("module", [halfband, kernel])
@pytest.mark.parametrize(
    ("name", "more"), [("analytic_fc", ()), ("sideband_split_cf", ()), ("analytic_ss", (1, 0))]
)
def test_taps_from_remez_warn_once(module, name, more):
    taps = np.round(1000 * REMEZ) if more else REMEZ
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        running = getattr(module, name)(-taps, *more)
        assert not caught
        running.set_taps(taps)
        running.set_taps(taps)
    assert ["negate" in str(each.message) for each in caught] == [True]


def test_taps_from_remez_run_as_given_and_by_message_are_logged(capfd):
    x = signals.noise(np.random.default_rng(0), 200, np.float32)
    with pytest.warns(UserWarning, match="remez"):
        assert_close(kernel.analytic_fc(REMEZ).process(x), expected("analytic_fc", REMEZ, x))
    block = halfband.analytic_fc(-REMEZ)
    with flowgraphs.Live(block, x, 1) as live:
        flowgraphs.post(block, "taps", REMEZ.tolist())
        live.feed_to(200)
    assert "".join(capfd.readouterr()).count("remez") == 1
