"""The values of the taps variables: plain lists of unit gain, which the stock filters take too."""

from __future__ import annotations

import math

from ._floats import decimator_stages, hilbert_arguments
from ._settings import Settings, preset


def cascade_taps_for(settings: Settings) -> list[list[float]]:
    """Return half-band stages, from the highest rate to the lowest."""
    gain = preset(settings).center_gain if settings["mode"] == "preset" else 1.0
    return [(stage / gain).tolist() for stage in decimator_stages(settings)]


def lowpass_taps_for(settings: Settings) -> list[float]:
    """Return one half-band, with the passband gain asked for."""
    gain = settings["gain"]
    if gain == 0 or not math.isfinite(gain):
        raise ValueError(f"gain must be finite and not 0, got {gain}; try gain=1")
    (taps,) = cascade_taps_for({**settings, "factor": 2})
    return [gain * tap for tap in taps]


def hilbert_taps_for(settings: Settings) -> list[float]:
    """Return Hilbert taps for a centre gain of 1."""
    taps, center_gain = hilbert_arguments(settings)
    return (taps / center_gain).tolist()
