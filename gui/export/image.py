"""The figure as an image: the live chart, with a title above and a legend below.

It is laid out at one nominal size and then magnified, so text and lines grow with the image and
nothing depends on the screen.
"""

from collections.abc import Sequence

import pyqtgraph as pg
from PySide6.QtCore import QBuffer, QCoreApplication, QIODevice, QPointF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QImage, QPainter, QPen

from core.errors import refuse
from gui.plots import style
from gui.plots.chart import Chart
from gui.plots.drawing import Drawing
from gui.plots.lettering import write
from gui.plots.panel import Zoom

_NOMINAL_WIDTH, _NOMINAL_HEIGHT = 840, 540
_HEADING, _MARGIN, _LEGEND_ROW, _SAMPLE = 56.0, 10.0, 20.0, 36.0
_DOTS_PER_METRE = 3780

_Entry = tuple[QPen, str, float]
"""A legend's line, label and total width."""


def render(drawing: Drawing, width: int, height: int, zooms: Sequence[Zoom] = ()) -> QImage:
    magnification = min(width / _NOMINAL_WIDTH, height / _NOMINAL_HEIGHT)
    page = QRectF(0, 0, width / magnification, height / magnification)
    inner = page.adjusted(_MARGIN, _MARGIN, -_MARGIN, -_MARGIN)
    legend = _legend_rows(drawing, inner)
    heading = _HEADING + (_LEGEND_ROW if drawing.warning else 0)
    plot = inner.adjusted(0, heading - _MARGIN, 0, -_LEGEND_ROW * len(legend) - 4)

    image = QImage(width, height, QImage.Format.Format_RGB32)
    if image.isNull():
        raise refuse(
            "There is not enough memory for an image this large. Choose a smaller size.",
            "Memori tidak cukup untuk gambar sebesar ini. Pilih ukuran yang lebih kecil.",
        )
    image.fill(style.PAPER)
    with QPainter(image) as painter:
        painter.scale(magnification, magnification)
        line = QRectF(inner.left(), inner.top(), inner.width(), 24)
        write(painter, line, drawing.title, style.font(17, bold=True))
        write(painter, line.translated(0, 22), drawing.subtitle, style.font(13))
        write(painter, line.translated(0, 42), drawing.warning, style.font(12, bold=True))
        _paint_chart(painter, plot, drawing, zooms, magnification)
        for index, row in enumerate(legend):
            top = plot.bottom() + 4 + index * _LEGEND_ROW
            _paint_legend_row(painter, row, QPointF(page.center().x(), top))
    # A word processor then places it at the nominal size, whatever its resolution.
    image.setDotsPerMeterX(round(_DOTS_PER_METRE * magnification))
    image.setDotsPerMeterY(image.dotsPerMeterX())
    return image


def png_bytes(image: QImage) -> bytes:
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    image.save(buffer, "PNG")  # type: ignore[call-overload]
    return bytes(buffer.data().data())


def _paint_chart(
    painter: QPainter, place: QRectF, drawing: Drawing, zooms: Sequence[Zoom], magnification: float
) -> None:
    view, chart = pg.GraphicsView(background=None), Chart(magnification)
    view.addItem(chart)
    chart.setGeometry(place)
    chart.show_drawing(drawing, zooms)
    view.scene().render(painter, place, place)
    view.close()
    view.deleteLater()


def _legend_rows(drawing: Drawing, room: QRectF) -> list[list[_Entry]]:
    entries = [(style.curve_pen(curve.style), curve.label) for curve in drawing.curves]
    if any(curve.levels for curve in drawing.curves):
        pen = style.level_pen(0)
        pen.setColor(style.INK)
        entries.append((pen, QCoreApplication.translate("Figure", "Stable equilibrium")))
    metrics = QFontMetricsF(style.font(12))
    rows: list[list[_Entry]] = [[]]
    for pen, label in entries:
        width = min(_SAMPLE + 22 + metrics.horizontalAdvance(label), room.width() / 2)
        if sum(entry[2] for entry in rows[-1]) + width > room.width():
            rows.append([])
        rows[-1].append((pen, label, width))
    most = int(room.height() / 3 / _LEGEND_ROW)
    if len(rows) > most:
        rows[most - 1 :] = [[(QPen(Qt.PenStyle.NoPen), "…", 2 * _SAMPLE)]]
    return rows


def _paint_legend_row(painter: QPainter, row: list[_Entry], top_centre: QPointF) -> None:
    left, top = top_centre.x() - sum(entry[2] for entry in row) / 2, top_centre.y()
    for pen, label, width in row:
        style.draw_sample(painter, pen, QPointF(left + 7, top + _LEGEND_ROW / 2), _SAMPLE)
        place = QRectF(left + _SAMPLE + 13, top, width - _SAMPLE - 13, _LEGEND_ROW)
        write(painter, place, label, style.font(12), Qt.AlignmentFlag.AlignLeft)
        left += width
