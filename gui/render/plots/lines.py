"""The lines of a panel: cut to the view, thinned, and given their pens."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pyqtgraph as pg
from PySide6.QtGui import QPainter, QPen, QPolygonF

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
        if self._pieces is None:
            self.paint_whole(painter)
        for piece, pen in self._pieces or ():
            painter.setPen(pen)
            painter.drawPolyline(piece)

    @cached_property
    def _pieces(self) -> list[tuple[QPolygonF, QPen]] | None:
        """None for a line with gaps."""
        return pieces_of(self.x, self.y, self.pen) if np.isfinite(self.x + self.y).all() else None


class Lines:
    """Gives the same `Line` again while nothing about it changes, as for a pinned run."""

    def __init__(self, magnification: float) -> None:
        self._magnification = magnification
        self._projection: Projection | None = None
        self._placed: dict[object, tuple[Curve, Line]] = {}
        """The curve is held so that no other array can take the id of its own."""

    def of(self, curves: Sequence[Curve], projection: Projection) -> list[Line]:
        before = self._placed if projection == self._projection else {}
        self._projection, self._placed = projection, {}
        zoom, lines = projection.zoom, []
        for curve in (each for each in curves if not each.is_points):
            for level in zoom.scale.position(curve.levels) if curve.levels else ():
                ends = projection.x(np.array(zoom.across)), projection.y(np.full(2, level))
                lines.append(Line(*ends, style.level_pen(curve.style)))
            look = curve.shape, curve.style, curve.dashes, curve.weight
            key = id(curve.across), id(curve.values), look
            self._placed[key] = before.get(key) or (curve, self._line(curve, projection))
            lines.append(self._placed[key][1])
        return lines

    def _line(self, curve: Curve, projection: Projection) -> Line:
        across, up = projection.zoom.positions(curve.across, curve.values)
        if curve.shape == "line":
            first, last = np.searchsorted(across, projection.zoom.across)
            across, up = (each[max(first - 1, 0) : last + 1] for each in (across, up))
        x, y = projection.x(across), projection.y(up)
        if np.isfinite(x + y).all():
            if curve.shape == "line":
                keep = points_that_matter(x, y * self._magnification)
            else:
                points = (x + 1j * y) * self._magnification
                length = np.cumsum(np.abs(np.diff(points, prepend=0)) + 1e-6)
                keep = points_that_matter(length, points)
            x, y = x[keep], y[keep]
        return Line(x, y, style.curve_pen(curve.style, curve.dashes, curve.weight))
