"""Putting a fit into a scenario, so that its own run is the fitted curve."""

import math
from collections.abc import Mapping
from dataclasses import replace
from datetime import date

import numpy as np

from core import limits
from core.fitting.clock import period_edges
from core.fitting.people import in_people
from core.scenario.run_settings import POINTS
from core.scenario.scenario import Scenario

_FEWEST_POINTS = 12


def applied(scenario: Scenario, values: Mapping[str, float], start: date, unit: str) -> Scenario:
    """`values` are in people. The run lasts as long as the series, by the solver of the fit."""
    fitted = in_people(scenario).with_values(values)
    if not math.isclose(sum(fitted.initial_vector), fitted.study.population or 0):
        fitted = fitted.with_study(population=None)  # The starting values now say it.
    if fitted.cases is None:
        return fitted
    begins, ends = period_edges(fitted.cases, start, unit)
    method = "auto" if fitted.method == "rk4" else fitted.method
    fitted = replace(fitted, until=max(fitted.until, float(ends[-1])), method=method)
    # With a row for each period, the run's table can be read against the counts.
    length = float(ends[0] - begins[0])
    steps, rows = ends / length, math.ceil(fitted.until / length - 1e-9)
    is_even = np.allclose(steps, steps.round(), rtol=0, atol=1e-6)
    if is_even and fitted.points == POINTS.default and _FEWEST_POINTS <= rows < limits.POINTS:
        return replace(fitted, until=max(rows * length, float(ends[-1])), points=rows + 1)
    return fitted
