"""The macaque model on one core: the general engine against NumPy, vectorised over runs."""

import numpy as np

from benchmarks.timing import best_of
from wildcast import grid, resources
from wildcast.models.summary import summarise
from wildcast.spec.load import load_study

RUNS, YEARS, TROOPS = 10_000, 20, (5, 10, 15, 20, 25)

_SURVIVAL_LOGIT = np.repeat([1.064726, 2.596767, 4.002545], [1, 5, 14])
_SURVIVAL_SD = np.sqrt(1.2 * np.repeat([2.465336, 1.40479], [6, 14]))


def _expit(logit: np.ndarray) -> np.ndarray:
    return 1 / (1 + np.exp(-logit))


def numpy_troops(adults: int, random: np.random.Generator) -> np.ndarray:
    """Females in each year and run, with every draw made for all runs and ages at once."""
    females = np.zeros((RUNS, 21), dtype=np.int64)
    alive = np.concatenate([[1], _expit(_SURVIVAL_LOGIT).cumprod()])
    classes = (
        (0, 1, adults // 2, 0.5),
        (1, 4, adults * 4 // 5, 0.5),
        (4, 6, adults // 5, 1),
        (6, 21, adults, 1),
    )
    for first, end, number, female in classes:
        ages = alive[first:end] / alive[first:end].sum()
        females[:, first:end] = random.multinomial(random.binomial(number, female, RUNS), ages)
    totals = [females.sum(axis=1)]
    for _ in range(YEARS):
        survival = _expit(_SURVIVAL_LOGIT + _SURVIVAL_SD * random.standard_normal((RUNS, 20)))
        females[:, 1:] = random.binomial(females[:, :20], survival)
        birth = _expit(0.039868 + np.sqrt(1.2 * 0.842006) * random.standard_normal((RUNS, 15)))
        females[:, 0] = random.binomial(random.binomial(females[:, 6:], birth).sum(axis=1), 0.5)
        totals.append(females.sum(axis=1))
    return np.array(totals)


def measure() -> tuple[float, float]:
    """Ours includes all its summaries: quantiles, both extinction rules and numbers by age."""
    study, _ = load_study(resources.STUDIES / "macaque" / "config" / "config.yaml")
    scenario = next(each for each in study.scenarios if each.name == "no_control")
    assert (scenario.simulation.replicates, scenario.simulation.years) == (RUNS, YEARS)
    cells = grid.expand(scenario.values, {"adult_females": TROOPS})

    def baseline() -> np.ndarray:
        random = np.random.default_rng(1)
        return np.array([numpy_troops(adults, random)[-1].mean() for adults in TROOPS])

    ours = summarise(scenario.simulation, cells)
    error = ours["abundance_sd"][:, -1] * np.sqrt(2 / RUNS)
    if (abs(ours["abundance_mean"][:, -1] - baseline()) > 4.5 * error).any():
        raise AssertionError("The two disagree on the mean troop after twenty years.")
    theirs, mine = best_of(5, baseline, lambda: summarise(scenario.simulation, cells))
    return theirs, mine
