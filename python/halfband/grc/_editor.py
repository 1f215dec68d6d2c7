"""Checks in the editor. They run the generated code, so the editor and a run cannot disagree."""

from __future__ import annotations

import re
from collections.abc import Callable
from contextlib import suppress
from types import SimpleNamespace
from typing import Any, TypeVar

from .._arguments import number
from .._errors import SettingError, arg
from . import _figures, _readouts
from ._companion import caller
from ._settings import Settings
from ._wording import in_dialog_terms

_Value = TypeVar("_Value")

_AUTOMATIC = "'auto'"
_READOUT = "shown_"
_STAND_IN = {
    **{"mode": "spec", "phase": "linear", "samp_rate": 1, "attenuation_db": 40},
    **{"passband": None, "edge": None, "gain": 1, "order": 1},
}


def review(figures: str = "") -> bool:
    """Mark the field at fault in the block that is being checked, or fill in its readouts.

    It stands in the block's assertion, and passes it, as GRC shows a failed one without a reason.
    `figures` names the function that measures what the block runs.
    """
    block = caller("block")
    if block is None:
        return True
    shown: dict[str, str] = {}
    # GRC has already said what is wrong with a field that it cannot evaluate.
    if not any(each.get_error_messages() for each in block.params.values()):
        fields = {key: each for key, each in block.params.items() if each.hide != "all"}
        try:
            shown = _try_out(block, fields, figures)
        except (ValueError, TypeError, OSError, ImportError) as error:
            key, sentence = in_dialog_terms(error, fields)
            if not _awaits_parameter(block.parent, fields[key]):
                fields[key].add_error_message(sentence)
    for key, each in block.params.items():
        if key.startswith(_READOUT):
            _readouts.show(each, shown.get(key.removeprefix(_READOUT), "-"))
    return True


def taps_or_stand_in(taps: Callable[[Settings], _Value], settings: Settings) -> _Value:
    """Return the value that a taps variable has in the editor.

    `review` reports wrong settings. Some taps stand in, so that only the variable turns red.
    """
    with suppress(ValueError, TypeError, OSError):
        return taps(_without_auto(settings))
    with suppress(ValueError, TypeError):
        return taps({**settings, **_STAND_IN})
    return taps({**_STAND_IN, "factor": 2})


def _without_auto(settings: Settings) -> Settings:
    return {
        key: None if key != "file" and isinstance(value, str) and value == "auto" else value
        for key, value in settings.items()
    }


def _try_out(block: Any, fields: dict[str, Any], figures: str) -> dict[str, str]:
    settings = _without_auto({key: each.get_evaluated() for key, each in fields.items()})
    for key, each in fields.items():
        # A band may be a pair of edges, which the design checks.
        if each.default == _AUTOMATIC and settings[key] is not None and key != "band":
            number(key, settings[key])
        # GRC's editor reads 300k, and then writes it into the script as it stands.
        suffixed = re.fullmatch(r"([-+]?[\d.]+)([EPTGMkmunpfa])", each.get_value())
        if suffixed and each.dtype in ("real", "int", "raw"):
            problem = f"{arg(key)} must be a number that Python can read, got {suffixed[0]}"
            raise SettingError(key, suffixed[0], problem, [{key: settings[key]}])
    render = block.templates.render
    code = render("var_make") or f"self.{block.name} = {render('make')}"
    flowgraph = SimpleNamespace()
    exec(code, {**block.parent.namespace, **_imports(block), "self": flowgraph})
    made = getattr(flowgraph, block.name)
    return getattr(_figures, figures)(made, settings) if figures else {}


def _imports(block: Any) -> dict[str, Any]:
    """A flowgraph's namespace lacks those of a disabled block."""
    return {name: block.namespace[name] for name in ("halfband", "halfband_grc")}


def _awaits_parameter(flowgraph: Any, field: Any) -> bool:
    """Whether this is a hierarchical block, and the field has only a parameter's blank default."""
    if not flowgraph.get_option("generate_options").startswith("hb"):
        return False
    value = field.get_evaluated()
    is_blank = value is None or (isinstance(value, int | float | str | list) and not value)
    return is_blank and bool(re.search(r"\b[A-Za-z]", field.get_value()))
