"""One channel, stated as a radio's user would: by its width, or by its two edges."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..._arguments import number, positive, rounded
from ..._errors import Changes, SettingError, arg, refusal
from ..._plan import USUAL_RIPPLE_DB, Plan, Stage
from ..._response.channel import paths_of
from ..._structure import MAX_TAPS, Taps
from ..._suggestions import with_tried_suggestions
from .. import _limits
from .._minimax.lowpass import Mask, shortest_lowpass, windowed_taps
from .._minimum_phase import taps_of_power
from .resampler import checked_rates, checked_ripple, designed, exact_ratio
from .routes import Job
from .stages import RIPPLE_SHARE

_USUAL_TRANSITION = 0.2
_PHASES = ("linear", "minimum")
_MARGINS_DB = (0.3, 1.0, 3.0, 6.0)
# The logarithm of a response has no bound at its zeros, so they get a floor. This is its
# level, as a share of the stop band's.
_FLOOR = 0.25
_BINS_PER_TAP = 64


@with_tried_suggestions
def channel(
    in_rate: float,
    out_rate: float,
    band: float | tuple[float, float],
    *,
    transition: float | None = None,
    attenuation_db: float = 80,
    ripple_db: float = USUAL_RIPPLE_DB,
    phase: str = "linear",
) -> Plan:
    """Return a plan that keeps one channel and removes all else, neighbours and aliases alike.

    Parameters
    ----------
    in_rate, out_rate : float
        Any two positive rates, within a factor of 2²⁰.
    band : float or (float, float)
        The whole width, or the low and the high edge counted from the tuned frequency.
        ``(300, 2700)`` is the upper sideband, and ``(-2700, -300)`` the lower. The tuned frequency
        still moves to 0 Hz, so the real part of the output is the audio.
    transition : float, optional
        How far beyond each edge the stop band starts. By default a fifth of the width, or less
        where the lower rate, or the mirror image of a one-sided band, needs it.
    attenuation_db : float
        In (0, 180]: how far down the stop band and every image are.
    ripple_db : float
        From 0.0001 to 3: how far the gain may stray from 1 in the band.
    phase : {"linear", "minimum"}
        Minimum phase keeps the mask and cuts the delay, which is then that of the band's middle.

    Returns
    -------
    Plan
        For ``downconverter``, ``upconverter``, ``resampler_cc`` and ``channel_bank``.

    Raises
    ------
    SettingError
        If the mask cannot be met. It suggests settings that can.

    Examples
    --------
    >>> plan = channel(2.4e6, 48e3, 12.5e3)
    >>> plan.passband, plan.stopband
    (6250.0, 8750.0)
    """
    rates = checked_rates(in_rate, out_rate)
    low, high = _edges(band, rates)
    if not isinstance(phase, str) or phase not in _PHASES:
        raise refusal("phase", phase, "must be 'linear' or 'minimum'", *_PHASES)
    edge, rate = max(high, -low), min(rates)
    is_plain = low == -high and phase == "linear"
    if transition is None:
        mirror = 2 * max(low, -high)
        width = min(
            _USUAL_TRANSITION * (high - low), rate / 2 - edge, mirror if mirror > 0 else math.inf
        )
    else:
        width = min(
            positive("transition", transition), rate - 2 * edge if is_plain else rate / 2 - edge
        )
    level_db = _limits.attenuation(attenuation_db)
    _limits.warn_past_float32(level_db, stacklevel=2)
    ratio = exact_ratio(*sorted(rates))
    job = Job(
        max(rates),
        ratio,
        edge,
        edge + width,
        level_db,
        rates[1] > rates[0],
        False,
        checked_ripple(ripple_db),
    )
    if plan := designed(job, *rates) if is_plain else _shaped(job, rates, (low + high) / 2, phase):
        return plan
    raise _too_steep(job, (low, high), band, rates)


def _edges(band: Any, rates: tuple[float, float]) -> tuple[float, float]:
    is_pair = (
        isinstance(band, Sequence | np.ndarray) and not isinstance(band, str) and np.ndim(band)
    )
    if not is_pair:
        high = positive("band", band) / 2
        low = -high
    elif len(band) == 2:
        low, high = (number("band", edge) for edge in band)
    else:
        raise refusal("band", band, "must be a width, or a low and a high edge")
    if low >= high:
        raise refusal(
            "band", band, "must have its low edge first", *([(high, low)] if low > high else [])
        )
    if (edge := max(high, -low)) >= min(rates) / 2:
        rule = f"must fit in the lower rate, between ±{min(rates) / 2:.10g}"
        raise refusal("band", band, rule).suggesting(
            _more_room(band, edge, 0.4 * min(rates), rates)
        )
    return low, high


def _more_room(band: Any, edge: float, fitting: float, rates: tuple[float, float]) -> list[Changes]:
    """Return a band whose edge is `fitting`, and a rate at which the band fits as it is."""
    if np.ndim(band):
        narrower: Any = tuple(rounded(min(max(each, -fitting), fitting)) for each in band)
    else:
        narrower = rounded(2 * fitting)
    higher = [{"out_rate": rounded(2.5 * edge, 3)}] if rates[1] < 2.5 * edge <= rates[0] else []
    return [{"band": narrower}, *higher]


def _shaped(job: Job, rates: tuple[float, float], middle: float, phase: str) -> Plan | None:
    """The other stages only keep aliases out of a channel stage's band, and share its ripple."""
    rate, half_width = min(rates), job.passband - abs(middle)
    for margin_db in _MARGINS_DB:
        part = job._replace(
            attenuation_db=job.attenuation_db + job.ripple_db + margin_db,
            ripple_db=job.ripple_db / 2,
            hurried=phase == "minimum",
        )
        # Off its own centre, their ripple can lie on both sides of the gain at the band's middle.
        others = designed(
            part._replace(stopband=rate - job.stopband, ripple_db=part.ripple_db * 0.9), *rates
        )
        taps = _lowpass(part, half_width / rate, (job.stopband - abs(middle)) / rate, phase)
        if others is None or taps is None:
            return None
        gain = taps.sum() * paths_of(others).gain(np.array([middle]))[0]
        stage = Stage("channel", taps / gain, center=middle / rate)
        stages = [stage, *others.stages] if job.raises_rate else [*others.stages, stage]
        plan = job.plan(*rates, stages)
        paths = paths_of(plan)
        reached_db = paths.attenuations_db(job.stopband).min()
        if (
            reached_db >= job.attenuation_db + job.rounding_db
            and paths.ripple_db(*plan.filter_edges) <= job.ripple_db
        ):
            return plan
    return None


def _lowpass(job: Job, passband: float, stopband: float, phase: str) -> Taps | None:
    leak = job.leak * 10 ** (-job.rounding_db / 20)
    taps = shortest_lowpass(
        Mask(
            passband,
            stopband,
            RIPPLE_SHARE * job.ripple,
            leak / math.hypot(1, _FLOOR),
            np.ones_like,
            np.ones_like,
        )
    )
    if taps is None or phase == "linear":
        return taps
    power = np.abs(np.fft.rfft(taps, 1 << (_BINS_PER_TAP * taps.size).bit_length())) ** 2
    return taps_of_power(power + (_FLOOR * min(leak, job.ripple)) ** 2, taps.size)


def _too_steep(
    job: Job, edges: tuple[float, float], band: Any, rates: tuple[float, float]
) -> SettingError:
    rate, width = min(rates), job.stopband - job.passband
    enough = rounded(
        max(1.3 * rate * windowed_taps(1, job.ripple / 4, job.leak) / MAX_TAPS, 2 * width), 2
    )
    cures: list[Changes] = [{"transition": enough}]
    if job.passband + enough > rate / 2:
        cures = [
            each | {"transition": None}
            for each in _more_room(band, job.passband, 0.45 * rate, rates)
        ]
    elif rates[1] > 10 * job.passband:
        cures.append({"out_rate": rounded(min(2.5 * job.passband, rates[0]), 3)})
    problem = (
        f"{job.attenuation_db:g} dB with a {arg('transition')} of {width:.6g}, beside the band "
        "from "
        f"{edges[0]:.10g} to {edges[1]:.10g}, needs a stage of over {MAX_TAPS:,} taps"
    )
    return SettingError("transition", width, problem, cures)
