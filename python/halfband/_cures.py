"""How to mend an installation, in the words of the package manager that this Python came from."""

from __future__ import annotations

import sys
from pathlib import Path

# The base, so that a venv made inside a conda environment counts too.
IN_CONDA = Path(sys.base_prefix, "conda-meta").is_dir()


def install(debian: str, conda: str) -> str:
    """The command that installs a package, given its name in each."""
    return f"conda install -c conda-forge {conda}" if IN_CONDA else f"apt install {debian}"


REBUILD = (
    "build and install again with "
    + (
        "conda-forge's cxx-compiler and pybind11"
        if IN_CONDA
        else "the system's g++ and pybind11-dev"
    )
    + ", not a pybind11 from pip"
)

_PACKAGE = Path(__file__).parent
# Companion's files are installed with the blocks, so they tell such a build from a damaged one.
BUILT_WITHOUT_BLOCKS = not (_PACKAGE / "grc_blocks").is_dir() and not any(
    module.suffix != ".pyi" for module in _PACKAGE.glob("_blocks.*")
)
WHY_NO_BLOCKS = "gr-halfband was built without GNU Radio, so it has everything but the blocks"
ADD_BLOCKS = (
    f"run '{install('gnuradio-dev', 'gnuradio')}', then install gr-halfband again"
    + ("" if IN_CONDA else " in a venv made by '/usr/bin/python3 -m venv --system-site-packages'")
    + ", with pip's option --config-settings=cmake.define.HALFBAND_BLOCKS=ON"
)
