"""The rules that call a count unusual."""

import json
from dataclasses import replace

import numpy as np
import pytest

import core
from core.forecasting.alerts import judgements
from core.forecasting.baseline import baseline_before
from tests.benchmarks.alerts_series import DOUBLING, SLOW, with_outbreak
from tests.benchmarks.forecasting_series import first
from tests.fitting import series_of
from tests.support import SAMPLES, run_command

FILE = SAMPLES / "alerts" / "slow_rise.csv"
SLOW_RISE = core.read_cases(FILE).series
SHARES = (np.arange(72) + 0.5) % 12 / 12


def noisy(seed, length, mean=100, spread=0.2, unit="month"):
    random, year = np.random.default_rng(seed), {"month": 12, "week": 52}[unit]
    logs = 0.3 * np.cos(2 * np.pi * np.arange(length) / year) + random.normal(0, spread, length)
    return series_of(random.poisson(mean * np.exp(logs)).tolist(), unit)


def is_found(series, start, factors):
    judged = judgements(with_outbreak(series, start, factors), first=start)
    return any(each.verdict in ("high", "raised") for each in judged.values())


def test_a_slow_rise_is_held_against_the_forecast_from_before_it():
    march, april = (core.latest_standing(first(SLOW_RISE, n)) for n in (51, 52))
    assert [(each.verdict, each.rule) for each in (march, april)] == [("raised", "rise")] * 2
    low, *_, high = core.forecast(first(SLOW_RISE, 48), 3).quantiles[-1]
    assert (march.low, march.high) == (low, high)
    assert march.sentence.en == (
        "In March 2025 there were 532 cases: on the high side since January 2025, and now above "
        f"the range expected before ({low:.0f} to {high:.0f})."
    )


def test_a_rise_is_seen_across_a_missing_or_excluded_count():
    missing = replace(SLOW_RISE, counts=(*SLOW_RISE.counts[:50], None, 522.0))
    excluded = replace(SLOW_RISE, excluded=frozenset([SLOW_RISE.periods[50]]))
    assert core.latest_standing(missing) == core.latest_standing(excluded)
    assert core.latest_standing(missing).verdict in ("high", "raised")


def test_a_count_that_is_back_to_normal_is_not_raised():
    over = replace(SLOW_RISE, counts=(*SLOW_RISE.counts[:51], 210.0))
    assert core.latest_standing(over).verdict not in ("high", "raised")


def test_the_baseline_recovers_a_season_despite_a_past_outbreak_and_a_present_one():
    truth = 400 * np.exp(0.4 * np.cos(2 * np.pi * SHARES))
    counts = truth.copy()
    counts[[23, 68, 69, 70, 71]] *= 5
    usual = baseline_before(counts, SHARES, 71, 12)
    assert usual.count_at(SHARES[71], 0) == pytest.approx(truth[71], rel=0.02)


def test_no_baseline_for_a_time_of_year_that_was_not_seen_twice():
    counts = np.where((np.arange(72) % 12 < 9) | (np.arange(72) > 55), 50.0, np.nan)
    assert baseline_before(counts, SHARES, 70, 12) is None
    assert baseline_before(counts, SHARES, 65, 12) is not None


def test_a_rise_too_slow_for_any_forecast_is_held_against_earlier_years():
    climb = np.geomspace(1.1, 3.5, 9)
    series = [with_outbreak(noisy(seed, 60), 48, climb) for seed in range(4)]
    fired = [
        core.latest_standing(first(each, place + 1))
        for each in series
        for place, judged in judgements(each, first=48).items()
        if judged.rule == "season"
    ]
    assert fired
    for each in fired:
        assert (each.verdict, each.count > each.high) == ("raised", True)
        assert "usual for the time of year" in each.sentence.en
        assert len(each.sentence.en.split()) <= 25


@pytest.mark.parametrize(
    ("seed", "mean", "unit"),
    [(0, 0.4, "month"), (1, 6, "month"), (2, 3e5, "month"), (3, 30, "week")],
)
def test_a_verdict_matches_its_range_and_no_later_count_changes_it(seed, mean, unit):
    series = with_outbreak(noisy(seed, 44, mean, unit=unit), 30, (*SLOW, 3, 3, 1, 0.2, 0.2, 0.2))
    gaps = np.random.default_rng(seed).random(40) < 0.15
    counts = [None if gap else n for gap, n in zip(gaps, series.counts, strict=True)]
    series = replace(series, counts=tuple(counts))
    for place, each in judgements(series).items():
        count = series.used[place]
        assert (each.verdict in ("high", "raised")) == (count > each.high)
        assert (each.verdict in ("low", "lowered")) == (count < each.low)
        assert (each.verdict == "unknown") == np.isnan(count)
        if place >= 30:
            assert judgements(first(series, place + 1), first=place) == {place: each}


def test_outbreaks_are_found_and_about_one_ordinary_count_in_twenty_is_flagged():
    series = [noisy(seed, 72) for seed in range(10)]
    verdicts = [each.verdict for one in series for each in judgements(one, first=24).values()]
    assert 12 * np.isin(verdicts, ["high", "raised"]).mean() <= 0.3
    assert 0.025 < np.mean(np.array(verdicts) != "usual") < 0.075
    assert sum(is_found(one, 30 + k, SLOW) for k, one in enumerate(series)) >= 8
    assert sum(is_found(one, 30 + k, DOUBLING) for k, one in enumerate(series)) >= 7


def test_a_case_or_two_after_none_is_no_rise():
    judged = judgements(series_of([0, 0, 1, 0] * 9 + [1, 1, 2], "month"), first=36)
    assert {each.verdict for each in judged.values()} == {"usual"}


def test_the_command_gives_the_verdict():
    latest = json.loads(run_command("forecast", FILE, "--json").stdout)["latest"]
    assert (latest["period"], latest["verdict"], latest["rule"]) == ("2025-04", "raised", "rise")
    assert latest["sentence"] in " ".join(run_command("forecast", FILE).stdout.split())
