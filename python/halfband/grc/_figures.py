"""What the canvas shows of a filter, measured from the taps that it runs.

Each function takes a block or a variable's value, and its settings, and returns text by readout.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from .. import analysis
from .._allpass import AllpassPair
from .._arguments import band_edge, positive
from .._response.stages import stages_or_pairs
from ..design import FLOAT32_ATTENUATION_DB
from ._cache import remembered
from ._settings import Settings, edge, passband

_alias_db = remembered(analysis.alias_attenuation)
_image_db = remembered(analysis.worst_image_attenuation)


def lowered(made: Any, settings: Settings) -> dict[str, str]:
    """For half-band stages whose input has the higher rate."""
    return _halfbands(made, settings, up=False)


def raised(made: Any, settings: Settings) -> dict[str, str]:
    """For half-band stages whose input has the lower rate."""
    return _halfbands(made, settings, up=True)


def one_sided(made: Any, settings: Settings) -> dict[str, str]:
    """For a Hilbert transformer or a single-sideband filter."""
    rate, low = positive("fs", settings["samp_rate"]), edge(settings)
    band_edge("edge", low, rate)
    (taps,), step = _stages(made)
    if isinstance(taps, AllpassPair):
        reached, gain, delay = _alias_db(taps, rate / 4 - low, rate), 1.0, taps.delay
    else:
        centre = getattr(made, "center_gain", getattr(made, "center", lambda: 1.0))()
        reached, delay = _image_db(taps, low, centre, rate), (taps.size - 1) / 2
        middle = complex(analysis.response(taps, [0.25])[0])
        gain = step * abs(middle if np.iscomplexobj(taps) else centre + 1j * middle) / 2
    band = f"{_scaled(low, 'Hz')} to {_scaled(rate / 2 - low, 'Hz')}"
    return {**_common(made, [taps], band, reached, delay / rate), "gain": _gain(gain)}


def planned(made: Any, settings: Settings) -> dict[str, str]:
    """For a block that runs a plan."""
    is_bank = hasattr(made, "channels")
    plan = made.plan(0) if is_bank else made.plan()
    stages = [AllpassPair(s.taps) if s.kind == "allpass" else s.taps for s in plan.stages]
    if not stages:
        return {"band": "all", "taps": "no filter", "delay": "none"}
    low, high = (_scaled(abs(edge), "Hz") for edge in plan.band)
    signs = ["-" if edge < 0 else "" for edge in plan.band]
    band = f"{signs[0]}{low} to {signs[1]}{high}" if sum(plan.band) else f"up to {high}"
    if is_bank:
        # A bank has filters of its own, so only the plan's mask holds for it.
        delay = _scaled(made.delay(0) / plan.in_rate, "s", digits=3)
        return {"band": band, "delay": "taken out" if made.aligned() else delay}
    return _common(made, stages, band, _alias_db(plan), plan.delay / plan.in_rate)


def _halfbands(made: Any, settings: Settings, up: bool) -> dict[str, str]:
    stages, step = _stages(made)
    rate, factor = positive("fs", settings["samp_rate"]), 2 ** len(stages)
    high = rate * factor if up else rate
    band = passband(settings, high / factor)
    # A merge runs minimum-phase taps backwards, so a block knows its delay best.
    is_delayed = _is_block(made) and not made.aligned()
    delay = made.delay() / rate if is_delayed else analysis.delay(stages) / high
    gain = step * abs(analysis.cascade_response(stages, [0.0])[0])
    reached = _alias_db(stages, band, high)
    return {
        **_common(made, stages, f"up to {_scaled(band, 'Hz')}", reached, delay),
        "rate": _scaled(high if up else high / factor, "S/s", digits=9),
        "gain": _gain(gain),
    }


def _is_block(made: Any) -> bool:
    return hasattr(made, "aligned")


def _stages(made: Any) -> tuple[list[Any], float]:
    """Return the stages, and the worth of a tap of 1."""
    step = 2.0 ** -made.shift() if hasattr(made, "shift") else 1.0
    return stages_or_pairs(made.taps() if _is_block(made) else made), step


def _common(
    made: Any, stages: Sequence[Any], band: str, reached_db: float, seconds: float
) -> dict[str, str]:
    pairs = [stage.coefficients.size for stage in stages if isinstance(stage, AllpassPair)]
    taps = [stage.size for stage in stages if not isinstance(stage, AllpassPair)]
    counts = [
        f"{sum(sizes)} {kind}" for sizes, kind in ((pairs, "all-pass"), (taps, "taps")) if sizes
    ]
    in_float32 = _is_block(made) and not hasattr(made, "shift")
    is_bounded = in_float32 and reached_db > FLOAT32_ATTENUATION_DB
    return {
        "band": band,
        "reached": f"about {FLOAT32_ATTENUATION_DB:g} dB" if is_bounded else f"{reached_db:.1f} dB",
        "taps": " + ".join(counts) + (f", {len(stages)} stages" if len(stages) > 1 else ""),
        "delay": _scaled(seconds, "s", digits=3)
        + (", taken out" if _is_block(made) and made.aligned() else ""),
    }


def _gain(gain: float) -> str:
    text = f"{gain:.3g}"
    return text if text in ("0", "1") else f"{text} ({20 * math.log10(gain):+.1f} dB)"


def _scaled(value: float, unit: str, digits: int = 4) -> str:
    value = float(f"{value:.{digits}g}")
    power = min(max(math.floor(math.log10(value) / 3 + 1e-12), -3), 3) if value else 0
    prefix = ("n", "µ", "m", "", "k", "M", "G")[power + 3]
    return f"{value / 1000**power:.{digits}g} {prefix}{unit}"
