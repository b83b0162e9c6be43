"""Asks which groups of a foreign model carry the infection. R0 depends on the answer."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QListWidget, QListWidgetItem, QVBoxLayout, QWidget

from core import InputError, with_infected
from gui.language import say
from gui.render.captions import label_of
from gui.state.document import Document
from gui.widgets.dialogs import button_box
from gui.widgets.plain import ERROR_STYLE, plain_label

_ON, _OFF = Qt.CheckState.Checked, Qt.CheckState.Unchecked


class InfectedDialog(QDialog):
    def __init__(self, parent: QWidget, document: Document, proposed: tuple[str, ...]) -> None:
        super().__init__(parent)
        self._document = document
        self.setWindowTitle(self.tr("Which groups are infected?"))
        model = document.scenario.model
        self.groups = QListWidget()
        self.groups.setAccessibleName(self.windowTitle())
        for each in model.compartments:
            item = QListWidgetItem(label_of(each), self.groups)
            item.setCheckState(_ON if each.name in proposed else _OFF)
        self.problem = plain_label(style=ERROR_STYLE)
        buttons, self.ok_button = button_box(self)
        buttons.button(buttons.StandardButton.Cancel).setText(self.tr("Go on without R0"))
        advice = self.tr(
            "The file does not say who carries the infection, and R0 depends on it. The ticks are "
            "Napas's guess. Tick every such group, latent ones too. You can change this later "
            "with Edit the model."
        )
        layout = QVBoxLayout(self)
        for widget in (plain_label(advice), self.groups, self.problem, buttons):
            layout.addWidget(widget)
        self.resize(460, 380)
        self.finished.connect(self.deleteLater)

    def accept(self) -> None:
        scenario = self._document.scenario
        listed = enumerate(scenario.model.compartment_names)
        names = [name for row, name in listed if self.groups.item(row).checkState() == _ON]
        try:
            self._document.edit(with_infected(scenario, names))
        except InputError as error:
            self.problem.setText(say(error.text))
        else:
            super().accept()
