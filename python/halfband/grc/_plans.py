"""Plans for the resampler, the downconverter and the upconverter."""

from __future__ import annotations

from typing import Any

from .. import design, tapfile
from .._errors import SettingError
from ._cache import remembered
from ._settings import Settings, existing_file

_resampler = remembered(design.resampler)


def plan_for(settings: Settings) -> design.Plan:
    """Return the plan that meets the dialog's mask."""
    return _resampler(
        settings["samp_rate"],
        settings["out_rate"],
        passband=settings["passband"],
        stopband=settings["stopband"],
        attenuation_db=settings["attenuation_db"],
        iir=settings["phase"] == "allpass",
        drift_ppm=settings.get("drift_ppm", 0),
    )


def replan(converter: Any, plan: design.Plan, frequency: float) -> None:
    """Give a converter another plan. Its frequency may have to come into the new band first."""
    if plan == converter.plan():
        return
    try:
        converter.set_plan(plan)
    except SettingError:
        before = converter.frequency()
        converter.set_frequency(frequency)
        try:
            converter.set_plan(plan)
        except SettingError:
            converter.set_frequency(before)
            raise


def follow_track(converter: Any, name: str, start: float | None) -> None:
    """Give a converter the track in a file, if one is named."""
    if name:
        try:
            converter.set_track(*tapfile.read_track(existing_file(name, "track")), start)
        except (OSError, ValueError) as error:
            is_of_start = isinstance(error, SettingError) and error.argument == "start"
            raise SettingError(
                "track_start" if is_of_start else "track_file", name, str(error)
            ) from None
