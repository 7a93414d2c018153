"""What a study with few runs could have reported, if our model is the one that it ran."""

import functools

import numpy as np

FAMILY_ERROR = 0.05
"""The chance that any of a paper's sampled numbers falls outside its range by chance alone."""
_STUDIES = 25_000
_SEED = 1


def limits(draws: np.ndarray, comparisons: int) -> tuple[float, float]:
    """The central range of the draws, at Bonferroni's level for this many comparisons."""
    tail = FAMILY_ERROR / comparisons / 2
    low, high = np.quantile(draws, [tail, 1 - tail], method="nearest")
    return float(low), float(high)


def shares(share: float, *, our_runs: int, runs: int) -> np.ndarray:
    """Shares seen in studies of `runs`. Jeffreys' posterior allows for our own sampling error."""
    if not 0 <= share <= 1:
        return np.full(1, np.nan)
    random = np.random.default_rng(_SEED)
    true = random.beta(share * our_runs + 0.5, (1 - share) * our_runs + 0.5, _STUDIES)
    return random.binomial(runs, true) / runs


def summaries(values: np.ndarray, *, runs: int) -> dict[str, np.ndarray]:
    """Each summary of a per-run statistic, in studies of `runs` drawn from our own runs."""
    samples = np.sort(values)[_ranks(len(values), runs)]
    mean = samples.mean(axis=1)
    squares = np.einsum("ij,ij->i", samples, samples) - runs * mean**2
    sd = np.sqrt(np.maximum(squares, 0) / (runs - 1))
    return {
        "median": (samples[:, (runs - 1) // 2] + samples[:, runs // 2]) / 2,
        "mean": mean,
        "sd": sd,
        "cv": np.divide(sd, mean, out=np.zeros_like(sd), where=mean != 0),
        "minimum": samples[:, 0].copy(),
        "maximum": samples[:, -1].copy(),
    }


@functools.lru_cache(maxsize=1)
def _ranks(our_runs: int, runs: int) -> np.ndarray:
    """Sorted ranks pick samples that are sorted already, so one sort serves every statistic."""
    return np.sort(np.random.default_rng(_SEED).integers(our_runs, size=(_STUDIES, runs)), axis=1)
