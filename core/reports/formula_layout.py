"""Making mathematics fit a page's width without making it smaller.

A line breaks before a sign. A term that is too wide on its own has pieces taken out and named, as
a thesis does, and a matrix that is too large is listed entry by entry.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import count, groupby

from core.blocks import Report
from core.blocks.maths import (
    EQUALS,
    Fenced,
    Math,
    Matrix,
    Name,
    Number,
    Power,
    Ratio,
    Row,
    Sign,
    row,
)
from core.text import Text

Equation = list[Math]
"""Its first line, then those that continue it."""

_INDENT, _SHORT = 5.0, 2.5
_MOST_ROWS, _MOST_ENTRIES, _MOST_STOREYS = 14, 60, 8
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_COMMA = Sign(",")
_WHERE = Text("where", "dengan")
_BY_ENTRY = Text(
    "{name} is too large to print whole. These are its entries other than 0, by row and column:",
    "Matriks {name} terlalu besar untuk dicetak utuh. Berikut entri taknolnya, menurut baris dan "
    "kolom:",
)
_ALL_ZERO = Text("Every entry of {name} is 0.", "Semua entri matriks {name} bernilai 0.")
_LEFT_OUT = Text(
    "{name} has {size} rows and too many entries to print, and is left out. Copy it as LaTeX from "
    "the window.",
    "Matriks {name} memiliki {size} baris dan terlalu banyak entri, sehingga tidak dicetak. Salin "
    "sebagai LaTeX dari jendela program.",
)


class Breaker:
    """One for a document, so that no name is given twice. Lengths are in ems."""

    def __init__(self, report: Report, measure: Callable[[Math], float], room: float) -> None:
        self._measure, self._room, self._language = measure, room, report.language
        self._names = (Name(report.spare_letter + str(n).translate(_LOWERED)) for n in count(1))
        self._given: dict[Math, Name] = {}
        self._owed: list[Math] = []

    def fit(self, lines: Sequence[Math]) -> Iterator[Equation | str]:
        for line in lines:
            parts = row(line).parts
            matrices = [part for part in parts if isinstance(part, Matrix)]
            if any(len(each.rows) > _MOST_ROWS or self._is_too_large(each) for each in matrices):
                yield from self._by_entry(parts[0], matrices)
            else:
                yield self._broken(line)
        if self._owed:
            yield _WHERE[self._language]
        while self._owed:
            yield self._broken(self._owed.pop(0))

    def _is_too_large(self, math: Math) -> bool:
        return self._measure(math) > self._room - _INDENT or _storeys(math) > _MOST_STOREYS

    def _by_entry(self, name: Math, forms: list[Matrix]) -> Iterator[Equation | str]:
        size, entries = len(forms[0].rows), []
        for i, j in ((i, j) for i in range(size) for j in range(size)):
            cells = [form.rows[i][j] for form in forms]
            if not all(isinstance(cell, Number) and cell.value == 0 for cell in cells):
                place = Fenced(row(Number(i + 1), _COMMA, Number(j + 1)))
                entries.append(row(name, place, *(p for cell in cells for p in (EQUALS, cell))))
        listed = 0 < len(entries) <= _MOST_ENTRIES
        sentence = _BY_ENTRY if listed else _LEFT_OUT if entries else _ALL_ZERO
        letter = name.text if isinstance(name, Name) else ""
        yield sentence.format(name=letter, size=size)[self._language]
        yield from map(self._broken, entries if listed else ())

    def _broken(self, line: Math) -> Equation:
        if isinstance(line, Fenced) and self._is_too_large(line):
            line = row(Sign("("), line.inside, Sign(")"))
        lines: list[list[Math]] = [[]]
        used = 0.0
        for term in map(self._shortened, _terms(line)):
            width = self._measure(term)
            if used + width > self._room and used > _INDENT:
                lines.append([])
                used = _INDENT / 2
            lines[-1].append(term)
            used += width
        return [row(*each) for each in lines]

    def _shortened(self, term: Row) -> Row:
        parts = list(term.parts)
        for index in sorted(range(len(parts)), key=lambda i: -self._size(parts[i])):
            if not self._is_too_large(row(*parts)):
                return row(*parts)
            part, is_argument = parts[index], index > 0 and _is_function(parts[index - 1])
            if isinstance(part, Fenced) and part.fences == "()" and not is_argument:
                # Brackets round a lone name would read as a function's.
                name = self._named(row(part.inside))
                parts[index] = name if isinstance(name, Name) else part
            else:
                parts[index] = self._hollowed(part)
        return self._halved(parts) if self._is_too_large(row(*parts)) else row(*parts)

    def _size(self, math: Math) -> float:
        return self._measure(math) * _storeys(math)

    def _hollowed(self, math: Math) -> Math:
        match math:
            case Ratio(above, below):
                return Ratio(self._named(above), self._named(below))
            case Power(base, exponent):
                return Power(self._hollowed(base), self._named(exponent))
            case Fenced(inside, fences):
                runs = groupby(row(inside).parts, lambda part: part == _COMMA)
                arguments = (_COMMA if comma else self._named(row(*run)) for comma, run in runs)
                return Fenced(row(*arguments), fences)
        return math

    def _halved(self, parts: list[Math]) -> Row:
        """A product of many small factors. A function's name stays with its brackets."""
        starts = [
            index
            for index, part in enumerate(parts)
            if not isinstance(part, Sign) and not (index and _is_function(parts[index - 1]))
        ]
        if len(starts) < 2:
            return row(*parts)
        first, middle = starts[0], starts[len(starts) // 2]
        left = parts[first : middle - isinstance(parts[middle - 1], Sign)]
        halves = self._named(row(*left)), Sign("·"), self._named(row(*parts[middle:]))
        return row(*parts[:first], *halves)

    def _named(self, math: Math) -> Math:
        if self._measure(math) <= _SHORT and _storeys(math) == 1:
            return math
        if math not in self._given:
            self._given[math] = next(self._names)
            self._owed.append(row(self._given[math], EQUALS, math))
        return self._given[math]


def _is_function(part: Math) -> bool:
    return isinstance(part, Name) and part.upright and part.text != "PI"


def _terms(line: Math) -> list[Row]:
    terms: list[list[Math]] = [[]]
    for part in row(line).parts:
        begun = any(not isinstance(each, Sign) for each in terms[-1])
        if begun and (terms[-1][-1] == _COMMA or (isinstance(part, Sign) and part.text in "+−=")):
            terms.append([])
        terms[-1].append(part)
    return [row(*term) for term in terms]


def _storeys(math: Math) -> int:
    """Its height in lines. A matrix counts as its tallest entry."""
    match math:
        case Row(parts):
            return max(map(_storeys, parts), default=1)
        case Ratio(above, below):
            return _storeys(above) + _storeys(below)
        case Power(base, exponent):
            return _storeys(base) + _storeys(exponent) - 1
        case Fenced(inside):
            return _storeys(inside)
        case Matrix(rows):
            return max(_storeys(cell) for cells in rows for cell in cells)
    return 1
