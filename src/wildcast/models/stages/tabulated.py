"""A fast path for small counts: the fate of a whole stage from one uniform number.

Where every lane has the same rate, or draws it from the same logit-normal for this stage alone, the
survivors of n animals have one distribution. It is tabulated for small n and then inverted.
"""

import functools
import math
from typing import NamedTuple

import numpy as np

from wildcast.models.distributions import expit, normal_nodes
from wildcast.models.jit import helper, kernel
from wildcast.models.stages.sampling import binomial, mix, normal, substream

LARGEST = 63
_SLICE_BITS = 10
_UNDECIDED = 255
_SLICE_SHIFT, _ROW_SHIFT, _ONE = (np.uint64(bits) for bits in (64 - _SLICE_BITS, _SLICE_BITS, 1))
_COUNTS = np.arange(LARGEST + 1)
_WAYS = np.array(
    [[math.comb(n, k) for k in range(LARGEST + 1)] for n in range(LARGEST + 1)], dtype=float
)
_AS_FLOAT = _COUNTS.astype(float)
_FAILURES = np.maximum(_COUNTS[:, None] - _COUNTS, 0)


class Table(NamedTuple):
    """`thresholds[n, k]` is the chance of k or fewer out of n, on a scale of 2**63.

    The uniform's range is cut into slices. `decided` holds, for each n and then each slice, the
    count that the whole slice gives. The few slices that hold a threshold are marked undecided.
    """

    thresholds: np.ndarray
    decided: np.ndarray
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


@functools.lru_cache(maxsize=256)
def table(centre: float, logit_sd: float) -> Table:
    cumulative = np.minimum(chances(centre, logit_sd).cumsum(axis=1), 1)
    cumulative[_COUNTS[:, None] <= _COUNTS] = 1
    thresholds = (cumulative * 2.0**63).astype(np.uint64)
    return Table(thresholds, _decided(thresholds), centre, logit_sd)


@kernel
def _decided(thresholds: np.ndarray) -> np.ndarray:
    """One more row, wholly undecided, serves every count past the table."""
    decided = np.full((LARGEST + 2) << _SLICE_BITS, _UNDECIDED, dtype=np.uint8)
    for trials in range(LARGEST + 1):
        first = 0
        for count in range(trials + 1):
            holding = np.int64(thresholds[trials, count] >> (_SLICE_SHIFT - _ONE))
            for index in range(first, holding):
                decided[(trials << _SLICE_BITS) + index] = count
            first = max(first, holding + (thresholds[trials, count] > 0))
    return decided


@helper
def _undecided(
    trials: float, bits: np.uint64, thresholds: np.ndarray, centre: float, logit_sd: float
) -> float:
    if trials > LARGEST:
        rate = centre
        if logit_sd > 0:
            # Not following(): the binomial's rejection test uses those bits.
            rate = 1 / (1 + math.exp(-centre - logit_sd * normal(mix(bits))))
        return binomial(trials, rate, bits)
    count = 0
    while bits >> _ONE >= thresholds[int(trials), count]:
        count += 1
    return float(count)


@kernel
def thin_tabulated(
    animals: np.ndarray,
    stages: np.ndarray,
    thresholds: np.ndarray,
    decided: np.ndarray,
    centre: float,
    logit_sd: float,
    out: np.ndarray,
    key: int,
    lanes: np.ndarray,
) -> None:
    """As `kernels.thin`, with the rate's own variation folded in."""
    places = np.empty(len(lanes), dtype=np.uint32)
    for stage in stages:
        stream = substream(key, stage)
        source, row = animals[stage], out[stage]
        # A loop of its own, so that the compiler can use vector instructions.
        for lane in range(len(lanes)):
            trials = np.uint64(np.int32(source[lane] if source[lane] <= LARGEST else LARGEST + 1.0))
            places[lane] = trials << _ROW_SHIFT | mix(stream + lanes[lane]) >> _SLICE_SHIFT
        for lane in range(len(lanes)):
            count = decided[places[lane]]
            if count != _UNDECIDED:
                row[lane] = _AS_FLOAT[count]
            else:
                bits = mix(stream + lanes[lane])
                row[lane] = _undecided(source[lane], bits, thresholds, centre, logit_sd)
