"""The tutorial's commands run, and the manual's links and keys are in step with the product."""

import re
import shlex
import shutil

import head_start
import pandas as pd
import pytest
import yaml
from support import ROOT, write

import wildcast
from wildcast.pipeline.checks import check_study
from wildcast.spec.load import load_study
from wildcast.spec.schema import config, features, fit, questions, rates, species
from wildcast.spec.schema.section import Section

PAGES = [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md"), *ROOT.glob("*/README.md")]
PAGES = [page for page in PAGES if not page.parent.name.startswith(".")]
EXAMPLE = ROOT / "examples" / "two_sites"


def blocks(page):
    """The language, the file's name and the text of each block of code."""
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    return re.findall(r'```(\w+)(?: title="(.*?)")?\n(.*?)```', text, re.DOTALL)


BLOCKS = blocks("your-species.md")


def run(command, folder):
    done = head_start.run(*shlex.split(command), cwd=folder)
    assert done.returncode == 0, done.stdout + done.stderr[-3000:]


@pytest.mark.slow
def test_the_tutorial_gives_a_viability_curve(tmp_path):
    commands = 0
    for language, name, text in BLOCKS:
        if name:
            write(tmp_path / name, text)
        for command in text.splitlines() if language == "sh" else ():
            run(command, tmp_path)
            commands += 1
    assert commands == 3
    viability = pd.read_csv(tmp_path / "results/hare/left_alone/viability.csv").query("year == 20")
    assert viability["persistence"].is_monotonic_increasing
    assert 0 < viability["upper"].iloc[0] < viability["lower"].iloc[-1] < 1
    assert (tmp_path / "results/hare/left_alone/viability.png").stat().st_size > 1000


@pytest.mark.slow
def test_the_worked_example_says_what_the_tutorial_says_of_it(tmp_path):
    files = "".join(path.read_text(encoding="utf-8") for path in EXAMPLE.rglob("*.yaml"))
    quoted = [text for language, name, text in BLOCKS if language == "yaml" and not name]
    assert len(quoted) == 3
    assert all(text in files for text in quoted)
    shutil.copytree(EXAMPLE / "config", tmp_path / "config")
    run("wildcast run results/targets.csv", tmp_path)
    answers = pd.read_csv(tmp_path / "results/targets.csv").set_index("scenario")
    assert (answers["status"] == "found").all()
    assert answers.loc["trap_both", "upper"] < answers.loc["trap", "lower"]
    assert answers.loc["trap_both", "total_cost"] > answers.loc["trap", "total_cost"]


def test_the_plan_by_unit_halves_each_unit_with_or_without_sexes(tmp_path):
    for _, name, text in blocks("plans.md"):
        if name:
            write(tmp_path / name, text)
    config = yaml.safe_load((tmp_path / "config/config.yaml").read_text(encoding="utf-8"))
    target = config["scenarios"]["halve"]["targets"]["half"]
    record, quota = {"record": str(tmp_path / "config/catches.csv")}, {"quota": "quota"}
    plain = wildcast.find_target(
        wildcast.load_species(tmp_path / "config/deer.yaml"), target, years=5, harvest=quota
    )
    # From the medians: ((14200 g - 3550) g - 3218) g^3 - 6050 = quota (g^2 + g + 1), with g = 1.22.
    assert float(plain["value"].sel(site="north")) == pytest.approx(5021, rel=0.03)
    sexed = wildcast.find_target(
        wildcast.load_species(tmp_path / "config/two_sexes.yaml"),
        target,
        years=5,
        harvest=[record, quota | {"split": {"doe": "share", "buck": "1 - share"}}],
        grid={"share": [0.5, 0.7]},
    )
    even, more_does = sexed["value"].sel(site="north").values
    assert even == pytest.approx(float(plain["value"].sel(site="north")), rel=0.02)
    assert more_does < 0.95 * even


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(
        r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")
    ):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in {
                re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings
            }


def test_the_reference_names_every_key():
    pages = (ROOT / "docs" / name for name in ("config.md", "fitting.md"))
    reference = "".join(page.read_text(encoding="utf-8") for page in pages)
    named = set(re.findall(r"\w+", " ".join(re.findall(r"`([^`]*)`", reference))))
    keys = {
        field.alias or name
        for module in (config, features, fit, questions, rates, species)
        for section in vars(module).values()
        if isinstance(section, type) and issubclass(section, Section)
        for name, field in section.model_fields.items()
    }
    assert len(keys) > 100
    assert keys - named == set()


def test_the_japanese_quick_starts_files_are_valid(tmp_path):
    text = (ROOT / "README.ja.md").read_text(encoding="utf-8")
    deer, settings, ranges = re.findall(r"```yaml\n(.*?)```", text, re.DOTALL)
    rows = [line.strip("| ").split(" | ") for line in text.splitlines() if line.count("|") == 4]
    pd.DataFrame(rows[2:], columns=rows[0]).to_excel(tmp_path / "生命表.xlsx", index=False)
    for parameters, samples in (("", 1), (ranges, 256)):
        write(tmp_path / "シカ.yaml", yaml.safe_load(deer) | (yaml.safe_load(parameters) or {}))
        study, origin = load_study(write(tmp_path / "config.yaml", settings))
        check_study(study, origin)
        assert study.scenarios[1].targets[0].simulation.samples == samples
