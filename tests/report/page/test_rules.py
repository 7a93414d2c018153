"""The table of what each plan does."""

import dataclasses
import re

import pytest
import support
from page_studies import DOUBLING, as_rows, phrases

from wildcast.report.page.phrases import Phrases
from wildcast.report.page.rules import lines_of, rules_table

SITES = [{"name": "north"}, {"name": "south"}]


def lines(words):
    return list(lines_of(words, words))


@pytest.mark.parametrize("language", ["en", "ja"])
def test_every_kind_of_rule_shows_its_numbers(tmp_path, language):
    words = phrases(
        tmp_path,
        (support.ROOT / "config/species/macaque.yaml").read_text(encoding="utf-8"),
        language,
        sites=SITES,
        dispersal=[{"from": "north", "to": "south", "rate": 0.11}],
        harvest=[
            {"rate": 0.21, "sites": ["south"], "years": {"from": 2, "step": 2}},
            {"effort": 31, "catchability": 0.002, "cost_per_effort": 32, "filled": 0.33},
            {"quota": {"distribution": "uniform", "low": 71, "high": 72}},
            {"leave": 41, "when": {"at_least": 42, "below": 43}, "count_error": 0.44},
        ],
        density=[
            {"form": "ceiling", "capacity": 51},
            {"form": "ricker", "affects": "breeding", "half_at": 52, "count": ["young"]},
        ],
        catastrophes=[{"name": "snow", "probability": 0.06, "survival": 0.62}],
        fertility_control=[{"coverage": 0.29}],
        releases=[{"stage": "infant", "number": 81}],
        costs=[{"amount": 91}],
    )
    said = " ".join(cell for line in lines(words) for cell in line)
    numbers = "11% 21% 31 0.002 32 33% 41 42 43 44% 51 52 6% 0.62 71 72 29% 81 91"
    assert set(numbers.split()) <= set(re.findall(r"\d+(?:\.\d+)?%?", said))
    assert "_" not in said and "count(" not in said
    if language == "en":
        assert lines(words)[0] == (
            "Share removed",
            "21%",
            "all: south",
            "from year 2, every 2 years",
        )


@pytest.mark.parametrize("form", ["beverton_holt", "ricker", "allee"])
def test_density_dependence_is_named(tmp_path, form):
    density = [{"form": form, "affects": "breeding", "half_at": "size + 5"}]
    (line,) = lines(phrases(tmp_path, density=density))
    assert "is halved" in line.amount and " 105 " in line.amount
    assert form[:5] in line.amount.lower()


def test_a_quota_is_said_to_apply_in_each_unit_and_a_rate_is_not(tmp_path):
    quota, rate = lines(phrases(tmp_path, sites=SITES, harvest=[{"quota": 5}, {"rate": 0.1}]))
    assert (quota.amount, quota.who, rate.amount, rate.who) == ("5", "each unit", "10%", "")


@pytest.mark.parametrize(
    ("carried", "said"),
    [
        ({"carry_on": "last_catch", "times": 1.5}, "as in FY2025, times 1.5"),
        ({"carry_on": "last_rate"}, "as in FY2025"),
        ({"carry_on": {"mean_catch": 2}}, "the mean of FY2024 to 2025"),
    ],
)
def test_a_record_and_what_carries_it_on(tmp_path, carried, said):
    support.write(tmp_path / "catch.csv", "year,catch\n2024,20\n2025,35\n")
    species = DOUBLING | {"start_year": "2023年度"}
    record, later = lines(phrases(tmp_path, species, harvest=[{"record": "catch.csv"}, carried]))
    assert (record.what, record.amount) == ("Recorded catch", "55 in all")
    assert (later.amount, later.when) == (said, "from FY2026")


def test_what_all_plans_share_is_said_once(tmp_path):
    ceiling = [{"form": "ceiling", "capacity": 500}]
    base, culled = (phrases(tmp_path, density=ceiling, harvest=h) for h in ([], [{"rate": 0.1}]))
    table = rules_table([base, Phrases("en", dataclasses.replace(culled.scenario, name="cull"))])
    assert [(row["Plan"], row["What"]) for row in as_rows(table)] == [
        ("All plans", "Ceiling"),
        ("plan", "No catch"),
        ("cull", "Share removed"),
    ]
