"""A topic turns a scenario into a display: any of a figure, a sheet and a table."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from core.model.notation import Math
from core.work import Watch
from gui.language import number
from gui.maths.diagram import Diagram
from gui.outcome import Outcome, Part
from gui.plots.drawing import Drawing

Cell = float | str | None


@dataclass(frozen=True)
class Table:
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    marked: frozenset[int] = frozenset()
    wraps: bool = False
    """Its last column is prose."""

    def texts(self) -> list[list[str]]:
        return [[_shown(cell) for cell in row] for row in self.rows]


@dataclass(frozen=True)
class Heading:
    text: str


Block = Heading | str | Math | Diagram


@dataclass(frozen=True)
class Display:
    drawing: Drawing | None = None
    sheet: Sequence[Block] = ()
    table: Table | None = None
    answer: str = ""
    """A finding in words, shown above the rest."""
    remark: str = ""
    latex: str = ""
    problem: str = ""

    @property
    def figure(self) -> Drawing | Diagram | None:
        diagrams = (block for block in self.sheet if isinstance(block, Diagram))
        return self.drawing or next(diagrams, None)


@dataclass(frozen=True)
class Topic:
    id: str
    """A scenario file's `page`."""
    title: str
    show: Callable[[Outcome, Watch], Display]
    controls: tuple[str, ...] = ()
    needs: Part | None = "analysis"
    """The part of the outcome that it uses; None if it depends on the model alone."""


def _shown(cell: Cell) -> str:
    if isinstance(cell, str):
        return cell
    return "" if cell is None else number(cell) if math.isfinite(cell) else "–"
