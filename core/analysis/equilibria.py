"""Every equilibrium of a system, and a check by index that none is missing between them."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import compress

import numpy as np

from core.analysis.conservation import Laws, conservation_laws
from core.analysis.endemic import find_endemic
from core.analysis.reproduction import Reproduction
from core.analysis.result import Equilibrium, EquilibriumKind, Rates
from core.analysis.stability import eigenvalues_at, reduced_jacobian, verdict_of
from core.analysis.system import System
from core.arrays import Floats
from core.work import CancelCheck


def equilibria_of(
    system: System,
    disease_free: Floats | None,
    reproduction: Reproduction,
    cancelled: CancelCheck,
    near: Floats | None = None,
) -> tuple[list[Equilibrium], bool]:
    """With any disease-free one first, and whether some are only examples from a whole line.

    A state that a run has come `near` calls for a thorough search.
    """
    laws, healthy = conservation_laws(system, system.live), []
    if disease_free is not None and not system.has_imports:
        kind: EquilibriumKind = "disease-free" if system.infected.any() else "unclassified"
        healthy = [_equilibrium(kind, system, disease_free, laws)]
    for thorough in (False, True) if near is None else (True,):
        states = find_endemic(system, laws, disease_free, cancelled, thorough, near)
        endemic = [_equilibrium("endemic", system, state, laws) for state in states]
        # Stable and unstable points alternate, and few starts can miss one of several.
        is_simple = len(endemic) < 2 and all(each.verdict != "unstable" for each in endemic)
        if is_simple and not lacks_a_saddle([*healthy, *endemic]):
            break
    endemic, on_a_line = _one_for_each_line(endemic)
    return [_in_season(each, reproduction) for each in (*healthy, *endemic)], on_a_line


def lacks_a_saddle(equilibria: Sequence[Equilibrium]) -> bool:
    """Two stable points have basins, and the border between them holds an unstable one."""
    stable = sum(each.stable for each in equilibria)
    others = sum(each.kind == "endemic" and not each.stable for each in equilibria)
    return stable > others + 1


def _in_season(point: Equilibrium, reproduction: Reproduction) -> Equilibrium:
    """Where the seasons take R0 to the other side of 1, the averaged rates misjudge stability."""
    r0, average = reproduction.r0, reproduction.average
    if r0 is None or average is None or (r0 > 1) == (average > 1):
        return point
    if point.kind == "endemic":
        return replace(point, verdict="undecided")
    is_neutral = 0 in point.eigenvalues
    return replace(point, verdict="unstable" if r0 > 1 else "undecided" if is_neutral else "stable")


def _one_for_each_line(found: list[Equilibrium]) -> tuple[list[Equilibrium], bool]:
    """Points with a zero eigenvalue and the same compartments present lie on a continuum."""
    kept: dict[object, Equilibrium] = {}
    for index, each in enumerate(found):
        present = tuple(value > 0 for value in each.state.values())
        kept.setdefault(present if 0 in each.eigenvalues else index, each)
    return list(kept.values()), len(kept) < len(found)


def _equilibrium(kind: EquilibriumKind, system: System, state: Floats, laws: Laws) -> Equilibrium:
    smooth = kind == "endemic" or system.is_smooth_at(state)
    eigenvalues = eigenvalues_at(system, state, system.live, laws) if smooth else ()
    listed = system.live if kind == "endemic" else system.live | system.healthy
    values = zip(system.model.compartment_names, (state + 0.0).tolist(), strict=True)
    shown = dict(compress(values, listed))
    free, matrix = reduced_jacobian(system, state, system.live, laws)
    # What is left where terms cancel is rounding, and would read as a real entry.
    matrix[np.abs(matrix) < 1e-15 * np.abs(matrix).max(axis=1, keepdims=True, initial=0)] = 0.0
    names = compress(system.model.compartment_names, free)
    jacobian = dict(zip(names, map(tuple, matrix.tolist()), strict=True)) if eigenvalues else {}
    rates: Rates = "averaged" if system.period else "frozen" if system.uses_time else "constant"
    return Equilibrium(kind, shown, eigenvalues, verdict_of(eigenvalues), jacobian, rates)
