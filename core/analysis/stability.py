"""Eigenvalues at an equilibrium, and what they decide."""

from typing import Literal

import numpy as np

from core.analysis.conservation import Laws
from core.analysis.system import System
from core.arrays import Floats, Mask

Verdict = Literal["stable", "unstable", "undecided"]

_ROUNDING = 1e-13


def reduced_jacobian(system: System, state: Floats, among: Mask, laws: Laws) -> tuple[Mask, Floats]:
    """The compartments that it covers, and the matrix.

    A conserved total would add a zero eigenvalue that says nothing, so it is eliminated.
    """
    jacobian = system.jacobian(state)
    free = among.copy()
    free[laws.pivots] = False
    return free, (jacobian - jacobian[:, laws.pivots] @ laws.weights)[np.ix_(free, free)]


def eigenvalues_at(system: System, state: Floats, among: Mask, laws: Laws) -> tuple[complex, ...]:
    """Largest real part first; none where the Jacobian does not exist."""
    _, matrix = reduced_jacobian(system, state, among, laws)
    if not np.isfinite(matrix).all():
        return ()
    values = np.linalg.eigvals(matrix).astype(complex)
    # The terms of a slope can cancel, as they do at R0 = 1, and leave only their rounding.
    terms = np.abs(system.stoichiometry[among]) @ np.abs(system.slopes(state)[:, among])
    noise = _ROUNDING * max(np.abs(values).max(initial=0), terms.diagonal().max(initial=0))
    for part in (values.real, values.imag):
        part[np.abs(part) <= noise] = 0.0
    return tuple(sorted(values.tolist(), key=lambda value: (-value.real, -value.imag)))


def verdict_of(eigenvalues: tuple[complex, ...]) -> Verdict:
    if not eigenvalues or eigenvalues[0].real == 0:
        return "undecided"
    return "stable" if eigenvalues[0].real < 0 else "unstable"
