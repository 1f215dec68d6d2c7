"""gr_halfband convert: tune, resample or rewrite a capture."""

from __future__ import annotations

import argparse
import math
import sys
from contextlib import closing
from functools import partial
from pathlib import Path

from ..capture import write
from ..capture.chain import Chain
from ..capture.description import FREQUENCY, PIPE, START, TIME, Capture, Fields, segment, warn
from ..capture.encode import Encoder
from ..capture.metadata import Conversion, converted_metadata
from ..capture.names import read_name
from ..capture.watch import watched
from ..design._limits import FLOAT32_ATTENUATION_DB
from .capture_arguments import add_capture_arguments, open_capture, refuse_to_overwrite
from .convert_correction import correction_report
from .convert_route import REAL_MODES, USUAL_BANDWIDTH, Route, designed_route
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
        choices=("iq", "analytic", *REAL_MODES),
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
        help=f"the share of the band that keeps that attenuation (default: {USUAL_BANDWIDTH})",
    )
    add_band("--passband", metavar="HZ", type=frequency, help="keep this much either side")
    add("--stopband", metavar="HZ", type=frequency, help="remove all that lies further out")
    add("--iir", action="store_true", help="all-pass pairs: far less delay, but no linear phase")
    add("--taps", metavar="FILE", type=Path, help="convert with these half-band or Hilbert taps")
    add("--column", metavar="NAME", help="which set of taps, if that file has several")
    add("--decimal", choices=[".", ","], metavar="MARK", help="that file's: '.' or ','")


def run(args: argparse.Namespace) -> int:
    stored = write.output_type(args.output, args.out_format, is_complex=args.mode not in REAL_MODES)
    if not args.taps and (args.column or args.decimal):
        raise ValueError("--column and --decimal describe a tap file: give it with --taps")
    if args.iir and args.aligned:
        raise ValueError("--aligned cannot take out the uneven delay of --iir: leave one out")
    if args.iir and args.taps:
        raise ValueError("--taps gives an FIR filter, which --iir would replace: leave one out")
    capture = open_capture(args)
    rate = _rate(args, capture)
    route = designed_route(args, capture, rate)
    inputs = [*capture.files, *([args.taps] if args.taps else [])]
    refuse_to_overwrite(inputs, write.output_files(args.output))
    chain, encoder = Chain(route.steps), Encoder(stored)
    conversion = _conversion(args, capture, rate, route, chain)
    metadata = partial(converted_metadata, _described(args, capture), conversion)

    frames, expected = 0, math.ceil((capture.frames or 0) * chain.ratio)
    with (
        write.opened_output(args.output, stored, conversion.rate, expected, metadata) as file,
        closing(watched(capture)) as chunks,
    ):
        for samples in chain.run(chunks, flush=args.aligned):
            file.write(encoder.encode(samples).data)
            frames += len(samples)
            if args.output == PIPE:
                file.flush()
        if not frames:
            raise ValueError(f"{capture.name} has {chain.taken} samples, too few for one output")

    if encoder.clipped:
        warn(
            f"{encoder.clipped} of {frames} samples were clipped to fit {stored}: "
            "write floats, or lower the level with --scale"
        )
    _warn_of_what_is_lost(args, capture, conversion)
    summary = _summary(args, capture, route, conversion, frames)
    if route.corrector:
        summary += f"\n{correction_report(route.corrector)}"
    print(summary, file=sys.stderr if args.output == PIPE else sys.stdout)
    return 0


def _rate(args: argparse.Namespace, capture: Capture) -> float:
    if capture.rate:
        return capture.rate
    in_hertz = (args.tune, args.out_rate, args.passband, args.stopband)
    is_raw = not write.is_sigmf(args.output) and not write.is_wav(args.output)
    if capture.is_complex and args.mode == "iq" and is_raw and in_hertz == (None,) * 4:
        return 1.0
    raise ValueError(f"{capture.name} does not say its sample rate: give --rate")


def _conversion(
    args: argparse.Namespace, capture: Capture, rate: float, route: Route, chain: Chain
) -> Conversion:
    # --invert says that the radio mirrored the spectrum, so the true frequencies are the negatives.
    sign = -1 if args.invert else 1
    low, high = sorted(sign * edge for edge in route.room)
    from_real = not capture.is_complex
    side = -sign if from_real and (args.tune or 0) < 0 else sign
    centre = sign * route.centre
    return Conversion(rate, chain.ratio, chain.delay, centre, (low, high), side, from_real)


def _described(args: argparse.Namespace, capture: Capture) -> Fields:
    """Return the input's metadata, with what its name and --frequency add to its header."""
    if "global" in capture.metadata:
        if args.frequency is not None and write.is_sigmf(args.output):
            raise ValueError("--frequency is not for SigMF input: set its core:frequency")
        return capture.metadata
    first, *others = capture.metadata.get("captures") or [{START: 0}]
    # A frequency in the name of a real capture is as likely that of a tone.
    if capture.is_complex:
        name = read_name(capture.path)
        first = segment(0, name.frequency, name.seconds) | first
    given = {} if args.frequency is None else {FREQUENCY: args.frequency}
    return {"captures": [item | given for item in (first, *others)]}


def _warn_of_what_is_lost(
    args: argparse.Namespace, capture: Capture, conversion: Conversion
) -> None:
    if write.is_sigmf(args.output):
        return
    name, target = read_name(args.output), _target(args)
    if capture.rate and name.rate and not math.isclose(name.rate, conversion.rate):
        warn(f"the name {target} says {name.rate:.12g} Hz, but its rate is {conversion.rate:.12g}")
    first = (capture.metadata.get("captures") or [{}])[0]
    tuned = first.get(FREQUENCY) if args.frequency is None else args.frequency
    lost = [f"the time, {first[TIME]}"] if TIME in first else []
    if tuned is not None and tuned + conversion.centre != name.frequency:
        lost.insert(0, f"the frequency, {tuned + conversion.centre:.12g} Hz")
    if lost:
        warn(f"{target} cannot hold {', or '.join(lost)}: write .sigmf-data to keep that")


def _target(args: argparse.Namespace) -> str:
    return "standard output" if args.output == PIPE else str(args.output)


def _summary(
    args: argparse.Namespace, capture: Capture, route: Route, conversion: Conversion, frames: int
) -> str:
    is_real = args.mode in REAL_MODES
    text = f"{_target(args)}: {frames} {'real' if is_real else 'IQ'} samples"
    late = f"{conversion.delay * conversion.ratio:g} samples late"
    late += " in mid-band" * args.iir
    if not capture.rate:
        return f"{text}, {late}"
    text += (
        f" at {conversion.rate:.12g} Hz, {'with 0 Hz at' if is_real else 'centred on'} "
        f"{route.centre:.12g} Hz of the input and {late}"
    )
    if route.held is None:
        return text
    low, high = route.held
    band = f"from {low:.8g} to {high:.8g} Hz of the input" if low < high else "nowhere"
    cure = "a higher --bandwidth widens"
    if args.taps:
        cure = "longer --taps widen"
    elif args.passband and args.mode in ("iq", "real"):
        cure = "a higher --passband widens"
    held = f"{args.attenuation:g} dB of attenuation"
    if args.attenuation > FLOAT32_ATTENUATION_DB:
        held = f"About {FLOAT32_ATTENUATION_DB:g} dB of attenuation, all that float32 gives,"
    return f"{text}\n{held} holds {band}; {cure} that"
