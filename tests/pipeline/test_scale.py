"""Dividing the work changes no number."""

import contextlib
import os
import shutil

import numpy as np
import pytest
import xarray as xr
from hypothesis import given, settings
from hypothesis import strategies as st
from support import ROOT, run_jobs, write

import wildcast
from wildcast.models import sizes
from wildcast.pipeline import batches, state
from wildcast.spec.load import load_study


@settings(derandomize=True, deadline=None)
@given(st.integers(1, 10**6), st.floats(1e-6, 1e3), st.integers(1, 10**9))
def test_batches_cover_every_cell_once_within_the_memory_budget(cells, seconds, size):
    divided = batches.of_cells(min(cells, 10**13 // size), seconds, size)
    edges = [batch.cells for batch in divided]
    assert [first for first, _ in edges] == [0, *(end for _, end in edges[:-1])]
    assert edges[-1][1] == min(cells, 10**13 // size)
    assert all(0 < batch.bytes <= max(batches.JOB_BYTES, size) for batch in divided)


@pytest.mark.parametrize("cells", [1, 100, 255, 40_000])
def test_heavy_cells_make_about_256_jobs_however_many_there_are(tmp_path, cells):
    species = {"file": str(ROOT / "config/species/macaque.yaml"), "replicates": 10**7, "years": 20}
    config = {"scenarios": {"none": None}, "species": {"troop": species}}
    simulation = load_study(write(tmp_path / "config.yaml", config))[0].scenarios[0].simulation
    assert sizes.part_count(simulation) > 10
    assert len(batches.of_simulation(simulation, cells)) <= 2 * batches.MOST_JOBS


@pytest.mark.slow
def test_any_cores_and_any_division_give_the_same_numbers_as_python(study, tmp_path, monkeypatch):
    """With 16 cores, the jobs start together with no kernel compiled."""
    settings = {"years": 3, "replicates": 600_000, "keep_runs": True}
    study.config["species"]["boar"] |= settings
    del study.config["species"]["crow"]
    study.config["scenarios"]["cull"]["grid"]["rate"] = [0.1]
    study.config["scenarios"]["more"] = {"harvest": [{"rate": 0.2}]}
    study.save()
    tables = []
    for cores in (16, 1):
        for folder in ("results", ".wildcast"):
            shutil.rmtree(study.folder / folder)
        env = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "kernels")} if cores == 16 else None
        assert study.run(cores=cores, env=env).computed == 2
        tables.append(study.tables())
    # Each cell again, split over jobs.
    monkeypatch.setattr(batches, "JOB_SECONDS", 1e-3)
    with contextlib.chdir(study.folder):
        graph = state.load_graph()[0]
    assert sum(job.task.parts is not None for job in graph.jobs.values() if job.cached) >= 4
    shutil.rmtree(study.folder / ".wildcast")
    run_jobs(study.folder, graph)
    tables.append(study.tables())
    assert tables[0] == tables[1] == tables[2]
    compiled = [path.parents[1] for path in (tmp_path / "kernels").rglob("*.nbc")]
    assert len(compiled) == len(set(compiled)) > 3

    boar = wildcast.load_species(study.folder / "config" / "boar.yaml")
    direct = wildcast.simulate(boar, seed=3, **settings, **study.config["scenarios"]["cull"])
    folder = study.results / "boar" / "cull"
    with (
        xr.open_dataset(folder / "result.nc") as result,
        xr.open_dataset(folder / "runs.nc") as runs,
    ):
        xr.testing.assert_equal(result, direct.drop_vars(["run_abundance", "run_catch"]))
        assert runs["run_abundance"].encoding["zlib"]
        np.testing.assert_array_equal(runs["run_abundance"], direct["run_abundance"])
        np.testing.assert_allclose(runs["run_catch"].mean("run"), result["catch"], rtol=1e-12)


@pytest.mark.slow
def test_a_population_that_always_dies_out_still_gets_its_report(study):
    del study.config["species"]["boar"]
    study.config["species"]["crow"] |= {"years": 60, "animals": "whole"}
    study.save()
    write(study.folder / "config" / "crow.csv", "0,.2\n.3,.1\n")
    study.run(everything=True)
    result = wildcast.open_result(study.results / "crow" / "cull" / "result.nc")
    assert (result["persistence"].isel(year=-1) == 0).all()
    for name in (
        "report.html",
        "tables.xlsx",
        "crow/cull/abundance.png",
        "crow/cull/viability.svg",
    ):
        assert (study.results / name).stat().st_size > 1000
