"""Pick the subcommand, and turn its failures into one line on standard error."""

from __future__ import annotations

import argparse
import importlib
import os
import re
import signal
import sys
import warnings
from collections.abc import Sequence
from typing import Any, NoReturn

from .._errors import Advice, SettingError
from .wording import OptionWords

PROGRAM = "gr_halfband"

# Each is a module here with add_arguments(parser) and run(args) -> int. Only the chosen one is
# imported, so that `doctor` still runs when NumPy or the compiled module is broken.
COMMANDS = {
    "convert": "tune, resample or rewrite a capture",
    "scan": "say what a capture is, and list its signals",
    "measure": "measure the image attenuation of an IQ capture",
    "design": "design a filter from a specification",
    "inspect": "say what a tap file holds and which block runs it",
    "doctor": "check the installation and give the cure for each fault",
    "register": "make GNU Radio Companion see the blocks",
}
# An abbreviation that once meant one of these still does, though newer options start the same way.
_FIRST_CLAIM = [
    "--attenuation",
    "--bandwidth",
    "--channel",
    "--decimate",
    "--format",
    "--invert",
    "--rate",
    "--stopband",
    "--taps",
]


class _Parser(argparse.ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)
        # Or -8k and -8e3 would be taken for options.
        self._negative_number_matcher = re.compile(r"-\.?\d")

    def _get_option_tuples(self, option_string: str) -> Any:
        matches = super()._get_option_tuples(option_string)
        claims = _FIRST_CLAIM if self.prog.endswith(("convert", "measure")) else ["--rate"]
        return [match for match in matches if match[1] in claims] or matches

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{PROGRAM}: {message} (see '{self.prog} --help')\n")


def _parse_and_run(argv: Sequence[str]) -> int:
    if "convert" in argv[:1]:
        # Its designs are small, and idle BLAS threads would spin for longer than they take.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    parser = _Parser(prog=PROGRAM, description="Half-band filters and Hilbert transformers.")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, summary in COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary)
        if name in argv[:1]:
            module = importlib.import_module(f".{name}", __package__)
            module.add_arguments(command)
            command.set_defaults(run=module.run)
    args = parser.parse_args(argv)
    words = OptionWords(commands.choices[args.command])

    def show(message: object, *_: object, **__: object) -> None:
        _report(f"warning: {message.worded(words) if isinstance(message, Advice) else message}")

    try:
        with warnings.catch_warnings():
            warnings.showwarning = show
            status: int = args.run(args)
    except SettingError as error:
        raise ValueError(error.worded(words)) from None
    if sys.stdout is not None:
        sys.stdout.flush()
    return status


def _drop_unwritten_output() -> None:
    """Python would complain again when it flushes standard output at exit."""
    try:
        if sys.stdout is not None:
            sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _report(message: object) -> None:
    print(f"{PROGRAM}: {' '.join(str(message).splitlines())}", file=sys.stderr)


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status."""
    # Unwinding, as on Ctrl-C, is what removes a partial file.
    for stop in (signal.SIGTERM, getattr(signal, "SIGHUP", signal.SIGTERM)):  # Windows has none.
        if signal.getsignal(stop) == signal.SIG_DFL:
            signal.signal(stop, signal.default_int_handler)
    try:
        return _parse_and_run(sys.argv[1:] if argv is None else argv)
    except BrokenPipeError:
        return 128 + 13  # SIGPIPE, which Windows does not name.
    except KeyboardInterrupt:
        _report("interrupted")
        return 128 + signal.SIGINT
    except ImportError as error:
        _report(f"{error} ('{PROGRAM} doctor' gives the cure)")
    except OSError as error:
        _report(f"{error.filename}: {error.strerror}" if error.filename else error)
    except ValueError as error:
        _report(error)
    finally:
        _drop_unwritten_output()
    return 1
