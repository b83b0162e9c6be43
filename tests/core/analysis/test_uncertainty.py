import json
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

import core
from core import InputError, Intervention
from core.analysis.bands import LEVELS, RUNS_AT_ONCE, Quantiles
from core.analysis.estimate import percentage
from core.analysis.sampling import draws_of
from tests.support import builtin, napas, run_command, scenario_of

SIR = scenario_of(
    {"S": 990, "I": 10, "R": 0},
    ["S >> I : beta * S * I / 1000", "I > R : gamma * I"],
    beta=1,
    gamma=0.5,
    unused=1,
)
DECAY = scenario_of(
    {"X": 1}, ["X > : k * X"], 2.0, extra='[counts]\ngone = { rate = "k * X" }', k=1
).with_range("k", 1, 3)


def counting(rate, **ranges):
    """A scenario whose only count is `rate`."""
    extra = f'[counts]\ny = {{ rate = "{rate}" }}'
    scenario = scenario_of({"X": 1}, ["X > : 0"], 1.0, extra=extra, **dict.fromkeys(ranges, 1))
    for name, ends in ranges.items():
        scenario = scenario.with_range(name, *ends)
    return scenario.with_study(output="y")


@pytest.mark.parametrize("runs", [1000, 20_000])
def test_bands_and_totals_follow_the_closed_form(runs):
    found = core.spread(replace(DECAY, points=11).with_study(runs=runs))
    rates = 3 - 2 * np.array(LEVELS)
    np.testing.assert_allclose(found.states["X"], np.exp(-rates[:, None] * found.times), rtol=6e-3)
    np.testing.assert_allclose(found.totals["gone"], 1 - np.exp(-2 * rates[::-1]), rtol=1e-3)
    np.testing.assert_allclose(
        found.counts["gone"][:, 1], 1 - np.exp(-0.2 * rates[::-1]), rtol=6e-3
    )


def test_quantiles_are_exact_for_one_part_and_close_for_many():
    values = np.random.default_rng(0).lognormal(size=(3, 100_000))
    one, many = Quantiles(1000), Quantiles(100_000)
    one.add(values[:, :1000].copy())
    expected = np.quantile(values[:, :1000], LEVELS, axis=1, method="hazen")
    np.testing.assert_allclose(one.result(), expected, rtol=1e-12)
    for first in range(0, 100_000, RUNS_AT_ONCE):
        many.add(values[:, first : first + RUNS_AT_ONCE].copy())
    ranks = (values < many.result()[:, :, None]).mean(axis=2)
    assert np.abs(ranks - np.array(LEVELS)[:, None]).max() < 0.002


def test_an_intervention_replaces_the_drawn_value_while_it_acts():
    found = core.spread(replace(DECAY, points=3, interventions=(Intervention("k", 0, 1),)))
    np.testing.assert_allclose(found.states["X"][:, 2], found.states["X"][:, 1], rtol=1e-9)


def test_the_chance_that_r0_exceeds_one_is_the_area_above_the_threshold():
    found = core.r0_spread(SIR.with_range("beta", 0.2, 1).with_range("gamma", 0.4, 0.6))
    assert found.above_one == pytest.approx((1 - 0.5) / 0.8, abs=0.015)
    alone = core.r0_spread(SIR.with_range("beta", 0.2, 1))
    np.testing.assert_allclose(alone.quantiles, 2 * (0.2 + 0.8 * np.array(LEVELS)), atol=2e-3)
    assert "0.44" in alone.sentence.en
    assert "in every run" in core.r0_spread(SIR.with_range("beta", 2, 3)).sentence.en
    assert "leave R0 at 2" in core.r0_spread(SIR.with_range("unused", 2, 3)).sentence.en
    assert core.r0_spread(DECAY) is None


def test_a_share_is_never_rounded_up_to_certainty():
    assert [percentage(share).en for share in (0.999, 0.994, 0.001, 1)] == [
        *("99.9%", "99%", "0.1%", "100%")
    ]


def test_failed_runs_are_counted_and_too_many_refuse_the_bands():
    growth = scenario_of({"X": 1}, ["> X : k * X^2"], 1.0, k=0.5).with_study(runs=40)
    (warning,) = core.spread(growth.with_range("k", 0.1, 1.1)).warnings
    assert warning.en.startswith("4 of 40 runs failed")
    with pytest.raises(core.SolveError, match="blows up"):
        core.spread(growth.with_range("k", 0.9, 2))


def test_a_range_moves_with_its_value_and_returns_whole():
    scenario = builtin("seipr").with_range("alpha", 0.49, 1.47).with_range("theta", 0.2, 0.5)
    moved = scenario.with_values({"alpha": 1.96, "theta": 0.9})
    assert moved.ranges == {"theta": (0.8, 1.0), "alpha": (0.98, 2.94)}
    reopened = core.parse_scenario(core.scenario_to_json(moved.with_values({"alpha": 0})))
    assert reopened.with_values({"alpha": 0.98, "theta": 0.3}).ranges == scenario.ranges


@pytest.mark.parametrize(
    "study",
    [
        {"ranges": {"alpha": [2, 1]}},
        {"ranges": {"theta": [0, 2]}},
        {"ranges": {"alfa": [0, 2]}},
        {"ranges": {"alpha": {"low": 1}}},
        {"ranges": {"alpha": 3}},
        {"runs": 1e9},
        {"runs": 100.5},
        {"seed": -1},
        {"population": 0},
        {"output": "deaths!"},
    ],
)
def test_an_impossible_study_is_refused_by_its_key(study):
    with pytest.raises(InputError, match=f"study.{next(iter(study))}"):
        core.parse_scenario(json.dumps({"model": "seipr", "study": study}))


@pytest.mark.parametrize("seed", [0, 5])
def test_a_saved_scenario_repeats_every_bit_and_another_seed_does_not(seed):
    scenario = replace(SIR, until=5.0).with_range("beta", 0.5, 2).with_range("gamma", 0.2, 0.7)
    scenario = scenario.with_study(seed=seed, runs=64, population=90, output="peak")

    def numbers(each):
        indices = core.prcc(each).indices | core.sobol(each).indices
        bands = core.spread(each).states["I"], core.chance(each).states["I"]
        return [*indices.values(), *(band.tolist() for band in bands)]

    first = numbers(scenario)
    assert numbers(core.parse_scenario(core.scenario_to_json(scenario))) == first
    others = numbers(scenario.with_study(seed=6))
    assert all(one != other for one, other in zip(first, others, strict=True))


def test_sobol_indices_of_the_ishigami_function():
    turn = (0, 2 * np.pi)
    rate = "20 + sin(a - PI) * (1 + 0.1 * (c - PI)^4) + 7 * sin(b - PI)^2"
    found = core.sobol(counting(rate, a=turn, b=turn, c=turn).with_study(runs=4096))
    exact = {"first_order": (0.3139, 0.4424, 0), "total_order": (0.5576, 0.4424, 0.2437)}
    assert found.runs == 4096 * 5
    for kind, values in exact.items():
        for estimate, value in zip(found.indices[kind].values(), values, strict=True):
            assert estimate.value == pytest.approx(value, abs=0.02)
            assert estimate.low <= value <= estimate.high < estimate.low + 0.12


def test_prcc_is_the_correlation_of_rank_residuals():
    scenario = counting("a^3 / b", a=(1, 2), b=(1, 3), c=(0, 1))
    draws = draws_of(scenario)
    ranks = stats.rankdata([*draws.values(), draws["a"] ** 3 / draws["b"]], axis=1).T
    found = core.prcc(scenario).indices["prcc"]
    for index, name in enumerate(draws):
        others = np.column_stack([np.ones(1000), np.delete(ranks[:, :3], index, axis=1)])
        pair = ranks[:, [index, 3]]
        left = pair - others @ np.linalg.lstsq(others, pair)[0]
        assert found[name].value == pytest.approx(stats.pearsonr(*left.T).statistic, abs=1e-6)
    assert found["a"].low > 0.9 > -0.9 > found["b"].high


def test_prcc_intervals_hold_zero_for_a_parameter_with_no_effect():
    scenario = counting("a + b^2", a=(1, 2), b=(0, 1), c=(0, 1)).with_study(runs=100)
    found = [core.prcc(scenario.with_study(seed=seed)).indices["prcc"]["c"] for seed in range(200)]
    assert 0.91 <= np.mean([each.low <= 0 <= each.high for each in found]) <= 0.99


def test_where_one_parameter_decides_the_others_get_nothing():
    scenario = SIR.with_range("beta", 1, 2).with_range("unused", 0, 1)
    ranked, shared = core.prcc(scenario).indices["prcc"], core.sobol(scenario).indices
    assert [each.value for each in ranked.values()] == pytest.approx([1, 0], abs=1e-6)
    assert [each.value for each in shared["total_order"].values()] == pytest.approx(
        [1, 0], abs=0.01
    )


@pytest.mark.parametrize("until", [60.0, 400.0, 5000.0])
def test_a_peak_does_not_depend_on_the_speed_of_the_clock(until):
    flows = ["S >> I : k * 1.66 * S * I / 763", "I > R : k * I / 2.2"]
    scenario = scenario_of({"S": 762, "I": 1, "R": 0}, flows, until=until, k=1)
    critical = 763 / (1.66 * 2.2)
    peak = 763 - critical * (1 + np.log(762 / critical))
    with pytest.raises(core.InputError, match=f"is {peak:.5g} in every run"):
        core.prcc(scenario.with_study(output="peak"))


def test_the_peak_depends_on_the_ratio_of_the_two_rates_alike():
    scenario = replace(SIR, until=100.0).with_study(output="peak")
    found = core.sobol(scenario)
    assert "20% either way" in found.notes[0].en
    beta, gamma, unused = (each.value for each in found.indices["total_order"].values())
    assert (beta, gamma, unused) == pytest.approx((0.5, 0.5, 0), abs=0.03)


@pytest.mark.parametrize(
    ("scenario", "message"),
    [
        (builtin("seird").with_study(output="deaths"), "is 0 in every run"),
        (DECAY, "no result.*infect"),
        (builtin("seipr").with_study(runs=100_000).with_values({"q": 0}), None),
        (scenario_of({"X": 1}, ["X > : k * X"], k=0), "single value"),
    ],
)
def test_a_sensitivity_that_would_mean_nothing_says_why(scenario, message, monkeypatch):
    monkeypatch.setattr(core.limits, "SOBOL_RUNS", 100_000)
    with pytest.raises(InputError, match=message or "the limit is 100000"):
        core.sobol(scenario)


@pytest.mark.parametrize("work", [core.spread, core.prcc, core.sobol, core.chance])
def test_each_can_be_cancelled(work):
    with pytest.raises(core.Cancelled):
        work(SIR.with_range("beta", 1, 2), core.Watch(lambda: True))


def test_the_commands_give_the_same_numbers_and_save_the_study(tmp_path):
    options = ["--range", "alpha=0,3:1", "--range", "theta=10%:50%", "--seed", "9", "--runs", "200"]
    assert run_command("save", "seipr", *options, "-o", tmp_path / "a.json").returncode == 0
    scenario = core.load(tmp_path / "a.json")
    assert (scenario.ranges["theta"], scenario.study.seed) == ((0.1, 0.5), 9)
    # In a process of its own, which must draw the same sample from the saved seed.
    data = json.loads(napas("spread", tmp_path / "a.json", "--json").stdout)
    assert data["bands"]["I"]["0.975"] == core.spread(scenario).states["I"][-1].tolist()
    assert data["r0"]["above_one"] == core.r0_spread(scenario).above_one
    data = json.loads(
        run_command("sensitivity", "seipr", *options, "--of", "deaths", "--json").stdout
    )
    expected = core.prcc(scenario.with_study(output="deaths")).indices["prcc"]["theta"]
    assert data["prcc"]["theta"] == expected._asdict()
    table = run_command(
        "stochastic", "seipr", "--population", "20", "--until", "2", "--points", "3"
    )
    assert table.stdout.splitlines()[1].startswith("0.0,11.0,11.0,")
    assert "Among 20 people" in table.stderr


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("spread seipr", "No parameter has a range"),
        ("spread seipr --range alpha=1", "NAME=LOW:HIGH"),
        ("spread seipr --range alpha=2:1", "smaller value first"),
        ("sensitivity seir --of deaths", "Choose from: r0, peak, cases"),
        ("stochastic seipr", "--population"),
    ],
)
def test_a_command_names_what_is_wrong(words, message):
    done = run_command(*words.split())
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr


def test_one_range_alone_has_all_the_variance():
    (found,) = core.sobol(SIR.with_range("beta", 1, 2)).indices["total_order"].values()
    assert found.value == pytest.approx(1, abs=0.01)


def test_r0_is_right_in_every_draw_where_the_population_shrinks():
    flows = ["> S : 0.01 * (S + I + R)", "S >> I : S * I / (S + I + R)", "I > R : 0.5 * I"]
    flows += [f"{name} > : mu * {name}" for name in "SIR"]
    scenario = scenario_of({"S": 990, "I": 10, "R": 0}, flows, mu=0.01)
    found = core.r0_spread(scenario.with_range("mu", 0.008, 0.012).with_study(runs=200))
    assert 1 / 0.512 <= found.values[0] <= found.values[-1] <= 1 / 0.508


def test_thinned_times_are_among_those_asked_for_and_are_announced():
    found = core.spread(replace(DECAY, until=5000.0, points=5001).with_study(runs=40))
    assert found.times[:3].tolist() == [0, 3, 6]
    assert "the times are 3 apart" in found.warnings[0].en
