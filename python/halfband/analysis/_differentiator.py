"""How near a differentiator comes to its ideal."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from .._response.peaks import maximum
from .._response.spectrum import Spectrum
from .._structure import real_taps


def differentiator_error(taps: ArrayLike) -> float:
    """Return the largest difference between the gain and ω, which is π at ``fs/2``."""
    values = real_taps(taps)
    spectrum = Spectrum(values)
    return maximum(lambda f: np.abs(np.abs(spectrum(f)) - 2 * np.pi * f), 0, 0.5, values.size)
