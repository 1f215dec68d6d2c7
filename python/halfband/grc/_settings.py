"""A block's parameters, as GRC hands them over."""

from __future__ import annotations

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from .. import fixed
from .._arguments import positive
from ._companion import flowgraph_folder

# `mode` is "spec", "preset", "file" or "taps", and says which of the other keys count. Scripts
# of release 1.0 give no `phase` and no `unit_gain`.
Settings = Mapping[str, Any]


def passband(settings: Settings, lower_rate: float) -> float:
    return 0.4 * lower_rate if settings["passband"] is None else settings["passband"]


def edge(settings: Settings) -> float:
    if settings["edge"] is None:
        return 0.02 * positive("fs", settings["samp_rate"])
    return settings["edge"]


def preset(settings: Settings) -> fixed.FixedHalfband:
    return fixed.preset(int(settings["preset"]))


def tap_file(settings: Settings) -> Path:
    if not settings["file"]:
        raise ValueError("no tap file is named; choose one, or take the taps from a specification")
    return existing_file(settings["file"], "tap")


def existing_file(name: str, kind: str) -> Path:
    name = os.path.expanduser(name)
    beside = os.path.abspath(os.path.join(flowgraph_folder(), name))
    for path in (beside, name):
        if os.path.isfile(path):
            return Path(path)
    raise ValueError(f"there is no file {beside}; choose an existing {kind} file")
