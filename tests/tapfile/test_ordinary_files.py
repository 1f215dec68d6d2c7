"""Files that people have, though no format describes them."""

import json

import numpy as np
import pytest
from gnuradio.halfband import design, tapfile


@pytest.mark.parametrize(
    ("text", "taps"),
    [
        *(
            (
                f"const {name} h[3] = "
                f"{{ ({name})(0.25*32767.0), ({name})(0.5*32767.0), ({name})-3 }};",
                [8191, 16383, -3],
            )
            for name in ("Int16", "INT32", "Word16", "fract16", "opus_int16", "fixed_t", "SHORT")
        ),
        (
            json.dumps({"N": 3, "ba": [[0.25, 0.5, 0.25], [1.0, 0.0, 0.0]], "zpk": [[], []]}),
            [0.25, 0.5, 0.25],
        ),
        ('note,coefficient,index\nedge,0.25,0\n,0.5,1\n"last, 2",0.25,2\n', [0.25, 0.5, 0.25]),
    ],
)
def test_it_is_read(tmp_path, text, taps):
    (path := tmp_path / "taps.txt").write_text(text)
    np.testing.assert_array_equal(tapfile.read(path), taps)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"ba": [[1, 2, 1], [1, 0.5, 0]]}', "feedback"),
        ("Flt32 h[] = {(Flt32)0.25, (Flt32)0.5, (Flt32)0.25};", "Flt32|no taps"),
    ],
)
def test_it_is_not_misread(tmp_path, text, cause):
    (path := tmp_path / "taps.txt").write_text(text)
    with pytest.raises(ValueError, match=cause):
        tapfile.read(path)


@pytest.mark.parametrize("form", ["# For the 2 m receiver\n%s", "```json\n%s```\n", "// {x}\n%s"])
def test_a_plan_with_text_around_it_is_still_a_plan(tmp_path, form):
    tapfile.write(path := tmp_path / "plan.json", plan := design.resampler(96e3, 48e3))
    path.write_text(form % path.read_text())
    assert tapfile.read_plan(path) == plan
    with pytest.raises(ValueError, match="this is a plan"):
        tapfile.read(path)
