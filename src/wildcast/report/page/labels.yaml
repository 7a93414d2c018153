# The report's phrases. {fields} are filled in. It also has those of ../labels.yaml.

# Pieces
quoted: {en: "“{text}”", ja: "「{text}」"}
divider: {en: " · ", ja: "／"}
between_plans: {en: "; ", ja: "／"}
median: {en: "median", ja: "中央値"}
mean: {en: "mean", ja: "平均"}
unknown: {en: "undetermined", ja: "不明"}
last_year: {en: "the last year", ja: "最終年"}
all_plans: {en: "All plans", ja: "全計画に共通"}
all_but: {en: "all but {plans}", ja: "{plans}以外"}
the_plan: {en: "the plan", ja: "計画"}
the_same_at: {en: "this plan at {values}", ja: "同じ計画の{values}"}
each_unit: {en: "each unit", ja: "各ユニット"}
the_count: {en: "the number", ja: "生息数"}
years.every: {en: "every year", ja: "毎年"}
years.on: {en: "from {first}", ja: "{first}以降"}
years.step: {en: "{years}, every {step} years", ja: "{years}（{step}年ごと）"}
stages.all: {en: "all", ja: "全個体"}
stages.at: {en: "{stages}: {sites}", ja: "{sites}の{stages}"}
distribution.beta: {en: "beta (mean {mean}, SD {sd})", ja: "ベータ分布（平均{mean}、標準偏差{sd}）"}
distribution.discrete:
  en: "one of {values}, with weights {weights}"
  ja: "{values}のいずれか（重み {weights}）"
distribution.logit_normal:
  en: "logit-normal (logit mean {logit_mean}, variance {logit_variance})"
  ja: "ロジット正規分布（ロジットの平均{logit_mean}、分散{logit_variance}）"
distribution.lognormal:
  en: "lognormal (mean {mean}, SD {sd})"
  ja: "対数正規分布（平均{mean}、標準偏差{sd}）"
distribution.normal:
  en: "normal (mean {mean}, SD {sd})"
  ja: "正規分布（平均{mean}、標準偏差{sd}）"
distribution.triangular:
  en: "triangular ({low} to {high}, most likely {mode})"
  ja: "三角分布（{low}～{high}、最頻値{mode}）"
distribution.uniform: {en: "uniform ({low} to {high})", ja: "一様分布（{low}～{high}）"}

# The page
title: {en: "Population projections", ja: "個体群の将来予測"}
source: {en: "Source: {source}", ja: "出典：{source}"}
caution:
  en: "These are a model's projections, and are only as good as its assumptions."
  ja: "モデルによる予測であり、結果は前提条件に左右されます。"
see_warnings: {en: "See the warning on the first page.", ja: "1ページ目の警告をご覧ください。"}
concerns: {en: "On another question, “{questions}”:", ja: "別の目標「{questions}」について："}
heading.outlook: {en: "Outlook", ja: "将来予測"}
heading.questions: {en: "Further questions", ja: "そのほかの目標"}
heading.units: {en: "Unit by unit", ja: "管理ユニット別の予測"}
heading.fit: {en: "The estimate and its records", ja: "生息数の推定と調査データ"}
heading.comparison: {en: "Plans compared", ja: "計画の比較"}
heading.matters: {en: "What to measure next", ja: "優先して調べるべき項目"}
heading.assumptions: {en: "Assumptions", ja: "前提条件"}
heading.details: {en: "Details", ja: "詳細"}
heading.picker: {en: "Try other values", ja: "条件を変えて見る"}
heading.checks: {en: "Checks of the estimate", ja: "推定の診断"}
heading.plan: {en: "{plan}: figures and tables", ja: "{plan}：図と年次別の表"}
heading.error: {en: "Simulation error", ja: "シミュレーションの誤差"}
heading.method: {en: "Method and model", ja: "計算の方法とモデル"}
heading.reproduction: {en: "Check against the papers", ja: "論文との照合"}
heading.made: {en: "How this report was made", ja: "作成記録"}
folded:
  en: "A folded part is printed only if it is open."
  ja: "折りたたまれた項目は、開いたときだけ印刷されます。"
unfold: {en: "Open all", ja: "すべて開く"}
fold: {en: "Fold all", ja: "すべて閉じる"}
download: {en: "Save as CSV", ja: "CSVで保存"}
no_script:
  en: "The folded figures and the downloads need JavaScript, in an up-to-date web browser."
  ja: "折りたたまれた図の表示とCSVの保存には、JavaScriptが使える新しいブラウザーが必要です。"
picker.help:
  en: "Pick a plan and move the sliders. Point at a curve to read its values."
  ja: "計画を選び、スライダーで値を変えてください。グラフ上を指すと、その年の値が表示されます。"
picker.log: {en: "Logarithmic scale (zero is not drawn)", ja: "対数目盛（0は表示されません）"}
picker.baseline: {en: "Baseline", ja: "基準"}
picker.band: {en: "Nine outcomes in ten fall within the band.", ja: "帯は90%区間です。"}
curve.persistence: {en: "Chance of persisting", ja: "存続確率"}
curve.catch: {en: "Yearly catch", ja: "年間捕獲数"}
curve.cumulative_catch: {en: "Catch so far", ja: "累積捕獲数"}
curve.cumulative_requested: {en: "Catch asked for so far", ja: "累積の計画捕獲数"}

# What a figure shows, for those who cannot see it
figure.plan: {en: "The projection at the answer", ja: "計画どおりに実施した場合の将来予測"}
figure.target: {en: "How the outcome depends on the value sought", ja: "値を変えたときの結果"}
figure.units: {en: "The projection in each unit", ja: "管理ユニット別の将来予測"}
figure.map: {en: "The units on a map", ja: "管理ユニット別の地図"}
figure.abundance: {en: "The population over time", ja: "生息数の推移"}
figure.viability: {en: "The chance of persisting", ja: "存続確率"}
figure.catch: {en: "The catch", ja: "捕獲数"}
figure.composition: {en: "What the population is made of", ja: "個体群の構成"}
figure.steady_state: {en: "Where the populations settle", ja: "平衡状態"}
figure.phase_plane: {en: "One population against the other", ja: "相平面"}
figure.heat_map: {en: "Two parameters together", ja: "2つのパラメータの組合せ"}
figure.comparison: {en: "The plans side by side", ja: "計画の比較"}
figure.matters: {en: "Which uncertain parameters matter", ja: "不確実なパラメータの影響"}
figure.fit: {en: "The estimate from the records", ja: "生息数の推定結果"}
figure.fit_indices: {en: "The estimate against the indices", ja: "密度指標と推定値の比較"}
figure.fit_retrospective:
  en: "The estimate with fewer years of records"
  ja: "直近のデータを除いた場合の推定値"
figure.diagram: {en: "A diagram of the model", ja: "モデルの模式図"}

# Tables
table.rules: {en: "What each plan does", ja: "各計画の内容"}
table.parameters: {en: "Parameters", ja: "パラメータ"}
table.units: {en: "Values for each unit", ja: "管理ユニット別の設定値"}
table.record: {en: "Recorded catch", ja: "捕獲実績"}
table.record.latest: {en: "Recorded catch in the latest years", ja: "近年の捕獲実績"}
table.years: {en: "Year by year", ja: "年次別の予測"}
table.method: {en: "How it was calculated", ja: "計算の方法"}
table.start: {en: "Starting numbers", ja: "初期個体数"}
table.rates: {en: "Rates by stage", ja: "区分別の生存率・繁殖率"}
table.matrices: {en: "Projection matrices", ja: "推移行列"}
table.check_rows: {en: "Values that differ from the papers", ja: "論文と異なる値"}
table.provenance: {en: "Settings and software", ja: "設定とソフトウェア"}
table.priors: {en: "Priors, and what the records made of them", ja: "事前分布と推定値"}
table.fit_units: {en: "Estimates for each unit", ja: "管理ユニット別の推定値"}
table.fit_checks: {en: "Checks", ja: "診断の結果"}
table.differences:
  en: "Mean differences from the baseline, “{plan}”"
  ja: "基準（{plan}）との差の平均"
column.species: {en: "Species", ja: "種"}
column.item: {en: "Item", ja: "項目"}
column.parameter: {en: "Parameter", ja: "パラメータ"}
column.value: {en: "Value", ja: "値"}
column.source: {en: "Source", ja: "出典"}
column.quantity: {en: "Quantity", ja: "項目"}
column.published: {en: "Published", ja: "論文の値"}
column.computed: {en: "Computed", ja: "計算値"}
column.status: {en: "Status", ja: "判定"}
column.note: {en: "Reason", ja: "理由"}
column.last_year: {en: "Last year", ja: "最終年"}
column.beaten_by: {en: "Beaten by", ja: "より優れた計画"}
column.question: {en: "Question", ja: "検討項目"}
column.answer: {en: "Answer", ja: "結果"}
column.plan: {en: "Plan", ja: "計画"}
column.setting: {en: "Values", ja: "条件"}
column.plans: {en: "Only for", ja: "対象の計画"}
column.what: {en: "What", ja: "内容"}
column.amount: {en: "How much", ja: "量・条件"}
column.who: {en: "Applies to", ja: "対象"}
column.when: {en: "When", ja: "期間"}
column.yearly: {en: "Mean yearly catch", ja: "平均年間捕獲数"}
column.caught: {en: "Total catch", ja: "総捕獲数"}
column.cost: {en: "Total cost", ja: "総費用"}
column.units_at_risk: {en: "Units with a risk of extinction of 5% or more", ja: "絶滅確率5%以上のユニット数"}
column.extinction: {en: "Risk of extinction", ja: "絶滅確率"}
column.eradication: {en: "Chance of eradication", ja: "根絶確率"}
column.gone.extinction: {en: "Extinct in", ja: "絶滅の時期"}
column.gone.eradication: {en: "Eradicated in", ja: "根絶の時期"}
column.presence: {en: "In the long run", ja: "長期的な見通し"}
column.prior: {en: "Prior", ja: "事前分布"}
column.estimate: {en: "Estimate", ja: "推定値"}
column.origin: {en: "Prior set by", ja: "事前分布の設定"}
column.finding: {en: "Finding", ja: "内容"}
presence.1: {en: "persists", ja: "存続"}
presence.0: {en: "dies out", ja: "絶滅"}
presence.chance: {en: "persists with a chance of {chance}", ja: "存続確率{chance}"}
presence.none: {en: "unsettled", ja: "定まらない"}
cut.rows:
  en: "{shown} of {total} rows are shown. The download has them all."
  ja: "全{total}行のうち{shown}行を表示しています。保存するCSVには全行が入ります。"
cut.versions:
  en: "{count} more versions of this table, for other plans, are left out."
  ja: "ほかの計画で用いる{count}通りの表は省略しています。"
cut.matrices:
  en: "The first {shown} of {total} matrices are shown and downloaded."
  ja: "全{total}個の行列のうち最初の{shown}個のみ表示・保存します。"
cut.figures:
  en: "Left out to keep this file small, and found in the results folder: {files}."
  ja: "ファイルを小さく保つため、次の図は省きました（結果フォルダーにあります）：{files}"
cut.file:
  en: "{shown} of {total} rows are shown. All are in {file}."
  ja: "全{total}行のうち{shown}行を示しています。全行は {file} にあります。"
cut.cases:
  en: "{shown} of {total} cases are shown. All are in the folder {file}."
  ja: "全{total}条件のうち{shown}条件を示しています。全条件はフォルダー {file} にあります。"
cut.units:
  en: "The {shown} largest of {total} units are shown, with the total of all. A later table has every unit."
  ja: "全{total}ユニットのうち生息数の多い{shown}ユニットと、全体の合計を示しています。全ユニットの値は後掲の表にあります。"
note.recorded:
  en: "The total catch includes the recorded catch of {years}."
  ja: "総捕獲数は{years}の捕獲実績を含みます。"
note.extinction:
  en: "The population counts as extinct {rule}."
  ja: "{rule}、絶滅とみなします。"
note.eradication:
  en: "The population counts as eradicated {rule}."
  ja: "{rule}、根絶とみなします。"
note.estimates:
  en: "Brackets hold an interval around the median: 90%, unless they give another level."
  ja: "数値は中央値、括弧内は区間（特記がなければ90%）です。"
note.beaten.control:
  en: "A plan is beaten by one that is better on eradication, numbers left, catch or cost, and worse on none of these and on no goal."
  ja: "「より優れた計画」は、根絶の見込み・残る生息数・捕獲数・費用・目標の達成のどれでも劣らず、1つ以上で優れる計画です。"
note.beaten.conserve:
  en: "A plan is beaten by one that is better on risk, recovery, numbers or cost, and worse on none of these and on no goal."
  ja: "「より優れた計画」は、絶滅確率・回復の早さ・生息数・費用・目標の達成のどれでも劣らず、1つ以上で優れる計画です。"
note.beaten.harvest:
  en: "A plan is beaten by one that is better on risk, numbers, catch or cost, and worse on none of these and on no goal."
  ja: "「より優れた計画」は、絶滅確率・生息数・捕獲数・費用・目標の達成のどれでも劣らず、1つ以上で優れる計画です。"

# The answer where there is no target
say.course:
  en: "The population goes from {start} to {final} by {year}."
  ja: "生息数は{start}{unit}から、{year}には{final}{unit}になる見込みです。"
say.steady:
  en: "The population is still {final} in {year}."
  ja: "生息数は{year}も{final}{unit}で、変わらない見込みです。"
say.gone.extinction:
  en: "The population dies out in {year}."
  ja: "{year}に絶滅する見込みです。"
say.gone.eradication:
  en: "The population is eradicated in {year}."
  ja: "{year}に根絶できる見込みです。"
say.number:
  en: "The population is {value} in {year}."
  ja: "{year}の生息数は{value}{unit}の見込みです。"
say.number.spread:
  en: "The population in {year} is {low} to {high}, depending on {causes}."
  ja: "{year}の生息数は、{causes}に応じて{low}～{high}{unit}の見込みです。"
say.catch:
  en: "The catch is {value} a year."
  ja: "年間捕獲数は{value}{unit}の見込みです。"
say.catch.spread:
  en: "The catch is {low} to {high} a year, depending on {causes}."
  ja: "年間捕獲数は、{causes}に応じて{low}～{high}{unit}の見込みです。"
say.extinction:
  en: "The risk of extinction by {year} is {value}."
  ja: "{year}までの絶滅確率は{value}です。"
say.extinction.spread:
  en: "The risk of extinction by {year} is {low} to {high}, depending on {causes}."
  ja: "{year}までの絶滅確率は、{causes}に応じて{low}～{high}です。"
say.eradication:
  en: "The chance of eradication by {year} is {value}."
  ja: "{year}までの根絶確率は{value}です。"
say.eradication.spread:
  en: "The chance of eradication by {year} is {low} to {high}, depending on {causes}."
  ja: "{year}までの根絶確率は、{causes}に応じて{low}～{high}です。"
say.ends:
  en: "It is lowest under “{least}”, and highest under “{most}”."
  ja: "最も小さいのは「{least}」、最も大きいのは「{most}」の場合です。"
say.together.all:
  en: "{names} persist together in the long run."
  ja: "{names}は長期的に共存する見込みです。"
say.together.some:
  en: "{names} persist together in {count} of {total} cases."
  ja: "全{total}条件のうち{count}条件で、{names}が共存します。"
say.together.never:
  en: "{names} do not persist together in the long run."
  ja: "{names}は長期的には共存できない見込みです。"
say.together.unsure:
  en: "It is not certain that {names} persist together in the long run."
  ja: "{names}が長期的に共存できるかは不確かです。"
warn.units: {en: "The animals there may be gone by {year}.", ja: "{year}までに地域的に絶滅するおそれがあります。"}

# The fit
fit.all:
  en: "The estimate passed all {total} checks."
  ja: "推定は、{total}項目の診断すべてで問題ありませんでした。"
fit.some:
  en: "Of {total} checks of the estimate, {n_pass} passed, {n_warn} gave a warning and {n_fail} failed. Any that bear on the answer are on the first page."
  ja: "推定の診断{total}項目の内訳は、問題なし{n_pass}、要注意{n_warn}、不適{n_fail}です。結論に関わるものは1ページ目に示しています。"
prior.default.true: {en: "default", ja: "既定値"}
prior.default.false: {en: "this study", ja: "指定値"}
status.pass: {en: "Pass", ja: "問題なし"}
status.warn: {en: "Warning", ja: "要注意"}
status.fail: {en: "Fail", ja: "不適"}

# Simulation error
error.text:
  en: "This is how far the results could move with other random numbers. It is not uncertainty about the animals, and more runs make it smaller."
  ja: "乱数を変えたときに結果が動きうる幅です。生息数そのものの不確実性ではなく、試行回数を増やせば小さくなります。"
error.even:
  en: "These intervals are cautious: they take the plausible cases as random, though they are spread evenly."
  ja: "この区間は安全側の値です。想定ケースは均等に配置していますが、無作為に抽出したものとして計算しています。"
error.value: {en: "Unrounded answer", ja: "丸める前の答え"}
error.range_from: {en: "Lower end", ja: "範囲の下端"}
error.range_to: {en: "Upper end", ja: "範囲の上端"}
error.interval: {en: "95% interval", ja: "95%区間"}
error.none: {en: "no error", ja: "誤差なし"}
error.check: {en: "Check on fresh random numbers", ja: "別の乱数での確認"}
error.held: {en: "consistent", ja: "矛盾なし"}
error.failed: {en: "missed the goal", ja: "目標に届かない"}
change.number: {en: "Final number", ja: "最終年の生息数"}
change.extinction: {en: "Risk of extinction (points)", ja: "絶滅確率（ポイント）"}
change.eradication: {en: "Chance of eradication (points)", ja: "根絶確率（ポイント）"}
change.error: {en: "Error (95%)", ja: "誤差（95%）"}

# What a plan does
rule.none: {en: "No catch", ja: "捕獲なし"}
rule.no_more: {en: "Nothing more", ja: "共通の内容のみ"}
rule.rate: {en: "Share removed", ja: "捕獲率"}
rule.as_in: {en: "as in “{plan}”", ja: "「{plan}」と同じ"}
rule.quota: {en: "Yearly catch", ja: "年間捕獲数"}
rule.effort: {en: "Effort", ja: "捕獲努力量"}
rule.leave: {en: "Number left after the catch", ja: "捕獲後に残す頭数"}
rule.record: {en: "Recorded catch", ja: "捕獲実績"}
rule.in_all: {en: "{count} in all", ja: "計{count}頭"}
rule.answer: {en: "as needed for the goal", ja: "目標の達成に必要な値"}
rule.or_answer: {en: "{amount}, or as needed for the goal", ja: "{amount}（または目標の達成に必要な値）"}
rule.as_before.quota: {en: "as in {years}", ja: "{years}の実績と同数"}
rule.as_before.rate: {en: "as in {years}", ja: "{years}の実績と同率"}
rule.as_before.mean: {en: "the mean of {years}", ja: "{years}の実績の平均"}
rule.times: {en: "{amount}, times {times}", ja: "{amount}×{times}"}
rule.catchability:
  en: "{effort}, with a catchability of {rates}"
  ja: "{effort}（捕獲効率は{rates}）"
rule.band_low:
  en: "only if the count ({animals}) is at least {low}"
  ja: "{animals}が{low}頭以上のとき"
rule.band_high:
  en: "only if the count ({animals}) is under {high}"
  ja: "{animals}が{high}頭未満のとき"
rule.band_low_high:
  en: "only if the count ({animals}) is at least {low} and under {high}"
  ja: "{animals}が{low}頭以上{high}頭未満のとき"
rule.split: {en: "split as {parts}", ja: "配分は{parts}"}
rule.split.moves:
  en: "split as {parts}, with any shortfall taken from the others"
  ja: "配分は{parts}（不足分はほかの区分から捕獲）"
rule.filled: {en: "share carried out: {amount}", ja: "達成率：{amount}"}
rule.count_error:
  en: "error of the count (CV): {amount}"
  ja: "生息数調査の誤差（変動係数）：{amount}"
rule.cost_per_animal: {en: "cost of an animal: {amount}", ja: "1頭あたりの費用：{amount}"}
rule.cost_per_effort:
  en: "cost of a unit of effort: {amount}"
  ja: "努力量1単位あたりの費用：{amount}"
rate.survive: {en: "survival", ja: "生存率"}
rate.breed: {en: "breeding", ja: "繁殖率"}
rate.growth: {en: "growth", ja: "増加率"}
effect.density: {en: "Density dependence", ja: "密度効果"}
effect.density_dependence: {en: "Density dependence", ja: "密度効果"}
effect.mate_limitation: {en: "Shortage of males", ja: "オスの不足"}
effect.catastrophe: {en: "Catastrophe", ja: "災害など"}
effect.fertility_control: {en: "Fertility control", ja: "繁殖抑制"}
effect.management: {en: "Management", ja: "管理措置"}
effect.times: {en: "{rate} × {factor}", ja: "{rate}を{factor}倍"}
effect.strikes:
  en: "{rate} × {factor}, with a chance of {chance} a year"
  ja: "毎年{chance}の確率で、{rate}が{factor}倍"
effect.treated:
  en: "share treated: {coverage}; efficacy: {efficacy}"
  ja: "処置率{coverage}、有効率{efficacy}"
effect.release: {en: "Number released", ja: "放獣数"}
effect.immigrate: {en: "Mean number of immigrants", ja: "平均移入数"}
effect.ceiling: {en: "Ceiling", ja: "生息数の上限"}
effect.pay: {en: "Fixed cost", ja: "固定費用"}
effect.disperse: {en: "Dispersal", ja: "移動"}
effect.drawn: {en: "{name}, drawn anew", ja: "{name}の年変動"}
effect.runs: {en: "correlation with the year before: {value}", ja: "前年との相関：{value}"}
effect.correlation: {en: "Correlation of {names}", ja: "{names}の相関"}
effect.discount: {en: "Discount rate", ja: "費用の割引率"}
density.beverton_holt:
  en: "{rate} is halved at a count ({counted}) of {level} (Beverton–Holt)"
  ja: "{counted}が{level}頭のとき{rate}が半減（ベバートン・ホルト型）"
density.ricker:
  en: "{rate} is halved each time the count ({counted}) rises by {level} (Ricker)"
  ja: "{counted}が{level}頭増えるごとに{rate}が半減（リッカー型）"
density.allee:
  en: "{rate} is halved when the count ({counted}) is as low as {level} (Allee effect)"
  ja: "{counted}が{level}頭まで減ると{rate}が半減（アリー効果）"
density.mates:
  en: "each male ({males}) mates with at most {level} females"
  ja: "オス（{males}）1頭が交配できるメスは{level}頭まで"
hunt.rate: {en: "Rate of removal", ja: "捕獲率（連続的）"}
hunt.quota: {en: "Amount removed", ja: "捕獲量（連続的）"}
term.growth: {en: "Growth rate", ja: "増加率"}
term.crowding: {en: "Crowding", ja: "密度効果"}
term.competition: {en: "Competition from {other}", ja: "{other}からの競争圧"}

# Parameters and method
role.area: {en: "Area", ja: "面積"}
role.start: {en: "Number at the start", ja: "開始時の生息数"}
role.growth: {en: "Yearly growth factor", ja: "自然増加率"}
role.sd: {en: "Variation of growth between years", ja: "自然増加率の年変動"}
role.shared_sd: {en: "Yearly variation that all units share", ja: "全ユニットに共通の年変動"}
value.many: {en: "{count} values, {range}", ja: "{range}の{count}通り"}
value.uncertain: {en: "Uncertain: {distribution}", ja: "不確実：{distribution}"}
value.draws: {en: "From the table of joint draws", ja: "事後標本の表による"}
value.solved:
  en: "{value}, so that the growth factor is {growth} without management"
  ja: "{value}（管理なしの増加率が{growth}になるよう算出）"
method.years: {en: "Years", ja: "予測期間"}
method.runs: {en: "Runs of each case", ja: "条件ごとの試行回数"}
method.samples: {en: "Draws of the uncertain parameters", ja: "不確実なパラメータの抽出数"}
method.animals: {en: "Demographic stochasticity", ja: "人口学的確率性"}
method.whole:
  en: "Included: animals are whole, and each lives and breeds by chance"
  ja: "あり（個体ごとに生死と繁殖を確率的に決める）"
method.fractions: {en: "Left out: numbers may be fractions", ja: "なし（生息数を小数のまま計算する）"}
method.order: {en: "Order of a year", ja: "1年の順序"}
method.extinct: {en: "Counts as extinct", ja: "絶滅（根絶）とみなす条件"}
event.survive: {en: "survival", ja: "生存"}
event.age: {en: "ageing", ja: "加齢"}
event.move: {en: "change of stage", ja: "区分の移行"}
event.breed: {en: "breeding", ja: "繁殖"}
event.project: {en: "survival and breeding", ja: "生存と繁殖"}
event.harvest: {en: "harvest", ja: "捕獲"}
event.release: {en: "arrivals", ja: "放獣・移入"}
event.disperse: {en: "dispersal", ja: "ユニット間の移動"}
event.ceiling: {en: "ceiling", ja: "上限の適用"}
event.pay: {en: "costs", ja: "費用の計上"}
event.zero_below:
  en: "a class under {threshold} becomes 0"
  ja: "{threshold}未満の区分を0とする"
event.census: {en: "count", ja: "個体数の集計"}
event.main_census: {en: "count ({name}, the one reported)", ja: "集計（{name}、本報告の値）"}
event.other_census: {en: "count ({name})", ja: "集計（{name}）"}
extinct.ever:
  en: "once {count} has been under {below}"
  ja: "{count}が一度でも{below}を下回ったとき"
extinct.now:
  en: "in any year in which {count} is under {below}"
  ja: "その年の{count}が{below}を下回るとき"
extinct.window:
  en: "when {count} has been under {below} for {window} years running"
  ja: "{count}が{window}年続けて{below}を下回ったとき"
extinct.zero: {en: "only when its density reaches 0", ja: "密度が0に達したとき"}
extinct.density: {en: "when its density is under {below}", ja: "密度が{below}を下回ったとき"}
biology.stage: {en: "Stage", ja: "区分"}
biology.number: {en: "Number", ja: "個体数"}
biology.keep: {en: "Share that is modelled", ja: "計算対象とする割合"}
biology.spread: {en: "Spread over stages", ja: "区分への配分"}
biology.survival: {en: "Survival", ja: "生存率"}
biology.move: {en: "Share that moves to", ja: "移行先と割合"}
biology.breeding: {en: "Share that breeds", ja: "繁殖率"}
biology.litter: {en: "Mean young per breeder", ja: "平均産子数"}
biology.sizes: {en: "Litter sizes", ja: "産子数の分布"}
biology.young: {en: "{count} young", ja: "{count}頭"}
biology.offspring: {en: "Young are born as", ja: "子の区分と割合"}
biology.note:
  en: "Columns follow the order of the year. Vital rates are before density dependence, catastrophes and management. A distribution is drawn anew each year."
  ja: "列は1年の順序に従います。密度効果・災害・管理措置を適用する前の値です。分布で示した値は毎年抽出します。"
start.stable: {en: "Stable structure", ja: "安定齢構成"}
start.each:
  en: "These are the numbers in each unit, not their total."
  ja: "全体の合計ではなく、各ユニットの生息数です。"
matrix.from: {en: "From", ja: "今年の区分"}
matrix.to: {en: "To", ja: "翌年の区分"}
matrix.kind: {en: "Kind", ja: "種類"}
matrix.births: {en: "Births", ja: "繁殖"}
matrix.survival: {en: "Survival", ja: "生存"}
matrix.number: {en: "Matrix {number}", ja: "行列{number}"}
matrix.note:
  en: "Each entry is what one animal gives a year later. Entries that are not listed are 0."
  ja: "数値は1個体が翌年に残す個体数です。表にない要素は0です。"
matrix.order:
  en: "The matrices are used in the order {order}."
  ja: "行列は{order}の順に用います。"
matrix.weights:
  en: "Each year's matrix is drawn with the weights {weights}."
  ja: "毎年の行列は、重み {weights} で抽出します。"
matrix.transitions:
  en: "After matrix {number}, the next is drawn with the weights {weights}."
  ja: "行列{number}の翌年の行列は、重み {weights} で抽出します。"
cycle.plan:
  en: "Drawn from the model under the plan “{plan}”."
  ja: "計画「{plan}」のモデルから作図しました。"
cycle.read:
  en: "Each number is what one animal gives from one yearly count to the next. Solid arrows are survivors, and dashed arrows are young that live to be counted."
  ja: "数値は、1個体が翌年の集計時点に残す個体数です。実線は生存、破線は集計時点まで生き残る子を表します。"
cycle.read_matrix:
  en: "Each number is what one animal gives from one yearly count to the next. The model does not say which arrows are births."
  ja: "数値は、1個体が翌年の集計時点に残す個体数です。このモデルでは生存と繁殖を区別していません。"
cycle.limits:
  en: "These are mean rates in the last year, at low density and before any quota."
  ja: "最終年の平均的な値（低密度時）で、頭数を定めた捕獲は含みません。"
cycle.medians:
  en: "Uncertain parameters are at their medians."
  ja: "不確実なパラメータは中央値としています。"
cycle.empty:
  en: "Not drawn, because they are empty at the count: {names}."
  ja: "集計時点に個体がいないため省いた区分：{names}。"
cycle.sites:
  en: "The first {shown} of {total} sites are drawn."
  ja: "全{total}ユニットのうち最初の{shown}ユニットを示します。"
cycle.dispersal:
  en: "Share that moves between sites (the highest of any stage)"
  ja: "ユニット間を移動する割合（区分ごとの最大値）"
cycle.too_large:
  en: "With {arrows} arrows the life cycle is too dense to draw. Its matrix is in the plan's result.nc."
  ja: "矢印が{arrows}本と多いため作図していません。推移行列は各計画の result.nc にあります。"
cycle.competition:
  en: "A solid arrow is how much a unit of one population's density slows the other's growth. A dashed arrow is its effect on itself."
  ja: "実線は、ある種の密度1単位が相手の増加率を下げる大きさ、破線は自種への密度効果を表します。"

# The record
check.summary:
  en: "{total} published values were compared with these results: {match} match, {explained} differ for a stated reason, and {mismatch} differ without one."
  ja: "論文の値{total}件を本解析の結果と照合しました。一致は{match}件、理由のわかっている相違は{explained}件、理由不明の不一致は{mismatch}件です。"
caution.mismatch: {en: "The papers are not reproduced", ja: "論文の値を再現できていません"}
check.warning:
  en: "Published values that these results fail to reproduce, with no known reason: {mismatch}. See the check against the papers."
  ja: "論文の値のうち{mismatch}件を再現できず、理由もわかっていません。「論文との照合」をご覧ください。"
as_above: {en: "As above", ja: "同上"}
status.match: {en: "Match", ja: "一致"}
status.explained: {en: "Explained", ja: "理由のある相違"}
status.mismatch: {en: "Mismatch", ja: "不一致"}
made.text:
  en: "This report was computed by wildcast. The same config, seed and software give the same numbers."
  ja: "この報告書はwildcastで計算しました。同じ設定、乱数シード、ソフトウェアからは同じ結果が得られます。"
made.config: {en: "Config file", ja: "設定ファイル"}
made.overrides: {en: "Settings given with it", ja: "実行時に指定した設定"}
made.seed: {en: "Random seed", ja: "乱数シード"}
made.format_version: {en: "Format of the results", ja: "結果の形式バージョン"}
made.credits:
  en: "Curves are drawn by uPlot (MIT License). Any embedded Japanese type is from IPAex Gothic (IPA Font License 1.0)."
  ja: "グラフの描画にはuPlot（MITライセンス）、埋め込み書体にはIPAexゴシック（IPAフォントライセンスv1.0）を使用しています。"
