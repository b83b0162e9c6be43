from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import solve_ivp

import core
from tests.papers import random_scenario, right_side_of
from tests.support import MODELS, PAPERS, PRESETS, builtin, scenario_of

METHODS = ("auto", "lsoda")


@pytest.fixture(params=METHODS)
def simulate(request):
    return lambda scenario: core.simulate(replace(scenario, method=request.param))


def assert_both_methods_match_reference(scenario):
    """The reference is the slow part, so one serves both."""
    if scenario.model.id == "under5":  # A season never settles, so the reference is slow.
        scenario = replace(scenario, until=12.0)
    runs = {method: core.simulate(replace(scenario, method=method)) for method in METHODS}
    reference = solve_ivp(
        right_side_of(scenario),
        (0, scenario.until),
        scenario.initial_vector,
        method="DOP853",
        t_eval=runs["auto"].times,
        rtol=1e-13,
        atol=1e-45,
    )
    for method, run in runs.items():
        np.testing.assert_array_equal(run.times, reference.t, err_msg=method)
        np.testing.assert_allclose(
            list(run.states.values()), reference.y, rtol=1e-6, atol=1e-30, err_msg=method
        )
        assert not run.warnings, method


@pytest.mark.parametrize(("model", "preset"), PRESETS)
def test_every_preset_matches_the_papers_equations_under_another_solver(model, preset):
    assert_both_methods_match_reference(builtin(model, preset))


@pytest.mark.parametrize("model", MODELS)
def test_so_do_random_parameters(model):
    random = np.random.default_rng(1)
    for _ in range(4):
        assert_both_methods_match_reference(random_scenario(model, random, decades=0.5))


@pytest.mark.parametrize("method", ["auto", "lsoda", "rk4"])
def test_logistic_growth_and_its_counts_follow_the_closed_form(method):
    scenario = scenario_of(
        {"S": 28650, "I": 100},
        ["S >> I : beta * S * I / (S + I)"],
        extra='[counts]\ncases = { rate = "beta * S * I / (S + I)" }',
        beta=0.68,
    )
    run = core.simulate(replace(scenario, points=11, method=method, step=0.03))
    exact = 28750 / (1 + 286.5 * np.exp(-0.68 * run.times))
    np.testing.assert_allclose(run.states["I"], exact, rtol=1e-7)
    np.testing.assert_allclose(run.counts["cases"], np.diff(exact, prepend=100), atol=2e-3)
    assert run.counts["cases"][1] == pytest.approx(96.7, abs=0.05)


def test_rk4_is_the_classical_method():
    decay = scenario_of({"X": 1}, ["X > : X"], until=2.0)
    run = core.simulate(replace(decay, method="rk4", step=0.5, points=5))
    growth = 1 - 0.5 + 0.5**2 / 2 - 0.5**3 / 6 + 0.5**4 / 24
    np.testing.assert_allclose(run.states["X"], growth ** np.arange(5), rtol=1e-14)


def test_a_coarse_rk4_step_warns_and_suggests_one_that_works():
    scenario = replace(builtin("seird"), method="rk4")
    assert not core.simulate(scenario).warnings
    (warning,) = core.simulate(replace(scenario, step=0.8)).warnings
    suggested = float(warning.en.split("Try a step of ")[1].split(",")[0])
    assert not core.simulate(replace(scenario, step=suggested)).warnings


def test_a_stiff_model_is_solved(simulate):
    scenario = scenario_of({"A": 1, "B": 0}, ["A > B : 1e8 * A", "B > : B"])
    run = simulate(scenario)
    np.testing.assert_allclose(run.states["B"][1:], np.exp(-run.times[1:]), rtol=1e-6)


def test_the_wave_after_a_deep_trough_comes_on_time(simulate):
    scenario = scenario_of({"I": 1}, ["I > : k * I", "> I : I"], until=100.0, k=2)
    run = simulate(replace(scenario, interventions=(core.Intervention("k", 0, 50),)))
    assert run.states["I"].min() == pytest.approx(np.exp(-50), rel=1e-6, abs=0)
    assert run.states["I"][-1] == pytest.approx(1, rel=1e-6)


def test_a_trough_too_deep_to_follow_is_reported(simulate):
    scenario = scenario_of({"S": 1, "I": 1}, ["I > : k * I", "> I : I"], until=400.0, k=2)
    run = simulate(replace(scenario, interventions=(core.Intervention("k", 0, 200),)))
    assert "A later wave may be missing" in run.warnings[0].en


@pytest.mark.parametrize("model", PAPERS)
def test_no_epidemic_starts_from_nobody(simulate, model):
    scenario = builtin(model)
    infected = [each.name for each in scenario.model.compartments if each.infected]
    run = simulate(replace(scenario.with_values(dict.fromkeys(infected, 0)), until=1e6))
    assert not any(run.states[name].any() for name in infected)


def test_a_short_pulse_in_time_is_not_stepped_over(simulate):
    scenario = scenario_of({"X": 0}, ["> X : exp(-(t - 700)^2)"], until=1000.0)
    assert simulate(scenario).states["X"][-1] == pytest.approx(np.sqrt(np.pi), rel=1e-6)


def test_output_times_are_round():
    assert core.simulate(builtin("seipr")).times[:4].tolist() == [0, 0.1, 0.2, 0.3]


def test_an_early_peak_between_output_points_is_kept_for_drawing():
    peak = core.simulate(replace(builtin("sicr"), until=30.0)).states["I"].max()
    long_run = core.simulate(replace(builtin("sicr"), until=12000.0))
    assert long_run.states["I"].max() < 0.9 * peak
    assert long_run.fine_states["I"].max() == pytest.approx(peak, rel=1e-3)
