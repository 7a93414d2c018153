# Faults in a number or an arithmetic expression.
list:
  en: "Expected one number or expression, not a list. To try several values or a range, write a parameter's name here. Then list its values under 'grid', or give it {{range: [low, high]}} under 'parameters'. Rates by stage are {{stage: rate}}."
  ja: "ここにはリストではなく、数値か式を1つ書きます。複数の値や幅を試すには、ここにパラメータ名を書き、値を grid に並べるか、parameters で {{range: [下限, 上限]}} を指定してください。区分別の率は {{区分名: 率}} と書きます。"
expected:
  en: "Expected a number or an expression such as '1 - mortality'."
  ja: "数値か、「1 - 死亡率」のような式を書いてください。"
not_finite:
  en: "{value} is not a finite number."
  ja: "{value} は有限の数値ではありません。"
too_large:
  en: "The number is too large."
  ja: "数値が大きすぎます。"
too_long:
  en: "The expression is longer than {most} characters."
  ja: "式が{most}文字を超えています。"
too_deep:
  en: "The expression is nested more than {most} deep."
  ja: "式の入れ子が{most}段を超えています。"
unreadable:
  en: "'{text}' is not a number or an arithmetic expression."
  ja: "「{text}」は数値としても式としても読めません。数値に「頭」などの単位は付けません。"
comma:
  en: "'{text}' has a comma. Write a decimal point, and no thousands separator."
  ja: "「{text}」にカンマがあります。桁区切りは付けず、小数点にはピリオドを使ってください。"
not_allowed:
  en: "'{text}' is not allowed. Use numbers, parameters, + - * / **, brackets and the functions {names}."
  ja: "「{text}」は使えません。使えるのは、数値、パラメータ、+ - * / **、括弧と、関数 {names} です。"
infinite:
  en: "'{text}' does not give a finite number."
  ja: "「{text}」を計算しても有限の値になりません。"
log:
  en: "'log' means base 10 in Excel and base e in R. Write ln or log10."
  ja: "log は Excel では常用対数、R では自然対数を指します。ln か log10 と書いてください。"
unknown_function:
  en: "Unknown function '{name}'."
  ja: "「{name}」という関数はありません。"
arguments:
  en: "{name}() takes {wanted} value(s), not {given}."
  ja: "{name}() の引数は{wanted}個ですが、{given}個書かれています。"
count_of:
  en: "count() takes names of stages or groups: count(adults)."
  ja: "count() には、count(成獣) のように区分名かグループ名を書きます。"
