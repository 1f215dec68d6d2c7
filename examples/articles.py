#!/usr/bin/env python3
"""Recompute the figures of the four articles that gr-halfband implements, and plot them.

N. Robertson, "Add the Hilbert Transformer to Your DSP Toolkit, Part 2", 2022
N. Robertson, "Multiplierless Half-band Filters and Hilbert Transformers", 2023
G. Mollova, "Design of FIR LS Hilbert Transformers Through Fullband Differentiators"
J. O. Smith, "Hilbert Transform Design Example"
"""

from __future__ import annotations

import argparse
from collections.abc import Iterable, Iterator
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from gnuradio.halfband import analysis, design, fixed, plot
from matplotlib.figure import Figure
from numpy.typing import NDArray

Array = NDArray[Any]


class Row(NamedTuple):
    what: str
    published: str
    computed: str
    remark: str = ""


def integers(values: Iterable[float]) -> str:
    return " ".join(str(round(value)) for value in values)


def fractions(values: Iterable[float]) -> str:
    return " ".join(str(Fraction(value).limit_denominator(4096)) for value in values)


def amplitude_db(taps: Array, frequencies: Array | float, fs: float = 1.0) -> Array:
    return 20 * np.log10(np.abs(analysis.response(taps, frequencies, fs)) + 1e-300)


def save_overview(path: Path, designs: dict[str, Array], **options: Any) -> None:
    plot.save(plot.overview(designs, figure=Figure(), **options), path)


def robertson_2022(folder: Path) -> Iterator[Row]:
    exact = design.halfband(ntaps=19, passband=0.15)
    halfband = fixed.quantize(exact, 11).taps
    short = design.hilbert_from_halfband(halfband)
    long = fixed.quantize(design.hilbert(ntaps=35, edge=0.05), 12).taps
    yield Row(
        "19-tap half-band x 2048", "4 0 -21 0 64 0 -170 0 634 1024", integers(halfband[:10] * 2048)
    )
    yield Row("  before rounding", "-", f"{analysis.stopband_attenuation(exact, 0.15):.2f} dB")
    yield Row("Its Hilbert taps x 1024", "-4 -21 -64 -170 -634", integers(short[:9:2] * 1024))
    yield Row(
        "35-tap Hilbert x 4096",
        "-9 -23 -47 -88 -152 -255 -431 -812 -2588",
        integers(long[:17:2] * 4096),
    )
    yield Row(
        "  image at 0.05 fs", "about 63 dB", f"{analysis.image_attenuation(long, 0.05):.1f} dB"
    )
    yield Row(
        "  worst image", "over 60 dB", f"{analysis.worst_image_attenuation(long, 0.05):.1f} dB"
    )
    branch_ripple = np.abs(amplitude_db(long, np.linspace(0.05, 0.45, 4001))).max()
    yield Row(
        "  flatness",
        "within 0.01 dB",
        f"{analysis.hilbert_ripple(long, 0.05):.3f} dB",
        f"That is the complex output; the Hilbert branch alone is within {branch_ripple:.3f} dB.",
    )
    save_overview(
        folder / "robertson-2022-halfband.png",
        {"Exact": exact, "Rounded to 1/2048": halfband},
        passband=0.15,
        title="Robertson 2022: the 19-tap half-band",
    )
    save_overview(
        folder / "robertson-2022-hilbert.png",
        {"35 taps": long, "19 taps": short},
        edge=0.05,
        attenuation_db=60,
        title="Robertson 2022: Hilbert transformers made from half-bands",
    )


def robertson_2023(folder: Path) -> Iterator[Row]:
    published = {
        7: ("896/1024", "-1 -8", 16, "0.16 fs"),
        11: ("639/1024", "-1 -5 -24", 64, "0.24 fs"),
        15: ("632/1024", "-3 -15 -48 -194", 512, "0.30 fs"),
    }
    presets = {f"{ntaps} taps": fixed.preset(ntaps) for ntaps in published}
    for ntaps, (gain, side, scale, band) in published.items():
        preset = presets[f"{ntaps} taps"]
        hilbert = design.hilbert_from_halfband(preset.taps)
        width = analysis.image_bandwidth(hilbert, 50, preset.center_gain)
        yield Row(
            f"{ntaps}-tap Hilbert x {scale}", side, integers(hilbert[: ntaps // 2 : 2] * scale)
        )
        yield Row("  half-band gain at 0 Hz", gain, f"{preset.taps.sum() * 1024:g}/1024")
        yield Row("  band with 50 dB", band, f"{width:.3f} fs")

    first = [fixed.preset(7).taps, fixed.preset(11).taps]
    stages = design.cascade(8, passband=0.05, attenuation_db=50, first_stages=first)
    yield Row(
        "Lyons's cascade, gain at 0 Hz",
        "made up by the last stage",
        f"{abs(analysis.cascade_response(stages, 0.0)):.3f}",
        f"Decimation by 8 in {' + '.join(str(stage.size) for stage in stages)} taps holds "
        f"aliases {analysis.alias_attenuation(stages, 0.05):.1f} dB down up to 0.05 fs.",
    )

    figure = Figure(figsize=(11, 4.5), layout="constrained")
    figure.suptitle("Robertson 2023: multiplierless half-bands and their Hilbert transformers")
    left, right = figure.subplots(1, 2)
    plot.response({label: preset.taps for label, preset in presets.items()}, ax=left)
    plot.image_attenuation(
        {label: preset.hilbert for label, preset in presets.items()},
        center_gain={label: preset.center_gain for label, preset in presets.items()},
        attenuation_db=50,
        ax=right,
    )
    plot.save(figure, folder / "robertson-2023.png")


def mollova(folder: Path) -> Iterator[Row]:
    differentiating = design.differentiating_hilbert(11)
    yield Row(
        "Differentiator x π",
        "4/25 -4/9 4 -4 4/9 -4/25",
        fractions(np.pi * design.ls_differentiator(6)),
    )
    yield Row(
        "Case 3 x π", "-2/5 0 -2/3 0 -2 0 2 0 2/3 0 2/5", fractions(np.pi * design.ls_hilbert(11))
    )
    yield Row("Case 4 x π", "-2/5 -2/3 -2 2 2/3 2/5", fractions(np.pi * design.ls_hilbert(6)))
    yield Row(
        "Differentiating, even taps x π",
        "-2/25 -2/9 -2 -2 2/9 -2/25",
        fractions(np.pi * differentiating[::2]),
        "Table I drops a minus sign that equation 13 has.",
    )
    yield Row("  centre tap / π", "1/2", fractions([differentiating[5] / np.pi]))
    grid = np.linspace(0.25, 0.5, 250_001)
    for ntaps, upper_edge in ((7, "0.8895π"), (59, "0.9846π"), (191, "0.9952π")):
        gain = np.abs(analysis.response(design.ls_hilbert(ntaps), grid))
        remark = "The paper does not define its edges; these are where the amplitude is 0.8."
        edge = f"{2 * grid[gain >= 0.8].max():.4f}π"
        yield Row(f"Upper edge, {ntaps} taps", upper_edge, edge, remark if ntaps == 191 else "")
    yield from mollova_against_parks_mcclellan(folder)

    others = {
        "Differentiator, 30 taps": design.ls_differentiator(30),
        "Differentiating Hilbert, 59 taps": design.differentiating_hilbert(59),
        "Case 4 Hilbert, 50 taps": design.ls_hilbert(50),
    }
    figure = Figure(figsize=(13, 8), layout="constrained")
    figure.suptitle("Mollova: the other closed forms")
    for (above, below), (label, taps) in zip(figure.subplots(2, 3).T, others.items(), strict=True):
        plot.amplitude({label: taps}, ax=above)
        plot.taps({label: taps}, ax=below)
    plot.save(figure, folder / "mollova-closed-forms.png")


def mollova_against_parks_mcclellan(folder: Path) -> Iterator[Row]:
    edge = 0.0154 / 2
    rivals = {
        "Least squares": design.ls_hilbert(59),
        "Parks-McClellan": design.hilbert(ntaps=59, edge=edge),
    }
    band = np.linspace(edge, 0.5 - edge, 20_001)
    errors = {label: np.abs(analysis.response(taps, band)) - 1 for label, taps in rivals.items()}
    ours, theirs = (np.abs(error) for error in errors.values())
    yield Row(
        "Error under Parks-McClellan's",
        "in most of the band",
        f"in {np.mean(ours < theirs.max()):.0%} of the band",
        f"With 59 taps the peak errors are {ours.max():.3f} and, equiripple, {theirs.max():.3f}.",
    )
    figure = Figure(figsize=(11, 8), layout="constrained")
    figure.suptitle("Mollova: Case 3 against Parks-McClellan, 59 taps")
    axes = figure.subplot_mosaic("AE;TT")
    plot.amplitude(rivals, ax=axes["A"])
    plot.taps(rivals, ax=axes["T"])
    for label, error in errors.items():
        axes["E"].plot(band, error, linewidth=1.2, label=label)
    axes["E"].set(xlabel="Frequency (cycles per sample)", ylabel="Gain - 1", xlim=(0, 0.5))
    axes["E"].set_title("Error in the band", loc="left", fontweight="bold")
    axes["E"].legend(loc="lower center", ncol=2, fontsize="small")
    axes["E"].grid(alpha=0.3)
    plot.save(figure, folder / "mollova-parks-mcclellan.png")


def smith_time_aliasing(bins: int, edge: float) -> float:
    """Return the share of the ideal response that lies in the middle of its inverse transform."""
    ramp = round(bins * edge) - 1
    index = np.arange(bins)
    impulse = np.fft.ifft(np.clip(np.minimum(index, bins // 2 - index) / ramp, 0, 1) ** 8)
    middle = impulse[bins // 2 - bins // 32 - 1 : bins // 2 + bins // 32]
    return float(np.linalg.norm(middle) / np.linalg.norm(impulse))


def smith(folder: Path) -> Iterator[Row]:
    fs, edge = 22050, 530
    # The article rounds the edge to a bin of its transform before it calls Remez.
    rounded_edge = (round(4096 * edge / fs) - 2) * fs / 4096
    rivals = {
        "Kaiser window": design.sideband(257, edge, fs=fs),
        "Remez": design.sideband(257, rounded_edge, fs=fs, method="equiripple"),
    }
    window, remez = (taps / 2 for taps in rivals.values())
    negative, positive = np.linspace(-fs / 2, 0, 50_001), np.linspace(0, fs / 4, 50_001)
    centre = f"{window[128].real:.8f} {window[129].imag:.8f}j {window[130].real:.8f}"
    yield Row("Window: taps from the centre", "-", centre)
    yield Row(
        "  worst negative frequency",
        "about -80 dB",
        f"{amplitude_db(window, negative, fs).max():.1f} dB",
    )
    yield Row("  gain at the edge", "early roll-off", f"{amplitude_db(window, edge, fs):.1f} dB")
    yield Row(
        "  time aliasing",
        "4.8300e-04",
        f"{smith_time_aliasing(4096, edge / fs):.4e}",
        f"That is with 4096 points; 2048 give {smith_time_aliasing(2048, edge / fs):.4e}.",
    )
    yield Row("Remez: stop band", "equiripple", f"{amplitude_db(remez, negative, fs).max():.1f} dB")
    widths = [positive[amplitude_db(taps, positive, fs) < -0.1].max() for taps in (remez, window)]
    yield Row(
        "  transition against window's",
        "close to half",
        f"{widths[0] / widths[1]:.2f}",
        f"From 0 Hz to a gain of -0.1 dB: {widths[0]:.0f} Hz and {widths[1]:.0f} Hz.",
    )

    figure = Figure(figsize=(11, 8), layout="constrained")
    figure.suptitle("Smith: window method against Remez, 257 taps")
    axes = figure.subplot_mosaic("RR;ZP")
    plot.response(rivals, edge=edge, fs=fs, ax=axes["R"])
    plot.response(rivals, edge=edge, fs=fs, ax=axes["Z"]).set_xlim(-500, 1000)
    axes["Z"].set_title("The transition at 0 Hz", loc="left", fontweight="bold")
    plot.passband_detail(rivals, edge=edge, fs=fs, ax=axes["P"])
    plot.save(figure, folder / "smith.png")


def print_table(title: str, rows: list[Row]) -> None:
    rows = [Row(title, "Published", "Computed"), *rows]
    first, second = (max(len(row[column]) for row in rows) for column in (0, 1))
    for index, row in enumerate(rows):
        line = f"{row.what:{first}}  {row.published:{second}}  {row.computed}"
        print(line if index else f"{line}\n{'-' * len(line)}")
        if row.remark:
            print(f"    ({row.remark})")
    print()


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument(
        "folder", nargs="?", type=Path, default="article-plots", help="for the plots (%(default)s)"
    )
    folder = parser.parse_args().folder
    try:
        folder.mkdir(parents=True, exist_ok=True)
        print_table("Robertson 2022", list(robertson_2022(folder)))
        print_table("Robertson 2023", list(robertson_2023(folder)))
        print_table("Mollova", list(mollova(folder)))
        print_table("Smith", list(smith(folder)))
    except OSError as error:
        parser.exit(1, f"{parser.prog}: {error}\n")
    print(f"The plots are in {folder}")


if __name__ == "__main__":
    main()
