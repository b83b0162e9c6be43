"""Cutting a run wherever an intervention starts, levels off or ends, so none is stepped over."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, TypeVar

import numpy as np

from core.arrays import Floats
from core.model.model import Model
from core.scenario.intervention import Intervention
from core.solve.accuracy import TIME_ROUNDING

_Values = TypeVar("_Values", list[float], Floats)


@dataclass(frozen=True)
class Segment:
    """A stretch of time over which each parameter is constant or on its way along a ramp."""

    start: float
    end: float
    parameters: list[float]
    ramps: tuple[tuple[int, Intervention], ...] = ()
    """Each with its parameter's index, applied in order on top of `parameters`."""
    one_sided: bool = False
    """A rate may jump at its ends, or have no value there, as (t - a) / abs(t - a) has none."""

    @property
    def inside(self) -> tuple[float, float]:
        """The first and last time at which the rates are evaluated."""
        start, end = self.start, self.end
        if not self.one_sided:
            return start, end
        middle = (start + end) / 2
        return (
            min(start + abs(start) * TIME_ROUNDING, middle),
            max(end - abs(end) * TIME_ROUNDING, middle),
        )

    def parameters_at(self, time: float) -> list[float]:
        return self._ramped(list(self.parameters), time) if self.ramps else self.parameters

    def arrays_at(self, times: Floats, own: Floats) -> Floats:
        """The same for many runs and times, with the values in `own` wherever this has NaN."""
        fixed = np.reshape(self.parameters, (-1,) + (1,) * times.ndim)
        values: Floats = np.where(np.isnan(fixed), own, fixed) + np.zeros_like(times)
        return self._ramped(values, times)

    def _ramped(self, values: _Values, time: Any) -> _Values:
        """In place. `native.inputs` emits the same formula as machine code."""
        for index, change in self.ramps:
            values[index] += (change.value - values[index]) * (time - change.start) / change.ramp
        return values


def breakpoints(interventions: Sequence[Intervention]) -> list[float]:
    edges = {edge for each in interventions for edge in (each.start, each.full_from, each.end)}
    return sorted(edge for edge in edges if edge is not None)


def segments_of(
    model: Model,
    parameters: Sequence[float],
    interventions: Sequence[Intervention],
    start: float,
    end: float,
) -> list[Segment]:
    """Where interventions overlap, the latest to start wins; in a tie, the last listed.

    A ramp leads from the value that the parameter would have without it.
    """
    in_order = sorted(interventions, key=lambda change: change.start)
    inside = [edge for edge in breakpoints(interventions) if start < edge < end]
    segments: list[Segment] = []
    for left, right in pairwise([start, *inside, end]):
        values = list(parameters)
        ramps: tuple[tuple[int, Intervention], ...] = ()
        for change in (each for each in in_order if each.is_active(left)):
            index = model.parameter_names.index(change.parameter)
            if left >= change.full_from:
                values[index] = change.value
                ramps = tuple(ramp for ramp in ramps if ramp[0] != index)
            elif change.value != values[index] or any(ramp[0] == index for ramp in ramps):
                ramps += ((index, change),)
        # Without a cut, an intervention that changes nothing gives exactly the baseline.
        unchanged = segments and (segments[-1].parameters, segments[-1].ramps) == (values, ramps)
        segments.append(Segment(segments.pop().start if unchanged else left, right, values, ramps))
    return segments
