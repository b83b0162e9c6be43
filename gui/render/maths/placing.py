"""Which cell of a grid each node of a flow diagram takes."""

from collections.abc import Sequence
from itertools import combinations

Cell = tuple[int, int]
"""A row and a column."""
Link = tuple[int, int]
"""A flow from one node to another, by their numbers."""

_MOST_SWEEPS = 6


def pieces_of(count: int, links: Sequence[Link]) -> list[list[int]]:
    """The nodes that flows connect, each piece in the order of its flows. Lone ones share one."""
    pieces: list[list[int]] = []
    seen: set[int] = set()
    entered = {target for _, target in links}
    for first in range(count):
        if first not in seen:
            seen.update(piece := _walk(first, links))
            # An SBML file may list its nodes alphabetically, and not from the susceptible on.
            pieces.append(_walk(min(set(piece) - entered, default=first), links))
    lone = [piece[0] for piece in pieces if len(piece) == 1]
    return [piece for piece in pieces if len(piece) > 1] + [lone] * bool(lone)


def _walk(first: int, links: Sequence[Link]) -> list[int]:
    piece, waiting = [], [first]
    while waiting:
        if (node := waiting.pop()) not in piece:
            piece.append(node)
            waiting += sorted((a for a, b in links if b == node), reverse=True)
            waiting += sorted((b for a, b in links if a == node), reverse=True)
    return piece


def cells_of(piece: Sequence[int], links: Sequence[Link], columns: int) -> dict[int, Cell]:
    """Wound to and fro, so that a chain stays whole, then swapped wherever arrows get simpler."""
    rows = -(-len(piece) // columns)
    order = [
        (row, columns - 1 - column if row % 2 and links else column)
        for row in range(rows)
        for column in range(columns)
    ]
    cells = dict(zip(piece, order, strict=False))
    holders = {cell: node for node, cell in cells.items()}
    touching = {node: [link for link in links if node in link] for node in piece}
    # One row reads as the course of the disease, which is worth more than a shorter arrow.
    for _ in range(_MOST_SWEEPS if rows > 1 else 0):
        before = dict(cells)
        # The first node keeps the top left corner, where a reader starts.
        for here, there in combinations(order[1:], 2):
            moves = {holders[a]: b for a, b in ((here, there), (there, here)) if a in holders}
            gain = sum(
                _cost(cells[a], cells[b]) - _cost(moves.get(a, cells[a]), moves.get(b, cells[b]))
                for a, b in {link for node in moves for link in touching[node]}
            )
            if gain > 0:
                cells |= moves
                holders = {cell: node for node, cell in cells.items()}
        if cells == before:
            break
    used_rows, used_columns = (sorted(set(each)) for each in zip(*cells.values(), strict=True))
    return {node: (used_rows.index(r), used_columns.index(c)) for node, (r, c) in cells.items()}


def _cost(source: Cell, target: Cell) -> int:
    """A straight arrow is best, and one that runs with the reading is better than one against."""
    down, right = target[0] - source[0], target[1] - source[1]
    if abs(down) + abs(right) == 1:
        return abs(down) + (down + right < 0)
    return 4 + abs(right) + (2 * abs(down) if abs(down) < 2 else 4 * abs(down))
