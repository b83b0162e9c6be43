"""Finding the times within one segment at which a rate switches, or a narrow pulse peaks.

A pulse can hide between any two samples, but the plain parts that it is made of cannot: t - t0
changes sign whatever the width. So every stretch in which some part changes sign or direction is
divided again and again, and the pulse comes into view on the way.
"""

from collections.abc import Iterable
from typing import Any

import numpy as np

from core.arrays import Floats, Mask
from core.solve import accuracy
from core.solve.schedule import Schedule, Sloped, Values
from core.solve.segments import Segment

MOST_SWITCHES = 10_000
_MOST_STRETCHES, _AT_ONCE = 5 * MOST_SWITCHES, 1_000
_FIRST_PARTS, _PARTS = 251, 16
_WIDEST_PHASE = 0.8  # In radians, so that no stretch holds two turns of a wave.
_CALM = 0.5  # The relative change across a stretch in which a smooth pulse is in plain view.
_ROUNDING = 1e-13


class TooManySwitches(Exception):
    pass


@np.errstate(all="ignore")
def switches_in(schedule: Schedule, segment: Segment, rows: Floats, span: float) -> Floats:
    """Those of all `rows`, which hold the schedule's parameters. Unsorted, and with repeats."""
    if needs_no_search(schedule, segment, rows, span):
        return np.empty(0)
    pending = np.array([(segment.start, segment.end, run, False) for run in range(len(rows))])
    found, parts = [], _FIRST_PARTS
    while len(pending):
        if len(pending) > _MOST_STRETCHES:
            raise TooManySwitches
        slabs = np.array_split(pending, 1 + len(pending) // _AT_ONCE)
        divided = [_divide(schedule, segment, rows, span, slab, parts) for slab in slabs]
        found += [stops for stops, _ in divided]
        pending, parts = np.concatenate([closer for _, closer in divided]), _PARTS
    return np.concatenate(found)


def _divide(
    schedule: Schedule, segment: Segment, rows: Floats, span: float, stretches: Floats, parts: int
) -> tuple[Floats, Floats]:
    """The stops that dividing `stretches` settles, and the parts that need a closer look.

    A stretch is a row of its two ends, its run, and whether it is too wide to show a pulse in it.
    """
    left, right, runs, was_steep = stretches.T
    times = left + (right - left) * (np.arange(parts + 1) / parts)[:, None]
    times[-1] = right
    own = dict(zip(schedule.parameters, rows[runs.astype(int)].T, strict=True))
    seen = _Stretches(schedule, schedule.at(times, own, segment), times)
    size = np.maximum(np.abs(times[1:]), 1e-6 * span)
    finest = seen.widths <= size * (accuracy.TIME_ROUNDING / 4)
    in_view = (was_steep > 0) & ~seen.steep & (seen.widths < span / accuracy.LOOKS_AT_TIME)
    stops = (seen.corner | (seen.eventful & seen.steep)) & finest
    stops |= (seen.eventful & in_view) | seen.at_its_limit
    closer = seen.corner | seen.wavy | (seen.eventful & (seen.steep | schedule.has_corners))
    part, which = np.nonzero(closer & ~finest)
    columns = times[part, which], times[part + 1, which], runs[which], seen.steep[part, which]
    return (times[:-1] + seen.widths / 2)[stops], np.column_stack(columns)


@np.errstate(all="ignore")
def needs_no_search(schedule: Schedule, segment: Segment, rows: Floats, span: float) -> bool:
    """A season such as exp(a * cos(t)) needs no stops, and a few of the rows tell that quickly."""
    if schedule.has_corners or any(step.operation != "exp" for step in schedule.steep):
        return False
    extreme = rows[np.concatenate([[0], rows.argmin(axis=0), rows.argmax(axis=0)])]
    times = segment.start + (segment.end - segment.start) * np.linspace(0, 1, 60)[:, None] ** 1.1
    own = dict(zip(schedule.parameters, extreme.T, strict=True))
    pace = schedule.pace(schedule.at(times, own, segment)).max()
    return bool(pace * span / accuracy.LOOKS_AT_TIME < _CALM / 2)


class _Stretches:
    """What happens between each two neighbouring rows of `times`."""

    def __init__(self, schedule: Schedule, values: Values, times: Floats) -> None:
        self._shape, self.widths = times.shape, np.diff(times, axis=0)
        sides, limits = schedule.sides(values), [values[name] for name in schedule.limits]
        crosses, turns, turns_faintly = self._changes(
            [*limits, *sides, *(values[name] for name in schedule.timed)]
        )
        self.corner = crosses[: len(limits) + len(sides)].any(axis=0)
        self.corner |= turns[: len(limits)].any(axis=0)
        self.at_its_limit = turns_faintly[: len(limits)].any(axis=0)
        self.eventful = (crosses | turns).any(axis=0)
        pace = schedule.pace(values)
        self.steep = np.maximum(pace[1:], pace[:-1]) * self.widths > _CALM
        phases = self._stacked(values[name].value for name in schedule.phases)
        self.wavy = (np.abs(np.diff(phases, axis=1)) > _WIDEST_PHASE).any(axis=0)

    def _stacked(self, arrays: Iterable[Any]) -> Floats:
        listed = list(arrays)
        stack = np.empty((len(listed), *self._shape))
        for index, each in enumerate(listed):
            stack[index] = each
        return stack

    def _changes(self, parts: list[Sloped]) -> tuple[Mask, Mask, Mask]:
        """Where each passes zero, turns, and turns by no more than its rounding."""
        values = self._stacked(each.value for each in parts)
        slopes = self._stacked(each.slope for each in parts)
        reach = (np.abs(slopes[:, 1:]) + np.abs(slopes[:, :-1])) * self.widths
        # A part that is flat at zero changes sign by rounding alone.
        crosses = np.diff(values > 0, axis=1) & (reach > 1e-3 * np.abs(np.diff(values, axis=1)))
        turns = np.diff(slopes > 0, axis=1) & (reach > 0)
        clearly = reach > _ROUNDING * np.abs(values[:, 1:])
        return crosses, turns & clearly, turns & ~clearly & (reach > 0)
