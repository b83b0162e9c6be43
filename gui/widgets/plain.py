"""Showing text that may come from a user's file. Qt would otherwise take it for markup."""

import html
from itertools import pairwise

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QColor, QPalette, QResizeEvent
from PySide6.QtWidgets import QAbstractButton, QHBoxLayout, QLabel, QSizePolicy, QWidget

FAINT_COLOUR, ERROR_COLOUR = "#52606d", "#a61b1b"
FAINT_STYLE = f"color: {FAINT_COLOUR}"
HEADING_STYLE = "font-weight: bold; color: #0b5c8a; padding-top: 5px"
ERROR_STYLE = f"color: {ERROR_COLOUR}"


def plain_label(
    text: str = "", style: str = "", wrap: bool = True, parent: QWidget | None = None
) -> QLabel:
    label = QLabel(parent)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setText(text)
    label.setWordWrap(wrap)
    if style:
        label.setStyleSheet(style)
    return label


def in_colour(label: QLabel, colour: str) -> QLabel:
    """For labels that come in hundreds: a style sheet takes far longer to apply."""
    palette = label.palette()
    palette.setColor(QPalette.ColorRole.WindowText, QColor(colour))
    label.setPalette(palette)
    return label


class ShortenedLabel(QLabel):
    """One line that takes the width it is given, so that it never pushes a neighbour aside."""

    def __init__(self, text: str, parent: QWidget) -> None:
        super().__init__(parent)
        self.setTextFormat(Qt.TextFormat.PlainText)
        self._whole = " ".join(text.split())
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

    def resizeEvent(self, event: QResizeEvent) -> None:
        right = Qt.TextElideMode.ElideRight
        self.setText(self.fontMetrics().elidedText(self._whole, right, self.width()))


def tooltip(*paragraphs: str) -> str:
    """Escaped, and in paragraphs so that Qt wraps it."""
    return "".join(f"<p>{html.escape(each)}</p>" for each in paragraphs if each)


def button_for(button: QAbstractButton, label: str, action: QAction) -> QAbstractButton:
    """A menu's action under a shorter name."""
    button.setText(label)
    button.setToolTip(f"{action.iconText()}  {action.shortcut().toString()}".strip())
    button.clicked.connect(action.trigger)
    return button


def without_mnemonics(text: str) -> str:
    """For a button or a menu, where & marks a shortcut."""
    return text.replace("&", "&&")


def in_a_row(holder: QWidget, *widgets: QWidget) -> QWidget:
    row = QHBoxLayout(holder)
    row.setContentsMargins(0, 0, 0, 0)
    for widget in widgets:
        row.addWidget(widget)
    return holder


def tab_through(*widgets: QWidget) -> None:
    for before, after in pairwise(widgets):
        QWidget.setTabOrder(before, after)
