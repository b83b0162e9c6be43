"""A short report on one page, in black and grey.

The words before its figures are the answers, and those after them are the small print.
"""

from functools import partial
from itertools import groupby

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from core.blocks import Drawing, Figure, Heading, Report, Sentence, Table
from gui.render.a4 import A4, MARGIN, height_of, pdf_of, write_paragraph
from gui.render.image import paint_chart
from gui.render.plots import style
from gui.render.plots.lettering import write

_WIDTH = A4.width() - 2 * MARGIN
_BODY_SIZES = (13, 12, 11, 10)
_SHORTEST_FIGURE, _TALLEST_FIGURE = 190.0, 290.0
_FIGURE_SCALE = 0.85
_GAP = 5.0

_Line = tuple[str, int, bool, float]
"""Text, its size, whether bold, and the gap above it."""


def one_page_pdf(report: Report) -> bytes:
    return pdf_of(report.title, [partial(paint_one_page, report)])


def paint_one_page(report: Report, painter: QPainter) -> None:
    """The figures give way to the words first; then the type gets smaller."""
    pictures = (each.picture for each in report.blocks if isinstance(each, Figure))
    figures = [each for each in pictures if isinstance(each, Drawing)]
    tables = [each for each in report.blocks if isinstance(each, Table)]
    for size in _BODY_SIZES:
        above, below = _words(report, size)
        table_height = _row_height(size) * sum(len(each.rows) + 1 for each in tables)
        spare = A4.height() - 2 * MARGIN - _height(above) - _height(below) - table_height - 4 * _GAP
        if (each := spare / len(figures)) >= _SHORTEST_FIGURE:
            break
    top = _write(painter, above, MARGIN) + 2 * _GAP
    for figure in figures:
        painter.save()
        painter.translate(MARGIN, top)
        painter.scale(_FIGURE_SCALE, _FIGURE_SCALE)
        height = min(each, _TALLEST_FIGURE)
        room = QRectF(0, 0, _WIDTH / _FIGURE_SCALE, height / _FIGURE_SCALE)
        title = QRectF(0, 0, room.width(), 20)
        write(painter, title, figure.title, style.font(15, True), Qt.AlignmentFlag.AlignLeft)
        paint_chart(painter, figure, room.adjusted(0, title.height(), 0, -_GAP), magnification=4)
        painter.restore()
        top += height
    for table in tables:
        rows = [list(table.header), *table.texts(report.language)]
        _paint_table(painter, rows, top + _GAP, size)
        top += _row_height(size) * len(rows)
    _write(painter, below, A4.height() - MARGIN - _height(below))


def _words(report: Report, size: int) -> tuple[list[_Line], list[_Line]]:
    """Those above the figures, and those below. Sentences in a row make one paragraph."""
    small = max(size - 3, 9)
    above: list[_Line] = [(report.title, size + 7, True, 0), (report.subtitle, size - 2, False, 2)]
    below: list[_Line] = []
    is_above = True
    for kind, blocks in groupby(report.blocks, type):
        text = " ".join(each.text for each in blocks if isinstance(each, Heading | Sentence))
        if not text:
            is_above = False
        elif is_above:
            above.append(
                (text, size + 1, True, 2 * _GAP) if kind is Heading else (text, size, False, 2)
            )
        else:
            below.append((text, small + 1, True, 3) if kind is Heading else (text, small, False, 1))
    return above, [*below, (report.footer, small, True, _GAP)]


def _height(lines: list[_Line]) -> float:
    return sum(
        gap + height_of(text, style.font(size, bold), _WIDTH) for text, size, bold, gap in lines
    )


def _write(painter: QPainter, lines: list[_Line], top: float) -> float:
    for line in lines:
        text, size, bold, gap = line
        height = _height([line])
        place = QRectF(MARGIN, top + gap, _WIDTH, height - gap)
        write_paragraph(painter, place, text, style.font(size, bold))
        top += height
    return top


def _row_height(size: int) -> float:
    return size + 5


def _paint_table(painter: QPainter, rows: list[list[str]], top: float, size: int) -> None:
    width, height = _WIDTH / len(rows[0]), _row_height(size)
    for row, cells in enumerate(rows):
        for column, text in enumerate(cells):
            place = QRectF(MARGIN + column * width, top + row * height, width, height)
            write(painter, place, text, style.font(size - 2, bold=not row))
    painter.setPen(QPen(Qt.GlobalColor.black, 0.6))
    for y in (top + row * height for row in (0, 1, len(rows))):
        painter.drawLine(QLineF(MARGIN, y, MARGIN + _WIDTH, y))
