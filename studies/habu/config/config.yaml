# Nishimura and Terada: 50 female habu through good and bad years, a missed breeding, and removal.
# The values are the paper's. While they stay so, results/reproduction.csv sets its numbers beside ours.
title: {en: A small population of habu in Naha, ja: 那覇市街地のハブの小集団}
seed: 1                     # the same seed gives the same numbers
language: en                # of figures and the report: en or ja

# A scenario is a plan. `grid` runs it at each value, and `targets` asks which value meets a goal.
scenarios:
  no_control:               # Table 1
    title: {en: No control, ja: 捕獲なし}
  variable_years:           # Table 2
    title: {en: Good and bad years, ja: 生存率の年変動}
    description:
      en: Good years are as common as bad ones, here and in the other plans.
      ja: 高生存率の年は、低生存率の年と同じ割合で起こります（ほかの計画も同様）。
    years: 200
    replicates: 20000
    environment: &good_and_bad_years
      year_quality:
        distribution: discrete
        values: [3/4, 1, 4/3]
        weights: [bad_years, 1 - 2 * bad_years, bad_years]
    grid:
      bad_years: [0.1, 0.25, 0.5]
    about:
      bad_years: &bad_years {label: {en: Share of bad years, ja: 低生存率の年の割合}}
  hundred_runs:         # Figure 1
    title: {en: "Good and bad years, 100 runs as in the paper", ja: 生存率の年変動（論文と同じ100試行）}
    years: 200
    replicates: 100
    keep_runs: true
    environment: *good_and_bad_years
    grid:
      bad_years: [0.1, 0.5]
    about:
      bad_years: *bad_years
  missed_breeding:          # Figure 2, solid line
    title: {en: One year without breeding, ja: 繁殖が1年間ゼロ}
    changes:
      - {years: [1], parameters: {breeding_frequency: 0}}
  adult_removal:            # Figure 2, dotted line
    title: {en: Removal of adults, ja: 成体の除去}
    parameters: {removal: 0.1}
    environment: *good_and_bad_years
    harvest: &of_adults
      - {rate: removal, stages: [adult]}
    grid:
      bad_years: [0, 0.1, 0.25, 0.5]      # 0 is the paper's case
    about: &about_removal
      removal: {label: {en: Share of adults removed, ja: 成体の除去率}}
      bad_years: *bad_years
  eradication:              # ours: the last few snakes live or die by chance, so they are whole
    title: {en: "Removal of adults, with whole snakes", ja: 成体の除去（個体を整数で計算）}
    animals: whole
    replicates: 2000
    environment: *good_and_bad_years
    harvest: *of_adults
    grid:
      bad_years: [0, 0.5]                 # steady years, and the paper's most variable
    targets:
      eradicate:
        title: {en: Removal that eradicates within 50 years, ja: 50年以内に根絶できる除去率}
        smallest: removal
        between: [0, 0.5]
        goal: {outcome: eradication, by: 50, probability: 0.9}
    about: *about_removal

# The biology is in the species file. Here: how long to run, and under which scenarios.
species:
  habu:
    file: species/habu.yaml
    aim: control
    years: 50
    replicates: 10000
    scenarios: [no_control, variable_years, hundred_runs, missed_breeding, adult_removal, eradication]
