"""The measured figures of a design, as text, JSON and a plot."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Protocol

import numpy as np

from ... import analysis, fixed, plot
from ..facts import Fact
from .result import Result, Stage

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_INTEGER_BLOCK_BITS = 32
_ATTENUATION_LABELS = {
    "halfband": "Stop-band attenuation",
    "cascade": "Alias attenuation",
    "hilbert": "Image attenuation",
}


class Report(Protocol):
    """What the command can print, write and draw."""

    @property
    def title(self) -> str: ...
    @property
    def fs(self) -> float: ...
    @property
    def stages(self) -> list[Any]: ...
    def figures(self) -> Iterable[Fact]: ...
    def listing(self) -> str: ...
    def numbers(self) -> dict[str, Any]: ...
    def figure(self, empty: Figure) -> Figure: ...


@dataclass(frozen=True)
class TapsReport:
    result: Result

    @property
    def title(self) -> str:
        return self.result.title

    @property
    def fs(self) -> float:
        return self.result.fs

    @property
    def stages(self) -> list[Any]:
        return self.result.stages

    def figures(self) -> list[Fact]:
        return _figures(self.result)

    def listing(self) -> str:
        return _listing(self.result)

    def numbers(self) -> dict[str, Any]:
        stages = [_stage_fields(stage) for stage in self.stages]
        return {"stages": stages} if self.result.family == "cascade" else stages[0]

    def figure(self, empty: Figure) -> Figure:
        return _figure(self.result, empty)


def band_fact(edges: list[float], fs: float) -> Fact:
    unit = "cycles per sample" if fs == 1 else "Hz"
    return Fact("passband", edges, "Passband", f"{edges[0]:.7g} to {edges[1]:.7g} {unit}")


def cost_facts(stages: Any) -> list[Fact]:
    delay, products = analysis.delay(stages), analysis.multiplications(stages)
    return [
        Fact("delay", delay, "Delay", f"{delay:.10g} input sample{'' if delay == 1 else 's'}"),
        Fact(
            "multiplications",
            products,
            "Multiplications",
            f"{products:.4g} for each real input sample",
        ),
    ]


def _figures(result: Result) -> list[Fact]:
    """Measure the design."""
    lengths = [taps.size for taps in result.taps]
    length_text = " + ".join(map(str, lengths))
    if result.family != "cascade" and lengths[0] > 3 and not result.taps[0][[0, -1]].any():
        length_text += f" ({np.trim_zeros(result.taps[0]).size} without the zeros at the ends)"
    delay, products = cost_facts(result.taps)
    facts = [
        Fact("ntaps", lengths if result.family == "cascade" else lengths[0], "Taps", length_text),
        *_response_facts(result),
        delay,
    ]
    if all(isinstance(stage, fixed.FixedTaps) for stage in result.stages):
        facts += _fixed_point_facts(result)
    else:
        facts.append(products)
    if result.proven_best is not None:
        verdict = "proven best" if result.proven_best else "not proven best: raise --time-limit"
        facts.append(Fact("proven_best", result.proven_best, "Search", verdict))
    blocks = _blocks(result)
    return [*facts, Fact("blocks", blocks, "Runs in", ", ".join(blocks))]


def _response_facts(result: Result) -> Iterator[Fact]:
    taps, band, fs = result.taps, result.band, result.fs
    if result.family == "differentiator":
        error = analysis.differentiator_error(taps[0])
        yield Fact("peak_error", error, "Peak error", f"{error:.3g}, of a gain that rises to pi")
    if band is None:
        return
    if result.family == "hilbert":
        edges = [band, fs / 2 - band]
        ripple = analysis.hilbert_ripple(taps[0], band, result.center_gain, fs)
    else:
        edges = [0.0, band]
        ripple = analysis.cascade_ripple(taps, band, fs)
    yield band_fact(edges, fs)
    reached = result.reached_db()
    yield Fact("attenuation_db", reached, _ATTENUATION_LABELS[result.family], f"{reached:.2f} dB")
    if result.unrounded is not None:
        loss = result.unrounded.reached_db() - reached
        yield Fact("rounding_loss_db", loss, "Lost to rounding", f"{loss:.2f} dB")
    yield Fact("ripple_db", ripple, "Passband ripple", f"+/-{ripple:.2g} dB")


def _fixed_point_facts(result: Result) -> Iterator[Fact]:
    stages = [stage for stage in result.stages if isinstance(stage, fixed.FixedTaps)]
    digits = sum(stage.signed_digits for stage in stages)
    bits = max(stage.word_bits for stage in stages)
    yield Fact("signed_digits", digits, "Signed digits", str(digits))
    yield Fact("word_bits", bits, "Widest tap", f"{bits} bits")
    only = stages[0]
    if len(stages) == 1 and isinstance(only, fixed.FixedHalfband | fixed.FixedHilbert):
        label = "Centre gain" if result.family == "hilbert" else "Passband gain"
        yield Fact("center_gain", only.center_gain, label, f"{only.center}/{1 << only.shift}")
        if only.output_gain != 1:
            text = f"{only.output_gain:g} makes that {only.output_gain * only.center_gain:.4f}"
            yield Fact("output_gain", only.output_gain, "Output gain", text)


def _fits_integer_block(stage: Stage) -> bool:
    if not isinstance(stage, fixed.FixedHalfband | fixed.FixedHilbert):
        return False
    return stage.word_bits <= _INTEGER_BLOCK_BITS


def _blocks(result: Result) -> list[str]:
    first = result.stages[0]
    if result.family in ("halfband", "cascade"):
        integer = ["decimator_ss"] if all(map(_fits_integer_block, result.stages)) else []
        return [
            *integer,
            "decimator_ff/cc",
            "interpolator_ff/cc",
            "real_to_iq_fc/sc",
            "iq_to_real_cf",
        ]
    if result.family in ("differentiator", "phase shifter"):
        return ["filter.fir_filter_fff"]
    if np.iscomplexobj(result.taps[0]):
        return ["sideband_fc"]
    if result.taps[0].size % 2 == 0:
        return ["sideband_fc (with --sideband)"]
    return ["analytic_ss", "analytic_fc"] if _fits_integer_block(first) else ["analytic_fc"]


def summary(result: Report, facts: list[Fact]) -> str:
    return "\n".join([result.title, *(f"  {fact.label:<23}{fact.text}" for fact in facts)])


def _listing(result: Result) -> str:
    """Return the taps as lists that paste into Python and GRC, and any shifts and adds."""
    parts = []
    for number, stage in enumerate(result.stages, 1):
        tail = f"_{number}" if result.family == "cascade" else ""
        if isinstance(stage, fixed.FixedTaps):
            lines = [f"# {line}" for line in stage.shifts_and_adds()]
            lines += [
                assignment(f"integers{tail}", stage.integers.tolist()),
                f"shift{tail} = {stage.shift}",
            ]
            if isinstance(stage, fixed.FixedHilbert):
                lines.append(f"center = {stage.center}")
            parts.append("\n".join(lines))
        else:
            parts.append(assignment(f"taps{tail}", stage.tolist()))
    return "\n\n".join(parts)


def assignment(name: str, value: object) -> str:
    text = f"{name} = {value}"
    return textwrap.fill(text, 100, subsequent_indent="    ", break_on_hyphens=False)


def document(result: Report, facts: list[Fact]) -> dict[str, Any]:
    """Return the figures and the taps, for JSON, which has no infinity."""
    fields: dict[str, Any] = {"title": result.title, "fs": result.fs}
    for fact in facts:
        is_infinite = isinstance(fact.value, float) and not math.isfinite(fact.value)
        fields[fact.key] = None if is_infinite else fact.value
    return fields | result.numbers()


def _stage_fields(stage: Stage) -> dict[str, Any]:
    if isinstance(stage, fixed.FixedTaps):
        integers = stage.integers.tolist()
        return {"taps": stage.taps.tolist(), "integers": integers, "shift": stage.shift}
    if np.iscomplexobj(stage):
        return {"taps": np.column_stack([stage.real, stage.imag]).tolist()}
    return {"taps": stage.tolist()}


def _figure(result: Result, empty: Figure) -> Figure:
    designs: Any = result.taps
    gains: Any = result.center_gain
    if result.unrounded is not None:
        designs = {"Rounded": result.taps, "Exact": result.unrounded.taps}
        gains = {"Rounded": result.center_gain}
    one_sided = result.family == "hilbert"
    return plot.overview(
        designs,
        passband=None if one_sided else result.band,
        edge=result.band if one_sided else None,
        attenuation_db=result.attenuation_db,
        center_gain=gains,
        fs=result.fs,
        title=result.title,
        figure=empty,
    )
