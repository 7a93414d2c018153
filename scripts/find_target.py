"""Answer one target for some cells."""

from wildcast.analysis.targets import find
from wildcast.grid import Cells
from wildcast.models.values import Arrays
from wildcast.pipeline import job
from wildcast.pipeline.orders import Work


def find_target(work: Work, cells: Cells, part: int | None) -> Arrays:
    assert work.search is not None
    return find(work.simulation, work.search, cells)


if __name__ == "__main__":
    job.cache(find_target)
