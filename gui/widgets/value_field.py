"""A field for a typed value."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QLineEdit


class ValueField(QLineEdit):
    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and not self.isModified():
            # With nothing typed, undo belongs to the document, not to this field.
            keys = (QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo)
            if event.type() == QEvent.Type.ShortcutOverride and any(map(event.matches, keys)):
                return False
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            while self.isUndoAvailable():
                self.undo()
            self.setModified(False)
        super().keyPressEvent(event)
