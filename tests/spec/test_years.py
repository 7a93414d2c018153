"""Messages show years as the study writes them."""

import pytest
from support import write

from wildcast.errors import InputError
from wildcast.messages import in_words, sentences
from wildcast.spec.load import load_study
from wildcast.spec.years import a_year, dated


@pytest.fixture
def load(tmp_path):
    def loaded(start, rows, **rule):
        write(tmp_path / "catch.csv", rows.replace("|", "\n"))
        species = {"model": "unstructured", "growth": 1.2, "initial": 500, "start_year": start}
        write(tmp_path / "species.yaml", species)
        harvest = [{"record": "catch.csv"}, {"quota": 5, **rule}]
        config = {
            "scenarios": {"plan": {"harvest": harvest}},
            "species": {"a": {"file": "species.yaml", "years": 10}},
        }
        return load_study(write(tmp_path / "config.yaml", config))

    return loaded


@pytest.mark.parametrize(
    ("start", "rows", "gap"),
    [
        (2018, "年,捕獲数|2019,1|2021,1", "2020年の"),
        (2018, "年度,捕獲数|2019,1|2021,1", "2020年度の"),
        (2018, "年度,捕獲数|R1,1|R3,1", "令和2年度の"),
        (2018, "年（令和）,捕獲数|1,1|3,1", "令和2年の"),
        ("平成30年度", "年,捕獲数|2019,1|2021,1", "令和2年度の"),
        ("FY2018", "年,捕獲数|R1,1|R3,1", "2020年度の"),
    ],
)
def test_notes_and_readings_follow_the_config_or_else_the_table(load, start, rows, gap):
    study, origin = load(start, rows)
    assert f"{gap}記録がない" in sentences(study.scenarios[0].notes, "ja")
    assert ("令和3" in sentences(origin.readings[0].lines, "ja")) == ("令和" in gap)


def test_the_way_years_are_written_changes_no_simulation(load):
    first = load(2018, "year,catch|2019,1")[0].scenarios[0]
    assert first.simulation == load("H30", "年度,捕獲数|R1,1")[0].scenarios[0].simulation


def test_an_error_in_the_config_shows_years_as_the_config_does(load):
    with pytest.raises(InputError) as refused:
        load("平成30年度", "年,捕獲数|2019,1", years=["平成20年度"])
    assert "平成20年度は、これを行える最初の年（令和元年度）" in refused.value.in_words("ja")


def test_an_error_in_a_table_quotes_the_year_as_its_cell_has_it(load):
    with pytest.raises(InputError) as refused:
        load("2018年度", "年度,捕獲数|H31,1|H31,2")
    assert "「H31」の捕獲数は" in refused.value.in_words("ja")


def test_a_fits_errors_and_goals_show_eras(here, command):
    command("init", ".", "--template", "records", "--language", "ja")
    config, records = here / "config/config.yaml", here / "config/records.csv"
    write(config, config.read_text("utf-8").replace("令和12年度", "令和2年度"))
    assert "令和7年度以降" in command("check", status=2).err
    write(records, records.read_text("utf-8-sig").replace("平成25年度,北部", "平成24年度,北部"))
    assert "2012" not in command("check", status=2).err


def test_a_year_that_is_counted_from_the_start_takes_no_style():
    assert in_words(dated(a_year(5), "fiscal_era"), "ja") == "5年目"
