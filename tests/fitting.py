"""Series to fit, shared by the tests and the benchmark."""

from dataclasses import replace
from datetime import date

import numpy as np

import core
from core.series.period import Period
from core.series.series import Series
from tests.support import ROOT, SIR

SCHOOL = ROOT.parent / "shared" / "data" / "influenza_england_1978_school.csv"


def series_of(counts, unit="day", first=date(2020, 1, 1), **details):
    period, by_period = Period.holding(first, unit), {}
    for count in counts:
        by_period[period] = None if count is None else float(count)
        period = period.following()
    return Series.of(by_period, **details)


def sir(**values):
    return core.Scenario.of(core.parse_model(SIR)).with_values(values)


def seasonal():
    return core.load(ROOT / "tests" / "benchmarks" / "seasonal.toml")


def cases_of(scenario, periods):
    """The model's own totals over periods of one time unit, by SciPy's solver."""
    run = replace(scenario, until=float(periods), points=periods + 1, method="lsoda")
    return core.simulate(run).columns["cases"][1:]


def scattered(means, seed, size=20):
    return np.random.default_rng(seed).negative_binomial(size, size / (size + means))


def outbreak(seed=1, **choices):
    """An SIR outbreak with beta 0.6 and gamma 0.25, and a scenario with other values to fit it."""
    counts = scattered(cases_of(sir(beta=0.6, gamma=0.25, S=9990, I=10), 50), seed)
    scenario = replace(sir(S=9990, I=10), cases=series_of(counts))
    return scenario.with_fit(**{"estimate": ("beta", "gamma"), "observe": "cases"} | choices)
