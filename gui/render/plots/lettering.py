"""Plain text in a figure, made to fit its place."""

from functools import lru_cache

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFont, QFontMetricsF, QPainter

from core.text import excerpt
from gui.render.plots import style

_SMALLEST_PIXELS = 10
_MOST_CHARACTERS = 1000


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


def write_whole(painter: QPainter, line: QRectF, text: str, font: QFont) -> float:
    """Wraps what `write` would shorten. Returns the height that this takes below `line`."""
    if width_of(text, _SMALLEST_PIXELS, font.bold()) <= line.width():
        write(painter, line, text, font)
        return 0.0
    small, text = style.font(_SMALLEST_PIXELS, font.bold()), excerpt(text, _MOST_CHARACTERS)
    metrics, flags = QFontMetricsF(small), Qt.AlignmentFlag.AlignHCenter | Qt.TextFlag.TextWordWrap
    extra = metrics.boundingRect(line, flags, text).height() - metrics.height()
    painter.setFont(small)
    painter.setPen(style.INK)
    painter.drawText(line.adjusted(0, 0, 0, extra), flags | Qt.AlignmentFlag.AlignVCenter, text)
    return extra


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
