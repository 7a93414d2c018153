"""Help and usage errors are in the language of the study in the working directory."""

import re

import pytest
import typer
from rich.cells import cell_len
from support import write

from wildcast.cli.commands import app
from wildcast.messages import catalogue

PROSE = re.compile(r"[a-z]{2,} [a-z]{2,} [a-z]{2,}|Usage|Options")


@pytest.mark.parametrize("language", ["en", "ja"])
def test_all_help_is_shown_in_the_language_and_fits_the_screen(here, command, language):
    write(here / "config/config.yaml", {"language": language})
    names = [[], *([name] for name in typer.main.get_command(app).commands)]
    shown = "".join(command(*name, "--help").out for name in names)
    assert bool(PROSE.search(shown)) == (language == "en")
    assert max(map(cell_len, shown.splitlines())) <= 80
    for name, texts in catalogue("usage").items():
        if name.startswith(("command_", "details_", "parameter_")):
            assert all(line in shown for line in texts[language].splitlines()), name


@pytest.mark.parametrize(
    ("typed", "english", "japanese"),
    [
        ("chek", "Did you mean 'check'?", "「check」の誤り"),
        ("--versio", "Did you mean '--version'?", "「--version」の誤り"),
        ("check --config x", "Did you mean '--configfile'?", "「--config」というオプション"),
        ("check a", "Too many arguments: a.", "余分な引数があります: a。"),
        ("diff a", "Missing argument 'B'.", "引数 B を"),
        ("verify a --cores", "--cores needs a value.", "--cores には値が必要"),
        ("verify a --cores 0", "1 or more", "--cores には1以上"),
        ("verify a --rerun=1", "--rerun takes no value.", "--rerun に値は指定できません"),
    ],
)
def test_a_mistyped_command_is_explained(here, command, typed, english, japanese):
    assert english in command(*typed.split(), status=2).err
    write(here / "config/config.yaml", {"language": "ja"})
    error = command(*typed.split(), status=2).err
    assert japanese in error and "使い方: wildcast" in error
    assert not PROSE.search(error)
