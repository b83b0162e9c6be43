"""Below the solver's floor the infected are lost, which matters if they could grow again."""

import numpy as np

from core.arrays import Floats, Mask
from core.model.equations import equations_of
from core.solve.problem import Problem
from core.text import Text

LOST_WAVE = Text(
    "The infected fall below the smallest number the solver follows, where the disease could "
    "spread again. A later wave may be missing from the curves.",
    "Jumlah terinfeksi turun di bawah angka terkecil yang dapat dihitung, padahal penyakit dapat "
    "menyebar lagi. Gelombang berikutnya mungkin tidak tergambar.",
)
_PROBES = 8
_SLOPES_AT_ONCE = 1_000_000


def could_miss_a_wave(problem: Problem, states: Floats) -> Mask:
    """For each run. `states` is shaped (time, compartment, run)."""
    infected = [index for index, each in enumerate(problem.model.compartments) if each.infected]
    present = np.zeros((len(states), problem.runs), dtype=bool)
    for index in infected:
        present |= states[:, index] != 0
    lost = ~present & np.logical_or.accumulate(present)
    found = np.zeros(problem.runs, dtype=bool)
    candidates = np.flatnonzero(lost.any(axis=0))
    size = max(1, _SLOPES_AT_ONCE // (_PROBES * states.shape[1] * max(1, len(infected))))
    for runs in (candidates[first : first + size] for first in range(0, len(candidates), size)):
        first, last = lost[:, runs].argmax(axis=0), len(lost) - 1 - lost[::-1, runs].argmax(axis=0)
        rows = np.linspace(first, last, _PROBES).round().astype(int)
        probes = np.moveaxis(states[rows, :, runs], -1, 0)
        grows = _could_grow(problem.only(runs), problem.times[rows], probes, infected)
        found[runs] = (grows & lost[rows, runs]).any(axis=0)
    return found


@np.errstate(all="ignore")
def _could_grow(problem: Problem, times: Floats, states: Floats, infected: list[int]) -> Mask:
    """`states` is shaped (compartment, probe, run)."""
    parameters = _parameters_at(problem, times)
    seeded = np.repeat(np.maximum(states, 0)[:, None], len(infected), axis=1)
    seeded[infected] = np.eye(len(infected))[:, :, None, None] * 1e-20 * states.max(axis=0)
    changes = equations_of(problem.model).array_derivatives(times, seeded, parameters)
    losses = np.array([-changes[index] + np.zeros_like(seeded[0]) for index in infected])
    # Infected compartments only feed each other, and so decay unless a pivot is negative.
    grows = np.zeros(times.shape, dtype=bool)
    while len(losses):
        pivot = losses[0, 0]
        grows |= pivot < 0
        passed_on = losses[1:, :1] * losses[:1, 1:]
        losses = losses[1:, 1:] - np.where(passed_on == 0, 0.0, passed_on / np.abs(pivot))
    return grows


def _parameters_at(problem: Problem, times: Floats) -> Floats:
    own = problem.parameters.T[:, None, :]
    values = own + np.zeros_like(times)
    for segment in problem.shared_segments() if problem.interventions else ():
        inside = (times > segment.start) & (times <= segment.end)
        values = np.where(inside, segment.arrays_at(times, own), values)
    return values
