"""Varying parameters: a family of runs, a map of R0, and R0's elasticities."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from core import limits
from core.analysis.analyse import analyse
from core.analysis.r0_grid import QuickR0, r0_at, r0_over
from core.arrays import Floats
from core.errors import SolveError, refuse, too_many
from core.model.model import Model
from core.scenario.scenario import Scenario
from core.solve.simulation import Simulation, simulate
from core.text import Text
from core.work import UNWATCHED, Watch

_RELATIVE_STEP = 1e-5


@dataclass(frozen=True)
class Member:
    """One run of several. Where it failed, `problem` says why."""

    scenario: Scenario
    simulation: Simulation | None
    problem: Text = Text()


def run_each(scenarios: Sequence[Scenario], watch: Watch = UNWATCHED) -> list[Member]:
    members = []
    for scenario in watch.each(scenarios):
        try:
            members.append(Member(scenario, simulate(scenario, watch.cancelled)))
        except SolveError as error:
            members.append(Member(scenario, None, error.text))
    return members


def r0_sweep(
    scenario: Scenario, parameter: str, values: ArrayLike, watch: Watch = UNWATCHED
) -> Floats:
    """Return the R0 of `scenario` at each of the `values` of `parameter`.

    It is NaN where there is none. `watch` follows or cancels the work.
    """
    return r0_over(scenario, {parameter: _checked(scenario.model, parameter, values)}, watch)


def r0_map(
    scenario: Scenario,
    across: tuple[str, ArrayLike],
    up: tuple[str, ArrayLike],
    watch: Watch = UNWATCHED,
) -> Floats:
    """Return the R0 of `scenario` over a grid of two parameters, with NaN where there is none.

    `across` and `up` are each a parameter's name and its values. There is one row for each value of
    `up`. `watch` follows or cancels the work.
    """
    if across[0] == up[0]:
        raise refuse(
            "A map needs two different parameters. Choose another second one.",
            "Peta memerlukan dua parameter yang berbeda. Pilih parameter kedua yang lain.",
        )
    columns, rows = _checked(scenario.model, *across), _checked(scenario.model, *up)
    return r0_over(scenario, {across[0]: columns[None, :], up[0]: rows[:, None]}, watch)


@np.errstate(all="ignore")
def is_slow_to_map(scenario: Scenario, names: Sequence[str]) -> bool:
    """Whether R0 needs a monodromy matrix as these parameters vary."""
    varied = {name: np.array([scenario.value(name) or 0.37]) for name in names}
    return QuickR0(scenario, varied).is_slow


def elasticities(scenario: Scenario, watch: Watch = UNWATCHED) -> dict[str, float]:
    """Return, by parameter, the percentage by which R0 changes for one percent more of it.

    The R0 of `scenario` must be above 0. An elasticity is NaN where R0 has a corner, as when two
    strains are level. `watch` follows or cancels the work.
    """
    r0, names = r0_at(scenario, {}), scenario.model.parameter_names
    if not r0 > 0:
        raise refuse(
            "Elasticities need an R0 above 0. {why}",
            "Elastisitas memerlukan R0 di atas 0. {why}",
            why=Text() if r0 == 0 else analyse(scenario, watch.cancelled).meaning,
        )
    if not names:
        return {}
    nudges = _RELATIVE_STEP * np.eye(len(names))[:, :, None] * np.array([-1.0, 1.0])
    varied = {name: scenario.value(name) * (1 + nudges[k]) for k, name in enumerate(names)}
    lower, upper = r0_over(scenario, varied, watch).T
    slopes = (upper - lower) / (2 * _RELATIVE_STEP * r0)
    slopes[np.abs(upper - 2 * r0 + lower) > 0.01 * np.abs(upper - lower) + 1e-8 * r0] = np.nan
    return dict(zip(names, (slopes.round(8) + 0.0).tolist(), strict=True))


def _checked(model: Model, parameter: str, values: ArrayLike) -> Floats:
    quantity, row = model.parameter(parameter), np.ravel(values).astype(np.float64)
    if not 0 < len(row) <= limits.SWEEP_VALUES:
        raise too_many(Text("values", "nilai"), len(row), limits.SWEEP_VALUES)
    quantity.check(float(row.min()))
    quantity.check(float(row.max()))
    return row
