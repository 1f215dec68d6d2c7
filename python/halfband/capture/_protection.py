"""Keep an output from destroying a recording."""

from __future__ import annotations

import math
import os
import stat
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import TextIO

from .._errors import SettingError, arg
from ._description import PIPE
from ._names import read_name


def refuse_to_overwrite(inputs: Iterable[Path], outputs: Iterable[Path]) -> None:
    """A standard input or output may be a file too."""
    written = [status for each in outputs if (status := _status(each, sys.stdout))]
    for source in inputs:
        read = _status(source, sys.stdin)
        if read and any(os.path.samestat(read, each) for each in written):
            name = "on standard input" if source == PIPE else source
            raise ValueError(f"that would overwrite the input {name}: choose another name")


def _status(path: Path, stream: TextIO) -> os.stat_result | None:
    with suppress(OSError, ValueError, AttributeError):
        status = os.fstat(stream.fileno()) if path == PIPE else path.stat()
        return status if stat.S_ISREG(status.st_mode) else None
    return None


def refuse_to_replace(path: Path, source: Path, rate: float | None, *, at_all: bool) -> None:
    """Refuse a file that was likely not meant as the output, as when a glob matched two."""
    if path == PIPE or not path.is_file():
        return
    named = read_name(path).rate
    if at_all:
        raise SettingError("no_clobber", True, f"{path} exists, and {arg('no_clobber')} keeps it")
    if not (path.stat().st_mode & 0o222 and os.access(path, os.W_OK)):
        reason = "is write-protected"
    elif (
        path.suffix.lower() == source.suffix.lower()
        and named
        and rate
        and not math.isclose(named, rate)
    ):
        reason = (
            f"looks like another recording, as its name says {named:.12g} Hz and not {rate:.12g}"
        )
    else:
        return
    raise SettingError(
        "force", False, f"{path} {reason}: choose another name, or give {arg('force')}"
    )
