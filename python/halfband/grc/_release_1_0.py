"""The checks that the block files of release 1.0 call. Such files may still be registered."""

from __future__ import annotations

import sys
from collections.abc import Callable
from typing import TypeVar

from .._loader import load_blocks
from ._settings import Settings

_Value = TypeVar("_Value")

# The helper that makes a block's first argument (after a star, its first few), and its others.
_RECIPES = {
    "decimator_ff": ["decimator_stages"],
    "decimator_cc": ["decimator_stages"],
    "interpolator_ff": ["interpolator_stages"],
    "interpolator_cc": ["interpolator_stages"],
    "real_to_iq_fc": ["decimator_stages"],
    "real_to_iq_sc": ["decimator_stages", "invert", "scale", "offset"],
    "iq_to_real_cf": ["interpolator_stages"],
    "analytic_fc": ["*hilbert_arguments"],
    "sideband_fc": ["sideband_taps_for"],
    "decimator_ss": ["*integer_halfband"],
    "analytic_ss": ["*integer_hilbert"],
    "image_probe_c": ["*probe_arguments"],
}


def verdict(block: str, settings: Settings) -> str:
    """Return the type of a block's hidden parameter `check`: "raw", or the reason it is wrong."""
    helper, *others = _RECIPES[block]
    try:
        made = getattr(sys.modules[__package__], helper.lstrip("*"))(settings)
        first = made if helper.startswith("*") else [made]
        getattr(load_blocks(), block)(*first, *(settings[name] for name in others))
    except TypeError:
        return "a parameter is empty or has the wrong type"
    except (ValueError, OSError, ImportError) as error:
        return str(error)
    return "raw"


def probe_arguments(settings: Settings) -> tuple[float, int, int, float | None]:
    """Return the arguments of ``image_probe_c``."""
    frequency = settings["frequency"] if settings["tone"] == "given" else None
    return settings["samp_rate"], settings["fft_size"], settings["averages"], frequency


def preview(taps: Callable[[Settings], _Value], settings: Settings) -> _Value:
    """Return the value that a taps variable has in the editor."""
    try:
        return taps(settings)
    except (ValueError, OSError) as error:
        # GRC shows any error in the block's dialog, and prints a traceback for all but this kind.
        raise TypeError(str(error)) from None
