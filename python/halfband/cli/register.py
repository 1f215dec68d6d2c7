"""gr_halfband register: make the system's GNU Radio Companion see this installation."""

from __future__ import annotations

import argparse
import shutil
import warnings
from contextlib import suppress

from .._atomic import atomic_path
from .._cures import ADD_BLOCKS, BUILT_WITHOUT_BLOCKS, WHY_NO_BLOCKS
from .installation import BLOCK_FILES, PACKAGE, Companion, NoAnswer, ask


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--undo", action="store_true", help="remove what register added")


def run(args: argparse.Namespace) -> int:
    if BUILT_WITHOUT_BLOCKS and not args.undo:
        raise ValueError(f"{WHY_NO_BLOCKS}: {ADD_BLOCKS}")
    companion = Companion.find()
    if args.undo:
        print("Removed the registration." if _remove(companion) else "Nothing was registered.")
        return 0
    _link_package(companion)
    _copy_blocks(companion)
    if differing := Companion.find().differing_blocks():
        warnings.warn(
            f"another version's block files in {differing[0].parent} override these: remove them",
            stacklevel=1,
        )
    print(
        "Restart GNU Radio Companion to see the blocks. 'gr_halfband register --undo' undoes this."
    )
    return 0


def _link_package(companion: Companion) -> None:
    """Link this one package, not the venv around it, whose NumPy could break GNU Radio."""
    link = companion.link
    if companion.imports_this_copy():
        return
    if link.exists() and not link.is_symlink():
        raise ValueError(f"another copy is installed in {link}: uninstall it first")
    earlier = link.readlink() if link.is_symlink() else None
    link.parent.mkdir(parents=True, exist_ok=True)
    link.unlink(missing_ok=True)
    link.symlink_to(PACKAGE, target_is_directory=True)
    try:
        ask(companion.python, "from gnuradio.halfband import decimator_cc")
        if not companion.imports_this_copy():
            raise NoAnswer(f"the copy in {companion.imported_package()} comes first; uninstall it")
    except NoAnswer as error:
        link.unlink()
        if earlier is not None:
            link.symlink_to(earlier, target_is_directory=True)
        raise ValueError(f"{companion.python[0]} cannot use this copy: {error}") from None
    print(f"Linked {link} to {PACKAGE}")


def _copy_blocks(companion: Companion) -> None:
    # Copies, as GRC does not follow a link to a folder.
    folder = companion.own_blocks
    folder.mkdir(parents=True, exist_ok=True)
    for source in BLOCK_FILES:
        with atomic_path(folder / source.name) as scratch:
            shutil.copyfile(source, scratch)
    current = {source.name for source in BLOCK_FILES}
    for old in folder.glob("halfband*.yml"):
        if old.name not in current:
            old.unlink()
    print(f"Copied {len(current)} block files to {folder}")


def _remove(companion: Companion) -> bool:
    added = list(companion.own_blocks.glob("halfband*.yml"))
    if companion.link.is_symlink():
        added.append(companion.link)
    for path in added:
        path.unlink()
    for folder in (companion.own_blocks, companion.link.parent):
        # Only if nothing else is in it.
        with suppress(OSError):
            folder.rmdir()
    return bool(added)
