"""Forecasts and standings on the series that clinics really have."""

from dataclasses import replace
from datetime import date

import numpy as np
import pytest

from core.errors import Cancelled, InputError
from core.forecasting.backtest import backtest
from core.forecasting.expected import expected_ranges, latest_standing
from core.forecasting.forecast import forecast
from core.forecasting.needs import fewest_periods
from core.forecasting.scores import LEVELS
from core.forecasting.wording import period_text
from core.series.period import Period
from core.text import Text
from core.work import Watch
from tests.fitting import series_of

SEASON = 200 * np.exp(0.5 * np.cos(2 * np.pi * np.arange(60) / 12))
COUNTS = np.random.default_rng(0).poisson(SEASON).tolist()


def monthly(counts):
    return series_of(counts, "month")


def said(found):
    return " ".join(note.en for note in found.notes)


def test_a_season_is_learnt():
    found = forecast(monthly(COUNTS[:48]), 12)
    assert found.quantiles[:, 3] == pytest.approx(SEASON[48:], rel=0.08)
    assert (found.season_known, found.notes) == (True, ())
    assert [str(found.periods[place]) for place in (0, -1)] == ["2024-01", "2024-12"]
    assert np.array_equal(forecast(monthly(COUNTS[:48]), 3).quantiles, found.quantiles[:3])


def test_a_weekly_season_is_learnt():
    means = 100 * np.exp(0.6 * np.sin(2 * np.pi * np.arange(209) * 7 / 365.25))
    found = forecast(series_of(np.random.default_rng(0).poisson(means[:157]), "week"), 52)
    assert found.quantiles[:, 3] == pytest.approx(means[157:], rel=0.12)


@pytest.mark.parametrize("method", ["napas", "last-year"])
def test_a_total_is_not_the_sum_of_quantiles(method):
    year, month = (forecast(monthly(COUNTS), horizon, method) for horizon in (12, 1))
    sums = year.quantiles.sum(axis=0)
    assert sums[0] < year.total(0.025) < year.total(0.9) < year.total(0.975) < sums[-1]
    assert year.total(0.5) == pytest.approx(sums[3], rel=0.02)
    assert [*map(month.total, LEVELS)] == pytest.approx(month.quantiles[0])
    with pytest.raises(InputError, match=r"0\.025 to 0\.99"):
        year.total(0.999)


@pytest.mark.parametrize(
    ("year", "sunday_weeks", "after_52"),
    [(2020, False, "2020-W53"), (2014, False, "2015-W01"), (2014, True, "2014-W53")],
)
def test_week_53_follows_the_series_own_calendar(year, sunday_weeks, after_52):
    series = series_of([20] * 104, "week", date(year - 1, 1, 4), sunday_weeks=sunday_weeks)
    for method in ("napas", "last-year"):
        found = forecast(series, 2, method)
        assert (str(found.periods[0]), found.quantiles[0, 3]) == (after_52, 20)


@pytest.mark.parametrize("wrong", [0, 5000])
def test_one_wild_count_leaves_the_forecast_alone(wrong):
    clean = forecast(monthly(COUNTS[:48])).quantiles
    earlier = forecast(monthly([*COUNTS[:37], wrong, *COUNTS[38:48]]))
    assert earlier.quantiles == pytest.approx(clean, rel=0.08)
    latest = forecast(monthly([*COUNTS[:47], wrong]))
    assert latest.quantiles[:, 3] == pytest.approx(clean[:, 3], rel=0.08)
    assert f"{wrong} cases in December 2023, was outside" in said(latest)


def test_a_collapse_is_followed_and_pointed_out():
    found = forecast(monthly([*COUNTS[:45], *(count // 5 for count in COUNTS[45:48])]))
    assert found.quantiles[:, 3] == pytest.approx(SEASON[48:51] / 5, rel=0.15)
    assert "last 3 months were under half those of a year before" in said(found)


def test_excluded_counts_are_missing_ones():
    series = monthly([*COUNTS[:34], 9999, 9999])
    found = forecast(replace(series, excluded=frozenset(series.periods[-2:])))
    assert np.array_equal(found.quantiles, forecast(monthly([*COUNTS[:34], None, None])).quantiles)
    assert str(found.periods[0]) == "2023-01"
    assert found.quantiles[:, 3] == pytest.approx(SEASON[36:39], rel=0.12)
    assert "no usable count after October 2022" in said(found)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("counts", "least", "most", "note"),
    [
        ([0] * 30, 0, 0, "Every count is 0"),
        ([0, 1, 0, 0, 2, 0] * 4, 0, 1, ""),
        ([12.5, 13.25] * 10, 11, 14, "not whole numbers"),
        ([1e15] * 20, 0.99e15, 1.01e15, ""),
        ([0, 1e15] * 10, 0, 1e15, "very wide"),
        ([None, None, *[50] * 12], 48, 52, "season is not yet known"),
        ([*[500] * 9, 0, 0, 0], 0, 500, "is 0, where 500 is usual"),
    ],
)
def test_odd_series_give_ordered_whole_counts(counts, least, most, note):
    found = forecast(monthly(counts), 12)
    assert (np.diff(found.quantiles, prepend=0) >= 0).all()
    assert (found.quantiles % 1 == 0).all()
    assert least <= found.quantiles[0, 3] <= most
    assert note in said(found)
    assert backtest(monthly(counts)).sentence.id


def test_last_year_reaches_further_back_for_a_missing_month():
    found = forecast(monthly([*COUNTS[:24], None, *COUNTS[25:36]]), 2, "last-year")
    assert found.quantiles[:, 3].tolist() == [COUNTS[12], COUNTS[25]]
    widths = np.ptp(np.log1p(found.quantiles), axis=1)
    assert widths[0] / widths[1] == pytest.approx(2**0.5)
    assert "Last year has no count for 1 of these months" in said(found)


@pytest.mark.parametrize("unit", ["month", "week"])
@pytest.mark.parametrize("method", ["napas", "last-year"])
def test_the_fewest_periods_are_enough_and_fewer_are_refused(unit, method):
    needed = fewest_periods(series_of([1], unit), method)
    assert not forecast(series_of(COUNTS[:needed], unit), 1, method).season_known
    with pytest.raises(InputError, match=f"at least {needed} {unit}s.* has {needed - 1}. Add 1"):
        forecast(series_of([*COUNTS[: needed - 1], None], unit), 1, method)


@pytest.mark.parametrize(
    ("series", "horizon", "method", "message"),
    [
        (monthly(COUNTS), 13, "napas", "1 to 12 months"),
        (monthly(COUNTS), 0, "napas", "1 to 12 months"),
        (monthly(COUNTS), 3, "ets", "napas, last-year"),
        (series_of(COUNTS, "day"), 3, "napas", "--period week"),
        (series_of(COUNTS[:9], "year"), 1, "napas", "monthly or weekly reports"),
        (monthly([*[5] * 10, *[None] * 14, *[5] * 10]), 3, "last-year", "and a year before"),
    ],
)
def test_refusals_name_the_remedy(series, horizon, method, message):
    with pytest.raises(InputError, match=message):
        forecast(series, horizon, method)


@pytest.mark.parametrize("work", [forecast, backtest, expected_ranges, latest_standing])
def test_work_can_be_cancelled(work):
    with pytest.raises(Cancelled):
        work(monthly(COUNTS), watch=Watch(cancelled=lambda: True))


def test_each_expected_range_is_the_forecast_from_the_periods_before():
    counts = [*COUNTS[:3], None, *COUNTS[4:26]]
    ranges = expected_ranges(monthly(counts))
    assert np.isnan(ranges).any(axis=1).tolist() == [True] * 7 + [False] * 19
    for known in (7, 25):
        assert np.array_equal(ranges[known], forecast(monthly(counts[:known]), 1).quantiles[0])


def test_the_verdict_turns_just_outside_the_range_shown():
    low, *_, high = forecast(monthly(COUNTS[:26]), 1).quantiles[0]
    for count, verdict in ((low - 1, "low"), (low, "usual"), (high, "usual"), (high + 1, "high")):
        standing = latest_standing(monthly([*COUNTS[:26], count, None]))
        assert (standing.verdict, standing.low, standing.high) == (verdict, low, high)
    assert standing.sentence == Text(
        f"In March 2022 there were {count:.0f} cases, more than expected "
        f"({low:.0f} to {high:.0f}).",
        f"Pada Maret 2022 ada {count:.0f} kasus, lebih tinggi dari rentang wajar "
        f"({low:.0f} sampai {high:.0f}).",
    )


@pytest.mark.parametrize(
    ("series", "reason"),
    [
        (monthly(COUNTS[:6]), "6 months before it; this series has 5"),
        (monthly([None, None]), "no usable count"),
        (series_of(COUNTS[:9], "year"), "these are by year"),
    ],
)
def test_a_standing_says_why_it_is_unknown(series, reason):
    standing = latest_standing(series)
    assert standing.verdict == "unknown"
    assert reason in standing.sentence.en
    assert np.isnan([standing.low, standing.high, *expected_ranges(series).ravel()]).all()


def test_periods_are_named_in_both_languages():
    assert [period_text(Period.parse(label)) for label in ("2025-W05", "2025-08-17", "2025")] == [
        Text("week 5 of 2025", "minggu ke-5 tahun 2025"),
        Text("17 August 2025", "17 Agustus 2025"),
        Text("2025", "2025"),
    ]
