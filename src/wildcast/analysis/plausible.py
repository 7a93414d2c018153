"""The share of plausible cases in which a probability is reached, from a few runs of each case.

Counting the cases whose own runs reach it would be wrong: chance spreads the cases' estimates more
widely than the cases themselves, and a plan then seems to fail in more of them than it does. So a
beta distribution is fitted to the cases' probabilities by moments, with the binomial part of their
variance taken out, and each case counts by its posterior chance (empirical Bayes).
"""

import itertools

import numpy as np

from wildcast.models.summary import Z_95

# The fit itself, then its mean and variance at each pair of their 95% limits.
_SHIFTS = np.array([(0.0, 0.0), *itertools.product((-Z_95, Z_95), repeat=2)])


def chances_of_reaching(held: np.ndarray, probability: float) -> np.ndarray:
    """Each case's chance that its true probability is at least this, as [fit, case].

    `held` is [run, case]. Where no case's runs differ there is no chance to take out, and a
    probability of 1 means every run. Then there is one fit, of 0s and 1s.
    """
    runs, cases = held.shape
    shares = held.mean(axis=0)
    noise = (shares * (1 - shares)).mean() / max(runs - 1, 1)
    if noise == 0 or probability == 1:
        return (shares >= probability)[None].astype(float)
    from scipy.special import betainc

    mean = np.clip(shares.mean() + _SHIFTS[:, :1] * np.sqrt(noise / cases), 1e-9, 1 - 1e-9)
    variance = shares.var(ddof=1) - noise * (1 + _SHIFTS[:, 1:] * np.sqrt(2 / cases))
    size = 1 / np.clip(variance / (mean * (1 - mean)), 1e-7, 1 - 1e-7) - 1
    hits = held.sum(axis=0)
    return betainc((1 - mean) * size + runs - hits, mean * size + hits, 1 - probability)
