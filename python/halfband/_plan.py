"""The stages that take a signal from one rate to another."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import astuple, dataclass, field
from fractions import Fraction

import numpy as np
from numpy.typing import ArrayLike

from ._allpass import AllpassPair
from ._arguments import number, positive, whole
from ._structure import MAX_TAPS, SYMMETRY_TOLERANCE, Taps, halfband_taps, real_taps

MAX_RATIO = 2**20
MAX_TERM = 2**40
MAX_DRIFT_PPM = 50_000
_MOST_STAGES = 32
_MOST_PHASES = 4096
_KINDS = ("halfband", "polyphase", "interpolated", "allpass", "channel")
USUAL_RIPPLE_DB = 0.01


@dataclass(frozen=True, eq=False)
class Stage:
    """One filter of a plan, which changes the rate by ``up / down``.

    Attributes
    ----------
    kind : {"halfband", "polyphase", "interpolated", "allpass", "channel"}
        The taps of the first two run at `up` times the stage's input rate. Those of the third are
        the weights of a cubic B-spline, `phases` to an input sample. Those of the fourth are the
        coefficients of an all-pass pair. The last is a low-pass of any phase, moved to `center`.
    taps : ndarray
        FIR taps have a gain of about 1. All but a channel's are symmetric and odd in number.
    up, down, phases : int
    center : float
        As a share of the rate.
    """

    kind: str
    taps: Taps
    up: int
    down: int
    phases: int
    center: float = 0.0

    def __init__(
        self,
        kind: str,
        taps: ArrayLike,
        up: int = 1,
        down: int = 1,
        phases: int = 0,
        center: float = 0.0,
    ) -> None:
        if kind not in _KINDS:
            raise ValueError(f"a stage's kind must be one of {', '.join(_KINDS)}, got {kind!r:.40}")
        if kind == "allpass":
            values = AllpassPair(taps).coefficients
        elif kind == "channel":
            values = _any_lowpass(taps)
        else:
            values = halfband_taps(taps) if kind == "halfband" else _symmetric(taps)
        values.flags.writeable = False
        up, down, phases = whole("up", up), whole("down", down), whole("phases", phases)
        if not (0 < up <= MAX_TERM and 0 < down <= MAX_TERM):
            raise ValueError(f"up and down must be from 1 to 2^40, got {up} and {down}")
        if kind in ("halfband", "allpass") and up * down != 2:
            raise ValueError(f"a half-band stage halves or doubles the rate, got {up}/{down}")
        if phases not in (range(1, _MOST_PHASES + 1) if kind == "interpolated" else [0]):
            raise ValueError(f"only an interpolated stage has phases, from 1 to {_MOST_PHASES}")
        center = number("center", center)
        if abs(center) > (0.5 if kind == "channel" else 0) or (
            kind == "channel" and up * down != 1
        ):
            raise ValueError(
                "only a channel stage has a center, within ±0.5, and it keeps the rate"
            )
        vars(self).update(kind=kind, taps=values, up=up, down=down, phases=phases, center=center)

    @property
    def has_linear_phase(self) -> bool:
        return self.kind != "allpass" and _is_symmetric(self.taps)

    @property
    def oversampling(self) -> int:
        """The taps to an input sample."""
        return self.phases or self.up

    @property
    def delay(self) -> float:
        """In the stage's input samples. A spline's is rounded up to a whole number."""
        if self.kind == "allpass":
            return AllpassPair(self.taps).delay / self.up
        if not self.has_linear_phase:
            return float(np.average(np.arange(self.taps.size), weights=self.taps))
        half = self.taps.size // 2
        return math.ceil((half + 2) / self.phases) if self.phases else half / self.up

    @property
    def multiplies(self) -> float:
        """Real multiplications for each of the stage's real input samples."""
        rate = self.up / self.down
        if self.kind == "halfband":
            return (self.taps.size + 1) // 4 * min(rate, 1)
        if self.kind == "allpass":
            return self.taps.size * min(rate, 1)
        if self.kind == "interpolated":
            return 4 * 2 * self.delay * rate  # Three make each tap from its cubic.
        folds = self.up == self.down and self.has_linear_phase
        return (self.taps.size + 1) / 2 if folds else self.taps.size / self.down

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Stage) and all(map(np.array_equal, astuple(self), astuple(other)))

    def __hash__(self) -> int:
        return hash((self.kind, self.taps.size, self.up, self.down))

    def __repr__(self) -> str:
        return f"<{self.kind} stage of {self.taps.size} taps, by {self.up}/{self.down}>"


def _limited(taps: ArrayLike) -> Taps:
    values = real_taps(taps)
    if values.size > MAX_TAPS:
        raise ValueError(f"a stage takes {MAX_TAPS:,} taps at most, got {values.size:,}")
    return values


def _is_symmetric(taps: Taps) -> bool:
    asymmetry = np.abs(taps - taps[::-1]).max()
    return taps.size % 2 == 1 and bool(asymmetry < SYMMETRY_TOLERANCE * np.abs(taps).max())


def _symmetric(taps: ArrayLike) -> Taps:
    if not _is_symmetric(values := _limited(taps)):
        raise ValueError("the taps of a plan must be symmetric, odd in number and not all zero")
    return values


def _any_lowpass(taps: ArrayLike) -> Taps:
    values = _limited(taps)
    if not abs(values.sum()) > 1e-6 * np.abs(values).sum():
        raise ValueError("the taps of a channel stage must be a low-pass, but these stop 0 Hz")
    return values


def edges_with_drift(
    rates: tuple[float, float], passband: float, stopband: float, drift_ppm: float
) -> tuple[float, float]:
    """Return the edges that a filter needs to meet a mask, as they move with the input's clock."""
    if not drift_ppm:
        return passband, stopband
    slow, fast = 1 - drift_ppm * 1e-6, 1 + drift_ppm * 1e-6
    return passband / slow, min(stopband / fast, min(rates[0], rates[1] / fast) - passband / slow)


@dataclass(frozen=True)
class Plan:
    """What `design.resampler` and `design.channel` return, for the blocks. Print it to see it.

    Attributes
    ----------
    in_rate, out_rate : float
    stages : tuple of Stage
        In the order that the signal meets them.
    passband, stopband, attenuation_db, ripple_db : float
        The mask that it meets. If `band` is not centred, the edges are those further from 0 Hz.
    drift_ppm : float
        How far its ratio can be steered either way.
    """

    in_rate: float
    out_rate: float
    stages: Sequence[Stage] = field(repr=False)
    passband: float
    stopband: float
    attenuation_db: float
    drift_ppm: float = 0.0
    ripple_db: float = USUAL_RIPPLE_DB

    def __post_init__(self) -> None:
        for name in ("in_rate", "out_rate", "passband", "stopband", "attenuation_db", "drift_ppm"):
            check = positive if name.endswith("rate") else number
            vars(self)[name] = check(name, getattr(self, name))
        vars(self)["stages"] = tuple(self.stages)
        if len(self.stages) > _MOST_STAGES or not all(isinstance(s, Stage) for s in self.stages):
            raise ValueError(f"stages must be at most {_MOST_STAGES} of design.Stage")
        if not 0 <= self.drift_ppm <= MAX_DRIFT_PPM:
            raise ValueError(f"drift_ppm must be from 0 to {MAX_DRIFT_PPM}, got {self.drift_ppm}")
        if self.drift_ppm and not (self.stages and self.stages[-1].phases):
            raise ValueError("a plan that can be steered ends in an interpolated stage")
        vars(self)["ripple_db"] = positive("ripple_db", self.ripple_db)
        if any(
            stage.kind == "channel" and stage is not self.channel_stage for stage in self.stages
        ):
            raise ValueError("a plan has one channel stage at most, at its end with the lower rate")
        reached = self.in_rate * self.ratio
        if not math.isclose(reached, self.out_rate, rel_tol=1e-9):
            raise ValueError(
                f"these stages give a rate of {reached:.12g}, not {self.out_rate:.12g}"
            )

    @property
    def channel_stage(self) -> Stage | None:
        """The stage that makes a band one-sided or of minimum phase, if there is one."""
        last = self.stages[0 if self.out_rate > self.in_rate else -1] if self.stages else None
        return last if last and last.kind == "channel" else None

    @property
    def band(self) -> tuple[float, float]:
        """The lowest and the highest frequency that it keeps."""
        stage = self.channel_stage
        middle = stage.center * min(self.in_rate, self.out_rate) if stage else 0.0
        half_width = self.passband - abs(middle)
        return middle - half_width, middle + half_width

    @property
    def filter_edges(self) -> tuple[float, float]:
        """Those of the mask, or nearer together if the ratio can be steered."""
        return edges_with_drift(
            (self.in_rate, self.out_rate), self.passband, self.stopband, self.drift_ppm
        )

    @property
    def ratio(self) -> Fraction:
        """Outputs over inputs, exactly as the blocks count them."""
        return math.prod((Fraction(s.up, s.down) for s in self.stages), start=Fraction(1))

    @property
    def delay(self) -> float:
        """The group delay in input samples."""
        return sum(stage.delay * self.in_rate / rate for stage, rate in self.with_rates())

    @property
    def multiplies(self) -> float:
        """Real multiplications for each real input sample, not counting a mixer."""
        return sum(stage.multiplies * rate / self.in_rate for stage, rate in self.with_rates())

    def with_rates(self) -> Iterator[tuple[Stage, float]]:
        """Yield each stage with its input rate."""
        rate = self.in_rate
        for stage in self.stages:
            yield stage, rate
            rate = rate * stage.up / stage.down

    def __str__(self) -> str:
        low, high = self.band
        kept, stopped = f"to {high:.8g}", f"{self.stopband:.8g}"
        if low != -high:
            kept = f"from {low:.8g} {kept}"
            stopped = f"{self.stopband - self.passband:.8g} beyond those"
        lines = [
            f"{self.in_rate:.12g} to {self.out_rate:.12g}: flat {kept}, and "
            f"{self.attenuation_db:g} dB down from {stopped}"
            + (f", for a drift of up to {self.drift_ppm:g} ppm" if self.drift_ppm else ""),
            f"{'stage':14}{'input rate':>14}{'ratio':>18}{'taps':>7}{'multiplies':>12}",
        ]
        for stage, rate in self.with_rates():
            ratio, cost = f"{stage.up}/{stage.down}", stage.multiplies * rate / self.in_rate
            lines.append(f"{stage.kind:14}{rate:14.10g} {ratio:>17}{stage.taps.size:7}{cost:12.3f}")
        lines.append(
            f"{self.multiplies:.4g} multiplies for each real input, and a delay of "
            f"{self.delay:.8g} inputs ({self.delay / self.in_rate:.4g} s)"
        )
        return "\n".join(lines)
