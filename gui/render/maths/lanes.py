"""The way each arrow takes between the rows of a flow diagram, before anything has a size.

Channel n is the space above row n, and gutter n the space left of column n. An arrow that cannot go
straight to the next box follows a lane in a channel. To skip a row it goes round by a margin.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from gui.render.maths.placing import Cell, Link


@dataclass(eq=False)
class Lane:
    link: Link
    channel: int
    ends: tuple[Cell | None, Cell | None]
    """From and to. None is the margin."""
    gutters: range
    """Those it passes. An upright arrow passes none, and claims the one that holds its label."""
    label_side: int = 0
    """For an upright arrow: -1 for a label on its left, 1 on its right."""
    level: int = 0
    """Lanes that share a gutter differ in it. It grows down the page."""

    @property
    def has_label(self) -> bool:
        return self.ends[0] is not None

    def side_at(self, column: int) -> int:
        return 1 if self.gutters.start > column else -1


def is_straight(source: Cell, target: Cell) -> bool:
    return source[0] == target[0] and abs(source[1] - target[1]) == 1


def lanes_of(cells: Mapping[int, Cell], links: Sequence[Link]) -> list[Lane]:
    rows, columns = (max(each) + 1 for each in zip(*cells.values(), strict=True))
    upright = [(a, b) for a, b in links if _is_upright(cells[a], cells[b])]
    lanes = [
        lane
        for link in links
        if link not in upright and not is_straight(cells[link[0]], cells[link[1]])
        for lane in _bent(link, cells[link[0]], cells[link[1]], rows, columns)
    ]
    for link in upright:
        source, target = cells[link[0]], cells[link[1]]
        channel, column = max(source[0], target[0]), source[1]
        taken = [lane.side_at(column) for lane in lanes_at(lanes, channel, column)]
        twins = [lane.label_side for lane in lanes if lane.link == link[::-1]]
        side = -twins[0] if twins else 1 if (taken.count(-1), 0) >= (taken.count(1), column) else -1
        gutter = column + (side > 0)
        lanes.append(Lane(link, channel, (source, target), range(gutter, gutter + 1), side))
    for channel in range(rows + 1):
        _stack([lane for lane in lanes if lane.channel == channel], 1 if channel == rows else -1)
    return lanes


def lanes_at(lanes: Sequence[Lane], channel: int, column: int) -> list[Lane]:
    """Those that touch a box here, from left to right in the order that crosses least."""

    def order(lane: Lane) -> tuple[int, int]:
        if lane.label_side:
            return 2 * lane.label_side, 0
        row = next(end[0] for end in lane.ends if end and end[1] == column)
        side = lane.side_at(column)
        return side, side * (lane.level if row == channel else -lane.level)

    here = (lane for lane in lanes if lane.channel == channel)
    return sorted(
        (lane for lane in here if any(e and e[1] == column for e in lane.ends)), key=order
    )


def _is_upright(source: Cell, target: Cell) -> bool:
    return source[1] == target[1] and abs(source[0] - target[0]) == 1


def _bent(link: Link, source: Cell, target: Cell, rows: int, columns: int) -> Iterator[Lane]:
    (top, _), (bottom, _) = sorted((source, target))
    left, right = sorted((source[1], target[1]))
    if bottom - top < 2:
        channel = rows if 0 < top == rows - 1 else bottom
        yield Lane(link, channel, (source, target), range(left + 1, right + 1))
        return
    for cell, ends in ((source, (source, None)), (target, (None, target))):
        by_left = left + right < columns
        gutters = range(cell[1] + 1) if by_left else range(cell[1] + 1, columns + 1)
        yield Lane(link, cell[0] + (cell[0] == top), ends, gutters)


def _stack(lanes: Sequence[Lane], outwards: int) -> None:
    """A short lane lies nearer to its row than a long one, so nested arrows never cross."""
    placed: list[Lane] = []
    for lane in sorted(lanes, key=lambda lane: len(lane.gutters)):
        taken = {other.level for other in placed if set(other.gutters) & set(lane.gutters)}
        while lane.level in taken:
            lane.level += outwards
        placed.append(lane)
