"""The plot of `gr_halfband measure`."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from ...kernel import image_probe_c


def measurement_figure(probe: image_probe_c, rate: float | None) -> Figure:
    from matplotlib.figure import Figure
    from matplotlib.ticker import EngFormatter

    found = probe.measurement()
    figure = Figure(figsize=(8, 4.5), layout="constrained")
    axes = figure.add_subplot()
    axes.plot(*probe.spectrum(), linewidth=1, label="Each frequency over its negative")
    bound = "at least " if found["lower_bound"] else ""
    sign = 1 if found["frequency"] > 0 else -1
    axes.plot(
        sign * found["frequency"],
        sign * found["attenuation_db"],
        "o",
        label=f"The tone: {bound}{found['attenuation_db']:.1f} dB",
    )
    if rate:
        axes.xaxis.set_major_formatter(EngFormatter())
    axes.set(
        title="Measured image attenuation",
        xlabel=f"Frequency ({'Hz' if rate else 'cycles per sample'})",
        ylabel="Attenuation (dB)",
        xlim=(0, (rate or 1) / 2),
    )
    axes.grid(alpha=0.3)
    axes.legend()
    return figure
