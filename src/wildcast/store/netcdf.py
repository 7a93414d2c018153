"""Result files: NetCDF that plain `xarray.open_dataset` opens, and that says how it was made."""

import dataclasses
import json
import os
import platform
import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

from wildcast import fingerprint, grid
from wildcast.errors import WildcastError
from wildcast.models.values import Arrays
from wildcast.spec.model import CompetitionModel, Simulation
from wildcast.spec.study import About, Grid, in_language
from wildcast.store.variables import ANIMALS, VARIABLES

# HDF5's own locks fail on network disks, and files here are renamed into place, never overwritten.
os.environ.setdefault("HDF5_USE_FILE_LOCKING", "FALSE")

FORMAT_VERSION = 1
LIBRARIES = (
    "wildcast",
    "numpy",
    "scipy",
    "numba",
    "SALib",
    "pandas",
    "xarray",
    "netCDF4",
    "snakemake",
)
# xarray would decode a parameter with such a unit as a time, as it would one with "since".
_TIME_UNITS = re.compile(r"^(days|hours|minutes|\w*seconds)$")
_COMPRESSED_FROM = 2**16


def software() -> dict[str, str]:
    return {"python": platform.python_version(), **fingerprint.versions(*LIBRARIES)}


def check_version(version: Any, what: object) -> None:
    """Refuse what a later release wrote, rather than misread it."""
    if not isinstance(version, int | np.integer):
        raise WildcastError(f"{what} has no format version, so wildcast did not write it.")
    if version > FORMAT_VERSION:
        raise WildcastError(
            f"{what} has format version {version}, and this wildcast reads up to {FORMAT_VERSION}. "
            "Upgrade wildcast."
        )


def to_dataset(
    arrays: Arrays,
    swept: Grid,
    labels: Mapping[str, Sequence[Any] | np.ndarray],
    about: Mapping[str, About],
    *,
    populations: Sequence[str] = (),
) -> xr.Dataset:
    """Arrays whose first axis is the cell, with each swept parameter as a dimension."""
    leading = (*swept, "population") if populations else tuple(swept)
    variables = {}
    for name, array in arrays.items():
        dims, long_name, units = VARIABLES[name]
        attributes = {
            "long_name": long_name,
            "units": "density" if populations and units == ANIMALS else units,
        }
        variables[name] = (
            (*leading, *dims),
            array.reshape((*grid.shape(swept), *array.shape[1:])),
            attributes,
        )
    used = {dim for dims, _, _ in variables.values() for dim in dims}
    every = {**labels, "population": populations}
    coordinates: dict[str, Any] = {
        name: (name, list(each), {"long_name": name})
        for name, each in every.items()
        if name in used
    }
    if "year" in coordinates:
        coordinates["year"][2]["units"] = "year"
    for name, values in swept.items():
        described = about.get(name, About())
        attributes = {"long_name": in_language(described.label, "en", name)}
        if unit := in_language(described.unit, "en"):
            attributes["units"] = _TIME_UNITS.sub(r"(\1)", unit).replace("since", "after")
        coordinates[name] = (name, np.array(values), attributes)
    return xr.Dataset(variables, coordinates)


def provenance(
    simulation: Simulation, values: Mapping[str, float], swept: Grid, **more: Any
) -> dict[str, Any]:
    """Attributes of a result. NetCDF has no nested values, so those are JSON text."""
    inputs = {"parameters": dict(values), "grid": swept, **dataclasses.asdict(simulation), **more}
    return {
        "format_version": FORMAT_VERSION,
        "model": "competition" if isinstance(simulation.model, CompetitionModel) else "stages",
        "seed": simulation.seed if simulation.seed < 2**63 else str(simulation.seed),
        "replicates": simulation.replicates,
        "samples": simulation.samples,
        "inputs": json.dumps(inputs, ensure_ascii=False, sort_keys=True),
        "software": json.dumps(software()),
    }


def write(dataset: xr.Dataset, path: Path) -> None:
    large = (name for name, array in dataset.data_vars.items() if array.size >= _COMPRESSED_FROM)
    dataset.to_netcdf(
        path, engine="netcdf4", encoding={name: {"zlib": True, "complevel": 1} for name in large}
    )


def open_result(path: str | Path, variables: Iterable[str] | None = None) -> xr.Dataset:
    """Load a result file, or those of the variables that it has, and close it."""
    try:
        with xr.open_dataset(
            path, engine="netcdf4", decode_times=False, decode_timedelta=False
        ) as dataset:
            check_version(dataset.attrs.get("format_version"), path)
            chosen = (
                dataset if variables is None else dataset[[v for v in variables if v in dataset]]
            )
            return chosen.load().drop_encoding()
    except (OSError, RuntimeError) as error:
        raise WildcastError(f"{path} cannot be read as NetCDF: {error}") from None


def swept_names(dataset: xr.Dataset) -> list[str]:
    """The parameters that a result was swept over."""
    return sorted(json.loads(dataset.attrs["inputs"])["grid"])
