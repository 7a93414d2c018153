"""Hashes of data, files and this package's own code, which name cached work."""

import functools
import hashlib
import json
import re
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path

PACKAGE = Path(__file__).parent
_IMPORT = re.compile(
    r"^ *(?:from|import) (wildcast[\w.]*)(?: import (\([^)]*\)|.*))?", re.MULTILINE
)


def of_data(*parts: object) -> str:
    """Hash JSON-like data. The order of a mapping's keys does not count."""
    text = json.dumps(parts, sort_keys=True)
    return hashlib.sha256(text.encode()).hexdigest()[:24]


def of_file(path: Path) -> str:
    """The SHA-256 of a file's bytes."""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _of_sources(paths: Iterable[Path]) -> str:
    """Hash files by their content, whatever their line endings and place on disk."""
    contents = (path.read_bytes().replace(b"\r\n", b"\n") for path in paths)
    return of_data(sorted(hashlib.sha256(content).hexdigest() for content in contents))


def _files_under(folder: Path) -> list[Path]:
    found = (path for path in folder.rglob("*") if path.is_file())
    return [path for path in found if "__pycache__" not in path.parts and path.name[0] != "."]


@functools.cache
def of_folder(folder: Path) -> str:
    """Hash every file under a folder."""
    return _of_sources(_files_under(folder))


@functools.cache
def _imports(path: Path) -> list[Path]:
    """The modules of this package that a file imports, at its top or inside a function."""
    found = []
    for module, names in _IMPORT.findall(path.read_text(encoding="utf-8")):
        base = PACKAGE.joinpath(*module.split(".")[1:])
        found += [
            base.with_suffix(".py"),
            *(base / f"{name}.py" for name in re.findall(r"\w+", names)),
        ]
        found += [base / "__init__.py"] if base != PACKAGE else []
    return [each for each in found if each.is_file()]


@functools.cache
def of_program(script: Path) -> str:
    """Hash a script, all of this package that it can import, and the data files beside those."""
    modules, pending = set(), [script]
    while pending:
        if (path := pending.pop()) not in modules:
            modules.add(path)
            pending += _imports(path)
    folders = {path.parent for path in modules - {script}} - {PACKAGE}
    data = {path for folder in folders for path in _files_under(folder) if path.suffix != ".py"}
    return _of_sources(modules | data)


@functools.cache
def versions(*libraries: str) -> dict[str, str]:
    """The installed version of each library."""
    return {name: metadata.version(name) for name in libraries}
