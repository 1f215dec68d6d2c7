"""Find a recording in a SigMF archive. Its members are read in place, and never unpacked."""

from __future__ import annotations

import tarfile
from contextlib import suppress
from itertools import islice
from pathlib import Path, PurePosixPath

from ..._errors import SettingError, arg

_MOST_MEMBERS = 100_000


def members(path: Path) -> dict[PurePosixPath, range]:
    """Return the bytes of each plain file, as far as the archive is whole."""
    found, size = {}, path.stat().st_size
    # A damaged length makes tarfile fail in any of these ways.
    damage = (tarfile.TarError, ValueError, OverflowError, MemoryError, RecursionError, IndexError)
    with path.open("rb") as file, suppress(*damage, OSError), tarfile.open(None, "r:", file) as tar:
        for member in islice(tar, _MOST_MEMBERS):
            if member.size < 0:
                break
            if member.isfile() and not member.issparse():
                stop = min(member.offset_data + member.size, size)
                found[PurePosixPath(member.name)] = range(member.offset_data, stop)
    return found


def chosen_metadata(path: Path, names: list[PurePosixPath], recording: str | None) -> PurePosixPath:
    # macOS adds a ._ twin of each file.
    listed = [n for n in names if n.suffix == ".sigmf-meta" and not n.name.startswith("._")]
    if not listed:
        raise ValueError(f"{path} is not a whole tar archive with a .sigmf-meta file in it")
    chosen = [n for n in listed if recording in (None, n.stem, str(n.with_suffix("")))]
    if len(chosen) != 1:
        choices = ", ".join(repr(str(name.with_suffix(""))) for name in listed[:10])
        raise SettingError(
            "recording", None, f"{path} holds {choices}: name one of them with {arg('recording')}"
        )
    return chosen[0]
