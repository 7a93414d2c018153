"""reproduction.csv: no edit to a study is a mismatch, and a fault in its results is one."""

import ast
import functools
import shutil
import typing
from dataclasses import replace

import numpy as np
import pytest
import yaml
from scipy import stats
from support import ROOT, write

from wildcast import grid, resources
from wildcast.analysis import cells, datasets, targets
from wildcast.analysis.reproduction import sampling
from wildcast.analysis.reproduction.published import Explanation, Kind, read_published, rounding
from wildcast.pipeline.reproduce import reproduce
from wildcast.pipeline.tasks import Publication
from wildcast.spec import expressions
from wildcast.spec.load import load_study
from wildcast.store import csv_file, netcdf

NAMES = ["habu", "macaque", "raccoon", "serow_deer", "sika_deer"]
HEADER = "species,source,quantity,published,computed,tolerance,status,note,kind\n"


@functools.cache
def pristine(name):
    return load_study(resources.STUDIES / name / "config" / "config.yaml")[0]


@functools.cache
def published(name):
    return read_published(resources.STUDIES / name / "published.yaml")


@functools.cache
def variables(name):
    return {r.variable for each in published(name).quantities.values() for r in each.read.values()}


def save(dataset, path):
    netcdf.write(dataset[[v for v in dataset if v in variables(dataset.attrs["species"])]], path)


def simulate(study, results):
    """Write the result files as the workflow does, less what no paper has a figure for."""
    for scenario in study.scenarios:
        folder = results / scenario.species / scenario.name
        folder.mkdir(parents=True)
        arrays = cells.compute(scenario.simulation, grid.expand(scenario.values, scenario.grid))
        save(datasets.scenario_dataset(scenario, arrays), folder / "result.nc")
        for target in scenario.targets:
            if target.name in ("break_even", "coexistence"):
                every = grid.expand(target.values, target.grid)
                found = targets.find(target.simulation, target.search, every)
                dataset = datasets.target_dataset(scenario, target, found)
                save(dataset, folder / f"target_{target.name}.nc")


def rows_of(study, results):
    reproduce(Publication("reproduce", "", str(results), str(results), study), results)
    return csv_file.read(results / "reproduction.csv")


def only(study, *scenarios):
    (species,) = study.species
    kept = tuple(each for each in species.scenarios if each.name in scenarios)
    return replace(study, species=(replace(species, scenarios=kept),))


@pytest.fixture(scope="module")
def shipped(tmp_path_factory):
    """A paper's study with its results and rows, each worked out when first asked for."""
    made = {}

    def of(name):
        if name not in made:
            study, results = pristine(name), tmp_path_factory.mktemp(name)
            study = only(study, *{claim.scenario for claim in published(name).claims()})
            simulate(study, results)
            made[name] = study, results, rows_of(study, results)
        return made[name]

    return of


def edited(folder, name, *, keep=None, entry=None, scenarios=None, **top):
    """The rows of a paper's study after some edits, none of which may be a mismatch."""
    shutil.copytree(resources.STUDIES / name / "config", folder / "config")
    path = folder / "config" / "config.yaml"
    config = yaml.safe_load(path.read_text(encoding="utf-8")) | top
    config["scenarios"] = {k: v for k, v in config["scenarios"].items() if k in (keep or ())}
    for key, more in (scenarios or {}).items():
        config["scenarios"][key] = config["scenarios"].get(key, {}) | more
    config["species"][name] |= {"scenarios": list(config["scenarios"]), **(entry or {})}
    study = load_study(write(path, config))[0]
    simulate(study, folder / "results")
    rows = rows_of(study, folder / "results")
    assert list(rows[rows.status == "mismatch"].quantity) == []
    return rows


def has(rows, *parts):
    return sum(all(part in text for part in parts) for text in rows.source + " " + rows.quantity)


@pytest.fixture(scope="module")
def together():
    return load_study(ROOT / "config" / "config.yaml")[0]


@pytest.mark.parametrize("name", NAMES)
def test_each_study_is_in_step_with_the_shipped_config(together, name):
    assert pristine(name).species == tuple(s for s in together.species if s.name == name)


@pytest.mark.parametrize("name", NAMES)
def test_each_study_has_the_inputs_that_its_paper_prints(name):
    first = pristine(name).scenarios[0]
    values = {key: swept[0] for key, swept in first.grid.items()} | first.values
    for expression, printed in published(name).inputs.items():
        ours = expressions.evaluate(expression, values)
        assert ours == pytest.approx(float(printed), abs=rounding(printed) + 1e-12), expression


@pytest.mark.parametrize("name", NAMES)
def test_every_published_number_has_a_row_and_none_is_a_mismatch(shipped, name):
    rows = shipped(name)[2]
    assert len(rows) == len(published(name).claims())
    assert not rows.duplicated(["source", "quantity"]).any()
    assert list(rows[rows.status == "mismatch"].quantity) == []
    close = abs(rows.published - rows.computed) <= rows.tolerance + 1e-9
    assert (close == (rows.status == "match")).all()
    assert rows[rows.status == "explained"].note.notna().all()


@pytest.mark.parametrize("name", NAMES)
def test_the_docs_give_the_counts_by_kind_and_status(shipped, name):
    rows = shipped(name)[2]
    counts = [(rows.kind == kind).sum() for kind in typing.get_args(Kind)]
    counts += [(rows.status == status).sum() for status in ("match", "explained", "mismatch")]
    line = f"| `{name}` | {' | '.join(map(str, counts))} |"
    assert line in (ROOT / "docs" / "validation.md").read_text(encoding="utf-8")


def test_which_macaque_checks_catch_a_model_with_three_times_the_animals(shipped, tmp_path):
    """The wrong model breeds more and loses fewer infants, but passes for the paper's."""
    study, results, before = shipped("macaque")
    (right,) = study.scenarios
    wrong = replace(right, values=right.values | {"birth_logit": 3, "infant_survival_logit": 1.4})
    simulate(replace(study, species=(replace(study.species[0], scenarios=(wrong,)),)), tmp_path)
    right_end, wrong_end = (
        netcdf.open_result(folder / "macaque/no_control/result.nc").abundance_mean.sel(year=20)
        for folder in (results, tmp_path)
    )
    np.testing.assert_allclose((wrong_end / right_end).sel(adult_females=[5, 10, 20]), 3, rtol=0.1)
    rows = rows_of(study, tmp_path)
    caught = rows[rows.status == "mismatch"]
    assert has(caught, "Equation 1") == 2
    assert has(caught, "percent extinct") == has(caught, "is below 0.98") == 1
    # These cannot tell, as docs/validation.md says: fewer extinctions meet them all the better.
    assert has(caught, "is at least 0.98") == has(caught, "Figure 1 runs of 10,000") == 0
    assert len(rows) == len(before)


def perturbed(shipped, name, folder, change):
    study, results, before = shipped(name)
    for path in results.glob("*/*/*.nc"):
        copy = folder / path.relative_to(results)
        copy.parent.mkdir(parents=True, exist_ok=True)
        dataset = netcdf.open_result(path)
        netcdf.write(dataset.assign({key: change(key, dataset[key]) for key in dataset}), copy)
    return before, rows_of(study, folder)


@pytest.mark.parametrize("name", NAMES)
def test_every_explained_row_becomes_a_mismatch_when_results_are_wrong(shipped, name, tmp_path):
    before, after = perturbed(shipped, name, tmp_path, lambda _, values: values * 0.8 + 0.11)
    assert set(after[before.status == "explained"].status) == {"mismatch"}


@pytest.mark.parametrize(
    ("name", "variable", "factor", "source"),
    [
        ("raccoon", "abundance_mean", 1.0001, "Table 2"),
        ("raccoon", "cumulative_requested", 1.002, "Table 3"),
        ("raccoon", "cumulative_catch", 1.001, "Table 5"),
        ("sika_deer", "catch", 1.02, "Table 3"),
        ("sika_deer", "abundance_mean", np.nan, "Figure 2"),
        ("macaque", "persistence", 0.995, "Figure 1"),
        ("macaque", "rule_persistence", 0.98, "Summary"),
        ("habu", "run_statistics", 1.5, "Table 2"),
        ("serow_deer", "steady_state", 1.00001, "Figure 8"),
    ],
)
def test_a_fault_in_one_variable_is_a_mismatch(shipped, tmp_path, name, variable, factor, source):
    def change(key, values):
        return values * factor if key == variable else values

    rows = perturbed(shipped, name, tmp_path, change)[1]
    assert source in set(rows[rows.status == "mismatch"].source)


def test_another_species_gives_only_the_header(tmp_path):
    study = pristine("raccoon")
    rows_of(replace(study, species=(replace(study.species[0], name="tanuki"),)), tmp_path)
    assert (tmp_path / "reproduction.csv").read_text() == HEADER


def test_the_same_plan_written_another_way_is_covered(tmp_path):
    plans = {
        "fifty": {"title": "50", "harvest": [{"quota": 50}]},
        "share": {"harvest": [{"rate": "percent / 100"}], "grid": {"percent": [0, 7, 25]}},
    }
    rows = edited(tmp_path, "raccoon", scenarios=plans, seed=7)
    assert has(rows, "Table 2") == has(rows, "Table 2", "quota = 50") == 10
    assert has(rows, "Table 4") == has(rows, "Table 4", "rate = 0.25") == 16
    assert has(rows, "Figure 1") == 5


def test_a_wider_grid_and_another_dimension_leave_every_row(shipped, tmp_path):
    rows = edited(
        tmp_path,
        "raccoon",
        keep=["no_control", "quota", "rate"],
        entry={"grid": {"adult_mortality": [0.1, 0.15, 0.2]}},
        scenarios={"quota": {"grid": {"quota": [20, 30, 35, 40, 50, 60, 70], "delay": [0, 2]}}},
    )
    assert rows.equals(shipped("raccoon")[2])


@pytest.mark.parametrize(
    "edit",
    [
        {"entry": {"parameters": {"initial_size": 101}}},
        {"entry": {"parameters": {"adult_mortality": {"range": [0.1, 0.2]}}}},
        {"entry": {"density": {"form": "ceiling", "capacity": 500}}},
        {"entry": {"start_year": 2020}},
        {"scenarios": {"rate": {"harvest": [{"rate": "rate", "years": {"to": 14}}]}}},
        {"scenarios": {"rate": {"harvest": [{"rate": "rate"}, {"quota": 1}]}}},
        {"scenarios": {"rate": {"harvest": [{"rate": "rate", "stages": ["adults"]}]}}},
        {"scenarios": {"rate": {"changes": [{"years": [3], "parameters": {"adult_litter": 1}}]}}},
    ],
)
def test_other_inputs_are_not_covered(tmp_path, edit):
    scenarios = {"rate": {"targets": {}} | edit.get("scenarios", {}).get("rate", {})}
    assert edited(tmp_path, "raccoon", keep=["rate"], **edit | {"scenarios": scenarios}).empty


@pytest.mark.parametrize("years", [1, 2, 3, 4, 7, 30])
def test_any_number_of_years_covers_what_was_run(shipped, tmp_path, years):
    plans = ["three_winters", "slow_start"]
    scenarios = {"three_winters": {"targets": {}}}
    rows = edited(tmp_path, "sika_deer", keep=plans, scenarios=scenarios, entry={"years": years})
    assert has(rows, "Table 2 herd") == min(years + 1, 3)
    # A run ends in March, before that year's cull and its June census.
    assert has(rows, "Table 2 catch") == min(years, 3)
    assert has(rows, "herd in June") == (years > 7)
    # Lambda is that of the last year, which has no cull from 2012.
    assert has(rows, "lambda") == 2 * (years >= 4)
    assert set(rows.computed) <= set(shipped("sika_deer")[2].computed)


def test_another_record_of_catches_is_not_covered(tmp_path):
    other = write(tmp_path / "other.csv", "year,stage,catch\n2008,adult_female,90\n")
    later = {"rate": 0.5, "stages": ["adult_female"], "years": [2009, 2010]}
    plans = {"full_record": {"harvest": [{"record": str(other)}, later]}}
    assert edited(tmp_path / "a", "sika_deer", scenarios=plans).empty
    assert has(edited(tmp_path / "b", "sika_deer", keep=["full_record"]), "Section 2") == 5


def test_a_plan_that_changes_after_the_papers_last_year_keeps_its_tables(tmp_path):
    later = {"harvest": [{"rate": 0.9, "years": {"from": 16}}]}
    rows = edited(tmp_path, "raccoon", scenarios={"later": later}, entry={"years": 20})
    assert has(rows, "Figure 1 animals") == 2
    assert has(rows, "growth") == 0


@pytest.mark.parametrize(
    ("edit", "covered"),
    [({}, 3), ({"seed": 2}, 0), ({"replicates": 500}, 0), ({"years": 25}, 3), ({"years": 19}, 0)],
)
def test_a_model_of_chance_needs_the_papers_seed_and_runs(tmp_path, edit, covered):
    entry = {"grid": {"adult_females": [10]}} | {k: v for k, v in edit.items() if k != "seed"}
    rows = edited(tmp_path, "macaque", keep=["no_control"], entry=entry, seed=edit.get("seed", 1))
    assert has(rows, "year = 20") == covered


def test_statistics_of_whole_runs_need_the_papers_length(tmp_path):
    longer = {"variable_years": {"years": 201, "grid": {"bad_years": [0.1]}}}
    rows = edited(tmp_path, "habu", keep=["variable_years"], scenarios=longer)
    assert len(rows) == has(rows, "runs of 100 extinct") == 2


def test_a_curve_is_compared_where_it_is_covered(tmp_path):
    # With an exponent of 2 there are two ranges of coexistence, and the paper's cell has one.
    swept = {"hunting": [0.1, 0.15, 0.2], "exponent": [1, 2], "deer_growth": [1.2, 1]}
    search = {"model_3": {"grid": swept}}
    rows = edited(tmp_path, "serow_deer", keep=["model_3"], scenarios=search, entry={"years": 5})
    assert list(rows.source) == ["Figure 5"] * 3 + ["Equation 14"] * 2
    assert "worst of 2 values" in rows.note[0]


def test_sampling_ranges_agree_with_theory():
    normal = stats.norm.ppf((np.arange(20_000) + 0.5) / 20_000)
    draws = sampling.summaries(normal, runs=100)
    tails = np.array([0.025, 0.975])
    theory = {
        "mean": stats.norm.ppf(tails) / 10,
        "sd": np.sqrt(stats.chi2.ppf(tails, 99) / 99),
        "maximum": stats.norm.ppf(tails ** (1 / 100)),
        "minimum": stats.norm.ppf(1 - (1 - tails) ** (1 / 100)),
    }
    for summary, expected in theory.items():
        assert sampling.limits(draws[summary], 1) == pytest.approx(expected, rel=0.03), summary
    shares = sampling.shares(0.2, our_runs=10**7, runs=100)
    expected = stats.binom.ppf([0.0025, 0.9975], 100, 0.2) / 100
    assert sampling.limits(shares, 10) == pytest.approx(expected, abs=0.0101)


def test_tolerance_follows_the_printed_digits():
    printed = ["4.0", "0.750", "14312", "0", "1 / 3"]
    assert [rounding(each) for each in printed] == [0.05, 0.0005, 0.5, 0.5, 0]


def test_an_explanation_that_cannot_fail_is_refused():
    with pytest.raises(ValueError, match="recomputed"):
        Explanation(note="A misprint.")


def test_only_the_reproduce_step_reads_published_numbers():
    def reads_them(path):
        if b"reproduction" not in path.read_bytes():
            return False
        imports = (
            n for n in ast.walk(ast.parse(path.read_bytes())) if isinstance(n, ast.ImportFrom)
        )
        return any("analysis.reproduction" in (node.module or "") for node in imports)

    sources = (p for p in (ROOT / "src").rglob("*.py") if p.parent.name != "reproduction")
    assert [path.name for path in sources if reads_them(path)] == ["reproduce.py"]
