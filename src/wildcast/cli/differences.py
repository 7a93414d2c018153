"""`wildcast diff`: two sets of results side by side."""

import dataclasses
import json
import math
from collections import Counter, defaultdict
from pathlib import Path

from wildcast.archive.changes import Change, Changes, between
from wildcast.cli import terminal

_ROWS = 40
_CHARACTERS = 60
_WHOLE_ENTRY = 160
# The answers that a manager reads first.
_LEADING = ("status", "value", "outcome", "persistence", "final_abundance", "lambda", "row")


def show(first: Path, second: Path, *, as_json: bool) -> None:
    changes = between(first, second)
    if as_json:
        terminal.as_json(dataclasses.asdict(changes))
        return
    for warning in changes.warnings:
        terminal.say(f"Warning: {warning}", "")
    terminal.say(f"A: {first}", f"B: {second}")
    _table("Software", ["package", "A", "B"], [[c.name, c.a, c.b] for c in changes.software])
    _table("Inputs", ["input", "A", "B", "in"], _input_rows(changes.inputs))
    headings = ["where", "what", "A", "B", "change"]
    _table("Targets", headings, _answer_rows(changes.targets))
    _table("Summary", headings, _answer_rows(changes.summary))
    _table(
        "Files whose numbers differ",
        ["file", "variables"],
        [[file, _few(names)] for file, names in changes.files.items()],
    )
    _table("New on one side", ["file", "only in", "names"], _unshared_rows(changes.unshared))
    terminal.say("", _verdict(changes))


def _table(title: str, headings: list[str], rows: list[list[object]]) -> None:
    if rows:
        terminal.table(title, headings, rows[:_ROWS])
    if len(rows) > _ROWS:
        terminal.say(f"... and {len(rows) - _ROWS:,} more. --json gives them all.")


def _few(names: list[str]) -> str:
    return ", ".join(names[:3]) + (f" and {len(names) - 3} more" if len(names) > 3 else "")


def _input_rows(inputs: list[Change]) -> list[list[object]]:
    """One row for a change, however many scenarios it reaches."""
    places = defaultdict(list)
    repeats: Counter[tuple[str, ...]] = Counter()
    for change in inputs:
        row = change.name, *_where_they_differ(change.a, change.b)
        # Two equal lines added to a record are two catches.
        repeats[change.where, *row] += 1
        places[row, repeats[change.where, *row]].append(change.where)
    return [[*row, _few(where)] for (row, _), where in places.items()]


def _unshared_rows(unshared: list[Change]) -> list[list[object]]:
    names = defaultdict(list)
    for change in unshared:
        names[change.where, "A" if change.a == "present" else "B"].append(change.name)
    return [[*place, _few(found)] for place, found in names.items()]


def _where_they_differ(*values: object) -> list[str]:
    """Two values as text. Long ones are cut to the part in which they start to differ."""
    texts = [
        "-" if v is None else v if isinstance(v, str) else json.dumps(v, ensure_ascii=False)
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
    return [[c.where, c.name, c.a, c.b, _step(c.a, c.b)] for c in answers]


def _step(a: object, b: object) -> str:
    if not (isinstance(a, int | float) and isinstance(b, int | float) and math.isfinite(b - a)):
        return ""
    return f"{b - a:+.4g}"


def _verdict(changes: Changes) -> str:
    if changes.warnings:
        return "This compares what was last run, not the study as it now stands: see the warning."
    differ = bool(changes.summary or changes.targets or changes.files)
    if changes.inputs:
        return (
            f"The inputs differ, {'and so do the results' if differ else 'but the results do not'}."
        )
    if differ:
        return "The inputs are the same, but the results differ."
    if changes.unshared:
        return "The inputs are the same, and so are the results that both sides have."
    return "The inputs and the results are the same."
