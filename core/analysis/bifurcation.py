"""How the equilibria move, appear and change stability along one parameter."""

import math
from dataclasses import dataclass
from itertools import groupby, pairwise

import numpy as np

from core.analysis.disease_free import find_disease_free
from core.analysis.equilibria import equilibria_of
from core.analysis.reproduction import reproduction_of
from core.analysis.result import Equilibrium, EquilibriumKind
from core.analysis.stability import Verdict
from core.analysis.system import System
from core.model.equations import equations_of
from core.scenario.scenario import Scenario
from core.work import UNWATCHED, Watch

_HALVINGS = 12
_MOST_REFINEMENTS = 12

_Sample = tuple[float, tuple[Equilibrium, ...]]


@dataclass(frozen=True)
class Branch:
    kind: EquilibriumKind
    verdict: Verdict
    values: tuple[float, ...]
    states: tuple[dict[str, float], ...]


@np.errstate(all="ignore")
def bifurcation(
    scenario: Scenario,
    parameter: str,
    span: tuple[float, float],
    steps: int = 81,
    watch: Watch = UNWATCHED,
) -> list[Branch]:
    """Return the branches of the equilibria of `scenario` as `parameter` moves across `span`.

    It tries `steps` evenly spaced values. Where the equilibria change in number or stability, the
    step shrinks so that branches meet. `watch` follows or cancels the work.
    """

    def sample(value: float) -> _Sample:
        changed = scenario.with_values({parameter: value})
        if equations_of(scenario.model).fault(
            0.0, changed.initial_vector, changed.parameter_vector
        ):
            return value, ()
        system = System(changed)
        disease_free = find_disease_free(system)
        healthy = disease_free.state if disease_free else None
        found, _ = equilibria_of(
            system, healthy, reproduction_of(system, disease_free), watch.cancelled
        )
        return value, tuple(found)

    samples = [sample(value) for value in watch.each(np.linspace(*span, steps).tolist())]
    changes = [pair for pair in pairwise(samples) if _pattern(pair[0]) != _pattern(pair[1])]
    for pending in ([pair] for pair in watch.each(changes[:_MOST_REFINEMENTS])):
        for _ in range(_HALVINGS):
            middles = [sample((left[0] + right[0]) / 2) for left, right in pending]
            samples += middles
            halves = [
                half
                for (left, right), middle in zip(pending, middles, strict=True)
                for half in ((left, middle), (middle, right))
            ]
            pending = [half for half in halves if _pattern(half[0]) != _pattern(half[1])][:3]
    samples.sort(key=lambda each: each[0])

    branches: list[Branch] = []
    reached = math.nan
    for pattern, alike in groupby(samples, _pattern):
        values, found = zip(*alike, strict=True)
        for index, (kind, verdict) in enumerate(pattern):
            branch = Branch(kind, verdict, values, tuple(each[index].state for each in found))
            before = [each for each in branches if each.values[-1] == reached]
            if earlier := next((each for each in before if _leads_to(each, branch)), None):
                branches.remove(earlier)
                branch = Branch(
                    kind, verdict, earlier.values + values, earlier.states + branch.states
                )
            branches.append(branch)
        reached = values[-1]
    return branches


def _leads_to(earlier: Branch, later: Branch) -> bool:
    """A branch goes on unchanged while others appear or vanish beside it."""
    last, first = earlier.states[-1], later.states[0]
    alike = (earlier.kind, earlier.verdict) == (later.kind, later.verdict)
    return alike and all(math.isclose(last[name], first[name], rel_tol=1e-3) for name in last)


def _pattern(sample: _Sample) -> list[tuple[EquilibriumKind, Verdict]]:
    return [(each.kind, each.verdict) for each in sample[1]]
