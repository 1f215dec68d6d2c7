"""A header for C99 and C++."""

from __future__ import annotations

import textwrap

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
