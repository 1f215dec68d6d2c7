"""Complex taps for the single-sideband filter."""

from __future__ import annotations

import math
import warnings
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import analysis, design, tapfile
from ._cache import remembered
from ._floats import hilbert_arguments
from ._settings import Settings, tap_file

_MOST_TAPS = 16_383
# A tap adds about 15 dB times the edge in cycles per sample. Assuming more avoids overshooting.
_DB_PER_TAP = 20.0


def sideband_taps_for(settings: Settings) -> list[complex]:
    """Return taps for ``sideband_fc``."""
    if settings["mode"] == "spec":
        taps = _designed(settings["edge"], settings["attenuation_db"], settings["samp_rate"])
    elif settings["mode"] == "preset":
        taps = design.sideband_from_hilbert(*hilbert_arguments(settings))
    elif settings["mode"] == "file":
        taps = _stored(tap_file(settings))
    else:
        taps = _given(settings["taps"])
    return taps.tolist()


@remembered
def _designed(edge: float, attenuation_db: float, fs: float) -> NDArray[Any]:
    # This checks the specification, and with twice the transition band it is the shorter filter.
    ntaps = design.hilbert(edge=edge, attenuation_db=attenuation_db, fs=fs).size
    while ntaps <= _MOST_TAPS:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)  # Of trials that are too short.
            taps = design.sideband(ntaps, edge, fs=fs, method="equiripple")
        missing_db = attenuation_db - analysis.worst_image_attenuation(taps, edge, fs=fs)
        if missing_db <= 0:
            return taps
        ntaps += 2 * math.ceil(missing_db / (2 * _DB_PER_TAP * edge / fs))
    raise ValueError(
        f"{attenuation_db:g} dB from an edge of {edge:g} needs over {_MOST_TAPS} taps; "
        "raise the edge, lower the attenuation or decimate first"
    )


def _stored(path: Path) -> NDArray[Any]:
    taps = tapfile.read(path)
    if taps.imag.any():
        return taps
    return design.sideband_from_hilbert(tapfile.load_hilbert(path) if taps.size % 2 else taps.real)


def _given(expression: Any) -> NDArray[Any]:
    try:
        taps = np.array(list(expression), complex)
    except (TypeError, ValueError):
        raise ValueError("taps must be one flat sequence of complex numbers") from None
    # The block would run these, and pass both sidebands alike.
    if taps.size and not (taps.real.any() and taps.imag.any()):
        raise ValueError(
            "sideband taps need a real and an imaginary part; Hilbert taps fit the Analytic "
            "Signal block, and halfband.design.sideband_from_hilbert converts them"
        )
    return taps
