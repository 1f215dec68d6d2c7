"""Carry SigMF metadata through a conversion, by the rules that the blocks apply to tags."""

from __future__ import annotations

import math
import re
from bisect import bisect_right
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from fractions import Fraction

from ._description import COUNT, FREQUENCY, START, TIME, Fields, time_after, warn

_GEOMETRY = "spatial:element_geometry"
_EDGES = ("core:freq_lower_edge", "core:freq_upper_edge")
# These describe the bytes of the input, or name it.
_NOT_CARRIED = {
    f"core:{name}"
    for name in (
        *("collection", "data_doi", "dataset", "header_bytes", "meta_doi", "metadata_only"),
        *("num_channels", "offset", "sha512", "trailing_bytes", "version"),
    )
}
_SDRANGEL_LAYOUT = {"core:length", "sdrangel:rx_bits", "sdrangel:sample_rate", "sdrangel:tsms"}
TIME_PATTERN = re.compile(r"(\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d)(\.\d+)?(Z|[-+]\d\d:?\d\d|)")


@dataclass(frozen=True)
class Conversion:
    input_rate: float
    ratio: Fraction  # Outputs for each input.
    delay: float  # In input samples.
    # The frequencies below are those of the input, after it has been mirrored if that was asked.
    centre: float  # What moves to 0 Hz.
    band: tuple[float, float]  # What the output has room for.
    side: int  # -1 if it is mirrored, or of a real input if the negative frequencies are kept.
    from_real: bool

    @property
    def rate(self) -> float:
        return float(Fraction(self.input_rate) * self.ratio)

    def index(self, sample: int) -> int:
        return math.floor((sample + Fraction(self.delay)) * self.ratio + Fraction(1, 2))


def of_one_channel(source: Fields, channel: int) -> Fields:
    """Return the metadata with its array of antennas narrowed to the one in `channel`."""
    info = source.get("global", {})
    if not isinstance(first := info.get("spatial:channel_index"), int):
        return source

    def narrowed(segment: Fields) -> Fields:
        # A geometry lists either the whole array, which stays true, or the channels of this file.
        points = segment.get(_GEOMETRY)
        if not isinstance(points, list) or len(points) == info.get("spatial:num_elements"):
            return segment
        return {**segment, _GEOMETRY: points[channel : channel + 1]}

    return {
        **source,
        "global": {**info, "spatial:channel_index": first + channel},
        "captures": [narrowed(segment) for segment in source["captures"]],
    }


def converted_metadata(source: Fields, conversion: Conversion, frames: int) -> Fields:
    """Return the metadata of the `frames` output samples."""
    segments = source.get("captures") or [{START: 0}]
    # Segments closer than one output sample fall together, and the last one holds.
    moved = {item[START]: item for item in (_segment(item, conversion) for item in segments)}
    annotations = [
        _annotation(item, segment_at(segments, item[START]).get(FREQUENCY, 0), conversion, frames)
        for item in source.get("annotations", [])
    ]
    kept = [item for item in annotations if item[START] < frames]
    if len(kept) < len(annotations):
        warn(f"left out {len(annotations) - len(kept)} annotation(s) past the end of the output")
    return {
        "global": {**_carried(source.get("global", {})), "core:sample_rate": conversion.rate},
        "captures": [item for start, item in moved.items() if start < frames],
        "annotations": kept,
    }


def _carried(fields: Fields) -> Fields:
    return {
        key: value
        for key, value in fields.items()
        if key not in _NOT_CARRIED and key not in _SDRANGEL_LAYOUT
    }


def _segment(source: Fields, conversion: Conversion) -> Fields:
    segment = _carried(source)
    # The first segment must cover the filter's start-up too, so its time moves instead.
    segment[START] = conversion.index(source[START]) if source[START] else 0
    if FREQUENCY in source or conversion.centre:
        segment[FREQUENCY] = source.get(FREQUENCY, 0) + conversion.centre
    if "core:global_index" in source:
        lost = int(source["core:global_index"]) - source[START]
        segment["core:global_index"] = max(segment[START] + round(lost * conversion.ratio), 0)
    if TIME in source:
        late = float(segment[START] / conversion.ratio - source[START]) - conversion.delay
        segment[TIME] = _later(source[TIME], late / conversion.input_rate)
    return segment


def _later(time: str, seconds: float | Fraction) -> str:
    with suppress(ValueError, OverflowError):
        if match := TIME_PATTERN.fullmatch(time):
            shift = Fraction(match[2] or 0) + Fraction(seconds)
            return time_after(datetime.fromisoformat(match[1]), shift) + match[3]
    warn(f"the time {time!r} is not corrected for the filter's delay")
    return time


def seconds_of(time: str) -> Fraction | None:
    """Return an ISO 8601 time as a Unix time. With no zone it is taken as UTC."""
    if not (match := TIME_PATTERN.fullmatch(time)):
        return None
    whole, fraction, zone = match.groups()
    zone = "+00:00" if zone in ("", "Z") else f"{zone[:3]}:{zone[-2:]}"
    try:
        return int(datetime.fromisoformat(whole + zone).timestamp()) + Fraction(fraction or 0)
    except (ValueError, OverflowError):
        return None


def segment_at(segments: list[Fields], sample: int) -> Fields:
    return segments[max(bisect_right(segments, sample, key=lambda item: item[START]) - 1, 0)]


def of_a_part(source: Fields, first: int, count: int, rate: float) -> Fields:
    """Return the metadata of `count` samples from `first` on."""
    segments = source["captures"]
    opening = dict(segment_at(segments, first))
    if (passed := first - opening[START]) > 0:
        opening[START] = first
        if TIME in opening:
            opening[TIME] = _later(opening[TIME], Fraction(passed) / Fraction(rate))
        if "core:global_index" in opening:
            opening["core:global_index"] += passed
    later = [item for item in segments if opening[START] < item[START] < first + count]
    annotations = []
    for item in source.get("annotations", []):
        start, end = (
            max(item[START], first),
            min(item[START] + max(item.get(COUNT, 1), 1), first + count),
        )
        if start < end:
            annotations.append(
                item | {START: start - first} | ({COUNT: end - start} if item.get(COUNT) else {})
            )
    moved = [item | {START: item[START] - first} for item in (opening, *later)]
    return {**source, "captures": moved, "annotations": annotations}


def _annotation(source: Fields, frequency: float, conversion: Conversion, frames: int) -> Fields:
    annotation = {**source, START: conversion.index(source[START])}
    if COUNT in source:
        end = conversion.index(source[START] + int(source[COUNT]))
        length = max(end - annotation[START], min(int(source[COUNT]), 1))
        annotation[COUNT] = min(length, frames - annotation[START])
    if all(edge in source for edge in _EDGES):
        offsets = [source[edge] - frequency for edge in _EDGES]
        band = _band_in_output(min(offsets), max(offsets), conversion)
        annotation.update(zip(_EDGES, (frequency + edge for edge in band), strict=True))
    return annotation


def _band_in_output(low: float, high: float, conversion: Conversion) -> list[float]:
    if conversion.from_real:
        # A real signal has each feature on both sides of 0 Hz, and one side is kept.
        low, high = 0 if low < 0 < high else min(abs(low), abs(high)), max(abs(low), abs(high))
    band = sorted(conversion.side * edge for edge in (low, high))
    inside = [max(band[0], conversion.band[0]), min(band[1], conversion.band[1])]
    return inside if inside[0] <= inside[1] else band
