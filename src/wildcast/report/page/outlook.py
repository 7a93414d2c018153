"""The first page of a species without a target: what happens, led by what its aim cares about."""

from collections.abc import Callable, Iterator
from typing import cast

import numpy as np
import pandas as pd

from wildcast.report import cautions
from wildcast.report.cautions import GRAVE, Caution, caution
from wildcast.report.page.outcomes import Outcomes
from wildcast.report.page.results import varying
from wildcast.report.page.synopsis import Synopsis, shortened


def synopsis(outcomes: Outcomes) -> Synopsis:
    words, aim = outcomes.words, outcomes.species.aim
    warnings = cautions.of_fit(outcomes.folder, words)
    if outcomes.populations:
        said = [_coexistence(outcomes)]
    else:
        said = _course(outcomes)
        warnings += [*_extinction(outcomes), *_lost_units(outcomes)] if aim != "control" else []
    answer, detail = said[0], words.sentences(said[1:])
    if len(outcomes.cases) > 1 or len(words.model.sites) < 2:
        return Synopsis(words("heading.outlook"), "", answer, detail, warnings, outcomes.plans())
    table, sizes = outcomes.units(words.scenario)
    table.caption = ""
    by_unit = Synopsis(words("heading.outlook"), "", answer, detail, warnings, table)
    return shortened(by_unit, sizes, words)


def _course(outcomes: Outcomes) -> list[str]:
    words, aim, sampled = outcomes.words, outcomes.species.aim, outcomes.sampled
    last = words.scenario.simulation.last_year
    cases, year = outcomes.cases[outcomes.cases["year"] == last], words.timeline.year(last)
    fields = {"year": year, "unit": (words.unit("all") or words("counter")) * outcomes.whole}
    # With several plans, what only one of them sweeps is a part of that plan.
    several = len(outcomes.every) > 1
    swept = varying(outcomes.shared if several else words.scenario.grid)
    causes = [words("the_plan")] * several + list(map(words.noun, swept))

    def spread(name: str, key: str, show: Callable[[float], object]) -> list[str]:
        """A measure over all cases, and where it is lowest and highest."""
        ends = cast(list[int], [cases[name].idxmin(), cases[name].idxmax()])
        low, high = (str(show(cases[name][row])) for row in ends)
        if low == high:
            return [words(key, value=low, **fields)]
        least, most = (outcomes.name(row) for row in ends)
        spanned = words(f"{key}.spread", low=low, high=high, causes=words.series(causes), **fields)
        return [spanned, words("say.ends", least=least, most=most)]

    number = [_of_one(outcomes, cases, fields)] if len(cases) == 1 else []
    number = number or spread("final", "say.number", outcomes.animals)
    if aim == "harvest" and cases["yearly"].any():
        return spread("yearly", "say.catch", outcomes.animals) + number[:1]
    if sampled and (aim == "conserve" or (aim == "control" and cases["risk"].max() >= GRAVE)):
        fate = spread("risk", f"say.{outcomes.fate}", outcomes.chance)
        return fate + number[:1] if aim == "conserve" else number + fate[:1]
    return number


def _of_one(outcomes: Outcomes, cases: pd.DataFrame, fields: dict[str, str]) -> str:
    words, case = outcomes.words, cases.iloc[0]
    if not outcomes.sampled and case["risk"] and not np.isnan(case["gone"]):
        return words(f"say.gone.{outcomes.fate}", year=words.timeline.year(case["gone"]))
    start, final = outcomes.animals(case["start"]), outcomes.animals(case["final"])
    key = "say.steady" if start.text == final.text else "say.course"
    return words(key, start=start, final=final, **fields)


def _coexistence(outcomes: Outcomes) -> str:
    words = outcomes.words
    presence = outcomes.cases["presence"].to_numpy().reshape(-1, len(outcomes.populations))
    together, total = int((presence == 1).all(axis=1).sum()), len(presence)
    key = "all" if together == total else "some" if together else "never"
    if not together and not (presence == 0).any(axis=1).all():
        key = "unsure"
    names = words.series(map(words.label, outcomes.populations))
    return words(f"say.together.{key}", names=names, count=f"{together:,}", total=f"{total:,}")


def _extinction(outcomes: Outcomes) -> Iterator[Caution]:
    """The gravest case, unless the answer itself is the risk."""
    words, cases, sampled = outcomes.words, outcomes.cases, outcomes.sampled
    grave = cases[cases["risk"] >= GRAVE]
    if len(grave) and not (outcomes.species.aim == "conserve" and sampled):
        row, several = int(cast(int, grave["risk"].idxmax())), len(cases) > 1
        year = words.timeline.year(grave["year" if sampled else "gone"][row])
        risk = outcomes.chance(grave["risk"][row])
        yield caution(
            words,
            "extinction",
            words("warn.risk" if sampled else "warn.dies_out", risk=risk, year=year),
            scope=cautions.among(words, len(grave), len(cases)) if several else "",
            where=outcomes.name(row) * several,
        )


def _lost_units(outcomes: Outcomes) -> Iterator[Caution]:
    """A unit may be lost though the whole is not."""
    for scenario, words in outcomes.every.items():
        at_risk = outcomes.at_risk.get(scenario, np.zeros((0, 0))).any(axis=0)
        if names := [words.label(words.model.sites[at].name) for at in np.flatnonzero(at_risk)]:
            text = words(
                "warn.units", year=words.timeline.year(words.scenario.simulation.last_year)
            )
            where = words.title * (len(outcomes.every) > 1)
            yield caution(words, "extinction", text, scope=words.series(names), where=where)
