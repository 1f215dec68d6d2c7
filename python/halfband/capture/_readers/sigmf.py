"""SigMF recordings. The library checks the metadata; the samples stream as raw ones do."""

from __future__ import annotations

import hashlib
import json
import warnings
from collections.abc import Iterator
from pathlib import Path

from ..._errors import SettingError, arg
from .._description import COUNT, START, Capture, Fields, beside, library, require_file, warn
from .._sample_type import SampleType
from . import archive
from .raw import read_raw

_MOST_METADATA_BYTES = 64 << 20
# These only describe the samples, so carrying their fields over is all the support they need.
_EXTENSIONS = ("adsb", "antenna", "capture_details", "signal", "spatial", "traceability", "wifi")


def read_sigmf(path: Path) -> Capture:
    meta_path = beside(path, ".sigmf-meta")
    require_file(meta_path)
    metadata = _checked_metadata(meta_path, range(meta_path.stat().st_size))
    if "\0" in (dataset := _dataset(metadata, meta_path.stem)):
        raise ValueError(f"{meta_path} has a core:dataset that is no file's name: mend it")
    data_path = (
        meta_path.parent / dataset
        if "core:dataset" in metadata["global"]
        else beside(path, ".sigmf-data")
    )
    if metadata["global"].get("core:metadata_only") and not data_path.exists():
        raise ValueError(f"{meta_path} describes a recording that it does not come with")
    require_file(data_path)
    capture = _recording(metadata, data_path, range(data_path.stat().st_size))
    capture.files.append(meta_path)
    return capture


def read_sigmf_archive(path: Path, recording: str | None) -> Capture:
    members = archive.members(path)
    meta_name = archive.chosen_metadata(path, list(members), recording)
    metadata = _checked_metadata(path, members[meta_name])
    data_name = meta_name.parent / _dataset(metadata, meta_name.stem)
    if data_name not in members:
        raise ValueError(f"{path} has metadata, but its {str(data_name)!r} is missing or a link")
    return _recording(metadata, path, members[data_name])


def _dataset(metadata: Fields, stem: str) -> str:
    return metadata["global"].get("core:dataset", f"{stem}.sigmf-data")


def _recording(metadata: Fields, path: Path, data: range) -> Capture:
    info = metadata["global"]
    _count_from_zero(path, metadata)
    channels = int(info.get("core:num_channels", 1))
    sample_type = SampleType.named(info["core:datatype"])
    end = max(len(data) - int(info.get("core:trailing_bytes", 0)), 0)
    spans = _sample_spans(metadata["captures"], sample_type.group_bytes(channels), data[:end])
    capture = read_raw(path, sample_type, channels, lambda: spans)
    capture.rate = info.get("core:sample_rate")
    _apply_sdrangel_fields(capture, metadata)
    capture.metadata = metadata
    _warn_if_damaged(capture, data)
    return capture


def _checked_metadata(path: Path, span: range) -> Fields:
    if len(span) > _MOST_METADATA_BYTES:
        raise ValueError(f"{path} has more than the 64 MiB of metadata that can be read")
    sigmf = library("sigmf")
    from jsonschema import ValidationError

    try:
        # From bytes, json finds UTF-16 and byte-order marks by itself.
        metadata = json.loads(b"".join(_blocks(path, span)), parse_constant=_not_a_number)
        _bring_up_to_date(metadata)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            sigmf.validate.validate(metadata)
    except ValidationError as error:
        reason = f"{'/'.join(map(str, error.absolute_path))}: {error.message[:200]}"
    except (ValueError, RecursionError) as error:
        reason = f"not JSON in UTF-8: {error}"
    except (AttributeError, KeyError, TypeError):
        reason = f"it needs lists of captures and annotations, each with a {START}"
    else:
        _refuse_unknown_extensions(path, metadata["global"].get("core:extensions", []))
        return metadata
    raise SettingError(
        "format",
        None,
        f"{path} is not valid SigMF ({reason}): mend it, or read the data with {arg('format')}",
    )


def _bring_up_to_date(metadata: Fields) -> None:
    """Some writers leave out what is zero, or write what they do not know as empty."""
    for section in ("captures", "annotations"):
        items = [{START: 0, **_filled(item)} for item in metadata.get(section) or []]
        metadata[section] = sorted(items, key=lambda item: item[START])
    info = metadata["global"] = {"core:version": "0.0.1", **_filled(metadata["global"])}
    info["core:version"] = str(info["core:version"]).removeprefix("v")
    # Before version 1.0 these were an object, from each name to a version or to "optional".
    if isinstance(extensions := info.get("core:extensions"), dict):
        info["core:extensions"] = [
            {"name": name, "version": str(version), "optional": True}
            for name, version in extensions.items()
        ]


def _filled(fields: Fields) -> Fields:
    return {
        key: value
        for key, value in fields.items()
        if value not in (None, "") or not key.startswith("core:")
    }


def _apply_sdrangel_fields(capture: Capture, metadata: Fields) -> None:
    stored, bits = capture.sample_type, metadata["global"].get("sdrangel:rx_bits")
    if stored.kind == "i" and bits in range(8, stored.bits):
        capture.scale = 2.0 ** (1 - bits)
    rates = [
        rate
        for item in metadata["captures"]
        if isinstance(rate := item.get("sdrangel:sample_rate"), int | float) and rate > 0
    ]
    if rates:
        capture.rate = float(rates[0])
    if len(set(rates)) > 1:
        warn(f"{capture.path} changes its rate on the way: all of it is read at {rates[0]:.12g} Hz")


def _not_a_number(text: str) -> None:
    raise ValueError(f"{text} is not a JSON number")


def _refuse_unknown_extensions(path: Path, extensions: list[Fields]) -> None:
    for extension in extensions:
        if not extension["optional"] and extension["name"] not in _EXTENSIONS:
            raise ValueError(
                f"{path} requires the SigMF extension {extension['name']!r}, which is not "
                'supported: if the samples can be read without it, set its "optional" to true'
            )


def _count_from_zero(path: Path, metadata: Fields) -> None:
    """Take off `core:offset`, which numbers the first sample and skips nothing."""
    offset = int(metadata["global"].get("core:offset", 0))
    segments, annotations = metadata["captures"], metadata["annotations"]
    segments_offset = annotations_offset = offset
    # Indices are absolute. But the specification also counts segments from the start of the file,
    # and a writer who does so may count annotations from there too.
    if segments and segments[0][START] < offset:
        segments_offset = 0
        if annotations:
            annotations_offset = 0 if annotations[0][START] < offset else offset
            warn(
                f"{path} has segments that start before its core:offset, so its indices are "
                f"ambiguous: annotation index {annotations_offset} is taken as its first sample"
            )
    for items, first in ((segments, segments_offset), (annotations, annotations_offset)):
        for item in items:
            item[START] = int(item[START]) - first
    # A recording that is split over several files may repeat all its annotations in each.
    metadata["annotations"] = [a for a in annotations if a[START] + max(a.get(COUNT, 1), 1) > 0]
    for item in metadata["annotations"]:
        if item[START] < 0:
            item[START], item[COUNT] = 0, item[START] + item[COUNT]
    if early := len(annotations) - len(metadata["annotations"]):
        warn(f"left out {early} annotation(s) that end before the core:offset of {path}")


def _sample_spans(segments: list[Fields], frame_bytes: int, data: range) -> list[range]:
    spans = []
    start = skipped = 0
    for segment in segments:
        if header := int(segment.get("core:header_bytes", 0)):
            stop = segment[START] * frame_bytes + skipped
            spans.append(data[start:stop])
            start, skipped = stop + header, skipped + header
    return [*spans, data[start:]]


def _warn_if_damaged(capture: Capture, data: range) -> None:
    items = capture.metadata["captures"] + capture.metadata["annotations"]
    described = max((item[START] + item.get(COUNT, 0) for item in items), default=0)

    def report(fault: str) -> None:
        warn(f"{capture.path} {fault}: using the {capture.frames} it has")

    def verify() -> None:
        if checksum.lower() != _sha512(capture.path, data):
            report("is truncated or altered, as its checksum does not match")

    if described > (capture.frames or 0):
        report(f"is truncated, as its metadata describes {described} samples")
    elif checksum := capture.metadata["global"].get("core:sha512"):
        capture.verify = verify


def _sha512(path: Path, span: range) -> str:
    digest = hashlib.sha512()
    for block in _blocks(path, span):
        digest.update(block)
    return digest.hexdigest()


def _blocks(path: Path, span: range) -> Iterator[bytes]:
    with path.open("rb") as file:
        file.seek(span.start)
        for start in span[:: 1 << 20]:
            yield file.read(min(1 << 20, span.stop - start))
