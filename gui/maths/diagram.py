"""The flow diagram: the groups in a row, with each arrow and its rate in a place of its own.

A flow to the next group goes straight. Any other takes a lane above the row, and births and
deaths go below it. Rates above the row stand over a gap between two groups, where no arrow rises.
"""

from dataclasses import dataclass
from itertools import accumulate

from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from core import Model
from core.model.notation import PLUS, Math, row, symbols_of, written
from core.text import excerpt
from gui import language
from gui.language import say
from gui.maths.boxes import Box, box_of
from gui.plots import style

MOST_GROUPS, MOST_FLOWS = 30, 150

_WIDTH, _HEIGHT, _LEAST_GAP, _DROP, _TYPE = 88.0, 70.0, 36.0, 30.0, 13
_INFECTED, _HEALTHY, _INFECTION = QColor("#fde3cf"), QColor("#e1eff9"), QColor("#b34700")

_Ends = tuple[int | None, int | None]


@dataclass(frozen=True)
class Diagram:
    model: Model
    title: str


@dataclass(frozen=True)
class Arrow:
    ends: _Ends
    points: list[QPointF]
    label: Box
    label_place: QRectF
    infection: bool


class DiagramLayout:
    def __init__(self, model: Model) -> None:
        self._model, self._symbols = model, symbols_of(model)
        self._labels, self._infections = self._merged_flows()
        inner = [(a, b) for a, b in self._labels if a is not None and b is not None]
        gaps = [_LEAST_GAP] * len(model.compartments)
        for ends in inner:
            gaps[min(ends)] = max(gaps[min(ends)], self._labels[ends].width + 14)
        for index in range(len(gaps) - 1):
            needed = self._reach_below(index) + self._reach_below(index + 1) + 10 - _WIDTH
            gaps[index] = max(gaps[index], needed)
        lefts = accumulate((_WIDTH + gap for gap in gaps[:-1]), initial=0.0)
        self.boxes = [QRectF(left, 0, _WIDTH, _HEIGHT) for left in lefts]
        self.arrows = [self._below(ends) for ends in self._labels if ends not in inner]
        self.arrows += [self._straight(a, b) for a, b in inner if b == a + 1]
        self.arrows += self._in_lanes([(a, b) for a, b in inner if b != a + 1])
        self.bounds = QRectF(self.boxes[0]).united(self.boxes[-1])
        for arrow in self.arrows:
            self.bounds = self.bounds.united(arrow.label_place)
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
        box = next((each for each in sizes if each.width < _WIDTH - 6), _typeset(symbol, 8))
        box.paint(painter, place.center().x() - box.width / 2, 25 if name else 40)
        painter.setFont(style.font(11))
        centred = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
        painter.drawText(place.adjusted(2, 27, -2, -1), centred, name)

    def _merged_flows(self) -> tuple[dict[_Ends, Box], set[_Ends]]:
        """Flows with the same ends share an arrow."""
        index = {name: number for number, name in enumerate(self._model.compartment_names)}
        rates: dict[_Ends, Math] = {}
        infections = set()
        for flow in self._model.flows:
            ends = index.get(flow.source or ""), index.get(flow.target or "")
            rate = written(flow.rate.tree, self._symbols)
            rates[ends] = row(rates[ends], PLUS, rate) if ends in rates else rate
            infections |= {ends} if flow.infection else set()
        return {ends: _typeset(rate, _TYPE) for ends, rate in rates.items()}, infections

    def _widths_below(self, index: int) -> list[float]:
        ends = ((None, index), (index, None))
        return [self._labels[each].width for each in ends if each in self._labels]

    def _reach_below(self, index: int) -> float:
        widths = self._widths_below(index)
        return max(widths) + 6 if len(widths) == 2 else max(widths, default=0) / 2

    def _arrow(self, ends: _Ends, points: list[QPointF], label_foot: QPointF) -> Arrow:
        label = self._labels[ends]
        corner = label_foot - QPointF(label.width / 2, label.height)
        place = QRectF(corner, QSizeF(label.width, label.height))
        return Arrow(ends, points, label, place, ends in self._infections)

    def _below(self, ends: _Ends) -> Arrow:
        index = next(end for end in ends if end is not None)
        label, centre = self._labels[ends], self.boxes[index].center().x()
        side = (-1 if ends[0] is None else 1) * (len(self._widths_below(index)) == 2)
        x = centre + side * min(6 + label.width / 2, _WIDTH / 2 - 14)
        points = [QPointF(x, _HEIGHT), QPointF(x, _HEIGHT + _DROP)]
        foot = QPointF(centre + side * (6 + label.width / 2), _HEIGHT + _DROP + label.height + 2)
        return self._arrow(ends, points[::-1] if ends[0] is None else points, foot)

    def _gap_centre(self, index: int) -> float:
        return (self.boxes[index].right() + self.boxes[index + 1].left()) / 2

    def _straight(self, source: int, target: int) -> Arrow:
        y = 0.62 * _HEIGHT
        points = [QPointF(self.boxes[source].right(), y), QPointF(self.boxes[target].left(), y)]
        return self._arrow((source, target), points, QPointF(self._gap_centre(source), y - 5))

    def _in_lanes(self, flows: list[tuple[int, int]]) -> list[Arrow]:
        """A short flow passes under a long one, so nested arrows never cross."""
        heights: dict[tuple[int, int], float] = {}
        for ends in sorted(flows, key=lambda ends: abs(ends[0] - ends[1])):
            under = [each for each in heights if min(each) < max(ends) and min(ends) < max(each)]
            tops = (heights[each] + self._labels[each].height + 12 for each in under)
            heights[ends] = max(tops, default=20.0)

        def port(index: int, ends: tuple[int, int]) -> float:
            def order(flow: tuple[int, int]) -> tuple[bool, float]:
                rightwards = max(flow) > index
                return rightwards, -heights[flow] if rightwards else heights[flow]

            here = sorted((flow for flow in flows if index in flow), key=order)
            return self.boxes[index].left() + _WIDTH * (here.index(ends) + 1) / (len(here) + 1)

        arrows = []
        for ends, height in heights.items():
            out, into = (port(index, ends) for index in ends)
            corners = [(out, 0.0), (out, -height), (into, -height), (into, 0.0)]
            foot = QPointF(self._gap_centre(min(ends)), -height - 2)
            arrows.append(self._arrow(ends, [QPointF(*corner) for corner in corners], foot))
        return arrows


def _typeset(math: Math, size: int) -> Box:
    return box_of(math, size, language.decimal_mark())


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
