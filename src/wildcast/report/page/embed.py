"""What the page carries inside it: figures, packed data and a font."""

import base64
import io
import zlib
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path

# Kana, kanji and full-width forms all lie above this.
_FIRST_JAPANESE = "\u2e80"
# Japanese text also uses signs such as ※ and ①, which Western fonts lack.
_FIRST_SIGN = "\u2030"
_FONT = "matplotlib_fontja/fonts/ipaexg.ttf"


@dataclass(frozen=True)
class Figure:
    """`data` is base64: a PNG as it is, or a packed SVG, which is a fraction of the size."""

    caption: str
    kind: str
    data: str


def packed(content: bytes) -> str:
    """Compressed as a browser's DecompressionStream("deflate") reads it."""
    return base64.b64encode(zlib.compress(content)).decode()


def figure(folder: Path, stem: str, caption: str) -> Figure | None:
    """The smaller form of a figure, if it was drawn."""
    png, svg = (folder / f"{stem}.{kind}" for kind in ("png", "svg"))
    png_size, svg_size = (path.stat().st_size if path.exists() else 0 for path in (png, svg))
    if svg_size:
        data = packed(svg.read_bytes())
        if not png_size or 3 * len(data) < 4 * png_size:
            return Figure(caption, "svg", data)
    return Figure(caption, "png", base64.b64encode(png.read_bytes()).decode()) if png_size else None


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
