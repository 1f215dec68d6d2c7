"""Plans for the blocks that run them, and the changes to those blocks that take several calls."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from contextlib import ExitStack
from typing import Any

from .. import design, tapfile
from .._arguments import positive
from .._errors import SettingError
from ._cache import remembered
from ._settings import Settings, existing_file

_USUAL_WIDTH = 0.5
_resampler = remembered(design.resampler)
_channel = remembered(design.channel)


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


def channel_for(settings: Settings) -> design.Plan:
    """Return the plan for the dialog's channel."""
    rates = settings["samp_rate"], settings["out_rate"]
    band = settings["band"]
    return _channel(
        *rates,
        _USUAL_WIDTH * min(positive("in_rate", rates[0]), positive("out_rate", rates[1]))
        if band is None
        else band,
        transition=settings["transition"],
        attenuation_db=settings["attenuation_db"],
        phase=settings["phase"],
    )


def plans_for(settings: Settings) -> Any:
    """Return the plans that the dialog brings, or else the one that it states."""
    return channel_for(settings) if settings["mode"] == "spec" else settings["plans"]


def replan_bank(bank: Any, plans: Any) -> None:
    """Give a bank one plan for all its channels, or one for each."""
    each = [plans] * bank.channels() if isinstance(plans, design.Plan) else plans
    _change_all(bank.set_plan, bank.plans(), each, "plans")


def tune_bank(bank: Any, frequencies: Iterable[float | None]) -> None:
    """Give a bank a frequency for each channel."""
    _change_all(bank.set_frequency, bank.frequencies(), frequencies, "frequencies")


def _change_all(
    change: Callable[[int, Any], None], old: list[Any], new: Iterable[Any], name: str
) -> None:
    """Change every channel, or none."""
    if len(values := [*new]) != len(old):
        raise ValueError(
            f"the {name} must stay {len(old)} in number while running, got {len(values)}"
        )
    with ExitStack() as undo:
        for channel, (before, value) in enumerate(zip(old, values, strict=True)):
            if value != before:
                change(channel, value)
                undo.callback(change, channel, before)
        undo.pop_all()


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
