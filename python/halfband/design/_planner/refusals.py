"""The masks nearest to one that is too steep."""

from __future__ import annotations

import math
from collections.abc import Callable

from ..._arguments import rounded
from ..._errors import Changes, SettingError
from ..._structure import MAX_TAPS
from .routes import Job, is_within_reach

# Of the transition band, since a design can need a tenth more taps than its estimate.
_MARGIN = 1.15
_STEP = 1.03


def too_steep(job: Job, has_own_stopband: bool) -> SettingError:
    low, width = job.high * job.ratio, job.stopband - job.passband

    def with_passband(by: float) -> Job:
        stopband = job.stopband if has_own_stopband else job.stopband + by
        return job._replace(passband=job.passband - by, stopband=stopband)

    def with_stopband(by: float) -> Job:
        return job._replace(stopband=job.stopband + by)

    cures: list[Changes] = []
    if by := _least_change(with_passband, width, job.passband):
        cures.append({"passband": _tidy(job.passband - by, by, math.floor)})
    if by := _least_change(with_stopband, width, low - job.passband - job.stopband):
        cures.append({"stopband": _tidy(job.stopband + by, by, math.ceil)})
    problem = (
        f"{job.attenuation_db:g} dB between {job.passband:.10g} and {job.stopband:.10g} needs a "
        f"stage of over {MAX_TAPS:,} taps"
    )
    if has_own_stopband:
        return SettingError("stopband", job.stopband, problem, cures[::-1])
    return SettingError("passband", job.passband, problem, cures)


def _least_change(changed: Callable[[float], Job], width: float, room: float) -> float | None:
    """Return how far an edge must move, with a margin, if it has that much room."""
    too_little, enough = width / 100, room / _MARGIN**2
    if enough <= too_little or not is_within_reach(changed(enough)):
        return None
    while enough > _STEP * too_little:
        middle = math.sqrt(too_little * enough)
        too_little, enough = (
            (too_little, middle) if is_within_reach(changed(middle)) else (middle, enough)
        )
    wider = changed(enough).stopband - changed(enough).passband
    return enough * (_MARGIN * wider - width) / (wider - width)


def _tidy(edge: float, change: float, rounding: Callable[[float], int]) -> float:
    step = 10 ** math.floor(math.log10(change) - 1)
    return rounded(rounding(edge / step) * step, 15)
