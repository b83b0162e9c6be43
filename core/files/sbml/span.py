"""A time span for a model that states none: long enough for its main wave to pass."""

import math
from collections.abc import Sequence
from contextlib import suppress

import numpy as np
from scipy.integrate import RK45

from core import limits
from core.arrays import Floats
from core.model.equations import equations_of
from core.model.model import Model
from core.model.quantity import UNTIL
from core.scenario.intervention import Intervention

_STEPS = 150
_QUIET = 0.02
"""The share of the fastest change below which the wave has passed."""
_HORIZON = 1e5


def sensible_span(model: Model, interventions: Sequence[Intervention]) -> float:
    last_change = max((each.start for each in interventions), default=0.0)
    span = max(_end_of_wave(model) or UNTIL.default, 1.5 * last_change, 1e-6)
    decade = 10.0 ** math.floor(math.log10(span))
    rounded = next(step * decade for step in (1, 1.5, 2, 3, 5, 10, 15) if step * decade >= span)
    return min(float(f"{rounded:.2g}"), limits.LARGEST_VALUE)


@np.errstate(all="ignore")
def _end_of_wave(model: Model) -> float | None:
    """A short, rough run. It only chooses the span, so it may give up."""
    equations, values = equations_of(model), [each.default for each in model.parameters]
    start = np.array([each.default for each in model.compartments])
    times: list[float] = []
    speeds: list[float] = []
    calls = iter(range(10 * _STEPS))

    def change(time: float, state: Floats) -> Floats:
        next(calls)
        return np.array(equations.derivatives(float(time), state.tolist(), values))

    with suppress(ArithmeticError, ValueError, StopIteration):
        floor = 1e-12 * (np.abs(start).max() or 1.0)
        solver = RK45(change, 0.0, start, _HORIZON, rtol=1e-5, atol=floor)
        while solver.status == "running" and len(times) < _STEPS:
            speeds.append(np.abs(change(solver.t, solver.y)).max())
            times.append(float(solver.t))
            solver.step()
    if not times:
        return None
    peak = int(np.argmax(speeds))
    later = zip(times[peak:], speeds[peak:], strict=True)
    return next((time for time, speed in later if speed < _QUIET * speeds[peak]), None)
