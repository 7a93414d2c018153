"""After each kind of edit, only what it affects is run, and the results equal a clean run's."""

import os
import shutil

import pytest
import yaml
from support import ROOT, write

pytestmark = pytest.mark.slow


def test_no_change_comments_key_order_and_3_to_3_point_0_run_nothing(study):
    study.assert_equals_a_clean_run()
    before = study.times()
    study.config["seed"] = 3.0
    study.config["species"]["boar"]["years"] = 10.0
    study.boar["parameters"]["size"] = 30.0
    for name, content in (("config", study.config), ("boar", study.boar)):
        text = "# A comment.\n" + yaml.safe_dump(content, sort_keys=True, default_flow_style=True)
        write(study.folder / "config" / f"{name}.yaml", text)
    write(study.folder / "config" / "crow.csv", "0;1,50\r\n0,4;0,7\r\n")
    assert "Nothing to be done" in study.run(everything=True).output
    shutil.rmtree(study.folder / ".snakemake")
    assert "Nothing to be done" in study.run(everything=True).output
    assert study.times() == before


def test_a_parameter_reruns_its_species_alone_and_changing_it_back_simulates_nothing(study):
    original, others = study.tables(), study.times("crow")
    study.boar["parameters"]["adult_survival"] = 0.7
    study.save()
    assert study.run(everything=True).computed == 2
    assert study.times("crow") == others
    assert study.tables()["summary.csv"] != original["summary.csv"]
    study.assert_equals_a_clean_run()

    # Snakemake alone would keep the second summary here: every file that it knows of exists.
    shutil.rmtree(study.folder / ".snakemake")
    study.boar["parameters"]["adult_survival"] = 0.8
    study.save()
    assert study.run("--rerun-triggers", "mtime").jobs["simulate"] == 0
    assert study.tables() == original
    assert not (study.results / "report.html").exists()


def test_an_added_value_simulates_its_own_cells_and_a_removed_one_none(study):
    study.config["scenarios"]["cull"]["grid"]["rate"] = [0.1, 0.15, 0.2]
    study.save()
    assert study.run().computed == 2  # one cell of each species
    study.assert_equals_a_clean_run()
    study.config["scenarios"]["cull"]["grid"]["rate"] = [0.15]
    study.save()
    assert study.run().computed == 0
    study.assert_equals_a_clean_run()


def test_swapped_values_and_a_data_file_with_an_older_time_are_noticed(study):
    study.boar["parameters"] |= {"young_survival": 0.8, "adult_survival": 0.5}
    study.save()
    os.utime(write(study.folder / "config" / "crow.csv", "0,1.6\n0.4,0.7\n"), (1e9, 1e9))
    shutil.rmtree(study.folder / ".snakemake")
    assert study.run("--rerun-triggers", "mtime").computed == 4
    study.assert_equals_a_clean_run()


def test_a_removed_species_or_scenario_leaves_nothing_but_the_users_own_files(study):
    notes = write(study.results / "crow" / "cull" / "my notes.txt", "Keep me.")
    del study.config["species"]["crow"]
    study.config["scenarios"] = {"shoot": study.config["scenarios"]["cull"]}
    study.save()
    assert study.run(everything=True).computed == 0
    assert not (study.results / "boar" / "cull").exists()
    assert list(study.times("crow")) == [notes]
    assert "crow/cull" not in (study.results / "report.html").read_text(encoding="utf-8")
    study.assert_equals_a_clean_run()


def test_overrides_on_the_command_line_count_as_numbers(study):
    assert study.run("--config", "species={boar: {parameters: {size: 2e1}}}").computed == 2
    study.boar["parameters"]["size"] = 20
    study.save()
    study.assert_equals_a_clean_run()


def test_plotting_code_and_wording_rerun_no_simulation_and_simulator_code_everything(
    study, tmp_path
):
    root = tmp_path / "another checkout"
    for name in ("src", "scripts", "workflow", "profiles", "studies"):
        shutil.copytree(ROOT / name, root / name, copy_function=shutil.copy)
    shutil.copy(ROOT / "Snakefile", root)
    installed = {"root": root, "env": os.environ | {"PYTHONPATH": str(root / "src")}}
    assert "Nothing to be done" in study.run(everything=True, **installed).output

    def edit(path, old, new):
        text = path.read_text(encoding="utf-8")
        assert old in text
        path.write_text(text.replace(old, new, 1), encoding="utf-8")

    edit(root / "src/wildcast/report/figures/__init__.py", '"""', '"""Edited. ')
    assert set(study.run(everything=True, **installed).jobs) == {
        "draw",
        "draw_comparison",
        "report",
        "all",
    }

    edit(root / "src/wildcast/catalogue/pipeline.yaml", "cannot run.", "cannot be run.")
    reworded = study.run(**installed).jobs
    assert (reworded["simulate"], reworded["tabulate"]) == (0, 2)

    before = study.tables()
    edit(root / "src/wildcast/models/stages/sampling.py", "(12, 27, 30, 31)", "(12, 27, 29, 31)")
    assert study.run(**installed).computed == 4
    assert study.tables()["boar/cull/abundance.csv"] != before["boar/cull/abundance.csv"]
    assert study.tables()["crow/cull/abundance.csv"] == before["crow/cull/abundance.csv"]
