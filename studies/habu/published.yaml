# The paper's numbers, as printed. No simulator reads this file. ../README.md gives the format.
inputs:
  initial_size: 50
  survival: 0.75
  breeding_frequency: 0.5
  survival * 4/3: 1.00
  survival * 3/4: 0.563

quantities:
  females: {read: abundance_mean}
  females of that age: {read: stage_abundance}
  adult females:
    read: &adults
      variable: stage_abundance
      at: {stage: [adult_4, adult_5, adult_6, adult_7, adult_8, adult_9, adult_10, adult_11, adult_12, adult_13, adult_14, adult_15, adult_16]}
  adults of both sexes: {read: *adults, computed: 2 * value}
  survival into that age:
    read: {variable: projection_matrix, at: {to_stage: "{stage}"}}
  # The census comes before the eggs, so they are found from the yearlings that they become.
  eggs laid at that age:
    read:
      mothers: stage_abundance
      yearlings_each: {variable: projection_matrix, at: {to_stage: juvenile_1, from_stage: "{stage}"}}
      egg_survival: &egg_survival {variable: projection_matrix, at: {to_stage: juvenile_1, from_stage: egg}}
    computed: 2 * mothers * yearlings_each / egg_survival
  female eggs:
    read: &eggs {yearlings: {variable: stage_abundance, at: {stage: juvenile_1, year: 1}}, egg_survival: *egg_survival}
    computed: yearlings / egg_survival
  all eggs: {read: *eggs, computed: 2 * yearlings / egg_survival}
  first-year survival: {read: *egg_survival}
  summary of 100 runs: {read: {variable: run_statistics, of_runs: 100}}
  runs of 100 extinct: {read: {variable: rule_persistence, of_runs: 100}, computed: 100 * (1 - value)}
  lowest share of the start: {read: {variable: abundance_mean, over_years: lowest}, computed: value / 50}
  year of the low point, the start being the first: {read: {variable: abundance_mean, over_years: year_of_lowest}, computed: value + 1}
  percent of the start: {read: abundance_mean, computed: 100 * value / 50}
  share of the start: {read: abundance_mean, computed: value / 50}
  years until halved: {read: {variable: abundance_mean, over_years: first_year_at_most, level: 25}}
  adults of both sexes removed: {read: catch, computed: 2 * value}

checks:
  - source: Table 1
    scenario: no_control
    at: {year: 0}
    down: stage
    across: {quantity: [females of that age, survival into that age, eggs laid at that age]}
    published:
      juvenile_1: [12.6, ~, 0.0]
      juvenile_2: [9.5, 0.750, 0.0]
      juvenile_3: [7.1, 0.750, 0.0]
      adult_4: [5.3, 0.750, 13.1]
      adult_5: [4.0, 0.750, 11.4]
      adult_6: [3.0, 0.750, 9.7]
      adult_7: [2.2, 0.750, 8.0]
      adult_8: [1.7, 0.750, 6.6]
      adult_9: [1.3, 0.750, 5.3]
      adult_10: [0.95, 0.750, 4.3]
      adult_11: [0.71, 0.750, 3.4]
      adult_12: [0.53, 0.750, 2.7]
      adult_13: [0.40, 0.750, 2.2]
      adult_14: [0.30, 0.750, 1.7]
      adult_15: [0.22, 0.750, 1.3]
      adult_16: [0.17, 0.750, 1.0]
    explained:
      note: &lengths >-
        The paper worked from unrounded lengths, and prints them to 1 cm, which can move a clutch by 1%.
        Ours is what its printed lengths give.
      recomputed: {adult_5: [~, ~, 11.480], adult_6: [~, ~, 9.759], adult_7: [~, ~, 8.086], adult_8: [~, ~, 6.548], adult_9: [~, ~, 5.388]}
  - source: Table 1
    scenario: no_control
    at: {year: 0}
    down: quantity
    published: {females: 50.0, adult females: 20.8, first-year survival: 0.357, female eggs: 35.4, all eggs: 70.8}
    explained:
      note: *lengths
      recomputed: {first-year survival: 0.3555, female eggs: 35.52, all eggs: 71.04}
  - source: Table 2
    quantity: summary of 100 runs
    scenario: variable_years
    at: {bad_years: 0.5}
    note: &typical Ours is the median over samples of 100 of our runs.
    down: summary
    across: &statistics {statistic: [median, mean, sd, minimum, maximum, years_below_10, years_below_1]}
    published:
      mean:    [216, 710, 989, 8.18, 4831, 61.9, 21.2]
      median:  [37.3, 78.0, 96.9, 1.58, 495, 43, 0]
      sd:      [512, 2206, 2931, 13.8, 12706, 63.2, 39.0]
      cv:      [2.37, 3.11, ~, ~, ~, ~, ~]
      minimum: [0.0077, 1.88, 4.57, 0, 37.5, 0, 0]
      maximum: [3700, 19212, 23329, 66.7, 86962, 191, 164]
  - source: Table 2
    quantity: summary of 100 runs
    scenario: variable_years
    at: {bad_years: 0.25}
    note: *typical
    down: summary
    across: *statistics
    published:
      mean:    [227, 391, 440, 14.3, 1916, 35.8, 4.63]
      median:  [49.8, 83.5, 82.3, 8.89, 373, 1, 0]
      sd:      [718, 975, 1039, 14.4, 4333, 54.8, 16.8]
      cv:      [3.16, 2.49, ~, ~, ~, ~, ~]
      minimum: [0.499, 4.78, 6.99, 0.03, 37.5, 0, 0]
      maximum: [6598, 7883, 6867, 67, 27694, 180, 115]
  - source: Table 2
    quantity: summary of 100 runs
    scenario: variable_years
    at: {bad_years: 0.1}
    note: *typical
    down: summary
    across: *statistics
    published:
      mean:    [59.1, 85.8, 78.6, 16.9, 395, 23.3, 0.70]
      median:  [37.5, 46.0, 26.2, 15.7, 118, 0, 0]
      sd:      [84.8, 193, 364, 13.3, 2080, 41.3, 5.08]
      cv:      [1.43, 2.25, ~, ~, ~, ~, ~]
      minimum: [4.37, 9.15, 6.54, 0.12, 37.5, 0, 0]
      maximum: [661, 1782, 3616, 50.0, 20832, 161, 45]
  - source: Results (1)
    quantity: runs of 100 extinct
    scenario: variable_years
    at: {year: 200}
    tolerance: 0
    down: rule
    across: &regimes {bad_years: [0.5, 0.25, 0.1]}
    published: {under_one: [26, 5, 3], under_one_for_20_years: [15, 3, 2]}
  - source: Results (1)
    quantity: summary of 100 runs
    scenario: variable_years
    at: {summary: median}
    down: statistic
    across: *regimes
    published: {years_below_10: [43, 1, 0], years_below_1: [0, 0, 0]}
  - source: Results (1)
    quantity: summary of 100 runs
    scenario: variable_years
    at: {summary: cv, statistic: median}
    note: The text's range ends at 3.47, while the largest value in the paper's Table 2 is 3.16.
    across: *regimes
    published: [~, 3.47, 1.43]
  - {source: Figure 2, quantity: lowest share of the start, scenario: missed_breeding, relation: below, published: 0.8}
  - {source: Figure 2, quantity: "year of the low point, the start being the first", scenario: missed_breeding, published: 2}
  - source: Figure 2
    quantity: percent of the start
    scenario: missed_breeding
    at: {year: 50}
    published: 86
    explained:
      note: The paper gives this as approximate. Its printed life table settles at 43.27 females, or 86.54%.
      recomputed: 86.54
  - {source: Figure 2, quantity: years until halved, scenario: adult_removal, at: &steady {bad_years: 0}, tolerance: 0.5, note: The paper gives 11 to 12., published: 11.5}
  - {source: Figure 2, quantity: share of the start, scenario: adult_removal, at: *steady, down: year, published: {12: 0.5, 20: 0.3}}
  - {source: Figure 2, quantity: survival into that age, scenario: adult_removal, at: {bad_years: 0, stage: adult_5}, published: 0.675}
  - {source: Discussion, quantity: adults of both sexes, scenario: no_control, at: {year: 0}, published: 42}
  - {source: Discussion, quantity: adults of both sexes removed, scenario: adult_removal, at: {bad_years: 0, year: 1}, published: 4}

not_compared:
  - {source: Table 1, what: "lengths in cm at ages 1 to 16: inputs from age 4", values: [68, 80, 92, 104, 111, 117, 122, 126, 131, 134, 138, 141, 145, 148, 151, 153]}
  - {source: Methods, what: "slope and intercept of log clutch on log length: inputs", values: [2.38, -9.46]}
  - {source: Methods, what: "survival of females and of males, age at maturity and first-year survival, from other studies", values: [0.7, 0.8, 3.9, 0.32]}
  - {source: Discussion, what: "mean and CV of two snakes in Kyoto, from another study", values: [265, 0.519, 341, 0.276]}
