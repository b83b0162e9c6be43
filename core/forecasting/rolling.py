"""Forecasts as they would have been made at earlier times."""

from collections.abc import Container, Iterator

from core.arrays import Floats
from core.forecasting.paths import paths_from
from core.forecasting.seasons import periods_after, shares_of_year
from core.forecasting.tracking import beliefs
from core.series.series import Series
from core.work import Watch


def rolling_paths(
    series: Series, origins: Container[int], horizon: int, watch: Watch
) -> Iterator[tuple[int, Floats]]:
    """Each origin, which is a number of known periods, with its paths for the periods after."""
    periods = (*series.periods, *periods_after(series, horizon))
    shares = shares_of_year(periods, series.sunday_weeks)
    for known, belief in enumerate(beliefs(series, watch), start=1):
        if belief and known in origins:
            yield known, paths_from(belief, shares[known : known + horizon])
