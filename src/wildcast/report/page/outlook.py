"""What happens under a plan, in sentences: growth, risk, low point, recovery and coexistence."""

import math
from collections.abc import Callable

import numpy as np

from wildcast.grid import cell_count
from wildcast.report.page.answers import MOST_SENTENCES, Answer, Finding
from wildcast.report.page.goals import outcome_name
from wildcast.report.page.phrases import Phrases
from wildcast.report.page.results import Results, varying
from wildcast.report.page.rounding import percent, percents
from wildcast.report.page.schedule import counted_from
from wildcast.spec.model import harvest_rules
from wildcast.store import csv_file

# A mean that dips by less than this share is not worth calling a fall.
_DIP = 0.01
# A plan of control with less chance of eradication than this is about numbers.
_REMOTE = 0.05


def outlook(results: Results, words: Phrases, aim: str | None) -> Answer:
    """Where the aim is control, extinction is called eradication."""
    end = "eradication" if aim == "control" else "extinction"
    cells = cell_count(results.scenario.grid)
    if cells > MOST_SENTENCES:
        findings = (
            _many_communities(results, words) if results.populations else _many(results, words, end)
        )
    elif results.populations:
        findings = [_community(results, cell, words) for cell in range(cells)]
    else:
        findings = [_one(results, cell, words, end) for cell in range(cells)]
    return Answer(words.title, findings=findings)


def _growth(rate: float) -> str:
    change = round(100 * (rate - 1), 1)
    return f"{change:+g}%".replace("-", "−") if change else "0%"


def _underlying(growth: str, words: Phrases) -> str:
    """Growth leaves out the rules that hang on numbers, which may be what decides the outcome."""
    partial = not all(rule.proportional for rule in harvest_rules(words.model))
    return words("plan.growth_before" if partial else "plan.growth", growth=growth)


def _one(results: Results, cell: int, words: Phrases, end: str) -> Finding:
    row = {str(name): value for name, value in results.numbers.iloc[cell].items()}
    curves = {name: array[cell, 0] for name, array in results.curves.items()}
    mean, last = curves["abundance_mean"], words.year(results.years[-1])
    fell = mean.min() < (1 - _DIP) * mean[0]
    if results.sampled:
        low, median, high = (
            words.number(curves[f"abundance_q{q}"][-1]) for q in ("05", "50", "95")
        )
        limits = (1 - curves[f"persistence_{side}"][-1] for side in ("upper", "lower"))
        risk, *risks = percents(row["extinction_risk"], *limits)
        lead = words(f"plan.risk.{end}", year=last, risk=risk, interval=words.span(*risks))
        start = words.number(curves["abundance_q50"][0])
        detail = [
            words("plan.median", start=start, end=median, year=last, range=words.span(low, high)),
            words("plan.mean_low", low=words.number(row["expected_minimum_abundance"])),
        ]
        if end == "eradication" and 1 - curves["persistence"].min() < _REMOTE:
            lead, detail[0] = detail[0], lead
    else:
        start, final = words.number(mean[0]), words.number(mean[-1])
        key = (
            "plan.steady" if words.number(mean.min()) == words.number(mean.max()) else "plan.course"
        )
        lead, detail = words(key, start=start, end=final, year=last), []
        if fell and mean.min() < (1 - _DIP) * mean[-1]:
            year = words.year(results.years[int(mean.argmin())])
            detail.append(words("plan.low", low=words.number(mean.min()), year=year))
    runs = "half" if results.sampled else "all"
    if not math.isnan(year_gone := row["median_extinction_year"]):
        detail.append(words(f"plan.{end}.{runs}", year=words.year(year_gone)))
    # Single runs dip and recover by chance, which means little unless their mean does so too.
    regained = fell and (not results.sampled or mean[mean.argmin() :].max() >= mean[0])
    if regained and not math.isnan(year_back := row["median_recovery_year"]):
        detail.append(words(f"plan.recovery.{runs}", year=words.year(year_back)))
    if row["total_catch"] > 0:
        detail.append(words(f"plan.catch.{runs}", catch=words.number(row["total_catch"])))
        detail.append(counted_from(words))
    if not math.isnan(growth := row["stochastic_growth_rate"]):
        detail.append(_underlying(_growth(growth), words))
    return Finding(lead, words.sentences(detail), words.where(row, varying(results.scenario.grid)))


def _many(results: Results, words: Phrases, end: str) -> list[Finding]:
    numbers, swept = results.numbers, varying(results.scenario.grid)
    fields = {"year": words.year(results.years[-1]), "total": f"{len(numbers):,}"}

    def spread(name: str, show: Callable[[float], str]) -> str:
        return words.span(show(numbers[name].min()), show(numbers[name].max()))

    gone = numbers["median_extinction_year"]
    if results.sampled:
        lead = words(f"plans.risk.{end}", range=spread("extinction_risk", percent), **fields)
        first = Finding(lead, words.ends(numbers, "extinction_risk", swept))
    elif gone.notna().any():
        lead = words(f"plans.{end}", count=f"{gone.count():,}", **fields)
        first = Finding(
            lead, words("plans.when", range=spread("median_extinction_year", words.year))
        )
    else:
        first = Finding(words(f"plans.no_{end}", **fields))
    key = "plans.mean" if results.sampled else "plans.final"
    detail = [words.ends(numbers, "final_abundance", swept)]
    if numbers["stochastic_growth_rate"].notna().any():
        detail.append(_underlying(spread("stochastic_growth_rate", _growth), words))
    lead = words(key, range=spread("final_abundance", words.number), **fields)
    findings = [first, Finding(lead, words.sentences(detail))]
    remote = numbers["extinction_risk"].max() < _REMOTE and gone.isna().all()
    return findings[::-1] if end == "eradication" and remote else findings


def _presence(results: Results) -> np.ndarray:
    return results.numbers["steady_presence"].to_numpy().reshape(-1, len(results.populations))


def _fate(presence: np.ndarray, results: Results, words: Phrases) -> str:
    """Who is left in the long run."""
    if np.isnan(presence).any():
        return words("fate.unsettled")
    if ((presence > 0) & (presence < 1)).any():
        return words("fate.uncertain")
    left = [words.label(n) for n, share in zip(results.populations, presence, strict=True) if share]
    key = "all" if len(left) == len(presence) else "some" if left else "none"
    return words(f"fate.{key}", names=words("and").join(left))


def _community(results: Results, cell: int, words: Phrases) -> Finding:
    row = results.numbers.iloc[cell * len(results.populations)]
    swept, year = varying(results.scenario.grid), words.year(results.years[-1])
    detail = [
        words(
            "plan.density",
            name=words.label(name),
            start=words.number(mean[0]),
            end=words.number(mean[-1]),
            year=year,
        )
        for name, mean in zip(
            results.populations, results.curves["abundance_mean"][cell], strict=True
        )
    ]
    if results.sampled:
        detail.append(words("plan.coexistence", share=percent(row["coexistence"])))
    lead = words("plan.fate", fate=_fate(_presence(results)[cell], results, words))
    return Finding(lead, words.sentences(detail), words.where({n: row[n] for n in swept}, swept))


def _many_communities(results: Results, words: Phrases) -> list[Finding]:
    presence, outcomes = _presence(results), results.numbers["outcome"][:: len(results.populations)]
    _, firsts, counts = np.unique(outcomes.to_numpy(str), return_index=True, return_counts=True)
    return [
        Finding(
            words(
                "plans.fate",
                fate=_fate(presence[first], results, words),
                count=f"{count:,}",
                total=f"{len(presence):,}",
            )
        )
        for first, count in sorted(zip(firsts, counts, strict=True))
    ]


def what_matters(results: Results, words: Phrases) -> list[Answer]:
    """For each outcome of a sensitivity analysis, the parameters that rank first in some cell."""
    if (asked := results.scenario.sensitivity) is None:
        return []
    table = csv_file.read(results.folder / "sensitivity.csv")
    effect = table["sobol_total" if "sobol_total" in table else "morris_effect"]
    table, findings = table[(table["rank"] == 1) & (effect > 0)], []
    for outcome in asked.outcomes:
        names = table["parameter"][table["outcome"] == outcome.label].unique()
        key = (
            "matters.none"
            if len(names) == 0
            else "matters.one"
            if len(names) == 1
            else "matters.some"
        )
        listed = words.listed(words("quoted", text=words.label(name)) for name in names)
        findings.append(Finding(words(key, what=outcome_name(outcome, words), names=listed)))
    return [Answer(words("matters"), words.title, findings=findings)]
