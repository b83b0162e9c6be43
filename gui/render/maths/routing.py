"""Where the boxes, arrows and labels of one piece of a flow diagram lie."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise

from PySide6.QtCore import QPointF, QRectF, QSizeF
from PySide6.QtGui import QPolygonF

from core.blocks.figure import Ends
from gui.render.maths.lanes import Lane
from gui.render.maths.placing import Cell, Link
from gui.render.maths.spacing import CLEAR, HEIGHT, WIDTH, Spacing

_TRACK = 10.0

_Upright = tuple[float, float, float]
"""An upright stretch of an arrow: its place across, its top and its bottom."""


@dataclass(frozen=True)
class Route:
    points: list[QPointF]
    label_place: QRectF


class Piece:
    def __init__(self, cells: Mapping[int, Cell], labels: Mapping[Ends, QSizeF]) -> None:
        self._spacing = spacing = Spacing(cells, labels)
        self.routes: dict[Ends, Route] = {}
        # Nothing runs down a gutter, so a label always finds a place in one that is wide enough.
        while cramped := self._route_lanes():
            spacing.widen(cramped.gutters.start, labels[cramped.link].width())
        self.boxes = {
            node: QRectF(self._lefts[column], spacing.tops[row], WIDTH, HEIGHT)
            for node, (row, column) in cells.items()
        }
        self.routes |= {ends: self._stub(ends) for ends in spacing.stubs}
        self.routes |= {link: self._straight(link) for link in spacing.straight}
        self.bounds = QRectF()
        for box in self.boxes.values():
            self.bounds |= box
        for route in self.routes.values():
            self.bounds |= route.label_place | QPolygonF(route.points).boundingRect()

    def _stub(self, ends: Ends) -> Route:
        spacing, size = self._spacing, self._spacing.labels[ends]
        row, column = spacing.stubs[ends]
        x, top = self._lefts[column] + spacing.ports[ends, column], spacing.tops[row]
        if ends[0] is None:
            tail = QPointF(x, top - spacing.stub_length(ends))
            corner = tail - QPointF(size.width() + CLEAR + 1, 0)
            return Route([tail, QPointF(x, top)], QRectF(corner, size))
        tip = QPointF(x, top + HEIGHT + spacing.stub_length(ends))
        corner = tip + QPointF(CLEAR + 1, -size.height() - 2)
        return Route([QPointF(x, top + HEIGHT), tip], QRectF(corner, size))

    def _straight(self, link: Link) -> Route:
        source, target = (self.boxes[node] for node in link)
        line, label_top, _ = (source.top() + each for each in self._spacing.rise(link))
        forward, size = source.left() < target.left(), self._spacing.labels[link]
        out, into = (source.right(), target.left()) if forward else (source.left(), target.right())
        corner = QPointF((out + into - size.width()) / 2, label_top)
        return Route([QPointF(out, line), QPointF(into, line)], QRectF(corner, size))

    def _route_lanes(self) -> Lane | None:
        """Returns the first lane whose label finds no place."""
        self._lefts, lanes = self._spacing.lefts, self._spacing.lanes
        margins = self._margins()
        paths: dict[Link, list[QPointF]] = {}
        for lane in lanes:
            paths.setdefault(lane.link, []).extend(self._corners(lane, margins))
        uprights = [
            (a.x(), min(a.y(), b.y()), max(a.y(), b.y()))
            for points in paths.values()
            for a, b in pairwise(points)
            if a.x() == b.x()
        ]
        for lane in (lane for lane in lanes if lane.has_label):
            if (place := self._label_place(lane, paths[lane.link], uprights)) is None:
                return lane
            self.routes[lane.link] = Route(paths[lane.link], place)
        return None

    def _margins(self) -> dict[Link, float]:
        """Where each arrow that skips a row runs down the side, the shortest nearest."""
        cells, tracks = self._spacing.cells, dict[Link, float]()
        leaving = [lane for lane in self._spacing.lanes if lane.ends[1] is None]
        spans = {lane.link: sorted(cells[node][0] for node in lane.link) for lane in leaving}
        for lane in sorted(leaving, key=lambda lane: spans[lane.link][1] - spans[lane.link][0]):
            top, bottom = spans[lane.link]
            taken = {
                x for link, x in tracks.items() if spans[link][0] < bottom and top < spans[link][1]
            }
            x, step = (self._lefts[-1], _TRACK) if lane.gutters.start else (0.0, -_TRACK)
            x += step
            while x in taken:
                x += step
            tracks[lane.link] = x
        return tracks

    def _corners(self, lane: Lane, margins: Mapping[Link, float]) -> list[QPointF]:
        spacing, y = self._spacing, self._spacing.lane_heights[lane]

        def from_end(cell: Cell | None) -> list[QPointF]:
            if cell is None:
                return [QPointF(margins[lane.link], y)]
            row, column = cell
            x = self._lefts[column] + spacing.ports[lane, column]
            return [QPointF(x, spacing.tops[row] + HEIGHT * (row < lane.channel)), QPointF(x, y)]

        corners = [*from_end(lane.ends[0]), *reversed(from_end(lane.ends[1]))]
        return [corners[0], corners[-1]] if lane.label_side else corners

    def _label_place(
        self, lane: Lane, path: list[QPointF], uprights: list[_Upright]
    ) -> QRectF | None:
        """Above the middle of the longest stretch of its lane that no arrow cuts."""
        size, foot = self._spacing.labels[lane.link], self._spacing.lane_heights[lane] - 2
        top = foot - size.height()
        if lane.label_side:
            middle = path[0].x() + lane.label_side * (size.width() / 2 + CLEAR + 1)
        else:
            left, right = sorted((path[1].x(), path[2].x()))
            cuts = [x for x, a, b in uprights if left < x < right and a <= foot and top <= b]
            left, right = max(pairwise(sorted([left, *cuts, right])), key=lambda e: e[1] - e[0])
            if right - left < size.width() + 2 * CLEAR:
                return None
            middle = (left + right) / 2
        return QRectF(QPointF(middle - size.width() / 2, top), size)
