"""A plan's table, against answers in closed form."""

import math
import subprocess
import sys

import plan_studies
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from wildcast.report import amounts
from wildcast.report.plan_table import plan_table, plan_tables
from wildcast.report.words import Words


@pytest.fixture(scope="module")
def computed(tmp_path_factory):
    return plan_studies.computed(tmp_path_factory)


@pytest.fixture(scope="module")
def table(computed):
    def read(name, language="en", **more):
        asked = plan_studies.find(computed.study(), name)
        return plan_table(*asked, computed.results, language, **more)

    return read


def texts(table, key):
    return [entry.text for entry in table.column(key)]


def test_each_unit_has_its_row_and_the_total_adds_up(table):
    plan = table("units/halve/half")
    # After 2024 there are 1,100, 500 and 360. Then N g² - q (g + 1) must be the goal.
    needed = [math.ceil((1100 * 1.44 - 500) / 2.2), 0, math.ceil((360 * 1.69 - 150.5) / 2.3)]
    assert [entry.number for entry in plan.column("answer")] == [*needed, sum(needed)]
    assert texts(plan, "place") == ["北部", "south", "east", "Total"]
    assert texts(plan, "now") == ["1,000", "500", "300", "1,800"]
    assert texts(plan, "goal")[:3] == ["at most 500", "at most 1,000", "at most 150"]
    assert texts(plan, "recent") == ["100", "50", "30", "180"]
    assert texts(plan, "final")[:3] == ["500", "605", "150"]
    assert [row.total for row in plan.rows] == [False, False, False, True]
    assert plan.answer == "Remove at least 693 animals a year across the 3 units from FY R7 to R8."
    assert plan.goal.startswith("That is 3.9 times the 180 caught in FY R6.")


def test_the_table_speaks_japanese(table):
    plan = table("units/halve/half", "ja")
    assert plan.answer == "令和7～8年度に、3ユニットの合計で、毎年693頭以上捕獲する必要があります。"
    assert [column.heading for column in plan.columns] == [
        *(
            "管理ユニット",
            "令和5年度の生息数（頭）",
            "目標",
            "必要な年間捕獲数（頭、令和7～8年度）",
        ),
        *("令和6年度の捕獲実績（頭）", "令和8年度の生息数（頭）"),
    ]


def test_a_quota_that_applies_at_each_site_is_not_given_as_the_total(table):
    plan = table("units/alike/all")
    each = math.ceil((1100 * 1.44 + 500 * 1.21 + 360 * 1.69 - 2000) / (2.2 + 2.1 + 2.3))
    assert [entry.number for entry in plan.column("answer")] == [each, each, each, 3 * each]
    assert f"{each} animals a year in each of 3 units" in plan.answer


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("rate/hold", "Remove at least 13% of adults a year."),  # 1 - 1/1.145 = 0.1266
        (
            "rate/band",
            "Remove 13% to 56% of adults a year in year 1.",
        ),  # and 1 - 0.5/1.145 = 0.5633
        ("quota/edge", "Remove at least 1,000 animals a year."),
        ("quota/start", "Start with at most 125 adults."),
        ("quota/yield", "Remove 1,000 animals a year in year 1."),
    ],
)
def test_the_short_answer_of_each_kind(table, name, answer):
    assert table(f"lone/{name}").answer == answer


def test_a_knife_edge_says_what_a_tenth_less_and_more_do(table):
    # 1,000 double four times, less 15 quotas of 900. With 1,100 none are left.
    (warning,) = table("lone/quota/edge").warnings
    assert (
        warning.text == "10% less catch leaves 2,500 animals in year 4, and 10% more leaves none."
    )
    assert table("lone/rate/hold").warnings == ()


def test_a_case_without_an_answer_is_warned_of_even_where_it_is_not_shown(table):
    whole, cut = (table("lone/quota/cases", most_rows=rows) for rows in (3, 1))
    assert texts(whole, "answer") == ["100", "1,900", "not met"]
    assert texts(cut, "answer") == ["1,900"] and "1 of 3 cases" in cut.notes[0]
    assert cut.warnings[0].heading == "The goal cannot be met in 1 of the 3 cases."
    assert cut.warnings[0].text.startswith("size = 2000: ")
    assert cut.answer == (
        "Remove at least 100 to 1,900 animals a year in year 1, in 2 of the 3 cases."
    )


def test_uncertainty_gives_a_range_a_chance_and_a_risk(table):
    # 1,000 to 3,000 animals, less 1,500: a quarter of the cases have none left.
    plan = table("lone/unsure/half")
    assert plan.column("answer")[0].number == pytest.approx(1500, rel=0.01)
    low, high = texts(plan, "final_range")[0].replace(",", "").split(" to ")
    # 256 cases lie 8 animals apart, and the range is rounded to tens.
    assert (int(low), int(high)) == pytest.approx((0, 2900 - 1500), abs=8 + 8 + 5)
    assert texts(plan, "chance") == ["50%"] and texts(plan, "risk") == ["25%"]
    assert plan.warnings[0][:2] == ("Risk of extinction.", "25% by year 1.")


def test_competitors_each_have_a_row_and_no_total(table):
    plan = table("rivals/hunted/both")
    # 1.2 - 1/0.9 = 0.08889 and 1.2 - 0.7/1.2 = 0.61667, rounded inwards.
    assert texts(plan, "answer") == ["0.0889 to 0.616", ""]
    assert texts(plan, "place") == ["Serow", "Deer"] and not any(row.total for row in plan.rows)


@pytest.mark.parametrize("language", ["en", "ja"])
def test_no_table_shows_a_raw_number(computed, language):
    for plan in plan_tables(computed.study(language), computed.results):
        cells = [entry.text for row in plan.rows for entry in row.entries]
        for text in (
            plan.answer,
            plan.goal,
            *(w.heading + w.text for w in plan.warnings),
            *plan.notes,
            *cells,
        ):
            assert not any(sign in text for sign in ("nan", "inf", "{", "e-0", "0000")), text


def test_the_table_needs_no_plotting_library():
    check = "import sys, wildcast.report.plan_table; sys.exit('matplotlib' in sys.modules)"
    subprocess.run([sys.executable, "-c", check], check=True)


@settings(derandomize=True, deadline=None)
@given(st.floats(1e-6, 1e9), st.floats(0, 10), st.booleans(), st.booleans(), st.booleans())
def test_a_rounded_answer_still_meets_its_goal(value, room, upward, whole, share):
    low, high = (value, value + room) if upward else (value - room, value)
    rounded = amounts.inside(value, low, high, whole=whole, share=share)
    assert low <= rounded <= high
    assert abs(rounded - value) <= (1 if whole else 0.04 * value)


@pytest.mark.parametrize(
    ("value", "sampled", "text"),
    [
        (0.0502, False, "under 1"),
        (0, True, "0"),
        (14187.4, False, "14,187"),
        (14187.4, True, "14,200"),
    ],
)
def test_animals_are_whole(value, sampled, text):
    words = Words("en", {})
    assert amounts.estimate(words, value, whole=True, sampled=sampled).text == text


def test_a_chance_is_never_certain():
    shown = [amounts.chance(Words("en", {}), x).text for x in (0, 0.4648, 0.9999, 1)]
    assert shown == ["under 1%", "46%", "over 99%", "over 99%"]
