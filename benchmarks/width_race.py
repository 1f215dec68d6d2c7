"""Every kernel and plan with AVX-512 against the same with AVX2: wider is not always quicker."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np
from c_peers import Call
from gnuradio.halfband import design, fixed, kernel
from job_race import (
    CALL,
    PLANS,
    STORED,
    alias_free_plans,
    best_seconds,
    calling,
    inputs_in_call,
    noise,
)
from numpy.typing import DTypeLike

# A name, what makes the kernel, and the type and the number of its inputs in a call.
Job = tuple[str, Callable[[], Any], DTypeLike, int]
INPUTS = {"f": np.float32, "c": np.complex64, "s": np.int16}
HALFBAND_KERNELS = (
    *("decimator_ff", "decimator_cc", "interpolator_ff", "interpolator_cc"),
    *("real_to_iq_fc", "real_to_iq_sc", "iq_to_real_cf"),
)
# Where its memory happens to lie moves a kernel's speed by some percent.
COPIES = 3


def _job(name: str, detail: str, *arguments: object) -> Job:
    make = partial(getattr(kernel, name), *arguments)
    return f"{name}, {detail}", make, INPUTS[name[-2]], CALL


def _filters(lengths: Sequence[int]) -> Iterator[Job]:
    for ntaps in lengths:
        lowpass = design.halfband(ntaps=ntaps, passband=0.25 - 0.5 / ntaps, method="kaiser")
        hilbert, detail = design.hilbert_from_halfband(lowpass), f"{ntaps} taps"
        yield from (_job(name, detail, lowpass) for name in HALFBAND_KERNELS)
        yield _job("analytic_fc", detail, hilbert)
        yield _job("sideband_fc", detail, design.sideband_from_hilbert(hilbert))
        yield _job("decimator_ss", detail, fixed.quantize(lowpass, 14).integers, 14)
    for ncoefs in (5, 12):
        detail = f"{ncoefs} all-pass coefficients"
        pair = design.iir_halfband(passband=0.245, ncoefs=ncoefs)
        yield from (_job(name, detail, pair) for name in HALFBAND_KERNELS)
        yield _job("analytic_fc", detail, design.iir_hilbert(edge=0.005, ncoefs=ncoefs))
    for ntaps in (1, 15):
        yield _job("iq_corrector_cc", f"ntaps={ntaps}", 1 << 20, ntaps)


def _plan_job(stored: str, plan: design.Plan, frequency: float = 0, detail: str = "") -> Job:
    name = f"{stored}, {plan.in_rate:.10g} to {plan.out_rate:.10g} Hz{detail}"
    count = inputs_in_call(plan)
    if stored == "float":
        return name, partial(kernel.resampler_ff, plan), np.float32, count
    if plan.ratio > 1:
        return name, partial(kernel.upconverter, plan, frequency, stored, 1), np.complex64, count
    make = partial(kernel.downconverter, plan, frequency, stored)
    return name, make, STORED.get(stored, np.complex64), count


def _plans() -> Iterator[Job]:
    for stored, in_rate, out_rate, frequency in PLANS:
        yield _plan_job(stored, design.resampler(in_rate, out_rate), frequency)
    for stored, plan in alias_free_plans():
        yield _plan_job(stored, plan, detail=", alias-free")
    for stored in ("float", "cf32"):
        yield _plan_job(stored, design.resampler(48e3, 44.1e3, drift_ppm=1000), detail=", steered")
    yield _plan_job("cu8", design.channel(2.4e6, 12e3, (300, 2700), phase="minimum"), 3e5, ", SSB")


def run_widths(lengths: Sequence[int]) -> None:
    if "AVX3" not in kernel.targets():
        print("\nThis processor has no AVX-512 to compare with AVX2.")
        return
    print("\nSpeed with AVX-512 over that with AVX2.\n")
    chosen = kernel.target()
    for name, make, dtype, count in (*_filters(lengths), *_plans()):
        x = noise(count, dtype)
        calls: dict[tuple[str, int], Call] = {}
        for target in ("AVX3", "AVX2"):
            kernel.set_target(target)
            calls |= {(target, copy): calling(make(), x) for copy in range(COPIES)}
        seconds = best_seconds(calls, 0.08)
        wide, narrow = (
            min(seconds[target, copy] for copy in range(COPIES)) for target in ("AVX3", "AVX2")
        )
        print(f"{name:48}{narrow / wide:6.2f}", flush=True)
    kernel.set_target(chosen)
