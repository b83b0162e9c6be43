"""A topic turns a scenario into a display: any of a figure, a sheet and a table."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from core import NapasError, Scenario
from core.blocks.maths import Math
from core.work import Watch
from gui.language import number, say
from gui.maths.diagram import Diagram
from gui.maths.formulas import FormulaFigure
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
    opens: Callable[[int, Scenario], Scenario] | None = None
    """What choosing a row does. Such a table can also be sorted."""

    def texts(self) -> list[list[str]]:
        return [[_shown(cell) for cell in row] for row in self.rows]


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True, eq=False)
class Report:
    """One printed page."""

    title: str
    subtitle: str
    sections: Sequence[tuple[str, Sequence[str]]]
    """Each heading with its sentences."""
    table: Table | None
    figures: Sequence[Drawing]
    small_print: Sequence[tuple[str, Sequence[str]]]
    footer: str
    sheets: Mapping[str, Table]
    """For a workbook, by name."""


@dataclass(frozen=True)
class Suggestion:
    label: str
    apply: Callable[[Scenario], Scenario]


Block = Heading | str | Math | Diagram | Report
Figure = Drawing | Diagram | FormulaFigure


@dataclass(frozen=True)
class Display:
    drawing: Drawing | None = None
    sheet: Sequence[Block] = ()
    table: Table | None = None
    answer: str = ""
    """A finding in words, shown above the rest."""
    explanation: str = ""
    """Goes on from the answer."""
    suggestion: Suggestion | None = None
    remark: str = ""
    notes: Sequence[str] = ()
    """Too long for the page, and kept one click away."""
    latex: str = ""
    formulas: FormulaFigure | None = None
    """To export, where there is no other figure."""
    numbers: Table | None = None
    """To export, where no table is shown."""
    problem: str = ""

    @property
    def report(self) -> Report | None:
        return next((block for block in self.sheet if isinstance(block, Report)), None)

    @property
    def warning(self) -> str:
        """The problem, and what the drawing warns of."""
        parts = self.problem, self.drawing.warning if self.drawing else ""
        return " ".join(dict.fromkeys(filter(None, parts)))

    @property
    def figure(self) -> Figure | None:
        """To export. It leaves the page behind, so it takes along the warning that it lacks."""
        if drawing := self.drawing:
            return replace(drawing, warning=self.warning.removeprefix(drawing.subtitle).strip())
        return next((block for block in self.sheet if isinstance(block, Diagram)), self.formulas)


Ahead = Callable[[Scenario, Watch], object]
"""Remembered work that `show` will ask for, and that another core can do during the analysis."""


@dataclass(frozen=True)
class Topic:
    id: str
    """A scenario file's `page`."""
    title: str
    show: Callable[[Outcome, Watch], Display]
    controls: tuple[str, ...] = ()
    needs: Part | None = "analysis"
    """The only part of the outcome that it may use, for it can be shown before the other exists.
    None if the model and the counts are enough."""
    ahead: Ahead | None = None


def attempt(show: Callable[[Outcome, Watch], Display], outcome: Outcome, watch: Watch) -> Display:
    """A refusal becomes the display's problem."""
    try:
        return show(outcome, watch)
    except NapasError as error:
        return Display(problem=say(error.text))


def _shown(cell: Cell) -> str:
    if isinstance(cell, str):
        return cell
    return "" if cell is None else number(cell) if math.isfinite(cell) else "–"
