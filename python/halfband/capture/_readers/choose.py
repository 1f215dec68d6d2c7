"""Choose the reader of a capture: by its header, else by the type given, else by its name."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from ..._errors import SettingError, arg
from .._description import PIPE, Capture, require_file, warn
from .._names import read_name
from .._sample_type import SampleType
from .meta_sink import read_meta_sink
from .npy import read_npy
from .raw import read_pipe, read_raw
from .sdriq import read_damaged_sdriq, read_sdriq
from .sidecar import add_sidecar
from .sigmf import read_sigmf, read_sigmf_archive
from .signatures import FOREIGN, file_kind
from .sound import read_sound
from .wav import read_wav

_PACKED_SUFFIXES = (".gz", ".xz", ".bz2", ".zst", ".zip", ".coco", ".npz")


def read_capture(
    path: Path, given: SampleType | None, *, iq: bool = False, recording: str | None = None
) -> Capture:
    """`iq` makes raw samples complex, and `recording` picks one from an archive."""
    if given and iq:
        given = replace(given, is_complex=True)
    if path == PIPE:
        if given is None:
            raise SettingError(
                "format",
                None,
                f"a pipe carries raw samples: give {arg('format')}, such as cu8, and {arg('rate')}",
            )
        return read_pipe(given)
    if not path.exists() and Path(f"{path}.sigmf-meta").exists():
        path = Path(f"{path}.sigmf-meta")
    require_file(path)
    name, suffix = read_name(path), path.suffix.lower()
    if suffix in _PACKED_SUFFIXES:
        raise ValueError(f"{path} is compressed: unpack it first")
    if suffix == ".sigmf-meta" and given:
        raise SettingError(
            "format",
            None,
            f"{arg('format')} is for raw samples, but {path} has a header: leave it out",
        )

    if suffix == ".sigmf-meta" or (suffix == ".sigmf-data" and not given):
        capture = read_sigmf(path)
    elif contained := _read_container(path, given, recording):
        capture = contained
    elif given:
        add_sidecar(capture := read_raw(path, given))
    elif name.sample_type:
        is_complex = name.sample_type.is_complex or iq
        add_sidecar(capture := read_raw(path, replace(name.sample_type, is_complex=is_complex)))
    else:
        capture = read_sound(path)
    capture.rate = capture.rate or name.rate
    if name.is_iq is not None:
        capture.says_iq = name.is_iq and capture.channels == 2
    return capture


def _read_container(path: Path, given: SampleType | None, recording: str | None) -> Capture | None:
    kind, suffix, detached = file_kind(path), path.suffix.lower(), Path(f"{path}.hdr")
    unsigned = given is not None and given.kind == "u"
    if kind in FOREIGN:
        raise ValueError(
            f"{path} is a {kind} file, which cannot be read: unpack or export its samples first"
        )
    if kind == "NumPy":
        capture = read_npy(path)
    elif kind == "WAV":
        capture = read_wav(path, given)
        if capture.sample_type is given:
            return capture
        if given and suffix == ".wav":
            raise SettingError(
                "format",
                None,
                f"{arg('format')} is for raw samples, but {path} has a header: leave it out",
            )
    elif kind == "sound":
        capture = read_sound(path)
    elif kind == "SDRangel":
        capture = read_sdriq(path)
    elif kind == "SigMF archive" or suffix == ".sigmf":
        capture = read_sigmf_archive(path, recording)
    elif kind == "File Meta Sink":
        data = path.with_suffix("") if suffix == ".hdr" else path
        require_file(data)
        capture = read_meta_sink(data, path, unsigned=unsigned)
    elif detached.is_file() and file_kind(detached) == "File Meta Sink":
        capture = read_meta_sink(path, detached, unsigned=unsigned)
        if given and given != capture.sample_type:
            # The samples are bare, and the sink writes whatever type it was told.
            warn(f"{detached} says {capture.sample_type}, but {arg('format', str(given))} is used")
            return None
    else:
        return read_damaged_sdriq(path, given) if suffix == ".sdriq" else None
    if given and given != capture.sample_type:
        warn(
            f"{arg('format', str(given))} is ignored, as the header of {path} says "
            f"{capture.sample_type}"
        )
    return capture
