"""A field for a formula, which completes the name being typed."""

import re
from collections.abc import Sequence

from PySide6.QtCore import QStringListModel, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QAbstractItemView, QCompleter, QLineEdit, QWidget

from core import limits
from core.model.expression import FUNCTIONS, NAME

_WORD_AT_END = re.compile(rf"(?<![\w.]){NAME.pattern}$")
_ACCEPTING = (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Tab)


class FormulaField(QLineEdit):
    entered = Signal()
    """Enter was pressed while the list had the keyboard."""

    def __init__(self, parent: QWidget, names: Sequence[str]) -> None:
        super().__init__(parent, maxLength=limits.EXPRESSION_LENGTH + 1)
        self._names = [*sorted(names, key=str.casefold), *(f"{each}(" for each in FUNCTIONS)]
        self._offered = QStringListModel(self)
        self._completer = QCompleter(self._offered, self)
        self._completer.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        self._completer.setWidget(self)
        self._completer.activated.connect(self._complete)
        self.textEdited.connect(self._offer)

    @property
    def choices(self) -> QAbstractItemView:
        popup = self._completer.popup()
        assert popup is not None
        return popup

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Tab takes the first name on offer. Enter takes one only if it has been chosen."""
        if not self.choices.isVisible() or event.key() not in _ACCEPTING:
            super().keyPressEvent(event)
            return
        self.choices.hide()
        chosen = self.choices.selectionModel().selectedIndexes()
        if chosen or event.key() == Qt.Key.Key_Tab:
            self._complete(chosen[0].data() if chosen else self._offered.stringList()[0])
        else:
            self.entered.emit()

    def focusNextPrevChild(self, forwards: bool) -> bool:
        return not self.choices.isVisible() and super().focusNextPrevChild(forwards)

    def _word(self) -> str:
        found = _WORD_AT_END.search(self.text()[: self.cursorPosition()])
        return found[0] if found else ""

    def _offer(self) -> None:
        word = self._word()
        names = [name for name in self._names if name.casefold().startswith(word.casefold())]
        if not word or word in names or not names:
            self.choices.hide()
            return
        self._offered.setStringList(names)
        self._completer.complete()
        self.choices.selectionModel().clear()

    def _complete(self, name: str) -> None:
        self.cursorBackward(True, len(self._word()))
        self.insert(name)
        self.choices.hide()
