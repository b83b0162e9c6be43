"""Painting formulas as a picture."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from core.blocks import FormulaPicture
from gui import language
from gui.render.maths.boxes import Box, lines_of, stacked
from gui.render.plots import style

_TYPE = 20


def formulas_height(picture: FormulaPicture, width: float) -> float:
    box = _box(picture, width)
    return box.height * min(width / box.width, 1.0)


def paint_formulas(painter: QPainter, picture: FormulaPicture, room: QRectF) -> None:
    box = _box(picture, room.width())
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(style.INK)
    paint_scaled(box, min(room.width() / box.width, room.height() / box.height, 1.0), painter, room)


def paint_scaled(box: Box, scale: float, painter: QPainter, place: QRectF) -> None:
    """From the top left corner of `place`."""
    painter.save()
    painter.translate(place.topLeft())
    painter.scale(scale, scale)
    box.paint(painter, 0, box.ascent)
    painter.restore()


def _box(picture: FormulaPicture, width: float) -> Box:
    mark = language.decimal_mark()
    return stacked([box for line in picture.lines for box in lines_of(line, _TYPE, mark, width)])
