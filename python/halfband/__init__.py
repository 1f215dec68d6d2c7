"""Downconverters, resamplers, half-band filters and Hilbert transformers for GNU Radio.

The blocks are attributes of this package, and `kernel` runs the same filters on NumPy arrays.
`arrays` filters a whole array in one call, and `capture` opens and converts recordings.
`design`, `analysis`, `fixed`, `tapfile` and `plot` make and examine taps.
"""

# The blocks come by a star import that only type checkers run.
# ruff: noqa: F403

from __future__ import annotations

import importlib
from importlib.util import find_spec
from typing import TYPE_CHECKING

from ._errors import SettingError as SettingError
from ._loader import load_blocks

__version__ = "1.2.0"

_MODULES = ("analysis", "arrays", "capture", "design", "fixed", "kernel", "plot", "tapfile")

if TYPE_CHECKING:
    from ._blocks import *
else:
    # Loaded on first use, so that `design` and `gr_halfband doctor` work where the blocks cannot.
    def __getattr__(name: str) -> object:
        if name == "__all__":
            return [
                key
                for key, value in vars(load_blocks()).items()
                if isinstance(value, type) and key[0] != "_"
            ]
        if name in _MODULES:
            return importlib.import_module(f".{name}", __name__)
        # `from . import x` asks here first, and a submodule must not need the blocks.
        if (
            name.startswith("_")
            or find_spec(f"{__name__}.{name}")
            or not hasattr(load_blocks(), name)
        ):
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(load_blocks(), name)

    def __dir__() -> list[str]:
        try:
            return [*__getattr__("__all__"), *_MODULES, "SettingError"]
        except ImportError:
            return [*_MODULES, "SettingError"]
