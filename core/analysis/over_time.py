"""Figures read off a run: its peaks, and the effective reproduction number."""

from dataclasses import dataclass

import numpy as np

from core.analysis.next_generation import effective_number
from core.analysis.system import System
from core.arrays import Floats
from core.solve.segments import breakpoints, parameters_over
from core.solve.simulation import Simulation
from core.work import UNWATCHED, Watch

_MOST_MOMENTS = 400
_SLOPES_AT_ONCE = 1_000_000


@dataclass(frozen=True)
class Peak:
    value: float
    time: float


def peak_of(simulation: Simulation, group: str) -> Peak:
    """A curve that is still rising, or has levelled off at its highest, peaks at the end."""
    times, values = simulation.fine_times, simulation.fine_states[group]
    top = int(values.argmax())
    if top and values[-1] >= values[top] - 1e-8 * abs(values[top]):
        top = len(values) - 1
    if top in (0, len(values) - 1) or times[top] in breakpoints(simulation.scenario.interventions):
        return Peak(float(values[top]), float(times[top]))
    # A polynomial through the highest point and its neighbours finds the peak between them.
    spacing = np.diff(times[max(top - 2, 0) : top + 3]).max()
    edges = np.array([0.0, times[-1], *breakpoints(simulation.scenario.interventions)])
    smooth = edges[edges < times[top]].max(), edges[edges > times[top]].min()
    wanted = (times[top] + spacing * np.arange(-2, 3)).clip(*smooth)
    rows = np.unique([top, *np.abs(times[:, None] - wanted).argmin(axis=0)])
    offsets = (times[rows] - times[top]) / spacing
    curve = np.linalg.lstsq(np.vander(offsets), values[rows])[0]
    near = np.linspace(max(offsets[0], -1), min(offsets[-1], 1), 2001)
    heights = np.polyval(curve, near)
    return Peak(float(heights.max()), float(times[top] + spacing * near[heights.argmax()]))


@np.errstate(all="ignore")
def effective_reproduction(
    simulation: Simulation, watch: Watch = UNWATCHED
) -> tuple[Floats, Floats]:
    """Times, and at each the new cases that one case would cause if nothing changed from then on.

    It follows the interventions and the seasons. It is NaN where it does not exist.
    """
    scenario, every = simulation.scenario, simulation.fine_times
    edges = np.searchsorted(every, breakpoints(scenario.interventions))
    even = np.arange(0, len(every), max(1, len(every) // _MOST_MOMENTS))
    rows = np.unique(np.concatenate([even, edges - 1, edges, [len(every) - 1]]))
    rows = rows[(rows >= 0) & (rows < len(every))]
    times = every[rows]
    states = np.column_stack([values[rows] for values in simulation.fine_states.values()])
    parameters = parameters_over(scenario, times)
    system = System(scenario)
    numbers = np.full(len(times), np.nan)
    size = max(1, _SLOPES_AT_ONCE // system.stoichiometry.size)
    for first in watch.each(range(0, len(times), size) if system.infections.any() else ()):
        part = slice(first, first + size)
        numbers[part] = effective_number(system.along(times[part], parameters[part]), states[part])
    return times, numbers
