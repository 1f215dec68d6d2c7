"""Make a MAT-file safe for SciPy, whose reader trusts every size and type code in it."""

from __future__ import annotations

import struct
import zlib
from collections.abc import Iterator

from .._text import MAX_BYTES

# The codes are those of MathWorks' "MAT-File Format", level 5.
_HEADER_BYTES = 128
_MATRIX, _COMPRESSED = 14, 15
_NUMBER_TYPES = {1, 2, 3, 4, 5, 6, 7, 9, 12, 13}
_NUMBER_CLASSES = range(6, 16)
_COMPLEX_FLAG = 0x800
_MAX_ELEMENTS = 1000
_DAMAGED = "this .mat file is damaged or cut short; save it again"


def numeric_variables(data: bytes) -> bytes:
    """Return the file unpacked, with only its plain arrays of numbers."""
    order = "<" if data[126:128] == b"IM" else ">"
    if struct.unpack_from(f"{order}H", data, 124)[0] != 0x100:
        raise ValueError("this .mat file is of version 7.3; save it with the option -v7")
    kept, room = [data[:_HEADER_BYTES]], MAX_BYTES
    for code, body in _elements(data[_HEADER_BYTES:], order):
        if code == _COMPRESSED:
            unpacked = _unpacked(body, room)
            room -= len(unpacked)
            code, body = next(_elements(unpacked, order), (0, b""))
        if code != _MATRIX:
            raise ValueError(_DAMAGED)
        if _holds_numbers(body, order):
            kept += [struct.pack(f"{order}II", code, len(body)), body]
    return b"".join(kept)


def _unpacked(packed: bytes, room: int) -> bytes:
    stream = zlib.decompressobj()
    try:
        data = stream.decompress(packed, room + 1)
    except zlib.error:
        raise ValueError(_DAMAGED) from None
    if len(data) > room:
        raise ValueError(
            f"this .mat file unpacks to over {MAX_BYTES >> 20} MiB; save only the taps"
        )
    if not stream.eof:
        raise ValueError(_DAMAGED)
    return data


def _holds_numbers(matrix: bytes, order: str) -> bool:
    if len(matrix) < 16 or struct.unpack_from(f"{order}II", matrix) != (6, 8):
        raise ValueError(_DAMAGED)
    (flags,) = struct.unpack_from(f"{order}I", matrix, 8)
    if flags & 0xFF not in _NUMBER_CLASSES:
        return False
    # Flags, dimensions and name come before the real and the imaginary part.
    parts = [code for code, _ in _elements(matrix, order)][3:]
    if len(parts) != 1 + bool(flags & _COMPLEX_FLAG) or not _NUMBER_TYPES.issuperset(parts):
        raise ValueError(_DAMAGED)
    return True


def _elements(data: bytes, order: str) -> Iterator[tuple[int, bytes]]:
    position = 0
    for _ in range(_MAX_ELEMENTS + 1):
        if position >= len(data):
            return
        code, size = struct.unpack(f"{order}II", data[position : position + 8].ljust(8, b"\xff"))
        start = position + 8
        position = start + size + (0 if code == _COMPRESSED else -size % 8)
        if code >> 16:  # Up to four bytes share the tag.
            code, size, start, position = code & 0xFFFF, code >> 16, start - 4, start
        if start + size > min(position, len(data)):
            raise ValueError(_DAMAGED)
        yield code, data[start : start + size]
    raise ValueError(f"this .mat file has over {_MAX_ELEMENTS} variables; save only the taps")
