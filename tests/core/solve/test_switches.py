"""A campaign moves S to V at a rate whose integral is known, so V ends at N (1 - exp(-area))."""

import math
from dataclasses import replace

import numpy as np
import pytest

import core
from core.analysis.peaks import peak_of
from core.scenario.intervention import Intervention
from core.solve import switch_search
from core.solve.close_times import corners_of
from core.solve.switches import TOO_MANY_SWITCHES, can_switch
from tests.support import ROOT, model_text

TENT, BELL = "S * max(0, 1 - abs(t - t0) / w) / w", "S * exp(-((t - t0) / w)^2) / w"
_HALF = math.acos(0.99)
SHAPES = {
    TENT: 1.0,
    BELL: math.sqrt(math.pi),
    "S * exp(-abs(t - t0) / w) / w": 2.0,
    "S / w / (1 + ((t - t0) / w)^2)^3": 3 * math.pi / 8,
    "S / w * 2^(-((t - t0) / w)^2)": math.sqrt(math.pi / math.log(2)),
    "max(0, S * (t - t0) * (t0 + w - t)) / w^3": 1 / 6,
    "max(0, S - S * ((t - t0) / w)^2) / w": 4 / 3,
    "S / w * ((t - t0) / abs(t - t0) - (t - t0 - w) / abs(t - t0 - w)) / 2": 1.0,
    "S / w * min(1, max(0, (t - t0) * 1e9)) * min(1, max(0, (t0 + w - t) * 1e9))": 1.0,
    "S / w^2 * (abs(t - t0 + w) + abs(t - t0 - w) - 2 * abs(t - t0)) / 2": 1.0,
}


def campaign(rate, until=3650.0, people=10_000, **values):
    counted = f'[definitions]\ngiven = "{rate}"\n[counts.doses]\nrate = "given"'
    text = model_text({"S": people, "V": 0}, ["S > V : given"], "", counted, t0=2001, w=1)
    return replace(core.Scenario.of(core.parse_model(text)), until=until).with_values(values)


def reached(area):
    return 10_000 * -np.expm1(-area)


def solved(scenario, rows=None, **options):
    rows = scenario.parameter_vector if rows is None else rows
    return core.solve(scenario.model, [0, scenario.until], rows, scenario.initial_vector, **options)


@pytest.mark.parametrize("method", ["auto", "lsoda"])
def test_a_campaign_of_two_days_in_ten_years_is_solved_and_drawn(method):
    scenario = core.load(ROOT / "tests/samples/switches/short_pulse.toml")
    run = core.simulate(replace(scenario, method=method))
    assert (run.states["V"][-1], run.warnings) == (pytest.approx(reached(1), rel=1e-7), ())
    times = np.linspace(2000, 2001, 50)
    drawn = np.interp(times, run.fine_times, run.fine_states["V"])
    np.testing.assert_allclose(drawn, reached((times - 2000) ** 2 / 2), atol=10)


@pytest.mark.parametrize("rate", SHAPES)
def test_no_shape_is_stepped_over_wherever_and_however_narrow(rate):
    random = np.random.default_rng(3)
    rows = np.column_stack([random.uniform(100, 3500, 3), 10 ** random.uniform(-2, 0.5, 3)])
    found = solved(campaign(rate), rows, method="lsoda")
    np.testing.assert_allclose(found.states[:, -1, 1], reached(SHAPES[rate]), rtol=1e-6)
    np.testing.assert_allclose(found.counts[:, -1, 0], reached(SHAPES[rate]), rtol=1e-6)


@pytest.mark.parametrize("rate", [TENT, BELL])
def test_each_run_of_a_batch_has_its_own_campaign(rate):
    random = np.random.default_rng(4)
    rows = np.column_stack([random.uniform(100, 3500, 70), 10 ** random.uniform(-3, 0.5, 70)])
    rows[5, 0] = 5000
    areas = np.where(rows[:, 0] < 3650, SHAPES[rate], 0)
    found = solved(campaign(rate), rows)
    np.testing.assert_allclose(found.counts[:, -1, 0], reached(areas), rtol=1e-6, atol=1e-9)


def test_a_pulse_that_repeats():
    found = solved(campaign("S * max(0, sin(t) - 0.99)"))
    area = 581 * 2 * (math.sin(_HALF) - 0.99 * _HALF)
    assert found.states[0, -1, 1] == pytest.approx(reached(area), rel=1e-7)


@pytest.mark.parametrize(
    ("change", "area"),
    [
        (Intervention("t0", 3000, 2500), 2.0),
        (Intervention("t0", 3000, 1000), 1.0),
        (Intervention("t0", 500, 1000), 0.0),
        # On its ramp t0 comes to meet t, so the pulse passes in half the time.
        (Intervention("t0", 1, 1000, ramp=2000), 0.5),
    ],
)
@pytest.mark.parametrize("method", ["auto", "lsoda"])
def test_an_intervention_moves_the_campaign(change, area, method):
    found = solved(campaign(TENT), interventions=[change], method=method)
    assert found.states[0, -1, 1] == pytest.approx(reached(area), rel=1e-7)


@pytest.mark.parametrize("rate", [TENT, BELL])
def test_rk4_is_right_or_warns(rate):
    run = core.simulate(replace(campaign(rate), method="rk4", step=10))
    assert run.states["V"][-1] != 0
    assert "too coarse" in run.warnings[0].en
    run = core.simulate(replace(campaign(rate, 50, t0=20.013), method="rk4", step=0.05))
    assert run.states["V"][-1] == pytest.approx(reached(SHAPES[rate]), rel=1e-5)


@pytest.mark.parametrize(("rate", "people"), [(TENT, 50), (BELL, 10_000)])
def test_stochastic_runs_have_the_campaign(rate, people):
    scenario = campaign(rate, people=people, w=0.01).with_study(runs=100, population=people)
    share = -math.expm1(-SHAPES[rate])
    error = math.sqrt(share * (1 - share) / people / 100)
    found = core.chance(scenario).means["V"][-1] / people
    assert found == pytest.approx(share, abs=4 * error + 1e-3)


def test_the_peak_within_a_pulse():
    flows = ["> I : max(0, 1 - abs(t - 2001))", "I > : I"]
    model = core.parse_model(model_text({"I": 0}, flows, ""))
    peak = peak_of(core.simulate(replace(core.Scenario.of(model), until=3650)), "I")
    after = math.log(2 - 1 / math.e)
    assert (peak.value, peak.time) == pytest.approx((1 - after, 2001 + after), rel=1e-6)


def test_seasons_and_decay_get_no_stops():
    assert not any(can_switch(model, ()) for model in core.builtin_models())
    for rate in ("exp(-t / t0)", "sin(t / 50)^2"):
        assert not can_switch(campaign(f"S * {rate}").model, ())
    for rate in ("exp(w * cos(t / 58))", "1 / (2 + sin(t / 58))", "exp(-((t - t0) / 300)^2)"):
        assert not len(corners_of(campaign(f"S * {rate}")))


def test_too_many_switches_bring_a_warning(monkeypatch):
    monkeypatch.setattr(switch_search, "_MOST_STRETCHES", 100)
    found = solved(campaign("S * abs(sin(t)) / 1000", 400), method="lsoda")
    assert found.warnings == ((TOO_MANY_SWITCHES,),)
