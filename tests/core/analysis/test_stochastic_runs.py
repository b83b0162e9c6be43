from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

import core
from core import InputError, Intervention, SolveError
from core.analysis.bands import LEVELS
from core.solve.stochastic import Walk
from core.work import UNWATCHED
from tests.support import MODELS, builtin, scenario_of


def sir(people, infected, r0, until):
    flows = [f"S >> I : {r0} * S * I / (S + I + R)", "I > R : I"]
    return replace(
        scenario_of({"S": people - infected, "I": infected, "R": 0}, flows, until), points=11
    )


def last_sizes(scenario, exact, runs=2000):
    walk = Walk(scenario, np.array([0, scenario.until]), 1.0, exact)
    start = np.array(scenario.initial_vector)
    return walk.paths(start, runs, np.random.default_rng(3), UNWATCHED).people[-1]


@pytest.mark.parametrize(("people", "r0", "infected"), [(600, 3, 1), (600, 2.5, 2), (10**6, 2, 2)])
def test_the_chance_of_dying_out_early_is_that_of_a_branching_process(people, r0, infected):
    found = core.chance(sir(people, infected, r0, 14.0).with_study(runs=3000))
    assert found.exact == (people < 1000)
    assert found.dies_out_early.value == pytest.approx(r0**-infected, abs=0.025)
    assert found.dies_out_early.high - found.dies_out_early.low < 0.04
    assert (np.diff(found.nobody_infected) >= 0).all()


def test_an_exact_death_process_is_binomial():
    (left,) = last_sizes(scenario_of({"X": 12}, ["X > : X"], 1.0), True, 20_000)
    expected = stats.binom.pmf(range(10), 12, np.exp(-1))
    seen = np.bincount(left.astype(int))[:10]
    assert stats.chisquare(seen, expected * seen.sum() / expected.sum()).pvalue > 0.01


@pytest.mark.parametrize("size", [25, 60, 5000])
def test_leaping_keeps_the_poisson_law_of_arrivals_and_departures(size):
    (found,) = last_sizes(scenario_of({"X": 0}, [f"> X : {size}", "X > : X"], 4.0), False, 6000)
    mean = size * (1 - np.exp(-4))
    assert found.mean() == pytest.approx(mean, abs=3.5 * np.sqrt(mean / 6000) + 1e-4 * mean)
    assert found.var() == pytest.approx(mean, rel=0.06)


def test_leaping_and_exact_runs_give_one_distribution():
    scenario = sir(1500, 8, 2, 5.0)
    exact, leaping = (last_sizes(scenario, each)[1] for each in (True, False))
    assert stats.ks_2samp(exact, leaping).pvalue > 0.01


@pytest.mark.parametrize("model", MODELS)
def test_a_large_population_follows_the_equations(model):
    scenario = builtin(model)
    scenario = replace(scenario, until=scenario.until / 8, points=21)
    found = core.chance(scenario.with_study(population=10**9, runs=40))
    for name, values in core.simulate(scenario).states.items():
        np.testing.assert_allclose(
            found.means[name] / found.scale, values, atol=3e-3 * values.max()
        )


@pytest.mark.parametrize("people", [50, 50_000])
def test_seasons_ramps_and_short_campaigns_give_the_expected_mean(people):
    scenario = scenario_of({"X": people, "Y": 0}, ["X > Y : k * (1 + cos(3 * t)) * X"], 4.0, k=0.1)
    changes = Intervention("k", 0.5, 1, 3, ramp=1), Intervention("k", 20, 3.5, 3.51)
    scenario = replace(scenario, points=5, interventions=changes)
    found, share = core.chance(scenario), core.simulate(scenario).states["X"] / people
    error = np.sqrt(people * share * (1 - share) / found.runs)
    assert (np.abs(found.means["X"] - people * share) <= 3.5 * error).all()
    exact = stats.binom.ppf(LEVELS, people, share[-1])
    np.testing.assert_allclose(found.states["X"][:, -1], exact, atol=1 + 10 * error[-1])


@pytest.mark.parametrize("people", [20, 20_000])
def test_no_group_goes_below_zero_even_where_the_equations_do(people):
    drained = scenario_of({"X": people, "Y": 0}, [f"X > Y : {people}"], 3.0)
    found = core.chance(replace(drained, points=31).with_study(runs=40))
    assert found.states["X"].min() == 0 == found.states["X"][:, -1].max()
    assert (found.examples["X"] + found.examples["Y"] == people).all()
    assert found.dies_out is None


@pytest.mark.parametrize("model", ["seipr", "seabpr", "seir"])
def test_a_model_in_shares_asks_for_its_population(model):
    scenario = replace(builtin(model), until=0.1)
    with pytest.raises(InputError, match="shares"):
        core.chance(scenario)
    assert core.chance(scenario.with_study(population=333, runs=40)).population == 333


def test_what_would_mislead_is_pointed_out():
    few = core.chance(replace(builtin("seabpr"), until=1.0).with_study(population=10, runs=40))
    assert "start empty: E, A, B, P" in few.notes[0].en
    outside = scenario_of({"S": 20, "I": 0}, ["S >> I : 0.01 * S", "I > S : I"])
    assert "can return" in core.chance(outside).notes[0].en


@pytest.mark.parametrize(
    ("flows", "message"),
    [
        (["X > Y : X - 2 - Y"], '"X - 2 - Y" is negative'),
        (["X > Y : 0.1 * X", "> Y : 1 / X"], r"division by zero \(X = 0\)"),
        (["X > Y : 1e7 * X", "Y > X : 1e7 * Y"], "limit of 1000000 steps"),
    ],
)
def test_a_run_that_has_no_meaning_or_no_end_says_why(flows, message):
    with pytest.raises(SolveError, match=message):
        core.chance(scenario_of({"X": 11, "Y": 0}, flows, 50.0).with_study(runs=40))


def test_a_leap_does_not_overshoot_a_target():
    scenario = scenario_of({"S": 100_000, "V": 0}, ["S > V : max(0, S - 90000)"], 3650.0)
    found = core.chance(replace(scenario, points=3).with_study(runs=100))
    np.testing.assert_allclose(found.states["V"][:, -1], 10_000, atol=1)


def test_many_seasons_are_not_mistaken_for_none():
    scenario = scenario_of(
        {"S": 1000, "V": 0}, ["S > V : 5e-4 * (1 + 0.2 * cos(2 * PI * t)) * S"], 2000.0
    )
    found = core.chance(replace(scenario, points=3).with_study(runs=40))
    assert found.means["V"][-1] == pytest.approx(1000 * (1 - np.exp(-1)), abs=9)


def test_an_outbreak_among_few_people_is_large_however_many_mosquitoes_there_are():
    flows = ["S >> I : 2 * S * I / 100", "I > R : I", "M > : 0 * M"]
    scenario = scenario_of({"S": 97, "I": 3, "R": 0, "M": 5000}, flows, 40.0)
    assert core.chance(replace(scenario, points=3)).dies_out_early.value < 0.25
    unmarked = scenario_of({"S": 99, "I": 1}, ["S > I : S * I", "I > : I"])
    assert core.chance(unmarked).dies_out_early is None
