"""Quantiles over many runs at every time, in a memory that does not grow with the runs."""

import math

import numpy as np

from core.arrays import Floats

LEVELS = (0.025, 0.25, 0.5, 0.75, 0.975)
"""The ends of the 95% and 50% bands, and the median."""

RUNS_AT_ONCE = 2_048
_MOST_CELLS = 4_600
_GOLDEN = (math.sqrt(5) - 1) / 2


def most_times(names: int) -> int:
    return max(21, _MOST_CELLS // names)


def band_times(times: Floats, names: int) -> Floats:
    """The output `times`, or every so many where all would fill the memory."""
    return np.append(times[: -1 : math.ceil((len(times) - 1) / (most_times(names) - 1))], times[-1])


class Quantiles:
    """Exact for up to RUNS_AT_ONCE runs.

    Past that, each part is sorted and only evenly spaced ranks are kept. Where these start turns by
    the golden ratio from part to part, so that no rank is favoured.
    """

    def __init__(self, runs: int) -> None:
        self._spacing = math.ceil(runs / RUNS_AT_ONCE)
        self._kept: list[Floats] = []

    def add(self, values: Floats) -> None:
        """With the runs along the last axis. It sorts `values` in place."""
        values.sort()
        if self._spacing > 1:
            first = int((0.5 + len(self._kept) * _GOLDEN) % 1 * self._spacing)
            values = values[..., first :: self._spacing].copy()
        self._kept.append(values)

    def result(self) -> Floats:
        """With LEVELS along the first axis."""
        if len(self._kept) == 1:
            return _of_sorted(self._kept[0])
        values = np.concatenate(self._kept, axis=-1)
        values.sort()
        return _of_sorted(values)


def quantiles_of(values: Floats) -> Floats:
    return _of_sorted(np.sort(values))


def _of_sorted(values: Floats) -> Floats:
    """Each value stands for the middle of its share of the runs, as a Latin hypercube's does."""
    last = values.shape[-1] - 1
    places = (np.array(LEVELS) * (last + 1) - 0.5).clip(0, last)
    lower, upper = (values[..., rank(places).astype(int)] for rank in (np.floor, np.ceil))
    return np.asarray(np.moveaxis(lower + (upper - lower) * (places % 1), -1, 0))
