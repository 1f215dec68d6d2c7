"""The library's refusals and warnings, in the command's options."""

from __future__ import annotations

import argparse
from typing import Any

from .._errors import Vocabulary, shortest


class OptionWords(Vocabulary):
    """Each option's `dest` is the name of the argument that it gives."""

    def __init__(self, parser: argparse.ArgumentParser) -> None:
        self._flags = dict(_flags_of(parser))

    def name(self, argument: str) -> str:
        return self._flags.get(argument, argument)

    def setting(self, argument: str, value: Any) -> str:
        if value is None or value is False or (isinstance(value, tuple) and not value):
            return f"leaving out {self.name(argument)}"
        if value is True:
            return self.name(argument)
        if isinstance(value, tuple) and argument == "band":
            value = ":".join(map(shortest, value))
        return f"{self.name(argument)} {shortest(value) if isinstance(value, float) else value}"


def _flags_of(parser: argparse.ArgumentParser) -> list[tuple[str, str]]:
    flags = []
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            flags += [flag for inner in action.choices.values() for flag in _flags_of(inner)]
        elif action.option_strings:
            flags.append((action.dest, action.option_strings[0]))
    return flags
