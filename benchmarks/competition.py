"""1,000 competition steady states, against a loop over `solve_ivp`.

Two competitors, the second hunted: 500 levels of proportional removal and 500 of constant removal.
The baseline is LSODA with the exact Jacobian, whose steps also grow as a cell comes to rest.
"""

import time

import numpy as np
from scipy.integrate import solve_ivp

from wildcast.models.competition.community import Community
from wildcast.models.competition.steady_states import steady_states

CELLS = 1000
# Long enough for the cells nearest a boundary to come within the agreement asked for.
END = 1e6
AGREEMENT = 1e-6


def community() -> Community:
    half = CELLS // 2
    removal_rate, removal = np.zeros((2, CELLS, 2))
    removal_rate[:half, 1] = np.linspace(0, 1, half)
    removal[half:, 1] = np.linspace(0, 0.3, half)
    return Community(
        growth=np.tile([1.0, 1.2], (CELLS, 1)),
        interaction=np.tile([[1.2, 0.9], [0.7, 1.0]], (CELLS, 1, 1)),
        removal_rate=removal_rate,
        removal=removal,
        initial=np.tile([0.1, 1.2], (CELLS, 1)),
    )


def baseline(cells: Community, cell: int) -> np.ndarray:
    growth, interaction = cells.net_growth[cell], cells.interaction[cell]
    removal = cells.removal[cell].copy()

    def change(_: float, density: np.ndarray) -> np.ndarray:
        return density * (growth - interaction @ density) - removal

    def jacobian(_: float, density: np.ndarray) -> np.ndarray:
        return np.diag(growth - interaction @ density) - density[:, None] * interaction

    def hunted_out(_: float, density: np.ndarray) -> float:
        return density[1]

    hunted_out.terminal = True  # type: ignore[attr-defined]
    density = cells.initial[cell]
    while True:
        events = hunted_out if removal.any() else None
        solution = solve_ivp(
            change, (0, END), density, "LSODA", jac=jacobian, events=events, rtol=1e-6, atol=1e-9
        )
        density = solution.y[:, -1]
        if solution.status != 1:
            return density
        density[1] = removal[1] = 0


def measure() -> tuple[float, float]:
    """Seconds for the baseline and for wildcast. Raises if their answers differ."""
    cells = community()
    steady_states(cells.select(np.array([0, CELLS - 1])))
    baseline(cells, 0)
    start = time.perf_counter()
    expected = np.array([baseline(cells, cell) for cell in range(CELLS)])
    middle = time.perf_counter()
    ours = steady_states(cells).density
    end = time.perf_counter()
    np.testing.assert_allclose(ours, expected, rtol=0, atol=AGREEMENT)
    return middle - start, end - middle
