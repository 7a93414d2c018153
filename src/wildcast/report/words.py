"""The phrases, labels and numbers of figures and pages, in the reader's language."""

import math
import re
import unicodedata
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from functools import cache
from pathlib import Path

import yaml

from wildcast.report import amounts
from wildcast.spec.model import Age
from wildcast.spec.study import About, Scenario, Text, in_language

SHARED = Path(__file__).with_name("labels.yaml")

_AGE_OF_STAGE = re.compile(r"(?P<stage>.+)_(?P<age>\d+)")
_PLURAL_UNIT = re.compile(r"^(year|animal)s\b")
_MOST_LISTED = 8
_NO_NUMBER = "–"
_SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


class Words:
    """A catalogue of `key: {en: ..., ja: ...}` over the shared one, and the user's own labels.

    All that it returns is plain text, which a page must still escape.
    """

    def __init__(
        self,
        language: str,
        about: Mapping[str, About],
        catalogue: Path = SHARED,
        *,
        shares: Collection[str] = (),
    ) -> None:
        """The parameters in `shares` are shown as percentages."""
        self.language, self._shares = language, shares
        self._about = {_plain(name): described for name, described in about.items()}
        self._phrases = _read_catalogue(catalogue)

    def __call__(self, key: str, /, **fields: object) -> str:
        """A phrase of the catalogue, with its `{fields}` filled in."""
        return self._phrases[key][self.language].format(**fields)

    def __contains__(self, key: str) -> bool:
        return key in self._phrases

    def listed(self, items: Iterable[str], between: str = "") -> str:
        """The first few, and how many more there are."""
        items = list(items)
        text, more = (between or self("comma")).join(items[:_MOST_LISTED]), items[_MOST_LISTED:]
        return self("and_more", names=text, count=f"{len(more):,}") if more else text

    def series(self, items: Iterable[str]) -> str:
        """North, East and South."""
        *rest, last = items = list(items)
        if not rest or len(items) > _MOST_LISTED:
            return self.listed(items)
        return self("series", rest=self.listed(rest), last=last)

    def sentences(self, sentences: Iterable[str]) -> str:
        return self("space").join(filter(None, sentences))

    def span(self, low: object, high: object) -> str:
        return str(low) if str(low) == str(high) else self("span", low=low, high=high)

    def bracketed(self, text: str, more: object) -> str:
        return self("bracketed", a=text, b=more) if more else text

    def text(self, text: Text, default: str = "") -> str:
        """The user's text in this language, else in any, else the default."""
        return in_language(text, self.language, default)

    def label(self, name: str, default: str | None = None) -> str:
        """The label of a parameter, stage, site, census, rule or population, else its name."""
        if label := self.text(self._described(name).label):
            return label
        aged = _AGE_OF_STAGE.fullmatch(name)
        if aged and (stage := self.text(self._described(aged["stage"]).label)):
            return self("aged", stage=stage, age=aged["age"])
        if default is None and f"name.{name}" in self:
            return self(f"name.{name}")
        return name if default is None else default

    def unit(self, name: str) -> str:
        """The unit of a name. Empty where the user gave none."""
        return self.text(self._described(name).unit)

    def with_unit(self, name: str, default: str | None = None) -> str:
        """A label with its unit in brackets, as for an axis or a column."""
        return self.bracketed(self.label(name, default), self.unit(name))

    def noun(self, name: str) -> str:
        """A label inside a sentence: "the calf survival". An acronym keeps its capitals."""
        label = self.label(name).replace("_", " ").removeprefix("The ")
        return self("the", noun=label[0].lower() + label[1:] if label[1:2].islower() else label)

    def setting(self, name: str, value: float) -> amounts.Entry:
        """A value that the user gave a parameter."""
        return amounts.setting(value, share=name in self._shares and not self.unit(name))

    def settings(self, values: Mapping[str, float]) -> str:
        """Deadline = 10 years, Capture rate = 5%."""

        def said(name: str, value: float) -> str:
            unit = _PLURAL_UNIT.sub(r"\1", self.unit(name)) if value == 1 else self.unit(name)
            shown = self("with_unit", value=self.setting(name, value), unit=unit).strip()
            return self("equals", name=self.label(name), value=shown)

        return self.listed(said(name, value) for name, value in values.items())

    def number(self, value: float, *, digits: int = 3, powers_from: float = 1e12) -> str:
        """A number to `digits` significant figures, but with every digit before the point.

        Years are not for this: thousands get a comma.
        """
        if math.isnan(value):
            return _NO_NUMBER
        if math.isinf(value):
            return "∞" if value > 0 else "-∞"
        if value == 0:
            return "0"
        if not 1e-5 <= abs(value) < powers_from:
            mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
            return f"{_trimmed(mantissa)}×10{str(int(exponent)).translate(_SUPERSCRIPTS)}"
        decimals = max(0, digits - 1 - math.floor(math.log10(abs(value))))
        return _trimmed(f"{value:,.{decimals}f}")

    def _described(self, name: str) -> About:
        return self._about.get(_plain(name), About())


def described(scenario: Scenario) -> dict[str, About]:
    """The user's labels, and ages for the stages of a life table that have none."""
    model, about = scenario.simulation.model, dict(scenario.about)
    if "age" in about:
        return about
    ageing = next((event for event in model.events if isinstance(event, Age)), None)
    if ageing is None or any(name != f"age_{age}" for age, name in enumerate(model.stages)):
        return about
    for age, name in enumerate(model.stages):
        older = ageing.targets[age] == age
        label = {"en": f"Age {age}{'+' * older}", "ja": f"{age}歳{'以上' * older}"}
        given = about.get(name, About())
        about[name] = replace(given, label=given.label or label)
    return about


def _plain(name: str) -> str:
    return unicodedata.normalize("NFKC", name).strip()


def _trimmed(number: str) -> str:
    return number.rstrip("0").rstrip(".") if "." in number else number


@cache
def _read_catalogue(path: Path) -> dict[str, Text]:
    # The base loaders keep `no` and `on` as words. The C one is ten times faster.
    loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    own = yaml.load(path.read_text(encoding="utf-8"), Loader=loader)
    return own if path == SHARED else _read_catalogue(SHARED) | own
