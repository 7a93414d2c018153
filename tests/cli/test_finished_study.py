"""One small study, run once, and all that can then be done with it.

It is awkward on purpose: a Shift_JIS config, an override, Japanese and spaces in its paths, a
species outside its folder, and a matrix that is named by an absolute path.
"""

import errno
import json
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path
from urllib.parse import unquote

import filelock
import head_start
import pytest
from support import snakemake, write

from wildcast import resources
from wildcast.archive import writing
from wildcast.errors import WildcastError

pytestmark = pytest.mark.slow

CONFIG = "設定 1.yaml"
STUDY = """\
title: 捕獲計画
scenarios:
  cull:
    harvest: [{rate: rate}]
    grid: {rate: [0.25, 0.5]}
    targets:
      hold: {smallest: rate, between: [0, 1], goal: {outcome: lambda, at_most: 1}}
species:
  シカ: {file: ../共有 data/deer.yaml, years: 3}
"""
IMPORTER = """\
from wildcast.resources import SNAKEFILE

module deer:
    snakefile: SNAKEFILE
    config: {config}
    {prefix}

use rule * from deer as deer_*

rule mine:
    default_target: True
    input: rules.deer_all.input, summary="{results}/summary.csv"
    output: "mine.csv"
    shell: "cp {{input.summary}} {{output}}"
"""


def run(module, *arguments, cwd):
    done = head_start.run(module, *arguments, cwd=cwd)
    assert done.returncode == 0, done.stderr[-4000:]
    return done.stdout + done.stderr


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    root = tmp_path_factory.mktemp("finished")
    matrix = write(root / "far away" / "行列.csv", ",young,adult\nyoung,0,3\nadult,0.5,0.5\n")
    species = {"model": "matrix", "matrices": [str(matrix)], "initial": 100}
    write(root / "共有 data/deer.yaml", species)
    (root / "調査 A").mkdir()
    (root / "調査 A" / CONFIG).write_bytes(STUDY.encode("cp932"))
    options = ["archive", "--configfile", CONFIG, "--config", "seed=7"]
    run("wildcast", "run", *options, cwd=root / "調査 A")
    return root


@pytest.fixture
def study(finished, tmp_path, monkeypatch):
    """A copy of the finished study, as the working directory."""
    shutil.copytree(finished, tmp_path / "copy")
    monkeypatch.chdir(tmp_path / "copy/調査 A")
    return Path.cwd()


@pytest.fixture
def archived(finished):
    (path,) = (finished / "調査 A/archives").iterdir()
    return path


def test_an_archive_holds_inputs_as_written_and_no_other_path_of_the_machine(finished, archived):
    with zipfile.ZipFile(archived) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    assert files[f"study/{CONFIG}"] == STUDY.encode("cp932")
    assert {
        "results/report.html",
        "results/シカ/cull/result.nc",
        "outside/2/行列.csv",
    } < files.keys()
    manifest = json.loads(files["manifest.json"])
    assert (manifest["seed"], manifest["overrides"]) == (7, {"seed": 7})
    assert {"wildcast", "numpy", "python"} < manifest["software"].keys()
    # The species file names its matrix by an absolute path, and the manifest quotes that.
    telling = {name for name, content in files.items() if finished.name.encode() in content}
    assert telling == {"outside/1/deer.yaml", "manifest.json"}
    assert not any(sys.prefix.encode() in content for content in files.values())


def test_an_archive_has_what_ro_crate_requires(archived):
    with zipfile.ZipFile(archived) as archive:
        crate, names = json.loads(archive.read("ro-crate-metadata.json")), archive.namelist()
    graph = {entity["@id"]: entity for entity in crate["@graph"]}
    assert len(graph) == len(crate["@graph"])
    descriptor = graph["ro-crate-metadata.json"]
    assert crate["@context"] == descriptor["conformsTo"]["@id"] + "/context"
    root = graph[descriptor["about"]["@id"]]
    assert root["name"] == "捕獲計画"
    assert root.keys() >= {"description", "datePublished", "license"}
    parts = [part["@id"] for part in root["hasPart"]]
    assert {*map(unquote, parts), descriptor["@id"]} == set(names)
    assert all(graph[part]["@type"] == "File" and " " not in part for part in parts)


def test_a_rerun_needs_nothing_but_the_archive(finished, archived, here, command):
    shutil.copy(archived, "a.zip")
    hidden = finished.rename(finished.with_name("hidden"))
    try:
        assert "are identical" in command("verify", "a.zip", "--rerun").out
    finally:
        hidden.rename(finished)


def test_the_archive_target_leaves_an_earlier_archive_alone(study):
    (path,) = (study / "archives").iterdir()
    before = path.stat()
    script = [resources.SCRIPTS / "archive.py", "results/study.json", "en", "archive.log"]
    done = subprocess.run([sys.executable, *script], capture_output=True, check=True)
    assert b"holds these results already" in done.stdout + done.stderr
    assert list(path.parent.iterdir()) == [path]
    assert (path.stat().st_ino, path.stat().st_mtime) == (before.st_ino, before.st_mtime)


@pytest.mark.parametrize("has_links", [True, False])
def test_an_archive_is_never_overwritten(study, command, monkeypatch, has_links):
    def no_link(*paths):
        raise OSError(errno.EPERM, "Operation not permitted")

    if not has_links:
        monkeypatch.setattr(os, "link", no_link)
    write(study / "results/my notes.txt", "not a result")
    assert '{"seed": 7}' in command("archive", "out/a.zip").out
    assert "is whole" in command("verify", "out/a.zip").out
    assert "results/my notes.txt" not in zipfile.ZipFile("out/a.zip").namelist()
    assert "never overwritten" in command("archive", "out/a.zip", status=2).err

    # Someone takes the name while the archive is being written.
    monkeypatch.setattr(os, "fsync", lambda _: write(study / "out/b.zip", "theirs"))
    assert "never overwritten" in command("archive", "out/b.zip", status=2).err
    assert Path("out/b.zip").read_text() == "theirs"
    assert sorted(path.name for path in Path("out").iterdir()) == ["a.zip", "b.zip"]


def test_a_file_that_changes_while_it_is_archived_leaves_no_archive(study):
    contents = writing.gather(*writing.graph_of(Path("results")))
    write(study / "results/summary.csv", "edited")
    with pytest.raises(WildcastError, match="changed while"):
        writing.write(contents, Path("out/a.zip"))
    assert not list(Path("out").iterdir())


@pytest.mark.parametrize(
    ("file", "old", "new"),
    [
        (CONFIG, b"years: 3", b"years: 4"),
        ("../共有 data/deer.yaml", b"initial: 100", b"initial: 101"),
        ("results/シカ/cull/abundance.csv", b"mean", b"mine"),
    ],
)
def test_stale_results_are_not_archived(study, command, file, old, new):
    Path(file).write_bytes(Path(file).read_bytes().replace(old, new))
    assert "out of date" in command("archive", "a.zip", status=2).err
    assert not Path("a.zip").exists()


def test_results_of_another_config_or_from_another_place_are_not_archived(study, command):
    shutil.copy(CONFIG, "other.yaml")
    assert (
        "not from other.yaml"
        in command("archive", "a.zip", "--configfile", "other.yaml", status=2).err
    )
    shutil.copytree("results", "moved")
    assert "where they were made" in command("archive", "a.zip", "--results", "moved", status=2).err
    assert "no finished results" in command("archive", "a.zip", "--results", "x", status=2).err


def test_check_says_that_results_came_from_an_override(study, command):
    out = command("check", "--configfile", CONFIG).out
    assert "out of date" in out and f'made from {CONFIG} with {{"seed": 7}}' in out
    assert "Note on シカ: The first row" in out


def test_prune_removes_only_unused_work_and_never_during_a_run(study, command):
    write(study / "seven.yaml", STUDY + "seed: 7\n")
    packs = set(study.glob(".wildcast/results/cache/*/*/*.npz"))
    unused = write(study / ".wildcast/results/cache/simulate/0/0.npz", "old")
    with filelock.FileLock(study / ".wildcast/results/lock"):
        assert "under way" in command("prune", "--configfile", "seven.yaml", status=2).err
        assert "Wrote a.zip" in command("archive", "a.zip").out
        assert "is valid" in command("check", "--configfile", "seven.yaml").out
    assert unused.exists()
    assert "Removed 1 cache file " in command("prune", "--configfile", "seven.yaml").out
    assert packs and set(study.glob(".wildcast/results/cache/*/*/*.npz")) == packs


def test_diff_refuses_a_result_that_was_edited(study, archived, command):
    assert "the results are the same" in command("diff", archived, ".").out
    write(study / "results/summary.csv", "edited")
    assert "not as its run left it" in command("diff", archived, "results", status=2).err


def test_diff_warns_first_of_results_that_are_out_of_date(study, archived, command, monkeypatch):
    assert json.loads(command("diff", archived, ".", "--json").out)["warnings"] == []
    shutil.copytree("results", "kept")
    species = study / "../共有 data/deer.yaml"
    species.write_bytes(species.read_bytes().replace(b"initial: 100", b"initial: 101"))
    out = command("diff", archived, ".").out
    assert out.startswith("Warning: The results in results are out of date")
    assert "are the same" not in out
    assert "Warning" not in command("diff", archived, "kept").out
    monkeypatch.chdir(study.parent)
    (warning,) = json.loads(command("diff", study / "results", archived, "--json").out)["warnings"]
    assert f"out of date against {CONFIG}" in warning
    species.unlink()
    assert "may be out of date" in command("diff", archived, study).out.splitlines()[0]


def test_snakemake_reports_on_current_results_only(study):
    options = ["--config", f"study={CONFIG}", "seed=7", "--report"]
    snakemake(study, *options, study / "current.zip")
    with zipfile.ZipFile("current.zip") as report:
        assert {"report.html", "summary.csv"} <= {Path(name).name for name in report.namelist()}
    Path(CONFIG).write_bytes(STUDY.replace("years: 3", "years: 4").encode("cp932"))
    refused = snakemake(study, *options, study / "stale.zip", check=False)
    assert refused.returncode and "The results are not current" in refused.stdout
    assert not Path("stale.zip").exists()


def test_another_workflow_imports_ours(study, command):
    write(study / "seven.yaml", STUDY + "seed: 7\n")
    config = {"study": "seven.yaml"}
    write(study / "Snakefile", IMPORTER.format(config=config, prefix="", results="results"))
    log = run("snakemake", "--cores", "2", cwd=study)
    assert "deer_summarise" in log and "deer_simulate" not in log
    assert Path("mine.csv").read_bytes() == Path("results/summary.csv").read_bytes()
    assert "are current" in command("check", "--configfile", "seven.yaml").out


def test_a_module_with_a_prefix_and_what_its_changes_do(study, archived, command):
    write(study / "new.csv", ",young,adult\nyoung,0,6\nadult,0.5,0.5\n")
    write(study / "new.yaml", {"model": "matrix", "matrices": ["new.csv"], "initial": 100})
    config = {
        "study": CONFIG,
        "seed": 7,
        "species": {"シカ": {"file": "new.yaml"}},
        "scenarios": {"cull": {"grid": {"rate": [0.25, 0.75]}}},
    }
    text = IMPORTER.format(config=config, prefix='prefix: "pva"', results="pva/results")
    write(study / "Snakefile", text)
    run("snakemake", "mine", "deer_archive", "--cores", "2", cwd=study)
    assert Path("pva/results/report.html").exists()
    assert Path("mine.csv").read_bytes() == Path("pva/results/summary.csv").read_bytes()
    (second,) = Path("pva/archives").iterdir()

    found = json.loads(command("diff", archived, second, "--json").out)
    changed = {
        key: {(c["where"], c["name"]): (c["a"], c["b"]) for c in found[key]}
        for key in ("inputs", "targets", "summary")
    }
    assert changed["inputs"] == {
        ("シカ/cull", "grid.rate"): ([0.25, 0.5], [0.25, 0.75]),
        ("シカ/cull", "events.project.births.rates[1].adult to young"): ("3.0", "6.0"),
    }
    # Lambda goes from 1.5 to 2, and the rate that holds the herd is 1 - 1 / lambda.
    assert changed["targets"]["シカ/cull/hold", "value"] == pytest.approx((1 / 3, 1 / 2), abs=1e-3)
    assert changed["summary"]["シカ/cull rate=0.25", "lambda"] == pytest.approx((1.125, 1.5))
    assert changed["summary"]["シカ/cull rate=0.5", "row"] == ("present", "absent")
    assert ("シカ/cull rate=0.25", "persistence") not in changed["summary"]
    assert "and so do the results" in command("diff", "results", "pva/results").out
    write(study / "new.csv", ",young,adult\nyoung,0,5\nadult,0.5,0.5\n")
    assert "pva/results are out of date" in command("diff", second, "pva/results").out
