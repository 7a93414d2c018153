"""The steady state in closed form, for rescaled communities that provably have only one."""

import numpy as np

from wildcast.models.competition.community import ZERO, Community


def has_one_attractor(scaled: Community) -> np.ndarray:
    """Whether Volterra's Lyapunov function proves that every start ends at one equilibrium.

    It does, without constant removal, if D A + A' D is positive definite for a positive diagonal
    D. The ratio of A's left and right Perron vectors is the D that balances A best. For two
    populations this is the usual test, a11 a22 > a12 a21.
    """
    positive = scaled.interaction + ZERO
    root = np.sqrt(_perron_vector(positive.mT) / _perron_vector(positive))
    balanced = root[:, :, None] * scaled.interaction / root[:, None, :]
    definite = np.linalg.eigvalsh(balanced + balanced.mT)[:, 0] > ZERO
    return definite & ~scaled.removal.any(axis=1)


def attractor(scaled: Community) -> np.ndarray:
    """The equilibrium that none of the starting populations can invade, or NaN if none is found.

    Murty's rule finds it: switch the first population that is wrongly in or out, and repeat.
    """
    density = np.full_like(scaled.initial, np.nan)
    present = scaled.initial > 0
    cells, populations = np.arange(len(present)), present.shape[1]
    for _ in range(2**populations):
        interaction, growth = scaled.interaction[cells], scaled.net_growth[cells]
        among = np.where(present[:, :, None] & present[:, None], interaction, np.eye(populations))
        trial = np.linalg.solve(among, (growth * present)[:, :, None])[:, :, 0]
        invasion = growth - (interaction * trial[:, None, :]).sum(axis=2)
        wrong = np.where(present, trial < 0, (invasion > ZERO) & (scaled.initial[cells] > 0))
        again = wrong.any(axis=1)
        density[cells[~again]] = trial[~again]
        present[np.arange(len(cells)), wrong.argmax(axis=1)] ^= True
        cells, present = cells[again], present[again]
        if not len(cells):
            break
    return density


def _perron_vector(matrices: np.ndarray) -> np.ndarray:
    values, vectors = np.linalg.eig(matrices)
    vector = vectors.real[np.arange(len(matrices)), :, values.real.argmax(axis=1)]
    return np.maximum(np.abs(vector), ZERO)
