"""A plan's settings, in the scenario file and on the command line."""

import json
import re
from dataclasses import replace

import numpy as np
import pytest

import core
from core.cases.samples import example_series
from core.commands.line import run
from core.commands.plan import PLAN
from core.errors import InputError
from core.model.fields import Table
from core.scenario.plan_quantities import CASE_FATALITY, PCV, PCV_EFFECT, PLAN_NUMBERS
from core.scenario.plan_settings import PlanSettings, read_plan
from tests.support import builtin


def test_a_target_follows_today_until_it_is_set():
    settings = PlanSettings().with_values({"pcv_today": 0.4})
    assert (settings.ends(PCV), settings.changed) == ((0.4, 0.4), ())
    settings = settings.with_values({"pcv_target": 0.6})
    for today in (0.5, 0.6, 0.7):
        settings = settings.with_values({"pcv_today": today})
    assert settings.ends(PCV) == (0.7, 0.6)


def test_an_assumption_takes_its_range_along():
    moved = PlanSettings().with_values({"pcv_effect": 0.26, "case_fatality": 0.0004})
    assert moved.span(PCV_EFFECT) == (0.26, 0.17, 0.34)
    assert moved.span(CASE_FATALITY) == (0.0004, 0.0001, 0.0011)
    assert PlanSettings().with_values({"pcv_effect": 0.1}).span(PCV_EFFECT) == (0.1, -0.02, 0.15)


def test_any_settings_survive_a_file():
    random, settings = np.random.default_rng(1), PlanSettings()
    free = [each for name, each in PLAN_NUMBERS.items() if not name.endswith(("_low", "_high"))]
    for _ in range(200):
        quantity = free[random.integers(len(free))]
        value = random.uniform(quantity.minimum, quantity.maximum)
        value = round(value) if quantity.kind == "headcount" else value
        settings = settings.with_values({quantity.name: value})
        data = json.loads(json.dumps(settings.values))
        assert data.keys() == PLAN_NUMBERS.keys()
        assert {read_plan(Table(data, None))} == {settings}


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ({"pcv_targt": 1}, 'plan: .*Did you mean "pcv_target"'),
        ({"pcv_target": 90}, "plan.pcv_target: .*write 0.3 or 30%"),
        ({"years": 2.5}, "whole number"),
        ({"pcv_effect_low": 0.1}, "must hold the value"),
    ],
)
def test_bad_settings_are_refused(data, message):
    with pytest.raises(InputError, match=message):
        read_plan(Table(data, None, "plan"))


def test_settings_are_described_plainly_in_both_languages():
    for each in PLAN_NUMBERS.values():
        assert each.label.en != each.label.id
        assert each.description.en != each.description.id
        assert not re.search("[\u0370-\u03ff]", repr(each))
        assert each.minimum <= each.slider[0] <= each.default <= each.slider[1] <= each.maximum


@pytest.fixture
def command(capsys, monkeypatch):
    monkeypatch.setenv("LANGUAGE", "en")

    def call(*arguments):
        return run(["plan", *map(str, arguments)], [PLAN], None), *capsys.readouterr()

    return call


@pytest.mark.parametrize("typed", ["0.4:0.9", "0,4:0,9", "40%:90%", "40:90", "40:90%"])
def test_coverage_is_read_as_people_type_it_and_shown_back(command, typed):
    code, out, err = command("example", "--population", "9.000", "--pcv", typed, "--json")
    data = json.loads(out)
    assert (code, data["population"], data["change"]) == (0, 9000, "PCV from 40% to 90%")
    assert "PCV coverage: 40% → 90%" in err
    assert "--counted ari" in err
    share = 0.07 * 0.5 / (1 - 0.07 * 0.4) / np.e
    assert data["cases_averted"] == pytest.approx(share * data["cases_baseline"], rel=0.03)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--pcv 0:100", "--population 3000"),
        ("--population 9 --pcv 90", "FROM:TO"),
        ("--population 9 --pcv 0.4:90", "mixes a share with a percentage"),
        ("--population 9 --pcv 0:120", "between 0 and 1"),
        ("--population 9 --treated 0:50", "0.05 or more"),
        ("--population 9 --years 11", "The limit is 10"),
        ("--population 9 --assume pcv_efect=0.1", 'Did you mean "pcv_effect"'),
        ("--population 9 --province Balli", 'Did you mean "Bali"'),
    ],
)
def test_bad_options_name_their_remedy(command, arguments, message):
    code, out, err = command("example", *arguments.split())
    assert (code, out) == (2, "")
    assert message in err


def test_a_scenario_gives_its_clinic_and_options_change_it(command, tmp_path):
    settings = PlanSettings().with_values({"pcv_target": 1, "pcv_cost": 3e5})
    scenario = replace(builtin("seir"), cases=example_series())
    core.save(
        scenario.with_clinic(population=2000, counted="ari", expected_percent=5, plan=settings),
        tmp_path / "s.json",
    )
    options = "--years", 2, "--assume", "case_fatality=1%"
    _, out, err = command(tmp_path / "s.json", *options, "--json")
    data = json.loads(out)
    assert (data["cases_baseline"], data["deaths_baseline"]) == pytest.approx((200, 2))
    assert data["cost"] == pytest.approx(800 * 3e5)
    assert data["cost_per_case_averted_interval"]["high"] is None
    assert "--counted" not in err
    assert "Kasus dicegah" in command(tmp_path / "s.json", "--language", "id")[1]
