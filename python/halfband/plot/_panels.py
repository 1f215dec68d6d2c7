"""One plot for each view of a filter."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from .._arguments import band_edge, positive
from .._response.peaks import Floats
from .._response.spectrum import decibels
from ._axes import LINE_WIDTH, axes_or_new, draw_limit, finish, frequency_axis, shade_band
from ._designs import CenterGains, Design, Designs, labelled, own_band, own_rate

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_STEMS = 130
_MOST_LINEAR_STAGES = 5
_MOST_ALIAS_BANDS = 512
_DEEPEST_DB = 240.0
_MARKERS = "os^Dv"


def taps(designs: Designs, *, ax: Axes | None = None) -> Axes:
    """Plot taps against their distance from the centre, and return the axes.

    Parameters
    ----------
    designs : array_like, list of stages, or dict of label: either
        Each stage of a cascade, and each part of complex taps, is a series of its own.
    ax : matplotlib.axes.Axes, optional
        Where to draw; by default, in a new pyplot figure.
    """
    filters = labelled(designs)
    series: list[tuple[str, Floats]] = []
    for design in filters:
        prefix = f"{design.label}, " if len(filters) > 1 else ""
        if len(design.stages) > 1:
            series += [(f"{prefix}stage {n}", stage) for n, stage in enumerate(design.stages, 1)]
        elif design.is_complex:
            series += [
                (f"{prefix}real", design.taps.real),
                (f"{prefix}imaginary", design.taps.imag),
            ]
        else:
            series.append((design.label, design.taps))
    ax = axes_or_new(ax)
    stems = max(values.size for _, values in series) <= _MOST_STEMS
    for index, (label, values) in enumerate(series):
        distances = np.arange(values.size) - (values.size - 1) / 2
        if stems:
            marker = _MARKERS[index % len(_MARKERS)]
            # Later series are hollow, so that equal taps do not hide each other.
            fill, size = ("none", 6) if index else ("full", 4)
            (dots,) = ax.plot(distances, values, marker, fillstyle=fill, ms=size, label=label)
            ax.vlines(distances, 0, values, color=dots.get_color(), linewidth=0.8)
        else:
            ax.plot(distances, values, linewidth=0.8, label=label)
    ax.xaxis.get_major_locator().set_params(integer=True)
    ax.set_xlabel("Distance from the centre (samples)")
    return finish(ax, "Taps", "Value")


def amplitude(designs: Designs, *, fs: float = 1.0, ax: Axes | None = None) -> Axes:
    """Plot the gain of the taps alone on a linear scale, and return the axes.

    This is the view for a differentiator, or for a Hilbert transformer without its delay branch.

    Parameters
    ----------
    designs, ax
        As for `taps`.
    fs : float
        The sample rate in Hz.
    """
    filters = labelled(designs)
    fs = own_rate(filters, fs)
    low = -0.5 if any(design.is_complex for design in filters) else 0.0
    ax = axes_or_new(ax)
    for design in filters:
        grid = design.grid(low, 0.5)
        gain = np.abs(design.response(grid))
        ax.plot(grid * fs, gain, linewidth=LINE_WIDTH, label=design.label)
    ax.set_ylim(bottom=0)
    frequency_axis(ax, low, 0.5, fs)
    return finish(ax, "Amplitude response", "Gain (linear)")


def response(
    designs: Designs,
    *,
    passband: float | None = None,
    edge: float | None = None,
    attenuation_db: float | None = None,
    center_gain: CenterGains = 1.0,
    fs: float = 1.0,
    ax: Axes | None = None,
) -> Axes:
    """Plot the gain in dB with the specification drawn in, and return the axes.

    Half-bands are shown relative to twice their centre tap. Hilbert and sideband taps are shown as
    their complex output, over negative and positive frequencies.

    Parameters
    ----------
    designs, ax
        As for `taps`.
    passband, edge : float, optional
        The band in the units of `fs`: `passband` for a low-pass, `edge` for the others.
    attenuation_db : float, optional
        The limit to draw over the stop band, the image band, or a cascade's alias bands.
    center_gain : float, or dict of label: float
        The gain of the delay branch of Hilbert taps.
    fs : float
        The sample rate in Hz.
    """
    filters = labelled(designs, center_gain)
    fs = own_rate(filters, fs)
    band, limit = _band(filters, passband, edge, fs), _limit(attenuation_db)
    stages = max(design.halvings for design in filters)
    two_sided = any(design.is_one_sided for design in filters)
    stop = filters[0].stopband
    limit = limit or filters[0].attenuation_db
    # Near a ratio of 1, a plan's stop band holds only images, which lie past half the rate.
    high = 1.0 if stop and stop > 0.4 * fs else 0.5
    log = stages > _MOST_LINEAR_STAGES and not two_sided
    low = -0.5 if two_sided else 0.05 / 2**stages if log else 0.0
    stopbands = np.array([[stop, high * fs]]) if stop else None
    if stop and (edges := filters[0].off_centre_band):
        log, high, gap = False, min(3 * stop / fs, high), stop - max(np.abs(edges))
        low, stopbands = (
            -high,
            np.array([[-high * fs, edges[0] - gap], [edges[1] + gap, high * fs]]),
        )

    ax = axes_or_new(ax)
    depths, top = [limit or 20.0], 0.0
    for design in filters:
        grid = design.grid(low, high)
        gain = np.maximum(decibels(design.gain(grid)), -2 * _DEEPEST_DB)
        ax.plot(grid * fs, gain, linewidth=LINE_WIDTH, label=design.label)
        top = max(top, gain.max())
        rejected = grid < 0 if design.is_one_sided else grid > 0.25
        depths.append(
            _lobe_level(-gain[rejected]) if (stages == 1 and not stop) or not limit else limit + 20
        )
    if band:
        shade_band(ax, band[0] * fs, band[1] * fs)
        if limit:
            if stopbands is None:
                stopbands = fs * _rejected_bands(band, stages)
            subject = " on aliases" if stages > 1 and not stop else ""
            draw_limit(ax, stopbands, -limit, f"{limit:g} dB limit{subject}")
    floor = _round_up(max(depths) + 20)
    ax.set_ylim(-floor, top + 0.05 * floor)
    frequency_axis(ax, low, high, fs, log)
    return finish(ax, "Response of the complex output" if two_sided else "Response", "Gain (dB)")


def passband_detail(
    designs: Designs,
    *,
    passband: float | None = None,
    edge: float | None = None,
    attenuation_db: float | None = None,
    center_gain: CenterGains = 1.0,
    fs: float = 1.0,
    ax: Axes | None = None,
) -> Axes:
    """Plot the ripple in the passband, and return the axes.

    The arguments are those of `response`, and `passband` or `edge` is required. For one half-band
    or Hilbert stage, `attenuation_db` draws the ripple that goes with that attenuation.
    """
    filters = labelled(designs, center_gain)
    fs = own_rate(filters, fs)
    band, limit = _required(_band(filters, passband, edge, fs)), _limit(attenuation_db)
    margin = 0.04 * (band[1] - band[0])
    low, high = max(band[0] - margin, -0.5 if band[0] < 0 else 0), min(band[1] + margin, 0.5)

    ax = axes_or_new(ax)
    ripples = []
    for design in filters:
        grid = np.union1d(design.grid(low, high), band)
        gain = np.maximum(decibels(design.gain(grid)), -_DEEPEST_DB)
        ax.plot(grid * fs, gain, linewidth=LINE_WIDTH, label=design.label)
        ripples.append(np.abs(gain[(grid >= band[0]) & (grid <= band[1])]).max())
    # A far worse design runs off the scale, or it would flatten all the others.
    ripple = max(1e-12, *(size for size in ripples if size <= 30 * min(ripples)))
    shade_band(ax, band[0] * fs, band[1] * fs)
    if limit and all(design.ripples_as_it_leaks for design in filters):
        below, above = decibels(1 + np.array([-1, 1]) * 10 ** (-limit / 20))
        draw_limit(ax, [(band[0] * fs, band[1] * fs)], above, f"Ripple at {limit:g} dB")
        draw_limit(ax, [(band[0] * fs, band[1] * fs)], below, "")
        ripple = max(ripple, -below)
    ax.set_ylim(-1.3 * ripple, 1.3 * ripple)
    frequency_axis(ax, low, high, fs)
    return finish(ax, "Passband detail", "Gain (dB)")


def image_attenuation(
    designs: Designs,
    *,
    edge: float | None = None,
    attenuation_db: float | None = None,
    center_gain: CenterGains = 1.0,
    fs: float = 1.0,
    ax: Axes | None = None,
) -> Axes:
    """Plot the image attenuation of Hilbert or sideband taps, and return the axes.

    The arguments are those of `response`.
    """
    filters = labelled(designs, center_gain)
    fs = own_rate(filters, fs)
    band, limit = _band(filters, None, edge, fs), _limit(attenuation_db)
    grids = [design.grid(0, 0.5) for design in filters]
    curves = [
        np.clip(d.image_attenuation(grid), -400, 400)
        for d, grid in zip(filters, grids, strict=True)
    ]
    ax = axes_or_new(ax)
    for design, grid, curve in zip(filters, grids, curves, strict=True):
        ax.plot(grid * fs, curve, linewidth=LINE_WIDTH, label=design.label)
    if band:
        shade_band(ax, band[0] * fs, band[1] * fs)
    if limit:
        low, high = band or (0, 0.5)
        draw_limit(ax, [(low * fs, high * fs)], limit, f"{limit:g} dB limit")
    # Taps of the opposite sign have their curve below 0 dB.
    extents = [
        math.copysign(_round_up(_lobe_level(np.abs(curve)) + 20), curve.mean()) for curve in curves
    ]
    ax.set_ylim(min(0, *extents), max(_round_up((limit or 0) + 20), *extents))
    frequency_axis(ax, 0, 0.5, fs)
    return finish(ax, "Image attenuation", "Wanted over image (dB)")


def group_delay(
    designs: Designs,
    *,
    passband: float | None = None,
    edge: float | None = None,
    fs: float = 1.0,
    ax: Axes | None = None,
) -> Axes:
    """Plot the delay of each frequency in the band, and return the axes.

    The arguments are those of `response`, and `passband` or `edge` is required.
    """
    filters = labelled(designs)
    fs = own_rate(filters, fs)
    low, high = _required(_band(filters, *own_band(filters, passband, edge, fs), fs))
    ax = axes_or_new(ax)
    for design in filters:
        grid = design.grid(low, high)
        ax.plot(grid * fs, design.group_delay(grid), linewidth=LINE_WIDTH, label=design.label)
    if low > 0:
        ax.set_yscale("log")  # A Hilbert pair's delay soars at the edges of its band.
    else:
        ax.set_ylim(0, 1.1 * ax.get_ylim()[1])
    frequency_axis(ax, low, high, fs)
    return finish(ax, "Group delay", "Input samples")


def _required(band: tuple[float, float] | None) -> tuple[float, float]:
    if band is None:
        raise ValueError("give passband for a low-pass, or edge for Hilbert or sideband taps")
    return band


def _band(
    filters: list[Design], passband: float | None, edge: float | None, fs: float
) -> tuple[float, float] | None:
    if passband is not None and edge is not None:
        raise ValueError("give passband for a low-pass or edge for Hilbert taps, but not both")
    if edges := filters[0].off_centre_band:
        return edges[0] / fs, edges[1] / fs
    if filters[0].passband and edge is None:
        return 0.0, positive("passband", passband or filters[0].passband) / fs
    if passband is not None:
        if any(design.is_one_sided for design in filters):
            raise ValueError("Hilbert and sideband taps take edge, not passband")
        stages = max(design.halvings for design in filters)
        return 0.0, band_edge("passband", passband, fs, 2 << stages)
    if edge is not None:
        if not all(design.is_one_sided for design in filters):
            raise ValueError("edge is for Hilbert and sideband taps; a low-pass takes passband")
        low = band_edge("edge", edge, fs)
        return low, 0.5 - low
    return None


def _limit(attenuation_db: float | None) -> float | None:
    return None if attenuation_db is None else positive("attenuation_db", attenuation_db)


def _rejected_bands(band: tuple[float, float], stages: int) -> Floats:
    low, high = band
    if low > 0:
        return np.array([[-high, -low]])
    centres = np.arange(1, 2 ** (stages - 1) + 1) / 2**stages
    bands = np.minimum(centres[:_MOST_ALIAS_BANDS, None] + np.array([-high, high]), 0.5)
    # Further ones are closer together than the pixels are.
    bands[-1, 1] = 0.5
    return bands


def _lobe_level(attenuation: Floats) -> float:
    """Return the attenuation that the deeper side lobes have at their tops."""
    inner = attenuation[1:-1]
    tops = inner[(inner < attenuation[:-2]) & (inner <= attenuation[2:]) & (inner < _DEEPEST_DB)]
    # A filter without side lobes, such as maxflat, falls for ever.
    if tops.size == 0:
        return min(float(np.median(attenuation)) + 20, 120.0)
    return float(np.percentile(tops, 80))


def _round_up(level_db: float) -> float:
    return 10 * math.ceil(level_db / 10)
