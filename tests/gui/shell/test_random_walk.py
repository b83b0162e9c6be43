"""Many actions in any order, without waiting for results. Any exception fails the test."""

import random
from dataclasses import replace

import pytest

import core
from core import parse_scenario, scenario_to_json
from tests.gui.walk import act


def expected_run(scenario):
    """Its columns, or else why it has none."""
    try:
        return {name: each.tolist() for name, each in core.simulate(scenario).columns.items()}
    except core.NapasError as error:
        return error.text


def expected_r0(scenario):
    try:
        return core.analyse(scenario).r0
    except core.NapasError:
        return None


def check_what_is_shown(user):
    """A problem may be shown only where the core has one too."""
    user.settle()
    shown, expected = user.window.results.outcome, expected_run(user.scenario)
    assert (shown.analysis and shown.analysis.r0) == expected_r0(user.scenario)
    if isinstance(expected, dict):
        assert {name: each.tolist() for name, each in shown.simulation.columns.items()} == expected
    else:
        assert shown.simulation is None and user.answer.banner.isVisible()
        assert shown.problem == expected or shown.analysis is None
    return isinstance(expected, dict)


@pytest.mark.parametrize("seed", [1, 10])
def test_it_ends_on_the_right_numbers(user, prompts, seed, tmp_path):
    chance = random.Random(seed)
    for _ in range(150):
        act(user, chance, prompts, tmp_path / "work.json")
    user.qtbot.wait(5)
    user.window.files.job.stop()
    user.window.models.abandon()
    user.window.document.turn_to("curves")
    user.type(user.table.until, "7")
    assert parse_scenario(scenario_to_json(user.scenario)) == user.scenario
    check_what_is_shown(user)

    # Wherever the walk has led, the preset's values must give numbers.
    scenario = user.scenario
    user.window.document.edit(replace(scenario.with_preset(scenario.preset), until=6.0))
    assert check_what_is_shown(user)
