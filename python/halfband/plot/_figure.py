"""Whole figures, and their files."""

from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .._atomic import atomic_path
from . import _panels
from ._designs import CenterGains, Designs, labelled, own_band

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Those that Matplotlib writes without outside programs.
_SUFFIXES = (".png", ".svg", ".pdf", ".eps", ".jpg", ".jpeg")


def overview(
    designs: Designs,
    *,
    passband: float | None = None,
    edge: float | None = None,
    attenuation_db: float | None = None,
    center_gain: CenterGains = 1.0,
    fs: float = 1.0,
    title: str = "",
    figure: Figure | None = None,
) -> Figure:
    """Return a figure with every view that suits the band given.

    With `passband` these are the response, the passband detail and the taps; `edge` adds the image
    attenuation; with neither, they are the amplitude and the taps. Where the phase is not linear,
    the group delay takes the place of the taps. A plan or a pair brings its own band and rate.

    Parameters
    ----------
    designs, passband, edge, attenuation_db, center_gain, fs
        As for `response`.
    title : str
        A heading for the figure.
    figure : matplotlib.figure.Figure, optional
        An empty figure to fill; by default, a new pyplot figure.
    """
    if figure is None:
        import matplotlib.pyplot as plt

        figure = plt.figure()
    if hasattr(figure, "set_layout_engine"):
        figure.set_layout_engine("constrained")
    else:  # Matplotlib 3.5
        figure.set_constrained_layout(True)
    filters = labelled(designs)
    passband, edge = own_band(filters, passband, edge, fs)
    if passband is None and edge is None:
        figure.set_size_inches(11, 4.5)
        axes = figure.subplot_mosaic("AT")
        _panels.amplitude(designs, fs=fs, ax=axes["A"])
    else:
        figure.set_size_inches(11, 8)
        axes = figure.subplot_mosaic("RR;PT" if edge is None else "RI;PT")
        shared: dict[str, Any] = {
            "edge": edge,
            "attenuation_db": attenuation_db,
            "center_gain": center_gain,
            "fs": fs,
        }
        _panels.response(designs, passband=passband, ax=axes["R"], **shared)
        _panels.passband_detail(designs, passband=passband, ax=axes["P"], **shared)
        if edge is not None:
            _panels.image_attenuation(designs, ax=axes["I"], **shared)
    if (passband or edge) and not all(design.has_linear_phase for design in filters):
        _panels.group_delay(designs, passband=passband, edge=edge, fs=fs, ax=axes["T"])
    else:
        _panels.taps(designs, ax=axes["T"])
    if title:
        figure.suptitle(title)
    return figure


def image_format(path: str | os.PathLike[str]) -> str:
    """Return the format that `save` would write `path` in, or raise ValueError."""
    suffix = Path(path).suffix.lower()
    if suffix not in _SUFFIXES:
        raise ValueError(f"{os.fspath(path)}: a plot's name must end in {', '.join(_SUFFIXES)}")
    return suffix[1:]


def save(figure: Figure | Any, path: str | os.PathLike[str]) -> None:
    """Write a figure, or the figure that some axes are in, whole or not at all.

    Parameters
    ----------
    figure : matplotlib.figure.Figure or matplotlib.axes.Axes
        What any function here returns.
    path : path-like
        Ends in ``.png``, ``.svg``, ``.pdf``, ``.eps`` or ``.jpg``.
    """
    chosen = image_format(path)
    with atomic_path(path) as scratch:
        figure.figure.savefig(scratch, format=chosen, dpi=100)
