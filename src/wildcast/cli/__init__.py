"""The `wildcast` command."""

import io
import sys

from wildcast.errors import WildcastError, reason
from wildcast.messages import say


def main(arguments: list[str] | None = None) -> None:
    """Run one command, and exit with its status."""
    from wildcast.cli import terminal
    from wildcast.cli.commands import app

    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    terminal.use_language(None)
    try:
        app(arguments, prog_name="wildcast")
    except (WildcastError, OSError) as error:
        terminal.show_error(error if isinstance(error, WildcastError) else _of_system(error))
        raise SystemExit(2) from None


def _of_system(error: OSError) -> WildcastError:
    if not error.filename:
        return WildcastError(str(error))
    return WildcastError(say("cli.file_error", file=error.filename, reason=reason(error)))
