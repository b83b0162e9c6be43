"""Everything that is computed for one scenario. Runs on a worker thread, so it has no Qt."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal

from core import Analysis, NapasError, Scenario, Simulation, analyse, simulate
from core.text import Text
from core.work import CancelCheck, never_cancelled

Part = Literal["run", "analysis"]


@dataclass(frozen=True)
class Outcome:
    """R0 can exist where the run fails, so either part may be missing; `problem` says why."""

    scenario: Scenario
    simulation: Simulation | None = None
    analysis: Analysis | None = None
    problem: Text = Text()

    def has(self, part: Part) -> bool:
        return (self.simulation if part == "run" else self.analysis) is not None

    @property
    def run(self) -> Simulation:
        if self.simulation is None:
            raise NapasError(self.problem)
        return self.simulation

    @property
    def findings(self) -> Analysis:
        if self.analysis is None:
            raise NapasError(self.problem)
        return self.analysis


def compute(
    scenario: Scenario,
    cancelled: CancelCheck = never_cancelled,
    first: Part = "run",
    early: Callable[[Outcome], None] = lambda outcome: None,
) -> Outcome:
    """`early` is given the `first` part as soon as that exists, so that a page need not wait."""
    outcome = Outcome(scenario)
    for part in sorted(("run", "analysis"), key=lambda part: part != first):
        try:
            if part == "run":
                outcome = replace(outcome, simulation=simulate(scenario, cancelled))
            else:
                outcome = replace(outcome, analysis=analyse(scenario, cancelled))
        except NapasError as error:
            outcome = replace(outcome, problem=error.text)
        else:
            if part == first:
                early(outcome)
    return outcome
