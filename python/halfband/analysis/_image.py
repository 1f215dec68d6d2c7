"""How well a Hilbert transformer or a single-sideband filter rejects negative frequencies."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._arguments import AnyTaps, any_taps, band_edge, cycles_per_sample, number, positive
from .._response.peaks import Curve, Floats, maximum, reach
from .._response.spectrum import Spectrum, decibels
from .._response.stages import is_antisymmetric


def _one_sided_taps(taps: ArrayLike) -> AnyTaps:
    values = any_taps(taps)
    if not (np.iscomplexobj(values) or is_antisymmetric(values)):
        raise ValueError(
            "this measurement needs antisymmetric Hilbert taps or complex sideband taps; "
            "design.hilbert_from_halfband converts half-band taps"
        )
    return values


def _image_over_wanted(taps: AnyTaps, center_gain: float) -> Curve:
    gain = number("center_gain", center_gain)
    is_complex = np.iscomplexobj(taps)
    spectrum = Spectrum(taps)

    def ratio(frequencies: Floats) -> Floats:
        if is_complex:
            wanted, image = np.abs(spectrum(frequencies)), np.abs(spectrum(-frequencies))
        else:
            branch = 1j * spectrum(frequencies)
            wanted, image = np.abs(gain + branch), np.abs(gain - branch)
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.where(image == wanted, 1.0, image / wanted)

    return ratio


def image_attenuation(
    taps: ArrayLike, frequencies: ArrayLike, center_gain: float = 1.0, fs: float = 1.0
) -> NDArray[np.float64]:
    """Return the level in dB of each frequency over that of its image.

    For Hilbert taps of amplitude ``A`` this is ``|g + A(f)| / |g − A(f)|``. It is negative where
    the image is the stronger, as with taps of the opposite sign.

    Parameters
    ----------
    taps : array_like
        Hilbert taps, or complex sideband taps. An even-length Hilbert transformer is measured
        against a perfect half-sample delay.
    frequencies : array_like
        In the units of `fs`.
    center_gain : float
        The gain ``g`` of the delay branch, on the scale of the taps. Complex taps hold their own.
    fs : float
        The sample rate.

    Examples
    --------
    >>> image_attenuation([-0.5, 0, 0.5], [1 / 12]).round(2)  # A is 1/2, so the ratio is 3.
    array([9.54])
    """
    ratio = _image_over_wanted(_one_sided_taps(taps), center_gain)
    return 0.0 - decibels(ratio(cycles_per_sample(frequencies, fs)))


def worst_image_attenuation(
    taps: ArrayLike, edge: float, center_gain: float = 1.0, fs: float = 1.0
) -> float:
    """Return the least image attenuation in dB from `edge` to ``fs/2 - edge``.

    Parameters
    ----------
    taps, center_gain, fs
        As for `image_attenuation`.
    edge : float
        The lower band edge in the units of `fs`, in (0, fs/4).

    Examples
    --------
    >>> round(worst_image_attenuation([-0.5, 0, 0.5], 1 / 12), 2)
    9.54
    """
    values = _one_sided_taps(taps)
    low = band_edge("edge", edge, positive("fs", fs))
    worst = maximum(_image_over_wanted(values, center_gain), low, 0.5 - low, values.size)
    return -float(decibels(worst))


def image_bandwidth(
    taps: ArrayLike, attenuation_db: float, center_gain: float = 1.0, fs: float = 1.0
) -> float:
    """Return the width of the band centred on ``fs/4`` that holds `attenuation_db` throughout.

    Parameters
    ----------
    taps, center_gain, fs
        As for `image_attenuation`.
    attenuation_db : float
        Image attenuation in dB (> 0).

    Returns
    -------
    float
        In the units of `fs`; 0 if the attenuation is not reached at ``fs/4``.

    Examples
    --------
    >>> round(image_bandwidth([-1, 0, -8, 0, 8, 0, 1], 50, center_gain=14), 2)
    0.16
    """
    values = _one_sided_taps(taps)
    limit = 10 ** (-positive("attenuation_db", attenuation_db) / 20)
    ratio = _image_over_wanted(values, center_gain)
    half = reach(lambda f: np.maximum(ratio(0.25 - f), ratio(0.25 + f)), limit, 0.25, values.size)
    return 2 * half * positive("fs", fs)


def hilbert_ripple(
    taps: ArrayLike, edge: float, center_gain: float = 1.0, fs: float = 1.0
) -> float:
    """Return the largest departure in dB of the complex output's amplitude, over the band.

    Parameters
    ----------
    taps, edge, fs
        As for `worst_image_attenuation`.
    center_gain : float
        The amplitude that a real tone of amplitude 1 should come out with.

    Examples
    --------
    >>> round(hilbert_ripple([-0.5, 0, 0.5], 1 / 12), 2)  # (1 + 1/2) / 2 at the edge.
    2.5
    """
    values = _one_sided_taps(taps)
    low = band_edge("edge", edge, positive("fs", fs))
    values = values / positive("center_gain", center_gain)
    delay_branch, turn = (0, 1 + 0j) if np.iscomplexobj(values) else (1, 1j)
    spectrum = Spectrum(values)

    def departure(frequencies: Floats) -> Floats:
        return np.abs(decibels((delay_branch + turn * spectrum(frequencies)) / 2))

    return maximum(departure, low, 0.5 - low, values.size)
