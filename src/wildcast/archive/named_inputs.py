"""The `inputs` attribute of a result as one value a name, such as `events.survive.rates.adult`."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

Named = Iterator[tuple[str, Any]]


def named_inputs(inputs: dict[str, Any]) -> dict[str, Any]:
    """Parameters and grids first, then the model. What is empty or not set is left out."""
    model = inputs["model"]
    parts = {"parameters": inputs["parameters"], "grid": inputs["grid"], **inputs}
    parts["model"] = {key: value for key, value in model.items() if key != "events"}
    parts["events"] = _by_kind(model.get("events", []))
    return dict(_flattened("", parts, model.get("stages", [])))


def _by_kind(events: list[dict[str, Any]]) -> dict[str, Any]:
    """Events by kind and not by position, so that a new one does not rename all after it."""
    counts: Counter[str] = Counter()
    named = {}
    for event in events:
        counts[kind := event["kind"]] += 1
        name = kind if counts[kind] == 1 else f"{kind}_{counts[kind]}"
        named[name] = {key: value for key, value in event.items() if key != "kind"}
    return {"order": list(named), **named}


def _flattened(name: str, value: Any, stages: list[str]) -> Named:
    if isinstance(value, dict):
        for key, each in _with_stage_names(value, stages).items():
            yield from _flattened(f"{name}.{key}" if name else key, each, stages)
    elif isinstance(value, list) and any(isinstance(each, dict | list) for each in value):
        for number, each in enumerate(value, 1):
            yield from _flattened(f"{name}[{number}]", each, stages)
    elif value is not None and value != []:
        yield name, value


def _with_stage_names(part: dict[str, Any], stages: list[str]) -> dict[str, Any]:
    """A resolved model gives stages by position, and rates in lists that run beside those."""
    if {"sources", "targets", "rates"} <= part.keys() and isinstance(part["rates"], list):
        ends = zip(part["sources"], part["targets"], strict=True)
        flows = [f"{stages[source]} to {stages[target]}" for source, target in ends]
        rest = {k: v for k, v in part.items() if k not in ("sources", "targets")}
        if part["rates"] and isinstance(part["rates"][0], list):
            return rest | {"rates": [dict(zip(flows, m, strict=True)) for m in part["rates"]]}
        return rest | {"rates": dict(zip(flows, part["rates"], strict=True))}
    chosen = part.get("stages")
    if not (isinstance(chosen, list) and all(type(each) is int for each in chosen)):
        return part
    names = [stages[index] for index in chosen]
    beside = (k for k in ("rates", "litters") if len(part.get(k) or ()) == len(names))
    return (
        part | {"stages": names} | {k: dict(zip(names, part[k] or (), strict=True)) for k in beside}
    )
