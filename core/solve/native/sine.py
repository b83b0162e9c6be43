"""The sine for all lanes at once. Calls to the C library took half the time of a seasonal run."""

import math

from core.solve.native.emitter import Value

_ROUNDER = 1.5 * 2.0**52  # Adding this pushes a number's fraction out of its bits.
_SERIES = [(-1) ** k / math.factorial(2 * k + 1) for k in range(10)]


def sine(angle: Value) -> Value:
    """Taylor's series within a quarter turn of zero. Its error is that of rounding the angle."""
    half_turns = _rounded(angle * (1 / math.pi))
    odd = abs(half_turns - _rounded(half_turns * 0.5) * 2.0)
    near = angle - half_turns * math.pi
    # Estrin's scheme: terms in pairs, which the processor works on side by side.
    power = near * near
    terms: list[Value] = [
        power * odd + even for even, odd in zip(_SERIES[::2], _SERIES[1::2], strict=True)
    ]
    while len(terms) > 1:
        power *= power
        pairs = zip(terms[::2], terms[1::2], strict=False)
        terms = [power * high + low for low, high in pairs] + terms[len(terms) // 2 * 2 :]
    return near * (1.0 - odd * 2.0) * terms[0]


def _rounded(value: Value) -> Value:
    """Processors without SSE4 have no instruction for it."""
    return value + _ROUNDER - _ROUNDER
