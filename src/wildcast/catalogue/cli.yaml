# What the commands print.
error: {en: "Error: {text}", ja: "エラー: {text}"}
warning: {en: "Warning: {text}", ja: "警告: {text}"}
note: {en: "Note: {note}", ja: "注記: {note}"}
file_error: {en: "{file}: {reason}.", ja: "{file}: 読み書きできませんでした（{reason}）。"}
count_file: {en: "{count:,} file", ja: "{count:,}ファイル"}
count_files: {en: "{count:,} files", ja: "{count:,}ファイル"}
count_cache_file: {en: "{count:,} cache file", ja: "{count:,}個のキャッシュファイル"}
count_cache_files: {en: "{count:,} cache files", ja: "{count:,}個のキャッシュファイル"}
count_netcdf_file: {en: "{count:,} NetCDF file", ja: "{count:,}個の NetCDF ファイル"}
count_netcdf_files: {en: "{count:,} NetCDF files", ja: "{count:,}個の NetCDF ファイル"}
count_cell: {en: "{count:,} cell", ja: "{count:,}条件"}
count_cells: {en: "{count:,} cells", ja: "{count:,}条件"}
count_job: {en: "{count:,} job", ja: "{count:,}ジョブ"}
count_jobs: {en: "{count:,} jobs", ja: "{count:,}ジョブ"}
count_value: {en: "{count:,} value", ja: "{count:,}個の値"}
count_values: {en: "{count:,} values", ja: "{count:,}個の値"}
count_variable: {en: "{count:,} variable", ja: "{count:,}個の変数"}
count_variables: {en: "{count:,} variables", ja: "{count:,}個の変数"}
count_hour: {en: "{count:,} hour", ja: "{count:,}時間"}
count_hours: {en: "{count:,} hours", ja: "{count:,}時間"}
count_minute: {en: "{count:,} minute", ja: "{count:,}分"}
count_minutes: {en: "{count:,} minutes", ja: "{count:,}分"}
count_second: {en: "{count:,} second", ja: "{count:,}秒"}
count_seconds: {en: "{count:,} seconds", ja: "{count:,}秒"}

# init
no_study: {en: "There is no published study '{name}'.", ja: "「{name}」という既報の研究例はありません。"}
in_the_way:
  en: "{path} is there already, so nothing was written. Choose another folder."
  ja: "{path} がすでにあるため、何も作成しませんでした。別のフォルダを指定してください。"
wrote: {en: "Wrote {path}", ja: "作成しました: {path}"}
next:
  en: "Go to {folder}, run 'wildcast run', and open results/report.html."
  ja: "{folder} に移動して「wildcast run」を実行し、results/report.html を開いてください。"
no_template: {en: "There is no template '{name}'.", ja: "「{name}」というひな形はありません。"}
no_language: {en: "There is no language '{name}'.", ja: "「{name}」という言語は選べません。"}
study_or_template:
  en: "Give --study or --template, not both."
  ja: "--study と --template は、どちらか一方だけを指定してください。"

# check and prune
valid:
  en: "The study in {config} is valid ({files})."
  ja: "{config} の設定に誤りはありません（{files}）。"
heading_species: {en: "species", ja: "種"}
heading_scenario: {en: "scenario", ja: "シナリオ"}
heading_cells: {en: "cells", ja: "条件数"}
heading_years: {en: "years", ja: "年数"}
heading_runs: {en: "runs a cell", ja: "試行回数"}
heading_targets: {en: "targets", ja: "目標の数"}
read_file: {en: "How {file} was read:", ja: "{file} の読み取り内容:"}
read_sheet:
  en: "How sheet '{sheet}' of {file} was read:"
  ja: "{file} のシート「{sheet}」の読み取り内容:"
size:
  en: "{cells} in {jobs}. Cost: roughly {cost} on one core."
  ja: "全{cells}、{jobs}です。計算時間の目安は1コアで約{cost}です。"
current: {en: "The results in {results} are current.", ja: "{results} の結果は最新です。"}
no_results:
  en: "There are no results yet. 'wildcast run' makes them."
  ja: "結果はまだありません。「wildcast run」で作成できます。"
stale:
  en: "The results in {results} are out of date. 'wildcast run' has {jobs} to do: roughly {cost} on one core."
  ja: "{results} の結果は最新ではありません。「wildcast run」で{jobs}を実行します（1コアで約{cost}）。"
made_from: {en: "They were made from {source}.", ja: "現在の結果は {source} から作成されたものです。"}
pruned:
  en: "Removed {files} ({megabytes:,.1f} MB)."
  ja: "{files}（{megabytes:,.1f} MB）を削除しました。"
title_priors: {en: "Priors of the fit of {species}:", ja: "{species} の推定に使う事前分布:"}
heading_interval: {en: "interval", ja: "区間"}
heading_origin: {en: "set by", ja: "設定"}
prior_interval:
  en: "{lower} to {upper} ({level:g}%)"
  ja: "{lower}～{upper}（{level:g}%）"
prior_at_site: {en: "{name}[{site}]", ja: "{site}の{name}"}
prior_of_index: {en: "{index}.{name}", ja: "{index}の{name}"}
prior_given: {en: "you", ja: "指定値"}
prior_known: {en: "you, as known exactly", ja: "指定値（既知の定数）"}
prior_default: {en: "default", ja: "既定値"}
prior_flat: {en: "default: flat on the log scale", ja: "既定値（対数尺度で一様）"}

# matrix
options_for_table:
  en: "--sheet, --births-to, --births-from and --fecundity are for a matrix in a table. A species file says these things itself."
  ja: "--sheet、--births-to、--births-from、--fecundity は表形式の行列に使うオプションです。種ファイルでは、ファイルの中で指定してください。"
births_twice:
  en: "Mark births by position or with --fecundity, not both."
  ja: "出生の要素は、位置か --fecundity のどちらか一方で指定してください。"
life_table:
  en: "This is a life table, not a projection matrix."
  ja: "これは推移行列ではなく生命表です。"
life_table_advice:
  en: "Name it as the 'table' of a species file with 'model: life_table', and give that file to 'wildcast matrix'."
  ja: "「model: life_table」の種ファイルの「table」にこの表を指定し、その種ファイルを「wildcast matrix」に渡してください。"
other_stages:
  en: "Its stages are not those of {file}, in the same order."
  ja: "区分の名前または順序が {file} と一致しません。"
entry: {en: "row {row}, column {column} of the matrix", ja: "行列の{row}行{column}列"}
births_exceed:
  en: "Births of {born:g} exceed the entry of {whole:g} in {file}."
  ja: "出生の値 {born:g} が、{file} の要素 {whole:g} を超えています。"
births_exceed_advice:
  en: "That file must hold the whole matrix: survival plus fecundity."
  ja: "そのファイルには、生存と繁殖を合計した行列全体を入れてください。"
heading_lambda: {en: "Growth rate (lambda)", ja: "個体群増加率（λ）"}
heading_stochastic_growth_rate: {en: "Stochastic growth rate", ja: "確率的増加率"}
heading_stochastic_growth_error: {en: "Its standard error", ja: "その標準誤差"}
heading_damping_ratio: {en: "Damping ratio", ja: "減衰比"}
heading_net_reproductive_rate: {en: "Net reproductive rate (R0)", ja: "純繁殖率（R0）"}
heading_generation_time: {en: "Generation time (years)", ja: "世代時間（年）"}
heading_stage: {en: "stage", ja: "区分"}
heading_stable_stage: {en: "stable structure", ja: "安定構造"}
heading_reproductive_value: {en: "reproductive value", ja: "繁殖価"}
heading_to_from: {en: "to \\ from", ja: "移行先 \\ 移行元"}
heading_parameter: {en: "parameter", ja: "パラメータ"}
heading_sensitivity: {en: "sensitivity", ja: "感度"}
heading_elasticity: {en: "elasticity", ja: "弾力性"}
title_sensitivity: {en: "Sensitivity of lambda to each entry", ja: "各要素に対するλの感度"}
title_elasticity: {en: "Elasticity of lambda to each entry", ja: "各要素に対するλの弾力性"}
mark_births:
  en: "say which entries are births with --births-to, --births-from or --fecundity"
  ja: "--births-to、--births-from、--fecundity のいずれかで、出生にあたる要素を指定してください"

# estimate
heading_rate: {en: "rate", ja: "率"}
heading_records: {en: "records", ja: "記録数"}
heading_at_risk: {en: "at risk", ja: "対象個体数"}
heading_median: {en: "median", ja: "中央値"}
heading_raw_mean: {en: "raw mean", ja: "補正前の平均"}
heading_raw_variance: {en: "raw variance", ja: "補正前の分散"}
estimates_corrected:
  en: "logit_mean and logit_variance leave out sampling noise. They are what 'records:' uses."
  ja: "logit_mean と logit_variance は標本誤差を除いた値で、「records:」ではこちらを使います。"
estimates_raw:
  en: "The raw figures are those of the observed logits, noise included."
  ja: "補正前の値は、標本誤差を含む観測値のロジットから求めたものです。"

# archive and verify
other_config:
  en: "The results in {results} were made from {source}, not from {config}. Run that study first."
  ja: "{results} の結果は {config} ではなく {source} から作成されたものです。先にその設定で実行してください。"
archived:
  en: "Wrote {path} ({megabytes:,.1f} MB). It holds {results}, as made from {source}."
  ja: "{path}（{megabytes:,.1f} MB）を作成しました。{source} から作成した {results} を収めています。"
whole:
  en: "{path} is whole: {files} match {name}."
  ja: "{path} に破損はありません。{files}が {name} と一致しました。"
made_on:
  en: "It was made on {date} by wildcast {version}, with seed {seed}."
  ja: "作成日は {date}、wildcast のバージョンは {version}、乱数の種は {seed} です。"
recomputing: {en: "Recomputing it.", ja: "再計算しています。"}
recomputing_with: {en: "Recomputing it with {software}.", ja: "{software}で再計算しています。"}
version_change: {en: "{name} {now} (was {was})", ja: "{name} {now}（作成時は {was}）"}
heading_file: {en: "file", ja: "ファイル"}
heading_variable: {en: "variable", ja: "変数"}
heading_difference: {en: "difference", ja: "相違"}
rerun_differs:
  en: "The rerun differs from the archive in {variables}."
  ja: "再計算の結果は、{variables}でアーカイブと異なります。"
rerun_identical:
  en: "The rerun agrees: {values} in {files} are identical."
  ja: "再計算の結果は一致しました。{files}にある{values}がすべて同一です。"
rerun_equal:
  en: "The rerun agrees: {values} in {files} are equal to a relative {relative:g}."
  ja: "再計算の結果は一致しました。{files}にある{values}が、相対誤差 {relative:g} 以内で等しくなりました。"
rerun_added:
  en: "New since the archive was made, and so not compared: {names}."
  ja: "アーカイブの作成後に追加されたため、比較していない変数: {names}。"
rerun_by_chance:
  en: "The rerun agrees within Monte Carlo error."
  ja: "再計算の結果は、モンテカルロ誤差の範囲内で一致しました。"
rerun_redrawn:
  en: "The random numbers have changed in {files}, where the rerun agrees within Monte Carlo error: {names}."
  ja: "{files}では乱数が変わったため、モンテカルロ誤差の範囲内で一致することを確認しました: {names}。"
rerun_uncompared:
  en: "Not compared there, since their Monte Carlo error is not known: {names}."
  ja: "そのうち、モンテカルロ誤差が分からないため比較していない変数: {names}。"
see_upgrading:
  en: "An earlier release made these results, and some of its answers have since been corrected. docs/upgrading.md lists the inputs concerned."
  ja: "この結果は以前のリリースで作成されたもので、その後に訂正された答えがあります。該当する入力は docs/upgrading.md を参照してください。"

# diff
title_software: {en: "Software", ja: "ソフトウェア"}
title_inputs: {en: "Inputs", ja: "入力"}
title_targets: {en: "Targets", ja: "目標に対する答え"}
title_summary: {en: "Summary", ja: "概要"}
title_files: {en: "Files whose numbers differ", ja: "数値が異なるファイル"}
title_unshared: {en: "New on one side", ja: "片方にだけあるもの"}
heading_package: {en: "package", ja: "パッケージ"}
heading_input: {en: "input", ja: "入力"}
heading_in: {en: "in", ja: "対象"}
heading_where: {en: "where", ja: "対象"}
heading_what: {en: "what", ja: "項目"}
heading_change: {en: "change", ja: "変化"}
heading_variables: {en: "variables", ja: "変数"}
heading_only_in: {en: "only in", ja: "ある側"}
heading_names: {en: "names", ja: "名前"}
more_rows:
  en: "... and {count:,} more. --json gives them all."
  ja: "ほか{count:,}件。すべて表示するには --json を付けてください。"
and_more: {en: "{names} and {count} more", ja: "{names} ほか{count}件"}
verdict_stale:
  en: "This compares what was last run, not the study as it now stands: see the warning."
  ja: "比較したのは前回実行した結果で、現在の設定によるものではありません。警告を確認してください。"
verdict_both: {en: "The inputs differ, and so do the results.", ja: "入力が異なり、結果も異なります。"}
verdict_inputs:
  en: "The inputs differ, but the results do not."
  ja: "入力は異なりますが、結果は同じです。"
verdict_results:
  en: "The inputs are the same, but the results differ."
  ja: "入力は同じですが、結果が異なります。"
verdict_shared:
  en: "The inputs are the same, and so are the results that both sides have."
  ja: "入力は同じで、両方にある結果も同じです。"
verdict_same: {en: "The inputs and the results are the same.", ja: "入力も結果も同じです。"}
title_estimates: {en: "Estimates of {where} (medians)", ja: "{where} の推定値（中央値）"}
title_answers: {en: "Answers of {where}", ja: "{where} の答え"}
heading_unit: {en: "unit", ja: "管理ユニット"}
all_units: {en: "all", ja: "全体"}
quantity_abundance: {en: "number in {year}", ja: "{year}の生息数"}
quantity_growth: {en: "yearly growth", ja: "自然増加率"}
across_releases:
  en: "Different releases made these results. Sampled numbers may differ by chance, and docs/upgrading.md lists the answers that were corrected."
  ja: "2つの結果は異なるリリースで作成されています。乱数を使う値は偶然に異なることがあります。訂正された答えは docs/upgrading.md を参照してください。"

# run
one_config:
  en: "Give one --configfile. A study is not merged from several."
  ja: "--configfile は1つだけ指定してください。複数の設定ファイルは統合できません。"
running: {en: "Running", ja: "計算中"}
progress:
  en: "{done:,} of {total:,} jobs are done."
  ja: "{total:,}ジョブ中{done:,}ジョブが完了しました。"
job_failed:
  en: "A '{rule}' job failed. {cause}\nIts log is {logs}."
  ja: "「{rule}」のジョブが失敗しました。{cause}\nログ: {logs}"
no_cause:
  en: "It gave no cause. It may have been stopped, or have run out of memory."
  ja: "原因は記録されていません。中断されたか、メモリが不足した可能性があります。"
run_failed:
  en: "The run did not finish. The next one keeps the work that was done. --verbose shows Snakemake's log."
  ja: "計算は完了していません。次回の実行では、完了した分を再利用します。Snakemake のログは --verbose で表示できます。"
partly_done:
  en: "The files that you asked for are made. 'wildcast run' makes the rest, and the report."
  ja: "指定されたファイルを作成しました。残りの結果と報告書は「wildcast run」で作成できます。"
estimate:
  en: "Estimated number in {year}: {median} (90% interval {low} to {high})."
  ja: "{year}の推定生息数は{median}頭です（90%信用区間 {low}～{high}頭）。"
rows_in_report:
  en: "... and {count:,} more in the result files."
  ja: "ほか{count:,}行は結果の表にあります。"
heading_year: {en: "year", ja: "年"}
report: {en: "The report is {path}", ja: "報告書: {path}"}
