"""The under5 model file, against its equations written out again and against closed forms."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
from scipy.integrate import solve_ivp

import core
from core.scenario.plan_quantities import (
    ASSUMPTIONS,
    CASE_FATALITY,
    HIB_DEATH_EFFECT,
    LEVERS,
    MORTALITY,
    PCV_DEATH_EFFECT,
)
from core.scenario.provinces import EXPECTED_PERCENT, NATIONAL
from tests.papers import random_scenario, threshold_of, under5
from tests.support import builtin


def settled_year(scenario):
    """Cases and deaths in the 100th year."""
    times = [0, 1188, 1200]
    run = core.solve(scenario.model, times, scenario.parameter_vector, scenario.initial_vector)
    return run.counts[0, -1]


def test_counts_follow_the_equations_under_another_solver():
    scenario = replace(builtin("under5", pcv=0.8, hib=0.5, a1=0.5, a2=0.3), until=12.0, points=13)
    run, values = core.simulate(scenario), SimpleNamespace(**scenario.parameters)
    reference = solve_ivp(
        lambda time, state: under5(values, time, *state[:-2]),
        (0, 12),
        [*scenario.initial_vector, 0, 0],
        method="DOP853",
        t_eval=run.times,
        rtol=1e-10,
        atol=1e-13,
    )
    for name, totals in zip(("cases", "deaths"), reference.y[-2:], strict=True):
        np.testing.assert_allclose(run.counts[name].cumsum(), totals, rtol=1e-6)


@pytest.mark.parametrize(
    ("coverage", "left"), [({"pcv": 1}, 0.93), ({"hib": 1}, 0.96), ({"pcv": 1, "hib": 1}, 0.8928)]
)
def test_full_coverage_lowers_pneumonia_by_the_trials_effect(coverage, left):
    ratio = settled_year(builtin("under5", **coverage)) / settled_year(builtin("under5"))
    np.testing.assert_allclose(ratio, left, rtol=1e-7)


def test_the_defaults_are_what_their_sources_say():
    cases, deaths = settled_year(builtin("under5"))
    assert 100 * cases / 3000 == pytest.approx(EXPECTED_PERCENT[NATIONAL], abs=0.01)
    assert deaths / cases == pytest.approx(CASE_FATALITY.value.default, rel=0.005)
    assert 1 - deaths / settled_year(builtin("under5", treated=0))[1] == pytest.approx(0.36, 0.01)
    scenario, (endemic,) = builtin("under5"), core.analyse(builtin("under5")).equilibria
    from_children = scenario.value("beta") * endemic.state["I"] / 3000
    assert from_children == pytest.approx(scenario.value("outside"), rel=0.01)


def test_the_plan_and_the_model_start_from_the_same_values():
    plans_own = (CASE_FATALITY, MORTALITY, PCV_DEATH_EFFECT, HIB_DEATH_EFFECT)
    shared = {lever.name: lever.today.default for lever in LEVERS}
    shared |= {each.name: each.value.default for each in ASSUMPTIONS if each not in plans_own}
    assert shared.items() <= builtin("under5").parameters.items()


def test_the_indicators_are_what_the_runs_give():
    scenario = builtin("under5", pcv=0.7, hib=0.4, treated=0.6, delay=5, success=0.8)
    shown, (cases, deaths) = core.analyse(scenario).indicators, settled_year(scenario)
    unvaccinated = settled_year(scenario.with_values({"pcv": 0, "hib": 0}))[0]
    untreated = settled_year(scenario.with_values({"treated": 0}))[1]
    assert shown["vaccine_gain"] == pytest.approx(1 - cases / unvaccinated, rel=1e-6)
    assert shown["treatment_gain"] == pytest.approx(1 - deaths / untreated, rel=1e-6)
    assert {check.status for check in core.verify(scenario.model)} == {"agrees"}


def test_children_are_conserved_and_r0_follows_its_formula_at_any_values():
    random = np.random.default_rng(3)
    for _ in range(8):
        scenario = random_scenario("under5", random, decades=0.5)
        assert core.analyse(scenario).r0 == pytest.approx(threshold_of(scenario)[1], rel=1e-9)
        run, (settled, _) = core.simulate(scenario), threshold_of(scenario)
        children = settled + (3000 - settled) * np.exp(-scenario.value("mu") * run.times)
        np.testing.assert_allclose(sum(run.states[name] for name in "SIR"), children, rtol=1e-7)
        assert (run.states["V"] <= children).all()
        assert run.counts["deaths"].sum() < run.counts["cases"].sum()


def test_every_slider_can_go_to_either_end():
    for parameter in core.builtin_model("under5").parameters:
        for end in parameter.slider or (0, 1):
            scenario = builtin("under5", **{parameter.name: end})
            assert core.analyse(scenario).r0 == pytest.approx(threshold_of(scenario)[1], rel=1e-9)
            assert not core.simulate(scenario).warnings, (parameter.name, end)


def test_the_r0_map_and_threshold_follow_the_formula():
    scenario, betas, gammas = builtin("under5"), np.array([1.0, 4, 9]), np.array([2.0, 5])
    found = core.r0_map(scenario, ("beta", betas), ("gamma", gammas))
    np.testing.assert_allclose(found, betas / (gammas[:, None] + 1 / 60), rtol=1e-9)
    assert core.threshold(scenario, "beta").value == pytest.approx(3 + 1 / 60)
    assert core.threshold(scenario, "pcv").value is None


def test_infection_never_dies_out():
    run = core.simulate(builtin("under5", I=0, beta=0, pcv=1, hib=1, treated=1, success=1))
    assert run.counts["cases"][1:].min() > 0
    assert run.counts["deaths"][1:].min() > 0
