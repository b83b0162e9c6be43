"""Cutting a run at every start and end of an intervention, so that none is stepped over."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from core.model.model import Model
from core.model.scenario import Intervention


@dataclass(frozen=True)
class Segment:
    """A stretch of time over which the parameters are constant."""

    start: float
    end: float
    parameters: list[float]


def breakpoints(interventions: Sequence[Intervention]) -> list[float]:
    edges = {edge for change in interventions for edge in (change.start, change.end)}
    return sorted(edge for edge in edges if edge is not None)


def segments_of(
    model: Model,
    parameters: Sequence[float],
    interventions: Sequence[Intervention],
    start: float,
    end: float,
) -> list[Segment]:
    """Where interventions overlap, the latest to start wins; in a tie, the last listed."""
    in_order = sorted(interventions, key=lambda change: change.start)
    inside = [edge for edge in breakpoints(interventions) if start < edge < end]
    segments: list[Segment] = []
    for left, right in pairwise([start, *inside, end]):
        values = list(parameters)
        for change in in_order:
            if change.is_active(left):
                values[model.parameter_names.index(change.parameter)] = change.value
        # Without a cut, an intervention that changes nothing gives exactly the baseline.
        unchanged = segments and segments[-1].parameters == values
        segments.append(Segment(segments.pop().start if unchanged else left, right, values))
    return segments
