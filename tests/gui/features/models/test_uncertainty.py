from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QSize

import core
from core.reports.drawing_table import drawing_table
from core.work import UNWATCHED
from gui.render.image import encoded, render
from gui.state import calculations
from gui.state.calculations import bands_of
from tests.gui.driver import pixels_of
from tests.support import builtin, scenario_of


def blue_tint(image):
    """How many pixels have the colour of the first curve's outer band."""
    return int((np.abs(pixels_of(image) - (213, 232, 242)).max(axis=2) <= 2).sum())


def give_range(user, name, low, high):
    row = user.table.ranges[name]
    user.click(row.button)
    user.type(row.low, low, enter=False)
    user.type(row.high, high)
    return user.shown()


def test_a_range_draws_bands_that_follow_the_slider(user):
    assert blue_tint(user.plot.grab().toImage()) < 500
    display = give_range(user, "alpha", "0,3", "1")
    assert user.scenario.ranges == {"alpha": (0.3, 1)}
    assert blue_tint(user.plot.grab().toImage()) > 5000
    assert blue_tint(render(display.drawing, 900, 600)) > 5000
    assert b"fill-opacity" in encoded(".svg", display.drawing, QSize(900, 600))
    user.until(lambda: "above 1 in 74% of runs" in user.answer.spread.text())

    user.drag("mu", 3)
    user.shown()
    drawn = user.plot.chart.drawing.curves[2].bands
    expected = core.spread(user.scenario, times=drawn.across).states["I"]
    assert np.array_equal(drawn.quantiles, expected)
    assert not np.allclose(expected[:, -1], display.drawing.curves[2].bands.quantiles[:, -1])
    sentence = core.r0_spread(user.scenario).sentence.en
    user.until(lambda: user.answer.spread.text() == sentence)
    user.plot.read_at(50)
    assert f"95%: {expected[0, -1]:.3g}" in user.plot.readout.text().replace("e-", "e-0")

    user.click(user.table.ranges["alpha"].button)
    user.shown()
    assert blue_tint(user.plot.grab().toImage()) < 500
    assert not user.answer.spread.isVisible()
    user.press("Ctrl+Z")
    assert user.table.ranges["alpha"].low.isVisible()


def test_a_range_can_be_moved_past_itself_and_a_bad_one_changes_nothing(user):
    give_range(user, "theta", "60%", "0.9")
    row = user.table.ranges["theta"]
    for typed, message in (("2", "between 0 and 1"), ("0.5", "smaller value first"), ("x", "x")):
        user.type(row.high, typed)
        assert row.problem.isVisible()
        assert message in row.problem.text()
        assert (user.scenario.ranges, row.high.text()) == ({"theta": (0.6, 0.9)}, "0.9")
    assert user.window.document.is_modified


def test_a_parameter_at_zero_gets_a_range_too(user):
    user.pick_model("seird")
    user.click(user.table.ranges["mu1"].button)
    low, high = user.scenario.ranges["mu1"]
    assert 0 == low < high


def test_the_pages_ask_for_what_they_need_and_then_answer(user):
    assert "Press ±" in user.turn_to("spread").answer
    give_range(user, "alpha", "0.3", "1")
    expected = core.r0_spread(user.scenario).quantiles
    assert [float(cell) for cell in user.cells()["R₀"]] == pytest.approx(expected, 1e-3)
    assert drawing_table(user.turn_to("bands").drawing, "en").header[1:] == [
        "2.5%",
        "25%",
        "50%",
        "75%",
        "97.5%",
    ]

    user.type(user.table.until, "5")
    assert "How many people" in user.turn_to("chance").answer
    user.type(user.control("population"), "0")
    assert user.tab.controls.problem.isVisible()
    user.type(user.control("population"), "30")
    user.type(user.control("seed"), "12")
    sentence = core.chance(user.scenario).sentence.en
    assert user.shown().answer == sentence == user.turn_to("extinction").answer
    assert user.tab.view.answer.isVisible()
    assert (user.scenario.study.population, user.scenario.study.seed) == (30, 12)


@pytest.mark.shares_window
@pytest.mark.parametrize(("page", "work"), [("prcc", core.prcc), ("sobol", core.sobol)])
def test_the_rankings_show_the_chosen_output(user, page, work):
    user.turn_to(page)
    picker = user.control("output")
    user.pick(picker, picker.findText("Peak of R"))
    assert (user.scenario.study.output, user.scenario.study.group) == ("peak", "R")
    found = list(work(user.scenario).indices.values())[-1]["Lambda"]
    cells = user.cells()["Births (Λ)"]
    assert [float(cell) for cell in cells[2:5]] == pytest.approx(found, abs=6e-4)


def test_ranges_that_cannot_be_run_say_so_and_leave_the_curves(user):
    scenario = replace(builtin("sicr"), until=5.0).with_range("N", 0, 1e-300)
    user.window.document.start(scenario.with_study(runs=40))
    user.shown()
    assert user.answer.banner.text().startswith("Within the ranges:")
    assert user.curve_pixels(0).sum() > 100


def test_about_names_the_solver(user, prompts):
    user.window.show_about()
    assert "native code for this processor" in prompts.seen[0]


def test_drawn_bands_keep_a_sharp_peak():
    flows = ["S >> I : beta * S * I / 1e6", "I > R : 0.45 * I"]
    scenario = scenario_of({"S": 1e6, "I": 1, "R": 0}, flows, 365.0, beta=1.66)
    bands = bands_of(scenario.with_range("beta", 1.65, 1.67), UNWATCHED).states["I"]
    assert bands[2].max() == pytest.approx(core.simulate(scenario).fine_states["I"].max(), 0.005)


def test_the_bands_page_follows_an_edit(user):
    give_range(user, "alpha", "0.3", "1")
    user.turn_to("bands")
    user.type("theta", "0.5")
    yours = user.shown().drawing.curves[1]
    assert np.array_equal(yours.values, core.simulate(user.scenario).fine_states["I"])


@pytest.mark.shares_window
@pytest.mark.parametrize("page", ["bands", "spread"])
def test_the_pages_use_the_bands_of_the_live_plot(user, page, monkeypatch):
    give_range(user, "alpha", "0.3", "1")
    runs = []
    monkeypatch.setattr(
        calculations, "spread", lambda *given: runs.append(1) or core.spread(*given)
    )
    user.turn_to(page)
    assert not runs
    user.type("theta", "0.55")
    user.until(lambda: user.shown() and user.window.results.bands.is_current)
    assert len(runs) == 1


def test_the_spread_of_the_totals_is_that_of_the_core(user):
    give_range(user, "alpha", "0.3", "1")
    _, *rows = user.turn_to("spread").table.rows
    totals = core.spread(user.scenario).totals.values()
    assert np.allclose([row[1:] for row in rows], list(totals), rtol=6e-4)


def test_a_low_end_that_waits_for_the_high_one_is_refused_when_that_is_left_alone(user):
    give_range(user, "theta", "0.2", "0.4")
    row = user.table.ranges["theta"]
    user.type(row.low, "0.8", enter=False)
    row.high.setFocus()
    assert (row.low.text(), row.problem.isVisible()) == ("0.8", False)
    user.table.until.field.setFocus()
    assert (row.low.text(), row.problem.isVisible()) == ("0.2", True)
    assert user.scenario.ranges == {"theta": (0.2, 0.4)}
