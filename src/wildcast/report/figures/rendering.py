"""Turn a figure's marks into a PNG, by matplotlib's rasteriser, or into an SVG.

Matplotlib's own axes and ticks are passed by: they took nine tenths of the time of a figure.
Letters are outlines in both forms, so no reader needs the font.
"""

import functools
import io
import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgba
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox
from PIL import Image

from wildcast.report.figures import text
from wildcast.report.figures.marks import WHITE, Box, Label, Mark, Shape

DPI = 200
_SVG_UNITS = 720
"""To the inch, so that a place is a whole number."""
_COMMANDS = {Path.MOVETO: "M", Path.LINETO: "L", Path.CURVE3: "Q", Path.CURVE4: "C"}


@dataclass(frozen=True)
class Picture:
    width: float
    height: float
    marks: Sequence[Mark]
    language: str
    crops: dict[str, float]
    """Depths at which a page may cut the top off, such as where the `heading` ends."""

    def png(self) -> bytes:
        wide, high = round(self.width * DPI), round(self.height * DPI)
        renderer = RendererAgg(wide, high, DPI)
        to_pixels = Affine2D().scale(DPI, -DPI).translate(0, high)
        for mark in self.marks:
            context = renderer.new_gc()
            if isinstance(mark, Label):
                path, alpha, width = _letters(mark, self.language), 1.0, 0.0
                context.set_snap(False)
            else:
                path, alpha, width = _path(mark), mark.alpha, mark.width
                context.set_antialiased(not mark.tiled)
                context.set_snap(_upright(mark))
                context.set_dashes(0, [width * each for each in mark.dashes] or None)
                if mark.clip:
                    left, top, across, down = (DPI * each for each in mark.clip)
                    context.set_clip_rectangle(
                        Bbox.from_bounds(left, high - top - down, across, down)
                    )
            colour = to_rgba(mark.colour, alpha)
            context.set_foreground(colour)
            context.set_linewidth(width)
            renderer.draw_path(context, path, to_pixels, None if width else colour)
        file = io.BytesIO()
        image = Image.frombuffer("RGBA", (wide, high), renderer.buffer_rgba())
        _with_palette(image).save(file, "png", dpi=(DPI, DPI), compress_level=3)
        return file.getvalue()

    def svg(self) -> bytes:
        clips: dict[Box, int] = {}
        glyphs: dict[str, None] = {}
        body = [
            _svg_label(mark, self.language, glyphs)
            if isinstance(mark, Label)
            else _svg_shape(mark, clips)
            for mark in self.marks
        ]
        frames = [
            '<clipPath id="c{}"><rect x="{}" y="{}" width="{}" height="{}"/></clipPath>'.format(
                number, *(round(each * _SVG_UNITS) for each in box)
            )
            for box, number in clips.items()
        ]
        crops = " ".join(f'data-{name}="{y * _SVG_UNITS:.0f}"' for name, y in self.crops.items())
        head = (
            f'<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
            f'width="{self.width * 72:g}pt" height="{self.height * 72:g}pt" '
            f'stroke-linejoin="round" {crops} '
            f'viewBox="0 0 {self.width * _SVG_UNITS:.0f} {self.height * _SVG_UNITS:.0f}">'
        )
        shapes = (_svg_glyph(each, self.language) for each in glyphs)
        return "\n".join([head, "<defs>", *frames, *shapes, "</defs>", *body, "</svg>\n"]).encode()


def paper(width: float, height: float) -> Shape:
    corners = np.array([(-1, -1), (width + 1, -1), (width + 1, height + 1), (-1, height + 1)])
    return Shape([corners], WHITE, tiled=True)


def _path(shape: Shape) -> Path:
    vertices = np.concatenate(shape.parts)
    codes = np.full(len(vertices), Path.LINETO, dtype=Path.code_type)
    codes[np.cumsum([0, *map(len, shape.parts[:-1])])] = Path.MOVETO
    path = Path(vertices, codes)
    path.should_simplify = False
    return path


def _upright(shape: Shape) -> bool:
    """Whether it is all rules or bars, which are sharpest when moved to whole pixels."""
    return all(
        len(part) <= 4 and not np.diff(part, axis=0).all(axis=1).any() for part in shape.parts
    )


def _letters(label: Label, language: str) -> Path:
    em = label.size / 72
    vertices, codes = [np.zeros((0, 2))], [np.zeros(0, dtype=Path.code_type)]
    for x, y, line in text.lines(label, language):
        for offset, letter in _set(line, language):
            glyph = text.glyph(letter, language)
            vertices.append(glyph.vertices * em + (x + offset * em, y))
            codes.append(glyph.codes)
    return Path(np.concatenate(vertices), np.concatenate(codes))


def _set(line: str, language: str) -> Iterator[tuple[float, str]]:
    """Each letter that leaves a mark, with its place in ems."""
    offsets = itertools.accumulate((text.glyph(each, language).advance for each in line), initial=0)
    return ((at, letter) for at, letter in zip(offsets, line, strict=False) if letter != " ")


def _with_palette(image: Image.Image) -> Image.Image:
    """256 colours, picked from a ninth of the pixels, make a file small and fast to write."""
    image = image.convert("RGB")
    sample = image.resize((image.width // 3, image.height // 3), Image.Resampling.NEAREST)
    palette = sample.quantize(method=Image.Quantize.FASTOCTREE)
    reduced = image.quantize(palette=palette, dither=Image.Dither.NONE)
    # Averaging leaves the paper just off white.
    colours, corner = reduced.getpalette() or [], reduced.crop((0, 0, 1, 1)).tobytes()[0]
    colours[3 * corner : 3 * corner + 3] = [255] * 3
    reduced.putpalette(colours)
    return reduced


def _svg_shape(shape: Shape, clips: dict[Box, int]) -> str:
    places = np.rint(np.concatenate(shape.parts) * _SVG_UNITS).astype(int).ravel().tolist()
    path = "".join("M" + "%d " * (2 * len(part) - 1) + "%d" for part in shape.parts) % tuple(places)
    look = {"fill": shape.colour}
    if shape.width:
        width = shape.width * _SVG_UNITS / 72
        look = {"fill": "none", "stroke": shape.colour, "stroke-width": f"{width:g}"}
        look["stroke-dasharray"] = " ".join(f"{width * each:g}" for each in shape.dashes)
    look["opacity"] = f"{shape.alpha:g}" * (shape.alpha < 1)
    look["shape-rendering"] = "crispEdges" * shape.tiled
    if shape.clip:
        look["clip-path"] = f"url(#c{clips.setdefault(shape.clip, len(clips))})"
    attributes = " ".join(f'{name}="{value}"' for name, value in look.items() if value)
    return f'<path {attributes} d="{path}"/>'


def _svg_label(label: Label, language: str, glyphs: dict[str, None]) -> str:
    groups = []
    for x, y, line in text.lines(label, language):
        letters = list(_set(line, language))
        glyphs.update(dict.fromkeys(letter for _, letter in letters))
        uses = "".join(f'<use xlink:href="#g{ord(c):x}" x="{at * 1000:.0f}"/>' for at, c in letters)
        place = f"translate({x * _SVG_UNITS:.0f} {y * _SVG_UNITS:.0f})"
        scale = f"scale({label.size / 72 * _SVG_UNITS / 1000:g})"
        groups.append(f'<g fill="{label.colour}" transform="{place}{scale}">{uses}</g>')
    return "".join(groups)


@functools.cache
def _svg_glyph(letter: str, language: str) -> str:
    """In thousandths of an em."""
    glyph, path = text.glyph(letter, language), []
    points = np.rint(glyph.vertices * 1000).astype(int).tolist()
    for code, run in itertools.groupby(zip(glyph.codes, points, strict=True), lambda p: p[0]):
        numbers = " ".join(f"{x} {y}" for _, (x, y) in run)
        path.append("z" if code == Path.CLOSEPOLY else _COMMANDS[code] + numbers)
    return f'<path id="g{ord(letter):x}" d="{"".join(path)}"/>'
