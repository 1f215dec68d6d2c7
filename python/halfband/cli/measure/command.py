"""gr_halfband measure: the probe's reading of an IQ capture."""

from __future__ import annotations

import argparse
import json
import math
from pathlib import Path

from ... import capture, plot
from ..capture_arguments import add_capture_arguments, options_of
from ..units import frequency
from .figure import measurement_figure


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_capture_arguments(parser)
    parser.add_argument(
        "--frequency", type=frequency, help="the tone to measure (default: the strongest)"
    )
    parser.add_argument(
        "--fft-size",
        metavar="N",
        type=int,
        help="more reaches nearer to 0 Hz (default: 4096, or what the tone needs)",
    )
    parser.add_argument("--json", action="store_true", help="print the measurement as JSON")
    parser.add_argument("--plot", metavar="FILE", type=Path, help="save a plot")


def run(args: argparse.Namespace) -> int:
    if args.plot:
        plot.image_format(args.plot)
    probe, rate = capture.measure(
        args.input, progress=True, will_write=args.plot, **options_of(args)
    )
    found = probe.measurement()
    if args.plot:
        plot.save(measurement_figure(probe, rate), args.plot)
    if args.json:
        # JSON has no infinity, which a signal with no Q at all has for its gain error.
        endless = (math.inf, -math.inf)
        print(json.dumps({key: None if v in endless else v for key, v in found.items()}, indent=2))
        return 0
    unit = "Hz" if rate else "cycles per sample"
    bound = "at least " if found["lower_bound"] else ""
    print(f"Tone               {found['frequency']:.8g} {unit}, at {found['wanted_db']:.2f} dB")
    print(f"Image attenuation  {bound}{found['attenuation_db']:.2f} dB")
    print(f"Noise beside it    {found['noise_db']:.2f} dB")
    if found["lower_bound"]:
        print("The image is lost in the noise. A stronger tone or a larger --fft-size shows it.")
    else:
        print(f"Gain error         {found['gain_error_db']:.4g} dB")
        print(f"Phase error        {found['phase_error_deg']:.4g} degrees")
    return 0
