"""Equilibria at which some people are infected.

Newton's method solves log(entering / leaving) = 0 for the logarithm of each compartment, from
many starts at once. Logarithms keep every group positive and treat a small group like a large
one, and the disease-free state is no root of these equations.
"""

import numpy as np

from core.analysis.conservation import Laws, reduced
from core.analysis.system import COMPLEX_STEP, System
from core.arrays import Floats, Mask
from core.errors import Cancelled
from core.solve.derivative import CancelCheck

_PREVALENCES = (0.9, 0.5, 0.1, 0.02, 3e-3, 3e-4, 1e-5, 1e-7)
_ITERATIONS = 60
_LONGEST_STEP = 3.0
_CONVERGED = 1e-7
_FEWEST_INFECTED = 1e-13
_MOST_PATTERNS = 16


def find_endemic(
    system: System, laws: Laws, disease_free: Floats | None, cancelled: CancelCheck
) -> list[Floats]:
    """From the fewest infected to the most."""
    typical = system.initial if disease_free is None or not disease_free.any() else disease_free
    totals = laws.weights @ system.initial
    found: list[Floats] = []
    for present in _patterns(system, typical):
        search = _Search(system, present, reduced(laws.weights, present, system.infected))
        for state in search.roots(typical, cancelled):
            if (
                not any(np.allclose(state, other, rtol=1e-5, atol=0) for other in found)
                and np.allclose(laws.weights @ state, totals, rtol=1e-8, atol=0)
                and system.is_steady(state, system.live)
            ):
                found.append(state)
    return sorted(found, key=lambda state: float(state[system.infected].sum()))


def _patterns(system: System, typical: Floats) -> list[Mask]:
    """Sets of compartments that can be occupied together: one for each strain, and all at once."""
    seeds = np.vstack([np.diag(system.infected)[system.infected], system.infected])
    present = seeds | ((typical + system.initial > 0) & ~system.infected)
    samples = system.samples(3)[:, None, :] * np.array([1.0, 1e-4, 1e4])[:, None, None]

    def traffic() -> tuple[Mask, Mask]:
        entering, leaving = system.traffic(samples * present)
        return np.asarray((entering > 0).any(axis=0)), np.asarray((leaving > 0).any(axis=0))

    enters, leaves = traffic()
    while (enters & ~present).any():
        present |= enters
        enters, leaves = traffic()
    while (drained := present & leaves & ~enters).any():
        present &= ~drained
        enters, leaves = traffic()
    present &= system.live
    possible = (present & system.infected).any(axis=1) & ~(present & enters & ~leaves).any(axis=1)
    distinct = {row.tobytes(): row for row in present[possible][::-1]}
    return list(distinct.values())[:_MOST_PATTERNS]


class _Search:
    """Newton's method over the compartments in `present`, the others being empty."""

    def __init__(self, system: System, present: Mask, laws: Laws) -> None:
        self._system = system
        self._present = present
        self._laws = laws
        self._nudges = 1 + 1j * COMPLEX_STEP * np.eye(len(present))[present]

    def roots(self, typical: Floats, cancelled: CancelCheck) -> list[Floats]:
        system, present = self._system, self._present
        size = float(typical[system.live].sum()) or 1.0
        prevalence = np.array(_PREVALENCES)[:, None]
        healthy = (1 - prevalence) * (typical + prevalence * size) / (1 + prevalence)
        states = np.where(system.infected, prevalence * size / system.infected.sum(), healthy)
        states *= present
        found: list[Floats] = []
        for _ in range(_ITERATIONS):
            if cancelled():
                raise Cancelled
            steps = self._steps(states)
            length = np.abs(steps).max(axis=1, keepdims=True)
            states[:, present] *= np.exp(-steps / np.maximum(1, length / _LONGEST_STEP))
            infected = states[:, system.infected].sum(axis=1)
            alive = infected > _FEWEST_INFECTED * states.sum(axis=1)
            alive &= (states.sum(axis=1) < 1e20 * size) & (states.sum(axis=1) > 1e-20 * size)
            settled = length[:, 0] < _CONVERGED
            found.extend(states[alive & settled])
            states = states[alive & ~settled]
            if not len(states):
                break
        return found

    def _steps(self, states: Floats) -> Floats:
        system, laws = self._system, self._laws
        rates = system.rates(states[:, None, :] * self._nudges)
        forward, backward = rates * (rates.real >= 0), -rates * (rates.real < 0)
        into, out_of = (system.stoichiometry > 0).T, (system.stoichiometry < 0).T
        ratio = (forward @ into + backward @ out_of) / (forward @ out_of + backward @ into)
        residual = np.log(ratio.real[:, 0, :])
        matrix = (ratio.imag / ratio.real / COMPLEX_STEP).swapaxes(1, 2)
        if laws.pivots:
            terms = laws.weights * states[:, None, :]
            scale = np.abs(terms).sum(axis=2)
            residual[:, laws.pivots] = (terms.sum(axis=2) - laws.weights @ system.initial) / scale
            matrix[:, laws.pivots] = terms[:, :, self._present] / scale[:, :, None]
        residual, matrix = residual[:, self._present], matrix[:, self._present]
        # A start that meets a singular or undefined point is given up; the others go on.
        usable = np.isfinite(np.linalg.slogdet(matrix)[1]) & np.isfinite(residual).all(axis=1)
        steps: Floats = np.full_like(residual, np.nan)
        steps[usable] = np.linalg.solve(matrix[usable], residual[usable, :, None])[:, :, 0]
        return steps
