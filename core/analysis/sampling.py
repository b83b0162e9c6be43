"""Drawing parameter values from their ranges, and what is measured on each such run."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from core.arrays import Floats
from core.errors import SolveError, refuse
from core.scenario.ranges import Span
from core.scenario.scenario import Scenario
from core.scenario.study import Study
from core.solve.solver import solve
from core.text import Text
from core.work import Watch

USUAL_RUNS = 1_000
# Far below the error of sampling, and three times as fast as the usual tolerance.
TOLERANCE = 1e-7

Draws = Mapping[str, Floats]
"""For each uncertain parameter, its value in each run."""


def runs_of(study: Study) -> int:
    return study.runs or USUAL_RUNS


def draws_of(scenario: Scenario) -> Draws:
    if not scenario.ranges:
        raise refuse(
            "No parameter has a range. Give one with --range NAME=LOW:HIGH.",
            "Belum ada parameter yang diberi rentang. Berikan dengan --range NAMA=RENDAH:TINGGI.",
        )
    return latin_hypercube(scenario.ranges, runs_of(scenario.study), scenario.study.seed)


def latin_hypercube(ranges: Mapping[str, Span], runs: int, seed: int) -> Draws:
    return scaled(ranges, _unit_hypercube(len(ranges), runs, seed))


def scaled(ranges: Mapping[str, Span], units: Floats) -> Draws:
    """`units` has a row for each range, with values from 0 to 1."""
    return {
        name: np.minimum(low + (high - low) * row, high)
        for (name, (low, high)), row in zip(ranges.items(), units, strict=True)
    }


@lru_cache(maxsize=2)
def _unit_hypercube(parameters: int, runs: int, seed: int) -> Floats:
    # scipy.stats takes most of a second to import, so it waits until a range is given.
    from scipy.stats import qmc

    return qmc.LatinHypercube(parameters, rng=seed).random(runs).T.copy()


@dataclass
class Ensemble:
    """Solves draws a part at a time, and remembers what went wrong."""

    scenario: Scenario
    times: Floats
    failed: int = 0
    failure: SolveError | None = None
    notes: dict[Text, None] = field(default_factory=dict)
    """Each different warning, with one example of those that name a time."""

    def parts(self, draws: Draws, size: int, watch: Watch) -> Iterator[tuple[Floats, Floats]]:
        """Compartments and counts, each shaped (time, name, run). Failed runs are left out."""
        scenario, runs = self.scenario, len(next(iter(draws.values())))
        for first in watch.each(range(0, runs, size)):
            rows = np.tile(scenario.parameter_vector, (min(size, runs - first), 1))
            for column, name in enumerate(scenario.model.parameter_names):
                if name in draws:
                    rows[:, column] = draws[name][first : first + size]
            solution = solve(
                scenario.model,
                self.times,
                rows,
                scenario.initial_vector,
                interventions=scenario.interventions,
                cancelled=watch.cancelled,
                tolerance=TOLERANCE,
            )
            states, counts = solution.states.transpose(1, 2, 0), solution.counts.transpose(1, 2, 0)
            if len(self.notes) < 2:
                self.notes |= dict.fromkeys(next(filter(None, solution.warnings), ()))
            if errors := [error for error in solution.errors if error]:
                self.failed, self.failure = self.failed + len(errors), self.failure or errors[0]
                finished = [error is None for error in solution.errors]
                states, counts = states[:, :, finished], counts[:, :, finished]
            yield states, counts

    @property
    def warnings(self) -> list[Text]:
        some = Text("In some runs: {warning}", "Pada sebagian simulasi: {warning}")
        return [some.format(warning=note) for note in self.notes]
