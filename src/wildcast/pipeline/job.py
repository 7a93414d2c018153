"""What every script does around its own work: read its order, keep a log, explain a failure.

A script is called as `python SCRIPT ORDER OUTPUT LOG`.
"""

import atexit
import contextlib
import gc
import logging
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TypeVar

import numpy as np
from pydantic import TypeAdapter

from wildcast import fingerprint
from wildcast.errors import WildcastError
from wildcast.grid import Cells
from wildcast.models.values import Arrays, SimulationError
from wildcast.pipeline import receipts
from wildcast.pipeline.orders import Step, Work, keys_of
from wildcast.store import packs

Order = TypeVar("Order", Step, Work)
log = logging.getLogger("wildcast")


@contextlib.contextmanager
def _running(kind: type[Order]) -> Iterator[tuple[Order, Path]]:
    # A job is short. Searching its libraries' objects for garbage would be a fifth of its time.
    gc.freeze()
    gc.set_threshold(50_000)
    atexit.register(gc.freeze)
    script, order_file, output, log_file = map(Path, sys.argv)
    logging.basicConfig(
        filename=log_file, filemode="w", encoding="utf-8", format="%(asctime)s %(message)s"
    )
    logging.captureWarnings(True)
    log.setLevel(logging.INFO)
    try:
        order = TypeAdapter(kind).validate_json(order_file.read_bytes())
        if order.code != fingerprint.of_program(script):
            raise WildcastError(
                "wildcast's code changed while the run was under way. Run it again."
            )
        yield order, output
    except (WildcastError, OSError, MemoryError) as error:
        message = str(error) if isinstance(error, WildcastError) else _explained(error)
        log.error(message)
        sys.exit(f"Error: {message}")
    except Exception:
        log.exception("This is a fault in wildcast.")
        raise


def _explained(error: OSError | MemoryError) -> str:
    if isinstance(error, MemoryError):
        return "The job ran out of memory. Use fewer cores, or a smaller grid."
    return f"{error}. Free some disk space, or close the file if it is open, and run again."


def publish(write: Callable[[Step, Path], None]) -> None:
    """Run a step. `write` puts its files in the folder that it is given."""
    with _running(Step) as (step, flag):
        with receipts.publishing(step) as folder:
            write(step, folder)
        flag.touch()
        log.info("wrote %s", ", ".join(receipts.read(receipts.path_of(step))[1]))


def cache(compute: Callable[[Work, Cells, int | None], Arrays]) -> None:
    """Run cached work. `compute` gets the cells, or a cell and its part, that no pack holds."""
    with _running(Work) as (work, pack):
        cells = work.expand()
        keys = keys_of(cells, work.parts)
        slabs = packs.gather(pack.parent, keys)
        known = {key.tobytes() for slab in slabs for key in slab.keys}
        missing = [row for row, key in enumerate(keys) if key.tobytes() not in known]
        log.info(
            "%s: computing %d, reusing %d",
            "cells" if work.parts is None else "parts",
            len(missing),
            len(known),
        )
        with _naming_the_cell(work, cells, compute):
            if work.parts is not None:
                for row in missing:
                    arrays = compute(work, cells, work.parts[0] + row)
                    slabs.append(
                        packs.Slab(
                            keys[[row]], {name: array[None] for name, array in arrays.items()}
                        )
                    )
            elif missing:
                slabs.append(packs.Slab(keys[missing], compute(work, cells.take(missing), None)))
        packs.write(
            pack,
            _in_order(slabs, keys, whole=work.parts is None),
            compress=work.simulation.keep_runs,
        )


def _in_order(slabs: list[packs.Slab], keys: np.ndarray, *, whole: bool) -> list[packs.Slab]:
    """Whole cells as one slab, or parts as a slab each, in the order of the keys."""
    position = {key.tobytes(): row for row, key in enumerate(keys)}
    if not whole:
        return sorted(slabs, key=lambda slab: position[slab.keys[0].tobytes()])
    slab = packs.joined(slabs)
    return [slab.take(np.argsort([position[key.tobytes()] for key in slab.keys]))]


@contextlib.contextmanager
def _naming_the_cell(
    work: Work, cells: Cells, compute: Callable[[Work, Cells, int | None], Arrays]
) -> Iterator[None]:
    """If the model cannot go on, halve the cells until the one at fault is found."""
    try:
        yield
    except SimulationError as error:
        message = str(error)
        while len(cells) > 1:
            half = cells.take(slice(len(cells) // 2))
            try:
                compute(work, half, None)
                cells = cells.take(slice(len(half), None))
            except SimulationError as its_error:
                cells, message = half, str(its_error)
        where = cells.describe(0, work.grid)
        raise SimulationError(f"Where {where}: {message}" if where else message) from None
