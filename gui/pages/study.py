"""An analysis tab: a choice of topic, that topic's controls, and its display."""

from collections.abc import Sequence
from itertools import pairwise

from PySide6.QtCore import Qt
from PySide6.QtGui import QHideEvent, QResizeEvent
from PySide6.QtWidgets import (
    QHBoxLayout,
    QMenu,
    QProgressBar,
    QPushButton,
    QSizePolicy,
    QVBoxLayout,
    QWidget,
)

from gui import language
from gui.document import Document
from gui.pages.page import Page
from gui.results import Results
from gui.topics.display import Display, Topic
from gui.widgets import scrolling
from gui.widgets.choice import Choice
from gui.widgets.controls import Controls
from gui.widgets.display_layout import DisplayLayout


class StudyPage(Page):
    def __init__(
        self, document: Document, results: Results, topics: list[Topic], controls: Controls
    ) -> None:
        super().__init__(document, results, topics)
        self.display = Display()
        self._is_cancelled = False
        self.chooser = Choice(20)
        self.chooser.setAccessibleName(self.tr("What to show"))
        for topic in topics:
            self.chooser.addItem(topic.title, topic.id)
        self.controls = controls
        self.export_button = QPushButton(self.tr("Export"))
        self.export_button.setMenu(QMenu(self.export_button))
        self.view = DisplayLayout(self.plot, scrolls := scrolling.is_screen_short())
        self.progress = QProgressBar(textVisible=False, maximum=100)
        self.progress.setAccessibleName(self.tr("Calculating…"))
        self.progress.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.cancel_button = QPushButton()
        self.progress.hide()
        self.cancel_button.hide()
        self._offered: list[QWidget] = []

        self._top = top = QHBoxLayout()
        top.addWidget(self.chooser, 3)
        top.addStretch(int(len(topics) > 1))
        top.addWidget(self.progress, 1, Qt.AlignmentFlag.AlignTop)
        top.addWidget(self.cancel_button, alignment=Qt.AlignmentFlag.AlignTop)
        top.addWidget(self.export_button, alignment=Qt.AlignmentFlag.AlignTop)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(6, 6, 6, 4)
        layout.setSpacing(4)
        layout.addLayout(top)
        if len(topics) == 1:
            top.insertWidget(0, self.controls, 6)
        else:
            layout.addWidget(self.controls)
        if scrolls:
            self.view.setSpacing(layout.spacing())
            layout.addWidget(scrolling.Scrolling(self.view), 1)
        else:
            layout.addLayout(self.view, 1)
        self.chooser.setVisible(len(topics) > 1)
        self.controls.rebuilt.connect(self._order_tabbing)
        self._show(Display())

        self.chooser.activated.connect(self._choose_topic)
        self.cancel_button.clicked.connect(self._cancel_or_resume)
        self.view.suggestion.clicked.connect(self._follow_suggestion)
        self.view.table.row_chosen.connect(self._open_row)
        document.changed.connect(self._follow_document)
        results.page.changed.connect(self.refresh_if_seen)
        results.page.progressed.connect(self._show_progress)
        self._follow_document()

    def offer(self, buttons: Sequence[QWidget]) -> None:
        """At the start of the top row."""
        self._top.insertStretch(0, 1)
        for index, button in enumerate(buttons):
            self._top.insertWidget(index, button)
        for first, second in pairwise([self.chooser, *buttons, self.cancel_button]):
            QWidget.setTabOrder(first, second)
        self._offered = list(buttons)

    def current_display(self) -> Display | None:
        needs = self.topic.needs
        inputs_are_current = needs is None or self.results.is_current_for(needs)
        is_current = inputs_are_current and self.results.page.is_current and self._has_own_result()
        return self.display if is_current else None

    def refresh(self) -> None:
        page = self.results.page
        if not self._is_cancelled:
            self.results.work_for(self.topic.needs or "analysis", self.topic.ahead)
            self.results.request_page(self.topic)
        self.controls.show_for(self.topic)
        display = page.result if self._has_own_result() else Display()
        if display is not self.display:
            self._show(display)
        lagging = page.is_lagging or (self.results.is_lagging and self.topic.needs is not None)
        stale = (lagging or self._is_cancelled) and self.current_display() is None
        self.view.set_stale(stale)
        self.progress.setVisible(stale and not self._is_cancelled)
        self.export_button.setVisible(not stale and not display.report)  # It has its own buttons.
        self.cancel_button.setVisible(stale)
        self.cancel_button.setText(
            self.tr("Calculate") if self._is_cancelled else self.tr("Cancel")
        )
        if self._is_cancelled:
            self.view.show_remark(self.tr("Cancelled. Press Calculate to start again."))
        if not stale:
            self.progress.setValue(0)

    def resume(self) -> None:
        if self._is_cancelled:
            self._cancel_or_resume()

    def hideEvent(self, event: QHideEvent) -> None:
        # A spontaneous one is the window being minimised, perhaps to wait for this very work.
        if self._has_own_request() and not event.spontaneous():
            self.results.cancel_page()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.view.fit_table()

    def _has_own_result(self) -> bool:
        answered = self.results.page.answered
        subject = (self.topic.id, self.document.scenario.model, language.current())
        return answered is not None and answered.subject == subject

    def _has_own_request(self) -> bool:
        wanted = self.results.page.wanted
        return wanted is not None and any(wanted.subject[0] == each.id for each in self.topics)

    def _follow_document(self) -> None:
        page, before = self.document.scenario.page, self.topic
        self.topic = next((each for each in self.topics if each.id == page), self.topic)
        self.chooser.select(self.topic.id)
        if self._is_cancelled:
            self._is_cancelled = False
            self._show(self.display)
        # While the run is being computed, the page waits for it unless it has something to say.
        if (
            self.results.is_current
            or self.topic.needs is None
            or self.results.is_lagging
            or self.topic is not before
            or not self._has_own_result()
        ):
            self.refresh_if_seen()

    def _choose_topic(self) -> None:
        self.document.turn_to(self.chooser.currentData())

    def _follow_suggestion(self) -> None:
        if (display := self.current_display()) and display.suggestion:
            self.document.edit(display.suggestion.apply(self.document.scenario))

    def _open_row(self, row: int) -> None:
        if (display := self.current_display()) and display.table and display.table.opens:
            opened = display.table.opens(row, self.document.scenario)
            self.document.edit(opened)
            self.document.turn_to(opened.page)

    def _cancel_or_resume(self) -> None:
        self._is_cancelled = not self._is_cancelled
        self.results.cancel_page()
        self._show(self.display)
        self.refresh_if_seen()

    def _show_progress(self, share: float) -> None:
        self.progress.setValue(round(100 * share))

    def _order_tabbing(self) -> None:
        chain: list[QWidget] = [
            self.chooser,
            *self._offered,
            self.cancel_button,
            self.export_button,
        ]
        chain += [*self.controls.focusable, *self.view.focusable]
        for first, second in pairwise(chain):
            QWidget.setTabOrder(first, second)

    def _show(self, display: Display) -> None:
        self.display = display
        self.view.show_display(display, (self.topic.id, self.document.scenario.model))
