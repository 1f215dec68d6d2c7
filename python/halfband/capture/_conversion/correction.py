"""Mend the receiver's imbalance before anything moves its image."""

from __future__ import annotations

from ... import kernel
from ..._errors import SettingError, arg
from .._description import WHOLE, Capture, warn

_AVERAGING = 2**20
# No working receiver is this far out: these leave an image less than 13 dB down.
_MOST_GAIN_ERROR_DB = 4.0
_MOST_PHASE_ERROR_DEG = 25.0


def trained_corrector(capture: Capture, keep_dc: bool) -> kernel.iq_corrector_cc:
    """A file is read ahead, so that its first samples are corrected too. A pipe cannot be."""
    if not capture.is_complex:
        problem = f"{arg('correct_iq')} is for IQ input, but {capture.name} is read as real"
        raise SettingError("correct_iq", True, problem, [{"correct_iq": False}, {"iq": True}])
    corrector, seen = kernel.iq_corrector_cc(_AVERAGING, remove_dc=not keep_dc), 0
    for chunk in capture.chunks(WHOLE) if capture.frames else ():
        corrector.process(capture.values(chunk))
        seen += len(chunk)
        if seen >= _AVERAGING:
            break
    return corrector


def found_imbalance(corrector: kernel.iq_corrector_cc) -> tuple[float, float]:
    gain_db, phase_deg = corrector.imbalance()
    if abs(gain_db) > _MOST_GAIN_ERROR_DB or abs(phase_deg) > _MOST_PHASE_ERROR_DEG:
        warn(
            f"{arg('correct_iq')} found more imbalance than a receiver has: a signal such as AM "
            "or BPSK "
            "at 0 Hz may have fooled it, and is then better converted without"
        )
    return gain_db, phase_deg
