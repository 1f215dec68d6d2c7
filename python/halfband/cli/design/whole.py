"""The report on designs that are more than a list of taps: all-pass pairs and plans."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Any

from ... import analysis, design, plot
from ..facts import Fact
from .report import assignment, band_fact, cost_facts

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True)
class Pairs:
    """One all-pass pair, or a cascade of them."""

    title: str
    pairs: list[design.AllpassPair]

    @property
    def stages(self) -> list[Any]:
        return [pair.coefficients for pair in self.pairs]

    @property
    def fs(self) -> float:
        return self.pairs[0].fs

    @property
    def band(self) -> dict[str, Any]:
        first, passband = self.pairs[0], self.pairs[0].passband or 0.0
        return {"edge": first.fs / 4 - passband} if first.hilbert else {"passband": passband}

    def figures(self) -> Iterator[Fact]:
        counts = [stage.size for stage in self.stages]
        text = " + ".join(map(str, counts))
        yield Fact("ncoefs", counts if len(counts) > 1 else counts[0], "Coefficients", text)
        edge = self.band.get("edge")
        yield band_fact(
            [edge, self.fs / 2 - edge] if edge else [0.0, self.band["passband"]], self.fs
        )
        reached = min(pair.attenuation_db or 0.0 for pair in self.pairs)
        label = "Image attenuation" if edge else "Stop-band attenuation"
        yield Fact("attenuation_db", reached, label, f"{reached:.2f} dB")
        yield from cost_facts(self.pairs)
        blocks = (
            ["analytic_fc", "sideband_split_cf"]
            if edge
            else ["decimator_ff/cc", "interpolator_ff/cc"]
        )
        yield Fact("blocks", blocks, "Runs in", ", ".join(blocks))

    def listing(self) -> str:
        names = (
            ["pair"] if len(self.pairs) == 1 else [f"pair_{k + 1}" for k in range(len(self.pairs))]
        )
        return "\n\n".join(
            assignment(name, f"design.AllpassPair({stage.tolist()})")
            for name, stage in zip(names, self.stages, strict=True)
        )

    def numbers(self) -> dict[str, Any]:
        stages = [{"coefficients": stage.tolist()} for stage in self.stages]
        return {"stages": stages} if len(stages) > 1 else stages[0]

    def figure(self, empty: Figure) -> Figure:
        level_db = min(pair.attenuation_db or 0.0 for pair in self.pairs)
        return plot.overview(
            self.pairs,
            **self.band,
            attenuation_db=int(level_db) or None,
            title=self.title,
            figure=empty,
        )


@dataclass(frozen=True)
class Planned:
    plan: design.Plan
    title: str = "Resampler"

    @property
    def stages(self) -> list[Any]:
        return [self.plan]

    @property
    def fs(self) -> float:
        return self.plan.in_rate

    def figures(self) -> Iterator[Fact]:
        low, high = self.plan.band
        yield band_fact([0.0 if low == -high else low, high], self.fs)
        reached, ripple = analysis.alias_attenuation(self.plan), analysis.cascade_ripple(self.plan)
        yield Fact("attenuation_db", reached, "Alias attenuation", f"{reached:.2f} dB")
        yield Fact("ripple_db", ripple, "Passband ripple", f"+/-{ripple:.2g} dB")
        yield from cost_facts(self.plan)
        blocks = [
            "resampler_ff/cc" if low == -high else "resampler_cc",
            "downconverter",
            "upconverter",
        ]
        yield Fact("blocks", blocks, "Runs in", ", ".join(blocks))

    def listing(self) -> str:
        return str(self.plan)

    def numbers(self) -> dict[str, Any]:
        stages = [{**asdict(stage), "taps": stage.taps.tolist()} for stage in self.plan.stages]
        return {"out_rate": self.plan.out_rate, "stopband": self.plan.stopband, "stages": stages}

    def figure(self, empty: Figure) -> Figure:
        return plot.overview(self.plan, title=self.title, figure=empty)
