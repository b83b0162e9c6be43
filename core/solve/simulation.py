"""A scenario's curves, and their table."""

import csv
import io
from dataclasses import dataclass

import numpy as np

from core.arrays import Floats
from core.model.scenario import Scenario
from core.solve.derivative import CancelCheck, never_cancelled
from core.solve.entry import solve
from core.text import Text


@dataclass(frozen=True, eq=False)
class Simulation:
    scenario: Scenario
    times: Floats
    states: dict[str, Floats]
    counts: dict[str, Floats]
    """Totals over the interval that ends at each time, so the first is 0."""
    warnings: tuple[Text, ...]

    @property
    def columns(self) -> dict[str, Floats]:
        return {"time": self.times, **self.states, **self.counts}

    def to_csv(self, separator: str = ",", decimal_mark: str = ".", newline: str = "\n") -> str:
        """Every number at full precision."""
        text = io.StringIO()
        writer = csv.writer(text, delimiter=separator, lineterminator=newline)
        writer.writerow(self.columns)
        for row in np.column_stack(list(self.columns.values())).tolist():
            writer.writerow([repr(value).replace(".", decimal_mark) for value in row])
        return text.getvalue()


def simulate(scenario: Scenario, cancelled: CancelCheck = never_cancelled) -> Simulation:
    """Run a scenario. Raises SolveError where it cannot be completed."""
    model = scenario.model
    # Dividing last gives 0.3 where repeated steps of 0.1 give 0.30000000000000004.
    times = np.arange(scenario.points) * float(scenario.until) / (scenario.points - 1)
    times[-1] = scenario.until
    solution = solve(
        model,
        times,
        scenario.parameter_vector,
        scenario.initial_vector,
        method=scenario.method,
        step=scenario.step,
        interventions=scenario.interventions,
        cancelled=cancelled,
    )
    if error := solution.errors[0]:
        raise error
    return Simulation(
        scenario,
        solution.times,
        dict(zip(model.compartment_names, solution.states[0].T, strict=True)),
        dict(zip((count.name for count in model.counts), solution.counts[0].T, strict=True)),
        solution.warnings[0],
    )
