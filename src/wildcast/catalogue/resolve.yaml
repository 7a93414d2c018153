# Faults and notes that show when a species is resolved under a scenario.
share_in_percent:
  en: "'{name}' is a share, and 0.2 would be shown as 0.2%."
  ja: "「{name}」は割合なので、0.2 が 0.2% と表示されてしまいます。"
remove_unit:
  en: "Remove the unit."
  ja: "単位を削除してください。"
about_unknown:
  en: "'about' describes '{name}', which is not there. Did you mean '{meant}'?"
  ja: "about に書かれた「{name}」は存在しません。「{meant}」の誤りではありませんか。"
no_event:
  en: "The species has no {event} event."
  ja: "この種には {event} イベントがありません。"
add_event:
  en: "Add one to its 'events'."
  ja: "events に追加してください。"
several_events:
  en: "The species has {count} {event} events a year."
  ja: "この種には {event} イベントが1年に{count}回あります。"
name_events:
  en: "Give them a 'name', and say which with 'at'."
  ja: "それぞれに name を付け、at でどれかを指定してください。"
own_competition:
  en: "A population's effect on itself is 'crowding'."
  ja: "個体群が自身に及ぼす影響は crowding で指定します。"
competition_harvest:
  en: "A competition model takes a constant 'rate' or 'quota', with 'populations'."
  ja: "競争モデルの捕獲には、一定の rate か quota と、populations だけを指定できます。"
remove_other_keys:
  en: "Remove the other keys."
  ja: "ほかのキーは削除してください。"
quota_of_one:
  en: "A quota is for one population."
  ja: "quota は1つの個体群に対して指定します。"
name_population:
  en: "Name it with 'populations'."
  ja: "populations で対象を指定してください。"
not_for_competition:
  en: "'{key}' is for stage models, not for competition."
  ja: "{key} はステージ構造モデル用の設定で、競争モデルでは使えません。"
one_threshold:
  en: "A competition model takes one threshold."
  ja: "競争モデルの絶滅の閾値は1つだけです。"
draws_and_fit:
  en: "The plausible cases come from the fit."
  ja: "想定ケースには、推定（fit）の事後分布が使われます。"
remove_draws_or_fit:
  en: "Remove 'draws' or 'fit'."
  ja: "draws か fit のどちらかを削除してください。"
draws_site:
  en: "The column '{column}' names no site of this species."
  ja: "列「{column}」の管理ユニットは、この種にはありません。"
draws_replace:
  en: "The draws of '{name}' replace the values that the sites give it."
  ja: "「{name}」には、管理ユニット別の値ではなく draws の値を使います。"
births_unknown:
  en: "This needs to know which entries of the matrix are births."
  ja: "この設定には、行列のどの要素が出生かの指定が必要です。"
give_births:
  en: "Give 'births' in the species file."
  ja: "種ファイルに births を書いてください。"
no_separate_births:
  en: "A population without stages has no separate births. An effect on breeding cuts only its growth above 1, and so can never make it decline."
  ja: "齢構造のないモデルは出生を区別しません。繁殖への効果は自然増加率のうち1を超える部分だけに働くので、それだけで個体群が減少することはありません。"
only_births:
  en: "The matrix holds only births for these stages, so no survival would change."
  ja: "これらの区分について行列には出生しかないため、生存率は変わりません。"
give_parts:
  en: "Give it as 'survival' and 'fecundity' matrices, or check 'births'."
  ja: "survival と fecundity の2つの行列に分けるか、births を確認してください。"
no_mothers:
  en: "None of these stages breeds."
  ja: "これらの区分はどれも繁殖しません。"
name_mothers:
  en: "Name the mothers' stages."
  ja: "母親の区分を指定してください。"
density_affects:
  en: "The form {form} needs affects and half_at."
  ja: "{form} には affects と half_at が必要です。"
say_affects:
  en: "Say whether it affects survival or breeding."
  ja: "生存（survival）と繁殖（breeding）のどちらに働くかを指定してください。"
other_probability:
  en: "'{name}' already has another probability."
  ja: "「{name}」には別の発生確率がすでに指定されています。"
catastrophe_spares_births:
  en: "The catastrophe '{name}' spares the matrix's births, which include the survival of the young or of their mothers. Give 'breeding' too: the same factor if it kills those as well, or 1 if not."
  ja: "カタストロフ「{name}」は行列の出生の要素には働きませんが、出生の要素には子や母親の生存も含まれています。breeding も指定してください。子や母親も死ぬなら同じ係数、そうでなければ 1 です。"
same_site:
  en: "The animals would stay where they are."
  ja: "移動元と移動先が同じです。"
another_site:
  en: "Name another site."
  ja: "別の管理ユニットを指定してください。"
breeding_share:
  en: "The share that breeds (young per mother go under 'litter')"
  ja: "繁殖する割合（1頭あたりの産子数は litter に書きます）"
event_twice:
  en: "'{event}' is there twice."
  ja: "{event} が2回書かれています。"
once_a_year:
  en: "It happens once a year."
  ja: "これは1年に1回だけです。"
no_census:
  en: "The year has no census."
  ja: "1年の中に生息数を数える時点（census）がありません。"
add_census:
  en: "Add '- census' where animals are counted."
  ja: "生息数を数える位置に「- census」を追加してください。"
several_censuses:
  en: "The year has several censuses."
  ja: "1年の中に census が複数あります。"
say_main_census:
  en: "Say with 'main_census' at which the run starts."
  ja: "どの時点から計算を始めるかを main_census で指定してください。"
litter_and_mothers:
  en: "'litter' and 'mothers' must name the same stages."
  ja: "litter と mothers には同じ区分を指定してください。"
litter_size:
  en: "'{size}' is not a whole number of young."
  ja: "産子数「{size}」は整数ではありません。"
initial_count:
  en: "There are {given} numbers for {stages} stages."
  ja: "区分は{stages}個ですが、数値は{given}個です。"
one_for_each:
  en: "Give one for each of {names}."
  ja: "{names} のそれぞれに1つずつ指定してください。"
sum_over_ages:
  en: "The sum over the ages"
  ja: "全年齢の合計"
fit_census:
  en: "A fit gives the number just before or just after the harvest, and the main census is neither."
  ja: "推定で得られるのは捕獲の直前か直後の生息数ですが、主となる census はそのどちらでもありません。"
census_by_harvest:
  en: "List the census next to the harvest."
  ja: "census を harvest の直前か直後に置いてください。"
fit_start:
  en: "With a fit, the projection starts in the records' last year, {year}."
  ja: "推定（fit）を使う場合、将来予測は記録の最終年である{year}から始まります。"
remove_start_year:
  en: "Remove 'start_year'."
  ja: "start_year を削除してください。"
fit_sites:
  en: "These sites are in 'sites' or in the fit's records, and not in both: {names}."
  ja: "次の管理ユニットは、sites と推定用の記録の一方にしかありません: {names}。"
spell_alike:
  en: "Spell each the same in both."
  ja: "両方で同じ表記にしてください。"
fitted_effort:
  en: "The fitted catchability depends on the effort, so the effort must be a number or an expression."
  ja: "推定された捕獲効率は努力量によって変わるため、努力量は数値か式で指定する必要があります。"
vary_by_environment:
  en: "To let it vary, name it under 'environment'."
  ja: "年変動を持たせるには、environment で名前を付けてください。"
fit_left:
  en: "The fit estimates {names}, which this model does not use. Name each in 'initial', a rate or the 'environment' to carry it into the projection. For growth_sd, add 'environment: {{noise: {{distribution: normal, mean: 0, sd: growth_sd}}}}' and multiply a rate by exp(noise)."
  ja: "推定された {names} を、このモデルは使っていません。将来予測に反映するには、initial、各種の率、または environment の中でその名前を使ってください。growth_sd なら、environment: {{noise: {{distribution: normal, mean: 0, sd: growth_sd}}}} を追加し、率に exp(noise) を掛けます。"
a_probability:
  en: "A probability"
  ja: "確率"
goal_width:
  en: "The width of the goal's range"
  ja: "目標の範囲の幅"
relative_outcome:
  en: "Only an abundance, a density or a ratio can be set against an earlier year."
  ja: "過去の年と比べられるのは、生息数、生息密度、比だけです。"
number_of_years:
  en: "The number of years"
  ja: "年数"
past_of_all:
  en: "Before the start in {year}, only the number of all animals can be known."
  ja: "開始年（{year}）より前については、全体の生息数しか分かりません。"
limit_as_number:
  en: "Write the limit as a number."
  ja: "目標を数値で書いてください。"
past_unknown:
  en: "The run starts in {start}, and no fit covers {year}."
  ja: "計算は{start}から始まり、{year}を含む推定もありません。"
give_past:
  en: "Give each site's number in that year as a parameter or a column named '{name}'."
  ja: "その年の管理ユニット別の生息数を、「{name}」という名前のパラメータか列で与えてください。"
lambda_with_quota:
  en: "Lambda leaves out quotas, 'leave' and 'when', which this plan has in its last year."
  ja: "λ には quota、leave、when による捕獲が含まれませんが、この計画は最終年にそれらを使っています。"
use_growth_rate:
  en: "Use the outcome growth_rate."
  ja: "outcome には growth_rate を使ってください。"
nothing_uncertain:
  en: "No parameter is uncertain."
  ja: "不確実なパラメータがありません。"
give_range:
  en: "Give one a 'range', or remove this."
  ja: "パラメータに range を指定するか、この設定を削除してください。"
needs_probability:
  en: "Runs of this model differ, so the goal needs a probability."
  ja: "このモデルは試行ごとに結果が変わるため、目標には達成確率が必要です。"
add_probability:
  en: "Add, for example, 'probability: 0.9'."
  ja: "たとえば probability: 0.9 を追加してください。"
result_column:
  en: "The results have their own '{name}' column."
  ja: "「{name}」は結果の表の列名として使われています。"
rename_parameter:
  en: "Rename the parameter."
  ja: "パラメータの名前を変えてください。"
grid_size:
  en: "The grid has {cells:,} cells ({sizes}); the limit is {most:,}."
  ja: "grid の組み合わせが{cells:,}通り（{sizes}）あり、上限の {most:,} を超えています。"
fewer_values:
  en: "Use fewer values."
  ja: "値の数を減らしてください。"
grid_parameters:
  en: "At most {most} parameters can be swept at once."
  ja: "同時に変化させられるパラメータは{most}個までです。"
unused:
  en: "Nothing uses '{name}', so its value would change nothing."
  ja: "「{name}」はどこでも使われていないため、値を変えても結果は変わりません。"
use_or_remove:
  en: "Use it in a rate or a rule, or remove it."
  ja: "率や捕獲ルールの中で使うか、削除してください。"
swept_hidden:
  en: "'{name}' is replaced by the environment or at every site."
  ja: "「{name}」は、environment か、すべての管理ユニットの値で置き換えられています。"
sweep_replacement:
  en: "Sweep the value that replaces it."
  ja: "置き換えている側の値を変化させてください。"
value_twice:
  en: "The value {value:g} is there twice."
  ja: "値 {value:g} が2回書かれています。"
remove_one:
  en: "Remove one."
  ja: "どちらかを削除してください。"
steps_direction:
  en: "Steps of {step:g} do not lead from {start:g} to {end:g}."
  ja: "刻み {step:g} では {start:g} から {end:g} に進めません。"
too_many_steps:
  en: "This gives more than the limit of {most:,} cells."
  ja: "組み合わせが上限の{most:,}通りを超えます。"
larger_step:
  en: "Use a larger step."
  ja: "刻みを大きくしてください。"
steps_miss:
  en: "Steps of {step:g} from {start:g} do not land on {end:g}."
  ja: "{start:g} から刻み {step:g} で進むと、ちょうど {end:g} にはなりません。"
ends_included:
  en: "Both ends are included, so change 'to' or 'step'."
  ja: "両端を含むので、to か step を変えてください。"
plan_over_record:
  en: "In {year}, a planned harvest is taken on top of the recorded catch. If the record has all of that year's catch, start the plan later."
  ja: "{year}は、捕獲実績に加えて計画の捕獲も行われます。実績がその年の捕獲のすべてなら、計画の開始を遅らせてください。"
at_each_site:
  en: "'{key}' applies at each of the {sites} sites, not to their total."
  ja: "{key} は全体の合計ではなく、{sites} の管理ユニットそれぞれに適用されます。"
own_catchability:
  en: "This study gives its own 'catchability', so the fitted exponent of effort is not applied. Leave it out to use the fit's."
  ja: "catchability が指定されているため、推定された努力量の指数は使われません。推定値を使うには catchability を省いてください。"
names_stages:
  en: "'{key}' already names the stages."
  ja: "区分は {key} で指定済みです。"
remove_stages:
  en: "Remove 'stages'."
  ja: "stages を削除してください。"
for_competition:
  en: "This is for competition models."
  ja: "これは競争モデル用の設定です。"
use_stages:
  en: "Use 'stages'."
  ja: "stages を使ってください。"
no_count:
  en: "This rule does not act on a count."
  ja: "このルールは、数えた生息数を使いません。"
use_a_count:
  en: "Use 'when', 'leave' or count() with it."
  ja: "when、leave、count() のいずれかと一緒に使ってください。"
no_outcome:
  en: "A {model} model has no outcome '{outcome}'."
  ja: "{model} モデルには「{outcome}」という outcome はありません。"
foreign_key:
  en: "'{key}' does not go with the outcome {outcome} here."
  ja: "ここでは、outcome の {outcome} に {key} は指定できません。"
remove_it:
  en: "Remove it."
  ja: "削除してください。"
each_site_and_sites:
  en: "With 'each_site', every site has this goal."
  ja: "each_site を指定すると、すべての管理ユニットがこの目標の対象になります。"
remove_sites:
  en: "Remove 'sites'."
  ja: "sites を削除してください。"
from_alone:
  en: "'from' needs 'by' or 'through'."
  ja: "from には by か through が必要です。"
gone_from_start:
  en: "This asks for no animals from the very start."
  ja: "これでは、開始時点から1頭もいないことが条件になります。"
use_by_or_from:
  en: "Use 'by' or 'from'."
  ja: "by か from を使ってください。"
whole_years:
  en: "Years are whole numbers."
  ja: "年は整数で書いてください。"
calendar_year:
  en: "This is a calendar year."
  ja: "ここには西暦や和暦の年を書きます。"
meant_year:
  en: "Did you mean {year}?"
  ja: "{year}の誤りではありませんか。"
year_before_run:
  en: "This year must be {first} or later, and is {year}."
  ja: "{year}は早すぎます。{first}以降を指定してください。"
covers_from_zero:
  en: "The run covers 0 to {end}."
  ja: "計算期間は0年目から{end}年目までです。"
set_start_year:
  en: "Set 'start_year' to use calendar years."
  ja: "西暦や和暦を使うには start_year を指定してください。"
this_year:
  en: "This year"
  ja: "この年"
needs_area:
  en: "A density needs each site's area."
  ja: "生息密度の計算には、管理ユニットごとの面積が必要です。"
give_area:
  en: "Give the sites a parameter 'area'. In a table of sites, name its column with 'columns: {{area: the heading}}'."
  ja: "area という名前のパラメータを追加してください。管理ユニットの表では、「columns: {{area: 見出し}}」で面積の列を指定します。"
goal_after_end:
  en: "The goal of '{target}' lies after {end}, where the scenarios end. Its plan is projected to the goal, but the other plans are not. Raise 'years' to compare them there."
  ja: "「{target}」の目標年は、予測の最終年（{end}）より後です。この計画は目標年まで予測しますが、ほかの計画は予測しません。目標年で比較するには years を増やしてください。"
ratio_example:
  en: "For example: 'stages: males, to: females, per: 100'."
  ja: "例: stages: males, to: females, per: 100"
count_in_parameter:
  en: "count() cannot be used in a parameter."
  ja: "count() はパラメータの定義には使えません。"
put_in_rate:
  en: "Put it in the rate itself."
  ja: "率の式に直接書いてください。"
total_in_parameter:
  en: "total() cannot be used in a parameter."
  ja: "total() はパラメータの定義には使えません。"
put_in_goal:
  en: "Put it in the goal itself."
  ja: "目標の式に直接書いてください。"
reserved:
  en: "'{name}' has a meaning of its own in rates."
  ja: "「{name}」は、率の式の中で決まった意味を持つ名前です。"
another_name:
  en: "Choose another name."
  ja: "別の名前にしてください。"
not_used:
  en: "'{name}' is not a parameter that the model uses."
  ja: "「{name}」は、モデルが使っているパラメータではありません。"
table_replaced:
  en: "The value that is given to '{name}' replaces those of its table, at every site."
  ja: "「{name}」には、すべての管理ユニットで、表の値ではなく指定された値を使います。"
age_belongs:
  en: "It belongs in a rate of stages with 'ages', unless its draw is shared."
  ja: "age は、ages を持つ区分の率（shared でないもの）の中で使えます。"
no_single_age:
  en: "No single age is meant here."
  ja: "ここでは年齢が1つに決まりません。"
unknown_parameter:
  en: "Unknown parameter '{name}'."
  ja: "「{name}」というパラメータはありません。"
or_define:
  en: "{advice} Or give it a value under 'parameters' or 'grid'."
  ja: "{advice}新しいパラメータなら、parameters か grid で値を指定してください。"
no_value_at:
  en: "'{name}' has no value at {sites}."
  ja: "{sites} には「{name}」の値がありません。"
give_every_site:
  en: "Give every site one, or give the rest theirs under 'parameters'."
  ja: "すべての管理ユニットに値を入れるか、残りに使う値を parameters で指定してください。"
circle:
  en: "Parameters are defined in a circle: {circle}."
  ja: "パラメータの定義が循環しています: {circle}。"
give_a_number:
  en: "Give one a number."
  ja: "どれか1つを数値にしてください。"
too_deep:
  en: "Parameters are defined through more than {most} others in a row."
  ja: "パラメータの定義が{most}段を超えて連なっています。"
not_fixed:
  en: "This cannot depend on '{name}', which is not fixed."
  ja: "「{name}」は値が固定されていないため、ここでは使えません。"
on_environment:
  en: "This cannot depend on the environment variable '{name}'."
  ja: "ここでは環境変動の変数「{name}」を使えません。"
use_correlations:
  en: "Use 'correlations'."
  ja: "correlations を使ってください。"
change_unused:
  en: "No yearly rate uses '{name}', so changing it in some years would do nothing."
  ja: "「{name}」を使う毎年の率がないため、年によって値を変えても何も起こりません。"
use_releases:
  en: "To add or remove animals, use 'releases' or 'harvest'."
  ja: "個体を加えたり除いたりするには、releases か harvest を使ってください。"
differs:
  en: "'{name}' differs between the sites, and one value is needed here."
  ja: "「{name}」は管理ユニットごとに値が違いますが、ここには1つの値が必要です。"
write_total:
  en: "For their sum, write total({name}). Or name one site, or ask for 'each_site'."
  ja: "合計なら total({name}) と書いてください。または、管理ユニットを1つ指定するか、each_site を使ってください。"
use_shared:
  en: "Use a parameter that all sites share."
  ja: "すべての管理ユニットに共通のパラメータを使ってください。"
hidden:
  en: "'{name}' is replaced by the environment or at every site, so this value would not reach the yearly rates."
  ja: "「{name}」は environment か、すべての管理ユニットの値で置き換えられるため、この値は毎年の率に反映されません。"
set_beneath:
  en: "Give the variable's mean, or the sites' values, a parameter of another name, and set that."
  ja: "環境変動の変数の平均や管理ユニット別の値を別名のパラメータで書き、そのパラメータを指定してください。"
one_solved:
  en: "Only one parameter can be solved for, and only in a stage model."
  ja: "逆算できるパラメータは1つだけで、ステージ構造モデルに限られます。"
paths_start:
  en: "Paths start from the file that names them."
  ja: "パスは、それを書いたファイルからの相対パスです。"
no_file:
  en: "There is no file '{name}'."
  ja: "ファイル「{name}」が見つかりません。"
record_is_fixed:
  en: "A record says what was caught."
  ja: "捕獲実績は、実際に捕獲された数をそのまま使います。"
catch_without_site:
  en: "The catches in {file} have no site."
  ja: "{file} の捕獲数には管理ユニットの区別がありません。"
add_site_column:
  en: "Add a site column, or name one site with 'sites'."
  ja: "管理ユニットの列を追加するか、sites で1つを指定してください。"
record_beyond_rule:
  en: "{file} names sites or stages beyond those of its rule. Its catches are taken where it says."
  ja: "{file} には、このルールの対象外の管理ユニットや区分があります。捕獲は表のとおりに行います。"
record_years:
  en: "{file} covers {first} to {last}, but harvests run from {start} to {end}."
  ja: "{file} は{first}～{last}の記録ですが、捕獲を計算するのは{start}～{end}です。"
set_species_start:
  en: "Set the species' 'start_year'."
  ja: "種の start_year を指定してください。"
catches_before:
  en: "Catches before {year} in {file} come before the starting census, so they are not taken again."
  ja: "{file} の{year}より前の捕獲は、開始時点の生息数に反映済みなので、重ねて差し引きません。"
nothing_to_carry_on:
  en: "There is no catch record to carry on."
  ja: "継続のもとになる捕獲実績がありません。"
add_record:
  en: "Add a rule such as '- record: catches.csv'."
  ja: "「- record: 捕獲実績.csv」のようなルールを追加してください。"
no_recent_catch:
  en: "The record has no catch of '{site}' in {year}."
  ja: "捕獲実績に、「{site}」の{year}の値がありません。"
add_catch:
  en: "Add it, with 0 for none, or limit this rule with 'sites'."
  ja: "値を追加するか（捕獲なしは 0）、sites でこのルールの対象を絞ってください。"
last_rate_unknown:
  en: "The last catch rate needs the number of animals at the harvest of {year}."
  ja: "直近の捕獲率を求めるには、{year}の捕獲時の生息数が必要です。"
start_by_harvest:
  en: "Start the run before that harvest, or just after it. Or use last_catch."
  ja: "その捕獲より前か直後から計算を始めるか、last_catch を使ってください。"
last_rate_of_all:
  en: "The catch rate of {year} is that of all stages together, as the run starts after it."
  ja: "計算は{year}の捕獲の後から始まるため、その捕獲率は性・齢を区別しない全体の値です。"
draws_thinned:
  en: "Of the {rows:,} draws, {used:,} are used, evenly spaced."
  ja: "{rows:,}個のサンプルのうち、{used:,}個を等間隔に選んで使います。"
grid_replaces:
  en: "The grid of '{name}' replaces the value that the scenario '{scenario}' gives it."
  ja: "「{name}」には、シナリオ「{scenario}」の値ではなく grid の値を使います。"
unused_here:
  en: "Nothing uses '{name}' under '{scenario}', so it has no effect there."
  ja: "「{name}」はシナリオ「{scenario}」では使われていないため、結果に影響しません。"
uncertainty_hidden:
  en: "The uncertainty of '{name}' does not reach the yearly rates under '{scenario}', since the environment or the sites replace it."
  ja: "シナリオ「{scenario}」では「{name}」が environment か管理ユニット別の値で置き換えられるため、その不確実性は毎年の率に反映されません。"
sensitivity_of_draws:
  en: "Sobol's and Morris's methods vary each parameter apart from the others, so they would rank cases that joint or correlated draws rule out."
  ja: "Sobol 法と Morris 法は各パラメータを独立に動かすため、同時分布や相関のあるサンプルでは、ありえない組み合わせまで評価してしまいます。"
remove_sensitivity:
  en: "Remove 'sensitivity', or give the parameters independent ranges."
  ja: "sensitivity を削除するか、パラメータに独立な範囲を指定してください。"
sensitivity_at_answer:
  en: "The ranking needs a value of '{name}', which only a target gives."
  ja: "感度分析には「{name}」の値が必要ですが、その値は targets の計算でしか決まりません。"
give_under_parameters:
  en: "Give it one under 'parameters'."
  ja: "parameters で値を指定してください。"
too_few_to_rank:
  en: "There are fewer than two uncertain parameters to rank."
  ja: "比較できる不確実なパラメータが2つ未満です。"
give_ranges:
  en: "Give parameters a range, such as 'survival: {{range: [0.7, 0.9]}}'."
  ja: "「生存率: {{range: [0.7, 0.9]}}」のように、パラメータに範囲を指定してください。"
a_share:
  en: "A share or probability"
  ja: "割合や確率"
this:
  en: "This"
  ja: "この値"
sum_of_shares:
  en: "The sum of these shares"
  ja: "これらの割合の合計"
no_count_here:
  en: "count() cannot be used here."
  ja: "count() はここでは使えません。"
count_belongs:
  en: "It belongs in the rates of a year."
  ja: "毎年の率の式の中で使ってください。"
no_total_here:
  en: "total() cannot be used here."
  ja: "total() はここでは使えません。"
total_belongs:
  en: "It belongs in the limit of a goal, or in an extinction threshold."
  ja: "目標の値か、絶滅の閾値の中で使ってください。"
drawn_apart:
  en: "The rate of {key} is drawn apart for each of {draws} ages, stages or sites, so their good and bad years cancel, and risks come out low. Add 'shared: true' if they have the same kind of year, or 'shared: false' if not."
  ja: "{key} の率は {draws} の年齢・区分・管理ユニットで別々に変動するため、良い年と悪い年が打ち消し合い、リスクが低く出ます。同じように変動するなら shared: true を、そうでなければ shared: false を追加してください。"
subtraction:
  en: "This is read as a subtraction."
  ja: "引き算として読まれています。"
year_too_early:
  en: "The year {year} comes before {first}, the first in which this can happen."
  ja: "{year}は、これを行える最初の年（{first}）より前です。"
check_start:
  en: "Check 'start_year', and the census's place in the year."
  ja: "start_year と、1年の中での census の位置を確認してください。"
covers:
  en: "The run covers {start} to {end}."
  ja: "計算期間は{start}から{end}までです。"
years_after_end:
  en: "The years of {key} come after the run ends in {end}."
  ja: "{key} の年は、計算が終わる{end}より後です。"
monitored_rates:
  en: "Records give survival and the share of mothers that breed, only."
  ja: "モニタリング記録から求められるのは、生存率と繁殖する割合だけです。"
no_monitoring:
  en: "{file} has no {rate} records for '{stage}'."
  ja: "{file} には「{stage}」の{rate}の記録がありません。"
name_stage:
  en: "Name its stage with 'stage:'. {advice}"
  ja: "記録の中での区分名を stage で指定してください。{advice}"
no_variation:
  en: "The {records} {rate} record(s) for '{stage}' in {file} differ no more than sampling explains, so this rate does not vary between years."
  ja: "{file} にある「{stage}」の{rate}の記録（{records}件）の違いは標本誤差の範囲内なので、この率は年によって変動しないものとします。"
too_many_sites:
  en: "There are {sites:,} sites; the limit is {most:,}."
  ja: "管理ユニットが {sites:,} あり、上限の {most:,} を超えています。"
solved_at_site:
  en: "A site cannot solve for a parameter of its own."
  ja: "管理ユニット別のパラメータは逆算できません。"
solve_for_species:
  en: "Solve for it under the species' 'parameters'. It is then solved at each site."
  ja: "種の parameters で逆算を指定してください。管理ユニットごとに逆算されます。"
not_uncertain_by_site:
  en: "'{name}' is not uncertain site by site."
  ja: "「{name}」には、管理ユニット別の不確実性がありません。"
give_intervals:
  en: "Give the sites' values an interval."
  ja: "管理ユニット別の値に区間を付けてください。"
no_site_uncertainty:
  en: "No parameter is uncertain site by site, so this would change nothing."
  ja: "管理ユニット別の不確実性を持つパラメータがないため、この設定では何も変わりません。"
intervals_or_remove:
  en: "Give the sites' values an interval, or remove it. Joint draws have their own correlation."
  ja: "管理ユニット別の値に区間を付けるか、この設定を削除してください。draws や fit のサンプルには、もともと相関が含まれています。"
no_model:
  en: "The key 'model' is missing."
  ja: "キー「model」がありません。"
unknown_model:
  en: "Unknown model '{name}'."
  ja: "「{name}」というモデルはありません。"
unused_columns:
  en: "Nothing uses these columns of the sites or the draws: {names}."
  ja: "sites や draws の次の列は、どこでも使われていません: {names}。"
a_correlation:
  en: "A correlation"
  ja: "相関係数"
flight:
  en: "'flight' is for competition models."
  ja: "flight は競争モデル用の設定です。"
too_many_rows:
  en: "Stages times sites is more than {most:,}."
  ja: "区分数と管理ユニット数の積が {most:,} を超えています。"
merge_some:
  en: "Merge some."
  ja: "いくつかをまとめてください。"
a_yearly_rate:
  en: "A yearly rate"
  ja: "年率"
stays_extinct:
  en: "By the rule '{rule}', a run that has once been extinct stays so, though animals may arrive later. To count those, give the rule 'when: at_year'."
  ja: "基準「{rule}」では、一度絶滅した試行は、後から個体が入ってきても絶滅のままと数えます。再定着を数えるには when: at_year を指定してください。"
two_variables:
  en: "Name two different environment variables."
  ja: "異なる2つの環境変動の変数を指定してください。"
formula:
  en: "A spreadsheet would read the name '{name}' as a formula."
  ja: "「{name}」という名前は、表計算ソフトで数式として読まれてしまいます。"
start_with_letter:
  en: "Start it with a letter or digit."
  ja: "文字か数字で始めてください。"
name_twice:
  en: "The {noun} '{name}' is there twice."
  ja: "{noun}「{name}」が2回書かれています。"
rename_or_remove:
  en: "Rename or remove one."
  ja: "どちらかの名前を変えるか、削除してください。"
too_many_stages:
  en: "There are more than {most} stages and ages."
  ja: "区分と年齢の数が {most} を超えています。"
unknown_stage:
  en: "Unknown stage or group '{name}'."
  ja: "「{name}」という区分やグループはありません。"
both_cover:
  en: "'{name}' and '{other}' both cover {stage}."
  ja: "「{name}」と「{other}」の両方に {stage} が含まれています。"
each_stage_once:
  en: "Name each stage once."
  ja: "各区分は1回だけ指定してください。"
name_entry:
  en: "Name the one stage that the animals enter."
  ja: "個体が入る区分を1つ指定してください。"
both_lead:
  en: "'{name}' and '{other}' both lead to {stage}."
  ja: "「{name}」と「{other}」は、どちらも {stage} を指しています。"
keep_one:
  en: "Keep one."
  ja: "どちらか1つにしてください。"
ageing:
  en: "'age' needs stages with 'ages', and each age once for each sex."
  ja: "age には ages を持つ区分が必要で、各年齢は性別ごとに1回だけ指定します。"
give_ages:
  en: "Give the stages a 'sex' and 'ages', or use 'move'."
  ja: "区分に sex と ages を指定するか、move を使ってください。"
age_gap:
  en: "No stage of the same sex takes {stage} at age {age}."
  ja: "{stage} が{age}歳になったときに入る、同じ性別の区分がありません。"
close_gap:
  en: "Close the gap in 'ages', or divide the young by sex at birth."
  ja: "ages の抜けを埋めるか、出生の時点で性別に分けてください。"
name_taken:
  en: "The name '{name}' is taken by another stage or group."
  ja: "「{name}」という名前は、別の区分かグループが使っています。"
rename_it:
  en: "Rename it."
  ja: "名前を変えてください。"
trait_count:
  en: "There are {given} values for {ages} age(s)."
  ja: "年齢は{ages}個ですが、値は{given}個です。"
one_an_age:
  en: "Give one, or one an age."
  ja: "値を1つだけ書くか、年齢ごとに1つずつ書いてください。"
no_one_target:
  en: "No one target gives values to all of {names}."
  ja: "{names} のすべてに値を与える目標（targets）がありません。"
give_others:
  en: "Give the others a value under 'parameters', or join the targets with 'after'."
  ja: "残りには parameters で値を指定するか、after で目標をつないでください。"
at_answer:
  en: "The results of the scenario '{scenario}' are at the answer of its target '{target}'. The other answers have their own plan files."
  ja: "シナリオ「{scenario}」自体の結果は、目標「{target}」の答えで計算しています。ほかの目標の答えは、それぞれの plan ファイルにあります。"
no_earlier_answer:
  en: "'{target}' gives no single answer before this target."
  ja: "この目標より前に、「{target}」の答えを1つに決めることができません。"
searched_and_given:
  en: "A parameter cannot be searched for and also be given here."
  ja: "探索するパラメータに、ここで値を指定することはできません。"
whole_ends:
  en: "With 'whole', both ends are whole numbers."
  ja: "whole を指定するときは、両端を整数にしてください。"
no_sites:
  en: "This model has no sites."
  ja: "このモデルには管理ユニットの区別がありません。"
remove_each_site:
  en: "Remove 'each_site'."
  ja: "each_site を削除してください。"
catches_nothing:
  en: "A harvest rule, or a part of one, catches nothing: at that time of year there is never any {stages}. Check the order of events, since the young may have aged by then."
  ja: "捕獲ルールの全部または一部で、何も捕獲されません。その時期には {stages} が1頭もいないためです。その時点で子が加齢済みでないか、イベントの順序を確認してください。"
idle_effect:
  en: "An effect on {stages} does nothing: at that time of year there is never any. Check the order of events, since the young may have aged by then."
  ja: "{stages} への効果は働きません。その時期には1頭もいないためです。その時点で子が加齢済みでないか、イベントの順序を確認してください。"
empty_rule:
  en: "The extinction rule '{rule}' counts {stages}, and there is never any at that census."
  ja: "絶滅の基準「{rule}」は {stages} を数えますが、その時点には1頭もいません。"
fractional_probability:
  en: "The probability in the target '{target}' rests on fractional animals, so it leaves out the chance fate of the last few, and may be far out. Add 'animals: whole'."
  ja: "目標「{target}」の確率は小数の個体数で計算されており、最後の数頭の生死の偶然（人口学的確率性）を含まないため、大きく外れることがあります。animals: whole を追加してください。"
empty_goal:
  en: "The target '{target}' counts {stages}, and there is never any at the census."
  ja: "目標「{target}」は {stages} を数えますが、生息数を数える時点には1頭もいません。"
growth_factor:
  en: "The yearly factor of growth"
  ja: "自然増加率"
or_fit:
  en: "Or estimate it from records, with 'fit'."
  ja: "記録から推定する場合は fit を指定します。"
growth_too_low:
  en: "A growth of {growth:g} is a factor, and shrinks the population every year. For an increase by that share, write {factor:g}."
  ja: "自然増加率は倍率なので、{growth:g} では個体群が毎年減少します。その割合だけ増えるのであれば {factor:g} と書いてください。"
growth_too_high:
  en: "A growth of {growth:g} is a factor, and not a percentage. 1.2 is 20% a year."
  ja: "自然増加率 {growth:g} は、百分率ではなく倍率として読まれます。年20%の増加は 1.2 です。"
folder_taken:
  en: "The folder '{name}' has another use."
  ja: "フォルダ「{name}」は別の用途に使われています。"
same_folder:
  en: "Windows and macOS would give two names one folder."
  ja: "Windows と macOS では、2つの名前が同じフォルダになってしまいます。"
rename_one:
  en: "Rename one."
  ja: "どちらかの名前を変えてください。"
unknown_name:
  en: "Unknown {noun} '{name}'."
  ja: "「{name}」という{noun}はありません。"
is_a_group:
  en: "'{name}' is a group."
  ja: "「{name}」はグループです。"
remove_key:
  en: "Remove '{key}'."
  ja: "{key} を削除してください。"
write:
  en: "Write {text}."
  ja: "{text} と書いてください。"
noun_index: {en: "index", ja: "密度指標"}
noun_site: {en: "site", ja: "管理ユニット"}
noun_scenario: {en: "scenario", ja: "シナリオ"}
noun_target: {en: "target", ja: "目標"}
noun_population: {en: "population", ja: "個体群"}
noun_census: {en: "census", ja: "調査時点"}
noun_event: {en: "event", ja: "イベント"}
noun_rule: {en: "extinction rule", ja: "絶滅の基準"}
noun_variable: {en: "environment variable", ja: "環境変動の変数"}
noun_survival: {en: "survival", ja: "生存"}
noun_breeding: {en: "breeding", ja: "繁殖"}
each_site_coupled:
  en: "With dispersal, a site's own '{seek}' depends on what is done at the others, so it has no answer site by site."
  ja: "移動分散があると、各管理ユニットの {seek} はほかの管理ユニットの対策によって変わるため、管理ユニットごとの答えは決まりません。"
recolonised_by:
  en: "Animals can come back, so the target '{target}' asks for them to be gone by its year and in every later year of the run. To ask about that year alone, write 'year'."
  ja: "再侵入がありうるため、目標「{target}」は、期限までに根絶し、その後も計算期間の終わりまでいない状態が続くことを条件とします。その年だけを条件にするには year と書いてください。"
recolonised_then:
  en: "Animals can come back, and the target '{target}' asks only that none is there in its own years. To ask that they stay gone, write 'by', and run the scenario for longer."
  ja: "再侵入がありえますが、目標「{target}」は指定した年にいないことだけを条件とします。根絶状態の維持を条件にするには、by と書き、計算年数を延ばしてください。"
