"""The named forms of density dependence in words, from the factor that each resolves to."""

import re

from wildcast.report.page.phrases import Phrases
from wildcast.spec import expressions

_COUNT = r"count\((?P<counted>\w+)\)"
# The pattern that finds a form's parts, and the formula that they must give back.
_FORMS = {
    "beverton_holt": (
        rf"1\.0 / \(1\.0 \+ {_COUNT} / (?P<level>.+)\)",
        "1 / (1 + count({counted}) / ({level}))",
    ),
    "ricker": (
        rf"exp\(-ln\(2\.0\) \* {_COUNT} / (?P<level>.+)\)",
        "exp(-ln(2) * count({counted}) / ({level}))",
    ),
    "allee": (
        rf"{_COUNT} / \(count\(\w+\) \+ (?P<level>.+)\)",
        "count({counted}) / (count({counted}) + ({level}))",
    ),
    "mates": (
        rf"min\(1\.0, (?P<level>.+) \* {_COUNT} / max\(count\((?P<mothers>\w+)\), 1e-300\)\)",
        "min(1, ({level}) * count({counted}) / max(count({mothers}), 1e-300))",
    ),
}


def density_in_words(factor: str, rate: str, words: Phrases) -> str:
    """What a factor does to a rate. Empty if it has none of the named forms."""
    for form, (pattern, formula) in _FORMS.items():
        match = re.fullmatch(pattern, factor)
        if match and expressions.canonical(formula.format(**match.groupdict())) == factor:
            level = words.amount(expressions.canonical(match["level"]))
            counted = words.formula(match["counted"])
            return words(f"density.{form}", rate=rate, counted=counted, level=level)
    return ""
