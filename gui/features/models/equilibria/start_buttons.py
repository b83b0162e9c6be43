"""Keeping the starting values as one of several starts."""

from PySide6.QtWidgets import QHBoxLayout, QPushButton, QWidget

from core import Scenario, limits
from gui.state.document import Document


class StartButtons(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.keep_button = QPushButton(self.tr("Keep this start"))
        self.keep_button.setToolTip(
            self.tr("Then change the starting values on the left to add another")
        )
        self.clear_button = QPushButton(self.tr("Clear"))
        self.clear_button.setToolTip(self.tr("Return to the automatic starting points"))
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self.keep_button)
        row.addWidget(self.clear_button)
        self.keep_button.clicked.connect(self._keep)
        self.clear_button.clicked.connect(self._clear)

    def show_scenario(self, scenario: Scenario) -> None:
        starts = scenario.study.starts
        has_room = len(starts) < limits.CURVES - 1
        self.keep_button.setEnabled(has_room and scenario.initial not in starts)
        self.clear_button.setEnabled(bool(starts))

    def _keep(self) -> None:
        scenario = self._document.scenario
        self._document.edit(scenario.with_study(starts=(*scenario.study.starts, scenario.initial)))

    def _clear(self) -> None:
        self._document.edit(self._document.scenario.with_study(starts=()))
