"""A plan as JSON."""

from __future__ import annotations

import os
import re
from typing import Any

from ..._arguments import positive
from ..._plan import Plan, Stage
from .._marks import LATER_PLAN_FIGURES, PLAN_FIGURES, PLAN_FORMAT, PLAN_VERSION, STAGE_FIELDS
from .._text import as_text, decode, read_bytes
from . import tap_json
from .choose import naming


def _braced(text: str) -> str:
    """Leave out a comment or a Markdown fence around the object, but keep its line numbers."""
    opening = re.search(r'(?m)^[ \t]*\{\s*"', text)
    start = opening.start() if opening else 0
    return "\n" * text.count("\n", 0, start) + text[start : text.rfind("}") + 1 or None]


def _document(path: str | os.PathLike[str]) -> dict[str, Any] | None:
    data = read_bytes(path)
    text = as_text(data)
    if f'"{PLAN_FORMAT}"' not in text:
        return None
    try:
        # Straightening the curly quotes of a comment would end its string.
        document = tap_json.parse(_braced(decode(data)))
    except ValueError:
        document = tap_json.parse(_braced(text))
    is_plan = isinstance(document, dict) and document.get("format") == PLAN_FORMAT
    return document if is_plan else None


def holds_plan(path: str | os.PathLike[str]) -> bool:
    """Return whether a file is one for `read_plan` rather than for `read`."""
    try:
        return _document(path) is not None
    except ValueError:
        return False


def read_plan(path: str | os.PathLike[str]) -> Plan:
    """Return the plan that `write` stored in a JSON file, exactly.

    Raises
    ------
    ValueError
        If the file holds no plan, or a damaged one.
    OSError
        If the file cannot be opened.
    """
    with naming(path):
        document = _document(path)
        if document is None:
            raise ValueError("this is not a plan; tapfile.read reads the taps of one filter")
        tap_json.check_version(document, PLAN_VERSION)
        try:
            return _plan(document)
        except KeyError as error:
            raise ValueError(f"this plan lacks {error}; design it and write it again") from None


def _plan(document: dict[str, Any]) -> Plan:
    items = document["stages"]
    if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
        raise ValueError("this plan's stages are not a list of objects; write it again")
    stages = [_stage(item, position) for position, item in enumerate(items)]
    figures: dict[str, Any] = {key: positive(key, document[key]) for key in PLAN_FIGURES}
    figures |= {key: document[key] for key in LATER_PLAN_FIGURES if key in document}
    return Plan(stages=stages, **figures)


def _stage(item: dict[str, Any], position: int) -> Stage:
    try:
        if not isinstance(item["taps"], list):
            raise ValueError("taps must be a list")
        taps = tap_json.listed_taps(item["taps"], paired=False)
        return Stage(
            taps=taps, center=item.get("center", 0), **{key: item[key] for key in STAGE_FIELDS}
        )
    except ValueError as error:
        raise ValueError(f"stage {position} is damaged: {error}") from None
