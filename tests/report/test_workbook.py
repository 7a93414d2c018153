"""The workbook, read back with openpyxl."""

import re
import zipfile
from dataclasses import replace

import openpyxl
import page_studies
import plan_studies
import pytest
from page_studies import DOUBLING, HOSTILE

from wildcast.report.workbook import write_workbook


@pytest.fixture(scope="module")
def computed(tmp_path_factory):
    computed = page_studies.hostile_study(tmp_path_factory.mktemp("workbook"))
    computed.run("workbook")
    return computed


@pytest.fixture(scope="module")
def book(computed):
    return openpyxl.load_workbook(computed.results / "tables.xlsx")


def index_of(book):
    """Each table's row of the index, by its file."""
    return {row[-1].value: row for row in book.worksheets[2].iter_rows(min_row=2)}


def sheet_of(book, file):
    return book[index_of(book)[file][0].value]


def test_numbers_are_numbers_and_names_are_text(book):
    sheet = sheet_of(book, "アライグマ/2024/abundance_by_year.csv")
    assert list(sheet.values)[-1] == (4, 850, 100, 0)
    assert [cell.value for cell in sheet_of(book, "targets.csv")["B"][:2]] == ["scenario", "2024"]
    assert all(sheet.freeze_panes == "A2" for sheet in book.worksheets[2:])


def test_the_index_links_to_every_sheet_and_names_real_files(computed, book):
    index = index_of(book)
    assert all((computed.results / file).is_file() for file in index)
    linked = {row[0].value: row for row in index.values() if row[0].value}
    assert list(linked) == book.sheetnames[4:]
    for name, row in linked.items():
        assert row[0].hyperlink.location == f"'{name}'!A1"
        assert row[5].value == book[name].max_row - 1


def test_no_name_becomes_a_formula(book):
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert not [cell for cell in cells if cell.data_type == "f"]
    assert {HOSTILE[0], HOSTILE[2], HOSTILE[4]} <= {cell.value for cell in cells}


def test_the_file_is_the_same_each_time(computed, tmp_path):
    write_workbook(computed.study(), computed.results, tmp_path / "again.xlsx")
    assert (tmp_path / "again.xlsx").read_bytes() == (computed.results / "tables.xlsx").read_bytes()
    with zipfile.ZipFile(tmp_path / "again.xlsx") as archive:
        assert {each.date_time[0] for each in archive.infolist()} == {1980}
        assert set(re.findall(r">(\d{4})-", archive.read("docProps/core.xml").decode())) == {"2000"}


def test_the_first_sheet_is_the_plans_table_over_a_chart_of_its_numbers(tmp_path_factory, tmp_path):
    plans = plan_studies.computed(tmp_path_factory)
    units, *_ = plan_studies.find(plans.study(), "units/halve")
    units = replace(units, scenarios=[each for each in units.scenarios if each.name != "alike"])
    write_workbook(
        replace(plans.study("ja"), species=(units,)), plans.results, tmp_path / "tables.xlsx"
    )
    book = openpyxl.load_workbook(tmp_path / "tables.xlsx")
    sheet, data = book.worksheets[:2]
    assert sheet.title == "計画" and "693頭以上" in sheet["A2"].value
    assert [cell.value for cell in sheet[5][:3]] == [
        "管理ユニット",
        "令和5年度の生息数\n（頭）",
        "目標",
    ]
    assert [cell.value for cell in sheet[6][:6]] == ["北部", 1000, 500, 493, 100, 500]
    assert sheet["C6"].number_format == '#,##0"頭以下"'
    cells = sheet._charts[0].series[0].val.numRef.f.split("!")[1].replace("$", "")
    assert [cell.value for (cell,) in data[cells]][1:3] == pytest.approx([1800, 1100 + 500 + 360])
    index = {row[-1].value for row in book["目次"].iter_rows()}
    assert {"units/halve/plan_half.csv", "units/as_now/sites.csv"} <= index


def test_without_a_target_the_first_sheet_has_each_plans_outcome_and_course(tmp_path):
    scenarios = {"none": {}, "cull": {"harvest": {"rate": "rate"}, "grid": {"rate": [0.25, 0.5]}}}
    config = {"scenarios": scenarios, "species": {"one": {"file": "doubling.yaml", "years": 2}}}
    computed = page_studies.compute(tmp_path, config, doubling=DOUBLING)
    computed.run("workbook")
    sheet, data = openpyxl.load_workbook(computed.results / "tables.xlsx").worksheets[:2]
    assert sheet["A2"].value == "The population in year 2 is 100 to 400, depending on the plan."
    rows = [[cell.value for cell in row[:6]] for row in sheet[6:8]]
    assert [(row[1], row[5]) for row in rows] == [(None, 400), (0.25, 225), (0.5, 100)]
    drawn = (each.val.numRef.f.split("!")[1].replace("$", "") for each in sheet._charts[0].series)
    courses = [[cell.value for (cell,) in data[cells]] for cells in drawn]
    assert courses == [[100, 200, 400], [100, 150, 225], [100, 100, 100]]


def test_a_large_table_is_cut_and_points_to_its_file(tmp_path):
    long = "a_name_that_is_longer_than_any_sheet_name_"
    grid = {"size": {"from": 1, "to": 1000}}
    config = {
        "scenarios": {f"{long}1": {"grid": grid}, f"{long}2": {}},
        "species": {
            "one": {"file": "doubling.yaml", "years": 3, "scenarios": [f"{long}1", f"{long}2"]}
        },
    }
    computed = page_studies.compute(tmp_path, config, doubling=DOUBLING)
    write_workbook(computed.study("ja"), computed.results, tmp_path / "tables.xlsx")
    book = openpyxl.load_workbook(tmp_path / "tables.xlsx")
    assert book.sheetnames[2] == "目次" and max(map(len, book.sheetnames)) <= 31
    file = f"one/{long}1/abundance.csv"
    sheet = sheet_of(book, file)
    assert sheet.max_row < 4000 and "(一部)" in sheet.title
    assert file in sheet.cell(sheet.max_row, 1).value
    assert index_of(book)[f"one/{long}2/abundance.csv"][4].value == "全行"
