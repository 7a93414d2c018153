"""Answers that are right by arithmetic, and that a manager could still misread."""

import page_studies
import pytest
from support import write

from wildcast.report.plan_table import plan_tables

HERD = {
    "model": "stages",
    "stages": [{"name": "doe", "sex": "female"}, {"name": "buck", "sex": "male"}],
    "initial": [500, 500],
    "sites": {"file": "units.csv", "columns": {"area": "Area"}},
    "events": ["harvest", "census"],
}


def asking(rule, goal, **more):
    target = {"smallest": "quota", "each_site": True, "goal": goal | {"year": 1}}
    return {"harvest": {"quota": "quota"} | rule, "targets": {"t": target}, **more}


AT_MOST = {"outcome": "abundance", "at_most": 200}
SCENARIOS = {
    "bucks": asking({"split": {"doe": 0.2, "buck": 0.8}}, AT_MOST),
    "density": asking({}, {"outcome": "density", "at_most": 10}),
    "lower": asking({}, AT_MOST, harvest=[{"record": "record.csv"}, {"quota": "quota"}]),
    "idle": asking({"sites": "a"}, AT_MOST),
    "linked": asking({}, AT_MOST, dispersal={"from": "a", "to": "b", "rate": 0.3}),
}


@pytest.fixture(scope="module")
def tables(tmp_path_factory):
    config = {"scenarios": SCENARIOS, "species": {"herd": {"file": "herd.yaml", "years": 1}}}
    folder = tmp_path_factory.mktemp("warnings")
    write(folder / "config/units.csv", "site,Area (km2)\na,9\nb,70\n")
    write(folder / "config/record.csv", "site,year,catch\na,0,600\nb,0,1100\n")
    computed = page_studies.compute(folder, config, herd=HERD)
    return {table.scenario: table for table in plan_tables(computed.study(), computed.results)}


def texts(table, key):
    return [entry.text for entry in table.column(key)]


def test_a_quota_that_outruns_one_sex_is_warned_of(tables):
    """300 does must go, so 1,500 are asked for, and 300 does and all 500 bucks are taken."""
    warnings = " ".join(each.text for each in tables["bucks"].warnings)
    assert "Typically 53% of it can be taken" in warnings
    assert "No males are left" in warnings
    assert not [each for each in tables["density"].warnings if "Too few" in each.heading]


def test_a_density_has_the_unit_of_its_column_and_is_also_given_in_animals(tables):
    assert texts(tables["density"], "goal") == [
        *(
            "at most 10 per km² (90 animals)",
            "at most 10 per km² (700 animals)",
            "790 animals",
        )
    ]


def test_a_lower_total_names_the_unit_that_needs_more(tables):
    """Each unit needs 800, against the 600 and the 1,100 that they took."""
    assert tables["lower"].goal.startswith(
        "That is 6% fewer than the 1,700 caught in year 0. But it must rise in a."
    )


def test_a_unit_where_no_rule_acts_is_told_so(tables):
    (warning,) = tables["idle"].warnings
    assert warning[:2] == ("The goal is not met in b.", "No rule uses the quota there.")


def test_answers_of_linked_sites_are_whole_animals(tables):
    """a keeps 0.7 of what is left, so 285.7 may be. Then 85.7 arrive at b, which leaves 114.3."""
    assert texts(tables["linked"], "answer") == ["715", "886", "1,601"]
