"""Taps and plans as JSON."""

from __future__ import annotations

import json

from ..._plan import Plan
from .._marks import (
    LATER_PLAN_FIGURES,
    PLAN_FIGURES,
    PLAN_FORMAT,
    PLAN_VERSION,
    STAGE_FIELDS,
    TAPS_FORMAT,
    TAPS_VERSION,
)
from .export import Export


def write_taps(export: Export) -> str:
    kind = {"i": "integer", "f": "real", "c": "complex"}[export.taps.dtype.kind]
    fields = {
        "format": TAPS_FORMAT,
        "version": TAPS_VERSION,
        "name": export.name,
        "comment": export.comment,
        "type": kind,
        "shift": export.shift,
        "center": export.center,
        "taps": [[t.real, t.imag] if kind == "complex" else t for t in export.taps.tolist()],
    }
    members = [f'  "{key}": {json.dumps(v)}' for key, v in fields.items() if v is not None]
    return "{\n" + ",\n".join(members) + "\n}\n"


def write_plan(plan: Plan, name: str, comment: str | None) -> str:
    later = [key for key in LATER_PLAN_FIGURES if getattr(plan, key) != getattr(Plan, key)]
    version = PLAN_VERSION if later or plan.channel_stage else 1
    fields = {"format": PLAN_FORMAT, "version": version, "name": name, "comment": comment}
    fields.update({key: getattr(plan, key) for key in (*PLAN_FIGURES, *later)})
    members = [f'  "{key}": {json.dumps(v)},\n' for key, v in fields.items() if v is not None]
    stages = [
        json.dumps(
            {key: getattr(stage, key) for key in STAGE_FIELDS}
            | ({"center": stage.center} if stage.center else {})
            | {"taps": stage.taps.tolist()}
        )
        for stage in plan.stages
    ]
    listed = ",".join(f"\n    {stage}" for stage in stages)
    return f'{{\n{"".join(members)}  "stages": [{listed}\n  ]\n}}\n'
