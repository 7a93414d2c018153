"""Competition against closed forms (Kuniya, Yayota and Tobinaga) and against SciPy."""

import dataclasses

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.integrate import solve_ivp
from scipy.optimize import brentq, minimize_scalar

from wildcast.errors import WildcastError
from wildcast.models.competition.community import Community
from wildcast.models.competition.steady_states import equilibria, steady_states
from wildcast.models.competition.trajectories import trajectories


def community(growth, interaction, initial, *, removal_rate=0, removal=0):
    """Cells from terms that broadcast against one another."""
    interaction = np.array(interaction, dtype=float, ndmin=3)
    *terms, _ = np.broadcast_arrays(growth, removal_rate, removal, initial, interaction[:, 0])
    shape = (*terms[0].shape, interaction.shape[1])
    return Community(terms[0], np.broadcast_to(interaction, shape), *terms[1:])


def paper(model, pressure, *, exponent=1, gamma2=1):
    """The paper's models 1 to 6, where 7 stands for model 6 with flight."""
    pressure = np.atleast_1d(pressure).astype(float)
    flight, one = 1 / (1 + pressure**exponent), np.ones_like(pressure)
    hunting = np.outer(pressure * (one if model in (1, 6) else flight), [0, 1])
    on_serow = gamma2 * flight if model in (3, 4, 5, 7) else one
    on_deer = flight if model in (4, 5, 7) else one
    return community(
        np.transpose([one, 1.2 * (flight if model == 5 else one)]),
        np.moveaxis([[1.2 * one, 0.9 * on_serow], [0.7 * one, on_deer]], 2, 0),
        [0.1, 1.2],
        **{"removal" if model >= 6 else "removal_rate": hunting},
    )


def may_leonard(alpha, beta):
    return community(1, [np.roll([1, alpha, beta], i) for i in range(3)], [0.2, 0.3, 0.5])


def random_cells(populations, *, cells=12, strength=1.5):
    random = np.random.default_rng(populations)
    shape = (cells, populations)
    interaction = strength * random.random((*shape, populations))
    interaction[:, range(populations), range(populations)] = random.uniform(0.5, 1.5, shape)
    return Community(
        growth=random.uniform(0.2, 2, shape),
        interaction=interaction,
        removal_rate=random.uniform(0, 0.4, shape),
        removal=random.uniform(0, 0.1, shape) * (random.random(shape) < 0.4),
        initial=random.uniform(0.05, 2, shape),
    )


def by_scipy(cells, cell, times):
    """Density and catch, integrated anew after each extinction."""
    n = cells.growth.shape[1]
    growth, interaction = cells.growth[cell], cells.interaction[cell]
    rate, removal = cells.removal_rate[cell], cells.removal[cell].copy()

    def change(_, state):
        x = state[:n]
        catch = rate * x + removal
        return np.concatenate([x * (growth - interaction @ x) - catch, catch])

    def hunted_out(_, state):
        return np.where(removal > 0, state[:n], 1).min()

    hunted_out.terminal = True
    start, state, result = 0, np.r_[cells.initial[cell], np.zeros(n)], np.zeros((2 * n, len(times)))
    while True:
        options = {"rtol": 1e-12, "atol": 1e-20, "events": hunted_out, "dense_output": True}
        run = solve_ivp(change, (start, times[-1]), state, "DOP853", **options)
        result[:, times >= start] = run.sol(np.minimum(times[times >= start], run.t[-1]))
        if run.status == 0:
            return result[:n], result[n:]
        start, state = run.t[-1], run.y[:, -1]
        gone = np.where(removal > 0, state[:n], np.inf).argmin()
        state[gone] = removal[gone] = 0


def coexist(cells):
    return (steady_states(cells).density > 0).all(axis=1)


def boundary(is_inside, inside, outside):
    assert is_inside(inside)
    assert not is_inside(outside)
    while abs(inside - outside) > 1e-10:
        middle = (inside + outside) / 2
        inside, outside = (middle, outside) if is_inside(middle) else (inside, middle)
    return inside


def two_species_closed_form(cells):
    """The paper's E1, E2 or E*, chosen by its inequality (3)."""
    (rx, ry), ((bx, axy), (ayx, by)) = cells.net_growth.T, np.moveaxis(cells.interaction, 0, 2)
    x, y = np.array([by * rx - ry * axy, bx * ry - rx * ayx]) / (bx * by - axy * ayx)
    return np.select([x <= 0, y <= 0], [[0 * x, ry / by], [rx / bx, 0 * y]], [x, y]).T


@pytest.mark.parametrize("populations", [1, 2, 3, 8])
def test_trajectories_agree_with_scipy(populations):
    cells = random_cells(populations, cells=6)
    density, catch = trajectories(cells, 30)
    for cell in range(6):
        expected = by_scipy(cells, cell, np.arange(31))
        assert_allclose([density[cell], catch[cell]], expected, rtol=1e-8, atol=1e-18)


@pytest.mark.parametrize("growth", [1e-3, 0.5, 300])
def test_logistic_growth_from_very_few(growth):
    density, catch = trajectories(community(growth, [[growth / 1e5]], 1e-30), 200)
    assert_allclose(density[0, 0], 1e5 / (1 + 1e35 * np.exp(-growth * np.arange(201))), rtol=1e-8)
    assert not catch.any()


def test_constant_removal_stops_with_the_last_animal():
    # dx/dt = -x^2 - 1 from 1 reaches 0 at pi / 4. The second population was never there.
    density, catch = trajectories(community(0, np.eye(2), [1, 0], removal=1), 2)
    assert_array_equal(density[0], [[1, 0, 0], [0, 0, 0]])
    assert_allclose(catch[0], [[0, np.pi / 4, np.pi / 4], [0, 0, 0]], rtol=1e-9)


def test_units_of_density_do_not_matter():
    cells, unit = random_cells(2), np.array([1e-3, 1e5])
    other = dataclasses.replace(
        cells,
        interaction=cells.interaction / unit,
        removal=cells.removal * unit,
        initial=cells.initial * unit,
    )
    assert_allclose(trajectories(other, 20), trajectories(cells, 20) * unit[:, None], rtol=1e-8)
    assert_allclose(steady_states(other).density, steady_states(cells).density * unit, rtol=1e-10)


@pytest.mark.parametrize("exponent", [1, 2, 3])
@pytest.mark.parametrize("model", [1, 2, 3, 4, 5])
def test_closed_forms_agree_with_integration(model, exponent):
    cells = paper(model, np.linspace(0.003, 3, 100), exponent=exponent)
    state, expected = steady_states(cells), two_species_closed_form(cells)
    assert_allclose(state.density, expected, rtol=1e-10)
    assert state.stable.all()
    quick = state.leading_eigenvalue < -0.03
    assert quick.any()
    assert_allclose(trajectories(cells.select(quick), 900)[0][:, :, -1], expected[quick], atol=1e-8)


@pytest.mark.parametrize("exponent", [2, 3])
def test_best_pressure_for_serow_under_flight(exponent):
    def fewer_serow(pressure):
        return -steady_states(paper(2, pressure, exponent=exponent)).density[0, 0]

    best = (1 / (exponent - 1)) ** (1 / exponent)
    found = minimize_scalar(fewer_serow, bounds=(0.3, 1.5))
    assert found.x == pytest.approx(best, abs=1e-4)


@pytest.mark.parametrize(
    ("model", "gamma2", "lowest", "highest"),
    [
        (1, 1, 0.088889, 0.616667),
        (2, 1, 0.097561, 1.608696),
        (3, 1, 0.042943, 1.608696),
        (4, 0.9, 0, 1.608696),
        (4, 1.1, 0.234414, 1.608696),
        (5, 1, 0.042105, 0.389474),
    ],
)
def test_coexistence_ranges(model, gamma2, lowest, highest):
    def both(pressure):
        return coexist(paper(model, pressure, gamma2=gamma2))[0]

    def both_in_theory(pressure):
        return two_species_closed_form(paper(model, pressure, gamma2=gamma2)).all()

    assert both(0) == (lowest == 0)
    for expected, outside in [(highest, 3), (lowest, 0)][: 2 if lowest else 1]:
        found = boundary(both, 0.3, outside)
        assert found == pytest.approx(expected, abs=5e-7)
        assert found == pytest.approx(boundary(both_in_theory, 0.3, outside), abs=2e-10)


@pytest.mark.parametrize(("model", "lowest", "highest"), [(6, 0.10, 0.20), (7, 0.13, 0.38)])
def test_coexistence_ranges_under_constant_removal(model, lowest, highest):
    def terms(pressure):
        cells = paper(model, pressure)
        return cells.interaction[0, 0, 1], cells.interaction[0, 1, 1], cells.removal[0, 1]

    def invasion(pressure):
        """Serow's growth when rare, with deer at their own equilibrium."""
        on_serow, on_deer, removal = terms(pressure)
        return 1 - on_serow * (1.2 + np.sqrt(1.44 - 4 * on_deer * removal)) / (2 * on_deer)

    def fold(pressure):
        """The discriminant of deer's equation along serow's isocline."""
        on_serow, on_deer, removal = terms(pressure)
        return (1.2 - 0.7 / 1.2) ** 2 - 4 * (on_deer - 0.7 * on_serow / 1.2) * removal

    for rounded, outside, exact in [(lowest, 0, invasion), (highest, 1, fold)]:
        found = boundary(lambda pressure: coexist(paper(model, pressure))[0], 0.17, outside)
        assert found == pytest.approx(rounded, abs=0.01)
        assert found == pytest.approx(brentq(exact, rounded - 0.02, rounded + 0.02), abs=2e-10)


def test_exactly_on_a_boundary_the_loser_is_absent():
    state = steady_states(community(1, [[1, 1], [0.5, 1]], [0.5, 0.5]))
    assert_allclose(state.density, [[0, 1]])
    assert state.settled[0]
    assert not state.stable[0]


def test_founder_control_follows_the_start():
    starts = [[0.1, 0.1 - 1e-9], [0.1, 0.1 + 1e-9], [0.1, 0.1], [0, 0]]
    state = steady_states(community(1, [[1, 2], [2, 1]], starts))
    assert_allclose(state.density, [[1, 0], [0, 1], [1 / 3, 1 / 3], [0, 0]])
    assert_allclose(state.leading_eigenvalue, [-1, -1, 1 / 3, 1])
    assert_array_equal(state.stable, [True, True, False, False])


@pytest.mark.parametrize("rivalry", [1.01, 1.5, 4, 20])
@pytest.mark.parametrize("n", [2, 3, 5])
def test_rounding_picks_no_winner_between_equals(n, rivalry):
    starts = np.geomspace(1e-6, 100, 20)[:, None]
    state = steady_states(community(0.7, np.where(np.eye(n), 1, rivalry), starts))
    assert_allclose(state.density, 0.7 / (1 + (n - 1) * rivalry))


def test_founder_control_switches_at_the_separatrix():
    def from_start(second):
        return community([1, 0.7], [[1, 2.5], [1.3, 0.9]], [0.05, second])

    def first_wins(second):
        return by_scipy(from_start(second), 0, np.array([0, 200]))[0][0, -1] > 0.5

    found = boundary(lambda second: steady_states(from_start(second)).density[0, 0] > 0, 0.001, 1)
    assert first_wins(found * (1 - 5e-9))
    assert not first_wins(found * (1 + 5e-9))


@pytest.mark.parametrize("margin", [1e-3, 1e-6, 1e-10, -1e-10, -1e-6])
def test_invasion_margin_among_three_with_founder_control(margin):
    # The first excludes the second by its head start. The third grows at `margin` when rare.
    interaction = [[1, 2, 0.4], [2, 1, 0.4], [0.5, 0.5, 1]]
    state = steady_states(community([1, 1, 0.5 + margin], interaction, [0.5, 0.1, 0.5]))
    third = max(margin, 0) / 0.8
    assert_allclose(state.density, [[1 - 0.4 * third, 0, third]], rtol=1e-5)
    assert state.stable[0]


def test_identical_competitors_keep_their_ratio():
    state = steady_states(community(1, np.ones((2, 2)), [0.01, 0.03]))
    assert_allclose(state.density, [[0.25, 0.75]], rtol=1e-8)
    assert not state.stable[0]


def test_nearly_identical_competitors_still_exclude():
    state = steady_states(community([1, 1 + 1e-9], np.ones((2, 2)), [0.9, 0.1]))
    assert_allclose(state.density, [[0, 1 + 1e-9]], rtol=1e-12)


def test_constant_removal_has_a_threshold():
    # x (1 - x) = 0.16 at 0.2 and 0.8.
    state = steady_states(community(1, [[1]], [[0.2 - 1e-9], [0.2 + 1e-9]], removal=0.16))
    assert_allclose(state.density, [[0], [0.8]])
    assert_allclose(state.leading_eigenvalue, [-np.inf, -0.6])


def test_the_maximum_sustainable_yield_is_not_stable():
    state = steady_states(community(1, [[1]], 1, removal=[[0.25 - 1e-10], [0.25], [0.25 + 1e-10]]))
    assert_allclose(state.density, [[0.50001], [0.5], [0]], rtol=1e-6)
    assert_array_equal(state.stable, [True, False, True])


@pytest.mark.parametrize("beta", [0.9, 1.19, 1.2 - 1e-4, 1.2 - 1e-9])
def test_may_leonard_settles_below_its_boundary(beta):
    state = steady_states(may_leonard(0.8, beta))
    assert_allclose(state.density, 1 / (1.8 + beta))
    assert_allclose(state.leading_eigenvalue, (beta - 1.2) / 2 / (1.8 + beta), rtol=1e-5)


@pytest.mark.parametrize("beta", [1.2, 1.2 + 1e-9, 1.201, 1.3, 3])
def test_may_leonard_cycles_never_settle(beta):
    state = steady_states(may_leonard(0.8, beta))
    assert np.isnan(state.density).all()
    assert not state.settled[0]
    assert not state.stable[0]


def test_slow_spiral_under_constant_removal_settles():
    # At x each, the spiral's real part is x (alpha + beta - 2) / 2 + removal / x: here -3e-5.
    interaction = may_leonard(0.5, 1.498).interaction
    cells = community(1, interaction, [0.32, 0.33, 0.35], removal=1.01e-4)
    expected = (1 + np.sqrt(1 - 4 * 2.998 * 1.01e-4)) / (2 * 2.998)
    assert_allclose(steady_states(cells).density, expected)


@pytest.mark.parametrize("populations", [2, 3, 5, 8])
@pytest.mark.parametrize(("strength", "constant"), [(1.5, 1), (0.6, 0)])
def test_steady_states_agree_with_long_integration(populations, strength, constant):
    cells = random_cells(populations, cells=4, strength=strength)
    cells = dataclasses.replace(cells, removal=cells.removal * constant)
    state = steady_states(cells)
    assert state.stable.all()
    for cell in range(4):
        expected = by_scipy(cells, cell, np.array([0, 1500]))[0][:, -1]
        assert_allclose(state.density[cell], expected, atol=1e-7)


def test_equilibria_of_the_base_model():
    density, stable = equilibria(paper(1, [0, 0.3]), 1)
    assert_allclose(density, [[0, 0], [0, 0.9], [1 / 1.2, 0], [0.19 / 0.57, 0.38 / 0.57]])
    assert_array_equal(stable, [False, False, False, True])


@pytest.mark.parametrize("coupling", [0, 1e-9, 0.1])
def test_equilibria_with_both_populations_under_constant_removal(coupling):
    cells = community(1, [[1, coupling], [coupling, 1]], 1, removal=0.16)
    density, stable = equilibria(cells, 0)
    # Each is absent, at its threshold or at its upper state; only thresholds are unstable.
    assert len(density) == 9
    assert stable.sum() == 4
    change = density * (1 - density @ cells.interaction[0]) - 0.16 * (density > 0)
    assert_allclose(change, 0, atol=1e-13)


def test_the_state_reached_is_a_listed_stable_equilibrium():
    cells = random_cells(2, cells=40)
    for cell, reached in enumerate(steady_states(cells).density):
        density, stable = equilibria(cells, cell)
        assert np.isclose(density[stable], reached).all(axis=1).sum() == 1


@pytest.mark.parametrize("populations", [1, 2, 8])
def test_a_cell_does_not_depend_on_its_batch(populations):
    def results(cells):
        return *trajectories(cells, 5), *dataclasses.astuple(steady_states(cells))

    cells = random_cells(populations)
    together = results(cells)
    for cell in range(12):
        for alone, batch in zip(results(cells.select([cell])), together, strict=True):
            assert_array_equal(alone[0], batch[cell])


@pytest.mark.parametrize(
    ("terms", "cause"),
    [((np.nan, [[1]], 1), "finite"), ((1, [[1]], -1), "0 or more"), ((1, [[0]], 1), "itself")],
)
def test_impossible_terms_are_refused(terms, cause):
    with pytest.raises(WildcastError, match=cause):
        community(*terms)
