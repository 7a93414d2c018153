"""The `wildcast` command."""

import io
import sys

from wildcast.errors import WildcastError


def main(arguments: list[str] | None = None) -> None:
    """Run one command, and exit with its status."""
    from wildcast.cli.commands import app
    from wildcast.cli.terminal import printable

    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        app(arguments, prog_name="wildcast")
    except (WildcastError, OSError) as error:
        message = str(error)
        if isinstance(error, OSError) and error.filename:
            message = f"{error.filename}: {error.strerror}."
        print(printable(f"Error: {message}"), file=sys.stderr)
        raise SystemExit(2) from None
