"""Integrate a rescaled community, with steps that grow as fast as the dynamics slow down.

The method is linearly implicit Euler, extrapolated to order 7 (Hairer and Wanner, Solving Ordinary
Differential Equations II, section IV.9). It is stable at any step, so an approach to a steady
state that takes 1e12 years costs only a few hundred steps.

The variable is the *level*, log(density + shift). Without constant removal the shift is 0, so a
rare population keeps its relative accuracy and never underflows. With it the shift is positive,
so that the level passes smoothly through a density of 0, where the population is taken out.
"""

import math
from typing import NamedTuple

import numpy as np

from wildcast.models.competition.community import Community
from wildcast.models.jit import helper, kernel

_ORDER = 7
_TOLERANCE = 1e-10  # a step's error in level, which is a relative error in density
_REST_TOLERANCE = 1e-9  # on the way to rest, where the path only picks the equilibrium
_ROUNDING = 1e-13  # rates under this cannot be told from 0 after extrapolation
_TIE = 1e-7  # how far a long step can magnify rounding beside a saddle point
_UNSEEN = -40.0  # a population under this level changes no rate in double precision
_STEPS = 20_000  # from one output time to the next


def _extrapolation_weights(fewest: int) -> np.ndarray:
    """Lagrange weights that take results from `fewest` or more substeps to a substep of 0."""
    counts = range(fewest, _ORDER + 1)
    weights = [math.prod(j / (j - k) for k in counts if k != j) for j in counts]
    return np.array([0.0] * fewest + weights)


_WEIGHTS = _extrapolation_weights(1)
_ERROR_WEIGHTS = _WEIGHTS - _extrapolation_weights(2)


class Flow(NamedTuple):
    """What the integration recorded."""

    density: np.ndarray  # [cell, population, time]
    exposure: np.ndarray  # [cell, population, time], the integral of density
    lifetime: np.ndarray  # [cell, population], when removal took the last animal, else inf
    peaks: np.ndarray  # [cell, population, quarter], top density in each quarter of the steps
    finished: np.ndarray  # [cell], whether it got to the last time or, if asked to, came to rest


class _Cell(NamedTuple):
    """One cell's terms and state, and room to work."""

    growth: np.ndarray
    interaction: np.ndarray
    removal: np.ndarray
    shift: np.ndarray
    level: np.ndarray  # -inf once the population is gone
    exposure: np.ndarray
    speed: np.ndarray  # of the level
    jacobian: np.ndarray
    factors: np.ndarray
    change: np.ndarray  # over a step: levels, then exposures
    error: np.ndarray
    trial: np.ndarray
    density: np.ndarray
    slope: np.ndarray


def integrate(scaled: Community, times: np.ndarray, *, until_rest: bool) -> Flow:
    """Record the state at `times[cell, time]`, or sooner if it comes to rest and `until_rest`."""
    cells, n = scaled.growth.shape
    flow = Flow(
        density=np.zeros((cells, n, times.shape[1])),
        exposure=np.zeros((cells, n, times.shape[1])),
        lifetime=np.where(scaled.initial > 0, np.inf, 0),
        peaks=np.zeros((cells, n, 4)),
        finished=np.zeros(cells, dtype=bool),
    )
    shapes: dict[str, tuple[int, ...]] = {
        **dict.fromkeys(("interaction", "jacobian", "factors"), (n, n)),
        **dict.fromkeys(("change", "error", "trial"), (2 * n,)),
    }
    cell = _Cell(*(np.zeros(shapes.get(name, (n,))) for name in _Cell._fields))
    terms = scaled.net_growth, scaled.interaction, scaled.removal, scaled.initial
    _integrate(*terms, np.ascontiguousarray(times, dtype=float), until_rest, cell, flow)
    return flow


@kernel
def _integrate(
    growth: np.ndarray,
    interaction: np.ndarray,
    removal: np.ndarray,
    initial: np.ndarray,
    times: np.ndarray,
    until_rest: bool,
    cell: _Cell,
    flow: Flow,
) -> None:
    cells, n = growth.shape
    for index in range(cells):
        for i in range(n):
            cell.growth[i] = growth[index, i]
            cell.removal[i] = removal[index, i]
            cell.shift[i] = min(removal[index, i], initial[index, i])
            cell.level[i] = np.log(initial[index, i] + cell.shift[i])
            cell.exposure[i] = 0.0
            for j in range(n):
                cell.interaction[i, j] = interaction[index, i, j]
        flow.finished[index] = _follow(cell, times, until_rest, flow, index)


@helper
def _follow(cell: _Cell, times: np.ndarray, until_rest: bool, flow: Flow, index: int) -> bool:
    """Take one cell through its output times. Returns whether it finished."""
    time, proposed = 0.0, 0.1
    for output in range(times.shape[1]):
        end = times[index, output]
        for attempt in range(_STEPS):
            _linearise(cell)
            for i in range(len(cell.level)):
                peak = index, i, 4 * attempt // _STEPS
                flow.peaks[peak] = max(flow.peaks[peak], cell.density[i])
                flow.density[index, i, output] = cell.density[i]
                flow.exposure[index, i, output] = cell.exposure[i]
            if until_rest and _at_rest(cell):
                return True
            if time >= end:
                break
            step = min(min(proposed, end - time), _longest_step(cell))
            _extrapolate(cell, step)
            error = _error(cell, step, until_rest)
            proposed = step * min(6.0, max(0.1, 0.9 * error ** (-1 / _ORDER)))
            share = _share_before_zero(cell)
            if share < 1:
                proposed = min(proposed, step * max(share, 0.1))
            elif error <= 1:
                time = end if step == end - time else time + step
                _keep_ties(cell)
                _accept(cell, time, flow.lifetime, index)
        else:
            return False
    return not until_rest


@helper
def _linearise(cell: _Cell) -> None:
    """Density, speed and the speed's Jacobian, at the present level."""
    n = len(cell.level)
    for i in range(n):
        cell.density[i] = np.exp(cell.level[i]) - cell.shift[i]
    for i in range(n):
        per_capita = cell.growth[i]
        for j in range(n):
            per_capita -= cell.interaction[i, j] * cell.density[j]
        share, drain = 1.0, 0.0
        if cell.shift[i] > 0:
            share = cell.density[i] / (cell.density[i] + cell.shift[i])
            drain = cell.removal[i] / (cell.density[i] + cell.shift[i])
        elif cell.level[i] == -np.inf:
            share = 0.0
        cell.speed[i] = share * per_capita - drain
        for j in range(n):
            effect = cell.interaction[i, j] * (cell.density[j] + cell.shift[j])
            cell.jacobian[i, j] = -share * effect
        if cell.shift[i] > 0:
            cell.jacobian[i, i] += per_capita - cell.speed[i]


@helper
def _at_rest(cell: _Cell) -> bool:
    """Whether every population is either still, or out of sight and falling."""
    for i in range(len(cell.level)):
        vanishing = cell.level[i] < _UNSEEN and cell.speed[i] < 0
        if not (vanishing or abs(cell.speed[i]) < _ROUNDING):
            return False
    return True


@helper
def _longest_step(cell: _Cell) -> float:
    """A step must not leap over a rare population's return, nor far past an extinction."""
    longest = np.inf
    for i in range(len(cell.level)):
        if cell.speed[i] > 0:
            longest = min(longest, max(2.0, _UNSEEN - cell.level[i]) / cell.speed[i])
        elif cell.speed[i] < 0 and cell.shift[i] > 0:
            longest = min(longest, (np.log(cell.shift[i]) - cell.level[i]) / cell.speed[i])
    return longest


@helper
def _extrapolate(cell: _Cell, step: float) -> None:
    """The change over a step, and an estimate of its error."""
    for i in range(len(cell.change)):
        cell.change[i] = cell.error[i] = 0.0
    for substeps in range(1, _ORDER + 1):
        _factorise(cell, step / substeps)
        _euler(cell, step / substeps, substeps)
        for i in range(len(cell.change)):
            cell.change[i] += _WEIGHTS[substeps] * cell.trial[i]
            cell.error[i] += _ERROR_WEIGHTS[substeps] * cell.trial[i]


@helper
def _factorise(cell: _Cell, substep: float) -> None:
    """LU factors of I / substep - J, with the pivots inverted.

    No rows are swapped: a small pivot shows as a large error, and a shorter step cures it.
    """
    n, factors = len(cell.level), cell.factors
    for i in range(n):
        for j in range(n):
            factors[i, j] = -cell.jacobian[i, j]
        factors[i, i] += 1 / substep
    for k in range(n):
        factors[k, k] = 1 / factors[k, k]
        for i in range(k + 1, n):
            factors[i, k] *= factors[k, k]
            for j in range(k + 1, n):
                factors[i, j] -= factors[i, k] * factors[k, j]


@helper
def _euler(cell: _Cell, substep: float, substeps: int) -> None:
    """Linearly implicit Euler: each substep adds (I / substep - J)^-1 speed to the level."""
    n, slope, density, trial = len(cell.level), cell.slope, cell.density, cell.trial
    for i in range(n):
        trial[i] = trial[n + i] = 0.0
        slope[i] = cell.speed[i]
    for _ in range(substeps):
        for i in range(n):
            for j in range(i):
                slope[i] -= cell.factors[i, j] * slope[j]
        for i in range(n - 1, -1, -1):
            for j in range(i + 1, n):
                slope[i] -= cell.factors[i, j] * slope[j]
            slope[i] *= cell.factors[i, i]
            trial[i] += slope[i]
            density[i] = np.exp(cell.level[i] + trial[i]) - cell.shift[i]
            trial[n + i] += substep * density[i]
        for i in range(n):
            speed = cell.growth[i]
            for j in range(n):
                speed -= cell.interaction[i, j] * density[j]
            if cell.shift[i] > 0:
                speed = (density[i] * speed - cell.removal[i]) / (density[i] + cell.shift[i])
            slope[i] = speed if cell.level[i] > -np.inf else 0.0


@helper
def _error(cell: _Cell, step: float, until_rest: bool) -> float:
    """The step's largest error, as a multiple of what is allowed."""
    n, worst = len(cell.level), 0.0
    allowed = (_REST_TOLERANCE if until_rest else _TOLERANCE) + _ROUNDING * step
    for i in range(n):
        if not abs(cell.change[i]) + abs(cell.change[n + i]) < np.inf:
            return np.inf
        worst = max(worst, abs(cell.error[i]) / allowed)
        exposure = cell.exposure[i] + abs(cell.change[n + i])
        if not until_rest:
            worst = max(worst, abs(cell.error[n + i]) / (_TOLERANCE * exposure + 1e-300))
    return worst


@helper
def _share_before_zero(cell: _Cell) -> float:
    """The share of the step that passes before removal takes a population below 0."""
    share = 1.0
    for i in range(len(cell.level)):
        if cell.shift[i] > 0:
            room = cell.level[i] - np.log(cell.shift[i])
            if room + cell.change[i] < -_TOLERANCE:
                share = min(share, -room / cell.change[i])
    return share


@helper
def _keep_ties(cell: _Cell) -> None:
    """Keep evenly matched populations level, so that rounding does not pick a winner."""
    n = len(cell.level)
    for i in range(n):
        total, tied = 0.0, 0
        for j in range(n):
            level = cell.level[i] == cell.level[j]
            matched = abs(cell.speed[i] - cell.speed[j]) < _ROUNDING * (1 + abs(cell.speed[i]))
            if level and matched and abs(cell.change[i] - cell.change[j]) < _TIE:
                total, tied = total + cell.change[j], tied + 1
        cell.trial[i] = total / tied
    for i in range(n):
        cell.change[i] = cell.trial[i]


@helper
def _accept(cell: _Cell, time: float, lifetime: np.ndarray, index: int) -> None:
    n = len(cell.level)
    for i in range(n):
        cell.level[i] += cell.change[i]
        cell.exposure[i] += cell.change[n + i]
        if cell.shift[i] > 0 and cell.level[i] - np.log(cell.shift[i]) < _TOLERANCE:
            cell.level[i], cell.shift[i] = -np.inf, 0.0
            lifetime[index, i] = time
