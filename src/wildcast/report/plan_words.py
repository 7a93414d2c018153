"""The names, numbers and years of a plan, in the words of a person."""

import itertools
import math
import re
from collections.abc import Iterable, Sequence

import numpy as np

from wildcast.report import amounts
from wildcast.report.amounts import Entry
from wildcast.report.projection import TOTAL, Answer, Projection
from wildcast.report.searched import Searched, shares_of
from wildcast.report.timeline import Timeline
from wildcast.report.words import Words, described
from wildcast.spec.model import Indices, StageModel

_MOST_NOUNS = 2
_SEX = re.compile(r"\b(?:fe)?male|メス|オス", re.I)
_REGULAR = re.compile(
    r"\b((sub)?adult|(fe)?male|juvenile|yearling|infant|immature|animal)s?$", re.I
)
"""English labels whose plural is safe to make."""


def stage_names(words: Words, life_cycle: StageModel | None, stages: Indices) -> list[str]:
    """The fewest names: of groups, of all the ages of a stage, and then of single stages."""
    if life_cycle is None or len(stages) in (0, len(life_cycle.stages)):
        return []
    every, groups = life_cycle.stages, life_cycle.groups
    names, left = [], set(stages)
    for name in sorted(groups, key=lambda n: (-len(groups[n]), words.label(n) == n)):
        if len(groups[name]) > 1 and left >= set(groups[name]) and name[0] != "_":
            names.append(name)
            left -= set(groups[name])
    stems = itertools.groupby(range(len(every)), lambda i: re.sub(r"(?<=.)_\d+$", "", every[i]))
    for stem, ages in ((stem, list(ages)) for stem, ages in stems):
        chosen = [every[age] for age in ages if age in left]
        names += [stem] if len(chosen) == len(ages) > 1 else chosen
    return names


class PlanWords(Words):
    def __init__(self, plan: Projection, language: str) -> None:
        super().__init__(language, described(plan.scenario), shares=shares_of(plan.scenario))
        self.plan, self.search, self.model = plan, plan.search, plan.simulation.model
        self.searched = Searched.of(plan.target)
        self.timeline = Timeline.of(plan.scenario, language)
        self.sampled = plan.simulation.sampled
        self.varied = [name for name, values in plan.target.grid.items() if len(values) > 1]
        start = np.nanmax(plan["abundance_q50"][:, plan.whole, 0], initial=0)
        self.whole = amounts.are_animals(self.model, start)
        self._acting: dict[int, tuple[int, ...]] = {}
        self.quantity = self.label("all", self("density" if plan.populations else "number"))

    def between(self, low: Entry, high: Entry) -> Entry:
        return low if low.text == high.text else Entry(self.span(low, high))

    def place(self, place: int) -> str:
        name = self.plan.places[place]
        return self("total") if name == TOTAL else self.label(name)

    def case(self, case: int) -> str:
        """The values that tell a case from the others."""
        values = self.plan.values(case)
        return self.settings({name: values[name] for name in self.varied})

    def animals(self, value: float) -> Entry:
        return amounts.estimate(self, value, whole=self.whole, sampled=self.sampled)

    def counted(self, value: float) -> str:
        """5 animals, or none."""
        number = self.animals(value)
        who = self.who((), one=value < 1.5)
        return self("counted", number=number, who=who, unit=self.counter) if value else self("none")

    @property
    def counter(self) -> str:
        return (self.unit("all") or self("counter")) if self.whole else ""

    def who(self, stages: Indices, *, one: bool = False, counted: bool = False) -> str:
        """Some stages, as the object of a sentence. Japanese leaves all animals unsaid.

        Where they are `counted`, and the model holds one sex alone, that is said too.
        """
        labels = [self.label(name).replace("_", " ") for name in self.stage_names(stages)]
        sex = _SEX.match(self.label("all", "")) if counted else None
        if sex and not any(_SEX.search(label) for label in labels):
            labels = [self("of_sex", stage=label, sex=sex[0].lower()) for label in labels] or [
                sex[0]
            ]
        every = self("animal" if one else "animals")
        if not labels or not every:
            return self.listed(dict.fromkeys(labels)) or every
        if len(labels) > _MOST_NOUNS or not all(map(_REGULAR.search, labels)):
            return self.bracketed(every, self.listed(dict.fromkeys(labels)))
        nouns = (each[0].lower() + each[1:].removesuffix("s") + "s" * (not one) for each in labels)
        return self("or" if one else "and").join(nouns)

    @property
    def many_stages(self) -> bool:
        """Whether the searched number is of too many stages to name in a sentence."""
        named = self.stage_names(self.searched.stages)
        return self.searched.counts_animals and len(named) > _MOST_NOUNS

    def stage_names(self, stages: Indices) -> list[str]:
        return stage_names(self, self.searched.life_cycle, stages)

    def value(self, value: float, low: float = -math.inf, high: float = math.inf) -> Entry:
        """A value of the searched parameter, rounded so as to stay from `low` to `high`."""
        share = self.searched.kind == "rate"
        whole = self.search.whole or (self.searched.counts_animals and self.whole)
        rounded = amounts.inside(value, low, high, whole=whole, share=share)
        if self.searched.kind == "other":
            return amounts.setting(rounded)
        return amounts.plain(rounded, share=share)

    def ranges(self, ranges: Iterable[tuple[float, float]]) -> str:
        """Each range that meets the goal, rounded inwards."""
        spans = []
        for low, high in ranges:
            if not math.isfinite(high):
                spans.append(self("upward", value=self.value(low, low)))
                continue
            middle = (low + high) / 2
            spans.append(self.span(self.value(low, low, middle), self.value(high, middle, high)))
        return self.listed(spans)

    def answer(self, answer: Answer) -> Entry:
        """An answer for a table, or in a few words why there is none."""
        seek, value = self.search.seek, answer.value
        if answer.ranges and (seek == "range" or answer.status == "not_monotone"):
            return Entry(self.ranges(answer.ranges))
        if not answer.usable:
            return Entry(self(f"brief.{answer.status}"))
        # Where sites are solved together, nothing is known of a range beyond the answer itself.
        around = (r for r in answer.ranges if r[0] <= value <= r[1] and r[0] < r[1])
        low, high = next(around, (-math.inf, math.inf))
        return self.value(
            value, value if seek == "smallest" else low, value if seek == "largest" else high
        )

    def total(self, case: int) -> Entry:
        """A case's answer for all sites: for numbers of animals, the sum of those shown."""
        entries = [self.answer(each) for each in self.plan.of_case(case)]
        each_site, searched = self.search.each_site, self.searched
        if searched.kind == "other" or searched.kind == "rate":
            return Entry() if len(entries) > 1 else entries[0]
        numbers = [each.number for each in entries if each.number is not None]
        if len(numbers) < len(entries):
            ranged = self.search.seek == "range" or self.plan.answer(case).status == "not_monotone"
            return Entry() if len(entries) > 1 or (ranged and searched.at_each_site) else entries[0]
        return amounts.plain(math.fsum(numbers) * (1 if each_site else len(searched.sites)))

    def acting(self, case: int) -> tuple[int, ...]:
        """The years, up to the goal's, in which the searched parameter acts."""
        if case not in self._acting:
            self._acting[case] = self._years_of(case)
        return self._acting[case]

    def _years_of(self, case: int) -> tuple[int, ...]:
        plan = self.plan
        values = plan.values(case)
        if not self.search.each_site:
            values[self.search.parameter] = float(plan["projected_at"][case, plan.whole])
        return tuple(self.searched.years(values, int(plan.years[plan.ends[case]])).tolist())

    def years(self, case: int) -> str:
        years = self.acting(case)
        if not years or len(years) == years[-1] - years[0] + 1:
            return self.timeline.span(years[0], years[-1]) if years else ""
        return self("some_years", count=len(years), span=self.timeline.span(years[0], years[-1]))

    def throughout(self, case: int) -> bool:
        """Whether to leave the years unsaid: a goal for growth holds for as long as one likes."""
        lasting = all(goal.outcome.name in ("lambda", "growth_rate") for goal in self.search.goals)
        every = len(self.acting(case)) >= len(self.plan.years) - 1
        return not self.acting(case) or (every and (lasting or self.timeline.counted))

    def only_the_quota(self, case: int) -> bool:
        """Whether no other rule adds to the catch."""
        plan, sites = self.plan, len(self.searched.sites)
        quota = plan["projected_at"][case, plan.whole] * (1 if plan.search.each_site else sites)
        return not self.yearly_mean("requested", case, plan.whole) > 1.01 * quota + 0.5

    def yearly_mean(self, name: str, case: int, place: int) -> float:
        """Of a variable, over the years in which the parameter acts. Of two sexes, the first."""
        yearly = self.plan[name][case, place].reshape(-1, len(self.plan.years))[0]
        acting = yearly[np.array(self.acting(case), dtype=int) - self.plan.years[0]]
        return float(acting.mean()) if len(acting) else math.nan

    def heading(self, text: str, *, counted: bool = True, cases: Sequence[int] = ()) -> str:
        """With the unit of animals, and the years in which the parameter acts in all `cases`."""
        spans = {self.years(case) for case in cases}
        details = [self.counter * counted, spans.pop() if len(spans) == 1 else ""]
        return self.bracketed(text, self.listed(filter(None, details)))

    def answer_heading(self, cases: Sequence[int]) -> str:
        kind, stages = self.searched.kind, self.searched.stages
        if kind not in ("quota", "rate", "leave"):
            label, acts = self.with_unit(self.search.parameter), kind not in ("start", "other")
            return self.heading(label, counted=False, cases=cases if acts else ())
        named = 0 < len(self.stage_names(stages)) <= _MOST_NOUNS
        text = self(
            f"head.{kind}.{self.search.seek}", of=self("head.of", who=self.who(stages)) * named
        )
        return self.heading(text, counted=kind != "rate", cases=cases)
