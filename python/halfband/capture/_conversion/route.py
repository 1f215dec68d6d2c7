"""Design the kernels that take a capture where the options of a conversion ask."""

from __future__ import annotations

import copy
import warnings
from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from typing import Any, TypeVar, cast

import numpy as np

from ... import analysis, design, kernel
from ..._arguments import rounded
from ..._errors import SettingError, arg, refusal, renaming
from ..._structure import Taps
from .._description import FREQUENCY, Capture, Chunk, warn
from .._input import described
from .correction import trained_corrector
from .options import USUAL_BANDWIDTH, Options
from .pipeline import Link, Samples, Tuning
from .timing import Track

_OPTION_OF = {
    **{name: name for name in ("out_rate", "passband", "stopband", "iir", "band")},
    **{"attenuation_db": "attenuation", "in_rate": "rate"},
}
_HALFBAND_FACTORS = [2**count for count in range(17)]
_LOWEST_SPEECH = 200.0
# As a share of the rate. A nearer edge takes seconds to design.
_NEAREST_USUAL_EDGE = 0.002
# Of half the lower rate: 20 kHz at 44.1 kHz.
_RESAMPLING_BANDWIDTH = 0.91
_MOST_STREAMS = 64
_Design = TypeVar("_Design")


@dataclass
class Route:
    """Its frequencies are the input's, before any mirroring."""

    links: list[Link] = field(default_factory=list)
    # What moves to 0 Hz, what the output has room for, and what keeps the attenuation if filtered.
    centre: float = 0.0
    room: tuple[float, float] = (0.0, 0.0)
    held: tuple[float, float] | None = None
    corrector: kernel.iq_corrector_cc | None = None
    tuning: Tuning | None = None
    designs: dict[str, Any] = field(default_factory=dict)


def designed_route(
    options: Options, capture: Capture, rate: float, track: Track | None, first: Route | None
) -> Route:
    """The other routes of a conversion reuse the designs of the `first`."""
    designer = _Designer(options, capture, rate, track, first)
    modes = {
        "iq": designer.iq,
        "analytic": designer.analytic,
        "real": designer.real,
        "resample": designer.resample,
    }
    modes.get(options.mode, designer.sideband)()
    if (
        not capture.is_complex
        and options.mode not in ("analytic", "resample")
        and designer.route.held
    ):
        # Past 0 Hz or half the rate lie the mirror images of a real input.
        is_negative = (options.tune or sum(designer.route.held)) < 0
        designer.narrow(*((-rate / 2, 0) if is_negative else (0, rate / 2)))
    return designer.route


class _Designer:
    """Each mode appends links to the route. The first link gets the capture's stored numbers."""

    def __init__(
        self,
        options: Options,
        capture: Capture,
        rate: float,
        track: Track | None,
        first: Route | None,
    ) -> None:
        self._options, self._capture, self._rate, self._track = options, capture, rate, track
        self._bandwidth = USUAL_BANDWIDTH if options.bandwidth is None else options.bandwidth
        shapes = (options.passband, options.stopband, options.band)
        self._may_tune_last = (
            shapes == (None,) * 3
            and options.mode not in ("usb", "lsb")
            and bool(options.tune or track)
        )
        out_rate = self._out_rate(rate) / (2 if options.mode == "real" else 1)
        reach = max(rate, out_rate if self._may_tune_last else 0) / 2
        if options.tune is not None and abs(options.tune) > reach:
            rule = (
                f"counts from the input's 0 Hz, so subtract the frequency that the radio was tuned "
                f"to: it must be within ±{reach:.12g}, or give {arg('rf')}"
            )
            opening = described(capture)["captures"][0]
            offset = options.tune - (options.frequency or opening.get(FREQUENCY, 0))
            raise refusal("tune", options.tune, rule, *([offset] if abs(offset) <= reach else []))
        self.route = Route(centre=options.tune or 0.0, designs=first.designs if first else {})
        if options.correct_iq:
            self.route.corrector = (
                copy.copy(first.corrector) if first else trained_corrector(capture, options.keep_dc)
            )
            self._add(self.route.corrector)

    def iq(self) -> None:
        options, rate, is_real = self._options, self._rate, not self._capture.is_complex
        out_rate = self._out_rate(rate / 2 if is_real else rate)
        widest = None
        if is_real and options.tune is None:
            if options.decimate == 1:
                problem = f"{arg('decimate')} must be 2 or more from real to IQ"
                raise SettingError("decimate", 1, problem, [{"decimate": 2}, {"mode": "analytic"}])
            self.route.centre, widest = rate / 4, rate / 2
            if (factor := self._halfband_factor(out_rate)) and factor > 1:
                self._real_to_iq(factor)
                return
        self._refuse_taps()
        passband = self._tune(out_rate, widest, mirror=options.invert)
        if (
            is_real
            and options.band is None
            and passband > min(abs(self.route.centre), rate / 2 - abs(self.route.centre))
        ):
            warn(
                "the passband reaches past 0 Hz or half the rate of this real input, so it takes "
                f"in a mirror image: narrow it, or use {arg('mode', 'analytic')}"
            )

    def analytic(self) -> None:
        options, rate = self._options, self._rate
        if self._capture.is_complex:
            problem = f"{self._capture.name} is IQ already, and needs no {arg('mode', 'analytic')}"
            raise SettingError("mode", "analytic", problem, [{"mode": "iq"}])
        out_rate = self._out_rate(rate)
        # The margin at 0 Hz shrinks with the band that is kept, as far as a design can follow.
        taps, edge = self._hilbert(self._bandwidth, min(max(rate / out_rate / 2, 1), 32))
        self._add(kernel.analytic_fc(taps, aligned=options.aligned))
        if factor := self._halfband_factor(out_rate):
            if factor > 1:
                self._add(kernel.decimator_cc(self._cascade(factor), options.aligned))
            self._keep(out_rate, self._bandwidth * out_rate / 2 if factor > 1 else rate / 2)
        else:
            self._tune(out_rate)
        self.narrow(edge * rate, rate / 2 - edge * rate)
        if options.invert:
            self.route.links.append(Link(np.conj))

    def real(self) -> None:
        options, route = self._options, self.route
        if not self._capture.is_complex and options.tune is None:
            raise SettingError(
                "mode",
                "real",
                f"{self._capture.name} is real already: give {arg('iq')} if it is not, or "
                f"{arg('tune')} to move "
                "a part of it",
            )
        out_rate = self._out_rate(2 * self._rate)
        passband = self._tune(out_rate / 2, mirror=options.invert)
        taps: Any
        if options.taps:
            hilbert, edge = self._hilbert(self._bandwidth)
            taps = design.halfband_from_hilbert(hilbert)
            reach = (0.25 - edge) * out_rate
            self.narrow(route.centre - reach, route.centre + reach)
        else:
            halfband = design.iir_halfband if options.iir else design.halfband
            with self._in_options(lambda edge: 4 * edge / out_rate):
                taps = self._once(
                    halfband, passband=passband, attenuation_db=options.attenuation, fs=out_rate
                )
        self._add(kernel.iq_to_real_cf(taps, aligned=options.aligned))
        route.centre -= -out_rate / 4 if options.invert else out_rate / 4

    def sideband(self) -> None:
        options, centre = self._options, self.route.centre
        out_rate = self._out_rate(self._rate)
        is_upper = (options.mode == "usb") != options.invert
        span = out_rate if is_upper else -out_rate
        room = min(centre, centre + span / 2), max(centre, centre + span / 2)
        band = options.band
        if np.ndim(band) and len(band) == 2 and band[0] * band[1] > 0:
            # Such a band keeps one side by itself, whichever side its edges were stated for.
            self._tune(out_rate, band=tuple(sorted(np.copysign(band, span).tolist())))
            self.route.links.append(Link(lambda channel: channel.real.copy()))
            self.route.room = room
            return
        if options.passband is not None and options.stopband is None:
            warn(
                f"{arg('passband')} only keeps aliases out, and more than that is heard: "
                f"{arg('band', f'300:{options.passband:.0f}')} removes the rest"
            )
        # A width is that of the audio.
        self._tune(out_rate, band=2 * band if band and not np.ndim(band) else band)
        bandwidth = self._bandwidth
        if options.bandwidth is None:
            bandwidth = max(bandwidth, 1 - 4 * max(_LOWEST_SPEECH / out_rate, _NEAREST_USUAL_EDGE))
        taps, edge = self._hilbert(bandwidth)
        split = kernel.sideband_split_cf(taps, options.aligned)
        self.route.links.append(Link.of(split, 0 if is_upper else 1))
        self.route.room = room
        low, high = centre + edge * span, centre + (0.5 - edge) * span
        self.narrow(*((low, high) if is_upper else (high, low)))

    def resample(self) -> None:
        options, capture = self._options, self._capture
        if capture.channels > _MOST_STREAMS:
            problem = (
                f"{capture.name} has over {_MOST_STREAMS} channels: pick one with {arg('channel')}"
            )
            raise SettingError("channel", None, problem, [{"channel": 0}])
        out_rate = self._out_rate(self._rate)
        half = min(self._rate, out_rate) / 2
        stopband = half if options.stopband is None else options.stopband
        passband = options.passband
        if passband is None:
            passband = (options.bandwidth or _RESAMPLING_BANDWIDTH) * min(
                half, stopband if stopband > 0 else half
            )
        plan = self._plan(out_rate, passband, stopband, 2 * half)
        make = kernel.resampler_cc if capture.is_complex else kernel.resampler_ff
        running = make(plan, options.aligned, streams=capture.channels)

        def process(chunk: Chunk) -> Samples:
            return running.process(capture.values(chunk).reshape(len(chunk), -1).T).T

        self.route.links += [
            Link(process, lambda: running.flush().T, plan.ratio, running.delay()),
            Link(np.ascontiguousarray),
        ]
        self._keep(out_rate, passband if plan.stages else None)

    def _out_rate(self, usual: float) -> float:
        options = self._options
        if options.decimate is not None:
            return self._rate / options.decimate
        return options.out_rate or usual

    def _halfband_factor(self, out_rate: float) -> int | None:
        """Return the reduction, if half-bands alone can do what is asked."""
        options, factor = self._options, self._rate / out_rate
        shapes = (options.tune, options.passband, options.stopband, options.band, options.doppler)
        plain = all(each is None for each in shapes)
        return int(factor) if plain and factor in _HALFBAND_FACTORS else None

    def _real_to_iq(self, factor: int) -> None:
        options, capture, rate = self._options, self._capture, self._rate
        self._keep(rate / factor, self._bandwidth * rate / factor / 2)
        if options.taps:
            from ... import tapfile  # Slow to import.

            first = tapfile.load_halfband(
                options.taps, column=options.column, decimal=options.decimal
            )
            stages = [first, *self._cascade(factor // 2)]
            edge = self._edge_of(design.hilbert_from_halfband(first))
            self.narrow(edge * rate, rate / 2 - edge * rate)
        else:
            stages = self._cascade(factor)
        if capture.sample_type.kernel_format == "ri16" and not self.route.links:
            self.route.links.append(Link(np.ravel))
            levels = capture.scale, capture.offset
            self._add(kernel.real_to_iq_sc(stages, options.invert, *levels, options.aligned))
        else:
            self._add(kernel.real_to_iq_fc(stages, options.invert, options.aligned))

    def _tune(
        self, out_rate: float, widest: float | None = None, mirror: bool = False, band: Any = None
    ) -> float:
        """Move the centre to 0 Hz and resample. Return the passband, of `widest` at most."""
        options, route = self._options, self.route
        plan = (
            self._mask_plan(out_rate, widest)
            if options.band is None
            else self._band_plan(out_rate, band)
        )
        if self._may_tune_last and out_rate > self._rate:
            self._add_upconverter(plan)
        else:
            self._add_downconverter(plan)
        if mirror:
            route.links.append(Link(np.conj))
        return plan.passband

    def _mask_plan(self, out_rate: float, widest: float | None) -> design.Plan:
        options, width = self._options, min(self._rate, out_rate, widest or out_rate)
        passband, stopband = options.passband, options.stopband
        if passband is None:
            passband = self._bandwidth * width / 2
            if stopband is not None and stopband > 0 and options.bandwidth is None:
                passband = 0.8 * min(stopband, width / 2)
        if stopband is None and widest and passband < width / 2:
            stopband = width - passband
        plan = self._plan(out_rate, passband, stopband, width)
        if options.passband and not plan.stages:
            warn(
                f"at the input's own rate, {arg('passband')} filters nothing without a lower "
                f"{arg('stopband')}"
            )
        return plan

    def _plan(
        self, out_rate: float, passband: float, stopband: float | None, width: float
    ) -> design.Plan:
        options = self._options
        with self._in_options(lambda edge: 2 * edge / width), warnings.catch_warnings():
            if options.mode != "iq":  # The other modes have a pair of their own.
                warnings.filterwarnings("ignore", "all-pass pairs gain nothing")
            mask = {
                "passband": passband,
                "stopband": stopband,
                "attenuation_db": options.attenuation,
            }
            return self._once(design.resampler, self._rate, out_rate, **mask, iir=options.iir)

    def _band_plan(self, out_rate: float, band: Any) -> design.Plan:
        options = self._options
        if band is None:
            band = options.band
            if options.invert and np.ndim(band):
                band = tuple(-edge for edge in band[::-1])
        phase = "minimum" if options.iir else "linear"
        with renaming(_OPTION_OF):
            return self._once(
                design.channel,
                self._rate,
                out_rate,
                band,
                attenuation_db=options.attenuation,
                phase=phase,
            )

    def _once(self, make: Callable[..., _Design], *arguments: Any, **keywords: Any) -> _Design:
        """Every channel of a conversion has the same filters."""
        key = repr((make, arguments, keywords))
        if key not in self.route.designs:
            self.route.designs[key] = make(*arguments, **keywords)
        return cast(_Design, self.route.designs[key])

    def _add_downconverter(self, plan: design.Plan) -> None:
        capture, route = self._capture, self.route
        stored = None if route.links else capture.sample_type.kernel_format
        if stored:
            route.links.append(Link(capture.kernel_input))
            layout = stored, capture.scale, capture.offset
        else:
            layout = "cf32" if capture.is_complex or route.links else "rf32", 1.0, 0.0
        self._add(
            self._tracked(
                kernel.downconverter(plan, route.centre, *layout, self._options.aligned), 1
            )
        )
        if not self._track:
            route.tuning = Tuning(len(route.links) - 1, plan, route.centre, layout)
        self._keep(plan.out_rate, None)
        if plan.stages:
            low, high = (route.centre + edge for edge in plan.band)
            self.narrow(low, high)
            if capture.is_complex and max(high, -low) > self._rate / 2:
                warn(
                    f"the passband around {route.centre:.12g} Hz reaches past the input's edge, "
                    "and takes in its other end: narrow it"
                )

    def _add_upconverter(self, plan: design.Plan) -> None:
        """The whole input is kept, and tuned where there is room to move it."""
        route = self.route
        if not (self._capture.is_complex or route.links):
            route.links += [Link(self._capture.values), Link(lambda samples: 2 * samples)]
        self._add(
            self._tracked(
                kernel.upconverter(plan, -route.centre, aligned=self._options.aligned), -1
            )
        )
        self._keep(plan.out_rate, None)
        self.narrow(-plan.passband, plan.passband)
        if abs(route.centre) + plan.passband > plan.out_rate / 2:
            warn(
                f"{arg('tune')} moves a part of the input past the output's edge, where it wraps "
                "round"
            )

    def _tracked(self, converter: Any, sign: int) -> Any:
        if self._track:
            times, shifts, start = self._track
            # An upconverter's oscillator runs on its output, which comes late.
            late = converter.delay() / self._rate if sign < 0 else 0
            converter.set_track(
                times, shifts * (-sign if self._options.invert else sign), start - late
            )
        return converter

    def _cascade(self, factor: int) -> list[Any]:
        if factor == 1:
            return []
        options, passband = self._options, self._bandwidth / 2 / factor
        with self._in_options(lambda edge: 2 * factor * edge):
            return design.cascade(
                factor, passband=passband, attenuation_db=options.attenuation, iir=options.iir
            )

    def _hilbert(self, bandwidth: float, narrowing: float = 1) -> tuple[Any, float]:
        """Return the filter, and the edge from which it holds, as a share of its rate."""
        options = self._options
        if options.taps:
            from ... import tapfile  # Slow to import.

            taps = tapfile.load_hilbert(
                options.taps, column=options.column, decimal=options.decimal
            )
            return taps, self._edge_of(taps)
        edge = (1 - bandwidth) / 4 / narrowing
        hilbert = design.iir_hilbert if options.iir else design.hilbert
        with self._in_options(lambda edge: 1 - 4 * narrowing * edge, "edge"):
            return self._once(hilbert, edge=edge, attenuation_db=options.attenuation), edge

    def _edge_of(self, hilbert: Taps) -> float:
        with renaming(_OPTION_OF):
            return 0.25 - analysis.image_bandwidth(hilbert, self._options.attenuation) / 2

    def _in_options(
        self, share_of: Callable[[float], float], edge: str = "passband"
    ) -> AbstractContextManager[None]:
        """Reword a design's refusal. `share_of` gives the bandwidth that stands for an edge."""
        names = dict(_OPTION_OF)
        if self._options.decimate is not None:
            del names["out_rate"]
        if edge == "passband" and self._options.passband is not None:
            return renaming(names)
        share = {edge: lambda value: rounded(share_of(value), 10)}
        return renaming({**names, edge: "bandwidth"}, **share)

    def _refuse_taps(self) -> None:
        if self._options.taps:
            problem = (
                f"in {arg('mode', 'iq')}, {arg('taps')} is for real input that is divided by a "
                f"power of two, with no {arg('tune')}, {arg('passband')} or {arg('stopband')}"
            )
            raise SettingError("taps", self._options.taps, problem, [{"taps": None}])

    def _add(self, next_kernel: object) -> None:
        if not self.route.links:
            self.route.links.append(Link(self._capture.values))
        self.route.links.append(Link.of(next_kernel))

    def _keep(self, out_rate: float, passband: float | None) -> None:
        centre = self.route.centre
        self.route.room = centre - out_rate / 2, centre + out_rate / 2
        if passband:
            self.narrow(centre - passband, centre + passband)

    def narrow(self, low: float, high: float) -> None:
        held = self.route.held or (low, high)
        self.route.held = max(held[0], low), min(held[1], high)
