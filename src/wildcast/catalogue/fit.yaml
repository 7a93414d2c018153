# Refusals and notes on the `fit:` section and its records.
site_year: {en: "{site} in {year}", ja: "{site}の{year}"}
prior_order:
  en: "A prior needs 0 < lower < median < upper. Write a value that is known exactly as a plain number."
  ja: "事前分布は 0 < lower < median < upper となるように書いてください。正確に分かっている値は、数値だけを書きます。"
prior_level:
  en: "'level' is the probability that the interval holds the truth, from 0.5 to under 1, such as 0.95."
  ja: "level は区間に真の値が入る確率です。0.95 のように、0.5 以上 1 未満で書いてください。"
prior_lopsided:
  en: "The median lies almost at one end of this interval. Move it inwards, or widen that end."
  ja: "中央値が区間の端に寄りすぎています。中央値を内側に移すか、その側の区間を広げてください。"
not_negative:
  en: "This must be 0 or more."
  ja: "0 以上にしてください。"
above_zero:
  en: "This must be above 0."
  ja: "0 より大きい値にしてください。"
no_records:
  en: "The key 'records' is missing. Name a table with year, catch and a column for each index."
  ja: "records がありません。年度、捕獲数、各密度指標の列をもつ表を指定してください。"
no_site_column:
  en: "This table is not divided into the same sites as the other records. Give every table a site column, or none."
  ja: "この表の管理ユニットの分け方が、ほかの記録と異なります。すべての表に管理ユニットの列を設けるか、どの表にも設けないでください。"
one_area:
  en: "'{site}' needs one area, above 0 and the same in every year."
  ja: "「{site}」の面積は、0 より大きく、どの年度も同じ値にしてください。"
too_few_years:
  en: "The records cover {years} year(s). A fit needs {fewest} or more, and seldom tells much from under 8."
  ja: "記録が{years}年分しかありません。推定には{fewest}年分以上が必要で、8年分未満では精度の低い推定になりがちです。"
too_large:
  en: "The records span {sites:,} site(s) by {years:,} years, past the limit of {most:,} in all. Look for a mistyped year, or fit fewer sites at once."
  ja: "記録は {sites:,} ユニット × {years:,}年分で、上限の {most:,} を超えています。年度の誤記がないか確認するか、一度に推定する管理ユニットを減らしてください。"
no_catch:
  en: "The records have no catch column, so the fit takes it that no animals were removed."
  ja: "記録に捕獲数の列がないため、捕獲はなかったものとして推定します。"
efforts_share_catch:
  en: "Several kinds of effort cannot each have taken the whole catch. Give each a 'catch:' that names the column of its own catch."
  ja: "複数の捕獲努力量のそれぞれに、捕獲数の全体を対応させることはできません。それぞれの catch に、その方法による捕獲数の列を指定してください。"
growth_needed:
  en: "Without a count of known scale, the prior on growth helps to set the number of animals, so it has no default. Give one under 'priors', such as growth: {{median: 1.2, lower: 1.1, upper: 1.3}}, or growth: 1 for a closed population."
  ja: "発見率の分かる個体数調査がない場合、自然増加率の事前分布が生息数を左右するため、既定値はありません。priors に growth: {{median: 1.2, lower: 1.1, upper: 1.3}} のように書いてください。閉鎖個体群では growth: 1 とします。"
default_growth:
  en: "No prior on growth is given, so the fit uses a wide one: 90% from {lower:g} to {upper:g}."
  ja: "自然増加率の事前分布の指定がないため、幅の広い分布（90% 区間 {lower:g}～{upper:g}）を使います。"
growth_is_a_factor:
  en: "Growth is a yearly factor. Write an increase of 20% as 1.2."
  ja: "自然増加率は1年あたりの倍率です。20% の増加は 1.2 と書いてください。"
growth_below_one:
  en: "The prior on growth is below 1, so the animals decline even without a catch. An increase of 30% is written 1.3."
  ja: "自然増加率の事前分布が 1 未満のため、捕獲がなくても減少する設定です。30% の増加は 1.3 と書きます。"
closed:
  en: "With growth: 1 and no growth_sd, the population is closed: only the catch changes it."
  ja: "growth: 1 で growth_sd の指定がないため、捕獲だけで生息数が変わる閉鎖個体群として扱います。"
needs_sites:
  en: "This needs records of two or more sites. Remove it."
  ja: "この設定には2つ以上の管理ユニットの記録が必要です。削除してください。"
needs_key:
  en: "This has no effect without '{key}' under 'fit'. Add that, or remove this."
  ja: "fit に「{key}」がないと、この設定は使われません。追加するか、この設定を削除してください。"
needs_areas:
  en: "A density needs areas. Add an 'area' column to the records, or use numbers of animals."
  ja: "密度を使うには面積が必要です。記録に面積（area）の列を加えるか、頭数で指定してください。"
unsurveyed:
  en: "No index is above zero at {sites}. The numbers there come from the priors and the catch alone."
  ja: "{sites} には 0 より大きい密度指標がありません。その生息数は事前分布と捕獲数だけで決まります。"
bare:
  en: "The fit has no index. Catch alone does not show how many animals there are, so the numbers come from the priors."
  ja: "密度指標がありません。捕獲数だけでは生息数は分からないため、推定値は事前分布で決まります。"
not_for_kind:
  en: "An index of kind '{kind}' takes no '{key}'. Remove it, or change 'kind'."
  ja: "kind が {kind} の指標には {key} を指定できません。削除するか、kind を変えてください。"
negative:
  en: "The value for {when} is below 0. Leave the cell empty if there is no value."
  ja: "{when}の値が負です。値がない場合は空欄にしてください。"
empty_index:
  en: "'{index}' has no value above 0, so it tells nothing of abundance. Remove it from 'indices'."
  ja: "「{index}」には 0 より大きい値がなく、生息数の情報になりません。indices から除いてください。"
count_needs_scale:
  en: "A count needs 'scale': 1 if it counts every animal, or else the share that it counts, as a number or a prior."
  ja: "個体数調査には scale が必要です。全数を数える場合は 1、そうでなければ数えられる割合を、数値か事前分布で書いてください。"
no_se:
  en: "The value for {when} has no standard error. Give one, or remove 'se' to have the error estimated."
  ja: "{when}の値に標準誤差がありません。記入するか、se を削除して誤差も推定の対象にしてください。"
exact_index:
  en: "An index needs some error. For counts that are all but exact, write sd: {least:g}."
  ja: "指標には誤差が必要です。ほぼ正確な個体数調査では sd: {least:g} と書いてください。"
zeros:
  en: "'{index}' has {zeros} zero(s). Each is read as a survey that found less than {limit:.3g}, half of the smallest value. Leave a cell empty if there was no survey."
  ja: "「{index}」に 0 が{zeros}件あります。調査の結果が {limit:.3g}（最小値の半分）未満だったものとして扱います。調査をしていない場合は空欄にしてください。"
one_value:
  en: "'{index}' has one value and no 'scale', so it tells nothing of abundance."
  ja: "「{index}」は値が1件だけで scale もないため、生息数の情報になりません。"
no_catch_for_effort:
  en: "There is effort but no catch for {when}. Write 0 if it took nothing."
  ja: "{when}は捕獲努力量があるのに捕獲数がありません。捕獲がなかった場合は 0 と書いてください。"
part_above_whole:
  en: "For {when}, the catch of this effort is more than the whole catch."
  ja: "{when}は、この方法による捕獲数が捕獲数の合計を上回っています。"
effort_took_nothing:
  en: "Nothing was caught in any year with '{index}', so it cannot show how many animals there are. Remove it from 'indices'."
  ja: "「{index}」のある年度の捕獲数がすべて 0 のため、生息数は推定できません。indices から除いてください。"
catch_without_effort:
  en: "'{index}' is 0 although animals were caught: {when}. That effort is taken as unknown."
  ja: "捕獲があるのに「{index}」が 0 です（{when}）。この捕獲努力量は不明として扱います。"
empty_sites:
  en: "There is neither a catch nor an index for {sites}. Give their records, or remove their rows."
  ja: "{sites} には捕獲数も密度指標もありません。記録を加えるか、その行を削除してください。"
catch_missing:
  en: "There is no catch for {when}. The fit needs every year's catch: write 0 if none were taken, or else your best figure."
  ja: "{when}の捕獲数がありません。推定には毎年度の捕獲数が必要です。捕獲がなければ 0 を、不明であれば最も確からしい値を書いてください。"
one_anchor:
  en: "Give only one of density, abundance and initial."
  ja: "density、abundance、initial は、どれか1つだけを指定してください。"
density_needed:
  en: "Unless every site has a count of known scale, the prior on abundance can set the answer, so it has no default. Give a wide one under 'priors', such as density: {{median: 15, lower: 1, upper: 200}}, or 'abundance' or 'initial'."
  ja: "すべての管理ユニットに発見率の分かる個体数調査がない限り、生息数の事前分布が結果を左右しうるため、既定値はありません。priors に density: {{median: 15, lower: 1, upper: 200}} のように幅広く書くか、abundance または initial を指定してください。"
abundance_needed:
  en: "Without a count of known scale, the prior on abundance can set the answer, so it has no default. Give a wide one under 'priors', such as abundance: {{median: 2000, lower: 200, upper: 20000}}, or 'initial'. If an index counts every animal, give it scale: 1."
  ja: "発見率の分かる個体数調査がない場合、生息数の事前分布が結果を左右しうるため、既定値はありません。priors に abundance: {{median: 2000, lower: 200, upper: 20000}} のように幅広く書くか、initial を指定してください。全数を数えた指標には scale: 1 を付けます。"
prior_missing_sites:
  en: "This gives no prior for {sites}. Name every site, or give one prior for all."
  ja: "{sites} の事前分布がありません。すべての管理ユニットを書くか、全体に1つの事前分布を指定してください。"
last_is_known:
  en: "The last abundance is what the fit estimates. Give it as {{median, lower, upper}}."
  ja: "最終年度の生息数は推定の対象です。{{median, lower, upper}} の形で書いてください。"
half_at_needed:
  en: "Density dependence needs a prior for one of 'half_at' and 'half_at_density': the number, or density, at which the growth factor is halved."
  ja: "密度効果には、half_at か half_at_density のどちらか一方の事前分布が必要です。増加の倍率が半分になる生息数または密度を書いてください。"
start_below_catch:
  en: "The first abundance must be more than the catch of {when}."
  ja: "初期生息数は、{when}の捕獲数より多くなければなりません。"
retrospective_too_long:
  en: "The records are too short for so many refits. Give {most} or fewer."
  ja: "記録が短いため、この回数の再推定はできません。{most} 以下にしてください。"
retrospective_without_index:
  en: "So many refits would leave too little of the indices to fit. Give {most} or fewer."
  ja: "この回数の再推定では、推定に必要な密度指標が残りません。{most} 以下にしてください。"
