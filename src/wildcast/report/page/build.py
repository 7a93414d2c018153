"""Put the page together from a study's finished results."""

import json
from pathlib import Path

import jinja2

from wildcast.report.cautions import Caution
from wildcast.report.page import embed, record
from wildcast.report.page.chapter import Chapter, Item, Picker, sections
from wildcast.report.page.phrases import CATALOGUE
from wildcast.report.words import Words
from wildcast.spec.study import Study

_HERE = Path(__file__).parent
_FONT_PLACE = "/* font */"


def write_report(study: Study, folder: Path, path: Path) -> None:
    """Write the page for the results in a folder."""
    words = Words(study.language, {}, CATALOGUE)
    chapters = [Chapter(study, species, folder) for species in study.species]
    titles = {each.species.name: each.title for each in chapters}
    warnings, check = record.reproduction(folder, titles, words)
    made: list[Item] = [
        words("made.text"),
        record.provenance(folder, words),
        [words("made.credits")],
    ]
    items = (item for chapter in chapters for part in chapter.folded for item in part.items)
    plans = [item.plans for item in items if isinstance(item, Picker)]
    curves = json.dumps(plans, ensure_ascii=False, separators=(",", ":")) if plans else ""
    page = _template().render(
        words=words,
        title=words.text(study.title, words("title")),
        chapters=chapters,
        warnings=_warnings(chapters[0]),
        faults=warnings,
        record=sections([(words("heading.reproduction"), check), (words("heading.made"), made)]),
        curves=curves,
    )
    if font := embed.japanese_font(page + curves):
        face = f"@font-face{{font-family:Embedded;src:url(data:font/woff;base64,{font})}}"
        page = page.replace(f"<style>{_FONT_PLACE}", f"<style>{face}", 1)
    path.write_text(page, encoding="utf-8", newline="\n")


def _warnings(chapter: Chapter) -> dict[Caution, list[str]]:
    """Every warning of a species once. Those of further questions name them."""
    first, *others = chapter.distinct
    asked: dict[Caution, list[str]] = {each: [] for each in first.warnings}
    for synopsis in others:
        question = chapter.words.bracketed(synopsis.question, synopsis.plan)
        for warning in synopsis.warnings:
            if warning not in first.warnings:
                asked.setdefault(warning, []).append(question)
    return asked


def _template() -> jinja2.Template:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_HERE / "templates"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["packed"] = lambda text: embed.packed(text.encode())
    environment.globals["asset"] = lambda name: (_HERE / name).read_text(encoding="utf-8")
    return environment.get_template("page.html")
