"""Where in the calendar an estimated season peaks."""

import calendar
from dataclasses import dataclass
from datetime import date, timedelta

from core.fitting.clock import DAYS, first_day, months_into_year
from core.fitting.phases import Phase, counts_from_new_year, peak_time, phase_of
from core.scenario.scenario import Scenario
from core.series.period import MONTH_NAMES
from core.series.series import Series
from core.text import Text

_NEARLY = 0.005
"""52 weeks pass for a year, and 360 days do not."""


@dataclass(frozen=True)
class Peak:
    """In months after 1 January, so 1.5 is the middle of February.

    It comes again `every` so many months. An interval that wraps round the year has `low` above
    `high`, and both are None where the data cannot place it.
    """

    months: float
    low: float | None
    high: float | None
    every: float


def default_start(scenario: Scenario, series: Series) -> date:
    """The first period's first day, or the 1 January before it if the model's season asks so."""
    day = first_day(series)
    return date(day.year, 1, 1) if new_year_phases(scenario) else day


def new_year_phases(scenario: Scenario) -> list[str]:
    model, nothing_estimated = scenario.model, scenario.with_fit(estimate=())
    named = [name for name in model.parameter_names if counts_from_new_year(model, name)]
    return [name for name in named if phase_of(scenario, name) or phase_of(nothing_estimated, name)]


def peak_of(
    fitted: Scenario,
    name: str,
    phase: Phase,
    ends: tuple[float, float] | None,
    start: date,
    unit: str,
) -> Peak | None:
    """`ends` lie on either side of the estimate. None unless a year holds whole seasons."""
    series, seasons = fitted.cases, DAYS["year"] / DAYS[unit] / phase.period
    if series is None or abs(seasons - round(seasons)) > _NEARLY * seasons or seasons > 12.5:
        return None
    if (time := peak_time(fitted, name, phase)) is None:
        return None
    # A season of 365 days or 52 weeks drifts, so it is read in the middle of the series.
    middle = (series.periods[len(series.periods) // 2].first_day() - start).days / DAYS[unit]
    time += phase.period * round((middle - time) / phase.period)
    every = 12 / round(seasons)

    def months(value: float) -> float:
        at = time + phase.delay * (value - fitted.value(name))
        return months_into_year(series, start, unit, at) % every

    low, high = map(months, ends[:: 1 if phase.delay > 0 else -1]) if ends else (None, None)
    return Peak(months(fitted.value(name)), low, high, every)


def day_text(months: float) -> Text:
    month = int(months) % 12
    days = calendar.monthrange(2001, month + 1)[1]
    day = date(2001, month + 1, 1) + timedelta(int(months % 1 * days))
    return Text.join([Text.same(str(day.day)), MONTH_NAMES[month]])
