from dataclasses import replace

import numpy as np
import pytest

import core
from core.fitting.ranking import record_of
from gui.features.models.fit import calculation
from gui.render.image import render
from gui.render.plots.style import BLACK
from tests.fitting import outbreak, series_of
from tests.gui.driver import curve_mask
from tests.support import builtin


@pytest.fixture(autouse=True)
def fitted(monkeypatch):
    """The scenarios that the window has had fitted."""
    asked = []

    def fit(scenario, watch):
        found = core.fit(scenario, watch)
        asked.append(scenario)
        return found

    monkeypatch.setattr(calculation, "fit", fit)
    return asked


def begin(user, scenario):
    user.window.document.start(scenario)
    user.settle()
    return user.turn_to("fit")


def open_dialog(user):
    user.click(user.control("fit").estimate_button)
    return user.control("fit").dialog


def test_the_page_asks_for_each_thing_and_then_fits(user):
    assert "Cases tab" in user.turn_to("fit").sheet[0].text
    series = series_of([31, 28, 35, 30, 26, 33, 29, 36, 27, 30, 32, 28], "month")
    assert len(begin(user, replace(builtin("seipr"), cases=series)).sheet) == 4
    controls, dialog = user.control("fit"), open_dialog(user)
    assert not controls.apply_button.isEnabled()
    user.click(dialog.ticks["alpha"])
    user.click(dialog.ok_button)
    user.pick(controls.observe, controls.observe.findData("cases"))
    user.pick(controls.time_unit, controls.time_unit.findData("month"))
    assert ["population" in each.text for each in user.shown().sheet] == [True]
    user.type(user.control("population"), "200")
    alpha = core.fit(user.scenario).estimates["alpha"]
    (cells,) = user.cells().values()
    assert [*map(float, cells[:3])] == pytest.approx([alpha.value, alpha.low, alpha.high], 1e-3)


def test_applying_is_one_undo_step_and_keeps_the_fit(user, fitted):
    before = begin(user, outbreak())
    found, controls = core.fit(outbreak()), user.control("fit")
    assert not controls.time_unit.isVisible() and controls.population.isVisible()
    assert f"{found.r0_interval.low:.2f} to {found.r0_interval.high:.2f}" in before.answer
    model, data = before.drawing.curves
    assert np.array_equal(model.bands.quantiles, found.band)
    assert np.array_equal(data.values, outbreak().cases.used)
    assert curve_mask(render(before.drawing, 900, 600), BLACK).sum() > 1000

    user.click(controls.apply_button)
    user.settle()
    assert user.scenario.parameters == found.values
    assert (user.shown().table, controls.apply_button.isEnabled()) == (before.table, False)
    assert user.answer.r0.text() == f"R₀ {found.r0:.2f}"
    assert len(user.turn_to("residuals").table.rows) == 50
    assert [each.label for each in user.turn_to("profiles").drawing.curves] == ["β", "γ", "R₀"]
    user.press("Ctrl+Z")
    user.shown()
    assert user.scenario == outbreak()
    assert len(fitted) == 1


def test_a_value_that_is_held_fixed_starts_a_new_fit(user):
    before = begin(user, outbreak()).table
    user.type("I", "30")
    user.settle()
    assert user.shown().table != before
    assert float(user.cells()["β"][0]) == pytest.approx(
        core.fit(user.scenario).values["beta"], 1e-3
    )


def test_the_dialog_refuses_bad_choices_and_the_page_marks_a_bound(user):
    begin(user, outbreak())
    dialog = open_dialog(user)
    low, high = dialog.bounds["beta"]
    for field, typed, message in ((low, "999", "smaller value"), (dialog.start, "1/1", "no date")):
        user.type(field, typed, enter=False)
        assert message in dialog.problem.text() and not dialog.ok_button.isEnabled()
        field.clear()
    user.type(high, "0,5", enter=False)
    user.click(dialog.ok_button)
    assert user.scenario.study.fit.bounds == {"beta": (0, 0.5)}
    assert user.cells()["β"][::2] == ["0.5", "open"]
    assert "sits on its bound" in user.tab.view.problem.text()


def test_aic_ranks_only_fits_that_can_be_compared(user):
    shorter = replace(outbreak(), cases=series_of(outbreak().cases.counts[:-1]))
    other = replace(builtin("sicr"), cases=outbreak().cases)
    other = other.with_fit(estimate=["psi"], observe="cases")
    made = (outbreak(likelihood="normal"), shorter, outbreak())
    begin(user, other.with_study(fits=tuple(record_of(core.fit(each)) for each in made)))
    table = user.turn_to("aic").table
    assert [row[1] for row in table.rows] == [
        round(core.fit(each).aic, 1) for each in (outbreak(), other)
    ]
    assert table.marked == {1}
    assert "first row fits best" in user.shown().answer


@pytest.mark.parametrize("model", ["sir", "seipr"])
def test_applying_gives_a_run_in_people_that_is_the_fitted_curve(user, fitted, model):
    scenario = replace(builtin(model), cases=outbreak().cases).with_study(population=20_000)
    begin(user, scenario.with_fit(estimate=["I"], observe="cases", time_unit="day"))
    curve = user.shown().drawing.curves[0].values
    user.click(user.control("fit").apply_button)
    user.settle()
    user.shown()
    assert core.simulate(user.scenario).columns["cases"][1:51] == pytest.approx(curve, 1e-4)
    assert not user.control("fit").apply_button.isEnabled() and len(fitted) == 1


def test_the_table_of_fits_outlasts_undo_another_model_and_reopening(user, fitted, tmp_path):
    document = user.window.document
    begin(user, outbreak())
    document.edit(user.scenario.with_fit(estimate=["beta"]))
    user.shown()
    user.press("Ctrl+Z")
    user.shown()
    assert user.scenario == outbreak() and document.can_redo
    assert (len(user.scenario.study.fits), len(fitted)) == (2, 2)

    other = builtin("sicr").with_counts_of(user.scenario)
    begin(user, other.with_fit(estimate=["psi"], observe="cases"))
    rows = user.turn_to("aic").table.rows
    document.save_to(tmp_path / "fits.json")
    begin(user, builtin("sir"))
    begin(user, core.load(tmp_path / "fits.json"))
    assert user.turn_to("aic").table.rows == rows and len(rows) == len(fitted) == 3
    core.save(user.scenario, tmp_path / "model.xml")
    assert '"fits"' not in (tmp_path / "model.xml").read_text(encoding="utf-8")
