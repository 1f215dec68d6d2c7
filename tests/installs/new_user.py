"""Someone who installs in an empty folder, with a home of their own."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import numpy as np
import pytest
import soundfile
from grc.canvas import amplitude, db

BUILD = "build/cmake"
SYSTEM_PYTHON = "/usr/bin/python3"


class NewUser:
    def __init__(self, home):
        self.home = home
        ours = ("PYTHON", "GRC_", "XDG_", "VIRTUAL_ENV")
        self.environment = {k: v for k, v in os.environ.items() if not k.startswith(ours)}
        self.environment.update(HOME=str(home), PATH="/usr/bin:/bin")
        if shutil.which("ccache"):
            # With one layout of folders, each source is compiled once for all the installs.
            self.environment.update(
                CMAKE_CXX_COMPILER_LAUNCHER="ccache",
                CXX="c++",  # As CMake names it. The name that pip gives would miss the cache.
                CCACHE_BASEDIR=tempfile.gettempdir(),
                CMAKE_GENERATOR="Ninja",
                SKBUILD_BUILD_DIR=BUILD,
            )
        # pip's settings say where packages come from, and may lie in the real home.
        for settings in (".config/pip", ".pip"):
            if (Path.home() / settings).is_dir():
                shutil.copytree(Path.home() / settings, home / settings)

    def attempt(self, *command):
        return subprocess.run(
            command, env=self.environment, cwd=self.home, capture_output=True, text=True
        )

    def run(self, *command):
        done = self.attempt(*command)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout


def check_conversion(user, command):
    tone = 0.5 * np.cos(2 * np.pi * 15e3 / 48e3 * np.arange(48000))
    soundfile.write(user.home / "recording.wav", tone, 48000, "FLOAT")
    user.run(command, "convert", "recording.wav", "iq.cf32")
    iq = np.fromfile(user.home / "iq.cf32", np.complex64)
    assert iq.size == 24000
    assert amplitude(iq, 3e3 / 24e3) == pytest.approx(0.5, rel=1e-3)
    assert db(0.5 / amplitude(iq, -3e3 / 24e3)) >= 80
