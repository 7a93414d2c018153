# Names that a user also types, or finds in a result file. So a translation keeps the name.

# Columns of a user's table.
year: {en: "year", ja: "年・年度（year）"}
occasion: {en: "occasion", ja: "捕獲の回（occasion）"}
site: {en: "site", ja: "管理ユニット（site）"}
area: {en: "area", ja: "面積（area）"}
catch: {en: "catch", ja: "捕獲数（catch）"}
stage: {en: "stage", ja: "区分（stage）"}
sex: {en: "sex", ja: "性別（sex）"}
age: {en: "age", ja: "年齢（age）"}
method: {en: "method", ja: "捕獲区分（method）"}
group: {en: "group", ja: "群れ（group）"}
at_risk: {en: "at_risk", ja: "対象個体数（at_risk）"}
survivors: {en: "survivors", ja: "生存数（survivors）"}
births: {en: "births", ja: "出産数（births）"}
survival: {en: "survival", ja: "生存率（survival）"}
survivorship: {en: "survivorship", ja: "累積生存率（survivorship）"}
fecundity: {en: "fecundity", ja: "繁殖率（fecundity）"}
breeding: {en: "breeding", ja: "繁殖する割合（breeding）"}

# Priors of a fit.
growth: {en: "growth", ja: "自然増加率（growth）"}
abundance: {en: "abundance", ja: "生息数（abundance）"}
density: {en: "density", ja: "生息密度（density）"}
initial: {en: "initial", ja: "初期生息数（initial）"}
growth_sd: {en: "growth_sd", ja: "自然増加率の年変動（growth_sd）"}
site_growth_sd: {en: "site_growth_sd", ja: "自然増加率の管理ユニット差（site_growth_sd）"}
shared_growth_sd: {en: "shared_growth_sd", ja: "自然増加率の共通の年変動（shared_growth_sd）"}
half_at: {en: "half_at", ja: "増加の倍率が半分になる生息数（half_at）"}
half_at_density: {en: "half_at_density", ja: "増加の倍率が半分になる密度（half_at_density）"}
scale: {en: "scale", ja: "比例係数（scale）"}
sd: {en: "sd", ja: "観測誤差（sd）"}
exponent: {en: "exponent", ja: "指数（exponent）"}

# Columns of summary.csv and targets.csv.
quota: {en: "quota", ja: "捕獲数（quota）"}
status: {en: "status", ja: "判定（status）"}
value: {en: "value", ja: "答え（value）"}
lower: {en: "lower", ja: "下限（lower）"}
upper: {en: "upper", ja: "上限（upper）"}
achieved: {en: "achieved", ja: "達成確率（achieved）"}
outcome: {en: "outcome", ja: "結果（outcome）"}
persistence: {en: "persistence", ja: "存続確率（persistence）"}
final_abundance: {en: "final_abundance", ja: "最終年の平均生息数（final_abundance）"}
expected_minimum_abundance: {en: "expected_minimum_abundance", ja: "最小生息数の期待値（expected_minimum_abundance）"}
extinction_risk: {en: "extinction_risk", ja: "絶滅確率（extinction_risk）"}
median_extinction_year: {en: "median_extinction_year", ja: "絶滅年の中央値（median_extinction_year）"}
mean_extinction_year: {en: "mean_extinction_year", ja: "絶滅年の平均（mean_extinction_year）"}
median_recovery_year: {en: "median_recovery_year", ja: "回復年の中央値（median_recovery_year）"}
total_catch: {en: "total_catch", ja: "総捕獲数（total_catch）"}
total_cost: {en: "total_cost", ja: "総費用（total_cost）"}
lambda: {en: "lambda", ja: "個体群増加率（lambda）"}
stochastic_growth_rate: {en: "stochastic_growth_rate", ja: "確率的増加率（stochastic_growth_rate）"}
stochastic_growth_error: {en: "stochastic_growth_error", ja: "確率的増加率の標準誤差（stochastic_growth_error）"}
damping_ratio: {en: "damping_ratio", ja: "減衰比（damping_ratio）"}
net_reproductive_rate: {en: "net_reproductive_rate", ja: "純繁殖率（net_reproductive_rate）"}
generation_time: {en: "generation_time", ja: "世代時間（generation_time）"}
