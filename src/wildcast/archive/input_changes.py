"""What differs between two sets of named inputs. Lists are aligned by what they hold."""

import dataclasses
import difflib
import json
import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from wildcast.archive.named_inputs import ALL, field_name, several
from wildcast.messages import Phrase, say
from wildcast.spec import model, study

Found = Iterator[tuple[str, Any, Any]]
Pairs = Iterator[tuple[int | None, int | None]]

_SCOPE = ("name", "stage", "stages", "sites", "source", "target", "years")
_PLACES = ("sites", "source", "target")
_OWN_NAMES = ("parameters", "grid", "derived", "uncertain", "groups", "site_correlation")
# What an entry has unless the user says otherwise. An earlier release may have stored no such key.
_USUAL = {"keep": "1.0"} | {
    field.name: field.default
    for part in (*vars(model).values(), *vars(study).values())
    if dataclasses.is_dataclass(part)
    for field in dataclasses.fields(part)
    if field.default not in (dataclasses.MISSING, None) and field.name not in ("kind", "amount")
}


def differences(a: Any, b: Any, name: str = "") -> Found:
    """The name and both values of all that differs. None is absent or not set."""
    given = [each for each in (a, b) if not _is_empty(each)]
    if a == b or not given:
        return
    if all(isinstance(each, dict) for each in given) and _law(a) == _law(b):
        a, b = a or {}, b or {}
        for key in a | b:
            # A user's own names, such as those of parameters, have no usual value.
            usual = None if name.rpartition(".")[2] in _OWN_NAMES else _USUAL.get(key)
            values = (side.get(key, usual if side else None) for side in (a, b))
            yield from differences(next(values), next(values), _path(name, key))
    elif all(isinstance(each, list) and isinstance(each[0], dict) for each in given):
        yield from _in_lists(a or [], b or [], name)
    else:
        yield name, _value(a), _value(b)


def _path(whole: str, key: str) -> str:
    is_own = whole.rpartition(".")[2] in (*_OWN_NAMES, "indices") and whole != "model.parameters"
    part = key if is_own else field_name(key)
    return Phrase(say("inputs.path", whole=whole, part=part)) if whole else part


def _is_empty(value: Any) -> bool:
    return value in (None, [], (), {})


def _law(value: Any) -> Any:
    """Two distributions have arguments in common only if they are of one kind."""
    law = value.get("distribution") if isinstance(value, dict) else None
    return law if isinstance(law, str) else None


def _value(value: Any) -> Any:
    return None if _is_empty(value) else _words(value) if isinstance(value, dict) else value


def _in_lists(a: list[Any], b: list[Any], name: str) -> Found:
    for i, j in _aligned(a, b, range(len(a)), range(len(b)), _LIKENESSES):
        if i is not None and j is not None:
            item = Phrase(say("inputs.item", whole=name, part=_scope(a[i]) or j + 1))
            yield from differences(a[i], b[j], item)
        else:
            yield name, None if i is None else _entry(a[i]), None if j is None else _entry(b[j])


# Two entries are one if they are equal; else if they act on the same animals in the same years;
# else if only their years have moved, as a plan's do when a record of catches grows; else, where
# they have no years to tell them apart, if they stand in the same place.
_LIKENESSES: tuple[Callable[[dict[str, Any]], Any], ...] = (
    lambda entry: entry,
    lambda entry: [entry.get(key) for key in ("method", *_SCOPE)],
    lambda entry: entry | {"years": None},
    lambda entry: [entry.get("method"), entry.get("years")],
)


def _aligned(
    a: list[Any], b: list[Any], left: range, right: range, likenesses: Sequence[Callable[..., Any]]
) -> Pairs:
    """Pair positions in order, by the closest likeness first. What is left has no partner."""
    if not (likenesses and left and right):
        yield from ((i, None) for i in left)
        yield from ((None, j) for j in right)
        return
    first = [json.dumps(likenesses[0](a[i]), sort_keys=True) for i in left]
    second = [json.dumps(likenesses[0](b[j]), sort_keys=True) for j in right]
    matcher = difflib.SequenceMatcher(None, first, second, autojunk=False)
    for how, i, i_end, j, j_end in matcher.get_opcodes():
        if how == "equal":
            yield from zip(left[i:i_end], right[j:j_end], strict=True)
        else:
            yield from _aligned(a, b, left[i:i_end], right[j:j_end], likenesses[1:])


def _scope(entry: dict[str, Any]) -> str:
    """Which animals, where and when, such as 'adult at north in 2024'."""
    scope = ""
    for key in _SCOPE:
        if not isinstance(value := entry.get(key), str) or (key, value) == ("sites", ALL):
            continue
        if (key, value) == ("stages", ALL):
            value = Phrase(say("inputs.all_stages"))
        elif key in _PLACES:
            value = Phrase(say(f"inputs.scope_{key}", name=value))
        scope = Phrase(say("inputs.beside", first=scope, second=value)) if scope else value
    return scope


def _entry(entry: dict[str, Any]) -> str:
    """A whole entry on one line, such as 'adult at north in 2024: quota 30'."""
    rest = {
        key: value
        for key, value in entry.items()
        if not (key in _SCOPE and isinstance(value, str)) and value != _USUAL.get(key)
    }
    if method := rest.pop("method", None):
        amount = rest.pop("amount", None)
        rest = {method: rest.pop("rates", None) if method == "rate" else amount} | rest
    scope, settings = _scope(entry), _listed(rest)
    if scope and settings:
        return Phrase(say("inputs.entry", scope=scope, rest=settings))
    return scope or settings


def _listed(part: dict[str, Any]) -> str:
    return several(
        Phrase(say("inputs.setting", name=field_name(key), value=_words(each)))
        for key, each in part.items()
        if not _is_empty(each)
    )


def _words(value: Any) -> str:
    if isinstance(value, dict):
        law = _law(value)
        items = _listed(value | {"distribution": None} if law else value)
        return Phrase(say("inputs.group", name=law or "", items=items))
    if isinstance(value, list):
        return Phrase(say("inputs.list", items=map(_words, value)))
    if isinstance(value, Phrase):
        return value
    return re.sub(r"^(\d+)\.0$", r"\1", value if isinstance(value, str) else json.dumps(value))
