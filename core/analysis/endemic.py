"""Equilibria at which some people are infected.

Newton's method runs from many starts at once. Its unknowns are the healthy compartments, the number
infected, and each infected compartment's share of that number. The equations of the infected are
divided by the number infected, so the disease-free state is no root of them.

Some starts come from a scan: the number infected is held at many levels while all else settles, and
an equilibrium lies wherever the infection turns from growing to shrinking, or back.
"""

from contextlib import suppress

import numpy as np

from core.analysis.conservation import Laws, reduced
from core.analysis.system import COMPLEX_STEP, System
from core.arrays import Floats, Mask
from core.errors import Cancelled
from core.work import CancelCheck

_PREVALENCES = (0.9, 0.5, 0.1, 0.02, 3e-3, 3e-4, 1e-5, 1e-7)
_MORE_PREVALENCES = (*np.linspace(0.98, 0.14, 22).tolist(), *np.logspace(-1.15, -6, 20).tolist())
_ITERATIONS = 60
_FACTORS = (0.05, 100.0)
_LONGEST_STRIDE = 16.0
_PATIENCE = 12
_CONVERGED = 1e-7
_FEWEST_INFECTED = 1e-13
_MOST_PATTERNS = 16
_SIZES = np.logspace(-4, 4, 17)
# Times the population without the disease, which the infected can far outnumber.
_LEVELS = np.logspace(-10, 4, 113)
_SETTLING_STEPS = 7
_ALWAYS_SCANNED = 12
"""With more compartments than this, only a thorough search scans."""


def find_endemic(
    system: System,
    laws: Laws,
    disease_free: Floats | None,
    cancelled: CancelCheck,
    thorough: bool = False,
    near: Floats | None = None,
) -> list[Floats]:
    """From the fewest infected to the most. One more start may be given, as `near`."""
    typical = system.initial if disease_free is None or not disease_free.any() else disease_free
    totals = laws.weights @ system.initial
    found: list[Floats] = []
    for present in _patterns(system, typical):
        search = _Search(system, present, reduced(laws.weights, present, system.infected))
        for state in search.roots(typical, cancelled, thorough, near):
            if (
                not any(_is_same(state, other) for other in found)
                and (np.abs(laws.weights @ state - totals) <= 1e-8 * np.abs(totals)).all()
                and system.is_steady(state, system.live)
            ):
                found.append(state)
    return sorted(found, key=lambda state: float(state[system.infected].sum()))


def can_be_endemic(system: System) -> bool:
    """False where the susceptible only drain away, as in a closed SIR model."""
    return bool(_patterns(system, system.initial))


def _is_same(state: Floats, other: Floats) -> bool:
    return bool((np.abs(state - other) <= 1e-5 * other + 1e-14 * other.sum()).all())


def _patterns(system: System, typical: Floats) -> list[Mask]:
    """Sets of compartments that can be occupied together: one for each strain, and all at once."""
    seeds = np.vstack([np.diag(system.infected)[system.infected], system.infected])
    present = seeds | ((typical + system.initial > 0) & ~system.infected)
    # Births may be positive only over a narrow range of sizes.
    samples = system.samples(len(_SIZES))[:, None, :] * _SIZES[:, None, None]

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

    def roots(
        self, typical: Floats, cancelled: CancelCheck, thorough: bool, near: Floats | None
    ) -> list[Floats]:
        system, present = self._system, self._present
        size = float(typical[system.live].sum()) or 1.0
        prevalence = np.array(_PREVALENCES + _MORE_PREVALENCES * thorough)[:, None]
        healthy = (1 - prevalence) * (typical + prevalence * size) / (1 + prevalence)
        states = np.where(system.infected, prevalence * size / system.infected.sum(), healthy)
        if thorough or present.sum() <= _ALWAYS_SCANNED:
            states = np.vstack([states, self._scanned(typical, size)])
        states = np.vstack([states, states[:0] if near is None else near]) * present
        found: list[Floats] = []
        for iteration in range(_ITERATIONS):
            if cancelled():
                raise Cancelled
            shares = self._shares(states)
            steps = self._relative_steps(states, shares)
            states = self._moved(states, shares, steps)
            total = states.sum(axis=1)
            alive = states @ system.infected > _FEWEST_INFECTED * total
            alive &= (total < 1e20 * size) & (total > 1e-20 * size)
            # A compartment that drains away, like the young where none are born, only nears zero.
            emptying = (np.abs(steps + 1) < 1e-6) & (states < 1e-15 * total[:, None])
            settled = np.abs(steps * ~emptying).max(axis=1) < _CONVERGED
            found.extend((states * ~emptying)[alive & settled])
            # With imports, a start that is lost cannot end by dying out, and wanders to the last.
            if found and system.has_imports and not thorough:
                alive &= iteration < _PATIENCE
            states = states[alive & ~settled]
            if not len(states):
                break
        return found

    def _scanned(self, typical: Floats, size: float) -> Floats:
        """The states beside each change in the sign of growth, and where it nearly changes."""
        system, infected = self._system, self._system.infected
        healthy = np.where(typical > 0, typical, 1e-3 * size)
        ill = _LEVELS[:, None] * size / (infected & self._present).sum()
        states = np.where(infected, ill, healthy) * self._present
        for _ in range(_SETTLING_STEPS):
            shares = self._shares(states)
            states = self._moved(states, shares, self._relative_steps(states, shares, held=True))
        gains = system.rates(states) @ system.stoichiometry[infected].sum(axis=0)
        growth = gains / (states @ infected)
        before, at, after = growth[:-2], growth[1:-1], growth[2:]
        sides = np.abs([before, after])
        dips = (np.abs(at) < sides.min(axis=0)) & (np.abs(at) < sides.max(axis=0) / 2)
        wanted = (before * at < 0) | (at * after < 0) | dips
        return states[np.convolve(wanted, [1, 1, 1]) > 0]

    def _shares(self, states: Floats) -> Floats:
        infected = states * self._system.infected
        return np.asarray(infected / infected.sum(axis=1, keepdims=True))

    def _relative_steps(self, states: Floats, shares: Floats, held: bool = False) -> Floats:
        """With the number infected `held`, its rate of growth is an unknown in its place."""
        system, laws, present = self._system, self._laws, self._present
        changes = system.rates(states[:, None, :] * self._nudges) @ system.stoichiometry.T
        residual = changes.real[:, 0, :]
        matrix = changes.imag.swapaxes(1, 2) / COMPLEX_STEP
        if held:
            growth = residual @ system.infected / (states @ system.infected)
            removed = growth[:, None] * states * system.infected
            residual = residual - removed
            matrix -= removed[:, :, None] * np.eye(len(present))[:, present]
        else:
            matrix -= (residual * system.infected)[:, :, None] * shares[:, None, present]
        if laws.pivots:
            residual[:, laws.pivots] = (states - system.initial) @ laws.weights.T
            matrix[:, laws.pivots] = (laws.weights * states[:, None, :])[:, :, present]
        matrix = matrix[:, present]
        scale = np.abs(matrix).max(axis=2, keepdims=True)
        right, matrix = residual[:, present, None] / scale, matrix / scale
        if held:
            column = shares[:, present, None] / scale
            matrix = np.concatenate([matrix, column / column.max(axis=1, keepdims=True)], axis=2)
            last_row = np.pad(shares[:, None, present], ((0, 0), (0, 0), (0, 1)))
            matrix = np.concatenate([matrix, last_row], axis=1)
            right = np.pad(right, ((0, 0), (0, 1), (0, 0)))
        steps = np.zeros_like(states)
        steps[:, present] = -_solved(matrix, right)[:, : present.sum(), 0]
        return steps

    def _moved(self, states: Floats, shares: Floats, steps: Floats) -> Floats:
        """Each unknown changes by a limited factor, so none turns negative."""
        infected = self._system.infected
        growth = (shares * steps).sum(axis=1, keepdims=True)
        factors = (1 + steps - growth * infected).clip(*_FACTORS)
        if self._system.has_imports:
            # On the imports' term c / I a step can only double I, but a step in 1 / I is exact.
            stride = np.minimum(1 / np.abs(1 - growth), _LONGEST_STRIDE) - 1
            growth = np.where((growth > 0.5) & (growth < 1.01), np.maximum(stride, growth), growth)
        common = (1 + growth).clip(*_FACTORS) / (shares * factors).sum(axis=1, keepdims=True)
        return np.asarray(states * factors * np.where(infected, common, 1.0))


def _solved(matrices: Floats, right: Floats) -> Floats:
    """NaN for a singular or undefined matrix, whose start is then given up; the others go on."""
    with suppress(np.linalg.LinAlgError):
        return np.asarray(np.linalg.solve(matrices, right), dtype=float)
    usable = np.isfinite(np.linalg.slogdet(matrices)[1])
    solutions = np.full_like(right, np.nan)
    solutions[usable] = np.linalg.solve(matrices[usable], right[usable])
    return solutions
