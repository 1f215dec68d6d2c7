"""A plain venv, which does not see GNU Radio, as someone with arrays and recordings has."""

import json
import shutil
import subprocess

from installs.new_user import SYSTEM_PYTHON, check_conversion

INSIST = "--config-settings=cmake.define.HALFBAND_BLOCKS=ON"
ARRAYS = """
import numpy as np
from gnuradio.halfband import arrays
y = arrays.resample(np.cos(0.3 * np.arange(4000)), 48000, 32000)
assert np.allclose(y[100:-100], np.cos(0.45 * np.arange(y.size))[100:-100], atol=2e-3)
"""
MAPPED = "from gnuradio.halfband import kernel; print(open('/proc/self/maps').read())"


def check_everything_but_the_blocks(user, venv):
    python, command = venv / "python", venv / "gr_halfband"
    user.run(python, "-c", ARRAYS)
    user.run(command, "design", "channel", "--fs=2.4M", "--out-rate=48k", "--band=12.5k")
    check_conversion(user, command)
    found = json.loads(user.run(command, "scan", "recording.wav", "--json", "--plot=scan.png"))
    assert abs(found["signals"][0]["frequency"] - 15e3) < 50
    for text in (
        user.run(command, "doctor"),
        user.attempt(python, "-c", "from gnuradio.halfband import downconverter").stderr,
        user.attempt(command, "register").stderr,
    ):
        assert "built without GNU Radio" in text
        assert INSIST in text


def test_from_a_git_url_and_from_a_repaired_wheel(user, clone):
    user.run(SYSTEM_PYTHON, "-m", "venv", "venv")
    venv = user.home / "venv" / "bin"
    assert "cannot import GNU Radio" in user.attempt(venv / "pip", "install", INSIST, clone).stderr
    # pip keeps the wheel of a named commit, so it is built only once.
    commit = subprocess.check_output(["git", "rev-parse", "HEAD"], cwd=clone, text=True).strip()
    url = f"git+{clone.as_uri()}@{commit}"
    user.run(venv / "pip", "install", "--no-compile", url)
    check_everything_but_the_blocks(user, venv)

    user.run(venv / "pip", "wheel", "--no-deps", "--wheel-dir", "dist", url)
    shutil.rmtree(clone)
    user.run(venv / "pip", "install", "--no-compile", "auditwheel", "patchelf")
    user.environment["PATH"] = str(venv)
    user.run(venv / "auditwheel", "repair", *(user.home / "dist").iterdir())
    (repaired,) = (user.home / "wheelhouse").glob("*manylinux*")
    user.run(venv / "pip", "install", "--no-deps", "--force-reinstall", repaired)
    check_everything_but_the_blocks(user, venv)
    libraries = [line for line in user.run("python", "-c", MAPPED).split() if "/lib" in line]
    assert all("gr_halfband.libs" in each for each in libraries if "hwy" in each or "fftw" in each)
