"""Help and usage errors in the terminal's language. Typer has them only in English."""

from collections.abc import Iterable
from typing import Any, ClassVar

from typer.core import TyperCommand, TyperGroup

from wildcast.cli.terminal import worded
from wildcast.errors import WildcastError, suggest
from wildcast.messages import Message, Words, catalogue, in_words, say


class _Misuse(WildcastError):
    """A command that was typed wrongly, and how it is typed."""

    def __init__(self, ctx: Any, *parts: Words) -> None:
        super().__init__(*parts)
        self.advice = _usage(ctx), say("usage.see_help", command=ctx.command_path)

    def in_words(self, language: str) -> str:
        lines = (in_words(line, language) for line in self.advice)
        return "\n".join([super().in_words(language), *lines])


class Command(TyperCommand):
    """Its help is `usage.command_<name>`, and that of a parameter `usage.parameter_<name>`."""

    passed_on: ClassVar[dict[str, str]] = {}
    """Another program's options to list among its own, with the names of their help."""
    # They are refused in `parse_args`, in our own words.
    allow_extra_args = True

    def format_help(self, ctx: Any, formatter: Any) -> None:
        _write_help(ctx, formatter, self.passed_on)
        if f"details_{self.name}" in catalogue("usage"):
            formatter.write(f"\n{worded(say(f'usage.details_{self.name}'))}\n")

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        if extra := _parsed(super(), ctx, args):
            raise _Misuse(ctx, say("usage.extra_arguments", arguments=extra))
        return []


class Group(TyperGroup):
    def format_help(self, ctx: Any, formatter: Any) -> None:
        _write_help(ctx, formatter, {})
        rows = ((name, say(f"usage.command_{name}")) for name in self.commands)
        _write_section(formatter, "commands", rows)

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        return _parsed(super(), ctx, [] if args == ["--"] else args)

    def resolve_command(self, ctx: Any, args: list[str]) -> Any:
        if (name := args[0]) not in self.commands:
            raise _Misuse(ctx, say("usage.no_command", name=name), suggest(name, self.commands))
        return super().resolve_command(ctx, args)


def _usage(ctx: Any) -> Message:
    line = " ".join([ctx.command_path, *ctx.command.collect_usage_pieces(ctx)])
    return say("usage.usage", line=line)


def _write_help(ctx: Any, formatter: Any, more_options: dict[str, str]) -> None:
    about = say(f"usage.command_{ctx.info_name}")
    formatter.write(f"{worded(_usage(ctx))}\n\n  {worded(about)}\n")
    names: dict[str, dict[str, str]] = {"argument": {}, "option": dict(more_options)}
    for each in ctx.command.get_params(ctx):
        names[each.param_type_name][each.get_help_record(ctx)[0]] = each.name
    for kind, found in names.items():
        rows = ((typed, say(f"usage.parameter_{name}")) for typed, name in found.items())
        _write_section(formatter, f"{kind}s", rows)


def _write_section(formatter: Any, name: str, rows: Iterable[tuple[str, Message]]) -> None:
    # \b keeps the catalogue's line breaks: Typer would wrap Japanese as if it were half as wide.
    if lines := [(typed, f"\b\n{worded(about)}") for typed, about in rows]:
        with formatter.section(worded(say(f"usage.heading_{name}"))):
            formatter.write_dl(lines)


def _parsed(parser: Any, ctx: Any, args: list[str]) -> list[str]:
    """The arguments that are left over."""
    try:
        return list(parser.parse_args(ctx, args))
    except Exception as error:
        if parts := _explained(error, ctx):
            raise _Misuse(ctx, *parts) from None
        raise


def _explained(error: Any, ctx: Any) -> list[Message]:
    options = {name: each for each in ctx.command.get_params(ctx) for name in each.opts}
    # By name, since the classes are Click's in some releases of Typer and private in others.
    match type(error).__name__:
        case "NoSuchOption":
            known = (name for name in options if name.startswith("--"))
            name = error.option_name
            return [say("usage.no_option", name=name), suggest(name, known)]
        case "BadOptionUsage":
            kind = "takes_none" if options[error.option_name].is_flag else "is_needed"
            return [say(f"usage.value_{kind}", name=error.option_name)]
        case "MissingParameter":
            return [say("usage.missing", name=error.param.metavar)]
        case "BadParameter" if error.param.metavar == "N":
            return [say("usage.not_a_count", name=error.param.opts[0])]
        case "BadParameter":
            return [say("usage.unreadable", name=error.param.metavar)]
    return []
