"""What a run does in the end, for a model whose equilibria do not tell."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from core import limits
from core.analysis.system import System
from core.arrays import Floats, Indexes
from core.errors import InputError
from core.solve.solver import solve
from core.work import CancelCheck

Fate = Literal["settles", "fades", "cycles", "grows", "shrinks", "unknown"]
"""The infection fades or cycles; the population grows without limit or shrinks to nothing."""

_ATTEMPTS, _SEASONAL_ATTEMPTS, _SAMPLES = 14, 6, 1600
_FIRST_SPAN = 50.0  # Times the quickest rate's.
_MANY_TIMES, _NEXT_TO_NOTHING = 1e3, 1e-9
_FEWEST_CRESTS, _MOST_CRESTS, _STEADY_SWING = 4, 200, 0.02


@dataclass(frozen=True, eq=False)
class LongRun:
    fate: Fate
    state: Floats
    """The last that was reached."""


def long_run(system: System, largest: float, may_fade: bool, cancelled: CancelCheck) -> LongRun:
    """From the starting values, over ever longer spans and without interventions.

    `largest` is the greatest population at any equilibrium. Unless the infection `may_fade`, a
    deep trough is not taken for its end.
    """
    people = system.live & ~system.counters
    state = system.initial
    size, peak = float(state @ people), float(state @ system.infected)
    quickest = np.nanmax(np.abs(system.jacobian(state).diagonal()), initial=0) or 1.0
    span = system.period or _FIRST_SPAN / quickest
    for _ in range(_SEASONAL_ATTEMPTS if system.period else _ATTEMPTS):
        if (run := _later_half(system, span, cancelled)) is None:
            span /= 3  # Quick growth overflows a long span.
            continue
        state, totals, infected = run[-1], run @ people, run @ system.infected
        peak = max(peak, infected.max())
        fate: Fate = "unknown"
        if totals[-1] > _MANY_TIMES * max(size, largest) and _keeps_rising(totals):
            fate = "grows"
        elif totals.max() < _NEXT_TO_NOTHING * size:
            fate = "shrinks"
        elif may_fade and infected[_SAMPLES // 2 :].max() <= _NEXT_TO_NOTHING * peak:
            fate = "fades"
        elif (np.ptp(run[:, people], axis=0) <= 1e-7 * state[people]).all():
            fate = "settles"
        elif not system.period and _cycles(infected if peak else run[:, people][:, 0]):
            fate = "cycles"
        if fate != "unknown" or (not system.period and len(_rises(infected)) > _MOST_CRESTS):
            return LongRun(fate, state)
        span *= 4
    return LongRun("unknown", state)


def _later_half(system: System, span: float, cancelled: CancelCheck) -> Floats | None:
    """Always from the start: a run taken up again in a deep trough would lose the infection."""
    times, state = np.linspace(0, span, 2 * _SAMPLES + 1), system.initial
    try:
        found = solve(system.model, times, system.parameters, state, cancelled=cancelled)
    except InputError:
        return None
    run = found.states[0, _SAMPLES:]
    return None if found.errors[0] or run[-1].max() > limits.LARGEST_VALUE else run.clip(0)


def _keeps_rising(totals: Floats) -> bool:
    """With no sign of levelling off."""
    first, middle, last = totals[[0, _SAMPLES // 2, -1]]
    return bool(last - middle >= 0.9 * (middle - first) > 0)


def _rises(values: Floats) -> Indexes:
    """Where they pass their mean on the way up."""
    return np.flatnonzero(np.diff((values > values.mean()).astype(int)) > 0)


def _cycles(values: Floats) -> bool:
    """Both halves have several crests, and swing alike. A logarithm widens a narrow crest."""
    swings = []
    for half in np.array_split(np.log(values), 2):
        if len(rises := _rises(half)) < _FEWEST_CRESTS:
            return False
        swings.append(half[rises[0] : rises[-1]].std())
    return bool(swings[1] > 1e-3 and abs(swings[1] / swings[0] - 1) < _STEADY_SWING)
