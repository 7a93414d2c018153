"""The sentence that answers a target of several cases, against answers worked out by hand."""

import page_studies
import pytest
from page_studies import DOUBLING

from wildcast.report.plan_table import plan_tables


def left(**limits):
    return {"outcome": "abundance", "year": 1} | limits


def asking(goal, seek="smallest", **more):
    return {seek: "quota", "between": [0, 2000], "goal": goal} | more


# A hundred animals double, and then the quota is taken.
TARGETS = {
    "some": asking(left(at_most=150), grid={"size": [50, 100, 200]}),
    "common": asking(left(at_least=100, at_most=150), "range", grid={"size": [100, 110]}),
    "apart": asking(left(at_least=100, at_most=150), "range", grid={"size": [100, 200]}),
    "a_hopeless": asking(left(at_least=500)),
    "upward": {"range": "quota", "goal": left(at_most=150)},
    "halved": asking(left(at_most={"share": 0.5, "of_year": 0})),
    "level": asking(left(at_most="size", year=6), grid={"size": [10.5]}),
}
RELEASE = {"smallest": "added", "between": [0, 500], "goal": left(at_least=230)}
SCENARIOS = {
    "quota": {"harvest": {"quota": "quota"}, "parameters": {"quota": 0}, "targets": TARGETS},
    "release": {"releases": {"stage": "animal", "number": "added"}, "targets": {"stock": RELEASE}},
    "rare": {
        "animals": "whole",
        "replicates": 4000,
        "harvest": {"quota": "quota"},
        "targets": {"rare": asking({"outcome": "catch", "at_most": 0.25, "year": 1}, "largest")},
    },
    "rough": {
        "harvest": {"quota": "quota"},
        "parameters": {"quota": 0, "size": {"range": [0, 500]}},
        "uncertainty": {"samples": 60},
        "targets": {
            "rough": asking(left(at_most=100, probability=0.5)),
            "swept": asking(left(at_most=100), plausible="share", grid={"share": [0.5, 0.8]}),
        },
    },
}


@pytest.fixture(scope="module")
def tables(tmp_path_factory):
    herd = {"file": "herd.yaml", "years": 6, "scenarios": list(SCENARIOS)}
    config = {"scenarios": SCENARIOS, "species": {"herd": herd}}
    computed = page_studies.compute(tmp_path_factory.mktemp("answers"), config, herd=DOUBLING)
    return {table.target: table for table in plan_tables(computed.study(), computed.results)}


def test_cases_that_need_no_catch_are_counted_apart(tables):
    assert tables["some"].answer == (
        "Remove at least 50 to 250 animals a year in year 1, in 2 of the 3 cases. "
        "In the rest, no catch is needed."
    )


def test_ranges_give_the_values_that_serve_every_case(tables):
    # 50 to 100 from 200 animals, 70 to 120 from 220, and 250 to 300 from 400.
    assert tables["common"].answer == (
        "Remove 70 to 100 animals a year in year 1. This holds in both cases."
    )
    assert tables["apart"].answer == "No one value of the quota meets the goal in every case."


def test_a_range_shows_the_value_that_its_outcome_follows_from(tables):
    for size, value, final in zip(
        *(tables["common"].column(key) for key in ("case", "projected", "final")), strict=True
    ):
        assert final.number == pytest.approx(2 * size.number - value.number, abs=1)


def test_a_range_that_never_closes_has_no_end_and_no_warning(tables):
    assert tables["upward"].column("answer")[0].text == "50 upward"
    assert not [each for each in tables["upward"].warnings if "range" in each.heading]


def test_a_target_without_an_answer_does_not_lead_while_another_has_one(tables):
    assert list(tables)[:2] == ["apart", "a_hopeless"]


def test_a_relative_goal_is_said_as_it_was_asked(tables):
    assert (
        tables["halved"].goal == "Goal: a population of at most 50% of its year 0 level in year 1."
    )


def test_a_swept_share_of_plausible_cases_is_said_by_its_values(tables):
    assert tables["swept"].goal.endswith("in 50% to 80% of plausible cases.")


def test_a_release_is_added_and_not_removed(tables):
    assert tables["stock"].answer == "Add at least 30 animals a year in year 1."


def test_an_outcome_that_rounding_would_change_says_which_catch_it_is_for(tables):
    # 10.5 a year holds 10.5 animals level, and 11 leaves none by year 5.
    level = tables["level"]
    assert [level.column(key)[0].text for key in ("answer", "projected")] == ["11", "10.5"]
    assert level.columns[-1].heading == "Number in year 6, at the unrounded catch"
    assert not tables["halved"].column("projected")


def test_a_fraction_of_an_animal_is_one_in_some_years_and_no_shortfall(tables):
    rare = tables["rare"]
    assert rare.answer.startswith("Remove no animals")
    assert rare.column("projected")[0].text == "1 in 4 years"
    assert not [each for each in rare.warnings if "Too few animals" in each.heading]


def test_simulation_error_that_could_move_the_answer_is_warned_of(tables):
    # The median of 60 cases is known to about an eighth of their range, against an answer of 400.
    assert "Too few runs." in [each.heading for each in tables["rough"].warnings]
