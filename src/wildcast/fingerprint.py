"""Hashes of data, files and this package's own code, which name cached work."""

import functools
import hashlib
import json
from importlib import metadata
from pathlib import Path

PACKAGE = Path(__file__).parent


def of_data(*parts: object) -> str:
    """Hash JSON-like data. The order of a mapping's keys does not count."""
    text = json.dumps(parts, sort_keys=True)
    return hashlib.sha256(text.encode()).hexdigest()[:24]


def of_file(path: Path) -> str:
    """The SHA-256 of a file's bytes."""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


@functools.cache
def of_code(*parts: str) -> str:
    """Hash files and folders of this package, whatever their line endings and place on disk."""
    digest = hashlib.sha256()
    for part in parts:
        root = PACKAGE / part
        for path in [root] if root.is_file() else sorted(root.rglob("*"), key=Path.as_posix):
            if path.is_file() and "__pycache__" not in path.parts and path.name[0] != ".":
                digest.update(path.relative_to(PACKAGE).as_posix().encode())
                digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:24]


@functools.cache
def versions(*libraries: str) -> dict[str, str]:
    """The installed version of each library."""
    return {name: metadata.version(name) for name in libraries}
