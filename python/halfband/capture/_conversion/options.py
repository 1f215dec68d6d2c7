"""What a conversion is asked to do."""

from __future__ import annotations

import os
from dataclasses import dataclass
from datetime import datetime
from itertools import islice
from typing import Any, NoReturn

import numpy as np

from ..._arguments import number, positive, whole, within
from ..._errors import SettingError, arg, refusal
from .._input import InputOptions

USUAL_BANDWIDTH = 0.96
REAL_MODES = ("real", "usb", "lsb")
MODES = ("iq", "analytic", *REAL_MODES, "resample")
_USUAL_DB, _RESAMPLING_DB = 80.0, 120.0
_MOST_CHANNELS = 4096
_NOT_FOR_RESAMPLING = ("tune", "rf", "band", "doppler", "taps", "invert", "correct_iq")
_MOST_FACTOR = 2**20
_EXCLUSIVE = [
    ("out_rate", "decimate"),
    ("passband", "bandwidth"),
    ("band", "passband"),
    ("band", "stopband"),
    ("band", "bandwidth"),
]


def _number_or_several(name: str, value: Any) -> Any:
    if isinstance(value, str) or not np.iterable(value):
        return number(name, value)
    several = tuple(number(name, each) for each in islice(value, _MOST_CHANNELS + 1))
    if not 0 < len(several) <= _MOST_CHANNELS:
        raise SettingError(
            name, len(several), f"{arg(name)} takes from 1 to {_MOST_CHANNELS} frequencies"
        )
    return several


def _decibels_or_auto(name: str, value: Any) -> Any:
    return value if isinstance(value, str) and value == "auto" else within(name, value, -200, 200)


@dataclass(frozen=True)
class Options(InputOptions):
    """Each has the name of the command's option."""

    mode: str = "iq"
    tune: Any = None
    rf: Any = None
    out_rate: float | None = None
    decimate: int | None = None
    out_format: str | None = None
    invert: bool = False
    correct_iq: bool = False
    aligned: bool = False
    frequency: float | None = None
    attenuation: Any = None
    band: Any = None
    start: float | str | None = None
    duration: float | str | None = None
    doppler: str | os.PathLike[str] | None = None
    time: float | str | datetime | None = None
    gain: Any = None
    keep_dc: bool = False
    force: bool = False
    no_clobber: bool = False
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
        if self.attenuation is None:
            vars(self)["attenuation"] = _RESAMPLING_DB if self.mode == "resample" else _USUAL_DB
        self._check(_number_or_several, "tune", "rf")
        self._check(_decibels_or_auto, "gain")
        self._check(number, "frequency", "attenuation", "bandwidth", "passband", "stopband")
        self._check(positive, "out_rate")
        self._check(whole, "decimate")
        if self.decimate is not None and not 1 <= self.decimate <= _MOST_FACTOR:
            nearest = min(abs(self.decimate) or 1, _MOST_FACTOR)
            raise refusal("decimate", self.decimate, f"must be from 1 to {_MOST_FACTOR}", nearest)
        if self.bandwidth is not None and not 0 < self.bandwidth < 1:
            if self.bandwidth >= 2 and self.band is None:
                rule = f"is a share between 0 and 1, and {arg('band')} takes a width in hertz"
                raise refusal("bandwidth", self.bandwidth, rule).suggesting(
                    [{"bandwidth": None, "band": self.bandwidth}, {"bandwidth": USUAL_BANDWIDTH}]
                )
            nearest_share = abs(self.bandwidth) if 0 < abs(self.bandwidth) < 1 else USUAL_BANDWIDTH
            raise refusal("bandwidth", self.bandwidth, "must be between 0 and 1", nearest_share)
        for one, other in _EXCLUSIVE:
            if getattr(self, one) is not None and getattr(self, other) is not None:
                self._refuse_both(one, other, "says the same as")
        for name in ("column", "decimal"):
            if not self.taps and getattr(self, name) is not None:
                problem = f"{arg(name)} describes a tap file, which {arg('taps')} gives"
                raise SettingError(name, getattr(self, name), problem, [{name: None}])
        if self.force and self.no_clobber:
            self._refuse_both("force", "no_clobber", "is the opposite of")
        if self.keep_dc and not self.correct_iq:
            problem = f"{arg('keep_dc')} only changes what {arg('correct_iq')} does"
            raise SettingError("keep_dc", True, problem, [{"keep_dc": False}, {"correct_iq": True}])
        for name in _NOT_FOR_RESAMPLING if self.mode == "resample" else ():
            if (value := getattr(self, name)) is not getattr(Options, name):
                problem = (
                    f"{arg('mode', 'resample')} only changes the rate, and takes no {arg(name)}"
                )
                raise SettingError(name, value, problem, [{name: getattr(Options, name)}])
        if self.iir and self.aligned:
            self._refuse_both("aligned", "iir", "cannot take out the uneven delay of")
        if self.iir and self.taps:
            self._refuse_both("taps", "iir", "gives an FIR filter, which would be replaced by")

    def _refuse_both(self, one: str, other: str, conflict: str) -> NoReturn:
        cures = [{name: getattr(Options, name)} for name in (one, other)]
        raise SettingError(one, getattr(self, one), f"{arg(one)} {conflict} {arg(other)}", cures)
