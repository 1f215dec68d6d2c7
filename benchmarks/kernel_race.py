"""Run the C++ benchmark, and show its rates as ratios."""

from __future__ import annotations

import csv
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from gnuradio.halfband import kernel, plot
from matplotlib.figure import Figure

HEADLINE_KERNELS = ("analytic_fc", "decimator_cc")
OTHER_KERNELS = (
    *("real_to_iq_fc", "real_to_iq_sc", "iq_to_real_cf", "decimator_ff"),
    *("interpolator_ff", "interpolator_cc", "sideband_fc"),
)
LENGTHS = (11, 35, 63, 255, 4095)
_PEERS = ("direct", "FFT", "liquid", "IPP", "IPP FFT")


@dataclass
class Race:
    job: str
    ntaps: int
    rates: dict[str, float] = field(default_factory=dict)

    @property
    def peer(self) -> str:
        return max(_PEERS, key=lambda name: self.rates.get(name, 0))

    def ratio(self, target: str) -> float:
        return self.rates[target] / self.rates[self.peer]

    def share_of_limit(self, target: str) -> float:
        return self.rates[target] / min(self.rates["memcpy"], self.rates[f"peak {target}"])


def instruction_sets() -> list[str]:
    return [name for name in kernel.targets() if name in (kernel.target(), "AVX2")]


def run_races(program: Path, jobs: Sequence[str], lengths: Sequence[int]) -> list[Race]:
    print("\nKernels on one thread, in calls of 32,768 inputs. Rates are million inputs a second.")
    print("'x peer' is against the fastest of GNU Radio's kernels, liquid-dsp and Intel IPP.")
    print("'limit' is the lower of memcpy and the peak multiply-add rate; an FFT can exceed it.\n")
    columns = "".join(f"{name:>9}{'x peer':>8}{'limit':>7}" for name in instruction_sets())
    print(f"{'kernel':16}{'taps':>6}{'fastest peer':>14}{columns}")
    races = []
    for job in jobs:
        for ntaps in lengths:
            rows = subprocess.check_output([program, job, str(ntaps)], text=True).splitlines()
            # GNU Radio logs to the same stream.
            rows = [row for row in rows if " :" not in row]
            races.append(Race(job, ntaps, {who: float(rate) for who, rate in csv.reader(rows)}))
            print(_row(races[-1]), flush=True)
    if races and "IPP" not in races[0].rates:
        print("Intel IPP is missing, and it is the fastest peer: these ratios flatter.")
    return races


def _row(race: Race) -> str:
    figures = "".join(
        f"{race.rates[name] / 1e6:9.0f}{race.ratio(name):8.1f}{race.share_of_limit(name):7.0%}"
        for name in instruction_sets()
    )
    peer = f"{race.peer} {race.rates[race.peer] / 1e6:.0f}"
    return f"{race.job:16}{race.ntaps:6}{peer:>14}{figures}"


def save_chart(races: Sequence[Race], processor: str, path: Path) -> None:
    figure = Figure(figsize=(8, 4.5), layout="constrained")
    axes = figure.add_subplot()
    jobs = [job for job in (*HEADLINE_KERNELS, "real_to_iq_fc") if any(r.job == job for r in races)]
    for colour, job in enumerate(jobs):
        own = [race for race in races if race.job == job]
        for name, style in zip(instruction_sets(), ("o-", ".--"), strict=False):
            ratios = [race.ratio(name) for race in own]
            axes.loglog(
                [race.ntaps for race in own], ratios, f"C{colour}{style}", label=f"{job}, {name}"
            )
    axes.axhline(1, color="black", linewidth=1, label="The fastest peer")
    lengths, levels = sorted({race.ntaps for race in races}), [1, 2, 5, 10, 20, 50]
    axes.set_xticks(lengths, map(str, lengths))
    axes.set_yticks(levels, [f"{level}×" for level in levels])
    axes.minorticks_off()
    axes.set(
        xlabel="Taps", ylabel="Speed over the fastest peer", title=f"One thread on {processor}"
    )
    axes.grid(alpha=0.3)
    axes.legend()
    plot.save(figure, path)
