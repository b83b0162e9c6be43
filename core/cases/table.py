"""One sheet understood: which columns hold times, labels and numbers, and which rows are totals."""

import re
from collections.abc import Sequence
from functools import cached_property, reduce
from pathlib import PurePath
from typing import TypeVar

from core.cases import vocabulary
from core.cases.choices import Choices, Question
from core.cases.column_kinds import holds_numbers, labels_rows, mostly_whole, numbers_rows
from core.cases.headings import Column
from core.cases.layout import Layout, layouts_of
from core.cases.numbers import number_of
from core.cases.rows import text_of
from core.cases.sheets import Sheet
from core.cases.time_columns import TimeColumn, combinations, counted_periods, time_column
from core.cases.vocabulary import plain
from core.cases.when import UNKNOWN, When, period_in, years_in
from core.errors import unknown
from core.text import Text

Item = TypeVar("Item")


def tables_of(sheet: Sheet, file_name: str) -> list["Table"]:
    layouts, file = layouts_of(sheet), PurePath(file_name).stem
    titles = [
        " | ".join(
            line for line in each.titles if not vocabulary.NOT_ABOUT_THE_TABLE.search(plain(line))
        )
        for each in layouts
    ]
    if len(layouts) == 1:
        return [Table(layouts[0], sheet.name, [sheet.name, titles[0], file])]
    return [
        Table(layout, f"{sheet.name} #{number}".strip(), [title, sheet.name, titles[0], file])
        for number, (layout, title) in enumerate(zip(layouts, titles, strict=True), 1)
    ]


class Table:
    def __init__(
        self, layout: Layout, name: str, context: Sequence[str], time: TimeColumn | None = None
    ) -> None:
        """`context` is where a year or a month may be named, the nearest first."""
        self._layout, self.name, self.context = layout, name, context
        self.lines, self.sections, self.columns = layout.lines, layout.sections, layout.columns
        self.times = [time] if time else [*filter(None, map(time_column, self.columns))]
        rest = [each for each in self.columns if all(each is not t.column for t in self.times)]
        self.across = any(each.when for each in rest)
        self.measures: dict[str, list[Column]] = {}
        """Columns of numbers. Where time runs across, one name has a column for each period."""
        for column in rest:
            if column.when or (not self.across and holds_numbers(column)):
                self.measures.setdefault(column.name, []).append(column)
        self.labels = [c for c in rest if not c.when and c.tally and labels_rows(c)]

    @property
    def has_time(self) -> bool:
        return bool(self.lines) and bool(
            self.times
            or self.across
            or self.period
            or any(_named_by(each).month for each in set(self.sections))
        )

    @cached_property
    def period(self) -> When:
        """The month or week of a form that covers only one."""
        return next(filter(None, map(period_in, self.context)), UNKNOWN)

    @cached_property
    def years(self) -> list[int]:
        headings = " ".join(each.name for each in self.columns)
        places = [*self.context[:-1], headings, self.context[-1]]
        return next(filter(None, map(years_in, places)), [])

    @property
    def year(self) -> When:
        return When(self.years[0]) if self.years else UNKNOWN

    @cached_property
    def times_covered(self) -> set[When]:
        rows = {
            when
            for way in self.ways_to_date.values()
            for when in self._combined(way)
            if any(when[1:4]) or len(self.times) == 1
        }
        across = {column.when for column in self.columns if column.when}
        own = {a.or_else(b) for a in rows or {UNKNOWN} for b in across or {UNKNOWN}}
        return {(when or self.period).or_else(self.year) for when in own}

    def with_numbers_as_periods(self, choices: Choices) -> "Table":
        """For a table with no other sign of time."""
        names = [each for each in self.labels if not holds_numbers(each)]
        is_a_list = any(len(each.tally) > 0.7 * len(self.lines) for each in names)
        for column in self.columns[:2] if not is_a_list and len(self.measures) > 1 else ():
            if found := counted_periods(column, plain(" ".join(self.context)), choices):
                return Table(self._layout, self.name, self.context, found)
        return self

    @cached_property
    def ways_to_date(self) -> dict[str, list[TimeColumn]]:
        return combinations(self.times)

    def row_times(self, chosen: str | None, visits: bool) -> tuple[str, list[When]]:
        """The name of the column that dates the rows, and each row's time."""
        ways = self.ways_to_date
        if chosen is not None and chosen not in ways:
            raise unknown(Text("time column", "kolom waktu"), chosen, ways)
        dated = [
            name
            for name, way in ways.items()
            if way[0].usual.day and not vocabulary.CLERICAL.search(plain(name))
        ]
        if visits and chosen is None and len(dated) > 1:
            question = Text(
                "Which date should a visit count under?",
                "Kunjungan dihitung menurut tanggal yang mana?",
            )
            raise Question("time_column", question, dated)
        times = {name: self._combined(way) for name, way in ways.items() if chosen in (None, name)}
        months = next(
            (times[n] for n in times if ways[n][0].usual.fields[1:] == (True, False, False)), None
        )

        def merit(name: str) -> tuple[bool, int, bool]:
            """The day on which a month was reported is not in that month."""
            whens, clerical = times[name], vocabulary.CLERICAL.search(plain(name))
            pairs = set(zip(whens, months, strict=True)) if months and name in dated else set()
            strays = (
                sum(m.month not in (w.month, w.day * w.swappable) for w, m in pairs)
                > len(pairs) / 2
            )
            return not (clerical or strays), len(set(whens)), any(ways[name][0].usual[1:4])

        name = max(times, key=merit, default="") if len(times) != 1 else next(iter(times))
        whens = times.get(name, [UNKNOWN] * len(self.lines))
        named = {text: _named_by(text) for text in set(self.sections)}
        if any(named.values()):
            alone = not (self.times or self.across)
            whens = [
                when.or_else(named[text]) if alone or self.across or when else when
                for when, text in zip(whens, self.sections, strict=True)
            ]
        return name, whens

    def _combined(self, way: Sequence[TimeColumn]) -> list[When]:
        finest, *others = (each.whens for each in way)
        cells = way[0].column.cells
        are_merged = cells.count("") * 3 >= len(cells) and (self.across or self.dimensions)
        if (are_merged or self.lists_visits) and "" in cells:
            pairs = zip(cells, self._are_labelled(), strict=True)
            finest = _filled_down(finest, [cell == "" and own for cell, own in pairs])
        others = [
            _filled_down(o, [c == "" for c in each.column.cells])
            for o, each in zip(others, way[1:], strict=True)
        ]
        rows = list(zip(finest, *others, strict=True))
        merged = {row: reduce(When.or_else, row) if row[0] else UNKNOWN for row in set(rows)}
        if any(when.year for when in merged.values()):  # A row that lacks it cannot be placed.
            merged = {row: when if when.year else UNKNOWN for row, when in merged.items()}
        whens = [merged[row] for row in rows]
        if len(way) > 1 and "" in way[-1].column.cells and not self.dimensions:
            return _into_next_years(whens, way[-1].column.cells)
        return whens

    def _are_labelled(self) -> list[bool]:
        """A row with no name of its own is a total, or a spare row, or goes on from the last."""
        labels = [each for each in self.labels if not numbers_rows(each)]
        labels = [each for each in labels if vocabulary.PERSON.search(each.heading)][:1] or labels
        rows = zip(*(each.cells for each in labels), strict=True)
        return list(map(any, rows)) if labels else [self.across] * len(self.lines)

    def texts(self, column: Column) -> list[str]:
        """A label that is merged over several rows is given to each."""
        shown = dict(zip(column.tally, map(text_of, column.tally), strict=True)) | {"": ""}
        texts = [shown[cell] for cell in column.cells]
        first_number = min((self.columns.index(c[0]) for c in self._counts.values()), default=0)
        if "" not in texts or not texts[0] or self.columns.index(column) >= first_number:
            return texts
        # A row with nothing to tell it from the one above is no part of it, and may be a total.
        others = zip(*(each.cells for each in self.columns[:first_number]), strict=True)
        blank = [not text and any(row) for text, row in zip(texts, others, strict=True)]
        return _filled_down(texts, blank)

    @cached_property
    def dimensions(self) -> dict[str, list[str]]:
        """The labels that tell rows of one period apart, as remarks do not. Never a person's."""
        private = vocabulary.PERSON if self.lists_visits else vocabulary.PATIENT
        labels = [each for each in self.labels if not private.search(each.heading)]
        found = {each.name: self.texts(each) for each in labels if not numbers_rows(each)}
        return {
            name: texts
            for name, texts in found.items()
            if texts.count("") <= max(1, 0.2 * len(texts))
        }

    @cached_property
    def _counts(self) -> dict[str, list[Column]]:
        return {n: columns for n, columns in self.measures.items() if columns[0] not in self.labels}

    @cached_property
    def likely_counts(self) -> list[str]:
        """The measures that could be cases."""
        found = [
            name
            for name, columns in self._counts.items()
            if not vocabulary.NOT_CASES.search(heading := columns[0].heading)
            and not vocabulary.CHILDREN.fullmatch(heading)
            and any(number_of(cell) is not None for column in columns for cell in column.tally)
        ]
        whole = [name for name in found if mostly_whole(self.measures[name])]
        found = whole or found
        return [name for name in found if not vocabulary.CUMULATIVE.search(plain(name))] or found

    @cached_property
    def lists_visits(self) -> bool:
        if self.across or not self.times:
            return False
        headings = [each.heading for each in self.columns]
        if any(vocabulary.PATIENT.search(heading) for heading in headings):
            return True
        measured = [self.measures[name][0].heading for name in self._counts]
        if any(
            vocabulary.CASES.search(each) or vocabulary.KIND_VALUE.search(each) for each in measured
        ):
            return False
        has_dates = any(each.usual.day for each in self.times)
        if has_dates and any(vocabulary.PERSON.search(heading) for heading in headings):
            return True
        return not self.likely_counts and (
            bool(self.labels) or len(self.columns) == len(self.times)
        )


def _into_next_years(whens: list[When], years: Sequence[object]) -> list[When]:
    """A year that is written once goes on past December."""
    for index in range(1, len(whens)):
        before, when = whens[index - 1 : index + 1]
        if years[index] == "" and before and when:
            whens[index] = when._replace(year=before.year + (when[1:4] < before[1:4]))
    return whens


def _named_by(section: str) -> When:
    """The time that a line such as "Tahun 2024" gives the rows below it."""
    years, text = years_in(section), plain(section)
    if len(text.split()) > 5 or re.match("sumber|source|catatan|ket|note", text):
        return UNKNOWN
    return period_in(section).or_else(When(years[0]) if len(years) == 1 else UNKNOWN)


def _filled_down(values: list[Item], blank: Sequence[bool]) -> list[Item]:
    filled = list(values)
    for index in range(1, len(filled)):
        if blank[index]:
            filled[index] = filled[index - 1]
    return filled
