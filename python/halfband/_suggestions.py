"""Try each suggestion of a refusal before it is offered."""

from __future__ import annotations

import functools
import inspect
import warnings
from collections.abc import Callable
from contextvars import ContextVar
from typing import Any, ParamSpec, TypeVar

from ._errors import Changes, SettingError

_Parameters = ParamSpec("_Parameters")
_Result = TypeVar("_Result")

# The most settings that one suggestion changes.
_MOST_CHANGES = 5
_on_trial: ContextVar[bool] = ContextVar("on_trial", default=False)


class _Feasible(BaseException):
    """Ends a trial early. It is no Exception, so that nothing on the way takes it for a fault."""


def skip_if_on_trial() -> None:
    """Call this before a long design that its estimate says will succeed. A refusal is quick."""
    if _on_trial.get():
        raise _Feasible


def with_tried_suggestions(
    function: Callable[_Parameters, _Result],
) -> Callable[_Parameters, _Result]:
    """Make a function's suggestions whole: where one meets another refusal, add that one's cure."""
    signature = inspect.signature(function)
    rest = [p.name for p in signature.parameters.values() if p.kind is p.VAR_KEYWORD]

    def completed(given: Changes, changes: Changes, tries: int) -> Changes | None:
        if not tries or not (rest or changes.keys() <= signature.parameters.keys()):
            return None
        try:
            _attempt(function, {**given, **changes})
        except SettingError as error:
            for more in error.suggestions:
                if whole := completed(given, {**changes, **more}, tries - 1):
                    return whole
            return None
        except (ValueError, OSError):
            return None
        return changes

    @functools.wraps(function)
    def call(*arguments: _Parameters.args, **keywords: _Parameters.kwargs) -> _Result:
        try:
            return function(*arguments, **keywords)
        except SettingError as error:
            if _on_trial.get():
                raise
            given = dict(signature.bind(*arguments, **keywords).arguments)
            given |= given.pop(rest[0], {}) if rest else {}
            found: list[Changes] = []
            for changes in error.suggestions:
                whole = completed(given, changes, _MOST_CHANGES)
                # One that holds all of another's changes has only added needless ones.
                if whole and not any(each.items() <= whole.items() for each in found):
                    found.append(whole)
            raise error.suggesting(found) from None

    return call


def _attempt(function: Callable[..., Any], keywords: Changes) -> None:
    token = _on_trial.set(True)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            function(**keywords)
    except _Feasible:
        pass
    finally:
        _on_trial.reset(token)
