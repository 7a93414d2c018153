"""Every variable that a result file can hold: its own dimensions, its long name and its unit.

The swept parameters come before these dimensions, and so does `population` in a competition model.
"""

from typing import NamedTuple

ANIMALS = "animals"
"""A competition model's densities have the unit that its parameters imply."""


class Variable(NamedTuple):
    dims: tuple[str, ...]
    long_name: str
    units: str


def _yearly(long_name: str, units: str = ANIMALS, *before: str) -> Variable:
    return Variable((*before, "year"), long_name, units)


def _single(long_name: str, units: str = "1") -> Variable:
    return Variable((), long_name, units)


def _with_limits(
    name: str, long_name: str, units: str, dims: tuple[str, ...] = ("outcome", "parameter")
) -> dict[str, Variable]:
    return {
        name: Variable(dims, long_name, units),
        f"{name}_lower": Variable(dims, f"{long_name}, lower 95% limit", units),
        f"{name}_upper": Variable(dims, f"{long_name}, upper 95% limit", units),
    }


_ENTRY = ("to_stage", "from_stage")

VARIABLES: dict[str, Variable] = {
    "abundance_mean": _yearly("mean total at the main census"),
    "abundance_sd": _yearly("standard deviation of the total over runs"),
    "abundance_q05": _yearly("5% quantile of the total"),
    "abundance_q50": _yearly("median of the total"),
    "abundance_q95": _yearly("95% quantile of the total"),
    "stage_abundance": _yearly("mean abundance by stage", ANIMALS, "census", "site", "stage"),
    "persistence": _yearly("share of runs not extinct by the first rule", "1"),
    "persistence_lower": _yearly("persistence, lower 95% Wilson limit", "1"),
    "persistence_upper": _yearly("persistence, upper 95% Wilson limit", "1"),
    "rule_persistence": _yearly("share of runs not extinct by each rule", "1", "rule"),
    "rule_lower": _yearly("persistence by each rule, lower 95% Wilson limit", "1", "rule"),
    "rule_upper": _yearly("persistence by each rule, upper 95% Wilson limit", "1", "rule"),
    "catch": _yearly("mean catch"),
    "requested": _yearly("mean catch asked for"),
    "cumulative_catch": _yearly("mean catch so far"),
    "cumulative_catch_q05": _yearly("5% quantile of the catch so far"),
    "cumulative_catch_q95": _yearly("95% quantile of the catch so far"),
    "cumulative_requested": _yearly("mean catch asked for so far"),
    "stage_catch": _yearly("mean catch by stage", ANIMALS, "site", "stage"),
    "effort_spent": _yearly("mean effort", "effort"),
    "yearly_cost": _yearly("mean cost, not discounted", "currency"),
    "cumulative_cost": _yearly("mean cost so far, discounted to the start", "currency"),
    "final_abundance": _single("mean total in the last year", ANIMALS),
    "expected_minimum_abundance": _single("mean over runs of the lowest total", ANIMALS),
    "extinction_risk": _single("share of runs extinct in the last year by the first rule"),
    "median_extinction_year": _single(
        "first year by which half of the runs have been extinct", "year"
    ),
    "mean_extinction_year": _single("mean year of first extinction, among runs with one", "year"),
    "years_to_extinction": _single("mean years to first extinction, or to the end if none", "year"),
    "median_recovery_year": _single(
        "first year by which half of the runs have fallen and regained the starting total", "year"
    ),
    "years_to_recovery": _single(
        "mean years to regain the starting total: 0 if it never falls, all if it stays down",
        "year",
    ),
    "total_catch": _single("mean catch over the whole run", ANIMALS),
    "total_cost": _single("mean discounted cost over the whole run", "currency"),
    "group_outcomes": Variable(
        ("outcome", "group"), "means of groups of runs, for paired differences", "as the outcome"
    ),
    "plausible_abundance_q05": _yearly("5% quantile over plausible cases of the mean total"),
    "plausible_abundance_q95": _yearly("95% quantile over plausible cases of the mean total"),
    "plausible_persistence_q05": _yearly("5% quantile over plausible cases of persistence", "1"),
    "plausible_persistence_q95": _yearly("95% quantile over plausible cases of persistence", "1"),
    "case_final_abundance": Variable(
        ("sample",), "mean total in the last year in each plausible case", ANIMALS
    ),
    "case_final_persistence": Variable(
        ("sample",), "persistence in the last year in each plausible case", "1"
    ),
    "case_parameters": Variable(
        ("uncertain_parameter", "sample"), "the values in each plausible case", "as the parameter"
    ),
    "run_statistics": Variable(
        ("statistic", "run"),
        "statistics of each run over its years after the start",
        "animals or years",
    ),
    "run_statistic_summary": Variable(
        ("statistic", "summary"), "those statistics summarised over all runs", "animals or years"
    ),
    "run_abundance": _yearly("total in each run", ANIMALS, "run"),
    "run_catch": _yearly("catch in each run", ANIMALS, "run"),
    "lambda": _single("growth rate of the mean matrix at low density, without quotas", "1/year"),
    "stochastic_growth_rate": _single("long-run growth rate under yearly variation", "1/year"),
    "stochastic_growth_error": _single("standard error of the stochastic growth rate", "1/year"),
    "damping_ratio": _single("lambda over the size of the next eigenvalue"),
    "net_reproductive_rate": _single("R0, lifetime young per newborn"),
    "generation_time": _single("log R0 over log lambda", "year"),
    "analysis_notes": _single("notes on the eigen-analysis, as bits"),
    "stable_stage": Variable(("site", "stage"), "stable stage structure", "1"),
    "reproductive_value": Variable(
        ("site", "stage"), "reproductive value, the first positive one being 1", "1"
    ),
    "projection_matrix": Variable(_ENTRY, "mean projection matrix", "1"),
    "sensitivity": Variable(_ENTRY, "sensitivity of lambda to each entry", "1"),
    "elasticity": Variable(_ENTRY, "elasticity of lambda to each entry", "1"),
    "parameter_sensitivity": Variable(
        ("parameter",), "sensitivity of lambda to each parameter", "per unit of the parameter"
    ),
    "parameter_elasticity": Variable(("parameter",), "elasticity of lambda to each parameter", "1"),
    "steady_state": _single("density that is reached from the start in the long run", ANIMALS),
    "steady_presence": _single(
        "share of cases in which the population is present at the steady state"
    ),
    "steady_stability": _single("share of cases in which the steady state is stable"),
    "leading_eigenvalue": _single("real part of the steady state's leading eigenvalue", "1/year"),
    "coexistence": _single(
        "share of cases in which all populations are present at the steady state"
    ),
    "status": _single("how the search ended"),
    "value": _single("the answer", "as the parameter"),
    "lower": _single("the answer, lower 95% limit", "as the parameter"),
    "upper": _single("the answer, upper 95% limit", "as the parameter"),
    **_with_limits(
        "range_from", "start of each range that meets the goal", "as the parameter", ("range",)
    ),
    **_with_limits(
        "range_to", "end of each range that meets the goal", "as the parameter", ("range",)
    ),
    "confirmed": _single("1 unless fresh random numbers rule out that the answer meets the goal"),
    "achieved": _single(
        "what the first goal measures at the answer, on fresh random numbers", "as the goal"
    ),
    "achieved_lower": _single("what is achieved, lower 95% limit", "as the goal"),
    "achieved_upper": _single("what is achieved, upper 95% limit", "as the goal"),
    **_with_limits(
        "sobol_first", "share of the outcome's variance due to the parameter alone", "1"
    ),
    **_with_limits(
        "sobol_total",
        "share of the outcome's variance due to the parameter, with interactions",
        "1",
    ),
    **_with_limits(
        "morris_effect",
        "mean absolute change of the outcome over the parameter's range",
        "as the outcome",
    ),
    "morris_spread": Variable(
        ("outcome", "parameter"), "standard deviation of that change", "as the outcome"
    ),
}
