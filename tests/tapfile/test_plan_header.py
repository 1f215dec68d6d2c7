"""A C++ program runs a plan that the command has written."""

import subprocess
from pathlib import Path

import masks
import numpy as np
import pytest
from gnuradio import halfband
from gnuradio.halfband import design


def test_a_downconverter_in_cpp_runs_an_exported_plan(repository, gr_halfband, tmp_path):
    libraries = Path(halfband.__file__).parents[3] / "lib"
    if not (libraries / "libgnuradio-halfband.so").exists():
        pytest.skip("needs the C++ library, which './dev test' builds")
    options = ["--fs", "480k", "--out-rate", "12k", "--band", "300:2.7k", "--phase", "minimum"]
    done = gr_halfband(
        "design", "channel", *options, "--comment", "*/ \\", "-o", tmp_path / "usb.h"
    )
    assert done.returncode == 0, done.stderr
    compiler = [
        "c++",
        "-std=c++17",
        "-Wall",
        "-Wextra",
        "-Werror",
        f"-I{repository}/include",
        f"-I{tmp_path}",
    ]
    linking = [f"-L{libraries}", f"-Wl,-rpath,{libraries}", "-lgnuradio-halfband"]
    source = repository / "tests" / "cpp" / "exported_plan.cc"
    subprocess.run([*compiler, source, *linking, "-o", tmp_path / "receiver"], check=True)

    def run(x):
        done = subprocess.run(
            [tmp_path / "receiver"],
            input=x.astype(np.complex64).tobytes(),
            capture_output=True,
            check=True,
        )
        return np.frombuffer(done.stdout, np.complex64)

    plan = design.channel(480e3, 12e3, (300, 2700), phase="minimum")
    masks.check_channel(plan, run, plan.delay, 100e3, np.random.default_rng(1))
