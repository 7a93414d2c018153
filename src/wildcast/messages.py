"""Errors and notes as data: a key and its arguments, put into words where they are shown.

The words are in `catalogue/<area>.yaml`, in every language. No simulation's hash covers them.
"""

import functools
import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

CATALOGUE = Path(__file__).parent / "catalogue"
LANGUAGES = ("en", "ja")
_COMMA = {"en": ", ", "ja": "、"}
_SPACE = {"en": " ", "ja": ""}
_COUNTED = re.compile(r"(\{(\w+)(?::,)?\}(?: \{\w+\})? \w+)\(s\)")
"""In a template, `{years} year(s)` takes its plural from the number."""


@dataclass(frozen=True)
class Message:
    """`key` is `<area>.<name>`. `str()` gives the English."""

    key: str
    arguments: "tuple[tuple[str, Argument], ...]" = ()

    def __getitem__(self, name: str) -> "Argument":
        return dict(self.arguments)[name]

    def __str__(self) -> str:
        return in_words(self, "en")


class Phrase(str):
    """A message's English, for data that programs read. `say` takes it as the message itself."""

    message: Message

    def __new__(cls, message: Message) -> "Phrase":
        phrase = super().__new__(cls, str(message))
        phrase.message = message
        return phrase


Words = Message | str
"""A plain string is a name or the user's own text, and is shown as it is in every language."""
Argument = Message | str | int | float | tuple[Message | str, ...]


def say(key: str, /, **arguments: Any) -> Message:
    """A message. An argument is a number, a name, a path, another message, or a list of names."""
    return Message(key, tuple((name, _plain(value)) for name, value in sorted(arguments.items())))


def say_or(key: str, otherwise: str) -> Words:
    """The message, if the catalogue has it."""
    area, name = key.split(".", 1)
    return say(key) if name in catalogue(area) else otherwise


def term(name: Words) -> Words:
    """The name of a column or a prior, explained where the language needs it."""
    return say_or(f"terms.{name}", name) if isinstance(name, str) else name


def _plain(value: Any) -> Any:
    if hasattr(value, "item"):  # a NumPy scalar
        return value.item()
    if isinstance(value, Phrase):
        return value.message
    if isinstance(value, Message | str | int | float):
        return value
    if isinstance(value, Iterable):
        return tuple(_plain(each) if isinstance(each, Words) else str(each) for each in value)
    return str(value)


def in_words(words: Words, language: str) -> str:
    """Word a message. A list among its arguments is joined by the language's comma."""
    if isinstance(words, str):
        return words
    area, name = words.key.split(".", 1)
    arguments = {key: _shown(value, language) for key, value in words.arguments}
    template = _COUNTED.sub(
        lambda found: found[1] + "s" * (arguments[found[2]] != 1), catalogue(area)[name][language]
    )
    return template.format(**arguments).strip()


def sentences(parts: Iterable[Words], language: str) -> str:
    """Several messages as one paragraph."""
    return _SPACE[language].join(text for part in parts if (text := in_words(part, language)))


def _shown(value: Argument, language: str) -> object:
    if isinstance(value, tuple):
        return _COMMA[language].join(text for each in value if (text := in_words(each, language)))
    return in_words(value, language) if isinstance(value, Message) else value


@functools.cache
def catalogue(area: str) -> dict[str, dict[str, str]]:
    """The templates of one area, by name and then by language."""
    import yaml

    loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    return yaml.load((CATALOGUE / f"{area}.yaml").read_text(encoding="utf-8"), loader)
