"""Half-band filters and Hilbert transformers for GNU Radio.

The blocks are attributes of this package, and `kernel` runs the same filters on NumPy arrays.
`design`, `analysis`, `fixed`, `tapfile` and `plot` make and examine taps.
"""

# The blocks come by a star import that only type checkers run.
# ruff: noqa: F403, F405

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING

from ._loader import load_native

__all__ = [
    "analytic_fc",
    "analytic_ss",
    "decimator_cc",
    "decimator_ff",
    "decimator_ss",
    "image_probe_c",
    "interpolator_cc",
    "interpolator_ff",
    "iq_to_real_cf",
    "real_to_iq_fc",
    "real_to_iq_sc",
    "sideband_fc",
]
_MODULES = ("analysis", "design", "fixed", "kernel", "plot", "tapfile")

if TYPE_CHECKING:
    from ._native import *
else:
    # Loaded on first use, so that `design` and `gr_halfband doctor` work where the blocks cannot.
    def __getattr__(name: str) -> object:
        if name in __all__:
            return getattr(load_native(), name)
        if name in _MODULES:
            return importlib.import_module(f".{name}", __name__)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, *_MODULES]
