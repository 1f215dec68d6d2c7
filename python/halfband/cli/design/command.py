"""gr_halfband design: the options of each kind of filter, and the files that it writes."""

from __future__ import annotations

import argparse
import json
import re
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from typing import Any, NamedTuple

from ... import plot, tapfile
from ..._atomic import atomic_path
from ..._errors import renaming
from ..._suggestions import with_tried_suggestions
from ..facts import Fact
from ..units import band, frequency
from . import kinds, report
from .result import Result


def _method(text: str) -> str:
    return text.replace("-", "_")


def _lengths(text: str) -> list[int]:
    if not re.fullmatch(r"\d{1,9}(,\d{1,9})*", text):
        raise argparse.ArgumentTypeError(f"{text!r} is not a list of lengths such as 7,11")
    return [int(length) for length in text.split(",")]


def _option(flags: str, type: Callable[[str], Any], metavar: str, help: str) -> dict[str, Any]:
    return {"flags": flags.split(), "type": type, "metavar": metavar, "help": help}


# Keyed by the name of the Python argument.
_OPTIONS = {
    "passband": _option("--passband", frequency, "F", "passband edge"),
    "edge": _option("--edge", frequency, "F", "the band runs from F to fs/2 - F"),
    "attenuation_db": _option("--attenuation --attenuation-db", float, "DB", "least attenuation"),
    "ntaps": _option("--ntaps", int, "N", "number of taps"),
    "fs": _option("--fs --rate", frequency, "F", "sample rate, such as 48k (default: 1)"),
    "method": _option("--method", _method, "NAME", "design method"),
    "factor": _option("--factor", int, "N", "rate change, a power of two"),
    "first_stages": _option("--first-stages", _lengths, "N,N", "start with these presets"),
    "beta": _option("--beta", float, "B", "the Kaiser window's beta (default: 8)"),
    "weight": _option("--weight", float, "W", "passband over stop-band ripple (default: 10)"),
    "gain": _option("--gain", float, "G", "passband gain (default: 2, which keeps amplitude)"),
    "fraction_bits": _option("--bits --fraction-bits", int, "B", "bits after the binary point"),
    "total_digits": _option(
        "--total-digits", int, "N", "most signed digits in centre and one side"
    ),
    "max_digits": _option("--max-digits", int, "N", "most signed digits in a tap (default: 3)"),
    "time_limit": _option("--time-limit", float, "SECONDS", "then stop searching (default: 50)"),
    "ncoefs": _option("--ncoefs", int, "N", "number of all-pass coefficients"),
    "order": _option("--order", float, "P", "the turn, in quarters of a cycle"),
    "out_rate": _option("--out-rate", frequency, "F", "output rate; --fs is the input's"),
    "stopband": _option("--stopband", frequency, "F", "stop-band edge"),
    "band": _option("--band", band, "F", "the channel's whole width, or its edges as LOW:HIGH"),
    "transition": _option("--transition", frequency, "F", "from each edge to the stop band"),
    "ripple_db": _option("--ripple --ripple-db", float, "DB", "most ripple (default: 0.01)"),
    "drift_ppm": _option("--drift-ppm", float, "PPM", "how far the ratio can be steered"),
    "phase": _option("--phase", str, "NAME", "linear (default), or minimum for less delay"),
    "iir": {
        "flags": ["--iir"],
        "action": "store_true",
        "help": "use all-pass pairs, for low delay",
    },
    "hilbert": {"flags": ["--hilbert"], "action": "store_true", "help": "give the Hilbert form"},
    "sideband": {
        "flags": ["--sideband"],
        "action": "store_true",
        "help": "give complex taps that include the matching delay",
    },
}


class _Kind(NamedTuple):
    build: Callable[..., Result | report.Report]
    summary: str
    required: str
    optional: str


_METHODS = "--method is equiripple (default), kaiser, least-squares or maxflat"
_KINDS = {
    "halfband": _Kind(
        kinds.halfband,
        f"a half-band low-pass, from two of --passband, --attenuation and --ntaps; {_METHODS}",
        "",
        "passband attenuation_db ntaps method fraction_bits",
    ),
    "hilbert": _Kind(
        kinds.hilbert,
        f"a Hilbert transformer, from two of --edge, --attenuation and --ntaps; {_METHODS}",
        "",
        "edge attenuation_db ntaps method fraction_bits",
    ),
    "cascade": _Kind(
        kinds.cascade,
        "half-band stages that change the rate by a power of two",
        "factor passband attenuation_db",
        "first_stages fraction_bits iir phase",
    ),
    "resampler": _Kind(
        kinds.resampler,
        "a plan from --fs to any --out-rate; -o takes .json or .h",
        "out_rate",
        "passband stopband attenuation_db iir drift_ppm ripple_db",
    ),
    "channel": _Kind(
        kinds.channel,
        "a plan that keeps one --band and removes all else; -o takes .json or .h",
        "out_rate band",
        "transition attenuation_db ripple_db phase",
    ),
    "iir-halfband": _Kind(
        kinds.iir_halfband,
        "a low-delay half-band, from two of --passband, --attenuation and --ncoefs",
        "",
        "passband attenuation_db ncoefs",
    ),
    "iir-hilbert": _Kind(
        kinds.iir_hilbert,
        "a low-delay Hilbert pair, from two of --edge, --attenuation and --ncoefs",
        "",
        "edge attenuation_db ncoefs",
    ),
    "minimum-phase": _Kind(
        kinds.minimum_phase,
        "a minimum-phase low-pass for a ratio of two, or for two bands that merge exactly",
        "passband attenuation_db",
        "",
    ),
    "fractional-hilbert": _Kind(
        kinds.fractional_hilbert,
        "taps that turn each frequency by --order times -90 degrees; the rest as for hilbert",
        "order",
        "edge attenuation_db ntaps method",
    ),
    "sideband": _Kind(
        kinds.sideband,
        "Smith's single-sideband filter; --method is kaiser (default with --ntaps) or equiripple",
        "edge",
        "ntaps attenuation_db method beta weight gain",
    ),
    "ls-hilbert": _Kind(
        kinds.ls_hilbert, "Mollova's Hilbert transformer", "ntaps", "edge sideband fraction_bits"
    ),
    "ls-differentiator": _Kind(
        kinds.ls_differentiator, "Mollova's full-band differentiator", "ntaps", "fraction_bits"
    ),
    "differentiating-hilbert": _Kind(
        kinds.differentiating_hilbert,
        "Mollova's differentiating Hilbert transformer",
        "ntaps",
        "fraction_bits",
    ),
    "preset": _Kind(
        kinds.preset,
        "Robertson's multiplierless half-band of 3, 7, 11 or 15 taps, and its band at "
        "--attenuation (default: 50)",
        "ntaps",
        "attenuation_db hilbert",
    ),
    "search": _Kind(
        kinds.search,
        "the best multiplierless half-band for --passband, or Hilbert transformer for --edge; "
        "--bits defaults to 10",
        "ntaps",
        "passband edge total_digits max_digits fraction_bits time_limit",
    ),
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    subparsers = parser.add_subparsers(dest="kind", required=True, metavar="KIND")
    for name, kind in _KINDS.items():
        command = subparsers.add_parser(name, help=kind.summary, description=kind.summary)
        required = kind.required.split()
        for option in [*required, *kind.optional.split(), "fs"]:
            settings = dict(_OPTIONS[option])
            command.add_argument(
                *settings.pop("flags"),
                dest=option,
                required=option in required,
                default=argparse.SUPPRESS,
                **settings,
            )
        output = command.add_argument_group("output")
        output.add_argument(
            "-o",
            "--output",
            action="append",
            default=[],
            type=Path,
            metavar="FILE",
            help=f"write the taps instead of printing them ({' '.join(tapfile.SUFFIXES)}); "
            "may be repeated; a cascade's stages go to FILE-1, FILE-2, ...",
        )
        output.add_argument("--name", help="name of the Verilog module or C array")
        output.add_argument("--comment", help="note to keep in the file (default: the figures)")
        output.add_argument(
            "--plot", type=Path, metavar="FILE", help="save a plot (.png .svg .pdf)"
        )
        output.add_argument("--json", action="store_true", help="print figures and taps as JSON")


def run(args: argparse.Namespace) -> int:
    settings = {name: value for name, value in vars(args).items() if name in _OPTIONS}
    _check_names(args, fixed_point=args.kind in ("preset", "search") or "fraction_bits" in settings)
    result, figures = _reported(args.kind, **settings)
    written = _write_files(result, report.summary(result, figures), args)
    if args.json:
        print(json.dumps(report.document(result, figures)))
    else:
        print(report.summary(result, figures), end="\n\n")
        if not args.output:
            print(result.listing())
        for path in written:
            print(f"Wrote {path}")
    return 0


@with_tried_suggestions
def _reported(kind: str, **settings: Any) -> tuple[report.Report, list[Fact]]:
    own = _KINDS[kind]
    names = {name: name for name in f"{own.required} {own.optional} fs".split()}
    with renaming({**names, "in_rate": "fs"}):
        built = own.build(**{name: value for name, value in settings.items() if value is not None})
        result = report.TapsReport(built) if isinstance(built, Result) else built
        return result, list(result.figures())


def _check_names(args: argparse.Namespace, fixed_point: bool) -> None:
    """Refuse a bad file name before a search has spent a minute."""
    if args.plot:
        plot.image_format(args.plot)
    for path in args.output:
        if path.suffix.lower() not in tapfile.SUFFIXES:
            raise ValueError(f"{path}: a tap file must end in {', '.join(tapfile.SUFFIXES)}")
        if path.suffix.lower() == ".v" and not fixed_point:
            raise ValueError(f"{path}: Verilog needs integer taps: use --bits, preset or search")
    for path in filter(None, [*args.output, args.plot]):
        if not path.parent.is_dir():
            raise ValueError(f"{path}: there is no folder {path.parent}")


def _write_files(result: report.Report, summary: str, args: argparse.Namespace) -> list[Path]:
    """Write every file, or none if one of them fails."""
    written = []
    comment = summary if args.comment is None else args.comment
    with ExitStack() as files:
        for output in args.output:
            for number, stage in enumerate(result.stages, 1):
                tail = f"-{number}" if len(result.stages) > 1 else ""
                path = output.with_name(f"{output.stem}{tail}{output.suffix}")
                scratch = files.enter_context(atomic_path(path))
                name = (args.name or output.stem) + tail
                tapfile.write(scratch, stage, name=name, comment=comment)
                written.append(path)
        if args.plot:
            from matplotlib.figure import Figure

            plot.save(result.figure(Figure()), args.plot)
            written.append(args.plot)
    return written
