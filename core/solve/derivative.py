"""The function a method integrates, guarded so that no run hangs or fails without a reason."""

from collections.abc import Sequence

import numpy as np

from core import limits
from core.arrays import Floats
from core.errors import Cancelled, SolveError
from core.model.equations import Equations
from core.solve.segments import Segment
from core.text import Text
from core.work import CancelCheck

_CANCEL_INTERVAL = 64


class OutOfSteps(Exception):
    """The method used up its evaluations, or could not find a step that works."""


class Derivative:
    """The change of each compartment and count. Time is measured from the segment's start."""

    def __init__(
        self, equations: Equations, budget: int, cancelled: CancelCheck, noise: float = 0.0
    ) -> None:
        """A value smaller than `noise` counts as zero, so that no wave grows out of it."""
        self._noise = noise
        self.equations = equations
        self.time = 0.0
        """The model time of the latest evaluation."""
        self.empty: list[int] = []
        """Entries that began the segment at zero and that nothing has flowed into yet."""
        self._left = budget
        self._cancelled = cancelled
        self._segment, self._inside = Segment(0.0, 0.0, []), (0.0, 0.0)

    def enter(self, segment: Segment, state: Sequence[float]) -> None:
        self._segment, self._inside = segment, segment.inside
        self.empty = [index for index, value in enumerate(state) if value == 0]

    @property
    def after_a_switch(self) -> bool:
        return self._segment.one_sided and self._segment.start != 0

    def __call__(self, elapsed: float, state: list[float]) -> list[float]:
        return self.of_array(np.array(state), elapsed)

    def of_array(self, values: Floats, elapsed: float) -> list[float]:
        # LSODA calls this thousands of times a run, so the usual case is a few built-in calls.
        segment, state = self._segment, values.tolist()
        self.time = time = segment.start + elapsed
        if segment.one_sided:
            time = min(max(time, self._inside[0]), self._inside[1])
        self._left -= 1
        if not self._left % _CANCEL_INTERVAL:
            self._check_budget()
        if not (min(state) >= self._noise and sum(state) < limits.BLOW_UP):
            state = self._cleaned(state)
        # Rounding inside a stiff method could seed an epidemic where nobody is infected.
        for index in self.empty:
            state[index] = 0.0
        parameters = segment.parameters_at(time) if segment.ramps else segment.parameters
        try:
            change = self.equations.derivatives(time, state, parameters)
        except (ArithmeticError, ValueError):
            change = self._just_above_zero(state, parameters)
        for index in self.empty:
            if change[index]:
                self.empty = [each for each in self.empty if each != index]
        return change

    def _check_budget(self) -> None:
        if self._left <= 0:
            raise OutOfSteps
        if self._cancelled():
            raise Cancelled

    def _cleaned(self, state: list[float]) -> list[float]:
        if not sum(map(abs, state)) < limits.BLOW_UP:
            raise self._blow_up(state)
        if min(filter(None, state), default=0.0) >= self._noise:
            return state
        return [0.0 if abs(value) < self._noise else value for value in state]

    def _just_above_zero(self, state: list[float], parameters: list[float]) -> list[float]:
        """A trial step may dip below zero, where a root or a power does not exist."""
        state = [max(value, 0.0) for value in state]
        try:
            return self.equations.derivatives(self.time, state, parameters)
        except (ArithmeticError, ValueError):
            fault = self.equations.fault(self.time, state, parameters)
            raise evaluation_error(self.time, fault) from None

    def _blow_up(self, state: list[float]) -> SolveError:
        model = self.equations.model
        names = model.compartment_names + tuple(count.name for count in model.counts)
        sizes = [abs(value) if value == value else float("inf") for value in state]
        return SolveError(
            Text(
                "The run blows up near time {time}: {name} grows without limit. Lower the rates "
                "that feed it, or shorten the time span.",
                "Simulasi gagal di sekitar waktu {time}: {name} membesar tanpa batas. Turunkan "
                "laju yang mengisinya, atau perpendek lama simulasi.",
            ).format(time=self.time, name=names[sizes.index(max(sizes))])
        )


def evaluation_error(time: float, fault: Text) -> SolveError:
    return SolveError(
        Text(
            "At time {time}, {fault}. Change the values it uses.",
            "Pada waktu {time}, {fault}. Ubah nilai yang dipakainya.",
        ).format(time=time, fault=fault)
    )
