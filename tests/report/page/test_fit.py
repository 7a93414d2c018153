"""A fit that fails its checks, from the records to the page and the workbook."""

import html
import re

import openpyxl
import page_studies
import pytest
from page_studies import as_rows
from support import write

from wildcast.report.page.chapter import Chapter

# Four years of a level index say next to nothing about the number of animals.
RECORDS = "year,catch,seen\n" + "".join(f"{year},200,1.0{year % 2}\n" for year in range(2020, 2024))
PRIORS = {
    "growth": {"median": 1.2, "lower": 1.1, "upper": 1.3},
    "abundance": {"median": 1000, "lower": 950, "upper": 1050},
}
FIT = {"records": "records.csv", "indices": {"seen": {}}, "priors": PRIORS, "draws": 400}
GOAL = {"outcome": "abundance", "at_most": 500, "year": 2026, "probability": 0.5}
CUT = {"harvest": {"quota": "quota"}, "targets": {"cut": {"smallest": "quota", "goal": GOAL}}}


@pytest.fixture(scope="module")
def computed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("failed_fit")
    write(folder / "config/records.csv", RECORDS)
    config = {"scenarios": {"cut": CUT}, "species": {"herd": {"file": "herd.yaml", "years": 3}}}
    computed = page_studies.compute(folder, config, herd={"model": "unstructured", "fit": FIT})
    computed.run("report", "workbook")
    return computed


def test_the_failure_stands_once_and_before_the_table(computed):
    page = html.unescape((computed.results / "report.html").read_text(encoding="utf-8"))
    failed, *_ = re.findall(r"<li.*?</li>", page[: page.index("<table")])
    assert 'class="failed"' in failed and "Do not rely on these numbers" in failed
    assert "only 4 years." in failed and "more from the priors" in failed
    assert page.count("Do not rely") == 1


def test_the_workbook_has_the_failure_under_its_table(computed):
    sheet = openpyxl.load_workbook(computed.results / "tables.xlsx").worksheets[0]
    assert any("Do not rely on these numbers" in str(cell.value) for cell in sheet["A"])


def test_the_priors_stand_beside_their_estimates(computed):
    study = computed.study()
    chapter = Chapter(study, study.species[0], computed.results)
    summary, priors = next(s.items for s in chapter.shown if s.heading.startswith("The estimate"))
    given = {row["Parameter"]: (row["Prior"], row["Prior set by"]) for row in as_rows(priors)}
    assert given["Yearly growth factor"] == ("1.2 (1.1 to 1.3)", "this study")
    assert given["Error of the index: seen"][1] == "default"
    assert re.search(r"[1-9] failed", summary)
