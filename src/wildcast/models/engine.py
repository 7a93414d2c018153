"""The one way in to both simulators."""

import math
from collections.abc import Mapping

import numpy as np

from wildcast.models.runs import Detail, Runs, joined
from wildcast.models.values import take
from wildcast.spec.model import Count, Simulation, StageModel

# Enough lanes to hide the cost of Python's loop, and few enough to stay in the processor's cache.
_BLOCK_VALUES = 250_000
_BLOCK_LANES = (512, 16384)


def run(
    simulation: Simulation,
    arrays: Mapping[str, np.ndarray],
    runs: np.ndarray,
    *,
    detail: Detail = "none",
    counts: tuple[Count, ...] = (),
) -> Runs:
    """Simulate one lane for each of `runs`, which numbers the random draws that the lane gets.

    `arrays` holds completed parameters, with one value for each lane or one for all. The simulators
    are imported here, so that planning a study does not load Numba.
    """
    model = simulation.model
    if not isinstance(model, StageModel):
        from wildcast.models.competition import run as competition

        return competition.run_block(simulation, arrays, len(runs), detail)
    from wildcast.models.stages import run as stages

    most = int(np.clip(_BLOCK_VALUES // len(model.stages), *_BLOCK_LANES))
    size = math.ceil(len(runs) / math.ceil(len(runs) / most))
    blocks = [slice(start, start + size) for start in range(0, len(runs), size)]
    return joined(
        [
            stages.run_block(simulation, take(arrays, lanes), runs[lanes], detail, counts)
            for lanes in blocks
        ],
        detail,
    )
