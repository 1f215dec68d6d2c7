"""From the declaration of a block to the data of its GRC file."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import Any

_IMPORTS = "from gnuradio import halfband\nfrom gnuradio.halfband import grc as halfband_grc"
# GRC finds the variables in a callback with a scanner that an escaped quote derails.
_ESCAPE_FILE = (
    r"""<% text = str(file()).encode('unicode_escape').decode().replace("'", r'\x27') %>"""
)
_ESCAPED_FILE = """${ f"'{text}'" if file == repr(file()) else file }"""
_LINE_WIDTH = 86

# Where a field's value goes. Any other word is a keyword of the constructor.
TO_HELPER, TO_CONSTRUCTOR, TO_SETTER, NOWHERE = "<helper>", "<position>", "<setter>", "<nowhere>"


@dataclass(frozen=True)
class Field:
    """A parameter in the dialog. Its `id` is stored in flowgraphs, and never changes."""

    id: str
    label: str
    dtype: str
    default: str | None = None
    help: str = ""
    options: Mapping[str, str] = field(default_factory=dict)
    modes: Sequence[str] = ()
    """The values of the field `mode` for which it counts; all, if empty."""
    when: str = ""
    """Any other condition for it to count. Templates see only text, so it may test only enums."""
    measures: bool = False
    """Whether it stays in the dialog in the other modes, for the figures on the canvas."""
    on_canvas: str = "True"
    """A condition."""
    automatic: str = ""
    """What 'auto' stands for, if that is the default. GRC lets no field refer to another."""
    goes: str = TO_HELPER
    setter: str = ""
    """Neighbours with one setter are the arguments of one call. With a dot it is a function."""
    tab: str = ""
    attributes: Mapping[str, Sequence[str]] = field(default_factory=dict)

    def but(self, **changes: Any) -> Field:
        return replace(self, **changes)

    @property
    def condition(self) -> str:
        return f"mode in {tuple(self.modes)}" if self.modes else self.when

    def documentation(self) -> str:
        automatic = f" 'auto' is {self.automatic}." if self.automatic else ""
        measures = " With other taps, it serves only the figures on the canvas."
        return self.help + automatic + (measures if self.measures else "")

    def definition(self) -> dict[str, Any]:
        dtype, default, on_canvas = self.dtype, self.default, self.on_canvas
        if self.automatic:
            dtype, default, on_canvas = "raw", "'auto'", f"{self.id} not in ('auto', None)"
        hide = f"'none' if {on_canvas} else 'part'"
        if self.condition and not self.measures:
            hide = f"({hide}) if {self.condition} else 'all'"
            if dtype not in ("enum", "file_open"):
                # A hidden parameter is text, which cannot fail to evaluate.
                dtype = f"${{ {dtype!r} if {self.condition} else 'string' }}"
        data = {
            "id": self.id,
            "label": self.label,
            "category": self.tab,
            "dtype": dtype,
            "default": default,
            "options": [*self.options],
            "option_labels": [*self.options.values()],
            "option_attributes": {key: [*values] for key, values in self.attributes.items()},
            "hide": f"${{ {hide} }}",
        }
        return {key: value for key, value in data.items() if value}

    def expression(self) -> str:
        text = f"${{{self.id}}}"
        if self.automatic:
            return f"${{ None if {self.id}() in ('auto', None) else {self.id} }}"
        if self.dtype == "enum" and not all(map(str.isdigit, self.options)):
            return f"'{text}'"
        return f"({text})" if self.dtype == "raw" else text


def stream(dtype: str, **more: str) -> dict[str, Any]:
    return {"domain": "stream", "dtype": dtype, **more}


def messages(name: str, **more: str) -> dict[str, Any]:
    return {"domain": "message", "id": name, "optional": True, **more}


@dataclass(frozen=True)
class Block:
    """A block whose first arguments a function in `halfband.grc` makes from the dialog."""

    name: str
    label: str
    category: str
    summary: str
    helper: str
    """That function's name, after a star if it gives several arguments."""
    fields: Sequence[Field]
    notes: Mapping[str, str]
    inputs: Sequence[dict[str, Any]] = ()
    outputs: Sequence[dict[str, Any]] = ()
    constructor: str = ""
    """A template for the class, if that is not `name`."""
    figures: str = ""
    """The function in `halfband.grc._figures` that fills the readouts among the fields."""
    change: str = "self.${id}.set_taps(%s)"
    """A template for the call that hands the running block what the helper gives, if any."""
    afterwards: str = ""
    """A template for one more line after the constructor."""
    remembers: bool = True
    """Whether it keeps its last good settings, so that one refusal does not bring more."""
    flags: Sequence[str] = ("python",)

    def but(self, **changes: Any) -> Block:
        return replace(self, **changes)

    def definition(self) -> dict[str, Any]:
        helps = {each.label: each.documentation() for each in self.fields if each.help}
        sections = (f"{title}:\n{text}" for title, text in {**helps, **self.notes}.items())
        data = {
            "id": f"halfband_{self.name}",
            "label": self.label,
            "category": self.category and f"[Half-band]/{self.category}",
            "flags": list(self.flags),
            "parameters": [each.definition() for each in self.fields],
            "inputs": list(self.inputs),
            "outputs": list(self.outputs),
            "value": self.value(),
            "asserts": [f"${{ halfband_grc.review({self.figures!r}) }}"],
            "templates": {"imports": _IMPORTS, **self.code()},
            "documentation": "\n\n".join([self.summary, *sections]),
            "file_format": 1,
        }
        return {key: value for key, value in data.items() if value}

    def value(self) -> str:
        return ""

    def code(self) -> dict[str, Any]:
        make = f"halfband.{self.constructor or self.name}("
        make += self.first_call() if self.helper else ""
        passed = [each for each in self.fields if each.goes not in (TO_HELPER, TO_SETTER, NOWHERE)]
        for each in passed:
            keyword = "" if each.goes == TO_CONSTRUCTOR else f"{each.goes}="
            comma = "" if make.endswith("(") else ", "
            make += _only_if(each.condition, f"{comma}{keyword}{each.expression()}")
        make += ")"
        callbacks = []
        if self.helper and self.change:
            make += self.memory()
            callbacks.append(self.redesign(self.change))
        with_setters = (each for each in self.fields if each.setter)
        for setter, group in groupby(with_setters, lambda each: each.setter):
            first, *others = group
            values = ", ".join(map(Field.expression, [first, *others]))
            call = (
                f"{setter}(self.${{id}}, {values})"
                if "." in setter
                else f"self.${{id}}.{setter}({values})"
            )
            callbacks.append(_only_if(first.condition, callback(call)))
            if first.goes == TO_SETTER:
                make += _only_if(first.condition, f"\n{call}")
        if self.afterwards:
            make += f"\n{self.afterwards}"
        return {"make": make, "callbacks": callbacks}

    def first_call(self, in_callback: bool = False) -> str:
        settings = self.settings(in_callback)
        return self.helper_call(f"_settings := {settings}" if self.remembers else settings)

    def memory(self) -> str:
        return "\nself._${id}_tuning = halfband_grc.Tuning(_settings)" if self.remembers else ""

    def redesign(self, change: str) -> str:
        """Return the callback that makes a `change` with what the helper makes of new settings."""
        settings = self.settings(in_callback=True)
        if not self.remembers:
            return callback(change % self.helper_call(settings))
        # No variable's name starts with an underscore, so GRC leaves this one alone.
        apply = f"lambda _settings: {change % self.helper_call('_settings')}"
        return callback(f"self._${{id}}_tuning.change(\n    {apply}, {settings})")

    def helper_call(self, settings: str) -> str:
        star = "*" if self.helper.startswith("*") else ""
        return f"{star}halfband_grc.{self.helper.lstrip('*')}({settings})"

    def settings(self, in_callback: bool) -> str:
        """Return a dict of the helper's fields that count in the mode that is chosen."""
        fields = [each for each in self.fields if each.goes == TO_HELPER]
        lines = ["{", *_entries([each for each in fields if not each.modes], in_callback)]
        modes = next((each.options for each in fields if each.id == "mode"), {})
        for index, mode in enumerate(modes):
            lines.append(f"% {'elif' if index else 'if'} mode == {mode!r}:")
            lines += _entries([each for each in fields if mode in each.modes], in_callback)
        return "\n".join([*lines, *(["% endif"] if modes else []), "}"])


@dataclass(frozen=True)
class Variable(Block):
    """A variable that holds what the helper gives."""

    flags: Sequence[str] = ("show_id", "python", "not_dsp", "disable_bypass")

    def value(self) -> str:
        return f"${{ halfband_grc.taps_or_stand_in(halfband_grc.{self.helper}, locals()) }}"

    def code(self) -> dict[str, Any]:
        # GRC scans a variable's own line as it scans a callback.
        call = self.first_call(in_callback=True)
        return {
            "var_make": f"self.${{id}} = ${{id}} = {call}{self.memory()}",
            "callbacks": [self.redesign("self.set_${id}(%s)")],
        }


def callback(change: str) -> str:
    return f"halfband_grc.retune('${{id}}', lambda: {change})"


def _only_if(condition: str, text: str) -> str:
    # Mako drops a line break after a backslash.
    return f"\\\n% if {condition}:\n{text}\\\n% endif\n" if condition else text


def _entries(fields: Sequence[Field], in_callback: bool) -> list[str]:
    lines: list[str] = []
    escape = []
    for each in sorted(fields, key=lambda each: each.id == "file"):
        value = each.expression()
        if each.id == "file" and in_callback:
            escape, value = [_ESCAPE_FILE + "\\"], _ESCAPED_FILE
        entry = f" '{each.id}': {value},"
        if lines and len(lines[-1] + entry) <= _LINE_WIDTH:
            lines[-1] += entry
        else:
            lines.append(f"   {entry}")
    return escape + lines
