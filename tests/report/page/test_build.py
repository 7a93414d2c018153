"""The page as a whole: what comes first, what is folded, and what it never says."""

import base64
import csv
import dataclasses
import html
import io
import re
import string
import zlib

import plan_studies
import pytest
import yaml

from wildcast.report.page.build import write_report
from wildcast.report.page.embed import Album
from wildcast.report.page.phrases import CATALOGUE
from wildcast.report.plan_table import plan_tables


@pytest.fixture(scope="module")
def computed(tmp_path_factory):
    return plan_studies.computed(tmp_path_factory)


def build(computed, folder, language="en", only=None):
    study = computed.study(language)
    species = tuple(each for each in study.species if only in (None, each.name))
    write_report(dataclasses.replace(study, species=species), computed.results, folder / "r.html")
    return (folder / "r.html").read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def page(computed, tmp_path_factory):
    return build(computed, tmp_path_factory.mktemp("built"))


def text_of(page):
    page = re.sub(r"<(script|style).*?</\1>", "", page, flags=re.S)
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", page)).split())


def first_section(page):
    return page[page.index("<main>") : page.index("</section>")]


def download(page, name):
    data = re.search(rf'data-name="{name}" data-csv="([^"]+)"', page)[1]
    return list(csv.reader(io.StringIO(zlib.decompress(base64.b64decode(data)).decode())))


def test_several_species_open_with_one_table_of_every_answer_and_warning(computed, page):
    overview, plans = first_section(page), plan_tables(computed.study(), computed.results)
    said = [text for plan in plans for text in (plan.answer, *(w.text for w in plan.warnings))]
    assert overview.count("<table") == 1 and len(said) > len(plans)
    assert [text for text in said if text not in text_of(overview)] == []


def test_one_species_opens_with_one_table_and_the_warnings_of_all_its_questions(computed, tmp_path):
    page = build(computed, tmp_path, only="lone")
    plans = [p for p in plan_tables(computed.study(), computed.results) if p.species == "lone"]
    first, warnings = first_section(page), {each.text for plan in plans for each in plan.warnings}
    assert first.count("<table") == 1 and plans[0].answer in text_of(first)
    assert "Remove at least 13% of adults a year." in page
    assert warnings - {each.text for each in plans[0].warnings}
    for warning in warnings:
        assert warning in text_of(first) and text_of(page).count(warning) == 1
    # The first answer is a rate, which has no warning, and the others must not pass for its own.
    assert "On another question" in re.findall("<li.*?</li>", first)[0]


def test_the_target_that_is_marked_to_lead_has_the_first_page(computed, tmp_path):
    first = text_of(first_section(build(computed, tmp_path, only="lone")))
    assert "Remove at least 13% of adults a year." in first and "13% to 56%" not in first


def test_a_page_cuts_off_a_figures_own_warning_and_a_title_that_it_repeats(tmp_path):
    root = '<svg height="100pt" data-warning="10" data-heading="40" viewBox="0 0 300 200"></svg>'
    for stem in "ab":
        (tmp_path / f"{stem}.svg").write_text(root)
    album = Album(tmp_path, room=1)
    (titled,), (bare,) = album.take("a", ""), album.take("b", "", crop="heading")
    assert b'height="95pt"' in base64.b64decode(titled.wide)
    assert b'viewBox="0 40 300 160"' in base64.b64decode(bare.wide)


def test_simulation_error_and_method_are_folded(page):
    unfolded = text_of(re.sub(r"<details>.*?</details>", "", page, flags=re.S))
    for words in ("95% interval", "fresh random numbers", "Runs of each case", "Random seed"):
        assert words in text_of(page) and words not in unfolded


def test_nothing_absurd_is_said(page):
    text = text_of(page)
    assert not re.search(r"(?<![\d,.])(\d[\d,.]*%?) to \1(?![\d,.]?\d|%)", text)
    assert not re.search(r"\b(nan|None|inf)\b|\{\w+\}", text)


def test_a_download_has_numbers_where_the_table_has_words(page):
    _, north, *_ = download(page, "units_halve_half")
    assert north[:3] == ["北部", "1000", "500"]


def test_the_check_against_the_papers_is_folded_but_a_mismatch_comes_first(
    computed, page, tmp_path
):
    assert "Check against the papers" not in page
    path = computed.results / "reproduction.csv"
    header = path.read_text()
    rows = ["units,Table 1,size,1,1,0,match,"] * 3000
    rows += ["units,Table 2,size,1,2,0,explained,Rounded down."] * 500
    rows += ["units,Table 3,risk,1,2,0,explained,A misprint.", "units,Table 3,risk,7,9,0,mismatch,"]
    try:
        path.write_text(header + "\n".join(rows))
        checked = build(computed, tmp_path, only="units")
    finally:
        path.write_text(header)
    text = text_of(checked)
    assert "3,000 match, 501 differ for a stated reason, and 1 differ without one" in text
    assert "Rounded down." in text and "A misprint." in text and text.count("Table 2") < 10
    assert "fail to reproduce" in first_section(checked)
    assert "<summary>Check against the papers" in checked
    assert len(download(checked, "reproduction")) == 1 + 3502


def test_the_page_is_the_same_each_time_and_has_a_font_only_for_japanese(computed, tmp_path):
    assert "@font-face" not in build(computed, tmp_path, only="rivals")
    japanese = build(computed, tmp_path, "ja", only="units")
    assert (
        "@font-face" in japanese
        and "令和6年度" in japanese
        and "2024" not in text_of(first_section(japanese))
    )
    assert build(computed, tmp_path, "ja", only="units") == japanese


def test_figures_are_given_once_and_only_folded_ones_give_way(tmp_path):
    for stem in ("a", "a.2", "b", "c", "d"):
        (tmp_path / f"{stem}.svg").write_text("<svg></svg>")
    album = Album(tmp_path, room=1)
    counts = [len(album.take(stem, "", folded=stem in "bc")) for stem in "aabcde"]
    assert counts == [2, 0, 1, 0, 1, 0] and album.left_out == [f"{tmp_path.name}/c.png"]


def test_both_languages_have_every_phrase_with_the_same_fields():
    catalogue = yaml.load(CATALOGUE.read_text(encoding="utf-8"), Loader=yaml.BaseLoader)
    for key, phrase in catalogue.items():
        en, ja = (
            {name for _, name, _, _ in string.Formatter().parse(phrase[language]) if name}
            for language in ("en", "ja")
        )
        assert en == ja - {"unit"}, key
