"""The analysis of a scenario, stage by stage."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import compress

import numpy as np

from core.analysis.conservation import Laws, conservation_laws
from core.analysis.disease_free import find_disease_free
from core.analysis.endemic import find_endemic
from core.analysis.meaning import meaning_of, ratio_text
from core.analysis.next_generation import effective_number
from core.analysis.reproduction import Reproduction, reproduction_of
from core.analysis.result import Analysis, Equilibrium, EquilibriumKind
from core.analysis.stability import eigenvalues_at, reduced_jacobian, verdict_of
from core.analysis.system import System
from core.arrays import Floats
from core.model.equations import equations_of
from core.model.expression import evaluate
from core.model.model import Formula
from core.scenario.intervention import Intervention
from core.scenario.scenario import Scenario
from core.solve.derivative import evaluation_error
from core.text import Text
from core.work import CancelCheck, never_cancelled

_CONTINUUM = Text(
    "At these values the endemic equilibria form a whole line. The list gives examples.",
    "Pada nilai-nilai ini titik endemik membentuk suatu garis. Daftarnya hanya memuat contoh.",
)
_INCONSISTENT = Text(
    "The flows marked as infections give an R0 that contradicts the model's own stability. Check "
    "which groups are marked as infected, and which flows as new infections.",
    "Aliran yang ditandai sebagai penularan menghasilkan R0 yang bertentangan dengan kestabilan "
    "model. Periksa kelompok yang ditandai terinfeksi dan aliran yang ditandai infeksi baru.",
)


@np.errstate(all="ignore")
def analyse(scenario: Scenario, cancelled: CancelCheck = never_cancelled) -> Analysis:
    """Return the R0, equilibria and stability of `scenario`, before any intervention.

    It raises Cancelled once `cancelled` returns True.
    """
    equations = equations_of(scenario.model)
    if fault := equations.fault(0.0, scenario.initial_vector, scenario.parameter_vector):
        raise evaluation_error(0.0, fault)
    system = System(scenario)
    laws = conservation_laws(system, system.live)
    disease_free = find_disease_free(system)
    reproduction = reproduction_of(system, disease_free)

    healthy_state = disease_free.state if disease_free else None
    for thorough in (False, True):
        equilibria = [
            _equilibrium("endemic", system, state, laws)
            for state in find_endemic(system, laws, healthy_state, cancelled, thorough)
        ]
        # Stable and unstable points alternate, and few starts can miss one of several.
        if len(equilibria) < 2 and all(each.verdict != "unstable" for each in equilibria):
            break
    equilibria, on_a_line = _one_for_each_line(equilibria)
    if healthy_state is not None and not system.has_imports:
        equilibria.insert(0, _equilibrium("disease-free", system, healthy_state, laws))

    if reproduction.state is healthy_state and _contradicts(reproduction.r0, equilibria):
        reproduction = Reproduction(None, _INCONSISTENT)
    r0, frozen = reproduction.r0, system.uses_time and not system.period
    notes = [] if r0 is None else [reproduction.remark, _early_rise(system, r0)]
    notes += [_CONTINUUM] * on_a_line
    notes += _notes(system, scenario.interventions)
    values = scenario.parameters
    return Analysis(
        scenario=scenario,
        r0=r0,
        meaning=reproduction.remark if r0 is None else meaning_of(r0, equilibria, frozen),
        equilibria=tuple(equilibria),
        indicators={each.name: _indicator(each, values) for each in scenario.model.indicators},
        notes=tuple(filter(None, notes)),
    )


def _one_for_each_line(found: list[Equilibrium]) -> tuple[list[Equilibrium], bool]:
    """Points with a zero eigenvalue and the same compartments present lie on a continuum."""
    kept: dict[object, Equilibrium] = {}
    for index, each in enumerate(found):
        present = tuple(value > 0 for value in each.state.values())
        kept.setdefault(present if 0 in each.eigenvalues else index, each)
    return list(kept.values()), len(kept) < len(found)


def _contradicts(r0: float | None, equilibria: list[Equilibrium]) -> bool:
    verdicts = [each.verdict for each in equilibria if each.kind == "disease-free"]
    return (
        r0 is not None and abs(r0 - 1) > 1e-6 and ("stable" if r0 > 1 else "unstable") in verdicts
    )


def _early_rise(system: System, r0: float) -> Text:
    """R0 speaks of the long run, and the curves may well begin with an outbreak."""
    if r0 >= 1 or not system.initial[system.infected].any():
        return Text()
    at_start = float(effective_number(system, system.initial))
    if not at_start > 1:
        return Text()
    return Text(
        "At the starting values one case leads to {number}, so an outbreak can come first.",
        "Pada nilai awal, satu kasus menimbulkan {number} kasus baru, sehingga wabah dapat "
        "terjadi lebih dulu.",
    ).format(number=ratio_text(at_start))


def _equilibrium(kind: EquilibriumKind, system: System, state: Floats, laws: Laws) -> Equilibrium:
    smooth = kind == "endemic" or system.is_smooth_at(state)
    eigenvalues = eigenvalues_at(system, state, system.live, laws) if smooth else ()
    closed = kind == "disease-free" and system.is_closed
    values = zip(system.model.compartment_names, state.tolist(), system.live, strict=True)
    shown = {name: value + 0.0 for name, value, live in values if live or closed}
    free, matrix = reduced_jacobian(system, state, system.live, laws)
    # What is left where terms cancel is rounding, and would read as a real entry.
    matrix[np.abs(matrix) < 1e-15 * np.abs(matrix).max(axis=1, keepdims=True, initial=0)] = 0.0
    names = compress(system.model.compartment_names, free)
    jacobian = dict(zip(names, map(tuple, matrix.tolist()), strict=True)) if eigenvalues else {}
    return Equilibrium(kind, shown, eigenvalues, verdict_of(eigenvalues), jacobian)


def _indicator(indicator: Formula, parameters: Mapping[str, float]) -> float | None:
    try:
        return evaluate(indicator.expression.tree, parameters)
    except (ArithmeticError, ValueError):
        return None


def _notes(system: System, interventions: Sequence[Intervention]) -> Iterator[Text]:
    if system.period:
        yield Text(
            "The rates repeat with a period of {period}. R0 and the equilibria use their average "
            "over one period; the curves cycle, and the true threshold can differ.",
            "Laju berulang dengan periode {period}. R0 dan titik kesetimbangan memakai rata-rata "
            "satu periode; kurvanya naik turun, dan ambang sebenarnya dapat berbeda.",
        ).format(period=system.period)
    elif system.uses_time:
        yield Text(
            "The rates change with time. R0 and the equilibria hold them at their values at "
            "time 0, and say nothing about later.",
            "Laju berubah menurut waktu. R0 dan titik kesetimbangan memakai nilainya pada waktu "
            "0, dan tidak menggambarkan waktu sesudahnya.",
        )
    if interventions:
        yield Text(
            "R0 and the equilibria are those without the interventions.",
            "R0 dan titik kesetimbangan dihitung tanpa intervensi.",
        )
    if system.has_imports:
        yield Text(
            "Infections arrive from outside, so there is no disease-free equilibrium. R0 counts "
            "only the spread from person to person.",
            "Ada infeksi yang datang dari luar, sehingga tidak ada kesetimbangan bebas penyakit. "
            "R0 hanya menghitung penularan dari orang ke orang.",
        )
    elif system.infected.any() and not system.initial[system.infected].any():
        yield Text(
            "Nobody is infected at the start, so there is no case to spread from.",
            "Tidak ada yang terinfeksi di awal, sehingga tidak ada sumber penularan.",
        )
