"""R0 for many parameter values at once.

The result is checked against the ordinary analysis, which also takes over any point that fails.
"""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from core.analysis.conservation import Laws, conservation_laws
from core.analysis.disease_free import all_susceptible, find_disease_free
from core.analysis.graph import cycles_in_order
from core.analysis.grid_matrices import Entry, Rows, combined, radius_of, solved
from core.analysis.next_generation import parts_at, transmitting
from core.analysis.reproduction import reproduction_of
from core.analysis.system import COMPLEX_STEP, System
from core.arrays import Floats, Indexes
from core.model.equations import equations_of
from core.scenario.scenario import Scenario
from core.work import UNWATCHED, Watch

_SPOT_CHECKS, _PROBES = 3, 17
_NEWTON_ITERATIONS = 30
_ENTRIES_AT_ONCE = 4_000_000
_SEASONAL_POINTS_AT_ONCE = 14_000  # With their samples, more would not fit the cache.
_PERIODIC_POINTS_AT_ONCE = 400  # So that progress shows.


@np.errstate(all="ignore")
def r0_over(scenario: Scenario, varied: Mapping[str, Floats], watch: Watch = UNWATCHED) -> Floats:
    """R0 with the parameters in `varied`, which broadcast together. NaN where there is none."""
    shape = np.broadcast_shapes(*(values.shape for values in varied.values()))
    result = QuickR0(scenario, varied).over(varied, watch)

    def ordinary(cell: Sequence[int]) -> float:
        values = {name: float(np.broadcast_to(varied[name], shape)[*cell]) for name in varied}
        return r0_at(scenario, values)

    found, unknown = np.argwhere(np.isfinite(result)), np.argwhere(np.isnan(result))
    for cell in _spread(found, _SPOT_CHECKS):
        if not np.isclose(ordinary(cell), result[*cell], rtol=1e-6, atol=1e-12):
            unknown = np.argwhere(np.ones(shape, dtype=bool))
            break
    # A model that has no R0 anywhere would otherwise be asked again at every point.
    if len(found) or not all(np.isnan(ordinary(cell)) for cell in _spread(unknown, _PROBES)):
        for cell in watch.each(unknown.tolist()):
            result[*cell] = ordinary(cell)
    return np.where(np.isinf(result), np.nan, result)


@np.errstate(all="ignore")
def r0_at(scenario: Scenario, values: Mapping[str, float]) -> float:
    """By the ordinary analysis; NaN where there is none."""
    system = System(scenario, values)
    r0 = reproduction_of(system, find_disease_free(system)).r0
    return np.nan if r0 is None else r0


class QuickR0:
    """Assumes that the model has the same structure all over the grid as at a typical point."""

    def __init__(self, scenario: Scenario, varied: Mapping[str, Floats]) -> None:
        # A value of 0 or 1 can remove a flow that the rest of the grid has.
        typical = {name: _typical(each, scenario.value(name)) for name, each in varied.items()}
        self._scenario = scenario
        self._system = system = System(scenario, typical).isolated
        self._disease_free = find_disease_free(system)
        self._reproduction = reproduction_of(system, self._disease_free)

    @property
    def is_slow(self) -> bool:
        """Each point needs a monodromy matrix."""
        return self._reproduction.seasons is not None

    def over(self, varied: Mapping[str, Floats], watch: Watch = UNWATCHED) -> Floats:
        """NaN where it cannot tell, and infinite where it can tell that there is no R0."""
        shape = np.broadcast_shapes(*(values.shape for values in varied.values()))
        result = np.full(shape, np.nan)
        if self._reproduction.state is None:
            return result
        rows = max(1, _ENTRIES_AT_ONCE // (len(self._system.infections) * result[0].size))
        if self._system.period:
            most = _PERIODIC_POINTS_AT_ONCE if self.is_slow else _SEASONAL_POINTS_AT_ONCE
            rows = min(rows, max(1, most // result[0].size))
        own = self._scenario.parameters
        for first in watch.each(range(0, shape[0], rows)):
            part = slice(first, first + rows)
            parameters = [
                _rows_of(varied[name], part) if name in varied else np.float64(own[name])
                for name in self._scenario.model.parameter_names
            ]
            result[part] = self._r0(parameters, self._reproduction.state, watch)
        return result

    @cached_property
    def _counted(self) -> Indexes:
        system, reference = self._system, self._reproduction.state
        assert reference is not None
        return np.flatnonzero(system.infected)[transmitting(*parts_at(system, reference))]

    @cached_property
    def _laws(self) -> tuple[Laws, Floats]:
        """Among the healthy, with their totals."""
        system = self._system
        laws = conservation_laws(system, system.healthy, empty=system.infected)
        return laws, laws.weights @ all_susceptible(system)

    @cached_property
    def _blocks(self) -> list[Indexes]:
        """Healthy compartments that must be solved together, each set after those it needs."""
        system, conserved = self._system, self._laws[0].weights != 0
        compartments = np.flatnonzero(system.healthy)
        links = (system.affects | conserved.T @ conserved)[np.ix_(compartments, compartments)]
        return [compartments[each] for each in cycles_in_order(links)]

    def _r0(self, parameters: list[Entry], reference: Floats, watch: Watch) -> Entry:
        system = self._system
        state: list[Entry] = list(reference)
        valid: Entry = True
        if self._disease_free is not None and reference is self._disease_free.state:
            valid = self._settle(state, parameters, watch)
        counted = self._counted
        if not len(counted):
            return np.where(valid, 0.0, np.nan)
        effects = system.stoichiometry[counted]
        arrivals = np.where((effects > 0) & system.infections, effects, 0.0)
        slopes = self._slopes(state, parameters, counted, watch)
        new, moves = combined(arrivals, slopes), combined(arrivals - effects, slopes)
        entries = [row for row, cells in enumerate(new) if cells]
        units: Rows = [{row: 1.0} if row in entries else {} for row in range(len(new))]
        stays, pivots = solved(moves, units)
        for pivot in pivots:
            valid = valid & (pivot >= 0)
        matrix = [
            [sum(f * stays[k].get(j, 0.0) for k, f in new[i].items()) for j in entries]
            for i in entries
        ]
        backwards: Entry = False
        for entry in (entry for cells in new for entry in cells.values()):
            backwards = backwards | (entry < 0)
        for source, flow in np.argwhere(effects < 0).tolist():
            backwards = backwards | (slopes[flow].get(source, 0.0) < 0)
        average = np.where(valid, np.where(backwards, np.inf, radius_of(matrix)), np.nan)
        if (seasons := self._reproduction.seasons) is None:
            return average
        average, *columns = np.broadcast_arrays(average, *state, *parameters)
        periodic, known = np.array(average), np.isfinite(average)
        rows = np.stack(columns, axis=-1)[known]
        found = seasons.at(rows[:, : len(state)], rows[:, len(state) :], average[known], watch)
        periodic[known] = np.where(np.isnan(found), np.inf, found)
        return periodic

    def _settle(self, state: list[Entry], parameters: list[Entry], watch: Watch) -> Entry:
        """Brings the healthy compartments to rest, in place. Returns where that can be trusted."""
        valid: Entry = True
        for compartments in self._blocks:
            valid = valid & self._newton(state, parameters, compartments, watch)
        return valid

    def _newton(
        self, state: list[Entry], parameters: list[Entry], compartments: Indexes, watch: Watch
    ) -> Entry:
        system, (laws, totals) = self._system, self._laws
        # With the sign turned, a population that settles has only positive pivots.
        effects = -system.stoichiometry[compartments]
        part = system.only(system.flows_at(compartments), nobody_infected=True)
        rounding = 1e-20 * system.population
        for _ in range(_NEWTON_ITERATIONS):
            matrix = combined(effects, self._slopes(state, parameters, compartments, watch))
            residual = combined(effects, [{0: each} for each in part.rate_list(state, parameters)])
            for pivot, weights, total in zip(laws.pivots, laws.weights, totals, strict=True):
                for row in np.flatnonzero(compartments == pivot):
                    matrix[row] = {
                        k: weights[each] for k, each in enumerate(compartments) if weights[each]
                    }
                    held = sum(weights[each] * state[each] for each in compartments)
                    residual[row] = {0: held - total}
            steps, pivots = solved(matrix, residual)
            before = sum(abs(state[compartment]) for compartment in compartments)
            for compartment, step in zip(compartments, steps, strict=True):
                state[compartment] = state[compartment] - step.get(0, 0.0)
            moved = sum(abs(step.get(0, 0.0)) for step in steps)
            valid = moved <= 1e-9 * before + rounding
            if not np.any(~valid & np.isfinite(moved)):
                for index, pivot in zip(compartments, pivots, strict=True):
                    valid = valid & (pivot > 0) & (state[index] >= -rounding)
                    state[index] = np.where(state[index] > rounding, state[index], 0.0)
                return valid
        return False

    def _slopes(
        self, state: list[Entry], parameters: list[Entry], compartments: Indexes, watch: Watch
    ) -> Rows:
        """By each of `compartments`, for the flows that enter or leave any of them."""
        system = self._system
        reads, touching = equations_of(system.model).reads, system.flows_at(compartments)
        slopes: Rows = [{} for _ in touching]
        for column, compartment in enumerate(compartments):
            watch.check()
            nudged = list(state)
            nudged[compartment] = state[compartment] + 1j * COMPLEX_STEP
            flows = touching & reads[compartment]
            part = system.only(flows, nobody_infected=not system.infected[compartment])
            for cells, rate in zip(slopes, part.rate_list(nudged, parameters), strict=True):
                if np.iscomplexobj(rate) and rate.imag.any():
                    cells[column] = rate.imag / COMPLEX_STEP
        return slopes


def _spread(cells: Any, count: int) -> Any:
    return cells[np.linspace(0, len(cells) - 1, min(count, len(cells))).astype(int)]


def _typical(values: Floats, own: float) -> float:
    ordinary = np.unique(values[(values != 0) & (values != 1)])
    if own in ordinary or not len(ordinary):
        return own
    return float(ordinary[len(ordinary) // 2])


def _rows_of(values: Floats, part: slice) -> Floats:
    return values if len(values) == 1 else values[part]
