"""One study with a target of every kind, whose answers can be worked out by hand."""

import functools
import json

import page_studies
import support

# Growth, then the catch, then the count. A record takes 100, 50 and 30 in 2024.
UNITS = {
    "model": "unstructured",
    "start_year": "令和5年度",
    "initial": "abundance",
    "growth": "growth",
    "sites": {"file": "units.csv"},
    "map": "units.geojson",
}
UNIT_TABLE = """site,abundance,growth,goal,area
北部,1000,1.2,500,100
south,500,1.1,1000,250
east,300,1.3,150.5,60
"""
RECORD = "site,year,catch\n" + "".join(
    f"{site},{year},{catch}\n"
    for site, catch in (("北部", 100), ("south", 50), ("east", 30))
    for year in (2022, 2023, 2024)
)
LONE = {
    "model": "stages",
    "parameters": {"growth": 1.145, "size": 1000},
    "stages": ["adult", "spare"],
    "initial": {"adult": "size"},
    "events": [
        {"breed": {"mothers": {"adult": 1}, "litter": "growth - 1", "offspring": {"adult": 1}}},
        "harvest",
        "census",
    ],
    "about": {"adult": {"label": {"en": "Adult", "ja": "成獣"}}},
}


def left(at_most, year, **more):
    return {"outcome": "abundance", "at_most": at_most, "year": year, **more}


def quota(goal, **more):
    return {"smallest": "quota", "goal": goal, **more}


BY_QUOTA = [{"quota": "quota"}]
RECORDED = [{"record": "record.csv"}, *BY_QUOTA]
SCENARIOS = {
    "as_now": {"harvest": [{"record": "record.csv"}, {"carry_on": "last_catch"}]},
    "halve": {"harvest": RECORDED, "targets": {"half": quota(left("goal", 2026), each_site=True)}},
    "alike": {
        "harvest": RECORDED,
        "parameters": {"quota": 0},
        "targets": {"all": quota(left(2000, 2026), between=[0, 200])},
    },
    "none": {},
    "rate": {
        "harvest": [{"rate": "rate", "stages": ["adult"]}],
        "parameters": {"rate": 0},
        "targets": {
            "hold": {
                "lead": True,
                "smallest": "rate",
                "between": [0, 1],
                "goal": {"outcome": "lambda", "at_most": 1},
            },
            "band": {"range": "rate", "between": [0, 1], "goal": left(1000, 1, at_least=500)},
        },
    },
    "quota": {
        "harvest": BY_QUOTA,
        "parameters": {"quota": 0, "growth": 2},
        "targets": {
            "edge": quota(left(1000, 4), between=[0, 5000]),
            "cases": quota(left(100, 1), between=[0, 2500], grid={"size": [100, 1000, 2000]}),
            "start": {"largest": "size", "between": [1, 500], "goal": left(1000, 3)},
            "yield": {
                "best": "quota",
                "most": {"outcome": "catch", "year": 1},
                "between": [0, 5000],
                "goal": {"outcome": "abundance", "at_least": 999.5, "year": 1},
            },
        },
    },
    "unsure": {
        "harvest": BY_QUOTA,
        "parameters": {"quota": 0, "growth": 2, "size": {"range": [500, 1500]}},
        "targets": {"half": quota(left(500, 1, probability=0.5), between=[0, 5000])},
    },
    "hunted": {
        "harvest": [{"rate": "hunting", "populations": ["deer"]}],
        "parameters": {"hunting": 0},
        "targets": {
            "both": {"range": "hunting", "between": [0, 2], "goal": {"outcome": "coexistence"}}
        },
    },
}
CONFIG = {
    "scenarios": SCENARIOS,
    "species": {
        "units": {"file": "units.yaml", "years": 3, "scenarios": ["as_now", "halve", "alike"]},
        "lone": {"file": "lone.yaml", "years": 4, "scenarios": ["none", "rate", "quota", "unsure"]},
        "rivals": {
            "file": str(support.ROOT / "config/species/serow_deer.yaml"),
            "years": 5,
            "scenarios": ["none", "hunted"],
        },
    },
}


def squares(names):
    """A map with a square for each name, in rows of twenty."""
    features = []
    for index, name in enumerate(names):
        x, y = 1000 * (index % 20), 1000 * (index // 20)
        ring = [(x, y), (x + 1000, y), (x + 1000, y + 1000), (x, y + 1000), (x, y)]
        geometry = {"type": "Polygon", "coordinates": [ring]}
        features.append({"type": "Feature", "properties": {"name": name}, "geometry": geometry})
    return json.dumps({"type": "FeatureCollection", "features": features})


def computed(tmp_path_factory):
    """Computed once for all the test files that read it."""
    return _computed(tmp_path_factory.getbasetemp() / "plan_studies")


@functools.cache
def _computed(folder):
    support.write(folder / "config/units.csv", UNIT_TABLE)
    support.write(folder / "config/record.csv", RECORD)
    support.write(folder / "config/units.geojson", squares(["北部", "south"]))
    return page_studies.compute(folder, CONFIG, units=UNITS, lone=LONE)


def find(study, name):
    """The species and scenario of `species/scenario`, and the target if a third part names one."""
    species_name, scenario_name, *target = name.split("/")
    species = next(each for each in study.species if each.name == species_name)
    scenario = next(each for each in species.scenarios if each.name == scenario_name)
    return species, scenario, *(each for each in scenario.targets if [each.name] == target)
