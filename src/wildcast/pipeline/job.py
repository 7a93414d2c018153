"""What every script does around its own work: read its task, keep a log, explain a failure.

A script is called as `python SCRIPT TASK OUTPUT LOG`.
"""

import atexit
import contextlib
import gc
import sys
from collections.abc import Iterator
from pathlib import Path

from wildcast import fingerprint
from wildcast.errors import WildcastError, reason
from wildcast.messages import in_words, say
from wildcast.pipeline import logs, task_files
from wildcast.pipeline.logs import log
from wildcast.pipeline.task_files import Kind, Options


@contextlib.contextmanager
def running(kind: type[Kind]) -> Iterator[tuple[Kind, Options, Path]]:
    """Give the job's task, its options and its output, and end the job if the block fails."""
    # A job is short. Searching its libraries' objects for garbage would be a fifth of its time.
    gc.freeze()
    gc.set_threshold(50_000)
    atexit.register(gc.freeze)
    script, task_file, output, log_file = map(Path, sys.argv)
    logs.start(log_file)
    language = "en"
    try:
        options = task_files.read_options(task_file)
        language = options.language
        task = task_files.read_task(task_file, kind)
        if task.code != fingerprint.of_program(script):
            raise WildcastError(say("pipeline.code_changed"))
        yield task, options, output
    except (WildcastError, OSError, MemoryError) as error:
        logs.fail(_explained(error), language)
    except Exception:
        log.critical(in_words(say("pipeline.fault"), language), exc_info=True)
        raise


def _explained(error: WildcastError | OSError | MemoryError) -> WildcastError:
    if isinstance(error, MemoryError):
        return WildcastError(say("pipeline.out_of_memory"))
    if isinstance(error, OSError):
        said = say("pipeline.cannot_write", cause=reason(error))
        return WildcastError(
            say("pipeline.in_file", file=error.filename, what=said) if error.filename else said
        )
    return error
