"""Integer taps for the bit-true blocks."""

from __future__ import annotations

import math
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import design, fixed, tapfile
from .._structure import Taps
from ._cache import remembered
from ._settings import Settings, preset, tap_file

# Rounding costs attenuation, which a longer design may make up.
_MARGINS_DB = range(13)
_MOST_DB = 180
_MOST_BITS = 30


def integer_halfband(settings: Settings) -> tuple[NDArray[np.int64], int]:
    """Return ``(integers, shift)`` for ``decimator_ss``."""
    if settings["mode"] == "taps":
        return settings["taps"], settings["shift"]
    taps = _fixed_taps(settings, "passband")
    return taps.integers, taps.shift


def integer_hilbert(settings: Settings) -> tuple[NDArray[np.int64], int, int]:
    """Return ``(integers, center, shift)`` for ``analytic_ss``."""
    if settings["mode"] == "taps":
        return settings["taps"], settings["center"], settings["shift"]
    taps = _fixed_taps(settings, "edge")
    assert isinstance(taps, fixed.FixedHalfband | fixed.FixedHilbert)
    integers, center, shift = taps.analytic_arguments
    # Files have either sign, and the block is to keep positive frequencies.
    quarter_rate_gain = integers @ np.sin(
        np.pi / 2 * (np.arange(integers.size) - integers.size // 2)
    )
    return (integers if quarter_rate_gain > 0 else -integers), abs(center), shift


def _fixed_taps(settings: Settings, band_name: str) -> fixed.FixedTaps:
    if settings["mode"] == "preset":
        return preset(settings)
    bits = settings["fraction_bits"]
    if bits not in range(1, _MOST_BITS + 1):
        raise ValueError(f"fraction_bits must be from 1 to {_MOST_BITS}, got {bits!r}")
    if settings["mode"] == "file":
        return _stored(tap_file(settings), band_name == "edge", int(bits))
    return _designed(
        band_name, settings[band_name], settings["attenuation_db"], settings["samp_rate"], int(bits)
    )


@remembered
def _designed(
    band_name: str, band_edge: float, attenuation_db: float, fs: float, bits: int
) -> fixed.FixedTaps:
    make: Callable[..., Taps] = design.hilbert if band_name == "edge" else design.halfband
    band: dict[str, Any] = {band_name: band_edge, "fs": fs}
    best_db = 0.0
    for margin_db in _MARGINS_DB:
        if margin_db and attenuation_db + margin_db > _MOST_DB:
            break
        exact = make(attenuation_db=attenuation_db + margin_db, **band)
        rounded = fixed.quantize(exact, bits, **band)
        best_db = max(best_db, rounded.attenuation_db or 0.0)
        if best_db >= attenuation_db:
            return rounded
    raise ValueError(
        f"rounded to {bits} fraction bits the taps reach {math.floor(best_db * 10) / 10:g} dB, "
        f"not {attenuation_db:g} dB; each further bit gives about 6 dB"
    )


def _stored(path: Path, hilbert: bool, bits: int) -> fixed.FixedTaps:
    """Keep a file's integers if the block can run them, and otherwise round its taps."""
    unit_gain = tapfile.load_hilbert(path) if hilbert else tapfile.load_halfband(path)
    stored = tapfile.read(path)
    if stored.dtype.kind == "i":
        taps = fixed.from_integers(stored)
        if isinstance(taps, fixed.FixedHalfband) or (
            hilbert and isinstance(taps, fixed.FixedHilbert)
        ):
            return taps
    return fixed.quantize(unit_gain, bits)
