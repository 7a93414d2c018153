"""The dimensions, variables and columns of results, which a swept parameter cannot be named."""

_NAMES = """
abundance_mean abundance_q05 abundance_q50 abundance_q95 abundance_sd achieved achieved_lower
achieved_upper added_catch age analysis_notes baseline beaten_by case_final_abundance
case_final_persistence case_parameters catch census coexistence confirmed cumulative_catch
cumulative_catch_q05 cumulative_catch_q95 cumulative_cost cumulative_requested damping_ratio
effort_spent elasticity expected_minimum_abundance extinction_risk final_abundance from_stage
generation_time group group_outcomes last_year leading_eigenvalue lower mean mean_extinction_year
median_extinction_year median_recovery_year morris_effect morris_effect_lower morris_effect_upper
morris_spread net_reproductive_rate notes outcome parameter parameter_elasticity
parameter_sensitivity persistence persistence_lower persistence_upper plausible_abundance_q05
plausible_abundance_q95 plausible_persistence_q05 plausible_persistence_q95 plausible_q05
plausible_q95 population projection_matrix q05 q50 q95 range range_from range_from_lower
range_from_upper range_to range_to_lower range_to_upper ranges rank reproductive_value requested
rule rule_lower rule_persistence rule_upper run run_abundance run_catch run_statistic_summary
run_statistics sample scenario sd seek sensitivity site sobol_first sobol_first_lower
sobol_first_upper sobol_total sobol_total_lower sobol_total_upper species stable_stage stage
stage_abundance stage_catch statistic status steady_presence steady_stability steady_state
stochastic_growth_error stochastic_growth_rate summary target to_stage total_catch total_cost
uncertain_parameter upper value year yearly_cost years_to_extinction years_to_recovery
"""
_COMPARED = """
extinction_risk final_abundance total_catch total_cost years_to_extinction years_to_recovery
"""
RESULT_NAMES = frozenset(_NAMES.split()) | {
    f"{name}_change{end}" for name in _COMPARED.split() for end in ("", "_lower", "_upper")
}
