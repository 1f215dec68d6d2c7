"""A refusal in the words of the dialog's fields."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from .._errors import Changes, SettingError, Vocabulary, shortest

_FIELD_OF = {"fs": "samp_rate", "in_rate": "samp_rate", "integers": "taps"}
# Where a refusal names no field: the first of these that the dialog shows.
_SUSPECTS = ("file", "taps", "passband", "edge", "preset", "gain_error_db", "samp_rate", "mode")


class _Labels(Vocabulary):
    shows_asides = False

    def __init__(self, fields: Mapping[str, Any], subject: str) -> None:
        self._fields, self._subject = fields, subject

    def name(self, argument: str) -> str:
        field = self._fields.get(_key(argument))
        return field.name.partition(" (")[0] if field else argument.replace("_", " ")

    def setting(self, argument: str, value: Any) -> str:
        return f"{self.name(argument)} = {_typed(value)}"

    def advice(self, suggestions: list[Changes]) -> str:
        if [[*changes] for changes in suggestions] == [[self._subject]]:
            return _typed(suggestions[0][self._subject])
        return super().advice(suggestions)


def in_dialog_terms(error: Exception, fields: Mapping[str, Any]) -> tuple[str, str]:
    """Return the key of the field at fault among those that are shown, and one sentence."""
    suspect = next(key for key in _SUSPECTS if key in fields)
    if isinstance(error, TypeError):
        return suspect, f"{_Labels(fields, '').name(suspect)} is empty or has the wrong type."
    if not isinstance(error, SettingError):
        return suspect, _sentence(str(error))
    possible = [each for each in error.suggestions if all(_key(name) in fields for name in each)]
    text = error.suggesting(possible).worded(_Labels(fields, error.argument))
    at_fault = _key(error.argument)
    return at_fault if at_fault in fields else suspect, _sentence(text)


def _key(argument: str) -> str:
    return _FIELD_OF.get(argument, argument)


def _typed(value: Any) -> str:
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if value is None:
        return "'auto'"
    return shortest(value) if isinstance(value, float) else str(value)


def _sentence(text: str) -> str:
    if text.partition(" ")[0].replace("-", "").isalpha():
        text = text[0].upper() + text[1:]
    return text if text.endswith((".", "?")) else f"{text}."
