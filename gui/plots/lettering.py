"""One line of plain text in a figure, made to fit its place."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFont, QFontMetricsF, QPainter

from gui.plots import style

_SMALLEST_PIXELS = 10


def write(
    painter: QPainter,
    place: QRectF,
    text: str,
    font: QFont,
    align: Qt.AlignmentFlag = Qt.AlignmentFlag.AlignHCenter,
) -> None:
    """Shrinks a little before it shortens."""
    text, fitted = " ".join(text.split()), QFont(font)
    while (
        QFontMetricsF(fitted).horizontalAdvance(text) > place.width()
        and fitted.pixelSize() > _SMALLEST_PIXELS
    ):
        fitted.setPixelSize(fitted.pixelSize() - 1)
    shown = QFontMetricsF(fitted).elidedText(text, Qt.TextElideMode.ElideRight, place.width() + 1)
    painter.setFont(fitted)
    painter.setPen(style.INK)
    painter.drawText(place, align | Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextDontClip, shown)
