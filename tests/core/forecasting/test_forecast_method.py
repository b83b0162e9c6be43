"""The forecast's arithmetic against separate computations, and its coverage on simulations."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from core.forecasting import settings
from core.forecasting.counting import after_count
from core.forecasting.forecast import forecast
from core.forecasting.paths import paths_from
from core.forecasting.scores import LEVELS, interval_scores, quantiles_of
from core.forecasting.tracking import first_belief, updated, waited
from tests.fitting import series_of

SHARES = (np.arange(40) % 12 + 0.5) / 12


def test_the_score_is_the_weighted_sum_of_interval_scores():
    quantiles = np.array([[2.0, 4, 7, 10, 13, 18, 25]] * 2)
    # Half the median's miss, then alpha / 2 times each width, plus how far outside 20 falls.
    at_20 = 10 / 2 + (0.25 * 6 + 7) + (0.1 * 14 + 2) + 0.025 * 23
    at_1 = 9 / 2 + (0.25 * 6 + 6) + (0.1 * 14 + 3) + (0.025 * 23 + 1)
    found = interval_scores(quantiles, np.array([20.0, 1.0]))
    assert found == pytest.approx([at_20 / 3.5, at_1 / 3.5])


def test_quantiles_invert_the_draws_distribution():
    draws = np.random.default_rng(0).normal(size=(3, 4000))
    expected = np.quantile(draws, LEVELS, axis=1, method="inverted_cdf").T
    assert np.array_equal(quantiles_of(draws), expected)


@pytest.mark.parametrize("count", [0, 1, 2.5, 40, 5000])
def test_one_count_updates_the_log_rate_as_direct_integration_does(count):
    means, variances = np.array([0.0, 2.0, 3.5]), np.array([1.0, 0.1, 0.5])
    grid = np.linspace(-12, 12, 200_001)[:, None]
    logs = count * grid - np.exp(grid) + stats.norm.logpdf(grid, means, np.sqrt(variances))
    density = np.exp(logs - logs.max(axis=0))
    mean = (grid * density).sum(axis=0) / density.sum(axis=0)
    variance = ((grid - mean) ** 2 * density).sum(axis=0) / density.sum(axis=0)
    log_probability = logs.max(axis=0) + np.log(density.sum(axis=0))
    found = after_count(count, means, variances)
    assert found[0] == pytest.approx(mean, abs=0.005)
    assert found[1] == pytest.approx(variance, rel=0.02)
    assert np.diff(found[2]) == pytest.approx(np.diff(log_probability), abs=0.005)


def one_candidate(chances):
    """Without the season's timing, the one part that is not linear."""
    every = settings.candidates_for("month")
    names = ("log_prior", "first_variances", "lasting", "steps", "noise")
    parts = {name: getattr(every, name)[[21]].copy() for name in names}
    parts["steps"][..., settings.TIMING] = parts["first_variances"][:, settings.TIMING] = 0
    return replace(every, **parts, chances=np.tile(chances, (4, 1)), memory=1.0)


def joint_covariance(candidate, kinds):
    """Of the log rates of all periods at once, written out from the model's definition."""
    length = len(kinds)
    angles = 2 * np.pi * np.outer(SHARES[:length], np.arange(1, settings.HARMONICS + 1))
    waves = np.stack([np.cos(angles), np.sin(angles)], axis=2).reshape(length, -1)
    loadings = np.column_stack([np.ones((length, 3)), waves])
    covariance = np.diag(candidate.noise[0, kinds])
    for born, variances in enumerate([candidate.first_variances[0], *candidate.steps[0, kinds]]):
        ages = np.arange(1, length + 1)[:, None] - born
        effects = loadings * candidate.lasting[0] ** np.maximum(ages, 0) * (ages >= 0)
        covariance += effects * variances @ effects.T
    return covariance


def test_filter_and_paths_match_conditioning_one_large_normal():
    """With huge counts and ordinary periods only, the model is exactly normal in the logs."""
    candidate = one_candidate([1.0, 1e-99, 1e-99, 1e-99])
    logs = 25 + 0.4 * np.sin(2 * np.pi * SHARES[:30]) + np.random.default_rng(1).normal(0, 0.1, 30)
    seen = [place for place in range(30) if place not in (7, 8, 29)]
    belief = first_belief(candidate, np.exp(25))
    for place in range(30):
        count = np.exp(logs[place])
        belief = updated(belief, count, SHARES[place]) if place in seen else waited(belief)

    joint = joint_covariance(candidate, [settings.ORDINARY] * 36)
    gain = np.linalg.solve(joint[np.ix_(seen, seen)], joint[seen, 30:]).T
    mean = 25 + gain @ (logs[seen] - 25)
    covariance = joint[30:, 30:] - gain @ joint[seen, 30:]
    filtered = belief.loadings(SHARES[30:31])[0, 0] @ (belief.means[0, 0] * candidate.lasting[0])
    assert filtered == pytest.approx(mean[0], abs=1e-6)
    paths = np.log(paths_from(belief, SHARES[30:36]))
    assert paths.mean(axis=1) == pytest.approx(mean, abs=0.002)
    assert np.cov(paths) == pytest.approx(covariance, abs=0.06 * covariance.max())


def test_the_odds_of_a_slip_or_a_break_match_enumerating_them():
    chances = np.array([0.7, 0.1, 0.1, 0.1])
    candidate, logs = one_candidate(chances), np.array([25.0, 22.0])
    belief = first_belief(candidate, np.exp(25))
    for log, share in zip(logs, SHARES, strict=False):
        belief = updated(belief, np.exp(log), share)
    odds = np.outer(chances, chances)
    for kinds in np.ndindex(4, 4):
        odds[kinds] *= stats.multivariate_normal.pdf(
            logs, [25, 25], joint_covariance(candidate, list(kinds))
        )
    assert belief.kinds[0] == pytest.approx(odds.sum(axis=0) / odds.sum(), rel=1e-4)


def simulated(seed, length, mean):
    """Not the forecast's own model: a peaked season, a slow swell and gamma noise."""
    random = np.random.default_rng(seed)
    months = np.arange(length)
    season = 1 + random.uniform(0, 1.5) * np.sin(np.pi * months / 12 + random.uniform(0, 3)) ** 4
    swell = np.exp(np.convolve(random.normal(0, 0.05, length + 11), np.ones(12), "valid"))
    return random.poisson(mean * season * swell * random.gamma(40, 1 / 40, length))


@pytest.mark.parametrize(("known", "mean", "horizon"), [(12, 80, 3), (30, 3, 6), (36, 300, 12)])
def test_ranges_and_stock_hold_about_as_often_as_they_say(known, mean, horizon):
    halves, wide, enough = [], [], []
    for seed in range(40):
        counts = simulated(seed, known + horizon, mean)
        found, real = forecast(series_of(counts[:known], "month"), horizon), counts[known:]
        halves += [*((found.quantiles[:, 2] <= real) & (real <= found.quantiles[:, 4]))]
        wide += [*((found.quantiles[:, 0] <= real) & (real <= found.quantiles[:, 6]))]
        enough.append(real.sum() <= found.total(0.8))
    assert 0.4 <= np.mean(halves) <= 0.72
    assert np.mean(wide) >= 0.9
    assert 0.65 <= np.mean(enough) <= 0.95


def test_last_year_is_the_textbook_seasonal_naive():
    counts = simulated(3, 30, 200)
    found = forecast(series_of(counts, "month"), 3, "last-year")
    logs = np.log1p(counts)
    spread = np.sqrt(np.mean((logs[12:] - logs[:-12]) ** 2))
    expected = np.expm1(stats.t.ppf(LEVELS, 18, logs[18:21, None], spread))
    assert found.quantiles == pytest.approx(expected)
    assert found.quantiles[:, 3].tolist() == counts[18:21].tolist()


def test_last_years_total_is_wider_when_whole_years_run_high_or_low():
    def width(factors):
        counts = np.concatenate([np.full(12, 1000.0), 1000 * np.exp(factors), np.full(12, 1000.0)])
        found = forecast(series_of(counts, "month"), 12, "last-year")
        return (found.total(0.9) - found.total(0.1)) / np.ptp(found.quantiles.sum(axis=0)[[1, 5]])

    assert width(np.full(12, 0.1)) > 0.8
    assert width(np.tile([0.1, -0.1], 6)) == pytest.approx(12**-0.5, rel=0.1)
