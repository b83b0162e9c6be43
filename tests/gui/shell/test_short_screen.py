"""1366 by 768 at 150%."""

import pytest
from PySide6.QtCore import QSize
from PySide6.QtWidgets import QLayout

from gui.widgets import scrolling
from tests.gui.features.test_cases import dialog_of, read_by
from tests.gui.features.test_clinic import start

WIDTH, HEIGHT = 910, 470


@pytest.fixture(autouse=True)
def short(monkeypatch):
    monkeypatch.setattr(scrolling, "_ROOMY_HEIGHT", 10**4)


def test_a_page_scrolls_to_keep_its_plot_and_every_row(user):
    user.window.resize(WIDTH, HEIGHT)
    start(user, page="forecast")
    page = user.tab
    user.until(lambda: page.findChild(scrolling.Scrolling).verticalScrollBar().maximum())
    user.until(lambda: not page.view.table.verticalScrollBar().maximum())
    assert (user.window.height(), page.view.table.rowCount()) == (HEIGHT, 4)
    details = user.window.clinic.details
    assert details.width() <= details.parentWidget().width()
    assert page.plot.height() >= 190 and page.plot.geometry().bottom() < page.view.key.y()


def test_the_preview_of_a_file_with_every_choice_fits(user):
    rows = (f"2025-W0{week},Puskesmas {name},{week}" for week in (1, 2) for name in "AB")
    user.window.cases.take_text("\n".join(["Minggu,Puskesmas,Kasus", *rows]))
    dialog = dialog_of(user)
    read_by(user, dialog)
    assert dialog.minimumSizeHint().height() < 0.8 * HEIGHT
    # Windows holds a window to this size.
    assert QLayout.closestAcceptableSize(dialog, QSize(830, 430)) == QSize(830, 430)
