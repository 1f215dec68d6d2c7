"""The closed forms of G. Mollova, "Design of FIR LS Hilbert Transformers Through Fullband
Differentiators". Each is the least-squares fit over the whole band: its ideal response, cut short.
"""

from __future__ import annotations

import numpy as np

from .._errors import SettingError
from .._structure import MAX_TAPS, Taps
from .._suggestions import with_tried_suggestions
from . import _limits


@with_tried_suggestions
def ls_differentiator(ntaps: int) -> Taps:
    """Return Mollova's full-band differentiator, whose response is ``jω`` in radians per sample.

    Parameters
    ----------
    ntaps : int
        An even length, up to 65,534: an odd one has a null at ``fs/2``.

    Returns
    -------
    ndarray
        Antisymmetric taps. Multiply them by ``fs`` for a derivative per second.

    Raises
    ------
    ValueError
        For any other length.

    Examples
    --------
    >>> (ls_differentiator(4) * 9 * np.pi).round(9)
    array([ -4.,  36., -36.,   4.])
    """
    count = _limits.tap_count(ntaps, 2, MAX_TAPS - 1, "a full-band differentiator")
    if count % 2:
        problem = f"a full-band differentiator needs an even length, got {count}"
        raise SettingError("ntaps", count, problem, [{"ntaps": count - 1}, {"ntaps": count + 1}])
    side = 4 / (np.pi * np.arange(1, count, 2) ** 2.0) * (-1.0) ** np.arange(count // 2)
    return np.r_[side[::-1], -side]


@with_tried_suggestions
def ls_hilbert(ntaps: int) -> Taps:
    """Return Mollova's Hilbert transformer: Case 3 for ``4K - 1`` taps, Case 4 for an even length.

    Both overshoot by about 18% at any length, so they suit a wide band more than deep rejection.

    Parameters
    ----------
    ntaps : int
        ``4K - 1`` or an even length, up to 65,535.

    Returns
    -------
    ndarray
        Antisymmetric taps, negative before the centre. Case 3 runs in ``analytic_fc``; Case 4 runs
        in ``sideband_fc``, by way of `sideband_from_hilbert`.

    Raises
    ------
    ValueError
        For any other length.

    Examples
    --------
    >>> (ls_hilbert(7) * 3 * np.pi).round(9)
    array([-2.,  0., -6.,  0.,  6.,  0.,  2.])
    """
    count = _limits.tap_count(ntaps, 2, MAX_TAPS, "a Hilbert transformer")
    if count % 2 == 0:
        return 2 / (np.pi * np.arange(1 - count, count, 2))
    taps, distances = _odd_places(count, "an odd-length Hilbert transformer")
    taps[::2] = 2 / (np.pi * distances)
    return taps


@with_tried_suggestions
def differentiating_hilbert(ntaps: int) -> Taps:
    """Return the filter for the derivative of the Hilbert transform: its response is ``|ω|``.

    Parameters
    ----------
    ntaps : int
        ``4K - 1``, up to 65,535.

    Returns
    -------
    ndarray
        Symmetric taps with a centre of π/2. Multiply them by ``fs`` for a derivative per second.

    Raises
    ------
    ValueError
        For any other length.

    Examples
    --------
    >>> differentiating_hilbert(3).round(4)
    array([-0.6366,  1.5708, -0.6366])
    """
    subject = "a differentiating Hilbert transformer"
    taps, distances = _odd_places(_limits.tap_count(ntaps, 3, MAX_TAPS, subject), subject)
    taps[::2] = -2 / (np.pi * distances**2)
    taps[taps.size // 2] = np.pi / 2
    return taps


def _odd_places(ntaps: int, subject: str) -> tuple[Taps, Taps]:
    """Return zero taps, and the distance from the centre of every second one."""
    if ntaps % 4 != 3:
        raise _limits.wrong_form(ntaps, f"{subject} has 4K - 1 taps")
    return np.zeros(ntaps), np.arange(-(ntaps // 2), ntaps // 2 + 1, 2.0)
