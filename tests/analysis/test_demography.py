"""Elasticities, stochastic growth and extinction risk, against theory and against popbio."""

import json

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import special, stats
from small_models import analyse, assert_share, births, pool, simulate
from support import PEERS, needs_peers


def test_parameter_elasticities_are_the_derivatives_of_lambda():
    """lambda = (1 - take) (survival + sqrt(survival ** 2 + 4 litter young)) / 2"""
    content = {
        "model": "matrix",
        "matrices": [[[0, "litter"], ["young", "survival"]]],
        "initial": 9,
    }
    values = {"litter": 2, "young": 0.3, "mortality": 0.2, "take": 0.1}
    result = analyse(
        content, parameters=values | {"survival": "1 - mortality"}, harvest={"rate": "take"}
    )
    root = np.sqrt(0.8**2 + 4 * 2 * 0.3)
    growth = 0.9 * (0.8 + root) / 2
    slopes = {
        "litter": 0.9 * 0.3 / root,
        "young": 0.9 * 2 / root,
        "mortality": -0.9 * (1 + 0.8 / root) / 2,
        "take": -growth / 0.9,
    }
    assert_allclose(result["lambda"], growth)
    assert sorted(result["parameter"].values) == sorted(values)
    for name, slope in slopes.items():
        found = result.sel(parameter=name)
        assert_allclose(found["parameter_sensitivity"], slope, rtol=1e-6)
        assert_allclose(found["parameter_elasticity"], slope * values[name] / growth, rtol=1e-6)


def test_a_share_at_its_limit_still_has_a_slope():
    content = pool({"survive": "s"}, births(0.5))
    result = analyse(content, parameters={"s": 1, "take": 0}, harvest={"rate": "take"})
    assert_allclose(result["parameter_sensitivity"], [1.5, -1.5], rtol=1e-6)


def test_lambda_leaves_out_quotas_and_crowding_and_has_the_last_years_plan():
    result = analyse(
        pool(births(1)),
        years=10,
        harvest=[{"quota": 5}, {"rate": 0.9, "years": [9]}, {"rate": 0.25, "years": [10]}],
        density={"form": "ricker", "affects": "breeding", "half_at": 2},
        environment={"unit": {"distribution": "uniform", "low": 1, "high": 1}},
        fertility_control={"coverage": "0.5 * unit"},
    )
    assert_allclose([result["lambda"], result["stochastic_growth_rate"]], 1.5 * 0.75)


BETA = {"distribution": "beta", "mean": 0.3, "sd": 0.1}


@pytest.mark.parametrize(
    ("content", "mean_log"),
    [
        (pool({"survive": BETA}), special.digamma(6) - special.digamma(20)),
        (pool(harvest={"rate": BETA}), special.digamma(14) - special.digamma(20)),
        (
            pool({"survive": 1}, catastrophes=[{"name": "a", "probability": 0.1, "survival": 0.2}]),
            0.1 * np.log(0.2),
        ),
        (
            {
                "model": "matrix",
                "matrices": [[[0.5]], [[3]]],
                "transitions": [[0.9, 0.3], [0.1, 0.7]],
                "initial": 1,
            },
            0.75 * np.log(0.5) + 0.25 * np.log(3),
        ),
    ],
)
def test_stochastic_growth_is_the_mean_logarithm(content, mean_log):
    result = analyse(content)
    error = float(result["stochastic_growth_error"])
    assert 0 < error < 0.01
    assert result["stochastic_growth_rate"] == pytest.approx(np.exp(mean_log), abs=4.5 * error)


def test_time_to_extinction_and_minimum_of_a_pure_death_process():
    """All of 5 animals are dead by year t with the chance (1 - 0.8 ** t) ** 5."""
    result = simulate(
        pool({"survive": 0.8}, initial=5), years=12, animals="whole", replicates=40_000
    )
    gone = (1 - 0.8 ** np.arange(13)) ** 5
    assert_share(result["persistence"], 1 - gone, 40_000)
    assert result["median_extinction_year"] == np.argmax(gone >= 0.5)
    assert result["years_to_extinction"] == pytest.approx((1 - gone[:-1]).sum(), abs=0.07)
    assert result["expected_minimum_abundance"] == pytest.approx(5 * 0.8**12, abs=0.013)


def test_the_expected_minimum_of_a_random_walk():
    """By reflection, a walk of 9 steps falls by k or more with P(end <= -k) + P(end < -k)."""
    content = {"model": "matrix", "matrices": [[[0.5]], [[2]]], "initial": 1}
    falls = np.arange(11)
    reached = sum(stats.binom.cdf((9 - falls - extra) // 2, 9, 0.5) for extra in (0, 1))
    expected = (-np.diff(reached) * 0.5 ** falls[:-1]).sum()
    result = simulate(content, years=9, replicates=40_000)
    assert result["expected_minimum_abundance"] == pytest.approx(expected, abs=4.5 * 0.35 / 200)


def hudsonia(name):
    folder = PEERS / "hudsonia"
    matrices = [str(folder / f"A{year}.csv") for year in range(85, 89)]
    content = {"model": "matrix", "matrices": matrices, "initial": [4264, 3, 30, 16, 25, 5]}
    return content, json.loads((folder / f"{name}.json").read_text())


@needs_peers
def test_hudsonias_growth_rate_is_popbios():
    content, popbio = hudsonia("stoch_growth_rate")
    result = analyse(content)
    theirs = np.diff(popbio["log_lambda_s_sim_CI95"])[0] / 3.92
    error = np.hypot(theirs, result["stochastic_growth_error"] / result["stochastic_growth_rate"])
    assert abs(np.log(result["stochastic_growth_rate"]) - popbio["log_lambda_s_sim"]) < 4 * error
    assert_allclose(result["lambda"], popbio["lambda_mean_matrix"], rtol=1e-9)


@needs_peers
def test_hudsonias_extinction_curve_is_popbios():
    content, popbio = hudsonia("stoch_quasi_ext")
    rule = {"below": popbio["Nx"], "stages": popbio["stages"][1:], "round_stages": True}
    result = simulate(content, years=50, replicates=100_000, extinction=rule)
    ours, theirs = 1 - result["persistence"].to_numpy()[1:], np.array(popbio["cdf"])
    pooled = (ours + 2 * theirs) / 3
    assert (np.abs(ours - theirs) <= 4 * np.sqrt(pooled * (1 - pooled) * 1.5e-5)).all()
