"""The commands that need no finished study."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest
from snakemake.cli import get_argument_parser, parse_config
from support import write

import wildcast
from wildcast import resources
from wildcast.cli.launch import snakemake_arguments
from wildcast.cli.new_study import published_studies
from wildcast.cli.running import KEEP_THE_LOG, NOT_A_RUN
from wildcast.errors import WildcastError
from wildcast.spec.load import load_study


@pytest.mark.parametrize("option", ["--help", "--version"])
def test_help_and_version_load_no_heavy_library(option):
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "wildcast", option],
        capture_output=True,
        text=True,
        check=True,
    )
    loaded = {line.split("|")[-1].strip() for line in done.stderr.splitlines()}
    assert "typer" in loaded
    assert not loaded & {"numpy", "pydantic", "snakemake"}
    assert ("verify" if option == "--help" else wildcast.__version__) in done.stdout


@pytest.mark.parametrize(("encoding", "name"), [("ascii", r"\u6210\u7363"), ("cp932", "成獣")])
def test_names_stay_text_on_any_terminal(tmp_path, encoding, name):
    rows = "year,stage,at_risk,survivors\n2020,成獣,10,8\n2020,[bold]é:cat:[/x],10,5\n"
    done = subprocess.run(
        [sys.executable, "-m", "wildcast", "estimate", write(tmp_path / "records.csv", rows)],
        capture_output=True,
        env=os.environ | {"PYTHONIOENCODING": encoding, "COLUMNS": "20"},
        check=True,
    )
    assert name in done.stdout.decode(encoding)
    assert r"[bold]\xe9:cat:[/x]" in done.stdout.decode(encoding)


def test_estimate_gives_the_pooled_rate_where_years_do_not_differ(here, command):
    write(here / "r.csv", "year,stage,at_risk,survivors\n2020,adult,100,80\n2021,adult,50,40\n")
    (found,) = json.loads(command("estimate", "r.csv", "--json").out)
    assert found["logit_mean"] == pytest.approx(1.386, abs=0.03)  # log(0.8 / 0.2)
    assert (found["logit_variance"], found["animals"], found["records"]) == (0, 150, 2)


@pytest.mark.parametrize("published", [None, *published_studies()])
def test_a_new_study_is_valid_and_points_editors_at_its_schemas(here, command, published):
    command("init", "私の study", *(["--study", published] if published else []))
    os.chdir("私の study")
    assert "no results yet" in command("check").out
    for path in Path("config").rglob("*.yaml"):
        (schema,) = re.findall(r"yaml-language-server: \$schema=(.*)", path.read_text("utf-8"))
        kind = "config" if path.name == "config.yaml" else "species"
        assert (path.parent / schema).samefile(f"config/schemas/{kind}.schema.json")


@pytest.mark.parametrize("language", ["en", "ja"])
@pytest.mark.parametrize("template", ["units", "records", "counts"])
def test_each_template_is_valid_and_is_checked_in_its_language(here, command, template, language):
    command("init", ".", "--template", template, "--language", language)
    out = command("check").out
    read, priors = {"en": ("was read", "Priors"), "ja": ("読み取り内容", "事前分布")}[language]
    assert read in out
    assert (priors in out) == (template != "units")
    assert bool(re.search(r"[a-z]{2,} [a-z]{2,} [a-z]{2,}", out)) == (language == "en")


@pytest.mark.parametrize("language", ["en", "ja"])
def test_the_units_template_takes_another_unit_with_no_edit_to_its_config(here, command, language):
    command("init", ".", "--template", "units", "--language", language)
    book = openpyxl.load_workbook("config/units.xlsx")
    units, catches = book.worksheets
    written = "".join(path.read_text("utf-8") for path in Path("config").glob("*.yaml"))
    assert not any(row[0] in written for row in list(units.values)[2:])
    units.append(["Isle", 900, 700, 1200, 1.2, 1.1, 1.3, 800])
    book.save("config/units.xlsx")
    assert "Isle" in command("check", status=2).err
    for year in {row[0] for row in list(catches.values)[1:]}:
        catches.append([year, "Isle", 100])
    book.save("config/units.xlsx")
    assert "Isle" in command("check").out


def test_the_stages_template_has_the_same_numbers_in_japanese(here, command):
    studies = []
    for language in ("en", "ja"):
        command("init", language, "--language", language)
        scenarios = load_study(here / language / "config/config.yaml")[0].scenarios
        studies.append(
            [(s.simulation, s.values, s.grid, [t.search for t in s.targets]) for s in scenarios]
        )
    assert studies[0] == studies[1]
    for path in here.glob("ja/**/*.yaml"):
        assert not re.search(r"[a-z]{2,} [a-z]{2,} [a-z]{2,}", path.read_text("utf-8"))


def test_the_systems_reason_is_in_japanese_too(here, command):
    error = command("init", write(here / "file", ""), "--language", "ja", status=2).err
    assert "フォルダではありません" in error


def test_init_refuses_what_it_does_not_have(here, command):
    assert "Did you mean 'units'?" in command("init", "x", "--template", "unit", status=2).err
    assert "no language 'jp'" in command("init", "x", "--language", "jp", status=2).err
    both = ["--template", "units", "--study", "habu", "--language", "ja"]
    assert "どちらか一方" in command("init", "x", *both, status=2).err
    assert not list(here.iterdir())


@pytest.mark.parametrize(("old", "new"), [("replicates:", "replicats:"), ("seed: 1", "seed: [1")])
def test_a_faulty_japanese_study_is_refused_in_japanese(here, command, old, new):
    command("init", ".", "--language", "ja")
    config = here / "config/config.yaml"
    write(config, config.read_text("utf-8").replace(old, new))
    error = command("check", status=2).err
    assert error.startswith("エラー: config/config.yaml") and "行目" in error
    assert not re.search(r"[a-z]{2,} [a-z]{2,}", error)


def test_init_names_the_published_studies(here, command):
    assert len(published_studies()) == 5
    assert "Did you mean 'raccoon'?" in command("init", "x", "--study", "racoon", status=2).err
    assert "no published study" in command("init", "x", "--study", "..", status=2).err
    assert not list(here.iterdir())


def test_init_writes_nothing_where_one_file_is_in_the_way(here, command):
    mine = write(here / "config/schemas/species.schema.json", "mine")
    assert "is there already" in command("init", ".", status=2).err
    assert [path for path in here.rglob("*") if path.is_file()] == [mine]
    assert mine.read_text() == "mine"
    assert "Error: " in command("init", mine, status=2).err


def test_check_counts_cells_and_writes_nothing(here, command):
    command("init", ".")
    assert re.search(r"5 cells in \d+ jobs\. Cost: roughly \d+ seconds", command("check").out)
    assert [path.name for path in here.iterdir()] == ["config"]


def test_check_names_a_mistake_without_a_traceback(here, command):
    assert "wildcast init" in command("check", status=2).err
    command("init", ".")
    config = here / "config/config.yaml"
    write(config, config.read_text("utf-8").replace("replicates:", "replicats:"))
    error = command("check", status=2).err
    assert re.fullmatch(r"Error: config/config.yaml, line \d+, .*'replicates'\?\n", error)


def test_the_options_that_run_looks_for_are_snakemakes():
    assert {*NOT_A_RUN, *KEEP_THE_LOG} <= vars(as_snakemake_reads("")).keys()


def as_snakemake_reads(line):
    words = line.split() if isinstance(line, str) else line
    return get_argument_parser().parse_args(snakemake_arguments(words))


@pytest.mark.parametrize(
    ("line", "cores"),
    [
        ("", "all"),
        ("-n archive", "all"),
        ("-c1", "1"),
        ("--cores=3", "3"),
        ("-kc 3", "3"),
        ("-j 4", None),
    ],
)
def test_run_uses_all_cores_unless_told(line, cores):
    expected = as_snakemake_reads(f"--cores {cores}").cores if cores else None
    assert as_snakemake_reads(line).cores == expected


@pytest.mark.parametrize("path", ["other.yaml", "設定 a: #1.yaml", "[x].yaml", "12"])
@pytest.mark.parametrize(
    "more", [[], ["--config", "seed=2"], ["--config=seed=2"], ["-C", "seed=2"]]
)
def test_run_hands_the_config_file_to_our_own_reader(path, more):
    read = as_snakemake_reads(["--configfile", path, *more, "--", "archive"])
    assert parse_config(read.config) == {"study": path} | ({"seed": 2} if more else {})
    assert (read.configfile, read.targets) == ([], ["archive"])


def test_a_config_file_is_found_from_where_the_command_was_typed(here):
    read = as_snakemake_reads("-d work --configfile=a.yaml")
    assert Path(parse_config(read.config)["study"]) == Path("../a.yaml")


@pytest.mark.parametrize("line", ["--configfile a.yaml b.yaml", "--configfile a --configfile b"])
def test_two_config_files_are_refused(line):
    with pytest.raises(WildcastError, match="Give one"):
        snakemake_arguments(line.split())


def test_a_bare_profile_is_the_packaged_one_unless_the_study_has_its_own(here, monkeypatch):
    monkeypatch.setattr(resources, "PROFILES", here / "packaged")
    (here / "packaged/slurm").mkdir(parents=True)
    assert snakemake_arguments(["--profile=slurm"])[1] == str(here / "packaged/slurm")
    assert snakemake_arguments(["--profile", "mine"])[1] == "mine"
    assert "--cores" not in snakemake_arguments(["--profile", "slurm"])
    (here / "slurm").mkdir()
    assert snakemake_arguments(["--profile", "slurm"])[1] == "slurm"
