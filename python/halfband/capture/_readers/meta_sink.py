"""Recordings of GNU Radio's File Meta Sink, with their headers inline or in a .hdr file.

GNU Radio's own parser exits on a bad header, and its deserializer allocates whatever a damaged
length asks for. The few numbers that matter are looked up by their keys instead.
"""

from __future__ import annotations

import math
import struct
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from pathlib import Path
from typing import Any

from .._description import Capture, Fields, segment, warn
from .._sample_type import SampleType
from .raw import read_raw
from .signatures import header_kind

_FIXED_BYTES = 149
_MOST_EXTRA_BYTES = 1 << 20
_TYPES = {0: "i8", 1: "i16", 2: "i32", 3: "i32", 5: "f32", 6: "f64"}
# What follows the tag of a serialized number, or of a time.
_LAYOUTS = {3: ">i", 4: ">d", 11: ">Q", 13: ">q", 12: ">5xQxd"}


@dataclass(frozen=True)
class _Header:
    sample_type: SampleType
    channels: int
    rate: float
    seconds: Fraction
    frequency: float | None
    length: int
    data: range


def read_meta_sink(path: Path, headers: Path, *, unsigned: bool) -> Capture:
    """`headers` is `path` itself if they are inline. They cannot say that bytes are `unsigned`."""
    first = next((header for header in _headers(path, headers) if header.data), None)
    if first is None:
        raise ValueError(f"{path} holds no samples")
    segments = _segments(path, headers, first)
    sample_type = first.sample_type
    if unsigned and sample_type.bits == 8:
        sample_type = replace(sample_type, kind="u")

    def spans() -> Iterator[range]:
        return (header.data for header in _headers(path, headers))

    capture = read_raw(path, sample_type, first.channels, spans if headers == path else None)
    capture.rate = first.rate
    capture.files.append(headers)
    capture.metadata = {"captures": segments}
    return capture


def _segments(path: Path, headers: Path, first: _Header) -> list[Fields]:
    """Return a SigMF segment for each retuning and each gap, and warn of what cannot be kept."""
    segments: list[Fields] = []
    faults = set()
    period = 1 / Fraction(first.rate)
    frames, frequency, now = 0, None, first.seconds
    # The sink moves its clock on after a full segment, but not after one that a tag cut short.
    unremarkable: list[Fraction] = []
    for header in filter(lambda header: header.data, _headers(path, headers)):
        if (header.sample_type, header.channels) != (first.sample_type, first.channels):
            raise ValueError(f"{path} changes its sample type, so it is damaged: record it again")
        if header.rate != first.rate:
            faults.add(f"changes its rate, but all of it is taken to be at {first.rate:.12g} Hz")
        if len(header.data) != header.length:
            faults.add("is truncated or was not closed: using the samples that it has")
        jumps = all(abs(header.seconds - time) > period / 2 for time in unremarkable)
        if jumps or header.frequency not in (None, frequency):
            frequency = frequency if header.frequency is None else header.frequency
            now = header.seconds if jumps else now
            segments.append(segment(frames, frequency, now))
        count = len(header.data) // first.sample_type.group_bytes(first.channels)
        frames, now = frames + count, now + count * period
        unremarkable = [header.seconds, header.seconds + count / Fraction(header.rate)]
    for fault in sorted(faults):
        warn(f"{path} {fault}")
    return segments


def _headers(path: Path, headers: Path) -> Iterator[_Header]:
    end, position, start = path.stat().st_size, 0, 0
    with headers.open("rb") as file:
        while len(fixed := file.read(_FIXED_BYTES)) == _FIXED_BYTES:
            try:
                (size,), (length,) = _value(fixed, "strt", 11), _value(fixed, "bytes", 11)
                if not 0 <= size - _FIXED_BYTES <= _MOST_EXTRA_BYTES:
                    raise ValueError
                header = _parsed(fixed, file.read(size - _FIXED_BYTES), length)
            except (ValueError, KeyError, OverflowError, struct.error):
                raise ValueError(
                    f"{headers} has a damaged File Meta Sink header at byte {position}: "
                    "cut the file there to read what comes before"
                ) from None
            position += size
            start = position if headers == path else start
            # A recorder that was killed leaves 0 as the length of its last segment.
            if not length and not header_kind(file.read(_FIXED_BYTES)):
                length = max(end - start, 0)
            stop = min(start + length, end)
            yield replace(header, data=range(min(start, stop), stop))
            start = stop
            position = max(stop, position) if headers == path else position
            file.seek(position)


def _parsed(fixed: bytes, extras: bytes, length: int) -> _Header:
    (code,), (item_bytes,) = _value(fixed, "type", 3), _value(fixed, "size", 3)
    sample_type = SampleType.named(_TYPES[code], usually_complex=_key("cplx") + b"\0" in fixed)
    # An item may be a vector, or half of an interleaved pair.
    channels, rest = divmod(item_bytes, sample_type.group_bytes(1))
    if item_bytes <= 0 or (rest and item_bytes != sample_type.bits // 8):
        raise ValueError
    (rate,), (whole, fraction) = _value(fixed, "rx_rate", 4), _value(fixed, "rx_time", 12)
    if not 0 < rate < math.inf:
        raise ValueError
    try:
        (frequency,) = _value(extras, "rx_freq", 3, 4, 11, 13)
    except ValueError:
        frequency = None
    seconds = whole + Fraction(fraction)
    return _Header(sample_type, max(channels, 1), rate, seconds, frequency, length, range(0))


def _key(name: str) -> bytes:
    return b"\x02" + len(name).to_bytes(2, "big") + name.encode()


def _value(dictionary: bytes, name: str, *tags: int) -> tuple[Any, ...]:
    _, _, rest = dictionary.partition(_key(name))
    if not rest or rest[0] not in tags:
        raise ValueError
    return struct.unpack_from(_LAYOUTS[rest[0]], rest, 1)
