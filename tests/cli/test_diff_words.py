"""`diff` words its inputs for the terminal, and leaves them alone for programs."""

import dataclasses
import json

import pytest

from wildcast.archive.changes import Change, Changes
from wildcast.archive.input_changes import differences
from wildcast.archive.named_inputs import named_fit, named_inputs
from wildcast.spec.load import load_study
from wildcast.store.netcdf import provenance


@pytest.fixture
def edited(here, command, monkeypatch):
    """A Japanese study whose results differ by one catch of its fit, and by a harvest rule."""
    command("init", ".", "--template", "records", "--language", "ja")

    def inputs(catch, *rules):
        edit = {"scenarios": {"as_now": {"harvest": [{"quota": 1}, *rules]}}}
        each = load_study(here / "config/config.yaml", edit)[0].scenarios[0]
        fit = json.loads(json.dumps(dataclasses.asdict(each.fit)))
        fit["catch"][0][-1] = catch
        made = provenance(each.simulation, each.values, each.grid)
        return named_fit(fit) | named_inputs(json.loads(made["inputs"]))

    rule = {"quota": 30, "sites": ["北部"], "years": {"from": "R9", "to": "R10"}}
    found = [Change("herd", *each) for each in differences(inputs(5), inputs(6, rule))]
    changes = Changes([], [], found, [], [], [], [], {}, [], False)
    monkeypatch.setattr("wildcast.cli.differences.between", lambda *_: changes)


def test_inputs_are_named_in_japanese_with_the_studys_years(edited, command):
    out = command("diff", "a", "b").out
    assert "推定 > 捕獲数 > 北部の令和7年度" in out
    assert "全区分・北部・令和9年度～令和10年度: 捕獲数 30" in out


def test_json_is_english_with_plain_years(edited, command):
    inputs = json.loads(command("diff", "a", "b", "--json").out)["inputs"]
    assert [(each["name"], each["b"]) for each in inputs] == [
        ("fit.catch.北部 in 2025", 6),
        ("events.harvest.rules", "all stages at 北部 from 2027 to 2028: quota 30"),
    ]
