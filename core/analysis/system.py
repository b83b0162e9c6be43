"""A scenario's flows as a system that does not depend on time, with exact derivatives."""

from collections.abc import Mapping, Sequence
from copy import copy
from functools import cache, cached_property, partial
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from core.analysis.averaging import mean_rates, season_moments
from core.analysis.season import period_of
from core.arrays import Floats, Indexes, Mask
from core.model.equations import ArrayFunction, equations_of
from core.model.expression import TIME
from core.scenario.scenario import Scenario

COMPLEX_STEP = 1e-100


class System:
    """States are arrays whose last axis is the compartments; leading axes broadcast.

    Where a value does not exist it is NaN, so callers silence NumPy's warnings.
    """

    def __init__(self, scenario: Scenario, changes: Mapping[str, float] | None = None) -> None:
        """`changes` replace parameters unchecked, so that a slope can be taken at a bound."""
        values = {**scenario.parameters, **(changes or {})}
        model = self.model = scenario.model
        self._equations = equations_of(model)
        parameters = [float(values[name]) for name in model.parameter_names]
        self._parameters: list[Any] = list(np.array(parameters))
        self._times: Floats | None = None
        self.stoichiometry = self._equations.stoichiometry
        self.initial: Floats = np.array(scenario.initial_vector, dtype=np.float64)
        self.population = float(self.initial.sum()) or 1.0
        self.infected: Mask = np.array([each.infected for each in model.compartments])
        self.infections: Mask = np.array([flow.infection for flow in model.flows])
        read = np.array([name in self._equations.used_names for name in model.compartment_names])
        self.live: Mask = self.infected | read | (self.stoichiometry < 0).any(axis=1)
        """False for a tally such as deaths, which only collects and affects nothing."""

        from_nowhere = self.stoichiometry.sum(axis=0) > 0
        moved = self.stoichiometry[:, ~from_nowhere].any(axis=1)
        self.counters: Mask = self.stoichiometry.any(axis=1) & ~moved & ~self.infected
        """They add up something, such as doses: nobody comes from another compartment or leaves."""
        self.uses_time = TIME in self._equations.used_names
        self.period = (
            period_of(self._equations, self.samples(1)[0].tolist(), parameters)
            if self.uses_time
            else None
        )
        """Rates are averaged over this period; without one they are taken at time 0."""
        self._moments = self._season_moments(self.period) if self.period else []
        self._all_rates: ArrayFunction = partial(
            mean_rates, self._equations.array_rates, self._moments
        )

        self._shut_out: list[int] = []
        typical = self.rates(self.samples(1)[0])
        gains = self.stoichiometry[~self.counters].sum(axis=0) * typical
        self.has_births = bool((gains > 0).any())
        self.is_closed = not gains.any()
        """Nobody enters or leaves, so tallies too are part of the population."""
        self.healthy: Mask = (self.live | (self.is_closed & ~self.counters)) & ~self.infected
        """The compartments that make up a disease-free state."""

    @cached_property
    def isolated(self) -> Self:
        """The same without the infections that happen where nobody is infected."""
        arriving = self.stoichiometry[self.infected].sum(axis=0) > 0
        imports = arriving & (self.rates(self.samples(1)[0] * ~self.infected) > 0)
        if not imports.any():
            return self
        alone = copy(self)
        alone._shut_out = np.flatnonzero(imports).tolist()
        return alone

    @property
    def has_imports(self) -> bool:
        return self.isolated is not self

    @property
    def affects(self) -> Mask:
        """`[a, b]`: a flow into or out of compartment b reads compartment a."""
        return np.asarray(self._equations.reads @ (self.stoichiometry != 0).T)

    def flows_at(self, compartments: Indexes) -> Mask:
        """Those that enter or leave any of them."""
        return np.asarray(self.stoichiometry[compartments].any(axis=0))

    def only(self, flows: Mask, nobody_infected: bool = False) -> Self:
        """The same with every other flow at 0, to save time on large arrays."""
        part, wanted = copy(self), flows.copy()
        if nobody_infected:
            wanted[self._shut_out] = False
        part._shut_out = [flow for flow in self._shut_out if wanted[flow]]
        part._all_rates = partial(mean_rates, self._equations.array_rates_of(wanted), self._moments)
        return part

    def counting_only(self, infections: Mask) -> Self:
        """The same with only these flows as new infections."""
        part = copy(self)
        part.infections = infections
        vars(part).pop("isolated", None)  # The copy of it would count the old flows.
        return part

    def at_times(self, times: Floats) -> Self:
        """The same without averaging, for `rate_list`. The times lie along the last axis."""
        moving = copy(self)
        moving._all_rates = partial(self._equations.array_rates, times)
        return moving

    @property
    def parameters(self) -> list[Any]:
        return self._parameters

    @property
    def season_samples(self) -> int:
        """How many moments its average takes, which shows how sharp the season is."""
        return sum(map(len, self._moments))

    def samples(self, count: int) -> Floats:
        """Positive states with nothing special about them, the same at every call."""
        size = len(self.initial)
        return _ordinary_numbers(count, size) * self.population / size

    def along(self, times: Floats, parameters: Floats) -> Self:
        """The system at several moments, one for each row of the states that it is then given."""
        moving = copy(self)
        moving._times, moving._parameters = times, list(parameters.T)
        return moving

    def rates(self, states: NDArray[Any]) -> NDArray[Any]:
        """The rate of each flow, along the last axis."""
        if states.ndim == 1 and self._times is None:
            # NumPy's scalars are several times faster than arrays of one number.
            listed = self.rate_list(list(states), self._parameters)
            return np.array(listed, dtype=states.dtype)
        columns = [states[..., index] for index in range(states.shape[-1])]
        if self._times is None:
            listed = self.rate_list(columns, self._parameters)
        else:
            shape = (len(self._times), *[1] * (states.ndim - 2))
            parameters = [values.reshape(shape) for values in self._parameters]
            listed = self._equations.array_rates(self._times.reshape(shape), columns, parameters)
        rates = np.empty((*states.shape[:-1], len(listed)), dtype=states.dtype)
        for index, rate in enumerate(listed):
            rates[..., index] = rate
        return rates

    def rate_list(self, columns: Sequence[Any], parameters: Sequence[Any]) -> list[Any]:
        """The same from one array a compartment and one a parameter, which broadcast."""
        rates = self._all_rates(columns, parameters)
        if self._shut_out:
            pairs = list(zip(columns, self.infected, strict=True))
            outside = rates
            if any(np.count_nonzero(each) for each, ill in pairs if ill):
                healthy = [0 * each if ill else each for each, ill in pairs]
                outside = self._all_rates(healthy, parameters)
            for flow in self._shut_out:
                rates[flow] = rates[flow] - outside[flow]
        return rates

    def _season_moments(self, period: float) -> list[Floats]:
        own = np.array(self._parameters)
        others = np.where(own, own, 1.0) * _ordinary_numbers(1, len(own))[0]
        return season_moments(self._equations, period, self.samples(1)[0], own, others)

    def slopes(self, states: Floats, step: float = COMPLEX_STEP) -> Floats:
        """d(rate)/d(compartment), shaped (..., flow, compartment), by the complex step."""
        nudged = states[..., None, :] + 1j * step * np.eye(states.shape[-1])
        return np.asarray(self.rates(nudged).imag / step).swapaxes(-1, -2)

    def jacobian(self, state: Floats) -> Floats:
        return self.stoichiometry @ self.slopes(state)

    def traffic(self, states: Floats) -> tuple[Floats, Floats]:
        """What enters and what leaves each compartment. A negative rate runs backwards."""
        rates = self.rates(states)
        forward, backward = np.maximum(rates, 0), np.maximum(-rates, 0)
        into, out_of = (self.stoichiometry > 0).T, (self.stoichiometry < 0).T
        return forward @ into + backward @ out_of, forward @ out_of + backward @ into

    def is_steady(self, state: Floats, among: Mask) -> bool:
        """Each compartment balances, and so does their total, which fast inner flows could hide."""
        effects = np.vstack([self.stoichiometry[among], self.stoichiometry[among].sum(axis=0)])
        rates = self.rates(state)
        # Where births stop at a ceiling, the rate itself vanishes but its slope does not.
        sizes = np.abs(rates) + np.nan_to_num(np.abs(self.slopes(state))) @ np.abs(state)
        scale = np.abs(effects) @ sizes
        allowed = 1e-9 * scale + 1e-14 * scale.max()
        allowed[-1] = 1e-5 * scale[-1]
        return bool((np.abs(effects @ rates) <= allowed).all())

    def is_smooth_at(self, state: Floats) -> bool:
        """False where a rate or its slope is undefined, as for the root of an empty compartment."""
        fine, coarse = self.slopes(state), self.slopes(state, 1e-60)
        return bool(
            np.isfinite(self.rates(state)).all()
            and np.isfinite(fine).all()
            and np.abs(fine - coarse).max() <= 1e-9 * np.abs(coarse).max() + 1e-30
        )


@cache
def _ordinary_numbers(rows: int, columns: int) -> Floats:
    return np.random.default_rng(0).uniform(0.1, 1.0, (rows, columns))
