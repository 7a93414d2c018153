# The phrases of a plan's table, and those that figures, page and workbook share.
# {fields} are filled in by the code.

# Joining
space: {en: " ", ja: ""}
comma: {en: ", ", ja: "、"}
semicolon: {en: "; ", ja: "、かつ"}
and: {en: " and ", ja: "と"}
or: {en: " or ", ja: "または"}
series: {en: "{rest} and {last}", ja: "{rest}、{last}"}
and_more: {en: "{names} and {count} more", ja: "{names} ほか{count}件"}
equals: {en: "{name} = {value}", ja: "{name}＝{value}"}
the: {en: "the {noun}", ja: "{noun}"}
aged: {en: "{stage}, age {age}", ja: "{stage}（{age}歳）"}
none: {en: none, ja: 0頭}
bracketed: {en: "{a} ({b})", ja: "{a}（{b}）"}
placed: {en: "{where}: {text}", ja: "{where}：{text}"}

# Amounts
span: {en: "{low} to {high}", ja: "{low}～{high}"}
at_least: {en: "at least {value}", ja: "{value}以上"}
at_most: {en: "at most {value}", ja: "{value}以下"}
upward: {en: "{value} upward", ja: "{value}以上"}
under: {en: "under {value}", ja: "{value}未満"}
over: {en: "over {value}", ja: "{value}超"}
about: {en: "about {value}", ja: "約{value}"}
one_in: {en: "1 in {years} years", ja: "{years}年に1頭"}
with_unit: {en: "{value} {unit}", ja: "{value}{unit}"}
per_area: {en: "{value} per {unit}", ja: "{value}頭/{unit}"}
counted: {en: "{number} {who}", ja: "{who}{number}{unit}"}
counter: {en: "", ja: 頭}
animal: {en: animal, ja: ""}
animals: {en: animals, ja: ""}
of_sex: {en: "{stage} {sex}", ja: "{stage}{sex}"}
all_animals: {en: animals, ja: 全個体}
object: {en: "{who}", ja: "{who}を"}
number: {en: Number, ja: 生息数}
density: {en: Density, ja: 生息密度}
total: {en: Total, ja: 合計}
baseline: {en: "Baseline: {title}", ja: "基準：{title}"}
that_year: {en: that year, ja: 目標年}
some_years: {en: "{count} years within {span}", ja: "{span}のうち{count}年"}

# The short answer
say.quota.smallest: {en: "Remove at least {value} {who} a year", ja: "{who}毎年{value}{unit}以上捕獲する必要があります"}
say.quota.largest: {en: "Remove at most {value} {who} a year", ja: "{who}毎年{value}{unit}まで捕獲できます"}
say.quota.best: {en: "Remove {value} {who} a year", ja: "{who}毎年{value}{unit}捕獲するのが最適です"}
say.quota.range: {en: "Remove {value} {who} a year", ja: "{who}毎年{value}{unit}捕獲すれば、目標を達成できます"}
say.rate.smallest: {en: "Remove at least {value} of {who} a year", ja: "{who}毎年{value}以上捕獲する必要があります"}
say.rate.largest: {en: "Remove at most {value} of {who} a year", ja: "{who}毎年{value}まで捕獲できます"}
say.rate.best: {en: "Remove {value} of {who} a year", ja: "{who}毎年{value}捕獲するのが最適です"}
say.rate.range: {en: "Remove {value} of {who} a year", ja: "{who}毎年{value}捕獲すれば、目標を達成できます"}
say.effort.smallest: {en: "Put in an effort of at least {value} each year", ja: "毎年{value}以上の捕獲努力量が必要です"}
say.effort.largest: {en: "Put in an effort of at most {value} each year", ja: "捕獲努力量は毎年{value}までにする必要があります"}
say.effort.best: {en: "Put in an effort of {value} each year", ja: "捕獲努力量は毎年{value}が最適です"}
say.effort.range: {en: "Put in an effort of {value} each year", ja: "捕獲努力量が毎年{value}であれば、目標を達成できます"}
say.leave.smallest: {en: "Leave at least {value} {who} after each year's catch", ja: "毎年の捕獲後に{who}{value}{unit}以上残す必要があります"}
say.leave.largest: {en: "Leave at most {value} {who} after each year's catch", ja: "毎年の捕獲で{who}{value}{unit}以下まで減らす必要があります"}
say.leave.best: {en: "Leave {value} {who} after each year's catch", ja: "毎年の捕獲後に{who}{value}{unit}残すのが最適です"}
say.leave.range:
  en: "Leave {value} {who} after each year's catch"
  ja: "毎年の捕獲後に{who}{value}{unit}残せば、目標を達成できます"
say.release.smallest: {en: "Add at least {value} {who} a year", ja: "{who}毎年{value}{unit}以上導入する必要があります"}
say.release.largest: {en: "Let in at most {value} {who} a year", ja: "{who}毎年{value}{unit}まで受け入れられます"}
say.release.best: {en: "Add {value} {who} a year", ja: "{who}毎年{value}{unit}導入するのが最適です"}
say.release.range: {en: "Add {value} {who} a year", ja: "{who}毎年{value}{unit}導入すれば、目標を達成できます"}
say.start.smallest: {en: "Start with at least {value} {who}", ja: "開始時に{who}{value}{unit}以上確保する必要があります"}
say.start.largest: {en: "Start with at most {value} {who}", ja: "開始時に{who}{value}{unit}以下にしておく必要があります"}
say.start.best: {en: "Start with {value} {who}", ja: "開始時に{who}{value}{unit}とするのが最適です"}
say.start.range: {en: "Start with {value} {who}", ja: "開始時に{who}{value}{unit}とすれば、目標を達成できます"}
say.other.smallest: {en: "The goal is met once {name} is {value} or more", ja: "{name}は{value}以上が必要です"}
say.other.largest: {en: "The goal is met while {name} is {value} or less", ja: "{name}は{value}以下にする必要があります"}
say.other.best: {en: "It is best for {name} to be {value}", ja: "{name}は{value}が最適です"}
say.other.range: {en: "The goal is met where {name} is {value}", ja: "{name}が{value}であれば、目標を達成できます"}
say.none.smallest: {en: "No catch is needed: the goal is met without one", ja: "捕獲しなくても目標を達成できます"}
say.none.largest: {en: "Remove no animals: the goal allows no catch", ja: "目標を達成するには、捕獲を行わないことが必要です"}
say.none.best: {en: "It is best to remove no animals", ja: "捕獲を行わないのが最適です"}
say.ranges: {en: "Each unit meets its goal over a range of its own.", ja: "目標を達成できる範囲は、管理ユニットによって異なります。"}
say.by_case: {en: "Each case has its own answer for {name}.", ja: "目標を達成できる{name}は、条件によって異なります。"}
say.no_common:
  en: "No one value of {name} meets the goal in every case."
  ja: "すべての条件で目標を達成できる{name}の値はありません。"
say.common: {en: "{text}. This holds in {scope}.", ja: "{scope}とも、{text}。"}
say.in: {en: "{text}, in {scope}.", ja: "{scope}では、{text}。"}
say.rest.best: {en: "In {others}, remove none.", ja: "{others}では捕獲しないのが最適です。"}
say.rest.largest: {en: "In {others}, remove none.", ja: "{others}では捕獲できません。"}
say.rest.smallest: {en: "In {others}, no catch is needed.", ja: "{others}では捕獲は不要です。"}
say.some_units: {en: "Some units have no answer.", ja: "答えが得られない管理ユニットがあります。"}
say.not_met: {en: "The goal is not met by any value that was tried.", ja: "探索したどの値でも、目標を達成できません。"}
say.at_bound: {en: "The goal is met even at the end of the search, so the limit was not found.", ja: "探索範囲の端でも目標を達成できるため、限界の値は求まりませんでした。"}
say.no_earlier_answer: {en: "There is no answer, since the earlier target has none.", ja: "前提となる目標に答えがないため、求められません。"}
say.unresolved: {en: "The runs were too few to settle the answer.", ja: "試行回数が足りず、答えを確定できませんでした。"}
in_all: {en: "{text} across the {count} units", ja: "{count}ユニットの合計で、{text}"}
at_each: {en: "{text} in each of {count} units", ja: "{count}ユニットのそれぞれで、{text}"}
during: {en: "{text} in {years}", ja: "{years}に、{text}"}
from_years: {en: "{text} from {years}", ja: "{years}に、{text}"}
depending: {en: "{text}, depending on {names}", ja: "{names}に応じて、{text}"}
the_unit: {en: the unit, ja: 管理ユニット}
the_rest: {en: "the rest", ja: "残り"}
so_many: {en: "{count} more", ja: "ほかの{count}件"}
every_unit: {en: "every unit", ja: "全ユニット"}
cases.all: {en: "all {every} cases", ja: "全{every}条件"}
cases.both: {en: "both cases", ja: "2条件"}
cases.some: {en: "{count} of the {every} cases", ja: "{every}条件中{count}条件"}
units.some: {en: "{count} of the {every} units", ja: "{every}ユニット中{count}ユニット"}
rows.some: {en: "{count} of the {every} rows", ja: "{every}行中{count}行"}
sentence: {en: "{text}.", ja: "{text}。"}
recent.times:
  en: "That is {value} times the {caught} caught in {year}."
  ja: "{year}の捕獲実績（{caught}{unit}）の{value}倍です。"
recent.more:
  en: "That is {value} more than the {caught} caught in {year}."
  ja: "{year}の捕獲実績（{caught}{unit}）より{value}多い数です。"
recent.fewer:
  en: "That is {value} fewer than the {caught} caught in {year}."
  ja: "{year}の捕獲実績（{caught}{unit}）より{value}少ない数です。"
recent.same:
  en: "That is about the same as the {caught} caught in {year}."
  ja: "{year}の捕獲実績（{caught}{unit}）とほぼ同じです。"
recent.but: {en: "But it must rise in {names}.", ja: "ただし、{names}では増やす必要があります。"}
brief.not_met: {en: not met, ja: 達成できない}
brief.at_bound: {en: beyond the search, ja: 探索範囲外}
brief.no_earlier_answer: {en: no answer, ja: 該当なし}
brief.unresolved: {en: unresolved, ja: 未確定}

# Goals, in a sentence
goal: {en: "Goal: {goal}.", ja: "目標：{goal}。"}
goal.each_site: {en: "Goal for each unit: {goal}.", ja: "各管理ユニットの目標：{goal}。"}
goal.when: {en: "{goal} {when}", ja: "{when}{goal}"}
goal.chance: {en: "{goal}, with a chance of {chance}", ja: "{goal}（達成確率{chance}）"}
goal.mean: {en: "{goal}, on average", ja: "{goal}（平均値で判定）"}
goal.plausible: {en: "{goal}, in {share} of plausible cases", ja: "想定ケースの{share}で、{goal}"}
goal.most: {en: "the highest {what}", ja: "{what}が最大"}
goal.least: {en: "the lowest {what}", ja: "{what}が最小"}
goal.own_limit: {en: "the number in the table", ja: "表の値"}
goal.share_of: {en: "{share} of its {year} level", ja: "{year}の{share}"}
goal.rule: {en: "extinct means: {rule}", ja: "絶滅の基準：{rule}"}
goal.abundance: {en: "a population of {bound}", ja: "{what}が{bound}"}
goal.density: {en: "a density of {bound}", ja: "生息密度が{bound}"}
goal.ratio: {en: "{bound} {top} per {per} {bottom}", ja: "{bottom}{per}頭あたりの{top}が{bound}"}
goal.catch: {en: "a total catch of {bound}", ja: "総捕獲数が{bound}"}
goal.cost: {en: "a total cost of {bound}", ja: "総費用が{bound}"}
goal.lambda: {en: "a long-run growth rate of {bound}", ja: "長期の増加率が{bound}"}
goal.growth_rate: {en: "a growth rate of {bound}", ja: "増加率が{bound}"}
goal.no_growth: {en: "no growth", ja: "増加しないこと"}
goal.no_decline: {en: "no decline", ja: "減少しないこと"}
goal.persistence: {en: "persistence", ja: "存続していること"}
goal.eradication: {en: "eradication", ja: "根絶すること"}
goal.coexistence: {en: "coexistence", ja: "共存すること"}
when.year: {en: "in {year}", ja: "{year}に"}
when.by: {en: "by {year}", ja: "{year}までに"}
when.through: {en: "through {year}", ja: "{year}まで継続して"}
when.over: {en: "from {years}", ja: "{years}の間、"}
when.own: {en: "by the year in the table", ja: "表の目標年までに"}
outcome.abundance: {en: number of animals, ja: 生息数}
outcome.density: {en: density, ja: 生息密度}
outcome.ratio: {en: ratio, ja: 比}
outcome.catch: {en: catch, ja: 捕獲数}
outcome.cost: {en: cost, ja: 費用}
outcome.lambda: {en: long-run growth rate, ja: 長期の増加率}
outcome.growth_rate: {en: growth rate, ja: 増加率}
outcome.persistence: {en: chance of persistence, ja: 存続確率}
outcome.eradication: {en: chance of eradication, ja: 根絶確率}
outcome.coexistence: {en: chance of coexistence, ja: 共存の確率}

# Goals, in a table
cell.abundance: {en: "{bound}", ja: "{bound}"}
goal.in_animals: {en: "{number} animals", ja: "{number}頭"}
cell.density: {en: "density {bound}", ja: "密度{bound}"}
cell.ratio: {en: "{bound} {top} per {per} {bottom}", ja: "{bottom}{per}頭あたり{top}{bound}"}
cell.catch: {en: "catch {bound}", ja: "総捕獲数{bound}"}
cell.cost: {en: "cost {bound}", ja: "総費用{bound}"}
cell.lambda: {en: "growth rate {bound}", ja: "増加率{bound}"}
cell.growth_rate: {en: "growth rate {bound}", ja: "増加率{bound}"}
cell.no_growth: {en: no growth, ja: 増加停止}
cell.no_decline: {en: no decline, ja: 減少しない}
cell.persistence: {en: persistence, ja: 存続}
cell.eradication: {en: eradication, ja: 根絶}
cell.coexistence: {en: coexistence, ja: 共存}

# Headings
head.unit: {en: Unit, ja: 管理ユニット}
head.population: {en: Population, ja: 個体群}
head.at_start: {en: "{what} at the start", ja: "開始時の{what}"}
head.in_year: {en: "{what} in {year}", ja: "{year}の{what}"}
head.goal: {en: Goal, ja: 目標}
head.quota.smallest: {en: "Yearly catch{of} needed", ja: "{of}必要な年間捕獲数"}
head.quota.largest: {en: "Largest yearly catch{of}", ja: "{of}年間捕獲数の上限"}
head.quota.range: {en: "Yearly catch{of} that meets the goal", ja: "{of}目標を達成できる年間捕獲数"}
head.quota.best: {en: "Best yearly catch{of}", ja: "{of}最適な年間捕獲数"}
head.rate.smallest: {en: "Share{of} to remove each year", ja: "{of}必要な年間捕獲率"}
head.rate.largest: {en: "Largest share{of} to remove each year", ja: "{of}年間捕獲率の上限"}
head.rate.range: {en: "Yearly share{of} that meets the goal", ja: "{of}目標を達成できる年間捕獲率"}
head.rate.best: {en: "Best share{of} to remove each year", ja: "{of}最適な年間捕獲率"}
head.leave.smallest: {en: "Least number{of} to leave", ja: "{of}捕獲後に残す数の下限"}
head.leave.largest: {en: "Largest number{of} to leave", ja: "{of}捕獲後に残す数の上限"}
head.leave.range: {en: "Number{of} left that meets the goal", ja: "{of}目標を達成できる捕獲後の数"}
head.leave.best: {en: "Best number{of} to leave", ja: "{of}捕獲後に残す最適な数"}
head.of: {en: " of {who}", ja: "{who}の"}
head.unrounded: {en: "Before rounding", ja: "丸める前の値"}
head.projected: {en: "Value for the outcome shown", ja: "予測に用いた値"}
head.at_unrounded: {en: "{heading}, at the unrounded catch", ja: "丸める前の値での{heading}"}
head.years: {en: Years of the catch, ja: 捕獲期間}
head.catch: {en: Mean yearly catch, ja: 平均年間捕獲数}
head.female_catch: {en: "Females caught a year", ja: メスの年間捕獲数}
head.recent: {en: "Catch in {year}", ja: "{year}の捕獲実績"}
head.total_catch: {en: Total catch, ja: 総捕獲数}
head.added_catch: {en: "Added by this step of {name}", ja: "{name}の前の段階からの増加"}
head.year: {en: Year of the goal, ja: 目標年}
head.range: {en: 90% range, ja: 90%区間}
head.chance: {en: Chance of meeting the goal, ja: 目標の達成確率}
head.risk: {en: Risk of extinction, ja: 絶滅確率}
head.cost: {en: "Cost to {year}", ja: "{year}までの費用"}

# Warnings: a heading, what was found, and any advice
caution.within: {en: "{what} in {scope}.", ja: "{what}（{scope}）。"}
caution.and_in: {en: ", in ", ja: "／"}
caution.fit_fail: {en: "Do not rely on these numbers: the estimate failed a check", ja: "推定が診断に不合格のため、この結果は判断に使えません"}
caution.fit_warn: {en: The estimate is in doubt, ja: 推定結果に疑義があります}
caution.extinction: {en: Risk of extinction, ja: 絶滅のおそれがあります}
warn.risk: {en: "{risk} by {year}.", ja: "{year}までに絶滅する確率は{risk}です。"}
warn.risk_later: {en: "{risk} by {year}, if the plan is not revised.", ja: "計画を見直さない場合、{year}までに絶滅する確率は{risk}です。"}
warn.dies_out: {en: "No animals are left in {year}.", ja: "{year}に絶滅します。"}
warn.dies_out_later: {en: "No animals are left in {year}, if the plan is not revised.", ja: "計画を見直さない場合、{year}に絶滅します。"}
caution.knife_edge: {en: Knife edge, ja: 捕獲数のわずかな差で結果が大きく変わります}
warn.knife_edge:
  en: "10% less catch leaves {less} in {year}, and 10% more leaves {more}."
  ja: "{year}の生息数は、捕獲数が10%少ないと{less}、10%多いと{more}です。"
warn.knife_edge_later:
  en: "If the catch goes on, 10% less leaves {less} in {year}, and 10% more leaves {more}."
  ja: "目標年の後も捕獲を続けた場合、{year}の生息数は、捕獲数が10%少ないと{less}、10%多いと{more}です。"
advice.knife_edge: {en: Count the animals and revise the catch as you go., ja: 生息状況を調べながら捕獲数を見直してください。}
caution.total_chance: {en: The total is less sure than each unit, ja: 合計での達成確率が低くなります}
warn.total_chance:
  en: "Each unit has a chance of {each}, but their sum has only {total}."
  ja: "各ユニットの達成確率は{each}ですが、合計では{total}です。"
advice.total_chance: {en: "To make it surer, raise the goal's probability.", ja: より確実にするには、目標の達成確率（probability）を上げてください。}
caution.unfilled: {en: Too few animals for the quota, ja: 捕獲数に見合う個体がいません}
warn.unfilled: {en: "Typically {share} of it can be taken.", ja: "実際に捕獲できるのは、中央値で計画の{share}です。"}
caution.one_sex: {en: One sex is wiped out, ja: 片方の性がいなくなります}
warn.no_females: {en: "No females are left in {year}.", ja: "{year}にはメスがいなくなります。"}
warn.no_males:
  en: "No males are left in {year}. The model lets females breed without them, unless it has mate limitation."
  ja: "{year}にはオスがいなくなります。交配相手の不足（mate_limitation）を設定しない限り、モデルではオスがいなくてもメスは繁殖します。"
caution.not_met: {en: The goal cannot be met, ja: 目標を達成できません}
caution.not_met_open: {en: The goal cannot be met, ja: 目標を達成できません}
warn.not_met: {en: "Its table gives the outcome of the value that came nearest.", ja: "表は、最も目標に近かった値での予測です。"}
advice.not_met: {en: "Ease the goal, allow more years, or widen the search.", ja: 目標や期限を見直すか、探索範囲を広げてください。}
advice.not_met_open:
  en: "Ease the goal or its probability, or allow more years. If outcomes spread wider than a goal's range, try a rule that follows the count, such as leaving a set number."
  ja: "目標、達成確率、期限を見直してください。予測の幅が目標の範囲より広い場合は、生息数に応じて捕獲数を変える方法（leave など）を検討してください。"
caution.idle: {en: The goal is not met, ja: 目標を達成できません}
warn.idle: {en: "No rule uses {name} there.", ja: "{name}を使うルールがありません。"}
advice.idle: {en: "Extend the rule to that unit, or give it another goal.", ja: ルールの sites に加えるか、目標を見直してください。}
caution.at_bound: {en: No limit was found, ja: 限界の値が求まりません}
warn.at_bound:
  en: "The goal is still met at {tried}, the end of the search, and the outcome shown is for that value."
  ja: "探索範囲の端（{tried}）でも目標を達成できます。予測はその値の場合です。"
advice.at_bound: {en: Widen the search., ja: 探索範囲を広げてください。}
caution.open_range: {en: The range may be wider, ja: 範囲はさらに広い可能性があります}
warn.open_range:
  en: "The goal is met from {ranges}, which reaches an end of the search."
  ja: "目標を達成できる範囲（{ranges}）が、探索範囲の端に達しています。"
caution.not_monotone: {en: There is no single limit, ja: 限界の値が1つに定まりません}
warn.not_monotone: {en: "The goal is met only from {ranges}.", ja: "目標を達成できるのは{ranges}の範囲だけです。"}
caution.no_earlier_answer: {en: No answer, ja: 答えがありません}
warn.no_earlier_answer: {en: The target that comes before this one has none., ja: 前提となる目標に答えがありません。}
caution.unresolved: {en: Too few runs to settle the answer, ja: 試行回数が足りず、答えを確定できません}
warn.unresolved: {en: "It is near {tried}.", ja: "答えは{tried}前後です。"}
advice.unresolved: &more_runs {en: Raise replicates or samples., ja: replicates か samples を増やしてください。}
caution.few_runs: {en: Too few runs, ja: 試行回数が足りません}
warn.few_runs: {en: "With other random numbers the answer could be {span}.", ja: "乱数を変えると、答えは{span}の範囲で動きます。"}
advice.few_runs: *more_runs
caution.refuted: {en: The answer was not confirmed, ja: 答えを確認できませんでした}
warn.refuted: {en: It missed the goal on fresh random numbers., ja: 別の乱数では、この値で目標に届きませんでした。}
advice.refuted: {en: "Leave a margin, or raise replicates.", ja: 余裕を見込むか、replicates を増やしてください。}
caution.few_cases: {en: Too few plausible cases, ja: 想定ケースが足りません}
warn.few_cases: {en: "The chances rest on only {count}.", ja: "確率は、わずか{count}通りの想定ケースに基づいています。"}
advice.few_cases: {en: Use some hundreds or more., ja: 数百通り以上を使ってください。}

# Notes
note.some_cases: {en: "{shown} of {cases} cases are shown. targets.csv has them all.", ja: "全{cases}条件のうち{shown}条件を示しています。すべての条件は targets.csv にあります。"}
note.held: {en: "For {values}.", ja: "{values}の場合です。"}
note.after: {en: "This comes on top of the answer to “{title}”.", ja: "「{title}」の答えを実施したうえでの値です。"}
note.stages: {en: "The answer counts these stages only: {names}.", ja: "答えの対象は、{names}です。"}
note.occasions: {en: "A “year” here is one occasion of the removal series.", ja: "ここでの「1年」は、捕獲1回分を指します。"}
note.relative:
  en: "The goal is uncertain too: its median is shown, and the chance allows for that."
  ja: "目標値にも推定の幅があるため中央値を示し、達成確率にはその幅を反映しています。"
note.range: {en: "Numbers of animals are medians.", ja: "生息数は中央値です。"}
note.joint_draws: {en: "The total's range keeps the correlation between units that the draws have.", ja: "合計の区間には、事後標本に含まれるユニット間の相関を反映しています。"}
note.correlation:
  en: "The total takes the correlation between the units' errors as {values}."
  ja: "合計は、ユニット間の誤差の相関を{values}として求めています。"
note.independent:
  en: "The total takes the units' errors as independent. It is less sure than shown if one model estimated them all."
  ja: "合計は各ユニットの誤差を独立として求めています。同じモデルによる推定値であれば、実際の幅はより広くなります。"
note.medians:
  en: "Numbers of animals are medians, so the units do not add up to the total."
  ja: "生息数は中央値のため、各ユニットの和は合計と一致しません。"
note.total_chance:
  en: "The total's chance is that of meeting the summed goal."
  ja: "合計の達成確率は、目標の合計に対する値です。"
note.total_risk: {en: "The total's risk is that of losing every unit.", ja: "合計の絶滅確率は、全ユニットで絶滅する確率です。"}
note.each_site: {en: "{name} applies in each of {count} units, and is not their total.", ja: "{name}は{count}ユニットのそれぞれに適用される値で、合計ではありません。"}
note.rounded_from: {en: "The answer is rounded to the side that meets the goal. The outcome is for the unrounded {value}.", ja: "答えは、目標を達成できる側に丸めています。予測は丸める前の値（{value}）によるものです。"}
note.rounded: {en: "Answers are rounded to the side that meets the goal. The outcome is for the unrounded value.", ja: "答えは、目標を達成できる側に丸めています。予測は丸める前の値によるものです。"}

# The parameters of a fit
prior_of_index: {en: "{what}: {index}", ja: "{what}／{index}"}
prior_growth: {en: Yearly growth factor, ja: 自然増加率}
prior_growth_sd: {en: Variation of growth between years, ja: 自然増加率の年変動}
prior_site_growth_sd: {en: Variation of growth between units, ja: 自然増加率のユニット間のばらつき}
prior_shared_growth_sd: {en: Yearly variation that all units share, ja: 全ユニットに共通の年変動}
prior_density: {en: Density at the last census, ja: 最終年の生息密度}
prior_abundance: {en: Abundance at the last census, ja: 最終年の生息数}
prior_initial: {en: Abundance at the first census, ja: 初年の生息数}
prior_half_at: {en: Abundance that halves growth, ja: 増加率が半減する生息数}
prior_half_at_density: {en: Density that halves growth, ja: 増加率が半減する生息密度}
prior_scale: {en: Scale of the index, ja: 指標の比例係数}
prior_sd: {en: Error of the index, ja: 指標の観測誤差}
prior_catchability: {en: Catchability, ja: 捕獲効率}
prior_catchability_sd: {en: Variation of catchability, ja: 捕獲効率の年変動}
prior_effort_exponent: {en: Exponent of effort, ja: 捕獲努力量の指数}

# The manual's own names for parameters, where a study gives them no label
name.quota: {en: quota, ja: 年間捕獲数}
name.rate: {en: rate, ja: 捕獲率}
name.effort: {en: effort, ja: 捕獲努力量}
name.baseline: {en: baseline, ja: 基準値}
