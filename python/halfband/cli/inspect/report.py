"""The facts that `gr_halfband inspect` gives about a file's taps."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ... import analysis, fixed
from ..._allpass import MAX_COEFFICIENTS, AllpassPair
from ..._arguments import check_size
from ...tapfile import Contents, UnitGain, unit_gain
from ..facts import Fact
from .shape import shape_of

# For filters that have no ripple to show a band.
_DEFAULT_ATTENUATION_DB = 60.0
_HALFBAND_BLOCKS = ["decimator_ff/cc", "interpolator_ff/cc", "real_to_iq_fc/sc", "iq_to_real_cf"]


class Band(NamedTuple):
    """The band to measure: a half-band's passband in cycles per sample, or an attenuation."""

    fs: float
    passband: float | None = None
    attenuation_db: float | None = None


class Report(NamedTuple):
    facts: list[Fact]
    taps: NDArray[Any] | AllpassPair  # These three are for the plot, in the units of fs.
    passband: float | None = None
    edge: float | None = None


def examine(contents: Contents, band: Band) -> Report:
    """Classify and measure the taps."""
    stored = contents.taps
    check_size(stored)
    numbers = {"i": "integer", "f": "real", "c": "complex"}[stored.dtype.kind]
    facts = [
        Fact("format", contents.format, "Format", contents.format),
        Fact("column", contents.column, "Column", contents.column or ""),
        Fact("ntaps", stored.size, "Taps", f"{stored.size}, {numbers}"),
        Fact("type", numbers, "", ""),
    ]
    if _is_pair(stored):
        return _pair_report(AllpassPair(stored, fs=band.fs), band, facts)
    integers = fixed.from_integers(stored) if numbers == "integer" else None
    try:
        unit = unit_gain(stored)
    except ValueError as reason:
        if band != Band(band.fs):
            raise ValueError(f"only half-band and Hilbert taps take a band: {reason}") from None
        facts += _other_facts(contents, integers, band.fs, str(reason).partition(";")[0])
        return Report(facts, stored)

    passband = band.passband or (
        None if band.attenuation_db else analysis.designed_passband(unit.halfband)
    )
    if passband is None:
        wanted_db = band.attenuation_db or _DEFAULT_ATTENUATION_DB
        passband = _widest_passband(unit, wanted_db)
        if not passband and band.attenuation_db:
            raise ValueError(f"no band of this filter holds {wanted_db:g} dB; ask for less")
    title = "half-band low-pass" if unit.kind == "halfband" else "Hilbert transformer"
    facts += [
        Fact("kind", unit.kind, "Kind", title),
        _sign(unit),
        *_scale_facts(contents, abs(unit.gain), integers),
        *(_band_facts(unit, passband, band.fs) if passband else []),
        _blocks(unit, integers),
        Fact("load", f"load_{unit.kind}", "Load with", f"tapfile.load_{unit.kind}(path)"),
    ]
    if not passband:
        return Report(facts, unit.halfband if unit.kind == "halfband" else unit.hilbert)
    if unit.kind == "halfband":
        return Report(facts, unit.halfband, passband=passband * band.fs)
    return Report(facts, unit.hilbert, edge=(0.25 - passband) * band.fs)


def _is_pair(stored: NDArray[Any]) -> bool:
    """A pair's coefficients rise between 0 and 1, as the taps of no useful FIR filter do."""
    if stored.dtype.kind != "f" or not 1 < stored.size <= MAX_COEFFICIENTS:
        return False
    return bool((np.diff(stored, prepend=0, append=1) > 0).all())


def _pair_report(pair: AllpassPair, band: Band, facts: list[Fact]) -> Report:
    if band.attenuation_db:
        raise ValueError("an all-pass pair is measured over a band: give --passband or --edge")
    facts.append(Fact("kind", "allpass", "Kind", "coefficients of an all-pass pair"))
    passband = band.passband and band.passband * band.fs
    if passband:
        reached = analysis.stopband_attenuation(pair, passband, band.fs)
        facts.append(Fact("passband", [0.0, passband], "Passband", _span([0, passband], band.fs)))
        facts.append(Fact("attenuation_db", reached, "Stop-band attenuation", f"{reached:.2f} dB"))
    blocks = [*_HALFBAND_BLOCKS, "analytic_fc", "sideband_split_cf"]
    facts.append(Fact("blocks", blocks, "Runs in", ", ".join(blocks)))
    facts.append(Fact("load", "read", "Load with", "design.AllpassPair(tapfile.read(path))"))
    return Report(facts, pair, passband)


def _widest_passband(unit: UnitGain, attenuation_db: float) -> float:
    if unit.kind == "halfband":
        widest = analysis.passband_edge(unit.halfband, attenuation_db)
    else:
        widest = analysis.image_bandwidth(unit.hilbert, attenuation_db) / 2
    return min(widest, 0.25 - 1e-9)  # A few dB may hold right up to fs/4.


def _sign(unit: UnitGain) -> Fact:
    texts = {
        ("halfband", True): "positive centre tap",
        ("halfband", False): "negative centre tap: as stored, it inverts the signal",
        ("hilbert", True): "as firdes.hilbert: keeps positive frequencies",
        ("hilbert", False): "opposite to firdes.hilbert: as stored, it keeps negative frequencies",
    }
    standard = unit.gain > 0
    return Fact("sign", "standard" if standard else "opposite", "Sign", texts[unit.kind, standard])


def _scale_facts(
    contents: Contents, gain: float, integers: fixed.FixedTaps | None
) -> Iterator[Fact]:
    yield Fact("scale", gain, "Scale", f"{gain:.10g} is unit gain")
    if contents.scale:
        text = f"{contents.scale:.10g}, for a gain of {gain / contents.scale:.6g}"
        yield Fact("stated_scale", contents.scale, "Scale in the file", text)
    if integers is not None:
        text = f"{integers.shift}, for a gain of {gain / 2**integers.shift:.6g}"
        yield Fact("shift", integers.shift, "Nearest shift", text)
        yield Fact("word_bits", integers.word_bits, "Widest tap", f"{integers.word_bits} bits")
        digits = integers.signed_digits
        yield Fact("signed_digits", digits, "Signed digits", str(digits))


def _band_facts(unit: UnitGain, passband: float, fs: float) -> Iterator[Fact]:
    if unit.kind == "halfband":
        label, edges = "Stop-band attenuation", [0.0, passband * fs]
        reached = analysis.stopband_attenuation(unit.halfband, passband)
        ripple = analysis.passband_ripple(unit.halfband, passband)
    else:
        label, edges = "Image attenuation", [(0.25 - passband) * fs, (0.25 + passband) * fs]
        reached = analysis.worst_image_attenuation(unit.hilbert, 0.25 - passband)
        ripple = analysis.hilbert_ripple(unit.hilbert, 0.25 - passband)
    yield Fact("passband", edges, "Passband", _span(edges, fs))
    yield Fact("attenuation_db", reached, label, f"{reached:.2f} dB")
    yield Fact("ripple_db", ripple, "Passband ripple", f"±{ripple:.2g} dB")


def _blocks(unit: UnitGain, integers: fixed.FixedTaps | None) -> Fact:
    blocks = list(_HALFBAND_BLOCKS) if unit.kind == "halfband" else ["analytic_fc"]
    if isinstance(integers, fixed.FixedHalfband) and _fits_integer_blocks(integers.integers):
        blocks.append("decimator_ss")
    if isinstance(integers, fixed.FixedHilbert) and _fits_integer_blocks(
        np.append(integers.integers, integers.center)
    ):
        blocks.append("analytic_ss")
    return Fact("blocks", blocks, "Runs in", ", ".join(blocks))


def _fits_integer_blocks(integers: NDArray[np.int64]) -> bool:
    """Taps are int32, and with full-scale input and the rounding term sums stay below 2**53."""
    sizes = np.abs(integers.astype(float))
    return bool(sizes.max() < 2**31 and sizes.sum() * 2**15 + 2**32 < 2**53)


def _other_facts(
    contents: Contents, integers: fixed.FixedTaps | None, fs: float, reason: str
) -> Iterator[Fact]:
    shape = shape_of(contents.taps)
    yield Fact("kind", "other", "Kind", f"{shape.name}, {shape.symmetry}")
    yield Fact("response", shape.name, "", "")
    yield Fact("symmetry", shape.symmetry, "", "")
    if contents.taps.dtype.kind != "c":
        yield Fact("reason", reason, "Not a half-band", reason)
    if shape.sign:
        keeps = "positive" if shape.sign == "standard" else "negative"
        yield Fact("sign", shape.sign, "Sign", f"as stored, it keeps {keeps} frequencies")
    yield from _scale_facts(contents, shape.gain, integers)
    edges = [edge * fs for edge in shape.band]
    yield Fact("band_6db", edges, "Within 6 dB of peak", _span(edges, fs))
    if shape.sidelobe_db is not None:
        text = f"{shape.sidelobe_db:.1f} dB below the peak"
        yield Fact("attenuation_db", shape.sidelobe_db, "Highest side lobe", text)
    yield Fact("blocks", shape.blocks, "Runs in", ", ".join(shape.blocks))


def _span(edges: list[float], fs: float) -> str:
    return f"{edges[0]:.5g} to {edges[1]:.5g} {'cycles per sample' if fs == 1 else 'Hz'}"
