"""What a conversion is asked to do."""

from __future__ import annotations

import os
from dataclasses import dataclass
from typing import NoReturn

from ..._arguments import number, positive, whole
from ..._errors import SettingError, arg, refusal
from .._input import InputOptions

USUAL_BANDWIDTH = 0.96
REAL_MODES = ("real", "usb", "lsb")
MODES = ("iq", "analytic", *REAL_MODES)
_MOST_FACTOR = 2**20
_EXCLUSIVE = [("out_rate", "decimate"), ("passband", "bandwidth")]


@dataclass(frozen=True)
class Options(InputOptions):
    """Each has the name of the command's option."""

    mode: str = "iq"
    tune: float | None = None
    out_rate: float | None = None
    decimate: int | None = None
    out_format: str | None = None
    invert: bool = False
    correct_iq: bool = False
    aligned: bool = False
    frequency: float | None = None
    attenuation: float = 80.0
    bandwidth: float | None = None
    passband: float | None = None
    stopband: float | None = None
    iir: bool = False
    taps: str | os.PathLike[str] | None = None
    column: str | int | None = None
    decimal: str | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.mode not in MODES:
            raise refusal("mode", self.mode, f"must be one of {', '.join(MODES)}", "iq")
        self._check(number, "tune", "frequency", "attenuation", "bandwidth", "passband", "stopband")
        self._check(positive, "out_rate")
        self._check(whole, "decimate")
        if self.decimate is not None and not 1 <= self.decimate <= _MOST_FACTOR:
            nearest = min(abs(self.decimate) or 1, _MOST_FACTOR)
            raise refusal("decimate", self.decimate, f"must be from 1 to {_MOST_FACTOR}", nearest)
        if self.bandwidth is not None and not 0 < self.bandwidth < 1:
            nearest_share = abs(self.bandwidth) if 0 < abs(self.bandwidth) < 1 else USUAL_BANDWIDTH
            raise refusal("bandwidth", self.bandwidth, "must be between 0 and 1", nearest_share)
        for one, other in _EXCLUSIVE:
            if getattr(self, one) is not None and getattr(self, other) is not None:
                self._refuse_both(one, other, "says the same as")
        for name in ("column", "decimal"):
            if not self.taps and getattr(self, name) is not None:
                problem = f"{arg(name)} describes a tap file, which {arg('taps')} gives"
                raise SettingError(name, getattr(self, name), problem, [{name: None}])
        if self.iir and self.aligned:
            self._refuse_both("aligned", "iir", "cannot take out the uneven delay of")
        if self.iir and self.taps:
            self._refuse_both("taps", "iir", "gives an FIR filter, which would be replaced by")

    def _refuse_both(self, one: str, other: str, conflict: str) -> NoReturn:
        cures = [{name: getattr(Options, name)} for name in (one, other)]
        raise SettingError(one, getattr(self, one), f"{arg(one)} {conflict} {arg(other)}", cures)
