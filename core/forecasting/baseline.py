"""What is usual for the time of year, learnt without the latest months.

As in Farrington's method, a rise that is under way cannot lift its own baseline, and past
outbreaks count for less.
"""

from dataclasses import dataclass

import numpy as np

from core.arrays import Floats

_YEARS, _LEFT_OUT = 5, 0.25
"""The past that is used, and its latest part that is not, in years."""
_HARMONICS = (1, 2, 3)
_SHRINKAGE = np.diag([0, 0.3, 1, 3, 0.3, 1, 3])
"""Of the level, the cosines and the sines. It keeps a season seen through gaps from swinging."""
_SPREAD_OF_MEDIAN_MISS = 1.48


@dataclass(frozen=True, eq=False)
class Baseline:
    """A level and a season for log(1 + count), and the spread of past counts about them."""

    effects: Floats
    spread: float

    def count_at(self, share: float, spreads: float) -> float:
        """So many spreads above what is usual at this share of the year."""
        middle = max(float(_terms(np.array([share]))[0] @ self.effects), 0.0)
        # Counts vary at least as Poisson's do, however alike the past ones were.
        spread = max(self.spread, float(np.exp(-middle / 2)))
        return max(float(np.expm1(middle + spreads * spread)), 0.0)


def baseline_before(counts: Floats, shares: Floats, place: int, in_a_year: int) -> Baseline | None:
    """None unless two earlier years have a count at about that time of year."""
    past = np.flatnonzero(np.isfinite(counts[:place]))
    ages = (place - past) / in_a_year
    kept = (ages > _LEFT_OUT) & (ages < _YEARS + 0.1)
    past, ages = past[kept], ages[kept]
    years_seen = set(ages[np.abs(ages - ages.round()) < 0.1].round())
    if len(years_seen) < 2 or len(past) < 1.5 * in_a_year:
        return None

    terms, logs, weights = _terms(shares[past]), np.log1p(counts[past]), np.ones(len(past))
    for _ in range(3):
        weighted = terms.T * weights
        effects = np.linalg.solve(weighted @ terms + _SHRINKAGE, weighted @ logs)
        excess = logs - terms @ effects
        misses = np.abs(excess)
        typical = max(_SPREAD_OF_MEDIAN_MISS * float(np.median(misses)), 0.02)
        weights = 2 * typical / np.maximum(misses, 2 * typical)
    # The level is the last year's, since reporting and the population change over five.
    effects[0] += np.median(excess[-in_a_year:])
    squares = np.sum(np.minimum(misses, 3 * typical) ** 2)
    spread = float(np.sqrt(squares / (len(past) - 2 * len(_HARMONICS))))
    return Baseline(effects.astype(np.float64), spread)


def _terms(shares: Floats) -> Floats:
    angles = 2 * np.pi * np.outer(shares, _HARMONICS)
    return np.column_stack([np.ones(len(shares)), np.cos(angles), np.sin(angles)])
