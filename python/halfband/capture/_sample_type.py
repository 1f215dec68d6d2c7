"""How samples are stored, and the names that people give those types."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

_PACKED = "ru12_packed"
_KINDS = {"s": "i", "i": "i", "int": "i", "u": "u", "uint": "u", "f": "f", "float": "f"}
_WIDTHS = {"i": (8, 16, 24, 32), "u": (8, 16, 32), "f": (32, 64)}
_NAME = re.compile(rf"([rc]?)({'|'.join(_KINDS)})(\d\d?)(?:_?([lb])e)?")
_OTHER_NAMES = {
    **{"sc8": "ci8", "sc16": "ci16", "uc8": "cu8", "fc32": "cf32", "fc64": "cf64"},
    **{"complex64": "cf32", "complex128": "cf64", "float": "f32", "short": "i16"},
    **{"pcm8": "u8", "pcm16": "i16", "pcm24": "i24", "pcm32": "i32"},
}
_KERNEL_FORMATS = ("cf32", "ci16", "ci8", "cu8", "rf32", "ri16", "ru16", "ri8", "ru8")


@dataclass(frozen=True)
class SampleType:
    kind: str  # "i", "u" or "f", as in NumPy.
    bits: int
    is_complex: bool = False
    order: str = "<"

    @classmethod
    def named(cls, name: str, *, usually_complex: bool = False) -> SampleType:
        """`usually_complex` settles a name that does not say, such as int16."""
        word = name.lower()
        if word == _PACKED:
            return cls("u", 12)
        match = _NAME.fullmatch(_OTHER_NAMES.get(word, word))
        if not match or int(match[3]) not in _WIDTHS[_KINDS[match[2]]]:
            raise ValueError(
                f"{name!r} is not a sample type: use a name such as cu8, cs8, cs16 or cf32 for IQ, "
                f"or ri16_le, rf32_le or {_PACKED} for real samples"
            )
        is_complex = match[1] == "c" if match[1] else usually_complex
        order = ">" if match[4] == "b" and match[3] != "8" else "<"
        return cls(_KINDS[match[2]], int(match[3]), is_complex, order)

    def __str__(self) -> str:
        """The name in SigMF, if it has this type."""
        ending = {8: "", 12: "_packed"}.get(self.bits, "_le" if self.order == "<" else "_be")
        return self._stem + ending

    @property
    def _stem(self) -> str:
        return f"{'c' if self.is_complex else 'r'}{self.kind}{self.bits}"

    @property
    def kernel_format(self) -> str | None:
        """Its name to the converters, if they take it as `unpack` gives it."""
        stem = replace(self, bits=16)._stem if self.bits == 12 else self._stem
        return stem if stem in _KERNEL_FORMATS else None

    @property
    def width(self) -> int:
        """The values in a sample."""
        return 2 if self.is_complex else 1

    @property
    def scale(self) -> float:
        """What makes full scale 1."""
        return 1.0 if self.kind == "f" else 2.0 ** (1 - self.bits)

    @property
    def offset(self) -> float:
        return 2.0 ** (self.bits - 1) if self.kind == "u" else 0.0

    @property
    def group_frames(self) -> int:
        """The fewest frames that can be read by themselves."""
        return 8 if self.bits == 12 else 1

    def group_bytes(self, channels: int) -> int:
        return self.group_frames * channels * self.width * self.bits // 8

    def unpack(self, data: NDArray[np.uint8]) -> NDArray[Any]:
        """Return the stored numbers in this machine's order, with no copy where possible."""
        if self.bits == 12:
            # Airspy's packing reads as one big-endian string once each word is turned round.
            triples = data.view("<u4").astype(">u4").view(np.uint8).reshape(-1, 3)
            first, shared, last = triples.T.astype(np.uint16)
            return np.stack([first << 4 | shared >> 4, (shared & 15) << 8 | last], axis=1).ravel()
        if self.bits == 24:
            words = np.zeros((data.size // 3, 4), np.uint8)
            words[:, slice(1, 4) if self.order == "<" else slice(3)] = data.reshape(-1, 3)
            return words.view(f"{self.order}i4").ravel() >> 8
        code = f"{self.kind}{self.bits // 8}"
        return data.view(self.order + code).astype(code, copy=False)

    def pack(self, values: NDArray[Any]) -> NDArray[Any]:
        """The inverse of `unpack`, for types of whole bytes."""
        if self.bits == 24:
            words = values.astype(f"{self.order}i4").reshape(-1, 1).view(np.uint8)
            return np.ascontiguousarray(words[:, :3] if self.order == "<" else words[:, 1:])
        return np.ascontiguousarray(values, f"{self.order}{self.kind}{self.bits // 8}")
