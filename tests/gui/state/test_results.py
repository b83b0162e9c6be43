import sys
import threading

import numpy as np
import pytest

import core
from core.analysis.sweeps import run_each
from gui.features.models.equilibria import trajectory_pages
from gui.shell.error_reporter import ErrorReporter
from gui.state import calculations
from gui.state.job import stop_jobs
from tests.support import builtin, scenario_of


@pytest.fixture
def held(monkeypatch):
    """The real run, waiting for leave to start."""

    def gated(scenario, *rest):
        gated.calls.append((scenario.value("theta"), threading.current_thread()))
        gated.leave.wait(60)
        return core.simulate(scenario, *rest)

    gated.calls, gated.leave = [], threading.Event()
    monkeypatch.setattr(calculations, "simulate", gated)
    yield gated
    gated.leave.set()


def test_work_is_off_the_main_thread_and_does_not_pile_up(user, held):
    user.type("theta", "0.31")
    user.until(lambda: held.calls)
    user.drag("theta", 40)
    held.leave.set()
    user.settle()
    assert [theta for theta, _ in held.calls] == [0.31, user.scenario.value("theta")]
    assert threading.main_thread() not in [thread for _, thread in held.calls]
    assert user.window.results.outcome.analysis.r0 == core.analyse(user.scenario).r0


def test_an_old_result_is_not_shown_as_current(user, held):
    user.type("theta", "0.9")
    user.until(lambda: user.window.results.job.is_lagging and user.curves.job.is_lagging)
    assert (user.answer.r0.text(), user.answer.meaning.text()) == ("R₀ …", "Calculating…")
    assert not user.curve_pixels(0).any()
    held.leave.set()
    user.settle()
    assert user.answer.r0.text() == "R₀ 0.292"
    assert user.curve_pixels(0).any()


def test_the_curves_do_not_wait_for_the_analysis_and_r0_is_not_shown_before_it(user, monkeypatch):
    leave = threading.Event()
    monkeypatch.setattr(
        calculations, "analyse", lambda *given: leave.wait(60) and core.analyse(*given)
    )
    user.type("theta", "0.9")
    user.until(lambda: user.window.results.job.is_lagging and user.curves.job.is_current)
    shown = user.answer.r0.text(), user.curve_pixels(0).any()
    leave.set()
    assert shown == ("R₀ …", True)


def test_a_result_that_arrives_after_its_edit_was_undone_is_dropped(user, held):
    user.type("theta", "0.9")
    user.until(lambda: held.calls)
    user.press("Ctrl+Z")
    held.leave.set()
    stop_jobs(user.window)
    user.qtbot.wait(20)
    assert user.answer.r0.text() == "R₀ 2.04"


def test_an_export_waits_for_the_values_on_screen(user, held, prompts, tmp_path):
    prompts.files = [(tmp_path / "n.csv", 2)]
    user.type("theta", "0.9", enter=False)
    user.press("Ctrl+Shift+E")
    held.leave.set()
    user.until((tmp_path / "n.csv").exists)
    expected = core.simulate(builtin("seipr", theta=0.9)).to_csv()
    assert (tmp_path / "n.csv").read_text(encoding="utf-8-sig") == expected


def test_a_run_that_fails_says_why_and_can_be_undone(user):
    user.pick_model("sicr")
    user.type("N", "0")
    user.settle()
    assert "division by zero (N = 0)" in user.answer.banner.text()
    assert user.answer.r0.text() == "R₀ –"
    assert not user.curve_pixels(0).any()
    user.press("Ctrl+Z")
    user.settle()
    assert not user.answer.banner.isVisible()
    assert user.curve_pixels(0).any()


def test_closing_cancels_a_run_in_progress(user, prompts, monkeypatch):
    prompts.answers = ["Discard"]
    ends = []

    def watched(scenario, cancelled, *_):
        ends.append("started")
        while not cancelled():
            threading.Event().wait(0.001)
        try:
            return core.simulate(scenario, cancelled)
        except core.Cancelled:
            ends.append("cancelled")
            raise

    monkeypatch.setattr(calculations, "simulate", watched)
    user.window.document.start(scenario_of({"X": 1}, ["> X : 1 + sin(1e7 * t)"]))
    user.until(lambda: ends)
    assert user.window.close()
    assert ends == ["started", "cancelled"]


@pytest.mark.qt_no_exception_capture
def test_an_unexpected_error_is_shown_and_logged(user, prompts, monkeypatch, tmp_path):
    for variable in ("XDG_DATA_HOME", "LOCALAPPDATA"):
        monkeypatch.setenv(variable, str(tmp_path))
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    monkeypatch.setattr(calculations, "analyse", lambda *_: {}["planted"])
    ErrorReporter(user.window)
    user.type("theta", "0.9")
    user.until(lambda: prompts.seen)
    log = tmp_path / "Napas" / "errors.log"
    assert str(log) in prompts.seen[0]
    assert "KeyError: 'planted'" in log.read_text(encoding="utf-8")
    assert user.answer.r0.text() == "R₀ –"
    assert user.scenario.value("theta") == 0.9


@pytest.mark.parametrize(("page", "theta"), [("starts", "0.451"), ("phase", "0.452")])
def test_the_starts_are_run_once_and_during_the_analysis(user, page, theta, monkeypatch):
    user.turn_to(page)
    leave, batches = threading.Event(), []

    def counted(scenarios, watch):
        batches.append(len(scenarios))
        return run_each(scenarios, watch)

    monkeypatch.setattr(
        calculations, "analyse", lambda *given: leave.wait(60) and core.analyse(*given)
    )
    monkeypatch.setattr(trajectory_pages, "run_each", counted)
    user.type("theta", theta)
    user.until(lambda: batches)
    leave.set()
    own = user.shown().drawing.curves[0]
    assert batches == [3]
    assert np.array_equal(own.values, core.simulate(user.scenario).fine_states["I"])

    user.turn_to("curves")
    user.type("theta", "0.5")
    user.settle()
    assert batches == [3]


def test_the_bands_wait_for_the_lines_until_those_lag(user, monkeypatch):
    user.window.document.edit(user.scenario.with_range("alpha", 0.3, 1))
    user.shown()
    lagged, leave = [], threading.Event()

    def noted(*given):
        lagged.append(user.window.results.job.is_lagging)
        return core.spread(*given)

    monkeypatch.setattr(
        calculations, "analyse", lambda *given: leave.wait(60) and core.analyse(*given)
    )
    monkeypatch.setattr(calculations, "spread", noted)
    user.window.document.edit(user.scenario.with_values({"theta": 0.453}))
    seemed_current = user.window.results.bands.is_current
    user.until(lambda: lagged)
    leave.set()
    assert (seemed_current, lagged) == (False, [True])
    bands = user.shown().drawing.curves[2].bands
    expected = core.spread(user.scenario, times=bands.across).states["I"]
    assert np.array_equal(bands.quantiles, expected)


def test_the_bands_are_tried_where_the_run_fails(user):
    exploding = scenario_of({"I": 1}, ["> I : k * I * I"], k=0.01).with_range("k", 0.001, 0.05)
    user.window.document.start(exploding)
    user.shown()
    user.window.document.edit(exploding.with_values({"k": 5}))
    user.settle()
    assert user.window.results.outcome.simulation is None
    user.until(lambda: user.window.results.bands.is_current)
