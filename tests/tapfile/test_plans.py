"""Plans as JSON files."""

import json
import random

import pytest
from gnuradio.halfband import design, tapfile
from gnuradio.halfband.cli.main import main

# Written from the format's description. 1 2 1 delays by one sample and takes one multiplication
# for every second input.
STAGE = {"kind": "halfband", "up": 1, "down": 2, "phases": 0, "taps": [0.25, 0.5, 0.25]}
DOCUMENT = {
    "format": "gr-halfband plan",
    "version": 1,
    "in_rate": 96000,
    "out_rate": 48000,
    "passband": 500,
    "stopband": 47500,
    "attenuation_db": 60,
    "stages": [STAGE],
}
TEXT = json.dumps(DOCUMENT, indent=1)


def changed(**members):
    return json.dumps({**DOCUMENT, **members})


def with_stage(**members):
    return changed(stages=[{**STAGE, **members}])


@pytest.mark.parametrize(
    ("rates", "iir"),
    [((2.4e6, 48e3), False), ((1, 2**0.5), False), ((8e3, 8e3), False), ((2.4e6, 48e3), True)],
)
def test_a_plan_comes_back_exactly(tmp_path, rates, iir):
    plan = design.resampler(*rates, iir=iir)
    tapfile.write(tmp_path / "plan.json", plan)
    assert tapfile.read_plan(tmp_path / "plan.json") == plan


@pytest.mark.parametrize(
    "words", ['", "in_rate": 1, "x": "', "\\", "a\n}\x00\x1b[1m\x1a", "“−\u2028＂”", "\udcff"]
)
def test_no_comment_or_name_changes_the_plan(tmp_path, saved, words):
    plan = tapfile.read_plan(saved(TEXT))
    tapfile.write(tmp_path / "plan.json", plan, name=words, comment=words)
    assert tapfile.read_plan(tmp_path / "plan.json") == plan
    document = json.loads((tmp_path / "plan.json").read_text())
    assert document == {**DOCUMENT, "name": words, "comment": words}
    # Other programs do not escape such letters when they save it again.
    resaved = json.dumps(document, ensure_ascii=False).encode(errors="replace")
    assert tapfile.read_plan(saved(resaved)) == plan


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1\n2\n1\n", "not a plan"),
        ('{"taps": [1, 2, 1]}', "not a plan"),
        (TEXT[:-20], "line [0-9]+.*JSON"),
        (TEXT.replace("out_rate", "rate"), "lacks 'out_rate'"),
        (changed(version=3), "version 3.*update"),
        (changed(out_rate=44100), "48000, not 44100"),
        (changed(in_rate=float("nan")), "in_rate must be finite"),
        (changed(passband=-1), "passband"),
        (changed(stages=[[1]]), "list of objects"),
        (changed(stages={}, out_rate=96000), "list of objects"),
        (changed(stages=[STAGE] * 33), "at most 32"),
        (with_stage(kind="cic"), "stage 0.*kind"),
        (with_stage(kind="allpass", taps=[0.1, 1.5]), "stage 0.*stable"),
        (with_stage(down=2.5), "stage 0.*whole"),
        (with_stage(taps=[0.25, 0.5, 0.3]), "stage 0.*symmetr"),
        (with_stage(taps=[0.25, True, 0.25]), "stage 0.*tap 1"),
    ],
    ids=lambda value: value[-20:],
)
def test_a_damaged_plan_is_refused(saved, text, message):
    with pytest.raises(ValueError, match=message):
        tapfile.read_plan(saved(text))


def test_any_value_anywhere_ends_in_a_plan_or_an_error(saved):
    chance = random.Random(0)
    values = [None, True, 0, -1, 2, 1e308, 5e-324, 10**400, "", "2", [], [[1]], {}]
    values += ["polyphase", "allpass"]
    accepted = 0
    for _ in range(500):
        stage = dict(STAGE)
        document = {**DOCUMENT, "stages": [stage]}
        for part in chance.choices([stage, document], k=chance.randint(1, 2)):
            part[chance.choice(list(part))] = chance.choice(values)
        try:
            plan = tapfile.read_plan(saved(json.dumps(document)))
        except ValueError:
            continue
        accepted += 1
        assert "multiplies" in str(plan)
    assert 0 < accepted < 250


def test_read_points_to_read_plan(saved):
    with pytest.raises(ValueError, match="read_plan"):
        tapfile.read(saved(TEXT))


def test_inspect_prints_the_table_or_its_figures(saved, capsys):
    path = str(saved(TEXT))
    assert main(["inspect", path]) == 0
    rows = [line.split() for line in capsys.readouterr().out.splitlines()]
    assert ["halfband", "96000", "1/2", "3", "0.500"] in rows
    assert main(["inspect", path, "--json"]) == 0
    report = json.loads(capsys.readouterr().out)
    assert (report["kind"], report["delay"], report["multiplies"]) == ("plan", 1, 0.5)
    assert main(["inspect", path, "--edge", "0.1"]) == 1
    assert "--edge does not apply" in capsys.readouterr().err


def test_inspect_takes_an_all_pass_stage(saved, capsys):
    # At 0 Hz this section delays by one sample, as does the other path.
    assert main(["inspect", str(saved(with_stage(kind="allpass", taps=[1 / 3]))), "--json"]) == 0
    report = json.loads(capsys.readouterr().out)
    assert (report["stages"][0]["kind"], report["delay"]) == ("allpass", pytest.approx(1))


def test_only_a_plan_that_needs_version_2_is_written_so(tmp_path):
    for drift_ppm, version in [(0, 1), (100, 2)]:
        plan = design.resampler(48e3, 8e3, drift_ppm=drift_ppm)
        tapfile.write(path := tmp_path / "plan.json", plan)
        assert json.loads(path.read_text())["version"] == version
        assert tapfile.read_plan(path) == plan
