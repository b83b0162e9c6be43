"""Running the model with and without the change, for every draw of the evidence.

The model's counts are linear in each of the three effects, and smooth in the length of illness.
So it is run on a small grid of these, and thousands of draws are read off the grid. The model
has one effect for each vaccine, so cases are read at its effect on cases, and deaths at its
effect on deaths.
"""

from functools import reduce
from itertools import product

import numpy as np

from core.arrays import Floats
from core.clinic.what_if.draws import DRAWS, draws_of
from core.clinic.what_if.level import Level
from core.clinic.what_if.season import model_values, planning_model, season_values
from core.scenario import plan_quantities as names
from core.scenario.plan_quantities import LEVERS, Assumption
from core.scenario.plan_settings import PlanSettings
from core.solve.solver import Solution, solve
from core.work import Watch

_IMMUNISED = {"V": names.PCV, "H": names.HIB}
_ON_DEATHS = {names.PCV_EFFECT: names.PCV_DEATH_EFFECT, names.HIB_EFFECT: names.HIB_DEATH_EFFECT}
# Any two points give a line. With one at 0, a vaccine that does nothing averts exactly nothing.
_VACCINE_NODES = np.array([0.0, 0.25])
_SETTLING_MONTHS = 18.0
_TOLERANCE, _SOLVER_NOISE = 1e-7, 1e-6


def outcomes_averted(
    settings: PlanSettings, level: Level, yearly_deaths: Floats, watch: Watch
) -> tuple[Floats, Floats]:
    """Cases, in the level's own terms, and deaths out of each draw's `yearly_deaths`.

    Each is a running total shaped (month, draw), whose first draw is the central values.
    """
    sizes = _grid_sizes(settings)
    for_cases = {each: draws_of(each, settings) for each in sizes}
    for_deaths = for_cases | {each: draws_of(own, settings) for each, own in _ON_DEATHS.items()}
    nodes = {each: _nodes(each, for_cases[each], count) for each, count in sizes.items()}
    without, changed = _running_totals(settings, level, nodes, watch)
    averted = without - changed
    # A run that the change leaves as it was differs only by the solver's error.
    averted *= (np.abs(averted) > _SOLVER_NOISE * without[:, -1:]).any(axis=1, keepdims=True)

    def scaled(count: int, yearly: float | Floats, draws: dict[Assumption, Floats]) -> Floats:
        weights = reduce(
            lambda left, right: (left[:, None] * right).reshape(-1, DRAWS + 1),
            (_weights(each, nodes[each], draws[each]) for each in nodes),
        )
        # Counts are proportional to the risk of pneumonia and of death, so scaling sets both.
        scale = yearly * settings.years / (without[count, -1] @ weights)
        return np.asarray(averted[count] @ (weights * scale) + 0.0)

    return scaled(0, level.yearly, for_cases), scaled(1, yearly_deaths, for_deaths)


def sick_for_each_case(settings: PlanSettings, level: Level) -> float:
    """A clinic's counts miss the children who are never brought for treatment."""
    return 1 / settings.value(names.TREATED.today.name) if level.recorded else 1.0


def _running_totals(
    settings: PlanSettings, level: Level, nodes: dict[Assumption, Floats], watch: Watch
) -> Floats:
    """Shaped (without or with the change, count, month, grid point)."""
    model = planning_model()
    today = {lever.name: settings.ends(lever)[0] for lever in LEVERS}
    usual_values = model.presets[0].parameters
    children = usual_values["Lambda"] / usual_values["mu"]
    immunised = {name: children * today[lever.name] for name, lever in _IMMUNISED.items()}
    parameters, start = model_values(today | season_values(level.season, level.start) | immunised)
    column = model.parameter_names.index
    grid = np.array(list(product(*nodes.values())))
    without = np.tile(parameters, (len(grid), 1))
    without[:, [column(each.name) for each in nodes]] = grid
    changed = without.copy()
    changed[:, [column(each.name) for each in LEVERS]] = [settings.ends(e)[1] for e in LEVERS]

    def run(times: Floats, values: Floats, initial: Floats) -> Solution:
        watch.check()
        found = solve(
            model, times, values, initial, tolerance=_TOLERANCE, cancelled=watch.cancelled
        )
        if error := next(filter(None, found.errors), None):
            raise error
        return found

    # Without the change every year is the same, so one is run, after the start has worn off.
    times = np.append(24.0 - _SETTLING_MONTHS, np.arange(24.0, 37.0))
    usual = run(times, without, np.array(start))
    future = run(np.arange(12.0 * settings.years + 1), changed, usual.states[:, 1])
    counts = np.stack([future.counts, future.counts])
    counts[0, :, 1:] = np.tile(usual.counts[:, 2:], (1, settings.years, 1))
    return counts.cumsum(axis=2).transpose(0, 3, 2, 1)


def _grid_sizes(settings: PlanSettings) -> dict[Assumption, int]:
    """What the change does not touch is the same on both sides, and needs only its one value."""
    treatment = any(each not in _IMMUNISED.values() for each in settings.changed)
    return {
        names.PCV_EFFECT: 2 if names.PCV in settings.changed else 1,
        names.HIB_EFFECT: 2 if names.HIB in settings.changed else 1,
        names.TREATMENT_EFFECT: 2 if treatment else 1,
        names.ILLNESS_DAYS: 4 if treatment else 1,
    }


def _nodes(assumption: Assumption, draws: Floats, count: int) -> Floats:
    """Chebyshev points over the draws, or the central value alone."""
    if assumption in _ON_DEATHS:
        return _VACCINE_NODES[:count]
    if count == 1 or np.ptp(draws) < 1e-6:
        return draws[:1]
    places = (1 - np.cos(np.pi * (np.arange(count) + 0.5) / count)) / 2
    scale = np.log(draws) if assumption.by_ratio else draws
    nodes = scale.min() + np.ptp(scale) * places
    # On a node, the central result is the model's own and not an interpolation.
    nodes[np.abs(nodes - scale[0]).argmin()] = scale[0]
    return np.asarray(np.exp(nodes) if assumption.by_ratio else nodes)


def _weights(assumption: Assumption, nodes: Floats, draws: Floats) -> Floats:
    """Lagrange's, shaped (node, draw)."""
    if assumption.by_ratio:
        nodes, draws = np.log(nodes), np.log(draws)
    weights = np.ones((len(nodes), len(draws)))
    for own, other in product(range(len(nodes)), repeat=2):
        if own != other:
            weights[own] *= (draws - nodes[other]) / (nodes[own] - nodes[other])
    return weights
