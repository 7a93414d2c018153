"""What a block of runs catches and spends, year by year."""

import numpy as np

from wildcast.models.stages import kernels


class Ledger:
    """Arrays are [year, lane], and exist only once something has been entered in them."""

    def __init__(self, years: int, sites: int, stages: int, lanes: int, columns: int) -> None:
        self.accounts: dict[str, np.ndarray] = {}
        self.shape = (years + 1, lanes)
        self.stage_catch = np.zeros((sites, stages, years + 1, columns))

    def enter(self, account: str, step: int, amount: np.ndarray) -> None:
        if account not in self.accounts:
            self.accounts[account] = np.zeros(self.shape)
        self.accounts[account][step] += amount

    def enter_stages(self, site: int, stages: np.ndarray, step: int, caught: np.ndarray) -> None:
        """Enter those stages of a catch that is [stage, lane]."""
        self.stage_catch[site, stages, step] += by_column(caught, self.stage_catch.shape[-1])[
            stages
        ]


def by_column(animals: np.ndarray, columns: int) -> np.ndarray:
    """Animals that are [stage, lane]: as they are, summed over the lanes, or not kept at all."""
    return kernels.lane_sums(animals) if columns == 1 else animals[:, :columns]
