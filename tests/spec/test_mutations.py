"""Valid files, damaged at random, give a result or a message for the user, and nothing else."""

import contextlib
import copy
import tempfile
from pathlib import Path

import numpy as np
import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st
from support import write

from wildcast import WildcastError, grid
from wildcast.analysis import cells, comparison, datasets, sensitivity, tables, targets
from wildcast.pipeline.checks import check_study
from wildcast.spec.load import load_study

TABLES = {
    "a.csv": ",young,adult\nyoung,0,1.5\nadult,0.4,0.7\n",
    "life.csv": "age,survival,fecundity\n0,0.4,0\n1,0.7,0.5\n2+,0.8,1.5\n",
    "past.csv": "year,stage,catch\n2021,adult,3\n",
    "counts.csv": "year,stage,at_risk,survivors\n2019,young,20,9\n2020,young,20,17\n",
}
STAGES = """
species.yaml:
  model: stages
  animals: whole
  start_year: 2020
  parameters: {size: 40, survival: 0.8, mortality: 1 - survival, first: 2022}
  stages: [{name: young, ages: 0}, {name: adult, ages: 1-2+, traits: {weight: [1, 2]}}, male]
  groups: {grown: [adult, male]}
  initial: {young: 5, adult: {number: size, keep: 0.5, spread: age}, male: 3}
  main_census: spring
  events:
    - survive:
        young: {records: counts.csv}
        grown: {distribution: beta, mean: 1 - mortality, sd: 0.1, shared: true}
    - age
    - breed: {mothers: {adult: rain}, litter: weight, offspring: {young: 0.5, male: 0.5}}
    - census: spring
    - {harvest: {split: {young: 0.4, grown: 0.6}}, name: hunt}
    - move: {male: {young: 0.1}}
    - zero_below: 1
    - census: autumn
  environment:
    rain: {distribution: triangular, low: 0, mode: 0.5, high: 1, autocorrelation: 0.3}
    mast: {distribution: discrete, values: [0.5, 1], weights: [1, 3]}
  correlations: [{between: [rain, mast], correlation: 0.5}]
  density:
    - {form: ricker, affects: survival, half_at: 500 * mast, count: grown}
    - {form: mate_limitation, males: male, females_per_male: 4}
    - {form: ceiling, capacity: 60}
  extinction: [{name: few, below: 5, census: autumn, when: throughout, window: 2}]
  run_statistics: {years_below: [10]}
config.yaml:
  seed: 3
  scenarios:
    plan:
      harvest:
        - record: past.csv
        - {quota: take, shortfall: move, filled: 0.9, at: hunt, years: {from: first, step: 2}}
        - {leave: 20, count_error: 0.2, when: {count: adult, at_least: 5, below: 90}}
      changes: [{years: [2021], parameters: {survival: survival / 2}}]
      catastrophes: [{name: flood, probability: 0.1, survival: 0.5, breeding: 0}]
      grid: {take: [2]}
  species: {animal: {file: species.yaml, years: 3, replicates: 4, aim: control, keep_runs: true}}
"""
MATRICES = """
species.yaml:
  model: matrix
  parameters: {litter: {solve_for_lambda: 1.1, between: [0, 9]}, size: 50, trap: 10}
  stages: [young, adult]
  matrices: [a.csv, {survival: [[0, 0], [0.3, 0.6]], fecundity: [[0, litter], [0, 0]]}]
  order: [1, 2]
  births: {to: young, from: adult}
  initial: size
  sites: [{name: a, parameters: {trap: 2 * trap}}, {name: b}]
  dispersal: [{from: a, to: b, rate: 0.1, stages: young}]
config.yaml:
  scenarios:
    plan:
      harvest: {effort: trap, catchability: {adult: 0.01}, cost_per_effort: 2, sites: a}
      releases: [{stage: young, number: 2, cost_per_animal: 5, years: {to: 2}}]
      fertility_control: {coverage: 0.3, efficacy: 0.9}
      costs: [{amount: 10}]
      discount_rate: 0.03
      targets:
        hold:
          smallest: trap
          between: [0, 99]
          whole: true
          goal: [{outcome: abundance, at_most: size, from: 1, through: 2, sites: a}]
  species: {animal: {file: species.yaml, years: 2, grid: {size: {from: 10, to: 20, step: 10}}}}
"""
LIFE_TABLE = """
species.yaml: {model: life_table, table: {file: life.csv}, census: before_breeding, initial: [n, 5]}
config.yaml:
  title: {en: A study, ja: 解析}
  scenarios:
    none: {}
    plan:
      parameters: {filled: {distribution: beta, mean: 0.5, sd: 0.1}}
      harvest: {rate: take, filled: filled}
      sensitivity: {outcomes: [lambda, {outcome: catch, year: 2}], methods: morris, samples: 16}
      targets:
        most:
          largest: take
          between: [0, 1]
          plausible: 0.9
          goal: {outcome: growth_rate, at_least: limit, from: 0}
          grid: {limit: 0.001}
  species:
    animal:
      file: species.yaml
      years: 2
      baseline: none
      scenarios: [none, plan]
      parameters: {n: {range: [5, 9]}}
      uncertainty: {samples: 4, method: sobol}
      about: {n: {label: Yearlings, unit: animals}}
"""
COMPETITION = """
species.yaml:
  model: competition
  populations:
    - {name: a, growth: 1, crowding: 1.2, competition: {b: 0.9}, initial: 0.1}
    - {name: b, growth: 1.2, crowding: 1, competition: {a: 0.7}, initial: 1}
  extinction: {below: 0.01}
config.yaml:
  scenarios:
    plan:
      harvest: [{rate: hunting, populations: b}, {quota: 0.01, populations: [a]}]
      flight: [{population: b, term: removal, pressure: hunting, exponent: 2, boldness: 1}]
      grid: {hunting: [0, 0.5]}
  species: {animal: {file: species.yaml, years: 2}}
"""
STUDIES = [yaml.safe_load(text) for text in (STAGES, MATRICES, LIFE_TABLE, COMPETITION)]
ODD_NUMBERS = [
    0,
    -1,
    0.5,
    1,
    7,
    1e30,
    1e300,
    1e-300,
    "year",
    "count()",
    "1 / year",
    "size",
    "-size",
]
ODD_VALUES = [
    *ODD_NUMBERS,
    *(
        None,
        True,
        "",
        "all",
        "age",
        "成獣",
        [],
        [[]],
        [1, 2],
        ["all"],
        {},
        {"range": [0, 1]},
        {"from": 1},
    ),
    {"distribution": "lognormal", "mean": 1, "sd": 1},
]


def places(node):
    """Every container and key below a node."""
    keys = range(len(node)) if isinstance(node, list) else node if isinstance(node, dict) else ()
    for key in keys:
        yield node, key
        yield from places(node[key])


def mutate(files, random):
    every = [place for data in files.values() for place in places(data)]
    (node, key), (other, other_key) = random.choice(every), random.choice(every)
    match random.choice(["delete", "retype", "misspell", "copy", "renumber", "renumber"]):
        case "renumber":
            node, key = random.choice([(n, k) for n, k in every if type(n[k]) in (int, float)])
            node[key] = random.choice(ODD_NUMBERS)
        case "delete":
            del node[key]
        case "retype":
            node[key] = copy.deepcopy(random.choice(ODD_VALUES))
        case "misspell" if isinstance(node, dict):
            node[random.choice([key[:-1], str(other_key)])] = node.pop(key)
        case _:
            node[key] = copy.deepcopy(other[other_key])


def run_everything(files):
    with tempfile.TemporaryDirectory() as folder, pytest.MonkeyPatch.context() as patch:
        patch.setattr("wildcast.analysis.demography.GROWTH_YEARS", 2)
        patch.setattr("wildcast.models.stages.growth.BURN_IN", 2)
        for name, content in (TABLES | files).items():
            write(Path(folder) / name, content)
        study, origin = load_study(Path(folder) / "config.yaml")
        check_study(study, origin)
        for species in study.species:
            comparison.compare(species, {each.name: answer(each) for each in species.scenarios})


def answer(scenario):
    every = grid.expand(scenario.values, scenario.grid)
    result = datasets.scenario_dataset(scenario, cells.compute(scenario.simulation, every))
    assert np.isfinite(result["abundance_mean"]).all()
    assert result["abundance_mean"].min() >= 0
    dict(tables.scenario_tables(result))
    for each in scenario.targets:
        found = targets.find(each.simulation, each.search, grid.expand(each.values, each.grid))
        tables.target_table(datasets.target_dataset(scenario, each, found))
    if scenario.sensitivity:
        sensitivity.rank(scenario.simulation, scenario.sensitivity, every)
    return result


@pytest.mark.parametrize("files", STUDIES, ids=["stages", "matrices", "life table", "competition"])
def test_the_undamaged_files_run(files):
    run_everything(files)


@settings(derandomize=True, deadline=None, database=None, max_examples=120)
@given(st.sampled_from(STUDIES), st.randoms(use_true_random=True))
def test_damaged_files_give_a_result_or_a_message(files, random):
    files = copy.deepcopy(files)
    mutate(files, random)
    with contextlib.suppress(WildcastError):
        run_everything(files)
