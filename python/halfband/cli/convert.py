"""gr_halfband convert: tune, resample or rewrite a capture."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from .. import capture
from .capture_arguments import add_capture_arguments, options_of
from .units import frequency


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_capture_arguments(parser)
    parser.add_argument(
        "output",
        metavar="OUT",
        type=Path,
        help="ends in .wav, .sigmf-data or a type such as .cf32 or .cu8; - is standard output",
    )
    output = parser.add_argument_group("output")
    add = output.add_argument
    add(
        "--mode",
        choices=capture.MODES,
        default="iq",
        help="iq (the default); analytic, which drops a real input's negative frequencies; real, "
        "centred on a quarter of its rate; or one sideband as audio",
    )
    add(
        "--tune",
        metavar="HZ",
        type=frequency,
        help="what moves to 0 Hz (default: 0, or a quarter of the rate from real to iq)",
    )
    add_rate = output.add_mutually_exclusive_group().add_argument
    add_rate("--out-rate", metavar="HZ", type=frequency, help="any rate, higher too")
    add_rate(
        "--decimate",
        metavar="N",
        type=int,
        help="divide the rate by N (default: 2 from real to iq, a half from IQ to real, else 1)",
    )
    add("--out-format", metavar="TYPE", help="such as cu8, cs16 or int24 (default: float32)")
    add("--invert", action="store_true", help="mirror the spectrum")
    add("--correct-iq", action="store_true", help="remove an IQ receiver's image and DC offset")
    add("--aligned", action="store_true", help="take the filters' delay out")
    add("--frequency", metavar="HZ", type=frequency, help="the radio frequency at the input's 0 Hz")

    filters = parser.add_argument_group("filters")
    add, add_band = filters.add_argument, filters.add_mutually_exclusive_group().add_argument
    add(
        "--attenuation",
        metavar="DB",
        type=float,
        default=80.0,
        help="of images and aliases (default: 80)",
    )
    add_band(
        "--bandwidth",
        metavar="SHARE",
        type=float,
        help=(
            "the share of the band that keeps that attenuation (default: "
            f"{capture.USUAL_BANDWIDTH})"
        ),
    )
    add_band("--passband", metavar="HZ", type=frequency, help="keep this much either side")
    add("--stopband", metavar="HZ", type=frequency, help="remove all that lies further out")
    add("--iir", action="store_true", help="all-pass pairs: far less delay, but no linear phase")
    add("--taps", metavar="FILE", type=Path, help="convert with these half-band or Hilbert taps")
    add("--column", metavar="NAME", help="which set of taps, if that file has several")
    add("--decimal", choices=[".", ","], metavar="MARK", help="that file's: '.' or ','")


def run(args: argparse.Namespace) -> int:
    done = capture.convert(args.input, args.output, progress=True, **options_of(args))
    is_piped = str(done.path) == "-"
    lines = [f"{'standard output' if is_piped else done.path}: {_what_was_written(done, args)}"]
    if done.rate and done.band:
        lines.append(_what_holds(done, done.band, args))
    if done.imbalance:
        lines.append(_what_was_corrected(*done.imbalance))
    print(*lines, sep="\n", file=sys.stderr if is_piped else sys.stdout)
    return 0


def _what_was_written(done: capture.Converted, args: argparse.Namespace) -> str:
    text = f"{done.samples} {'IQ' if done.is_complex else 'real'} samples"
    late = f"{done.delay:g} samples late{' in mid-band' if args.iir else ''}"
    if not done.rate:
        return f"{text}, {late}"
    place = "centred on" if done.is_complex else "with 0 Hz at"
    return f"{text} at {done.rate:.12g} Hz, {place} {done.center:.12g} Hz of the input and {late}"


def _what_holds(
    done: capture.Converted, band: tuple[float, float], args: argparse.Namespace
) -> str:
    low, high = band
    where = f"from {low:.8g} to {high:.8g} Hz of the input" if low < high else "nowhere"
    cure = "a higher --bandwidth widens"
    if args.taps:
        cure = "longer --taps widen"
    elif args.passband and args.mode in ("iq", "real"):
        cure = "a higher --passband widens"
    held = f"{done.attenuation_db:g} dB of attenuation"
    if done.attenuation_db < args.attenuation:
        held = f"About {held}, all that float32 gives,"
    return f"{held} holds {where}; {cure} that"


def _what_was_corrected(gain_db: float, phase_deg: float) -> str:
    if not (gain_db or phase_deg):
        return (
            "Corrected only the offset: no imbalance stood out, which takes about 10,000 samples "
            "of a signal that is unlike its mirror image"
        )
    return (
        f"Corrected a gain error of {gain_db:.3f} dB and a phase error of {phase_deg:.3f} degrees"
    )
