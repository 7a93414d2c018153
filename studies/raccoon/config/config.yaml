# A chapter of a Hyogo Prefecture report: 100 raccoons under a yearly quota or a yearly capture rate.
# The values are the paper's. While they stay so, results/reproduction.csv sets its numbers beside ours.
title: {en: Culling raccoons in Hyogo, ja: アライグマの捕獲効果}
seed: 1                     # the same seed gives the same numbers
language: en                # of figures and the report: en or ja

# A scenario is a plan. `grid` runs it at each value, and `targets` asks which value meets a goal.
scenarios:
  no_control:               # Figure 1
    title: {en: No control, ja: 捕獲なし}
  quota:                    # Figure 2, Tables 2 and 3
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
  rate:                     # Figure 3, Tables 4 and 5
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

# The biology is in the species file. Here: how long to run, and under which scenarios.
species:
  raccoon:
    file: species/raccoon.yaml
    aim: control
    years: 15
    parameters: {initial_size: 100}
    scenarios: [no_control, quota, rate]
