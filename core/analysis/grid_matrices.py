"""Linear algebra on matrices whose entries are arrays over a grid, or absent where they are zero.

That is many times faster than one small matrix a grid point.
"""

from typing import Any

import numpy as np

from core.arrays import Floats

Entry = Any
"""A number, or an array that broadcasts over the grid."""
Rows = list[dict[int, Entry]]


def combined(weights: Floats, rows: Rows) -> Rows:
    """The matrix product `weights @ rows`."""
    result: Rows = [{} for _ in weights]
    for row, flow in np.argwhere(weights).tolist():
        _add(result[row], weights[row, flow], rows[flow])
    return result


def _add(target: dict[int, Entry], factor: Entry, source: dict[int, Entry]) -> None:
    for column, entry in source.items():
        target[column] = target[column] + factor * entry if column in target else factor * entry


def solved(matrix: Rows, right: Rows) -> tuple[Rows, list[Entry]]:
    """Gaussian elimination, and its pivots. Matrices of flows need no exchange of rows."""
    pivots = []
    for index, row in enumerate(matrix):
        pivots.append(row.pop(index, np.float64(0)))
        for below in range(index + 1, len(matrix)):
            if index in matrix[below]:
                factor = -matrix[below].pop(index) / pivots[index]
                _add(matrix[below], factor, row)
                _add(right[below], factor, right[index])
    for index in reversed(range(len(matrix))):
        for column, entry in matrix[index].items():
            _add(right[index], -entry, right[column])
        right[index] = {key: entry / pivots[index] for key, entry in right[index].items()}
    return right, pivots


def radius_of(matrix: list[list[Entry]]) -> Entry:
    if len(matrix) < 2:
        return abs(matrix[0][0]) if matrix else 0.0
    if len(matrix) == 2:
        (a, b), (c, d) = matrix
        return abs(a + d) / 2 + np.sqrt((a - d) ** 2 / 4 + b * c)
    cells = np.stack(np.broadcast_arrays(*(entry for row in matrix for entry in row)), axis=-1)
    square = np.nan_to_num(cells, posinf=0, neginf=0).reshape(*cells.shape[:-1], len(matrix), -1)
    radius = np.abs(np.linalg.eigvals(square)).max(axis=-1)
    return np.where(np.isfinite(cells).all(axis=-1), radius, np.nan)
