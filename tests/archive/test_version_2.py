"""The version-2 archive, which has units, a fit and a plan. Every release must open it."""

import json
import re
import shutil
import zipfile
from pathlib import Path

import head_start
import pytest
from support import ROOT, run_jobs

from wildcast.archive import rerun
from wildcast.pipeline import state

VERSION_2 = ROOT / "tests/fixtures/archive-v2.zip"
UNITS = ["North", "East", "South"]
NEW_YEAR = "2026,North,420,1500,1.2,14\n2026,East,310,1100,1.2,15\n2026,South,260,500,0.8,9\n"


def test_it_is_whole_and_keeps_the_draws_and_the_records(command):
    assert "is whole" in command("verify", VERSION_2).out
    names = set(zipfile.ZipFile(VERSION_2).namelist())
    assert {"results/herd/fit.nc", "study/config/records.csv"} <= names
    assert "the results are the same" in command("diff", VERSION_2, VERSION_2).out


@pytest.mark.slow
def test_it_reruns_through_snakemake(here, command):
    """The fit's tables come before the scenario's, and the run must not stop at them."""
    assert re.search("identical|equal to|agrees", command("verify", VERSION_2, "--rerun").out)


@pytest.mark.slow
def test_a_refit_on_other_random_numbers_agrees_and_one_of_other_records_does_not(
    here, command, monkeypatch
):
    def run_with(edit):
        def run(config, work, cores):
            edit(config.with_name("records.csv"))
            monkeypatch.chdir(work)
            graph, _ = state.load_graph(config, {"seed": 2})
            rules = ("fit", "tabulate_fit", "find_target", "project", "simulate", "tabulate")
            run_jobs(work, graph, rules)
            monkeypatch.chdir(here)

        monkeypatch.setattr(rerun, "_run", run)

    def double_the_catches(path):
        path.write_text(
            re.sub(r"(,\d+0,)(\d+)", lambda n: f"{n[1]}{2 * int(n[2])}", path.read_text())
        )

    run_with(lambda path: None)
    out = command("verify", VERSION_2, "--rerun").out
    assert "agrees within Monte Carlo error" in out and "herd/fit.nc" in out
    run_with(double_the_catches)
    out = command("verify", VERSION_2, "--rerun", status=1).out
    assert re.search(r"fit.nc +posterior +.*abundance", out)


@pytest.mark.slow
def test_one_more_year_moves_the_estimate_and_the_quota_of_each_unit(here, command):
    shutil.unpack_archive(VERSION_2, "unpacked")
    shutil.copytree("unpacked/study/config", "config")
    with Path("config/records.csv").open("a") as records:
        records.write(NEW_YEAR)
    done = head_start.run("wildcast", "run")
    assert done.returncode == 0, done.stderr
    rows = [line.split()[0] for line in done.stdout.splitlines() if re.match(r"\w+  +\d", line)]
    assert rows[-4:] == [*UNITS, "Total"]
    assert done.stdout.endswith(f"{Path('results/report.html')}\n") and "jobid" not in done.stderr

    found = json.loads(command("diff", VERSION_2, ".", "--json").out)
    inputs = {change["name"]: (change["a"], change["b"]) for change in found["inputs"]}
    assert inputs["fit.catch.North in 2026"] == (None, 1500)
    assert not any("draws" in name for name in inputs)
    assert [change["site"] for change in found["answers"]] == [*UNITS, ""]
    *each, total = (change["b"] for change in found["answers"])
    assert total == pytest.approx(sum(each))
    north = {c["name"]: c["a"] is not None for c in found["estimates"] if c["site"] == "North"}
    assert north == {"abundance 2025": True, "abundance 2026": False, "growth": True}
    assert re.search(r"quota +South +[\d,]+ +[\d,]+ +[-+]\d", command("diff", VERSION_2, ".").out)
