"""From a path and some options to one channel of an open capture."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from .._arguments import number, positive, whole
from .._errors import SettingError, arg, refusal
from ._description import FREQUENCY, START, TIME, WHOLE, Capture, Fields, segment, warn
from ._metadata import of_one_channel
from ._names import read_name
from ._readers.choose import read_capture
from ._sample_type import SampleType


@dataclass(frozen=True)
class InputOptions:
    """Each has the name of the command's option."""

    format: str | None = None
    rate: float | None = None
    iq: bool = False
    channel: int | None = None
    recording: str | None = None
    bits: int | None = None
    offset: float | None = None
    scale: float | None = None

    def __post_init__(self) -> None:
        self._check(positive, "rate")
        self._check(whole, "channel", "bits")
        self._check(number, "offset", "scale")
        if self.scale is not None and not 1e-30 < abs(self.scale) < 1e30:
            raise refusal("scale", self.scale, "must be from 1e-30 to 1e30 in size", None)
        if self.offset is not None and not abs(self.offset) < 1e30:
            raise refusal("offset", self.offset, "must be below 1e30 in size", None)

    def _check(self, check: Callable[[str, object], float], *names: str) -> None:
        for name in names:
            if getattr(self, name) is not None:
                vars(self)[name] = check(name, getattr(self, name))


def open_channel(
    path: Path, options: InputOptions, *, iq_only: bool = False, every: bool = False
) -> Capture:
    """With `iq_only`, two channels are I and Q even if nothing says so.

    With `every`, all the channels are kept unless the options name one.
    """
    given = None if options.format is None else SampleType.named(options.format)
    if options.iq and given and given.bits == 12:
        raise SettingError("iq", True, f"{given} samples are real", [{"iq": False}])
    capture = read_capture(path, given, iq=options.iq, recording=options.recording)
    capture.rate = options.rate or capture.rate
    if capture.frames == 0:
        raise ValueError(f"{capture.name} holds no samples")
    said = capture.says_iq and options.channel is None
    paired = not capture.is_complex and (options.iq or said or (iq_only and capture.channels == 2))
    if paired or not every or options.channel is not None:
        capture = _one_channel(capture, options.channel, paired)
    _warn_of_doubts(capture)
    if options.bits is not None:
        _use_low_bits(capture, options.bits)
    capture.scale = capture.scale if options.scale is None else options.scale
    capture.offset = capture.offset if options.offset is None else options.offset
    return capture


def _warn_of_doubts(capture: Capture) -> None:
    has_frequency = FREQUENCY in (capture.metadata.get("captures") or [{}])[0]
    known = {"rate": capture.rate, "frequency": has_frequency or not capture.is_complex}
    for name in sorted(read_name(capture.path).doubts):
        if not known[name]:
            warn(
                f"the {name} in the name {capture.path.name} can be read in two ways, so it is "
                "not used"
            )


def _one_channel(capture: Capture, asked: int | None, paired: bool) -> Capture:
    if paired and capture.channels % 2:
        problem = f"{arg('iq')} takes channels in pairs, but {capture.name} has {capture.channels}"
        raise SettingError("iq", True, problem, [{"iq": False}])
    count = capture.channels // 2 if paired else capture.channels
    if asked is None and count > 1:
        could_pair = not (paired or capture.is_complex or count % 2)
        or_iq = f", and {arg('iq')} takes two as IQ" if could_pair else ""
        warn(f"{capture.name} has {count} channels: using 0 ({arg('channel')} picks one{or_iq})")
    index = asked or 0
    if not 0 <= index < count:
        rule = f"must be from 0 to {count - 1} for {capture.name}"
        raise refusal("channel", index, rule, min(max(index, 0), count - 1))
    chosen = capture.one_channel(index, paired=paired)
    chosen.metadata = of_one_channel(capture.metadata, 2 * index if paired else index)
    return chosen


def _use_low_bits(capture: Capture, bits: int) -> None:
    stored = capture.sample_type
    if stored.kind == "f":
        problem = (
            f"{arg('bits')} is for integers; {capture.name} is {stored}, and takes {arg('scale')}"
        )
        raise SettingError("bits", bits, problem, [{"bits": None}])
    if not 1 <= bits <= stored.bits:
        raise refusal("bits", bits, f"must be from 1 to {stored.bits} for {stored}", stored.bits)
    capture.scale = 2.0 ** (1 - bits)
    if stored.kind == "u" or _holds_unsigned_codes(capture, bits):
        capture.offset = 2.0 ** (bits - 1)


def _holds_unsigned_codes(capture: Capture, bits: int) -> bool:
    """WAV has no unsigned 16-bit type, so airspy_rx stores its unsigned codes as signed ones."""
    if capture.frames is None:
        return False
    start = next(capture.chunks(WHOLE), None)
    # Signed numbers of that many bits could not be this large.
    return start is not None and start.min() >= 0 and 2 ** (bits - 1) <= start.max() < 2**bits


def described(capture: Capture, frequency: float | None = None, time: str | None = None) -> Fields:
    """Return its metadata, with what its name and a given frequency or time add to its header."""
    metadata = capture.metadata
    first, *others = metadata.get("captures") or [{START: 0}]
    # A frequency in the name of a real capture is as likely that of a tone.
    if capture.is_complex and "global" not in metadata:
        name = read_name(capture.path)
        first = segment(0, name.frequency, name.seconds) | first
    first = first if time is None else first | {TIME: time}
    given = {} if frequency is None else {FREQUENCY: frequency}
    return {**metadata, "captures": [item | given for item in (first, *others)]}
