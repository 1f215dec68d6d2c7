"""One line of a report."""

from __future__ import annotations

from typing import Any, NamedTuple


class Fact(NamedTuple):
    key: str
    value: Any
    label: str
    text: str
