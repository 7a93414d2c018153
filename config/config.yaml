# yaml-language-server: $schema=../workflow/schemas/config.schema.json
# The five published studies, with the papers' own values. See docs/config.md for every key.
title: {en: Five published studies, ja: 既報5研究の再現}
seed: 1
language: en

scenarios:
  no_control:
    title: {en: No control, ja: 捕獲なし}

  # Raccoon
  quota:
    title: {en: Yearly quota, ja: 捕獲頭数一定}
    parameters: {delay: 0}
    harvest:
      - {quota: quota, years: {from: 1 + delay}}
    grid:
      quota: {from: 30, to: 70, step: 10}
    targets:
      break_even:
        title: {en: Break-even quota, ja: 増加を止める捕獲頭数}
        smallest: quota
        between: [0, 1000]
        goal: {outcome: growth_rate, at_most: 1}
      eradicate:
        title: {en: Quota that eradicates in time, ja: 期限内に根絶できる捕獲頭数}
        lead: true
        smallest: quota
        between: [0, 1000]
        whole: true
        goal: {outcome: eradication, by: deadline}
        grid: {deadline: [5, 10, 15]}
      start_late:
        title: {en: Eradication in ten years of trapping after a delay, ja: 着手が遅れた場合の10年間での根絶}
        smallest: quota
        between: [0, 5000]
        whole: true
        goal: {outcome: eradication, by: 10 + delay}
        grid: {delay: {from: 0, to: 5}}
    about:
      quota: {label: {en: Quota, ja: 年間捕獲頭数}, unit: {en: animals a year, ja: 頭/年}}
      delay: {label: {en: Delay, ja: 着手の遅れ}, unit: {en: years, ja: 年}}
      deadline: {label: {en: Deadline, ja: 期限}, unit: {en: years, ja: 年}}
  rate:
    title: {en: Yearly capture rate, ja: 捕獲率一定}
    harvest:
      - rate: rate
    grid:
      rate: [0.05, 0.1, 0.25, 0.333, 0.5]
    targets:
      break_even:
        title: {en: Break-even rate, ja: 増加を止める捕獲率}
        smallest: rate
        between: [0, 1]
        goal: {outcome: lambda, at_most: 1}
    about:
      rate: {label: {en: Capture rate, ja: 年間捕獲率}}

  # Sika deer
  three_winters:
    title: {en: Halve the females for three winters, ja: メス成獣半減を3冬}
    parameters: {cull_rate: 0.5, later_take: 0}
    harvest:
      - {rate: cull_rate, stages: [adult_female], years: [2008, 2009, 2010]}
      - {quota: later_take, stages: [adult_female], years: {from: 2011}}
    targets:
      halve: &halve
        title: {en: Cull that halves the herd by 2011, ja: 2011年までに越冬数を半減させる捕獲率}
        smallest: cull_rate
        between: [0, 1]
        goal: {outcome: abundance, at_most: initial_size / 2, by: 2011}
      hold:                 # no fixed take holds the herd: this one goes on to wipe it out
        title: {en: Fixed take that stays under half to 2030 but cannot hold the herd, ja: 2030年まで半数以下に抑える一定捕獲数（水準は維持できない）}
        after: halve
        smallest: later_take
        between: [0, 200]
        whole: true
        goal: {outcome: abundance, at_most: initial_size / 2, from: 2011, through: 2030}
    about:
      cull_rate: &cull_rate {label: {en: Share of adult females culled, ja: メス成獣の捕獲率}}
      later_take: {label: {en: Adult females taken from 2011, ja: 2011年以降のメス成獣捕獲頭数}, unit: {en: animals a year, ja: 頭/年}}
  slow_start:
    title: {en: "First winter's rate, then half", ja: 初年度実績の後に半減を2冬}
    harvest:
      - {rate: 0.37, stages: [adult_female], years: [2008]}
      - {rate: 0.5, stages: [adult_female], years: [2009, 2010]}
  low_rate:
    title: {en: Near the first winter's rate throughout, ja: 初年度並みの捕獲圧を3冬}
    harvest:
      - {rate: 0.37, stages: [adult_female], years: [2008]}
      - {rate: 0.35, stages: [adult_female], years: [2009, 2010]}
  catch_up:
    title: {en: Catch up in the second winter, ja: 2冬目に不足分を捕獲}
    harvest:
      - {rate: 0.37, stages: [adult_female], years: [2008]}
      # What two winters of halving would have left: 78 at the 15% growth rate.
      - {leave: (initial_size / 4 + initial_size / 8 * calf_survival) / 2, stages: [adult_female], years: [2009]}
      - {rate: 0.5, stages: [adult_female], years: [2010]}
  full_record:
    title: {en: "First winter's full catch, then half", ja: 初年度の全捕獲実績の後に半減を2冬}
    harvest:
      - record: species/sika_deer_catches.csv
      - {rate: 0.5, stages: [adult_female], years: [2009, 2010]}
  hold_at_half:             # ours: a take that follows the herd, as a fixed one cannot
    title: {en: "Halve the herd, then leave a set number of females", ja: 半減後はメス成獣を一定数残して捕獲}
    parameters: {cull_rate: 0.35, females_left: 110}
    harvest:
      - {rate: cull_rate, stages: [adult_female], years: [2008, 2009, 2010]}
      - {leave: females_left, stages: [adult_female], years: {from: 2011}}
    targets:
      halve: *halve
      hold:
        title: {en: Females to leave each winter to hold the herd at half, ja: 半減後の水準を保つために毎冬残すメス成獣の数}
        after: halve
        largest: females_left
        between: [0, 240]
        whole: true
        goal: {outcome: abundance, at_most: initial_size / 2, from: 2011, through: 2030}
    about:
      cull_rate: *cull_rate
      females_left: {label: {en: Adult females left from 2011, ja: 2011年以降に残すメス成獣の数}, unit: {en: animals, ja: 頭}}

  # Macaque
  bands:
    title: {en: Take by troop size, ja: 群れの規模に応じた捕獲}
    description:
      en: Hyogo's bands. The paper gives no size of take, so the takes are our assumption.
      ja: 兵庫県の管理基準。論文に捕獲頭数の記載はなく、頭数は本解析の仮定です。
    harvest:                # up to 10 adult females, no female is taken
      - {when: {count: adult_females, at_least: 11, below: 16}, quota: take, stages: [immature]}
      - {when: {count: adult_females, at_least: 16}, quota: take}
    grid:
      take: [1, 2]
    about:
      take: &take {label: {en: Females taken, ja: メスの捕獲頭数}, unit: {en: animals a year, ja: 頭/年}}
  yearly_take:
    title: {en: The same take every year, ja: 毎年一定数の捕獲}
    harvest:
      - quota: take
    grid:
      take: [1]
    targets:
      smallest_troop:
        title: {en: Smallest troop that keeps at least one female, ja: メスが1頭以上残るために必要な群れの規模}
        lead: true
        smallest: adult_females
        between: [1, 25]
        whole: true
        goal: {outcome: persistence, probability: certainty}
        grid: {take: [0], certainty: [0.95, 0.99]}
      smallest_breeding_troop:
        title: {en: Smallest troop that keeps two adult females, ja: オトナメスが2頭以上残るために必要な群れの規模}
        smallest: adult_females
        between: [1, 25]
        whole: true
        goal: {outcome: persistence, rule: under_two_adults, probability: certainty}
        grid: {take: [0], certainty: [0.95, 0.99]}
      largest_take:
        title: {en: Largest take that keeps 95% persistence, ja: 存続確率95%を保てる捕獲頭数}
        largest: take
        between: [0, 3]
        whole: true
        goal: {outcome: persistence, probability: 0.95}
    about:
      take: *take
      certainty: {label: {en: Required persistence, ja: 求める存続確率}}

  # Habu
  variable_years:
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
  hundred_runs:
    title: {en: "Good and bad years, 100 runs as in the paper", ja: 生存率の年変動（論文と同じ100試行）}
    years: 200
    replicates: 100
    keep_runs: true
    environment: *good_and_bad_years
    grid:
      bad_years: [0.1, 0.5]
    about:
      bad_years: *bad_years
  missed_breeding:
    title: {en: One year without breeding, ja: 繁殖が1年間ゼロ}
    changes:
      - {years: [1], parameters: {breeding_frequency: 0}}
  adult_removal:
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

  # Serow and deer. The paper's H is `hunting`, its n is `exponent`, and each gamma is a `boldness`.
  model_1:
    title: {en: "Model 1: hunting", ja: モデル1：捕獲}
    harvest: &by_rate
      - {rate: hunting, populations: [deer]}
    grid: &pressures
      hunting: {from: 0, to: 2, step: 0.02}
    targets: &coexistence
      coexistence:
        title: {en: Hunting that lets both persist, ja: 両種が共存できる捕獲圧}
        range: hunting
        between: [0, 2]
        goal: {outcome: coexistence}
    about: &about_flight
      hunting: {label: {en: Hunting pressure, ja: 捕獲圧}}
      exponent: {label: {en: Exponent of the flight response, ja: 逃避行動の指数}}
      boldness: {label: {en: Boldness in competition, ja: 競争圧にかかる係数}}
  model_2:
    title: {en: "Model 2: deer flee the hunt", ja: モデル2：捕獲からの逃避}
    parameters: {exponent: 1}
    harvest: *by_rate
    flight:
      - &from_hunters {population: deer, term: removal, pressure: hunting, exponent: exponent}
    grid: *pressures
    targets: *coexistence
    about: *about_flight
  model_3:
    title: {en: "Model 3: and compete less", ja: モデル3：競争圧も低下}
    parameters: {exponent: 1, boldness: 1}
    harvest: *by_rate
    flight:
      - *from_hunters
      - &from_serow {population: deer, term: competition, pressure: hunting, exponent: exponent, boldness: boldness}
    grid: *pressures
    targets: *coexistence
    about: *about_flight
  model_4:
    title: {en: "Model 4: and crowd less", ja: モデル4：密度効果も低下}
    parameters: {exponent: 1}
    harvest: *by_rate
    flight:
      - *from_hunters
      - *from_serow
      - &from_each_other {population: deer, term: crowding, pressure: hunting, exponent: exponent}
    grid: {<<: *pressures, boldness: [0.9, 1.1]}
    targets: *coexistence
    about: *about_flight
  model_5:
    title: {en: "Model 5: and feed less", ja: モデル5：増加率も低下}
    parameters: {exponent: 1, boldness: 1}
    harvest: *by_rate
    flight:
      - *from_hunters
      - *from_serow
      - *from_each_other
      - {population: deer, term: growth, pressure: hunting, exponent: exponent}
    grid: *pressures
    targets: *coexistence
    about: *about_flight
  model_6:
    title: {en: "Model 6: constant take", ja: モデル6：一定量の捕獲}
    harvest: &by_quota
      - {quota: hunting, populations: [deer]}
    grid: &takes
      hunting: {from: 0, to: 0.6, step: 0.01}
    targets: *coexistence
    about: *about_flight
  model_6_flight:
    title: {en: Model 6 with flight, ja: モデル6：一定量の捕獲と逃避}
    parameters: {exponent: 1, boldness: 1}
    harvest: *by_quota
    flight: [*from_hunters, *from_serow, *from_each_other]
    grid: *takes
    targets: *coexistence
    about: *about_flight

species:
  raccoon:
    file: species/raccoon.yaml
    aim: control
    years: 15
    parameters: {initial_size: 100}
    scenarios: [no_control, quota, rate]
  sika_deer:
    file: species/sika_deer.yaml
    aim: control
    years: 22
    scenarios: [three_winters, slow_start, low_rate, catch_up, full_record, hold_at_half]
    grid:
      calf_survival: [0.5, 0.6]           # growth of 11% and of 15% a year
  macaque:
    file: species/macaque.yaml
    aim: conserve
    years: 20
    replicates: 10000
    scenarios: [no_control, bands, yearly_take]
    grid:
      adult_females: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 25]
  habu:
    file: species/habu.yaml
    aim: control
    years: 50
    replicates: 10000
    scenarios: [no_control, variable_years, hundred_runs, missed_breeding, adult_removal, eradication]
  serow_deer:
    file: species/serow_deer.yaml
    years: 50
    scenarios: [no_control, model_1, model_2, model_3, model_4, model_5, model_6, model_6_flight]
