"""Other random numbers pass a rerun, and wrong numbers do not. A seed stands for a release."""

import functools
import shutil

import netCDF4
import pytest
from support import write

from wildcast import grid
from wildcast.analysis import cells, datasets, targets
from wildcast.archive import judging
from wildcast.spec.load import load_study
from wildcast.store import netcdf

SPECIES = {
    "model": "matrix",
    "animals": "whole",
    "parameters": {"survival": 0.7},
    "matrices": [[[0, 0.9], [0.5, "survival"]]],
    "initial": [10, 20],
    "sites": ["north", "south"],
    "catastrophes": {"name": "snow", "probability": 0.05, "survival": 0.3, "breeding": 0.3},
}
GOAL = {"outcome": "abundance", "at_most": 40, "probability": 0.5}
PLAN = {
    "harvest": [{"quota": "quota", "cost_per_animal": 3}],
    "grid": {"quota": [1, 4]},
    "targets": {"cut": {"smallest": "quota", "between": [0, 8], "goal": GOAL}},
}
RESULT, TARGET = "herd/cull/result.nc", "herd/cull/target_cut.nc"


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    """The study and its datasets, by seed and survival."""
    folder, kept = tmp_path_factory.mktemp("study"), {}
    write(folder / "herd.yaml", SPECIES)

    def of(seed, survival=0.7):
        if (seed, survival) not in kept:
            entry = {"file": "herd.yaml", "years": 6, "parameters": {"survival": survival}}
            config = {"seed": seed, "scenarios": {"cull": PLAN}, "species": {"herd": entry}}
            study = load_study(write(folder / "config.yaml", config))[0]
            (scenario,), (target,) = study.scenarios, study.scenarios[0].targets
            arrays = cells.compute(scenario.simulation, grid.expand(scenario.values, scenario.grid))
            every = grid.expand(target.values, target.grid)
            found = targets.find(target.simulation, target.search, every)
            kept[seed, survival] = (
                study,
                {
                    RESULT: datasets.scenario_dataset(scenario, arrays),
                    TARGET: datasets.target_dataset(scenario, target, found),
                },
            )
        return kept[seed, survival]

    return of


@pytest.fixture(scope="module")
def written(made, tmp_path_factory):
    """The folder of those datasets' files, which state a version of the format."""

    @functools.cache
    def of(seed, survival, version):
        folder = tmp_path_factory.mktemp("results")
        (folder / "herd/cull").mkdir(parents=True)
        for path, dataset in made(seed, survival)[1].items():
            netcdf.write(dataset.assign_attrs(format_version=version), folder / path)
        return folder

    return of


@pytest.fixture
def judged(made, written, tmp_path):
    """Judge an archive, perhaps with one variable scaled, against the rerun with seed 1."""

    def judge(seed, survival=0.7, *, file=RESULT, name=None, factor=1, version=2):
        shutil.copytree(written(seed, survival, version), tmp_path / "old", dirs_exist_ok=True)
        if name:
            with netCDF4.Dataset(tmp_path / "old" / file, "a") as edited:
                edited[name][...] = edited[name][...] * factor
        return judging.judge(tmp_path / "old", written(1, 0.7, 2), made(1)[0])

    return judge


def differing(found):
    return {name for each in found.values() for name, _ in each.differences}


@pytest.mark.parametrize("seed", [2, 3, 4])
def test_other_random_numbers_agree_within_their_error(judged, seed):
    found = judged(seed)
    assert differing(found) == set()
    assert found[RESULT].redrawn and "group_outcomes" in found[RESULT].uncompared
    assert not {"abundance_mean", "catch", "persistence"} & set(found[RESULT].uncompared)


@pytest.mark.parametrize(("file", "name"), [(RESULT, "abundance_mean"), (TARGET, "value")])
def test_on_the_same_random_numbers_the_least_change_is_a_difference(judged, file, name):
    found = judged(1, file=file, name=name, factor=1.0001)
    assert differing(found) == {name}
    assert not found[file].redrawn


@pytest.mark.parametrize(
    ("file", "name", "factor"),
    [
        (RESULT, "lambda", 1.0001),
        (RESULT, "abundance_mean", 1.1),
        (RESULT, "persistence", 0.95),
        (RESULT, "total_cost", 1.1),
        (RESULT, "cumulative_catch", 1.1),
        (RESULT, "site_abundance_mean", 1.2),
        (RESULT, "abundance_q50", 1.2),
        (RESULT, "stage_abundance", 2),
        (TARGET, "value", 1.25),
    ],
)
def test_on_other_random_numbers_a_wrong_number_is_still_caught(judged, file, name, factor):
    assert differing(judged(2, file=file, name=name, factor=factor)) == {name}


def test_another_model_is_not_put_down_to_chance(judged):
    assert {"abundance_mean", "value"} <= differing(judged(2, survival=0.75))


def test_an_earlier_release_may_have_searched_less_finely(judged):
    assert differing(judged(1, file=TARGET, name="value", factor=1.01, version=1)) == set()
    assert differing(judged(1, file=TARGET, name="value", factor=1.25, version=1)) == {"value"}
