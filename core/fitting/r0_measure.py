"""R0 as a function of the unknowns, for its profile."""

import math

import numpy as np

from core.analysis.r0_grid import QuickR0, r0_at
from core.arrays import Floats
from core.fitting.expectation import Expectation
from core.scenario.scenario import Scenario

_KNEE, _HIGHEST = 1e-3, 1e3
_SAME = 1e-7


class R0Measure:
    """On the same scale as an unknown's position."""

    def __init__(self, fitted: Scenario, expectation: Expectation, best: Floats) -> None:
        self._fitted, self._expectation = fitted, expectation
        self._known: dict[bytes, tuple[float, Floats]] = {}
        low, high = expectation.lowest, expectation.highest
        probes = np.vstack([best, best + 0.5 * np.eye(len(best)), best - 0.5 * np.eye(len(best))])
        probes = probes.clip(low, high)
        exact = np.array([self.exactly(probe) for probe in probes])
        # An unknown near 0 hardly moves in those probes, but could matter further out.
        far = np.array([each.position(sum(each.likely) / 2) for each in expectation.unknowns])
        elsewhere = self.exactly(far)
        self.varies = not np.allclose([*exact, elsewhere], exact[0], rtol=_SAME, atol=0)
        # R0 has no bound of its own, and runs grow stiff on the way to infinity.
        self.ceiling = math.asinh(max(_HIGHEST, 3 * exact[0]) / _KNEE)
        self._quick: QuickR0 | None = None
        if self.varies and (varied := self._parameters(probes)):
            quick = QuickR0(fitted, varied)
            # The quick way holds the starting values still, so it serves only if they do not count.
            both = self._parameters(np.vstack([probes, far]))
            if np.allclose(quick.over(both), [*exact, elsewhere], rtol=1e-7, atol=0):
                self._quick = quick

    def __call__(self, position: Floats) -> tuple[float, Floats]:
        if (key := position.tobytes()) not in self._known:
            positions, steps = self._expectation.nudged(position)
            r0 = self._quick.over(self._parameters(positions)) if self._quick else None
            if r0 is None or not np.isfinite(r0).all():
                r0 = np.array([self.exactly(each) for each in positions])
            scaled = np.arcsinh(r0 / _KNEE)
            self._known[key] = float(scaled[0]), np.nan_to_num((scaled[1:] - scaled[0]) / steps)
        return self._known[key]

    @staticmethod
    def value(position: float) -> float:
        return _KNEE * math.sinh(position)

    def exactly(self, position: Floats) -> float:
        return r0_at(self._fitted.with_values(self._expectation.values_at(position)), {})

    def _parameters(self, positions: Floats) -> dict[str, Floats]:
        return {
            each.quantity.name: np.array([each.value(at) for at in column])
            for each, column in zip(self._expectation.unknowns, positions.T.tolist(), strict=True)
            if each.quantity.name in self._fitted.parameters
        }
