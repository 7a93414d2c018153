invalid:
  en: "The matrix has a negative, infinite or missing entry, so nothing is defined."
  ja: "行列に負の値、無限大または欠測があるため、どの値も定義できません。"
dies_out:
  en: "No stage leads back to itself, so every population is gone within as many years as there are stages. Lambda is 0, and there is no stable structure."
  ja: "自身に戻る区分がないため、どの個体群も区分の数と同じ年数のうちに消滅します。λは0で、安定構造はありません。"
periodic:
  en: "The life cycle is periodic: the stage structure cycles for ever, and does not approach the stable structure. Lambda is the mean growth over a cycle."
  ja: "生活環が周期的です。区分の構成は周期的に変動し続け、安定構造には近づきません。λは1周期の平均増加率です。"
reducible:
  en: "The matrix is reducible: some stages never lead to some others, as with males, a post-reproductive stage or a site that sends no animals back. A stage that never leads to the fastest-growing stages has a reproductive value of 0."
  ja: "行列は可約です。オス、繁殖を終えた区分、個体を送り返さない管理ユニットなどのように、ある区分から到達できない区分があります。最も速く増える区分に到達しない区分の繁殖価は0です。"
repeated:
  en: "The dominant eigenvalue is repeated: separate parts of the population grow at the same rate. Sensitivity and elasticity are undefined, and so are the stable structure and the reproductive value where they depend on the start."
  ja: "最大固有値が重複しています。個体群の別々の部分が同じ率で増加するため、感度と弾力性は定義できません。安定構造と繁殖価も、初期状態に依存する場合は定義できません。"
no_second:
  en: "There is no second eigenvalue above 0, so the damping ratio has no finite value."
  ja: "0より大きい第2固有値がないため、減衰比は有限の値になりません。"
no_births:
  en: "The entries that are births were not given, so R0 and generation time are undefined."
  ja: "どの要素が出生かが指定されていないため、R0と世代時間は定義できません。"
bad_births:
  en: "Births must lie between 0 and the matrix's own entries. They do not, so R0 and generation time are undefined."
  ja: "出生の要素は0以上で、行列の対応する要素以下でなければなりません。この条件を満たさないため、R0と世代時間は定義できません。"
barren:
  en: "No newborn ever has young of its own, so R0 is 0 and generation time is undefined."
  ja: "生まれた個体が子を残すことがないため、R0は0で、世代時間は定義できません。"
immortal:
  en: "A stage never dies (its survival is 1 or more) and goes on to breed, so R0 and generation time are infinite."
  ja: "死亡せず（生存率が1以上）に繁殖を続ける区分があるため、R0と世代時間は無限大です。"
over_one:
  en: "Survival out of a stage sums to more than 1. It was used as given."
  ja: "生存率の合計が1を超える区分があります。そのままの値を使いました。"
outlasted:
  en: "Lambda is only the survival of stages that outlast the breeding population. R0 and generation time are those of the breeding stages."
  ja: "λは、繁殖する個体より長く残る区分の生存率にすぎません。R0と世代時間は、繁殖する区分の値です。"
separate:
  en: "Separate parts of the population breed. R0 is the largest of theirs, and generation time is that of the part that grows fastest."
  ja: "個体群の別々の部分が繁殖しています。R0はそのうちの最大値で、世代時間は最も速く増える部分の値です。"
cycle:
  en: "The plan or the matrices repeat in a cycle of several years. Lambda is the yearly mean over the cycle, the matrix is the mean of its years, and R0 and generation time are undefined."
  ja: "計画または行列が複数年の周期で繰り返されます。λは1周期を通した年平均の増加率、行列は各年の平均です。R0と世代時間は定義できません。"
unreached:
  en: "Some stages or sites would grow at least as fast, but no animal reaches them. They are left out."
  ja: "同じかそれ以上の速さで増えうる区分や管理ユニットがありますが、個体が到達しないため除外しています。"
unconnected:
  en: "Some sites exchange no animals. Growth rates, R0 and generation time are means over the separate parts, weighted by their starting animals. The total ends up growing as fast as the fastest part."
  ja: "個体の行き来がない管理ユニットがあります。増加率、R0、世代時間は、各部分の値を初期生息数で重み付けした平均です。合計の生息数は、長期的には最も速い部分の率で増減します。"
no_stages:
  en: "The population has no stages, so R0 and generation time are undefined."
  ja: "区分のない個体群のため、R0と世代時間は定義できません。"
counts:
  en: "A rate depends on count(). It is taken at the lowest density, where every count is 1."
  ja: "count() に依存する率があります。すべての個体数を1とした、最も低い密度での値を使っています。"
large_matrix:
  en: "With more than 500 stages over all sites, the matrix and its sensitivities and elasticities are left out."
  ja: "全管理ユニットの区分の合計が500を超えるため、行列とその感度・弾力性は省略しています。"
large_group:
  en: "Connected sites have more than 500 stages in all, so only their growth rates are worked out."
  ja: "個体が行き来する管理ユニットの区分の合計が500を超えるため、増加率のみを計算しています。"
goal_counts:
  en: "Lambda leaves out a harvest that depends on count(), which this plan has in its last year. Use the outcome growth_rate."
  ja: "この計画の最終年には count() に依存する捕獲がありますが、λはこれを反映しません。outcome には growth_rate を使ってください。"
goal_long_cycle:
  en: "The plan repeats only every {years} years, and lambda covers a cycle of at most {most}. Use the outcome growth_rate."
  ja: "この計画の周期は{years}年ですが、λが扱える周期は{most}年までです。outcome には growth_rate を使ってください。"
goal_ended:
  en: "Lambda describes the plan as it goes on after year {year}, and '{name}' acts only in years that have ended by then. Let its years go on, or use the outcome growth_rate."
  ja: "λは{year}年以降も続く計画についての値ですが、「{name}」はそれまでに終わる期間にしか作用しません。期間を延ばすか、outcome に growth_rate を使ってください。"
goal_quota:
  en: "Lambda leaves out quotas, 'leave' and 'when', which recur in this plan. Use the outcome growth_rate."
  ja: "この計画では捕獲数の指定、「leave」または「when」が繰り返されますが、λはこれらを反映しません。outcome には growth_rate を使ってください。"
goal_year:
  en: "A rate rounds an expression of 'year', and lambda would take it in the last year alone. Write its years with 'step', or use the outcome growth_rate."
  ja: "「year」を含む式を丸めている率があり、λは最終年の値しか反映しません。実施する年を「step」で指定するか、outcome に growth_rate を使ってください。"
