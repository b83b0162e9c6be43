"""One run: segment after segment, by either method, with its result checked."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from core import limits
from core.arrays import Floats
from core.errors import SolveError
from core.model.equations import Equations
from core.solve import accuracy
from core.solve.derivative import Derivative, OutOfSteps
from core.solve.lsoda import Lsoda
from core.solve.rk4 import RungeKutta
from core.solve.segments import Segment
from core.text import Text, number_text
from core.work import CancelCheck

Integrator = Callable[[Derivative, Floats, Floats], Floats]
"""Gives the states at times measured from a segment's start, the last of which is its end."""

# The second serves a model in which rounding puts the first out of reach.
_FLOORS = (accuracy.FLOOR, 1e-13)
_NOISE_IN_TOLERANCES = 0.5
_RK4_TOLERANCE = 1e-3
_EVALUATIONS_A_SWITCH = 300  # LSODA starts afresh at each, with short steps.


@dataclass
class Run:
    """Each method returns one row a time: the compartments, then the counts' running totals."""

    equations: Equations
    segments: Sequence[Segment]
    initial: Floats
    times: Floats
    cancelled: CancelCheck
    tolerance: float
    warnings: list[Text] = field(default_factory=list)

    def by_lsoda(self) -> Floats:
        population = float(self.initial.sum()) or 1.0
        span = float(self.times[-1] - self.times[0])
        longest_step = span / accuracy.LOOKS_AT_TIME if self.equations.can_pulse else 0.0
        sizes = [len(self.initial), len(self.equations.model.counts)]
        switches = sum(segment.one_sided for segment in self.segments)
        for floor in _FLOORS:
            tolerance = max(floor * population, accuracy.SMALLEST_FLOOR)
            noise = _NOISE_IN_TOLERANCES * tolerance
            budget = limits.SOLVER_EVALUATIONS + _EVALUATIONS_A_SWITCH * switches
            derivative = Derivative(self.equations, budget, self.cancelled, noise)
            for_counts = accuracy.COUNT_TOLERANCE * self.tolerance * population
            tolerances = np.repeat([tolerance, for_counts], sizes)
            lsoda = Lsoda(self.tolerance, tolerances, longest_step, for_counts)
            try:
                rows = self._integrate(lsoda, derivative)
            except OutOfSteps:
                continue
            rows[1:][np.abs(rows[1:]) < 2 * noise] = 0.0
            return self._without_negative_noise(rows)
        raise SolveError(
            Text(
                "The solver got no further than time {time} within its limit of {limit} "
                "evaluations: the model changes too fast there. Lower the largest rates, or "
                "shorten the time span.",
                "Perhitungan hanya sampai waktu {time} dalam batas {limit} evaluasi: model "
                "berubah terlalu cepat di situ. Turunkan laju yang terbesar, atau perpendek lama "
                "simulasi.",
            ).format(time=derivative.time, limit=budget)
        )

    def by_rk4(self, step: float) -> Floats:
        """A fixed step has no error control, so the result is compared with LSODA's."""
        reference = self.by_lsoda()
        budget = 5 * (limits.RK4_STEPS + len(self.segments))
        try:
            rows = self._integrate(
                RungeKutta(step), Derivative(self.equations, budget, self.cancelled)
            )
        except SolveError:
            raise SolveError(
                Text(
                    "The RK4 step {step} is too coarse for these values, and the run blows up. "
                    "Use a smaller step, or the automatic method.",
                    "Langkah RK4 {step} terlalu besar untuk nilai-nilai ini, sehingga hasilnya "
                    "membesar tanpa batas. Gunakan langkah lebih kecil, atau metode otomatis.",
                ).format(step=step)
            ) from None
        peaks = np.abs(reference).max(axis=0)
        error = float((np.abs(rows - reference) / np.where(peaks > 0, peaks, 1.0)).max())
        if error > _RK4_TOLERANCE:
            self.warnings.append(_coarse_step(step, error))
        return rows

    def _integrate(self, integrator: Integrator, derivative: Derivative) -> Floats:
        state = np.append(self.initial, np.zeros(len(self.equations.model.counts)))
        rows = [state[None, :]]
        for segment in self.segments:
            wanted = self.times[(self.times > segment.start) & (self.times <= segment.end)]
            stops = wanted if segment.end in wanted[-1:] else np.append(wanted, segment.end)
            derivative.enter(segment, state.tolist())
            states = integrator(derivative, state, stops - segment.start)
            states[:, derivative.empty] = 0.0
            rows.append(states[: len(wanted)])
            state = states[-1]
        return np.concatenate(rows)

    def _without_negative_noise(self, rows: Floats) -> Floats:
        names = self.equations.model.compartment_names
        states = rows[:, : len(names)]
        really_negative = states < -accuracy.NEGATIVE_NOISE * np.abs(states).max()
        states[(states < 0) & ~really_negative.any(axis=0)] = 0.0
        if really_negative.any():
            row, column = np.argwhere(really_negative)[0]
            self.warnings.append(
                Text(
                    "{name} is below zero at time {time}, which no group of people can be. "
                    "Check the flows out of it and their values.",
                    "{name} bernilai negatif pada waktu {time}, padahal jumlah orang tidak "
                    "mungkin negatif. Periksa aliran keluarnya dan nilai-nilainya.",
                ).format(name=names[column], time=float(self.times[row]))
            )
        return rows


def _coarse_step(step: float, error: float) -> Text:
    # The error falls with the fourth power of the step.
    finer = step * min(0.5, 0.7 * (_RK4_TOLERANCE / min(error, 1.0)) ** 0.25)
    unit = 10.0 ** math.floor(math.log10(finer))
    return Text(
        "The RK4 step {step} is too coarse: a curve is off by {error}% of its peak. Try a step "
        "of {finer}, or the automatic method.",
        "Langkah RK4 {step} terlalu besar: ada kurva yang meleset {error}% dari puncaknya. Coba "
        "langkah {finer}, atau metode otomatis.",
    ).format(step=step, error=number_text(100 * error, 2), finer=math.floor(finer / unit) * unit)
