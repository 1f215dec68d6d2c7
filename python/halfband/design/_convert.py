"""From half-band taps to Hilbert taps and back (Robertson, 2022)."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from .._arguments import number
from .._structure import Taps, halfband_taps, hilbert_taps


def quarter_rate_sine(ntaps: int) -> Taps:
    """Return sin(πn/2) exactly, with n counted from the centre of an odd length."""
    return np.array([0.0, 1.0, 0.0, -1.0])[(np.arange(ntaps) - ntaps // 2) % 4]


def hilbert_from_halfband(taps: ArrayLike) -> Taps:
    """Return the Hilbert transformer ``2 sin(πn/2) · taps[n]``, with n counted from the centre.

    Parameters
    ----------
    taps : array_like
        Half-band taps at any scale. The matching ``center_gain`` is twice their centre tap.

    Returns
    -------
    ndarray
        Taps of the same length, negative before the centre.

    Raises
    ------
    ValueError
        If `taps` is not a half-band.

    Examples
    --------
    >>> hilbert_from_halfband([-1, 0, 8, 14, 8, 0, -1])
    array([ -2.,   0., -16.,   0.,  16.,   0.,   2.])
    """
    values = halfband_taps(taps)
    # Adding 0.0 turns -0.0 into 0.0.
    return 2 * quarter_rate_sine(values.size) * values + 0.0


def halfband_from_hilbert(taps: ArrayLike, center_gain: float = 1.0) -> Taps:
    """Return the half-band that `hilbert_from_halfband` turns into `taps`.

    Parameters
    ----------
    taps : array_like
        Odd-length Hilbert taps. Those of the opposite sign give the complementary high-pass.
    center_gain : float
        The non-zero gain of the delay branch, on the scale of `taps`. The centre tap is half of it.

    Returns
    -------
    ndarray
        Taps of the same length.

    Raises
    ------
    ValueError
        If `taps` is not an odd-length Hilbert transformer.

    Examples
    --------
    >>> halfband_from_hilbert([-0.5, 0, 0.5])
    array([0.25, 0.5 , 0.25])
    """
    values = hilbert_taps(taps)
    gain = number("center_gain", center_gain)
    if gain == 0:
        raise ValueError("center_gain must not be 0; designed taps have center_gain=1")
    result = quarter_rate_sine(values.size) * values / 2 + 0.0
    result[values.size // 2] = gain / 2
    return result
