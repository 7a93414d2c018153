"""An archive's description as an RO-Crate 1.1, which data repositories read."""

import json
from pathlib import PurePosixPath
from typing import Any
from urllib.parse import quote

from wildcast.archive import manifest
from wildcast.spec.study import Study, in_language

NAME = "ro-crate-metadata.json"
_SPECIFICATION = "https://w3id.org/ro/crate/1.1"
_MEDIA_TYPES = {
    ".csv": "text/csv",
    ".html": "text/html",
    ".json": "application/json",
    ".nc": "application/x-netcdf",
    ".png": "image/png",
    ".svg": "image/svg+xml",
    ".tsv": "text/tab-separated-values",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".yaml": "application/yaml",
    ".yml": "application/yaml",
}


def describe(study: Study, listed: manifest.Manifest) -> bytes:
    """The metadata file: the data set, each file, and the run that made the results."""
    results = [name for name in listed.files if name.startswith(f"{manifest.RESULTS}/")]
    inputs = [name for name in listed.files if name not in results]
    species = ", ".join(in_language(s.title, study.language, s.name) for s in study.species)
    graph = [
        {
            "@id": NAME,
            "@type": "CreativeWork",
            "conformsTo": {"@id": _SPECIFICATION},
            "about": {"@id": "./"},
        },
        {
            "@id": "./",
            "@type": "Dataset",
            "name": in_language(study.title, study.language, f"Population projections: {species}"),
            "description": f"Population projections for {species}, with the inputs that made "
            "them. 'wildcast verify --rerun' recomputes them from this archive.",
            "datePublished": listed.created,
            "license": {"@id": "#licence"},
            "hasPart": _references([*listed.files, manifest.NAME]),
            "mentions": {"@id": "#run"},
        },
        {
            "@id": "#licence",
            "@type": "CreativeWork",
            "name": "No licence stated",
            "description": "The terms of use are those given where this archive is deposited.",
        },
        {
            "@id": "#run",
            "@type": "CreateAction",
            "name": "Run of the study",
            "description": f"The study in {listed.config}, with seed {listed.seed}.",
            "instrument": {"@id": "#wildcast"},
            "object": _references(inputs),
            "result": _references(results),
        },
        *_software(listed.software),
        *(_file(name) | {"contentSize": str(each.size)} for name, each in listed.files.items()),
        _file(manifest.NAME) | {"description": "The SHA-256 checksum of every other file."},
    ]
    content = {"@context": f"{_SPECIFICATION}/context", "@graph": graph}
    return json.dumps(content, indent=1, ensure_ascii=False).encode()


def _references(names: list[str]) -> list[dict[str, str]]:
    return [{"@id": quote(name)} for name in names]


def _file(name: str) -> dict[str, str]:
    kind = _MEDIA_TYPES.get(PurePosixPath(name).suffix.lower(), "application/octet-stream")
    return {"@id": quote(name), "@type": "File", "name": name, "encodingFormat": kind}


def _software(versions: dict[str, str]) -> list[dict[str, Any]]:
    entities: dict[str, dict[str, Any]] = {
        name: {"@id": f"#{name}", "@type": "SoftwareApplication", "name": name, "version": version}
        for name, version in versions.items()
    }
    needs = [{"@id": f"#{name}"} for name in versions if name != "wildcast"]
    entities["wildcast"]["softwareRequirements"] = needs
    return list(entities.values())
