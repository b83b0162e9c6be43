"""A page of headings, paragraphs, mathematics and diagrams, fitted to its width."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QRect, QRectF, QSizeF, Qt
from PySide6.QtGui import QFont, QFontMetricsF, QImage, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QFrame, QScrollArea, QWidget

from core.blocks import Block, Diagram, Figure, Formula, Heading, Report, Sentence
from core.blocks.maths import Math
from gui import language
from gui.render.a4 import A4
from gui.render.maths.boxes import lines_of
from gui.render.maths.diagram import DiagramLayout
from gui.render.maths.formulas import paint_scaled
from gui.render.one_page_report import paint_one_page
from gui.render.plots import style

_MARGIN, _INDENT, _TYPE = 12.0, 14.0, 15
_SMALLEST_SCALE = 0.62
_MOST_PIXELS = 30_000


class Sheet(QScrollArea):
    """What is too wide shrinks while it stays legible, and then scrolls."""

    def __init__(self) -> None:
        super().__init__()
        self.setMinimumHeight(48)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.blocks: Sequence[Block | Report] = ()
        self._canvas = _Canvas()
        self.setWidget(self._canvas)

    def show_blocks(self, blocks: Sequence[Block | Report]) -> None:
        self.blocks = blocks
        self._canvas.arrange(blocks, self.viewport().width(), self.viewport().height())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.show_blocks(self.blocks)


class _Canvas(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._pieces: list[tuple[QRectF, Callable[[QPainter, QRectF], None]]] = []

    def arrange(self, blocks: Sequence[Block | Report], width: int, least_height: int) -> None:
        self._pieces, room = [], max(width - 2 * _MARGIN, 100)
        for block in blocks:
            if isinstance(block, Sentence | Heading):
                self._add_words(block, room)
            elif isinstance(block, Report):
                size = A4 * min(room / A4.width(), 1.1)
                image = _picture_of(block, size, self.devicePixelRatioF())
                self._add((room - size.width()) / 2, 0, size, partial(_paint_page, image))
            elif isinstance(block, Figure) and isinstance(block.picture, Diagram):
                layout = DiagramLayout(block.picture, room)
                scale = max(layout.scale_for(QSizeF(room, _MOST_PIXELS), 1.1), _SMALLEST_SCALE)
                size = (layout.bounds.size() * scale).expandedTo(QSizeF(room, 0))
                self._add(0, 8, size, partial(layout.paint_within, largest=scale))
            elif isinstance(block, Formula):
                for line in block.lines:
                    self._add_maths(line, room - _INDENT)
        right = max((place.right() + _MARGIN for place, _ in self._pieces), default=0)
        bottom = self._pieces[-1][0].bottom() + _MARGIN if self._pieces else 0
        self.resize(min(max(int(right), width), _MOST_PIXELS), max(int(bottom), least_height))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(event.rect(), style.PAPER)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setOpacity(1.0 if self.isEnabled() else 0.3)
            for place, paint in self._pieces:
                if place.intersects(QRect(event.rect())):
                    painter.setPen(style.INK)
                    paint(painter, place)

    def _add(
        self, indent: float, gap: float, size: QSizeF, paint: Callable[[QPainter, QRectF], None]
    ) -> None:
        top = self._pieces[-1][0].bottom() + gap if self._pieces else _MARGIN
        self._pieces.append((QRectF(_MARGIN + indent, top, size.width(), size.height()), paint))

    def _add_maths(self, maths: Math, room: float) -> None:
        for line in lines_of(maths, _TYPE, language.decimal_mark(), room):
            scale = max(min(room / line.width, 1.0), _SMALLEST_SCALE)
            size = QSizeF(line.width, line.height) * scale
            self._add(_INDENT, 6, size, partial(paint_scaled, line, scale))

    def _add_words(self, block: Sentence | Heading, room: float) -> None:
        font, wrapped = QFont(self.font()), Qt.TextFlag.TextWordWrap
        font.setBold(isinstance(block, Heading))
        text = block.text

        def paint(painter: QPainter, place: QRectF) -> None:
            painter.setFont(font)
            painter.drawText(place, wrapped, text)

        height = QFontMetricsF(font).boundingRect(QRectF(0, 0, room, 0), wrapped, text).height()
        self._add(0, 14 if font.bold() else 6, QSizeF(room, height + 1), paint)


def _picture_of(report: Report, size: QSizeF, sharpness: float) -> QImage:
    image = QImage((size * sharpness).toSize(), QImage.Format.Format_RGB32)
    image.fill(style.PAPER)
    with QPainter(image) as painter:
        painter.scale(*[image.width() / A4.width()] * 2)
        paint_one_page(report, painter)
    return image


def _paint_page(image: QImage, painter: QPainter, place: QRectF) -> None:
    painter.drawImage(QRectF(place.toRect()), image)
    painter.setPen(style.FAINT_INK)
    painter.drawRect(place)
