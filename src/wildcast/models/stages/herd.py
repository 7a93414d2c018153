"""The animals of one site in a block of runs, and the few things that events do with them."""

import functools
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import Any, TypeVar

import numpy as np

from wildcast.models import distributions
from wildcast.models.cases import seed_of
from wildcast.models.requirements import SLACK
from wildcast.models.stages import kernels, sampling, tabulated
from wildcast.models.values import SimulationError, Values, names_read
from wildcast.spec.model import Distribution, Indices, Modifier, Rate, StageModel, Years

Result = TypeVar("Result")

_seed_of = functools.lru_cache(maxsize=8192)(seed_of)
_YEAR_STEP, _SITE_STEP, _KEY_MASK = 0x2545F4914F6CDD1D, 0x369DEA0F31A53F85, 2**63 - 1


@functools.lru_cache(maxsize=8192)
def indices(stages: Indices) -> np.ndarray:
    return np.array(stages, dtype=np.int64)


def _rows_by_rate(rates: tuple[Rate, ...]) -> dict[Rate, list[int]]:
    rows: dict[Rate, list[int]] = {}
    for row, rate in enumerate(rates):
        rows.setdefault(rate, []).append(row)
    return rows


@dataclass
class Herd:
    """A lane is one run of one cell. `stream` arguments name the source of chance."""

    model: StageModel
    site: int
    seed: int
    lanes: np.ndarray
    """Each lane's position in the random streams."""
    values: Values
    whole: bool
    step: int = 0
    """Years since the start."""
    period: Hashable = None
    """Equal in years to which the same `changes` apply."""
    count_error: np.ndarray | float = 1.0
    """What count() multiplies the truth by."""
    concerned: np.ndarray | bool = True
    """The lanes in which the rule at hand acts."""
    animals: np.ndarray = field(init=False)
    spare: np.ndarray = field(init=False)
    """Scratch space of the same shape."""
    _memo: dict[Hashable, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.animals = np.zeros((len(self.model.stages), len(self.lanes)))
        self.spare = np.zeros_like(self.animals)

    def swap(self) -> None:
        """What was built in the scratch space becomes the animals."""
        self.animals, self.spare = self.spare, self.animals

    def key(self, stream: str) -> int:
        return (
            _seed_of(self.seed, stream) + self.step * _YEAR_STEP + self.site * _SITE_STEP
        ) & _KEY_MASK

    def uniforms(self, stream: str) -> np.ndarray:
        return sampling.uniforms(self.key(stream), indices((0,)), self.lanes)[0]

    def total(self, stages: Indices, animals: np.ndarray | None = None) -> np.ndarray:
        result = np.zeros(len(self.lanes))
        kernels.total(self.animals if animals is None else animals, indices(stages), result)
        return result

    def remember(self, key: Hashable, make: Callable[[], Result]) -> Result:
        """Work something out once for the block."""
        if key not in self._memo:
            self._memo[key] = make()
        return self._memo[key]

    def steady(self, part: object, make: Callable[[], Result], label: str = "") -> Result:
        """Work out something that a part of the model fixes, again only when its values change."""
        varies = self.remember((id(part), "varies"), lambda: self._varies(part))
        return make() if varies else self.remember((id(part), label, self.period), make)

    def _varies(self, part: object) -> bool:
        yearly = {"year", "count", *(variable.name for variable in self.model.environment)}
        names = names_read(self.model, part)
        pending = [each for change in self.model.changes for each in change.parameters.items()]
        pending += self.model.sites[self.site].parameters.items()
        while reached := [each for each in pending if each[0] in names]:
            pending = [each for each in pending if each not in reached]
            names |= names_read(self.model, tuple(text for _, text in reached))
        return bool(names & yearly)

    def active(self, years: Years, sites: Indices) -> np.ndarray:
        """The lanes in which something applies here and now."""
        return self.values.active(years) & (self.site in sites)

    def rate(self, rate: Rate, stream: str = "", *, high: float = np.inf) -> np.ndarray:
        """This year's value of a rate, which must lie from 0 to `high`."""
        if isinstance(rate, Distribution):
            return self._draws(rate, (0,), stream, high)[0]
        return self.steady(
            rate,
            lambda: self._bounded(self._evaluated(rate), f"'{rate}'", high),
            str(high),
        )

    def rates(
        self, rates: tuple[Rate, ...], stages: Indices, stream: str, *, high: float = np.inf
    ) -> np.ndarray:
        """This year's rates as [stage, lane]."""

        rows = self.remember((id(rates), "rows"), lambda: _rows_by_rate(rates))

        def make() -> np.ndarray:
            values = [
                self.rate(rate, high=high)
                if isinstance(rate, str)
                else self._draws(rate, tuple(stages[row] for row in its), stream, high)
                for rate, its in rows.items()
            ]
            table = np.empty((len(rates), max((each.shape[-1] for each in values), default=1)))
            for its, each in zip(rows.values(), values, strict=True):
                table[its] = each
            return table

        drawn = any(isinstance(rate, Distribution) for rate in rows)
        return make() if drawn else self.steady(rates, make, str(high))

    def modified(
        self, rates: np.ndarray, stages: Indices, modifiers: tuple[Modifier, ...]
    ) -> np.ndarray:
        """Rates, one row for each of `stages`, times the factors that apply."""
        for each in modifiers:
            active = self.active(each.years, each.sites)
            if active.any():
                factor = np.where(active, self.rate(each.factor, high=1), 1)
                covered = np.array([stage in each.stages for stage in stages])
                rates = rates * np.where(covered[:, None], factor, 1)
        return rates

    def thin(
        self,
        stages: Indices,
        rates: tuple[Rate, ...],
        modifiers: tuple[Modifier, ...],
        out: np.ndarray,
        stream: str,
    ) -> None:
        """Put in `out` the animals of each stage that pass a test of chance, such as survival."""
        if self.whole and not any(self.active(m.years, m.sites).any() for m in modifiers):
            tables = self.steady(rates, lambda: self._tables(stages, rates), "tables")
            if tables is not None:
                for chosen, table in tables:
                    tabulated.thin_tabulated(
                        self.animals, chosen, *table, out, self.key(stream), self.lanes
                    )
                return
        chances = self.modified(self.rates(rates, stages, stream, high=1), stages, modifiers)
        self.thin_by(self.animals, stages, chances, out, stream)

    def thin_by(
        self, animals: np.ndarray, stages: Indices, rates: np.ndarray, out: np.ndarray, stream: str
    ) -> None:
        """As `thin`, by a table of rates that is already worked out."""
        if self.whole:
            kernels.thin(animals, indices(stages), rates, out, self.key(stream), self.lanes)
        else:
            kernels.scale(animals, indices(stages), rates, out)

    def _tables(
        self, stages: Indices, rates: tuple[Rate, ...]
    ) -> list[tuple[np.ndarray, tabulated.Table]] | None:
        """A table for each distinct rate, if all can be tabulated."""
        tables = []
        for rate, rows in _rows_by_rate(rates).items():
            if isinstance(rate, str):
                centre, variance = self.rate(rate, high=1), np.zeros(1)
            elif rate.name == "logit_normal":
                centre, variance = self.values.arguments(rate)
                centre = centre if variance.any() else distributions.expit(centre)
            else:
                return None
            if centre.size > 1 or variance.size > 1 or not 0 <= variance.item() < 1e4:
                return None
            chosen = tuple(stages[row] for row in rows)
            tables.append((indices(chosen), tabulated.table(centre.item(), variance.item() ** 0.5)))
        return tables

    def divide(self, number: np.ndarray, shares: np.ndarray, stream: str) -> np.ndarray:
        """Animals divided by shares that sum to at most 1, as [share, lane]."""
        if not self.whole:
            return shares * number
        parts = np.empty((len(shares), len(self.lanes)))
        left, rest = np.empty((1, len(self.lanes))), np.ones(1)
        left[0] = number
        for index, share in enumerate(shares):
            chance = share
            if index:
                left -= parts[index - 1]
                rest = rest - shares[index - 1]
                chance = np.where(share >= rest - 1e-12, share > 0, share / np.maximum(rest, 1e-12))
            out, name = parts[index : index + 1], f"{stream} {index}"
            if chance.size == 1:
                table = tabulated.table(min(chance.item(), 1.0), 0.0)
                tabulated.thin_tabulated(
                    left, indices((0,)), *table, out, self.key(name), self.lanes
                )
            else:
                self.thin_by(left, (0,), chance[None], out, name)
        return parts

    def rounded(self, number: np.ndarray, stream: str) -> np.ndarray:
        """For whole animals, 2.3 is 3 in three runs of ten and else 2, which keeps the mean."""
        if not self.whole or (number == np.floor(number)).all():
            return number
        return np.floor(number + self.uniforms(f"{stream} rounding"))

    def apportion(self, number: np.ndarray, weights: np.ndarray, stream: str) -> np.ndarray:
        """A number divided in proportion to weights, as [weight, lane].

        For whole animals, one random offset rounds every part up or down, and keeps their sum.
        """
        so_far = weights.cumsum(axis=0)
        everything = np.where(so_far[-1] > 0, so_far[-1], 1)
        if not self.whole:
            return weights * (number / everything)
        return np.diff(
            np.floor(so_far / everything * number + self._offset(stream)), axis=0, prepend=0
        )

    def remove(self, number: np.ndarray, stages: Indices, stream: str) -> None:
        """Take up to a number from some stages, by their abundance, and add them to `spare`."""
        number = number * np.ones(len(self.lanes))
        offset = self._offset(stream) if self.whole else number
        kernels.remove(
            self.animals,
            indices(stages),
            number,
            self.total(stages),
            offset,
            self.whole,
            self.spare,
        )

    def _offset(self, stream: str) -> np.ndarray:
        """Kept off 0 and 1, so that rounding error can never gain or lose an animal."""
        return self.uniforms(f"{stream} offset") * (1 - 2e-6) + 1e-6

    def _draws(self, rate: Distribution, stages: Indices, stream: str, high: float) -> np.ndarray:
        units = sampling.uniforms(self.key(f"{stream} rate"), indices(stages), self.lanes)
        arguments = self.steady(rate, lambda: self.values.arguments(rate))
        values = distributions.quantile(rate.name, arguments, units)
        return self._bounded(values, f"A {rate.name} rate", high)

    def _evaluated(self, rate: str) -> np.ndarray:
        """A rate that counts animals need not make sense outside its band, or with none left."""
        value = self.values.of(rate, self._count)
        if "count(" not in rate:
            return value
        if not np.isfinite(value).all():
            empty = self.total(self.model.total.stages) == 0
            value = np.where(empty & ~np.isfinite(value), 0, value)
        return value if self.concerned is True else np.where(self.concerned, value, 0)

    def _count(self, names: tuple[str, ...]) -> np.ndarray:
        stages = {stage for name in names for stage in self.model.groups[name]}
        return self.total(tuple(sorted(stages))) * self.count_error

    def _bounded(self, value: np.ndarray, what: str, high: float) -> np.ndarray:
        least, greatest = value.min(), value.max()
        if not (least >= -SLACK and greatest <= high + SLACK and greatest < np.inf):
            allowed = f"from 0 to {high:g}" if high < np.inf else "a finite number, 0 or more"
            raise SimulationError(
                f"{what} came to {least if least < 0 else greatest:g} in year "
                f"{self.model.start_year + self.step}, but must be {allowed}. "
                "Limit it with min() and max()."
            )
        return value if least >= 0 and greatest <= high else np.clip(value, 0, high)
