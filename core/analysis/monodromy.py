"""Whether a linear system with periodic coefficients grows, for many systems at once.

Arrays of matrices are shaped (system, step, row, column), with the steps even over one period.
"""

import math

import numpy as np

from core.arrays import Floats, Indexes

_TAYLOR_TERMS, _SMALL_NORM = 8, 0.05
_ITERATIONS, _CONVERGED = 60, 1e-11
_LONGEST_STEP = 2.0


def threshold_factor(new: Floats, moves: Floats, period: float, guess: Floats) -> Floats:
    """What `new` must be divided by for x' = (new - moves) x neither to grow nor to shrink.

    The logarithm of the growth is convex and falling in that of the factor, so secants find it.
    It is NaN where `new` turns negative.
    """
    step = period / new.shape[1]

    def growth(at: Floats, among: Indexes) -> Floats:
        rates = new[among] * np.exp(-at)[:, None, None, None] - moves[among]
        return _log_radius(_exponentials(rates * step))

    found = np.full(len(guess), np.nan)
    is_forward = new.min(axis=(1, 2, 3)) >= -1e-12 * new.max(axis=(1, 2, 3))
    among: Indexes = np.flatnonzero(is_forward)
    if not len(among):
        return found
    before, now = np.log(guess[among]) - 1e-3, np.log(guess[among])
    growth_before = growth(before, among)
    for _ in range(_ITERATIONS):
        growth_now = growth(now, among)
        change = np.where(growth_now, growth_now * (before - now) / (growth_now - growth_before), 0)
        before, now = now, now + change.clip(-_LONGEST_STEP, _LONGEST_STEP)
        found[among] = np.exp(now)
        going = np.abs(change) > _CONVERGED
        among, before, now = among[going], before[going], now[going]
        growth_before = growth_now[going]
        if not len(among):
            break
    found[among] = np.nan
    return found


def _exponentials(matrices: Floats) -> Floats:
    """By scaling and squaring. The identity is added last, so that a slow rate is not lost."""
    norm = np.nan_to_num(np.abs(matrices).sum(axis=-2).max(), nan=0, posinf=0)
    squarings = max(0, math.ceil(math.log2(max(norm, 1e-300) / _SMALL_NORM)))
    small, identity = matrices / 2.0**squarings, np.eye(matrices.shape[-1])
    excess = small / _TAYLOR_TERMS
    for term in range(_TAYLOR_TERMS - 1, 0, -1):
        excess = small @ (identity + excess) / term
    for _ in range(squarings):
        excess = excess @ excess + 2 * excess
    return np.asarray(identity + excess)


def _log_radius(steps: Floats) -> Floats:
    """Of the product of the steps, the latest first. Their number is a power of two."""
    logarithm = np.zeros(len(steps))
    while steps.shape[1] > 1:
        steps = steps[:, 1::2] @ steps[:, ::2]
        sizes = np.abs(steps).sum(axis=(2, 3), keepdims=True)
        steps, logarithm = steps / sizes, logarithm + np.log(sizes).sum(axis=(1, 2, 3))
    radius = np.abs(np.linalg.eigvals(np.nan_to_num(steps[:, 0]))).max(axis=1)
    return np.asarray(logarithm + np.log(radius))
