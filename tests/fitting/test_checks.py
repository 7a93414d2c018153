"""The checks catch what they are for, and the result files hold what they should."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from benchmarks.fit_cases import table, units
from wildcast.fitting import cost, influence, results, retrospective
from wildcast.fitting.checks import run_checks
from wildcast.fitting.posterior import Posterior, draws_table
from wildcast.fitting.sampling import arviz, sample
from wildcast.spec.fit import Index, Prior

QUICK = [replace(cost.ATTEMPTS[0], tuning=100)]
LONE = replace(units(1).fit, sites=("all",), site_growth_sd=Prior.known(0), draws=600)
NOISE = np.exp(0.2 * np.random.default_rng(1).normal(size=(1, 15)))


def checked(fit):
    return {check.name: check for check in run_checks(fit, [sample(fit, 1, QUICK)])}


def counted(fit, numbers):
    count = Index("n", "count", "after_harvest", table(numbers), False, Prior.half_normal(0.5))
    return replace(fit, indices=(replace(count, scale=Prior.known(1)),))


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    """Three units, of which one starts late. One has a zero, and the last year has no pellets."""
    case = units(3, 10)
    values, catch = np.array([index.values for index in case.fit.indices]), np.array(case.fit.catch)
    values[:, 2, :3], catch[2, :3], values[1, :, -1], values[1, 0, 4] = np.nan, np.nan, np.nan, 0
    spue, pellets = (
        replace(i, values=table(v)) for i, v in zip(case.fit.indices, values, strict=True)
    )
    indices = replace(spue, name="頭/人日"), replace(pellets, kind="count", scale=Prior.known(1.3))
    fit = replace(case.fit, indices=indices, catch=table(catch), first=(0, 0, 3))
    fit = replace(fit, draws=600, retrospective=1)
    folder, jobs = tmp_path_factory.mktemp("fit"), [sample(job, 1, QUICK) for job in fit.jobs]
    results.write(fit, jobs, folder)
    return fit, jobs, folder, case.after


def test_the_files_hold_the_draws_and_their_summaries(written):
    fit, jobs, folder, truth = written
    assert {path.name for path in folder.iterdir()} == set(results.FILES)
    abundance = pd.read_csv(folder / "fit_abundance.csv").fillna({"site": ""})
    first_years = abundance.groupby("site", sort=False)["year"].min().to_dict()
    assert first_years == {"": 2019, "unit_01": 2016, "unit_02": 2016, "unit_03": 2019}
    last = abundance.query("year == 2025")
    assert last["mean"].iloc[0] == pytest.approx(last["mean"].iloc[1:].sum())
    assert last["q50"].iloc[1:].to_numpy() == pytest.approx(truth[:, -1], rel=0.35)
    draws, opened = draws_table(fit, jobs[0]), arviz.from_netcdf(folder / "fit.nc")
    assert tuple(draws) == fit.columns
    assert all(np.isfinite(column).all() for column in draws.values())
    kept = opened["posterior"]["abundance"].sel(site="unit_02", year=2025).values.ravel()
    assert kept == pytest.approx(draws["abundance[unit_02]"], rel=1e-6)
    assert results.checks(folder) == run_checks(fit, jobs)


def test_a_retrospective_survives_a_missing_last_index(written):
    fit, jobs, folder, _ = written
    found = {check.name: check for check in results.checks(folder)}
    assert found["hindcast_pellets"].value is None
    assert found["hindcast_頭/人日"].note["tried"] == 3
    totals = pd.read_csv(folder / "fit_retrospective.csv").query("year == 2024")["q50"].to_numpy()
    assert found["mohns_rho"].value == pytest.approx(totals[1] / totals[0] - 1)
    doubled = Posterior(fit.jobs[1], jobs[1] | {"states": jobs[0]["states"][..., :-1] + np.log(2)})
    assert retrospective.mohns_rho(Posterior(fit, jobs[0]), [doubled]) == pytest.approx(1, abs=1e-5)


def test_reruns_are_judged_within_monte_carlo_error(written, tmp_path):
    fit, jobs, folder, _ = written
    fit = fit.jobs[0]
    again = sample(fit, 2, QUICK)
    assert not np.array_equal(again["states"], jobs[0]["states"])
    results.write(fit, [again], tmp_path)
    assert results.disagreements(folder, tmp_path) == []
    results.write(fit, [again | {"states": again["states"] + 0.15}], tmp_path)
    assert "abundance" in {each["name"] for each in results.disagreements(folder, tmp_path)}


def test_a_fit_that_has_not_converged_is_flagged(written):
    fit, jobs, _, _ = written
    stuck = jobs[0] | {"rhat": jobs[0]["rhat"] + 0.3}
    assert results.flagged_notes(run_checks(fit, [stuck]))[0].key == "fit_checks.rhat_fail"


def test_a_seed_fixes_the_draws():
    first, second = (sample(replace(LONE, draws=400), 7, QUICK) for _ in range(2))
    assert all(np.array_equal(first[name], second[name], equal_nan=True) for name in first)


def test_a_steady_catch_and_index_leave_the_scale_to_the_prior_on_growth():
    index = replace(LONE.indices[0], values=table(NOISE))
    scale = checked(replace(LONE, catch=table(np.full((1, 15), 500.0)), indices=(index,)))[
        "scale_from_prior"
    ]
    assert scale.flagged
    assert str(scale.note["prior"]) == "growth"


@pytest.mark.parametrize(
    ("change", "name"), [({"indices": ()}, "years"), ({"catch": ((0.0,) * 15,)}, "catch")]
)
def test_catch_alone_or_an_index_alone_fails(change, name):
    found = checked(replace(LONE, **change))
    assert (found[name].status, found["scale_from_prior"].status) == ("fail", "fail")


def test_rising_catches_in_a_removal_series_fail():
    catch = ((40.0, 55.0, 52.0, 70.0),)
    effort = Index("e", "effort", "before_harvest", ((1.0,) * 4,), False, Prior.half_normal(0.5))
    fit = replace(
        LONE,
        years=(1, 2, 3, 4),
        catch=catch,
        indices=(replace(effort, exponent=Prior.known(1), catch=catch),),
        growth=Prior.known(1),
        growth_sd=Prior.known(0),
    )
    found = checked(fit)
    assert (found["catch"].status, found["catch"].flagged, found["years"].flagged) == (
        "fail",
        True,
        True,
    )


@pytest.mark.parametrize(
    ("factors", "name"),
    [(np.where(np.arange(15) == 7, 10, 1), "predictive"), (np.geomspace(0.2, 5, 15), "residuals")],
)
def test_a_slipped_decimal_or_a_drifting_index_is_found(factors, name):
    fit = units(4).fit
    values = np.array(fit.indices[0].values)
    values[0] *= factors
    indices = replace(fit.indices[0], values=table(values)), fit.indices[1]
    assert checked(replace(fit, indices=indices, draws=400))[f"{name}_spue"].status == "warn"


def test_good_counts_pass_and_a_wrong_prior_is_named():
    fit = counted(LONE, units(1).after * NOISE)
    chains = ("rhat", "effective_draws", "divergences")
    assert [c.name for c in checked(fit).values() if c.flagged and c.name not in chains] == []
    assert checked(replace(fit, growth=Prior(1.7, 1.55, 1.86)))["prior_growth"].flagged


def test_the_influence_of_a_prior_is_that_of_a_normal_model():
    """A prior N(0, 1) and an observation of 2 with precision 3 give N(1.5, 1/4)."""
    draws = np.random.default_rng(1).normal(1.5, 0.5, 100_000)
    belief = influence.Belief("x", Prior(1, 0.2, 5), draws[None])
    assert influence.share_of_precision(draws, [belief]) == pytest.approx(1 / 4, abs=0.01)
    assert belief.shift(draws) == pytest.approx(1 / 4, abs=0.01)
    # The mean is 6 / (3 + weight), whose slope at a weight of 1 is -6 / 16.
    assert influence.pull(draws, [belief]) == pytest.approx(3 / 16, abs=0.01)
