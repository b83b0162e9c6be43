"""What several pages need of a scenario. Each is calculated once, by whoever asks first."""

import math
from dataclasses import dataclass, replace

import numpy as np

from core import (
    Analysis,
    NapasError,
    Scenario,
    Simulation,
    Text,
    analyse,
    r0_spread,
    simulate,
    spread,
)
from core.analysis.bands import most_times
from core.analysis.spread import Spread
from core.arrays import Floats
from core.solve.segments import breakpoints
from core.work import Watch
from gui.state.cache import cached

_STRAY = 0.005  # Of a curve's peak.


@dataclass(frozen=True)
class Outcome:
    """R0 can exist where the run fails, so either part may be missing; `problem` says why."""

    scenario: Scenario
    simulation: Simulation | None = None
    analysis: Analysis | None = None
    problem: Text = Text()


@cached("run")
def run_of(scenario: Scenario, watch: Watch) -> Simulation:
    return simulate(scenario, watch.cancelled)


@cached("run")
def analysis_of(scenario: Scenario, watch: Watch) -> Analysis:
    return analyse(scenario, watch.cancelled)


def outcome_of(scenario: Scenario, watch: Watch) -> Outcome:
    outcome = Outcome(scenario)
    try:
        outcome = replace(outcome, simulation=run_of(scenario, watch))
    except NapasError as error:
        outcome = replace(outcome, problem=error.text)
    try:
        return replace(outcome, analysis=analysis_of(scenario, watch))
    except NapasError as error:
        return replace(outcome, problem=error.text)


@cached("samples")
def bands_of(scenario: Scenario, watch: Watch) -> Spread:
    return spread(scenario, watch, _drawn_times(scenario, watch))


r0_spread_of = cached("samples")(r0_spread)


def _drawn_times(scenario: Scenario, watch: Watch) -> Floats:
    """A band's soft edge needs fewer points than a curve, unless the curve bends sharply."""
    run = run_of(replace(scenario, method="auto"), watch)
    times = run.fine_times

    def is_enough(stride: int) -> bool:
        return all(
            np.abs(np.interp(times, times[::stride], sizes[::stride]) - sizes)[:-stride].max()
            <= _STRAY * np.abs(sizes).max()
            for sizes in run.fine_states.values()
        )

    least = math.ceil(len(times) / (2 * most_times(len(run.states) + len(run.counts))))
    stride = max(least, next(filter(is_enough, (4 * least, 2 * least)), 1))
    corners = [time for time in breakpoints(scenario.interventions) if time < scenario.until]
    return np.unique([*times[::stride], *corners, scenario.until])
