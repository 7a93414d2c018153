"""The `inputs` attribute of a result, with the names that a user wrote in place of positions."""

import itertools
import json
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

from wildcast.messages import Phrase, Words, catalogue, say
from wildcast.spec.limits import OPEN_END
from wildcast.spec.schema.rates import ARGUMENTS
from wildcast.spec.years import a_year

ALL = Phrase(say("inputs.all"))
_UNNAMED_GROUP = re.compile(r"\b_stages_[0-9a-f]+\b")
# The fields that hold positions, and the list of the model to which they refer.
_POSITIONS = {
    **dict.fromkeys(("stages", "stage", "counted", "offspring"), "stages"),
    **dict.fromkeys(("sites", "source", "target"), "sites"),
    **dict.fromkeys(("first", "second"), "environment"),
    "populations": "populations",
    "rule": "extinction",
}
# Lists that run beside another.
_BESIDE = {
    "stages": ("rates", "litters", "weights"),
    "offspring": ("offspring_shares",),
    "populations": ("growth", "interaction", "removal_rate", "removal", "initial"),
}


def field_name(key: str) -> str:
    """One of our own keys, which other languages have a word for."""
    return Phrase(say(f"inputs.field_{key}")) if f"field_{key}" in catalogue("inputs") else key


def several(items: Iterable[str]) -> Phrase:
    return Phrase(say("inputs.several", items=items))


def named_inputs(inputs: dict[str, Any]) -> dict[str, Any]:
    """Parameters and grids first, then the model and the events of its year."""
    model = inputs["model"]
    events = [_with_catches(event) for event in model.get("events", [])]
    parts = {key: value for key, value in inputs.items() if key not in ("parameters", "grid")}
    parts["model"] = {key: value for key, value in model.items() if key not in ("events", "groups")}
    parts["events"] = _by_kind(events)
    named = _named(parts, model)
    # A group matters only where an expression counts it.
    counted = " ".join(re.findall(r"count\((.*?)\)", json.dumps(parts, ensure_ascii=False)))
    named["model"]["groups"] = {
        name: _chosen("stages", members, model)
        for name, members in model.get("groups", {}).items()
        if not _UNNAMED_GROUP.fullmatch(name) and name in counted
    }
    return {"parameters": inputs["parameters"], "grid": inputs["grid"], **named}


def named_fit(fit: dict[str, Any]) -> dict[str, Any]:
    """The `inputs` of a fit, with its records by site and year."""

    def label(site: str, year: int) -> Phrase:
        if len(fit["sites"]) > 1:
            return Phrase(say("inputs.site_year", site=site, year=a_year(year)))
        return Phrase(a_year(year))

    def labelled(table: list[list[float | None]] | None) -> dict[str, float]:
        return {
            label(site, year): number
            for site, row in zip(fit["sites"], table or (), strict=False)
            for year, number in zip(fit["years"], row, strict=True)
            if number is not None
        }

    named = {key: value for key, value in fit.items() if key != "first"}
    first, last = a_year(fit["years"][0]), a_year(fit["years"][-1])
    named["years"] = Phrase(say("inputs.from_to", first=first, last=last))
    named["catch"] = labelled(fit["catch"])
    named["indices"] = {
        index["name"]: index | {key: labelled(index[key]) for key in ("values", "errors", "catch")}
        for index in fit["indices"]
    }
    for key in ("areas", "anchor_priors"):
        named[key] = dict(zip(fit["sites"], fit[key] or (), strict=False))
    return {"fit": named}


def _with_catches(event: dict[str, Any]) -> dict[str, Any]:
    """Each recorded catch as a quota of its own, as format version 1 stored it, by year."""
    if "rules" not in event:
        return event
    rules: list[dict[str, Any]] = []
    every = (each for rule in event["rules"] for each in _catches(rule))
    for is_catch, group in itertools.groupby(every, _is_catch):
        found = list(group)
        rules += sorted(found, key=_when_and_where) if is_catch else found
    return event | {"rules": rules}


def _catches(rule: dict[str, Any]) -> Iterator[dict[str, Any]]:
    if (record := rule.get("record")) is None:
        yield rule
        return
    for site in rule["sites"]:
        for year, number in zip(record["years"], record["numbers"][site], strict=True):
            if number is not None:
                span = {"first": repr(float(year)), "last": repr(float(year)), "step": 1}
                catch = {"sites": [site], "years": [span], "amount": repr(float(number))}
                yield rule | catch | {"record": None}


def _is_catch(rule: dict[str, Any]) -> bool:
    spans = rule["years"] or [{}]
    in_one_year = len(spans) == 1 and spans[0].get("first", "?") == spans[0].get("last")
    return rule["method"] == "quota" and len(rule["sites"]) == 1 and in_one_year


def _when_and_where(rule: dict[str, Any]) -> tuple[Any, ...]:
    return rule["years"][0]["first"], rule["sites"], rule["stages"]


def _by_kind(events: list[dict[str, Any]]) -> dict[str, Any]:
    """Events by kind and not by position, so that a new one does not rename all after it."""
    counts: Counter[str] = Counter()
    named = {}
    for event in events:
        counts[kind := event["kind"]] += 1
        name = field_name(kind)
        if counts[kind] > 1:
            name = Phrase(say("inputs.numbered", kind=name, count=counts[kind]))
        named[name] = {key: value for key, value in event.items() if key != "kind"}
    return {"order": list(named), **named}


def _named(value: Any, model: dict[str, Any]) -> Any:
    if isinstance(value, str):
        return _UNNAMED_GROUP.sub(lambda found: _members(found[0], model), value)
    if isinstance(value, list):
        return [_named(each, model) for each in value]
    if not isinstance(value, dict):
        return value
    if isinstance(value.get("arguments"), list):
        return _distribution(value["name"], _named(value["arguments"], model))
    part = {key: _named(each, model) for key, each in value.items() if not _repeats(key, value)}
    part = _with_flows(part, model)
    for key, others in _BESIDE.items():
        for other in others:
            if isinstance(part.get(key), list) and isinstance(part.get(other), list):
                names = [_name(key, each, model) for each in part[key]]
                if len(names) == len(part[other]):
                    part[other] = dict(zip(names, part[other], strict=True))
    for key in part.keys() & _POSITIONS.keys():
        if type(part[key]) is int:
            part[key] = _name(key, part[key], model)
        elif isinstance(part[key], list) and {*map(type, part[key])} == {int}:
            part[key] = _chosen(key, part[key], model)
    if isinstance(part.get("years"), list):
        part["years"] = several(map(_span, part["years"]))
    return part


def _repeats(key: str, part: dict[str, Any]) -> bool:
    """Whether a field only tells how another was written. Format version 1 has none of these."""
    if key.startswith("_catch_carried_on"):  # the end of a record, which is listed itself
        return True
    if key == "sites":
        return "span" in part and part["count"] is not None
    return (key == "effect" and "factor" in part) or (key == "to_end" and "span" in part)


def _name(field: str, position: int | str, model: dict[str, Any]) -> str:
    listed = model.get(_POSITIONS[field], [])
    if isinstance(position, str) or position >= len(listed):
        return str(position)
    each = listed[position]
    return str(each["name"] if isinstance(each, dict) else each)


def _chosen(field: str, positions: list[int], model: dict[str, Any]) -> str:
    if positions == list(range(len(model[_POSITIONS[field]]))):
        return ALL
    return ", ".join(_name(field, each, model) for each in positions)


def _members(group: str, model: dict[str, Any]) -> str:
    groups = model.get("groups", {})
    return _chosen("stages", groups[group], model) if group in groups else group


def _with_flows(part: dict[str, Any], model: dict[str, Any]) -> dict[str, Any]:
    """Rates by the stages that they join, and ageing by the stage that ages."""
    if not isinstance(part.get("targets"), list):
        return part
    stages = model["stages"]
    rest = {key: value for key, value in part.items() if key not in ("sources", "targets")}
    targets = [
        Phrase(say("inputs.dies")) if target < 0 else stages[target] for target in part["targets"]
    ]
    if "sources" not in part:
        return rest | {"targets": dict(zip(stages, targets, strict=True))}
    flows = [
        Phrase(say("inputs.flow", source=stages[s], target=t))
        for s, t in zip(part["sources"], targets, strict=True)
    ]
    if part["rates"] and isinstance(part["rates"][0], list):
        return rest | {"rates": [dict(zip(flows, m, strict=True)) for m in part["rates"]]}
    return rest | {"rates": dict(zip(flows, part["rates"], strict=True))}


def _distribution(name: str, arguments: list[Any]) -> dict[str, Any]:
    if name == "discrete":
        half = len(arguments) // 2
        arguments = [arguments[:half], arguments[half:]]
    names = ARGUMENTS.get(name, ())
    if len(names) != len(arguments):
        return {"distribution": name, "arguments": arguments}
    return {"distribution": name, **dict(zip(names, arguments, strict=True))}


def _span(span: dict[str, Any]) -> Phrase:
    first, last = _year(span["first"]), _year(span["last"])
    if first == last:
        return Phrase(say("inputs.in_year", year=first))
    said = say("inputs.from_to", first=first, last=last)
    if span["last"] == OPEN_END:
        said = say("inputs.from_year", first=first)
    return Phrase(say("inputs.every", span=said, step=span["step"]) if span["step"] > 1 else said)


def _year(expression: str) -> Words:
    whole = re.fullmatch(r"(\d+)\.0", expression)
    return a_year(int(whole[1])) if whole else expression
