from dataclasses import replace

import numpy as np
import pytest

import core
from core import Intervention
from core.analysis.peaks import peak_of
from tests.support import PAPERS, PRESETS, ROOT, SIR, builtin, scenario_of

OUTBREAK = replace(core.Scenario.of(core.parse_model(SIR)), until=40.0)


def test_the_peak_of_an_outbreak_is_the_closed_forms():
    critical = 763 / (1.66 * 2.2)
    peak = peak_of(core.simulate(OUTBREAK), "I")
    assert peak.value == pytest.approx(763 - critical * (1 + np.log(762 / critical)), rel=1e-6)
    at_peak = core.solve(OUTBREAK.model, [0, peak.time], OUTBREAK.parameter_vector, [762, 1, 0])
    assert at_peak.states[0, 1, 0] == pytest.approx(critical, rel=1e-3)


def sir_peak(s, i, r0):
    critical = (s + i) / r0
    return s + i - critical * (1 + np.log(s / critical))


@pytest.mark.parametrize("method", ["auto", "lsoda"])
@pytest.mark.parametrize("cases", [1, 1e-9])
@pytest.mark.parametrize("until", [30, 400, 1000, 3000, 100_000])
def test_a_sharp_peak_in_a_long_span_has_six_digits(until, cases, method):
    scenario = replace(OUTBREAK.with_values({"I": cases}), until=float(until), method=method)
    peak = peak_of(core.simulate(scenario), "I")
    assert peak.value == pytest.approx(sir_peak(762, cases, 1.66 * 2.2), rel=3e-7)


@pytest.mark.parametrize(
    "after", [{"until": 1.0004}, {"until": 3.0, "interventions": (Intervention("k", 0, 1.0004),)}]
)
def test_a_peak_just_before_the_end_or_a_change_is_found(after):
    hill = scenario_of({"X": 1}, ["> X : k * 40 * t^19 * (1 - t^20)"], k=1)
    peak = peak_of(core.simulate(replace(hill, **after)), "X")
    assert peak.value == pytest.approx(2, rel=3e-7)  # X = 2 - (1 - t^20)^2
    assert peak.time == pytest.approx(1, rel=1e-5)


def test_the_highest_wave_need_not_hold_the_highest_point_of_the_run():
    waves = scenario_of({"X": 2}, ["> X : exp(-t / 1e4) * (cos(t) - sin(t) / 1e4)"], until=400.0)
    time = np.arctan(1e4)
    peak = peak_of(core.simulate(waves), "X")
    assert peak.value == pytest.approx(2 + np.exp(-time / 1e4) * np.sin(time), rel=3e-7)
    assert peak.time == pytest.approx(time, rel=1e-3)


def test_of_equal_waves_the_first_is_the_peak():
    waves = scenario_of({"X": 2}, ["> X : cos(t)"], until=50.0)
    assert peak_of(core.simulate(waves), "X").time == pytest.approx(np.pi / 2, rel=1e-4)


@pytest.mark.parametrize(("model", "preset"), PRESETS)
def test_no_preset_is_solved_again_for_a_peak(model, preset, monkeypatch):
    run = core.simulate(builtin(model, preset))
    monkeypatch.delattr("core.analysis.peaks.solve_scenario")
    for group, values in run.fine_states.items():
        assert peak_of(run, group).value == pytest.approx(values.max(), rel=1e-2)


def test_a_curve_that_never_turns_peaks_at_an_end():
    run = core.simulate(OUTBREAK)
    assert (peak_of(run, "S").time, peak_of(run, "R").time) == (0, 40)


def test_the_effective_number_is_r0_times_the_susceptible_share_under_the_intervention():
    run = core.simulate(replace(OUTBREAK, interventions=(Intervention("beta", 0.83, 5, 9),)))
    times, numbers = core.effective_reproduction(run)
    beta = np.where((times >= 5) & (times < 9), 0.83, 1.66)
    susceptible = np.interp(times, run.fine_times, run.fine_states["S"])
    np.testing.assert_allclose(numbers, beta * 2.2 * susceptible / 763, rtol=1e-9)


@pytest.mark.parametrize("model", PAPERS)
def test_the_effective_number_settles_at_1(model):
    run = core.simulate(replace(builtin(model), until=40_000.0))
    assert core.effective_reproduction(run)[1][-1] == pytest.approx(1, abs=1e-6)


def test_outcomes_averted_follow_the_final_size_over_a_shared_span():
    def final_size(beta):
        susceptible = 0.0
        for _ in range(500):
            susceptible = 762 * np.exp(-beta * 2.2 * (763 - susceptible) / 763)
        return 762 - susceptible

    short, slower = (
        replace(OUTBREAK, until=1.0),
        replace(OUTBREAK.with_values({"beta": 1}), until=200.0),
    )
    baseline, changed = core.compare([short, slower])
    averted = changed.outcomes_averted(baseline)["cases"]
    assert averted == pytest.approx(final_size(1.66) - final_size(1), rel=1e-7)


@pytest.mark.parametrize(
    ("model", "births"), [("seipr", "Lambda"), ("seabpr", "pi"), ("sicr", "nu")]
)
def test_deaths_close_the_populations_books(model, births):
    scenario = replace(builtin(model, mu=0), until=30.0)
    run = core.simulate(scenario)
    change = sum(values[-1] - values[0] for values in run.states.values())
    assert run.counts["deaths"].sum() == pytest.approx(30 * scenario.value(births) - change)


@pytest.mark.parametrize(
    ("model", "ill", "closed"),
    [
        ("seipr", "I", "omega tau sigma"),
        ("seabpr", "AB", "theta gamma sigma1 sigma2"),
        ("sicr", "I", "eta alpha"),
        ("seir", "I", "epsilon"),
        ("seird", "I", "gamma1"),
    ],
)
def test_cases_are_everyone_who_falls_ill(model, ill, closed):
    run = core.simulate(
        replace(builtin(model, mu=0, **dict.fromkeys(closed.split(), 0)), until=5.0)
    )
    gained = sum(run.states[name][-1] - run.states[name][0] for name in ill)
    assert run.counts["cases"].sum() == pytest.approx(gained)


FILLING = scenario_of({"X": 0}, ["> X : k"], until=100.0, k=1)


@pytest.mark.parametrize("method", ["auto", "lsoda", "rk4"])
@pytest.mark.parametrize(
    ("changes", "total"),
    [
        ([Intervention("k", 3, 10, ramp=20)], 10 + 40 + 70 * 3),
        ([Intervention("k", 3, 10, 20, ramp=20)], 10 + 15 + 80),
        ([Intervention("k", 5, 0), Intervention("k", 0, 50, ramp=10)], 250 + 25),
        ([Intervention("k", 11, 0, ramp=100), Intervention("k", 0, 20, 40)], 600 - 80),
    ],
    ids=["ramp", "cut short", "from an earlier change", "interrupted"],
)
def test_ramps_have_the_area_that_they_should(method, changes, total):
    run = core.simulate(replace(FILLING, method=method, interventions=tuple(changes)))
    assert run.states["X"][-1] == pytest.approx(total)


def test_a_ramp_to_the_same_value_gives_exactly_the_baseline():
    baseline = builtin("seipr")
    same = replace(baseline, interventions=(Intervention("omega", 0.55, 3.33, ramp=7),))
    assert core.simulate(same).states["I"].tolist() == core.simulate(baseline).states["I"].tolist()


@pytest.mark.parametrize("model", PAPERS)
def test_every_printed_figure_agrees_or_differs_as_recorded(model):
    checks = core.verify(core.builtin_model(model))
    assert {check.status for check in checks} - {"explained"} == {"agrees", "differs"}
    assert all(check.figure.reason for check in checks if check.status == "differs")


@pytest.mark.parametrize(
    ("old", "new", "broken"),
    [('printed = "1.6292"', 'printed = "1.6294"', "r0"), ("43.710083", "43.710090", "endemic.E")],
)
def test_verification_notices_a_broken_agreement_and_a_moved_difference(old, new, broken):
    text = (ROOT / "resources/models/5-seird.toml").read_text(encoding="utf-8")
    checks = core.verify(core.parse_model(text.replace(old, new)))
    assert [".".join(each.figure.of) for each in checks if each.status == "broken"] == [broken]


def test_a_saved_model_with_other_values_still_verifies(tmp_path):
    core.save(builtin("seird", "disease-free", mu=0.5), tmp_path / "m.toml")
    assert "broken" not in {
        each.status for each in core.verify(core.load(tmp_path / "m.toml").model)
    }
