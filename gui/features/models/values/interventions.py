"""The scenario's interventions, each with a way to change or remove it."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QPushButton, QToolButton, QVBoxLayout, QWidget

from core import Intervention, limits
from gui.features.models.values.intervention_dialog import InterventionDialog, describe
from gui.state.document import Document
from gui.widgets.plain import plain_label, tab_through, tooltip


class Interventions(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.sentences: list[str] = []
        self._list = QWidget()
        self.add_button = QPushButton(self.tr("Add an intervention…"))
        self.add_button.setToolTip(
            tooltip(
                self.tr(
                    "Change a parameter from a chosen time. Where two changes of one parameter "
                    "overlap, the later to start wins."
                )
            )
        )
        self._layout = QVBoxLayout(self)
        self._layout.setContentsMargins(0, 0, 0, 0)
        self._layout.setSpacing(0)
        self._layout.addWidget(self._list)
        self._layout.addWidget(self.add_button, alignment=Qt.AlignmentFlag.AlignLeft)
        self.add_button.clicked.connect(self._add)

    def refresh(self) -> None:
        scenario = self._document.scenario
        room = len(scenario.interventions) < limits.INTERVENTIONS
        self.add_button.setEnabled(room and bool(scenario.model.parameters))
        sentences = [describe(change, scenario) for change in scenario.interventions]
        if sentences == self.sentences:
            return
        old, self._list, self.sentences = self._list, QWidget(), sentences
        self._layout.replaceWidget(old, self._list)
        old.hide()
        old.deleteLater()
        grid = QGridLayout(self._list)
        grid.setContentsMargins(0, 0, 0, 3)
        grid.setColumnStretch(0, 1)
        for index, sentence in enumerate(sentences):
            label = plain_label(sentence)
            label.setMinimumWidth(60)
            grid.addWidget(label, index, 0)
            actions = {self.tr("Change…"): self.edit, self.tr("Remove"): self.remove}
            for column, (text, act) in enumerate(actions.items(), 1):
                button = QToolButton()
                button.setText(text)
                button.clicked.connect(partial(act, index))
                grid.addWidget(button, index, column)
        tab_through(self.add_button, *self._list.findChildren(QToolButton))

    def edit(self, index: int) -> None:
        changes = self._document.scenario.interventions
        dialog = InterventionDialog(self.window(), self._document.scenario, [*changes, None][index])
        if dialog.exec():
            self._keep(*changes[:index], dialog.intervention, *changes[index + 1 :])
        dialog.deleteLater()

    def remove(self, index: int) -> None:
        changes = self._document.scenario.interventions
        self._keep(*changes[:index], *changes[index + 1 :])

    def _add(self) -> None:
        self.edit(len(self._document.scenario.interventions))

    def _keep(self, *changes: Intervention) -> None:
        self.add_button.setFocus()  # The button that was pressed is about to be replaced.
        self._document.edit(replace(self._document.scenario, interventions=changes))
