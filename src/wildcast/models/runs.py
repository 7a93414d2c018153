"""What both simulators return: every run's numbers, year by year."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from wildcast.spec.model import Count

Detail = Literal["none", "summed", "each"]
"""Whether the numbers by stage are dropped, summed over the lanes, or kept for each lane."""


@dataclass(frozen=True)
class Runs:
    """The last axis is the lane. A competition model has a population axis just before it."""

    abundance: np.ndarray  # [year, lane]
    extinct: np.ndarray  # [rule, year, lane]
    accounts: dict[str, np.ndarray]
    """Any of catch, requested, effort, cost and discounted_cost, as [year, lane]."""
    counts: dict[Count, np.ndarray]
    details: dict[str, np.ndarray]

    def account(self, name: str) -> np.ndarray:
        """An account, which is all zeros if nothing was entered in it."""
        return self.accounts[name] if name in self.accounts else np.zeros(self.abundance.shape)


def joined(blocks: list[Runs], detail: Detail) -> Runs:
    """Blocks of lanes side by side."""
    if len(blocks) == 1:
        return blocks[0]

    def join(arrays: list[np.ndarray]) -> np.ndarray:
        return np.concatenate(arrays, axis=-1)

    accounts = sorted({name for block in blocks for name in block.accounts})
    details = {name: [block.details[name] for block in blocks] for name in blocks[0].details}
    return Runs(
        abundance=join([block.abundance for block in blocks]),
        extinct=join([block.extinct for block in blocks]),
        accounts={name: join([block.account(name) for block in blocks]) for name in accounts},
        counts={
            count: join([block.counts[count] for block in blocks]) for count in blocks[0].counts
        },
        details={
            name: sum(parts[1:], parts[0]) if detail == "summed" else join(parts)
            for name, parts in details.items()
        },
    )


def so_far(flags: np.ndarray) -> np.ndarray:
    """Whether a flag that is [year, ...] has been raised in any year up to each."""
    result = flags.copy()
    for year in range(1, len(result)):
        result[year] |= result[year - 1]
    return result
