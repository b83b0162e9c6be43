"""A table's columns for print, and how they share the page's width. Lengths are in ems."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from core.blocks import Table
from core.text import Language, Text

GAP = 1.2
_NARROWEST_PROSE, _WIDEST_WHOLE_WORD = 6.0, 9.0

CONTINUED = Text("continued", "lanjutan")


_REAL = r"\d+([.,]\d+)?(e-?\d+)?"


_NUMBER = re.compile(rf"-?{_REAL}( [+-] {_REAL}i)?")


_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass(frozen=True)
class Column:
    heading: str
    cells: Sequence[str]
    numbers: Sequence[str]
    """The cells that are numbers, which are never broken across lines."""

    @property
    def is_numeric(self) -> bool:
        return 2 * len(self.numbers) >= max(sum(cell not in ("", "–") for cell in self.cells), 1)


def _as_printed(number: str) -> str:
    raised = re.sub(r"e(-?\d+)", lambda power: "×10" + power[1].translate(_RAISED), number)
    return raised.replace("-", "−")


Measure = Callable[[str], float]
Slice = list[tuple[Column, float]]
"""Columns that stand side by side, each with its width."""


def columns_of(table: Table, language: Language) -> list[Column]:
    """With its numbers as print has them. A column with nothing in it is dropped."""
    columns = []
    for heading, *cells in zip(table.header, *table.texts(language), strict=True):
        numbers = {cell: _as_printed(cell) for cell in cells if _NUMBER.fullmatch(cell)}
        if any(cells):
            shown = [numbers.get(cell, cell) for cell in cells]
            columns.append(Column(heading, shown, [numbers[c] for c in cells if c in numbers]))
    return columns


def slices_of(columns: list[Column], measure: Measure, room: float) -> list[Slice]:
    """A table that is too wide is cut, and each slice begins with the first column again."""
    first, *others = [(column, _least_width(column, measure)) for column in columns]
    slices = [[first]]
    for each in others:
        if len(slices[-1]) > 1 and _width([*slices[-1], each]) > room:
            slices.append([first])
        slices[-1].append(each)
    return [_widened(each, measure, room) for each in slices]


def _width(columns: Slice) -> float:
    return sum(width + GAP for _, width in columns)


def _least_width(column: Column, measure: Measure) -> float:
    words = (word for text in (column.heading, *column.cells) for word in text.split())
    longest_word = min(max(map(measure, words), default=0), _WIDEST_WHOLE_WORD)
    prose = min(max(map(measure, column.cells)), _NARROWEST_PROSE)
    return max([longest_word, prose, *map(measure, column.numbers)])


def _widened(columns: Slice, measure: Measure, room: float) -> Slice:
    """The spare width goes where there is most text, and no column gets more than it can use."""
    sizes = [list(map(measure, (column.heading, *column.cells))) for column, _ in columns]
    wants = [max(each) - width for each, (_, width) in zip(sizes, columns, strict=True)]
    volumes = list(map(sum, sizes))
    spare, extras = max(room - _width(columns), 0), [0.0] * len(columns)
    waiting = [index for index, want in enumerate(wants) if want > 0]
    waiting.sort(key=lambda index: wants[index] / volumes[index])
    for done, index in enumerate(waiting):
        share = volumes[index] / sum(volumes[other] for other in waiting[done:])
        extras[index] = min(wants[index], spare * share)
        spare -= extras[index]
    return [(column, width + extra) for (column, width), extra in zip(columns, extras, strict=True)]
