"""Complex filters that pass positive frequencies only.

The two designs are J. O. Smith's, from "Hilbert Transform Design Example". Each is a real low-pass
moved up to fs/4.
"""

from __future__ import annotations

import math
import warnings

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._arguments import band_edge, number, positive, round_down, rounded, within
from .._errors import SettingError, arg
from .._response.stages import is_antisymmetric
from .._structure import MAX_TAPS, Taps, hilbert_taps, real_taps
from .._suggestions import with_tried_suggestions
from ..analysis import worst_image_attenuation
from . import _limits
from ._halfband import refusals
from ._halfband.methods import MAX_OPTIMISED_TAPS, method_name
from ._minimax.two_band import quarter_band_lowpass
from ._specified import hilbert

ComplexTaps = NDArray[np.complex128]

_MOST_TAPS = {"kaiser": MAX_TAPS, "equiripple": MAX_OPTIMISED_TAPS}
_LARGEST_BETA = 40.0
_LARGEST_WEIGHT = 1e4
_USEFUL_DB = 20.0
_HALF_ROOT = math.sqrt(0.5)
_EIGHTH_TURNS = np.array([1, 1 + 1j, 1j, -1 + 1j, -1, -1 - 1j, -1j, 1 - 1j]) * ([1, _HALF_ROOT] * 4)
# A tap adds about 15 dB times the edge in cycles per sample. Assuming more avoids overshooting.
_DB_PER_TAP = 20.0
# At the most, so an edge that is this much higher fits wherever a Hilbert transformer did.
_LONGER_THAN_HILBERT = 2.5


class _Default(str):
    """A default that can be told from the same word, given."""


_UNSTATED = _Default("kaiser")


@with_tried_suggestions
def sideband(
    ntaps: int | None = None,
    edge: float | None = None,
    *,
    attenuation_db: float | None = None,
    fs: float = 1.0,
    method: str = _UNSTATED,
    beta: float = 8.0,
    weight: float = 10.0,
    gain: float = 2.0,
) -> ComplexTaps:
    """Return Smith's single-sideband filter, for ``sideband_fc``.

    Unlike a Hilbert transformer with its delay, it also rejects the negative frequencies outside
    the band, and its ripple can be traded against its rejection.

    Parameters
    ----------
    ntaps : int, optional
        Odd or even, from 3 to 65,535 (Kaiser) or 16,383 (equiripple). Without it, the filter is
        the shortest equiripple one of odd length that holds `attenuation_db`.
    edge : float
        The passband runs from `edge` to ``fs/2 - edge``; in the units of `fs`, in (0, fs/4).
    attenuation_db : float, optional
        Least image attenuation over the band in dB, in (0, 180].
    fs : float
        The sample rate.
    method : {"kaiser", "equiripple"}
        Frequency sampling and a Kaiser window, which rolls off a little inside the band, or the
        weighted minimax design.
    beta : float
        The Kaiser window's β, in [0, 40]. More gives deeper rejection and a wider roll-off.
    weight : float
        Equiripple passband ripple over stop-band ripple, in [1e-4, 1e4].
    gain : float
        Passband gain (> 0). 2 keeps a real tone's amplitude; 1 is Smith's scaling.

    Returns
    -------
    ndarray of complex
        Conjugate-symmetric taps, which delay by ``(ntaps - 1) / 2`` samples.

    Raises
    ------
    ValueError
        If an argument is out of range, or the length cannot hold `attenuation_db`.

    Warns
    -----
    UserWarning
        If the length is so short for the edge that images in the band are less than 20 dB down.

    Examples
    --------
    >>> taps = sideband(257, 530, fs=22050)
    >>> np.array_equal(taps, taps[::-1].conj())
    True
    >>> taps = sideband(edge=0.05, attenuation_db=60)
    >>> worst_image_attenuation(taps, 0.05) >= 60
    True
    """
    most = _MOST_TAPS[method_name(method, _MOST_TAPS)]
    if edge is None or (ntaps is None and attenuation_db is None):
        problem = f"give {arg('edge')}, and {arg('ntaps')} or {arg('attenuation_db')} or both"
        raise SettingError("edge" if edge is None else "ntaps", None, problem)
    transition = band_edge("edge", edge, positive("fs", fs))
    wanted = None if attenuation_db is None else _limits.attenuation(attenuation_db)
    beta = within("beta", beta, 0, _LARGEST_BETA)
    weight = within("weight", weight, 1 / _LARGEST_WEIGHT, _LARGEST_WEIGHT)
    gain = positive("gain", gain)

    if ntaps is None and wanted is not None:
        if method == "kaiser" and method is not _UNSTATED:
            problem = f"{arg('method', 'kaiser')} needs {arg('ntaps')}"
            raise SettingError("method", method, problem, [{"method": "equiripple"}])
        return gain * _shortest(edge, wanted, fs, weight)

    count = _limits.tap_count(ntaps, 3, most, f"a sideband filter by method {method!r}")
    if method == "kaiser":
        taps = _moved_up(sampled_lowpass(count, transition) * np.kaiser(count, beta))
    else:
        taps = _moved_up(quarter_band_lowpass(count, transition, weight))
    reached = worst_image_attenuation(taps, transition)
    if wanted is not None and not reached >= wanted:
        problem = f"{count} taps hold images {round_down(reached):g} dB down, not {wanted:g} dB"
        cures = [{"ntaps": None}, *refusals.attenuation_setting(reached)]
        raise SettingError("ntaps", count, problem, cures)
    if wanted is None and not reached >= _USEFUL_DB:
        warnings.warn(
            f"{count} taps hold images only {reached:.1f} dB down at this edge; "
            "raise ntaps or edge",
            stacklevel=3,
        )
    return gain * taps


def _moved_up(lowpass: Taps) -> ComplexTaps:
    half_samples = np.arange(1 - lowpass.size, lowpass.size, 2)
    return (lowpass + lowpass[::-1]) / 2 * _EIGHTH_TURNS[half_samples % 8] + 0.0


def _shortest(edge: float, attenuation_db: float, fs: float, weight: float) -> ComplexTaps:
    # With twice the transition band, a Hilbert transformer is the shorter filter.
    ntaps = hilbert(edge=edge, attenuation_db=attenuation_db, fs=fs).size
    while ntaps <= MAX_OPTIMISED_TAPS:
        taps = _moved_up(quarter_band_lowpass(ntaps, edge / fs, weight))
        missing_db = attenuation_db - worst_image_attenuation(taps, edge / fs)
        if missing_db <= 0:
            return taps
        ntaps += 2 * math.ceil(missing_db / (2 * _DB_PER_TAP * edge / fs))
    problem = f"{attenuation_db:g} dB from an edge of {edge:g} needs over {MAX_OPTIMISED_TAPS} taps"
    raise SettingError("edge", edge, problem, [{"edge": rounded(_LONGER_THAN_HILBERT * edge, 3)}])


def sampled_lowpass(ntaps: int, transition: float, bins: int | None = None) -> Taps:
    """Return the middle of the inverse transform of Smith's ideal response, moved down to 0 Hz."""
    bins = bins or 1 << (8 * ntaps - 1).bit_length()
    ramp_bins = max(math.floor(bins * transition + 0.5), 2) - 1
    index = np.arange(bins // 2 + 1)
    ideal = np.clip((bins // 4 - index) / ramp_bins, 0, 1) ** 8
    delay = np.exp(-1j * np.pi / bins * (index * (ntaps - 1) % (2 * bins)))
    return np.fft.irfft(ideal * delay)[:ntaps]


def sideband_from_hilbert(taps: ArrayLike, center_gain: float = 1.0) -> ComplexTaps:
    """Return complex taps, for ``sideband_fc``, of a Hilbert transformer and its matching delay.

    An even length needs a delay that ends in half a sample. That is made from the taps themselves,
    and is as good at ``f`` as they are at ``fs/2 - f``.

    Parameters
    ----------
    taps : array_like
        Antisymmetric Hilbert taps of odd or even length.
    center_gain : float
        A factor (> 0) on the delay. For an odd length it is the centre tap; for an even length the
        delay already has the scale of `taps`.

    Returns
    -------
    ndarray of complex
        The delay as the real part and `taps` as the imaginary part.

    Raises
    ------
    ValueError
        If `taps` is not antisymmetric.

    Examples
    --------
    >>> sideband_from_hilbert([-0.5, 0, 0.5]).real
    array([0., 1., 0.])
    >>> sideband_from_hilbert([-0.25, -0.75, 0.75, 0.25]).real
    array([-0.25,  0.75,  0.75, -0.25])
    """
    values = real_taps(taps)
    gain = positive("center_gain", center_gain)
    if not is_antisymmetric(values):
        if values.size % 2:
            hilbert_taps(values)  # Its refusal names the tap and the function that fits.
        index = int(np.abs(values + values[::-1]).argmax())
        raise ValueError(
            "Hilbert taps must be antisymmetric about the centre and not all zero, "
            f"but tap {index} is {values[index]:g} and its mirror image is {values[-1 - index]:g}"
        )
    values = (values - values[::-1]) / 2
    if values.size % 2:
        delay = np.zeros_like(values)
        delay[values.size // 2] = 1
    else:
        delay = values * (-1.0) ** np.arange(values.size)
        # Taps of either sign get a delay that does not invert.
        delay *= math.copysign(1, delay[values.size // 2])
    return np.asarray(gain * delay + 1j * values + 0.0, dtype=np.complex128)


def fractional_hilbert(taps: ArrayLike, order: float) -> Taps:
    """Return real taps that turn each positive frequency by ``-order * 90`` degrees.

    They weigh a Hilbert transformer against its matching delay, after Lohmann, Mendlovic and
    Zalevsky (1996). GNU Radio's FIR filters run them.

    Parameters
    ----------
    taps : array_like
        Hilbert taps of unit gain, and of odd or even length.
    order : float
        0 is the delay alone, and 1 the Hilbert transformer.

    Examples
    --------
    >>> fractional_hilbert([-0.5, 0, 0.5], 0.5).round(3)
    array([-0.354,  0.707,  0.354])
    """
    quarters, rest = divmod(number("order", order), 1)
    turn = 1j ** int(quarters % 4) * np.exp(0.5j * np.pi * rest)
    return (sideband_from_hilbert(taps) * np.conj(turn)).real + 0.0
