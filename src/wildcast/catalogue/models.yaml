# What stops a simulation, and the checks of rates before it starts.
at_site:
  en: "At the site '{site}':"
  ja: "管理ユニット「{site}」: "
differs_by_site:
  en: "'{expression}' differs between the sites that are counted together. Write total(...) round it for their sum, or name one site."
  ja: "「{expression}」の値が、合わせて数える管理ユニットの間で異なります。合計であれば total(...) で囲むか、管理ユニットを1つ指定してください。"
unsolved:
  en: "No value of '{name}' from {low:g} to {high:g} gives lambda = {rate:g}. Widen 'between', or check the other rates."
  ja: "「{name}」を {low:g} から {high:g} のどの値にしても、個体群増加率（λ）が {rate:g} になりません。between の範囲を広げるか、ほかの率を確認してください。"
no_stable_structure:
  en: "The species has no stable structure with {stage} and the stages that start with it. Give 'initial' stage by stage."
  ja: "この種には、{stage} とそれに合わせて初期値を与えた区分を含む安定構造がありません。initial を区分ごとに指定してください。"
impossible_correlations:
  en: "The correlations of '{name}' contradict one another or the autocorrelations. Make them weaker."
  ja: "「{name}」の相関が、ほかの相関または自己相関と矛盾しています。相関を弱めてください。"
unbounded:
  en: "The population passed {limit:.0e} in year {year}. Give it a carrying capacity, such as 'density: {{form: ceiling, capacity: 5000}}', or use fewer years."
  ja: "{year}年に生息数が {limit:.0e} を超えました。density: {{form: ceiling, capacity: 5000}} のように環境収容力を設定するか、年数を減らしてください。"
shares_over_one:
  en: "Shares of one stage came to more than 1. Limit them with min()."
  ja: "1つの区分から分ける割合の合計が 1 を超えました。min() で上限を設けてください。"
drawn_rate:
  en: "A {name} rate"
  ja: "{name} 分布に従う率"
share_out_of_range:
  en: "{what} came to {value:g} in year {year}, but must be from 0 to 1. Limit it with min() and max()."
  ja: "{what} が{year}年に {value:g} になりましたが、0 以上 1 以下でなければなりません。min() と max() で範囲を制限してください。"
amount_out_of_range:
  en: "{what} came to {value:g} in year {year}, but must be a finite number, 0 or more. Limit it with min() and max()."
  ja: "{what} が{year}年に {value:g} になりましたが、0 以上の有限の数でなければなりません。min() と max() で範囲を制限してください。"
no_rate_to_repeat:
  en: "The last catch rate cannot be carried on in {year}, since no recorded catch falls in the simulated years before it. Add a year to the record, or carry on the last catch."
  ja: "{year}年より前の計算期間に捕獲実績がないため、直近の捕獲率を継続できません。捕獲実績に年を追加するか、直近の捕獲数（last_catch）を継続してください。"
term_not_finite:
  en: "A competition model's '{name}' must be a finite number."
  ja: "競争モデルの「{name}」は有限の数でなければなりません。"
term_negative:
  en: "A competition model's '{name}' must be 0 or more."
  ja: "競争モデルの「{name}」は 0 以上でなければなりません。"
no_crowding:
  en: "Each population's effect on itself must be above 0."
  ja: "各個体群の種内競争の係数は 0 より大きくなければなりません。"
too_many_removals:
  en: "Equilibria are listed for constant removal of at most 2 populations."
  ja: "平衡点を列挙できるのは、一定数を捕獲する個体群が2つまでの場合です。"
too_fast:
  en: "The populations change too fast to follow within a year. Check that the growth and removal rates are per year."
  ja: "個体群の変化が速すぎて、1年間の推移を計算できません。増加率と捕獲率が1年あたりの値か確認してください。"

fault:
  en: "{fault}."
  ja: "{fault}。"
fault_where:
  en: "{fault} where {values}."
  ja: "{values} のとき、{fault}。"
fault_at_site:
  en: "At the site '{site}': {fault}"
  ja: "管理ユニット「{site}」: {fault}"
out_of_range:
  en: "{what} must be {allowed}, but is {value:g}"
  ja: "{what}は {allowed}でなければなりませんが、{value:g} です"
can_reach:
  en: "{what} must be {allowed}, but can reach {value:g}"
  ja: "{what}は {allowed}でなければなりませんが、{value:g} に達することがあります"
no_distribution:
  en: "In a {name} distribution, {rule}, which fails"
  ja: "{name} 分布の条件（{rule}）が満たされていません"
rule_of_logit_normal:
  en: "logit_variance must be 0 or more"
  ja: "logit_variance は 0 以上"
rule_of_beta:
  en: "mean must be from 0 to 1, and sd under sqrt(mean * (1 - mean))"
  ja: "mean は 0 以上 1 以下、sd は sqrt(mean * (1 - mean)) 未満"
rule_of_normal:
  en: "sd must be 0 or more"
  ja: "sd は 0 以上"
rule_of_lognormal:
  en: "mean and sd must be 0 or more"
  ja: "mean と sd は 0 以上"
rule_of_two_piece_lognormal:
  en: "lower must be above 0, the median from lower to upper, and level between 0 and 1"
  ja: "下限は 0 より大きく、中央値は下限以上・上限以下、level は 0 と 1 の間"
rule_of_uniform:
  en: "values must go from low to high"
  ja: "値は小さい順"
rule_of_triangular:
  en: "values must go from low to high"
  ja: "値は小さい順"
rule_of_discrete:
  en: "weights must be 0 or more, and not all 0"
  ja: "重みは 0 以上で、少なくとも1つは正"
positive:
  en: "above 0"
  ja: "0 より大きい値"
positive_up_to:
  en: "above 0 and at most {high:g}"
  ja: "0 より大きく {high:g} 以下"
finite:
  en: "a finite number"
  ja: "有限の数"
at_least:
  en: "{low:g} or more"
  ja: "{low:g} 以上"
between:
  en: "from {low:g} to {high:g}"
  ja: "{low:g} 以上 {high:g} 以下"
use_bounded_distribution:
  en: "Use beta or logit_normal for a share, and lognormal for a number."
  ja: "割合には beta か logit_normal を、数には lognormal を使ってください。"
write_percentage:
  en: "For a percentage, write {value:g}% or {share:g}."
  ja: "百分率であれば、{value:g}% または {share:g} と書いてください。"
narrow_the_range:
  en: "Give '{name}' a range or a distribution that keeps within this."
  ja: "「{name}」には、この範囲に収まる幅または分布を指定してください。"
limit_it:
  en: "Change the value, or limit it with min() and max()."
  ja: "値を変更するか、min() と max() で範囲を制限してください。"
correct_it:
  en: "Correct it."
  ja: "値を修正してください。"
