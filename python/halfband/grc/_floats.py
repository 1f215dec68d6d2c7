"""Taps for the floating-point half-band and Hilbert blocks."""

from __future__ import annotations

from .. import design, tapfile
from .._structure import Taps
from ._cache import remembered
from ._settings import Settings, preset, tap_file

_FACTORS = [2**count for count in range(1, 17)]

_cascade = remembered(design.cascade)
_hilbert = remembered(design.hilbert)


def decimator_stages(settings: Settings) -> list[Taps]:
    """Return the stages of a block whose input has the higher rate."""
    if settings["mode"] == "taps":
        return settings["taps"]
    factor = settings["factor"]
    if factor not in _FACTORS:
        raise ValueError(f"factor must be a power of two from 2 to {_FACTORS[-1]}, got {factor!r}")
    if settings["mode"] == "spec":
        return _cascade(
            factor,
            passband=settings["passband"],
            attenuation_db=settings["attenuation_db"],
            fs=settings["samp_rate"],
        )
    if settings["mode"] == "preset":
        stage = preset(settings).taps
    else:
        stage = tapfile.load_halfband(tap_file(settings))
    return [stage] * (_FACTORS.index(factor) + 1)


def interpolator_stages(settings: Settings) -> list[Taps]:
    """Return the stages of a block whose input has the lower rate."""
    if settings["mode"] == "spec" and settings["factor"] in _FACTORS:
        settings = {**settings, "samp_rate": settings["samp_rate"] * settings["factor"]}
    return decimator_stages(settings)


def hilbert_arguments(settings: Settings) -> tuple[Taps, float]:
    """Return ``(taps, center_gain)`` for ``analytic_fc``."""
    if settings["mode"] == "taps":
        return settings["taps"], settings["center_gain"]
    if settings["mode"] == "preset":
        published = preset(settings)
        return published.hilbert, published.center_gain
    if settings["mode"] == "file":
        return tapfile.load_hilbert(tap_file(settings)), 1.0
    taps = _hilbert(
        edge=settings["edge"], attenuation_db=settings["attenuation_db"], fs=settings["samp_rate"]
    )
    return taps, 1.0
