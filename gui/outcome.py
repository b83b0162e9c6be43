"""Everything that is computed for one scenario. Runs on a worker thread, so it has no Qt."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from core import Analysis, NapasError, Scenario, Simulation, analyse, simulate, spread
from core.analysis.bands import most_times
from core.analysis.spread import Spread
from core.arrays import Floats
from core.solve.segments import breakpoints
from core.solve.simulation import even_times, refined
from core.text import Text
from core.work import CancelCheck, Watch, never_cancelled

Part = Literal["run", "analysis"]


@dataclass(frozen=True)
class Outcome:
    """R0 can exist where the run fails, so either part may be missing; `problem` says why."""

    scenario: Scenario
    simulation: Simulation | None = None
    analysis: Analysis | None = None
    problem: Text = Text()
    spread: Spread | None = None
    """Computed apart from the rest, because it can take far longer."""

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


def for_sampling(scenario: Scenario) -> Scenario:
    """Without the choices that change no draw, so that these start no new calculation."""
    study = scenario.study
    return scenario.bare.with_study(ranges=study.ranges, runs=study.runs, seed=study.seed)


def drawn_times(scenario: Scenario) -> Floats:
    """A band's edges are smooth and soft, so half the points of a curve are enough."""
    model, fine = scenario.model, refined(even_times(scenario.until, scenario.points), scenario)
    most = most_times(len(model.compartments) + len(model.counts))
    corners = [time for time in breakpoints(scenario.interventions) if time < scenario.until]
    return np.unique([*fine[:: max(2, len(fine) // most + 1)], *corners, scenario.until])


def compute_spread(scenario: Scenario, watch: Watch) -> Outcome:
    try:
        return Outcome(scenario, spread=spread(scenario, watch, drawn_times(scenario)))
    except NapasError as error:
        return Outcome(scenario, problem=error.text)
