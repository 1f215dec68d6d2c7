"""What can be said of a filter that is neither a half-band nor its Hilbert transformer."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ... import analysis
from ..._structure import ZERO_TOLERANCE

# A share of the largest tap, as in sideband_fc.
_PHASE_TOLERANCE = 1e-2


class Shape(NamedTuple):
    name: str
    symmetry: str
    gain: float  # At the peak.
    band: tuple[float, float]  # Within 6 dB of the peak, in cycles per sample.
    sidelobe_db: float | None
    sign: str | None
    blocks: list[str]


def shape_of(stored: NDArray[Any]) -> Shape:
    """Describe taps from their response on a grid of 32 points or more to a lobe."""
    is_complex = np.iscomplexobj(stored)
    taps = stored.astype(complex)
    size = 1 << max(14, (32 * taps.size).bit_length())
    gains = np.abs(np.fft.fft(taps, size))
    gains = gains if is_complex else gains[: size // 2 + 1]
    peak = int(gains.argmax())
    gain = float(gains[peak])
    # A complex filter's band may run across 0 Hz or fs/2, so its peak goes in the middle.
    start = (peak + size // 2) % size - size if is_complex else 0
    gains = np.roll(gains, -start) / gain
    peak = size // 2 if is_complex else peak
    passed = gains >= 0.5
    low = peak + 1 - _run_length(passed[peak::-1])
    high = peak - 1 + _run_length(passed[peak:])
    band = ((start + low) / size, (start + high) / size)

    # The side lobes start where the skirts stop falling.
    below = gains[: low - _run_length(np.diff(gains[low::-1]) < 0)]
    above = gains[high + 1 + _run_length(np.diff(gains[high:]) < 0) :]
    lobe = np.concatenate([below, above]).max(initial=0)
    sidelobe_db = float(-20 * np.log10(lobe)) if 0 < lobe < 0.5 else None

    symmetry = _symmetry(taps, is_complex)
    name = _name(lobe >= 0.5, low == 0, high == gains.size - 1, is_complex)
    blocks, sign = ["filter.fir_filter_fff", "filter.fir_filter_ccf"], None
    if is_complex:
        blocks = [*(["sideband_fc"] if symmetry == "linear phase" else []), "filter.fir_filter_fcc"]
    elif symmetry == "antisymmetric" and taps.size % 2 == 0:
        # A differentiator has the same symmetry, but a gain that climbs all the way.
        middle = (1j * analysis.response(stored, [0.2, 0.25, 0.3])).real / gain
        if np.abs(middle).min() > 0.6 and np.ptp(middle) < 0.15:
            name = "even-length Hilbert transformer"
            sign = "standard" if middle[1] > 0 else "opposite"
            blocks = ["sideband_fc (through design.sideband_from_hilbert)"]
    return Shape(name, symmetry, gain, band, sidelobe_db, sign, blocks)


def _run_length(flags: NDArray[np.bool_]) -> int:
    return int(np.logical_and.accumulate(flags).sum())


def _symmetry(taps: NDArray[Any], is_complex: bool) -> str:
    largest = np.abs(taps).max()
    mirrored = taps[::-1].conj()
    if is_complex:
        turn = np.exp(1j * np.angle(np.sum(taps * taps[::-1])))
        linear = np.abs(taps - turn * mirrored).max() <= _PHASE_TOLERANCE * largest
        return "linear phase" if linear else "no symmetry"
    for name, sign in (("symmetric", 1), ("antisymmetric", -1)):
        if np.abs(taps - sign * mirrored).max() <= ZERO_TOLERANCE * largest:
            return name
    return "no symmetry"


def _name(more_bands: bool, from_start: bool, to_end: bool, is_complex: bool) -> str:
    if more_bands:
        return "several passbands"
    if from_start and to_end:
        return "no stop band"
    if is_complex:
        return "complex band-pass"
    return "low-pass" if from_start else "high-pass" if to_end else "band-pass"
