model: stages
title: {en: Habu, ja: ハブ}
source:
  en: Nishimura and Terada, on how small populations of habu avoid extinction in the middle of Naha
  ja: 西村昌彦・寺田考紀「那覇市街地の中央部でハブの小集団がどうして絶滅しないのか」
description:
  en: Only females are followed. They are counted just before the eggs hatch.
  ja: メスのみを対象とし、孵化の直前に個体数を数えます。

parameters:
  initial_size: 50
  survival: 0.75
  first_year_survival: {solve_for_lambda: 1}
  breeding_frequency: 0.5
  year_quality: 1           # multiplies every survival rate

stages:
  - {name: egg, ages: 0}
  - {name: juvenile, ages: 1-3}
  - name: adult
    ages: 4-16
    traits:
      length: [104, 111, 117, 122, 126, 131, 134, 138, 141, 145, 148, 151, 153]   # cm, Table 1
groups:
  snakes: [juvenile, adult]

initial: initial_size       # at the stable structure

events:
  - breed:
      mothers: {adult: breeding_frequency}
      litter: exp(2.38 * ln(length) - 9.46)
      offspring: {egg: 0.5}
  - survive:
      egg: first_year_survival * year_quality
      snakes: survival * year_quality
  - age
  - harvest                 # after ageing, so it acts on survival into age 4 and later
  - census

extinction:                 # fractional snakes may fall under 1 and recover
  - {name: under_one, below: 1, when: at_year}
  - {name: under_one_for_20_years, below: 1, when: throughout, window: 20}
  - {name: ever_under_one, below: 1}
run_statistics: {years_below: [10, 1]}

about:
  initial_size: {label: {en: Females at the start, ja: メスの初期個体数}, source: &paper {en: Assumed in the paper, ja: 論文の仮定}}
  survival: {label: {en: Yearly survival from age 1, ja: 1歳以上の年生存率}, source: {en: Nishimura and Kamura (1994), ja: 西村・香村 (1994)}}
  first_year_survival: {label: {en: Survival from egg to age 1, ja: 卵から1歳までの生存率}, source: {en: Defined by a stable population, ja: 個体数が安定する値}}
  breeding_frequency: {label: {en: Share of adults that lay, ja: 産卵するメスの割合}, source: {en: Nishimura and Kamura (1995), ja: 西村・香村 (1995)}}
  year_quality: {label: {en: Factor on survival, ja: 生存率の倍率}, source: *paper}
  all: {label: {en: Females, ja: メスの個体数}}
  egg: {label: {en: Egg, ja: 卵}}
  juvenile: {label: {en: Juvenile, ja: 未成熟個体}}
  adult: {label: {en: Adult, ja: 成体}}
  under_one: {label: {en: Under 1 in that year, ja: その年に1個体未満}}
  under_one_for_20_years: {label: {en: Under 1 for 20 years running, ja: 20年連続で1個体未満}}
  ever_under_one: {label: {en: Ever under 1, ja: 一度でも1個体未満}}
