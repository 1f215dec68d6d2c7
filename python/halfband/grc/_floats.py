"""Taps for the floating-point half-band and Hilbert blocks."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from .. import design, tapfile
from .._arguments import positive
from .._errors import refusal
from ._cache import remembered
from ._settings import Settings, edge, passband, preset, tap_file

_FACTORS = [2**count for count in range(1, 17)]

_cascade = remembered(design.cascade)
_hilbert = remembered(design.hilbert)
_iir_hilbert = remembered(design.iir_hilbert)


def decimator_stages(settings: Settings) -> list[Any]:
    """Return the stages of a block whose input has the higher rate."""
    if settings["mode"] == "taps":
        return settings["taps"]
    factor = settings["factor"]
    if factor not in _FACTORS:
        rule = (
            f"must be a power of two from 2 to {_FACTORS[-1]}, or else use the Any-rate Resampler"
        )
        raise refusal("factor", factor, rule, min(_FACTORS, key=lambda each: abs(each - factor)))
    if settings["mode"] == "spec":
        return _designed(settings, factor)
    if settings["mode"] == "preset":
        published = preset(settings)
        stage = published.taps / (published.center_gain if settings.get("unit_gain") else 1)
    else:
        stage = tapfile.load_halfband(tap_file(settings))
    return [stage] * (_FACTORS.index(factor) + 1)


def _designed(settings: Settings, factor: int) -> list[Any]:
    rate = positive("fs", settings["samp_rate"])
    return _cascade(
        factor,
        passband=passband(settings, rate / factor),
        attenuation_db=settings["attenuation_db"],
        fs=rate,
        iir=settings.get("phase") == "allpass",
        phase="minimum" if settings.get("phase") == "minimum" else "linear",
    )


def interpolator_stages(settings: Settings) -> list[Any]:
    """Return the stages of a block whose input has the lower rate."""
    if settings["mode"] == "spec" and settings["factor"] in _FACTORS:
        higher = positive("fs", settings["samp_rate"]) * settings["factor"]
        settings = {**settings, "samp_rate": higher}
    return decimator_stages(settings)


def split_taps(settings: Settings) -> Any:
    """Return the taps of ``band_split``."""
    return _one_stage(decimator_stages, settings)


def merge_taps(settings: Settings) -> Any:
    """Return the taps of ``band_merge``."""
    return _one_stage(interpolator_stages, settings)


def _one_stage(stages: Callable[[Settings], list[Any]], settings: Settings) -> Any:
    return settings["taps"] if settings["mode"] == "taps" else stages({**settings, "factor": 2})[0]


def hilbert_arguments(settings: Settings) -> tuple[Any, float]:
    """Return ``(taps, center_gain)`` for ``analytic_fc``."""
    if settings["mode"] == "taps":
        return settings["taps"], settings["center_gain"]
    if settings["mode"] == "preset":
        published = preset(settings)
        scale = published.center_gain if settings.get("unit_gain") else 1
        return published.hilbert / scale, published.center_gain / scale
    if settings["mode"] == "file":
        return tapfile.load_hilbert(tap_file(settings)), 1.0
    make = _iir_hilbert if settings.get("phase") == "allpass" else _hilbert
    taps = make(
        edge=edge(settings), attenuation_db=settings["attenuation_db"], fs=settings["samp_rate"]
    )
    return taps, 1.0
