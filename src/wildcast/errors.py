"""Errors that a user can mend. They are shown as plain text, never as a traceback."""

import difflib
import errno
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

from wildcast.messages import Message, Words, in_words, say, say_or, sentences

_MOST_CHOICES = 30


class WildcastError(Exception):
    """Base of every error that is meant for the user. `str()` gives the English."""

    def __init__(self, *parts: Words) -> None:
        super().__init__(*parts)
        self.parts = parts

    def in_words(self, language: str) -> str:
        return sentences(self.parts, language)

    def __str__(self) -> str:
        return self.in_words("en")


@dataclass(frozen=True)
class Problem:
    """One fault in an input: where it is, what is wrong, and how to mend it."""

    file: str
    where: Words
    what: Words
    advice: Words = ""

    @property
    def place(self) -> str:
        return str(self.where)

    @property
    def cause(self) -> str:
        return str(self.what)

    @property
    def fix(self) -> str:
        return str(self.advice)

    def in_words(self, language: str) -> str:
        text = sentences((self.what, self.advice), language)
        if not (self.file or self.where):
            return text
        return in_words(say("errors.placed", place=(self.file, self.where), text=text), language)

    def __str__(self) -> str:
        return self.in_words("en")


class InputError(WildcastError):
    """Every problem that was found in a study's files."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__()
        self.args = self.problems = tuple(dict.fromkeys(problems))

    def in_words(self, language: str) -> str:
        return "\n".join(problem.in_words(language) for problem in self.problems)


def reason(error: Exception) -> Words:
    """Why the operating system refused."""
    if not isinstance(error, OSError):
        return str(error)
    code = errno.errorcode.get(error.errno or 0)
    return say_or(f"errors.system_{code}", error.strerror or str(error))


def _letters(name: str) -> str:
    return unicodedata.normalize("NFKC", name).casefold()


def nearest(name: str, valid: Iterable[str]) -> str | None:
    """The valid name that was probably meant, if one is close."""
    by_letters = {_letters(each): each for each in sorted(set(valid))}
    close = difflib.get_close_matches(_letters(name), by_letters, n=1)
    return by_letters[close[0]] if close else None


def suggest(name: str, valid: Iterable[str], otherwise: Message | None = None) -> Message:
    """Say which of the valid names was probably meant. If none: `otherwise`, or list them."""
    names = sorted({each for each in valid if not each.startswith("_")})
    if (meant := nearest(name, names)) is not None:
        return say("errors.did_you_mean", name=meant)
    if otherwise is not None:
        return otherwise
    if not names:
        return say("errors.none_defined")
    more = ["..."] if len(names) > _MOST_CHOICES else []
    return say("errors.choose_from", names=names[:_MOST_CHOICES] + more)
