"""R0 with seasons: the periodic threshold of Wang and Zhao (2008), for many values at once.

It is the factor by which infection must be divided for the monodromy matrix to have a spectral
radius of 1. Rates are held at the middle of each step. The steps are doubled, and the results
extrapolated, until they agree.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.analysis.conservation import conservation_laws
from core.analysis.graph import reachability
from core.analysis.monodromy import threshold_factor
from core.analysis.next_generation import parts_at, transmitting
from core.analysis.system import COMPLEX_STEP, System
from core.arrays import Floats, Indexes, Mask
from core.work import UNWATCHED, Watch

_FEWEST_STEPS, _MOST_STEPS = 16, 8192
_AGREED, _GOOD_ENOUGH = 1e-8, 1e-5
_ORDERS = 3
_ENTRIES_AT_ONCE = 400_000
_NEWTON_ITERATIONS = 20
_SOME_MOMENTS = 97


class PeriodicR0:
    def __init__(self, system: System, state: Floats, is_steady: bool) -> None:
        """`state` has nobody infected. If it `is_steady` on average, it may follow the seasons."""
        assert system.period
        self._system, self._period = system.isolated, system.period
        self._counted = np.flatnonzero(system.infected)[transmitting(*parts_at(system, state))]
        steps = max(_SOME_MOMENTS, system.season_samples)
        states = np.tile(state, (1, steps, 1))
        self._healthy_move = is_steady and not self._is_at_rest(states)
        self.differs_from_average = self._healthy_move or (
            len(self._counted) > 1
            and any(np.ptp(each, axis=1).any() for each in self._parts(states, system.parameters))
        )
        """False with one transmitting compartment, or where infection follows no season."""

    def at(
        self, states: Floats, parameters: Floats, average: Floats, watch: Watch = UNWATCHED
    ) -> Floats:
        """Each has a row for each point. NaN where the results do not come to agree."""
        result, among = np.where(average == 0, 0.0, np.nan), np.flatnonzero(average > 0)
        sharpness = 2 ** (self._system.season_samples // 4).bit_length()
        steps, guess = max(_FEWEST_STEPS, sharpness), average[among]
        coarser: list[Floats] = []
        while len(among) and steps <= _MOST_STEPS:
            estimates = [self._by_steps(steps, states[among], parameters[among], guess, watch)]
            for order, before in enumerate(coarser[:_ORDERS], 1):
                better = estimates[-1] + (estimates[-1] - before) / (4**order - 1)
                estimates.append(np.where(np.isnan(better), estimates[-1], better))
            error = np.abs(estimates[-1] / coarser[-1] - 1) if coarser else np.ones(len(among))
            result[among] = np.where(error <= _GOOD_ENOUGH, estimates[-1], np.nan)
            going = ~(error <= _AGREED) & ~np.isnan(estimates[0])
            guess = estimates[0][going]
            among, coarser, steps = among[going], [each[going] for each in estimates], 2 * steps
        return result

    def _by_steps(
        self, steps: int, states: Floats, parameters: Floats, guess: Floats, watch: Watch
    ) -> Floats:
        size = len(states[0]) if self._healthy_move else len(self._counted)
        points = max(1, _ENTRIES_AT_ONCE // (steps * size**2))
        found = []
        for part in (slice(first, first + points) for first in range(0, len(guess), points)):
            watch.check()
            values = list(parameters[part].T[:, :, None])
            orbit = np.repeat(states[part, None, :], steps, axis=1)
            if self._healthy_move:
                orbit = self._orbit(orbit, values)
            found.append(threshold_factor(*self._parts(orbit, values), self._period, guess[part]))
        return np.concatenate(found)

    def _rates(self, states: NDArray[Any], parameters: list[Any]) -> NDArray[Any]:
        """Shaped (point, step, flow), for states shaped (point, step, compartment)."""
        times = (np.arange(states.shape[1]) + 0.5) * self._period / states.shape[1]
        rates = self._system.at_times(times).rate_list([*np.moveaxis(states, -1, 0)], parameters)
        return np.stack(np.broadcast_arrays(states[..., 0], *rates)[1:], axis=-1)

    def _slopes(self, states: Floats, parameters: list[Any], by: Indexes, of: Floats) -> Floats:
        """Of the sums of flows that the rows of `of` give, by each compartment in `by`."""
        nudges = 1j * COMPLEX_STEP * np.eye(states.shape[-1])[by]
        columns = [self._rates(states + each, parameters).imag @ of.T for each in nudges]
        return np.asarray(np.stack(columns, axis=-1) / COMPLEX_STEP)

    def _parts(self, states: Floats, parameters: list[Any]) -> tuple[Floats, Floats]:
        """F and V at each step."""
        effects, size = self._system.stoichiometry[self._counted], len(self._counted)
        arrivals = np.where((effects > 0) & self._system.infections, effects, 0.0)
        both = self._slopes(states, parameters, self._counted, np.vstack([arrivals, effects]))
        return both[..., :size, :], both[..., :size, :] - both[..., size:, :]

    def _is_at_rest(self, states: Floats) -> bool:
        rates = self._rates(states, self._system.parameters)
        effects = self._system.stoichiometry[self._system.healthy & self._influential()].T
        return bool((np.abs(rates @ effects) <= 1e-9 * (np.abs(rates) @ np.abs(effects))).all())

    def _influential(self) -> Mask:
        """The compartments on which transmission depends, however indirectly."""
        return np.asarray(reachability(self._system.affects)[:, self._counted].any(axis=1))

    def _orbit(self, average: Floats, parameters: list[Any]) -> Floats:
        """The healthy population round the year, by Newton's method on the midpoint rule."""
        system, step = self._system, self._period / average.shape[1]
        healthy = np.flatnonzero(system.healthy)
        effects, identity = system.stoichiometry[healthy], np.eye(len(healthy))
        laws = conservation_laws(system, system.healthy, empty=system.infected)
        pivots = np.searchsorted(healthy, laws.pivots)
        starts, middles = average[..., healthy], average.copy()
        for _ in range(_NEWTON_ITERATIONS):
            ends = np.roll(starts, -1, axis=1)
            misses = starts + step * self._rates(middles, parameters) @ effects.T - ends
            half = step / 2 * self._slopes(middles, parameters, healthy, effects)
            both = np.concatenate([identity + half, misses[..., None]], axis=-1)
            carried = _running_products(np.linalg.solve(identity - half, both))
            matrix, right = identity - carried[:, -1, :, :-1], carried[:, -1, :, -1:].copy()
            matrix[:, pivots], right[:, pivots] = laws.weights[:, healthy], 0.0
            first = np.linalg.pinv(np.nan_to_num(matrix), rcond=1e-12) @ right
            later = carried[..., :-1] @ first[:, None] + carried[..., -1:]
            starts = starts + np.roll(later[..., 0], 1, axis=1)
            before = middles[..., healthy]
            middles[..., healthy] = (starts + np.roll(starts, -1, axis=1)) / 2
            moved = np.abs(middles[..., healthy] - before).max(axis=(1, 2))
            if not (unsettled := moved > 1e-10 * np.abs(before).max(axis=(1, 2))).any():
                break
        middles[unsettled] = np.nan
        return middles


def _running_products(maps: Floats) -> Floats:
    """Each step's affine map [matrix | shift], joined to all those before it."""
    maps, reach = maps.copy(), 1
    while reach < maps.shape[1]:
        joined = maps[:, reach:, :, :-1] @ maps[:, :-reach]
        joined[..., -1] += maps[:, reach:, :, -1]
        maps[:, reach:], reach = joined, 2 * reach
    return maps
