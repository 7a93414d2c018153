"""The yearly draws of environment variables, joined by a Gaussian copula."""

from collections.abc import Callable

import numpy as np

from wildcast.models import distributions
from wildcast.models.values import Arrays, SimulationError, Values
from wildcast.spec.model import StageModel

Factor = list[list[np.ndarray]]


def cholesky(values: Values, *, innovations: bool) -> Factor:
    """The lower factor of the variables' correlations, by rows. Correlations of 1 are allowed.

    With z' = m z + e, the innovations e need the covariance r (1 - m m) to keep the correlation r.
    """
    model = values.model
    assert isinstance(model, StageModel)
    memory = [values.of(each.autocorrelation) * innovations for each in model.environment]
    given = {(each.second, each.first): values.of(each.correlation) for each in model.correlations}
    factor: Factor = []
    for row in range(len(memory)):
        factor.append([])
        for column in range(row + 1):
            rest = given.get((row, column), float(row == column)) * (
                1 - memory[row] * memory[column]
            )
            rest = rest - sum(factor[row][k] * factor[column][k] for k in range(column))
            pivot = np.sqrt(np.maximum(rest, 0)) if row == column else factor[column][column]
            impossible = rest < -1e-9 if row == column else (pivot < 1e-7) & (abs(rest) > 1e-6)
            if impossible.any():
                raise SimulationError(
                    f"The correlations of '{model.environment[row].name}' contradict one another "
                    "or the autocorrelations. Make them weaker."
                )
            factor[row].append(
                pivot if row == column else rest / np.where(pivot < 1e-7, np.inf, pivot)
            )
    return factor


class Environment:
    """Remembers last year's draws, on the normal scale."""

    def __init__(self, values: Values) -> None:
        assert isinstance(values.model, StageModel)
        self.variables = values.model.environment
        self.independent = not values.model.correlations and all(
            each.autocorrelation == "0.0" for each in self.variables
        )
        self.memory = [values.of(each.autocorrelation) for each in self.variables]
        self.factor = cholesky(values, innovations=False)
        self.innovations = cholesky(values, innovations=True)
        self.last: list[np.ndarray | float] = [0.0] * len(self.variables)

    def draw(self, uniforms: Callable[[str], np.ndarray]) -> Arrays:
        """The quantile at which each variable stands this year, at every site."""
        units = [uniforms(f"environment {each.name}") for each in self.variables]
        if not self.independent:
            fresh = [distributions.to_normal(unit) for unit in units]
            for index, weights in enumerate(self.factor):
                new = sum(weight * each for weight, each in zip(weights, fresh, strict=False))
                self.last[index] = normal = self.memory[index] * self.last[index] + new
                units[index] = distributions.to_uniform(normal)
            self.factor = self.innovations
        return {each.name: unit for each, unit in zip(self.variables, units, strict=True)}
