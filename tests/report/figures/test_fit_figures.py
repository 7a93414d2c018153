"""A fit's figures, from tables that the test writes, so that nothing is sampled."""

import itertools
import math

import pytest
from drawn import finished, marks, readable, said
from support import write

from wildcast.fitting.checks import Check
from wildcast.messages import say
from wildcast.report.figures import drawing
from wildcast.report.figures.canvas import NARROW, WIDE
from wildcast.spec.load import load_study

SITES, YEARS = [f"unit{n}" for n in range(10)], range(2015, 2021)
ROWS = list(itertools.product(SITES, YEARS))
PRIORS = {
    "growth": {"median": 1.2, "lower": 1.1, "upper": 1.3},
    "abundance": {"median": 500, "lower": 50, "upper": 5000},
}


def table(header, rows):
    return "\n".join([header, *(",".join(map(str, row)) for row in rows)]) + "\n"


@pytest.fixture(scope="module")
def figures(tmp_path_factory):
    folder = tmp_path_factory.mktemp("fit")
    records = [(site, year, 20 + year % 7, 3 - year % 3) for site, year in ROWS]
    write(folder / "records.csv", table("site,year,catch,seen", records))
    fit = {"records": "records.csv", "indices": {"seen": {}}, "priors": PRIORS}
    write(folder / "one.yaml", {"model": "unstructured", "fit": fit})
    config = write(
        folder / "config.yaml",
        {"scenarios": {"none": {}}, "species": {"one": {"file": "one.yaml", "years": 2}}},
    )
    (species,) = load_study(config)[0].species
    numbers = [(s, y, 70, 90, y - 1915, 110, 140) for s in ("", *SITES) for y in YEARS]
    write(folder / "fit_abundance.csv", table("site,year,q05,q25,q50,q75,q95", numbers))
    # The later a unit, the worse it fits. No unit was surveyed in 2017.
    seen = [
        ("seen", s, y, *(("", "") if y == 2017 else (2, SITES.index(s) / 3)), 2.5, 1, 4)
        for s, y in ROWS
    ]
    header = "index,site,year,observed,residual,q50,predicted_q05,predicted_q95"
    write(folder / "fit_indices.csv", table(header, seen))
    priors = [("growth", "", "false", 1.1, 1.2, 1.3, 1.21, 1.25, 1.28)]
    priors += [("sd_seen", "", "true", 0.01, 0.3, 1, 0.1, 0.2, 0.3)]
    header = "parameter,site,default,prior_q05,prior_q50,prior_q95,q05,q50,q95"
    write(folder / "fit_priors.csv", table(header, priors))
    refits = [(end, y, 50, end - 1900, 150) for end in (2020, 2019) for y in YEARS if y <= end]
    write(folder / "fit_retrospective.csv", table("last_year,year,q05,q50,q95", refits))

    def draw(language="en", width=WIDE):
        return finished(drawing.fit_figures(species, language, folder, width))

    draw.folder = folder
    return draw


def test_the_estimate_stands_over_the_summed_catch(figures):
    abundance, catch = figures()["fit_abundance"].panels
    assert list(abundance.lines[0].points[:, 1]) == [year - 1915 for year in YEARS]
    assert [bar[:, 1].max() for bar in catch.areas[0].parts] == [200 + y % 7 * 10 for y in YEARS]


def test_the_units_that_fit_worst_are_shown_and_a_gap_is_no_observation(figures):
    figure = figures()["fit_indices"]
    assert [site for site in SITES if site in said(figure)] == SITES[2:]
    assert math.isnan(marks(figure.panels[0], "o")[2, 1])


def test_residuals_priors_and_refits_are_where_the_tables_put_them(figures):
    drawn = figures()
    mean = drawn["fit_residuals"].panels[0].lines[-1].points
    assert mean[:, 1] == pytest.approx([1.5] * 5) and 2017 not in mean[:, 0]
    assert list(marks(drawn["fit_priors"].panels[0], "o")[:, 0]) == [1.2, 1.25]
    assert said(drawn["fit_priors"]).count("default prior") == 1
    assert marks(drawn["fit_retrospective"].panels[0], "o").tolist() == [[2019, 119], [2020, 120]]


def test_a_flagged_fit_says_so_on_every_figure(figures, monkeypatch):
    assert not any("in doubt" in said(figure) for figure in figures().values())
    flagged = Check("years", 4, "warn", say("errors.none_defined"), flagged=True)
    monkeypatch.setattr("wildcast.fitting.results.checks", lambda _: [flagged])
    checks = write(figures.folder / "fit_checks.csv", "")
    drawn = figures()
    checks.unlink()
    assert all("in doubt" in said(figure) for figure in drawn.values())


@pytest.mark.parametrize(("language", "width"), [("en", NARROW), ("ja", NARROW), ("en", WIDE)])
def test_no_text_overlaps(figures, language, width):
    for figure in figures(language, width).values():
        readable(figure)
