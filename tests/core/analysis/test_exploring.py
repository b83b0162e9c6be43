from itertools import combinations

import numpy as np
import pytest

import core
from core.analysis import r0_grid
from core.analysis.choices import other_starts, usual_span
from core.analysis.threshold import nearest_lever
from tests.papers import random_scenario, threshold_of
from tests.support import PAPERS, SIR, builtin, model_text, scenario_of

BACKWARD = scenario_of(
    {"S": 99, "I": 1}, ["S >> I : b * S * I * (1 + 0.1 * I)", "I > S : I"], b=0.009
)
TWO_GROUPS = ["S >> I : S * (a * I + b * J)", "T >> J : T * (b * I + 0.02 * J)", "I > S : g * I"]
OTHERS = {
    "closed": core.Scenario.of(core.parse_model(SIR)),
    "two groups": scenario_of(
        {"S": 90, "I": 10, "T": 50, "J": 0},
        [*TWO_GROUPS, "J > T : J"],
        infected="I J",
        a=0.01,
        b=0.005,
        g=1,
    ),
    "levelling off": scenario_of(
        {"S": 9, "I": 1},
        ["> S : r * S * (1 - S / K)", "S >> I : b * S * I", "I > : I"],
        r=1,
        K=100,
        b=0.02,
    ),
    "seasonal": scenario_of(
        {"S": 9, "I": 1},
        ["> S : n", "S > : S", "S >> I : b * (1 + sin(t)) * S * I", "I > : I"],
        n=9,
        b=0.2,
    ),
    "waning vaccine": scenario_of(
        {"S": 9, "V": 0, "I": 1},
        ["S > V : v * S", "V > S : w * V", "S >> I : S * I", "I > S : I"],
        v=1,
        w=2,
    ),
}


@pytest.fixture
def ordinary_calls(monkeypatch):
    calls, ordinary = [], r0_grid.r0_at
    monkeypatch.setattr(r0_grid, "r0_at", lambda *given: calls.append(given) or ordinary(*given))
    return calls


@pytest.mark.parametrize("model", PAPERS)
def test_every_map_follows_the_closed_form_by_the_quick_route(model, ordinary_calls):
    scenario = builtin(model)
    for first, second in combinations(scenario.model.parameter_names, 2):
        across, up = (np.linspace(*usual_span(scenario, name), 4) for name in (first, second))
        expected = [
            [threshold_of(scenario.with_values({first: x, second: y}))[1] for x in across]
            for y in up
        ]
        ordinary_calls.clear()
        found = core.r0_map(scenario, (first, across), (second, up))
        np.testing.assert_allclose(found, expected, rtol=1e-9, atol=1e-15)
        assert len(ordinary_calls) == 3


@pytest.mark.parametrize("name", OTHERS)
def test_other_kinds_of_model_map_as_they_analyse(name):
    scenario = OTHERS[name]
    for first, second in combinations(scenario.model.parameter_names, 2):
        across, up = (scenario.value(each) * np.array([0, 0.1, 1, 7]) for each in (first, second))
        found = core.r0_map(scenario, (first, across), (second, up))
        expected = [[r0_grid.r0_at(scenario, {first: x, second: y}) for x in across] for y in up]
        np.testing.assert_allclose(found, expected, rtol=1e-8, atol=1e-12)


def test_seiprs_table_3():
    found = core.r0_sweep(builtin("seipr", "disease-free"), "omega", [0.1, 0.3, 0.5, 0.7])
    np.testing.assert_allclose(found, [0.50456, 0.41935, 0.35876, 0.31347], atol=5e-6)


@pytest.mark.parametrize("model", PAPERS)
def test_thresholds_and_elasticities_hold_on_random_parameters(model):
    random = np.random.default_rng(4)
    scenario = random_scenario(model, random, decades=0.5)
    r0, slopes = threshold_of(scenario)[1], core.elasticities(scenario)
    for parameter in scenario.model.parameters:
        name, own = parameter.name, scenario.value(parameter.name)

        def r0_at(value, name=name):
            return threshold_of(scenario.with_values({name: value}))[1]

        slope = (r0_at(own * 1.0001) - r0_at(own * 0.9999)) / (0.0002 * r0)
        assert slopes[name] == pytest.approx(slope, abs=1e-6)
        found = core.threshold(scenario, name)
        if found.value is None:
            tried = (
                np.linspace(0, 1, 9) if parameter.kind == "share" else own * np.logspace(-6, 6, 13)
            )
            assert {r0_at(value) > 1 for value in tried} == {r0 > 1}
            assert found.reason.en.startswith("R0 ")
        else:
            assert r0_at(found.value) == pytest.approx(1, abs=1e-9)


def test_the_reasons_for_no_threshold():
    assert core.threshold(builtin("seabpr"), "sigma3").reason.en == "R0 does not depend on σ₃."
    assert "above 1 for every q from 0 to 1" in core.threshold(builtin("seipr"), "q").reason.en
    assert "no steady size" in core.threshold(builtin("seipr", mu=0), "q").reason.en


def test_of_two_thresholds_the_nearest_comes_first():
    hump = scenario_of({"S": 1, "I": 0}, ["S >> I : 5 * x * S * I", "I > S : (4 + x^2) * I"], x=3)
    found = core.threshold(hump, "x")
    assert (found.value, found.others) == (pytest.approx(4), pytest.approx((1,)))


def test_the_nearest_lever_is_worded_as_the_models_result():
    expected = "In this model, R0 would be 1 with Share immunised (θ) at 65.7% instead of 30%."
    assert nearest_lever(builtin("seipr")).en == expected
    assert "34,7%, bukan 0%" in nearest_lever(builtin("seir")).id
    assert "no change of β alone" in nearest_lever(builtin("seabpr", pi=0)).en


def test_a_backward_bifurcation_has_its_fold_and_an_unstable_branch():
    branches = core.bifurcation(BACKWARD, "b", (0.001, 0.02))
    ends = {}
    for branch in (each for each in branches if len(each.values) > 1):
        ends.setdefault((branch.kind, branch.verdict), []).extend(branch.values)
    fold = 1 / 302.5
    assert sum(len(each.values) > 1 for each in branches) == 4
    assert {key: (min(values), max(values)) for key, values in ends.items()} == {
        ("disease-free", "stable"): pytest.approx((0.001, 0.01), rel=1e-4),
        ("disease-free", "unstable"): pytest.approx((0.01, 0.02), rel=1e-4),
        ("endemic", "unstable"): pytest.approx((fold, 0.01), rel=1e-4),
        ("endemic", "stable"): pytest.approx((fold, 0.02), rel=1e-4),
    }


@pytest.mark.parametrize(("r0", "endemic"), [(0.999, 2), (1, 1), (1.001, 1)])
def test_a_backward_bifurcation_is_right_at_the_threshold(r0, endemic):
    b = r0 / 100
    roots = sorted(root for root in np.roots([-0.1 * b, 9 * b, r0 - 1]) if root > 1e-9)
    found = core.analyse(BACKWARD.with_values({"b": b})).equilibria[1:]
    assert [each.state["I"] for each in found] == pytest.approx(roots)
    assert len(found) == endemic


def test_long_work_reports_progress_and_can_be_cancelled():
    seen = []
    with pytest.raises(core.Cancelled):
        core.bifurcation(
            BACKWARD, "b", (0, 1), watch=core.Watch(lambda: len(seen) > 5, seen.append)
        )
    assert seen == [done / 81 for done in range(6)]


def test_a_negative_infection_flow_has_no_r0_and_no_mirrored_threshold():
    scenario = scenario_of({"S": 1, "I": 0}, ["S >> I : 3 * (1 - e) * S * I", "I > S : I"], e=0.5)
    np.testing.assert_allclose(core.r0_sweep(scenario, "e", [0, 1, 2]), [3, 0, np.nan])
    found = core.threshold(scenario, "e")
    assert (found.value, found.others) == (pytest.approx(2 / 3), ())
    assert "is negative" in core.analyse(scenario.with_values({"e": 1.5})).meaning.en


def test_two_level_strains_have_no_elasticity_and_a_line_of_equilibria():
    flows = [
        "S >> I : a * S * I / 1000",
        "S >> J : b * S * J / 1000",
        "I > S : g * I",
        "J > S : g * J",
    ]
    level = scenario_of({"S": 990, "I": 5, "J": 5}, flows, infected="I J", a=0.3, b=0.3, g=0.1)
    assert core.elasticities(level) == pytest.approx(
        {"a": np.nan, "b": np.nan, "g": -1}, nan_ok=True
    )
    assert core.threshold(level.with_values({"b": 0.1}), "a").value == pytest.approx(0.1)
    analysis = core.analyse(level)
    assert len(analysis.equilibria) <= 4
    assert "whole line" in analysis.notes[-1].en


def test_automatic_starts_keep_each_population():
    for start in other_starts(OTHERS["two groups"]):
        people = start.initial
        assert (people["S"] + people["I"], people["T"] + people["J"]) == pytest.approx((100, 50))


@pytest.mark.filterwarnings("error")
def test_a_threshold_is_found_quietly_where_r0_nears_the_largest_number():
    steep = scenario_of({"S": 1, "I": 0}, ["S >> I : k^200 * S * I", "I > : 4 * I"], k=1.1)
    assert core.threshold(steep, "k").value == pytest.approx(4 ** (1 / 200), rel=1e-12)


def test_the_highest_r0_is_quoted_with_the_bound_at_which_it_lies():
    text = model_text({"S": 1, "I": 0}, ["S >> I : k * S * I", "I > : 1e7 * I"], k=1e6)
    bounded = core.parse_model(text.replace("value = 1000000.0", "value = 1e6, max = 5e6"))
    reason = core.threshold(core.Scenario.of(bounded), "k").reason
    assert "from 0 to 5000000; it is 0.5 at its highest" in reason.en


@pytest.mark.parametrize("pair", [("beta", "a1"), ("mu", "beta"), ("Lambda", "gamma")])
def test_a_seasonal_map_follows_the_closed_form(pair):
    scenario = builtin("under5")
    across, up = (scenario.value(name) * np.linspace(0.5, 1.5, 7) for name in pair)
    p = {**scenario.parameters, pair[0]: across[None, :], pair[1]: up[:, None]}
    expected = np.broadcast_to(p["beta"] / (p["gamma"] + p["mu"]), (7, 7))
    found = core.r0_map(scenario, (pair[0], across), (pair[1], up))
    np.testing.assert_allclose(found, expected, rtol=1e-10)


@pytest.mark.parametrize(
    ("season", "mean"),
    [
        ("1 + a * cos(t) + a * cos(4 * t)", lambda a: 1 + 0 * a),
        ("exp(a * cos(t))", np.i0),
        ("1 + a * abs(sin(t))", lambda a: 1 + 2 * a / np.pi),
    ],
)
def test_few_samples_never_stand_in_for_a_season_that_needs_more(season, mean):
    flows = [f"S >> I : ({season}) * S * I", "I > S : 0.5 * I"]
    scenario, sizes = scenario_of({"S": 0.9, "I": 0.1}, flows, a=0), np.linspace(0, 0.5, 6)
    np.testing.assert_allclose(core.r0_sweep(scenario, "a", sizes), 2 * mean(sizes), rtol=1e-6)


def test_under5_maps_as_it_analyses_by_the_quick_route(ordinary_calls):
    scenario, random = builtin("under5"), np.random.default_rng(0)
    pairs = list(combinations(scenario.model.parameter_names, 2))
    hardest = [("pcv", "hib"), ("Lambda", "mu"), ("outside", "a1"), ("beta", "omega")]
    for first, second in hardest + [pairs[k] for k in random.choice(len(pairs), 12)]:
        across, up = (np.linspace(*usual_span(scenario, name), 3) for name in (first, second))
        ordinary_calls.clear()
        found = core.r0_map(scenario, (first, across), (second, up))
        assert len(ordinary_calls) == 3
        expected = [[r0_grid.r0_at(scenario, {first: x, second: y}) for x in across] for y in up]
        np.testing.assert_allclose(found, expected, rtol=1e-9)


def test_a_map_settles_each_healthy_group_after_those_that_feed_it(ordinary_calls):
    """Listed against the order of their flows, with a cycle in the middle."""
    flows = ["> A : n", "A > B : A", "B > C : 2 * B", "C > B : w * C", "C > S : C", "S > : S^2"]
    start = {"S": 1, "C": 1, "B": 1, "A": 1, "I": 1}
    scenario = scenario_of(start, [*flows, "S >> I : S * I * B", "I > : I"], n=4, w=1)
    births, back = np.array([0.5, 4, 90]), np.array([0, 1, 5])
    found = core.r0_map(scenario, ("n", births), ("w", back))
    np.testing.assert_allclose(found, births**1.5 * (1 + back[:, None]) / 2, rtol=1e-12)
    assert len(ordinary_calls) == 3
