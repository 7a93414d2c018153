"""Measure and wrap text without drawing it, so that a figure is laid out in one pass."""

import re
from functools import cache
from importlib.util import find_spec
from pathlib import Path

import matplotlib as mpl
from matplotlib import font_manager, ft2font

_CLOSING = "、。，．）」』：；％%ー"
_WORD = r"[!-~\u00a1-\u2e7f]+"
_PIECE = re.compile(
    rf"(?:（[^（）]{{1,8}}）|[（「『]*(?:{_WORD}|.))(?:(?: = |＝){_WORD})?[{_CLOSING}]* *"
)
"""What stays on one line: a Latin word or a Japanese character, with its marks and its value."""


@cache
def _fonts() -> dict[str, ft2font.FT2Font]:
    # Importing the font's package would change matplotlib's settings for the whole process.
    package = find_spec("matplotlib_fontja")
    assert package is not None and package.origin is not None
    japanese = Path(package.origin).parent / "fonts" / "ipaexg.ttf"
    font_manager.fontManager.addfont(japanese)
    latin = Path(mpl.get_data_path(), "fonts", "ttf", "DejaVuSans.ttf")
    fonts = [ft2font.FT2Font(str(path)) for path in (latin, japanese)]
    for font in fonts:
        font.set_size(100, 72)
    return {font.family_name: font for font in fonts}


def families(language: str) -> list[str]:
    """Both fonts in either language: each fills in the letters that the other lacks."""
    return list(_fonts())[:: -1 if language == "ja" else 1]


@cache
def _advance(character: str, language: str) -> float:
    """In ems."""
    for family in families(language):
        if (font := _fonts()[family]).get_char_index(ord(character)):
            return font.load_char(ord(character)).linearHoriAdvance / 65536 / 100
    return 1.2


def width(text: str, size: float, language: str) -> float:
    """Of the longest line, in inches."""
    ems = max(sum(_advance(each, language) for each in line) for line in text.split("\n"))
    return ems * size / 72


def height(text: str, size: float) -> float:
    """In inches, with the space between lines."""
    return (text.count("\n") + 1) * 1.35 * size / 72 if text else 0.0


def wrap(text: str, room: float, size: float, language: str, *, lines: int) -> str:
    """Text broken to fit `room` inches. What passes so many lines gives way to an ellipsis."""

    def fits(line: str) -> bool:
        return width(line.rstrip(), size, language) <= room

    plain = "".join(each for each in " ".join(text.split()) if each.isprintable())
    done = [""]
    for piece in _PIECE.findall(plain):
        for part in [piece] if fits(piece) else piece:
            if not fits(done[-1] + part):
                if len(done) == lines:
                    while done[-1] and not fits(done[-1] + "…"):
                        done[-1] = done[-1][:-1]
                    return "\n".join(line.rstrip() for line in done) + "…"
                done.append("")
            done[-1] += part
    return "\n".join(line.rstrip() for line in done)
