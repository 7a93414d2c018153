"""The long-run properties of a stage model in each cell: eigen-analysis and stochastic growth."""

from collections.abc import Iterable

import numpy as np

from wildcast.grid import Cells
from wildcast.models.cases import at_quantiles, completed
from wildcast.models.eigen import analyse
from wildcast.models.projection import block_rows, managed_projection, rate_names
from wildcast.models.values import Arrays, Values, once_for_equal_rows, row_count
from wildcast.spec import model as spec

GROWTH_RUNS = 128
GROWTH_YEARS = 100
_STEP = 1e-6


def analysed_parameters(model: spec.StageModel, names: Iterable[str]) -> list[str]:
    """The parameters, of these plain ones and the model's own, that can affect a rate."""
    solved = [model.parameters.solved.name] if model.parameters.solved else []
    return sorted(rate_names(model) & {*names, *model.parameters.uncertain, *solved})


def demography(
    simulation: spec.Simulation, cells: Cells, *, growth_runs: int = GROWTH_RUNS
) -> Arrays:
    """Arrays whose first axis is the cell. Uncertain parameters are at their medians."""
    model = simulation.model
    if not isinstance(model, spec.StageModel):
        return {}
    arrays = completed(model, at_quantiles(model, cells.columns(), {}))
    arrays["_cell"] = np.arange(len(cells), dtype=float)
    parameters = analysed_parameters(model, cells.names)
    size = (
        min(block_rows(model), max(1, 4096 // growth_runs))
        if _years_differ(model)
        else block_rows(model)
    )

    def analyse_rows(rows: Arrays) -> Arrays:
        result = _eigen(simulation, rows, parameters)
        return result | _stochastic_growth(simulation, rows, result["lambda"], growth_runs)

    return once_for_equal_rows(analyse_rows, arrays, rate_names(model), size)


def growth_rate(simulation: spec.Simulation, arrays: Arrays) -> np.ndarray:
    """Lambda for each row of completed parameters."""
    model = simulation.model
    assert isinstance(model, spec.StageModel)

    def of_rows(rows: Arrays) -> Arrays:
        projection = managed_projection(Values(model, rows), simulation.last_year)
        return {"lambda": analyse(projection.matrix).growth_rate}

    return once_for_equal_rows(of_rows, arrays, rate_names(model), block_rows(model))["lambda"]


def _eigen(simulation: spec.Simulation, rows: Arrays, parameters: list[str]) -> Arrays:
    model = simulation.model
    assert isinstance(model, spec.StageModel)
    projection = managed_projection(Values(model, rows), simulation.last_year)
    eigen = analyse(projection.matrix, projection.births)
    slopes = np.empty((row_count(rows), len(parameters)))
    elasticities = np.empty_like(slopes)
    for index, name in enumerate(parameters):
        # d lambda / d x is the sum over entries of sensitivity times d entry / d x.
        step = _STEP * np.maximum(np.abs(rows[name]), 1e-3)
        above, below = (
            managed_projection(
                Values(model, rows | {name: rows[name] + change}),
                simulation.last_year,
                bounded=False,
            ).matrix
            for change in (step, -step)
        )
        by_entry = (eigen.sensitivity * (above - below)).reshape(len(step), -1)
        slopes[:, index] = by_entry.sum(axis=1) / (2 * step)
        with np.errstate(divide="ignore", invalid="ignore"):
            elasticities[:, index] = slopes[:, index] * rows[name] / eigen.growth_rate
    by_site = (-1, len(model.sites), len(model.stages))
    return {
        "lambda": eigen.growth_rate,
        "damping_ratio": eigen.damping_ratio,
        "net_reproductive_rate": eigen.net_reproductive_rate,
        "generation_time": eigen.generation_time,
        "analysis_notes": eigen.note_codes,
        "stable_stage": eigen.stable_stage.reshape(by_site),
        "reproductive_value": eigen.reproductive_value.reshape(by_site),
        "projection_matrix": projection.matrix,
        "sensitivity": eigen.sensitivity,
        "elasticity": eigen.elasticity,
        "parameter_sensitivity": slopes,
        "parameter_elasticity": elasticities,
    }


def _years_differ(model: spec.StageModel) -> bool:
    for event in model.events:
        rates = [*getattr(event, "rates", ()), *(getattr(event, "litters", None) or ())]
        for rule in getattr(event, "rules", ()):
            rates += [*rule.rates, rule.amount, rule.filled] if rule.rates else []
        if any(isinstance(rate, spec.Distribution) for rate in rates):
            return True
        if isinstance(event, spec.Project) and len(event.survival.rates) > 1:
            return True
    return bool(model.environment)


def _stochastic_growth(
    simulation: spec.Simulation, rows: Arrays, constant: np.ndarray, runs: int
) -> Arrays:
    model = simulation.model
    assert isinstance(model, spec.StageModel)
    if not _years_differ(model):
        return {
            "stochastic_growth_rate": constant,
            "stochastic_growth_error": np.zeros_like(constant),
        }
    from wildcast.models.stages.growth import log_growth

    # Whole cycles of a fixed order of matrices.
    cycle = max(len(getattr(event, "order", ())) for event in model.events) or 1
    mean, error = log_growth(simulation, rows, runs=runs, years=-(-GROWTH_YEARS // cycle) * cycle)
    return {"stochastic_growth_rate": np.exp(mean), "stochastic_growth_error": np.exp(mean) * error}
