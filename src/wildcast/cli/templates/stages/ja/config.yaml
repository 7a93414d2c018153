# 外来種を根絶するには、毎年何頭を捕獲すればよいかを求めます。
# 種も数値もすべて架空のものです。対象種の値に書き換えてください。
#
#   wildcast check    設定の誤りを調べ、計算量の目安を表示します
#   wildcast run      results/report.html を作成します。設定の変更後は、変わった部分だけを再計算します
title: 架空の動物の防除計画（例）
language: ja
seed: 1                     # 乱数の種。同じ値なら同じ結果になります

scenarios:                  # 比較する計画
  no_control:
    title: 捕獲なし

  quota:
    title: 捕獲数一定
    harvest:
      - quota: quota        # 毎年の捕獲数。各区分の生息数に比例して配分します
    grid:                   # 並べた値をすべて計算します
      quota: [10, 20, 30, 40]
    targets:                # 目標を達成できる値を探します
      eradicate:
        title: 10年で根絶できる年間捕獲数
        smallest: quota
        between: [0, 200]
        whole: true
        goal: {outcome: eradication, by: 10, probability: 0.9}
    about:
      quota: {label: 年間捕獲数, unit: 頭/年}

species:
  marsh_grazer:
    file: species/marsh_grazer.yaml     # このファイルからの相対パス
    aim: control            # 計画を比べる観点。control（抑制）、conserve（保全）、harvest（利用）
    years: 15
    replicates: 1000        # 計画ごとの試行回数
    scenarios: [no_control, quota]      # 最初のシナリオが比較の基準です
