# The paper's numbers, as printed. No simulator reads this file. ../README.md gives the format.
inputs:
  initial_size: 100
  yearling_pregnancy: 0.66
  adult_pregnancy: 0.96
  yearling_litter: 3.6
  adult_litter: 3.9
  nest_mortality: 0.35
  juvenile_mortality: 0.30
  adult_mortality: 0.15

quantities:
  animals: {read: abundance_mean}
  yearlings: {read: {variable: stage_abundance, at: {stage: [yearling_female, yearling_male]}}}
  females: {read: {variable: stage_abundance, at: {stage: [yearling_female, adult_female]}}}
  share of the catch that is young:
    read: {part: {variable: stage_catch, at: {stage: [yearling_female, yearling_male]}}, all: catch}
    computed: part / all
  share of the catch that is female:
    read: {part: {variable: stage_catch, at: {stage: [yearling_female, adult_female]}}, all: catch}
    computed: part / all
  yearly growth in percent: {read: lambda, computed: 100 * (value - 1)}
  lambda: {read: lambda}
  first year with 1,000: {read: {variable: abundance_mean, over_years: first_year_at_least, level: 1000}}
  first year with 10,000: {read: {variable: abundance_mean, over_years: first_year_at_least, level: 10000}}
  year of eradication: {read: {variable: abundance_mean, over_years: first_year_at_most, level: 0}}
  cumulative quota: {read: cumulative_requested}
  cumulative catch: {read: cumulative_catch}
  cumulative catch of whole animals:
    read: {all: cumulative_catch, fractions: {variable: catch, over_years: sum_of_fractions}}
    computed: all - fractions
  catch saved against the next lower rate:
    read: {higher: cumulative_catch, lower: {variable: cumulative_catch, at: {rate: "{lower_rate}"}}}
    computed: lower - higher
  break-even value: {read: {variable: value, target: break_even}}

checks:
  - source: Table 2
    quantity: animals
    scenario: quota
    down: year
    across: &quotas {quota: [30, 40, 50, 60, 70]}
    published:
      0:  [100, 100, 100, 100, 100]
      1:  [122, 112, 102, 92, 82]
      2:  [149, 124, 99, 74, 48]
      3:  [190, 143, 95, 47, 5]
      4:  [251, 170, 89, 8, 0]
      5:  [341, 211, 81, 0, ~]
      6:  [475, 272, 68, ~, ~]
      7:  [674, 362, 49, ~, ~]
      8:  [968, 495, 22, ~, ~]
      9:  [1405, 693, 0, ~, ~]
      10: [2052, 986, ~, ~, ~]
      11: [3011, 1420, ~, ~, ~]
      12: [4434, 2065, ~, ~, ~]
      13: [6544, 3020, ~, ~, ~]
      14: [9673, 4437, ~, ~, ~]
      15: [14312, 6538, ~, ~, ~]
  - source: Table 3
    quantity: cumulative quota
    scenario: quota
    note: The table adds up what was asked for, even where fewer animals were left.
    down: year
    across: *quotas
    published:
      0:  [0, 0, 0, 0, 0]
      1:  [30, 40, 50, 60, 70]
      2:  [60, 80, 100, 120, 140]
      3:  [90, 120, 150, 180, 210]
      4:  [120, 160, 200, 240, 280]
      5:  [150, 200, 250, 300, 280]
      6:  [180, 240, 300, 300, ~]
      7:  [210, 280, 350, ~, ~]
      8:  [240, 320, 400, ~, ~]
      9:  [270, 360, 450, ~, ~]
      10: [300, 400, 450, ~, ~]
      11: [330, 440, ~, ~, ~]
      12: [360, 480, ~, ~, ~]
      13: [390, 520, ~, ~, ~]
      14: [420, 560, ~, ~, ~]
      15: [450, 600, ~, ~, ~]
  - source: Table 3
    quantity: cumulative catch
    scenario: quota
    down: year
    across: *quotas
    published: {9: [~, ~, 450, ~, ~], 5: [~, ~, ~, 300, ~], 4: [~, ~, ~, ~, 280]}
    explained:
      note: The paper counts the whole quota up to eradication, when fewer animals are left to catch.
      convention: cumulative quota
      recomputed: {9: [~, ~, 430.5, ~, ~], 5: [~, ~, ~, 250.0, ~], 4: [~, ~, ~, ~, 210.8]}
  - source: Table 4
    quantity: animals
    scenario: rate
    down: year
    across: &rates {rate: [0.05, 0.1, 0.25, 0.333, 0.5]}
    published:
      0:  [100, 100, 100, 100, 100]
      1:  [144, 137, 114, 101, 76]
      2:  [203, 182, 126, 100, 56]
      3:  [286, 243, 141, 99, 42]
      4:  [402, 324, 156, 98, 31]
      5:  [567, 433, 174, 97, 23]
      6:  [798, 577, 193, 96, 17]
      7:  [1125, 770, 215, 95, 13]
      8:  [1584, 1028, 239, 94, 9]
      9:  [2232, 1372, 266, 93, 7]
      10: [3144, 1831, 296, 92, 5]
      11: [4428, 2443, 329, 90, 0]
      12: [6238, 3260, 366, 90, ~]
      13: [8786, 4351, 407, 89, ~]
      14: [12377, 5806, 452, 88, ~]
      15: [17435, 7748, 503, 87, ~]
  - source: Table 5
    quantity: cumulative catch
    scenario: rate
    down: year
    across: *rates
    published:
      0:  [0, 0, 0, 0, 0]
      1:  [7, 15, 37, 50, 75]
      2:  [17, 35, 79, 99, 131]
      3:  [32, 61, 125, 148, 172]
      4:  [53, 97, 177, 196, 202]
      5:  [82, 145, 234, 244, 224]
      6:  [124, 209, 298, 291, 240]
      7:  [183, 294, 369, 338, 252]
      8:  [266, 408, 448, 384, 261]
      9:  [383, 560, 536, 430, 267]
      10: [548, 763, 634, 475, 272]
      11: [781, 1034, 743, 520, 275]
      12: [1109, 1396, 864, 564, ~]
      13: [1571, 1879, 999, 608, ~]
      14: [2222, 2524, 1149, 651, ~]
      15: [3139, 3384, 1316, 694, ~]
    explained:
      note: The paper rounds each year's catch down before adding. Ours, added that way, agrees.
      convention: cumulative catch of whole animals

  - {source: Section 2-3, scenario: no_control, at: {year: 0}, down: quantity, published: {animals: 100, yearlings: 40, females: 50}}
  - source: Section 2-3
    scenario: quota
    at: {quota: 30, year: 1}
    down: quantity
    published: {share of the catch that is young: 0.40, share of the catch that is female: 0.50}
  - {source: Figure 1, quantity: animals, scenario: no_control, down: year, published: {6: 1086, 12: 11543}}
  - source: Figure 1
    scenario: no_control
    down: quantity
    published: {yearly growth in percent: 48, "first year with 1,000": 6, "first year with 10,000": 12}
  - source: Figure 2
    scenario: quota
    down: quantity
    across: *quotas
    published:
      first year with 1,000: [9, ~, ~, ~, ~]
      first year with 10,000: [15, ~, ~, ~, ~]
      year of eradication: [~, ~, 9, ~, ~]
  - source: Figure 3
    scenario: rate
    down: quantity
    across: *rates
    published:
      first year with 1,000: [7, ~, ~, ~, ~]
      first year with 10,000: [14, ~, ~, ~, ~]
      year of eradication: [~, ~, ~, ~, 11]
  - {source: Figure 3, quantity: lambda, scenario: rate, relation: above, across: *rates, published: [1, 1, 1, ~, ~]}
  - {source: Figure 3, quantity: lambda, scenario: rate, relation: below, across: *rates, published: [~, ~, ~, 1, 1]}
  - {source: Section 2-4, quantity: cumulative catch, scenario: quota, at: {quota: 30, year: 15}, published: 450}
  - source: Section 2-4
    quantity: cumulative catch
    scenario: quota
    at: {quota: 50, year: 9}
    published: 450
    explained:
      note: The paper counts the whole quota up to eradication, when fewer animals are left to catch.
      convention: cumulative quota
      recomputed: 430.5
  - source: Section 2-4
    quantity: animals
    scenario: quota
    at: {quota: 30, year: 15}
    published: 1400
    explained: {note: "The text has lost a digit: the paper's Table 2 gives 14312.", recomputed: 14312}
  - source: Section 2-4
    quantity: &saved catch saved against the next lower rate
    scenario: rate
    at: {year: 11, rate: 0.1, lower_rate: 0.05}
    relation: above
    published: 0
    explained:
      note: The paper's Table 5 has the same exception, with 781 at 5% and 1034 at 10%.
      recomputed: -252.8
  - {source: Section 2-4, quantity: *saved, scenario: rate, at: {year: 11, rate: 0.25, lower_rate: 0.1}, relation: above, published: 0}
  - {source: Section 2-4, quantity: *saved, scenario: rate, at: {year: 11, rate: 0.333, lower_rate: 0.25}, relation: above, published: 0}
  - {source: Section 2-4, quantity: *saved, scenario: rate, at: {year: 11, rate: 0.5, lower_rate: 0.333}, relation: above, published: 0}
  - {source: Section 2-5, quantity: break-even value, scenario: rate, relation: at_most, published: 1/3}
  - source: Summary
    quantity: break-even value
    scenario: quota
    published: 40
    explained: {note: "In the paper's own Table 2, 40 a year lets 100 animals grow to 6538.", recomputed: 48.3}
  - source: Summary
    quantity: break-even value
    scenario: rate
    published: 0.25
    explained: {note: "In the paper's own Table 4, 25% a year lets 100 animals grow to 503.", recomputed: 0.32559}

not_compared:
  - {source: Section 2-5, what: "yearly growth in Hokkaido in percent, from another study", values: [20, 25]}
