"""Each suggestion of each refusal works, in Python and as the command words it."""

import pickle
import random

import numpy as np
import pytest
from gnuradio import halfband
from gnuradio.halfband import SettingError, arrays, capture, design, fixed, kernel
from gnuradio.halfband.cli.main import main

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

PLAN = design.resampler(48e3, 12e3)
# For each argument, a good value and then bad or awkward ones.
BAND = [6000, 12e3, 13e3, 0, -5000]
DEPTH = [60, 200, -60, 0]
NTAPS = [35, 34, 1, 3]
FS = [48e3, -48e3]
MASK = {
    "in_rate": [48e3, -48e3, 0],
    "out_rate": [16e3, -1e3, 1e-3],
    "passband": [6000, 8000, 0, -6000],
    "stopband": [None, 5000, -1],
    "attenuation_db": DEPTH,
}
METHOD = ["equiripple", "equirippel", "kaiser"]
DESIGNS = {
    "halfband": {
        "passband": BAND,
        "attenuation_db": DEPTH,
        "ntaps": NTAPS,
        "fs": FS,
        "method": METHOD,
    },
    "hilbert": {"edge": BAND, "attenuation_db": DEPTH, "ntaps": NTAPS, "fs": FS},
    "cascade": {
        "factor": [2, 3, 0, 8],
        "passband": BAND,
        "attenuation_db": [*DEPTH, 110],
        "fs": FS,
        "phase": ["linear", "minimum", "least"],
        "iir": [False, True],
    },
    "iir_halfband": {"passband": BAND, "attenuation_db": DEPTH, "ncoefs": [4, 0, 65, 1], "fs": FS},
    "iir_hilbert": {"edge": [*BAND, 1e-9], "attenuation_db": DEPTH, "fs": FS},
    "minimum_phase": {"passband": BAND, "attenuation_db": [60, 104, -60], "fs": FS},
    "sideband": {
        "ntaps": [65, 2, 5],
        "edge": BAND,
        "attenuation_db": [30, -30],
        "fs": FS,
        "beta": [8, -1],
    },
    "ls_hilbert": {"ntaps": [7, 9, 0, 70_000]},
    "ls_differentiator": {"ntaps": [8, 7, 0, 70_001]},
    "resampler": MASK,
}
CONVERT = {
    "rate": [48e3, -48e3],
    "mode": ["iq", "analytic", "real", "usb"],
    "tune": [None, 1000, 30e3],
    "out_rate": [None, 16e3, -16e3],
    "decimate": [None, 4, 0, 1],
    "bandwidth": [None, 0.8, 1.5],
    "passband": [None, 3000, 30e3],
    "stopband": [None, 2000],
    "attenuation": DEPTH,
    "iir": [False, True],
    "aligned": [False, True],
    "correct_iq": [False, True],
    "channel": [None, 3],
    "bits": [None, 12],
}
X = np.ones(64)
CALLS = [
    *((getattr(design, name), (), choices) for name, choices in DESIGNS.items()),
    (arrays.analytic, (X,), {"edge": BAND, "attenuation_db": DEPTH, "fs": FS}),
    (arrays.downconvert, (X,), {**MASK, "frequency": [0, 30e3, -1e6]}),
    (fixed.search, (), {"ntaps": [7, 8, 1], "passband": [0.1, 0.3], "fraction_bits": [6, 1]}),
]
# A compiled constructor stops at its first fault, so each of these calls has only one.
CONSTRUCTORS = {
    "downconverter": (
        {"plan": PLAN, "format": "ci8"},
        {"frequency": [3e4, np.inf], "scale": [0], "offset": [np.nan]},
    ),
    "iq_corrector_cc": ({}, {"ntaps": [0, 4, 99], "averaging": [0]}),
    "image_probe_c": (
        {},
        {"samp_rate": [-1, 0], "fft_size": [1], "averages": [0], "frequency": [0, 0.5]},
    ),
    "decimator_ss": ({"integers": [1, 2, 1]}, {"shift": [-1, 99]}),
    "decimator_ff": ({"taps": design.iir_halfband(passband=0.2, ncoefs=2)}, {"aligned": [True]}),
}


def drawn(choices, seed):
    rng = random.Random(seed)
    wrong = rng.sample(sorted(choices), min(rng.randint(1, 3), len(choices)))
    return {
        name: rng.choice(each[1:]) if name in wrong else each[0] for name, each in choices.items()
    }


def refusal_of(call, given):
    try:
        call(**given)
    except SettingError as error:
        return error
    return None


def followed(call, given):
    """The number of suggestions, each of which has been seen to work."""
    error = refusal_of(call, given)
    for changes in error.suggestions if error else []:
        call(**{**given, **changes})
    return len(error.suggestions) if error else 0


def flags(given):
    words = []
    for name, value in given.items():
        flag = "--" + name.removesuffix("_db").replace("in_rate", "fs").replace("_", "-")
        if value is not None and value is not False:
            words += [flag] if value is True else [f"{flag}={value}"]
    return words


def followed_as_worded(command, words, capfd):
    capfd.readouterr()
    if main([*command, *words]) == 0:
        return 0
    advice = capfd.readouterr().err.strip().partition("; try ")[2]
    for suggestion in filter(None, advice.split(" or ")):
        line = list(words)
        for change in suggestion.split(" with "):
            flag, *value = change.removeprefix("leaving out ").split()
            line = [word for word in line if word.partition("=")[0] != flag]
            line += [] if change.startswith("leaving") else [flag, *value]
        assert main([*command, *line]) == 0, (words, suggestion, capfd.readouterr().err)
    return bool(advice)


@pytest.mark.parametrize(
    ("function", "first", "choices"), CALLS, ids=[c[0].__name__ for c in CALLS]
)
def test_in_python(function, first, choices):
    def call(**given):
        return function(*first, **given)

    assert sum(followed(call, drawn(choices, seed)) for seed in range(20)) >= 8


@pytest.mark.parametrize("module", [halfband, kernel])
@pytest.mark.parametrize("name", CONSTRUCTORS)
def test_in_compiled_code(module, name):
    good, bad = CONSTRUCTORS[name]
    for argument, values in bad.items():
        for value in values:
            given = {**good, argument: value}
            assert refusal_of(getattr(module, name), given).argument == argument
            assert followed(getattr(module, name), given) == 1


@pytest.mark.parametrize("kind", DESIGNS)
def test_in_the_design_command(kind, capfd):
    command = ["design", kind.replace("_", "-")]
    lines = [flags(drawn(DESIGNS[kind], seed)) for seed in range(20, 32)]
    assert sum(followed_as_worded(command, words, capfd) for words in lines) >= 4


@pytest.mark.parametrize("source", ["in.cf32", "in.f32"])
def test_in_a_conversion(source, tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    np.zeros(4000, np.float32).tofile(source)
    in_python = as_worded = 0
    for seed in range(60):
        given = drawn(CONVERT, seed)
        in_python += followed(lambda **more: capture.convert(source, "out.wav", **more), given)
        if None in (given["out_rate"], given["decimate"]) and None in (
            given["passband"],
            given["bandwidth"],
        ):
            as_worded += followed_as_worded(["convert", source, "out.wav"], flags(given), capfd)
    assert min(in_python, as_worded) >= 20


def test_a_refusal_has_its_fields_and_pickles():
    error = pickle.loads(pickle.dumps(refusal_of(design.halfband, {"passband": 0.2, "ntaps": 32})))
    assert isinstance(error, ValueError)
    assert (error.argument, error.value) == ("ntaps", 32)
    assert error.suggestions == [{"ntaps": 31}, {"ntaps": 35}]


def test_a_suggestion_stays_close_to_what_was_asked():
    error = refusal_of(design.resampler, {"in_rate": 96e3, "out_rate": 48e3, "passband": 23_999.9})
    (changes,) = error.suggestions
    assert 23_990 <= changes["passband"] < 23_999.9


def test_a_suggestion_names_only_what_the_call_takes(tmp_path, capfd):
    error = refusal_of(
        lambda **given: arrays.analytic(X, **given), {"edge": 5, "fs": 48e3, "attenuation_db": 100}
    )
    assert [[*changes] for changes in error.suggestions] == [["edge"], ["attenuation_db"]]
    np.zeros(100, np.complex64).tofile(path := tmp_path / "in.cf32")
    line = f"convert {path} {tmp_path}/out.f32 --mode real --rate 48k --passband 23999.999"
    assert main(line.split()) == 1
    assert "--bandwidth" not in capfd.readouterr().err
