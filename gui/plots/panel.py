"""One set of axes. pyqtgraph draws the curves and handles zooming; the frame is painted here.

pyqtgraph's own axes record into a QPicture at the screen's resolution, which would make an
export depend on the display.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter, QPen
from PySide6.QtWidgets import QGraphicsItem, QGraphicsWidget

from gui.plots import style
from gui.plots.drawing import Curve, Drawing
from gui.plots.lettering import write
from gui.plots.scale import Scale, scale_for
from gui.plots.thinning import points_that_matter

Range = tuple[float, float]

_WHOLE: Range = (0.0, 1.0)
_DEEPEST_ZOOM = 1e-4
_TITLE_HEIGHT, _TICK_HEIGHT, _RIGHT_MARGIN = 20.0, 20.0, 18.0
_Align = Qt.AlignmentFlag


@dataclass(frozen=True)
class Zoom:
    """The part in view, as positions on the time axis and on `scale`."""

    scale: Scale
    across: Range
    up: Range


class Panel(QGraphicsWidget):
    """The view box always spans 0 to 1, so that no size of number can upset its transform."""

    def __init__(self, parent: QGraphicsItem, magnification: float) -> None:
        super().__init__(parent)
        self.box = pg.ViewBox(parent=self, enableMenu=False, defaultPadding=0)
        self.box.setLimits(
            xMin=0, xMax=1, yMin=0, yMax=1, minXRange=_DEEPEST_ZOOM, minYRange=_DEEPEST_ZOOM
        )
        self.box.setRange(xRange=_WHOLE, yRange=_WHOLE)
        self.box.setZValue(1)
        self.cursor_time: float | None = None
        self._magnification = magnification
        self._lines: list[pg.PlotCurveItem] = []
        self._drawing: Drawing | None = None
        self._curves: Sequence[Curve] = ()
        self._times = self._scale = Scale(0.0, 1.0)
        self._font, self._bold = style.font(12), style.font(12, bold=True)

    @property
    def zoom(self) -> Zoom:
        across, up = self.box.viewRange()
        return Zoom(self._scale, tuple(across), tuple(up))

    @property
    def is_zoomed(self) -> bool:
        return any(high - low < 1 - 1e-9 for low, high in self.box.viewRange())

    @property
    def area(self) -> QRectF:
        return QRectF(self.box.geometry())

    def show_curves(self, drawing: Drawing, curves: Sequence[Curve], zoom: Zoom | None) -> None:
        self._drawing, self._curves = drawing, curves
        self._times = Scale(float(drawing.times[0]), float(drawing.times[-1]))
        series = [np.append(curve.values, curve.levels) for curve in curves]
        zoom = zoom or Zoom(scale_for(series, drawing.log_scale), _WHOLE, _WHOLE)
        self._scale = zoom.scale
        if zoom != self.zoom:
            self.box.setRange(xRange=zoom.across, yRange=zoom.up)

    def label_width(self, height: float) -> float:
        metrics = QFontMetricsF(self._font)
        return max((metrics.horizontalAdvance(text) for _, text in self._rows(height)), default=0)

    def arrange(self, outline: QRectF, label_width: float) -> None:
        top = _TITLE_HEIGHT if self._drawing and self._drawing.in_panels else 6.0
        area = QRectF(QPointF(), outline.size())
        area.adjust(label_width + 8, top, -_RIGHT_MARGIN, -_TICK_HEIGHT)
        area.setSize(area.size().expandedTo(QRectF(0, 0, 4, 4).size()))
        self.setGeometry(outline)
        self.box.setGeometry(area)
        self.box.updateMatrix()  # It would wait for a paint event, which an export never has.
        self._draw_lines()
        self.update()

    def time_at(self, scene_point: QPointF) -> float | None:
        point, area = self.mapFromScene(scene_point), self.area
        if not area.contains(point):
            return None
        start, end = self.zoom.across
        position = start + (point.x() - area.left()) / area.width() * (end - start)
        return self._times.low + position * (self._times.high - self._times.low)

    def x_of(self, time: float) -> float:
        return self._x(float(self._times.position(time)))

    def paint(self, painter: QPainter, option: object, widget: object = None) -> None:
        if self._drawing is None:
            return
        area = self.area
        columns = self._times.ticks(*self.zoom.across, area.width() / 55)
        rows = self._rows(self.size().height())
        xs, ys = [self._x(at) for at, _ in columns], [self._y(at) for at, _ in rows]
        painter.setPen(QPen(style.GRID, 1))
        painter.drawLines([QLineF(x, area.top(), x, area.bottom()) for x in xs])
        painter.drawLines([QLineF(area.left(), y, area.right(), y) for y in ys])
        self._paint_spans(painter, self._drawing)
        painter.setPen(QPen(style.FAINT_INK, 1))
        painter.drawPolyline([area.topLeft(), area.bottomLeft(), area.bottomRight()])
        if self.cursor_time is not None:
            x = min(max(self.x_of(self.cursor_time), area.left()), area.right())
            painter.drawLine(QLineF(x, area.top(), x, area.bottom()))
        painter.setFont(self._font)
        for x, (_, text) in zip(xs, columns, strict=True):
            painter.drawText(QRectF(x - 60, area.bottom() + 3, 120, 16), _Align.AlignCenter, text)
        for y, (_, text) in zip(ys, rows, strict=True):
            place = QRectF(0, y - 8, area.left() - 5, 16)
            painter.drawText(place, _Align.AlignRight | _Align.AlignVCenter, text)
        if self._drawing.in_panels:
            place = QRectF(8, 0, self.size().width() - 10, _TITLE_HEIGHT - 2)
            write(painter, place, self._curves[0].label, self._bold)

    def _paint_spans(self, painter: QPainter, drawing: Drawing) -> None:
        area = self.area
        for row, span in enumerate(drawing.spans):
            left, right = max(self.x_of(span.start), area.left()), self.x_of(span.end)
            if left < area.right() and right > area.left():
                width = max(min(right, area.right()) - left, 1.5)
                painter.fillRect(QRectF(left, area.top(), width, area.height()), style.INTERVENTION)
                place = QRectF(left + 3, area.top() + 14 * (row % 4), area.right() - left, 14)
                write(painter, place, span.label, self._font, _Align.AlignLeft)

    def _rows(self, height: float) -> list[tuple[float, str]]:
        return self._scale.ticks(*self.zoom.up, min((height - 40) / 20, 10))

    def _x(self, position: float) -> float:
        (start, end), area = self.box.viewRange()[0], self.area
        return float(area.left() + (position - start) / (end - start) * area.width())

    def _y(self, position: float) -> float:
        (start, end), area = self.box.viewRange()[1], self.area
        return float(area.bottom() - (position - start) / (end - start) * area.height())

    def _draw_lines(self) -> None:
        if self._drawing is None:
            return
        zoom, across = self.zoom, self._times.position(self._drawing.times)
        first, last = np.searchsorted(across, zoom.across)
        in_view = slice(max(first - 1, 0), last + 1)
        low, high = zoom.up
        pixels = self.area.height() * self._magnification / (high - low)
        lines = []
        for curve in self._curves:
            for level in self._scale.position(curve.levels):
                lines.append(
                    (np.array(zoom.across), np.full(2, level), style.level_pen(curve.style))
                )
            up = self._scale.position(curve.values[in_view])
            # Dashing a line far outside the view takes as long as if it were seen.
            up = up.clip(low - 20 * (high - low), high + 20 * (high - low))
            keep = points_that_matter(across[in_view], up * pixels)
            lines.append((across[in_view][keep], up[keep], style.curve_pen(curve.style)))
        while len(self._lines) < len(lines):
            self._lines.append(pg.PlotCurveItem(antialias=True, skipFiniteCheck=True))
            self.box.addItem(self._lines[-1], ignoreBounds=True)
        while len(self._lines) > len(lines):
            self.box.removeItem(self._lines.pop())
        for item, (x, y, pen) in zip(self._lines, lines, strict=True):
            pen.setCosmetic(True)
            pen.setWidthF(pen.widthF() * self._magnification)
            item.setData(x, y, pen=pen)
