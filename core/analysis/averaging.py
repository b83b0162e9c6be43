"""The flows' rates, averaged over a season."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from core.analysis.season import has_corners_in_time
from core.arrays import Floats
from core.model.equations import ArrayFunction, Equations

_SEASON_SAMPLES = 48
# Exact for a plain sum of waves of up to three cycles a period, which most seasons are.
_FEW_SAMPLES = 4
# A smooth season needs one block of samples. One with corners needs many for six digits.
_SEASON_BLOCKS = 64

Arrays = Sequence[Any]
"""One number or array for each compartment, parameter or flow. They broadcast."""


def mean_rates(
    rates: ArrayFunction, blocks: list[Floats], columns: Arrays, parameters: Arrays
) -> list[Any]:
    """Over the `blocks` of moments, or at time 0 where there are none."""
    if not blocks:
        return rates(np.float64(0), columns, parameters)
    means = map(partial(_block_mean, rates, columns, parameters), blocks)
    totals = next(means)
    for more in means:
        totals = [total + each for total, each in zip(totals, more, strict=True)]
    return totals if len(blocks) == 1 else [total / len(blocks) for total in totals]


def season_moments(
    equations: Equations, period: float, state: Floats, own: Floats, others: Floats
) -> list[Floats]:
    """As few as give the mean. `others` are parameters with nothing special about them, because
    an amplitude of 0 or a lucky phase in the model's `own` can hide a quick wave."""

    def spread(count: int) -> Floats:
        return (np.arange(count) + 0.5) * period / count

    def is_enough(count: int, parameters: Floats) -> bool:
        mean = partial(_block_mean, equations.array_rates, list(state), list(parameters))
        rough, fine = (np.array(mean(spread(n))) for n in (count, 7 * _SEASON_SAMPLES))
        return bool((np.abs(rough - fine) <= 1e-11 * np.abs(fine)).all())

    if not has_corners_in_time(equations) and all(
        is_enough(_FEW_SAMPLES, each) for each in (own, others)
    ):
        return [spread(_FEW_SAMPLES)]
    if is_enough(_SEASON_SAMPLES, own):
        return [spread(_SEASON_SAMPLES)]
    return np.split(spread(_SEASON_BLOCKS * _SEASON_SAMPLES), _SEASON_BLOCKS)


def _block_mean(
    function: ArrayFunction, columns: Arrays, parameters: Arrays, moments: Floats
) -> list[Any]:
    axes = max((getattr(each, "ndim", 0) for each in (*columns, *parameters)), default=0)
    values = function(moments.reshape(-1, *[1] * axes), columns, parameters)
    return [
        np.add.reduce(each) / len(moments) if getattr(each, "ndim", 0) > axes else each
        for each in values
    ]
