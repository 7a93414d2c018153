# A made-up species. Its numbers are illustrative, and come from no field study.
model: stages
title: {en: Marsh grazer (made up), ja: ヌマクサハミ（架空）}
source: {en: Made up as an illustration, ja: 説明用の架空の値}
animals: whole              # each animal lives and breeds by chance; or fractional

parameters:                 # a scenario or a grid may change any of these
  initial_size: 100
  young_survival: 0.5
  adult_survival: 0.8
  breeding_rate: 0.35       # mothers as a share of all adults, males included
  litter_size: 2

stages:
  - {name: young, ages: 0}
  - {name: adult, ages: 1+}

initial: initial_size       # spread over the stages as in the long run

events:                     # one year, in order
  - survive:
      young: {distribution: beta, mean: young_survival, sd: 0.1}    # good and bad years
      adult: adult_survival
  - age
  - breed:
      mothers: {adult: breeding_rate}
      litter: litter_size
      offspring: {young: 1}
  - harvest                 # a scenario's rules apply here
  - census                  # results are counted here

extinction: {below: 1}

about:                      # how the report names things
  initial_size: {label: {en: Starting number, ja: 初期個体数}}
  young_survival: {label: {en: Survival of the young, ja: 幼獣の生存率}}
  adult_survival: {label: {en: Survival of adults, ja: 成獣の生存率}}
  breeding_rate: {label: {en: Share of adults that give birth, ja: 成獣のうち出産する割合}}
  litter_size: {label: {en: Litter size, ja: 産子数}}
  young: {label: {en: Young, ja: 幼獣}}
  adult: {label: {en: Adult, ja: 成獣}}
