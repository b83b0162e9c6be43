"""The switch between the two workspaces."""

from collections.abc import Mapping

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QWidget

from gui.widgets.plain import button_for

_STYLE = """
    QPushButton { border: 1px solid #1b78b3; padding: 3px 22px; font-weight: bold;
                  color: #0b5c8a; background: white }
    QPushButton:checked { color: white; background: #1b78b3 }
"""


class Switch(QWidget):
    def __init__(self, parent: QWidget, actions: Mapping[str, QAction]) -> None:
        super().__init__(parent)
        self.setStyleSheet(_STYLE)
        self.buttons = [button_for(QPushButton(), *each) for each in actions.items()]
        self._shown = 0
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 2, 6, 0)
        row.setSpacing(0)
        for button in self.buttons:
            button.setCheckable(True)
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # The menu has them for the keyboard.
            # A click marks its button even where a refused value keeps the user where they are.
            button.clicked.connect(lambda: self.mark(self._shown))
            row.addWidget(button)

    def mark(self, shown: int) -> None:
        self._shown = shown
        for index, button in enumerate(self.buttons):
            button.setChecked(index == shown)
