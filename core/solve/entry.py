"""The one solver entry point, for one run or a batch."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from core import limits
from core.arrays import Floats
from core.errors import SolveError, refuse, too_many, unknown
from core.model.equations import equations_of
from core.model.model import Model
from core.model.quantity import Quantity
from core.model.run_settings import STEP
from core.model.scenario import METHODS, Intervention, Method
from core.solve.lsoda import RELATIVE_TOLERANCE
from core.solve.run import Run
from core.solve.segments import segments_of
from core.text import Text
from core.work import CancelCheck, never_cancelled


@dataclass(frozen=True, eq=False)
class Solution:
    """A run that failed is all NaN, with its reason in `errors`; the others are unaffected."""

    times: Floats
    states: Floats
    """Shaped (run, time, compartment)."""
    counts: Floats
    """Shaped (run, time, count): totals over the interval that ends at each time."""
    errors: tuple[SolveError | None, ...]
    warnings: tuple[tuple[Text, ...], ...]


def solve(
    model: Model,
    times: ArrayLike,
    parameters: ArrayLike,
    initial: ArrayLike,
    *,
    method: Method = "lsoda",
    step: float = STEP.default,
    interventions: Sequence[Intervention] = (),
    cancelled: CancelCheck = never_cancelled,
    tolerance: float = RELATIVE_TOLERANCE,
) -> Solution:
    """Integrate from `initial` at `times[0]`.

    `parameters` and `initial` are in the model's order. Each is one row shared by all runs, or
    one row a run. `tolerance` is LSODA's relative tolerance.
    """
    grid = _checked_times(times)
    _check_method(method, step, float(grid[-1] - grid[0]))
    for change in interventions:
        model.parameter(change.parameter).check(change.value)
    values, starts = _rows(parameters, model.parameters), _rows(initial, model.compartments)
    runs = np.broadcast_shapes(values.shape[:1], starts.shape[:1])[0]

    size = len(model.compartments)
    results = np.full((runs, len(grid), size + len(model.counts)), np.nan)
    errors: list[SolveError | None] = [None] * runs
    warnings = []
    for index in range(runs):
        row = values[index % len(values)].tolist()
        segments = segments_of(model, row, interventions, float(grid[0]), float(grid[-1]))
        run = Run(
            equations_of(model), segments, starts[index % len(starts)], grid, cancelled, tolerance
        )
        try:
            results[index] = run.by_rk4(step) if method == "rk4" else run.by_lsoda()
        except SolveError as error:
            errors[index] = error
        warnings.append(tuple(run.warnings))
    counts = _interval_totals(results[:, :, size:])
    return Solution(grid, results[:, :, :size], counts, tuple(errors), tuple(warnings))


def _interval_totals(running: Floats) -> Floats:
    totals = np.diff(running, axis=1, prepend=running[:, :1])
    # A difference of two nearly equal totals can round to just below zero.
    totals[(totals < 0) & (totals > -1e-9 * np.abs(running))] = 0.0
    return totals


def _checked_times(times: ArrayLike) -> Floats:
    grid = np.array(times, dtype=np.float64)
    if grid.size > limits.SOLVER_TIMES:
        raise too_many(Text("times", "titik waktu"), grid.size, limits.SOLVER_TIMES)
    if grid.ndim != 1 or grid.size < 2 or not np.isfinite(grid).all() or (np.diff(grid) <= 0).any():
        raise refuse(
            "The times must be two or more finite, increasing numbers. Sort them and drop repeats.",
            "Waktu harus berupa dua atau lebih angka yang naik. Urutkan dan buang yang sama.",
        )
    return grid


def _check_method(method: Method, step: float, span: float) -> None:
    if method not in METHODS:
        raise unknown(Text("method", "metode"), method, METHODS)
    if method == "rk4" and span / STEP.check(step) > limits.RK4_STEPS * (1 + 1e-9):
        raise refuse(
            "A step of {step} needs more than the limit of {limit} RK4 steps. Use a step of "
            "{least} or more, a shorter time span, or the LSODA method.",
            "Langkah {step} memerlukan lebih dari batas {limit} langkah RK4. Gunakan langkah "
            "{least} atau lebih, perpendek lama simulasi, atau gunakan metode LSODA.",
            step=step,
            limit=limits.RK4_STEPS,
            least=span / limits.RK4_STEPS,
        )


def _rows(values: ArrayLike, quantities: Sequence[Quantity]) -> Floats:
    rows = np.atleast_2d(np.asarray(values, dtype=np.float64))
    if rows.ndim != 2 or rows.shape[1] != len(quantities) or not len(rows):
        raise refuse(
            "Give one value for each of: {names}.",
            "Berikan satu nilai untuk masing-masing: {names}.",
            names=", ".join(quantity.name for quantity in quantities),
        )
    ends = rows.min(axis=0).tolist(), rows.max(axis=0).tolist()
    for quantity, low, high in zip(quantities, *ends, strict=True):
        quantity.check(low)
        quantity.check(high)
    return rows
