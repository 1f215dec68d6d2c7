"""The probe's reading of an IQ capture."""

from __future__ import annotations

import math
import os
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from .. import kernel
from .._errors import SettingError, arg
from ._description import WHOLE, Capture, warn
from ._input import InputOptions, open_channel
from ._protection import refuse_to_overwrite
from ._watch import watched

_LEAST_FFT_SIZE = 64
_USUAL_FFT_SIZE = 4096
_MOST_FFT_SIZE = _MOST_AVERAGES = 2**20
_GUARD_BINS = 8
_MOST_PIPED_SAMPLES = 2**23


class Measured(NamedTuple):
    """The probe that took a whole capture, and the capture's rate if that is known."""

    probe: kernel.image_probe_c
    rate: float | None


def measure(
    path: str | os.PathLike[str],
    *,
    frequency: float | None = None,
    fft_size: int | None = None,
    progress: bool = False,
    will_write: str | os.PathLike[str] | None = None,
    **options: Any,
) -> Measured:
    """Do what ``gr_halfband measure`` does: run an IQ capture through ``kernel.image_probe_c``.

    Parameters
    ----------
    path : str or path
    frequency : float, optional
        The tone to measure; by default the strongest.
    fft_size : int, optional
        By default 4096, or what the tone needs.
    progress : bool
        Whether to show a bar, if standard error is a terminal.
    will_write : str or path, optional
        A file that the caller is going to write. It is refused if it is part of the capture.
    **options
        As for `open`.
    """
    capture = open_channel(Path(path), InputOptions(**options), iq_only=True)
    refuse_to_overwrite([capture.path, *capture.files], [Path(will_write)] if will_write else [])
    if not capture.is_complex:
        raise SettingError(
            "iq",
            None,
            f"{capture.name} is not IQ, which is complex or has two channels: "
            f"give {arg('iq')} if it is, or run 'gr_halfband convert' on it first",
        )
    if capture.frames is None:
        capture = kept_in_memory(capture)
    return Measured(_measured(capture, fft_size, frequency, progress), capture.rate)


def kept_in_memory(pipe: Capture) -> Capture:
    """A pipe may never end, and it cannot be read again with a larger transform."""
    kept, frames = [], 0
    for chunk in pipe.chunks(WHOLE):
        kept.append(chunk.copy())
        frames += len(chunk)
        if frames >= _MOST_PIPED_SAMPLES:
            warn(f"using only the first {frames} samples of {pipe.name}")
            break
    return replace(pipe, frames=frames, chunks=lambda _: iter(kept))


def _measured(
    capture: Capture, fft_size: int | None, tone: float | None, progress: bool
) -> kernel.image_probe_c:
    """Run the probe, and again with larger transforms while they would reach a low tone."""
    rate, frames = capture.rate or 1.0, capture.frames or 0
    size = _first_size(capture, frames, tone) if fft_size is None else fft_size
    while True:
        if frames < size:
            raise ValueError(f"{capture.name} has {frames} samples, but one transform takes {size}")
        # Rounded up, so that the one measurement comes at the end and covers the whole capture.
        averages = min(-(-frames // max(size, 1)), _MOST_AVERAGES)
        probe = kernel.image_probe_c(rate, size, averages, tone)
        with closing(watched(capture, progress)) as chunks:
            for chunk in chunks:
                probe.process(capture.values(chunk))
        probe.flush()
        found = probe.measurement()
        if not math.isnan(found["attenuation_db"]):
            return probe
        needed = found.get("needed_fft_size", 0)
        larger = min(needed, frames, _MOST_FFT_SIZE)
        if fft_size is not None or larger <= size:
            reason = found.get("reason", "it has no tone").partition(";")[0]
            if frames < needed:
                reason += f", which takes {needed} samples; this has {frames}"
            problem = f"{capture.name} gives no figure: {reason}"
            cures = [{"fft_size": needed}] if 0 < needed == larger else []
            raise SettingError("fft_size", fft_size, problem, cures)
        size = larger


def _first_size(capture: Capture, frames: int, tone: float | None) -> int:
    size = max(min(_USUAL_FFT_SIZE, 1 << frames.bit_length() >> 1), _LEAST_FFT_SIZE)
    share = abs(tone or 0) / (capture.rate or 1.0)
    if not 0 < share < 0.5:
        return size
    needed = math.ceil(_GUARD_BINS / min(share, 0.5 - share) * (1 + 1e-9))
    if needed > min(frames, _MOST_FFT_SIZE):
        raise ValueError(
            f"{capture.name} gives no figure: a tone that near 0 Hz or half the rate takes "
            f"{needed} samples in one transform, and at most "
            f"{min(frames, _MOST_FFT_SIZE)} can be had"
        )
    return max(size, min(1 << (needed - 1).bit_length(), frames))
