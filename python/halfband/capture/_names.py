"""What the name of a file says of its samples."""

from __future__ import annotations

import re
from dataclasses import dataclass
from datetime import datetime, timezone
from decimal import Decimal
from pathlib import Path

from ._sample_type import SampleType

# As inspectrum, rtl_433 and Universal Radio Hacker have them.
_SUFFIXES = {
    "cf32": ".cf32 .fc32 .cfile .complex",
    "cf64": ".cf64 .fc64",
    "ci32": ".cs32",
    "ci16": ".cs16 .sc16 .ci16 .c16 .complex32s",
    "cu16": ".cu16 .complex32u",
    "ci8": ".cs8 .sc8 .ci8 .c8 .complex16s",
    "cu8": ".cu8 .uc8 .complex16u",
    "rf32": ".f32 .rf32",
    "rf64": ".f64",
    "ri16": ".s16 .ri16",
    "ru16": ".u16",
    "ri8": ".s8",
    "ru8": ".u8",
}
_TYPE_NAMES = {suffix: name for name, suffixes in _SUFFIXES.items() for suffix in suffixes.split()}
_GQRX = re.compile(r"gqrx_\d{8}_\d{6}_(\d+)_(\d+)_fc")
_SATDUMP = re.compile(r"(\d{4})-(\d\d)-(\d\d)_(\d\d)-(\d\d)-(\d\d)(?:-\d+)?_\d+SPS_\d+Hz")
# Universal Radio Hacker writes a decimal point as _, and may add a bandwidth.
_URH = re.compile(
    r"(?:^|-)(\d+(?:_\d+)?[kmg]?hz)-(\d+(?:_\d+)?[kmg]?sps)(?:-\d+(?:_\d+)?[kmg]?hz)?", re.I
)
# Anywhere else, that _ may as well part two numbers. One that ends a date or a time is not in
# doubt.
_POINT_OR_GAP = re.compile(
    r"(?<![a-z\d.])(?<!\d\d[-_]\d\d[-_])(?:0|[1-9]\d{0,3})_\d+[kmg](hz|sps)(?![a-z\d])", re.I
)
_RTL_433 = re.compile(r"^g(?:file)?\d+|\dM_[\d.]+k$")
_KIWI = re.compile(r"\d{8}T\d{6}Z_(\d+)_")
_UTC = re.compile(r"gqrx_(\d{8})_(\d{6})_|(\d{8})[T_](\d{6})Z")
_NUMBER = re.compile(r"(?<![a-z\d])(?<!\d[.,])(\d+(?:[.,]\d+)?)([kmg]?)(hz|sps|)(?![a-z\d])", re.I)
_PREFIXES = {"": 1, "k": 10**3, "m": 10**6, "g": 10**9}
_SAYS_IQ = re.compile(r"(?<![a-z])iq(?![a-z])|^baseband_|^sdruno_|^hdsdr_.*_rf$", re.I)
_SAYS_AUDIO = re.compile(r"_AF$")


@dataclass(frozen=True)
class Name:
    sample_type: SampleType | None
    rate: float | None
    frequency: float | None
    seconds: float | None
    is_iq: bool | None
    # Which of "rate" and "frequency" it states in a way that can be read in two ways.
    doubts: frozenset[str]


def read_name(path: Path) -> Name:
    type_name = _TYPE_NAMES.get(path.suffix.lower())
    rates, frequencies = _numbers(path)
    if gqrx := _GQRX.search(path.name):
        frequencies, rates = ({float(number)} for number in gqrx.groups())
        type_name = "cf32" if path.suffix == ".raw" else type_name
    elif kiwi := _KIWI.match(path.name):
        frequencies = {float(kiwi[1])}
    is_iq = False if _SAYS_AUDIO.search(path.stem) else True if _SAYS_IQ.search(path.stem) else None
    if _SATDUMP.search(path.stem):
        is_iq, type_name = True, type_name and f"c{type_name[1:]}"
    elif path.suffix.lower() == ".data" and _RTL_433.search(path.stem):
        type_name = "cu8"
    sample_type = SampleType.named(type_name) if type_name else None
    doubts = frozenset(
        name for name, read in (("rate", rates), ("frequency", frequencies)) if len(read) > 1
    )
    return Name(
        sample_type,
        _only(rates) or None,
        _only(frequencies) or None,
        _seconds(path.name),
        is_iq,
        doubts,
    )


def _numbers(path: Path) -> tuple[set[float], set[float]]:
    """Return the possible rates and frequencies. By rtl_433's rule, k is a rate and M is not."""
    text = path.stem
    if urh := _URH.search(text):
        text = " ".join(urh.groups()).replace("_", ".")
    text += "".join(f" {each[0].replace('_', '.')}" for each in _POINT_OR_GAP.finditer(text))
    found: dict[str, set[float]] = {"sps": set(), "hz": set(), "k": set(), "m": set()}
    for digits, prefix, unit in _NUMBER.findall(text):
        value = float(Decimal(digits.replace(",", ".")) * _PREFIXES[prefix.lower()])
        found.get((unit or prefix).lower(), set()).add(value)
    rates, frequencies = found["sps"] or found["k"], found["hz"] or found["m"]
    # Outside rtl_433's own types, a lone number with no unit may be anything, as in tone_1k.cf32.
    if not (rates and frequencies) and path.suffix.lower() not in (".cu8", ".cs8", ".cs16"):
        rates, frequencies = found["sps"], found["hz"]
    return rates, frequencies


def _only(values: set[float]) -> float | None:
    return min(values) if len(values) == 1 else None


def _seconds(name: str) -> float | None:
    match = _UTC.search(name) or _SATDUMP.search(name)
    try:
        time = datetime.strptime("".join(match.groups("")) if match else "", "%Y%m%d%H%M%S")
    except ValueError:
        return None
    return time.replace(tzinfo=timezone.utc).timestamp()
