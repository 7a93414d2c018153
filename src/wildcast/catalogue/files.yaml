# Opening and decoding a file.
line:
  en: "line {line}"
  ja: "{line}行目"
line_key:
  en: "line {line}, {name}"
  ja: "{line}行目、{name}"
folder:
  en: "This is a folder, not a file."
  ja: "これはファイルではなくフォルダです。"
device:
  en: "This is a pipe or a device, not a file."
  ja: "これはファイルではなく、パイプかデバイスです。"
no_file:
  en: "There is no such file."
  ja: "ファイルが見つかりません。"
check_name:
  en: "Check its name and folder."
  ja: "ファイル名とフォルダを確認してください。"
unreadable:
  en: "The file cannot be read ({reason})."
  ja: "ファイルを読み込めません（{reason}）。"
unreadable_advice:
  en: "Check its name and permissions, and close it in other programs."
  ja: "ファイル名とアクセス権を確認し、他のソフトで開いていれば閉じてください。"
too_large:
  en: "The file is larger than {size:g} MB."
  ja: "ファイルが{size:g} MBを超えています。"
right_file:
  en: "Check that it is the right file."
  ja: "指定したファイルが正しいか確認してください。"
save_as_utf8:
  en: "Save it as UTF-8 (in Excel: 'CSV UTF-8')."
  ja: "UTF-8で保存してください（Excelでは「CSV UTF-8」）。"
mixed_encoding:
  en: "The file starts as {encoding}, but this line is not."
  ja: "ファイルは{encoding}で始まっていますが、この行は文字コードが異なります。"
unknown_encoding:
  en: "The text is not UTF-8, and its encoding cannot be told for certain."
  ja: "UTF-8ではなく、文字コードを確実には判別できません。"
control:
  en: "There is a control character (U+{code}), or this is not a text file."
  ja: "制御文字（U+{code}）があるか、テキストファイルではありません。"
control_advice:
  en: "Remove that character. Save the file as UTF-8 (in Excel: 'CSV UTF-8')."
  ja: "その文字を取り除き、UTF-8で保存してください（Excelでは「CSV UTF-8」）。"

# YAML.
too_deep:
  en: "The file is nested more than {depth} deep."
  ja: "入れ子が{depth}段を超えています。"
unprintable:
  en: "There is an unprintable character (U+{code})."
  ja: "表示できない文字（U+{code}）があります。"
type_again:
  en: "Type the line again."
  ja: "この行を入力し直してください。"
bad_escape:
  en: "An escape in double quotes, or a % directive, is not valid."
  ja: "二重引用符の中のエスケープか、%で始まる指示が正しくありません。"
bad_escape_advice:
  en: "Use single quotes around backslashes."
  ja: "バックスラッシュ（¥）を含む文字列は一重引用符で囲んでください。"
second_document:
  en: "A second document starts here."
  ja: "ここから2つ目の文書が始まっています。"
remove_dashes:
  en: "Remove the '---' above it."
  ja: "上の「---」を取り除いてください。"
alias_loop:
  en: "An alias refers to itself, or aliases nest more than {depth} deep."
  ja: "エイリアスが自分自身を参照しているか、入れ子が{depth}段を超えています。"
too_many_values:
  en: "With its aliases expanded, the file is too large ({count} values at most)."
  ja: "エイリアスを展開するとファイルが大きすぎます（値は{count}個まで）。"
fewer_aliases:
  en: "Use fewer aliases, or give a range for a long list."
  ja: "エイリアスを減らすか、長いリストを範囲で指定してください。"
tag:
  en: "The tag '{tag}' is not supported."
  ja: "タグ「{tag}」は使えません。"
tag_advice:
  en: "Put text that starts with '!' in quotes."
  ja: "「!」で始まる文字列は引用符で囲んでください。"
key_is_no_name:
  en: "A key must be a name, not a list or a mapping."
  ja: "キーには名前を書いてください。リストやマッピングは使えません。"
merge:
  en: "'<<' merges only mappings."
  ja: "「<<」で取り込めるのはマッピングだけです。"
key_twice:
  en: "'{name}' is given twice, on line {first} and on line {second}."
  ja: "「{name}」が{first}行目と{second}行目で重複しています。"
key_twice_advice:
  en: "Join what they say under one key, or rename one of them."
  ja: "内容を1つのキーにまとめるか、一方の名前を変えてください。"
half_character:
  en: "A \\u escape is only half of a character."
  ja: "\\uエスケープが文字の半分しか表していません。"
# The parser's account is in English only, so `:.0` leaves it out of the Japanese.
bad_yaml:
  en: "This is not valid YAML: {problem}."
  ja: "YAMLとして正しくありません。{problem:.0}"
bad_yaml_in:
  en: "This is not valid YAML: {problem} ({part} that starts on line {line})."
  ja: "{line}行目から始まる部分がYAMLとして正しくありません。{part:.0}{problem:.0}"
bad_yaml_advice:
  en: "Check the indentation, brackets and quotes. Put text that holds ': ' in quotes."
  ja: "字下げ、括弧、引用符を確認してください。「: 」を含む文字列や「*」で始まる文字列は、引用符で囲みます。"
wide_space:
  en: "There is a full-width space."
  ja: "全角スペースがあります。"
wide_space_advice:
  en: "Use ordinary spaces."
  ja: "半角スペースにしてください。"
wide_colon:
  en: "There is a full-width colon."
  ja: "全角のコロンがあります。"
wide_colon_advice:
  en: "Write ':' and an ordinary space. If it is part of the text, put the text in quotes."
  ja: "半角の「:」と半角スペースにしてください。文字列の一部なら、引用符で囲みます。"
tab:
  en: "The line is indented with a tab."
  ja: "タブで字下げされています。"
tab_advice:
  en: "Indent with spaces."
  ja: "半角スペースで字下げしてください。"
wide_dash:
  en: "The list item starts with a wide dash."
  ja: "リストの項目が全角の記号で始まっています。"
wide_dash_advice:
  en: "Write '- '."
  ja: "半角の「- 」にしてください。"
wide_marks:
  en: "There is full-width punctuation."
  ja: "全角の記号があります。"
wide_marks_advice:
  en: "Write # [ ] {{ }} , in half width."
  ja: "# [ ] {{ }} , は半角で書いてください。"
colon_space:
  en: "There is no space after the colon."
  ja: "コロンの後にスペースがありません。"
colon_space_advice:
  en: "Write 'key: value'."
  ja: "「キー: 値」の形で書いてください。"
backslash:
  en: "A backslash in double quotes starts an escape."
  ja: "二重引用符の中のバックスラッシュ（¥）はエスケープとして扱われます。"
backslash_advice:
  en: "Write paths with '/'."
  ja: "パスの区切りには「/」を使ってください。"
wide_comma:
  en: "'{text}' has a full-width comma."
  ja: "「{text}」に全角の読点かカンマがあります。"
wide_comma_advice:
  en: "Write ', ' between items. If it is part of the text, put the text in quotes."
  ja: "項目は半角の「, 」で区切ってください。文字列の一部なら、引用符で囲みます。"
wide_brackets:
  en: "'{text}' has full-width brackets."
  ja: "「{text}」に全角の括弧があります。"
wide_brackets_advice:
  en: "Write [ ] or {{ }}. If it is part of the text, put the text in quotes."
  ja: "半角の [ ] か {{ }} にしてください。文字列の一部なら、引用符で囲みます。"
curly_quotes:
  en: "{text} has curly quotes."
  ja: "{text} の引用符が全角です。"
curly_quotes_advice:
  en: "Use straight quotes."
  ja: "半角の引用符にしてください。"
cut_number:
  en: "In brackets, the comma splits '{text}' into separate items."
  ja: "括弧の中では、「{text}」がカンマで別々の項目に分かれてしまいます。"
cut_number_advice:
  en: "Write a decimal point, no thousands separator, and a space after each comma."
  ja: "小数点は「.」とし、桁区切りは付けず、カンマの後にはスペースを入れてください。"
