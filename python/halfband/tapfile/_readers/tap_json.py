"""JSON: our own versioned object, a bare list, or any object that holds a list of numbers."""

from __future__ import annotations

import cmath
import json
import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._contents import Contents, Options, choose
from .._marks import PLAN_FORMAT, TAPS_FORMAT, TAPS_VERSION
from .._numbers import decimal_taps, is_number
from .._text import MAX_WORDS, Piece


def matches(text: str) -> bool:
    # A bare list of numbers is left to the reader of source code, which knows line numbers.
    return bool(re.match(r'\s*(?:\{\s*"|\[\s*"|\[\s*\{)', text))


def parse(text: str) -> Any:
    if text.count(",") > MAX_WORDS:
        raise ValueError(f"a tap file may hold {MAX_WORDS:,} words and marks at most")
    try:
        return json.loads(text, object_pairs_hook=_without_duplicates)
    except json.JSONDecodeError as error:
        raise ValueError(f"line {error.lineno}: this is not valid JSON ({error.msg})") from None
    except RecursionError:
        raise ValueError("this JSON is nested too deeply to be a tap file") from None


def check_version(document: dict[str, Any], known: int) -> None:
    if (version := document.get("version")) not in [
        form(k + 1) for k in range(known) for form in (int, str)
    ]:
        raise ValueError(f"this is format version {version!r}, not {known}; update gr-halfband")


def read(text: str, options: Options) -> Contents:
    document = parse(text)
    if isinstance(document, list):
        document = {"taps": document}
    if document.get("format") == TAPS_FORMAT:
        check_version(document, TAPS_VERSION)
    if document.get("format") == PLAN_FORMAT:
        raise ValueError("this is a plan, not the taps of one filter; tapfile.read_plan reads it")

    if options.column in (None, "ba") and (stored := _pyfda_taps(document)) is not None:
        return Contents(listed_taps(stored, paired=False), "JSON", None, "ba")

    lists = [key for key, value in document.items() if isinstance(value, list)]
    if not lists:
        raise ValueError("found no taps: this JSON object holds no list")
    column = "taps" if options.column is None and "taps" in lists else options.column
    key = lists[choose(lists, column, "the lists")]
    taps = listed_taps(document[key], document.get("type") == "complex")
    shift = document.get("shift")
    scale = 1 << shift if isinstance(shift, int) and 0 <= shift < 64 else None
    if document.get("type") == "real" and taps.dtype.kind == "i":
        taps = taps.astype(float)  # Other programs re-save 1.0 as 1.
    return Contents(taps, "JSON", scale, key if len(lists) > 1 else None)


def _pyfda_taps(document: dict[str, Any]) -> list[Any] | None:
    """pyfda keeps a numerator and a denominator under "ba"."""
    match document.get("ba"):
        case [list(numerator), list(denominator)] if "taps" not in document:
            if denominator[:1] not in ([1], ["1"], ["1.0"]) or any(
                each not in (0, "0", "0.0") for each in denominator[1:]
            ):
                raise ValueError(
                    "this filter has feedback, as its denominator is not 1; design an FIR filter"
                )
            return numerator
    return None


def _without_duplicates(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members: dict[str, Any] = {}
    for key, value in pairs:
        if key in members and members[key] != value:
            raise ValueError(f"the key {key[:40]!r} has two values; keep one")
        members[key] = value
    return members


def listed_taps(items: list[Any], paired: bool) -> NDArray[Any]:
    words = []
    for index, item in enumerate(items):
        parts = item if paired and isinstance(item, list) and len(item) == 2 else [item]
        for part in parts:
            if paired != (parts is item) or not _is_tap(part):
                wanted = "[real, imaginary]" if paired else "a finite number of at most 64 bits"
                raise ValueError(f"tap {index} is not {wanted}")
            words.append(Piece(str(part).strip(), 1))
    values = decimal_taps(words)
    if paired and np.iscomplexobj(values):
        raise ValueError("the parts of a [real, imaginary] pair must be real")
    return values.astype(float).view(complex) if paired else values


def _is_tap(item: object) -> bool:
    if isinstance(item, str):
        return is_number(item.strip())
    if isinstance(item, float):
        return cmath.isfinite(item)
    return type(item) is int and -(2**63) <= item < 2**63
