"""A figure as a column of parts: title, rows of panels, legend and notes.

Each part takes the height that its text needs, so nothing overlaps and nothing is drawn to be
measured. Lengths are in inches, and run down from the top.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from wildcast.report.figures import text
from wildcast.report.figures.marks import (
    FONT_SIZE,
    GREY,
    SMALL,
    Colour,
    Label,
    Look,
    Mark,
    Shape,
    line_shapes,
    rectangles,
)
from wildcast.report.figures.panel import Panel
from wildcast.report.figures.rendering import Picture, paper
from wildcast.report.words import Words

WIDE, NARROW = 7.2, 3.9
"""For paper and a desktop, and for a phone, where the smallest letters are then 11 pixels high."""
EDGE = 0.08
_LEFT, _RIGHT, _TICKS, _SWATCH, _NARROWEST = 0.72, 0.25, 0.22, 0.3, 1.05
_WARNING = "#a84a00"


@dataclass(frozen=True)
class Key:
    """One entry of a legend. One without a look is a heading."""

    label: str
    look: Look | None = None
    area: bool = False


def mark_key(label: str, colour: Colour, marker: str, *, hollow: bool = False) -> Key:
    return Key(label, Look(colour, 0, marker=marker, size=6, hollow=hollow))


def area_key(label: str, colour: Colour, alpha: float = 1) -> Key:
    return Key(label, Look(colour, alpha=alpha), area=True)


class Canvas:
    def __init__(
        self, words: Words, title: str, subtitle: str, width: float, *, doubtful: bool = False
    ) -> None:
        """A figure that rests on a `doubtful` fit says so, since it may be used on its own."""
        self.words, self.width, self.narrow = words, width, width < WIDE
        self.drawn: list[Panel] = []
        self._marks: list[Mark] = []
        self._notes: list[str] = []
        self._depth = EDGE + 0.04
        self._paragraph(words("doubtful_fit") * doubtful, FONT_SIZE, lines=4, colour=_WARNING)
        warning = (self._depth - 0.03) * doubtful
        self._paragraph(title, 11 if self.narrow else 12, lines=4)
        self._paragraph(subtitle, FONT_SIZE, lines=4, colour=GREY)
        self._crops = {"warning": warning, "heading": self._depth - 0.03}

    def wrap(self, content: str, room: float, size: float = FONT_SIZE, *, lines: int = 2) -> str:
        return text.wrap(content, room, size, self.words.language, lines=lines)

    def measure(self, content: str, size: float = SMALL) -> float:
        return text.width(content, size, self.words.language)

    def heading(self, content: str, *, crop: str = "") -> None:
        """With `crop`, a page can show the figure from here on."""
        self._depth += 0.15
        self._crops |= {crop: self._depth - 0.03} if crop else {}
        self._paragraph(content, 10, lines=2)
        self._depth -= 0.08

    def panels(
        self,
        titles: Sequence[str],
        *,
        x_label: str = "",
        y_label: str = "",
        columns: int | None = None,
        height: float | None = None,
        left: float = _LEFT,
        right: float = _RIGHT,
        gap: float = 0.35,
        same_scale: bool = True,
        x_ticks: bool = True,
        headroom: float = 0,
        title_size: float = FONT_SIZE,
        narrowest: float = _NARROWEST,
    ) -> list[Panel]:
        """A panel for each title, row by row. With `same_scale`, a row's first has the ticks."""
        room = self.width - left - right + gap
        columns = columns or (2 if len(titles) == 4 else min(len(titles), 3))
        fitting = max(1, math.floor(room / (narrowest + gap)))
        if columns > fitting:  # A row that is split keeps to itself.
            columns = next(count for count in range(fitting, 0, -1) if columns % count == 0)
        wide = room / columns - gap
        usual = 2.8 if len(titles) == 1 else 2.2 if len(titles) <= 3 else 1.7
        height = height or min(usual, 1.5 if self.narrow and len(titles) > 1 else 0.75 * room)
        self._depth += 0.14 if y_label else 0.06
        self._paragraph(y_label, FONT_SIZE, lines=3)
        made = []
        for start in range(0, len(titles), columns):
            above = [
                self._title(each, wide + min(gap - 0.1, right - EDGE), title_size)
                for each in titles[start : start + columns]
            ]
            top = self._depth + 0.07 + headroom + max(text.height(t, title_size) for t in above)
            for column, title in enumerate(above):
                made.append(Panel((left + column * (wide + gap), top, wide, height)))
                made[-1].y.labelled = not (same_scale and column)
                made[-1].x.labelled = x_ticks
                self._write(made[-1].box[0], top - headroom - 0.06, title, size=title_size, down=1)
            self._depth = top + height + _TICKS * x_ticks
        middle = left + (min(columns, len(titles)) * (wide + gap) - gap) / 2
        below = self.wrap(x_label, 2 * (min(middle, self.width - middle) - EDGE), lines=3)
        self._write(middle, self._depth + 0.02, below, across=0.5)
        self._depth += text.height(below, FONT_SIZE)
        self.drawn += made
        return made

    def legend(self, keys: Sequence[Key], heading: str = "") -> None:
        """Entries in a line under what has been drawn so far, and so clear of the data."""
        if not keys:
            return
        self._depth += 0.09
        x, tall, room = EDGE, 0.0, self.width - 2 * EDGE
        for key in [Key(self.words("heading", text=heading))] * bool(heading) + list(keys):
            swatch = _SWATCH + 0.06 if key.look else 0
            label = self.wrap(key.label, room - swatch, SMALL, lines=3)
            wide = swatch + self.measure(label)
            if x + wide > self.width - EDGE and x > EDGE:
                x, tall, self._depth = EDGE, 0.0, self._depth + tall + 0.02
            self._swatch(key, x, self._depth + 0.045)
            self._write(x + swatch, self._depth, label, size=SMALL)
            x, tall = x + wide + 0.18, max(tall, text.height(label, SMALL))
        self._depth += tall - 0.05

    def scale(
        self, colours: Sequence[Colour], ends: Sequence[str], under: Panel | None = None
    ) -> None:
        """A strip of the colours of some classes, with their ends. It takes one line of its own.

        Strips `under` several panels of a row share that line.
        """
        left, top, wide, high = (under or self.drawn[-1]).box
        depth = top + high + 0.08 if under else self._depth + 0.08
        longest = max(map(self.measure, ends))
        room, wide = wide, min(wide - longest, 0.6 * len(colours))
        left += (room - wide) / 2
        edges = np.linspace(left, left + wide, len(ends))
        for colour, start, end in zip(colours, edges, edges[1:], strict=False):
            self._marks.append(
                Shape(rectangles(start, end, depth, depth + 0.11), colour, tiled=True)
            )
        stride = math.ceil((longest + 0.06) / (wide / len(colours)))
        for x, end in zip(edges[::stride], ends[::stride], strict=True):
            self._write(x, depth + 0.16, end, size=SMALL, across=0.5)
        self._depth = max(self._depth, depth + 0.3)

    def note(self, *sentences: str) -> None:
        """Small print for the foot of the figure."""
        self._notes += [each for each in sentences if each and each not in self._notes]

    def finish(self) -> Picture:
        self._depth += 0.12
        self._paragraph(self.words("space").join(self._notes), SMALL, lines=20, colour=GREY)
        self._notes = []
        height = round(self._depth + 0.02, 2)
        marks = [
            paper(self.width, height),
            *(m for p in self.drawn for m in p.marks()),
            *self._marks,
        ]
        visible = [m for m in marks if (m.text if isinstance(m, Label) else len(m.parts))]
        return Picture(self.width, height, visible, self.words.language, self._crops)

    def _title(self, content: str, room: float, size: float) -> str:
        """A panel's title may have a break of its own."""
        return "\n".join(self.wrap(part, room, size, lines=4) for part in content.split("\n", 1))

    def _write(self, x: float, y: float, content: str, **look: Any) -> None:
        self._marks.append(Label(x, y, content, **look))

    def _paragraph(self, content: str, size: float, *, lines: int, **look: Any) -> None:
        wrapped = self.wrap(content, self.width - 2 * EDGE, size, lines=lines)
        self._write(EDGE, self._depth, wrapped, size=size, **look)
        self._depth += text.height(wrapped, size)

    def _swatch(self, key: Key, x: float, y: float) -> None:
        if key.look is None:
            return
        if key.area:
            patch = rectangles(x, x + _SWATCH, y - 0.055, y + 0.055)
            self._marks.append(Shape(patch, key.look.colour, alpha=key.look.alpha))
            return
        # The line has no markers at its ends, and one point alone has no line.
        line = np.array([(x, y), (x + _SWATCH, y)])
        self._marks += list(line_shapes(line, key.look))[: bool(key.look.width)]
        self._marks += line_shapes(line.mean(axis=0, keepdims=True), key.look)
