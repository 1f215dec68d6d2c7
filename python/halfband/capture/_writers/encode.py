"""From float samples to the stored type, rounded and saturated."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ... import design, kernel
from .._sample_type import SampleType

_FEW_STEPS = 2


def peak_of(samples: NDArray[Any]) -> float:
    """Of I and Q each, since that is what clips."""
    sizes = np.abs(samples.view(np.float32))
    return float(sizes.max(initial=0, where=np.isfinite(sizes)))


class Encoder:
    def __init__(self, sample_type: SampleType) -> None:
        self._type, self._clipped, self._kernel = sample_type, 0, None
        self._peak, self._quiet = (
            0.0,
            0 if sample_type.kind == "f" else _FEW_STEPS * sample_type.scale,
        )
        if sample_type.kind != "f" and (name := sample_type.kernel_format):
            self._kernel = kernel.upconverter(design.resampler(1, 1), format=name)

    @property
    def clipped(self) -> int:
        """The samples that were saturated so far."""
        return self._kernel.clipped() if self._kernel else self._clipped

    @property
    def is_too_quiet(self) -> bool:
        """Whether there was a signal, but it never reached more than a few steps."""
        return 0 < self._peak < self._quiet

    def encode(self, samples: NDArray[Any]) -> NDArray[Any]:
        if self._peak < self._quiet:
            self._peak = max(self._peak, peak_of(samples))
        if self._kernel:
            return self._type.pack(self._kernel.process(samples))
        values = samples.view(np.float32).reshape(-1, self._type.width)
        if self._type.kind == "f":
            return self._type.pack(values)
        half = 1 / self._type.scale
        wanted = np.rint(values.astype(np.float64) * half)
        held = np.clip(np.nan_to_num(wanted), -half, half - 1)
        self._clipped += np.count_nonzero((held != wanted).any(axis=1))
        return self._type.pack(held + self._type.offset)
