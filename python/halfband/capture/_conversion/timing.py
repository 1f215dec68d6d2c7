"""Which part of a capture is converted, when that was, and how its frequency moved meanwhile."""

from __future__ import annotations

import re
from datetime import datetime, timezone
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._arguments import number
from ..._errors import SettingError, arg, refusal
from .._description import START, TIME, WHOLE, Capture, Fields, time_after, warn
from .._metadata import seconds_of

_CLOCK = re.compile(
    r"(?:(?:(\d{1,9}):)?(\d{1,9}):)?((?:\d{1,18}\.?\d{0,18}|\.\d{1,18})(?:[eE][-+]?\d\d?)?)"
)
_SAMPLES = re.compile(r"(\d{1,18})s")
# Times in a track from here on are Unix times.
_FIRST_UNIX_TIME = 1e8


class Track(NamedTuple):
    """The arguments of ``set_track``."""

    times: NDArray[np.float64]
    shifts: NDArray[np.float64]
    start: float


def missing_rate(capture: Capture) -> SettingError:
    problem = f"{capture.name} does not say its sample rate: give {arg('rate')}"
    return SettingError("rate", None, problem)


def chosen_part(capture: Capture, start: Any, duration: Any) -> tuple[int, int]:
    """Return the first sample, and the most that are wanted."""
    first = 0 if start is None else _samples("start", start, capture)
    count = WHOLE.stop if duration is None else _samples("duration", duration, capture)
    if not count:
        raise refusal("duration", duration, "must cover one sample at least", None)
    if capture.frames is not None:
        length = (
            f"{capture.frames / capture.rate:.6g} s"
            if capture.rate
            else f"{capture.frames} samples"
        )
        if first >= capture.frames:
            raise refusal(
                "start", start, f"must lie within {capture.name}, which has {length}", None
            )
        if duration is not None and first + count > capture.frames + 1:
            warn(f"{capture.name} ends after {length}, before the {arg('duration')} is over")
    return first, count


def _samples(name: str, given: Any, capture: Capture) -> int:
    if not isinstance(given, str):
        seconds = Fraction(number(name, given))
    elif match := _SAMPLES.fullmatch(given.strip()):
        return int(match[1])
    elif match := _CLOCK.fullmatch(given.strip()):
        seconds = 3600 * int(match[1] or 0) + 60 * int(match[2] or 0) + Fraction(match[3])
    else:
        seconds = Fraction(-1)
    if seconds < 0:
        raise refusal(name, given, "must be a time such as 1.5 or 2:30, or samples such as 48000s")
    if not capture.rate:
        raise missing_rate(capture)
    return min(round(seconds * Fraction(capture.rate)), WHOLE.stop)


def given_time(time: Any) -> str | None:
    """Return it as SigMF has it."""
    if time is None:
        return None
    if isinstance(time, datetime):
        time = time.replace(tzinfo=time.tzinfo or timezone.utc).isoformat()
    if not isinstance(time, str):
        time = repr(number("time", time))
    seconds = Fraction(time) if re.fullmatch(r"\d{1,11}(\.\d{0,18})?", time) else seconds_of(time)
    if seconds is None or not 0 <= seconds < 1e11:
        raise refusal("time", time, "must be a Unix time, or one such as 2024-02-29T12:34:56Z")
    return time_after(datetime(1970, 1, 1), seconds) + "Z"


def track_for(path: Any, part: Capture, metadata: Fields, first: int, rate: float) -> Track:
    """`metadata` is that of the part, which starts at sample `first` of the file."""
    from ... import tapfile  # Slow to import.

    times, shifts = tapfile.read_track(path)
    start = first / rate
    if times[0] > _FIRST_UNIX_TIME:
        opening = metadata["captures"][0]
        if (seconds := seconds_of(opening.get(TIME, ""))) is None:
            problem = (
                f"{path} has Unix times, but {part.name} does not say when it starts: give "
                f"{arg('time')}"
            )
            raise SettingError("time", None, problem)
        # From the track's first point, which keeps the digits of a Unix time.
        start = float(seconds - Fraction(times[0]) - opening[START] / Fraction(rate))
        times = times - times[0]
    end = np.inf if part.frames is None else start + (part.frames - 1) / rate
    span = f"runs from {times[0] - start:.6g} s to {times[-1] - start:.6g} s of the samples"
    if times[-1] < start or times[0] > end:
        problem = (
            f"the track in {path} misses {part.name}: it {span}; check its times, and {arg('time')}"
        )
        raise SettingError("doppler", path, problem)
    if times[0] > start + 1 / rate or times[-1] < end < np.inf:
        warn(f"the track in {path} covers only a part: it {span}, and is held beyond that")
    return Track(times, shifts, start)
