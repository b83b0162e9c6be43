"""Profile likelihood of any function of the unknowns: one of them, or R0.

The function is pulled towards a target by a stiff extra residual while all unknowns are fitted
again. Wherever that comes to rest is a point of the profile, whether or not it reached the target.
"""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from core.arrays import Floats
from core.fitting.search import Point, Search
from core.fitting.unknowns import Unknown
from core.scenario.ranges import Span

Measure = Callable[[Floats], tuple[float, Floats]]
"""A function's value at a position, and its slopes."""

_STIFFNESS = 20.0
_LONGEST_STEP, _MOST_STEPS = 1.5, 40
_ROOT_TOLERANCE = 1e-3
_PRESSURE = 0.05
_BETTER = 0.01


class Step(NamedTuple):
    target: float
    reached: float
    rise: float
    """Of the score over the best."""
    point: Point


class End(NamedTuple):
    reached: float
    closed: bool
    """The data rule out what lies beyond."""
    leans: bool = False
    """They do so only with the help of bounds that the user gave."""
    settled: bool = True


class FoundBetter(Exception):
    def __init__(self, point: Point) -> None:
        self.point = point


class Profile:
    def __init__(
        self, search: Search, best: Point, measure: Measure, within: Span, stop_if_better: bool
    ) -> None:
        """A walk that leaves `within` is open, whatever it meets out there."""
        self._within = within
        self._search, self._best, self._measure = search, best, measure
        self._stop_if_better, self._limit = stop_if_better, search.errors.threshold
        self._scale = search.score_scale(best.position)
        centre, slopes = measure(best.position)
        deviation = math.sqrt(slopes @ search.covariance(best.position) @ slopes)
        self._deviation = min(max(deviation, 1e-9), 0.5)
        self.steps = [Step(centre, centre, 0.0, best)]
        self.ends = [self._walk(self.steps[0], side) for side in (0, 1)]
        self.is_split = False
        """Good values lie on both sides of bad ones."""

    @property
    def leans_on_bounds(self) -> bool:
        return any(end.closed and end.leans for end in self.ends)

    def take_in(self, points: Sequence[Point]) -> None:
        """A walk follows one valley. Good values found in another widen the interval."""
        near, best = self._search.expectation.near, self._best
        good = [
            each._replace(position=near(each.position, best.position))
            for each in points
            if each.score - best.score < 0.9 * self._limit
        ]
        values = [self._measure(each.position)[0] for each in good]
        known = [(value, each) for value, each in zip(values, good, strict=True) if value == value]
        for side, sign in enumerate((-1, 1) if known else ()):
            value, point = max(known, key=lambda pair: sign * pair[0])
            if sign * (value - self.ends[side].reached) > 0.05 * self._deviation:
                self.is_split |= self.ends[side].closed
                self.steps.append(Step(value, value, point.score - self._best.score, point))
                self.ends[side] = self._walk(self.steps[-1], side)

    def _walk(self, inside: Step, side: int) -> End:
        sign, goal = 2 * side - 1, math.sqrt(self._limit)
        stride, stalls = 0.7 * self._deviation, 0
        for _ in range(_MOST_STEPS):
            step = self._step(inside.reached + sign * stride, inside)
            if step is None:
                break
            if step.rise >= self._limit:
                end = self._close_in(inside, step)
                return end if self._is_within(end.reached) else End(inside.reached, closed=False)
            moved, climbed = sign * (step.reached - inside.reached), _root(step) - _root(inside)
            stalls = stalls + 1 if moved < 0.01 * stride and climbed < 0.01 else 0
            inside = step
            if stalls == 2 or not self._is_within(step.reached):
                break
            stride *= min(2.5, max(0.5, 0.35 * goal / max(climbed, 1e-9)))
            stride = min(stride, _LONGEST_STEP)
        return End(inside.reached, closed=False)

    def _is_within(self, reached: float) -> bool:
        return self._within[0] <= reached <= self._within[1]

    def _close_in(self, inside: Step, outside: Step) -> End:
        """False position on the root of the rise, which is nearly straight; halving if it lags."""
        goal, nearest = math.sqrt(self._limit), outside
        for turn in range(_MOST_STEPS):
            if abs(_root(nearest) - goal) < _ROOT_TOLERANCE:
                break
            share = (goal - _root(inside)) / (_root(outside) - _root(inside))
            share = 0.5 if turn > 2 and turn % 2 else share
            step = self._step(inside.target + share * (outside.target - inside.target), inside)
            if step is None:  # The model cannot be run between the two, so the end is unknown.
                return End(inside.reached, closed=False)
            nearest = step
            inside, outside = (step, outside) if step.rise < self._limit else (inside, step)
            if abs(outside.target - inside.target) < 1e-4 * self._deviation:
                nearest = outside
                break
        # Where the score rose because something ran into a bound that Napas chose, it is no end.
        holding = self._held_back(nearest.point)
        closed = all(each.given for each in holding)
        return End(nearest.reached, closed, bool(holding), nearest.point.settled or not closed)

    def _step(self, target: float, start: Step) -> Step | None:
        weight = _STIFFNESS / self._deviation

        def pull(position: Floats) -> tuple[float, Floats]:
            value, slopes = self._measure(position)
            return weight * (value - target), weight * slopes

        point = self._search.descend(start.point.position, pull, self._scale)
        if point is None:
            return None
        rise = point.score - self._best.score
        if rise < -_BETTER and self._stop_if_better:
            raise FoundBetter(point)
        self.steps.append(Step(target, self._measure(point.position)[0], rise, point))
        return self.steps[-1]

    def _held_back(self, point: Point) -> list[Unknown]:
        """Those that press against a bound, short of all that they can be."""
        unknowns = self._search.expectation.unknowns
        return [
            each
            for each, at, pressure in zip(unknowns, point.position, point.pressure, strict=True)
            if (side := each.side_at(at)) is not None
            and not each.is_limit(side)
            and (-pressure if side else pressure) > _PRESSURE
        ]


def along(index: int) -> Measure:
    """The position of one unknown."""
    return lambda position: (float(position[index]), np.eye(len(position))[index])


def _root(step: Step) -> float:
    return math.sqrt(max(step.rise, 0.0))
