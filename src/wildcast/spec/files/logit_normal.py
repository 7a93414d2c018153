"""The mean and variance of a rate on the logit scale, from counts of k out of n.

The model is k ~ Binomial(n, expit(mean + sd * z)), with z ~ Normal(0, 1) for each record.
"""

import functools
import math

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

# Records that are all either 0 of n or n of n have no finite best variance.
MAX_SD = 5.0
_MAX_MEAN = 40.0
_NODES = 41


def empirical_logits(successes: Array, trials: Array) -> Array:
    """Logits with half an animal added to each side, so that 0 of 7 and 7 of 7 are finite."""
    return np.log((successes + 0.5) / (trials - successes + 0.5))


def raw_moments(successes: Array, trials: Array) -> tuple[float, float]:
    """The mean and sample variance of the empirical logits, sampling noise included."""
    logits = empirical_logits(successes, trials)
    return float(logits.mean()), float(logits.var(ddof=1)) if len(logits) > 1 else 0.0


def fit(successes: Array, trials: Array) -> tuple[float, float]:
    """The mean, and the variance that is left once binomial sampling is allowed for.

    The variance maximises the likelihood with the mean integrated out (REML, by Laplace's
    method), since plain maximum likelihood understates it when records are few.
    """
    from scipy.optimize import minimize_scalar

    def cost(mean: float, sd: float) -> float:
        # The penalty, sqrt(p (1 - p)), is half an animal on each side: it keeps the mean finite.
        penalty = 0.5 * float(np.logaddexp(0, mean) + np.logaddexp(0, -mean))
        return penalty - log_likelihood(successes, trials, mean, sd)

    def best_mean(sd: float) -> float:
        bounds = -_MAX_MEAN, _MAX_MEAN
        return float(minimize_scalar(cost, args=(sd,), bounds=bounds, options={"xatol": 1e-8}).x)

    def restricted_cost(sd: float) -> float:
        mean, step = best_mean(sd), 0.02
        least = cost(mean, sd)
        curvature = (cost(mean - step, sd) - 2 * least + cost(mean + step, sd)) / step**2
        return least + 0.5 * math.log(max(curvature, 1e-12))

    sd = 0.0
    if len(trials) > 1:
        best = minimize_scalar(restricted_cost, bounds=(0, MAX_SD))
        sd = float(best.x) if best.fun < restricted_cost(0.0) - 1e-6 else 0.0
    return best_mean(sd), sd**2


def log_likelihood(successes: Array, trials: Array, mean: float, sd: float) -> float:
    """The log-likelihood without binomial coefficients, by adaptive Gauss-Hermite quadrature."""
    if sd == 0:
        return float(np.sum(successes * mean - trials * np.logaddexp(0, mean)))
    mode, width = _peaks(successes, trials, mean, sd)
    nodes, log_weights = _quadrature()
    logit = mode[:, None] + width[:, None] * nodes
    terms = successes[:, None] * logit - trials[:, None] * np.logaddexp(0, logit)
    terms += log_weights - 0.5 * ((logit - mean) / sd) ** 2
    return float(np.sum(np.logaddexp.reduce(terms, axis=1) + np.log(width / sd)))


@functools.cache
def _quadrature() -> tuple[Array, Array]:
    nodes, weights = np.polynomial.hermite_e.hermegauss(_NODES)
    return nodes, np.log(weights / weights.sum()) + 0.5 * nodes**2


def _peaks(successes: Array, trials: Array, mean: float, sd: float) -> tuple[Array, Array]:
    """Where each record's integrand peaks and how wide it is, by Newton's method."""
    logit = empirical_logits(successes, trials)
    for _ in range(100):
        rate = 1 / (1 + np.exp(-logit))
        curvature = trials * rate * (1 - rate) + sd**-2
        step = (successes - trials * rate - (logit - mean) / sd**2) / curvature
        # Longer steps can overshoot for ever on the flat ends of the logistic curve.
        logit = logit + np.clip(step, -1, 1)
        if np.abs(step).max() < 1e-8:
            break
    return logit, curvature**-0.5
