"""The backtest, its sentence, and the two commands."""

import json
from dataclasses import replace

import numpy as np
import pytest

from core.commands.line import COMMANDS, run
from core.errors import InputError
from core.forecasting.backtest import backtest
from core.forecasting.forecast import forecast
from core.forecasting.scores import LEVELS
from tests.benchmarks import forecasting_series as public
from tests.fitting import series_of
from tests.support import ROOT

DATA = ROOT.parent / "shared" / "data"
RANDOM = np.random.default_rng(0)
COUNTS = RANDOM.poisson(60 * np.exp(0.5 * np.cos(2 * np.pi * np.arange(52) / 12))).tolist()
# A jagged year that repeats is too sharp for a smooth season, and ideal for "same as last year".
JAGGED = RANDOM.poisson(np.tile([900, 2000, 700, 2400, 800, 1900] * 2, 4)).tolist()


def monthly(counts):
    return series_of(counts, "month")


@pytest.fixture(scope="module")
def tested():
    return backtest(monthly(COUNTS))


def test_changing_the_future_changes_no_earlier_forecast(tested):
    altered = backtest(monthly([*COUNTS[:44], *[5000] * 8]))
    before = np.array([origin < tested.series.periods[44] for origin in tested.origins])
    for name in ("quantiles", "baseline_quantiles"):
        same = (getattr(altered, name) == getattr(tested, name)).all(axis=1)
        assert same.tolist() == before.tolist()


def test_the_forecasts_scored_are_those_that_would_have_been_shown(tested):
    assert (str(tested.origins[0]), tested.forecasts) == ("2022-12", 16 + 15 + 14)
    rows = [origin == tested.series.periods[40] for origin in tested.origins]
    assert tested.observed[rows].tolist() == COUNTS[41:44]
    for method, scored in (("napas", tested.quantiles), ("last-year", tested.baseline_quantiles)):
        assert np.array_equal(scored[rows], forecast(monthly(COUNTS[:41]), 3, method).quantiles)


def test_missing_counts_are_not_scored():
    found = backtest(monthly([*COUNTS[:45], None, *COUNTS[46:]]))
    assert found.forecasts == 45 - 3
    assert "2023-10" not in map(str, found.targets)


def with_rows(tested, ours, theirs):
    """Every forecast has these quantiles, and every count is 100."""
    rows = (np.tile(np.array(each, float), (tested.forecasts, 1)) for each in (ours, theirs))
    observed = np.full(tested.forecasts, 100.0)
    return replace(tested, observed=observed, quantiles=next(rows), baseline_quantiles=next(rows))


def test_the_record_of_known_errors(tested):
    found = with_rows(tested, [110] * 7, [60] * 7)
    assert (found.relative_wis, found.coverage_95) == (pytest.approx(0.25), 0)
    assert found.sentence.en == (
        "Tested on past counts (January 2023 to April 2024), the Napas forecast did better than "
        '"same as last year". On average it missed by 10 cases, and the other method by 40. Its '
        "95% range held the real count in 0 of 45 forecasts. That is too seldom: allow for more "
        "than the ranges show."
    )


WIDE = [0, 10, 50, 101, 200, 400, 900]


@pytest.mark.parametrize(
    ("ours", "theirs", "words", "better"),
    [
        ([150] * 7, [151] * 7, "about as well", "napas"),
        ([151] * 7, [150] * 7, "slightly worse", "last-year"),
        ([105] * 7, WIDE, "but its middle figure was further off", "napas"),
        ([199] * 7, [0, 10, 50, 200, 600, 4000, 9000], "but came little or no closer", "napas"),
        (WIDE, [105] * 7, "once the ranges are counted", "last-year"),
        ([105] * 7, [100] * 7, "right every time", "last-year"),
        ([100] * 7, [100] * 7, "right every time", "napas"),
    ],
)
def test_the_sentence_never_claims_more_than_was_found(tested, ours, theirs, words, better):
    found = with_rows(tested, ours, theirs)
    assert (words in found.sentence.en, found.better) == (True, better)


def test_one_year_is_tested_against_the_last_month():
    found = backtest(monthly(COUNTS[:12]))
    assert (found.baseline, found.relative_wis, found.better) == ("last-period", None, "napas")
    assert found.baseline_quantiles[:3, 3].tolist() == [COUNTS[5]] * 3
    assert '"same as last month"' in found.sentence.en
    assert "Only 6 months could be tested" in found.sentence.en


def test_an_impossible_test_says_what_is_needed():
    with pytest.raises(InputError, match="at least 7 months"):
        backtest(monthly(COUNTS[:6]))
    with pytest.raises(InputError, match="7 months in a row"):
        backtest(monthly([5, None] * 7))
    assert backtest(monthly(COUNTS[:7])).forecasts == 1


@pytest.fixture
def command(capsys, tmp_path):
    def call(name, counts, *options, language="en"):
        rows = (f"{period},{count:.0f}" for period, count in monthly(counts).by_period.items())
        (path := tmp_path / "cases.csv").write_text("\n".join(["month,cases", *rows]))
        code = run([name, str(path), *options, "--language", language], COMMANDS, None)
        return code, *capsys.readouterr()

    return call


def test_the_commands_print_the_fixed_json(command, tested):
    options = ("--horizon", "2", "--stock-level", "95%", "--population", "9.000", "--json")
    data, found = json.loads(command("forecast", COUNTS, *options)[1]), forecast(tested.series, 2)
    quantiles = dict(zip(map(str, LEVELS), found.quantiles[1], strict=True))
    assert data["forecast"][1:] == [{"period": "2024-06", "quantiles": quantiles}]
    assert (data["stock"], data["track_record"]["horizon"]) == (found.total(0.95), 2)
    data = json.loads(command("backtest", COUNTS, "--json")[1])
    assert (data["relative_wis"], data["coverage_95"]) == (tested.relative_wis, tested.coverage_95)


def test_a_forecast_that_did_worse_says_so_and_offers_last_year(command):
    out = command("forecast", JAGGED)[1]
    assert 'did worse than "same as last year"' in out
    assert "--method last-year" in out
    out = command("forecast", JAGGED, "--method", "last-year", language="id")[1]
    assert out.splitlines()[1].split()[:2] == ["2024-01", str(JAGGED[36])]
    assert "--method last-year" not in out


def test_a_forecast_is_given_where_no_test_is_possible(command):
    code, out, err = command("forecast", COUNTS[:6])
    assert (code, "at least 7 months" in out, "season is not yet known" in err) == (0, True, True)
    assert json.loads(command("forecast", COUNTS[:6], "--json")[1])["track_record"] is None


@pytest.mark.parametrize("options", ["--horizon 13", "--horizon 1.5", "--stock-level 100%"])
def test_bad_options_exit_2(command, options):
    assert command("forecast", COUNTS, *options.split())[:2] == (2, "")


@pytest.mark.skipif(not DATA.exists(), reason="The public files are not part of the project.")
def test_public_monthly_series_beat_last_year_with_honest_ranges():
    found = [backtest(each) for each in public.targets(DATA).values() if each.unit == "month"]
    scores = [each.relative_wis for each in found]
    assert max(scores) < 1
    assert np.exp(np.log(scores).mean()) <= 0.7
    assert 0.9 <= np.mean([each.coverage_95 for each in found]) <= 0.98
