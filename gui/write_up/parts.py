"""What a write-up holds, in one language, apart from how it is set."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count

from core.blocks.maths import Math
from core.text import Language, Text
from gui.maths.diagram import Diagram
from gui.plots.drawing import Drawing
from gui.topics.display import Table

TABLE, FIGURE = Text("Table", "Tabel"), Text("Figure", "Gambar")
CONTINUED = Text("continued", "lanjutan")

_REAL = r"\d+([.,]\d+)?(e-?\d+)?"
_NUMBER = re.compile(rf"-?{_REAL}( [+-] {_REAL}i)?")
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass(frozen=True)
class Section:
    title: str
    level: int = 1


@dataclass(frozen=True)
class Formulas:
    lines: Sequence[Math]


@dataclass(frozen=True)
class Figure:
    shown: Drawing | Diagram
    caption: str


@dataclass(frozen=True)
class Column:
    heading: str
    cells: Sequence[str]
    numbers: Sequence[str]
    """The cells that are numbers, which are never broken across lines."""

    @property
    def is_numeric(self) -> bool:
        return 2 * len(self.numbers) >= max(sum(cell not in ("", "–") for cell in self.cells), 1)


@dataclass(frozen=True)
class Listing:
    caption: str
    columns: Sequence[Column]


Part = Section | str | Formulas | Figure | Listing


@dataclass(frozen=True, eq=False)
class WriteUp:
    title: str
    subtitle: str
    footer: str
    parts: Sequence[Part]
    language: Language
    spare_letter: str
    """No symbol of the model begins with it, so it can name the pieces of a long formula."""

    @property
    def decimal_mark(self) -> str:
        return "," if self.language == "id" else "."

    def numbered(self) -> Iterator[tuple[str, Part]]:
        """Each part after its number, such as "2.1" or "Table 3", if it has one."""
        tables, figures, section, subsection = count(1), count(1), 0, 0
        for part in self.parts:
            match part:
                case Section(level=1):
                    section, subsection = section + 1, 0
                    yield str(section), part
                case Section():
                    subsection += 1
                    yield f"{section}.{subsection}", part
                case Listing():
                    yield f"{TABLE[self.language]} {next(tables)}", part
                case Figure():
                    yield f"{FIGURE[self.language]} {next(figures)}", part
                case _:
                    yield "", part


def listing_of(caption: str, table: Table) -> Listing:
    """A column with nothing in it is dropped."""
    columns = []
    for heading, *cells in zip(table.header, *table.texts(), strict=True):
        numbers = {cell: _as_printed(cell) for cell in cells if _NUMBER.fullmatch(cell)}
        if any(cells):
            shown = [numbers.get(cell, cell) for cell in cells]
            columns.append(Column(heading, shown, [numbers[c] for c in cells if c in numbers]))
    return Listing(caption, columns)


def _as_printed(number: str) -> str:
    raised = re.sub(r"e(-?\d+)", lambda power: "×10" + power[1].translate(_RAISED), number)
    return raised.replace("-", "−")
