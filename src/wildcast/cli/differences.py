"""`wildcast diff`: two sets of results side by side."""

import contextlib
import dataclasses
import itertools
import json
import math
import re
from collections import Counter, defaultdict
from pathlib import Path

from wildcast.archive.changes import Change, Changes, UnitChange, between
from wildcast.cli import terminal
from wildcast.cli.archives import adopt_language
from wildcast.cli.terminal import headings
from wildcast.errors import WildcastError
from wildcast.messages import Message, Phrase, Words, say, term
from wildcast.pipeline.state import DEFAULT_CONFIG
from wildcast.spec.files.source import message_style
from wildcast.spec.load import load_study
from wildcast.spec.years import YearStyle, a_year, dated, shown_style

_ROWS = 40
_CHARACTERS = 60
_WHOLE_ENTRY = 160
# The answers that a manager reads first.
_LEADING = ("status", "value", "outcome", "persistence", "final_abundance", "lambda", "row")


def show(first: Path, second: Path, *, as_json: bool) -> None:
    adopt_language(second)
    changes = between(first, second)
    if as_json:
        terminal.as_json(dataclasses.asdict(changes) | {"warnings": changes.warnings})
        return
    for warning in changes.warnings:
        terminal.show(say("cli.warning", text=warning), "")
    terminal.show(f"A: {first}", f"B: {second}")
    sides, style = ["A", "B"], _year_style()
    software = [[c.name, c.a, c.b] for c in changes.software]
    _table("software", [*headings("package"), *sides], software)
    columns = [*headings("where", "what"), *sides, *headings("change")]
    _by_unit("estimates", changes.estimates, style)
    _by_unit("answers", changes.answers, style)
    inputs = _input_rows(changes.inputs, style)
    _table("inputs", [*headings("input"), *sides, *headings("in")], inputs)
    # What follows from each unit's answer would fill the screen.
    shown = {f"{c.where} {c.site}" for c in changes.answers}
    rest = [c for c in changes.targets if c.where not in shown or c.name == "status"]
    _table("targets", columns, _answer_rows(rest))
    _table("summary", columns, _answer_rows(changes.summary))
    files: list[list[object]] = [[file, _few(names)] for file, names in changes.files.items()]
    _table("files", headings("file", "variables"), files)
    _table("unshared", headings("file", "only_in", "names"), _unshared_rows(changes.unshared))
    terminal.show("", _verdict(changes))
    if changes.across_releases and (changes.summary or changes.targets or changes.files):
        terminal.show(say("cli.across_releases"))


def _year_style() -> YearStyle:
    """That of the study here, as the language is. Results do not keep theirs."""
    with contextlib.suppress(WildcastError):
        study, origin = load_study(DEFAULT_CONFIG)
        of_config = shown_style([each.year_style for each in study.scenarios])
        return message_style(of_config, origin.readings)
    return "calendar"


def _worded(value: object, style: YearStyle = "calendar") -> object:
    if isinstance(value, list):
        return [_worded(each, style) for each in value]
    return terminal.worded(dated(value.message, style)) if isinstance(value, Phrase) else value


def _by_unit(name: str, changes: list[UnitChange], style: YearStyle) -> None:
    for where, group in itertools.groupby(changes, lambda change: change.where):
        rows = []
        for change in group:
            quantity, _, year = change.name.partition(" ")
            what = term(change.name)
            if name == "estimates":
                what = say(
                    f"cli.quantity_{quantity}", year=year and dated(a_year(int(year)), style)
                )
            values = change.a, change.b
            share = f"{change.b / change.a - 1:+.1%}" if all(values) else ""
            rows.append(
                [what, change.site or say("cli.all_units"), *map(terminal.short, values), share]
            )
        columns = [*headings("what", "unit"), "A", "B", *headings("change")]
        title = say(f"cli.title_{name}", where=where)
        terminal.table(title, columns, rows, flush_right=[False, False, True, True, True])


def _table(name: str, columns: list[Words], rows: list[list[object]]) -> None:
    if rows:
        terminal.table(say(f"cli.title_{name}"), columns, rows[:_ROWS])
    if len(rows) > _ROWS:
        terminal.show(say("cli.more_rows", count=len(rows) - _ROWS))


def _few(names: list[str]) -> Words:
    if len(names) > 3:
        return say("cli.and_more", names=names[:3], count=len(names) - 3)
    return ", ".join(names)


def _input_rows(inputs: list[Change], style: YearStyle) -> list[list[object]]:
    """One row for a change, however many scenarios it reaches."""
    places = defaultdict(list)
    repeats: Counter[tuple[str, ...]] = Counter()
    for change in inputs:
        name, a, b = (_worded(each, style) for each in (change.name, change.a, change.b))
        row = str(name), *_where_they_differ(a, b)
        # Two equal lines added to a record are two catches.
        repeats[change.where, *row] += 1
        places[row, repeats[change.where, *row]].append(change.where)
    return [[*row, _few(where)] for (row, _), where in places.items()]


def _unshared_rows(unshared: list[Change]) -> list[list[object]]:
    names = defaultdict(list)
    for change in unshared:
        names[change.where or "-", "A" if change.a == "present" else "B"].append(change.name)
    return [[*place, _few(found)] for place, found in names.items()]


def _without_zero(text: str) -> str:
    return re.sub(r"(?<=\d)\.0\b", "", text)


def _where_they_differ(*values: object) -> list[str]:
    """Two values as text. Long ones are cut to the part in which they start to differ."""
    texts = [
        "-"
        if v is None
        else v
        if isinstance(v, str)
        else _without_zero(json.dumps(v, ensure_ascii=False))
        for v in values
    ]
    if max(map(len, texts)) <= (_WHOLE_ENTRY if None in values else _CHARACTERS):
        return texts
    same = next(
        (i for i, (a, b) in enumerate(zip(*texts, strict=False)) if a != b), min(map(len, texts))
    )
    start = max(0, same - _CHARACTERS // 4)
    end = start + _CHARACTERS
    return ["..." * (start > 0) + text[start:end] + "..." * (len(text) > end) for text in texts]


def _answer_rows(answers: list[Change]) -> list[list[object]]:
    if len(answers) > _ROWS:
        rank = {name: index for index, name in enumerate(_LEADING)}
        answers = sorted(answers, key=lambda change: rank.get(change.name, len(rank)))
    return [
        [
            c.where,
            term(str(_worded(c.name))),
            *(_shown(c.name, v) for v in (c.a, c.b)),
            _change(c.a, c.b),
        ]
        for c in answers
    ]


def _shown(name: str, value: object) -> object:
    """A whole number gets a separator, which a year must not."""
    return float(value) if name.endswith("year") and type(value) is int else _worded(value)


def _change(a: object, b: object) -> str:
    if not (isinstance(a, int | float) and isinstance(b, int | float) and math.isfinite(b - a)):
        return ""
    return f"{b - a:+.4g}"


def _verdict(changes: Changes) -> Message:
    if changes.warnings:
        return say("cli.verdict_stale")
    differ = bool(changes.summary or changes.targets or changes.files)
    if changes.inputs:
        return say("cli.verdict_both" if differ else "cli.verdict_inputs")
    if differ:
        return say("cli.verdict_results")
    return say("cli.verdict_shared" if changes.unshared else "cli.verdict_same")
