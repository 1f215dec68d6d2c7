"""Refusals and warnings that each way in can word in its own terms.

A message marks where it names an argument. Python prints the keyword there, the command its
option, and Companion the label of its field.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

Changes = dict[str, Any]

# From Unicode's private range, so that no text of a user's is mistaken for a mark.
_OPEN, _CLOSE, _VALUE, _ASIDE = "\ue000", "\ue001", "\ue002", "\ue003"


def arg(name: str, word: str = "") -> str:
    """Mark the name of an argument in a message, perhaps with a word that it takes."""
    return f"{_OPEN}{name}{_VALUE}{word}{_CLOSE}"


def aside(text: str) -> str:
    """Mark a part of a message that makes sense only to someone who types the arguments."""
    return f"{_ASIDE}{text}{_ASIDE}"


class Vocabulary:
    """Python's way to name arguments. The other ways in override it."""

    shows_asides = True

    def name(self, argument: str) -> str:
        return argument

    def setting(self, argument: str, value: Any) -> str:
        return f"{argument}={shortest(value) if isinstance(value, float) else repr(value)}"

    def advice(self, suggestions: list[Changes]) -> str:
        return " or ".join(
            " with ".join(self.setting(*change) for change in changes.items())
            for changes in suggestions
        )

    def worded(self, marked: str) -> str:
        def word(name: str, value: str) -> str:
            return self.setting(name, value) if value else self.name(name)

        return _replaced("".join(marked.split(_ASIDE)[:: 1 if self.shows_asides else 2]), word)


def shortest(value: float) -> str:
    """Return the fewest digits that read back as this number."""
    return repr(float(value)).removesuffix(".0")


def _replaced(marked: str, word: Callable[[str, str], str]) -> str:
    text, *parts = marked.split(_OPEN)
    for part in parts:
        mark, _, rest = part.partition(_CLOSE)
        name, _, value = mark.partition(_VALUE)
        text += word(name, value) + rest
    return text


class SettingError(ValueError):
    """A setting that cannot work.

    Attributes
    ----------
    argument : str
        Its name.
    value : object
        What was given.
    suggestions : list of dict
        Each holds keyword changes with which the same call succeeds. A value of None means that
        the argument is left out.

    Examples
    --------
    >>> from gnuradio.halfband import design
    >>> try:
    ...     design.halfband(passband=0.2, attenuation_db=200)
    ... except SettingError as error:
    ...     error.argument, error.value, error.suggestions
    ('attenuation_db', 200.0, [{'attenuation_db': 180.0}])
    """

    __module__ = "gnuradio.halfband"

    def __init__(
        self, argument: str, value: Any, problem: str, suggestions: Iterable[Changes] = ()
    ) -> None:
        self.argument, self.value, self.problem = argument, value, problem
        self.suggestions = list(suggestions)
        super().__init__(self.worded(Vocabulary()))

    def __reduce__(self) -> tuple[Any, ...]:
        return SettingError, (self.argument, self.value, self.problem, self.suggestions)

    def worded(self, vocabulary: Vocabulary) -> str:
        advice = f"; try {vocabulary.advice(self.suggestions)}" if self.suggestions else ""
        return vocabulary.worded(self.problem) + advice

    def suggesting(self, suggestions: Iterable[Changes]) -> SettingError:
        return SettingError(self.argument, self.value, self.problem, suggestions)


def refusal(argument: str, value: Any, rule: str, *cures: Any) -> SettingError:
    """Return the refusal of a value that breaks a rule. Each cure is a value that keeps it."""
    got = f"{value:.10g}" if isinstance(value, float) else f"{value!r:.40}"
    problem = f"{arg(argument)} {rule}, got {got}"
    return SettingError(argument, value, problem, [{argument: cure} for cure in cures])


@contextmanager
def renaming(names: Mapping[str, str], **values: Callable[[Any], Any] | None) -> Iterator[None]:
    """Put a refusal from within in the caller's terms.

    `names` maps its arguments to the caller's, and `values` converts their values. Suggestions for
    any other argument are dropped, as the caller's user could not follow them.
    """

    def converted(name: str, value: Any) -> Any:
        convert = values.get(name)
        return value if convert is None or value is None else convert(value)

    try:
        yield
    except SettingError as error:
        suggestions = [
            {names[name]: converted(name, value) for name, value in changes.items()}
            for changes in error.suggestions
            if changes.keys() <= names.keys()
        ]
        # Where the value is in other units, the rule must keep the name that its numbers are for.
        same = {name: new for name, new in names.items() if not values.get(name)}
        problem = _replaced(
            error.problem, lambda name, word: arg(same[name], word) if name in same else name
        )
        argument = names.get(error.argument, error.argument)
        value = converted(error.argument, error.value)
        raise SettingError(argument, value, problem, suggestions) from None


class Advice(UserWarning):
    """A warning that may name arguments."""

    def __init__(self, problem: str) -> None:
        self.problem = problem
        super().__init__(Vocabulary().worded(problem))

    def worded(self, vocabulary: Vocabulary) -> str:
        return vocabulary.worded(self.problem)
