"""gr_halfband convert: tune, resample or rewrite a capture."""

from __future__ import annotations

import argparse
import signal
import sys
from pathlib import Path

from .. import capture
from .capture_arguments import add_capture_arguments, options_of
from .units import band, frequency


def _gain(text: str) -> float | str:
    try:
        return text if text == "auto" else float(text.lower().removesuffix("db"))
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is neither decibels nor auto") from None


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_capture_arguments(parser)
    parser.add_argument(
        "output",
        metavar="OUT",
        type=Path,
        help=(
            "ends in .wav, .flac, .sigmf-data or a type such as .cf32 or .cu8; - is standard "
            "output; {} stands for each --tune or --rf"
        ),
    )
    output = parser.add_argument_group("output")
    add = output.add_argument
    add(
        "--mode",
        choices=capture.MODES,
        default="iq",
        help="iq (the default); analytic, which drops a real input's negative frequencies; real, "
        "centred on a quarter of its rate; one sideband as audio; or resample, which only changes "
        "the rate",
    )
    add(
        "--tune",
        metavar="HZ",
        type=frequency,
        action="append",
        help=(
            "what moves to 0 Hz (default: 0, or a quarter of the rate from real to iq); may be "
            "repeated"
        ),
    )
    add(
        "--rf", metavar="HZ", type=frequency, action="append", help="the same, as a radio frequency"
    )
    add("--start", metavar="T", help="where to begin: 1.5 or 2:30, or 48000s for samples")
    add("--duration", metavar="T", help="how much to take")
    add("--doppler", metavar="FILE", type=Path, help="follow this track of times and shifts")
    add("--time", metavar="T", help="of the input's first sample, such as 2024-02-29T12:34:56Z")
    add("--gain", metavar="DB", type=_gain, help="or auto, for a peak 1 dB below full scale")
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
    add("--keep-dc", action="store_true", help="with that, leave a carrier at 0 Hz alone")
    add("--force", action="store_true", help="replace OUT, unless it is the input")
    add("--no-clobber", action="store_true", help="never replace OUT")
    add("--aligned", action="store_true", help="take the filters' delay out")
    add("--frequency", metavar="HZ", type=frequency, help="the radio frequency at the input's 0 Hz")

    filters = parser.add_argument_group("filters")
    add, add_band = filters.add_argument, filters.add_mutually_exclusive_group().add_argument
    add(
        "--attenuation",
        metavar="DB",
        type=float,
        help="of images and aliases (default: 80, or 120 with --mode resample)",
    )
    add_band(
        "--bandwidth",
        metavar="SHARE",
        type=frequency,
        help=(
            "the share of the band that keeps that attenuation (default: "
            f"{capture.USUAL_BANDWIDTH})"
        ),
    )
    add_band("--passband", metavar="HZ", type=frequency, help="keep this much either side")
    add(
        "--band",
        metavar="HZ",
        type=band,
        help="keep a channel of this width, or from LOW:HIGH, and remove all else",
    )
    add("--stopband", metavar="HZ", type=frequency, help="remove all that lies further out")
    add("--iir", action="store_true", help="all-pass pairs: far less delay, but no linear phase")
    add("--taps", metavar="FILE", type=Path, help="convert with these half-band or Hilbert taps")
    add("--column", metavar="NAME", help="which set of taps, if that file has several")
    add("--decimal", choices=[".", ","], metavar="MARK", help="that file's: '.' or ','")


def run(args: argparse.Namespace) -> int:
    if isinstance(args.band, float) and 0 < args.band < 1 and args.bandwidth is None:
        # This was once short for --bandwidth.
        args.band, args.bandwidth = None, args.band
    for name in ("tune", "rf"):
        if len(getattr(args, name) or ()) == 1:
            setattr(args, name, getattr(args, name)[0])
    made = capture.convert(args.input, args.output, progress=True, **options_of(args))
    outputs = made if isinstance(made, list) else [made]
    done, is_piped = outputs[0], str(args.output) == "-"
    lines = [
        f"{'standard output' if is_piped else each.path}: {_what_was_written(each, args)}"
        for each in outputs
    ]
    if done.rate and done.band:
        lines.append(
            _what_holds(done, done.band, args) + (", and so for each" if outputs[1:] else "")
        )
    if done.imbalance and not (args.keep_dc and not any(done.imbalance)):
        lines.append(_what_was_corrected(*done.imbalance))
    print(*lines, sep="\n", file=sys.stderr if is_piped else sys.stdout)
    return 128 + signal.SIGINT if done.interrupted else 0


def _what_was_written(done: capture.Converted, args: argparse.Namespace) -> str:
    text = f"{done.samples} {'IQ' if done.is_complex else 'real'} samples"
    late = f"{done.delay:g} samples late{' in mid-band' if args.iir else ''}"
    if args.gain == "auto":
        text += f" with a gain of {done.gain_db:.1f} dB"
    if not done.rate:
        return f"{text}, {late}"
    if args.mode == "resample":
        return f"{text} at {done.rate:.12g} Hz, {late}"
    place = "centred on" if done.is_complex else "with 0 Hz at"
    return f"{text} at {done.rate:.12g} Hz, {place} {done.center:.12g} Hz of the input and {late}"


def _what_holds(
    done: capture.Converted, band: tuple[float, float], args: argparse.Namespace
) -> str:
    low, high = band
    where = f"from {low:.8g} to {high:.8g} Hz of the input" if low < high else "nowhere"
    cure = "a higher --bandwidth widens"
    if args.band is not None:
        cure = "a wider --band widens"
    elif args.taps:
        cure = "longer --taps widen"
    elif args.passband and args.mode in ("iq", "real", "resample"):
        cure = "a higher --passband widens"
    held = f"{done.attenuation_db:g} dB of attenuation"
    if done.attenuation_db < (args.attenuation or 0):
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
