from dataclasses import replace

import numpy as np
import pytest

import core
from core import Intervention, SolveError
from tests.support import builtin, model_text, scenario_of

FILLING = scenario_of({"X": 0}, ["> X : k"], until=1000.0, k=0)


def test_native_only_fails_a_stiff_run_and_keeps_the_rest():
    model = core.parse_model(model_text({"X": 1, "Y": 0}, ["X > Y : k * X", "Y > X : k * Y"], k=1))
    found = core.solve(model, [0, 100], [[1], [1e9]], [1, 0], native_only=True)
    assert found.states[0, -1] == pytest.approx([0.5, 0.5]) and found.errors[0] is None
    assert np.isnan(found.states[1]).all() and "native_only" in str(found.errors[1])


def test_a_failed_run_does_not_spoil_its_batch():
    model = scenario_of({"X": 1}, ["> X : k * X^2"], k=1).model
    solution = core.solve(model, [0, 1, 2], [[0.1], [5.0], [0.25]], [1])
    assert solution.states.shape == (3, 3, 1)
    np.testing.assert_allclose(solution.states[[0, 2], -1, 0], [1 / 0.8, 2], rtol=1e-7)
    assert np.isnan(solution.states[1]).all()
    assert [error is None for error in solution.errors] == [True, False, True]


@pytest.mark.parametrize(
    ("times", "parameters"),
    [([0], [1]), ([0, 2, 1], [1]), ([0, np.nan], [1]), ([0, 1], [1, 2]), ([0, 1], [np.nan])],
)
def test_malformed_arguments_are_refused(times, parameters):
    with pytest.raises(core.InputError):
        core.solve(FILLING.model, times, parameters, [0])


@pytest.mark.parametrize("method", ["auto", "lsoda", "rk4"])
def test_a_half_day_intervention_in_a_long_run_counts(method):
    campaign = Intervention("k", 4, 500.2, 500.7)
    run = core.simulate(replace(FILLING, method=method, step=7.0, interventions=(campaign,)))
    assert run.states["X"][-1] == pytest.approx(2)


def test_the_latest_intervention_to_start_wins():
    changes = (Intervention("k", 10, 200, 300), Intervention("k", 1, 100, 400))
    assert core.simulate(replace(FILLING, interventions=changes)).states["X"][-1] == (
        pytest.approx(100 + 1000 + 100)
    )


def test_an_intervention_that_changes_nothing_gives_exactly_the_baseline():
    baseline = builtin("seipr")
    same = replace(baseline, interventions=(Intervention("omega", 0.55, 10.05, 30),))
    assert core.simulate(same).to_csv() == core.simulate(baseline).to_csv()


@pytest.mark.parametrize(
    ("scenario", "message"),
    [
        (builtin("sicr", N=0), r"division by zero \(N = 0\)"),
        (scenario_of({"X": 1}, ["> X : X^2"]), "blows up near time 1: X"),
        (scenario_of({"X": 1}, ["> X : 100 * X"]), "blows up"),
        (scenario_of({"X": 1}, ["> X : sqrt(5 - t)"]), r"At time 5.*sqrt\(5 - t\)"),
        (scenario_of({"X": 1}, ["> X : 1 + sin(1e7 * t)"]), "limit of 300000"),
        (replace(builtin("seird"), method="rk4", step=10.0), "step 10 is too coarse"),
    ],
)
def test_a_run_that_cannot_finish_says_why(scenario, message):
    with pytest.raises(SolveError, match=message):
        core.simulate(scenario)


def test_too_many_rk4_steps_are_refused():
    with pytest.raises(core.InputError, match="limit of 100000 RK4 steps"):
        core.simulate(replace(builtin("seird"), method="rk4", step=1e-6))


def test_a_group_drained_below_zero_is_reported():
    run = core.simulate(scenario_of({"X": 1}, ["X > : 0.5"]))
    assert run.states["X"][-1] == pytest.approx(-4)
    assert "X is below zero at time 2.02" in run.warnings[0].en


@pytest.mark.parametrize("work", [core.simulate, core.analyse])
def test_work_can_be_cancelled(work):
    with pytest.raises(core.Cancelled):
        work(builtin("seipr"), lambda: True)
