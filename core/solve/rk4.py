"""The classical fourth-order Runge-Kutta method with a fixed step."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from core.arrays import Floats
from core.solve.derivative import Derivative


@dataclass(frozen=True)
class RungeKutta:
    """Takes exactly `step`, but for a shorter last step. Output times do not move the steps."""

    step: float

    def __call__(self, derivative: Derivative, state: Floats, times: Floats) -> Floats:
        end = float(times[-1])
        steps = max(1, math.ceil(end / self.step - 1e-9))
        grid = [index * self.step for index in range(steps)] + [end]
        states = [state.tolist()]
        slopes = [derivative(0.0, states[0])]
        for now, then in pairwise(grid):
            y, k1, h = states[-1], slopes[-1], then - now
            k2 = derivative(now + h / 2, _moved(y, k1, h / 2))
            k3 = derivative(now + h / 2, _moved(y, k2, h / 2))
            k4 = derivative(then, _moved(y, k3, h))
            total = [a + 2 * (b + c) + d for a, b, c, d in zip(k1, k2, k3, k4, strict=True)]
            states.append(_moved(y, total, h / 6))
            slopes.append(derivative(then, states[-1]))
        return _hermite(np.array(grid), np.array(states), np.array(slopes), times)


def _moved(state: list[float], slope: list[float], length: float) -> list[float]:
    return [value + length * change for value, change in zip(state, slope, strict=True)]


def _hermite(grid: Floats, states: Floats, slopes: Floats, times: Floats) -> Floats:
    """Cubic interpolation: as accurate as the method, and exact at the steps."""
    left = np.clip(np.searchsorted(grid, times, side="right") - 1, 0, len(grid) - 2)
    width = (grid[left + 1] - grid[left])[:, None]
    s = (times - grid[left])[:, None] / width
    from_left = (1 + 2 * s) * states[left] + s * width * slopes[left]
    from_right = (3 - 2 * s) * states[left + 1] + (s - 1) * width * slopes[left + 1]
    return np.asarray((1 - s) ** 2 * from_left + s**2 * from_right, dtype=np.float64)
