model: stages
title: {en: Japanese macaque, ja: ニホンザル}
source:
  en: Sakata and Suzuki, on the persistence of Japanese macaque troops by Monte Carlo simulation
  ja: 坂田宏志・鈴木克哉「モンテカルロシミュレーションによるニホンザル群の存続確率の推定」
description: {en: Only females are followed and counted., ja: メスのみを対象とし、頭数もメスの数です。}
animals: whole

parameters:
  adult_females: 10
  infant_survival_logit: 1.064726
  young_survival_logit: 2.596767
  adult_survival_logit: 4.002545
  birth_logit: 0.039868
  young_variance: 2.465336
  adult_variance: 1.40479
  birth_variance: 0.842006
  variance_factor: 1.2      # three years of counts understate the long-run variance

stages:
  - {name: infant, ages: 0}
  - {name: juvenile, ages: 1-3}
  - {name: subadult, ages: 4-5}
  - {name: adult, ages: 6-20}
groups:
  young: [juvenile, subadult]
  immature: [infant, juvenile, subadult]
  adult_females: [adult]

initial:                    # ages are drawn in proportion to survivorship
  infant: {number: floor(0.5 * adult_females), keep: 0.5}
  juvenile: {number: floor(0.8 * adult_females), keep: 0.5, spread: expit(young_survival_logit) ** age}
  subadult: {number: floor(0.2 * adult_females), spread: expit(young_survival_logit) ** age}
  adult: {number: adult_females, spread: expit(adult_survival_logit) ** age}

events:
  - survive:                # the paper draws each age's rate apart
      infant: {distribution: logit_normal, logit_mean: infant_survival_logit, logit_variance: young_variance * variance_factor, shared: false}
      young: {distribution: logit_normal, logit_mean: young_survival_logit, logit_variance: young_variance * variance_factor, shared: false}
      adult: {distribution: logit_normal, logit_mean: adult_survival_logit, logit_variance: adult_variance * variance_factor, shared: false}
  - age                     # none lives past 20
  - breed:
      mothers:
        adult: {distribution: logit_normal, logit_mean: birth_logit, logit_variance: birth_variance * variance_factor, shared: false}
      offspring: {infant: 0.5}
  - harvest
  - census

extinction:                 # the paper does not define it, and its figures depend on the choice
  - {name: no_female, below: 1}
  - {name: under_two_adults, below: 2, stages: [adult_females], when: at_year}

about:
  adult_females: {label: {en: Starting number of adult females, ja: オトナメスの初期頭数}}
  infant_survival_logit: {label: {en: Infant survival (logit), ja: アカンボウの生存率（ロジット）}, source: {en: Muroyama (2008), ja: 室山 (2008)}}
  young_survival_logit: {label: {en: Survival at ages 1 to 5 (logit), ja: 1～5歳の生存率（ロジット）}, source: &counts {en: "Counts in Hyogo, 2009 to 2011", ja: 兵庫県の個体数調査（2009～2011年）}}
  adult_survival_logit: {label: {en: Adult survival (logit), ja: オトナメスの生存率（ロジット）}, source: *counts}
  birth_logit: {label: {en: Birth rate (logit), ja: 出産率（ロジット）}, source: *counts}
  young_variance: {label: {en: Variance of survival under age 6, ja: 5歳以下の生存率の分散}, source: *counts}
  adult_variance: {label: {en: Variance of adult survival, ja: オトナメスの生存率の分散}, source: *counts}
  birth_variance: {label: {en: Variance of the birth rate, ja: 出産率の分散}, source: *counts}
  variance_factor: {label: {en: Factor on the variances, ja: 分散の倍率}, source: {en: Assumed in the paper, ja: 論文の仮定}}
  all: {label: {en: Females, ja: メスの頭数}}
  infant: {label: {en: Infant, ja: アカンボウ}}
  juvenile: {label: {en: Juvenile, ja: コドモ}}
  subadult: {label: {en: Subadult, ja: ワカモノメス}}
  adult: {label: {en: Adult, ja: オトナメス}}
  no_female: {label: {en: No female left, ja: メスが0頭}}
  under_two_adults: {label: {en: Fewer than 2 adult females, ja: オトナメスが2頭未満}}
