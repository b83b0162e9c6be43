"""The flow diagram: its separate pieces one under another, each wrapped to fit a width."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from core import Model
from core.blocks.maths import PLUS, Fenced, Math, Name, row
from core.model.notation import symbols_of, written
from core.text import excerpt
from gui import language
from gui.language import say
from gui.maths.boxes import Box, box_of, lines_of, stacked
from gui.maths.placing import Link, cells_of, pieces_of
from gui.maths.routing import Piece
from gui.maths.spacing import LEAST_GAP, WIDTH, Ends
from gui.plots import style

MOST_GROUPS, MOST_FLOWS = 30, 150

_USUAL_WIDTH, _COMFORTABLE_SCALE, _PIECE_GAP, _TYPE = 820.0, 0.8, 22.0, 13
_LABEL_LINE, _WIDEST_LABEL, _TALLEST_LABEL = 150.0, 260.0, 110.0
_INFECTED, _HEALTHY, _INFECTION = QColor("#fde3cf"), QColor("#e1eff9"), QColor("#b34700")


@dataclass(frozen=True)
class Diagram:
    model: Model
    title: str


@dataclass(frozen=True)
class Arrow:
    ends: Ends
    points: list[QPointF]
    label: Box
    label_place: QRectF
    infection: bool


class DiagramLayout:
    def __init__(self, model: Model, width: float = _USUAL_WIDTH) -> None:
        """`width` is the room that it will be shown in, which decides where rows wrap."""
        self._model, self._symbols = model, symbols_of(model)
        labels, infections = self._merged_flows()
        boxes: dict[int, QRectF] = {}
        self.arrows: list[Arrow] = []
        self.bounds = QRectF()
        for groups in pieces_of(len(model.compartments), _links(labels)):
            piece = _arranged(groups, labels, width)
            top = self.bounds.bottom() + _PIECE_GAP - piece.bounds.top()
            shift = QPointF(-piece.boxes[groups[0]].left(), top)
            boxes |= {group: box.translated(shift) for group, box in piece.boxes.items()}
            for ends, route in piece.routes.items():
                points = [point + shift for point in route.points]
                place = route.label_place.translated(shift)
                self.arrows.append(Arrow(ends, points, labels[ends], place, ends in infections))
            self.bounds |= piece.bounds.translated(shift)
        self.boxes = [boxes[group] for group in sorted(boxes)]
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
        for group, place in zip(self._model.compartments, self.boxes, strict=True):
            painter.setPen(QPen(style.INK, 2.0 if group.infected else 1.0))
            painter.setBrush(_INFECTED if group.infected else _HEALTHY)
            painter.drawRoundedRect(place, 7, 7)
            name = "" if say(group.label) == group.name else excerpt(say(group.label), 30)
            self._paint_names(painter, place, self._symbols[group.name], name)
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

    def _merged_flows(self) -> tuple[dict[Ends, Box], set[Ends]]:
        """Flows with the same ends share an arrow."""
        index = {name: number for number, name in enumerate(self._model.compartment_names)}
        rates: dict[Ends, Math] = {}
        infections = set()
        for flow in self._model.flows:
            ends = index.get(flow.source or ""), index.get(flow.target or "")
            rate = written(flow.rate.tree, self._symbols)
            rates[ends] = row(rates[ends], PLUS, rate) if ends in rates else rate
            infections |= {ends} if flow.infection else set()
        return {ends: _label(rate) for ends, rate in rates.items()}, infections


def _arranged(groups: list[int], labels: Mapping[Ends, Box], width: float) -> Piece:
    """In as few rows as fit the width, or else in those that come nearest."""
    sizes = {
        ends: QSizeF(label.width, label.height)
        for ends, label in labels.items()
        if ends[0] in groups or ends[1] in groups
    }
    links, room = _links(sizes), width / _COMFORTABLE_SCALE
    most = max(int((room + LEAST_GAP) / (WIDTH + LEAST_GAP)), 2)
    # More rows than this would make the piece smaller on a page, not larger.
    fewest = min(max(math.isqrt(len(groups) - 1), 2), len(groups), most)
    even = {math.ceil(len(groups) / rows) for rows in range(1, len(groups) + 1)}
    tried = []
    for columns in sorted({max(min(each, most), fewest) for each in even}, reverse=True):
        tried.append(Piece(cells_of(groups, links, columns), sizes))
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
