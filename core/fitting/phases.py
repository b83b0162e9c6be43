"""Which parameters place a season in time, found from the model's expressions."""

import math
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from core.arrays import Floats
from core.model.equations import equations_of
from core.model.expression import TIME, Node, Operation, evaluate, names_in, walk
from core.model.model import Model
from core.scenario.scenario import Scenario

_POINTS = 2880
_NEW_YEAR = re.compile(r"\b1(st)? januar[iy]|januar[iy] 1\b", re.IGNORECASE)


@dataclass(frozen=True)
class Phase:
    """A parameter that does nothing but shift a sine or cosine of time."""

    cycle: float
    """Adding this to it changes nothing."""
    delay: float
    """How much later the season comes when it rises by 1. Negative in cos(w * t + p)."""

    @property
    def period(self) -> float:
        return self.cycle * abs(self.delay)


def phase_of(scenario: Scenario, name: str) -> Phase | None:
    """None too where the season's length, or another part of its angle, is estimated as well."""
    equations = equations_of(scenario.model)
    if name not in scenario.parameters or not equations.uses_time:
        return None
    others = {*scenario.initial, *scenario.study.fit.estimate} - {name}
    angles = []
    for angle in _angles(scenario.model):
        if name in (names := equations.reached_from([names_in(angle)])):
            if names & others:
                return None
            angles.append(angle)
    with suppress(ArithmeticError, ValueError):
        slopes = [_slopes(scenario, name, angle) for angle in angles]
        delays = [-by_value / by_time for by_time, by_value in slopes]
        if delays and np.allclose(delays, delays[0], rtol=1e-9, atol=0):
            turn = 2 * math.pi / min(abs(by_value) for _, by_value in slopes)
            # The square or the size of a sine repeats in half a turn.
            for cycle in (turn / 2, turn):
                if _repeats(scenario, name, cycle):
                    return Phase(cycle, delays[0])
    return None


def counts_from_new_year(model: Model, name: str) -> bool:
    """Whether the model's own words say that the parameter counts from 1 January."""
    each = model.parameter(name)
    return any(
        _NEW_YEAR.search(f"{t.en} {t.id}") for t in (each.unit, each.label, each.description)
    )


def peak_time(scenario: Scenario, name: str, phase: Phase) -> float | None:
    """A time at which the first rate that the phase moves is highest. Infections come first.

    Varying the phase at time 0 turns its own season and leaves any other still.
    """
    shifts = np.arange(_POINTS) * phase.cycle / _POINTS
    rates = _rates(scenario, {name: scenario.value(name) + shifts}, 0.0)
    infections = [k for k, flow in enumerate(scenario.model.flows) if flow.infection]
    for rate in rates[[*infections, *range(len(rates))]]:
        if (swing := np.ptp(rate)) > 1e-9 * np.abs(rate).max():
            top = rate >= rate.max() - 1e-9 * swing
            middle = np.exp(2j * np.pi * shifts[top] / phase.cycle).mean()
            if abs(middle) < 0.3:  # Equal peaks, far apart.
                return None
            return -phase.delay * phase.cycle * float(np.angle(middle)) / (2 * math.pi)
    return None


def _angles(model: Model) -> Iterator[Node]:
    formulas = [each.expression for each in (*model.definitions, *model.counts)]
    for expression in (*formulas, *(flow.rate for flow in model.flows)):
        for node in walk(expression.tree):
            if isinstance(node, Operation) and node.name in ("sin", "cos"):
                yield node.arguments[0]


def _slopes(scenario: Scenario, name: str, angle: Node) -> tuple[float, float]:
    """By time and by the parameter. Raises ValueError unless the angle is straight in both."""
    model = scenario.model
    needed = equations_of(model).reached_from([names_in(angle)])

    def at(time: float, value: float) -> float:
        values = {**scenario.parameters, name: value, TIME: time}
        for each in model.definitions:
            if each.name in needed:
                values[each.name] = evaluate(each.expression.tree, values)
        return evaluate(angle, values)

    base = at(0.0, 0.0)
    by_time, by_value = at(1.0, 0.0) - base, at(0.0, 1.0) - base
    if not math.isclose(at(17.3, 2.9), base + 17.3 * by_time + 2.9 * by_value, abs_tol=1e-9):
        raise ValueError
    return by_time, by_value


def _repeats(scenario: Scenario, name: str, cycle: float) -> bool:
    """And does change. A swing of 0 that is to be estimated must not hide the season."""
    values = np.array([0.137, 0.419, 0.773]) * cycle
    estimated = set(scenario.study.fit.estimate) & set(scenario.parameters)
    swings = {each: 0.0137 + 0 * values for each in estimated if not scenario.value(each)}
    now, later = (_rates(scenario, swings | {name: values + k}, 0.61) for k in (0, cycle))
    changes = not np.allclose(now, now[:, :1], rtol=1e-12, atol=0, equal_nan=True)
    return changes and bool(np.allclose(now, later, rtol=1e-11, atol=0, equal_nan=True))


@np.errstate(all="ignore")
def _rates(scenario: Scenario, varied: Mapping[str, Floats], time: float) -> Floats:
    """A row for each flow and each count, with somebody in every group."""
    equations, sizes = equations_of(scenario.model), np.abs(scenario.initial_vector)
    state = sizes + 0.01 * (sizes.sum() or 1.0)
    names = scenario.model.parameter_names
    values = [varied.get(each, np.float64(scenario.value(each))) for each in names]
    arguments = np.float64(time), state, values
    counts = equations.array_derivatives(*arguments)[len(state) :]
    rows = np.broadcast_arrays(*equations.array_rates(*arguments), *counts, *varied.values())
    return np.array(rows[: -len(varied)])
