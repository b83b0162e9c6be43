"""The legend under an analysis page's plot."""

from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from core.blocks import Drawing
from gui.render.plots.key import Key

_WINDOW_HEIGHT_A_ROW = 170


class KeyView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._drawing: Drawing | None = None
        self._key: Key | None = None

    def show_drawing(self, drawing: Drawing) -> None:
        most_rows = max(1, self.window().height() // _WINDOW_HEIGHT_A_ROW)
        self._drawing, self._key = drawing, Key(drawing, self.width(), most_rows)
        self.setFixedHeight(max(round(self._key.height), self.minimumHeight()))
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._drawing and event.size().width() != event.oldSize().width():
            self.setMinimumHeight(0)
            self.show_drawing(self._drawing)

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._key:
            with QPainter(self) as painter:
                painter.setOpacity(1.0 if self.isEnabled() else 0.3)
                self._key.paint(painter, QPointF(self.width() / 2, 0))
