"""Recompute an archive's results from its own inputs, with the wildcast that is installed."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from wildcast import resources
from wildcast.archive import inputs, judging, manifest, numbers, record
from wildcast.archive.reading import Archive
from wildcast.errors import InputError, Problem, WildcastError
from wildcast.messages import say
from wildcast.pipeline.snakefile import study_setting
from wildcast.spec.load import load_study
from wildcast.spec.result_names import FORMAT_VERSION
from wildcast.spec.study import Study


class Rerun(NamedTuple):
    files: dict[str, numbers.Comparison]
    """Each archived NetCDF file against a new one, by its name under the results."""
    is_older: bool
    """Whether an earlier release made the archive, so that a correction may lie between them."""


def recompute(archive: Archive, *, cores: int | None = None) -> Rerun:
    prefix = f"{manifest.RESULTS}/"

    def is_needed(name: str) -> bool:
        is_fit = PurePosixPath(name).match(f"{prefix}*/fit_*.csv")
        is_read = is_fit or name.endswith(".nc") or name == prefix + record.NAME
        return is_read or not name.startswith(prefix)

    with tempfile.TemporaryDirectory(prefix="wildcast-") as temporary:
        root, work = Path(temporary, "archive").resolve(), Path(temporary, "work").resolve()
        root.mkdir()
        work.mkdir()
        archive.unpack(root, is_needed)
        old = root / manifest.RESULTS
        if not (files := list(old.rglob("*.nc"))):
            raise WildcastError(say("archive.no_results", path=archive.path))
        for path in files:
            numbers.open_file(path).close()
        is_older = record.read(old).format_version < FORMAT_VERSION
        inputs.relink(root, archive.manifest)
        study = _study(root, archive, is_older=is_older)
        _run(root / archive.manifest.config, work, cores)
        return Rerun(judging.judge(old, work / study.results, study), is_older)


def _study(root: Path, archive: Archive, *, is_older: bool) -> Study:
    """The archived study, once it is known to rest on archived files alone."""
    try:
        study, origin = load_study(root / archive.manifest.config)
    except InputError as error:
        advice = [Problem("", "", say("archive.refused_now"))] if is_older else []
        raise InputError(*error.problems, *advice) from None
    for path in origin.files:
        if not path.resolve().is_relative_to(root):
            raise WildcastError(say("archive.incomplete", archive=archive.path, path=path))
    return study


def _run(config: Path, work: Path, cores: int | None) -> None:
    """Run the workflow as far as the NetCDF files, in an empty folder and so with no cache."""
    command = [sys.executable, "-m", "snakemake", "--snakefile", str(resources.SNAKEFILE)]
    # A fit's tables come before these. Snakemake starts no job after a rule named in --until.
    options = ["--config", study_setting(config), "--until", "tabulate"]
    options += ["--cores", str(cores or "all"), "--quiet", "rules"]
    # A default cluster profile would send jobs to machines that cannot see the temporary folder.
    environment = {k: v for k, v in os.environ.items() if k != "SNAKEMAKE_PROFILE"}
    done = subprocess.run(
        [*command, *options],
        cwd=work,
        env=environment | {"PYTHONIOENCODING": "utf-8"},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    )
    if done.returncode:
        raise WildcastError(say("archive.rerun_failed", log=done.stdout[-4000:]))
