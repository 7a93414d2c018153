"""Both catalogues are complete, and every message in the source has its words."""

import ast
import re
import string
from types import SimpleNamespace

import pytest
from pydantic import TypeAdapter
from support import ROOT

from wildcast.errors import InputError, Problem, suggest
from wildcast.messages import CATALOGUE, LANGUAGES, Message, catalogue, say
from wildcast.pipeline.tasks import as_json

AREAS = sorted(path.stem for path in CATALOGUE.glob("*.yaml"))
SOURCES = [*(ROOT / "src").rglob("*.py"), *(ROOT / "scripts").glob("*.py")]


@pytest.fixture(scope="module")
def source():
    """Each call of say() with a written key, every string, and how each f-string begins."""
    calls, whole, starts = [], set(), set()
    for path in SOURCES:
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            match node:
                case ast.Call(func=ast.Name(id="say"), args=[ast.Constant(value=key)]):
                    given = {keyword.arg for keyword in node.keywords}
                    calls.append((f"{path.name}:{node.lineno}", key, given))
                case ast.Constant(value=str() as text):
                    whole.add(text)
                case ast.JoinedStr(values=[ast.Constant(value=text), *_]):
                    starts.add(text)
    return SimpleNamespace(calls=calls, whole=whole, starts=starts)


def fields(template):
    return {name for _, name, _, _ in string.Formatter().parse(template) if name}


@pytest.mark.parametrize("area", AREAS)
def test_every_message_is_in_every_language_with_the_same_arguments(area):
    for name, texts in catalogue(area).items():
        assert set(texts) == set(LANGUAGES), name
        assert fields(texts["en"]) == fields(texts["ja"]), name
        if re.search(r"[a-z]{2,} [a-z]{2,} [a-z]{2,}", texts["en"]):
            assert re.search(r"[ぁ-んァ-ン一-龥]", texts["ja"]), name


def test_every_message_in_the_source_has_its_words_and_arguments(source):
    assert len(source.calls) > 500
    for where, key, given in source.calls:
        area, name = key.split(".", 1)
        assert name in catalogue(area), where
        assert None in given or fields(catalogue(area)[name]["en"]) <= given, where


@pytest.mark.parametrize("area", AREAS)
def test_no_words_are_left_over(source, area):
    """A key is named whole, or by an f-string that begins with its area."""
    starts = tuple(each for each in source.starts if each.startswith(f"{area}."))
    keys = {f"{area}.{name}" for name in catalogue(area)}
    assert {key for key in keys - source.whole if not key.startswith(starts)} == set()


@pytest.mark.parametrize("area", AREAS)
def test_the_japanese_has_one_word_for_each_thing(area):
    """The report has 管理ユニット for a site, and 区分 for a stage."""
    others = re.compile(r"地域|ステージ(?!構造)|段階|捕獲頭数|ラムダ|フォルダー|環境変数")
    assert [name for name, texts in catalogue(area).items() if others.search(texts["ja"])] == []


def test_the_english_of_a_name_is_the_name():
    """Programs read it in `diff --json`, and users type it."""
    for name, texts in catalogue("terms").items():
        assert texts["en"] == name and name in texts["ja"]
    for name, texts in catalogue("inputs").items():
        assert not name.startswith("field_") or name == f"field_{texts['en']}"


def test_an_error_is_worded_in_the_language_that_is_asked_for():
    error = InputError(Problem("a.yaml", "seed", suggest("sead", ["seed"])))
    assert str(error) == "a.yaml, seed: Did you mean 'seed'?"
    assert error.in_words("ja") == "a.yaml、seed: 「seed」の誤りではありませんか。"


def test_a_message_reaches_a_job_whole():
    message = say("errors.placed", place=["a", say("errors.none_defined")], text=2, more=0.5)
    assert TypeAdapter(Message).validate_json(as_json(message)) == message


def test_a_counted_noun_takes_its_plural_from_the_number():
    said = (str(say("fit_checks.few_years", years=years, enough=8)) for years in (1, 4))
    assert [text.partition(".")[0][-7:] for text in said] == [" 1 year", "4 years"]
