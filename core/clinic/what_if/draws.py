"""Fixed draws of each assumption, from which the plan's ranges come. The first is its value."""

from functools import cache
from statistics import NormalDist

import numpy as np

from core.arrays import Floats
from core.scenario.plan_quantities import ASSUMPTIONS, Assumption
from core.scenario.plan_settings import PlanSettings

DRAWS = 2000


def draws_of(assumption: Assumption, settings: PlanSettings) -> Floats:
    """Normal on each side of the value, so that the range's ends are the 2.5% and 97.5% points."""
    span = np.array(settings.span(assumption))
    value, low, high = np.log(span) if assumption.by_ratio else span
    scores = _scores()[ASSUMPTIONS.index(assumption)]
    away = scores * np.where(scores < 0, value - low, high - value)
    drawn = span[0] * np.exp(away) if assumption.by_ratio else value + away
    return np.asarray(drawn.clip(assumption.value.minimum, assumption.value.maximum))


@cache
def _scores() -> Floats:
    """A Latin hypercube in the order of Halton's sequence: even, and the same in every release."""
    normal = NormalDist()
    middles = np.array([normal.inv_cdf((rank + 0.5) / DRAWS) for rank in range(DRAWS)])
    bases = np.array([2, 3, 5, 7, 11, 13, 17, 19])[:, None, None]
    powers = np.arange(DRAWS.bit_length())[:, None]
    digits = np.arange(DRAWS) // bases**powers % bases
    halton = (digits / bases ** (powers + 1.0)).sum(axis=1)
    scores = middles[halton.argsort().argsort()] / normal.inv_cdf(0.975)
    return np.column_stack([np.zeros(len(scores)), scores])
