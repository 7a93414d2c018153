"""`wildcast estimate`: the rates that a species file would take from monitoring records."""

import dataclasses
from pathlib import Path

from scipy.special import expit

from wildcast.cli import terminal
from wildcast.messages import say, term
from wildcast.spec.files.monitoring import read_monitoring


def show(file: Path, *, sheet: str | None, as_json: bool) -> None:
    estimates = read_monitoring(file, sheet=sheet)
    if as_json:
        terminal.as_json([dataclasses.asdict(each) for each in estimates])
        return
    headings = [
        *terminal.headings("stage", "rate", "records", "at_risk", "median"),
        *("logit_mean", "logit_variance"),
        *terminal.headings("raw_mean", "raw_variance"),
    ]
    rows = (
        [
            *(
                each.stage,
                term(each.rate),
                each.records,
                each.animals,
                float(expit(each.logit_mean)),
            ),
            *(each.logit_mean, each.logit_variance, each.raw_logit_mean, each.raw_logit_variance),
        ]
        for each in estimates
    )
    terminal.table("", headings, rows)
    terminal.show("", say("cli.estimates_corrected"), say("cli.estimates_raw"))
