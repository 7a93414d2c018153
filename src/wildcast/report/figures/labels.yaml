# The phrases of the figures. {fields} are filled in by the code.

# Joining
heading: {en: "{text}:", ja: "{text}："}
pair: {en: "{a}: {b}", ja: "{a}／{b}"}
dot: {en: " · ", ja: "／"}

# What is shown
held: {en: "Drawn for {values}.", ja: "{values}の場合。"}
shown: {en: "{name}: {shown} of {count} are shown.", ja: "{name}は全{count}通りのうち{shown}通りを表示。"}
over_time:
  en: "{name}: {shown} of {count} values are drawn over time."
  ja: "経年変化は、{name}の全{count}通りのうち{shown}通りを表示。"
populations: {en: Populations, ja: 個体群}
sites: {en: Sites, ja: 管理ユニット}
parameters: {en: Parameters, ja: パラメータ}
outcomes: {en: Outcomes, ja: 評価指標}
plans: {en: Plans, ja: 計画案}
runs: {en: "From {runs} runs.", ja: "試行回数は{runs}回。"}
runs_and_cases:
  en: "From {runs} runs over {cases} plausible cases."
  ja: "想定ケース{cases}通り、試行回数は計{runs}回。"
means: {en: Values are means over runs., ja: 値は全試行の平均。}

# Years
until: {en: "to {year}", ja: "{year}まで"}
since: {en: "from {year}", ja: "{year}から"}

# Abundance and catch
abundance_title: {en: Abundance over time, ja: 生息数の推移}
density_title: {en: Density over time, ja: 生息密度の推移}
animals: {en: Number of animals, ja: 生息数}
log_scale: {en: "{label} (log scale)", ja: "{label}（対数目盛）"}
median: {en: Median, ja: 中央値}
mean: {en: Mean, ja: 平均値}
band: {en: 5% to 95% of runs, ja: 全試行の5～95%の範囲}
examples: {en: "{count} example runs", ja: "試行例（{count}回分）"}
catch_title: {en: Catch, ja: 捕獲数の推移}
yearly_catch: {en: Yearly catch, ja: 年間捕獲数}
yearly_density: {en: Yearly catch (as density), ja: 年間捕獲量（密度換算）}
cost_title: {en: Cumulative cost, ja: 累積費用の推移}
catch_so_far: {en: Catch so far, ja: 累積捕獲数}
density_so_far: {en: Catch so far (as density), ja: 累積捕獲量（密度換算）}
cost_so_far: {en: Cost so far, ja: 累積費用}
discounted:
  en: Costs are in the study's currency, discounted to the start.
  ja: 費用は設定した通貨単位による、開始時点の現在価値。
taken: {en: Caught, ja: 実際の捕獲数}
requested: {en: "Requested, where too few were there to catch", ja: 計画捕獲数（個体数が足りず未達成の場合）}
composition_title: {en: Composition of the population, ja: 個体群の構成の推移}

# Viability
viability_title: {en: Probability of persistence, ja: 個体群の存続確率}
persistence: {en: Persistence, ja: 存続確率}
final_persistence: {en: "Persistence in {year}", ja: "{year}の存続確率"}
rule: {en: Extinction rule, ja: 絶滅の判定基準}
first_rule: {en: "Curves over time use the rule “{rule}”.", ja: "経年変化の判定基準は「{rule}」。"}
interval: {en: 95% interval, ja: 95%信頼区間}
cases_band: {en: 5% and 95% of plausible cases, ja: 想定ケースの5%点と95%点}
no_chance:
  en: Nothing is left to chance here, so persistence is either 100% or 0%.
  ja: 確率的な変動を含まないため、存続確率は100%か0%のいずれかとなる。

# Competition
steady_title: {en: Density in the long run, ja: 定常状態の生息密度}
steady_density: {en: Steady density, ja: 定常状態の密度}
steady_density_of: {en: "Steady density: {name}", ja: "{name}の定常状態の密度"}
density_of: {en: "Density: {name}", ja: "{name}の密度"}
coexistence: {en: Coexistence, ja: 共存}
some_coexistence: {en: Coexistence in some plausible cases only, ja: 一部の想定ケースでのみ共存}
shading:
  en: The edges of the shading are only as fine as the grid.
  ja: 網掛けの境界の精度は、計算した値の刻み幅による。
gaps: {en: A gap is where the densities never settle., ja: 線のない区間では密度が一定値に収束しない。}
only: {en: "{names} only", ja: "{names}のみ存続"}
none_left: {en: None left, ja: すべて絶滅}
unsettled: {en: Never settles, ja: 収束しない}
phase_title: {en: Phase plane, ja: 相平面（2種の密度の変化）}
isocline: {en: "No growth: {name}", ja: "{name}のゼロ成長線"}
stable: {en: Stable equilibrium, ja: 安定な平衡点}
unstable: {en: Not stable, ja: 不安定な平衡点}
own_trajectory: {en: "From the start, a dot a year", ja: 初期値からの軌道（点は1年ごと）}
other_trajectories: {en: From other starts, ja: 他の初期値からの軌道}
one_each:
  en: One set of values stands for each long-run outcome.
  ja: 最終的な帰結ごとに、代表的な条件を1つずつ示した。
at_medians: {en: Uncertain parameters are at their medians., ja: 不確実なパラメータは中央値とした。}

# Heat map
heat_title: {en: Outcome over two parameters, ja: 2つの条件の組合せによる結果}
final_animals: {en: "Animals in {year}", ja: "{year}の生息数"}
final_mean_animals: {en: "Mean number of animals in {year}", ja: "{year}の平均生息数"}
goal_edge: {en: Edge of the goal, ja: 目標達成の境界}
no_edge:
  en: "The goal “{goal}” has no edge in the range searched."
  ja: "目標「{goal}」の境界は探索範囲内にない。"
edge_outside:
  en: "The edge of the goal “{goal}” lies outside the values drawn."
  ja: "目標「{goal}」の境界は、この図の範囲外にある。"

# Targets
smallest: {en: Smallest value that meets the goal, ja: 目標を達成できる最小値}
largest: {en: Largest value that meets the goal, ja: 目標を達成できる最大値}
best: {en: Best value, ja: 最適値}
best_is: {en: "Best: {value}", ja: "最適値 {value}"}
simulation_error: {en: 95% interval of the simulation error, ja: 計算誤差の95%区間}
at_each_site: {en: "{label}, at each of {count} sites", ja: "{label}：{count}ユニットのそれぞれに適用"}
unresolved: {en: "No answer: too few runs to settle it", ja: 未確定（試行回数が不足）}
mark_unresolved: {en: Too few runs to settle the answer, ja: 試行回数が足りず未確定}
smallest_is: {en: "Smallest: {value}", ja: "最小値 {value}"}
largest_is: {en: "Largest: {value}", ja: "最大値 {value}"}
meets: {en: Values that meet the goal, ja: 目標を達成できる範囲}
refuted: {en: Not confirmed on fresh random numbers, ja: 別の乱数による再計算では達成を確認できず}
searched: {en: "Values from {low} to {high} were searched.", ja: "探索範囲は{low}～{high}。"}
open_end: {en: open, ja: 範囲外}
not_met: {en: "No answer: not met in the range searched", ja: 該当なし（探索範囲内では達成できない）}
at_bound: {en: "No answer: still met at the end of the search", ja: 特定できず（探索範囲の端でも達成）}
open_range: {en: "{ranges}, which reaches an end of the search", ja: "{ranges}（探索範囲の端まで達成）"}
not_monotone: {en: "Met only from {ranges}", ja: "{ranges}でのみ達成"}
no_earlier_answer: {en: "No answer: the earlier target has none", ja: 該当なし（前提となる目標が未達成）}
mark_not_met: {en: Not met in the range searched, ja: 探索範囲内では達成できない}
mark_at_bound: {en: Still met at an end of the search, ja: 探索範囲の端でも達成}
mark_not_monotone: {en: Met only within the ranges drawn, ja: 図示した範囲でのみ達成}
mark_no_earlier_answer: {en: The earlier target has no answer, ja: 前提となる目標が未達成}

# Sensitivity
sensitivity_title: {en: Which uncertain parameter matters most, ja: 結果への影響が大きいパラメータ（感度分析）}
sobol: {en: "Sobol: share of the variance", ja: Sobol法：分散への寄与率}
morris: {en: "Morris: change in the outcome", ja: Morris法：結果の変化量}
sobol_total: {en: With interactions, ja: 総合効果（交互作用を含む）}
sobol_first: {en: Alone, ja: 主効果（単独）}
morris_effect: {en: Mean change over the parameter's range, ja: 想定幅全体での平均変化量}
no_variance: {en: The outcome does not vary, ja: 結果は変化しない}
outcome_abundance: {en: Abundance, ja: 個体数}
outcome_density: {en: Density, ja: 生息密度}
outcome_ratio: {en: Ratio, ja: 比}
outcome_persistence: {en: Persistence, ja: 存続確率}
outcome_eradication: {en: Eradication, ja: 根絶確率}
outcome_growth_rate: {en: Growth rate, ja: 増加率}
outcome_lambda: {en: Long-run growth rate (λ), ja: 個体群増加率（λ）}
outcome_coexistence: {en: Coexistence, ja: 共存}
outcome_catch: {en: Cumulative catch, ja: 累積捕獲数}
outcome_cost: {en: Cumulative cost, ja: 累積費用}
span_year: {en: "{outcome} in {year}", ja: "{year}の{outcome}"}
span_by: {en: "{outcome} by {year}", ja: "{year}までの{outcome}"}
span_through: {en: "{outcome} through {year}", ja: "{year}までの全期間の{outcome}"}

# Comparison
comparison_title: {en: Plans compared, ja: 計画案の比較}
baseline_mark: {en: "[Baseline] ", ja: 【基準】}
extinction_risk: {en: "Risk of extinction", ja: "絶滅確率"}
eradication_risk: {en: "Chance of eradication", ja: "根絶確率"}
median_extinction_year: {en: "Year extinct (median)", ja: "絶滅年（中央値）"}
median_eradication_year: {en: "Year eradicated (median)", ja: "根絶年（中央値）"}
median_recovery_year: {en: Year of regaining the start (median), ja: 当初の個体数に戻る年（中央値）}
no_fall: {en: never falls, ja: 減少しない}
own_last_year: {en: the last year, ja: 最終年}
never: {en: not reached, ja: 期間内になし}
total_catch: {en: Total catch (animals), ja: 総捕獲数}
total_cost: {en: Total cost (discounted), ja: 総費用（現在価値）}
extinction_change:
  en: "Extinction, against the baseline (% points)"
  ja: "絶滅確率の基準との差（ポイント）"
eradication_change:
  en: "Eradication, against the baseline (% points)"
  ja: "根絶確率の基準との差（ポイント）"
animals_change: {en: "Animals, against the baseline", ja: 生息数の基準との差}
final_density_of: {en: "{name}: density in {year}", ja: "{year}の{name}の密度"}
density_change: {en: "{name}: density against the baseline", ja: "{name}の密度の基準との差"}
catch_of: {en: "{name}: total catch", ja: "{name}の総捕獲量"}
other_years: {en: other years, ja: 期間が異なる}
beaten:
  en: † Another plan is as good on every count, and better on one
  ja: † すべての指標で同等以上の、より優れた案がある
paired: {en: 95% interval of the paired difference, ja: 差の95%信頼区間}
median_course: {en: Abundance over time (median), ja: 生息数の推移（中央値）}

# Plans and units
plan: {en: Plan, ja: 計画}
plan_median: {en: Plan (median), ja: 計画（中央値）}
projected: {en: Projection, ja: 予測}
fitted: {en: Estimate from the records (median), ja: 推定値（中央値）}
half_range: {en: 50% range, ja: 50%区間}
range: {en: 90% range, ja: 90%区間}
goal: {en: Goal, ja: 目標}
goal_year: {en: Year of the goal, ja: 目標年}
varied: {en: With 10% less or more catch, ja: 捕獲数が10%少ない場合と多い場合}
recorded_catch: {en: Recorded catch, ja: 捕獲実績}
planned_catch: {en: Planned catch, ja: 計画の捕獲数}
catch_spread: {en: "Bars are the mean catch, with its 90% range.", ja: "計画の捕獲数は平均で、縦線は90%区間。"}
short_runs: {en: "It falls short where too few animals are left.", ja: "生息数が足りなければ、計画数を捕獲できない。"}
summed_goal: {en: "The goal is the sum of the units' goals.", ja: "目標は各ユニットの目標の合計。"}
one_case: {en: "Drawn for one of {count} cases: {case}.", ja: "全{count}条件のうち、{case}の場合を表示。"}
no_areas:
  en: "The units have no area, so the map shows numbers and not density."
  ja: "面積（area）の指定がないため、生息密度ではなく生息数を表示。"
nearest_values: {en: A unit without an answer is drawn at the value that came nearest., ja: 答えのないユニットは、最も目標に近かった値の場合を表示。}
doubtful_fit:
  en: "The estimate is in doubt: see the report's first page."
  ja: "推定結果に疑義があります（報告書の1ページ目を参照）。"
a_year: {en: "remove {value} a year", ja: "毎年{value}{unit}捕獲"}
sites_title: {en: Abundance in each unit, ja: 管理ユニット別の生息数}
own_scales: {en: "{label} (each unit has its own scale)", ja: "{label}（目盛はユニットごとに異なる）"}
page: {en: "Page {page} of {pages}.", ja: "全{pages}枚のうち{page}枚目。"}
largest_units:
  en: "The {shown} largest of {count} units are drawn. The tables have them all."
  ja: "全{count}ユニットのうち、生息数の多い{shown}ユニットを表示。すべての値は表を参照。"
urgent_units:
  en: "{shown} of {count} units are drawn: those without an answer, and then the largest. The tables have them all."
  ja: "全{count}ユニットのうち、答えのないものと生息数の多いものを{shown}ユニット表示。すべての値は表を参照。"

# Maps
map_title: {en: Map of the units, ja: 管理ユニット別の地図}
the_start: {en: the first year, ja: 開始時}
density_in: {en: "Density in {year} (animals per unit of area)", ja: "{year}の生息密度（単位面積あたりの頭数）"}
density_per: {en: "Density in {year} (animals per {unit})", ja: "{year}の生息密度（頭/{unit}）"}
not_on_map: {en: "Not on the map: {names}.", ja: "地図にないユニット：{names}。"}
grey_units: {en: A grey unit has no value., ja: 灰色のユニットは値なし。}
unit_names: {en: Names of units, ja: ユニット名}

# Fits
fit_title: {en: Abundance estimated from the records, ja: 生息数の推定結果}
fit_units_title: {en: Estimated abundance in each unit, ja: 管理ユニット別の推定生息数}
late_sites: {en: "Some units' records begin later, so the early years have no total.", ja: 記録の開始が遅いユニットがあるため、それ以前の合計はない。}
indices_title: {en: The fit against its data, ja: 観測値とモデルの当てはまり}
indices: {en: Indices, ja: 密度指標}
catch_by: {en: "Catch, given {name}", ja: "捕獲数（{name}から予測）"}
observed: {en: Observed, ja: 観測値}
expected: {en: Fitted, ja: 推定値}
predicted: {en: 90% range of a new observation, ja: 観測値の90%予測区間}
worst_sites: {en: "For each index, the {shown} units that fit worst are drawn.", ja: "指標ごとに、当てはまりの悪い{shown}ユニットを表示。"}
residuals_title: {en: What the fit leaves unexplained, ja: 残差}
residual: {en: Standardised residuals, ja: 標準化残差}
observation: {en: An observation, ja: 各観測値}
yearly_mean: {en: Mean over units, ja: ユニットの平均}
usual_residuals: {en: Where 95% should lie, ja: 95%が収まるはずの範囲}
residuals_note:
  en: Residuals should scatter about 0. A trend, or a long run on one side, shows a fault in the model or the index.
  ja: 残差は0の周りに散らばるのが望ましい。傾向がある場合や片側に続く場合は、モデルか指標に問題がある。
priors_title: {en: What the records added to the priors, ja: 事前分布と事後分布の比較}
prior: {en: Prior, ja: 事前分布}
posterior: {en: Posterior, ja: 事後分布}
known: {en: "Taken as known: {names}.", ja: "既知として固定した値：{names}。"}
default_prior: {en: default prior, ja: 既定の事前分布}
priors_note:
  en: Medians and 90% intervals. Where the two are alike, the number comes from the prior and not from the records.
  ja: 中央値と90%区間。両者がほぼ同じ場合、その値はデータではなく事前分布で決まっている。
retrospective_title: {en: How the estimate moved as years were added, ja: データの追加による推定値の変化（レトロスペクティブ解析）}
records_to: {en: Records up to, ja: データの最終年}
full_range: {en: 90% range from all the records, ja: 全データによる90%区間}
retrospective_note:
  en: If the dots lie to one side of the last line, each new year has been revising the estimate the same way.
  ja: 点が最新の線の片側に偏っている場合、データを追加するたびに推定値が同じ向きに修正されてきたことを示す。
