"""Tune, resample or rewrite a capture."""

from __future__ import annotations

import math
import os
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from ..._errors import SettingError, arg
from ..._suggestions import with_tried_suggestions
from ...design import FLOAT32_ATTENUATION_DB
from .._description import FREQUENCY, PIPE, TIME, Capture, warn
from .._input import described, open_channel, refuse_to_overwrite
from .._metadata import Conversion, converted_metadata
from .._names import read_name
from .._sample_type import SampleType
from .._watch import watched
from .._writers import output
from .._writers.encode import Encoder
from .correction import found_imbalance
from .options import REAL_MODES, Options
from .pipeline import Pipeline
from .route import Route, designed_route


@dataclass(frozen=True)
class Converted:
    """What a conversion wrote.

    Attributes
    ----------
    path : Path
    samples : int
    is_complex : bool
    rate : float or None
        In Hz, if the input's is known.
    center : float
        The frequency in the input that is now at 0 Hz.
    delay : float
        In output samples.
    band : tuple of float, or None
        The input frequencies over which `attenuation_db` holds. None if nothing was filtered.
    attenuation_db : float
        What was asked, or what float32 gives if that is less.
    clipped : int
        The samples that did not fit an integer type.
    imbalance : tuple of float, or None
        With `correct_iq`, the gain error in dB and the phase error in degrees that were mended.
    """

    path: Path
    samples: int
    is_complex: bool
    rate: float | None
    center: float
    delay: float
    band: tuple[float, float] | None
    attenuation_db: float
    clipped: int
    imbalance: tuple[float, float] | None


class _Prepared(NamedTuple):
    options: Options
    capture: Capture
    stored: SampleType
    rate: float
    route: Route


def convert(
    source: str | os.PathLike[str],
    target: str | os.PathLike[str],
    *,
    progress: bool = False,
    **options: Any,
) -> Converted:
    """Do what ``gr_halfband convert`` does. The output appears whole or not at all.

    Parameters
    ----------
    source, target : str or path
        The suffix of `target` picks its format. ``"-"`` is standard input or output.
    progress : bool
        Whether to show a bar, if standard error is a terminal.
    **options
        The command's options, such as ``tune=300e3, out_rate=48e3, correct_iq=True``.

    Raises
    ------
    SettingError
        If an option cannot work.
    ValueError
        If the capture is damaged, or the output would replace it.
    OSError
        If a file cannot be read or written.
    """
    path = Path(target)
    asked, capture, stored, rate, route = _prepared(Path(source), path, **options)
    inputs = [*capture.files, *([Path(asked.taps)] if asked.taps else [])]
    refuse_to_overwrite(inputs, output.output_files(path))
    pipeline, encoder = Pipeline(route.links), Encoder(stored)
    conversion = _conversion(asked, capture, rate, route, pipeline)
    metadata = partial(converted_metadata, described(capture, asked.frequency), conversion)

    frames, expected = 0, math.ceil((capture.frames or 0) * pipeline.ratio)
    with (
        output.opened_output(path, stored, conversion.rate, expected, metadata) as file,
        closing(watched(capture, progress)) as chunks,
    ):
        for samples in pipeline.run(chunks, flush=asked.aligned):
            file.write(encoder.encode(samples).data)
            frames += len(samples)
            if path == PIPE:
                file.flush()
        if not frames:
            raise ValueError(f"{capture.name} has {pipeline.taken} samples, too few for one output")

    if encoder.clipped:
        warn(
            f"{encoder.clipped} of {frames} samples were clipped to fit {stored}: "
            f"write floats, or lower the level with {arg('scale')}"
        )
    _warn_of_what_is_lost(path, asked, capture, conversion)
    return Converted(
        path,
        frames,
        stored.is_complex,
        conversion.rate if capture.rate else None,
        route.centre,
        float(conversion.delay * conversion.ratio),
        route.held,
        min(asked.attenuation, FLOAT32_ATTENUATION_DB),
        encoder.clipped,
        found_imbalance(route.corrector) if route.corrector else None,
    )


@with_tried_suggestions
def _prepared(source: Path, target: Path, **given: Any) -> _Prepared:
    options = Options(**given)
    is_complex = options.mode not in REAL_MODES
    stored = output.output_type(target, options.out_format, is_complex=is_complex)
    capture = open_channel(source, options)
    if options.frequency is not None and "global" in capture.metadata and output.is_sigmf(target):
        problem = f"{arg('frequency')} is not for SigMF input, which has its own core:frequency"
        raise SettingError("frequency", options.frequency, problem, [{"frequency": None}])
    rate = _rate(target, options, capture)
    return _Prepared(options, capture, stored, rate, designed_route(options, capture, rate))


def _rate(path: Path, options: Options, capture: Capture) -> float:
    if capture.rate:
        return capture.rate
    in_hertz = (options.tune, options.out_rate, options.passband, options.stopband)
    is_raw = not output.is_sigmf(path) and not output.is_wav(path)
    if capture.is_complex and options.mode == "iq" and is_raw and in_hertz == (None,) * 4:
        return 1.0
    raise SettingError(
        "rate", None, f"{capture.name} does not say its sample rate: give {arg('rate')}"
    )


def _conversion(
    options: Options, capture: Capture, rate: float, route: Route, pipeline: Pipeline
) -> Conversion:
    # `invert` says that the radio mirrored the spectrum, so the true frequencies are the negatives.
    sign = -1 if options.invert else 1
    low, high = sorted(sign * edge for edge in route.room)
    from_real = not capture.is_complex
    side = -sign if from_real and (options.tune or 0) < 0 else sign
    centre = sign * route.centre
    return Conversion(rate, pipeline.ratio, pipeline.delay, centre, (low, high), side, from_real)


def _warn_of_what_is_lost(
    path: Path, options: Options, capture: Capture, conversion: Conversion
) -> None:
    if output.is_sigmf(path):
        return
    name, target = read_name(path), output.name_of(path)
    if capture.rate and name.rate and not math.isclose(name.rate, conversion.rate):
        warn(f"the name {target} says {name.rate:.12g} Hz, but its rate is {conversion.rate:.12g}")
    first = (capture.metadata.get("captures") or [{}])[0]
    tuned = first.get(FREQUENCY) if options.frequency is None else options.frequency
    lost = [f"the time, {first[TIME]}"] if TIME in first else []
    if tuned is not None and tuned + conversion.centre != name.frequency:
        lost.insert(0, f"the frequency, {tuned + conversion.centre:.12g} Hz")
    if lost:
        warn(f"{target} cannot hold {', or '.join(lost)}: write .sigmf-data to keep that")
