"""Numbers as a person would write them. Rounding never makes an answer miss its goal."""

import math
import re
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from typing import TYPE_CHECKING

from wildcast.spec.model import Model

if TYPE_CHECKING:
    from wildcast.report.words import Words

_NEAR = 0.04
"""How far rounding may move a rate or a parameter, as a share of it."""
_LARGEST_PLAIN, _FEWEST_WHOLE = 1e12, 10


@dataclass(frozen=True)
class Entry:
    """One place in a table. Where `text` shows one number, a spreadsheet can hold it as such."""

    text: str = ""
    number: float | None = None
    number_format: str = "General"
    """The Excel format that shows `number` as `text`."""

    def __str__(self) -> str:
        return self.text

    def within(self, text: str) -> "Entry":
        """The same number in a phrase that holds it, such as "at most 50"."""
        before, _, after = text.partition(self.text)
        if self.number is None or '"' in text or len(text) > 100:
            return Entry(text)
        parts = (before and f'"{before}"', self.number_format, after and f'"{after}"')
        return Entry(text, self.number, "".join(parts).replace('""', ""))


def plain(value: float, *, share: bool = False, separated: bool = True) -> Entry:
    """A number with all its digits. A `share` is shown as a percentage."""
    shown = Decimal(f"{value + 0.0:.15g}").scaleb(2 * share).normalize()
    decimals = max(0, -int(shown.as_tuple().exponent))
    pattern = ("#,##0" if separated else "0") + ("." + "0" * decimals) * bool(decimals)
    sign = "%" * share
    return Entry(f"{shown:{',' * separated}f}{sign}", value, pattern + sign)


def setting(value: float, *, share: bool = False) -> Entry:
    """A value that the user gave. It may be a year, so four digits get no comma."""
    return plain(float(f"{value:.10g}"), share=share, separated=abs(value) >= 10_000)


def read(text: str) -> Entry:
    """A table's text, with its number if that is all that it is."""
    if not re.fullmatch(r"\d[\d,]*(\.\d+)?%?", text):
        return Entry(text)
    share = text.endswith("%")
    number = float(text.rstrip("%").replace(",", "")) / 100**share
    return plain(number, share=share, separated="," in text)


def significant(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}")


def inside(value: float, low: float, high: float, *, whole: bool, share: bool = False) -> float:
    """The shortest number near `value` that lies from `low` to `high`, as `value` does."""
    number = Decimal(repr(float(value)))
    room = _NEAR * (min(abs(value), abs(1 - value)) if share else abs(value))
    first = 0 if whole else -2 if share else min(0, number.adjusted() - 2)
    for exponent in range(first, first - 17, -1):
        place = Decimal(1).scaleb(exponent)
        sides = (
            float((number / place).to_integral_value(side) * place)
            for side in (ROUND_FLOOR, ROUND_CEILING)
        )
        for rounded in sorted(sides, key=lambda each: abs(each - value)):
            if low <= rounded <= high and (whole or abs(rounded - value) <= room):
                return rounded + 0.0
    return value


def are_animals(model: Model, start: float) -> bool:
    """Whether a model's numbers are of animals, as against densities or multiples of the start."""
    return not model.populations and (model.whole or not 0 < start < _FEWEST_WHOLE)


def estimate(words: "Words", value: float, *, whole: bool, sampled: bool) -> Entry:
    """Animals, whole unless they are densities. Past three digits, a sampled number is noise."""
    if math.isnan(value):
        return Entry()
    if abs(value) >= _LARGEST_PLAIN:
        return Entry(words.number(value, digits=2))
    if 0 < value < (1 - 1e-6 if whole else 1e-3):
        return Entry(words("under", value=1 if whole else 0.001))
    rounded = significant(value, 3) if sampled or not whole else value
    return plain(math.floor(rounded + 0.5) if whole else rounded)


def chance(words: "Words", share: float, *, decimals: int = 0) -> Entry:
    """A share of runs. No number of runs shows that a thing is certain, or cannot happen."""
    if math.isnan(share):
        return Entry()
    least = 10.0 ** -(decimals + 2)
    if share < least / 2:
        return Entry(words("under", value=plain(least, share=True)))
    if share >= 1 - least / 2:
        return Entry(words("over", value=plain(1 - least, share=True)))
    return plain(round(share, decimals + 2), share=True)
