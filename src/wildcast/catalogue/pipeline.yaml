# Starting a run, and the errors of its jobs.
cannot_run:
  en: "The study cannot run."
  ja: "計算を実行できません。"
no_config:
  en: "There is no such file here."
  ja: "このフォルダには、このファイルがありません。"
no_config_fix:
  en: "Go to a study's folder, or start one with 'wildcast init'."
  ja: "設定ファイルのあるフォルダに移動するか、「wildcast init」で新しく作成してください。"
several_configs:
  en: "Give one --configfile. A study is not merged from several."
  ja: "--configfile は1つだけ指定してください。複数の設定ファイルをまとめて実行することはできません。"
no_such_job:
  en: "The study has no '{name}'."
  ja: "この設定に「{name}」はありません。"
not_written:
  en: "This study does not write {file}. Its folder holds every file that suits it."
  ja: "この設定では {file} は作成されません。作成されるファイルは、すべて同じフォルダにあります。"
locked:
  en: "Another run of this study is under way. Wait for it, or stop it. If none is, the disk has no file locks: delete {file}."
  ja: "同じ設定の計算が実行中です。終了を待つか、中止してください。実行中の計算がなければ、ディスクがファイルロックに対応していません。{file} を削除してください。"
cannot_touch:
  en: "--touch cannot make the results current, because they were not made from the study as it now stands. Nothing was changed. Run the study without --touch."
  ja: "計算結果が現在の設定で作成されたものではないため、--touch で最新の扱いにすることはできません。ファイルは変更していません。--touch を付けずに実行してください。"
cannot_report:
  en: "The results are not current. Run the study before making a report of it, or add --report-after-run."
  ja: "計算結果が最新ではありません。先に計算を実行するか、--report-after-run を付けてください。"
own_environment:
  en: "Note: wildcast's jobs run in the Python that runs Snakemake, so no conda environment is made for them."
  ja: "注記: wildcast のジョブは Snakemake と同じ Python で実行されるため、conda 環境は作成しません。"
note:
  en: "Note on {species}: {note}"
  ja: "{species} についての注記: {note}"
error:
  en: "Error: {text}"
  ja: "エラー: {text}"
fault:
  en: "This is a fault in wildcast."
  ja: "wildcast の不具合です。"
code_changed:
  en: "wildcast's code changed while the run was under way. Run it again."
  ja: "計算の途中で wildcast のコードが変更されました。もう一度実行してください。"
out_of_memory:
  en: "The job ran out of memory. Use fewer cores, or a smaller grid."
  ja: "メモリが不足しました。使用するコア数を減らすか、grid の値を少なくしてください。"
cannot_write:
  en: "{cause}. Free some disk space, or close the file if it is open, and run again."
  ja: "{cause}。ディスクの空きを増やすか、開いているファイルを閉じてから、もう一度実行してください。"
in_file: {en: "{file}: {what}", ja: "{file}: {what}"}
damaged_cache:
  en: "The cache file {path} is damaged. Run again, and it is made anew."
  ja: "キャッシュファイル {path} が壊れています。もう一度実行すると作り直されます。"
in_cell:
  en: "Where {cell}:"
  ja: "{cell} のとき: "
archive_written:
  en: "Wrote {path}."
  ja: "{path} を作成しました。"
archive_exists:
  en: "{path} holds these results already."
  ja: "この計算結果は、すでに {path} に保存されています。"
archive_damaged:
  en: "{path} is damaged. Move it away, and run this again."
  ja: "{path} が壊れています。別の場所に移してから、もう一度実行してください。"
under_scenario:
  en: "Under '{scenario}': {cause}"
  ja: "シナリオ「{scenario}」: {cause}"
too_many_cells:
  en: "The study has {cells:,} cells; the limit is {limit:,}. Divide it."
  ja: "計算する条件の組み合わせが{cells:,}通りあります。上限は{limit:,}通りです。設定を分けてください。"
results_too_large:
  en: "The results would take {size:,.1f} GB; the limit is {limit:g} GB. Use fewer cells or years."
  ja: "計算結果が {size:,.1f} GB になります。上限は {limit:g} GB です。grid の値か年数を減らしてください。"
runs_too_large:
  en: "The kept runs would take {size:,.1f} GB; the limit is {limit:g} GB. Use fewer replicates."
  ja: "保存する試行が {size:,.1f} GB になります。上限は {limit:g} GB です。試行回数（replicates）を減らしてください。"
two_sentences:
  en: "{first} {second}"
  ja: "{first}{second}"
