"""Years in words: as the config wrote its start year, or counted from the start."""

import re
from dataclasses import dataclass

from wildcast.messages import Message, in_words, say
from wildcast.spec.study import Scenario
from wildcast.spec.years import FIRST_CALENDAR_YEAR, YearStyle, year_label


@dataclass(frozen=True)
class Timeline:
    counted: bool
    style: YearStyle
    language: str
    occasions: bool = False
    """Whether the "years" are the occasions of a removal series."""

    @classmethod
    def of(cls, scenario: Scenario, language: str) -> "Timeline":
        counted = scenario.simulation.model.start_year < FIRST_CALENDAR_YEAR
        occasions = scenario.fit is not None and scenario.fit.occasions
        return cls(counted, scenario.year_style, language, occasions)

    @property
    def heading(self) -> str:
        """For an axis or a column."""
        if self.counted:
            return self._worded(say(f"timeline.heading_{self._unit}"))
        fiscal = self.style.startswith("fiscal")
        return self._worded(say("timeline.heading_fiscal" if fiscal else "timeline.heading"))

    def year(self, year: float) -> str:
        """FY2028, or year 5."""
        if self.counted:
            return self._worded(say(f"timeline.one_{self._unit}", year=round(year)))
        return year_label(round(year), self.style, self.language)

    def tick(self, year: float) -> str:
        """2028, or R10."""
        return year_label(round(year), self.style, self.language, short=True)

    def span(self, first: float, last: float) -> str:
        if first == last:
            return self.year(first)
        if self.counted:
            return self._worded(
                say(f"timeline.span_{self._unit}", first=round(first), last=round(last))
            )
        # What both ends share is said once: FY2026 to 2028, and 令和8～10年度.
        start, end = self.year(first), self.year(last)
        shared = re.match(r"(FY ?)?[^\d元A-Z]*", end)
        end = end.removeprefix(shared[0]) if shared and start.startswith(shared[0]) else end
        return self._worded(say("timeline.span", first=re.sub(r"年度?$", "", start), last=end))

    @property
    def _unit(self) -> str:
        return "occasion" if self.occasions else "counted"

    def _worded(self, message: Message) -> str:
        return in_words(message, self.language)
