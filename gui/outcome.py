"""Everything that is computed for one scenario. Runs on a worker thread, so it has no Qt."""

from dataclasses import dataclass

from core import Analysis, NapasError, Scenario, Simulation, analyse, simulate
from core.solve.derivative import CancelCheck, never_cancelled
from core.text import Text


@dataclass(frozen=True)
class Outcome:
    """R0 can exist where the run fails, so either part may be missing; `problem` says why."""

    scenario: Scenario
    simulation: Simulation | None = None
    analysis: Analysis | None = None
    problem: Text = Text()

    @property
    def failure(self) -> NapasError:
        return NapasError(self.problem)


def compute(scenario: Scenario, cancelled: CancelCheck = never_cancelled) -> Outcome:
    analysis = None
    try:
        analysis = analyse(scenario, cancelled)
        return Outcome(scenario, simulate(scenario, cancelled), analysis)
    except NapasError as error:
        return Outcome(scenario, None, analysis, error.text)
