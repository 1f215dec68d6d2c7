"""A finished design, with what is needed to measure it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from ... import analysis, fixed

Stage = NDArray[Any] | fixed.FixedTaps


@dataclass(frozen=True)
class Result:
    title: str
    family: Literal["halfband", "cascade", "hilbert", "differentiator", "phase shifter"]
    stages: list[Stage]
    fs: float
    # The passband of a low-pass or the lower edge of a Hilbert transformer, in the units of fs.
    band: float | None = None
    attenuation_db: float | None = None
    # The amplitude that a unit tone has after complex taps.
    amplitude: float = 1.0
    unrounded: Result | None = None
    proven_best: bool | None = None

    @property
    def taps(self) -> list[NDArray[Any]]:
        return [np.asarray(stage) for stage in self.stages]

    @property
    def center_gain(self) -> float:
        stage = self.stages[0]
        return stage.center_gain if isinstance(stage, fixed.FixedHilbert) else self.amplitude

    def reached_db(self) -> float:
        """Return the worst stop-band, alias or image attenuation over the band."""
        assert self.band is not None
        if self.family == "cascade":
            return analysis.alias_attenuation(self.taps, self.band, self.fs)
        if self.family == "halfband":
            return analysis.stopband_attenuation(self.taps[0], self.band, self.fs)
        return analysis.worst_image_attenuation(self.taps[0], self.band, self.center_gain, self.fs)

    def with_band(self, level_db: float) -> Result:
        """Return this design with a band: the one it has, or the widest that holds `level_db`."""
        if self.band is not None:
            return self
        if self.family == "halfband":
            width = analysis.passband_edge(self.taps[0], level_db)
        else:
            width = analysis.image_bandwidth(self.taps[0], level_db, self.center_gain) / 2
        if width == 0:
            return self
        # A hair inside, so that the band's own edge does not miss the level by a rounding error.
        width *= 1 - 1e-9
        return replace(self, band=self.fs * (width if self.family == "halfband" else 0.25 - width))

    def rounded(self, fraction_bits: int) -> Result:
        stages: list[Stage] = [
            stage if isinstance(stage, fixed.FixedTaps) else fixed.quantize(stage, fraction_bits)
            for stage in self.stages
        ]
        title = f"{self.title}, rounded to {fraction_bits} fraction bits"
        return replace(self, title=title, stages=stages, unrounded=self)
