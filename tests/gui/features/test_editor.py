import re

import pypdfium2
import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog

import core
from core.files import own_models
from gui.features.editor.infected_dialog import InfectedDialog
from gui.shell.contents import model_pages
from tests.gui.driver import LEFT
from tests.gui.features.test_cases import dialog_of
from tests.support import SAMPLES, builtin

Key = Qt.Key


def keys(user, *strokes):
    """As typed at the keyboard: to whatever has the focus, or to the list that is open."""
    for stroke in strokes:
        for each in stroke if isinstance(stroke, str) else [stroke]:
            popup = QApplication.activePopupWidget()
            QTest.keyClick(popup or user.window.focusWidget(), each)
            user.qtbot.wait(1)


def go(user, section, row, key):
    editor = user.workspace.editor
    editor.tabs.setCurrentIndex(list(editor.tables).index(section))
    editor.table.go_to(row, key)


def said(user):
    return [each.text.en for each in user.workspace.editor.remarks.remarks]


def r0(user):
    user.settle()
    return user.window.results.outcome.analysis.r0


def add_waning(user):
    user.press("Ctrl+M")
    go(user, "flows", 14, "from")
    keys(user, "R", Key.Key_Return, "S", Key.Key_Return, "w * R", Key.Key_Return)
    assert said(user)[0].startswith('"w" is not defined')
    QTest.mouseClick(user.workspace.editor.remarks.buttons[1], LEFT)
    keys(user, "0,1", Key.Key_Return)


def test_waning_immunity_is_added_by_keyboard_and_every_page_follows(user):
    before = r0(user)
    add_waning(user)
    assert said(user) == []
    # A share mu / (mu + w) of the immunised is still immune.
    assert r0(user) == pytest.approx(before * (1 - 0.3 * 0.75) / (1 - 0.3))
    assert "w" in user.shown().latex
    QTest.mouseClick(user.workspace.editor.done_button, LEFT)
    assert user.workspace.inputs.model_picker.currentText() == "My SEIPR (my model)"
    assert user.table.rows["w"].field.text() == "0.1"
    assert core.load("my-seipr").same_numbers_as(user.scenario)
    for page in model_pages():
        if page not in ("sobol", "chance", "extinction"):
            assert "unexpected" not in user.turn_to(page).problem, page
    threshold = core.threshold(user.scenario, "theta").value
    assert threshold == pytest.approx(core.threshold(builtin("seipr"), "theta").value / 0.75)


def test_a_mistake_keeps_the_last_valid_model_and_undo_steps_back_through_it(user, prompts):
    user.pick_model("sir")
    user.press("Ctrl+M")
    valid = user.scenario
    go(user, "flows", 1, "rate")
    keys(user, "gama*I", Key.Key_Return)
    rows = user.workspace.editor.table.rows
    assert said(user) == ['"gama" is not defined. Did you mean "gamma"?']
    assert "Did you mean" in rows.index(1, 2).data(Qt.ItemDataRole.ToolTipRole)
    assert (user.scenario, r0(user)) == (valid, pytest.approx(2.5))
    QTest.mouseClick(user.workspace.editor.done_button, LEFT)
    assert "not saved yet" in prompts.seen[0]
    assert own_models.own_models() == ({}, [])
    user.press("Ctrl+Z")
    assert (said(user), rows.index(1, 2).data()) == ([], "gamma * I")
    user.press("Ctrl+Z")
    assert user.scenario.model == core.builtin_model("sir")
    assert user.workspace.inputs.isVisible()


def test_names_are_completed_and_a_rename_reaches_every_use(user):
    user.pick_model("sir")
    user.press("Ctrl+M")
    go(user, "flows", 1, "rate")
    keys(user, "2*ga", Key.Key_Tab, "*I", Key.Key_Return)
    assert r0(user) == pytest.approx(1.25)
    go(user, "compartments", 1, "name")
    keys(user, "Sakit", Key.Key_Return)
    assert [flow.rate.text for flow in user.scenario.model.flows] == [
        "beta * S * Sakit / N",
        "2*gamma*Sakit",
    ]
    go(user, "flows", 0, "infection")
    keys(user, Key.Key_Space)
    assert (r0(user), said(user)[0][:26]) == (None, "No flow is a new infection")


def test_an_own_model_is_changed_in_place_and_can_be_removed(user, prompts):
    user.pick_model("sir")
    for value in ("1", "2"):
        user.press("Ctrl+M")
        go(user, "parameters", 0, "value")
        keys(user, value)  # Still being typed.
        QTest.mouseClick(user.workspace.editor.done_button, LEFT)
    (path,) = own_models.own_models()[0]
    assert core.load(path).parameters["beta"] == 2
    assert not user.window.document.is_modified
    prompts.answers = ["Yes"]
    user.window.models.remove()
    assert user.workspace.inputs.model_picker.currentText() == "My SIR (from a file)"
    assert not path.exists()


def test_discarding_goes_back_and_closing_asks(user, prompts):
    user.type("theta", "0.5")
    before = user.scenario
    add_waning(user)
    QTest.mouseClick(user.workspace.editor.cancel_button, LEFT)
    assert user.scenario == before
    user.press("Ctrl+Z")
    prompts.answers = ["Cancel"]
    assert not user.window.close()
    prompts.answers = ["Save"]
    assert user.window.close()
    assert core.load("my-seipr").parameters["theta"] == 0.5


def test_a_change_of_language_keeps_the_draft_and_its_mistake(user):
    user.press("Ctrl+N")
    go(user, "compartments", 0, "name")
    keys(user, "S", Key.Key_Return)
    old = user.workspace
    user.window.switch_language("id")
    user.until(lambda: user.workspace is not old)
    assert user.workspace.editor.tables["compartments"].rows.index(0, 0).data() == "S"
    assert user.workspace.editor.tabs.tabText(1) == "Aliran (!)"
    assert user.window.minimumSizeHint().width() <= 1366 / 1.5


def test_a_foreign_file_runs_at_once_and_has_an_r0_once_its_infected_are_confirmed(
    user, prompts, tmp_path
):
    user.pick_model("sirs")
    prompts.files = [[tmp_path / "sirs"]]
    user.window.model_exports.save_model(".xml", "SBML (*.xml)")
    ours = tmp_path / "sirs.xml"
    user.open(ours)
    assert (r0(user), user.window.findChildren(InfectedDialog)) == (pytest.approx(2.5), [])
    bare = re.sub(r"(?s)<annotation>.*?</annotation>", "", ours.read_text(encoding="utf-8"))
    (tmp_path / "foreign.xml").write_text(bare, encoding="utf-8")
    user.open(tmp_path / "foreign.xml")
    dialog = dialog_of(user)
    assert r0(user) is None
    assert user.window.results.outcome.simulation.states["I"].max() > 200
    ticked = [dialog.groups.item(row).checkState() == Qt.CheckState.Checked for row in range(3)]
    assert ticked == [False, True, False]
    dialog.groups.item(1).setCheckState(Qt.CheckState.Unchecked)
    QTest.mouseClick(dialog.ok_button, LEFT)
    assert dialog.isVisible() and dialog.problem.text()
    dialog.groups.item(1).setCheckState(Qt.CheckState.Checked)
    QTest.mouseClick(dialog.ok_button, LEFT)
    assert r0(user) == pytest.approx(2.5)


def test_the_window_says_how_a_foreign_file_was_read(user, prompts, tmp_path):
    core.save(builtin("sirs"), path := tmp_path / "sirs.xml")
    user.open(path)
    assert prompts.seen == []
    edited = path.read_text(encoding="utf-8").replace("<times/>", "<times/><cn> 2 </cn>", 1)
    (other := tmp_path / "edited.xml").write_text(edited, encoding="utf-8")
    user.open(other)
    assert ["annotation no longer matches" in each for each in prompts.seen] == [True]


def test_the_analysis_report_is_saved_from_the_window(user, prompts, tmp_path):
    user.pick_model("sirs")
    user.type("beta", "0.7")
    prompts.files = [[tmp_path / "a"], [tmp_path / "a"]]
    for name in ("a.pdf", "a.tex"):
        user.window.model_exports.save_report(name[1:], f"(*{name[1:]})")
        user.until((tmp_path / name).exists)
    pages = pypdfium2.PdfDocument((tmp_path / "a.pdf").read_bytes())
    assert "3.5" in " ".join(page.get_textpage().get_text_range() for page in pages)
    assert "= 3.5" in (tmp_path / "a.tex").read_text(encoding="ascii")
    assert not [each for each in user.window.findChildren(QDialog) if each.isVisible()]


def test_f1_opens_the_help_for_what_is_in_front(user, monkeypatch):
    asked = []
    monkeypatch.setattr(user.window.help, "show_page", asked.append)
    for keys_before in ("Ctrl+2", "Ctrl+1", "Ctrl+M"):
        user.press(keys_before)
        user.press("F1")
    assert asked == ["our-cases", "curves", "editor"]


@pytest.mark.parametrize("onward", [Key.Key_Return, Key.Key_Tab])
def test_rows_are_typed_straight_through_their_ticks_and_n_is_added_as_their_sum(user, onward):
    user.press("Ctrl+N")
    go(user, "compartments", 0, "name")
    keys(user, "S", onward, "Well", onward, "90", onward, onward)
    keys(user, "I", onward, "Ill", onward, "10", onward, Key.Key_Space, onward)
    go(user, "flows", 0, "from")
    keys(user, "S", onward, "I", onward, "2 * S * I / N ", onward)
    assert said(user) == ['"N" is not defined. Add it as the sum of the groups.']
    QTest.mouseClick(user.workspace.editor.remarks.buttons[1], LEFT)
    model = user.scenario.model
    assert [(each.name, each.infected) for each in model.compartments] == [
        ("S", False),
        ("I", True),
    ]
    assert (model.parameters, model.definitions[0].expression.names) == ((), {"S", "I"})


def test_whole_equations_stay_as_typed_and_the_pages_show_their_flows(user, prompts):
    user.open(SAMPLES / "whole-equations" / "whole_equation_seir.toml")
    user.press("Ctrl+M")
    assert [each[:11] for each in said(user)] == ["Napas split"]
    assert r0(user) == pytest.approx(0.1 / 0.11 / 0.21)
    assert len(user.workspace.editor._document.editing.draft.rows["flows"]) == 4
