"""Measure speed beside GNU Radio's own filters and other libraries. Run nothing else meanwhile."""

from __future__ import annotations

import argparse
import platform
import re
from pathlib import Path

from array_race import run_arrays
from bank_race import run_bank
from convert_race import run_convert
from flowgraph_race import run_flowgraphs, run_scaling
from job_race import JOBS, run_jobs
from kernel_race import HEADLINE_KERNELS, LENGTHS, OTHER_KERNELS, run_races, save_chart
from width_race import run_widths

KERNELS = (*HEADLINE_KERNELS, *OTHER_KERNELS)
PARTS = ("kernels", *JOBS, "avx-512", "arrays", "bank", "flowgraphs", "scaling", "convert")


def processor() -> str:
    info = Path("/proc/cpuinfo").read_text()
    name = re.search(r"model name\s*: (.*)", info)
    family = re.search(r"cpu family\s*: (.*)", info)
    return f"{name[1]} (family {family[1]})" if name and family else platform.machine()


def length(text: str) -> int:
    if not 3 <= int(text) <= 65535:
        raise argparse.ArgumentTypeError("lengths are from 3 to 65535")
    return int(text)


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("--program", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS, help="run these parts")
    parser.add_argument("--kernels", nargs="+", choices=KERNELS, default=KERNELS, metavar="NAME")
    parser.add_argument("--taps", nargs="+", type=length, default=LENGTHS, metavar="N")
    parser.add_argument("--chart", type=Path, metavar="FILE", help="save a chart of the kernels")
    args = parser.parse_args()
    if args.kernels != ["sideband_fc"] and any(ntaps % 4 != 3 for ntaps in args.taps):
        parser.error("lengths are 3, 7, 11 and so on, except with --kernels sideband_fc")
    print(f"Processor: {processor()}")
    if "kernels" in args.only:
        races = run_races(args.program, args.kernels, args.taps)
        if args.chart:
            save_chart(races, processor(), args.chart)
    if jobs := [name for name in JOBS if name in args.only]:
        run_jobs(jobs)
    if "avx-512" in args.only:
        run_widths(args.taps)
    if "arrays" in args.only:
        run_arrays()
    if "bank" in args.only:
        run_bank()
    if "flowgraphs" in args.only:
        run_flowgraphs()
    if "scaling" in args.only:
        run_scaling()
    if "convert" in args.only:
        run_convert()


if __name__ == "__main__":
    main()
