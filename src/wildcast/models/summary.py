"""Simulate cells, and turn their tallies into the numbers that results hold."""

import numpy as np

from wildcast.grid import Cells
from wildcast.models import engine, sizes, tally
from wildcast.models.cases import at_quantiles, completed, unit_samples
from wildcast.models.values import Arrays, concatenated, take
from wildcast.spec.model import Simulation, StageModel

Z_95 = 1.959963984540054
QUANTILES = {"q05": 0.05, "q50": 0.5, "q95": 0.95}
STEADY = (
    "steady_state",
    "steady_presence",
    "steady_stability",
    "leading_eigenvalue",
    "coexistence",
)


def wilson(share: np.ndarray, runs: np.ndarray | float) -> tuple[np.ndarray, np.ndarray]:
    """Wilson's 95% interval for a share of independent runs. With infinite runs it is the share."""
    spread = Z_95**2 / runs
    centre = (share + spread / 2) / (1 + spread)
    half = np.sqrt(spread * share * (1 - share) + spread**2 / 4) / (1 + spread)
    return np.where(share == 0, 0, centre - half), np.where(share == 1, 1, centre + half)


def effective_runs(by_case: np.ndarray, runs: float, axis: int) -> np.ndarray:
    """Runs of one plausible case are alike, so they tell as much as fewer independent ones."""
    cases, share = by_case.shape[axis], by_case.mean(axis=axis)
    variance = by_case.var(axis=axis) / cases
    worth = share * (1 - share) / np.where(variance > 0, variance, np.inf)
    return np.clip(worth, cases, runs)


def summarise(simulation: Simulation, cells: Cells) -> Arrays:
    """Every result of some cells, as arrays whose first axis is the cell."""
    if simulation.replicates > 1:
        alone = [cells.take([cell]) for cell in range(len(cells))]
        parts = range(sizes.part_count(simulation))
        results = [
            finish(simulation, tally.merge(tally_part(simulation, one, part) for part in parts))
            for one in alone
        ]
    else:
        # A model of chance picks its samplers by whether lanes differ, so its cells go alone.
        size = (
            1
            if simulation.model.stochastic
            else max(1, 4 * sizes.CHUNK_VALUES // sizes.cell_bytes(simulation))
        )
        blocks = (cells.take(slice(start, start + size)) for start in range(0, len(cells), size))
        results = [finish(simulation, _tally_side_by_side(simulation, block)) for block in blocks]
    return concatenated(results)


def _tally_side_by_side(simulation: Simulation, cells: Cells) -> Arrays:
    arrays = completed(simulation.model, cells.columns())
    runs = engine.run(simulation, arrays, np.zeros(len(cells), dtype=np.int64), detail="each")
    return tally.tally(runs, simulation, np.zeros(1, dtype=np.int64))


def tally_part(simulation: Simulation, cell: Cells, part: int) -> Arrays:
    """One part of one cell's runs, simulated chunk by chunk."""
    model, chunk = simulation.model, sizes.chunk_runs(simulation)
    cases = completed(model, at_quantiles(model, cell.columns(), unit_samples(simulation)))
    first = part * sizes.part_runs(simulation)
    last = min(first + sizes.part_runs(simulation), simulation.replicates)

    def one_chunk(start: int) -> Arrays:
        numbers = np.arange(start, min(start + chunk, last))
        runs = engine.run(
            simulation, take(cases, numbers % simulation.samples), numbers, detail="summed"
        )
        return tally.tally(runs, simulation, numbers)

    return tally.merge(map(one_chunk, range(first, last, chunk)))


def finish(simulation: Simulation, counted: Arrays) -> Arrays:
    """Means, quantiles and intervals from the tally of all of some cells' runs."""
    runs = float(counted["runs"])
    means = {name[4:]: array / runs for name, array in counted.items() if name.startswith("sum/")}
    result = (
        _abundance(counted, runs)
        | _viability(simulation, counted, means)
        | _accounts(counted, means)
        | _timing(simulation, means)
        | _statistics(counted, runs)
    )
    groups = counted["sum/group_outcomes"]
    result |= dict(zip(tally.OUTCOMES, groups.sum(axis=1) / runs, strict=True))
    if runs > 1:
        result["group_outcomes"] = groups / counted["sum/group_runs"][:, None]
    if simulation.samples > 1:
        result |= _cases(means, simulation.samples)
    for name in ("abundance", "catch") if simulation.keep_runs and "kept/catch" in counted else ():
        result[f"run_{name}"] = np.moveaxis(counted[f"kept/{name}"], -1, 0)
    model = simulation.model
    if isinstance(model, StageModel):
        result |= {"stage_abundance": means["composition"], "stage_catch": means["stage_catch"]}
        return {
            name: np.ascontiguousarray(np.moveaxis(array, -1, 0)) for name, array in result.items()
        }
    result |= {name: means[name] for name in STEADY}
    populations = len(model.populations)
    by_population = {name: a.reshape(*a.shape[:-1], populations, -1) for name, a in result.items()}
    return {
        name: np.ascontiguousarray(np.moveaxis(a, (-1, -2), (0, 1)))
        for name, a in by_population.items()
    }


def _abundance(counted: Arrays, runs: float) -> Arrays:
    sketch = counted["sketch/abundance"]
    return {
        "abundance_mean": counted["mean/abundance"],
        "abundance_sd": np.sqrt(counted["squares/abundance"] / max(runs - 1, 1)),
        **{f"abundance_{name}": tally.quantile(sketch, level) for name, level in QUANTILES.items()},
        "expected_minimum_abundance": counted["sum/minimum"] / runs,
    }


def _viability(simulation: Simulation, counted: Arrays, means: Arrays) -> Arrays:
    """A model without chance has nothing to sample, so its interval is the answer itself."""
    runs = float(counted["runs"])
    persistence = (runs - counted["sum/extinct"]) / runs
    worth: np.ndarray | float = runs if simulation.model.stochastic else np.inf
    if simulation.samples > 1:
        worth = effective_runs(means["case_extinct"] * simulation.samples, runs, axis=-2)
    lower, upper = wilson(persistence, worth)
    return {"rule_persistence": persistence, "rule_lower": lower, "rule_upper": upper}


def _accounts(counted: Arrays, means: Arrays) -> Arrays:
    nothing = np.zeros_like(means["gone"])
    catch, requested = means.get("catch", nothing), means.get("requested", nothing)
    result = {
        "catch": catch,
        "requested": requested,
        "cumulative_catch": catch.cumsum(axis=0),
        "cumulative_requested": requested.cumsum(axis=0),
        "effort_spent": means.get("effort", nothing),
        "yearly_cost": means.get("cost", nothing),
        "cumulative_cost": means.get("discounted_cost", nothing).cumsum(axis=0),
    }
    sketch = counted.get("sketch/cumulative_catch", nothing[..., None])
    return result | {
        f"cumulative_catch_{q}": tally.quantile(sketch, QUANTILES[q]) for q in ("q05", "q95")
    }


def _timing(simulation: Simulation, means: Arrays) -> Arrays:
    def median_year(share: np.ndarray) -> np.ndarray:
        reached = share >= 0.5
        return np.where(reached[-1], simulation.model.start_year + reached.argmax(axis=0), np.nan)

    gone = means["gone"]
    waited = sum((gone[-1] - share for share in gone), np.zeros_like(gone[-1]))
    with np.errstate(invalid="ignore"):
        mean_year = simulation.model.start_year + waited / gone[-1]
    return {
        "median_extinction_year": median_year(gone),
        "mean_extinction_year": mean_year,
        "median_recovery_year": median_year(means["recovered"]),
    }


def _statistics(counted: Arrays, runs: float) -> Arrays:
    if "mean/statistics" not in counted:
        return {}
    over_runs = [
        tally.quantile(counted["sketch/statistics"], 0.5),
        counted["mean/statistics"],
        np.sqrt(counted["squares/statistics"] / max(runs - 1, 1)),
        counted["least/statistics"],
        counted["greatest/statistics"],
    ]
    return {
        "run_statistic_summary": np.stack(over_runs, axis=1),
        "run_statistics": counted["kept/statistics"].swapaxes(-1, -2),
    }


def _cases(means: Arrays, samples: int) -> Arrays:
    """The spread between plausible cases, each with its own yearly chance averaged out."""
    by_case = {
        "abundance": means["case_abundance"] * samples,
        "persistence": np.clip(1 - means["case_extinct"][0] * samples, 0, 1),
    }
    result = {f"case_final_{name}": array[-1] for name, array in by_case.items()}
    for name, array in by_case.items():
        for label in ("q05", "q95"):
            band = np.quantile(array, QUANTILES[label], axis=1, method="inverted_cdf")
            result[f"plausible_{name}_{label}"] = band
    return result
