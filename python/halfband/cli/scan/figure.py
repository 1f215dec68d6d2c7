"""The plot of `gr_halfband scan`."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from ...capture import Scanned

_MOST_NUMBERED = 30
_MARK = "#ff5050"


def scan_figure(found: Scanned) -> Figure:
    from matplotlib.figure import Figure
    from matplotlib.patches import Rectangle
    from matplotlib.ticker import EngFormatter

    figure = Figure(figsize=(10, 7), constrained_layout=True)
    spectrum, waterfall = figure.subplots(2, sharex=True, gridspec_kw={"height_ratios": [1, 2]})
    frequencies, levels_db = found.frequencies, found.levels_db
    spectrum.plot(frequencies, levels_db.max(axis=0), linewidth=0.7, color="0.65", label="Highest")
    spectrum.plot(
        frequencies,
        10 * np.log10(np.mean(10 ** (levels_db / 10), axis=0)),
        linewidth=1,
        label="Mean",
    )
    spectrum.set(ylabel="Over the noise (dB)", title=f"Signals found: {len(found.signals)}")
    spectrum.set_ylim(bottom=-15)
    spectrum.grid(alpha=0.3)
    spectrum.legend(loc="upper right")
    half = (frequencies[1] - frequencies[0]) / 2
    extent = frequencies[0] - half, frequencies[-1] + half, found.seconds[-1], 0
    image = waterfall.imshow(
        levels_db, aspect="auto", extent=extent, vmin=-3, vmax=max(levels_db.max(), 15)
    )
    figure.colorbar(image, ax=waterfall, label="Over the noise (dB)", pad=0.01)
    for number, each in enumerate(found.signals, 1):
        # A narrow one needs room within its frame.
        width = max(each.bandwidth, half * frequencies.size / 50)
        corner = each.frequency - width / 2, each.start
        waterfall.add_patch(Rectangle(corner, width, each.duration, fill=False, edgecolor=_MARK))
        if number <= _MOST_NUMBERED:
            waterfall.annotate(
                str(number),
                (corner[0] + width, each.start),
                (2, -11),
                textcoords="offset points",
                color="white",
            )
    if found.rate:
        waterfall.xaxis.set_major_formatter(EngFormatter())
    centre = "" if found.frequency is None else f" from {found.frequency / 1e6:.9g} MHz"
    waterfall.set(
        xlabel=f"Frequency ({'Hz' if found.rate else 'cycles per sample'}){centre}",
        ylabel=f"Time ({'s' if found.rate else 'samples'})",
    )
    return figure
