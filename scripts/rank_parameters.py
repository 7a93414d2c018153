"""Rank the uncertain parameters of some cells by their effect on outcomes."""

from wildcast.analysis.sensitivity import rank
from wildcast.grid import Cells
from wildcast.models.values import Arrays
from wildcast.pipeline import job
from wildcast.pipeline.orders import Work


def rank_parameters(work: Work, cells: Cells, part: int | None) -> Arrays:
    assert work.sensitivity is not None
    return rank(work.simulation, work.sensitivity, cells)


if __name__ == "__main__":
    job.cache(rank_parameters)
