"""The effective reproduction number along a run."""

import numpy as np

from core.analysis.next_generation import effective_number
from core.analysis.system import System
from core.arrays import Floats
from core.solve.segments import breakpoints
from core.solve.simulation import Simulation, parameters_over
from core.work import UNWATCHED, Watch

_MOST_MOMENTS = 400
_SLOPES_AT_ONCE = 1_000_000


@np.errstate(all="ignore")
def effective_reproduction(
    simulation: Simulation, watch: Watch = UNWATCHED
) -> tuple[Floats, Floats]:
    """Return times along `simulation`, and the effective reproduction number at each.

    That is the new cases that one case would cause if nothing changed from then on. It follows the
    interventions and the seasons, and is NaN where it does not exist. `watch` follows or cancels
    the work.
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
