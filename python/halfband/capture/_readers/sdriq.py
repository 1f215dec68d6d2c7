"""SDRangel's .sdriq recordings."""

from __future__ import annotations

import struct
from fractions import Fraction
from pathlib import Path

from ..._errors import SettingError, arg
from .._description import Capture, segment
from .._sample_type import SampleType
from .raw import read_raw

_HEADER = struct.Struct("<IQQI8x")


def read_sdriq(path: Path) -> Capture:
    """The header's checksum has been checked, since that is how the format is recognised."""
    with path.open("rb") as file:
        rate, frequency, start, bits = _HEADER.unpack(file.read(_HEADER.size))
    capture = _samples(path, SampleType("i", 16 if bits == 16 else 32, is_complex=True))
    capture.scale = 2.0 ** (1 - bits)
    capture.rate = rate or None
    # Older versions count seconds, and newer ones milliseconds.
    seconds = Fraction(start, 1000 if start > 1e11 else 1)
    capture.metadata = {"captures": [segment(0, frequency, seconds)]}
    return capture


def read_damaged_sdriq(path: Path, sample_type: SampleType | None) -> Capture:
    if sample_type is None:
        raise SettingError(
            "rate",
            None,
            f"{path} has a damaged header: give {arg('rate')}, and {arg('format', 'cs16')} for "
            "16-bit samples "
            f"or {arg('format', 'cs32')} {arg('bits', '24')} for 24-bit ones",
        )
    return _samples(path, sample_type)


def _samples(path: Path, sample_type: SampleType) -> Capture:
    span = range(_HEADER.size, path.stat().st_size)
    return read_raw(path, sample_type, spans=lambda: [span])
