"""The first page of a species without a target, against outcomes worked out by hand."""

import page_studies
import pytest
import support
from page_studies import DOUBLING, as_rows

from wildcast.cli import answers
from wildcast.report.page.chapter import Chapter

# Each of three animals lives with a chance of one half, so all die with a chance of 1 in 8.
COIN = DOUBLING | {
    "animals": "whole",
    "parameters": {"size": 3},
    "events": [{"survive": {"animal": 0.5}}, "harvest", "census"],
}
UNITS = {"model": "unstructured", "initial": "size", "growth": 2, "sites": {"file": "units.csv"}}
SCENARIOS = {
    "none": {},
    "rate": {"harvest": [{"rate": "rate"}], "grid": {"rate": [0.5, 1]}},
    "steady": {"harvest": [{"rate": 0.5}]},
    "fixed": {"harvest": [{"quota": 10}]},
    "sweep": {
        "harvest": [{"rate": "rate"}],
        "grid": {"rate": {"from": 0, "to": 0.98, "step": 0.02}, "size": {"from": 1, "to": 50}},
    },
}
TOSSED = {"file": "coin.yaml", "years": 1, "replicates": 4000, "scenarios": ["none"]}
SPECIES = {
    "pest": {"file": "doubling.yaml", "years": 3, "aim": "control", "scenarios": ["none", "rate"]},
    "game": {"file": "doubling.yaml", "years": 3, "aim": "harvest", "scenarios": ["steady"]},
    "swept": {"file": "doubling.yaml", "years": 2, "scenarios": ["sweep"]},
    "rare": TOSSED | {"aim": "conserve"},
    "aimless": TOSSED,
    "units": {"file": "units.yaml", "years": 2, "scenarios": ["fixed"]},
}


@pytest.fixture(scope="module")
def chapter(tmp_path_factory):
    folder = tmp_path_factory.mktemp("outcomes")
    sizes = "".join(f"u{size},{size}\n" for size in range(5, 155, 5))
    support.write(folder / "config/units.csv", "site,size\n" + sizes)
    config = {"scenarios": SCENARIOS, "species": SPECIES}
    computed = page_studies.compute(folder, config, doubling=DOUBLING, coin=COIN, units=UNITS)

    def of(name, language="en"):
        study = computed.study(language)
        return Chapter(study, next(s for s in study.species if s.name == name), computed.results)

    return of


def test_control_leads_with_numbers_and_takes_eradication_for_no_warning(chapter):
    (synopsis,) = chapter("pest").synopses
    assert synopsis.answer == "The population in year 3 is 0 to 800, depending on the plan."
    assert synopsis.goal == "It is lowest under “rate (rate = 100%)”, and highest under “none”."
    assert synopsis.warnings == []
    rows = as_rows(synopsis.table)
    assert [(row["rate"], row["Mean yearly catch"], row["Number in year 3"]) for row in rows] == [
        ("", "0", "800"),
        ("50%", "100", "100"),
        ("100%", "200", "0"),
    ]
    assert [row["Beaten by"] for row in rows] == ["", "this plan at 100%", ""]


def test_harvest_leads_with_the_catch_and_says_nothing_of_a_risk_that_is_nil(chapter):
    game = chapter("game")
    (synopsis,) = game.synopses
    assert (synopsis.answer, synopsis.goal) == (
        "The catch is 100 a year.",
        "The population is still 100 in year 3.",
    )
    years = next(each for each in game.folded if each.heading.startswith("steady")).items[-1]
    assert years.headers[1:] == ["Number", "Yearly catch", "Catch so far"]
    assert not [each for each in synopsis.table.headers if "xtinct" in each]


def test_conservation_leads_with_the_risk_and_other_aims_are_warned_of_it(chapter):
    risks = [f"{percent}%" for percent in (11, 12, 13, 14)]
    (rare,), (aimless,) = chapter("rare", "ja").synopses, chapter("aimless").synopses
    assert rare.answer in [f"1年目までの絶滅確率は{risk}です。" for risk in risks]
    assert aimless.answer.startswith("The population goes from 3 to")
    (warning,) = aimless.warnings
    assert warning.heading == "Risk of extinction."
    assert warning.text in [f"{risk} by year 1." for risk in risks]


def test_a_large_grid_is_cut_down_but_the_answer_covers_all_of_it(chapter):
    (synopsis,) = chapter("swept").synopses
    assert (
        synopsis.answer
        == "The population in year 2 is under 1 to 200, depending on the rate and the size."
    )
    assert "of 2,500 rows are shown. All are in swept/comparison.csv." in synopsis.table.notes[-1]
    for row in as_rows(synopsis.table):
        rate, size = float(row["rate"].rstrip("%")) / 100, float(row["size"])
        left = size * (2 * (1 - rate)) ** 2
        assert row["Number in year 2"] == ("under 1" if left < 1 else f"{left:.0f}")


def test_of_many_units_the_largest_and_the_total_come_first_and_a_lost_one_is_named(chapter):
    (synopsis,) = chapter("units").synopses
    rows, every = as_rows(synopsis.table), as_rows(synopsis.in_full)
    assert [row["Unit"] for row in rows] == [*(f"u{size}" for size in range(95, 155, 5)), "Total"]
    # Each unit ends with 2 * (2 * size - 10) - 10, and the smallest with none.
    final = [max(0, 4 * size - 30) for size in range(5, 155, 5)]
    assert [row["Number in year 2"] for row in every] == [f"{n:,}" for n in (*final, sum(final))]
    assert [each.heading for each in synopsis.warnings] == ["Risk of extinction in u5."]


def test_a_plan_is_compared_by_the_units_that_it_loses(chapter):
    (row,) = as_rows(chapter("units").outcomes.plans())
    assert row["Units with a risk of extinction of 5% or more"] == "1"


def test_the_terminal_gives_the_pages_answer_and_numbers(chapter, capsys):
    pest = chapter("pest")
    answers._show_outlook(pest.species, pest.folder, pest.words)
    lines = capsys.readouterr().out.splitlines()
    assert "The population in year 3 is 0 to 800, depending on the plan." in lines
    assert ["none", "100", "0", "0", "800"] in [line.split() for line in lines]
