"""LSODA: adaptive, and switching by itself between stiff and non-stiff formulas."""

import warnings
from dataclasses import dataclass
from typing import Any, cast

import numpy as np

from core.arrays import Floats
from core.solve.derivative import Derivative, OutOfSteps

# A failure is read from odeint's report instead. catch_warnings is not safe across threads.
warnings.filterwarnings("ignore", message=".*Run with full_output = 1", module=__name__)


@dataclass(frozen=True)
class Lsoda:
    relative_tolerance: float
    absolute_tolerances: Floats
    longest_step: float
    """Zero for no limit."""
    when_filling: float = 0.0
    """The absolute tolerance of an empty entry after a switch. Its first inflow is known no better
    than the time is, so no step has a small relative error."""

    def __call__(self, derivative: Derivative, state: Floats, times: Floats) -> Floats:
        # Importing SciPy takes a third of the launch time, so it waits until the window is up.
        from scipy.integrate import odeint

        tolerances = self.absolute_tolerances
        if derivative.after_a_switch:
            tolerances = np.where(state == 0, np.maximum(tolerances, self.when_filling), tolerances)
        states, report = odeint(
            derivative.of_array,
            state,
            np.append(0.0, times),
            rtol=self.relative_tolerance,
            atol=cast(Any, tolerances),  # SciPy's stubs allow only one number.
            hmax=self.longest_step,
            tcrit=times[-1:],
            mxstep=2**30,
            full_output=True,
        )
        if report["message"] != "Integration successful." or not np.isfinite(states).all():
            raise OutOfSteps
        return np.asarray(states[1:], dtype=np.float64)
