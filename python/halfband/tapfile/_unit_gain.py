"""Stored taps of any scale and sign, made ready for a block."""

from __future__ import annotations

import os
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .. import design
from .._arguments import any_taps, check_size
from .._structure import ZERO_TOLERANCE, Taps, halfband_taps, hilbert_taps, real_taps
from ..fixed import hilbert_gain
from ._readers.choose import naming, read


class UnitGain(NamedTuple):
    kind: Literal["halfband", "hilbert"]  # As stored.
    gain: float  # Of the stored taps: negative for the opposite sign.
    halfband: Taps
    hilbert: Taps


def unit_gain(taps: ArrayLike) -> UnitGain:
    """Return both forms of half-band or Hilbert taps, or raise a ValueError that says why not."""
    check_size(any_taps(taps))
    values = real_taps(taps)
    if abs(values[values.size // 2]) <= ZERO_TOLERANCE * np.abs(values).max():
        hilbert = hilbert_taps(values)
        gain = hilbert_gain(hilbert)
        hilbert = hilbert / gain + 0.0  # Adding zero clears the sign of -0.0.
        return UnitGain("hilbert", gain, design.halfband_from_hilbert(hilbert), hilbert)
    halfband = halfband_taps(values)
    gain = 2 * float(halfband[halfband.size // 2])
    halfband = halfband / gain + 0.0
    if halfband.sum() <= 0.5:
        raise ValueError(
            "these half-band taps are a high-pass; negate the centre tap for the low-pass"
        )
    return UnitGain("halfband", gain, halfband, design.hilbert_from_halfband(halfband))


def load_halfband(
    path: str | os.PathLike[str], *, column: int | str | None = None, decimal: str | None = None
) -> Taps:
    """Return a file's filter as half-band taps of unit gain, ready for a block.

    Parameters
    ----------
    path : str or path
        Half-band or odd-length Hilbert taps, of any scale and either sign.
    column, decimal
        As for `read`.

    Returns
    -------
    ndarray of float64
        With exact zeros and symmetry, and a centre of 0.5.

    Raises
    ------
    ValueError
        If the file cannot be read, or holds another kind of filter.
    """
    stored = read(path, column=column, decimal=decimal)
    with naming(path):
        return unit_gain(stored).halfband


def load_hilbert(
    path: str | os.PathLike[str], *, column: int | str | None = None, decimal: str | None = None
) -> Taps:
    """Return a file's filter as Hilbert taps for ``analytic_fc`` with a centre gain of 1.

    Stored Hilbert taps do not state their gain. It is taken to be the power of two that lies
    within their ripple, or failing that the middle of the ripple.

    Parameters
    ----------
    path, column, decimal
        As for `load_halfband`, whose errors this shares.

    Returns
    -------
    ndarray of float64
        Negative before the centre, so that positive frequencies are kept.
    """
    stored = read(path, column=column, decimal=decimal)
    with naming(path):
        return unit_gain(stored).hilbert
