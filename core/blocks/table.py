"""A table of numbers and text."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from core.text import Language, format_number

Cell = float | str | None


@dataclass(frozen=True)
class Table:
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    marked: frozenset[int] = frozenset()
    """The rows to draw attention to."""
    wraps: bool = False
    """Its last column is prose."""
    caption: str = ""

    def texts(self, language: Language) -> list[list[str]]:
        return [[_text_of(cell, language) for cell in row] for row in self.rows]


def _text_of(cell: Cell, language: Language) -> str:
    if cell is None or isinstance(cell, str):
        return cell or ""
    return format_number(cell, language) if math.isfinite(cell) else "–"
