"""The characteristic polynomial and its Routh-Hurwitz table."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

HIGHEST_DEGREE = 20
"""Past this, the table's differences lose all their digits."""

_CANCELLED = 1e-11


@dataclass(frozen=True)
class Routh:
    coefficients: tuple[float, ...]
    """Of det(λI − J), from the highest power down."""
    rows: tuple[tuple[float, ...], ...]
    """One a power, from the highest. It stops early at a row that begins with zero."""

    @property
    def sign_changes(self) -> int | None:
        """The number of eigenvalues with a positive real part; None where a zero leaves it open."""
        leads = [row[0] for row in self.rows]
        return None if 0 in leads else sum((a > 0) != (b > 0) for a, b in pairwise(leads))


def routh_of(eigenvalues: Sequence[complex]) -> Routh | None:
    if not 0 < len(eigenvalues) <= HIGHEST_DEGREE:
        return None
    exact, sizes = np.poly(eigenvalues).real, np.poly(-np.abs(eigenvalues))
    if not np.isfinite(sizes).all():
        return None
    coefficients = np.where(np.abs(exact) <= _CANCELLED * sizes, 0.0, exact).tolist()
    width = len(coefficients[::2])
    rows = [coefficients[::2], [*coefficients[1::2], 0.0][:width]]
    while len(rows) < len(coefficients) and rows[-1][0]:
        above, last = rows[-2:]
        ratio = above[0] / last[0]
        pairs = zip(above[1:], last[1:], strict=True)
        rows.append([*(_difference(upper, ratio * lower) for upper, lower in pairs), 0.0])
    return Routh(tuple(coefficients), tuple(map(tuple, rows)))


def _difference(left: float, right: float) -> float:
    return 0.0 if abs(left - right) <= _CANCELLED * abs(left) else left - right
