"""Reading a spreadsheet as a series, in stages: sheet, columns, rows, times, sums."""

import gc
import os
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from core import limits
from core.cases import selection, vocabulary
from core.cases.choices import Choices, Question
from core.cases.dating import Dating, dating_of
from core.cases.doubts import doubts_about
from core.cases.entries import Entries, add_entries
from core.cases.findings import findings_in, listed, summary_of
from core.cases.sheets import Book, open_book
from core.cases.summing import Sums, summed
from core.cases.table import Table, tables_of
from core.errors import InputError, located, refuse, unknown
from core.series.series import Finding, Series
from core.text import Text, excerpt
from core.work import UNWATCHED, Watch


@dataclass
class Offer:
    """What there is to choose from, as far as the reading got, and what it took."""

    sheets: list[str] = field(default_factory=list)
    columns: list[str] = field(default_factory=list)
    time_columns: list[str] = field(default_factory=list)
    filters: dict[str, list[str]] = field(default_factory=dict)
    taken: Choices = field(default_factory=Choices)


@dataclass(frozen=True)
class Reading:
    series: Series
    sentence: Text
    """What was understood."""
    findings: tuple[Finding, ...]


def read_cases(path: str | os.PathLike[str], choices: Choices | None = None) -> Reading:
    """Return a Reading of the spreadsheet at `path`: its series, and what was understood.

    Where the file is ambiguous and `choices` does not settle it, this raises a Question, which is
    an InputError.
    """
    was_collecting = gc.isenabled()
    gc.disable()  # It would look through every row again and again, and find nothing.
    try:
        with located(str(path)):
            reader = Reader(open_book(Path(path)))
        return reader.read(choices or Choices())
    finally:
        if was_collecting:
            gc.enable()


class Reader:
    """Looks at the sheets once, and then reads them under any choices."""

    def __init__(self, book: Book, watch: Watch = UNWATCHED) -> None:
        self._book = book
        found = [(sheet, tables_of(sheet, book.name)) for sheet in watch.each(book.sheets)]
        self._tables = {table.name: table for _, tables in found for table in tables}
        self._shown = [table for sheet, tables in found if not sheet.hidden for table in tables]

    def read(
        self,
        choices: Choices,
        offer: Offer | None = None,
        watch: Watch = UNWATCHED,
        doubting: bool = True,
    ) -> Reading:
        """`doubting` compares the chosen columns with all others, which is slow in a wide table."""
        offer = offer or Offer()
        tables, entries = self._chosen_tables(choices, offer), Entries()
        are_places = len(tables) > 1 and not _in_turn(tables)
        for table in watch.each(tables):
            visits = choices.count_rows or (table.lists_visits and not choices.columns)
            _offer_choices(offer, table)
            names = [] if visits else _columns(table, choices)
            offer.taken = replace(offer.taken, columns=tuple(names), count_rows=visits)
            kept, filters = selection.kept_rows(table, choices.where, visits)
            time_column, times = table.row_times(choices.time_column, visits)
            whose = (table.name,) if are_places else ()
            add_entries(entries, table, names, kept, times, choices, whose)
        watch.check()
        week_ends = bool(vocabulary.WEEK_END.search(vocabulary.plain(time_column)))
        dating = dating_of(set(entries.whens), choices, visits, week_ends)
        unit = choices.unit or ("month" if visits and dating.unit == "day" else dating.unit)
        offer.taken = replace(offer.taken, time_column=time_column, unit=unit)
        only_year = None if entries.years_given else choices.year
        sums = summed(entries, dating, unit, only_year, visits)
        name = "" if visits else _name_of(names, filters)
        series = Series.of(
            sums.counts, name=name, source=self._book.name, sunday_weeks=dating.sunday_weeks
        )
        if visits:
            series = replace(series, counts=tuple(count or 0.0 for count in series.counts))
        elif all(count is None for count in series.counts):
            raise refuse(
                "The chosen rows and columns hold no count. Choose others.",
                "Baris dan kolom yang dipilih tidak berisi angka. Pilih yang lain.",
            )
        doubts = [*sums.findings, *(doubts_about(tables, names, filters) if doubting else ())]
        findings = findings_in(replace(series, doubts=tuple(doubts)), choices.population)
        series = series.doubting(doubts)
        return Reading(
            series, _sentence(series, tables, entries, dating, sums, visits), tuple(findings)
        )

    def _chosen_tables(self, choices: Choices, offer: Offer) -> list[Table]:
        filled = [table for table in self._shown if table.lines and (table.measures or table.times)]
        yearly = len({table.years[0] for table in filled if len(table.years) == 1}) > 1
        timed = [table for table in filled if table.has_time or (yearly and table.years)]
        # A date on a page of notes does not make it a table of counts.
        timed = [table for table in timed if table.likely_counts or table.lists_visits] or timed
        options = selection.sheet_options(timed or filled)
        offer.sheets = [name for name in options if name]
        if choices.sheet is not None:
            every = {name: [table] for name, table in self._tables.items()} | options
            found = selection.matching(choices.sheet, every)
            if len(found) != 1:
                raise unknown(Text("sheet", "lembar"), choices.sheet, filter(None, every))
            name, tables = found[0], every[found[0]]
        elif not options:
            raise refuse(
                "There is no table of counts here. It needs a column of periods and one of counts.",
                "Tidak ada tabel kasus di sini. Diperlukan kolom periode dan kolom jumlah kasus.",
            )
        else:
            name, tables = next(iter(options.items()))
            if timed and (len(tables) < len(timed) or (len(tables) > 1 and not _in_turn(tables))):
                question = Text(
                    "Which sheet or table holds the cases?",
                    "Lembar atau tabel mana yang berisi kasus?",
                )
                raise Question("sheet", question, offer.sheets)
        offer.taken = replace(offer.taken, sheet=name)
        if yearly and len(tables) > 1:
            return tables
        return [_with_time(table, choices) for table in tables]


def _with_time(table: Table, choices: Choices) -> Table:
    if not (table.times or table.across):
        table = table.with_numbers_as_periods(choices)
    if table.has_time:
        return table
    texts = [each.name for each in table.columns] + [
        str(cell) for each in table.columns for cell in each.cells[:1]
    ]
    if any(vocabulary.QUARTER.search(vocabulary.plain(text)) for text in texts):
        raise refuse(
            "Counts by quarter or half year cannot be read. Use counts by month, or by year.",
            "Data per triwulan atau semester tidak dapat dibaca. Pakai data per bulan atau tahun.",
        )
    raise InputError(
        Text(
            "This table has no time in it, so it is not a time series. Napas needs a column or a "
            "row of days, weeks, months or years, such as January or 2024-01.",
            "Tabel ini tidak memuat waktu, jadi bukan data deret waktu. Napas memerlukan kolom "
            "atau baris berisi hari, minggu, bulan, atau tahun, misalnya Januari atau 2024-01.",
        )
    )


def _in_turn(tables: Sequence[Table]) -> bool:
    """Whether each sheet is about another time, and not another place."""
    seen = [table.times_covered for table in tables]
    return len(set().union(*seen)) == sum(map(len, seen))


def _offer_choices(offer: Offer, table: Table) -> None:
    offer.columns = list(dict.fromkeys([*table.likely_counts, *table.measures]))
    offer.time_columns = list(table.ways_to_date)
    for name, texts in table.dimensions.items():
        values = list(dict.fromkeys([*offer.filters.get(name, ()), *texts]))
        if 1 < len(values) <= limits.FILTER_VALUES:
            offer.filters[name] = values


def _columns(table: Table, choices: Choices) -> list[str]:
    if choices.columns:
        return selection.named_columns(table, choices.columns)
    return selection.usual_columns(table)


def _name_of(columns: Sequence[str], filters: dict[str, list[str]]) -> str:
    parts = [" + ".join(columns)]
    for name, values in filters.items():  # A code means nothing without its column's name.
        parts.append(f"{name} " * any(map(str.isdecimal, values)) + " + ".join(values))
    return excerpt(", ".join(filter(None, parts)), 200)


def _sentence(
    series: Series,
    tables: Sequence[Table],
    entries: Entries,
    dating: Dating,
    sums: Sums,
    visits: bool,
) -> Text:
    what = (
        Text("one visit for each row", "satu kunjungan untuk tiap baris")
        if visits
        else Text.same(series.name and f'"{series.name}"')
    )
    parts = [what]
    labels = {} if visits else tables[-1].dimensions
    # A code beside each name tells nothing more, so one column is named for each size.
    sizes: dict[int, str] = {}
    for place, name in enumerate(labels, -len(labels) - 1):
        size = len({group[place] for group in sums.groups if len(group) >= -place})
        if size not in sizes or vocabulary.CODE.search(vocabulary.plain(sizes[size])):
            sizes[size] = name
    summed_over = Text('{size} of "{name}" added together', '{size} "{name}" dijumlahkan')
    parts += [summed_over.format(size=size, name=name) for size, name in sizes.items() if size > 1]
    if tables[0].name:
        sheets = (
            Text("sheets {names}", "lembar {names}")
            if tables[1:]
            else Text("sheet {names}", "lembar {names}")
        )
        parts.append(sheets.format(names=listed([table.name for table in tables])))
    if entries.years_given:
        parts.append(
            Text(
                "the year is not in the rows, so check it",
                "tahun tidak ada di baris data, jadi periksalah",
            )
        )
    if series.unit == "week":
        parts.append(
            Text("weeks from Sunday", "minggu dimulai hari Minggu")
            if series.sunday_weeks
            else Text("weeks from Monday", "minggu dimulai hari Senin")
        )
    details = Text.join([*parts, dating.note], "; ")
    return Text("{text}.", "{text}.").format(text=Text.join([summary_of(series), details], ": "))
