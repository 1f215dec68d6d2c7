"""Import the compiled modules, or say what to do about them."""

from __future__ import annotations

import functools
import importlib
from types import ModuleType

from ._cures import ADD_BLOCKS, BUILT_WITHOUT_BLOCKS, REBUILD, WHY_NO_BLOCKS

# Each has its own copy of the loops, so each must be told which to use.
_loaded: list[ModuleType] = []
_chosen_target: str | None = None


def load_kernels() -> ModuleType:
    return _load("_kernels")


def load_blocks() -> ModuleType:
    if BUILT_WITHOUT_BLOCKS:
        raise ImportError(f"{WHY_NO_BLOCKS}: {ADD_BLOCKS}")
    return _load("_blocks")


def set_target(name: str) -> None:
    """Select one of targets() for kernels and blocks made or retuned from now on."""
    global _chosen_target
    for module in _loaded:
        module._set_target(name)
    _chosen_target = name


@functools.cache
def _load(name: str) -> ModuleType:
    try:
        module = importlib.import_module(f".{name}", __package__)
    except ImportError as error:
        if "unknown base type" in str(error):
            cure = f"it was built with another pybind11 or compiler than GNU Radio; {REBUILD}"
        else:
            cure = "'gr_halfband doctor' finds the cause and gives the cure"
        raise ImportError(
            f"gr-halfband's compiled module did not load ({error}): {cure}"
        ) from error
    if _chosen_target:
        module._set_target(_chosen_target)
    _loaded.append(module)
    return module
