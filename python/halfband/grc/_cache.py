"""The editor checks every block again after each edit, and a long design takes seconds."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from typing import Any, TypeVar

_Taps = TypeVar("_Taps")


def remembered(design: Callable[..., _Taps]) -> Callable[..., _Taps]:
    """Cache a design's taps and also its refusals, which can take as long."""

    @lru_cache(128)
    def outcome(*arguments: Any, **keywords: Any) -> _Taps | str:
        try:
            return design(*arguments, **keywords)
        except ValueError as error:
            return str(error)

    def recall(*arguments: Any, **keywords: Any) -> _Taps:
        result = outcome(*arguments, **keywords)
        if isinstance(result, str):
            raise ValueError(result)
        return result

    return recall
