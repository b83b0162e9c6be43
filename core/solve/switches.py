"""Cutting a run wherever a rate switches with time, so that no campaign is stepped over."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np

from core.arrays import Floats
from core.model.model import Model
from core.scenario.intervention import Intervention
from core.solve import accuracy
from core.solve.schedule import Schedule, schedule_of
from core.solve.segments import Segment
from core.solve.switch_search import MOST_SWITCHES, TooManySwitches, needs_no_search, switches_in
from core.text import Text

TOO_MANY_SWITCHES = Text(
    "A rate switches with time too often for the solver to stop at each switch, so a short pulse "
    "may be missing from the curves. Shorten the time span, or use the rate's average.",
    "Ada laju yang terlalu sering berganti menurut waktu, sehingga tidak semua pergantiannya "
    "dapat diikuti dan lonjakan singkat mungkin tidak tergambar. Perpendek lama simulasi, atau "
    "gunakan rata-rata laju itu.",
)


def can_switch(model: Model, interventions: Sequence[Intervention]) -> bool:
    return bool(schedule_of(model)) or (
        bool(interventions) and _with_ramps(model, interventions).has_corners
    )


def switch_together(model: Model, rows: Floats, interventions: Sequence[Intervention]) -> bool:
    """Whether runs with these rows of parameters all switch at the same times."""
    read = rows[:, _with_ramps(model, interventions).parameters]
    return bool((read == read[0]).all())


def _with_ramps(model: Model, interventions: Sequence[Intervention]) -> Schedule:
    ramped = (model.parameter_names.index(each.parameter) for each in interventions if each.ramp)
    return schedule_of(model, frozenset(ramped))


def switch_times(
    model: Model, segments: Sequence[Segment], rows: Floats
) -> tuple[list[Floats], bool]:
    """The times inside each segment at which any of the runs switches, and whether that is all.

    `rows` has the runs' parameters, for wherever a segment has NaN.
    """
    span, found = segments[-1].end - segments[0].start, []
    for segment in segments:
        own, ends = _values_in(model, segment, rows), (segment.start, segment.end)
        found.append(_searched(model, ends, segment.ramps, own.tobytes(), len(own), span))
    times = [np.empty(0) if each is None else each for each in found]
    return times, all(each is not None for each in found)


def cut_at_switches(model: Model, segments: Sequence[Segment], rows: Floats) -> list[Segment]:
    return [
        Segment(left, right, segment.parameters, segment.ramps, one_sided=len(times) > 0)
        for segment, times in zip(segments, switch_times(model, segments, rows)[0], strict=True)
        for left, right in pairwise([segment.start, *times.tolist(), segment.end])
    ]


def is_gentle(model: Model, segments: Sequence[Segment], rows: Floats) -> bool:
    span = segments[-1].end - segments[0].start
    return all(
        needs_no_search(schedule_in(model, each), each, _values_in(model, each, rows), span)
        for each in segments
    )


def _values_in(model: Model, segment: Segment, rows: Floats) -> Floats:
    """Of the parameters that the schedule reads: a row a run, or one if they are all alike."""
    read = schedule_in(model, segment).parameters
    fixed = np.array(segment.parameters)[read]
    own = np.where(np.isnan(fixed), rows[:, read], fixed)
    return own[:1] if (own == own[0]).all() else own


def schedule_in(model: Model, segment: Segment) -> Schedule:
    return schedule_of(model, frozenset(index for index, _ in segment.ramps))


@lru_cache(maxsize=512)
def _searched(
    model: Model,
    ends: tuple[float, float],
    ramps: tuple[tuple[int, Intervention], ...],
    own: bytes,
    runs: int,
    span: float,
) -> Floats | None:
    """Kept, because most changes of a value move no switch. None where there are too many."""
    segment = Segment(*ends, [], ramps)
    if not (schedule := schedule_in(model, segment)):
        return np.empty(0)
    rows = np.frombuffer(own).reshape(runs, len(schedule.parameters))
    try:
        times = np.sort(switches_in(schedule, segment, rows, span))
    except TooManySwitches:
        return None
    near = np.maximum(np.abs(times), 1e-6 * span) * (accuracy.TIME_ROUNDING / 2)
    times = times[(np.diff(times, prepend=segment.start) > near) & (segment.end - times > near)]
    return times if len(times) <= MOST_SWITCHES * runs else None
