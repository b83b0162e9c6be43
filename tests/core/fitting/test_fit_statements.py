"""What a fit says of the calendar, of people and of open ends, and the table that it leaves."""

import json
import math
import random
import re
from dataclasses import replace
from datetime import date

import numpy as np
import pytest

import core
from core import limits
from core.commands.line import COMMANDS, run
from core.fitting.people import in_people
from core.fitting.phases import phase_of
from core.fitting.ranking import ranked, record_of, recorded, verdict
from core.fitting.wording import answer_of
from core.model.library import builtin_models
from core.scenario.fit_records import with_record
from core.scenario.study import Pin
from tests.fitting import cases_of, outbreak, scattered, series_of, sir
from tests.support import SAMPLES, builtin, model_text

FOLDER = SAMPLES / "fits"


@pytest.fixture
def fit(capsys):
    def call(model, file, options):
        words = ["fit", model, str(FOLDER / file), "--observe", "cases", "--language", "en"]
        assert run([*words, *options.split()], COMMANDS, None) == 0
        return capsys.readouterr()

    return call


def arriving(rate, unit="month", **parameters):
    counts = f'[counts]\ncases = {{ rate = "{rate}" }}'
    text = model_text({"X": 100}, [f" > X : {rate}"], "", counts, **parameters)
    return core.Scenario.of(core.parse_model(f'time_unit = "{unit}"\n{text}'))


def said(texts):
    return " ".join(each.en for each in texts)


def test_a_series_from_july_peaks_where_the_models_unit_says(fit, tmp_path):
    options = f"--estimate risk,a1,peak1 --json -o {tmp_path / 'f.json'}"
    data = json.loads(fit("under5", "season_from_july.csv", options).out)
    peak = data["estimates"]["peak1"]
    assert peak["low"] < 2 < peak["high"] < 2.5
    assert peak["peak"]["months"] == pytest.approx(peak["value"], abs=0.01)
    cases = core.simulate(core.load(tmp_path / "f.json")).columns["cases"]
    assert cases[7:55] == pytest.approx([each["expected"] for each in data["periods"]], 1e-4)
    fixed = core.analyse(core.load(tmp_path / "f.json")).r0
    assert data["r0"] == pytest.approx(fixed)


def test_an_interval_wraps_round_the_new_year(fit):
    options = "--set risk=0.1007 --set a1=0.286 --estimate peak1"
    out, err = fit("under5", "season_peak_new_year.csv", options)
    row = next(line for line in out.splitlines() if line.startswith("peak1 (φ)"))
    assert [*map(float, row.split()[-2:])] == pytest.approx([11.5, 0.46], abs=0.05)
    assert re.search(r"interval \d+ December to \d+ January", out)
    assert "cannot determine" not in err and "Quite different" not in err


@pytest.mark.parametrize(
    ("shape", "unit", "period", "every"),
    [
        ("1 + 0.5 * cos(2 * PI * (t - p) / 12)", "month", "month", 12),
        ("1 - 0.5 * sin(2 * PI * t + p)", "year", "month", 12),
        ("1 + 0.5 * cos(2 * PI * (t / 365 - p))", "day", "week", 12),
        ("0.5 + sin(PI * (t + p) / 52)^2", "week", "week", 12),
        ("exp(0.5 * cos(PI * (t - p) / 3))", "month", "month", 6),
    ],
)
def test_the_peak_is_in_calendar_months_whatever_the_start_and_the_formula(
    shape, unit, period, every
):
    chance, count = random.Random(shape), {"month": 36, "week": 156}[period]
    peak, first = chance.uniform(0, every), date(2021, chance.randint(2, 12), 1)
    blank = series_of([0] * count, period, first)
    days = [each.first_day().timetuple().tm_yday - 1 for each in blank.periods]
    months = (np.array(days) + (15.2 if period == "month" else 3.5)) * 12 / 365.25
    counts = np.round(1000 * (1 + 0.5 * np.cos(2 * np.pi * (months - peak) / every)))
    scenario = replace(
        arriving(f"k * ({shape})", unit, k=900, p=1), cases=series_of(counts, period, first)
    )
    found = core.fit(scenario.with_fit(estimate=["k", "p"], observe="cases", likelihood="poisson"))
    got = found.estimates["p"].peak
    assert got.every == every
    assert math.remainder(got.months - peak, every) == pytest.approx(0, abs=0.08)
    assert 0 < (got.months - got.low) % every < 0.1 > (got.high - got.months) % every > 0


@pytest.mark.parametrize(
    "rate",
    [
        "2 + cos(p * t)",
        "2 + cos(t - p) + p",
        "2 + cos(t * t - p)",
        "2 + cos(p)",
        "2 + cos(t - p * X)",
    ],
)
def test_what_does_more_than_shift_a_season_is_no_phase(rate):
    assert phase_of(arriving(rate, p=1), "p") is None


def test_no_peak_is_stated_for_counts_without_a_season():
    scenario = arriving("k * (1 + a * cos(PI * (t - p) / 6))", k=50, a=0, p=1)
    scenario = replace(scenario, cases=series_of([50, 52, 47, 51] * 6, "month"))
    found = core.fit(scenario.with_fit(estimate=["k", "a", "p"], observe="cases"))
    phase = found.estimates["p"]
    assert (phase.is_phase, phase.low, phase.high) == (True, None, None)
    assert "cannot determine p" in said(found.warnings) and not answer_of(found)


def test_a_start_that_contradicts_the_models_unit_is_pointed_out():
    truth = builtin("under5").with_values({"risk": 0.1})
    series = series_of(np.round(cases_of(truth, 24)), "month", date(2020, 7, 1))
    chosen = {"estimate": ["peak1"], "observe": "cases", "start": date(2020, 7, 1)}
    found = core.fit(replace(truth, cases=series).with_fit(**chosen))
    assert found.estimates["peak1"].peak.months == pytest.approx(8, abs=0.1)
    assert "counts φ, ψ from 1 January, but" in said(found.warnings)


def test_estimates_and_the_saved_run_are_in_the_users_people(fit, tmp_path):
    options = f"--estimate beta,gamma,I --population 100000 --json -o {tmp_path / 'f.json'}"
    data = json.loads(fit("sir", "outbreak_100k.csv", options).out)
    assert data["estimates"]["I"]["value"] == pytest.approx(50, abs=1.5)
    saved = core.load(tmp_path / "f.json")
    cases = core.simulate(saved).columns["cases"][1:]
    assert cases[0] == pytest.approx(152, abs=3)
    assert cases == pytest.approx([each["expected"] for each in data["periods"]], 1e-4)
    assert saved.model == builtin("sir").model
    assert sum(saved.initial_vector) == pytest.approx(100_000)
    assert [each.aic for each in saved.study.fits] == [pytest.approx(data["aic"])]


def own(rate, **parameters):
    flows = [f"S >> I : {rate}", "I > R : 0.2 * I"]
    text = model_text({"S": 990, "I": 10, "R": 0}, flows, **parameters)
    return core.Scenario.of(core.parse_model(text))


@pytest.mark.parametrize(
    ("scenario", "changed"),
    [
        *((core.Scenario.of(each), None) for each in builtin_models()),
        (own("b * S * I", b=5e-4), {"b"}),
        (own("b * S * I / N", b=0.5, N=1000), {"N"}),
        (own("b * S * min(I, 5e1) / 1000", b=0.5), {"n"}),
        (own("n * S * I / (1 + I / 20)", n=5e-4), {"n1"}),
    ],
)
def test_any_model_in_people_has_the_same_run_multiplied(scenario, changed):
    chance = random.Random(scenario.model.document)
    name = chance.choice(scenario.model.parameter_names)
    change = core.Intervention(name, 0.99 * scenario.value(name), 2)
    scenario = replace(scenario, until=20.0, points=5, method="lsoda", interventions=(change,))
    people = chance.randint(5_000, 5_000_000)
    scaled = in_people(scenario.with_study(population=people, pins=(Pin(scenario.bare),)))
    factor = people / sum(scenario.initial_vector)
    before, after = core.simulate(scenario).columns, core.simulate(scaled).columns
    for name in before.keys() - {"time"}:
        assert after[name] == pytest.approx(factor * before[name], rel=1e-4, abs=1e-6 * people)
    assert scaled.study.pins[0].scenario.same_numbers_as(scaled)
    assert core.parse_scenario(core.scenario_to_json(scaled)) == scaled
    assert in_people(scaled) == scaled
    if changed:
        assert {
            k for k, v in scaled.parameters.items() if v != scenario.parameters.get(k)
        } == changed


def test_the_models_own_population_is_named_and_the_real_one_asked_for(fit):
    out, err = fit("sir", "small_wave.csv", "--estimate beta,gamma")
    assert "1000 people" in out
    assert "Warning: The fit assumes 1000 people" in err and "--population" in err


def test_a_population_that_the_estimates_override_is_not_claimed():
    found = core.fit(outbreak(estimate=["beta", "S", "I"]).with_study(population=50_000))
    assert f"came to {round(found.people)} and not your 50000" in said(found.warnings)
    assert found.scenario.study.population is None


def test_r0_is_open_where_recovery_may_be_zero():
    counts = scattered(cases_of(sir(beta=0.3, gamma=0.02, S=9990, I=10), 12), 1)
    found = core.fit(replace(outbreak(), cases=series_of(counts)))
    assert (found.estimates["gamma"].low, found.r0_interval.high) == (0, None)
    assert "R0: the interval is open" in said(found.warnings)
    assert "cannot determine R0" in answer_of(found).en


def test_the_frozen_table_opens_whole_and_is_ranked_with_a_new_fit():
    text = (FOLDER / "compared.json").read_text(encoding="utf-8")
    saved = core.parse_scenario(text)
    assert json.loads(core.scenario_to_json(saved))["study"] == json.loads(text)["study"]
    rivals = ranked(saved.study.fits, record_of(core.fit(saved), saved.study.fits))
    assert [each.aic for each in rivals] == pytest.approx([211.37, 215.37], abs=0.01)
    # The first holds gamma and I(0) at what the second found, which is all of its lead.
    assert "cannot tell which is best" in verdict(rivals).en
    shorter = replace(saved.cases, excluded=frozenset(saved.cases.periods[:1]))
    assert len(ranked(saved.study.fits, record_of(core.fit(replace(saved, cases=shorter))))) == 1


def test_a_row_is_no_edit_and_no_input_and_the_table_has_a_limit():
    scenario = outbreak()
    noted = recorded(scenario, core.fit(scenario))
    assert "fits" not in core.scenario_to_json(scenario)
    assert noted == scenario and not noted.inputs_of("fit").study.fits
    (row,) = rows = noted.study.fits
    assert with_record(rows, replace(row, aic=1.0)) == (replace(row, aic=1.0),)
    for number in range(2 * limits.FITS):
        rows = with_record(rows, replace(row, design=str(number)))
    data = json.loads(core.scenario_to_json(scenario.with_study(fits=rows)))
    assert core.parse_scenario(json.dumps(data)).study.fits == rows
    data["study"]["fits"] *= 2
    with pytest.raises(core.InputError, match=f"study.fits: .*{limits.FITS}"):
        core.parse_scenario(json.dumps(data))
