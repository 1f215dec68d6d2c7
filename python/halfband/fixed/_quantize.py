"""Round taps to a binary point, and measure what that costs."""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from .. import analysis, design
from .._arguments import band_edge, positive
from .._structure import Taps, halfband_taps, hilbert_taps, real_taps
from ._digits import whole_number
from ._ripple import hilbert_gain
from ._taps import MAX_SHIFT, FixedHalfband, FixedHilbert, FixedTaps, from_integers


def quantize(
    taps: ArrayLike,
    fraction_bits: int,
    *,
    passband: float | None = None,
    edge: float | None = None,
    fs: float = 1.0,
) -> FixedTaps:
    """Round taps to the nearest multiple of ``2**-fraction_bits``, halves away from zero.

    Parameters
    ----------
    taps : array_like
        Real taps of any kind. Half-band and Hilbert taps keep exact zeros and symmetry.
    fraction_bits : int
        Bits after the binary point, 0 to 62.
    passband, edge : float, optional
        The band over which to measure the cost, in the units of `fs`: a half-band's `passband`
        or a Hilbert transformer's `edge`. By default, the band that the ripple of `taps` shows.
    fs : float
        Sample rate.

    Returns
    -------
    FixedHalfband, FixedHilbert or FixedTaps
        The first two have `attenuation_db` and `rounding_loss_db`, unless no band is given and
        the response has no ripple.

    Raises
    ------
    ValueError
        If nothing of the filter survives rounding, or a tap overflows 64 bits.

    Examples
    --------
    >>> rounded = quantize(design.halfband(ntaps=19, passband=0.15), 11)
    >>> rounded.integers[:10].tolist()
    [4, 0, -21, 0, 64, 0, -170, 0, 634, 1024]
    >>> round(rounded.attenuation_db + rounded.rounding_loss_db, 1)
    70.5
    """
    shift = whole_number(fraction_bits, "fraction_bits", 0, MAX_SHIFT)
    exact, kind = _with_exact_structure(taps)
    integers = _round(exact, shift)
    if np.count_nonzero(integers) < (1 if kind is FixedTaps else 2) or (
        kind is FixedHalfband and integers[integers.size // 2] == 0
    ):
        raise ValueError(f"the filter rounds away at {shift} fraction bits; use more")
    rounded = from_integers(integers, shift)
    given = _given_passband(passband, edge, positive("fs", fs))
    if kind is FixedHilbert and isinstance(rounded, FixedHilbert):
        # Rounding moves the ripple, but not the gain that the taps were designed for.
        gain = hilbert_gain(exact)
        rounded = replace(rounded, center=max(1, round(abs(gain) * 2**shift)))
        before = design.halfband_from_hilbert(exact / gain)
        after = design.halfband_from_hilbert(
            rounded.taps / math.copysign(rounded.center_gain, gain)
        )
    elif kind is FixedHalfband:
        before, after = exact, rounded.taps
    elif given is None:
        return rounded
    else:
        raise ValueError(
            "attenuation is measured for half-band and odd-length Hilbert taps only; "
            "leave out passband and edge"
        )
    band = given or analysis.designed_passband(before)
    if band is None:
        return rounded
    attenuation_db = _attenuation_db(after, band, kind)
    loss_db = _attenuation_db(before, band, kind) - attenuation_db
    return replace(rounded, attenuation_db=attenuation_db, rounding_loss_db=loss_db)


def _with_exact_structure(taps: ArrayLike) -> tuple[Taps, type[FixedTaps]]:
    values = real_taps(taps)
    with suppress(ValueError):
        return halfband_taps(values), FixedHalfband
    with suppress(ValueError):
        return hilbert_taps(values), FixedHilbert
    return values, FixedTaps


def _round(taps: Taps, shift: int) -> Taps:
    largest = np.abs(taps).max()
    if largest >= 2.0 ** (63 - shift):
        raise ValueError(
            f"a tap of {largest:g} overflows 64 bits at {shift} fraction bits; use fewer"
        )
    # Adding a half before truncating would itself round, above 2**52.
    fraction, whole = np.modf(taps * 2.0**shift)
    return (whole + np.trunc(2 * fraction)).astype(np.int64)


def _given_passband(passband: float | None, edge: float | None, fs: float) -> float | None:
    if passband is not None and edge is not None:
        raise ValueError("give passband or edge, not both: edge is fs/4 - passband")
    if edge is not None:
        return 0.25 - band_edge("edge", edge, fs)
    return None if passband is None else band_edge("passband", passband, fs)


def _attenuation_db(halfband: Taps, passband: float, kind: type[FixedTaps]) -> float:
    if kind is FixedHalfband:
        return analysis.stopband_attenuation(halfband, passband)
    return analysis.worst_image_attenuation(design.hilbert_from_halfband(halfband), 0.25 - passband)
