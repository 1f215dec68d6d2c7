"""Each kind of `gr_halfband design`, as a function of its options."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from ... import design, fixed
from ..._arguments import band_edge, positive
from ..._errors import SettingError, arg
from ...fixed import design_for_rounding
from .result import Result, Stage
from .whole import Pairs, Planned

# The levels at which a band is reported for designs that were given none.
_MAXFLAT_DB = 60.0
_MOLLOVA_DB = 20.0
_ROBERTSON_DB = 50.0


def halfband(**given: Any) -> Result:
    shell = Result("Half-band low-pass", "halfband", [], 1.0, given.get("passband"))
    return _specified(design.halfband, shell, **given)


def hilbert(**given: Any) -> Result:
    shell = Result("Hilbert transformer", "hilbert", [], 1.0, given.get("edge"))
    return _specified(design.hilbert, shell, **given)


def _specified(
    function: Callable[..., Stage],
    shell: Result,
    attenuation_db: float | None = None,
    fraction_bits: int | None = None,
    method: str = "equiripple",
    fs: float = 1.0,
    **given: Any,
) -> Result:
    title = f"{shell.title}, {method.replace('_', ' ')}"
    shell = replace(shell, title=title, fs=fs, attenuation_db=attenuation_db)

    def build(level_db: float | None) -> Result:
        taps = function(attenuation_db=level_db, method=method, fs=fs, **given)
        return replace(shell, stages=[taps]).with_band(level_db or _MAXFLAT_DB)

    return _within_specification(build, attenuation_db, fraction_bits)


def cascade(
    factor: int,
    passband: float,
    attenuation_db: float,
    first_stages: Sequence[int] = (),
    fraction_bits: int | None = None,
    fs: float = 1.0,
    iir: bool = False,
    phase: str = "linear",
) -> Result | Pairs:
    presets = [fixed.preset(ntaps) for ntaps in first_stages]
    if fraction_bits is not None and (iir or phase != "linear"):
        problem = (
            f"{arg('fraction_bits')} cannot round the stages of {arg('iir' if iir else 'phase')}"
        )
        raise SettingError("fraction_bits", fraction_bits, problem, [{"fraction_bits": None}])
    given: dict[str, Any] = {
        "passband": passband,
        "fs": fs,
        "first_stages": presets,
        "phase": phase,
    }
    if iir:
        pairs = design.cascade(factor, attenuation_db=attenuation_db, iir=True, **given)
        return Pairs(f"All-pass cascade for a rate change of {factor}", pairs)

    def build(level_db: Any) -> Result:
        designed = design.cascade(factor, attenuation_db=level_db, **given)
        stages: list[Stage] = [*presets, *designed[len(presets) :]]
        title = f"Half-band cascade for a rate change of {factor}"
        return Result(title, "cascade", stages, fs, passband, attenuation_db)

    return _within_specification(build, attenuation_db, fraction_bits)


def _within_specification(
    build: Callable[[float | None], Result], wanted_db: float | None, fraction_bits: int | None
) -> Result:
    """Return the design, rounded if asked, and made with more margin if rounding needs it."""
    if fraction_bits is None or wanted_db is None:
        return _rounded(build(wanted_db), fraction_bits)
    exact = design_for_rounding(
        build, lambda tried, bits: _rounded(tried, bits).reached_db(), wanted_db, fraction_bits
    )
    return exact.rounded(fraction_bits)


def _rounded(result: Result, fraction_bits: int | None) -> Result:
    return result if fraction_bits is None else result.rounded(fraction_bits)


def resampler(out_rate: float, fs: float = 1.0, **given: Any) -> Planned:
    return Planned(design.resampler(fs, out_rate, **given))


def channel(out_rate: float, fs: float = 1.0, **given: Any) -> Planned:
    return Planned(design.channel(fs, out_rate, **given), "Channel")


def iir_halfband(**given: Any) -> Pairs:
    return Pairs("Half-band all-pass pair, elliptic", [design.iir_halfband(**given)])


def iir_hilbert(**given: Any) -> Pairs:
    return Pairs("Hilbert all-pass pair, elliptic", [design.iir_hilbert(**given)])


def minimum_phase(passband: float, attenuation_db: float, fs: float = 1.0) -> Result:
    taps = design.minimum_phase(passband=passband, attenuation_db=attenuation_db, fs=fs)
    return Result("Minimum-phase low-pass", "halfband", [taps], fs, passband, attenuation_db)


def fractional_hilbert(order: float, fs: float = 1.0, **given: Any) -> Result:
    taps = design.fractional_hilbert(design.hilbert(fs=fs, **given), order)
    return Result(f"Phase shifter by {-90 * order:g} degrees", "phase shifter", [taps], fs)


def sideband(
    edge: float,
    ntaps: int | None = None,
    method: str | None = None,
    gain: float = 2.0,
    fs: float = 1.0,
    **given: Any,
) -> Result:
    method = method or ("equiripple" if ntaps is None else "kaiser")
    for option, owner in (("beta", "kaiser"), ("weight", "equiripple")):
        if option in given and method != owner:
            problem = f"{arg(option)} belongs to {arg('method', owner)}"
            raise SettingError(option, given[option], problem, [{"method": owner}, {option: None}])
    taps = design.sideband(ntaps, edge, method=method, gain=gain, fs=fs, **given)
    title = f"Single-sideband filter, {method}"
    return Result(title, "hilbert", [taps], fs, edge, given.get("attenuation_db"), gain / 2)


def ls_hilbert(
    ntaps: int,
    edge: float | None = None,
    sideband: bool = False,
    fraction_bits: int | None = None,
    fs: float = 1.0,
) -> Result:
    if sideband and fraction_bits is not None:
        problem = f"{arg('fraction_bits')} rounds real taps only"
        raise SettingError(
            "sideband", True, problem, [{"sideband": False}, {"fraction_bits": None}]
        )
    taps = design.ls_hilbert(ntaps)
    stage = design.sideband_from_hilbert(taps) if sideband else taps
    title = f"Least-squares Hilbert transformer, Case {3 if ntaps % 2 else 4}"
    result = Result(title, "hilbert", [stage], positive("fs", fs), edge)
    return _rounded(result.with_band(_MOLLOVA_DB), fraction_bits)


def ls_differentiator(ntaps: int, fraction_bits: int | None = None, fs: float = 1.0) -> Result:
    taps = design.ls_differentiator(ntaps)
    result = Result("Full-band differentiator", "differentiator", [taps], positive("fs", fs))
    return _rounded(result, fraction_bits)


def differentiating_hilbert(
    ntaps: int, fraction_bits: int | None = None, fs: float = 1.0
) -> Result:
    taps = design.differentiating_hilbert(ntaps)
    title = "Differentiating Hilbert transformer"
    return _rounded(Result(title, "differentiator", [taps], positive("fs", fs)), fraction_bits)


def preset(
    ntaps: int, attenuation_db: float = _ROBERTSON_DB, hilbert: bool = False, fs: float = 1.0
) -> Result:
    result = _multiplierless(fixed.preset(ntaps), hilbert, positive("fs", fs), "Robertson's preset")
    result = replace(result, attenuation_db=attenuation_db).with_band(attenuation_db)
    if result.band is None:
        problem = f"this preset holds {attenuation_db:g} dB in no band"
        raise SettingError(
            "attenuation_db", attenuation_db, problem, [{"attenuation_db": _ROBERTSON_DB}]
        )
    return result


def search(
    ntaps: int,
    passband: float | None = None,
    edge: float | None = None,
    fs: float = 1.0,
    **given: Any,
) -> Result:
    band = passband if edge is None else edge
    if band is None or None not in (passband, edge):
        raise ValueError("give --passband for a half-band, or --edge for a Hilbert transformer")
    if edge is not None:
        band_edge("edge", edge, positive("fs", fs))
    found = fixed.search(ntaps, band if edge is None else fs / 4 - band, fs=fs, **given)
    result = _multiplierless(found, edge is not None, fs, "by search")
    return replace(result, band=band, proven_best=found.proven_best)


def _multiplierless(taps: fixed.FixedHalfband, hilbert: bool, fs: float, origin: str) -> Result:
    if hilbert:
        title = f"Multiplierless Hilbert transformer, {origin}"
        return Result(title, "hilbert", [taps.to_hilbert()], fs)
    return Result(f"Multiplierless half-band, {origin}", "halfband", [taps], fs)
