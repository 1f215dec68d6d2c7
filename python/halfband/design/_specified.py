"""Half-bands and Hilbert transformers from a specification."""

from __future__ import annotations

import numpy as np

from .._arguments import positive
from .._errors import SettingError, arg
from .._structure import Taps
from .._suggestions import with_tried_suggestions
from . import _limits
from ._convert import hilbert_from_halfband
from ._halfband import refusals
from ._halfband.goal import IMAGE, STOPBAND, Goal
from ._halfband.methods import METHODS, method_name
from ._halfband.search import Search


@with_tried_suggestions
def halfband(
    *,
    passband: float | None = None,
    attenuation_db: float | None = None,
    ntaps: int | None = None,
    fs: float = 1.0,
    method: str = "equiripple",
) -> Taps:
    """Return half-band low-pass taps with unit gain, from two of band, attenuation and length.

    The one left out is made as good as the method allows: the shortest length, the highest
    attenuation or the widest band. Given all three, the design is checked against them.

    Parameters
    ----------
    passband : float, optional
        Passband edge in the units of `fs`, in (0, fs/4).
    attenuation_db : float, optional
        Least attenuation in dB, in (0, 180], from ``fs/2 - passband`` to ``fs/2``.
    ntaps : int, optional
        An odd length. ``4K + 1`` taps are the design of ``4K - 1`` with a zero at each end.
    fs : float
        The sample rate, before any decimation.
    method : {"equiripple", "kaiser", "least_squares", "maxflat"}
        Equiripple gives the shortest filter. Maxflat needs only `ntaps`. Equiripple and least
        squares go up to 16,383 taps, the others to 65,535.

    Returns
    -------
    ndarray
        Symmetric taps, whose zeros and centre of 0.5 are exact.

    Raises
    ------
    SettingError
        If the specification cannot be met. It suggests settings that can.

    Warns
    -----
    UserWarning
        If `attenuation_db` is above 140, which the float32 blocks cannot deliver.

    Examples
    --------
    >>> halfband(passband=9600, attenuation_db=80, fs=48000).size
    47
    >>> halfband(ntaps=7, method="maxflat") * 32
    array([-1.,  0.,  9., 16.,  9.,  0., -1.])
    """
    return _design(STOPBAND, passband, attenuation_db, ntaps, fs, method)


@with_tried_suggestions
def hilbert(
    *,
    edge: float | None = None,
    attenuation_db: float | None = None,
    ntaps: int | None = None,
    fs: float = 1.0,
    method: str = "equiripple",
) -> Taps:
    """Return Hilbert transformer taps, from two of band, image attenuation and length.

    These are the taps of `halfband` for a passband of ``fs/4 - edge``, moved to ``fs/4``.

    Parameters
    ----------
    edge : float, optional
        Lower band edge in the units of `fs`, in (0, fs/4). The upper one is ``fs/2 - edge``.
    attenuation_db : float, optional
        Least image attenuation over the band in dB, in (0, 180], with a centre gain of 1.
    ntaps, fs, method
        As for `halfband`.

    Returns
    -------
    ndarray
        Antisymmetric taps with exact zeros, negative before the centre.

    Raises
    ------
    SettingError
        If the specification cannot be met. It suggests settings that can.

    Warns
    -----
    UserWarning
        If `attenuation_db` is above 140, which the float32 blocks cannot deliver.

    Examples
    --------
    >>> hilbert(edge=0.05, attenuation_db=60).size
    35
    """
    return hilbert_from_halfband(_design(IMAGE, edge, attenuation_db, ntaps, fs, method))


def _design(
    goal: Goal, band: object, attenuation_db: object, ntaps: object, fs: object, method: object
) -> Taps:
    search = Search(METHODS[method_name(method, METHODS)], goal.measure)
    rate = positive("fs", fs)
    passband = None if band is None else goal.passband(band, rate)
    wanted = None if attenuation_db is None else _limits.attenuation(attenuation_db)

    if ntaps is None and passband is not None and wanted is not None:
        pairs = search.fewest_pairs(passband, wanted)
        if pairs is None:
            fault, cures = refusals.too_long(search, goal, passband, wanted, rate)
            cures += refusals.other_method(search, passband, wanted)
            raise SettingError(goal.band_name, band, fault, cures)
        taps = search.trial(pairs, passband).taps
    elif ntaps is not None and (passband is not None or wanted is not None or method == "maxflat"):
        count = _odd_count(ntaps, search, goal)
        taps = _of_length(count, passband, wanted, rate, search, goal)
        taps = np.pad(taps, (count - taps.size) // 2)
    else:
        raise _limits.too_few(
            {goal.band_name: band, "attenuation_db": attenuation_db, "ntaps": ntaps}
        )
    _limits.warn_past_float32(wanted, stacklevel=3)
    return taps


def _odd_count(ntaps: object, search: Search, goal: Goal) -> int:
    method = search.method
    count = _limits.tap_count(ntaps, 3, method.most_taps, f"a design by method {method.name!r}")
    if count % 2 == 0:
        remark = " (the ls_hilbert and sideband designs make even lengths)" if goal is IMAGE else ""
        raise _limits.wrong_form(count, f"{arg('ntaps')} must be odd", remark)
    return count


def _of_length(
    ntaps: int, passband: float | None, wanted: float | None, fs: float, search: Search, goal: Goal
) -> Taps:
    pairs = (ntaps + 1) // 4
    if passband is None:
        # Maxflat needs no band, so it is measured where it is flattest.
        passband = 1e-9 if wanted is None else search.widest_passband(pairs, wanted)
    trial = search.trial(pairs, passband)
    if wanted is not None and not trial.attenuation_db >= wanted:
        fault, cures = refusals.too_short(search, goal, pairs, passband, wanted, fs)
        raise SettingError("ntaps", ntaps, fault, cures)
    return trial.taps
