"""`gr_halfband inspect`: what a tap file holds, how good it is and which block runs it."""

from __future__ import annotations

import argparse
import json
import math
import os
import textwrap
from pathlib import Path

from ... import plot, tapfile
from ..._arguments import band_edge, positive
from ..units import frequency
from .report import Band, Report, examine


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", type=Path, metavar="FILE", help="a tap file in any known format, or a plan"
    )
    parser.add_argument(
        "--column", metavar="NAME", help="which set to read: rx, a heading, an array or a position"
    )
    parser.add_argument("--decimal", choices=[".", ","], metavar="MARK", help="'.' or ','")
    parser.add_argument(
        "--fs", "--rate", type=frequency, default=1.0, metavar="F", help="sample rate (default: 1)"
    )
    band = parser.add_argument_group(
        "band to measure (default: the one that the ripple shows)"
    ).add_mutually_exclusive_group()
    band.add_argument("--passband", type=frequency, metavar="F", help="half-band passband edge")
    band.add_argument("--edge", type=frequency, metavar="F", help="from F to fs/2 - F")
    band.add_argument(
        "--attenuation", type=float, metavar="DB", help="the widest band that holds this"
    )
    parser.add_argument("--json", action="store_true", help="print the figures as JSON")
    parser.add_argument("--plot", type=Path, metavar="FILE", help="save a plot (.png .svg .pdf)")


def run(args: argparse.Namespace) -> int:
    if tapfile.holds_plan(args.file):
        return _print_plan(args)
    band = _band(args)
    if args.plot:
        plot.image_format(args.plot)
    contents = tapfile.read_contents(args.file, column=args.column, decimal=args.decimal)
    if args.plot and args.plot.exists() and args.plot.samefile(args.file):
        raise ValueError(f"{args.plot} is the tap file; give the plot another name")
    report = examine(contents, band)
    name = _printable(args.file)
    if args.plot:
        _save_plot(report, band.fs, args.plot)
    if args.json:
        fields = {fact.key: _finite(fact.value) for fact in report.facts}
        print(json.dumps({"file": name, "fs": band.fs, **fields}, indent=2))
    else:
        print(name, *(f"  {f.label:<23}{f.text}" for f in report.facts if f.text), sep="\n")
    return 0


def _print_plan(args: argparse.Namespace) -> int:
    options = ("column", "decimal", "passband", "edge", "attenuation", "plot")
    given = [name for name in options if getattr(args, name) is not None]
    if args.fs != 1:
        given.append("fs")
    if given:
        raise ValueError(f"{args.file} is a plan, to which --{given[0]} does not apply; omit it")
    plan = tapfile.read_plan(args.file)
    if not args.json:
        print(_printable(args.file), textwrap.indent(str(plan), "  "), sep="\n")
        return 0
    keys = ("in_rate", "out_rate", "passband", "stopband", "attenuation_db", "delay", "multiplies")
    figures = {key: _finite(getattr(plan, key)) for key in keys}
    stages = [
        {"kind": s.kind, "up": s.up, "down": s.down, "ntaps": s.taps.size} for s in plan.stages
    ]
    fields = {"file": _printable(args.file), "kind": "plan", **figures, "stages": stages}
    print(json.dumps(fields, indent=2))
    return 0


def _printable(path: Path) -> str:
    return os.fsencode(path).decode(errors="replace")


def _band(args: argparse.Namespace) -> Band:
    fs = positive("--fs", args.fs)
    if args.passband is not None:
        return Band(fs, passband=band_edge("passband", args.passband, fs))
    if args.edge is not None:
        return Band(fs, passband=0.25 - band_edge("edge", args.edge, fs))
    if args.attenuation is not None:
        return Band(fs, attenuation_db=positive("--attenuation", args.attenuation))
    return Band(fs)


def _finite(value: object) -> object:
    """JSON has no infinity."""
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _save_plot(report: Report, fs: float, path: Path) -> None:
    from matplotlib.figure import Figure

    figure = plot.overview(
        report.taps, passband=report.passband, edge=report.edge, fs=fs, figure=Figure()
    )
    plot.save(figure, path)
