"""The values to estimate: their bounds, and the scale on which they are searched."""

import math
from dataclasses import dataclass

import numpy as np

from core import limits
from core.arrays import Floats
from core.fitting.people import the_rest, usual_factor
from core.fitting.phases import Phase, phase_of
from core.fitting.questions import counts_people
from core.model.quantity import Quantity
from core.scenario.fit_settings import REPORTING
from core.scenario.ranges import Span
from core.scenario.scenario import Scenario

_REACH = 100
"""How many times its usual size a value may grow, unless bounds are given."""
_LIKELY_REACH = 20
_KNEE = 1e-4
_NEAR = 1e-3
_TURN = 2 * math.pi
_MOST_TURNS = 50


@dataclass(frozen=True)
class Unknown:
    """Its position is asinh(value / knee): a logarithm above the knee, which still reaches 0."""

    quantity: Quantity
    guess: float
    bounds: Span
    likely: Span
    """Where the search starts from."""
    knee: float
    given: bool
    """The user set the bounds."""
    phase: Phase | None = None

    def position(self, value: float) -> float:
        return math.asinh(value / self.knee)

    def value(self, position: float) -> float:
        if position in self.ends:
            return self.bounds[self.ends.index(position)]
        return min(max(self.knee * math.sinh(position), self.bounds[0]), self.bounds[1])

    def values(self, positions: Floats) -> Floats:
        return np.asarray((self.knee * np.sinh(positions)).clip(*self.bounds))

    def unwrapped(self, position: float) -> float:
        """The value, on a scale that has no jump."""
        return self.value(position)

    def near(self, position: float, other: float | None = None) -> float:
        """Of the positions that mean the same, that nearest to `other`."""
        return position

    @property
    def ends(self) -> Span:
        return self.position(self.bounds[0]), self.position(self.bounds[1])

    def is_limit(self, side: int) -> bool:
        """Whether the lower (0) or upper (1) bound is all that the value can be."""
        limit = (self.quantity.minimum, self.quantity.maximum)[side]
        return self.bounds[side] == limit and abs(limit) < limits.LARGEST_VALUE

    def side_at(self, position: float) -> int | None:
        """The bound that `position` is on, if any."""
        low, high = self.ends
        near = _NEAR * min(1.0, high - low)
        return 0 if position - low < near else 1 if high - position < near else None

    def spread(self, shares: Floats) -> Floats:
        """Positions over the likely values: every other one even in value, the rest in position."""
        low, high = self.likely
        positions = self.position(low) + shares * (self.position(high) - self.position(low))
        if self.given or high == self.quantity.maximum:
            positions[::2] = np.arcsinh((low + shares[::2] * (high - low)) / self.knee)
        return positions


@dataclass(frozen=True)
class Circular(Unknown):
    """A phase that may go all the way round. Its position is an angle, and `knee` one radian."""

    def position(self, value: float) -> float:
        return (value - self.bounds[0]) / self.knee

    def value(self, position: float) -> float:
        return float(self.values(np.array(position)))

    def values(self, positions: Floats) -> Floats:
        return np.asarray((self.bounds[0] + self.knee * (positions % _TURN)).clip(*self.bounds))

    def unwrapped(self, position: float) -> float:
        return self.bounds[0] + self.knee * position

    def near(self, position: float, other: float | None = None) -> float:
        centre = math.pi if other is None else other
        return centre + (position - centre + math.pi) % _TURN - math.pi

    @property
    def ends(self) -> Span:
        return -_MOST_TURNS * _TURN, _MOST_TURNS * _TURN

    def spread(self, shares: Floats) -> Floats:
        return shares * _TURN


def unknowns_of(scenario: Scenario) -> tuple[Unknown, ...]:
    found = [unknown_of(scenario, name) for name in scenario.study.fit.estimate]
    if scenario.study.fit.reporting is None:
        found.append(Unknown(REPORTING, 0.5, (0.0, 1.0), (1e-3, 1.0), _KNEE / 100, False))
    return tuple(found)


def unknown_of(scenario: Scenario, name: str) -> Unknown:
    quantity, guess = scenario.model.quantity(name), scenario.value(name)
    # From the preset where possible, so that applying a fit leaves the next one the same bounds.
    factor = usual_factor(scenario, name)
    size = factor * _usual_size(scenario, quantity)
    reach = _REACH * size
    if name in scenario.initial:
        reach = max(reach, factor * sum(scenario.model.preset(scenario.preset).initial.values()))
    if quantity.slider:
        reach = max(reach, 10 * factor * quantity.slider[1])
    if abs(guess) > reach:
        size, reach = abs(guess), _REACH * abs(guess)
    bounds = max(quantity.minimum, -reach), quantity.maximum
    if quantity.maximum >= limits.LARGEST_VALUE:
        bounds = bounds[0], min(reach, quantity.maximum)
    given, phase = scenario.study.fit.bounds.get(name), phase_of(scenario, name)
    low, high = given or (quantity.minimum, quantity.maximum)
    if phase and high - low > (1 - _NEAR) * phase.cycle:  # 6.28 passes for a turn.
        low = max(low, min(0.0, high - phase.cycle))
        bounds = low, min(high, low + phase.cycle)
        return Circular(quantity, guess, bounds, bounds, phase.cycle / _TURN, False, phase)
    if given:
        bounds, size = given, min(size, max(map(abs, given)))
    low, high = bounds
    if name in scenario.initial and the_rest(scenario) and counts_people(scenario):
        people = float(scenario.study.population or 0)
        bounds = low, high = low, min(high, people) if low < people else high
    if low < 0:
        likely = given or (max(low, -5 * size), min(high, 5 * size))
        return Unknown(quantity, guess, bounds, likely, size, bool(given), phase)
    top = high if given or high == quantity.maximum else min(high, _LIKELY_REACH * size)
    bottom = low if given and low else max(low, size / _LIKELY_REACH)
    return Unknown(quantity, guess, bounds, (bottom, top), _KNEE * size, bool(given), phase)


def _usual_size(scenario: Scenario, quantity: Quantity) -> float:
    preset = scenario.model.preset(scenario.preset)
    own = {**preset.parameters, **preset.initial}[quantity.name]
    if own:
        return abs(own)
    if quantity.name in preset.initial:
        return sum(preset.initial.values()) / _REACH or 1.0
    return (
        min(abs(quantity.slider[1]) if quantity.slider else 1.0, abs(quantity.maximum)) / 2 or 1.0
    )
