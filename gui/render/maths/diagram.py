"""The flow diagram: its separate pieces one under another, each wrapped to fit a width."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from core.blocks import Diagram
from core.blocks.figure import Ends
from core.blocks.maths import Fenced, Math, Name
from gui import language
from gui.render.maths.boxes import Box, box_of, lines_of, stacked
from gui.render.maths.placing import Link, cells_of, pieces_of
from gui.render.maths.routing import Piece
from gui.render.maths.spacing import LEAST_GAP, WIDTH
from gui.render.plots import style

MOST_COMPARTMENTS, MOST_FLOWS = 30, 150

_USUAL_WIDTH, _COMFORTABLE_SCALE, _PIECE_GAP, _TYPE = 820.0, 0.8, 22.0, 13
_LABEL_LINE, _WIDEST_LABEL, _TALLEST_LABEL = 150.0, 260.0, 110.0
_INFECTED, _HEALTHY, _INFECTION = QColor("#fde3cf"), QColor("#e1eff9"), QColor("#b34700")


@dataclass(frozen=True)
class Arrow:
    ends: Ends
    points: list[QPointF]
    label: Box
    label_place: QRectF
    infection: bool


class DiagramLayout:
    def __init__(self, diagram: Diagram, width: float = _USUAL_WIDTH) -> None:
        """`width` is the room that it will be shown in, which decides where rows wrap."""
        self._nodes, infections = diagram.nodes, diagram.infections
        labels = {ends: _label(rate) for ends, rate in diagram.rates.items()}
        boxes: dict[int, QRectF] = {}
        self.arrows: list[Arrow] = []
        self.bounds = QRectF()
        for nodes in pieces_of(len(diagram.nodes), _links(labels)):
            piece = _arranged(nodes, labels, width)
            top = self.bounds.bottom() + _PIECE_GAP - piece.bounds.top()
            shift = QPointF(-piece.boxes[nodes[0]].left(), top)
            boxes |= {node: box.translated(shift) for node, box in piece.boxes.items()}
            for ends, route in piece.routes.items():
                points = [point + shift for point in route.points]
                place = route.label_place.translated(shift)
                self.arrows.append(Arrow(ends, points, labels[ends], place, ends in infections))
            self.bounds |= piece.bounds.translated(shift)
        self.boxes = [boxes[node] for node in sorted(boxes)]
        self.bounds.adjust(-4, -4, 4, 4)

    def scale_for(self, room: QSizeF, largest: float) -> float:
        return min(
            room.width() / self.bounds.width(), room.height() / self.bounds.height(), largest
        )

    def paint_within(self, painter: QPainter, room: QRectF, largest: float) -> None:
        scale = self.scale_for(room.size(), largest)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(room.center())
        painter.scale(scale, scale)
        painter.translate(-self.bounds.center())
        for node, place in zip(self._nodes, self.boxes, strict=True):
            painter.setPen(QPen(style.INK, 2.0 if node.infected else 1.0))
            painter.setBrush(_INFECTED if node.infected else _HEALTHY)
            painter.drawRoundedRect(place, 7, 7)
            self._paint_names(painter, place, node.symbol, node.label)
        for arrow in self.arrows:
            _paint_arrow(painter, arrow)
        painter.restore()

    def _paint_names(self, painter: QPainter, place: QRectF, symbol: Math, name: str) -> None:
        sizes = (_typeset(symbol, size) for size in (20, 15, 11))
        box = next((each for each in sizes if each.width < WIDTH - 6), _typeset(symbol, 8))
        box.paint(painter, place.center().x() - box.width / 2, place.top() + (25 if name else 42))
        painter.setFont(style.font(11))
        centred = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
        painter.drawText(place.adjusted(2, 27, -2, -1), centred, name)


def _arranged(nodes: list[int], labels: Mapping[Ends, Box], width: float) -> Piece:
    """In as few rows as fit the width, or else in those that come nearest."""
    sizes = {
        ends: QSizeF(label.width, label.height)
        for ends, label in labels.items()
        if ends[0] in nodes or ends[1] in nodes
    }
    links, room = _links(sizes), width / _COMFORTABLE_SCALE
    most = max(int((room + LEAST_GAP) / (WIDTH + LEAST_GAP)), 2)
    # More rows than this would make the piece smaller on a page, not larger.
    fewest = min(max(math.isqrt(len(nodes) - 1), 2), len(nodes), most)
    even = {math.ceil(len(nodes) / rows) for rows in range(1, len(nodes) + 1)}
    tried = []
    for columns in sorted({max(min(each, most), fewest) for each in even}, reverse=True):
        tried.append(Piece(cells_of(nodes, links, columns), sizes))
        if tried[-1].bounds.width() <= room:
            break
    return min(tried, key=lambda piece: piece.bounds.width())


def _links(flows: Iterable[Ends]) -> list[Link]:
    return [(a, b) for a, b in flows if a is not None and b is not None]


def _label(rate: Math) -> Box:
    """A rate that would dwarf the boxes is left to the equations."""
    label = stacked(lines_of(rate, _TYPE, language.decimal_mark(), _LABEL_LINE))
    fits = label.width <= _WIDEST_LABEL and label.height <= _TALLEST_LABEL
    return label if fits else _typeset(Fenced(Name("…", upright=True)), _TYPE)


def _typeset(shown: Math, size: int) -> Box:
    return box_of(shown, size, language.decimal_mark())


def _paint_arrow(painter: QPainter, arrow: Arrow) -> None:
    colour = _INFECTION if arrow.infection else style.INK
    tip = arrow.points[-1]
    along = QLineF(arrow.points[-2], tip).unitVector()
    back, aside = QPointF(along.dx(), along.dy()) * 9, QPointF(-along.dy(), along.dx()) * 4
    painter.setPen(QPen(colour, 2.2 if arrow.infection else 1.1))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawPolyline([*arrow.points[:-1], tip - back])
    painter.setPen(QPen(colour, 0.5))
    painter.setBrush(colour)
    painter.drawPolygon(QPolygonF([tip, tip - back + aside, tip - back - aside]))
    arrow.label.paint(
        painter, arrow.label_place.left(), arrow.label_place.top() + arrow.label.ascent
    )
