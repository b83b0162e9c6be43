"""The lines of a panel: cut to the view, thinned, and given their pens."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pyqtgraph as pg
from PySide6.QtGui import QPainter, QPen

from core.arrays import Floats
from core.blocks import Curve
from gui.render.plots import style
from gui.render.plots.pieces import pieces_of
from gui.render.plots.projection import Projection
from gui.render.plots.thinning import points_that_matter


@dataclass(frozen=True, eq=False)
class Line:
    """In the panel's pixels."""

    x: Floats
    y: Floats
    pen: QPen

    def paint_whole(self, painter: QPainter) -> None:
        painter.setPen(self.pen)
        painter.drawPath(pg.arrayToQPath(self.x, self.y, connect="finite"))

    def paint_quickly(self, painter: QPainter) -> None:
        if not np.isfinite(self.x + self.y).all():  # Pieces cannot have gaps.
            self.paint_whole(painter)
            return
        for piece, pen in pieces_of(self.x, self.y, self.pen):
            painter.setPen(pen)
            painter.drawPolyline(piece)


def lines_of(curves: Sequence[Curve], projection: Projection, magnification: float) -> list[Line]:
    zoom, lines = projection.zoom, []
    for curve in (each for each in curves if not each.is_points):
        for level in zoom.scale.position(curve.levels) if curve.levels else ():
            ends = projection.x(np.array(zoom.across)), projection.y(np.full(2, level))
            lines.append(Line(*ends, style.level_pen(curve.style)))
        lines.append(_line(curve, projection, magnification))
    return lines


def _line(curve: Curve, projection: Projection, magnification: float) -> Line:
    across, up = projection.zoom.positions(curve.across, curve.values)
    if curve.shape == "line":
        first, last = np.searchsorted(across, projection.zoom.across)
        across, up = (each[max(first - 1, 0) : last + 1] for each in (across, up))
    x, y = projection.x(across), projection.y(up)
    if np.isfinite(x + y).all():
        if curve.shape == "line":
            keep = points_that_matter(x, y * magnification)
        else:
            points = (x + 1j * y) * magnification
            length = np.cumsum(np.abs(np.diff(points, prepend=0)) + 1e-6)
            keep = points_that_matter(length, points)
        x, y = x[keep], y[keep]
    return Line(x, y, style.curve_pen(curve.style, curve.dashes, curve.weight))
