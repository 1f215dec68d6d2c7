"""Tell pip what to bring, which depends on whether this Python has GNU Radio.

Run as a script, it exits with 0 if it has.
"""

from __future__ import annotations

import runpy
import subprocess
import sys
from pathlib import Path

_FLOORS = Path(__file__).parents[1] / "python" / "halfband" / "_floors.py"
# These come with GNU Radio, which a newer NumPy would break.
_GNURADIO_BRINGS = ("numpy", "scipy", "matplotlib")
# It is not imported: one that is there but broken must stop the build, and not lose the blocks.
_LOOK = "import importlib.util as u; assert u.find_spec('gnuradio.gr')"


def has_gnuradio() -> bool:
    # -I sees past the isolation that pip builds in.
    commands = ([sys.executable, flag, "-c", _LOOK] for flag in ("-B", "-I"))
    return any(subprocess.run(each, capture_output=True).returncode == 0 for each in commands)


def dynamic_metadata(_settings: object, _project: object) -> dict[str, list[str]]:
    floors = runpy.run_path(str(_FLOORS))["FLOORS"]
    left_alone = _GNURADIO_BRINGS if has_gnuradio() else ()
    return {
        "dependencies": [f"{name}>={floors[name]}" for name in floors if name not in left_alone]
    }


def dynamic_wheel(_settings: object) -> dict[str, bool]:
    return {"dependencies": True}


def get_requires_for_dynamic_metadata(_settings: object) -> list[str]:
    # The blocks must use the pybind11 that GNU Radio was built with. NumPy 2 needs a recent one.
    return [] if has_gnuradio() else ["pybind11>=2.12,<4"]


if __name__ == "__main__":
    sys.exit(not has_gnuradio())
