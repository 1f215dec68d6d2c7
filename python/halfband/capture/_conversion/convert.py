"""Tune, resample or rewrite a capture."""

from __future__ import annotations

import math
import os
import warnings
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from ..._errors import arg
from ...design import FLOAT32_ATTENUATION_DB
from .._description import FREQUENCY, PIPE, TIME, Capture, warn
from .._metadata import Conversion, converted_metadata
from .._names import read_name
from .._protection import refuse_to_overwrite, refuse_to_replace
from .._watch import watched
from .._writers import output
from .._writers.encode import Encoder, peak_of
from .correction import found_imbalance
from .interrupts import GentleInterrupts
from .job import Job, prepared
from .options import Options
from .pipeline import Branch, Pipeline
from .route import Route

_HEADROOM_DB = 1.0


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
    gain_db : float
        What `gain` came to.
    interrupted : bool
        Whether an interrupt ended the input, which was a pipe.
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
    gain_db: float = 0.0
    interrupted: bool = False


def convert(
    source: str | os.PathLike[str],
    target: str | os.PathLike[str],
    *,
    progress: bool = False,
    **options: Any,
) -> Any:
    """Do what ``gr_halfband convert`` does. The outputs appear whole or not at all.

    Parameters
    ----------
    source, target : str or path
        The suffix of `target` picks its format. ``"-"`` is standard input or output. A ``{}`` in
        `target` becomes the value of `tune` or `rf`, in whole hertz.
    progress : bool
        Whether to show a bar, if standard error is a terminal.
    **options
        The command's options, such as ``tune=300e3, out_rate=48e3, correct_iq=True``.

    Returns
    -------
    Converted
        Or a list of them, if `target` has a ``{}`` and `tune` or `rf` is a sequence.

    Raises
    ------
    SettingError
        If an option cannot work.
    ValueError
        If the capture is damaged, or an output would replace it.
    OSError
        If a file cannot be read or written.
    """
    job = prepared(Path(source), Path(target), **options)
    asked, capture = job.options, job.capture
    pipeline = _pipeline(job, job.routes)
    conversions = [
        _conversion(channel, capture, job.rate, route, branch)
        for channel, route, branch in zip(job.channels, job.routes, pipeline.branches, strict=True)
    ]
    _protect(job, conversions[0].rate)
    gains_db = _gains_db(job, progress)
    encoders = [Encoder(job.stored) for _ in job.paths]
    frames = math.ceil((capture.frames or 0) * conversions[0].ratio)
    outputs = [
        output.Output(
            path,
            job.stored,
            capture.channels,
            each.rate,
            frames,
            partial(converted_metadata, job.metadata, each),
        )
        for path, each in zip(job.paths, conversions, strict=True)
    ]
    with (
        GentleInterrupts(capture.path == PIPE and job.paths != [PIPE]) as interrupts,
        output.opened_outputs(outputs) as writers,
        closing(watched(capture, progress)) as chunks,
    ):
        for index, samples in pipeline.run(interrupts.chunks(chunks), _rounding(asked)):
            louder = (
                samples * np.float32(10 ** (gains_db[index] / 20)) if gains_db[index] else samples
            )
            writers[index](encoders[index].encode(louder.ravel()))
        if not pipeline.branches[0].given:
            raise ValueError(f"{capture.name} has {pipeline.taken} samples, too few for one output")

    _warn_of_levels(job, encoders, sum(branch.given for branch in pipeline.branches))
    _warn_of_what_is_lost(job, conversions[0])
    corrector = job.routes[0].corrector
    imbalance = found_imbalance(corrector) if corrector else None
    done = [
        Converted(
            path,
            branch.given,
            job.stored.is_complex,
            each.rate if capture.rate else None,
            route.centre,
            float(each.delay * each.ratio),
            route.held,
            min(asked.attenuation, FLOAT32_ATTENUATION_DB),
            encoder.clipped,
            imbalance,
            gain_db,
            interrupts.came,
        )
        for path, branch, each, route, encoder, gain_db in zip(
            job.paths, pipeline.branches, conversions, job.routes, encoders, gains_db, strict=True
        )
    ]
    return done if job.is_several else done[0]


def _pipeline(job: Job, routes: list[Route]) -> Pipeline:
    return Pipeline(
        [each.links for each in routes], [each.tuning for each in routes], job.options.aligned
    )


def _rounding(options: Options) -> Callable[[Fraction], int]:
    """From a length at the output's rate to a number of samples. SoX takes the nearest."""
    if options.mode == "resample":
        return lambda length: math.floor(length + Fraction(1, 2))
    return math.ceil if options.aligned else math.floor


def _protect(job: Job, rate: float) -> None:
    options, capture = job.options, job.capture
    files = [file for path in job.paths for file in output.output_files(path)]
    read = [
        capture.path,
        *capture.files,
        *(Path(each) for each in (options.taps, options.doppler) if each),
    ]
    refuse_to_overwrite(read, files)
    for file in [] if options.force else files:
        refuse_to_replace(
            file, capture.path, rate if capture.rate else None, at_all=options.no_clobber
        )


def _gains_db(job: Job, progress: bool) -> list[float]:
    if job.options.gain != "auto":
        return [job.options.gain or 0.0] * len(job.paths)
    peaks = [0.0] * len(job.paths)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # The second pass repeats any warnings.
        with closing(watched(replace(job.capture, verify=None), progress)) as chunks:
            for index, samples in _pipeline(job, job.new_routes()).run(
                chunks, _rounding(job.options)
            ):
                peaks[index] = max(peaks[index], peak_of(samples))
    return [-_HEADROOM_DB - 20 * math.log10(peak) if peak > 1e-30 else 0.0 for peak in peaks]


def _warn_of_levels(job: Job, encoders: list[Encoder], frames: int) -> None:
    if clipped := sum(each.clipped for each in encoders):
        warn(
            f"{clipped} of {frames * job.capture.channels} samples were clipped to fit "
            f"{job.stored}: "
            f"write floats, or lower the level with {arg('gain')}"
        )
    is_coarser = job.stored.scale > abs(job.capture.scale) or job.capture.sample_type.kind == "f"
    if (is_coarser or job.routes[0].held) and any(each.is_too_quiet for each in encoders):
        cure = arg("gain") if job.capture.path == PIPE else arg("gain", "auto")
        warn(
            f"the signal is so quiet that {job.stored} holds next to nothing of it: give {cure}, "
            "or write floats"
        )


def _conversion(
    options: Options, capture: Capture, rate: float, route: Route, branch: Branch
) -> Conversion:
    # `invert` says that the radio mirrored the spectrum, so the true frequencies are the negatives.
    sign = -1 if options.invert else 1
    low, high = sorted(sign * edge for edge in route.room)
    from_real = not capture.is_complex and options.mode != "resample"
    side = -sign if from_real and (options.tune or 0) < 0 else sign
    centre = sign * route.centre
    return Conversion(rate, branch.ratio, branch.delay, centre, (low, high), side, from_real)


def _warn_of_what_is_lost(job: Job, conversion: Conversion) -> None:
    path, options, capture = job.paths[0], job.options, job.capture
    if output.is_sigmf(path):
        return
    name, target = read_name(path), output.name_of(path)
    if capture.rate and name.rate and not math.isclose(name.rate, conversion.rate):
        warn(f"the name {target} says {name.rate:.12g} Hz, but its rate is {conversion.rate:.12g}")
    # What only the input's name says is not missed.
    header, first = (capture.metadata.get("captures") or [{}])[0], job.metadata["captures"][0]
    tuned = first.get(FREQUENCY) if FREQUENCY in header or options.frequency is not None else None
    lost = [f"the time, {first[TIME]}"] if TIME in header and TIME in first else []
    is_named = options.rf is not None and job.names_its_outputs
    if tuned is not None and tuned + conversion.centre != name.frequency and not is_named:
        lost.insert(0, f"the frequency, {tuned + conversion.centre:.12g} Hz")
    if lost:
        warn(f"{target} cannot hold {', or '.join(lost)}: write .sigmf-data to keep that")
