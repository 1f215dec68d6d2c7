"""Taps on their way to a file, and a user's words made safe to go with them."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any

from numpy.typing import NDArray


@dataclass(frozen=True)
class Export:
    taps: NDArray[Any]  # int64, float64 or complex128
    shift: int | None
    center: int | None  # Of a Hilbert transformer's delay branch.
    name: str
    comment: str | None

    @property
    def identifier(self) -> str:
        """The name, in the letters that C and Verilog share."""
        words = "_".join(re.findall("[A-Za-z0-9]+", self.name))[:100]
        return words if words[:1].isalpha() else f"filter_{words}".rstrip("_")

    def comments(self, marker: str) -> list[str]:
        """Return the user's comment and the scale as line comments that start with `marker`."""
        # The label keeps a line from being taken for a pragma such as "synthesis translate_off".
        # The closing quote keeps a last backslash, or its trigraph, from swallowing the next line.
        lines = [f'Note: "{_printable(line)}"' for line in (self.comment or "").splitlines()]
        if self.shift is not None:
            lines.append(f"Divide the taps by 2^{self.shift}.")
        if self.center is not None:
            lines.append(f"On that scale the gain of the delay branch is {self.center}.")
        return [f"{marker} {line}" for line in lines]


def _printable(text: str) -> str:
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)
