"""The values of the taps variables: plain lists of unit gain, which the stock filters take too.

An all-pass pair stays as it is.
"""

from __future__ import annotations

import math
from typing import Any

from .. import design
from .._errors import refusal
from ._floats import decimator_stages, hilbert_arguments
from ._settings import Settings


def cascade_taps_for(settings: Settings) -> list[Any]:
    """Return half-band stages, from the highest rate to the lowest."""
    return [_plain(stage) for stage in decimator_stages({**settings, "unit_gain": True})]


def lowpass_taps_for(settings: Settings) -> Any:
    """Return one half-band, with the passband gain asked for."""
    gain = settings["gain"]
    if gain == 0 or not math.isfinite(gain):
        raise refusal("gain", gain, "must be finite and not 0", 1)
    (taps,) = cascade_taps_for({**settings, "factor": 2})
    if gain != 1 and isinstance(taps, design.AllpassPair):
        raise refusal("gain", gain, "must be 1 for an all-pass pair", 1)
    return taps if gain == 1 else [gain * tap for tap in taps]


def hilbert_taps_for(settings: Settings) -> Any:
    """Return Hilbert taps for a centre gain of 1."""
    if settings["mode"] == "taps":
        return settings["taps"]
    return _plain(hilbert_arguments({**settings, "unit_gain": True})[0])


def fractional_taps_for(settings: Settings) -> list[float]:
    """Return real taps that turn each positive frequency by the order times -90 degrees."""
    hilbert = hilbert_taps_for({**settings, "mode": "spec"})
    return design.fractional_hilbert(hilbert, settings["order"]).tolist()


def _plain(taps: Any) -> Any:
    return taps if isinstance(taps, design.AllpassPair) else taps.tolist()
