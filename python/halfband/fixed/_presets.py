"""The coefficients of Neil Robertson's multiplierless half-bands."""

from __future__ import annotations

from dataclasses import replace

from ._taps import FixedHalfband, halfband_from_side

# Length: one side from the outermost tap in, the centre tap, the shift.
_PRESETS = {
    3: ((1,), 2, 2),
    7: ((-1, 8), 14, 5),
    11: ((8, -40, 192), 319, 10),
    15: ((-3, 15, -48, 194), 316, 10),
}


def preset(ntaps: int) -> FixedHalfband:
    """Return one of Robertson's multiplierless half-bands.

    Parameters
    ----------
    ntaps : {3, 7, 11, 15}
        The last three hold 50 dB of image attenuation over 0.16, 0.24 and 0.30 of the sample
        rate.

    Returns
    -------
    FixedHalfband

    Raises
    ------
    ValueError
        For any other length.

    References
    ----------
    Neil Robertson, "Multiplierless Half-band Filters and Hilbert Transformers",
    DSPRelated.com, 2023.

    Examples
    --------
    >>> taps = preset(7)
    >>> taps.integers.tolist(), taps.shift, taps.center_gain, taps.output_gain
    ([-1, 0, 8, 14, 8, 0, -1], 5, 0.875, 1.125)
    """
    if ntaps not in list(_PRESETS):
        raise ValueError(
            f"the presets have 3, 7, 11 or 15 taps, got {ntaps!r}; fixed.search finds other lengths"
        )
    taps = halfband_from_side(*_PRESETS[ntaps])
    # Robertson's centre gain is the gain at 0 Hz. With 11 taps that is not twice the centre tap.
    return replace(taps, center=int(taps.integers.sum()))
