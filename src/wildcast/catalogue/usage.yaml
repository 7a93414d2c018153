# The help of each command and parameter, and mistakes in typing a command.
# Help is not wrapped, so break its lines to fit 80 columns.
usage: {en: "Usage: {line}", ja: "使い方: {line}"}
heading_arguments: {en: "Arguments", ja: "引数"}
heading_options: {en: "Options", ja: "オプション"}
heading_commands: {en: "Commands", ja: "コマンド"}

command_wildcast:
  en: "Population viability and harvest planning for wildlife managers."
  ja: "野生動物管理のための個体群存続可能性分析と捕獲計画の作成を行います。"
command_init:
  en: "Write a small study that runs as it is."
  ja: "そのまま実行できる設定のひな形を作成します。"
command_check:
  en: "Validate the study here, and show its size and cost."
  ja: "設定に誤りがないか調べ、計算量の目安を表示します。"
command_run:
  en: "Run the study here, and show its answers."
  ja: "計算を実行し、答えを表示します。"
command_prune:
  en: "Remove cached work that the study no longer uses."
  ja: "使わなくなったキャッシュを削除します。"
command_matrix:
  en: "Analyse a projection matrix or a species file."
  ja: "推移行列または種ファイルを解析します。"
command_estimate:
  en: "Estimate survival and breeding from monitoring records."
  ja: "モニタリング記録から生存率と繁殖率を推定します。"
command_archive:
  en: "Store current results with all that made them."
  ja: "最新の結果を、使った設定やデータとともに保存します。"
command_verify:
  en: "Check that an archive is whole, and can be reproduced."
  ja: "アーカイブに破損がなく、再現できることを確認します。"
command_diff:
  en: "Show which inputs changed, and what that did to the answers."
  ja: "入力の変更点と、それによる答えの変化を表示します。"
details_run:
  en: "Every option and target goes to Snakemake."
  ja: "オプションとターゲットは、すべて Snakemake に渡されます。"
details_matrix:
  en: "Columns are \"from\" and rows are \"to\".\nGive a stage by its name, or by its position from 1."
  ja: "列が移行元、行が移行先です。\n区分は、名前か、1から数えた番号で指定します。"

parameter_help: {en: "Show this message and exit.", ja: "この説明を表示します。"}
parameter_version: {en: "Print the version.", ja: "バージョンを表示します。"}
parameter_configfile:
  en: "The study's config, if not config/config.yaml."
  ja: "設定ファイル（省略時は config/config.yaml）。"
parameter_sheet: {en: "The sheet of a workbook.", ja: "読み込むシートの名前。"}
parameter_as_json:
  en: "Print JSON, unrounded."
  ja: "丸めていない値を JSON（英語）で出力します。"
parameter_folder: {en: "The folder of the new study.", ja: "設定を作成するフォルダ。"}
parameter_study: {en: "Start from this published study.", ja: "もとにする既報の研究例。"}
parameter_template:
  en: "units: estimates by management unit.\nrecords: catches and indices.\ncounts: yearly counts.\nstages (the default): a life cycle."
  ja: "units: 管理ユニット別の推定生息数から始めます。\nrecords: 捕獲数と密度指標から始めます。\ncounts: 毎年の個体数調査から始めます。\nstages（省略時）: 生存率と繁殖率から始めます。"
parameter_language:
  en: "The study's language. The default is en."
  ja: "表示と報告書の言語（省略時は en）。"
parameter_cores: {en: "Use N cores, not all of them.", ja: "使用するコア数（省略時はすべて）。"}
parameter_config:
  en: "Change a key of the config for this run."
  ja: "今回の実行に限り、設定の値を変更します。"
parameter_profile: {en: "Run on a Slurm cluster.", ja: "Slurm のクラスタで実行します。"}
parameter_dry_run: {en: "Show what would be done.", ja: "計算はせず、実行する内容を表示します。"}
parameter_verbose:
  en: "Show Snakemake's log in place of the progress bar."
  ja: "進捗バーの代わりに Snakemake のログを表示します。"
parameter_file:
  en: "CSV, TSV, xlsx or a species' YAML."
  ja: "行列（CSV、TSV、xlsx）または種ファイル（YAML）。"
parameter_births_to:
  en: "A row that holds births. May be repeated."
  ja: "出生にあたる行。複数回指定できます。"
parameter_births_from:
  en: "A column that holds births. May be repeated."
  ja: "出生にあたる列。複数回指定できます。"
parameter_fecundity:
  en: "The part of each entry that is births."
  ja: "各要素のうち出生の分だけを示す行列。"
parameter_records:
  en: "Monitoring records: CSV, TSV or xlsx."
  ja: "モニタリング記録（CSV、TSV、xlsx）。"
parameter_out:
  en: "The archive. It must not exist."
  ja: "作成するアーカイブ。既存のファイルは上書きしません。"
parameter_results:
  en: "The results, if not where the config puts them."
  ja: "結果のフォルダ（省略時は設定の出力先）。"
parameter_archive:
  en: "An archive, zipped or unpacked."
  ja: "アーカイブ（ZIP ファイルか、展開したフォルダ）。"
parameter_rerun:
  en: "Also recompute it, and compare the numbers."
  ja: "再計算も行い、数値を照合します。"
parameter_first:
  en: "An archive or a folder of results."
  ja: "比較元のアーカイブ、または結果のフォルダ。"
parameter_second: {en: "Another.", ja: "比較先のアーカイブ、または結果のフォルダ。"}

see_help:
  en: "Try '{command} --help' for help."
  ja: "詳しくは「{command} --help」で確認できます。"
no_command: {en: "No such command '{name}'.", ja: "「{name}」というコマンドはありません。"}
no_option: {en: "No such option '{name}'.", ja: "「{name}」というオプションはありません。"}
missing: {en: "Missing argument '{name}'.", ja: "引数 {name} を指定してください。"}
extra_arguments: {en: "Too many arguments: {arguments}.", ja: "余分な引数があります: {arguments}。"}
value_is_needed: {en: "{name} needs a value.", ja: "{name} には値が必要です。"}
value_takes_none: {en: "{name} takes no value.", ja: "{name} に値は指定できません。"}
not_a_count:
  en: "{name} takes a whole number, 1 or more."
  ja: "{name} には1以上の整数を指定してください。"
unreadable:
  en: "The path given as {name} cannot be read. Check its permissions."
  ja: "{name} に指定したパスを読み込めません。アクセス権を確認してください。"
