"""Run the receive chain, and compare its image attenuation with the stock Hilbert block's."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np
import scipy.signal
import soundfile
from gnuradio import blocks, gr, halfband
from gnuradio import filter as stock
from gnuradio.halfband import analysis, design, plot
from matplotlib.figure import Figure
from numpy.typing import NDArray

Samples = NDArray[np.float32]

ATTENUATION_DB = 80
EDGE = 0.05  # Of the sample rate: the band runs from here to this far below half the rate.
MOST_SAMPLES = 1 << 21
LEAST_SAMPLES = 8192


class Chain(NamedTuple):
    name: str
    hilbert: NDArray[np.float64]  # The Hilbert transformer with the same images.
    make: Callable[[], gr.basic_block]
    halves_the_rate: bool = False


def chains() -> list[Chain]:
    lowpass = design.halfband(passband=0.25 - EDGE, attenuation_db=ATTENUATION_DB)
    hilbert = design.hilbert_from_halfband(lowpass)
    hamming = np.array(stock.firdes.hilbert(hilbert.size, stock.window.WIN_HAMMING))
    return [
        Chain("halfband.analytic_fc", hilbert, lambda: halfband.analytic_fc(hilbert)),
        Chain("halfband.real_to_iq_fc", hilbert, lambda: halfband.real_to_iq_fc(lowpass), True),
        Chain("stock hilbert_fc", hamming, lambda: stock.hilbert_fc(hilbert.size)),
    ]


def generated() -> tuple[Samples, float]:
    """A tone near the edge of the band, over noise that draws the rest of the curve."""
    n = np.arange(1 << 19)
    noise = np.random.default_rng(0).normal(0, 0.01, n.size)
    return (0.5 * np.cos(2 * np.pi * 0.052 * n) + noise).astype(np.float32), 48e3


def recorded(path: Path) -> tuple[Samples, float]:
    with path.open("rb") as file:
        try:
            samples, rate = soundfile.read(file, MOST_SAMPLES, dtype="float32", always_2d=True)
        except soundfile.SoundFileError:
            raise ValueError(f"{path} is not a readable WAV file") from None
    if len(samples) < LEAST_SAMPLES or not samples[:, 0].any():
        raise ValueError(f"{path} needs {LEAST_SAMPLES} samples or more, and not of silence")
    return samples[:, 0], rate


def strongest_frequency(x: Samples) -> float:
    """In the band, and away from its middle, which real_to_iq_fc moves to 0 Hz."""
    frequencies, power = scipy.signal.welch(x, nperseg=4096)
    from_middle = np.abs(frequencies - 0.25)
    return float(
        frequencies[np.argmax(power * (from_middle <= 0.25 - EDGE) * (from_middle > 0.003))]
    )


def probed(x: Samples, chain: Chain, rate: float, tone: float) -> halfband.image_probe_c:
    if chain.halves_the_rate:
        x = np.cos(2 * np.pi * tone * np.arange(x.size)).astype(np.float32)
        probe = halfband.image_probe_c(
            rate / 2, averages=x.size // 8192, frequency=(tone - 0.25) * rate
        )
    else:
        probe = halfband.image_probe_c(rate, averages=x.size // 4096, frequency=tone * rate)
    graph = gr.top_block()
    graph.connect(blocks.vector_source_f(x), chain.make(), probe)
    graph.run()
    return probe


def compare(x: Samples, rate: float) -> Figure:
    tone = strongest_frequency(x)
    figure = Figure(figsize=(8, 4.5), layout="constrained")
    axes = figure.add_subplot()
    print(f"Asked for: {ATTENUATION_DB} dB from {EDGE * rate:g} to {(0.5 - EDGE) * rate:g} Hz.")
    print(f"Image attenuation in dB, at {tone * rate:.0f} Hz and at the worst of that band:\n")
    print(f"{'':24}{'taps':>5}{'predicted':>11}{'measured':>10}{'worst':>8}")
    for chain in chains():
        probe = probed(x, chain, rate, tone)
        predicted = float(analysis.image_attenuation(chain.hilbert, tone))
        worst = analysis.worst_image_attenuation(chain.hilbert, EDGE)
        measured = (
            f"{'>' if probe.measurement()['lower_bound'] else ''}{probe.attenuation_db():.1f}"
        )
        print(f"{chain.name:24}{chain.hilbert.size:5}{predicted:11.1f}{measured:>10}{worst:8.1f}")
        if not chain.halves_the_rate:
            frequencies, curve = probe.spectrum()
            axes.plot(frequencies, curve, linewidth=2.5, alpha=0.6, label=f"{chain.name}, measured")
            theory = analysis.image_attenuation(chain.hilbert, frequencies, fs=rate)
            (dotted,) = axes.plot(frequencies, theory, "k:", linewidth=0.8)
    print("\nreal_to_iq_fc is measured on a pure tone, as its image would land on other signal.")
    dotted.set_label("Predicted")
    axes.hlines(ATTENUATION_DB, EDGE * rate, (0.5 - EDGE) * rate, "red", "--", label="Asked for")
    axes.set(
        xlabel="Frequency (Hz)", ylabel="Image attenuation (dB)", xlim=(0, rate / 2), ylim=(0, 120)
    )
    axes.set_title(f"The same {chain.hilbert.size} taps, designed two ways")
    axes.grid(alpha=0.3)
    axes.legend(loc="lower center")
    return figure


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "wav", nargs="?", type=Path, help="a recording (default: a generated signal)"
    )
    parser.add_argument("--plot", type=Path, default=Path("demo.png"))
    args = parser.parse_args()
    try:
        plot.save(compare(*(recorded(args.wav) if args.wav else generated())), args.plot)
    except (OSError, ValueError) as error:
        sys.exit(f"demo: {error}")
    print(f"Plot: {args.plot}")


if __name__ == "__main__":
    main()
