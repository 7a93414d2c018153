"""A fast path for small counts: the fate of a whole stage from one uniform number.

Where every lane has the same rate, or draws it from the same logit-normal for this stage alone, the
survivors of n animals have one distribution. It is tabulated for small n and then inverted.
"""

import functools
import math
from typing import NamedTuple

import numpy as np

from wildcast.models.distributions import expit, normal_nodes
from wildcast.models.jit import kernel
from wildcast.models.stages.sampling import binomial, following, mix, normal, substream

LARGEST = 63
_GUIDE_BITS = 8
_GUIDE_SHIFT = np.uint64(64 - _GUIDE_BITS)
_ONE = np.uint64(1)
_COUNTS = np.arange(LARGEST + 1)
_WAYS = np.array(
    [[math.comb(n, k) for k in range(LARGEST + 1)] for n in range(LARGEST + 1)], dtype=float
)
_FAILURES = np.maximum(_COUNTS[:, None] - _COUNTS, 0)


class Table(NamedTuple):
    """`thresholds[n, k]` is the chance of k or fewer out of n, on a scale of 2**63.

    `guide[n, b]` is the least count that the b-th slice of the uniform's range can give.
    """

    thresholds: np.ndarray
    guide: np.ndarray
    centre: float
    """The rate itself where `logit_sd` is 0, else the mean of its logit."""
    logit_sd: float


def chances(centre: float, logit_sd: float) -> np.ndarray:
    """The chance of k out of n, as [n, k]."""
    rates, weights = np.array([centre]), np.ones(1)
    if logit_sd > 0:
        points, weights = normal_nodes(0.125 / math.ceil(logit_sd))
        rates = expit(centre + logit_sd * points)
    successes = weights[:, None] * np.float_power(rates[:, None], _COUNTS)
    failures = np.float_power(1 - rates[:, None], _COUNTS)
    # Not a matrix product, whose rounding would depend on the number of BLAS threads.
    both = np.einsum("ps,pf->sf", successes, failures)
    return _WAYS * both[_COUNTS, _FAILURES]


@functools.lru_cache(maxsize=512)
def table(centre: float, logit_sd: float) -> Table:
    cumulative = np.minimum(chances(centre, logit_sd).cumsum(axis=1), 1)
    cumulative[_COUNTS[:, None] <= _COUNTS] = 1
    slices = 2**_GUIDE_BITS
    ends = np.ceil(cumulative * slices).astype(np.int64) + (slices + 1) * _COUNTS[:, None]
    passed = np.bincount(ends.ravel(), minlength=(slices + 1) * len(_COUNTS)).reshape(
        len(_COUNTS), -1
    )
    guide = passed.cumsum(axis=1)[:, :slices].astype(np.uint8)
    return Table((cumulative * 2.0**63).astype(np.uint64), guide, centre, logit_sd)


@kernel
def thin_tabulated(
    animals: np.ndarray,
    stages: np.ndarray,
    thresholds: np.ndarray,
    guide: np.ndarray,
    centre: float,
    logit_sd: float,
    out: np.ndarray,
    key: int,
    lanes: np.ndarray,
) -> None:
    """As `kernels.thin`, with the rate's own variation folded in."""
    draws = np.empty(len(lanes), dtype=np.uint64)
    for stage in stages:
        stream = substream(key, stage)
        source, row = animals[stage], out[stage]
        # A loop of its own, so that the compiler can use vector instructions.
        for lane in range(len(lanes)):
            draws[lane] = mix(stream + lanes[lane])
        for lane in range(len(lanes)):
            bits = draws[lane]
            if source[lane] <= LARGEST:
                trials = np.uint64(np.int64(source[lane]))
                count = np.uint64(guide[trials, bits >> _GUIDE_SHIFT])
                while bits >> _ONE >= thresholds[trials, count]:
                    count += _ONE
                row[lane] = np.int64(count)
            else:
                rate = centre
                if logit_sd > 0:
                    rate = 1 / (1 + math.exp(-centre - logit_sd * normal(following(~bits))))
                row[lane] = binomial(source[lane], rate, bits)
