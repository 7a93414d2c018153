"""What the page carries inside it: figures, packed data and a font."""

import base64
import io
import itertools
import zlib
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path
from typing import ClassVar
from xml.etree import ElementTree

# Kana, kanji and full-width forms all lie above this.
_FIRST_JAPANESE = "\u2e80"
# Japanese text also uses signs such as ※ and ①, which Western fonts lack.
_FIRST_SIGN = "\u2030"
_FONT = "matplotlib_fontja/fonts/ipaexg.ttf"


@dataclass(frozen=True)
class Figure:
    """SVGs in base64. The narrow one is packed, and so is the wide one of a folded figure."""

    kind: ClassVar[str] = "figure"
    caption: str
    wide: str
    narrow: str
    folded: bool


def packed(content: bytes) -> str:
    """Compressed as a browser's DecompressionStream("deflate") reads it."""
    return base64.b64encode(zlib.compress(content)).decode()


class Album:
    """Hands out each of a species' figures once. The folded ones must fit in `room` bytes."""

    def __init__(self, folder: Path, room: int) -> None:
        self.folder, self._room = folder, room
        self._taken: set[str] = set()
        self.left_out: list[str] = []

    def take(
        self, stem: str, caption: str, *, folded: bool = False, crop: str = "warning"
    ) -> list[Figure]:
        """A figure and those that continue it. None if it was not drawn, or is taken.

        All above the mark named `crop` is cut off. The first page has the warning in full.
        """
        figures = []
        for page in itertools.chain([stem], (f"{stem}.{number}" for number in itertools.count(2))):
            paths = [self.folder / f"{page}{end}" for end in (".svg", ".narrow.svg")]
            if page in self._taken or not paths[0].exists():
                break
            self._taken.add(page)
            if folded and self._room <= 0:
                self.left_out.append(f"{self.folder.name}/{page}.png")
                continue
            wide, *narrow = (_read(path, crop) for path in paths if path.exists())
            # What is printed must not wait for a script, or depend on one.
            data = packed(wide) if folded else base64.b64encode(wide).decode()
            figures.append(Figure(caption, data, "".join(map(packed, narrow)), folded))
            self._room -= folded * (len(data) + len(figures[-1].narrow))
        return figures


def _read(path: Path, crop: str) -> bytes:
    root, _, rest = path.read_bytes().partition(b">")
    svg = ElementTree.fromstring(root + b"/>")
    if title := float(svg.get(f"data-{crop}", svg.get("data-warning", 0))):
        _, _, width, height = map(float, svg.attrib["viewBox"].split())
        points = float(svg.attrib["height"].removesuffix("pt")) * (1 - title / height)
        cropped = {
            "viewBox": f"0 {title:g} {width:g} {height - title:g}",
            "height": f"{points:g}pt",
        }
        for name, value in cropped.items():
            root = root.replace(f'{name}="{svg.get(name)}"'.encode(), f'{name}="{value}"'.encode())
    return root + b">" + rest


def japanese_font(text: str) -> str:
    """The glyphs of IPAex Gothic that a text needs, as base64 WOFF. Empty if it has no Japanese.

    Article 2.5 of the IPA Font License allows a font to be embedded to render its own document.
    """
    letters = set(text)
    if max(letters) < _FIRST_JAPANESE:
        return ""
    from fontTools import subset, ttLib

    path = metadata.distribution("matplotlib-fontja").locate_file(_FONT)
    font = ttLib.TTFont(str(path), recalcTimestamp=False, recalcBBoxes=False, lazy=True)
    # Names 0, 13 and 14 are the copyright and the licence.
    options = subset.Options(hinting=False, name_IDs=[0, 1, 2, 4, 6, 13, 14])
    options.drop_tables += ["GSUB", "GPOS", "GDEF", "vhea", "vmtx"]
    subsetter = subset.Subsetter(options)
    subsetter.populate(text=" " + "".join(letter for letter in letters if letter >= _FIRST_SIGN))
    subsetter.subset(font)
    font.flavor = "woff"
    file = io.BytesIO()
    font.save(file)
    return base64.b64encode(file.getvalue()).decode()
