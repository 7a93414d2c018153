# The phrases of the workbook. A `column.` explains a column of the CSV files.
column.species: {en: "Species", ja: "種"}
column.scenario: {en: "Plan", ja: "計画"}
column.population: {en: "Population", ja: "種"}
column.year: {en: "Year", ja: "年"}
column.parameter: {en: "Parameter", ja: "パラメータ"}
column.value: {en: "Value", ja: "値"}
column.source: {en: "Source", ja: "出典"}
column.quantity: {en: "Quantity", ja: "項目"}
column.published: {en: "Published", ja: "論文の値"}
column.computed: {en: "Computed", ja: "計算値"}
column.tolerance: {en: "Tolerance", ja: "許容差"}
column.status: {en: "Status", ja: "判定"}
column.note: {en: "Reason", ja: "理由"}
column.lower: {en: "Lower 95% limit", ja: "95%区間の下限"}
column.upper: {en: "Upper 95% limit", ja: "95%区間の上限"}
column.confirmed: {en: "Fresh check", ja: "別の乱数での確認"}
column.total_catch: {en: "Total catch", ja: "総捕獲数"}
column.added_catch: {en: "Added by this step", ja: "前の段階からの増加"}
column.total_cost: {en: "Total cost (discounted)", ja: "総費用（割引後の現在価値）"}
column.last_year: {en: "Last year", ja: "最終年"}
column.final_abundance: {en: "Final size", ja: "最終年の個体数"}
column.median_recovery_year: {en: "Year recovered", ja: "回復年"}
column.beaten_by: {en: "Beaten by", ja: "より優れた計画"}
column.baseline:
  en: "The plan that each _change column is measured from"
  ja: "_change 列の基準となる計画"
column.target: {en: "The question asked", ja: "目標の名前"}
column.seek:
  en: "What is sought: smallest, largest or range"
  ja: "求めるもの（smallest：最小値、largest：最大値、range：範囲）"
column.ranges: {en: "Every range that meets the goal", ja: "目標を満たすすべての範囲"}
column.achieved:
  en: "What the goal measures at the answer, on fresh random numbers"
  ja: "求めた値での達成度（別の乱数による）"
column.mean: {en: "Mean over runs", ja: "試行の平均"}
column.sd: {en: "Standard deviation over runs", ja: "試行間の標準偏差"}
column.q05: {en: "5% quantile", ja: "5%点"}
column.q50: {en: "Median", ja: "中央値"}
column.q95: {en: "95% quantile", ja: "95%点"}
column.persistence: {en: "Share of runs not extinct", ja: "存続確率"}
column.extinction_risk:
  en: "Share of runs extinct in the last year"
  ja: "最終年の絶滅確率（目的が個体数調整なら根絶確率）"
column.median_extinction_year:
  en: "Year by which half of the runs have been extinct"
  ja: "半数の試行が絶滅（根絶）に至る年"
column.expected_minimum_abundance:
  en: "Mean of each run's lowest number"
  ja: "各試行の最少個体数の平均"
column.catch: {en: "Catch in the year", ja: "その年の捕獲数"}
column.requested: {en: "Catch asked for in the year", ja: "その年の計画捕獲数"}
column.cumulative_catch: {en: "Catch so far", ja: "累積捕獲数"}
column.cumulative_requested: {en: "Catch asked for so far", ja: "累積の計画捕獲数"}
column.lambda:
  en: "Yearly growth factor at low density, without quotas"
  ja: "年間増加倍率（低密度時、頭数を定めた捕獲を除く）"
column.stochastic_growth_rate:
  en: "Long-run growth factor under yearly variation"
  ja: "年変動のもとでの長期的な増加倍率"
column.net_reproductive_rate: {en: "Lifetime young per newborn", ja: "純繁殖率"}
column.generation_time: {en: "Generation time in years", ja: "世代時間（年）"}
column.steady_state: {en: "Density in the long run", ja: "平衡状態の密度"}
column.stable_stage: {en: "Stable stage structure", ja: "安定齢構成"}
column.reproductive_value: {en: "Reproductive value", ja: "繁殖価"}
column.elasticity: {en: "Elasticity of the growth factor", ja: "増加倍率の弾力性"}
column.rank: {en: "Rank: 1 matters most", ja: "影響の順位（1が最大）"}

book.index: {en: "Index", ja: "目次"}
book.key: {en: "Key", ja: "列の説明"}
book.sheet: {en: "Sheet", ja: "シート"}
book.table: {en: "Table", ja: "表"}
book.rows: {en: "Rows", ja: "行数"}
book.extent: {en: "Extent", ja: "収録範囲"}
book.file: {en: "File in the results folder", ja: "結果フォルダー内のファイル"}
book.column: {en: "Column", ja: "列名"}
book.meaning: {en: "Meaning", ja: "意味"}
book.whole: {en: "Complete", ja: "全行"}
book.part: {en: "First rows only: open the file for the rest", ja: "先頭の行のみ（続きはファイルを参照）"}
book.absent: {en: "Not in this workbook: open the file", ja: "未収録（ファイルを参照）"}
book.part_mark: {en: "(part)", ja: "(一部)"}
book.cut:
  en: "Cut off here. The whole table is in {file} in the results folder."
  ja: "以降は省略しています。全行は結果フォルダーの {file} にあります。"
sheet.targets:
  en: "Answers to targets (a value is an answer only where the status is found)"
  ja: "目標に対する結果（status が found の行のみ、値が答えになります）"
sheet.summary: {en: "Summary of every case", ja: "全条件の要約"}
sheet.reproduction: {en: "Check against the papers", ja: "論文との照合"}
sheet.comparison: {en: "Plans compared", ja: "計画の比較"}
sheet.abundance_by_year: {en: "Mean number, year by level", ja: "平均個体数（年×条件）"}
sheet.cumulative_catch_by_year: {en: "Catch so far, year by level", ja: "累積捕獲数（年×条件）"}
sheet.cumulative_requested_by_year:
  en: "Catch asked for so far, year by level"
  ja: "累積の計画捕獲数（年×条件）"
sheet.abundance: {en: "Number of animals, with its spread", ja: "個体数とそのばらつき"}
sheet.viability: {en: "Chance of persisting", ja: "存続確率"}
sheet.catch: {en: "Catch, effort and cost", ja: "捕獲数・努力量・費用"}
sheet.sensitivity: {en: "Which uncertain parameters matter", ja: "不確実なパラメータの影響"}
sheet.run_statistics: {en: "Statistics of each run, summarised", ja: "試行ごとの統計量の要約"}
sheet.analysis: {en: "Growth rates and other single numbers", ja: "増加率などの指標"}
sheet.stages: {en: "Stable structure and reproductive values", ja: "安定齢構成と繁殖価"}
sheet.elasticity: {en: "Elasticity of growth to each parameter", ja: "パラメータ別の弾力性"}
sheet.matrix: {en: "Projection matrix", ja: "推移行列"}
sheet.composition: {en: "Number by stage", ja: "区分別の個体数"}
sheet.stage_catch: {en: "Catch by stage", ja: "区分別の捕獲数"}
sheet.plan: {en: "Projection at a target's answer", ja: "目標の答えのもとでの将来予測"}
sheet.sites: {en: "Number and catch by unit", ja: "管理ユニット別の生息数と捕獲数"}
sheet.fit_abundance: {en: "Estimated abundance", ja: "推定生息数"}
sheet.fit_parameters: {en: "Estimated parameters", ja: "パラメータの推定値"}
sheet.fit_checks: {en: "Checks of the fit", ja: "推定結果の診断"}
sheet.fit_indices: {en: "The fit against its data", ja: "観測値とモデルの当てはまり"}
sheet.fit_priors: {en: "Priors and posteriors", ja: "事前分布と事後分布"}
sheet.fit_retrospective: {en: "Refits with fewer years", ja: "レトロスペクティブ解析"}

column.site: {en: "Unit. Empty is the total", ja: "管理ユニット（空欄は合計）"}
column.q25: {en: "25% quantile", ja: "25%点"}
column.q75: {en: "75% quantile", ja: "75%点"}
column.cost: {en: "Cost in the year", ja: "その年の費用"}
column.projected_at: {en: "The value at which the plan is projected", ja: "将来予測に用いた値"}
column.female: {en: "Mean number of females", ja: "メスの平均生息数"}
column.male: {en: "Mean number of males", ja: "オスの平均生息数"}
column.female_catch: {en: "Females caught in the year", ja: "その年のメスの捕獲数"}
column.male_catch: {en: "Males caught in the year", ja: "その年のオスの捕獲数"}
column.ess: {en: "Effective number of draws", ja: "有効サンプルサイズ"}
column.rhat: {en: "R-hat: near 1 when the chains agree", ja: "R-hat（収束していれば1に近い）"}
column.check: {en: "What was checked", ja: "診断項目"}
column.index: {en: "Index of abundance", ja: "密度指標"}
column.observed: {en: "Observed value", ja: "観測値"}
column.residual: {en: "Standardised residual", ja: "標準化残差"}

plan.sheet: {en: "Plan", ja: "計画"}
plan.data: {en: "Chart data", ja: "グラフの元データ"}
plan.dot: {en: " · ", ja: "／"}
plan.warning: {en: "Warning: {text}", ja: "警告：{text}"}
plan.more: {en: "{count} more targets are in targets.csv.", ja: "ほか{count}件の目標は targets.csv にあります。"}
plan.median: {en: "Plan", ja: "計画"}
plan.lower: {en: "90% range, lower", ja: "90%区間の下限"}
plan.upper: {en: "90% range, upper", ja: "90%区間の上限"}
plan.fitted: {en: "Estimate", ja: "推定値"}
plan.goal: {en: "Goal", ja: "目標"}
plan.recorded: {en: "Recorded catch", ja: "捕獲実績"}
plan.planned: {en: "Planned catch", ja: "計画の捕獲数"}
