"""The size of the next step: Hairer's proportional-integral control.

A positive number's bits, read as a whole number, are its logarithm within 0.09 of a doubling. That
is close enough here, and it turns the powers, on which every step waits, into a few additions.
"""

import math

from core.solve.native.emitter import NUMBER, WHOLE, Value

_DOUBLING = 1 << 52
_ONE = 1023 * _DOUBLING
_SHRINK, _SAFETY, _GROW = (round(math.log2(factor) * _DOUBLING) for factor in (0.2, 0.9, 10))
_BY_ERROR, _BY_LAST_ERROR = -22, 5  # Powers of the squared errors, in 256ths.


def next_step(step: Value, error: Value, last_error: Value) -> Value:
    """The errors are squared, and in tolerances. NaN shrinks the step."""
    earlier = (_logarithm(last_error.at_least(1e-8)) >> 8) * _BY_LAST_ERROR + _SAFETY
    change = (_logarithm(abs(error)) >> 8) * _BY_ERROR + earlier
    return (step.cast("bitcast", WHOLE) + change.at_least(_SHRINK).at_most(_GROW)).cast(
        "bitcast", NUMBER
    )


def _logarithm(value: Value) -> Value:
    return value.cast("bitcast", WHOLE) - _ONE
