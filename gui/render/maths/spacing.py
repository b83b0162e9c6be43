"""How far apart the rows and columns of one piece of a flow diagram must be.

Below a row come its deaths, then the lanes, then the next row's births.
"""

from collections.abc import Mapping
from itertools import accumulate

from PySide6.QtCore import QSizeF

from core.blocks.figure import Ends
from gui.render.maths.lanes import Lane, is_straight, lanes_at, lanes_of
from gui.render.maths.placing import Cell

WIDTH, HEIGHT, LEAST_GAP, CLEAR = 88.0, 70.0, 36.0, 5.0
_STUB = 26.0
_ALONE, _FORWARD, _BACK = 0.62 * HEIGHT, 0.42 * HEIGHT, 0.6 * HEIGHT


class Spacing:
    def __init__(self, cells: Mapping[int, Cell], labels: Mapping[Ends, QSizeF]) -> None:
        self.cells, self.labels = cells, labels
        self.rows, self.columns = (max(each) + 1 for each in zip(*cells.values(), strict=True))
        links = [(a, b) for a, b in labels if a is not None and b is not None]
        self.straight = [(a, b) for a, b in links if is_straight(cells[a], cells[b])]
        self.stubs = {ends: cells[ends[0] or ends[1] or 0] for ends in labels if None in ends}
        """The cell of each birth and death."""
        self.lanes = lanes_of(cells, links)
        self.ports = self._share_ports()
        """How far from a column's left side a lane or a stub meets it."""
        self.tops, self.lane_heights = self._stack_rows()
        self._gutters = [0.0, *[LEAST_GAP] * (self.columns - 1), 0.0]
        self._make_room_for_labels()

    @property
    def lefts(self) -> list[float]:
        """Of each column, and last of the right margin. The left margin ends at 0."""
        return [left - WIDTH for left in accumulate(gap + WIDTH for gap in self._gutters)]

    def widen(self, gutter: int, label_width: float) -> None:
        self._gutters[gutter] = max(self._gutters[gutter], label_width + 3 * CLEAR)

    def _channel_of(self, stub: Ends) -> int:
        return self.stubs[stub][0] + (stub[1] is None)

    def _share_ports(self) -> dict[tuple[Lane | Ends, int], float]:
        """Across a column, for both rows of a channel, so that no two arrows lie on one line."""
        ports: dict[tuple[Lane | Ends, int], float] = {}
        for channel in range(self.rows + 1):
            stubs = [ends for ends in self.stubs if self._channel_of(ends) == channel]
            for column in range(self.columns):
                here = [ends for ends in stubs if self.stubs[ends][1] == column]
                users: list[Lane | Ends] = [ends for ends in here if ends[0] is None]
                users += lanes_at(self.lanes, channel, column)
                users += [ends for ends in here if ends[1] is None]
                for index, user in enumerate(users, 1):
                    ports[user, column] = WIDTH * index / (len(users) + 1)
        return ports

    def _overhang(self, row: int, below: bool) -> float:
        """How far the labels of a row's straight arrows stand out from it."""
        places = (self.rise(ends) for ends in self.straight if self.cells[ends[0]][0] == row)
        return max([0.0, *(bottom - HEIGHT if below else -top for _, top, bottom in places)])

    def rise(self, link: tuple[int, int]) -> tuple[float, float, float]:
        """A straight arrow, and its label's top and bottom, from the top of their row."""
        height, (source, target) = self.labels[link].height(), link
        if (target, source) not in self.labels:
            return _ALONE, _ALONE - CLEAR - height, _ALONE - CLEAR
        if self.cells[source] < self.cells[target]:
            return _FORWARD, _FORWARD - CLEAR - height, _FORWARD - CLEAR
        return _BACK, _BACK + CLEAR, _BACK + CLEAR + height

    def stub_length(self, ends: Ends) -> float:
        overhang = self._overhang(self.stubs[ends][0], below=ends[1] is None)
        return overhang + max(_STUB, self.labels[ends].height() + 2 * CLEAR)

    def _zone(self, row: int, below: bool) -> float:
        stubs = (e for e, cell in self.stubs.items() if cell[0] == row and (e[1] is None) == below)
        return max([self._overhang(row, below), *map(self.stub_length, stubs)])

    def _stack_rows(self) -> tuple[list[float], dict[Lane, float]]:
        tops, heights, y = [], dict[Lane, float](), 0.0
        for channel in range(self.rows + 1):
            y += self._zone(channel - 1, below=True) + CLEAR
            lanes = [lane for lane in self.lanes if lane.channel == channel]
            for level in sorted({lane.level for lane in lanes}):
                abreast = [lane for lane in lanes if lane.level == level]
                y += 9 + max(self.labels[e.link].height() * e.has_label for e in abreast)
                heights |= dict.fromkeys(abreast, y)
            y += max(self._zone(channel, below=False) + CLEAR, 18.0)
            tops.append(y)
            y += HEIGHT
        return tops, heights

    def _make_room_for_labels(self) -> None:
        for a, b in self.straight:
            gutter = max(self.cells[a][1], self.cells[b][1])
            self.widen(gutter, self.labels[a, b].width())
        beside: list[tuple[Lane | Ends, Ends, int, int]] = [
            (ends, ends, cell[1], -1 if ends[0] is None else 1) for ends, cell in self.stubs.items()
        ]
        beside += [
            (lane, lane.link, self.cells[lane.link[0]][1], lane.label_side)
            for lane in self.lanes
            if lane.label_side
        ]
        for user, ends, column, side in beside:
            port = self.ports[user, column]
            within = WIDTH - port if side > 0 else port
            self.widen(column + (side > 0), self.labels[ends].width() - within)
