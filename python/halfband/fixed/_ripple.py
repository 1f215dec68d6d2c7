"""The gain that Hilbert taps were evidently made for, found from their ripple."""

from __future__ import annotations

import math

import numpy as np

from .. import design
from .._response.stages import turning_points
from .._structure import Taps


def hilbert_gain(hilbert: Taps) -> float:
    """Return the centre gain that suits Hilbert taps of any scale, negative for the opposite sign.

    A power of two that lies within the ripple is taken to be the scale that the designer used.
    """
    largest = np.abs(hilbert).max()
    _, amplitudes = turning_points(design.halfband_from_hilbert(hilbert / largest))
    sign = math.copysign(1, amplitudes[0])
    amplitudes = sign * amplitudes * largest
    if amplitudes[0] < amplitudes.max() / 10 or amplitudes[0] == 0:
        raise ValueError(
            "the taps have a Hilbert transformer's symmetry but next to no gain at fs/4; "
            "other filters fit GNU Radio's fir_filter blocks"
        )
    # A band-pass transformer has stop-band ripple too.
    in_band = amplitudes[np.logical_and.accumulate(amplitudes > amplitudes[0] / 10)]
    low, high = in_band.min(), in_band.max()
    power_of_two = 2.0 ** math.floor(math.log2(high * (1 + 1e-6)))
    # Three taps have one peak and no trough: an equiripple design leaves that peak above 1.
    designed_peak = hilbert.size <= 5 and power_of_two == 1
    if power_of_two >= low * (1 - 1e-6) or designed_peak:
        return sign * power_of_two
    return sign * float(low + high) / 2
