"""Whether a folder of results still answers to the config beside it."""

import contextlib
import os
from pathlib import Path

from wildcast.archive.record import Record
from wildcast.errors import WildcastError
from wildcast.pipeline import state


def warning(results: Path, made: Record) -> str | None:
    """Why results may not be their study's. A copy that no config writes to has no study."""
    folder = Path(os.path.normpath(results.absolute()))
    # Under a module's prefix, the study lies further up, and its cache lies beside the results.
    roots = list(folder.parents) if (folder.parent / ".wildcast").is_dir() else [folder.parent]
    root = next((each for each in roots if (each / made.config).is_file()), None)
    if root is None:
        return None
    inner = folder.relative_to(root)
    prefix = "".join(f"{part}/" for part in inner.parent.parts)
    with contextlib.chdir(root):
        try:
            plan, _ = state.load_plan(Path(made.config), made.overrides, prefix=prefix)
        except WildcastError as error:
            return (
                f"The results in {results} may be out of date: the study in {made.config} "
                f"cannot run as it now stands. {str(error).splitlines()[0]}"
            )
        if Path(plan.results) != inner or not state.stale_steps(plan):
            return None
    return (
        f"The results in {results} are out of date against {made.config}: an input, a result file "
        "or the software has changed since the run. Run the study again, and then compare."
    )
