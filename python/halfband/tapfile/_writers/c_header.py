"""A header for C99 and C++."""

from __future__ import annotations

import textwrap

from ..._plan import Plan
from .._numbers import spell
from .export import Export


def write(export: Export) -> str:
    # Every identifier has a suffix, so none can be a keyword.
    name, macro = export.identifier, export.identifier.upper()
    element, words = _element_type_and_words(export)
    constants = {"NTAPS": len(words), "SHIFT": export.shift, "CENTER": export.center}
    values = textwrap.wrap(", ".join(words), 96, break_on_hyphens=False)
    lines = [
        *export.comments("//"),
        f"#ifndef {macro}_TAPS_H",
        f"#define {macro}_TAPS_H",
        "",
        *(["#include <stdint.h>", ""] if element.startswith("int") else []),
        *(f"#define {macro}_{key} {v}" for key, v in constants.items() if v is not None),
        "",
        f"static const {element} {name}_taps[{macro}_NTAPS] = {{",
        *(f"    {line}" for line in values),
        "};",
        "",
        "#endif",
        "",
    ]
    return "\n".join(lines)


def _element_type_and_words(export: Export) -> tuple[str, list[str]]:
    taps = export.taps
    if taps.dtype.kind == "c":
        pairs = zip(spell(taps.real), spell(taps.imag), strict=True)
        return f"struct {export.identifier}_tap {{ double re, im; }}", [
            f"{{{real},{imaginary}}}" for real, imaginary in pairs
        ]
    if taps.dtype.kind == "f":
        return "double", spell(taps)
    largest = max(int(taps.max()), ~int(taps.min()))
    return f"int{next(bits for bits in (16, 32, 64) if largest < 1 << bits - 1)}_t", spell(taps)


def write_plan(plan: Plan, export: Export) -> str:
    """For C++ alone, as the kernels take it. Of `export`, only the words count."""
    namespace, guard = "gr::halfband::kernel", f"{export.identifier.upper()}_PLAN_H"
    stages = []
    for stage in plan.stages:
        taps = textwrap.wrap(", ".join(spell(stage.taps)), 88, break_on_hyphens=False)
        stages += [
            f"        {{ {namespace}::stage_kind::{stage.kind}, {{",
            *(f"            {line}" for line in taps),
            f"        }}, {stage.up}, {stage.down}, {stage.phases}, {stage.center!r} }},",
        ]
    mask = plan.passband, plan.stopband, plan.attenuation_db, plan.drift_ppm, plan.ripple_db
    lines = [
        *export.comments("//"),
        f"#ifndef {guard}",
        f"#define {guard}",
        "",
        "#include <gnuradio/halfband/kernel/plan.h>",
        "",
        f"inline const {namespace}::plan {export.identifier}_plan = {{",
        f"    {plan.in_rate!r}, {plan.out_rate!r},",
        "    {",
        *stages,
        "    },",
        f"    {', '.join(map(repr, mask))},",
        "};",
        "",
        "#endif",
        "",
    ]
    return "\n".join(lines)
