"""Catches that are fixed year by year, as a record of past catches is, in one table."""

import math
from collections import Counter

from wildcast.report.page.phrases import Phrases
from wildcast.report.page.results import evenly
from wildcast.report.page.rounding import exact
from wildcast.report.page.tables import Column, Table, make_table
from wildcast.spec import expressions
from wildcast.spec import model as spec

_MOST_YEARS = 60


def scheduled(model: spec.Model) -> list[spec.Rule]:
    """The plain quotas for one year at one site. A lone one reads better as a sentence."""
    rules = [rule for rule in spec.harvest_rules(model) if _year(rule) is not None]
    return rules if len(rules) > 1 else []


def _year(rule: spec.Rule) -> float | None:
    if rule.method != "quota" or not isinstance(rule.amount, str) or len(rule.sites) > 1:
        return None
    if rule.band or rule.count_error or rule.filled != "1.0" or len(rule.years or ()) != 1:
        return None
    (span,) = rule.years or ()
    fixed = span.first == span.last and expressions.constant(rule.amount) is not None
    return expressions.constant(span.first) if fixed else None


def counted_from(words: Phrases) -> str:
    """That a total catch includes such catches. Empty for a plan with none."""
    first = words.year(words.model.start_year)
    return words("schedule.counted", first=first) if scheduled(words.model) else ""


def rule_terms(rule: spec.Rule, words: Phrases) -> str:
    """How a rule's take is split, how well it is carried out and what it costs."""
    sentences = []
    if rule.split:
        parts = (f"{words.stages(part.stages)} {words.amount(part.share)}" for part in rule.split)
        sentences.append(words("rule.split", parts=words.listed(parts)))
        sentences.append(words("rule.shortfall_moves" if rule.move_shortfall else "rule.shortfall"))
    extras = {
        "filled": "0.0" if rule.filled == "1.0" else rule.filled,
        "count_error": rule.count_error or "0.0",
        "cost_per_animal": rule.cost_per_animal,
        "cost_per_effort": rule.cost_per_effort,
    }
    for name, rate in extras.items():
        if rate != "0.0" or (name == "filled" and rule.filled == "0.0"):
            amount = words.amount(rate, share=not name.startswith("cost"))
            sentences.append(words(f"rule.{name}", amount=amount))
    return words.sentences(sentences)


def schedule_table(words: Phrases) -> Table | None:
    """A row for each year, and a column for each class of animals at each site."""
    catches: dict[tuple[spec.Indices, spec.Indices, str], dict[float, float]] = {}
    for rule in scheduled(words.model):
        by_year = catches.setdefault((rule.sites, rule.stages, rule_terms(rule, words)), {})
        year = _year(rule) or 0.0
        by_year[year] = by_year.get(year, 0.0) + float(str(rule.amount))
    if not catches:
        return None
    years = sorted({year for by_year in catches.values() for year in by_year})
    columns, notes = [Column(words("column.year"), years, exact)], [counted_from(words)]
    alike, seen = len({terms for _, _, terms in catches}) == 1, Counter[str]()
    for (sites, stages, terms), by_year in sorted(catches.items()):
        header = words.animals(stages, sites)
        seen[header] += 1
        if seen[header] > 1:
            header = words("bracketed", text=header, more=seen[header])
        columns.append(Column(header, [by_year.get(year, math.nan) for year in years], exact))
        notes.append(terms if alike or not terms else words("labelled", name=header, text=terms))
    if len(years) > _MOST_YEARS:
        notes.append(words("cut.rows", shown=_MOST_YEARS, total=f"{len(years):,}"))
    return make_table(
        f"{words.scenario.species}_{words.scenario.name}_fixed_catches",
        words("table.schedule"),
        columns,
        rows=evenly(range(len(years)), _MOST_YEARS),
        notes=list(dict.fromkeys(notes)),
    )
