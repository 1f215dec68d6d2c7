"""Elliptic all-pass pairs, in the closed form of Valenzuela and Constantinides (1983).

With n coefficients the order is 2n + 1. Its nome is that power of the nome of the selectivity
``k = tan²(π · passband)``, and gives the ratio of stop band to passband.
"""

from __future__ import annotations

import math

import numpy as np

from .._allpass import MAX_COEFFICIENTS, AllpassPair
from .._arguments import positive, round_down, whole
from .._errors import SettingError, refusal
from .._response.peaks import Floats, maximum
from .._response.spectrum import decibels
from .._structure import Taps
from .._suggestions import with_tried_suggestions
from . import _limits
from ._halfband.goal import IMAGE, STOPBAND, Goal

# Nearer to a quarter of the rate, float64 cannot keep the last coefficient from 1.
_WIDEST = 0.25 - 1e-9
_RESOLVED_DB = 220.0


@with_tried_suggestions
def iir_halfband(
    *,
    passband: float | None = None,
    attenuation_db: float | None = None,
    ncoefs: int | None = None,
    fs: float = 1.0,
) -> AllpassPair:
    """Return a half-band with a small fraction of an FIR's delay, from two of its three figures.

    The one left out is made as good as can be. Its phase is not linear.

    Parameters
    ----------
    passband : float, optional
        Passband edge in the units of `fs`, in (0, fs/4).
    attenuation_db : float, optional
        Least attenuation in dB, in (0, 180], from ``fs/2 - passband`` to ``fs/2``.
    ncoefs : int, optional
        From 1 to 64.
    fs : float
        The higher sample rate.

    Raises
    ------
    SettingError
        If the specification cannot be met. It suggests settings that can.

    Examples
    --------
    >>> pair = iir_halfband(passband=0.2, attenuation_db=80)
    >>> pair.coefficients.size, round(pair.delay, 1)
    (5, 2.8)
    """
    return _design(STOPBAND, passband, attenuation_db, ncoefs, fs)


@with_tried_suggestions
def iir_hilbert(
    *,
    edge: float | None = None,
    attenuation_db: float | None = None,
    ncoefs: int | None = None,
    fs: float = 1.0,
) -> AllpassPair:
    """Return the pair of `iir_halfband` moved to ``fs/4``, for an analytic signal with low delay.

    Images are `attenuation_db` down from `edge`, in (0, fs/4), to ``fs/2 - edge``. The real part
    of the output is not the input: both parts share a phase that varies with frequency.

    Examples
    --------
    >>> iir_hilbert(edge=20, attenuation_db=80, fs=48000).coefficients.size
    15
    """
    return _design(IMAGE, edge, attenuation_db, ncoefs, fs)


def _design(goal: Goal, band: object, level: object, ncoefs: object, fs: object) -> AllpassPair:
    if sum(value is None for value in (band, level, ncoefs)) > 1:
        raise _limits.too_few({goal.band_name: band, "attenuation_db": level, "ncoefs": ncoefs})
    rate = positive("fs", fs)
    wanted = None if level is None else _limits.attenuation(level)
    count = MAX_COEFFICIENTS if ncoefs is None else whole("ncoefs", ncoefs)
    if not 1 <= count <= MAX_COEFFICIENTS:
        nearest = min(max(count, 1), MAX_COEFFICIENTS)
        raise refusal("ncoefs", count, f"must be from 1 to {MAX_COEFFICIENTS}", nearest)
    # A hair inside, so that the measurement cannot miss by rounding.
    needed = _log_nome(10 ** (-(wanted or _RESOLVED_DB) / 10)) - 1e-4

    def widest(size: int) -> float:
        return min(math.atan(math.sqrt(_modulus(needed / (2 * size + 1)))) / math.pi, _WIDEST)

    passband = widest(count) if band is None else goal.passband(band, rate)
    fewest = max(math.ceil((needed / _log_nome(_selectivity(passband)) - 1) / 2 - 1e-9), 1)
    if passband > _WIDEST or (wanted is not None and fewest > count):
        problem = f"{count} coefficients do not hold that attenuation in this band"
        narrower = goal.setting(widest(count), rate)
        if passband <= _WIDEST and fewest <= MAX_COEFFICIENTS:
            raise SettingError("ncoefs", ncoefs, problem, [{"ncoefs": fewest}, narrower])
        raise SettingError(goal.band_name, band, problem, [narrower])
    coefficients = _coefficients(fewest if ncoefs is None else count, passband)
    reached = _measured_db(AllpassPair(coefficients), passband, goal)
    if wanted is not None and reached < wanted:
        problem = f"in float64 this band reaches {round_down(reached):g} dB, not {wanted:g} dB"
        cure = {"attenuation_db": math.floor(reached) - 1}
        raise SettingError("attenuation_db", wanted, problem, [cure])
    _limits.warn_past_float32(wanted, stacklevel=3)
    return AllpassPair(coefficients, reached, passband * rate, rate, goal is IMAGE)


def _selectivity(passband: float) -> float:
    return max(math.tan(math.pi * passband) ** 2, 1e-100)


def _log_nome(modulus: float) -> float:
    from scipy.special import ellipkm1  # Slow to import, and most designs do not need it.

    return float(-np.pi * ellipkm1(modulus**2) / ellipkm1((1 - modulus) * (1 + modulus)))


def _modulus(log_nome: float) -> float:
    """The inverse of `_log_nome`, by Jacobi's theta functions."""
    terms = np.arange(-200, 201)
    return (
        float(np.exp(log_nome * (terms + 0.5) ** 2).sum() / np.exp(log_nome * terms**2).sum()) ** 2
    )


def _coefficients(count: int, passband: float) -> Taps:
    from scipy.special import ellipj, ellipkm1

    k, order = _selectivity(passband), 2 * count + 1
    places = 2 * np.arange(1, count + 1) / order * ellipkm1((1 - k) * (1 + k))
    sn, cn, dn, _ = ellipj(places, k**2)
    damping = cn * dn / (1 + k * sn**2)
    return (1 - damping) / (1 + damping)


def _measured_db(pair: AllpassPair, passband: float, goal: Goal) -> float:
    transition = 0.25 - passband

    def leak(place: Floats) -> Floats:
        # The lobes are evenly spaced in the logarithm of the distance from fs/4.
        distance = transition * (0.25 / transition) ** place
        wanted = np.abs(pair.response(0.25 - distance)) if goal is IMAGE else 1
        return np.abs(pair.response(0.25 + distance)) / wanted

    return -float(decibels(max(maximum(leak, 0, 1, 2 * pair.coefficients.size), 1e-16)))
