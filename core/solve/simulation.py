"""A scenario's curves, and their table."""

import csv
import io
import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from core.arrays import Floats
from core.scenario.scenario import Scenario
from core.solve.close_times import corners_of, times_through_switches
from core.solve.segments import breakpoints, segments_of
from core.solve.solver import Solution, solve
from core.text import Text
from core.work import CancelCheck, never_cancelled

_FEWEST_FINE_STEPS = 500
_MOST_JOLTS, _DRAWN_CHANGE, _MOST_DRAWN = 30, 0.05, 20_000
_SOON_AFTER = np.append(0.0, np.geomspace(1e-6, 3e-2, 110))


@dataclass(frozen=True, eq=False)
class Simulation:
    """One run of a `scenario`, with each compartment's `states` by name at the output `times`.

    `fine_states` has the same at `fine_times`, and `warnings` gives reasons to doubt the run.
    """

    scenario: Scenario
    times: Floats
    states: dict[str, Floats]
    counts: dict[str, Floats]
    """Totals over the interval that ends at each time, so the first is 0."""
    warnings: tuple[Text, ...]
    fine_times: Floats
    """The output times and more between them, so that a drawing misses no early peak."""
    fine_states: dict[str, Floats]

    @property
    def columns(self) -> dict[str, Floats]:
        return {"time": self.times, **self.states, **self.counts}

    def to_csv(self) -> str:
        return csv_text(self.columns)


def csv_text(columns: Mapping[str, Floats]) -> str:
    """Every number at full precision."""
    text = io.StringIO()
    rows = np.column_stack(list(columns.values())).tolist()
    csv.writer(text, lineterminator="\n").writerows([list(columns), *rows])
    return text.getvalue()


def simulate(scenario: Scenario, cancelled: CancelCheck = never_cancelled) -> Simulation:
    """Run `scenario` and return its Simulation, or raise SolveError where it cannot be completed.

    It raises Cancelled once `cancelled` returns True.
    """
    model = scenario.model
    times = even_times(scenario.until, scenario.points)
    fine = refined(times, scenario)
    solution = solve_scenario(scenario, fine, cancelled)
    if error := solution.errors[0]:
        raise error
    outputs = np.searchsorted(fine, times)
    states = dict(zip(model.compartment_names, solution.states[0].T, strict=True))
    totals = np.add.reduceat(solution.counts[0], np.append(0, outputs[:-1] + 1))
    return Simulation(
        scenario=scenario,
        times=times,
        states={name: values[outputs] for name, values in states.items()},
        counts=dict(zip((count.name for count in model.counts), totals.T, strict=True)),
        warnings=solution.warnings[0],
        fine_times=fine,
        fine_states=states,
    )


def solve_scenario(
    scenario: Scenario, times: Floats, cancelled: CancelCheck = never_cancelled
) -> Solution:
    return solve(
        scenario.model,
        times,
        scenario.parameter_vector,
        scenario.initial_vector,
        method=scenario.method,
        step=scenario.step,
        interventions=scenario.interventions,
        cancelled=cancelled,
    )


def even_times(until: float, points: int) -> Floats:
    # Dividing last gives 0.3 where repeated steps of 0.1 give 0.30000000000000004.
    times = np.arange(points) * float(until) / (points - 1)
    times[-1] = until
    return times


def refined(times: Floats, scenario: Scenario) -> Floats:
    """Changes are fastest just after the start and after each change of a parameter or rate."""
    parts = math.ceil(_FEWEST_FINE_STEPS / (len(times) - 1))
    even = times[:-1, None] + np.diff(times)[:, None] * (np.arange(parts) / parts)
    corners = corners_of(scenario)
    few = corners if len(corners) <= _MOST_JOLTS else breakpoints(scenario.interventions)
    jolts = np.append(0.0, few)
    pulses = times_through_switches(scenario, _DRAWN_CHANGE, _MOST_DRAWN)
    after = (jolts[:, None] + scenario.until * _SOON_AFTER).ravel()
    return np.unique(np.concatenate([even.ravel(), times, pulses, after[after < scenario.until]]))


def parameters_over(scenario: Scenario, times: Floats) -> Floats:
    """The values in force, a row for each time."""
    own, changes = scenario.parameter_vector, scenario.interventions
    segments = segments_of(scenario.model, own, changes, 0.0, scenario.until)
    within = np.searchsorted([each.start for each in segments], times, side="right") - 1
    return np.array(
        [segments[k].parameters_at(time) for k, time in zip(within, times.tolist(), strict=True)]
    )
