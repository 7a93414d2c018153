# Faults in the keys and values of a config or a species file.
expected_pairs:
  en: "Expected 'key: value' pairs here."
  ja: "ここには「キー: 値」の形で書いてください。"
expected_list:
  en: "Expected a list here, such as [a, b], or lines that start with '- '."
  ja: "ここには [a, b] のようなリストか、「- 」で始まる行を書いてください。"
expected_text:
  en: "Expected text here."
  ja: "ここには文字列を書いてください。"
expected_flag:
  en: "Write true or false."
  ja: "true か false と書いてください。"
empty:
  en: "This must not be empty."
  ja: "空にはできません。"
home_config:
  en: "It belongs in the config, under a species or a scenario."
  ja: "設定ファイルの種かシナリオの下に書いてください。"
home_table:
  en: "It belongs with the file's name, as in {{file: data.xlsx, sheet: ..., columns: ...}}."
  ja: "{{file: data.xlsx, sheet: ..., columns: ...}} のように、ファイル名と並べて書いてください。"
home_scenario:
  en: "It belongs in the config, under a scenario."
  ja: "設定ファイルのシナリオの下に書いてください。"
home_top:
  en: "It belongs at the top of the config."
  ja: "設定ファイルの最上位に書いてください。"
home_initial:
  en: "It belongs in the species file. To vary it, give it a parameter's name there."
  ja: "種ファイルに書いてください。値を変えて試すには、そこにパラメータ名を書きます。"
home_species:
  en: "It belongs in the species file."
  ja: "種ファイルに書いてください。"
only_one:
  en: "Give only one of {keys} and {last}."
  ja: "{keys}、{last} のうち1つだけを書いてください。"
key_without_value:
  en: "'{key}' has no value. Give one."
  ja: "「{key}」に値がありません。値を書いてください。"
exactly_one:
  en: "Give exactly one of {keys}."
  ja: "{keys} のどれか1つを書いてください。"
not_both:
  en: "Give exactly one of {keys}, not {first} and {second}."
  ja: "{first} と {second} は同時に書けません。{keys} のどれか1つにしてください。"
misplaced:
  en: "The key '{key}' cannot stand here."
  ja: "キー「{key}」はここには書けません。"
unknown_key:
  en: "Unknown key '{key}'."
  ja: "「{key}」というキーはありません。"
missing:
  en: "The key '{key}' is missing. Add it."
  ja: "キー「{key}」がありません。追加してください。"
not_allowed:
  en: "'{value}' is not allowed."
  ja: "「{value}」は指定できません。"
no_value:
  en: "This has no value. Give one, or remove the key."
  ja: "値がありません。値を書くか、キーを削除してください。"
too_few:
  en: "Give {least} values, not {given}."
  ja: "値は{least}個必要ですが、{given}個しかありません。"
too_many:
  en: "Give no more than {most:,} values."
  ja: "{most:,}個以内にしてください。"
at_least:
  en: "This must be {limit:,} or more."
  ja: "{limit:,} 以上にしてください。"
at_most:
  en: "This is past the limit of {limit:,}."
  ja: "上限の {limit:,} を超えています。"
above:
  en: "This must be above {limit:,}."
  ja: "{limit:,} より大きくしてください。"
below:
  en: "This must be below {limit:,}."
  ja: "{limit:,} より小さくしてください。"
no_settings:
  en: "This takes no settings."
  ja: "ここには設定を書けません。"
invalid:
  en: "This value cannot be used ({reason})."
  ja: "この値は使えません（{reason}）。"
duration:
  en: "This is how many years to run, up to {most:,}, and not the last year."
  ja: "ここには最終年ではなく、計算する年数（{most:,}年まで）を書きます。"
empty_band:
  en: "No count is at least {low:g} and also below {high:g}."
  ja: "{low:g} 以上で {high:g} 未満になる生息数はありません。"
quota_is_a_number:
  en: "A quota is a number of animals. For a share, write 'rate'."
  ja: "quota には頭数を書きます。割合で指定するには rate を使ってください。"
effort_and_catchability:
  en: "'effort' and 'catchability' go together."
  ja: "effort（捕獲努力量）と catchability（捕獲効率）は一緒に指定してください。"
times_needs_carry_on:
  en: "'times' goes with 'carry_on'."
  ja: "times は carry_on と一緒に指定してください。"
carry_on_stages:
  en: "'carry_on' takes the stages that the record took."
  ja: "carry_on は、捕獲実績と同じ性・齢の区分で捕獲します。"
remove_stages_and_split:
  en: "Remove 'stages', 'split' and 'shortfall'."
  ja: "stages、split、shortfall を削除してください。"
cost_needs_effort:
  en: "'cost_per_effort' needs 'effort'."
  ja: "cost_per_effort には effort が必要です。"
split_needs_number:
  en: "'split' and 'shortfall' divide a number, so not with '{kind}'."
  ja: "split と shortfall は頭数を配分する設定なので、{kind} とは併用できません。"
split_names_stages:
  en: "'split' already names the stages. Remove 'stages'."
  ja: "区分は split で指定済みです。stages を削除してください。"
density_arguments:
  en: "The form {form} needs {needed}, and may also have {optional}, stages, years and sites."
  ja: "{form} には {needed} が必要です。ほかに指定できるのは {optional}、stages、years、sites です。"
catastrophe_effect:
  en: "Give 'survival', 'breeding' or both."
  ja: "survival と breeding の少なくとも一方を指定してください。"
window:
  en: "'when: throughout' and 'window' go together."
  ja: "when: throughout と window は一緒に指定してください。"
whole_number:
  en: "Expected a whole number, not '{value}'."
  ja: "「{value}」ではなく、整数を書いてください。"
percentage:
  en: "'{value}' would be read as a plain number, not as a share of something. Write the number itself, or an expression such as '0.5 * initial_size'."
  ja: "「{value}」は何かに対する割合ではなく、そのままの数値として読まれます。数値そのものか、「0.5 * 初期頭数」のような式を書いてください。"
level:
  en: "The level of an interval is a share. Write, for example, 0.95 or 95%."
  ja: "区間の水準は割合で指定します。0.95 や 95% のように書いてください。"
control_characters:
  en: "Remove the control characters from this text."
  ja: "この文字列から制御文字を取り除いてください。"
folder_name:
  en: "'{name}' cannot name a file or folder. Use letters, digits, _ and -, and put any other text under 'title:'."
  ja: "「{name}」はファイル名やフォルダ名に使えません。文字、数字、_、- だけを使い、それ以外の表記は title に書いてください。"
long_name:
  en: "This name is too long for a folder. Put the long form under 'title:'."
  ja: "フォルダ名には長すぎます。長い名称は title に書いてください。"
identifier:
  en: "'{name}' cannot be used in expressions. Choose a short name of letters, digits and _ that starts with a letter and is not a Python keyword."
  ja: "「{name}」は式の中で使えません。文字で始まり、文字、数字、_ だけからなる短い名前にしてください（Python の予約語は使えません）。"
newer_format:
  en: "This file has format version {version}, and this wildcast reads up to {newest}. Upgrade wildcast."
  ja: "このファイルの形式はバージョン {version} ですが、この wildcast が読めるのは {newest} までです。wildcast を更新してください。"
goal_limit:
  en: "Give 'at_least', 'at_most', or both for a range."
  ja: "at_least か at_most を指定してください。範囲を目標にするときは両方を書きます。"
yes_or_no:
  en: "A run has {outcome} or not. Say how sure with 'probability'."
  ja: "{outcome} は、試行ごとに起こるか起こらないかのどちらかです。求める確率を probability で指定してください。"
objective_needs_best:
  en: "'most' and 'least' go with 'best', which names the parameter."
  ja: "most と least は、対象のパラメータを示す best と一緒に指定してください。"
between_order:
  en: "'between' takes the lower end first."
  ja: "between には小さいほうの値を先に書いてください。"
estimate_is_a_parameter:
  en: "A median with an interval is an uncertain parameter, which keeps its value through a run. Give it a name under 'parameters', and write that name here."
  ja: "中央値と区間は不確実なパラメータを表し、1回の試行の間は同じ値のままです。parameters で名前を付け、ここにはその名前を書いてください。"
one_value:
  en: "Expected one value here, such as {{distribution: beta, mean: 0.8, sd: 0.1}}, not one for each stage. A quota is divided among stages by 'split'."
  ja: "ここには区分別の値ではなく、{{distribution: beta, mean: 0.8, sd: 0.1}} のような値を1つ書きます。捕獲数を区分に配分するには split を使います。"
which_distribution:
  en: "Say which 'distribution' this is: {names}."
  ja: "distribution に分布の種類を書いてください: {names}。"
distribution_arguments:
  en: "A {name} distribution takes {first} and {last}."
  ja: "{name} 分布には {first} と {last} を指定します。"
weights:
  en: "Give one weight for each value."
  ja: "値の1つ1つに重みを指定してください。"
ages:
  en: "'{value}' is not an age or a range of ages. Write 0, 1-5 or 6+."
  ja: "「{value}」は年齢としても年齢の範囲としても読めません。0、1-5、6+ のように書いてください。"
one_litter:
  en: "Give 'litter' or 'litter_sizes', not both."
  ja: "litter と litter_sizes は、どちらか一方だけを指定してください。"
number:
  en: "Expected a number, not '{value}'."
  ja: "「{value}」ではなく、数値を書いてください。"
