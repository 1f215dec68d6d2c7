"""Integer taps for the bit-true blocks."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import design, fixed, tapfile
from .._arguments import positive
from .._errors import refusal
from .._structure import Taps
from ..fixed import design_for_rounding
from ._cache import remembered
from ._settings import Settings, edge, passband, preset, tap_file

_EXACT_BITS = 52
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
        nearest = min(max(round(bits), 1), _MOST_BITS)
        raise refusal("fraction_bits", bits, f"must be from 1 to {_MOST_BITS}", nearest)
    if settings["mode"] == "file":
        return _stored(tap_file(settings), band_name == "edge", int(bits))
    rate = positive("fs", settings["samp_rate"])
    band = edge(settings) if band_name == "edge" else passband(settings, rate / 2)
    return _designed(band_name, band, settings["attenuation_db"], rate, int(bits))


@remembered
def _designed(
    band_name: str, band_edge: float, attenuation_db: float, fs: float, bits: int
) -> fixed.FixedTaps:
    make: Callable[..., Taps] = design.hilbert if band_name == "edge" else design.halfband
    band: dict[str, Any] = {band_name: band_edge, "fs": fs}

    def reached_db(taps: Taps, tried_bits: int | None) -> float:
        shift = _EXACT_BITS if tried_bits is None else tried_bits
        return fixed.quantize(taps, shift, **band).attenuation_db or 0.0

    exact = design_for_rounding(
        lambda level_db: make(attenuation_db=level_db, **band),
        reached_db,
        attenuation_db,
        bits,
        most_bits=_MOST_BITS,
        whole_steps=True,
    )
    return fixed.quantize(exact, bits, **band)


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
