"""Showing text that may come from a user's file. Qt would otherwise take it for markup."""

import html

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QLabel, QSizePolicy

FAINT_STYLE = "color: #52606d"
ERROR_STYLE = "color: #a61b1b"


def plain_label(text: str = "", style: str = "", wrap: bool = True) -> QLabel:
    label = QLabel(textFormat=Qt.TextFormat.PlainText, wordWrap=wrap)
    label.setText(text)
    label.setStyleSheet(style)
    return label


class ShortenedLabel(QLabel):
    """One line that takes the width it is given, so that it never pushes a neighbour aside."""

    def __init__(self, text: str, style: str = "") -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText)
        self._whole = " ".join(text.split())
        self.setStyleSheet(style)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

    def resizeEvent(self, event: QResizeEvent) -> None:
        right = Qt.TextElideMode.ElideRight
        self.setText(self.fontMetrics().elidedText(self._whole, right, self.width()))


def tooltip(*paragraphs: str) -> str:
    """Escaped, and in paragraphs so that Qt wraps it."""
    return "".join(f"<p>{html.escape(each)}</p>" for each in paragraphs if each)


def without_mnemonics(text: str) -> str:
    """For a button or a menu, where & marks a shortcut."""
    return text.replace("&", "&&")
