"""gr_halfband scan: what a capture is, and the signals in it."""

from __future__ import annotations

import argparse
import json
from collections.abc import Iterator
from pathlib import Path

from ... import capture, plot
from ..capture_arguments import add_capture_arguments, options_of
from .figure import scan_figure

_FACTS = ("format", "samples", "rate", "frequency", "time")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_capture_arguments(parser)
    parser.add_argument("--json", action="store_true", help="print what was found as JSON")
    parser.add_argument(
        "--plot", metavar="FILE", type=Path, help="save the spectrum and a waterfall"
    )


def run(args: argparse.Namespace) -> int:
    if args.plot:
        plot.image_format(args.plot)
    found = capture.scan(args.input, progress=True, will_write=args.plot, **options_of(args))
    if args.plot:
        plot.save(scan_figure(found), args.plot)
    if args.json:
        facts = {name: getattr(found, name) for name in _FACTS}
        duration = found.rate and found.samples / found.rate
        print(
            json.dumps(
                {
                    **facts,
                    "duration": duration,
                    "signals": [each._asdict() for each in found.signals],
                },
                indent=2,
            )
        )
    else:
        print(*_report(found), sep="\n")
    return 0


def _report(found: capture.Scanned) -> Iterator[str]:
    facts = [f"{found.samples} samples of {found.format}"]
    if found.rate:
        facts.append(f"{found.samples / found.rate:.6g} s at {found.rate:.12g} Hz")
    if found.frequency is not None:
        facts.append(f"centred on {found.frequency:.12g} Hz")
    if found.time:
        facts.append(f"from {found.time}")
    yield ", ".join(facts)
    if not found.rate:
        yield "Its rate is not known, so these are in samples, and in cycles per sample."
    if not found.signals:
        yield "No signal stands out from the noise."
        return
    has_rf = found.rate and found.frequency is not None
    yield f"{'':4}{'--tune':>12}{'--band':>12}{'SNR, dB':>9}{'--start':>12}{'--duration':>12}" + (
        f"{'--rf':>14}" if has_rf else ""
    )
    hertz = ".0f" if (found.rate or 0) >= 1000 else ".5g"
    for number, each in enumerate(found.signals, 1):
        radio = f"{(found.frequency or 0) + each.frequency:14.0f}" if has_rf else ""
        tune = float(format(each.frequency, hertz)) + 0  # Adding 0 takes the sign off a zero.
        yield (
            f"{number:<4}{tune:12{hertz}}{each.bandwidth:12{hertz}}{each.snr_db:9.1f}"
            f"{each.start:12.4f}{each.duration:12.4f}{radio}"
        )
