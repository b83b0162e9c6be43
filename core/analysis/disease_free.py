"""The state a population settles at when nobody is infected."""

from dataclasses import dataclass

import numpy as np

from core.analysis.conservation import Laws, conservation_laws
from core.analysis.graph import reachability
from core.analysis.stability import eigenvalues_at, verdict_of
from core.analysis.system import System
from core.arrays import Floats, Mask

# With births that level off, Newton's method can land on the empty population; start higher.
_START_SIZES = (1.0, 1e2, 1e4, 1e8)
_ITERATIONS = 80


@dataclass(frozen=True, eq=False)
class DiseaseFree:
    state: Floats
    unique: bool
    """False where it depends on the starting population."""


def find_disease_free(system: System) -> DiseaseFree | None:
    """None where the healthy population never settles. Infection from outside is left out."""
    system = system.isolated
    healthy = system.healthy
    laws = conservation_laws(system, healthy, empty=system.infected)
    start = all_susceptible(system)
    for size in _START_SIZES:
        state = _newton(system, start * size, healthy, laws, laws.weights @ start)
        if (
            (state >= 0).all()
            and system.is_steady(state, healthy)
            and verdict_of(eigenvalues_at(system, state, healthy, laws)) != "unstable"
        ):
            keeps_people = laws.weights[:, ~system.counters].any() or system.is_closed
            return DiseaseFree(state, unique=not keeps_people)
    return None


def all_susceptible(system: System) -> Floats:
    """The starting population, each person back in the susceptible compartment they came from."""
    effects = system.stoichiometry
    reach = reachability((effects < 0) @ (effects > 0).T)
    at_risk = np.flatnonzero(susceptible_compartments(system)).tolist()
    # A compartment that others feed, such as the recovered who can be reinfected, is no origin.
    origins = [
        own
        for own in at_risk
        if not any(
            reach[other, own] and (other < own or not reach[own, other]) for other in at_risk
        )
    ]
    state, counted = np.zeros_like(system.initial), _counted_already(system, origins)
    for index, people in enumerate(system.initial):
        homes = [origin for origin in origins if reach[origin, index]]
        if homes and not counted[index]:
            sizes = system.initial[homes] if system.initial[homes].any() else np.ones(len(homes))
            state[homes] += people * (sizes / sizes.sum())
        elif not system.infected[index]:
            state[index] += people
    return state


def _counted_already(system: System, origins: list[int]) -> Mask:
    """Where a counter steers the flows, as doses do vaccination, those it has moved must stay."""
    effects = system.stoichiometry[:, ~system.flows_at(np.flatnonzero(system.infected))]
    reached = np.asarray(reachability((effects < 0) @ (effects > 0).T)[origins].any(axis=0))
    reached[origins] = False
    return np.asarray(reached & (system.counters & system.live).any())


def susceptible_compartments(system: System) -> Mask:
    sources = (system.stoichiometry[:, system.infections] < 0).any(axis=1)
    return np.asarray(sources & ~system.infected)


def _newton(system: System, start: Floats, healthy: Mask, laws: Laws, totals: Floats) -> Floats:
    state = start.copy()
    for _ in range(_ITERATIONS):
        residual = system.stoichiometry @ system.rates(state)
        matrix = system.jacobian(state)
        residual[laws.pivots], matrix[laws.pivots] = laws.weights @ state - totals, laws.weights
        residual, matrix = residual[healthy], matrix[np.ix_(healthy, healthy)]
        if not residual.any() or not np.isfinite(matrix).all() or not np.isfinite(residual).all():
            break
        try:
            step = np.linalg.solve(matrix, residual)
        except np.linalg.LinAlgError:
            step = np.linalg.lstsq(matrix, residual)[0]
            if np.abs(matrix @ step).max() < 1e-9 * np.abs(residual).max():
                break  # No step helps, as where births have no deaths to balance them.
        before = state.copy()
        state[healthy] -= step
        # What is left of a compartment that has just been cancelled out is only rounding.
        state[np.abs(state) <= 1e-14 * np.abs(before)] = 0.0
        if np.abs(step).max() <= 1e-13 * np.abs(state).max():
            break
    # Measured against the start too: a population that dies out leaves nothing else to compare.
    state[np.abs(state) <= 1e-20 * np.abs([state, start]).max()] = 0.0
    return state
