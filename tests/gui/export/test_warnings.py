"""A warning is never hidden by another, and never left behind by its figure."""

from dataclasses import replace

import pytest

import core
from core.blocks import Caution, Figure
from core.cases.samples import SIMULATED
from core.clinic.facilities import example_counts
from gui.render.image import render
from gui.state import calculations
from gui.widgets.display import Display
from tests.gui.driver import display_of, pixels_of
from tests.support import builtin


def coarse():
    return replace(builtin("seird"), method="rk4", step=0.8)


def test_a_problem_does_not_hide_the_warning_about_the_run(user):
    user.turn_to("compare")
    drawing = display_of("compare", coarse()).drawing
    user.tab.view.show_display(Display([Figure(drawing), Caution("One run failed.")]), None)
    assert user.tab.view.problem.text() == f"One run failed. {drawing.warning}"


def test_a_warning_about_the_run_does_not_hide_one_about_its_bands(user, monkeypatch):
    def with_a_warning(*arguments):
        return replace(core.spread(*arguments), warnings=(core.Text.same("Some failed."),))

    monkeypatch.setattr(calculations, "spread", with_a_warning)
    user.window.document.edit(coarse().with_range("beta", 0.02, 0.05).with_study(runs=50))
    user.shown()
    first, second = user.answer.banner.text().splitlines()
    assert ("too coarse" in first, second) == (True, "Some failed.")


def test_an_exported_figure_says_that_a_curve_is_missing():
    scenario = builtin("sicr").with_study(parameter="N", values=(0.0, 100.0))
    display = display_of("family", scenario)
    assert len(display.drawing.curves) == 1
    assert "by zero" in display.picture.warning


@pytest.mark.shares_window
@pytest.mark.parametrize("page", ["cases", "our-cases", "forecast", "what-if"])
def test_a_figure_of_simulated_counts_says_so_once(user, page):
    scenario = user.scenario.with_counts(example_counts())
    plan = scenario.clinic.plan.with_values({"pcv_target": 1.0})
    user.window.document.edit(scenario.with_clinic(plan=plan))
    figure = user.turn_to(page).picture
    assert f"{figure.subtitle} {figure.warning}".count(SIMULATED.en) == 1


@pytest.mark.parametrize("part", ["subtitle", "warning"])
def test_the_end_of_a_long_line_is_in_the_figure(part):
    drawing, start = display_of("curves", builtin("seipr")).drawing, "Many words first. " * 15
    one, other = (render(replace(drawing, **{part: start + end}), 840, 540) for end in "AB")
    assert (pixels_of(one) != pixels_of(other)).any()


def test_the_phase_plane_warns_about_every_start():
    scenario = coarse()
    calm = scenario.with_values(
        {each.name: 0 for each in scenario.model.compartments if each.infected}
    )
    assert not core.simulate(calm).warnings
    display = display_of("phase", calm.with_study(starts=(scenario.initial,)))
    assert "too coarse" in display.drawing.warning


def test_a_warning_is_not_given_as_the_reason_for_a_missing_formula(user, prompts):
    user.window.document.edit(user.scenario.with_counts(example_counts()))
    user.turn_to("cases")
    user.press("Ctrl+Shift+L")
    assert "no formula" in prompts.seen[-1]
