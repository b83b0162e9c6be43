"""The quantiles that every forecast gives, and how they are scored."""

import numpy as np

from core.arrays import Floats, Mask

LEVELS = (0.025, 0.1, 0.25, 0.5, 0.75, 0.9, 0.975)
MEDIAN = LEVELS.index(0.5)


def quantiles_of(draws: Floats, levels: tuple[float, ...] = LEVELS) -> Floats:
    """Along the last axis. Each is one of the draws, so whole counts give whole quantiles."""
    ranks = np.ceil(np.array(levels) * draws.shape[-1] - 1e-9).astype(np.intp) - 1
    return np.sort(draws, axis=-1)[..., ranks]


def interval_scores(quantiles: Floats, observed: Floats) -> Floats:
    """The weighted interval score (WIS) of each row, as twice its mean pinball loss."""
    misses = observed[:, None] - quantiles
    scores: Floats = 2 * np.mean(misses * (np.array(LEVELS) - (misses < 0)), axis=1)
    return scores


def within_95(quantiles: Floats, observed: Floats) -> Mask:
    return (quantiles[:, 0] <= observed) & (observed <= quantiles[:, -1])
