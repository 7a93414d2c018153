"""Targets whose answers are known."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import optimize, stats
from small_models import births, find_target, load, pool

import wildcast
from wildcast import grid
from wildcast.analysis import datasets, tables, targets

GROWING = pool(births(0.25))
BY_RATE, BY_QUOTA = ({"harvest": {method: "x"}} for method in ("rate", "quota"))


def answers(content, goal, *, seek="smallest", between=(0, 1), target=None, **keys):
    asked = {seek: "x", "between": between, "goal": goal} | (target or {})
    return tables.target_table(find_target(content, asked, **{"years": 10} | keys))


def answer(*arguments, **keys):
    return answers(*arguments, **keys).iloc[0]


def quota_leaving(left, years):
    """N = 1.25 ** t (100 - 4 quota) + 4 quota"""
    return (100 * 1.25**years - left) / (4 * (1.25**years - 1))


@pytest.mark.parametrize(
    ("goal", "seek", "expected"),
    [
        ({"outcome": "lambda", "at_most": 1}, "smallest", 0.2),
        ({"outcome": "lambda", "at_least": 1.1}, "largest", 0.12),
        ({"outcome": "growth_rate", "at_most": 0.5, "from": 2, "year": 6}, "smallest", 0.6),
        ({"outcome": "abundance", "at_most": 50, "by": 3}, "smallest", 1 - 0.5 ** (1 / 3) / 1.25),
        (
            {"outcome": "abundance", "at_most": 50, "year": 30},
            "smallest",
            1 - 0.5 ** (1 / 30) / 1.25,
        ),
        (
            {"outcome": "abundance", "at_most": 50, "from": 2, "through": 9},
            "smallest",
            1 - 0.5**0.5 / 1.25,
        ),
        ({"outcome": "abundance", "at_least": 50, "through": 4}, "largest", 1 - 0.5**0.25 / 1.25),
        ({"outcome": "abundance", "at_least": 200, "by": 5}, "largest", 1 - 2**0.2 / 1.25),
        ({"outcome": "eradication", "by": 4}, "smallest", 1 - 0.01**0.25 / 1.25),
        ({"outcome": "persistence", "by": 4}, "largest", 1 - 0.01**0.25 / 1.25),
        ({"outcome": "catch", "at_least": 50, "year": 1}, "smallest", 0.4),
    ],
)
def test_a_rate_has_its_closed_form(goal, seek, expected):
    found = answer(GROWING, goal, seek=seek, **BY_RATE)
    assert (found["status"], found["confirmed"]) == ("found", "yes")
    assert_allclose(found[["value", "lower", "upper"]].astype(float), expected, atol=1e-9)


@pytest.mark.parametrize("whole", [False, True])
def test_the_quota_that_eradicates_by_each_deadline(whole):
    deadlines = np.array([2, 5, 15])
    found = answers(
        GROWING,
        {"outcome": "eradication", "by": "deadline"},
        between=(0, 1000),
        target={"whole": whole, "grid": {"deadline": deadlines}},
        **BY_QUOTA,
    )
    exact = quota_leaving(1, deadlines)
    assert_allclose(
        found["value"], np.floor(exact) + 1 if whole else exact, atol=0 if whole else 1e-6
    )
    if not whole:
        assert_allclose(found["total_catch"], exact * deadlines, atol=1e-5)


def test_what_each_year_of_delay_adds_to_the_catch():
    found = answers(
        GROWING,
        {"outcome": "abundance", "at_most": 0, "year": "1 + delay"},
        between=(0, 1000),
        target={"grid": {"delay": [0, 1, 2]}},
        harvest={"quota": "x", "years": {"from": "1 + delay"}},
    )
    assert_allclose(found["added_catch"], [np.nan, 31.25, 39.0625])


@pytest.mark.parametrize(
    ("seek", "between", "status", "ranges"),
    [
        ("smallest", (0, 0.1), "not_met", ""),
        ("smallest", (0.3, 1), "at_bound", "[0.3, 1]"),
        ("largest", (0, 1), "at_bound", "[0.2, 1]"),
        ("range", (0, 1), "at_bound", "[0.2, 1]"),
    ],
)
def test_a_bound_is_never_the_answer(seek, between, status, ranges):
    found = answer(
        GROWING, {"outcome": "lambda", "at_most": 1}, seek=seek, between=between, **BY_RATE
    )
    assert (found["status"], found["ranges"]) == (status, ranges)
    assert np.isnan(found["value"])


def test_combined_goals_and_a_budget():
    goals = [{"outcome": "lambda", "at_most": 1}, {"outcome": "cost", "at_most": 500, "by": 1}]
    rule = {"rate": "x", "cost_per_animal": 10}
    found = answer(GROWING, goals, seek="range", harvest=rule, discount_rate=0.25)
    assert (found["status"], found["ranges"]) == ("found", "[0.2, 0.5]")
    least = answer(GROWING, goals, harvest=rule, discount_rate=0.25)
    assert (least["status"], least["value"]) == ("not_monotone", 0.2)


def test_lambda_is_the_scenarios_own_however_far_another_goal_looks():
    goals = [{"outcome": "lambda", "at_most": 1}, {"outcome": "abundance", "at_least": 0, "by": 30}]
    found = answer(GROWING, goals, harvest={"rate": "x", "years": {"to": 10}})
    assert found["value"] == pytest.approx(0.2)


def test_a_goal_on_some_stages_and_sites():
    content = pool(stages=["young", "old"], initial=[10, 100], sites=[{"name": "a"}, {"name": "b"}])
    goal = {"outcome": "abundance", "at_most": 70, "year": 1, "stages": "old", "sites": "b"}
    assert answer(content, goal, **BY_RATE)["value"] == pytest.approx(0.3)


def test_flight_gives_two_ranges_of_coexistence():
    """The rival invades where the hunted one, at 1.2 - H / (1 + H ** 2), is under 1 / 0.9."""
    content = {
        "model": "competition",
        "populations": [
            {"name": "a", "growth": 1, "crowding": 1.2, "competition": {"b": 0.9}, "initial": 0.1},
            {"name": "b", "growth": 1.2, "crowding": 1, "competition": {"a": 0.9}, "initial": 1},
        ],
        "harvest": {"rate": "x", "populations": "b"},
        "flight": [{"population": "b", "term": "removal", "pressure": "x", "exponent": 2}],
    }
    found = find_target(
        content, {"range": "x", "between": [0, 15], "goal": {"outcome": "coexistence"}}
    )
    (least, most), (under, over) = (np.sort(np.roots([h, -1, h])) for h in (1.2 - 1 / 0.9, 0.45))
    assert tables.target_table(found)["status"][0] == "not_monotone"
    assert_allclose(
        [found["range_from"], found["range_to"]], [[least, over], [under, most]], rtol=1e-6
    )


def test_one_target_after_another(tmp_path):
    halve = {"outcome": "abundance", "at_most": 50, "year": 1}
    hold = {"outcome": "abundance", "at_most": 50, "from": 1, "through": 10}
    plan = {
        "parameters": {"take": 0, "cull": 0},
        "harvest": [{"rate": "cull", "years": [1]}, {"quota": "take", "years": {"from": 2}}],
        "targets": {
            "first": {"smallest": "cull", "between": [0, 0.7], "goal": halve},
            "second": {"smallest": "take", "between": [0, 99], "goal": hold, "after": "first"},
        },
        "grid": {"litter": [0.25, 3]},
    }
    scenario = load(tmp_path, pool(births("litter")), {"plan": plan}).scenarios[0]
    target = scenario.targets[1]
    found = targets.find(target.simulation, target.search, grid.expand(target.values, target.grid))
    table = tables.target_table(datasets.target_dataset(scenario, target, found))
    assert list(table["status"]) == ["found", "no_earlier_answer"]
    assert_allclose(table["value"], [12.5, np.nan])


def test_intervals_cover_the_true_rate():
    """Ten animals are all caught within 3 years with the chance (1 - (1 - x) ** 3) ** 10."""
    truth = 1 - (1 - 0.9**0.1) ** (1 / 3)
    goal = {"outcome": "eradication", "by": 3, "probability": 0.9}
    content = pool(initial=10, animals="whole", **BY_RATE)
    found = [answer(content, goal, seed=seed, replicates=400) for seed in range(30)]
    assert {each["status"] for each in found} == {"found"}
    assert sum(each["lower"] <= truth <= each["upper"] for each in found) >= 25
    assert np.mean([each["upper"] - each["lower"] for each in found]) < 0.06
    assert np.mean([each["value"] for each in found]) == pytest.approx(truth, abs=0.01)
    assert all(each["achieved_upper"] >= 0.9 for each in found if each["confirmed"] == "yes")


def test_the_smallest_whole_population_that_persists():
    """1 - 0.75 ** n is 0.944 at 10 and 0.958 at 11."""
    found = answer(
        pool({"survive": 0.5}, initial="x", animals="whole"),
        {"outcome": "persistence", "year": 2, "probability": 0.95},
        between=(1, 100),
        target={"whole": True, "replicates": 50_000},
    )
    assert list(found[["value", "lower", "upper", "confirmed"]]) == [11, 11, 11, "yes"]
    assert found["achieved_lower"] <= 1 - 0.75**11 <= found["achieved_upper"]


def test_a_goal_on_a_mean():
    goal = {"outcome": "catch", "at_least": 30, "year": 1}
    found = answer(pool(animals="whole"), goal, replicates=4000, **BY_RATE)
    assert found["lower"] - 0.002 <= 0.3 <= found["upper"] + 0.002 < 0.31


UNSURE = {"parameters": {"litter": {"range": [0.1, 0.5]}}, "uncertainty": {"samples": 500}}


@pytest.mark.parametrize(("goal", "target"), [({}, {"plausible": 0.9}), ({"probability": 0.9}, {})])
def test_the_rate_that_works_in_nine_plausible_cases_of_ten(goal, target):
    goal = {"outcome": "lambda", "at_most": 1} | goal
    found = answer(pool(births("litter")), goal, target=target, **UNSURE, **BY_RATE)
    assert found["value"] == pytest.approx(1 - 1 / 1.46, rel=0.007)
    assert found["lower"] <= 1 - 1 / 1.46 <= found["upper"]


def test_each_plausible_case_is_judged_on_its_own_runs():
    """Survival is above 0.34 in 90% of cases. Pooling all the runs would ask for fewer animals."""
    content = pool({"survive": "s"}, initial="x", parameters={"s": {"range": [0.3, 0.7]}})
    found = answer(
        content | {"animals": "whole"},
        {"outcome": "persistence", "year": 1, "probability": 0.9},
        between=(1, 17),
        target={"whole": True, "plausible": 0.9, "replicates": 200_000},
        uncertainty={"samples": 100},
    )
    assert found["value"] == np.ceil(np.log(0.1) / np.log(1 - 0.34))


@pytest.mark.parametrize(("goal", "target"), [({}, {"plausible": 0.9}), ({"probability": 0.9}, {})])
def test_a_limit_that_rests_on_an_uncertain_parameter_is_each_cases_own(goal, target):
    """However many animals there were, taking half leaves half."""
    goal = {"outcome": "abundance", "at_most": "n / 2", "year": 1} | goal
    content = pool(initial="n", parameters={"n": {"range": [50, 150]}})
    assert answer(content, goal, target=target, **BY_RATE)["value"] == pytest.approx(0.5, rel=0.005)


@pytest.mark.parametrize("spread", [0.1, 0.5])
def test_chance_within_a_case_is_not_taken_for_a_difference_between_cases(spread):
    """The risk x u is at most 5% in nine cases of ten where x (1 + 0.8 spread) = 0.05."""
    content = pool({"survive": "1 - x * u"}, initial=1, animals="whole")
    found = answer(
        content | {"parameters": {"u": {"range": [1 - spread, 1 + spread]}}},
        {"outcome": "persistence", "year": 1, "probability": 0.95},
        seek="largest",
        between=(0, 0.2),
        target={"plausible": 0.9},
    )
    truth = 0.05 / (1 + 0.8 * spread)
    assert 0.65 * truth < found["lower"] <= truth <= found["upper"] < 1.35 * truth


def test_the_quota_that_a_varying_year_allows():
    litter = {"distribution": "lognormal", "mean": 2, "sd": 2}
    exact = stats.lognorm(np.sqrt(np.log(2)), scale=np.sqrt(2))
    truth = optimize.brentq(lambda quota: exact.sf(quota / 100) - 0.8, 1, 500)
    goal = {"outcome": "abundance", "at_least": 100, "year": 1, "probability": 0.8}
    found = answer(
        pool(births(litter)), goal, seek="largest", between=(0, 500), replicates=20_000, **BY_QUOTA
    )
    assert found["lower"] <= found["value"] <= found["upper"]
    assert found["value"] == pytest.approx(truth, rel=0.04)


def test_a_population_that_regrows_is_not_eradicated():
    """One cull leaves 100 (1 - x) 1.25 ** 10 in year 10, though it was under 1 long before."""
    found = answer(
        GROWING, {"outcome": "eradication", "by": 10}, harvest={"rate": "x", "years": [1]}
    )
    assert_allclose(found["value"], 1 - 0.01 / 1.25**10, atol=1e-9)


@pytest.mark.parametrize(
    ("goal", "message"),
    [
        ({"outcome": "lambda", "at_least": 1}, "Lambda leaves out quotas"),
        ({"outcome": "growth_rate", "at_most": 1, "through": 10}, "'through' does not go with"),
    ],
)
def test_a_goal_that_would_mislead_is_refused(goal, message):
    with pytest.raises(wildcast.InputError, match=message):
        answer(GROWING, goal, **BY_QUOTA)


def test_a_sampled_range_has_an_interval_and_a_confirmation_at_each_edge():
    """Year 1 has 100 (1 - x) q, with q uniform from 1 to 2: one goal fails at each end."""
    content = pool({"survive": 1}) | {"initial": "100 * q", "parameters": {"q": {"range": [1, 2]}}}
    goals = [
        {"outcome": "abundance", "year": 1, key: limit, "probability": 0.8}
        for key, limit in (("at_most", 144), ("at_least", 48))
    ]
    found = answer(content, goals, seek="range", **BY_RATE)
    assert (found["status"], found["confirmed"]) == ("found", "yes")
    for end, true in (("range_from", 1 - 1.44 / 1.8), ("range_to", 1 - 0.48 / 1.2)):
        assert true - 0.05 < found[f"{end}_lower"] < true < found[f"{end}_upper"] < true + 0.05
