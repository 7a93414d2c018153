"""`wildcast archive` and `wildcast verify`."""

from pathlib import Path

from wildcast.archive import manifest, reading, record
from wildcast.cli.terminal import counted, say, table
from wildcast.errors import WildcastError

_SHOWN = 30


def store(out: Path, *, config: Path | None, results: Path | None) -> None:
    from wildcast.archive import writing
    from wildcast.pipeline import state
    from wildcast.spec.load import load_study

    if results is None:
        results = Path("results")
        if config is not None or state.DEFAULT_CONFIG.exists():
            results = Path(load_study(config or state.DEFAULT_CONFIG)[0].results)
    made = record.read(results)
    if config is not None and config.resolve() != Path(made.config).resolve():
        raise WildcastError(
            f"The results in {results} were made from {made.source}, not from {config}. "
            "Run that study first."
        )
    plan, origin = writing.plan_of(results)
    held = state.lock(plan)
    try:
        contents = writing.gather(plan, origin)
        writing.write(contents, out)
    finally:
        held.release()
    size = out.stat().st_size / 1e6
    say(f"Wrote {out} ({size:,.1f} MB). It holds {results}, as made from {made.source}.")


def verify(path: Path, *, rerun: bool, cores: int | None) -> bool:
    """Report on an archive, and return whether it passed."""
    with reading.opened(path) as archive:
        if faults := archive.faults():
            say(f"{path} is damaged.", *(f"  {fault}" for fault in faults))
            return False
        listed = archive.manifest
        say(
            f"{path} is whole: {counted(len(listed.files), 'file')} match {manifest.NAME}.",
            f"It was made on {listed.created[:10]} by wildcast {listed.software.get('wildcast')}, "
            f"with seed {listed.seed}.",
        )
        return not rerun or _rerun(archive, cores)


def _rerun(archive: reading.Archive, cores: int | None) -> bool:
    from wildcast.archive import numbers
    from wildcast.archive.rerun import recompute
    from wildcast.store.netcdf import software

    then, now = archive.manifest.software, software()
    changed = [
        f"{name} {now[name]} (was {then[name]})"
        for name in then
        if then[name] != now.get(name, then[name])
    ]
    say(f"Recomputing it{' with ' + ', '.join(changed) if changed else ''}.")
    compared = recompute(archive, cores=cores)
    differing = [(file, *each) for file, found in compared.items() for each in found.differences]
    if differing:
        table("", ["file", "variable", "difference"], differing[:_SHOWN])
        say("", f"The rerun differs from the archive in {counted(len(differing), 'variable')}.")
        return False
    values = counted(sum(found.count for found in compared.values()), "value")
    exact = all(found.exact for found in compared.values())
    how = "identical" if exact else f"equal to a relative {numbers.RELATIVE:g}"
    say(f"The rerun agrees: {values} in {counted(len(compared), 'NetCDF file')} are {how}.")
    if added := sorted({name for found in compared.values() for name in found.added}):
        say(f"New since the archive was made, and so not compared: {', '.join(added)}.")
    return True
