"""Write an archive of current results. It appears whole or not at all, and replaces nothing."""

import datetime
import hashlib
import io
import os
import uuid
import zipfile
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from wildcast import fingerprint
from wildcast.archive import crate, inputs, manifest, record
from wildcast.archive.manifest import Checksum, Manifest
from wildcast.errors import WildcastError, reason
from wildcast.messages import say
from wildcast.pipeline import state
from wildcast.pipeline.graph import JobGraph
from wildcast.spec.files.text import shown
from wildcast.spec.study import Origin, Study
from wildcast.store.files import TEMPORARY


@dataclass(frozen=True)
class Contents:
    """What goes into an archive. `sources` gives each file on disk by its name in the archive."""

    study: Study
    manifest: Manifest
    sources: dict[str, Path]

    @property
    def digest(self) -> str:
        """Equal for archives of the same files, whenever they are made."""
        return fingerprint.of_data(self.manifest.model_dump(exclude={"created"}))[:12]


def graph_of(results: Path) -> tuple[JobGraph, Origin]:
    """The jobs of the study that made some results: the same config, with the same overrides."""
    made, folder = record.read(results), Path(shown(results))
    prefix = "" if folder.parent == Path() else f"{folder.parent.as_posix()}/"
    graph, origin = state.load_graph(Path(made.config), made.overrides, prefix=prefix)
    if Path(graph.results) != folder:
        raise WildcastError(
            say("archive.moved", source=made.source, folder=graph.results, results=results)
        )
    return graph, origin


def gather(graph: JobGraph, origin: Origin) -> Contents:
    """The study's files and its results, or an error if these are stale."""
    if stale := state.stale_jobs(graph):
        jobs = [f"{job.rule} {job.name}" for job in stale[:3]] + ["..."] * (len(stale) > 3)
        raise WildcastError(say("archive.stale", results=graph.results, jobs=jobs))
    made = record.read(Path(graph.results))
    sources, links = inputs.lay_out(origin.files, made.overrides)
    config = next(iter(sources))
    checksums = {name: fingerprint.of_file(path) for name, path in sources.items()}
    for path, checksum in state.result_files(graph).items():
        name = f"{manifest.RESULTS}/{path.relative_to(graph.results).as_posix()}"
        sources[name], checksums[name] = path, checksum
    for name in sources:
        if not manifest.stays_inside(name):
            raise WildcastError(say("archive.bad_name", path=shown(sources[name])))
    listed = Manifest(
        format_version=manifest.FORMAT_VERSION,
        created=datetime.datetime.now(datetime.UTC).isoformat(timespec="seconds"),
        config=config,
        overrides=made.overrides,
        links=links,
        seed=made.seed,
        software=made.software,
        language=graph.study.language,
        files={
            name: Checksum(sha256=checksums[name], size=sources[name].stat().st_size)
            for name in sorted(sources)
        },
    )
    return Contents(graph.study, listed, sources)


def write(contents: Contents, out: Path) -> None:
    taken = WildcastError(say("archive.taken", path=out))
    if os.path.lexists(out):
        raise taken
    out.parent.mkdir(parents=True, exist_ok=True)
    temporary = out.with_name(f".{uuid.uuid4().hex[:12]}{TEMPORARY}")
    try:
        with temporary.open("xb") as file:
            _zip(contents, file)
            file.flush()
            os.fsync(file.fileno())
        _give_name(temporary, out)
    except FileExistsError:
        raise taken from None
    except OSError as error:
        raise WildcastError(say("archive.not_written", path=out, reason=reason(error))) from None
    finally:
        temporary.unlink(missing_ok=True)


def _give_name(temporary: Path, out: Path) -> None:
    """Unlike a rename, a link fails where the name has been taken in the meantime."""
    try:
        os.link(temporary, out)
    except FileExistsError:
        raise
    except OSError:  # Memory sticks and some network disks have no links.
        out.touch(exist_ok=False)
        temporary.replace(out)


def _zip(contents: Contents, file: IO[bytes]) -> None:
    listed = contents.manifest.model_copy(deep=True)
    with zipfile.ZipFile(file, "w") as archive:
        for name, expected in listed.files.items():
            with contents.sources[name].open("rb") as source:
                if _add(archive, name, source, expected.size) != expected:
                    raise WildcastError(
                        say("archive.changed_meanwhile", path=shown(contents.sources[name]))
                    )
        description = crate.describe(contents.study, listed)
        listed.files[crate.NAME] = _add(archive, crate.NAME, io.BytesIO(description))
        _add(archive, manifest.NAME, io.BytesIO(listed.model_dump_json(indent=1).encode()))


def _add(archive: zipfile.ZipFile, name: str, source: IO[bytes], size: int = 0) -> Checksum:
    """Store a file, and return the checksum of what was stored."""
    entry = zipfile.ZipInfo(name, datetime.datetime.now().timetuple()[:6])
    # The size tells zipfile when a file needs the 64-bit format.
    entry.compress_type, entry.file_size = zipfile.ZIP_DEFLATED, size
    entry.external_attr = 0o100644 << 16
    checksum = hashlib.sha256()
    with archive.open(entry, "w") as target:
        while block := source.read(2**20):
            checksum.update(block)
            target.write(block)
    return Checksum(sha256=checksum.hexdigest(), size=entry.file_size)
