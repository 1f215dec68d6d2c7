"""Whole jobs on one thread: plans, cascades, all-pass pairs and the corrector."""

from __future__ import annotations

import time
from collections.abc import Iterable, Iterator, Mapping
from functools import partial
from itertools import product
from typing import Any, TypeVar

import c_peers
import numpy as np
import scipy.signal
from c_peers import Call
from flowgraph_race import net_nanoseconds
from gnuradio import filter as stock
from gnuradio.halfband import design, kernel
from numpy.typing import DTypeLike, NDArray

CALL = 32768
ROUND_SECONDS, SECONDS_EACH = 0.0003, 0.2
# The format on the fast side, the two rates, and the frequency that is tuned to.
PLANS = [
    ("cu8", 2.4e6, 48e3, 300e3),
    ("ci16", 2.4e6, 48e3, 300e3),
    ("cf32", 2.4e6, 48e3, 300e3),
    ("cu8", 2.048e6, 48e3, 300e3),
    ("cf32", 6e6, 2e6, 0),
    ("ci16", 20.48e6, 1.024e6, 3e6),
    ("ri16", 64.8e6, 12e3, 7.074e6),
    ("ri8", 16.368e6, 4.092e6, 4.092e6),
    ("float", 48e3, 44.1e3, 0),
    ("float", 44.1e3, 48e3, 0),
    ("cf32", 48000.816, 48e3, 0),
    ("ci8", 48e3, 8e6, 250e3),
]
# The format, the two rates and the passband.
_ALIAS_FREE = [
    ("float", 48e3, 44.1e3, 20e3),
    ("float", 44.1e3, 48e3, 21e3),
    ("cf32", 48000.816, 48e3, 21.8e3),
]
SWEPT_RATES = [
    (48e3, 44.1e3),
    (44.1e3, 48e3),
    (96e3, 48e3),
    (48e3, 96e3),
    (48e3, 16e3),
    (16e3, 48e3),
    (192e3, 44.1e3),
    (8e3, 44.1e3),
    (48000.816, 48e3),
    (2.4e6, 48e3),
]
# As shares of the lower rate, each stricter than the one before.
SWEPT_EDGES = [(0.4, 0.6), (0.4, 0.5), (0.455, 0.5), (0.48, 0.5), (0.497, 0.5)]
SWEEP_SECONDS = 0.02
_Key = TypeVar("_Key")
STORED = {"cu8": "2u1", "ci16": "2i2", "ri16": "i2", "ri8": "i1"}


def noise(count: int, dtype: DTypeLike) -> NDArray[Any]:
    """Aligned to a cache line, as a flowgraph's buffers are."""
    size = np.dtype(dtype).itemsize * count
    memory = np.empty(size + 64, np.uint8)
    values = memory[-memory.ctypes.data % 64 :][:size].view(np.dtype(dtype).base)
    parts = values.view(values.real.dtype)
    parts[:] = np.random.default_rng(0).uniform(
        0, 100 if parts.dtype.kind != "f" else 1, parts.size
    )
    return values.reshape(count, *np.dtype(dtype).shape)


def best_seconds(calls: Mapping[_Key, Call], each: float = SECONDS_EACH) -> dict[_Key, float]:
    """Taking turns lets any disturbance hit all alike."""
    best, spent = dict.fromkeys(calls, np.inf), dict.fromkeys(calls, 0.0)
    while spent[name := min(spent, key=spent.__getitem__)] < each:
        warming = time.perf_counter()
        calls[name]()
        start, count = time.perf_counter(), 0
        while (now := time.perf_counter()) < start + ROUND_SECONDS or not count:
            calls[name]()
            count += 1
        best[name] = min(best[name], (now - start) / count)
        spent[name] += now - warming
    return best


def inputs_in_call(plan: design.Plan) -> int:
    """Fewer where the rate rises far, so that the outputs stay in the cache."""
    return int(CALL / max(plan.ratio / 4, 1))


def alias_free_plans() -> Iterator[tuple[str, design.Plan]]:
    """Yield each with its format. They have 120 dB from half the lower rate on."""
    for stored, in_rate, out_rate, passband in _ALIAS_FREE:
        mask = {"passband": passband, "stopband": min(in_rate, out_rate) / 2, "attenuation_db": 120}
        yield stored, design.resampler(in_rate, out_rate, **mask)


def calling(filter_: Any, x: NDArray[Any]) -> Call:
    given = filter_.process(x)
    out = noise(len(given) + 1024, np.dtype((given.dtype, given.shape[1:])))
    return lambda: filter_.process(x, out)


def race(
    job: str, count: int, ours: Call, peers: Mapping[str, Call], **known_seconds: float
) -> None:
    seconds = best_seconds({"ours": ours, **peers}) | known_seconds
    own = seconds.pop("ours")
    ratios = ", ".join(f"{seconds[name] / own:.3g} x {name}" for name in seconds)
    print(f"{job:44}{count / own / 1e6:8.0f}   {ratios}", flush=True)


def _plans() -> None:
    for stored, in_rate, out_rate, frequency in PLANS:
        plan = design.resampler(in_rate, out_rate, passband=20e3 if in_rate == 2.4e6 else None)
        count = inputs_in_call(plan)
        floats = noise(count, np.float32 if stored == "float" else np.complex64)
        if stored == "float":
            ours = calling(kernel.resampler_ff(plan), floats)
        elif out_rate > in_rate:
            ours = calling(kernel.upconverter(plan, frequency, stored), floats * 0.5)
        else:
            x = noise(count, STORED.get(stored, np.complex64))
            ours = calling(kernel.downconverter(plan, frequency, stored), x)
        peers = {"msresamp": c_peers.msresamp(floats, plan), "soxr": c_peers.soxr(floats, plan)}
        if in_rate == 2.4e6 and stored != "cf32":
            peers["our cf32"] = calling(kernel.downconverter(plan, frequency), floats)
        job = f"{stored}, {in_rate:.10g} to {out_rate:.10g} Hz"
        race(job, max(count, int(count * plan.ratio)), ours, peers)


def _against_soxr(plan: design.Plan, is_complex: bool) -> tuple[int, Call, Call]:
    count = inputs_in_call(plan)
    x = noise(count, np.complex64 if is_complex else np.float32)
    ours = calling((kernel.resampler_cc if is_complex else kernel.resampler_ff)(plan), x)
    return max(count, int(count * plan.ratio)), ours, c_peers.soxr(x, plan)


def _alias_free() -> None:
    for stored, plan in alias_free_plans():
        count, ours, soxr = _against_soxr(plan, is_complex=stored == "cf32")
        job = f"{stored}, {plan.in_rate:.10g} to {plan.out_rate:.10g}, to {plan.passband:g} Hz"
        race(job, count, ours, {"soxr": soxr})


def _masks() -> None:
    """For each pair of rates, every mask against libsoxr and against our stricter plans."""
    for rates in SWEPT_RATES:
        low, leads, calls = min(rates), {}, {}
        for edges, level_db in product(SWEPT_EDGES, (60, 90, 120)):
            passband, stopband = (low * edge for edge in edges)
            plan = design.resampler(
                *rates, passband=passband, stopband=stopband, attenuation_db=level_db
            )
            _, calls[edges, level_db], soxr = _against_soxr(plan, is_complex=False)
            seconds = best_seconds({"ours": calls[edges, level_db], "soxr": soxr}, SWEEP_SECONDS)
            leads[edges, level_db] = seconds["soxr"] / seconds["ours"]
        own = best_seconds(calls, SWEEP_SECONDS)
        excess = max(
            own[mask] / own[stricter]
            for mask, stricter in product(own, own)
            if SWEPT_EDGES.index(stricter[0]) >= SWEPT_EDGES.index(mask[0])
            and stricter[1] >= mask[1]
        )
        edges, level_db = min(leads, key=leads.__getitem__)
        print(
            f"{rates[0]:.10g} to {rates[1]:.10g} Hz: {leads[edges, level_db]:.2f} to "
            f"{max(leads.values()):.2f} x soxr, least "
            f"at {edges[0]:g} and {level_db} dB; at most {excess:.2f} x a stricter plan's time",
            flush=True,
        )


def _designs() -> None:
    for in_rate, out_rate in ((2.4e6, 48e3), (48e3, 44.1e3), (48e3, 8e6)):
        design_plan = partial(design.resampler, in_rate, out_rate)
        seconds = best_seconds({"design": design_plan}, 1)["design"]
        print(f"designing {in_rate:.10g} to {out_rate:.10g} Hz takes {1e3 * seconds:.0f} ms")


def _tracks() -> None:
    for stored, in_rate, out_rate, frequency in (*PLANS[0:3:2], PLANS[4], PLANS[6], PLANS[-1]):
        plan = design.resampler(in_rate, out_rate)
        make = kernel.upconverter if out_rate > in_rate else kernel.downconverter
        count = inputs_in_call(plan)
        x = noise(count, STORED.get(stored, np.complex64))
        tracked, fixed = (make(plan, frequency or 1e5, stored) for _ in range(2))
        # Up and down at 3 kHz a second, for longer than the race lasts.
        times = np.arange(100_000) / 10
        tracked.set_track(times, 3e3 * np.abs(times % 40 - 20) - 30e3)
        job = f"{stored}, {in_rate:.10g} to {out_rate:.10g} Hz, tracked"
        count = max(count, int(count * plan.ratio))
        race(job, count, calling(tracked, x), {"a fixed frequency": calling(fixed, x)})


def _alone(make: Call) -> list[Any]:
    return [make()]


def _steered() -> None:
    for suffix, in_rate, out_rate in (("ff", 48e3, 48e3), ("ff", 48e3, 44.1e3), ("cc", 48e3, 48e3)):
        plan = design.resampler(in_rate, out_rate, drift_ppm=1000)
        x = noise(CALL, np.float32 if suffix == "ff" else np.complex64)
        running = getattr(kernel, f"resampler_{suffix}")(plan)
        running.set_drift(-80)
        taps = stock.optfir.low_pass(32, 32 * in_rate, plan.passband, plan.stopband, 0.02, 80)
        bank = partial(getattr(stock, f"pfb_arb_resampler_{suffix}f"), plan.ratio / 0.99992, taps)
        (nanoseconds,) = net_nanoseconds(partial(_alone, bank), buffer=2 * CALL)
        job = f"resampler_{suffix}, {in_rate:g} to {out_rate:g} Hz, steered"
        peers = {"soxr's variable rate": c_peers.soxr(x, plan)}
        race(job, CALL, calling(running, x), peers, pfb_arb_resampler=nanoseconds * CALL / 1e9)


def _against_memcpy() -> None:
    x, copy = noise(CALL, np.complex64), noise(CALL, np.complex64)
    memcpy = {"memcpy": lambda: np.copyto(copy, x)}
    stages = design.cascade(64, passband=0.4 / 64, attenuation_db=80)
    race("decimator_cc by 64", CALL, calling(kernel.decimator_cc(stages), x), memcpy)
    for ntaps in (1, 15):
        corrector = kernel.iq_corrector_cc(ntaps=ntaps)
        race(f"iq_corrector_cc, ntaps={ntaps}", CALL, calling(corrector, x), memcpy)


def _elliptic_peers(
    x: NDArray[Any], edge: float, level_db: float
) -> tuple[int, dict[str, Call], float]:
    """The lowest order for the mask, sosfilt on it, and the stock block's time for a call."""
    order, _ = scipy.signal.ellipord(edge, 0.5 - edge, 0.01, level_db, fs=1)
    sections = scipy.signal.ellip(order, 0.01, level_db, edge, output="sos", fs=1)
    # In one piece it is the fastest, if not stable at a high order.
    forward, backward = scipy.signal.sos2tf(sections)
    (nanoseconds,) = net_nanoseconds(lambda: [stock.iir_filter_ccf(forward, backward, False)])
    single = sections.astype(np.float32)
    return order, {"sosfilt": lambda: scipy.signal.sosfilt(single, x)}, nanoseconds * CALL / 1e9


def _pairs() -> None:
    x, real = noise(CALL, np.complex64), noise(CALL, np.float32)
    pair = design.iir_halfband(passband=0.2, ncoefs=5)
    level_db = float(pair.attenuation_db or 0)
    order, peers, in_graph = _elliptic_peers(x, 0.2, level_db)
    peers["liquid"] = c_peers.iir_decimator(x, order, 0.2, level_db)
    ours = calling(kernel.decimator_cc(pair), x)
    race("decimator_cc, 5 all-pass coefficients", CALL, ours, peers, iir_filter=in_graph)

    pair = design.iir_halfband(passband=0.245, ncoefs=12)
    _, peers, _ = _elliptic_peers(real, 0.245, float(pair.attenuation_db or 0))
    race(
        "decimator_ff, 12 all-pass coefficients",
        CALL,
        calling(kernel.decimator_ff(pair), real),
        peers,
    )

    pair = design.iir_hilbert(edge=20, attenuation_db=80, fs=48000)
    order, peers, in_graph = _elliptic_peers(x, 0.25 - 20 / 48000, 80)
    peers["liquid"] = c_peers.iir_hilbert(real, order, 80)
    ours = calling(kernel.analytic_fc(pair), real)
    race("analytic_fc, 15 all-pass coefficients", CALL, ours, peers, iir_filter=in_graph)


JOBS = {
    "plans": _plans,
    "alias-free": _alias_free,
    "masks": _masks,
    "designs": _designs,
    "tracks": _tracks,
    "steered": _steered,
    "cascade": _against_memcpy,
    "pairs": _pairs,
}


def run_jobs(names: Iterable[str]) -> None:
    print("\nWhole jobs on one thread: million samples a second on the fast side, and speed over")
    print("each peer. Peers take complex floats, and are spared the mixer.\n")
    for name in names:
        JOBS[name]()
