"""The times that a scenario's curves and stochastic runs need, to follow each switch."""

from collections.abc import Iterator

import numpy as np

from core.arrays import Floats
from core.scenario.scenario import Scenario
from core.solve import accuracy
from core.solve.segments import Segment, breakpoints, segments_of
from core.solve.switches import can_switch, schedule_in, switch_times

_MOST_HALVINGS, _FIRST_LOOKS = 50, 100


def _own_segments(scenario: Scenario) -> Iterator[tuple[Segment, Floats]]:
    """Those in which a rate switches, each with the times."""
    model, own, changes = scenario.model, scenario.parameter_vector, scenario.interventions
    if can_switch(model, changes):
        segments = segments_of(model, own, changes, 0.0, scenario.until)
        found, _ = switch_times(model, segments, np.array([own]))
        yield from (pair for pair in zip(segments, found, strict=True) if len(pair[1]))


def corners_of(scenario: Scenario) -> Floats:
    """Every time at which a curve may bend sharply, in order."""
    switches = (times for _, times in _own_segments(scenario))
    return np.unique(np.concatenate([breakpoints(scenario.interventions), *switches]))


@np.errstate(all="ignore")
def times_through_switches(scenario: Scenario, change: float, most: int) -> Floats:
    """The switches, and times so close that no pulse moves by over `change` of its height.

    It halves no further than `most` times allow. A run in which nothing switches gets none.
    """
    found = [np.empty(0)]
    for segment, switches in _own_segments(scenario):
        schedule = schedule_in(scenario.model, segment)
        own = dict(enumerate(np.array(segment.parameters)))
        room = most * (segment.end - segment.start) / scenario.until + most / 100
        edges = np.union1d(switches, np.linspace(segment.start, segment.end, _FIRST_LOOKS))
        for _ in range(_MOST_HALVINGS):
            inset, middles = edges[1:] * accuracy.TIME_ROUNDING, (edges[1:] + edges[:-1]) / 2
            times = np.array([edges[:-1] + inset, middles, edges[1:] - inset])
            values = schedule.at(times, own, segment)
            shapes = np.array([values[name].value for name in schedule.shaped])
            shapes[~np.isfinite(shapes)] = 0.0
            heights = np.ptp(shapes, axis=(1, 2)) + 1e-9 * np.abs(shapes).max(axis=(1, 2))
            coarse = (np.ptp(shapes, axis=1) > change * heights[:, None]).any(axis=0)
            coarse &= np.diff(edges) > 100 * inset
            if not coarse.any() or len(edges) + coarse.sum() > room:
                break
            edges = np.union1d(edges, middles[coarse])
        found.append(edges)
    return np.concatenate(found)
