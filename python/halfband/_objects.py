"""How blocks and kernels print, pickle and refuse. The compiled classes call these."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ._allpass import AllpassPair
from ._errors import SettingError, arg, aside
from ._loader import load_kernels
from ._plan import Plan

_LEFT_UNSAID = [("center", None), ("streams", 1)]


def _arguments(filter_: Any) -> dict[str, Any]:
    """Return the arguments that would make it as it is now."""
    return {
        name: getattr(filter_, "taps" if name == "integers" else name)()
        for name in filter_._arguments
    }


def _brief(value: object) -> str:
    if isinstance(value, Plan):
        return f"<{value.in_rate:.10g} to {value.out_rate:.10g} in {len(value.stages)} stages>"
    if isinstance(value, AllpassPair):
        return f"<{value.coefficients.size} all-pass coefficients>"
    if not isinstance(value, list):
        return f"{value:.10g}" if isinstance(value, float) else repr(value)
    if isinstance(value[0], list | AllpassPair):
        return f"[{', '.join(map(_brief, value))}]"
    return f"<{len(value)} taps>"


def describe(thing: Any) -> str:
    name = type(thing).__name__
    module = "halfband.kernel" if type(thing).__module__.endswith("_kernels") else "halfband"
    if not hasattr(thing, "_arguments"):
        return f"<{module}.{name}: {thing.attenuation_db():.1f} dB>"
    if hasattr(thing, "channels"):
        running = sum(each is not None for each in thing.frequencies())
        return f"<{module}.{name}: {thing.channels()} channels, {running} of them running>"
    settings = ", ".join(
        f"{key}={_brief(value)}"
        for key, value in _arguments(thing).items()
        if (key, value) not in _LEFT_UNSAID
    )
    if not hasattr(thing, "decimation"):
        return f"<{module}.{name}({settings})>"
    ratio = f"{thing.interpolation()}/{thing.decimation()}"
    return f"<{module}.{name}({settings}): ratio {ratio}, delay {thing.delay():.8g}>"


def reduce(kernel: Any) -> tuple[Callable[..., object], tuple[object, ...]]:
    return restore, (type(kernel).__name__, _arguments(kernel), kernel._save_state())


def restore(name: str, arguments: dict[str, Any], state: bytes) -> object:
    kernel = getattr(load_kernels(), name)(**arguments)
    kernel._load_state(state)
    return kernel


def setting_error(
    problem: str, argument: str, value: Any, suggestions: list[dict[str, Any]]
) -> SettingError:
    """The compiled code has only floats, and knows nothing of marks."""

    def plain(number: Any) -> Any:
        return int(number) if isinstance(number, float) and number.is_integer() else number

    cures = [{name: plain(new) for name, new in changes.items()} for changes in suggestions]
    subject, *words = problem.split(" ")
    marked = [arg(word) if "_" in word and word.isidentifier() else word for word in words]
    subject = arg(argument) + aside(subject.removeprefix(argument))
    return SettingError(argument, value, " ".join([subject, *marked]), cures)
