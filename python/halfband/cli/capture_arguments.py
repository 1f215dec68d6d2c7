"""The options of every subcommand that reads a capture."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import Any

from .units import frequency


def add_capture_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "input", metavar="IN", type=Path, help="a capture, or - for raw samples on standard input"
    )
    add = parser.add_argument_group("input").add_argument
    add("--format", metavar="TYPE", help="of raw samples, such as cu8, cs16, cf32 or ri16_le")
    add("--rate", metavar="HZ", type=frequency, help="such as 48k, in place of the file's own")
    add("--iq", action="store_true", help="two channels, or each two raw values, are I and Q")
    add("--channel", metavar="C", type=int, help="counted from 0 (default: 0)")
    add("--recording", metavar="NAME", help="which one, if a .sigmf archive holds several")
    add("--bits", metavar="N", type=int, help="the bits in use, such as 12 of 16")
    add("--offset", metavar="X", type=float, help="the stored number that stands for 0")
    add("--scale", metavar="X", type=float, help="the value of one step (default: full scale is 1)")


def options_of(args: argparse.Namespace) -> dict[str, Any]:
    """Return the options as the library's keywords, which have the same names."""
    own = ("command", "run", "input", "output", "json", "plot")
    return {name: value for name, value in vars(args).items() if name not in own}
