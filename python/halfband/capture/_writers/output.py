"""Outputs: files, which appear whole or not at all, and the pipe."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import BinaryIO

from ..._atomic import atomic_path
from ..._errors import SettingError, arg
from .._description import PIPE, Fields, library
from .._names import read_name
from .._sample_type import SampleType
from .wav import format_tag, wav_around

# Raw samples under these names would mislead.
_OTHER_CONTAINERS = (".aiff", ".flac", ".mp3", ".ogg", ".sdriq", ".sigmf", ".sigmf-meta", ".w64")


def is_sigmf(path: Path) -> bool:
    return path.suffix == ".sigmf-data"


def is_wav(path: Path) -> bool:
    return path.suffix.lower() == ".wav"


def name_of(path: Path) -> str:
    return "standard output" if path == PIPE else str(path)


def output_files(path: Path) -> list[Path]:
    if path == PIPE:
        return []
    return [path, path.with_suffix(".sigmf-meta")] if is_sigmf(path) else [path]


def output_type(path: Path, type_name: str | None, *, is_complex: bool) -> SampleType:
    named = None if is_sigmf(path) or is_wav(path) else read_name(path).sample_type
    known = named or type_name or path == PIPE or is_sigmf(path) or is_wav(path)
    if not known or path.suffix.lower() in _OTHER_CONTAINERS:
        raise SettingError(
            "out_format",
            None,
            f"cannot tell how to write {path}: end it in .cf32, .sigmf-data or .wav, or in .cu8, "
            f".cs8, .cs16, .f32 or .s16; or give a .raw file an {arg('out_format')}",
        )
    chosen = SampleType.named(type_name or "f32", usually_complex=is_complex)
    if named and type_name and chosen != named:
        raise ValueError(f"the name {path} means {named}, not {chosen}: change one of the two")
    chosen = named or chosen
    if chosen.is_complex != is_complex:
        have, cure = ("IQ", "cf32 or cs16") if is_complex else ("real", "f32 or s16")
        raise SettingError(
            "mode", None, f"this {arg('mode')} gives {have} samples, not {chosen}: write {cure}"
        )
    if chosen.bits == 12 or (chosen.bits == 24 and is_sigmf(path)):
        raise SettingError(
            "out_format",
            None,
            f"{path} cannot be written as {chosen}: give {arg('out_format', 'int16')} or int32",
        )
    if is_wav(path):
        format_tag(chosen)
    return chosen


@contextmanager
def opened_output(
    path: Path, stored: SampleType, rate: float, frames: int, metadata: Callable[[int], Fields]
) -> Iterator[BinaryIO]:
    """Yield the file for the samples. `frames` is a guess, and `metadata` gets the true number."""
    if path == PIPE:
        if sys.stdout is None or sys.stdout.isatty():
            raise ValueError("samples are not for a terminal: pipe them on, or name a file")
        # Not sys.stdout.buffer, which with PYTHONUNBUFFERED may write only a part.
        with open(sys.stdout.fileno(), "wb", closefd=False) as pipe:
            yield pipe
        return
    with ExitStack() as stack:
        if is_sigmf(path):
            # A fault shows now, rather than after a long conversion.
            _sigmf_text(metadata(sys.maxsize), stored)
            meta_scratch = stack.enter_context(atomic_path(path.with_suffix(".sigmf-meta")))
        file = stack.enter_context(stack.enter_context(atomic_path(path)).open("r+b"))
        if is_wav(path):
            stack.enter_context(wav_around(file, stored, rate, frames))
        yield file
        if is_sigmf(path):
            text = _sigmf_text(metadata(file.tell() // stored.group_bytes(1)), stored)
            meta_scratch.write_text(text, encoding="utf-8")


def _sigmf_text(metadata: Fields, stored: SampleType) -> str:
    sigmf = library("sigmf")
    from jsonschema import ValidationError

    metadata["global"] |= {"core:datatype": str(stored), "core:version": sigmf.__specification__}
    recording = sigmf.SigMFFile(metadata)
    try:
        recording.validate()
    except ValidationError as error:
        raise ValueError(f"SigMF cannot hold this ({error.message}): write .cf32") from None
    return recording.dumps() + "\n"
