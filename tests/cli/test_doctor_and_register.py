import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from gnuradio import halfband

# The one that GRC runs under: Debian's, or a conda environment's.
SYSTEM_PYTHON = str(Path(sys.base_prefix, "bin", "python3"))
IN_CONDA = Path(sys.base_prefix, "conda-meta").exists()
TOOLS = "conda-forge's cxx-compiler and pybind11" if IN_CONDA else "g++ and pybind11-dev"


class Installation:
    """A copy of the package that a test may break, and a home of its own."""

    def __init__(self, folder):
        self.site, self.home = folder / "site", folder / "home"
        self.package = self.site / "gnuradio" / "halfband"
        shutil.copytree(halfband.__path__[0], self.package)
        self.home.mkdir()
        self.native = next(self.package.glob("_blocks*.so"))
        self.environment = {"PATH": os.environ["PATH"], "HOME": str(self.home)}

    def run(self, *command, **variables):
        environment = {**self.environment, **variables}
        return subprocess.run(
            command, env=environment, cwd=self.home, capture_output=True, text=True
        )

    def command(self, *arguments, python=sys.executable, **variables):
        command = [python, "-m", "gnuradio.halfband.cli", *arguments]
        return self.run(*command, PYTHONPATH=str(self.site), **variables)

    def user_site(self):
        return Path(self.run(SYSTEM_PYTHON, "-m", "site", "--user-site").stdout.strip())

    def system_imports_it(self):
        code = "from gnuradio import halfband; halfband.analytic_fc; print(halfband.__file__)"
        return self.run(SYSTEM_PYTHON, "-c", code).stdout.startswith(str(self.home))


@pytest.fixture
def installed(tmp_path):
    return Installation(tmp_path)


def fault(done, check):
    """The line of a failed check, with its cure."""
    assert done.returncode == 1
    assert done.stderr == ""
    lines = done.stdout.splitlines()
    index = next(i for i, line in enumerate(lines) if line.startswith(f"FAULT {check}"))
    assert "Cure:" in lines[index + 1]
    return lines[index] + lines[index + 1]


def test_register_and_undo(installed):
    mine = installed.home / ".grc_gnuradio" / "mine.block.yml"
    mine.parent.mkdir()
    mine.write_text("# mine")
    before = installed.command("doctor")
    assert before.returncode == 0
    assert "Cure: gr_halfband register" in before.stdout

    for _ in range(2):
        assert installed.command("register").returncode == 0
    assert installed.system_imports_it()
    assert "Cure" not in installed.command("doctor").stdout

    with (installed.package / "grc_blocks" / "halfband_decimator_cc.block.yml").open("a") as file:
        file.write("# upgraded\n")
    assert "gr_halfband register" in fault(installed.command("doctor"), "GRC")

    assert installed.command("register", "--undo").returncode == 0
    assert not installed.system_imports_it()
    assert list(installed.home.rglob("halfband*")) == []
    assert mine.exists()


def test_register_leaves_another_installation_alone(installed):
    other = installed.user_site() / "gnuradio" / "halfband" / "__init__.py"
    other.parent.mkdir(parents=True)
    other.touch()
    assert "another copy" in installed.command("register").stderr
    installed.command("register", "--undo")
    assert other.exists()


def test_a_companion_without_gtk(installed):
    installed.command("register")
    (installed.user_site() / "gi.py").write_text("def require_version(*_): raise ValueError")
    cure = "conda install -c conda-forge gtk3" if IN_CONDA else "apt install gir1.2-gtk-3.0"
    assert f"Cure: {cure}" in installed.command("doctor").stdout


def test_another_pybind11(installed):
    marker = b"__pybind11_internals_v"
    content = installed.native.read_bytes()
    version = content.split(marker)[1][:1]
    installed.native.write_bytes(content.replace(marker + version, marker + b"0"))
    assert TOOLS in fault(installed.command("doctor"), "pybind11 ABI")
    code = "from gnuradio import halfband; halfband.decimator_ff"
    assert TOOLS in installed.run(sys.executable, "-c", code, PYTHONPATH=str(installed.site)).stderr
    # The command needs no blocks.
    (installed.home / "in.cu8").write_bytes(bytes(100))
    assert installed.command("convert", "in.cu8", "out.cf32").returncode == 0
    assert installed.command("register").returncode == 1
    assert list(installed.home.rglob("halfband*")) == []


def test_design_and_doctor_run_without_the_compiled_module(installed):
    installed.native.unlink()
    assert "install again" in fault(installed.command("doctor"), "Compiled module")
    assert installed.command("design", "preset", "--help").returncode == 0


def test_a_numpy_that_hides_the_systems(installed):
    (installed.site / "numpy").mkdir()
    (installed.site / "numpy" / "__init__.py").write_text("__version__ = '99.0.0'")
    assert "pip uninstall numpy" in fault(installed.command("doctor"), "NumPy")


def test_a_missing_library(installed):
    (installed.site / "soundfile.py").write_text("raise ImportError")
    cure = (
        "conda install -c conda-forge pysoundfile" if IN_CONDA else "apt install python3-soundfile"
    )
    assert f"Cure: {cure}" in installed.command("doctor").stdout


def test_an_interpreter_without_gnu_radio(installed):
    installed.run(SYSTEM_PYTHON, "-m", "venv", "--without-pip", "bare")
    done = installed.command("doctor", python="bare/bin/python")
    cure = "activate the environment" if IN_CONDA else "--system-site-packages"
    assert cure in fault(done, "Interpreter")


def test_an_unknown_instruction_set(installed):
    assert "'MMX'" in fault(installed.command("doctor", GR_HALFBAND_SIMD="MMX"), "SIMD")
