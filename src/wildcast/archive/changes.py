"""What differs between two sets of results: their software, their inputs and their answers."""

import contextlib
import json
import tempfile
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import Any

import numpy as np
import pandas as pd

from wildcast import fingerprint
from wildcast.analysis.tables import level_labels
from wildcast.archive import by_unit, manifest, numbers, reading, record, staleness
from wildcast.archive.input_changes import differences
from wildcast.archive.named_inputs import field_name, named_fit, named_inputs
from wildcast.errors import WildcastError
from wildcast.messages import Message, Phrase, say
from wildcast.pipeline import receipts
from wildcast.store import csv_file

_NAMES = ("species", "scenario", "target")
_PLACES = ("population", "site")
_TABLES = (record.NAME, "summary.csv", "targets.csv")
_FIT_TABLES = ("fit_abundance.csv", "fit_parameters.csv")


@dataclass(frozen=True)
class Change:
    """Something that is `a` in the first set and `b` in the second. None is absent or undefined."""

    where: str
    name: str
    a: Any
    b: Any


@dataclass(frozen=True)
class UnitChange(Change):
    site: str
    """Empty for the total."""


@dataclass(frozen=True)
class Changes:
    warnings: list[Message]
    """Each folder whose results are not those of its study as it now stands."""
    software: list[Change]
    inputs: list[Change]
    estimates: list[UnitChange]
    """All of a species' fitted numbers, if any of them moved."""
    answers: list[UnitChange]
    """All of a target's answers by unit, if any of them moved."""
    targets: list[Change]
    summary: list[Change]
    files: dict[str, list[str]]
    """The NetCDF files of both sets whose numbers differ, with the variables that do."""
    unshared: list[Change]
    """The variables and columns that only one side has, such as those of a later release."""
    across_releases: bool
    """Whether the two have different format versions, so that a correction may lie between them."""


@dataclass(frozen=True)
class _Results:
    folder: Path
    made: record.Record
    inputs: dict[str, dict[str, Any]]
    """The resolved inputs of each NetCDF file, by its name under the folder."""
    warning: Message | None


def between(first: Path, second: Path) -> Changes:
    """Compare two archives or folders of results."""
    with _results(first) as a, _results(second) as b:
        every = (each for side in (a, b) for each in side.inputs.values())
        swept = {name for each in every for name in each.get("grid", ())}
        compared = {
            name: numbers.compare(a.folder / name, b.folder / name)
            for name in a.inputs
            if name in b.inputs
        }
        differing = {
            file: [name for name, _ in found.differences if name not in found.missing]
            for file, found in compared.items()
        }
        unshared = [
            change
            for file, found in compared.items()
            for change in _unshared(file, found.missing, found.added)
        ]
        for table in ("targets.csv", "summary.csv"):
            columns = ([str(c) for c in csv_file.read(side.folder / table)] for side in (a, b))
            unshared += [c for c in _unshared(table, *columns) if c.name not in swept]
        unshared += _unshared("", *([f for f in side.inputs if _is_plan(f)] for side in (a, b)))
        years = by_unit.last_years(a.folder, b.folder)
        return Changes(
            warnings=list(dict.fromkeys(side.warning for side in (a, b) if side.warning)),
            software=_changed("", a.made.software, b.made.software),
            inputs=_changed_inputs(a.inputs, b.inputs),
            estimates=_moved(*(by_unit.estimates(side.folder, years) for side in (a, b))),
            answers=_moved(*(by_unit.answers(side.folder, swept) for side in (a, b))),
            targets=_changed_rows(a.folder / "targets.csv", b.folder / "targets.csv", swept),
            summary=_changed_rows(a.folder / "summary.csv", b.folder / "summary.csv", swept),
            files={file: names for file, names in differing.items() if names},
            unshared=unshared,
            across_releases=a.made.format_version != b.made.format_version,
        )


@contextlib.contextmanager
def _results(path: Path) -> Iterator[_Results]:
    if path.is_dir() and not (path / manifest.NAME).exists():
        inner = path / manifest.RESULTS
        yield _read(inner if inner.is_dir() and not (path / record.NAME).exists() else path)
        return
    with reading.opened(path) as archive, tempfile.TemporaryDirectory(prefix="wildcast-") as folder:
        archive.unpack(Path(folder), _is_read)
        yield _read(Path(folder, manifest.RESULTS), archived=True)


def _is_read(name: str) -> bool:
    """Whether a comparison reads the file that has this name in an archive."""
    inner = PurePosixPath(name).parts[1:]
    is_table = inner[-1] in (_TABLES if len(inner) == 1 else _FIT_TABLES) if inner else False
    return name.startswith(f"{manifest.RESULTS}/") and (is_table or name.endswith(".nc"))


def _is_plan(file: str) -> bool:
    return PurePosixPath(file).name.startswith("plan_")


def _read(folder: Path, *, archived: bool = False) -> _Results:
    made = record.read(folder)
    written = set()
    for receipt in receipts.every(folder):
        for name, checksum in receipts.read(receipt)[1].items():
            written.add(path := receipt.parent / name)
            is_read = _is_read(f"{manifest.RESULTS}/{path.relative_to(folder).as_posix()}")
            if is_read and not (path.is_file() and fingerprint.of_file(path) == checksum):
                raise WildcastError(say("archive.edited", path=path))
    inputs = {}
    for path in sorted([*folder.glob("*/fit.nc"), *folder.glob("*/*/*.nc")]):
        species, *scenario = path.relative_to(folder).parent.parts
        is_part = species in made.species and set(scenario) <= set(made.species[species])
        # A copy without receipts, such as an archive's, holds nothing but results.
        if is_part and (path in written or not written):
            with numbers.open_file(path) as file:
                inputs[path.relative_to(folder).as_posix()] = json.loads(file.inputs)
    return _Results(folder, made, inputs, None if archived else staleness.warning(folder, made))


def _changed(where: str, a: Mapping[str, Any], b: Mapping[str, Any]) -> list[Change]:
    names = (name for name in {**a, **b} if a.get(name) != b.get(name))
    return [Change(where, name, a.get(name), b.get(name)) for name in names]


def _moved(a: by_unit.Numbers, b: by_unit.Numbers) -> list[UnitChange]:
    """In the user's order of units, with the total last."""
    units = list(dict.fromkeys(site for _, site, _ in {**b, **a}))
    keys = sorted({**b, **a}, key=lambda key: (key[0], key[2], not key[1], units.index(key[1])))
    changes = [UnitChange(k[0], k[2], a.get(k), b.get(k), k[1]) for k in keys]
    moved = {c.where for c in changes if not numbers.agree(*np.array([c.a, c.b], dtype=float))}
    return [change for change in changes if change.where in moved]


def _named(file: str, side: Mapping[str, Any]) -> dict[str, Any]:
    species, _, rest = file.partition("/")
    if rest == "fit.nc":
        return named_fit(side[file])
    named = named_inputs(side[file])
    if f"{species}/fit.nc" in side:
        # A fit's draws are its result. What went into the fit is listed with it.
        named["model"]["parameters"]["draws"] = None
    return named


def _changed_inputs(a: Mapping[str, Any], b: Mapping[str, Any]) -> list[Change]:
    """A scenario's changes, then what its targets and its sensitivity analysis add to them."""
    changes: list[Change] = []
    seen: set[tuple[str, str]] = set()
    # A plan has the inputs of its target. A species' fit comes before its scenarios.
    files = (file for file in {*a, *b} if not _is_plan(file))
    for file in sorted(files, key=lambda file: (file.split("/")[0], file.count("/"), file)):
        scenario, _, stem = file.removesuffix(".nc").rpartition("/")
        where = scenario if stem == "result" else f"{scenario}/{stem.removeprefix('target_')}"
        if file in a and file in b:
            found = [Change(where, *each) for each in differences(_named(file, a), _named(file, b))]
        else:
            kind = "scenario" if stem == "result" else stem.split("_")[0]
            found = [Change(where, field_name(kind), *(_presence(file in side) for side in (a, b)))]
        keys = [(scenario, json.dumps([each.name, each.a, each.b])) for each in found]
        changes += [each for each, key in zip(found, keys, strict=True) if key not in seen]
        if stem == "result":
            seen.update(keys)
    return changes


def _unshared(file: str, a: list[str], b: list[str]) -> list[Change]:
    names = (name for name in (*a, *b) if (name in a) != (name in b))
    return [Change(file, name, _presence(name in a), _presence(name in b)) for name in names]


def _presence(is_there: bool) -> str:
    return Phrase(say("inputs.present" if is_there else "inputs.absent"))


def _changed_rows(first: Path, second: Path, swept: set[str]) -> list[Change]:
    """Match the rows of two tables by their cells, and list every value that differs."""
    a, b = csv_file.read(first), csv_file.read(second)
    keys = [name for name in (*_NAMES, *sorted(swept), *_PLACES) if name in a or name in b]
    columns = [str(name) for name in a if name in b and name not in keys]
    kinds = {name: float if name in swept else object for name in keys}
    a, b = (table.reindex(columns=[*keys, *columns]).astype(kinds) for table in (a, b))
    rows = a.merge(b, on=keys, how="outer", suffixes=("", " b"), indicator="in tables")
    shared = (rows["in tables"] == "both").to_numpy()
    unequal = {name: shared & _unequal(rows[name], rows[f"{name} b"]) for name in columns}
    flags = pd.DataFrame({"in tables": ~shared} | unequal)
    chosen = flags.any(axis=1).to_numpy()
    values = rows[chosen].astype(object).where(rows[chosen].notna(), None).to_dict("records")
    changes = []
    for row, differs in zip(values, flags[chosen].to_dict("records"), strict=True):
        where, side = _cell_name(row, keys), row["in tables"]
        if side != "both":
            sides = (_presence(side == each) for each in ("left_only", "right_only"))
            changes.append(Change(where, field_name("row"), *sides))
        changes += [Change(where, n, row[n], row[f"{n} b"]) for n in columns if differs[n]]
    return changes


def _unequal(a: pd.Series, b: pd.Series) -> Any:
    if a.dtype.kind in "fiu" and b.dtype.kind in "fiu":
        return ~numbers.agree(a.to_numpy(float), b.to_numpy(float))
    return ((a.astype(object) != b.astype(object)) & (a.notna() | b.notna())).to_numpy()


def _cell_name(row: Mapping[Any, Any], keys: list[str]) -> str:
    given = {key: row[key] for key in keys if row[key] is not None}
    path = "/".join(given.pop(name) for name in _NAMES if name in given)
    return " ".join([path, *level_labels(given)])
