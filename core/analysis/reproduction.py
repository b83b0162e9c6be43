"""R0 as the spectral radius of the next-generation matrix F V⁻¹."""

from dataclasses import dataclass

import numpy as np

from core.analysis.disease_free import DiseaseFree, all_susceptible, susceptible_groups
from core.analysis.graph import reachability
from core.analysis.system import System
from core.arrays import Floats
from core.text import Text

_NO_INFECTION = Text(
    "The model declares no infection. Mark its infected compartments with infected = true and "
    "its infection flows with infection = true.",
    "Model tidak menyatakan penularan. Tandai kompartemen terinfeksi dengan infected = true dan "
    "aliran penularan dengan infection = true.",
)
_NO_STEADY_POPULATION = Text(
    "Without the disease the population has no steady size to measure R0 at. Check the births "
    "and natural deaths.",
    "Tanpa penyakit, jumlah penduduk tidak pernah tetap, sehingga R0 tidak dapat dihitung. "
    "Periksa kelahiran dan kematian alami.",
)
_NOT_SMOOTH = Text(
    "A rate, or its slope, does not exist when nobody is infected. Check for roots of infected "
    "groups and divisions by empty ones.",
    "Ada laju, atau turunannya, yang tidak terdefinisi saat tidak ada yang terinfeksi. Periksa "
    "akar dari kelompok terinfeksi dan pembagian dengan kelompok kosong.",
)
_NEVER_ENDS = Text(
    "Infectious people never stop being infectious, so R0 has no finite value. Give them a way "
    "to recover or die, and mark every infection flow.",
    "Orang yang menular tidak pernah berhenti menular, sehingga R0 tidak berhingga. Beri laju "
    "sembuh atau kematian, dan tandai semua aliran penularan.",
)
_NOT_UNIQUE = Text(
    "The disease-free state is not unique, because births and deaths do not fix the population. "
    "R0 takes the whole starting population as susceptible.",
    "Keadaan bebas penyakit tidak tunggal, karena jumlah penduduk tidak ditentukan oleh kelahiran "
    "dan kematian. R0 menganggap seluruh populasi awal rentan.",
)
_THEN_SETTLED = Text(
    "It then lets the flows among the healthy, such as vaccination, settle.",
    "Setelah itu aliran di antara orang sehat, misalnya vaksinasi, dibiarkan mencapai keadaan "
    "tetap.",
)
_CHANGING_POPULATION = Text(
    "The population keeps growing or shrinking, which does not affect R0 here. R0 takes the whole "
    "starting population as susceptible.",
    "Jumlah penduduk terus bertambah atau berkurang, tetapi di sini hal itu tidak memengaruhi R0. "
    "R0 menganggap seluruh populasi awal rentan.",
)


@dataclass(frozen=True)
class Reproduction:
    r0: float | None
    remark: Text = Text()
    """Why there is no R0, or what was assumed to get one."""


def reproduction_of(system: System, disease_free: DiseaseFree | None) -> Reproduction:
    if not system.infections.any():
        return Reproduction(None, _NO_INFECTION)
    start = all_susceptible(system)
    if disease_free is None or not disease_free.state.any():
        if _size_is_irrelevant(system, start):
            return _at(system, start, _CHANGING_POPULATION)
        if disease_free is None:
            return Reproduction(None, _NO_STEADY_POPULATION)
    if disease_free.unique:
        return _at(system, disease_free.state)
    # Where vaccination would in the end leave nobody susceptible, R0 speaks of the start.
    drained = not disease_free.state[susceptible_groups(system)].any()
    if drained or np.allclose(disease_free.state, start, rtol=1e-9, atol=0):
        return _at(system, start, _NOT_UNIQUE)
    return _at(system, disease_free.state, Text.join([_NOT_UNIQUE, _THEN_SETTLED]))


def next_generation_parts(system: System, state: Floats) -> tuple[Floats, Floats]:
    """F (new infections) and V (all other movement) over the infected compartments."""
    slopes = system.slopes(state)[:, system.infected]
    effects = system.stoichiometry[system.infected]
    arrivals = np.where((effects > 0) & system.infections, effects, 0.0)
    return arrivals @ slopes, (arrivals - effects) @ slopes


def _at(system: System, state: Floats, remark: Text = Text()) -> Reproduction:
    if not system.is_smooth_at(state):
        return Reproduction(None, _NOT_SMOOTH)
    new, moves = next_generation_parts(system, state)
    # Only groups between an infection and a transmission count. Others may be dead ends, which
    # would make V singular.
    reach = reachability(moves.T != 0)
    counts = reach[new.any(axis=1)].any(axis=0) & reach[:, new.any(axis=0)].any(axis=1)
    if not counts.any():
        return Reproduction(0.0, remark)
    new, moves = new[np.ix_(counts, counts)], moves[np.ix_(counts, counts)]
    if np.linalg.eigvals(moves).real.min() <= 1e-15 * np.abs(moves).max() * (len(moves) - 1):
        return Reproduction(None, _NEVER_ENDS)
    matrix = np.linalg.solve(moves.T, new.T).T
    if not np.isfinite(matrix).all():
        return Reproduction(None, _NEVER_ENDS)
    return Reproduction(float(np.abs(np.linalg.eigvals(matrix)).max()), remark)


def _size_is_irrelevant(system: System, start: Floats) -> bool:
    """Whether the population keeps its make-up as it changes, and R0 ignores its size."""
    state = start[system.live]
    change = (system.stoichiometry @ system.rates(start))[system.live]
    if not np.allclose(change * state.sum(), state * change.sum(), rtol=1e-9, atol=0):
        return False
    small, large = (_at(system, start * size).r0 for size in (1.0, 1e3))
    return bool(small and large and np.isclose(small, large, rtol=1e-9, atol=0))
