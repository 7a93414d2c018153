"""What `wildcast run` prints. Its answers by unit are tested with the archive of version 2."""

import io
import logging

import head_start
import pytest
from support import write

from wildcast.cli import progress, terminal

pytestmark = pytest.mark.slow

SPECIES = {"model": "matrix", "matrices": [[[1.25]]], "initial": 100}


def study(folder, harvest, **top):
    write(folder / "config/herd.yaml", SPECIES)
    species = {"herd": {"file": "herd.yaml", "years": 4}}
    config = {"scenarios": {"plan": {"harvest": harvest}}, "species": species, **top}
    write(folder / "config/config.yaml", config)


def run(folder, *options, status=0):
    done = head_start.run("wildcast", "run", *options, cwd=folder)
    assert done.returncode == status, done.stdout + done.stderr
    return done


def test_a_failed_job_shows_its_cause_in_the_studys_language(tmp_path):
    # Only a run finds that this rate passes 1.
    study(tmp_path, [{"rate": "count(all) / 100"}], language="ja")
    done = run(tmp_path, status=1)
    (line,) = (line for line in done.stderr.splitlines() if line.startswith("エラー: "))
    assert "simulate" in line and "1.25" in line
    assert "jobid" not in done.stderr and not done.stdout


def test_a_refusal_and_a_dry_run_print_what_snakemake_does(tmp_path):
    study(tmp_path, [{"rat": 0.1}])
    refused = run(tmp_path, status=2).stderr
    assert refused.startswith("The study cannot run.") and "Did you mean 'rate'?" in refused
    study(tmp_path, [{"rate": 0.1}])
    out = run(tmp_path, "--dry-run").stdout
    assert "Job stats" in out and "report.html" not in out.splitlines()[-1]


def follow(screen, *events):
    terminal.use_language("en")
    follower = progress.Follower(screen, io.BytesIO())
    for event in events:
        follower.filter(logging.makeLogRecord(event))
    follower.stop()
    return follower


def test_progress_is_a_bar_on_a_terminal_and_a_few_lines_elsewhere(monkeypatch):
    class Screen(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setenv("TERM", "xterm")
    events = [{"event": "progress", "done": done, "total": 100} for done in range(101)]
    follow(piped := io.StringIO(), *events)
    assert piped.getvalue().splitlines() == [
        f"{n} of 100 jobs are done." for n in range(0, 101, 25)
    ]
    follow(screen := Screen(), *events)
    assert "100/100" in screen.getvalue() and "jobs are done" not in screen.getvalue()


def test_a_job_that_succeeds_on_a_retry_is_no_failure():
    failed = [
        {"event": "job_error", "jobid": job, "rule_name": "draw", "rule_msg": None, "log": ["a"]}
        for job in (1, 2)
    ]
    assert list(
        follow(io.StringIO(), *failed, {"event": "job_finished", "job_id": 1}).failures
    ) == [2]
