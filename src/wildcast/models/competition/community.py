"""The terms of the competition equations, for many cells at a time."""

from dataclasses import dataclass, fields

import numpy as np

from wildcast.errors import WildcastError

# In rescaled units, densities and rates under this count as 0.
ZERO = 1e-12


@dataclass(frozen=True)
class Community:
    """dx_i/dt = x_i (growth_i - sum_j interaction_ij x_j) - removal_rate_i x_i - removal_i.

    A population that reaches 0 stays there, and its constant removal stops.
    """

    growth: np.ndarray  # [cell, population]
    interaction: np.ndarray  # [cell, on, of]
    removal_rate: np.ndarray  # [cell, population]
    removal: np.ndarray  # [cell, population]
    initial: np.ndarray  # [cell, population]

    def __post_init__(self) -> None:
        cells, populations = np.shape(self.growth)
        for name in (field.name for field in fields(self)):
            # The order of a sum follows the memory layout, which must not vary with the batch.
            values = np.ascontiguousarray(getattr(self, name), dtype=float)
            shape = (cells, *[populations] * (2 if name == "interaction" else 1))
            if values.shape != shape:
                raise ValueError(f"'{name}' has shape {values.shape}, not {shape}.")
            if not np.isfinite(values).all():
                raise WildcastError(f"A competition model's '{name}' must be a finite number.")
            if name != "growth" and (values < 0).any():
                raise WildcastError(f"A competition model's '{name}' must be 0 or more.")
            object.__setattr__(self, name, values)
        if (self.crowding == 0).any():
            raise WildcastError("Each population's effect on itself must be above 0.")

    @property
    def crowding(self) -> np.ndarray:
        """Each population's effect on itself, as [cell, population]."""
        return np.diagonal(self.interaction, axis1=1, axis2=2)

    @property
    def net_growth(self) -> np.ndarray:
        """Growth less proportional removal."""
        return self.growth - self.removal_rate

    def select(self, cells: np.ndarray) -> "Community":
        """The given cells alone."""
        return Community(*(getattr(self, field.name)[cells] for field in fields(self)))


def rescale(community: Community) -> tuple[Community, np.ndarray, np.ndarray]:
    """The same community without units, so that one tolerance suits every scale.

    Its fastest rate and each population's crowding are 1. Also returns the units: that rate, as
    [cell, 1], and the density that now counts as 1, as [cell, population].
    """
    rate = np.maximum(np.abs(community.growth), community.removal_rate).max(axis=1, keepdims=True)
    rate[rate == 0] = 1
    unit = rate / community.crowding
    scaled = Community(
        growth=community.growth / rate,
        interaction=community.interaction / community.crowding[:, None, :],
        removal_rate=community.removal_rate / rate,
        removal=community.removal / (rate * unit),
        initial=community.initial / unit,
    )
    return scaled, rate, unit
