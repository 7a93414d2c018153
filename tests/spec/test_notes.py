"""Input that is valid but probably not what was meant gets a note, or is refused."""

import pytest
from support import ROOT, species, write

import wildcast
from wildcast.pipeline.checks import check_study
from wildcast.spec.load import load_study

LIFE_TABLE = {"model": "life_table", "table": "t.csv", "census": "before_breeding", "initial": 100}


@pytest.fixture
def simulate(tmp_path):
    write(tmp_path / "t.csv", "age,survival,fecundity\n0,0.5,0\n1+,0.8,0.6\n")

    def run(file=None, **scenario):
        return wildcast.simulate(species(tmp_path, LIFE_TABLE | (file or {})), years=3, **scenario)

    return run


@pytest.mark.parametrize(
    ("file", "scenario", "note"),
    [
        ({}, {"harvest": {"quota": 5, "stages": "age_0"}}, "there is never any age_0"),
        ({"sites": ["a", "b"]}, {"harvest": {"quota": 5}}, "at each of the 2 sites"),
        ({}, {"releases": [{"stage": "age_1", "number": 2}]}, "give the rule 'when: at_year'"),
        ({"parameters": {"x": {"range": [0, 1]}}}, {}, "Nothing uses 'x'"),
        (
            {"initial": "n"},
            {"parameters": {"n": 5}, "grid": {"n": [6]}},
            "The grid of 'n' replaces",
        ),
    ],
)
def test_a_likely_slip_gets_a_note(simulate, file, scenario, note):
    assert note in simulate(file, **scenario).attrs["notes"]


def test_a_plain_plan_gets_none(simulate):
    assert simulate(harvest={"quota": 5, "stages": "age_1"}).attrs["notes"] == ""


@pytest.mark.parametrize(
    ("scenario", "message"),
    [
        ({"harvest": {"quota": "20%"}}, "For a share, write 'rate'"),
        ({"harvest": {"leave": "50％"}}, "would be read as a plain number"),
        ({"harvest": {"rate": "r"}, "grid": {"r": [0.2]}, "about": {"r": {"unit": "%"}}}, "0.2%"),
    ],
)
def test_a_percentage_that_would_be_misread_is_refused(simulate, scenario, message):
    with pytest.raises(wildcast.InputError, match=message):
        simulate(**scenario)


def test_a_life_tables_columns_can_be_scaled(simulate):
    """Adults alone are counted, so lambda is 0.8 s + 0.6 f times 0.5 s."""
    factors = {"survival_factor": "s", "fecundity_factor": "f"}
    result = simulate(factors, parameters={"s": 0.9}, grid={"f": [1, 2]})
    assert result["lambda"].values == pytest.approx([0.72 + 0.27, 0.72 + 0.54])


@pytest.mark.parametrize(("year", "noted"), [(5, False), (6, True)])
def test_a_goal_after_the_scenarios_end_is_noted(tmp_path, simulate, year, noted):
    simulate()
    goal = {"outcome": "abundance", "at_most": 1, "year": year}
    asked = {"harvest": {"quota": "q"}, "targets": {"t": {"smallest": "q", "goal": goal}}}
    config = {"scenarios": {"cull": asked}, "species": {"x": {"file": "species.yaml", "years": 5}}}
    study, _ = load_study(write(tmp_path / "config.yaml", config))
    assert ("resolve.goal_after_end" in [note.key for note in study.scenarios[0].notes]) == noted


def test_the_scenario_that_changes_nothing_is_the_baseline(tmp_path, simulate):
    simulate()
    scenarios = {"contraception": {"fertility_control": {"coverage": 0.5}}, "no_control": {}}
    config = {"scenarios": scenarios, "species": {"x": {"file": "species.yaml"}}}
    study, _ = load_study(write(tmp_path / "config.yaml", config))
    assert study.species[0].baseline == "no_control"


@pytest.mark.parametrize("name", ["config.yaml", "uncertainty.yaml"])
def test_the_shipped_configs_pass_every_check_without_a_note(name):
    study, origin = load_study(ROOT / "config" / name)
    check_study(study, origin)
    assert len(study.species) == 5
    assert [note for scenario in study.scenarios for note in scenario.notes] == []
