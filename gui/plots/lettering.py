"""One line of plain text in a figure, made to fit its place."""

from functools import lru_cache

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
    fitted, shown = _fitted(text, font.pixelSize(), font.bold(), place.width())
    painter.setFont(fitted)
    painter.setPen(style.INK)
    painter.drawText(place, align | Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextDontClip, shown)


@lru_cache(maxsize=1024)
def width_of(text: str, pixels: int, bold: bool = False) -> float:
    return QFontMetricsF(style.font(pixels, bold)).horizontalAdvance(text)


@lru_cache(maxsize=256)
def _fitted(text: str, pixels: int, bold: bool, width: float) -> tuple[QFont, str]:
    text = " ".join(text.split())
    while width_of(text, pixels, bold) > width and pixels > _SMALLEST_PIXELS:
        pixels -= 1
    font = style.font(pixels, bold)
    return font, QFontMetricsF(font).elidedText(text, Qt.TextElideMode.ElideRight, width + 1)
