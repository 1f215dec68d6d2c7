"""Design the kernels that take a capture where the options of `convert` ask."""

from __future__ import annotations

import argparse
import warnings
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from .. import analysis, design, kernel
from .._structure import Taps
from ..capture.chain import Step
from ..capture.description import Capture, warn
from .convert_correction import trained_corrector
from .convert_refusals import in_option_words

USUAL_BANDWIDTH = 0.96
REAL_MODES = ("real", "usb", "lsb")
_HALFBAND_FACTORS = [2**count for count in range(17)]
_MOST_FACTOR = 2**20
_LOWEST_SPEECH = 200.0
# As a share of the rate. A nearer edge takes seconds to design.
_NEAREST_USUAL_EDGE = 0.002


@dataclass
class Route:
    """Its frequencies are the input's, before any mirroring."""

    steps: list[Step] = field(default_factory=list)
    # What moves to 0 Hz, what the output has room for, and what keeps the attenuation if filtered.
    centre: float = 0.0
    room: tuple[float, float] = (0.0, 0.0)
    held: tuple[float, float] | None = None
    corrector: kernel.iq_corrector_cc | None = None


def designed_route(args: argparse.Namespace, capture: Capture, rate: float) -> Route:
    designer = _Designer(args, capture, rate)
    modes = {"iq": designer.iq, "analytic": designer.analytic, "real": designer.real}
    modes.get(args.mode, designer.sideband)()
    if not capture.is_complex and args.mode != "analytic" and designer.route.held:
        # Past 0 Hz or half the rate lie the mirror images of a real input.
        is_negative = (args.tune or sum(designer.route.held)) < 0
        designer.narrow(*((-rate / 2, 0) if is_negative else (0, rate / 2)))
    return designer.route


class _Designer:
    """Each mode appends steps to the route. The first step gets the capture's stored numbers."""

    def __init__(self, args: argparse.Namespace, capture: Capture, rate: float) -> None:
        self._args, self._capture, self._rate = args, capture, rate
        self._bandwidth = USUAL_BANDWIDTH if args.bandwidth is None else args.bandwidth
        if not 0 < self._bandwidth < 1:
            raise ValueError(
                f"--bandwidth must be between 0 and 1, such as 0.96, got {self._bandwidth:g}"
            )
        if abs(args.tune or 0) > rate / 2:
            raise ValueError(
                f"--tune counts from the input's 0 Hz, so it must be within ±{rate / 2:.12g}, got "
                f"{args.tune:.12g}: subtract the frequency that the radio was tuned to"
            )
        self.route = Route(centre=args.tune or 0.0)
        if args.correct_iq:
            self.route.corrector = trained_corrector(capture)
            self._add(self.route.corrector)

    def iq(self) -> None:
        args, rate, is_real = self._args, self._rate, not self._capture.is_complex
        out_rate = self._out_rate(rate / 2 if is_real else rate)
        widest = None
        if is_real and args.tune is None:
            if args.decimate == 1:
                raise ValueError("--decimate must be 2 or more; --mode analytic keeps the rate")
            self.route.centre, widest = rate / 4, rate / 2
            if (factor := self._halfband_factor(out_rate)) and factor > 1:
                self._real_to_iq(factor)
                return
        self._refuse_taps()
        passband = self._tune(out_rate, widest, mirror=args.invert)
        if is_real and passband > min(abs(self.route.centre), rate / 2 - abs(self.route.centre)):
            warn(
                "the passband reaches past 0 Hz or half the rate of this real input, so it takes "
                "in a mirror image: narrow it, or use --mode analytic"
            )

    def analytic(self) -> None:
        args, rate = self._args, self._rate
        if self._capture.is_complex:
            raise ValueError(f"{self._capture.name} is IQ already: leave out --mode analytic")
        out_rate = self._out_rate(rate)
        # The margin at 0 Hz shrinks with the band that is kept, as far as a design can follow.
        taps, edge = self._hilbert(self._bandwidth, min(max(rate / out_rate / 2, 1), 32))
        self._add(kernel.analytic_fc(taps, aligned=args.aligned))
        if factor := self._halfband_factor(out_rate):
            if factor > 1:
                self._add(kernel.decimator_cc(self._cascade(factor), args.aligned))
            self._keep(out_rate, self._bandwidth * out_rate / 2 if factor > 1 else rate / 2)
        else:
            self._tune(out_rate)
        self.narrow(edge * rate, rate / 2 - edge * rate)
        if args.invert:
            self.route.steps.append(Step(np.conj))

    def real(self) -> None:
        args, route = self._args, self.route
        if not self._capture.is_complex and args.tune is None:
            raise ValueError(
                f"{self._capture.name} is real already: give --iq if it is not, or --tune to move "
                "a part of it"
            )
        out_rate = self._out_rate(2 * self._rate)
        passband = self._tune(out_rate / 2, mirror=args.invert)
        taps: Any
        if args.taps:
            hilbert, edge = self._hilbert(self._bandwidth)
            taps = design.halfband_from_hilbert(hilbert)
            reach = (0.25 - edge) * out_rate
            self.narrow(route.centre - reach, route.centre + reach)
        else:
            halfband = design.iir_halfband if args.iir else design.halfband
            with in_option_words(lambda edge: 4 * edge / out_rate):
                taps = halfband(passband=passband, attenuation_db=args.attenuation, fs=out_rate)
        self._add(kernel.iq_to_real_cf(taps, aligned=args.aligned))
        route.centre -= -out_rate / 4 if args.invert else out_rate / 4

    def sideband(self) -> None:
        args, centre = self._args, self.route.centre
        out_rate = self._out_rate(self._rate)
        self._tune(out_rate)
        bandwidth = self._bandwidth
        if args.bandwidth is None:
            bandwidth = max(bandwidth, 1 - 4 * max(_LOWEST_SPEECH / out_rate, _NEAREST_USUAL_EDGE))
        taps, edge = self._hilbert(bandwidth)
        is_upper = (args.mode == "usb") != args.invert
        split = kernel.sideband_split_cf(taps, args.aligned)
        self.route.steps.append(Step.of(split, 0 if is_upper else 1))
        span = out_rate if is_upper else -out_rate
        self.route.room = min(centre, centre + span / 2), max(centre, centre + span / 2)
        low, high = centre + edge * span, centre + (0.5 - edge) * span
        self.narrow(*((low, high) if is_upper else (high, low)))

    def _out_rate(self, usual: float) -> float:
        args = self._args
        if args.out_rate is not None:
            if args.out_rate <= 0:
                raise ValueError(f"--out-rate must be positive, got {args.out_rate:g}")
            return args.out_rate
        if args.decimate is None:
            return usual
        if not 1 <= args.decimate <= _MOST_FACTOR:
            raise ValueError(f"--decimate must be from 1 to {_MOST_FACTOR}, got {args.decimate}")
        return self._rate / args.decimate

    def _halfband_factor(self, out_rate: float) -> int | None:
        """Return the reduction, if half-bands alone can do what is asked."""
        args, factor = self._args, self._rate / out_rate
        plain = args.tune is None and args.passband is None and args.stopband is None
        return int(factor) if plain and factor in _HALFBAND_FACTORS else None

    def _real_to_iq(self, factor: int) -> None:
        args, capture, rate = self._args, self._capture, self._rate
        self._keep(rate / factor, self._bandwidth * rate / factor / 2)
        if args.taps:
            from .. import tapfile  # Slow to import.

            first = tapfile.load_halfband(args.taps, column=args.column, decimal=args.decimal)
            stages = [first, *self._cascade(factor // 2)]
            edge = self._edge_of(design.hilbert_from_halfband(first))
            self.narrow(edge * rate, rate / 2 - edge * rate)
        else:
            stages = self._cascade(factor)
        if capture.sample_type.kernel_format == "ri16" and not self.route.steps:
            self.route.steps.append(Step(np.ravel))
            levels = capture.scale, capture.offset
            self._add(kernel.real_to_iq_sc(stages, args.invert, *levels, args.aligned))
        else:
            self._add(kernel.real_to_iq_fc(stages, args.invert, args.aligned))

    def _tune(self, out_rate: float, widest: float | None = None, mirror: bool = False) -> float:
        """Move the centre to 0 Hz and resample. Return the passband, of `widest` at most."""
        args, capture, route = self._args, self._capture, self.route
        width = min(self._rate, out_rate, widest or out_rate)
        passband, stopband = args.passband, args.stopband
        if passband is None:
            passband = self._bandwidth * width / 2
            if stopband is not None and stopband > 0 and args.bandwidth is None:
                passband = 0.8 * min(stopband, width / 2)
        if stopband is None and widest and passband < width / 2:
            stopband = width - passband
        with (
            in_option_words((lambda edge: 2 * edge / width) if args.bandwidth else None),
            warnings.catch_warnings(),
        ):
            if args.mode != "iq":  # The other modes have a pair of their own.
                warnings.filterwarnings("ignore", "all-pass pairs gain nothing")
            plan = design.resampler(
                self._rate,
                out_rate,
                passband=passband,
                stopband=stopband,
                attenuation_db=args.attenuation,
                iir=args.iir,
            )
        if args.passband and not plan.stages:
            warn("at the input's own rate, --passband filters nothing without a lower --stopband")
        stored = None if route.steps else capture.sample_type.kernel_format
        if stored:
            route.steps.append(Step(capture.kernel_input))
            layout = stored, capture.scale, capture.offset
        else:
            layout = "cf32" if capture.is_complex or route.steps else "rf32", 1.0, 0.0
        self._add(kernel.downconverter(plan, route.centre, *layout, args.aligned))
        if mirror:
            route.steps.append(Step(np.conj))
        self._keep(out_rate, passband if plan.stages else None)
        return passband

    def _cascade(self, factor: int) -> list[Any]:
        if factor == 1:
            return []
        args, passband = self._args, self._bandwidth / 2 / factor
        with in_option_words(lambda edge: 2 * factor * edge):
            return design.cascade(
                factor, passband=passband, attenuation_db=args.attenuation, iir=args.iir
            )

    def _hilbert(self, bandwidth: float, narrowing: float = 1) -> tuple[Any, float]:
        """Return the filter, and the edge from which it holds, as a share of its rate."""
        args = self._args
        if args.taps:
            from .. import tapfile  # Slow to import.

            taps = tapfile.load_hilbert(args.taps, column=args.column, decimal=args.decimal)
            return taps, self._edge_of(taps)
        edge = (1 - bandwidth) / 4 / narrowing
        hilbert = design.iir_hilbert if args.iir else design.hilbert
        with in_option_words(lambda edge: 1 - 4 * narrowing * edge):
            return hilbert(edge=edge, attenuation_db=args.attenuation), edge

    def _edge_of(self, hilbert: Taps) -> float:
        with in_option_words():
            return 0.25 - analysis.image_bandwidth(hilbert, self._args.attenuation) / 2

    def _refuse_taps(self) -> None:
        if self._args.taps:
            raise ValueError(
                "in --mode iq, --taps is for real input that is divided by a power of two, with no "
                "--tune, --passband or --stopband: leave it out, and the filters are designed"
            )

    def _add(self, next_kernel: object) -> None:
        if not self.route.steps:
            self.route.steps.append(Step(self._capture.values))
        self.route.steps.append(Step.of(next_kernel))

    def _keep(self, out_rate: float, passband: float | None) -> None:
        centre = self.route.centre
        self.route.room = centre - out_rate / 2, centre + out_rate / 2
        if passband:
            self.narrow(centre - passband, centre + passband)

    def narrow(self, low: float, high: float) -> None:
        held = self.route.held or (low, high)
        self.route.held = max(held[0], low), min(held[1], high)
