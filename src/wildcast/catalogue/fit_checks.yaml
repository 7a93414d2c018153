# The notes of fit_checks.csv. Those that are flagged also stand beside every answer.
cannot_start:
  en: "The fit found no numbers of animals that could explain the records. Check the priors, and the units of the catch and the indices."
  ja: "記録を説明できる生息数が見つかりませんでした。事前分布と、捕獲数・密度指標の単位を確認してください。"
rhat_pass:
  en: "The chains agree: the largest R-hat is {value:.3f}."
  ja: "推定は収束しています（R-hat の最大値 {value:.3f}）。"
rhat_warn:
  en: "The fit has not fully converged: R-hat is {value:.3f}, above 1.01. Raise 'draws' under 'fit'."
  ja: "推定が十分に収束していません（R-hat {value:.3f}、目安は 1.01 以下）。fit の draws を増やしてください。"
rhat_fail:
  en: "The fit has not converged (R-hat {value:.2f}), so its numbers must not be used. Simplify the model, or narrow the priors where you have grounds to."
  ja: "推定が収束していないため（R-hat {value:.2f}）、この数値は使えません。モデルを単純にするか、根拠がある場合は事前分布を狭めてください。"
effective_draws_pass:
  en: "Every estimate has at least {value:,.0f} effective draws."
  ja: "どの推定値も、有効サンプル数は {value:,.0f} 以上です。"
effective_draws_warn:
  en: "One estimate has only {value:,.0f} effective draws, under 400. Raise 'draws' under 'fit'."
  ja: "有効サンプル数が {value:,.0f}（目安は 400 以上）しかない推定値があります。fit の draws を増やしてください。"
effective_draws_fail:
  en: "The fit has not converged: one estimate has only {value:,.0f} effective draws. Raise 'draws' under 'fit', or simplify the model."
  ja: "推定が収束していません（有効サンプル数 {value:,.0f}）。fit の draws を増やすか、モデルを単純にしてください。"
divergences_pass:
  en: "{value:.2%} of the sampler's transitions diverged."
  ja: "サンプリングの発散は {value:.2%} です。"
divergences_warn:
  en: "{value:.2%} of the sampler's transitions diverged, so the ends of the intervals may be slightly off."
  ja: "サンプリングの {value:.2%} が発散しました。区間の端がわずかにずれている可能性があります。"
divergences_fail:
  en: "The fit has not converged: {value:.1%} of the sampler's transitions diverged, so its numbers may be biased. Simplify the model."
  ja: "推定が収束していません。サンプリングの {value:.1%} が発散しており、数値が偏っているおそれがあります。モデルを単純にしてください。"
no_index:
  en: "There is no index of abundance. Catch alone does not show how many animals there are, so the numbers come from the priors."
  ja: "密度指標がありません。捕獲数だけでは生息数は分からないため、推定値は事前分布で決まっています。"
few_years:
  en: "The indices cover only {years} year(s). With under {enough}, one more year can change the estimate greatly."
  ja: "密度指標が{years}年分しかありません。{enough}年分未満では、1年分の追加で推定値が大きく変わることがあります。"
years:
  en: "The indices cover {years} years."
  ja: "密度指標は{years}年分あります。"
no_catch:
  en: "Nothing was caught and nothing was counted, so the records show a trend but no number of animals. That number is the prior's."
  ja: "捕獲も個体数調査もないため、記録から分かるのは増減の傾向だけです。生息数は事前分布で決まっています。"
rising:
  en: "The catch per effort is not falling, so the removals set no upper limit on the number of animals. That limit comes from the priors."
  ja: "努力量あたりの捕獲数が減っていないため、捕獲の記録からは生息数の上限が分かりません。上限は事前分布で決まっています。"
catch:
  en: "{total:,.0f} animals were caught in all."
  ja: "捕獲数の合計は{total:,.0f}頭です。"
scale_from_records:
  en: "The priors supply {share:.0%} of the precision of the last abundance, and the records the rest."
  ja: "最終年度の生息数の精度のうち、事前分布によるものは {share:.0%} で、残りは記録によります。"
scale_from_prior:
  en: "The number of animals comes more from the priors than from the records: they supply {share:.0%} of its precision, chiefly the prior on '{prior}'."
  ja: "生息数は、記録よりも事前分布で決まっています。精度の {share:.0%} が事前分布（主に {prior}）によります。"
interval_narrow:
  en: "The 90% interval of the last abundance is {low:,.0f} to {high:,.0f}."
  ja: "最終年度の生息数の 90% 区間は {low:,.0f}～{high:,.0f}頭です。"
interval_wide:
  en: "The last abundance is not known within a factor of ten: its 90% interval is {low:,.0f} to {high:,.0f}."
  ja: "最終年度の生息数には10倍を超える幅があります（90% 区間 {low:,.0f}～{high:,.0f}頭）。"
growth_from_records:
  en: "The priors supply {share:.0%} of the precision of growth, and the records the rest."
  ja: "自然増加率の精度のうち、事前分布によるものは {share:.0%} で、残りは記録によります。"
growth_from_prior:
  en: "Growth comes more from the priors than from the records: they supply {share:.0%} of its precision."
  ja: "自然増加率は、記録よりも事前分布で決まっています（精度の {share:.0%}）。"
power_abundance:
  en: "With half the weight on the priors, the last abundance would change by about {change:+.0%}."
  ja: "事前分布の重みを半分にすると、最終年度の生息数は約 {change:+.0%} 変わります。"
power_growth:
  en: "With half the weight on the priors, the growth factor would change by about {change:+.1%}."
  ja: "事前分布の重みを半分にすると、自然増加率（倍率）は約 {change:+.1%} 変わります。"
shift_abundance:
  en: "Were the prior on '{prior}' one standard deviation higher, the last abundance would change by about {change:+.0%}."
  ja: "{prior} の事前分布を 1 標準偏差だけ高くすると、最終年度の生息数は約 {change:+.0%} 変わります。"
shift_growth:
  en: "Were the prior on '{prior}' one standard deviation higher, the growth factor would change by about {change:+.1%}."
  ja: "{prior} の事前分布を 1 標準偏差だけ高くすると、自然増加率（倍率）は約 {change:+.1%} 変わります。"
prior_within:
  en: "The estimate of '{prior}' lies at the {place:.0%} point of its prior."
  ja: "{prior} の推定値は、事前分布の {place:.0%} 点にあります。"
prior_above:
  en: "The records put '{prior}' above nearly all of its prior, which holds the estimate down. Check that prior, or widen it."
  ja: "記録が示す {prior} は事前分布のほぼ全域より高く、推定値は低めに抑えられています。事前分布を見直すか、広げてください。"
prior_below:
  en: "The records put '{prior}' below nearly all of its prior, which holds the estimate up. Check that prior, or widen it."
  ja: "記録が示す {prior} は事前分布のほぼ全域より低く、推定値は高めに出ています。事前分布を見直すか、広げてください。"
predictive_pass:
  en: "'{index}' lies no further from the fit than the model expects."
  ja: "「{index}」と推定値のずれは、モデルの想定の範囲内です。"
predictive_warn:
  en: "'{index}' lies further from the fit than the model expects. Look for a slip among the largest residuals in fit_indices.csv."
  ja: "「{index}」と推定値のずれが、モデルの想定を超えています。fit_indices.csv で残差の大きい値に誤記がないか確認してください。"
residuals_pass:
  en: "The residuals of '{index}' show no clear runs (autocorrelation {correlation:.2f})."
  ja: "「{index}」の残差に、同じ向きの偏りが続く傾向は見られません（自己相関 {correlation:.2f}）。"
residuals_warn:
  en: "'{index}' stays above or below the fit for years together (autocorrelation {correlation:.2f}). Its scale may differ between years or sites, and the intervals are then too narrow."
  ja: "「{index}」が推定値の上側または下側に何年も続けて偏っています（自己相関 {correlation:.2f}）。生息数との比が年度や管理ユニットで異なる場合、区間は狭すぎます。"
refits_failed:
  en: "The refits without the last {years} year(s) of records have not converged, so the retrospective is unsure."
  ja: "直近{years}年分の記録を除いた再推定が収束していないため、遡及解析の結果は不確かです。"
rho_usual:
  en: "Over {refits} refit(s), later years revised the last abundance by {size:.0%} on balance, which is usual."
  ja: "{refits}回の再推定で、最終年度の生息数のその後の修正は平均 {size:.0%} で、通常の範囲です。"
rho_over:
  en: "Over {refits} refit(s), the last abundance was {size:.0%} above what later years showed. This year's may be too high as well."
  ja: "{refits}回の再推定で、最終年度の生息数はその後の推定より平均 {size:.0%} 過大でした。今回も過大の可能性があります。"
rho_under:
  en: "Over {refits} refit(s), the last abundance was {size:.0%} below what later years showed. This year's may be too low as well."
  ja: "{refits}回の再推定で、最終年度の生息数はその後の推定より平均 {size:.0%} 過小でした。今回も過小の可能性があります。"
hindcast_better:
  en: "A year ahead, the fit predicted '{index}' with {error:.0%} of the error of 'same as last time', over {tried} value(s)."
  ja: "「{index}」の1年先の予測誤差は、「前回と同じ」とした場合の {error:.0%} でした（{tried}件）。"
hindcast_worse:
  en: "A year ahead, the fit predicted '{index}' no better than 'same as last time': {error:.0%} of that error, over {tried} value(s)."
  ja: "「{index}」の1年先の予測は、「前回と同じ」とした場合より良くありませんでした（誤差の比 {error:.0%}、{tried}件）。"
hindcast_untried:
  en: "'{index}' has no recent changes on which to try a hindcast."
  ja: "「{index}」には、予測を試せる最近の値の変化がありません。"
only_in_one:
  en: "Only one of the fits has {name}."
  ja: "{name} は一方の推定にしかありません。"
differs:
  en: "The {column} of {name} was {old:.5g} and is now {new:.5g}, which is beyond Monte Carlo error."
  ja: "{name} の {column} が {old:.5g} から {new:.5g} に変わりました。モンテカルロ誤差を超えています。"
