# Places in a table.
cell:
  en: "row {row}, column {column}"
  ja: "{row}行{column}列"
row:
  en: "row {row}"
  ja: "{row}行目"
sheet:
  en: "sheet '{sheet}'"
  ja: "シート「{sheet}」"
sheet_cell:
  en: "sheet '{sheet}', row {row}, column {column} ({name})"
  ja: "シート「{sheet}」{row}行{column}列（{name}）"
file_sheet:
  en: "{file}, sheet '{sheet}'"
  ja: "{file}のシート「{sheet}」"
note:
  en: "{table}: {text}"
  ja: "{table}: {text}"
more:
  en: "and {count} more"
  ja: "ほか{count}件"

# Files and workbooks.
stopped:
  en: "Reading stopped after {count} problems."
  ja: "問題が{count}件見つかったため、読み込みを中止しました。"
empty:
  en: "The table is empty."
  ja: "表が空です。"
too_many_cells:
  en: "The table has more than {count} cells."
  ja: "表のセルが{count}個を超えています。"
old_workbook:
  en: "This is an old .xls workbook, or one with a password."
  ja: "古い形式（.xls）か、パスワード付きのブックです。"
bad_workbook:
  en: "This is not a readable xlsx workbook."
  ja: "xlsx形式のブックとして読み込めません。"
save_as_xlsx:
  en: "Save it as an Excel workbook (.xlsx) without a password, or as CSV."
  ja: "パスワードなしのExcelブック（.xlsx）かCSVとして保存してください。"
no_sheets:
  en: "This file is not a workbook, so it has no sheets."
  ja: "このファイルはブックではないため、シートがありません。"
remove_sheet_key:
  en: "Remove 'sheet'."
  ja: "設定から「sheet」を外してください。"
workbook_too_large:
  en: "The workbook is too large once unpacked."
  ja: "ブックが大きすぎて展開できません。"
too_many_merged:
  en: "The workbook has too many merged cells."
  ja: "結合されたセルが多すぎます。"
copy_table:
  en: "Copy the table alone into a new workbook."
  ja: "表だけを新しいブックにコピーしてください。"
several_sheets:
  en: "Several sheets hold numbers: {names}."
  ja: "数値のあるシートが複数あります: {names}。"
name_sheet:
  en: "Say which to read with 'sheet'."
  ja: "読み込むシートを「sheet」で指定してください。"
no_sheet_of_numbers:
  en: "No visible sheet holds any numbers."
  ja: "表示されているシートに数値がありません。"
no_such_sheet:
  en: "There is no sheet '{sheet}'."
  ja: "シート「{sheet}」がありません。"
open_quote:
  en: "A quotation mark seems to be left open."
  ja: "引用符が閉じられていないようです。"
close_quote:
  en: "Close it or remove it."
  ja: "引用符を閉じるか、取り除いてください。"

# Numbers and years.
two_readings:
  en: "'{text}' could be {low:g} or {high:g}."
  ja: "「{text}」は{low:g}とも{high:g}とも読めます。"
two_readings_advice:
  en: "Remove a thousands separator, or add a last decimal 0."
  ja: "桁区切りなら取り除き、小数なら末尾に0を付けてください。"
negative:
  en: "'{text}' is negative."
  ja: "「{text}」は負の数です。"
check_sign:
  en: "Write the true value, which is 0 or more."
  ja: "0以上の正しい値を入力してください。"
percentage:
  en: "'{text}' is a percentage or a rate."
  ja: "「{text}」は割合です。"
write_animals:
  en: "Write a number of animals."
  ja: "頭数を入力してください。"
missing:
  en: "'{text}' marks a missing value."
  ja: "「{text}」は欠測を表します。"
empty_cell:
  en: "The cell is empty."
  ja: "セルが空です。"
write_number:
  en: "Write the number. Write 0 only if it is known to be none."
  ja: "数値を入力してください。0とするのは、なかったと分かっている場合だけです。"
formula:
  en: "The formula has no saved value."
  ja: "数式の計算結果が保存されていません。"
formula_advice:
  en: "Open the file in a spreadsheet and save it."
  ja: "表計算ソフトで開いて保存し直してください。"
not_a_number:
  en: "'{text}' is not a number."
  ja: "「{text}」は数値ではありません。"
write_plain_number:
  en: "Write one plain number, such as 12 or 0.25."
  ja: "12や0.25のように、数値を1つだけ入力してください。"
marked_number:
  en: "'{text}' at {place} is marked as provisional, and is used as it is."
  ja: "{place}の「{text}」には暫定値の印がありますが、そのまま使います。"
not_a_year:
  en: "'{text}' is not a year."
  ja: "「{text}」は年として読めません。"
no_era:
  en: "'{text}' has no era or century, though other years have."
  ja: "「{text}」は、元号のない年です。"
write_year:
  en: "Write it as 2021, R3 or 令和3年度."
  ja: "2021、R3、令和3年度のように書いてください。"
provisional:
  en: "The figures for {years} are marked as provisional, and are used as they are."
  ja: "{years}の値には速報・暫定の印がありますが、そのまま使います。"
two_units:
  en: "The titles and footnotes give different units: {texts}."
  ja: "表題や注記の単位が一致しません: {texts}。"
unit_in_heading:
  en: "Put each column's unit in its heading, such as (thousands)."
  ja: "各列の見出しに（千頭）のように単位を書いてください。"
title_unit:
  en: "'{heading}' is multiplied by {factor:,}, as the title or a footnote says."
  ja: "表題か注記の単位に従い、「{heading}」を{factor:,}倍しました。"
title_rate:
  en: "'{heading}' is divided by {factor:,}, as the title or a footnote says."
  ja: "表題か注記の単位に従い、「{heading}」を{factor:,}で割りました。"
title_rate_unused:
  en: "'{heading}' is read as it stands, without the unit in '{title}'. If that unit applies, put it in the heading."
  ja: "「{heading}」は、「{title}」の単位を適用せずに読みました。適用する場合は見出しに単位を書いてください。"
heading_rate:
  en: "'{heading}' is divided by {factor:,}, as its heading says."
  ja: "見出しの単位に従い、「{heading}」を{factor:,}で割りました。"

# Headings and columns.
no_headings:
  en: "No row of known column headings was found."
  ja: "見出しの行が見つかりません。"
put_headings:
  en: "Put a row such as '{expected}' above the numbers, or say in 'columns:' what your headings mean."
  ja: "数値の上に「{expected}」のような見出しの行を置くか、「columns:」で見出しの意味を指定してください。"
no_records:
  en: "There are no records under the headings."
  ja: "見出しの下にデータがありません。"
no_column:
  en: "No column is headed {names}. Row {row} has: {found}."
  ja: "{names}の列がありません。{row}行目の見出し: {found}。"
add_column:
  en: "Add the column, or name it with 'columns: {{{name}: its heading}}'."
  ja: "列を追加するか、「columns: {{{name}: 見出し}}」で指定してください。"
two_columns:
  en: "'{first}' and '{second}' could both be the {name} column."
  ja: "「{first}」と「{second}」のどちらも{name}の列と読めます。"
state:
  en: "Say which is meant, as in 'columns: {{{name}: {headings}}}'."
  ja: "「columns: {{{name}: {headings}}}」のように、使う列を指定してください。"
unknown_name:
  en: "'columns:' has '{name}', which this table does not take."
  ja: "「columns:」の「{name}」は、この表では使えません。"
no_such_heading:
  en: "'columns:' names '{heading}', but no column is headed so."
  ja: "「columns:」で指定した見出し「{heading}」が表にありません。"
stated_twice:
  en: "'columns:' gives '{heading}' two meanings: {names}."
  ja: "「columns:」で「{heading}」に2つの意味が指定されています: {names}。"
empty_label:
  en: "'{heading}' is empty."
  ja: "「{heading}」が空です。"
fill_every_row:
  en: "Fill it in on every row."
  ja: "すべての行に入力してください。"
given_twice:
  en: "{what} is also given at {place}."
  ja: "{what}は{place}にもあります。"
unheaded:
  en: "'{text}' stands under no heading."
  ja: "「{text}」の列に見出しがありません。"
unheaded_advice:
  en: "Give the column a heading, or remove the comma from a number on this row."
  ja: "列に見出しを付けるか、この行の数値から桁区切りのカンマを取り除いてください。"
unused_columns:
  en: "These columns are not used: {names}. If one should be, name it in 'columns:'."
  ja: "次の列は使っていません: {names}。使う場合は「columns:」で指定してください。"
rename_one:
  en: "Rename one of them."
  ja: "一方の名前を変えてください。"

# How a table was read.
read_as:
  en: "{headings} → {name}"
  ja: "{headings} → {name}"
multiplied:
  en: "{name} (multiplied by {factor:,})"
  ja: "{name}（{factor:,}倍して使用）"
divided:
  en: "{name} (divided by {factor:,})"
  ja: "{name}（{factor:,}で割って使用）"
ignored:
  en: "Ignored: {names}"
  ja: "使わない列: {names}"
years:
  en: "Years: {years}"
  ja: "期間: {years}"
sites:
  en: "Sites ({count}): {names}"
  ja: "管理ユニット（{count}）: {names}"
stages:
  en: "Stages: {names}"
  ja: "区分: {names}"
groups:
  en: "Groups: {names}"
  ja: "群れ: {names}"
ages:
  en: "Ages: {first} to {last}"
  ja: "年齢: {first}～{last}"
totals:
  en: "Total catch: {totals}"
  ja: "捕獲数の合計: {totals}"
year_total:
  en: "{total} in {year}"
  ja: "{year} {total}頭"
range:
  en: "{name}: {low:,.6g} to {high:,.6g}"
  ja: "{name}: {low:,.6g}～{high:,.6g}"
sum:
  en: "{name}: {low:,.9g} to {high:,.9g}, and {total:,.9g} in all"
  ja: "{name}: {low:,.9g}～{high:,.9g}、合計 {total:,.9g}"
values:
  en: "{name}: {count} values from {low:,.6g} to {high:,.6g}, and {gaps} gaps"
  ja: "{name}: {count}件（{low:,.6g}～{high:,.6g}）、欠測{gaps}件"
interval_level:
  en: "{name}: a median with a {levels} interval"
  ja: "{name}: 中央値と{levels}区間"
matrix:
  en: "A matrix of {size} rows and columns; the columns are 'from'"
  ja: "{size}行{size}列の行列（列が移行元）"
draws:
  en: "{count:,} draws of: {names}"
  ja: "事後サンプル{count:,}件: {names}"

# Sites.
unknown_site:
  en: "Unknown site '{name}'."
  ja: "「{name}」という管理ユニットは定義されていません。"
sites_are:
  en: "Spell it as one of: {names}. If it is another site, add it to the study's sites."
  ja: "次のいずれかと同じ表記にしてください: {names}。別の管理ユニットであれば、管理ユニットの一覧に追加してください。"
absent_sites:
  en: "These sites of the study are missing from this table: {names}."
  ja: "次の管理ユニットがこの表にありません: {names}。"
absent_sites_advice:
  en: "Add their rows, with 0 where nothing was caught."
  ja: "行を追加してください。捕獲がなかった場合は0とします。"
formula_name:
  en: "A spreadsheet would read the name '{name}' as a formula."
  ja: "「{name}」という名前は、表計算ソフトで数式と解釈されます。"
rename_site:
  en: "Start it with a letter or digit."
  ja: "文字か数字で始まる名前にしてください。"
no_sites:
  en: "The table has no sites."
  ja: "表に管理ユニットがありません。"
one_row_a_site:
  en: "A site has one row. If these are different sites, give them different names; if they are years, give each year a column."
  ja: "1つの管理ユニットは1行です。別の管理ユニットなら名前を変え、年度が違うのなら年度ごとの列にしてください。"
hidden_total:
  en: "'{name}' is taken as the total of the others, and is not counted again."
  ja: "「{name}」は他の合計とみなし、二重には数えません。"
total_rows:
  en: "These rows are totals or means, and not sites: {names}."
  ja: "次の行は合計か平均とみなし、管理ユニットには含めません: {names}。"
total_differs:
  en: "The total row has {total:,.9g} for {name}, but the sites add up to {added:,.9g}. Medians need not add up; check that no site is missing."
  ja: "{name}の合計の行は{total:,.9g}ですが、各管理ユニットの和は{added:,.9g}です。中央値の和は一致しないこともありますが、管理ユニットの漏れがないか確認してください。"
one_bound:
  en: "Only one bound of the interval of '{name}' was found."
  ja: "「{name}」の区間は、下限と上限の片方しか見つかりません。"
state_bounds:
  en: "Name both in 'columns:', as {name}_lower and {name}_upper."
  ja: "「columns:」で{name}_lowerと{name}_upperの両方を指定してください。"
no_median:
  en: "There is a column for '{name}', but none for its median, '{median}'."
  ja: "「{name}」の列はありますが、中央値「{median}」の列がありません。"
uneven_bounds:
  en: "These bounds do not leave equal shares below and above: {names}."
  ja: "下限と上限の水準が対応していません: {names}。"
two_levels:
  en: "The level of the intervals is given as: {levels}."
  ja: "区間の水準が次のように指定されています: {levels}。"
two_levels_advice:
  en: "Give one level, above 0% and below 100%, in the config's 'level', the headings and the 'level' column."
  ja: "設定の「level」、見出し、「level」列で、0%より大きく100%より小さい同じ水準にそろえてください。"
part_of_interval:
  en: "This row has only a part of an interval."
  ja: "この行は、中央値・下限・上限の一部しか入力されていません。"
fill_interval:
  en: "Give the median and both bounds."
  ja: "中央値、下限、上限をすべて入力してください。"
outside_interval:
  en: "The median {median:,.9g} is not within its interval, {lower:,.9g} to {upper:,.9g}."
  ja: "中央値{median:,.9g}が区間（{lower:,.9g}～{upper:,.9g}）の外にあります。"
check_bounds:
  en: "Check the numbers, and name the bounds in 'columns:' if they belong to another column."
  ja: "数値を確認してください。別の列の区間であれば「columns:」で指定します。"

# Catch records.
no_catches:
  en: "The table holds no catches."
  ja: "表に捕獲数がありません。"
several_species:
  en: "The table has several species: {names}."
  ja: "表に複数の種があります: {names}。"
one_species:
  en: "Copy this species' rows to a sheet of their own, and name that sheet."
  ja: "対象種の行を別のシートにコピーし、そのシートを指定してください。"
catch_twice:
  en: "The catch of {what} is also given at {place}."
  ja: "{what}の捕獲数は{place}にもあります。"
catch_twice_advice:
  en: "Check the year and the labels of both. If they are separate catches, add a 'site' or 'method' column that tells them apart."
  ja: "両方の年度と区分を確認してください。別々の捕獲であれば、区別するための「管理ユニット」か「捕獲区分」の列を追加します。"
rows_differ:
  en: "The rows differ in '{heading}'. Say what it is in 'columns:': site, stage, or method if its rows are to be summed."
  ja: "これらの行は「{heading}」が異なります。「columns:」で、この列がsite（管理ユニット）、stage（区分）、method（合算する内訳）のどれかを指定してください。"
second_catch:
  en: "'{second}' is larger than '{first}', so it cannot be a part of it."
  ja: "「{second}」は「{first}」より大きいため、その内訳ではありません。"
one_or_both:
  en: "To add them, write 'columns: {{catch: [\"{first}\", \"{second}\"]}}'. If one is the whole catch, name it alone."
  ja: "合算する場合は「columns: {{catch: [\"{first}\", \"{second}\"]}}」と書いてください。一方が捕獲数の全体なら、その列だけを指定します。"
wrong_total:
  en: "The total is {total:,.9g}, but its parts add up to {added:,.9g}."
  ja: "合計は{total:,.9g}ですが、内訳の和は{added:,.9g}です。"
wrong_total_advice:
  en: "Correct the number that is wrong, or add the row or column that is missing."
  ja: "誤っている数値を直すか、足りない行や列を追加してください。"
part_of_catch:
  en: "These columns are taken as a part of the catch, and are not added to it: {names}. If they are further catches, list every column to add in 'columns: {{catch: [...]}}'."
  ja: "次の列は捕獲数の内数とみなし、加算していません: {names}。外数であれば、合算する列をすべて「columns: {{catch: [...]}}」に並べてください。"
two_breakdowns:
  en: "The table divides the catch in different ways ({names}), which may count the same animals."
  ja: "捕獲数の内訳が複数の方法で示されており（{names}）、同じ個体を重複して数えるおそれがあります。"
other_breakdown:
  en: "These divide the same animals in another way, and are not counted again: {names}."
  ja: "次の内訳は同じ個体を別の方法で分けたものなので、二重には数えません: {names}。"
name_catches:
  en: "Say in 'columns:' what is to be added up: 'catch: [headings]' for columns, or 'method: heading' for the rows of a column."
  ja: "合算するものを「columns:」で指定してください。列なら「catch: [見出し, ...]」、ある列で分かれた行なら「method: 見出し」です。"
unknown_label:
  en: "Unknown stage, group or site '{name}'."
  ja: "「{name}」という区分・グループ・管理ユニットは定義されていません。"
unknown_label_advice:
  en: "Choose from: {names}. Or say in 'columns:' what its column means."
  ja: "次の中から選ぶか、「columns:」で列の意味を指定してください: {names}。"
summed_stages:
  en: "The model does not tell these apart, so their catches are summed: {names}."
  ja: "モデルでは次を区別しないため、捕獲数を合算しました: {names}。"
summed_methods:
  en: "The catches of these are summed: {names}."
  ja: "次の捕獲数を合算しました: {names}。"
summed_sites:
  en: "The model has one site, so the catches of {count} are summed: {names}."
  ja: "モデルの管理ユニットは1つなので、{count}ユニットの捕獲数を合算しました: {names}。"
class_male:
  en: "males"
  ja: "オス"
class_female:
  en: "females"
  ja: "メス"
class_young:
  en: "young"
  ja: "幼獣"
class_subadult:
  en: "subadults"
  ja: "亜成獣"
class_adult:
  en: "adults"
  ja: "成獣"
empty_years:
  en: "These last years have no numbers yet, and are left out: {years}."
  ja: "末尾の次の年は数値が未入力のため、除きました: {years}。"
missing_years:
  en: "There is no record for {years}, so no recorded catch is taken then."
  ja: "{years}の記録がないため、その年は捕獲実績なしとして扱います。"
missing_sites:
  en: "There is no record for these sites, so no recorded catch is taken there: {names}."
  ja: "次の管理ユニットは記録がないため、捕獲実績なしとして扱います: {names}。"
site_years:
  en: "{site} in {years}"
  ja: "{site}の{years}"
missing_site_years:
  en: "There is no record for {gaps}, so no recorded catch is taken there."
  ja: "{gaps}の記録がないため、捕獲実績なしとして扱います。"
fractions:
  en: "'{text}' at {place} is not a whole number of animals. If the table counts in thousands, say so in the heading."
  ja: "{place}の「{text}」は整数の頭数ではありません。千頭単位などであれば、見出しに単位を書いてください。"
rest_to_others:
  en: "What the total holds beyond the stages that are given is taken from the others: {name}."
  ja: "合計のうち内訳にない分は、残りの区分（{name}）の捕獲とみなしました。"
shared_out:
  en: "The animals of unknown sex or stage, {number} in all, are shared out as the known ones of their year and site are."
  ja: "性別・区分が不明の{number}頭は、同じ年度・管理ユニットで判明している比率で按分しました。"
other_sex:
  en: "The model has one sex only, so the catch of the other, {number} in all, is left out."
  ja: "モデルは一方の性だけを扱うため、もう一方の性の{number}頭は除きました。"
no_known_site:
  en: "In {year}, no catch has a known site."
  ja: "{year}は、管理ユニットの分かる捕獲がありません。"
shared_among_sites:
  en: "The animals of an unknown site, {number} in all, are shared out as the others of their year are."
  ja: "管理ユニットが不明の{number}頭は、同じ年度の各管理ユニットの比率で按分しました。"

# Series for a fit.
one_value:
  en: "Check the year and the site of both. If they are two surveys, give each a column of its own."
  ja: "両方の年度と管理ユニットを確認してください。別々の調査であれば、列を分けます。"
too_many_years:
  en: "The years run from {first} to {last}, which is too long for a record."
  ja: "{first}から{last}までにわたっており、記録としては長すぎます。"
sites_without_values:
  en: "These sites have no row: {names}."
  ja: "次の管理ユニットの行がありません: {names}。"

# Draws.
no_draws:
  en: "The file holds no draws."
  ja: "ファイルに事後サンプルがありません。"
draws_layout:
  en: "Give a row of parameter names and then a row for each draw, or a NetCDF file as ArviZ saves it."
  ja: "1行目をパラメータ名、以降を1行1サンプルとした表か、ArviZで保存したNetCDFファイルを指定してください。"
bad_netcdf:
  en: "This is not a readable NetCDF file of posterior draws."
  ja: "事後サンプルのNetCDFファイルとして読み込めません。"
draws_twice:
  en: "Two columns would both be '{name}'."
  ja: "2つの列がどちらも「{name}」になります。"
draws_not_finite:
  en: "These columns have missing or infinite draws, and are not used: {names}."
  ja: "次の列は欠測か無限大を含むため、使いません: {names}。"
numbered_sites:
  en: "The numbers in {names} are taken as the sites in this order: {sites}."
  ja: "{names}の番号は、次の順の管理ユニットとみなしました: {sites}。"

# Life tables.
age:
  en: "Age {age}"
  ja: "{age}歳"
one_row_an_age:
  en: "Each age has one row. If they are two sexes or populations, copy each to a sheet of its own."
  ja: "1つの年齢は1行です。性別や個体群が違うのなら、それぞれ別のシートにコピーしてください。"
ages_in_years:
  en: "Ages must be in years."
  ja: "年齢は年単位にしてください。"
yearly_rates:
  en: "Give yearly rates."
  ja: "1年あたりの率を入力してください。"
not_an_age:
  en: "'{text}' is not an age in whole years."
  ja: "「{text}」は整数の年齢として読めません。"
not_an_age_advice:
  en: "Give each age a row of its own: 0, 1, 2, and '3+' for all older animals."
  ja: "0、1、2のように年齢ごとに1行とし、それ以上はまとめて「3+」のように書いてください。"
no_ages:
  en: "The table has no ages."
  ja: "表に年齢がありません。"
open_age:
  en: "Only the last age can be open-ended."
  ja: "「以上」を付けられるのは最後の年齢だけです。"
age_gap:
  en: "Age {older} follows age {younger}."
  ja: "{younger}歳の次が{older}歳になっています。"
every_age:
  en: "Give every age a row."
  ja: "すべての年齢の行を用意してください。"
above_one:
  en: "'{text}' is more than 1."
  ja: "「{text}」は1を超えています。"
write_share:
  en: "Write a share from 0 to 1, or put its unit, % or ‰, in the heading."
  ja: "0から1の割合で書くか、見出しに単位（%か‰）を付けてください。"
share_or_cohort:
  en: "If the column counts the survivors of a cohort, head it 'lx'. If it is yearly survival in percent, put % in the heading."
  ja: "同じ年に生まれた個体の生存数であれば見出しを「lx」に、年生存率の百分率であれば見出しに%を付けてください。"
cohort:
  en: "'{heading}' is read as the survivors of a cohort (lx)."
  ja: "「{heading}」は、同じ年に生まれた個体の生存数（lx）として読みました。"
falls_from_one:
  en: "'{heading}' starts at 1 and never rises, as survivorship from birth does."
  ja: "「{heading}」は1から始まって増えないため、出生からの累積生存率のように見えます。"
lx_or_px:
  en: "Head it 'lx' if it is that, or 'px' if it is survival from each age to the next."
  ja: "累積生存率なら見出しを「lx」に、次の年齢までの生存率なら「px」にしてください。"
lx_rises:
  en: "Survivorship cannot rise with age."
  ja: "累積生存率が年齢とともに増えることはありません。"
head_px:
  en: "If the column is survival from each age to the next, head it 'px'."
  ja: "次の年齢までの生存率であれば、見出しを「px」にしてください。"
lx_zero:
  en: "Survivorship is 0 at the first age."
  ja: "最初の年齢の累積生存率が0です。"
lx_open:
  en: "Survivorship does not tell the yearly survival of an open-ended age."
  ja: "累積生存率からは、「以上」の年齢の年生存率が分かりません。"
add_survival:
  en: "Add a 'survival' column."
  ja: "「生存率」の列を追加してください。"
unreached_ages:
  en: "No animal lives to these ages, so their fecundity is left out: {ages}."
  ja: "次の年齢まで生きる個体はいないため、その繁殖率は使いません: {ages}。"

# Monitoring records.
record_of_survival:
  en: "The survival of {what}"
  ja: "{what}の生存の記録"
record_of_breeding:
  en: "The breeding of {what}"
  ja: "{what}の繁殖の記録"
record_twice:
  en: "If they are different groups, name the column that tells them apart with 'columns: {{group: its heading}}'."
  ja: "別の群れであれば、区別する列を「columns: {{group: 見出し}}」で指定してください。"
no_observations:
  en: "No record has both animals at risk and survivors or births."
  ja: "対象個体数と、生存数か出産数の両方がそろった記録がありません。"
too_many_animals:
  en: "{number:g} is too many animals to have been counted."
  ja: "{number:g}は、数えた個体数としては多すぎます。"
too_many_survivors:
  en: "There are {number:g} survivors, but {trials:g} animals at risk."
  ja: "生存数が{number:g}ですが、対象個体数は{trials:g}です。"
too_many_births:
  en: "There are {number:g} births, but {trials:g} animals at risk."
  ja: "出産数が{number:g}ですが、対象個体数は{trials:g}です。"
count_at_risk:
  en: "Count only those of the animals at risk that survived, or that gave birth."
  ja: "対象個体のうち、生存した個体、または出産した個体だけを数えてください。"

# Matrices.
matrix_columns:
  en: "A matrix has no columns to name, so 'columns:' has no effect."
  ja: "行列では「columns:」は使えません。"
matrix_stages:
  en: "Name the stages with 'stages'."
  ja: "区分の名前は「stages」で指定してください。"
transposed:
  en: "The corner says that rows are 'from', but columns must be."
  ja: "左上のセルによると行が移行元ですが、列を移行元にする必要があります。"
transpose:
  en: "Transpose the matrix, and write 'to\\from'."
  ja: "行と列を入れ替え、「to\\from」と書いてください。"
not_square:
  en: "The matrix is not square: it has {rows} row(s) and {columns} column(s) of values."
  ja: "正方行列ではありません。数値は{rows}行{columns}列です。"
not_square_advice:
  en: "Give each stage one row and one column. Keep totals and other numbers on another sheet."
  ja: "各区分を1行1列ずつにしてください。合計などの数値は別のシートに置きます。"
no_numbers:
  en: "The table holds no numbers."
  ja: "表に数値がありません。"
row_a_stage:
  en: "Write one row of numbers a stage."
  ja: "区分ごとに1行の数値を入力してください。"
no_label:
  en: "This stage has no label."
  ja: "この区分には名前がありません。"
label_all:
  en: "Label every stage, or none."
  ja: "すべての区分に名前を付けるか、どれにも付けないでください。"
label_twice:
  en: "Two stages are called '{name}'."
  ja: "「{name}」という区分が2つあります。"
total_stage:
  en: "'{name}' is a total, not a stage."
  ja: "「{name}」は合計であり、区分ではありません。"
matrix_alone:
  en: "Copy the matrix without its totals to a sheet of its own."
  ja: "合計を除いた行列を別のシートにコピーしてください。"
no_such_row:
  en: "No single row has the label '{name}'."
  ja: "「{name}」という名前の行が1つに定まりません。"
same_labels:
  en: "Give rows and columns the same labels."
  ja: "行と列に同じ名前を付けてください。"
matrix_unit:
  en: "The entries are read as they stand, without the unit in '{text}'. Write an entry as 50% if it is a percentage."
  ja: "行列の要素は、「{text}」の単位を適用せずに読みました。百分率の要素は50%のように書いてください。"
either:
  en: "{a} or {b}"
  ja: "{a}または{b}"
more_wrong_totals:
  en: "Further totals do not agree either."
  ja: "ほかにも内訳と一致しない合計があります。"
unit_not_applied:
  en: "The numbers are read as they stand, though the table says '{text}'. If that is their unit, put it in the heading, as in (thousands)."
  ja: "表に「{text}」とありますが、数値はそのまま読みました。これが単位であれば、見出しに（千頭）のように書いてください。"
rows_left_out:
  en: "The rows labelled '{name}' are not catches, and are left out."
  ja: "「{name}」の行は捕獲実績ではないため、除きました。"
taken_as_catch:
  en: "'{heading}' is read as the catch."
  ja: "「{heading}」を捕獲数として読みました。"
unread_brackets:
  en: "'{heading}' is read as a plain number of animals: '{text}' is not a known unit."
  ja: "「{heading}」の「{text}」は単位として解釈できないため、数値をそのまま頭数として読みました。"
area_unit:
  en: "'{heading}' is used as it stands, so every density is per that unit and not per km²."
  ja: "「{heading}」の値をそのまま使うため、密度は1 km²あたりではなく、この単位あたりになります。"
level_unused:
  en: "No value has an interval, so 'level' has no effect."
  ja: "区間のある値がないため、「level」は使われません。"
unused_rows:
  en: "The rows with these labels are not used: {names}."
  ja: "次の行は使っていません: {names}。"
draws_unusable:
  en: "These columns have missing or infinite draws: {names}."
  ja: "次の列は欠測か無限大を含んでいます: {names}。"
bound_at_zero:
  en: "The lower bound is {lower:g}, but an interval is lognormal, so it must be above 0."
  ja: "下限が{lower:g}ですが、区間は対数正規分布で表すため、0より大きい値が必要です。"
bound_advice:
  en: "Give the bound before it was rounded. Write a growth rate as a factor, such as 1.2."
  ja: "丸める前の下限を入力してください。増加率は1.2のような倍率で書きます。"
