"""Ways to write a species or a study, and to run it as a user would."""

import contextlib
import os
import runpy
import subprocess
import sys
from pathlib import Path
from unittest import mock

import head_start
import pytest
import yaml

import wildcast
from wildcast.pipeline.checks import check_study
from wildcast.spec.load import load_study

ROOT = Path(__file__).parents[1]
SHARED = ROOT.parent / "shared"
PEERS = SHARED / "peers"
TABLE_RULES = (
    "fit",
    "simulate",
    "find_target",
    "project",
    "rank_parameters",
    "tabulate_fit",
    "tabulate",
    "compare",
    "summarise",
)

needs_peers = pytest.mark.skipif(
    not PEERS.is_dir(), reason="popbio's reference results are GPL, and are not in ../shared/peers"
)


def write(path, content):
    """Write text as it is, and anything else as YAML."""
    path.parent.mkdir(parents=True, exist_ok=True)
    if not isinstance(content, str):
        content = yaml.safe_dump(content, sort_keys=False, allow_unicode=True)
    path.write_text(content, encoding="utf-8")
    return path


def species(folder, content, name="species.yaml"):
    return wildcast.load_species(write(folder / name, content))


def shipped(name):
    return wildcast.load_species(ROOT / "config" / "species" / f"{name}.yaml")


def snakemake(study, *options, cores=2, check=True, root=ROOT, env=None):
    """Run the workflow on the study in a folder. The output holds stderr too."""
    arguments = ["-s", root / "Snakefile", "-d", study, *options, "--cores", cores]
    done = head_start.run("snakemake", *arguments, stderr=subprocess.STDOUT, env=env)
    assert not check or done.returncode == 0, done.stdout[-4000:]
    return done


def run_jobs(folder, plan, rules=TABLE_RULES):
    """Run some rules' jobs through their own scripts, in this process, which saves start-up."""
    with (
        contextlib.chdir(folder),
        mock.patch("logging.basicConfig"),
        mock.patch("logging.captureWarnings"),
    ):
        for job in (job for job in plan.jobs.values() if job.rule in rules):
            order = plan.write_task(job)
            Path(job.output).parent.mkdir(parents=True, exist_ok=True)
            script = str(ROOT / "scripts" / f"{job.rule}.py")
            with mock.patch.object(sys, "argv", [script, str(order), job.output, os.devnull]):
                runpy.run_path(script, run_name="__main__")


def resolved(folder, content, **scenario):
    """A species under one scenario, resolved and checked but not run."""
    config = {"scenarios": {"plan": scenario}, "species": {"animal": {"file": "species.yaml"}}}
    write(folder / "species.yaml", content)
    study, origin = load_study(write(folder / "config.yaml", config))
    check_study(study, origin)
    return study.scenarios[0]


def note_keys(scenario):
    return {note.key for note in scenario.notes}


def refusal(folder, content, **scenario):
    """The one problem of a study that is refused."""
    with pytest.raises(wildcast.InputError) as raised:
        resolved(folder, content, **scenario)
    (problem,) = raised.value.problems
    return problem
