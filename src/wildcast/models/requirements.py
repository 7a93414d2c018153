"""Check, before any job starts, that every rate keeps its range in every cell."""

import itertools
from collections.abc import Iterator

import numpy as np

from wildcast.errors import Problem
from wildcast.models import distributions
from wildcast.models.values import Arrays, Values, names_read
from wildcast.spec.limits import ABOVE_ZERO
from wildcast.spec.model import Distribution, Rate, Simulation, StageModel
from wildcast.spec.study import Requirement

SLACK = 1e-9
"""Rounding error that a rate may have past its range: 0.75 * (4 / 3) is a survival of 1."""
_TAIL = 1e-9


def breach(requirement: Requirement, simulation: Simulation, arrays: Arrays) -> Problem | None:
    """How a requirement is broken, if it is. Rates that use count() are checked as they run."""
    names = names_read(simulation.model, requirement.rates)
    if "count" in names:
        return None
    for values in _situations(simulation, Values(simulation.model, arrays), requirement, names):
        with np.errstate(all="ignore"):
            found = _fault(requirement, values)
        if found is not None:
            row, cause, fix = found
            shown = names | ({"year"} if _changed(values, names) else set())
            known = {name: values[name] for name in sorted(shown) if not name.startswith("_")}
            where = ", ".join(
                f"{name} = {value[row % len(value)]:g}" for name, value in known.items()
            )
            cause += f" where {where}." if where else "."
            return Problem(requirement.file, requirement.place, cause, fix)
    return None


def _changed(values: Values, names: set[str]) -> bool:
    """Whether one of the model's `changes` alters any of these names this year."""
    changes = values.model.changes if isinstance(values.model, StageModel) else ()
    return any(
        names & each.parameters.keys() and values.active(each.years).any() for each in changes
    )


def _situations(
    simulation: Simulation, base: Values, requirement: Requirement, names: set[str]
) -> Iterator[Values]:
    """Every site, every kind of year, and the extremes of the environment."""
    model = simulation.model
    if not isinstance(model, StageModel):
        yield base
        return
    names = names | names_read(model, model.sites, model.changes)
    changing = {"year", *(name for change in model.changes for name in change.parameters)}
    variables = [each for each in model.environment if each.name in names]
    names |= names_read(model, *variables)
    years = range(simulation.years + 1 if names & changing else 1)
    # Up to four variables take every combination of their extremes; further ones move with those.
    corners = itertools.product((_TAIL, 1 - _TAIL), repeat=min(len(variables), 4))
    for corner, offset in itertools.product(list(corners), years):
        values = base.with_arrays({"year": np.full(1, float(model.start_year + offset))})
        if len(years) > 1 and not values.active(requirement.years).any():
            continue
        tails = zip(variables, itertools.cycle(corner))
        values = values.with_draws({each.name: np.full(1, tail) for each, tail in tails})
        for site in model.sites:
            yield values.with_overrides(site.parameters).with_changes(model.changes)


def _fault(requirement: Requirement, values: Values) -> tuple[int, str, str] | None:
    least, greatest = np.zeros(1), np.zeros(1)
    for rate in requirement.rates:
        if isinstance(rate, Distribution):
            faulty, rule = distributions.faults(rate.name, values.arguments(rate))
            if faulty.any():
                return (
                    int(faulty.argmax()),
                    f"In a {rate.name} distribution, {rule}, which fails",
                    "",
                )
        low, high = _range(rate, values)
        least, greatest = least + low, greatest + high
    drawn = any(isinstance(rate, Distribution) for rate in requirement.rates)
    for reached, sound in (
        (least, least >= requirement.low - SLACK * (requirement.low != ABOVE_ZERO)),
        (greatest, greatest <= requirement.high + SLACK),
        (greatest, np.isfinite(greatest) | drawn),
    ):
        if not sound.all():
            row = int(sound.argmin())
            verb = "can reach" if drawn else "is"
            cause = (
                f"{requirement.what} must be {_in_words(requirement)}, but {verb} {reached[row]:g}"
            )
            return row, cause, _advice(requirement, drawn, reached[row], values)
    return None


def _range(rate: Rate, values: Values) -> tuple[np.ndarray, np.ndarray]:
    if isinstance(rate, Distribution):
        return distributions.support(rate.name, values.arguments(rate))
    return values.of(rate), values.of(rate)


def _in_words(requirement: Requirement) -> str:
    low, high = requirement.low, requirement.high
    if low == ABOVE_ZERO:
        return f"above 0 and at most {high:g}" if high < np.inf else "above 0"
    if high == np.inf:
        return "a finite number" if low == -np.inf else f"{low:g} or more"
    # A sum of shares has a margin for rounding about 1, which the message leaves out.
    return "1" if 0.9 < low < 1 else f"from {low:g} to {round(high, 0) if high < 2 else high:g}"


def _advice(requirement: Requirement, drawn: bool, value: float, values: Values) -> str:
    if drawn and not np.isfinite(value):
        return "Use beta or logit_normal for a share, and lognormal for a number."
    if requirement.high == 1 and 2 < value <= 100:
        return f"For a percentage, write {value:g}% or {value / 100:g}."
    names = names_read(values.model, requirement.rates)
    if uncertain := sorted(names & values.model.parameters.uncertain.keys()):
        return f"Give '{uncertain[0]}' a range or a distribution that keeps within this."
    worked_out = any(isinstance(rate, str) and " " in rate for rate in requirement.rates)
    return "Change the value, or limit it with min() and max()." if worked_out else "Correct it."
