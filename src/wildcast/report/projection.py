"""A target's answers and the plan projected at them, read back from their files."""

import functools
import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from wildcast.report.reader import Reader, Where
from wildcast.report.searched import Searched
from wildcast.spec.study import Scenario, Search, Target

TOTAL = ""


@dataclass(frozen=True)
class Answer:
    """One search's. `value` is NaN where there is none, as is an open end of the interval."""

    status: str
    value: float
    lower: float
    upper: float
    refuted: bool
    ranges: list[tuple[float, float]]

    @property
    def usable(self) -> bool:
        """Whether a manager can act on it."""
        if self.status == "at_bound":
            return not math.isnan(self.value)
        return self.status == "found"

    def edges(self, search: Search) -> list[float]:
        """Where the goal starts or stops being met. An end of the search is no such place."""
        if self.status == "found" and search.seek != "range":
            return [self.value]
        high = math.inf if search.high is None else search.high
        return [x for ends in self.ranges for x in ends if search.low < x < high]


class Answers:
    """What target_<name>.nc holds. A case is a cell of the target's grid."""

    def __init__(self, target: Target, folder: Path) -> None:
        self.target = target
        self.shape = tuple(map(len, target.grid.values()))
        self.cases = math.prod(self.shape)
        self.searches = len(target.simulation.model.sites) if target.search.each_site else 1
        """In each case."""
        least = target.search.seek == "smallest" and target.search.low == 0
        self._from_nothing = least and Searched.of(target).kind != "other"
        """Whether a goal that is met at the search's lower end has an answer: do nothing."""
        names = ("status", "value", "lower", "upper", "confirmed", "range_from", "range_to")
        with Reader(folder / f"target_{target.name}.nc") as file:
            self._statuses = file.attribute("status", "flag_meanings").split()
            self._arrays = [file(name).reshape(self.cases, self.searches, -1) for name in names]
            self.total_catch = file("total_catch").reshape(self.cases, -1)
            """Up to the goal's year, as [case, search]."""

    def case(self, where: Where) -> int:
        position = tuple(where[name] for name in self.target.grid)
        return int(np.ravel_multi_index(position, self.shape)) if position else 0

    def where(self, case: int) -> Where:
        position = np.unravel_index(case, self.shape) if self.shape else ()
        return dict(zip(self.target.grid, map(int, position), strict=True))

    def values(self, case: int) -> dict[str, float]:
        """The swept parameters' values."""
        return {name: self.target.grid[name][at] for name, at in self.where(case).items()}

    def answer(self, case: int, site: int = 0) -> Answer:
        *single, starts, ends = (array[case, site].tolist() for array in self._arrays)
        status, value, lower, upper, confirmed = (each[0] for each in single)
        ranges = [(a, b) for a, b in zip(starts, ends, strict=True) if not math.isnan(a)]
        if self._statuses[status] == "at_bound" and self._from_nothing and starts[0] == 0:
            value = 0.0
        return Answer(self._statuses[status], value, lower, upper, confirmed == 0, ranges)

    def of_case(self, case: int) -> list[Answer]:
        return [self.answer(case, site) for site in range(self.searches)]

    def solved(self, case: int) -> bool:
        """Whether some values meet a case's goal, at all of its sites."""
        return all(each.ranges for each in self.of_case(case))


class Projection(Answers):
    """What plan_<name>.nc holds too. Its places are the sites and their total, or populations."""

    def __init__(self, scenario: Scenario, target: Target, folder: Path) -> None:
        super().__init__(target, folder)
        self.scenario, self.search, self.simulation = scenario, target.search, target.simulation
        self.populations = target.simulation.populations
        with Reader(folder / f"plan_{target.name}.nc") as file:
            self.years: np.ndarray = file("year")
            self.places: tuple[str, ...] = self.populations or tuple(file("site"))
            names = [name for name in _READ if name in file]
            self._projected = {name: self._by_place(file, name) for name in names}

    def _by_place(self, file: Reader, name: str) -> np.ndarray:
        skipped = len(self.shape) + bool(self.populations)
        array, own = file(name), [dim.lstrip("_") for dim in file.dimensions(name)[skipped:]]
        array = array.reshape(self.cases, -1, *array.shape[skipped:])
        if "site" not in own:
            return array[:, 0]
        array = np.moveaxis(array, 2 + own.index("site"), 2)
        return array.reshape(self.cases, -1, *array.shape[3:])

    def __contains__(self, name: str) -> bool:
        return name in self._projected

    def __getitem__(self, name: str) -> np.ndarray:
        """A variable as [case, place, ...], or as [case, ...] if it is the same at all places."""
        return self._projected[name]

    @property
    def sites(self) -> range:
        """The places that are parts of a total."""
        return range(0 if self.populations else len(self.places) - 1)

    @property
    def whole(self) -> int:
        """The place that has the answer for all: the total, or the first population."""
        return len(self.sites)

    @property
    def searched_places(self) -> range:
        """The place of each of a case's answers: every site, or else the whole."""
        return self.sites if self.searches > 1 else range(self.whole, self.whole + 1)

    def answer_at(self, case: int, place: int) -> Answer:
        """The answer at one of `searched_places`."""
        return self.answer(case, self.searched_places.index(place))

    @functools.cached_property
    def ends(self) -> np.ndarray:
        """For each case, the position in `years` of the last year that a goal looks at."""
        if not (self.search.goals and "goal_year" in self):
            return np.full(self.cases, len(self.years) - 1)
        return np.rint(self["goal_year"].max(axis=1) - self.years[0]).astype(int)

    @functools.cached_property
    def horizons(self) -> np.ndarray:
        """For each case, the position of its last year. Another's goal may have run on longer."""
        return np.maximum(self.ends, min(self.simulation.years, len(self.years) - 1))

    def at_end(self, name: str) -> np.ndarray:
        """A yearly variable in each case's year of the goal."""
        return self[name][np.arange(self.cases), ..., self.ends]

    @functools.cached_property
    def answered(self) -> np.ndarray:
        """For each case, whether all its searches gave an answer."""
        return np.array([all(a.usable for a in self.of_case(case)) for case in range(self.cases)])

    @functools.cached_property
    def leading_case(self) -> int:
        """The case that stands for all: the one with an answer that is nearest the middle."""
        middle = (np.array(self.shape) - 1) // 2
        distance = np.abs(np.indices(self.shape).reshape(-1, self.cases).T - middle).sum(axis=1)
        return int(np.lexsort((distance, ~self.answered))[0])

    def past_catch(self) -> tuple[np.ndarray, np.ndarray]:
        """The years of the catch record, and its catches as [place, year]. A gap is NaN."""
        record = self.scenario.past_catch
        if record is None or self.populations or not any(map(any, record.numbers)):
            return np.zeros(0, dtype=int), np.zeros((len(self.places), 0))
        numbers = np.array(record.numbers, dtype=float)
        total = numbers.sum(axis=0, keepdims=True)
        return np.array(record.years), np.concatenate([numbers[: len(self.sites)], total])


_READ = (
    *(f"abundance_{name}" for name in ("q05", "q25", "q50", "q75", "q95")),
    *(
        "projected_at",
        "catch",
        "catch_q05",
        "catch_q50",
        "catch_q95",
        "requested",
        "cumulative_cost",
    ),
    *("persistence", "area", "sex_catch", "sex_abundance_q50", "met", "knife_edge", "varied_q50"),
    *("goal_at_least", "goal_at_most", "goal_animals_at_least", "goal_animals_at_most"),
    *("goal_year", "goal_from", "goal_probability", "goal_met", "goal_value"),
)
