"""The parts of a model's rates that can switch or pulse with time."""

from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from core.arrays import Floats
from core.model.equations import equations_of
from core.model.expression import TIME
from core.model.model import Model
from core.model.program import PARAMETERS, STATE, Program, Step
from core.solve.segments import Segment

_CORNERS = ("abs", "min", "max")
_MILD_POWERS = ("1.0", "2.0", "3.0", "4.0")


class Sloped(NamedTuple):
    """A number or an array, with its change in a unit of time."""

    value: Any
    slope: Any = 0.0


Values = Mapping[str, Sloped]


class Schedule:
    """It is false where nothing can switch, as in a model without time or with plain seasons.

    Each group is given some fixed size, which finds the switches of max(0, S * (t - a)) too.
    """

    def __init__(self, program: Program, ramped: frozenset[int]) -> None:
        timed, of_state, straight = {TIME}, set[str](), {TIME}
        shaped, mixed = list[str](), list[str]()
        for name, step in program.steps.items():
            operation, arguments = step
            moving = [each for each in arguments if each in timed]
            if operation == STATE or of_state.intersection(arguments):
                of_state.add(name)
            if moving or (operation == PARAMETERS and int(arguments[0]) in ramped):
                timed.add(name)
            if not moving:
                continue
            if operation in _CORNERS:
                shaped.append(name)
                mixed += [name] * (name in of_state)
            elif _is_steep(step, timed):
                # By itself, an exponential rise or decay hides nothing between two looks at it.
                shaped += [name] * (operation != "exp" or arguments[0] not in straight)
            elif straight.issuperset(moving) and _is_linear(step, len(moving)):
                straight.add(name)
        self.limits = [name for name in program.steps_for(mixed) if name in timed - of_state]
        """What goes into an abs, min or max beside a group's size. Such a rate is on, if ever,
        where one of these peaks or passes zero."""
        self.shaped = shaped + self.limits
        self._steps = program.steps_for(self.shaped)
        self.timed = [name for name in self._steps if name in timed]
        own = [self._steps[name] for name in self.timed]
        self.corners = [step for step in own if step.operation in _CORNERS]
        self.steep = [step for step in own if _is_steep(step, timed)]
        """The smooth operations that can make a narrow pulse."""
        self.phases = [step.arguments[0] for step in own if step.operation in ("sin", "cos")]
        reads = (step for step in self._steps.values() if step.operation == PARAMETERS)
        self.parameters = [int(step.arguments[0]) for step in reads]

    def __bool__(self) -> bool:
        return bool(self.shaped)

    @property
    def has_corners(self) -> bool:
        return bool(self.corners)

    def at(self, times: Floats, own: Mapping[int, Any], segment: Segment) -> Values:
        """`own` has the parameters' values before the segment's ramps. They broadcast."""
        found = {TIME: Sloped(times, 1.0)}
        for name, (operation, arguments) in self._steps.items():
            if operation == PARAMETERS:
                index = int(arguments[0])
                found[name] = _ramped(own[index], index, times, segment)
                continue
            if operation == STATE:
                found[name] = Sloped(np.sqrt(2.0 + int(arguments[0])))
                continue
            for each in arguments:
                if each not in found:
                    found[each] = Sloped(np.float64(each))
            found[name] = _RULES[operation](*(found[each] for each in arguments))
        return found

    def sides(self, values: Values) -> list[Sloped]:
        """For each corner, what changes sign there."""
        return [
            _RULES["-"](*(values[each] for each in arguments))
            if operation != "abs"
            else values[arguments[0]]
            for operation, arguments in self.corners
        ]

    def pace(self, values: Values) -> Any:
        """How fast the fastest smooth part grows or fades, relative to its size."""
        fastest = np.zeros_like(values[TIME].value)
        for operation, arguments in self.steep:
            a, b = values[arguments[0]], values[arguments[-1]]
            if operation == "exp":
                pace = a.slope
            elif operation == "pow":
                pace = b.value * a.slope / a.value + _unless_still(b.slope, np.log(a.value))
            else:
                pace = b.slope / b.value
            fastest = np.fmax(fastest, np.abs(pace))
        return fastest


@lru_cache(maxsize=64)
def schedule_of(model: Model, ramped: frozenset[int] = frozenset()) -> Schedule:
    """A parameter on a ramp, given by its index, moves with time too."""
    return Schedule(equations_of(model).program, ramped)


def _is_steep(step: Step, timed: set[str]) -> bool:
    if step.operation == "/":
        return step.arguments[1] in timed
    if step.operation == "pow":
        return step.arguments[1] not in _MILD_POWERS
    return step.operation in ("exp", "log", "sqrt")


def _is_linear(step: Step, moving: int) -> bool:
    return step.operation in ("+", "-", "neg", "/") or (step.operation == "*" and moving == 1)


def _ramped(value: Any, index: int, times: Floats, segment: Segment) -> Sloped:
    slope = 0.0
    for change in (change for each, change in segment.ramps if each == index):
        done, gap = (times - change.start) / change.ramp, change.value - value
        value, slope = value + gap * done, slope * (1 - done) + gap / change.ramp
    return Sloped(value, slope)


def _unless_still(slope: Any, factor: Any) -> Any:
    return np.where(slope == 0, 0.0, slope * factor)


def _power(a: Sloped, b: Sloped) -> Sloped:
    value = a.value**b.value
    by_base = _unless_still(a.slope, b.value * a.value ** (b.value - 1))
    return Sloped(value, by_base + _unless_still(b.slope, value * np.log(a.value)))


def _either(first: Any, a: Sloped, b: Sloped) -> Sloped:
    return Sloped(np.where(first, a.value, b.value), np.where(first, a.slope, b.slope))


_RULES: Mapping[str, Callable[..., Sloped]] = {
    "+": lambda a, b: Sloped(a.value + b.value, a.slope + b.slope),
    "-": lambda a, b: Sloped(a.value - b.value, a.slope - b.slope),
    "*": lambda a, b: Sloped(a.value * b.value, a.slope * b.value + a.value * b.slope),
    "/": lambda a, b: Sloped(ratio := a.value / b.value, (a.slope - ratio * b.slope) / b.value),
    "neg": lambda a: Sloped(-a.value, -a.slope),
    "pow": _power,
    "exp": lambda a: Sloped(grown := np.exp(a.value), grown * a.slope),
    "log": lambda a: Sloped(np.log(a.value), a.slope / a.value),
    "sqrt": lambda a: Sloped(root := np.sqrt(a.value), _unless_still(a.slope, 0.5 / root)),
    "sin": lambda a: Sloped(np.sin(a.value), np.cos(a.value) * a.slope),
    "cos": lambda a: Sloped(np.cos(a.value), -np.sin(a.value) * a.slope),
    "abs": lambda a: Sloped(np.abs(a.value), np.where(a.value < 0, -a.slope, a.slope)),
    "min": lambda a, b: _either(a.value < b.value, a, b),
    "max": lambda a, b: _either(a.value > b.value, a, b),
}
