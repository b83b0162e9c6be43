"""Formulas as a figure, for a document that cannot take LaTeX."""

from collections.abc import Sequence
from dataclasses import dataclass

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from core.blocks.maths import Math
from gui import language
from gui.maths.boxes import Box, lines_of, stacked
from gui.plots import style

_TYPE = 20


@dataclass(frozen=True)
class FormulaFigure:
    lines: Sequence[Math]
    title: str

    def height_at(self, width: float) -> float:
        box = self._box(width)
        return box.height * min(width / box.width, 1.0)

    def paint_within(self, painter: QPainter, room: QRectF) -> None:
        box = self._box(room.width())
        scale = min(room.width() / box.width, room.height() / box.height, 1.0)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(style.INK)
        painter.translate(room.topLeft())
        painter.scale(scale, scale)
        box.paint(painter, 0, box.ascent)
        painter.restore()

    def _box(self, width: float) -> Box:
        mark = language.decimal_mark()
        return stacked([box for line in self.lines for box in lines_of(line, _TYPE, mark, width)])
