# 架空の種です。数値は説明用で、野外調査に基づくものではありません。
model: stages
title: ヌマクサハミ（架空）
source: 説明用の架空の値
animals: whole              # 1頭ごとの生死と繁殖を確率で決めます。小数で計算するなら fractional

parameters:                 # シナリオや grid で変更できます
  initial_size: 100
  young_survival: 0.5
  adult_survival: 0.8
  breeding_rate: 0.35       # オスを含む成獣全体のうち、出産する個体の割合
  litter_size: 2

stages:
  - {name: young, ages: 0}
  - {name: adult, ages: 1+}

initial: initial_size       # 安定構造に従って各区分に配分します

events:                     # 1年間の出来事を順に並べます
  - survive:
      young: {distribution: beta, mean: young_survival, sd: 0.1}    # 年によって変動します
      adult: adult_survival
  - age
  - breed:
      mothers: {adult: breeding_rate}
      litter: litter_size
      offspring: {young: 1}
  - harvest                 # シナリオの捕獲はここで行います
  - census                  # 結果の生息数はここで数えます

extinction: {below: 1}

about:                      # 報告書での表示名
  initial_size: {label: 初期生息数}
  young_survival: {label: 幼獣の生存率}
  adult_survival: {label: 成獣の生存率}
  breeding_rate: {label: 成獣のうち出産する割合}
  litter_size: {label: 産子数}
  young: {label: 幼獣}
  adult: {label: 成獣}
