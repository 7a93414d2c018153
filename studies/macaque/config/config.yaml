# Sakata and Suzuki: the chance that a troop lasts 20 years, by its number of adult females.
# The values are the paper's. While they stay so, results/reproduction.csv sets its numbers beside ours.
title: {en: Persistence of a macaque troop, ja: ニホンザル群の存続確率}
seed: 1                     # the same seed gives the same numbers
language: en                # of figures and the report: en or ja

# A scenario is a plan. `grid` runs it at each value, and `targets` asks which value meets a goal.
scenarios:
  no_control:               # Figure 1
    title: {en: No control, ja: 捕獲なし}
  bands:                    # Table 3, as a policy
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
  yearly_take:              # ours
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

# The biology is in the species file. Here: how long to run, and under which scenarios.
species:
  macaque:
    file: species/macaque.yaml
    aim: conserve
    years: 20
    replicates: 10000
    scenarios: [no_control, bands, yearly_take]
    grid:
      adult_females: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 25]
