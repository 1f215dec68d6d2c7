"""The look that all the plots share."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:
    from matplotlib.axes import Axes

LINE_WIDTH = 1.2
_MOST_MARKED_BANDS = 16
_LEGEND_CHARACTERS = 80


def axes_or_new(ax: Axes | None) -> Axes:
    if ax is not None:
        return ax
    import matplotlib.pyplot as plt

    return plt.subplots(figsize=(8, 4.5), layout="constrained")[1]


def frequency_axis(ax: Axes, low: float, high: float, fs: float, log: bool = False) -> None:
    """Show `low` to `high` cycles per sample. The data stay in the units of `fs`."""
    from matplotlib.ticker import EngFormatter

    if log:
        ax.set_xscale("log")
    ax.set_xlim(low * fs, high * fs)
    if fs == 1:
        ax.set_xlabel("Frequency (cycles per sample)")
    else:
        ax.set_xlabel("Frequency (Hz)")
        ax.xaxis.set_major_formatter(EngFormatter(sep=""))


def draw_limit(ax: Axes, bands: Iterable[tuple[float, float]], level: float, label: str) -> None:
    """Draw a specified level across `bands`, which are in the units of the axis."""
    ends = np.array([(low, high, np.nan) for low, high in bands]).ravel()
    marker = "|" if ends.size <= 3 * _MOST_MARKED_BANDS else ""
    ax.plot(ends, np.full(ends.size, level), color="black", marker=marker, label=label)


def shade_band(ax: Axes, low: float, high: float) -> None:
    ax.axvspan(low, high, color="tab:green", alpha=0.1, linewidth=0, label="Passband")


def finish(ax: Axes, title: str, ylabel: str) -> Axes:
    ax.set_title(title, loc="left", fontweight="bold")
    ax.set_ylabel(ylabel)
    ax.grid(visible=True, alpha=0.3)
    # Below the axes, since a filter's lobes leave no corner free.
    labels = ax.get_legend_handles_labels()[1]
    columns = max(_LEGEND_CHARACTERS // (max(map(len, labels)) + 6), 1)
    ax.legend(
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        borderaxespad=4,
        ncol=columns,
        frameon=False,
        fontsize="small",
    )
    return ax
