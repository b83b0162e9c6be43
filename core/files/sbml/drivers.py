"""Which compartments speed a flow up: the mark of one person infecting another."""

from functools import lru_cache
from itertools import compress
from typing import NamedTuple

import numpy as np

from core.model.equations import equations_of
from core.model.model import Model

_NEARLY_EMPTY, _A_FEW = 1e-7, 1e-3
_SOME_TIME = 0.37


class Driven(NamedTuple):
    drivers: set[str]
    """The compartments, besides its source, that speed a flow up."""
    unaided: bool = True
    """It goes on without them."""


@lru_cache(maxsize=1)  # Proposing and then marking ask for the same model.
@np.errstate(all="ignore")
def drivers_of(model: Model) -> tuple[Driven, ...]:
    """One for each flow.

    Found by trying, because in beta * S * I / N every compartment is named but only I drives.
    """
    names, rates_at = model.compartment_names, equations_of(model).array_rates
    size = sum(abs(each.default) for each in model.compartments) or 1.0
    # Off 0 and 1, so that a route which is switched off just now still shows.
    values = np.array([0.93 * each.default or 0.07 for each in model.parameters])
    driven = [Driven(set()) for _ in model.flows]
    for source in {flow.source for flow in model.flows}:
        # Each column adds a few people to one compartment, and the last adds nobody.
        states = size * (_NEARLY_EMPTY + _A_FEW * np.eye(len(names), len(names) + 1))
        if source:
            states[names.index(source)] = size
        rates = rates_at(np.float64(_SOME_TIME), states, values)
        for index, flow in enumerate(model.flows):
            if flow.source == source and np.ndim(rate := rates[index]):
                found = set(compress(names, rate[:-1] - rate[-1] > 1e-9 * abs(rate[-1])))
                driven[index] = Driven(found, not found or bool(rate[-1] > 0.1 * rate.max()))
    return tuple(driven)
