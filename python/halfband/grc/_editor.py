"""Checks in the editor. They build the real block, so the editor and a run cannot disagree."""

from __future__ import annotations

import inspect
import os
from collections.abc import Callable
from typing import Any, TypeVar

from .._loader import load_native
from ._floats import decimator_stages, hilbert_arguments, interpolator_stages
from ._integers import integer_halfband, integer_hilbert
from ._settings import Settings
from ._sideband import sideband_taps_for

_Value = TypeVar("_Value")

_ARGUMENTS: dict[str, Callable[[Settings], tuple[Any, ...]]] = {
    "decimator_ff": lambda given: (decimator_stages(given),),
    "decimator_cc": lambda given: (decimator_stages(given),),
    "interpolator_ff": lambda given: (interpolator_stages(given),),
    "interpolator_cc": lambda given: (interpolator_stages(given),),
    "real_to_iq_fc": lambda given: (decimator_stages(given),),
    "real_to_iq_sc": lambda given: (
        decimator_stages(given),
        False,
        given["scale"],
        given["offset"],
    ),
    "iq_to_real_cf": lambda given: (interpolator_stages(given),),
    "analytic_fc": hilbert_arguments,
    "sideband_fc": lambda given: (sideband_taps_for(given),),
    "decimator_ss": integer_halfband,
    "analytic_ss": integer_hilbert,
    "image_probe_c": lambda given: (
        given["samp_rate"],
        given["fft_size"],
        given["averages"],
        given["frequency"] if given["tone"] == "given" else None,
    ),
}


def verdict(block: str, settings: Settings) -> str:
    """Return the type of a block's hidden parameter `check`: "raw", or the reason it is wrong.

    GRC shows a failed assertion without its reason, but quotes a type that it does not know.
    It evaluates types before the block's imports, which is why the YAML uses ``__import__``.
    """
    try:
        getattr(load_native(), block)(*_ARGUMENTS[block](_beside_flowgraph(settings)))
    except TypeError:
        return "a parameter is empty or has the wrong type"
    except (ValueError, OSError, ImportError) as error:
        return str(error)
    return "raw"


def preview(taps: Callable[[Settings], _Value], settings: Settings) -> _Value:
    """Return the value that a taps variable has in the editor."""
    try:
        return taps(_beside_flowgraph(settings))
    except (ValueError, OSError) as error:
        # GRC shows any error in the block's dialog, and prints a traceback for all but this kind.
        raise TypeError(str(error)) from None


def _beside_flowgraph(settings: Settings) -> Settings:
    """Look for a relative tap file in the flowgraph's folder, which is where GRC will run it."""
    if settings.get("mode") != "file":
        return settings
    # An expression is not told its flowgraph, but is evaluated by it.
    frame = inspect.currentframe()
    while frame and not hasattr(frame.f_locals.get("self"), "grc_file_path"):
        frame = frame.f_back
    folder = os.path.dirname(frame.f_locals["self"].grc_file_path or "") if frame else ""
    path = os.path.join(folder, settings["file"])
    return {**settings, "file": path} if os.path.isfile(path) else settings
