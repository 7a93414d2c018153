"""Where a community ends up, and all the equilibria that it has."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import Polynomial

from wildcast.errors import WildcastError
from wildcast.models.competition.community import Community, rescale
from wildcast.models.competition.integrator import integrate

# In rescaled units, densities and rates under this count as 0.
_ZERO = 1e-12
# By this rescaled time, any rate that counts has run its course.
_FOR_EVER = 1e16


@dataclass(frozen=True)
class SteadyState:
    """The state that each cell reaches from its start."""

    density: np.ndarray  # [cell, population]; 0 if absent, NaN if not settled
    stable: np.ndarray  # [cell], against any small change, a few arrivals included
    leading_eigenvalue: np.ndarray  # [cell], its real part; -inf if removal holds all at 0
    settled: np.ndarray  # [cell], False where the populations keep cycling


def steady_states(community: Community) -> SteadyState:
    """Follow each cell from its start until it comes to rest, however long that takes."""
    scaled, rate, unit = rescale(community)
    flow = integrate(scaled, np.full_like(rate, _FOR_EVER), until_rest=True)
    settled = flow.finished
    density = _refine(scaled, flow.density[:, :, 0], iterations=2)

    moving = np.flatnonzero(~settled)
    if len(moving):
        circling = scaled.select(moving)
        centre = density[moving] = _refine(circling, density[moving], iterations=10)
        attracts = _is_equilibrium(circling, centre) & (_leading(circling, centre) < -_ZERO)
        closing = _closing_in(flow.peaks[moving], centre) | _has_one_attractor(circling)
        settled[moving] = attracts & closing

    leading = np.where(settled, _leading(scaled, density), np.nan)
    return SteadyState(
        density=np.where(settled[:, None], density * unit, np.nan),
        stable=leading < -_ZERO,
        leading_eigenvalue=leading * rate[:, 0],
        settled=settled,
    )


def equilibria(community: Community, cell: int) -> tuple[np.ndarray, np.ndarray]:
    """One cell's non-negative equilibria, as density[k, population] and stable[k].

    A whole line of equilibria, as between identical competitors, is given by its ends.
    """
    scaled, _, unit = rescale(community.select(np.array([cell])))
    if np.count_nonzero(scaled.removal) > 2:
        raise WildcastError("Equilibria are listed for constant removal of at most 2 populations.")
    guesses = np.array(list(_guesses(scaled)))
    copies = scaled.select(np.zeros(len(guesses), dtype=int))
    density = _refine(copies, guesses, iterations=30)
    stable = _leading(copies, density) < -_ZERO
    kept: list[int] = []
    for index in np.flatnonzero(_is_equilibrium(copies, density)):
        if not np.isclose(density[kept], density[index], rtol=1e-6, atol=0).all(axis=1).any():
            kept.append(int(index))
    return density[kept] * unit, stable[kept]


def _per_capita(scaled: Community, density: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Growth per animal, and its derivative by each density. Removal from none is left out."""
    divisor = np.where(density > 0, density, np.inf)
    pressure = (scaled.interaction * density[:, None, :]).sum(axis=2)
    drain = scaled.removal / divisor
    slopes = (drain / divisor)[:, :, None] * np.eye(density.shape[1]) - scaled.interaction
    return scaled.net_growth - pressure - drain, slopes


def _refine(scaled: Community, density: np.ndarray, *, iterations: int) -> np.ndarray:
    """Newton's method on the populations present. One that it takes to 0 is absent."""
    density = np.where(density > _ZERO, density, 0)
    for _ in range(iterations):
        present = density > 0
        growth, slopes = _per_capita(scaled, density)
        # The pseudo-inverse does not move along a line of equilibria.
        inverse = np.linalg.pinv(slopes * (present[:, :, None] & present[:, None, :]), rtol=_ZERO)
        density = density - (inverse * (growth * present)[:, None, :]).sum(axis=2)
        density = np.where(present & (density > _ZERO), density, 0)
    return density


def _is_equilibrium(scaled: Community, density: np.ndarray) -> np.ndarray:
    return ((density == 0) | (np.abs(_per_capita(scaled, density)[0]) < _ZERO)).all(axis=1)


def _leading(scaled: Community, density: np.ndarray) -> np.ndarray:
    """The largest real part among the eigenvalues of the Jacobian at an equilibrium."""
    growth, slopes = _per_capita(scaled, density)
    present = density > 0
    # Each absent population adds one eigenvalue: its growth when rare. Constant removal takes
    # a few arrivals at once, which is a rate of -inf.
    invasion = np.where(present | (scaled.removal > 0), -np.inf, growth).max(axis=1)
    jacobian = density[:, :, None] * slopes * present[:, None, :]
    # Park the absent populations' diagonal below every other eigenvalue.
    parked = -1 - np.abs(jacobian).sum(axis=2).max(axis=1, keepdims=True)
    jacobian += (parked * ~present)[:, :, None] * np.eye(density.shape[1])
    resident = np.linalg.eigvals(jacobian).real.max(axis=1)
    return np.maximum(invasion, np.where(present.any(axis=1), resident, -np.inf))


def _closing_in(peaks: np.ndarray, centre: np.ndarray) -> np.ndarray:
    """Whether the swings about `centre` were still shrinking when the steps ran out."""
    earlier, later = peaks[:, :, 2] - centre, peaks[:, :, 3] - centre
    shrinking = (np.abs(later) < 0.99 * np.abs(earlier)) | (np.abs(later) < _ZERO)
    return shrinking.all(axis=1)


def _has_one_attractor(scaled: Community) -> np.ndarray:
    """Whether Volterra's Lyapunov function proves that every start ends at one equilibrium.

    It does, without constant removal, if D A + A' D is positive definite for a positive diagonal
    D. The ratio of A's left and right Perron vectors is the D that balances A best.
    """
    positive = scaled.interaction + _ZERO
    weights = _perron_vector(positive.mT) / _perron_vector(positive)
    weighted = weights[:, :, None] * scaled.interaction
    definite = np.linalg.eigvalsh(weighted + weighted.mT)[:, 0] > 0
    return definite & ~scaled.removal.any(axis=1)


def _perron_vector(matrices: np.ndarray) -> np.ndarray:
    values, vectors = np.linalg.eig(matrices)
    vector = vectors.real[np.arange(len(matrices)), :, values.real.argmax(axis=1)]
    return np.maximum(np.abs(vector), _ZERO)


def _guesses(scaled: Community) -> Iterator[np.ndarray]:
    """A point at or near each equilibrium of a single cell, among some that are near none."""
    growth, interaction, removal = scaled.net_growth[0], scaled.interaction[0], scaled.removal[0]
    for choice in itertools.product((False, True), repeat=len(growth)):
        hunted = np.flatnonzero(np.array(choice) & (removal > 0))
        free = np.flatnonzero(np.array(choice) & (removal == 0))
        among_free = interaction[np.ix_(free, free)]
        if len(free) and np.linalg.cond(among_free) > 1 / _ZERO:
            continue
        # Those free of constant removal are linear in the rest: alone - response @ x_hunted.
        alone = np.linalg.solve(among_free, growth[free])
        response = np.linalg.solve(among_free, interaction[np.ix_(free, hunted)])
        on_hunted = interaction[np.ix_(hunted, free)]
        for root in _roots(
            growth[hunted] - on_hunted @ alone,
            interaction[np.ix_(hunted, hunted)] - on_hunted @ response,
            removal[hunted],
        ):
            density = np.zeros(len(growth))
            density[hunted], density[free] = root, alone - response @ root
            if (density[list(choice)] > 0).all():
                yield density


def _roots(growth: np.ndarray, interaction: np.ndarray, removal: np.ndarray) -> list[list[float]]:
    """Real parts that include every root of x_i (growth - interaction @ x)_i = removal_i."""
    if len(growth) == 0:
        return [[]]
    first = Polynomial([-removal[0], growth[0], -interaction[0, 0]])
    if len(growth) == 1:
        return [[x] for x in first.roots().real]
    # The first equation gives y = first / coupling, which makes the second a quartic in x.
    coupling = Polynomial([0, interaction[0, 1]])
    room = Polynomial([growth[1], -interaction[1, 0]])
    quartic = room * first * coupling - interaction[1, 1] * first**2 - removal[1] * coupling**2
    return [
        [x, y]
        for x in quartic.roots().real
        for y in Polynomial([-removal[1], room(x), -interaction[1, 1]]).roots().real
    ]
