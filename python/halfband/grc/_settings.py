"""A block's parameters, as GRC hands them over."""

from __future__ import annotations

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from .. import fixed

# `mode` is "spec", "preset", "file" or "taps", and says which of the other keys count.
Settings = Mapping[str, Any]


def preset(settings: Settings) -> fixed.FixedHalfband:
    return fixed.preset(int(settings["preset"]))


def tap_file(settings: Settings) -> Path:
    if not settings["file"]:
        raise ValueError("no tap file is named; choose one, or take the taps from a specification")
    path = Path(os.path.expanduser(settings["file"]))
    if not os.path.isfile(path):
        raise ValueError(f"there is no file {os.path.abspath(path)}; choose an existing tap file")
    return path
