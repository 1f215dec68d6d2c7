"""Each way to install beside Debian's GNU Radio, as a new user would try it."""

import os
import shutil
import zipfile

import numpy as np
import pytest
import yaml
from compatibility.test_releases import RELEASES
from grc.canvas import Canvas
from installs.new_user import BUILD, SYSTEM_PYTHON, check_conversion

WHERE_IS_NUMPY = "import numpy; print(numpy.__file__, numpy.__version__)"


def make_venv(user):
    user.run(SYSTEM_PYTHON, "-m", "venv", "--system-site-packages", "venv")
    return user.home / "venv" / "bin"


def check_companion(user, command):
    canvas = Canvas("radio", samp_rate=48000)
    canvas.data["options"]["parameters"]["run_options"] = "run"
    canvas.add("source", "blocks_vector_source_x", type="float", vector="[1] * 1000", repeat=False)
    canvas.add("decimator", "halfband_decimator_ff")
    canvas.add("sink", "blocks_file_sink", type="float", file="halved.f32")
    canvas.connect("source", "decimator")
    canvas.connect("decimator", "sink")
    (user.home / "radio.grc").write_text(yaml.safe_dump(canvas.data))

    assert "Cure: gr_halfband register" in user.run(command, "doctor")
    user.run(command, "register")
    assert "Cure: gr_halfband register" not in user.run(command, "doctor")
    user.run("grcc", "radio.grc")
    user.run(SYSTEM_PYTHON, "radio.py")
    halved = np.fromfile(user.home / "halved.f32", np.float32)
    assert halved[100:].tolist() == pytest.approx([1] * 400, abs=1e-4)

    user.run(command, "register", "--undo")
    assert user.attempt("grcc", "radio.grc").returncode != 0
    assert "ImportError" in user.attempt(SYSTEM_PYTHON, "radio.py").stderr


def check_venv(user, venv):
    numpy_of = {
        python: user.run(python, "-c", WHERE_IS_NUMPY)
        for python in (SYSTEM_PYTHON, venv / "python")
    }
    assert numpy_of[venv / "python"] == numpy_of[SYSTEM_PYTHON]
    assert numpy_of[SYSTEM_PYTHON].split() == [np.__file__, np.__version__]
    check_conversion(user, venv / "gr_halfband")
    user.run(venv / "gr_halfband", "convert", "recording.wav", "iq.sigmf-data")
    check_companion(user, venv / "gr_halfband")


def test_from_a_wheel(user, clone):
    venv = make_venv(user)
    user.run(venv / "pip", "wheel", "--no-deps", "--wheel-dir", "dist", clone)
    shutil.rmtree(clone)
    (wheel,) = (user.home / "dist").iterdir()
    # Above all no gnuradio/__init__.py, which would hide the system's GNU Radio.
    names = zipfile.ZipFile(wheel).namelist()
    assert [n for n in names if not n.startswith(("gnuradio/halfband/", "gr_halfband-"))] == []
    user.run(venv / "pip", "install", wheel)
    check_venv(user, venv)

    if np.__version__.startswith("1."):
        user.run(venv / "pip", "install", "--no-compile", "numpy>=2")
        done = user.attempt(venv / "python", "-c", "from gnuradio.halfband import kernel")
        assert "too old for NumPy 2" in done.stderr


def test_from_a_git_url(user, clone):
    venv = make_venv(user)
    user.run(venv / "pip", "install", f"git+{clone.as_uri()}")
    shutil.rmtree(clone)
    check_venv(user, venv)


def test_through_cmake_to_a_prefix(user, clone):
    prefix, jobs = user.home / "my prefix", str(os.cpu_count())
    user.run("cmake", "-S", clone, "-B", clone / BUILD, f"-DCMAKE_INSTALL_PREFIX={prefix}")
    user.run("cmake", "--build", clone / BUILD, "--parallel", jobs)
    user.run("cmake", "--install", clone / BUILD)
    hidden = clone.rename(clone.with_name("hidden"))
    check_conversion(user, prefix / "bin" / "gr_halfband")
    check_companion(user, prefix / "bin" / "gr_halfband")

    even_taps, odd_taps_one_late = [-1, 9, 9, -1], [0, 0, 16, 0]
    for release in RELEASES:
        folder, found = release.name, f"-DCMAKE_PREFIX_PATH={prefix}"
        user.run("cmake", "-S", release / "consumer", "-B", folder, found)
        user.run("cmake", "--build", folder)
        printed = user.run(f"{folder}/consumer").split()
        assert list(map(float, printed)) == even_taps + odd_taps_one_late

    hidden.rename(clone)
    mine = prefix / "share" / "gnuradio" / "examples" / "halfband" / "mine.grc"
    mine.touch()
    user.run("cmake", "--build", clone / BUILD, "--target", "uninstall")
    assert [path for path in prefix.rglob("*") if not path.is_dir()] == [mine]
    assert list(prefix.rglob("*halfband*")) == [mine.parent]


def test_another_pybind11_is_refused_before_the_build(user, clone):
    newer = "-DCMAKE_CXX_FLAGS=-DPYBIND11_INTERNALS_VERSION=99"
    done = user.attempt("cmake", "-S", clone, "-B", clone / BUILD, newer)
    assert done.returncode != 0
    assert "v99" in done.stderr
    assert "pybind11-dev" in done.stderr
