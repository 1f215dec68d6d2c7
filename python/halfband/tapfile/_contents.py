"""What a reader is asked, and what it answers."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from numpy.typing import NDArray


class Options(NamedTuple):
    """The caller's answers to what a file leaves open."""

    column: int | str | None
    decimal: str | None


@dataclass(frozen=True, eq=False)
class Contents:
    """A tap file's taps, and what it says of them.

    Attributes
    ----------
    taps : ndarray of int64, float64 or complex128
        As stored, unscaled.
    format : str
        The name of the format.
    scale : int, float or None
        What the file says to divide the taps by.
    column : str or None
        The set that was read, if the file holds several.
    """

    taps: NDArray[Any]
    format: str
    scale: float | None = None
    column: str | None = None


def choose(names: Sequence[str], column: int | str | None, what: str) -> int:
    """Return the position in `names` of the set that `column` asks for, by name or position."""
    folded = [name.casefold() for name in names]
    wanted = str(column).casefold()
    if column is None and len(names) == 1:
        return 0
    if column is not None and folded.count(wanted) == 1:
        return folded.index(wanted)
    if wanted in map(str, range(len(names))):
        return int(wanted)
    listed = ", ".join(name[:40] for name in names[:8]) + (", ..." if len(names) > 8 else "")
    if column is None:
        raise ValueError(
            f"{what} ({listed}) could each be the taps; keep one, or pick it with the column option"
        )
    raise ValueError(f"column {column!r} names none, or several, of: {listed} (or count from 0)")
