"""The harvest event: by rate, by effort, by quota, or down to a number left."""

import numpy as np

from wildcast.models import distributions
from wildcast.models.stages.herd import Herd, indices
from wildcast.models.stages.ledger import Ledger
from wildcast.models.values import stack
from wildcast.spec.model import Harvest, Rule


def harvest(event: Harvest, herds: list[Herd], ledger: Ledger, stream: str) -> None:
    """Once no animal is left at any site, nothing more is requested or spent."""
    if not event.rules:
        return
    anyone = sum(herd.total(herd.model.total.stages) for herd in herds) > 0
    for herd in herds:
        # Every band is judged on the count before the harvest, so a herd is in only one of them.
        applies = [_applies(rule, herd, stream) & anyone for rule in event.rules]
        for index, (rule, active) in enumerate(zip(event.rules, applies, strict=True)):
            if active.any():
                herd.count_error, herd.concerned = _count_error(rule, herd, stream), active
                _carry_out(rule, active, herd, ledger, f"{stream} {index}")
                herd.count_error, herd.concerned = 1.0, True


def _count_error(rule: Rule, herd: Herd, stream: str) -> np.ndarray | float:
    """Lognormal with mean 1. The rules of one harvest all act on one survey."""
    if rule.count_error is None:
        return 1.0
    arguments = [np.ones(1), herd.rate(rule.count_error)]
    return distributions.quantile("lognormal", arguments, herd.uniforms(f"{stream} survey"))


def _applies(rule: Rule, herd: Herd, stream: str) -> np.ndarray:
    active = herd.active(rule.years, rule.sites)
    if rule.band is not None and active.any():
        seen = herd.total(rule.band.stages) * _count_error(rule, herd, stream)
        if rule.band.at_least is not None:
            active = active & (seen >= herd.rate(rule.band.at_least))
        if rule.band.below is not None:
            active = active & (seen < herd.rate(rule.band.below))
    return active


def _carry_out(rule: Rule, active: np.ndarray, herd: Herd, ledger: Ledger, stream: str) -> None:
    filled = herd.rate(rule.filled, f"{stream} filled", high=1)
    amount = herd.rate(rule.amount, stream)
    price = herd.rate(rule.cost_per_animal)
    if rule.method == "effort":
        spent = amount * filled * active
        ledger.enter("effort", herd.step, spent)
        ledger.enter("cost", herd.step, spent * herd.rate(rule.cost_per_effort))
    if rule.method in ("rate", "effort"):
        missed = _take_share(rule, amount, filled, active, herd, stream)
        caught = herd.total(rule.stages, herd.spare)
        requested = caught + missed
    else:
        if rule.method == "leave":
            amount = np.maximum(herd.total(rule.stages) * herd.count_error - amount, 0)
        requested = herd.rounded(amount * active, stream)
        _take_number(rule, herd.rounded(requested * filled, f"{stream} filled"), herd, stream)
        caught = herd.total(rule.stages, herd.spare)
    ledger.enter_stages(herd.site, indices(rule.stages), herd.step, herd.spare)
    ledger.enter("catch", herd.step, caught)
    ledger.enter("requested", herd.step, requested)
    if rule.cost_per_animal != "0.0":
        ledger.enter("cost", herd.step, caught * price)


def _take_share(
    rule: Rule, effort: np.ndarray, filled: np.ndarray, active: np.ndarray, herd: Herd, stream: str
) -> np.ndarray | float:
    """Move the catch to `herd.spare`. Return how many more the rule in full would take."""
    if rule.method == "effort":
        pressure = herd.rates(rule.rates, rule.stages, f"{stream} catchability") * effort
        planned, done = -np.expm1(-pressure), -np.expm1(-pressure * filled)
    else:
        planned = herd.rates(rule.rates, rule.stages, stream, high=1)
        done = planned * filled
    missed: np.ndarray | float = 0.0
    if rule.filled != "1.0":
        missed = sum(herd.animals[indices(rule.stages)] * ((planned - done) * active))
    herd.thin_by(herd.animals, rule.stages, done * active, herd.spare, stream)
    for stage in rule.stages:
        herd.animals[stage] -= herd.spare[stage]
    return missed


def _take_number(rule: Rule, number: np.ndarray, herd: Herd, stream: str) -> None:
    """Move the catch to `herd.spare`. No stage gives more than it has."""
    herd.spare[:] = 0
    if not rule.split:
        herd.remove(number, rule.stages, stream)
        return
    weights = stack([herd.rate(part.share) for part in rule.split])
    wanted = herd.apportion(number, weights, f"{stream} split")
    for index, (part, its) in enumerate(zip(rule.split, wanted, strict=True)):
        herd.remove(its, part.stages, f"{stream} {index}")
    if rule.move_shortfall:
        short = np.maximum(number - herd.total(rule.stages, herd.spare), 0)
        herd.remove(short, rule.stages, f"{stream} shortfall")
