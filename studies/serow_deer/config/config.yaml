# Kuniya, Yayota and Tobinaga: serow and deer compete, and the deer are hunted and may flee.
# The paper's H is `hunting`, its n is `exponent`, and each gamma is a `boldness`.
# The values are the paper's. While they stay so, results/reproduction.csv sets its numbers beside ours.
title: {en: Serow and deer under hunting, ja: 捕獲下のカモシカとシカの競争}
seed: 1                     # the same seed gives the same numbers
language: en                # of figures and the report: en or ja

# A scenario is a plan. `grid` runs it at each value, and `targets` asks which value meets a goal.
scenarios:
  no_control:               # Figure 2
    title: {en: No control, ja: 捕獲なし}
  model_1:                  # Figure 3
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
  model_2:                  # Figure 4
    title: {en: "Model 2: deer flee the hunt", ja: モデル2：捕獲からの逃避}
    parameters: {exponent: 1}
    harvest: *by_rate
    flight:
      - &from_hunters {population: deer, term: removal, pressure: hunting, exponent: exponent}
    grid: *pressures
    targets: *coexistence
    about: *about_flight
  model_3:                  # Figure 5
    title: {en: "Model 3: and compete less", ja: モデル3：競争圧も低下}
    parameters: {exponent: 1, boldness: 1}
    harvest: *by_rate
    flight:
      - *from_hunters
      - &from_serow {population: deer, term: competition, pressure: hunting, exponent: exponent, boldness: boldness}
    grid: *pressures
    targets: *coexistence
    about: *about_flight
  model_4:                  # Figures 6 and 7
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
  model_5:                  # Figure 8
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
  model_6:                  # Figure 9
    title: {en: "Model 6: constant take", ja: モデル6：一定量の捕獲}
    harvest: &by_quota
      - {quota: hunting, populations: [deer]}
    grid: &takes
      hunting: {from: 0, to: 0.6, step: 0.01}
    targets: *coexistence
    about: *about_flight
  model_6_flight:           # Figure 10
    title: {en: Model 6 with flight, ja: モデル6：一定量の捕獲と逃避}
    parameters: {exponent: 1, boldness: 1}
    harvest: *by_quota
    flight: [*from_hunters, *from_serow, *from_each_other]
    grid: *takes
    targets: *coexistence
    about: *about_flight

# The biology is in the species file. Here: how long to run, and under which scenarios.
species:
  serow_deer:
    file: species/serow_deer.yaml
    years: 50
    scenarios: [no_control, model_1, model_2, model_3, model_4, model_5, model_6, model_6_flight]
