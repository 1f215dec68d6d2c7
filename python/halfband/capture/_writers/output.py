"""Outputs: files, which appear whole or not at all, and the pipe."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, nullcontext
from pathlib import Path
from typing import Any, NamedTuple

from numpy.typing import NDArray

from ..._atomic import atomic_path
from ..._errors import SettingError, arg
from .._description import PIPE, Fields, library
from .._names import read_name
from .._sample_type import SampleType
from .flac import flac_subtype, flac_writer
from .wav import format_tag, wav_around

# Raw samples under these names would mislead.
_OTHER_CONTAINERS = (".aiff", ".npy", ".mp3", ".ogg", ".sdriq", ".sigmf", ".sigmf-meta", ".w64")

Write = Callable[[NDArray[Any]], object]


def is_sigmf(path: Path) -> bool:
    return path.suffix == ".sigmf-data"


def is_wav(path: Path) -> bool:
    return path.suffix.lower() == ".wav"


def is_flac(path: Path) -> bool:
    return path.suffix.lower() == ".flac"


def is_raw(path: Path) -> bool:
    return not (is_sigmf(path) or is_wav(path) or is_flac(path))


def name_of(path: Path) -> str:
    return "standard output" if path == PIPE else str(path)


def output_files(path: Path) -> list[Path]:
    return [path, path.with_suffix(".sigmf-meta")] if is_sigmf(path) else [path]


def output_type(
    path: Path, type_name: str | None, *, is_complex: bool, kept: SampleType | None = None
) -> SampleType:
    """`kept` serves where neither the name nor `type_name` gives a type."""
    named = read_name(path).sample_type if is_raw(path) else None
    known = named or type_name or path == PIPE or not is_raw(path)
    if not known or path.suffix.lower() in _OTHER_CONTAINERS:
        raise SettingError(
            "out_format",
            None,
            f"cannot tell how to write {path}: end it in .cf32, .sigmf-data, .wav or .flac, or in "
            ".cu8, "
            f".cs8, .cs16, .f32 or .s16; or give a .raw file an {arg('out_format')}",
        )
    chosen = SampleType.named(type_name or _usual_type(path, kept), usually_complex=is_complex)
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
    if is_flac(path):
        flac_subtype(chosen)
    return chosen


def _usual_type(path: Path, kept: SampleType | None) -> str:
    name = f"{kept.kind}{kept.bits}" if kept else "f32"
    if is_flac(path):
        return "i16" if kept and kept.bits <= 16 else "i24"
    return "f32" if name == "i24" and is_sigmf(path) else name


class Output(NamedTuple):
    path: Path
    stored: SampleType
    channels: int
    rate: float
    frames: int  # A guess.
    metadata: Callable[[int], Fields]  # For the true number of frames.


@contextmanager
def opened_outputs(outputs: list[Output]) -> Iterator[list[Write]]:
    """Yield a function for each that takes its stored samples. None appears until all are whole."""
    with ExitStack() as renaming, ExitStack() as closing:
        yield [
            closing.enter_context(_piped() if each.path == PIPE else _saved(each, renaming))
            for each in outputs
        ]


@contextmanager
def _piped() -> Iterator[Write]:
    if sys.stdout is None or sys.stdout.isatty():
        raise ValueError("samples are not for a terminal: pipe them on, or name a file")

    def write(samples: NDArray[Any]) -> None:
        pipe.write(samples.data)
        pipe.flush()

    # Not sys.stdout.buffer, which with PYTHONUNBUFFERED may write only a part.
    with open(sys.stdout.fileno(), "wb", closefd=False) as pipe:
        yield write


@contextmanager
def _saved(output: Output, renaming: ExitStack) -> Iterator[Write]:
    path, stored, channels, rate, frames, metadata = output
    if is_sigmf(path):
        # A fault shows now, rather than after a long conversion.
        _sigmf_text(metadata(sys.maxsize), stored, channels)
        meta_scratch = renaming.enter_context(atomic_path(path.with_suffix(".sigmf-meta")))
    scratch = renaming.enter_context(atomic_path(path))
    if is_flac(path):
        with flac_writer(scratch, stored, channels, rate) as write:
            yield write
        return
    with (
        scratch.open("r+b") as file,
        wav_around(file, stored, channels, rate, frames) if is_wav(path) else nullcontext(),
    ):
        yield lambda samples: file.write(samples.data)
        written = file.tell() // stored.group_bytes(channels)
    if is_sigmf(path):
        meta_scratch.write_text(_sigmf_text(metadata(written), stored, channels), encoding="utf-8")


def _declare_extensions(metadata: Fields) -> None:
    """A strict reader refuses a field whose namespace is not declared."""
    info = metadata["global"]
    sections = [info, *metadata["captures"], *metadata["annotations"]]
    used = {key.partition(":")[0] for fields in sections for key in fields if ":" in key}
    known = info.get("core:extensions", [])
    if missing := sorted(used - {"core", *(each["name"] for each in known)}):
        info["core:extensions"] = known + [
            {"name": name, "version": "0.0.0", "optional": True} for name in missing
        ]


def _sigmf_text(metadata: Fields, stored: SampleType, channels: int) -> str:
    sigmf = library("sigmf")
    from jsonschema import ValidationError

    metadata["global"] |= {
        "core:datatype": str(stored),
        "core:version": sigmf.__specification__,
        "core:num_channels": channels,
    }
    _declare_extensions(metadata)
    recording = sigmf.SigMFFile(metadata)
    try:
        recording.validate()
    except ValidationError as error:
        raise ValueError(f"SigMF cannot hold this ({error.message}): write .cf32") from None
    return recording.dumps() + "\n"
