# Can trapping keep a peninsula nearly free of boar, when more come in from the hills?
# Every number here is illustrative. None comes from a field study. Costs are in thousands of yen.
title: {en: Boar on a peninsula (illustrative), ja: 半島のイノシシ対策（架空の例）}

scenarios:
  no_control:
    title: {en: No control, ja: 捕獲なし}

  trap:
    title: {en: Trap the peninsula, ja: 半島のみで捕獲}
    harvest:
      - &trapping
        effort: trap_nights
        catchability: {piglets: 0.0006, adults: 0.0003}     # a trap-night
        sites: [peninsula]
        cost_per_effort: 0.5
        cost_per_animal: 10
    grid: &efforts
      trap_nights: [1000, 2000, 4000]
    targets: &targets
      keep_low:
        title: {en: Effort that keeps the peninsula low, ja: 半島を低密度に保つ捕獲努力量}
        smallest: trap_nights
        between: [0, 10000]
        goal: {outcome: abundance, sites: [peninsula], at_most: 10, from: 5, through: 15, probability: 0.9}

  trap_both:
    title: {en: Trap the hills too, ja: 山地でも捕獲}
    harvest:
      - *trapping
      - {<<: *trapping, sites: [hills], effort: 2000}
    grid: *efforts
    targets: *targets

species:
  boar:
    file: species/boar.yaml
    aim: control
    years: 15
    replicates: 2000
    discount_rate: 0.04
    scenarios: [no_control, trap, trap_both]
    about:
      trap_nights: {label: {en: Effort on the peninsula, ja: 半島での捕獲努力量}, unit: {en: trap-nights a year, ja: わな日/年}}
