"""Integer taps with a binary point."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple, SupportsIndex

import numpy as np
from numpy.typing import DTypeLike, NDArray

from .._structure import Taps
from ._digits import csd, shifts_and_adds, whole_number
from ._ripple import hilbert_gain

Integers = NDArray[np.int64]

MAX_SHIFT = 62
_LARGEST = 2**63 - 1


class AnalyticArguments(NamedTuple):
    """The arguments of ``analytic_ss``, in its order."""

    integers: Integers
    center: int
    shift: int


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class FixedTaps:
    """Taps in fixed point. Printing them lists each coefficient as its shifts and adds.

    Attributes
    ----------
    integers : ndarray of int64
        The taps times ``2**shift``: full length, zeros included, read-only.
    shift : int
        Fraction bits.
    attenuation_db : float or None
        Worst stop-band or image attenuation in dB over the band given to `quantize` or `search`.
    rounding_loss_db : float or None
        The attenuation in dB that `quantize` lost over that band.
    """

    integers: Integers
    shift: int
    attenuation_db: float | None = None
    rounding_loss_db: float | None = None

    @property
    def taps(self) -> Taps:
        """``integers / 2**shift``, for the floating-point blocks."""
        return self.integers / 2.0**self.shift

    @property
    def signed_digits(self) -> int:
        """Non-zero canonical signed digits over the centre and one side.

        Taps without symmetry are all counted.
        """
        return sum(len(csd(value)) for value in self._distinct_taps())

    @property
    def word_bits(self) -> int:
        """Width of the narrowest two's complement word that holds every integer."""
        return max(int(self.integers.max()), ~int(self.integers.min())).bit_length() + 1

    def shifts_and_adds(self) -> list[str]:
        """Return a line for each non-zero tap that `signed_digits` counts."""
        return [
            f"h[{index}] = {value}/{1 << self.shift} = {shifts_and_adds(value, self.shift)}"
            for index, value in enumerate(self._distinct_taps())
            if value
        ]

    def _distinct_taps(self) -> list[int]:
        mirrored = self.integers[::-1]
        paired = np.array_equal(self.integers, mirrored) or np.array_equal(self.integers, -mirrored)
        return self.integers[: (self.integers.size + 1) // 2 if paired else None].tolist()

    def __array__(self, dtype: DTypeLike = None, copy: bool | None = None) -> NDArray[Any]:
        return np.asarray(self.taps, dtype)

    def __str__(self) -> str:
        return "\n".join(self.shifts_and_adds())

    def __repr__(self) -> str:
        return f"{type(self).__name__}(integers={self.integers.tolist()}, shift={self.shift})"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class _AnalyticPair(FixedTaps):
    """What half-bands and Hilbert transformers share: both make an analytic signal."""

    center: int

    @property
    def analytic_arguments(self) -> AnalyticArguments:
        """``(integers, center, shift)``, as in ``analytic_ss(*taps.analytic_arguments)``."""
        return AnalyticArguments(self.integers, self.center, self.shift)

    @property
    def hilbert(self) -> Taps:
        """Hilbert taps, as in ``analytic_fc(taps.hilbert, taps.center_gain)``."""
        integers, _, shift = self.analytic_arguments
        return integers / 2.0**shift

    @property
    def center_gain(self) -> float:
        """Gain of the delay branch that matches `hilbert`: the filter's passband gain."""
        return self.center / 2.0**self.shift

    @property
    def output_gain(self) -> float:
        """The factor, of at most two signed digits, that brings the passband gain nearest 1."""
        gain = abs(self.center_gain)
        octave = math.floor(-math.log2(gain))
        # An adder is not worth a correction of under 1/64.
        trims = [0.0, *(sign * 2.0**-places for places in range(1, 7) for sign in (1, -1))]
        factors = [2.0**power * (1 + trim) for trim in trims for power in (octave, octave + 1)]
        return math.copysign(min(factors, key=lambda f: abs(f * gain - 1)), self.center)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class FixedHilbert(_AnalyticPair):
    """An odd-length Hilbert transformer in fixed point. See `FixedTaps` for the rest.

    Attributes
    ----------
    center : int
        `center_gain` times ``2**shift``.
    """


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class FixedHalfband(_AnalyticPair):
    """A half-band in fixed point, for ``decimator_ss(integers, shift)``. See `FixedTaps`.

    Attributes
    ----------
    center : int
        `center_gain` times ``2**shift``: twice the centre tap, but for the 11-tap preset.
    proven_best : bool
        True if `search` made these taps and ruled out every better set.
    """

    proven_best: bool = False

    @property
    def analytic_arguments(self) -> AnalyticArguments:
        """``(integers, center, shift)``, as in ``analytic_ss(*taps.analytic_arguments)``."""
        distance = np.arange(self.integers.size) - self.integers.size // 2
        signed = self.integers * np.array([0, 1, 0, -1])[distance % 4]
        # The factor 2 between the two forms costs no bit if it can come off the shift.
        if self.shift and self.center % 2 == 0:
            return AnalyticArguments(signed, self.center // 2, self.shift - 1)
        if self.word_bits > 62:
            raise ValueError("the Hilbert form of these taps overflows 64 bits; use smaller ones")
        return AnalyticArguments(2 * signed, self.center, self.shift)

    def to_hilbert(self) -> FixedHilbert:
        """Return the Hilbert transformer made from these taps, to print or to write to a file."""
        integers, center, shift = self.analytic_arguments
        integers.flags.writeable = False
        return FixedHilbert(integers=integers, shift=shift, center=center)


def from_integers(integers: Iterable[SupportsIndex], shift: int | None = None) -> FixedTaps:
    """Wrap taps that are integers already, such as those of a ``.coe`` file.

    Parameters
    ----------
    integers : sequence of int
        Full-length taps, zeros included.
    shift : int, optional
        Fraction bits, 0 to 62. By default, the shift that brings the passband gain nearest 1.

    Returns
    -------
    FixedHalfband, FixedHilbert or FixedTaps
        The first two if the zeros and the symmetry are exact. A Hilbert transformer's `center`
        is matched to its ripple, and is positive: taps of the opposite sign stay as given.

    Raises
    ------
    ValueError
        If a tap is not an integer of at most 64 bits, or all are zero.

    Examples
    --------
    >>> taps = from_integers([-9, 0, 73, 128, 73, 0, -9])
    >>> taps.shift, taps.center_gain, taps.signed_digits
    (8, 1.0, 6)
    """
    if not isinstance(integers, Iterable):
        raise ValueError(f"integers must be a sequence, got {integers!r}")
    values = np.array(
        [whole_number(v, f"tap {i}", -_LARGEST, _LARGEST) for i, v in enumerate(integers)],
        dtype=np.int64,
    )
    if not values.any():
        raise ValueError("the taps must hold at least one non-zero integer")
    values.flags.writeable = False

    def shift_for(gain: float) -> int:
        if shift is None:
            return min(round(math.log2(abs(gain))), MAX_SHIFT)
        return whole_number(shift, "shift", 0, MAX_SHIFT)

    middle = int(values[values.size // 2])
    distance = np.arange(values.size) - values.size // 2
    alternate = values.size % 2 and not values[(distance % 2 == 0) & (distance != 0)].any()
    if alternate and values.size >= 3 and middle and np.array_equal(values, values[::-1]):
        return FixedHalfband(integers=values, shift=shift_for(2 * middle), center=2 * middle)
    if alternate and np.array_equal(values, -values[::-1]):
        try:
            center = max(1, round(abs(hilbert_gain(values.astype(float)))))
        except ValueError:
            pass  # The symmetry of a Hilbert transformer, but not its response.
        else:
            return FixedHilbert(integers=values, shift=shift_for(center), center=center)
    peak_gain = np.abs(np.fft.rfft(values, 16 * values.size)).max()
    return FixedTaps(integers=values, shift=shift_for(peak_gain))


def halfband_from_side(side: Iterable[SupportsIndex], middle: int, shift: int) -> FixedHalfband:
    """Return the half-band whose non-zero taps, outermost first, are `side` and then `middle`."""
    half = [tap for value in side for tap in (value, 0)][:-1]
    taps = from_integers([*half, middle, *half[::-1]], shift)
    assert isinstance(taps, FixedHalfband)
    return taps
