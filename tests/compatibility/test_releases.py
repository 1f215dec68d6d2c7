"""What each release offered still works, and what it wrote still opens.

`record.py` made the files in each release's folder, on its commit. They never change. The C++
consumers are built against an installation, in `tests/installs`.
"""

import dataclasses
import json
import pickle
import runpy
from pathlib import Path

import numpy as np
import pytest
import soundfile
import yaml
from compatibility import interface, record
from gnuradio.halfband import tapfile
from gnuradio.halfband.cli.main import main

RELEASE_1_0 = Path(__file__).with_name("release_1_0")  # d9a74818c58ec8d7474f56ee4013ed225cb2865f
RELEASE_1_1 = Path(__file__).with_name("release_1_1")  # 18848cb5ce298a67be6a4301ed31bbb9ba37d6fa
RELEASES = [RELEASE_1_0, RELEASE_1_1]


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def release(request):
    return request.param


def offered(release, section):
    return json.loads((release / f"offered-{section}.json").read_text())


def still_takes(old, new):
    """Whether each call that fitted the old parameters means the same to the new ones."""

    def places(parameters):
        return [p.split("=")[0] for p in parameters if not p.startswith("*")]

    def defaults(parameters):
        return dict(p.lstrip("*").partition("=")[::2] for p in parameters)

    before, now = defaults(old), defaults(new)
    return (
        places(new)[: len(places(old))] == places(old)
        and all(name in now and default in ("", now[name]) for name, default in before.items())
        and all(default or name in before for name, default in now.items())
    )


@pytest.mark.parametrize(
    ("new", "fits"),
    [
        (["a", "b=1", "*c=2"], True),
        (["a=0", "b=1", "d=3", "c=2"], True),
        (["renamed", "b=1", "*c=2"], False),
        (["a", "b=1", "*renamed=2"], False),
        (["a", "d=3", "b=1", "*c=2"], False),
        (["a", "*b=1", "*c=2"], False),
        (["a", "b=2", "*c=2"], False),
        (["a", "b=1", "*c=2", "*needed"], False),
    ],
)
def test_the_comparison_of_signatures(new, fits):
    assert still_takes(["a", "b=1", "*c=2"], new) == fits


def test_python_names_and_signatures(release):
    now = interface.python_names()
    broken = {
        name: (old, now.get(name))
        for name, old in offered(release, "python").items()
        if name not in now or not still_takes(old, now[name])
    }
    assert broken == {}


def test_command_flags(release):
    old, now = offered(release, "command"), interface.command_flags()
    assert old.keys() <= now.keys()
    for flag, choices in old.items():
        assert not now[flag] or set(choices) - {"required"} <= set(now[flag]), flag
    commands = {flag.rsplit(" ", 1)[0] for flag in old}
    for flag, words in now.items():
        if "required" in words and flag.rsplit(" ", 1)[0] in commands:
            assert "required" in old.get(flag, []), flag


def test_grc_ids_parameters_and_ports(release):
    now = interface.grc_blocks()
    for key, old in offered(release, "grc").items():
        assert old["defaults"].items() <= now[key]["defaults"].items(), key
        assert set(old["options"]) <= set(now[key]["options"]), key
        for side in ("inputs", "outputs"):
            assert now[key][side][: len(old[side])] == old[side], key


@pytest.mark.parametrize(
    "key", [key for key, block in offered(RELEASE_1_0, "grc").items() if block["check"]]
)
def test_a_block_file_that_is_still_registered_gets_its_verdict(key):
    old = offered(RELEASE_1_0, "grc")[key]
    words = {"mode": "spec", "tone": "strongest", "file": ""}
    settings = {
        name: words[name] if name in words else eval(text, {"samp_rate": 48000})
        for name, text in old["defaults"].items()
    }
    check = old["check"].strip("${} ")
    assert eval(check, settings) == "raw"
    assert "must be" in eval(check, {**settings, "samp_rate": -1})


def test_a_generated_script_builds_the_same_filters_and_retunes(release, monkeypatch):
    monkeypatch.chdir(release)
    graph = runpy.run_path("generated.py")["generated"]()
    # The defaults follow the rate, so a new one runs every callback and gives the same taps.
    for _ in range(2):
        assert record.fingerprints(graph) == {
            name: pytest.approx(old, rel=1e-6) for name, old in offered(release, "taps").items()
        }
        graph.set_samp_rate(96000)


@pytest.mark.parametrize(
    "path",
    [path for folder in RELEASES for path in sorted(folder.glob("*.grc"))],
    ids=lambda path: f"{path.parent.name}/{path.name}",
)
def test_an_example_flowgraph_opens_whole(platform, grcc, path):
    stored = yaml.safe_load(path.read_text())
    flowgraph = platform.make_flow_graph()
    flowgraph.import_data(yaml.safe_load(path.read_text()))
    flowgraph.rewrite()
    flowgraph.validate()
    assert flowgraph.get_error_messages() == []
    assert len(flowgraph.connections) == len(stored["connections"])
    for block in stored["blocks"]:
        if block["id"].startswith("halfband_"):
            opened = flowgraph.get_block(block["name"]).params
            assert {key: opened[key].value for key in block["parameters"]} == block["parameters"]
    assert "halfband." in (grcc(path) / f"{path.stem}.py").read_text()


@pytest.mark.parametrize(
    ("kind", "suffix"),
    [(kind, suffix) for kind, (_, suffixes) in record.STORED_TAPS.items() for suffix in suffixes],
)
def test_a_tap_file_reads_exactly(release, kind, suffix):
    contents = tapfile.read_contents(release / f"{kind}{suffix}")
    wanted = record.INTEGERS if kind == "integer" else record.STORED_TAPS[kind][0].tolist()
    assert contents.taps.tolist() == wanted
    assert contents.scale == (32 if kind == "integer" else None)


@pytest.mark.parametrize("name", record.CAPTURES)
def test_a_capture_is_measured_and_its_command_gives_the_same_samples(
    release, name, tmp_path, capfd
):
    rate = ["--rate", "24k"] * name.endswith(".cf32")
    assert main(["measure", str(release / name), "--json", "--fft-size", "256", *rate]) == 0
    found = json.loads(capfd.readouterr().out)
    assert found["frequency"] == pytest.approx(3000, abs=5)
    assert found["wanted_db"] == pytest.approx(20 * np.log10(0.5), abs=0.1)

    def samples(path):
        return (
            soundfile.read(path)[0].ravel() if path.suffix == ".wav" else np.fromfile(path, "<f4")
        )

    soundfile.write(tmp_path / "tone.wav", record.TONE, 48000, "FLOAT")
    assert main(["convert", f"{tmp_path}/tone.wav", f"{tmp_path}/{name}", *record.CONVERSION]) == 0
    np.testing.assert_allclose(samples(tmp_path / name), samples(release / name), atol=1e-6)


@pytest.mark.parametrize("name", record.STORED_PLANS)
def test_a_plan_opens_whole_from_its_file_and_its_pickle_and_runs_as_it_did(name):
    path = RELEASE_1_1 / f"plan-{name}.json"
    stored, plan = json.loads(path.read_text()), tapfile.read_plan(path)
    for key in ("in_rate", "out_rate", "passband", "stopband", "attenuation_db"):
        assert getattr(plan, key) == stored[key]
    for stage, fields in zip(plan.stages, stored["stages"], strict=True):
        assert {key: np.array(getattr(stage, key)).tolist() for key in fields} == fields
    unpickled = pickle.loads((RELEASE_1_1 / "plans.pickle").read_bytes())[name]
    assert unpickled == plan
    assert str(unpickled) == str(plan)
    outputs = np.load(RELEASE_1_1 / "plan-outputs.npz")[name]
    np.testing.assert_allclose(record.chirp_through(unpickled), outputs, atol=1e-6)


def test_pickled_designs_open_whole(monkeypatch):
    def assert_same(old, new):
        assert type(old) is type(new)
        if dataclasses.is_dataclass(new):
            assert_same(dataclasses.astuple(old), dataclasses.astuple(new))
        elif isinstance(new, list | tuple):
            for pair in zip(old, new, strict=True):
                assert_same(*pair)
        else:
            assert old == pytest.approx(new)

    monkeypatch.chdir(RELEASE_1_1)
    stored, fresh = pickle.loads(Path("designs.pickle").read_bytes()), record.designs()
    for name, old in stored.items():
        assert_same(old, fresh[name])
