"""From the options of a conversion to all that it needs, with nothing written yet."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from ..._errors import SettingError, arg, refusal
from ..._suggestions import with_tried_suggestions
from .._description import FREQUENCY, Capture, Fields, warn
from .._input import described, open_channel
from .._metadata import of_a_part
from .._sample_type import SampleType
from .._writers import output
from .options import REAL_MODES, Options
from .route import Route, designed_route
from .timing import Track, chosen_part, given_time, missing_rate, track_for

_PLACEHOLDER = "{}"


@dataclass
class Job:
    options: Options
    capture: Capture  # Just the part that is wanted.
    metadata: Fields
    rate: float
    stored: SampleType
    track: Track | None
    # For each output: its name, its options with one `tune`, and its kernels.
    paths: list[Path]
    channels: list[Options]
    routes: list[Route] = field(default_factory=list)
    names_its_outputs: bool = False

    @property
    def is_several(self) -> bool:
        given = (self.options.tune, self.options.rf)
        return self.names_its_outputs and (None not in given or tuple in map(type, given))

    def new_routes(self) -> list[Route]:
        routes: list[Route] = []
        for channel in self.channels:
            routes.append(
                designed_route(
                    channel, self.capture, self.rate, self.track, routes[0] if routes else None
                )
            )
        return routes


@with_tried_suggestions
def prepared(source: Path, target: Path, **given: Any) -> Job:
    options = Options(**given)
    resamples = options.mode == "resample"
    if resamples:
        options = replace(options, aligned=not options.iir)
    else:
        stored = output.output_type(
            target, options.out_format, is_complex=options.mode not in REAL_MODES
        )
    capture = open_channel(source, options, every=resamples)
    if resamples:
        kept = capture.sample_type if capture.is_sound else None
        stored = output.output_type(
            target, options.out_format, is_complex=capture.is_complex, kept=kept
        )
    _check_against_input(options, capture, target)
    rate = _rate(target, options, capture)

    metadata = described(capture, options.frequency, given_time(options.time))
    first = 0
    if (options.start, options.duration) != (None, None):
        first, count = chosen_part(capture, options.start, options.duration)
        capture, metadata = capture.part(first, count), of_a_part(metadata, first, count, rate)
    track = track_for(options.doppler, capture, metadata, first, rate) if options.doppler else None

    tunings = _tunings(options, metadata, capture, rate)
    is_named = bool(tunings) and _PLACEHOLDER in str(target)
    if not is_named:
        tunings = _only_one(tunings, options)
    paths = (
        [Path(str(target).replace(_PLACEHOLDER, str(round(name)))) for name, _ in tunings]
        if is_named
        else [target]
    )
    if len(set(paths)) < len(paths):
        raise ValueError(
            "two of the frequencies are the same in whole hertz, and would share a file"
        )
    channels = [replace(options, tune=tune, rf=None) for _, tune in tunings] or [options]
    job = Job(options, capture, metadata, rate, stored, track, paths, channels, [], is_named)
    job.routes = job.new_routes()
    return job


def _check_against_input(options: Options, capture: Capture, target: Path) -> None:
    if options.frequency is not None and "global" in capture.metadata and output.is_sigmf(target):
        problem = f"{arg('frequency')} is not for SigMF input, which has its own core:frequency"
        raise SettingError("frequency", options.frequency, problem, [{"frequency": None}])
    if options.gain == "auto" and capture.frames is None:
        problem = (
            f"{arg('gain', 'auto')} reads the input twice, which a pipe does not allow: give "
            "decibels"
        )
        raise SettingError("gain", "auto", problem)
    is_plain = (options.tune, options.rf, options.band) == (None,) * 3 and options.mode == "iq"
    is_sound = (
        capture.is_sound
        and not capture.is_complex
        and not (output.is_raw(target) or output.is_sigmf(target))
    )
    if is_plain and is_sound and options.out_rate:
        warn(
            "this gives IQ from around a quarter of the input's rate; to change only the rate of "
            f"a sound, give {arg('mode', 'resample')}"
        )


def _rate(path: Path, options: Options, capture: Capture) -> float:
    if capture.rate:
        return capture.rate
    in_hertz = (
        options.tune,
        options.rf,
        options.out_rate,
        options.passband,
        options.stopband,
        options.band,
        options.doppler,
    )
    keeps_type = options.mode == "resample" or (capture.is_complex and options.mode == "iq")
    if keeps_type and output.is_raw(path) and all(each is None for each in in_hertz):
        return 1.0
    raise missing_rate(capture)


def _listed(value: Any) -> tuple[float, ...]:
    return () if value is None else value if isinstance(value, tuple) else (value,)


def _tunings(
    options: Options, metadata: Fields, capture: Capture, rate: float
) -> list[tuple[float, float]]:
    """Return each frequency as it was given, and as an offset in the input."""
    found = [(tune, tune) for tune in _listed(options.tune)]
    if options.rf is None:
        return found
    centres = [segment.get(FREQUENCY) for segment in metadata["captures"]]
    if (centre := centres[0]) is None:
        problem = (
            f"{arg('rf')} needs the frequency that {capture.name} was recorded at: give "
            f"{arg('frequency')}"
        )
        raise SettingError("frequency", None, problem)
    if len({*centres} - {None}) > 1:
        warn(
            f"the radio was retuned on the way, and {arg('rf')} counts from {centre:.12g} Hz "
            "throughout"
        )
    reach = max(rate, options.out_rate or 0) / 2
    for frequency in _listed(options.rf):
        if abs(frequency - centre) > reach:
            rule = (
                f"must lie within the capture, from {centre - rate / 2:.12g} to "
                f"{centre + rate / 2:.12g}"
            )
            raise refusal("rf", frequency, rule)
        found.append((frequency, centre - frequency if options.invert else frequency - centre))
    return found


def _only_one(tunings: list[tuple[float, float]], options: Options) -> list[tuple[float, float]]:
    cure = f"put {_PLACEHOLDER} in the output's name to get a file for each"
    if options.tune is not None and options.rf is not None:
        raise SettingError(
            "rf", options.rf, f"{arg('tune')} and {arg('rf')} are two channels: {cure}"
        )
    if len(tunings) > 1:
        warn(f"only the last {arg('tune' if options.rf is None else 'rf')} counts: {cure}")
    return tunings[-1:]
