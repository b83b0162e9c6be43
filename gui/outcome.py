"""Everything that is computed for one scenario. Runs on a worker thread, so it has no Qt."""

from dataclasses import dataclass

from core import Analysis, NapasError, Scenario, Simulation, analyse, simulate
from core.text import Text
from core.work import CancelCheck, never_cancelled


@dataclass(frozen=True)
class Outcome:
    """R0 can exist where the run fails, so either part may be missing; `problem` says why."""

    scenario: Scenario
    simulation: Simulation | None = None
    analysis: Analysis | None = None
    problem: Text = Text()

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


def compute(scenario: Scenario, cancelled: CancelCheck = never_cancelled) -> Outcome:
    analysis = None
    try:
        analysis = analyse(scenario, cancelled)
        return Outcome(scenario, simulate(scenario, cancelled), analysis)
    except NapasError as error:
        return Outcome(scenario, None, analysis, error.text)
