from dataclasses import replace

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent, QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QDialog

import core
from gui.features.cases.counts_table import COUNT, PERIOD
from tests.core.cases.files import read, write_xlsx
from tests.fitting import series_of
from tests.gui.driver import LEFT, curve_mask

STACKED = [
    ["Bulan", "Puskesmas", "ISPA", "Diare"],
    *(["Januari", "Kali", 10, 1], ["Februari", "Kali", "-", 2], ["Maret", "Kali", 30, 3]),
    *(["Januari", "<b>Sari</b>", 5, 1], ["Februari", "<b>Sari</b>", 6, 1]),
]


def dialog_of(user):
    def shown():
        return [each for each in user.window.findChildren(QDialog) if each.isVisible()]

    user.until(shown)
    return shown()[0]


def read_by(user, dialog):
    user.until(lambda: "Reading" not in dialog.preview.sentence.text())
    user.until(lambda: dialog.attempts.is_current or not dialog.attempts.is_wanted)
    return dialog.preview.sentence.text()


def tick(tree, *path):
    item = tree.invisibleRootItem()
    for index in path:
        item = item.child(index)
    tree.setCurrentItem(item)
    QTest.keyClick(tree, Qt.Key.Key_Space)


def type_into(table, *texts):
    for text in texts:
        table.edit(table.currentIndex())
        editor = table.indexWidget(table.currentIndex())
        editor.setText(text)
        QTest.keyClick(editor, Qt.Key.Key_Return)
        QTest.qWait(1)


def test_a_dropped_file_is_asked_about_previewed_and_stored(user, tmp_path):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(write_xlsx(tmp_path / "ispa.xlsx", Data=STACKED))])
    plain = Qt.KeyboardModifier.NoModifier
    user.window.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, data, LEFT, plain))
    dialog = dialog_of(user)
    assert "Which column" in read_by(user, dialog)
    assert not dialog.use_button.isEnabled()
    tick(dialog.form.columns, 0)
    assert "which year" in read_by(user, dialog)
    QTest.keyClicks(dialog.form.year, "2024")
    assert "3 months from 2024-01 to 2024-03, with a total of 51" in read_by(user, dialog)
    assert "partial sums" in dialog.preview.findings.toPlainText()
    assert curve_mask(dialog.preview.plot.grab().toImage(), 0).sum() > 300
    tick(dialog.form.filters, 0, 0)
    assert 'total of 40: "ISPA, Kali"' in read_by(user, dialog)

    table = dialog.preview.table
    table.setCurrentIndex(table.counts.index(2, PERIOD))
    QTest.keyClick(table, Qt.Key.Key_Space)
    assert user.scenario.cases is None
    user.click(dialog.use_button)
    user.until(lambda: user.scenario.cases)
    series = user.scenario.cases
    assert user.scenario.page == "our-cases"
    user.turn_to("cases")
    assert (series.counts, series.excluded) == ((10, None, 30), {series.periods[2]})
    assert user.cells() == {"2024-01": ["10"], "2024-02": ["–"], "2024-03": ["–"]}
    user.plot.read_at(0)
    assert "2024-01" in user.plot.readout.text()
    assert user.window.document.is_modified
    user.window.document.undo()
    assert user.scenario.cases is None


def test_next_month_is_pasted_and_added_and_the_counts_follow_to_another_model(user, prompts):
    earlier = read("bulan,kasus\n2024-01,1\n2024-02,2").series
    user.window.document.edit(replace(user.scenario, cases=earlier))
    QGuiApplication.clipboard().setText("Februari 2024\t3\r\nMaret 2024\t1.204\r\n")
    user.press("Ctrl+Shift+V")
    dialog = dialog_of(user)
    read_by(user, dialog)
    assert "replaces the present counts for 2024-02" in dialog.preview.findings.toPlainText()
    user.click(dialog.add_button)
    user.pick_model("sicr")
    assert (user.scenario.cases.counts, prompts.seen) == ((1, 3, 1204), [])


@pytest.mark.parametrize(
    ("content", "message"), [(b"PK\x03\x04", "damaged"), (b"Kota,Kasus\nA,1\nB,2", "no time in it")]
)
def test_a_file_that_cannot_be_used_says_why_and_changes_nothing(user, tmp_path, content, message):
    (tmp_path / "a.csv").write_bytes(content)
    user.window.files.open(tmp_path / "a.csv")
    dialog = dialog_of(user)
    assert message in read_by(user, dialog)
    assert not dialog.use_button.isEnabled()
    dialog.reject()
    assert not user.window.document.can_undo


def test_counts_can_be_typed_and_pasted_into_a_table(user, prompts):
    user.press("Ctrl+T")
    dialog = dialog_of(user)
    table = dialog.preview.table
    user.type(dialog.first, "2020-W5", enter=False)
    assert "is no period" in dialog.preview.sentence.text()
    QTest.keyClicks(dialog.first, "2")
    table.setCurrentIndex(table.counts.index(0, COUNT))
    type_into(table, "9.000", "", "-4")
    assert "cannot be negative" in dialog.preview.sentence.text()
    table.setCurrentIndex(table.counts.index(2, COUNT))
    QGuiApplication.clipboard().setText("7\n0\n8\n9\n")
    QTest.keyClick(table, Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)
    prompts.answers = ["No"]
    dialog.reject()
    user.click(dialog.ok_button)
    series = user.scenario.cases
    assert series.counts == (9000, None, 7, 0, 8, 9)
    assert [*map(str, series.periods[:3])] == ["2020-W52", "2020-W53", "2021-W01"]


def test_the_example_is_labelled_and_the_template_can_be_saved(user, prompts, tmp_path):
    assert "Bring in your own counts" in user.turn_to("cases").answer
    *_, template, example = user.window.menus.case_buttons
    user.click(example)
    user.until(lambda: user.shown().drawing)
    assert "simulated" in user.shown().drawing.subtitle
    assert "simulated" in user.tab.view.problem.text()
    assert user.curve_pixels(0).sum() > 500
    prompts.files = [[tmp_path / "blank"]]
    user.click(template)
    with pytest.raises(core.InputError, match="Fill in the counts"):
        core.read_cases(tmp_path / "blank.xlsx")


def test_a_refused_year_stays_refused_though_a_reading_was_under_way(user):
    user.window.cases.take_text("Bulan\tISPA\nJanuari\t10\nFebruari\t12\n")
    dialog = dialog_of(user)
    read_by(user, dialog)
    QTest.keyClicks(dialog.form.year, "2024x")
    refusal = dialog.preview.sentence.text()
    assert "2024x" in refusal
    user.qtbot.wait(300)
    assert dialog.preview.sentence.text() == refusal


@pytest.mark.parametrize(("answer", "counts"), [("No", None), ("Yes", (7,))])
def test_ok_asks_about_a_count_that_was_refused(user, prompts, answer, counts):
    user.press("Ctrl+T")
    dialog, prompts.answers = dialog_of(user), [answer]
    type_into(dialog.preview.table, "7", "2o5")
    dialog.accept()
    assert "was not taken" in prompts.seen[0]
    assert (user.scenario.cases and user.scenario.cases.counts) == counts


def test_cancel_asks_about_any_change_and_periods_stay_within_the_years_allowed(user, prompts):
    user.window.document.edit(replace(user.scenario, cases=series_of([4, 5], "month")))
    user.press("Ctrl+T")
    dialog, prompts.answers = dialog_of(user), ["No"]
    dialog.counts.type_from(1, [""])
    dialog.reject()
    assert dialog.isVisible() and len(prompts.seen) == 1
    user.type(dialog.first, "2100-12", enter=False)
    assert not dialog.ok_button.isEnabled()


def test_nothing_can_be_used_while_the_year_is_refused(user):
    user.window.cases.take_text("Bulan,L,P\nJanuari,1,2\nFebruari,3,4")
    dialog = dialog_of(user)
    read_by(user, dialog)
    user.type(dialog.form.year, "20245", enter=False)
    dialog.form.columns.topLevelItem(0).setCheckState(0, Qt.CheckState.Checked)
    dialog.form.pickers["unit"].activated.emit(0)
    assert not dialog.attempts.is_wanted and not dialog.use_button.isEnabled()
