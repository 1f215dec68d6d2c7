"""The editor checks every block again after each edit, and a long design takes seconds."""

from __future__ import annotations

import copy
import pickle
from collections.abc import Callable
from functools import lru_cache
from typing import Any, TypeVar

_Result = TypeVar("_Result")


def remembered(work: Callable[..., _Result]) -> Callable[..., _Result]:
    """Cache a function's results and also its refusals, which can take as long."""

    # The key is a pickle, because taps cannot be hashed.
    @lru_cache(128)
    def outcome(call: bytes) -> _Result | ValueError:
        arguments, keywords = pickle.loads(call)
        try:
            return work(*arguments, **keywords)
        except ValueError as error:
            return error.with_traceback(None)

    def recall(*arguments: Any, **keywords: Any) -> _Result:
        result = outcome(pickle.dumps((arguments, keywords)))
        if isinstance(result, ValueError):
            raise copy.copy(result)
        return result

    return recall
