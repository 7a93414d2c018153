"""The values of parameters, for many cells or runs at once.

Each value is an array with one element a row, or with a single element that serves every row.
"""

import dataclasses
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from wildcast.errors import WildcastError
from wildcast.models import distributions
from wildcast.spec import expressions
from wildcast.spec.expressions import Counter, Expression
from wildcast.spec.model import NAME_FIELDS, Change, Distribution, Model, Rate, StageModel, Years

Arrays = dict[str, np.ndarray]


class SimulationError(WildcastError):
    """A model that cannot go on, for a reason that only running it could show."""


class Override(NamedTuple):
    """Another definition of a parameter, which holds in some rows."""

    name: str
    expression: Expression
    where: np.ndarray | bool


class Values(dict[str, np.ndarray]):
    """Given values, and those that follow from them, worked out on first use.

    So whatever rests on an overridden parameter follows it, even another override or a yearly draw.
    An environment variable that has not been drawn has its parameter's value, or else its mean.
    """

    def __init__(
        self, model: Model, given: Mapping[str, np.ndarray], overrides: tuple[Override, ...] = ()
    ) -> None:
        super().__init__(given)
        self.setdefault("year", np.full(1, float(model.start_year)))
        self.model, self.given, self.overrides = model, given, overrides
        self._means: dict[Distribution, np.ndarray] = {}
        for override in overrides:
            self.pop(override.name, None)

    def __missing__(self, name: str) -> np.ndarray:
        self[name] = value = self._worked_out(name)
        return value

    def _worked_out(self, name: str) -> np.ndarray:
        for index, override in reversed(list(enumerate(self.overrides))):
            if override.name == name:
                others = self.overrides[:index] + self.overrides[index + 1 :]
                before = Values(self.model, self.given, others)
                return np.where(override.where, before.of(override.expression), before[name])
        if name in self.model.parameters.derived:
            return self.of(self.model.parameters.derived[name])
        assert isinstance(self.model, StageModel)
        distribution = {each.name: each.distribution for each in self.model.environment}[name]
        if (level := self.given.get(f"_level of {name}")) is None:
            return self.mean(distribution)
        return distributions.quantile(distribution.name, self.arguments(distribution), level)

    def of(self, expression: Expression, count: Counter | None = None) -> np.ndarray:
        if _is_number(expression):
            return np.array([float(expression)])
        return np.atleast_1d(expressions.evaluate(expression, self, count))

    def arguments(self, distribution: Distribution) -> list[np.ndarray]:
        return [self.of(argument) for argument in distribution.arguments]

    def mean(self, rate: Rate) -> np.ndarray:
        """A rate in an average year, at the lowest density: every count is one animal."""
        if isinstance(rate, Distribution):
            if rate not in self._means:
                self._means[rate] = distributions.mean(rate.name, self.arguments(rate))
            return self._means[rate]
        return self.of(rate, lambda _: 1.0)

    def with_arrays(self, arrays: Mapping[str, np.ndarray]) -> "Values":
        return Values(self.model, {**self.given, **arrays}, self.overrides)

    def with_draws(self, levels: Mapping[str, np.ndarray]) -> "Values":
        """Environment variables at these quantiles, and those that are not named at their means."""
        assert isinstance(self.model, StageModel)
        drawn = {each.name for each in self.model.environment}
        given = {name: array for name, array in self.given.items() if name not in drawn}
        given |= {f"_level of {name}": level for name, level in levels.items()}
        return Values(self.model, given, self.overrides)

    def with_overrides(
        self, overrides: Mapping[str, Expression], where: np.ndarray | bool = True
    ) -> "Values":
        """An override may use the value that it replaces, as in `survival: 0.9 * survival`."""
        if not (overrides and np.any(where)):
            return self
        added = (Override(name, text, where) for name, text in overrides.items())
        return Values(self.model, self.given, (*self.overrides, *added))

    def with_changes(self, changes: tuple[Change, ...]) -> "Values":
        values = self
        for change in changes:
            values = values.with_overrides(change.parameters, self.active(change.years))
        return values

    def active(self, years: Years) -> np.ndarray:
        """Whether the current year is one of these, each taken to the nearest whole year."""
        result = np.array([years is None])
        for span in years or ():
            since = self["year"] - np.floor(self.of(span.first) + 0.5)
            ended = self["year"] > self.of(span.last) + 0.5
            result = result | ((since >= 0) & ~ended & (since % span.step == 0))
        return result


def row_count(arrays: Mapping[str, np.ndarray]) -> int:
    return max(map(len, arrays.values()), default=1)


def take(arrays: Mapping[str, np.ndarray], rows: Any) -> Arrays:
    """Some rows. A value that serves every row goes on doing so."""
    return {name: array if len(array) == 1 else array[rows] for name, array in arrays.items()}


def concatenated(parts: list[Arrays]) -> Arrays:
    """The rows of each part, one after another."""
    return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}


def stack(arrays: list[np.ndarray]) -> np.ndarray:
    """Values as the rows of one array, which is one column wide if they all are."""
    result = np.empty((len(arrays), max(map(len, arrays), default=1)))
    for index, array in enumerate(arrays):
        result[index] = array
    return result


def _is_number(expression: Expression) -> bool:
    """Spares most rates the parser. Canonical text has spaces round every binary operator."""
    return expression[0].isdigit() and " " not in expression


def _expressions_in(part: object) -> set[Expression]:
    if isinstance(part, str):
        return {part}
    if isinstance(part, tuple):
        # Most stages of an event share a rate, so each is opened once.
        inner = (
            dict.fromkeys(part)
            if all(isinstance(p, str | int | Distribution) for p in part)
            else part
        )
        return set().union(*(_expressions_in(each) for each in inner if not isinstance(each, int)))
    if isinstance(part, dict):
        return _expressions_in(tuple(part.values()))
    if dataclasses.is_dataclass(part):
        return _expressions_in({n: v for n, v in vars(part).items() if n not in NAME_FIELDS})
    return set()


def names_read(model: Model, *parts: object) -> set[str]:
    """The names that parts of a model read, directly or through derived parameters.

    The name `count` stands for any use of count().
    """
    names: set[str] = set()
    pending = [text for text in _expressions_in(parts) if not _is_number(text)]
    while pending:
        parsed = expressions.parse(pending.pop())
        derived = (parsed.names - names) & model.parameters.derived.keys()
        pending += [model.parameters.derived[name] for name in derived]
        names |= parsed.names | ({"count"} if parsed.counted else set())
    return names


def once_for_equal_rows(
    function: Callable[[Arrays], Arrays],
    arrays: Mapping[str, np.ndarray],
    names: set[str],
    block: int,
) -> Arrays:
    """Apply a function of `names` alone to each distinct row, `block` rows at a time.

    The function gets every value at full length, and returns arrays whose first axis is the row.
    """
    rows = row_count(arrays)
    full = {name: np.broadcast_to(array, rows) for name, array in arrays.items()}
    keys = np.column_stack([np.zeros(rows), *(full[name] for name in sorted(names & full.keys()))])
    _, first, inverse = np.unique(keys, axis=0, return_index=True, return_inverse=True)
    parts = [
        function({name: array[first[start : start + block]] for name, array in full.items()})
        for start in range(0, len(first), block)
    ]
    return {name: array[inverse.ravel()] for name, array in concatenated(parts).items()}
