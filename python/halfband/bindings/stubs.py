"""Write the stubs of the compiled modules from their own signatures: ``stubs.py [--check]``."""

from __future__ import annotations

import subprocess
import sys
import tempfile
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
# pybind11-stubgen leaves alone the names that our signatures spell out for themselves.
_HEAD = """# Written by './dev stubs'. To change it, change the kernel's describe().
# ruff: noqa: E501
# mypy: disable-error-code="type-arg"
from collections.abc import Iterable
from typing import Any

import numpy
from numpy.typing import ArrayLike, NDArray

from ._allpass import AllpassPair
from ._plan import Plan
"""


def _generated(module: str) -> str:
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "pybind11_stubgen", f"gnuradio.halfband.{module}"]
        command += ["-o", folder, "--ignore-unresolved-names", ".*", "--exit-code"]
        subprocess.run(command, check=True)
        (written,) = Path(folder).rglob("*.pyi")
        return written.read_text().replace("from __future__ import annotations\n", _HEAD)


def _tidied(text: str, path: Path) -> str:
    for step in (["format"], ["check", "--fix", "--quiet"], ["format"]):
        command = [sys.executable, "-m", "ruff", *step, "--stdin-filename", str(path)]
        text = subprocess.run(
            command, input=text, stdout=subprocess.PIPE, text=True, check=True
        ).stdout
    return text


def main() -> None:
    for module in ("_blocks", "_kernels"):
        path = _PACKAGE / f"{module}.pyi"
        text = _tidied(_generated(module), path)
        if "--check" not in sys.argv:
            path.write_text(text)
        elif path.read_text() != text:
            sys.exit(f"{path} is out of date: run './dev stubs'")


if __name__ == "__main__":
    main()
