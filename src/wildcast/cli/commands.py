"""Every command's arguments. Each imports its work late, so that help comes at once.

The help itself is in `catalogue/usage.yaml`, by the names of these functions and their parameters.
"""

from pathlib import Path
from typing import Annotated, Any, ClassVar

import typer
from typer import Argument, Option

import wildcast
from wildcast.cli.usage import Command, Group

app = typer.Typer(
    cls=Group,
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)

ConfigFile = Annotated[Path | None, Option(metavar="FILE")]
Sheet = Annotated[str | None, Option(metavar="NAME")]
Json = Annotated[bool, Option("--json")]
Stages = list[str] | None


def _print_version(asked: bool) -> None:
    if asked:
        print(f"wildcast {wildcast.__version__}")
        raise typer.Exit


@app.callback()
def _wildcast(
    version: Annotated[bool, Option("--version", callback=_print_version, is_eager=True)] = False,
) -> None:
    """Holds the options that come before a command."""


@app.command(cls=Command)
def init(
    folder: Annotated[Path, Argument(metavar="DIR")],
    study: Annotated[str | None, Option(metavar="NAME")] = None,
    template: Annotated[str | None, Option(metavar="NAME")] = None,
    language: Annotated[str, Option(metavar="en|ja")] = "en",
) -> None:
    from wildcast.cli.new_study import start

    start(folder, published=study, template=template, language=language)


@app.command(cls=Command)
def check(configfile: ConfigFile = None) -> None:
    from wildcast.cli import study

    study.check(configfile)


class _PassedOn(Command):
    """A command whose arguments belong to another program, `--` and all."""

    passed_on: ClassVar[dict[str, str]] = {
        "--cores N": "cores",
        "--configfile FILE": "configfile",
        "--config seed=2": "config",
        "--profile slurm": "profile",
        "--dry-run": "dry_run",
        "--verbose": "verbose",
    }

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        super().parse_args(ctx, args if args in (["-h"], ["--help"]) else [])
        ctx.args = args
        return args


@app.command(cls=_PassedOn, options_metavar="[SNAKEMAKE OPTIONS] [TARGETS]")
def run(context: typer.Context) -> None:
    from wildcast.pipeline import warm_process

    # First, so that the jobs' libraries load on another core while Snakemake's do.
    warm_process.prepare()
    from wildcast.cli import running

    raise typer.Exit(running.run(context.args))


@app.command(cls=Command)
def prune(configfile: ConfigFile = None) -> None:
    from wildcast.cli import study

    study.prune(configfile)


@app.command(cls=Command)
def matrix(
    file: Annotated[Path, Argument(metavar="FILE")],
    sheet: Sheet = None,
    births_to: Annotated[Stages, Option(metavar="STAGE")] = None,
    births_from: Annotated[Stages, Option(metavar="STAGE")] = None,
    fecundity: Annotated[Path | None, Option(metavar="FILE")] = None,
    as_json: Json = False,
) -> None:
    from wildcast.cli import eigen_analysis

    births = {"to": births_to, "from": births_from}
    found = eigen_analysis.of_file(
        file, sheet=sheet, births={k: v for k, v in births.items() if v}, fecundity=fecundity
    )
    eigen_analysis.show(found, as_json=as_json)


@app.command(cls=Command)
def estimate(
    records: Annotated[Path, Argument(metavar="FILE")], sheet: Sheet = None, as_json: Json = False
) -> None:
    from wildcast.cli import estimates

    estimates.show(records, sheet=sheet, as_json=as_json)


@app.command(cls=Command)
def archive(
    out: Annotated[Path, Argument(metavar="OUT.zip")],
    configfile: ConfigFile = None,
    results: Annotated[Path | None, Option(metavar="DIR")] = None,
) -> None:
    from wildcast.cli import archives

    archives.store(out, config=configfile, results=results)


@app.command(cls=Command)
def verify(
    archive: Annotated[Path, Argument(metavar="ARCHIVE")],
    rerun: Annotated[bool, Option("--rerun")] = False,
    cores: Annotated[int | None, Option(min=1, metavar="N")] = None,
) -> None:
    from wildcast.cli import archives

    if not archives.verify(archive, rerun=rerun, cores=cores):
        raise typer.Exit(1)


@app.command(cls=Command)
def diff(
    first: Annotated[Path, Argument(metavar="A")],
    second: Annotated[Path, Argument(metavar="B")],
    as_json: Json = False,
) -> None:
    from wildcast.cli import differences

    differences.show(first, second, as_json=as_json)
