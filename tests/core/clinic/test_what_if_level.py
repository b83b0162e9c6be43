"""The yearly level that a plan starts from."""

from dataclasses import replace
from datetime import date, timedelta

import numpy as np
import pytest

from core.cases.choices import Choices
from core.cases.reading import read_cases
from core.clinic.what_if.level import level_of
from core.clinic.what_if.season import NO_SEASON
from core.scenario.clinic import Clinic
from core.series.period import Period
from core.series.series import Series
from tests.support import ROOT

YEAR = [round(100 + 60 * np.cos(2 * np.pi * (month - 2) / 12)) for month in range(12)]
JAKARTA = ROOT.parent / "shared" / "data" / "jakarta_allvar_ispa_5yo.xlsx"


def series_of(counts, unit="month"):
    periods = [Period(unit, 2017)]
    while len(periods) < len(counts):
        periods.append(periods[-1].following())
    return Series.of(dict(zip(periods, counts, strict=True)))


def level(series, population=30_000, **details):
    return level_of(series, Clinic(**{"counted": "pneumonia"} | details), population)


def test_the_latest_year_is_used_and_named():
    found = level(series_of([*YEAR, *(1.5 * np.array(YEAR))]))
    assert found.yearly == pytest.approx(1800)
    assert "2018-01 to 2018-12" in found.basis.en
    assert not found.warnings


@pytest.mark.parametrize(
    ("unit", "periods", "yearly"), [("day", 400, 1826.25), ("week", 60, 260.9), ("year", 3, 5)]
)
def test_every_unit_gives_a_year(unit, periods, yearly):
    assert level(series_of([5] * periods, unit)).yearly == pytest.approx(yearly, rel=1e-3)


def test_a_day_off_is_not_filled_in():
    days = [date(2023, 1, 2) + timedelta(number) for number in range(365)]
    counts = {Period.holding(day, "day"): 5.0 for day in days if day.weekday() < 6}
    assert level(Series.of(counts)).yearly == pytest.approx(sum(counts.values()), rel=1e-3)


def test_the_days_off_within_a_gap_are_part_of_the_gap():
    days = [date(2023, 1, 2) + timedelta(number) for number in range(364)]
    reported = [day for day in days[:91] + days[273:] if day.weekday() < 5]
    series = Series.of({Period.holding(day, "day"): 7.0 for day in reported})
    assert level(series).yearly == pytest.approx(5 * 365.25, rel=0.02)


@pytest.mark.parametrize("blank", [None, 0])
def test_a_gap_at_the_peak_is_filled_from_the_season(blank):
    found = level(series_of([*YEAR, *YEAR, YEAR[0], blank, blank, blank, *YEAR[4:]]))
    assert found.yearly == pytest.approx(1200, rel=0.02)
    assert any("2019-02, 2019-03, 2019-04" in each.en for each in found.warnings) == (blank == 0)


def test_excluded_periods_and_a_slip_are_left_out():
    series = series_of([*YEAR, *YEAR[:5], 9000, *YEAR[6:]])
    assert level(series).yearly == pytest.approx(1200, rel=0.02)
    assert "2018-06" in level(series).warnings[0].en
    excluded = level(replace(series, excluded=frozenset({Period("month", 2018, 6)})))
    assert (excluded.yearly, excluded.warnings) == (level(series).yearly, ())


@pytest.mark.parametrize(("low_years", "yearly"), [(1, 1200), (2, 1200), (4, 360)])
def test_a_collapse_is_passed_over_until_it_has_lasted(low_years, yearly):
    found = level(series_of([*YEAR * 3, *[0.3 * count for count in YEAR] * low_years]))
    assert found.yearly == pytest.approx(yearly)
    assert any("2020-01 to" in each.en for each in found.warnings) == (yearly == 1200)


def test_small_counts_pool_three_years_and_chance_is_no_collapse_or_season():
    random = np.random.default_rng(1)
    counts = random.poisson(1.5, (100, 60))
    found = [level(series_of(each.tolist()), 500) for each in counts]
    np.testing.assert_allclose([each.yearly for each in found], counts[:, -36:].sum(axis=1) / 3)
    unshrunk = np.sqrt(np.pi / 1.5 / 60)
    assert np.mean([abs(each.season[0]) for each in found]) < unshrunk / 2


def test_part_of_a_year_is_scaled_up_with_a_warning():
    found = level(series_of([10, 20, 30]))
    assert (found.yearly, found.season) == (pytest.approx(240), NO_SEASON)
    assert "only part of a year" in found.warnings[0].en
    assert level(series_of(YEAR)).season == NO_SEASON


@pytest.mark.parametrize(
    ("counts", "details", "percent"),
    [
        (YEAR, {"counted": "ari"}, 3.55),
        (YEAR, {"counted": "ari", "province": "Bali"}, 2.05),
        (YEAR, {"counted": "ari", "province": "Bali", "expected_percent": 10}, 10),
        ([0] * 12, {}, 3.55),
        ([None] * 12, {}, 3.55),
    ],
)
def test_without_pneumonia_counts_the_programmes_figure_is_used(counts, details, percent):
    found = level(series_of(counts), **details)
    assert (found.yearly, found.recorded) == (pytest.approx(300 * percent), False)
    assert "programme's expected pneumonia" in found.basis.en


@pytest.mark.parametrize(("population", "words"), [(1000, "too many"), (10**6, "only 0.1 cases")])
def test_an_implausible_rate_is_flagged(population, words):
    assert words in level(series_of(YEAR), population).warnings[0].en


@pytest.mark.skipif(not JAKARTA.exists(), reason="needs the public data")
def test_jakartas_collapse_is_passed_over():
    counts = read_cases(JAKARTA, Choices(columns=("ispa_balita",))).series.by_period
    found = level(Series.of({at: n for at, n in counts.items() if at.year < 2022}), 10**7)
    assert found.yearly == pytest.approx(sum(n for at, n in counts.items() if at.year == 2019))
