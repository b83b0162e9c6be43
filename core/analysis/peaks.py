"""The highest point of a curve, which seldom falls on one of a run's times."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from core.arrays import Floats, Indexes
from core.scenario.intervention import Intervention
from core.scenario.scenario import Scenario
from core.solve.close_times import corners_of
from core.solve.segments import breakpoints
from core.solve.simulation import Simulation, solve_scenario

# Shares of the peak: the solver's own error, and what leaves six digits as they are.
_NOISE, _TOLERANCE = 1e-8, 2e-7
_ROUNDING = 1e-12
_MOST_CRESTS, _NODES = 100, 9
_NEAR = np.linspace(-1, 1, 1001)
_POWERS = np.vander(_NEAR, _NODES, increasing=True).T
_ZOOMS, _ZOOM_TIMES = 5, 101


@dataclass(frozen=True)
class Peak:
    value: float
    time: float


def peak_of(simulation: Simulation, compartment: str) -> Peak:
    """A curve that is still rising, or has levelled off at its highest, peaks at the end."""
    times, values = _distinct(simulation.fine_times, simulation.fine_states[compartment])
    top = int(values.argmax())
    to_beat, noise = values[top], _NOISE * abs(values[top])
    if top and values[-1] >= to_beat - noise:
        top, to_beat = len(values) - 1, to_beat + noise
    if len(crests := _crests(values)):
        corners = corners_of(simulation.scenario)
        peak = _interpolated(times, values, crests, corners)
        peak = peak or _solved_again(simulation.scenario, compartment, times, crests, corners)
        if peak and peak.value > to_beat:
            return peak
    return Peak(float(values[top]), float(times[top]))


def highest_values(
    interventions: Sequence[Intervention], times: Floats, values: Floats, tolerance: float
) -> tuple[Floats, Floats]:
    """The peak of each column of `values`, and more times to solve for where one is in doubt."""
    times, values = _distinct(times, values)
    tops, highest = values.argmax(axis=0), values.max(axis=0)
    runs = np.flatnonzero(tops)
    corners = np.array(breakpoints(interventions))
    found = _Crests.of(times, values.T[runs], tops[runs], corners, every=5)
    sure = found.at_most - found.heights <= tolerance * np.abs(found.heights)
    highest[runs[sure]] = found.heights[sure]
    around = np.unique((tops[runs[~sure], None] + np.arange(-2, 2)).clip(0, len(times) - 2))
    return highest, np.linspace(times[around], times[around + 1], 5)[1:-1].ravel()


def _distinct(times: Floats, values: Floats) -> tuple[Floats, Floats]:
    """Two times a rounding apart say nothing of the slope between them."""
    apart = np.append(times[1:] > times[:-1] * (1 + _ROUNDING), True)
    return times[apart], values[apart]


def _crests(values: Floats) -> Indexes:
    """The points beside which the curve could pass its highest known value, highest first."""
    rises = values[1:] > values[:-1]
    rows = np.flatnonzero(rises & np.append(~rises[1:], True)) + 1
    if not len(rows):
        return rows
    heights, highest = values[rows], values.max()
    drops = heights - values.take(rows[:, None] + np.arange(-2, 3), mode="clip").min(axis=1)
    # A wave that is over within a few points can be far higher than any of them.
    could_pass = (heights + drops / 4 >= highest) | (drops > np.abs(heights) / 2)
    rows = rows[could_pass & (drops > _NOISE * abs(highest))]
    return np.asarray(rows[np.argsort(-values[rows], kind="stable")[:_MOST_CRESTS]])


def _interpolated(times: Floats, values: Floats, crests: Indexes, corners: Floats) -> Peak | None:
    """None where it is in doubt."""
    found = _Crests.of(times, np.broadcast_to(values, (len(crests), len(times))), crests, corners)
    highest = float(found.heights.max())
    margin = _TOLERANCE * abs(highest)
    if not found.at_most.max() <= highest + margin:
        return None
    # Of a cycle's equal crests the first is named, and not the one that rounding favours.
    return Peak(highest, float(found.times[found.heights >= highest - margin].min()))


class _Crests(NamedTuple):
    times: Floats
    heights: Floats
    at_most: Floats
    """Judged by a polynomial through two points fewer."""

    @classmethod
    def of(
        cls, times: Floats, curves: Floats, crests: Indexes, corners: Floats, every: int = 1
    ) -> "_Crests":
        """One crest of each row of `curves`, by a polynomial that spans no corner."""
        last, each = len(times) - 1, np.arange(len(crests))[:, None]
        edges = np.array([0, *times.searchsorted(corners * (1 - _ROUNDING)).clip(max=last), last])
        after = edges.searchsorted(crests)
        starts, ends = edges[after - 1], edges[after]
        if (ends - starts < _NODES).any():
            return cls(times[crests], curves[each[:, 0], crests], np.full(len(crests), np.inf))
        rows = np.clip(crests - _NODES // 2, starts, ends + 1 - _NODES)[:, None] + np.arange(_NODES)
        left, right = times[crests - 1], times[np.minimum(crests + 1, ends)]
        middles, reaches = (left + right) / 2, (right - left) / 2
        offsets = (times[rows] - middles[:, None]) / reaches[:, None]
        nearest = each, np.abs(offsets).argsort()
        powers = np.vander(offsets[nearest].ravel(), _NODES, True).reshape(-1, _NODES, _NODES)
        known = curves[each, rows[nearest], None]
        fine, rough = (
            np.linalg.solve(powers[:, :n, :n], known[:, :n])[..., 0] @ _POWERS[:n, ::every]
            for n in (_NODES, _NODES - 2)
        )
        places = middles + reaches * _NEAR[::every][fine.argmax(axis=1)]
        return cls(places, fine.max(axis=1), (fine + np.abs(fine - rough)).max(axis=1))


def _solved_again(
    scenario: Scenario, compartment: str, times: Floats, crests: Indexes, corners: Floats
) -> Peak | None:
    """With ever closer times around each crest. From time 0, so that RK4 takes the same steps."""
    column, peak = scenario.model.compartment_names.index(compartment), None
    for _ in range(_ZOOMS):
        starts, ends = (times.take(crests + side, mode="clip") for side in (-1, 1))
        windows = np.linspace(starts, ends, _ZOOM_TIMES).ravel()
        wanted = np.unique(np.concatenate([[0.0], corners[corners < ends.max()], windows]))
        solution = solve_scenario(scenario, wanted)
        if solution.errors[0]:
            break
        times, values = _distinct(wanted, solution.states[0, :, column])
        peak = Peak(float(values.max()), float(times[values.argmax()]))
        if not len(crests := _crests(values)):
            break
        if sure := _interpolated(times, values, crests, corners):
            return sure
    return peak
