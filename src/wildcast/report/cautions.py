"""A warning that could change a decision, and those that a fit gives."""

from pathlib import Path
from typing import NamedTuple

from wildcast.messages import in_words
from wildcast.report.words import Words

GRAVE = 0.05
"""The least risk of extinction, or loss of chance, that is warned of."""
VISIBLE = 0.005
"""The least risk of extinction that gets a column."""


class Caution(NamedTuple):
    heading: str
    """What is wrong, and where."""
    text: str
    advice: str = ""
    """What to do about it. An overview leaves it out."""
    kind: str = ""

    @property
    def of_fit(self) -> bool:
        """Whether it concerns every answer of its species."""
        return self.kind.startswith("fit_")

    def said(self, words: Words) -> str:
        return words.sentences([self.heading, self.text, self.advice])


def caution(words: Words, kind: str, text: str, *, scope: str = "", where: str = "") -> Caution:
    """`scope` is all that it concerns, and `where` is the part that `text` is about."""
    heading, advice = words(f"caution.{kind}"), f"advice.{kind}"
    return Caution(
        words("caution.within", what=heading, scope=scope)
        if scope
        else words("sentence", text=heading),
        words("placed", where=where, text=text) if where and text else text,
        words(advice) if advice in words else "",
        kind,
    )


def among(words: Words, count: int, every: int, noun: str = "cases") -> str:
    """All 3 cases, or 2 of the 3."""
    key = "some" if count < every else "both" if every == 2 else "all"
    return words(f"{noun}.{key}", count=f"{count:,}", every=f"{every:,}")


def of_fit(folder: Path, words: Words) -> list[Caution]:
    """What is doubtful about the fit of the species whose results are in `folder`."""
    if not (folder / "fit_checks.csv").exists():
        return []
    from wildcast.fitting.results import checks

    flagged = [check for check in checks(folder) if check.flagged]
    notes = {
        status: [in_words(each.note, words.language) for each in flagged if each.status == status]
        for status in ("fail", "warn")
    }
    return [caution(words, f"fit_{key}", words.sentences(own)) for key, own in notes.items() if own]
