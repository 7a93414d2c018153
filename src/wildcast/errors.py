"""Errors that a user can mend. They are shown as plain text, never as a traceback."""

import difflib
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass


class WildcastError(Exception):
    """Base of every error whose message is written for the user."""


@dataclass(frozen=True)
class Problem:
    """One fault in an input: where it is, what is wrong, and how to mend it."""

    file: str
    place: str
    cause: str
    fix: str = ""

    def __str__(self) -> str:
        where = ", ".join(part for part in (self.file, self.place) if part)
        return " ".join(
            part for part in (f"{where}:" if where else "", self.cause, self.fix) if part
        )


class InputError(WildcastError):
    """Every problem that was found in a study's files."""

    def __init__(self, *problems: Problem) -> None:
        self.problems = tuple(dict.fromkeys(problems))
        super().__init__(*self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def _letters(name: str) -> str:
    return unicodedata.normalize("NFKC", name).casefold()


def suggest(name: str, valid: Iterable[str]) -> str:
    """Say which of the valid names was probably meant, or else list them."""
    names = sorted(set(valid))
    by_letters = {_letters(each): each for each in names}
    nearest = difflib.get_close_matches(_letters(name), by_letters, n=1)
    if nearest:
        return f"Did you mean '{by_letters[nearest[0]]}'?"
    if not names:
        return "None is defined."
    return f"Choose from: {', '.join(names[:30])}{', ...' if len(names) > 30 else ''}."
