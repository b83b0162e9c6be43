"""Telling a sheet's titles, header and body apart, and naming its columns."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from itertools import pairwise, zip_longest

from core.cases import words
from core.cases.numbers import is_missing, number_of
from core.cases.sheets import Cell, Sheet
from core.cases.when import UNKNOWN, When, is_year, settled, split_heading, when_of, years_in
from core.cases.words import plain
from core.text import excerpt

_ROWS_SEARCHED, _RUN, _DEEPEST_HEADER = 80, 12, 6
_MOST_TABLES = 200
_PERIODIC = re.compile("mingguan|bulanan|harian|weekly|monthly|daily")
Row = Sequence[Cell]


@dataclass(eq=False)
class Column:
    name: str
    parts: tuple[str, ...]
    """The headings above it, from the top, without those that give a time."""
    when: When
    cells: Sequence[Cell]
    written: tuple[str, ...] = ()
    """All the headings above it."""

    @cached_property
    def tally(self) -> Counter[Cell]:
        found = Counter(self.cells)
        del found[""]
        return found

    @cached_property
    def heading(self) -> str:
        return plain(" ".join(self.parts))


@dataclass(eq=False)
class Layout:
    titles: list[str]
    columns: list[Column] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)
    """Where each row of the body is in the sheet, from 1."""
    sections: list[str] = field(default_factory=list)
    """For each row, the last line of text alone above it, such as "Tahun 2024"."""


def text_of(cell: Cell) -> str:
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return cell.isoformat() if isinstance(cell, date) else " ".join(cell.split())


def layouts_of(sheet: Sheet) -> list[Layout]:
    """One for each table, where a sheet has several below each other."""
    numbered = [(line, row) for line, row in enumerate(sheet.rows, 1) if row.count("") < len(row)]
    layouts: list[Layout] = []
    while not layouts or numbered:
        layout, used = _first_table(numbered, may_end=len(layouts) < _MOST_TABLES)
        layouts.append(layout)
        numbered = numbered[used:]
    return layouts


def _first_table(numbered: Sequence[tuple[int, Row]], may_end: bool) -> tuple[Layout, int]:
    """Also how many rows it takes up."""
    top = [row for _, row in numbered[: _ROWS_SEARCHED + _RUN]]
    is_data = [
        _is_data(top[k - 1] if k else [], row, top[k + 1 : k + 4]) for k, row in enumerate(top)
    ]
    starts = range(min(len(top), _ROWS_SEARCHED))
    last = start = max(starts, key=lambda k: _promise(top, is_data, k), default=0)
    while last and (_numbers_columns(top, last - 1) or _is_section(top, last - 1)):
        last -= 1
    first = _header_start(top, last, [line for line, _ in numbered[:last]])
    layout = Layout([" ".join(filter(None, map(text_of, row))) for row in top[:first]])
    header, repeats = top[first:last], top[first:start]
    end = _next_table(numbered, start, header[0]) if header and may_end else len(numbered)
    body: list[Row] = []
    section = ""
    for index in range(last, _without_signatures(numbered, start, end)):
        line, row = numbered[index]
        if len(row) - row.count("") == 1 and _stands_apart(numbered, index):
            section = text_of(_filled(row)[0])
        elif row not in repeats:  # A header may be repeated on each page.
            body.append(row)
            layout.lines.append(line)
            layout.sections.append(section)
    header, body = _stacked(header, body, layout)
    word = _period_word(" ".join(_PERIODIC.findall(plain(" ".join(layout.titles))))[:9])
    layout.columns = _columns(header, list(zip_longest(*body, fillvalue="")), len(body), word)
    return layout, end


def _next_table(numbered: Sequence[tuple[int, Row]], start: int, header: Row) -> int:
    """Where a header like this one comes again, with other columns or under a title of its own."""
    place = next(k for k, cell in enumerate(header) if cell != "")
    for index in range(start + 1, len(numbered)):
        row = numbered[index][1]
        if len(row) > place and row[place] == header[place] and len(_filled(row)) > 1:
            begin = index
            while begin > start + 1 and _is_title(numbered[begin - 1][1]):
                begin -= 1
            if begin < index or _filled(row) != _filled(header):
                return begin
    return len(numbered)


def _is_title(row: Row) -> bool:
    cells = _filled(row)
    is_text = isinstance(cells[0], str) and number_of(cells[0]) is None
    return is_text and (
        ":" in "".join(map(text_of, cells)) or (len(cells) == 1 and _is_remark(cells[0]))
    )


def _without_signatures(numbered: Sequence[tuple[int, Row]], start: int, end: int) -> int:
    """Text after a blank line, with no number or time in it or below it, is not of the table."""
    for index in range(end - 1, start, -1):
        line, row = numbered[index]
        if any(
            number_of(cell) is not None or when_of(cell) or is_missing(cell)
            for cell in _filled(row)
        ):
            break
        if line - numbered[index - 1][0] > 1:
            end = index
    return end


def _stands_apart(numbered: Sequence[tuple[int, Row]], index: int) -> bool:
    """Whether a lone cell is a section's title or a note, and not a row with little in it."""
    row = numbered[index][1]
    place = next(k for k, cell in enumerate(row) if cell != "")
    near = [each for _, each in numbered[max(index - 1, 0) : index + 2] if each is not row]
    if when_of(row[place]).month or when_of(row[place]).week:
        return not any(len(each) > place and when_of(each[place]) for each in near)
    is_first = all(not _filled(each[:place]) for each in near)
    return _is_remark(row[place]) and (is_first or bool(years_in(text_of(row[place]))))


def _stacked(header: list[Row], body: list[Row], layout: Layout) -> tuple[list[Row], list[Row]]:
    """Halves of a table that stand side by side, put below each other."""
    names = list(header[-1]) if header else []
    repeated = [
        c for c in _filled(names) if names.count(c) > 1 and _is_only_time(plain(text_of(c)))
    ]
    places = [k for k, cell in enumerate(names) if repeated and cell == repeated[0]]
    if not places or not any(when_of(row[places[1]]) for row in body[:3] if len(row) > places[1]):
        return header, body
    parts = [slice(k - places[0], k - 2 * places[0] + places[1]) for k in places]
    titles = [
        " ".join(text_of(c) for row in header[:-1] for c in _filled(row[part])) for part in parts
    ]
    layout.sections = [title for title in titles for _ in body]
    layout.lines *= len(parts)
    return [names[parts[0]]], [row[part] for part in parts for row in body]


def _numbers_columns(rows: Sequence[Row], index: int) -> bool:
    """As against numbering months or weeks, which a row with a heading of its own does."""
    row = rows[index]
    has_heading = any(
        number_of(c.strip("()") if isinstance(c, str) else c) is None for c in _filled(row)
    )
    return (
        _is_numbering(row)
        and not has_heading
        and not _numbers_periods(rows[index - 1] if index else [], row)
    )


def _numbers_periods(above: Row, row: Row) -> bool:
    """27, 28, 29 under one merged heading such as "Minggu ke"."""
    places = [k for k, cell in enumerate(row) if number_of(cell) is not None]
    numbers = [number_of(row[k]) or 0 for k in places]
    if len(places) < 3 or any(later - earlier != 1 for earlier, later in pairwise(numbers)):
        return False
    over = _filled(above[places[0] : places[-1] + 1])
    return len(over) == 1 and _says_period([over])


def _filled(row: Row) -> list[Cell]:
    return [cell for cell in row if cell != ""]


def _is_remark(cell: Cell) -> bool:
    """A lone month or date is a row whose count is missing."""
    when = when_of(cell)
    return isinstance(cell, str) and number_of(cell) is None and not (when.month or when.week)


def _is_section(rows: Sequence[Row], index: int) -> bool:
    """A line of text alone, between a header and its first row."""
    cells = _filled(rows[index])
    above = index and len(_filled(rows[index - 1])) > 1
    return bool(above) and len(cells) == 1 and rows[index][0] != "" and _is_remark(cells[0])


def _is_data(above: Row, row: Row, below: Sequence[Row]) -> bool:
    lead = _filled(row)[0]
    if (
        isinstance(lead, str)
        and plain(lead)
        and not when_of(lead)
        and not years_in(lead)
        and _is_only_time(plain(lead))
    ):
        return False  # A header, though a note beside it may hold a number.
    numbers = [value for cell in row if (value := number_of(cell)) is not None]
    headings = [over for over, cell in zip(above, row, strict=False) if number_of(cell) is not None]
    # Counts can look like years, but not under headings that name each column.
    is_named = len(set(_filled(headings))) == len(numbers) > 1 and not _is_numbering(above)
    is_header = _is_numbering(row) or _numbers_periods(above, row)
    if numbers and not (is_header or (_heads_years(row, numbers) and not is_named)):
        return True
    # A time with the same kind of time next below it starts a column of them.
    for place, cell in enumerate(row):
        under = next((each[place] for each in below if len(each) > place and each[place] != ""), "")
        if when_of(cell) and when_of(cell).fields == when_of(under).fields:
            return True
    return False


def _is_numbering(row: Row) -> bool:
    """1, 2, 3 … under a form's header, or the numbers of its months or weeks."""
    numbers = [number_of(cell.strip("()") if isinstance(cell, str) else cell) for cell in row]
    found = [abs(value) for value in numbers if value is not None]
    labelled = len(found) < len(_filled(row))
    return len(found) > (5 if labelled else 2) and found == [*range(1, len(found) + 1)]


def _heads_years(row: Row, numbers: Sequence[float]) -> bool:
    """Or periods such as 202401."""
    if not all(
        is_year(each) or (is_year(each // 100) and 0 < each % 100 <= 53) for each in numbers
    ):
        return False
    if len(set(numbers)) == 1:
        others = [plain(text_of(cell)) for cell in _filled(row) if number_of(cell) is None]
        is_label = any(when_of(cell) for cell in row) or number_of(row[0]) is not None
        return not is_label and (not others or _says_period([others]) or len(numbers) > 2)
    steps = {later - earlier for earlier, later in pairwise(numbers) if later != earlier}
    near = max(map(abs, steps)) <= (2 if is_year(numbers[0]) else 89)
    return near and not any(when_of(cell) for cell in row) and (min(steps) > 0 or max(steps) < 0)


def _says_period(rows: Sequence[Row]) -> bool:
    texts = (plain(text_of(cell)) for row in rows for cell in _filled(row))
    return any(_period_word(text) for text in texts)


def _period_word(text: str) -> str:
    if len(text.split()) > 4 or words.AGE.search(text) or words.OF_A_PERSON.search(text):
        return ""
    patterns = {"week": words.WEEK, "month": words.MONTH, "day": words.DAY}
    return next((word for word, pattern in patterns.items() if pattern.search(text)), "")


def _promise(rows: Sequence[Row], is_data: Sequence[bool], start: int) -> float:
    """How much looks like a table from here. A form's heading has numbers too, but few."""
    if not is_data[start] or (start and is_data[start - 1]):
        return 0
    cells = 0
    for row, data in zip(rows[start : start + _RUN], is_data[start:], strict=False):
        is_other_header = (
            len(_filled(row)) >= max(len(_filled(rows[start])), 2) and row not in rows[:start]
        )
        if not data and is_other_header and not any(map(is_missing, _filled(row))):
            break
        cells += len(_filled(row)) * data
    if start and any(_shares_a_heading(rows[start - 1], row) for row in rows[: start - 1]):
        return 0  # It is a later table.
    return cells * (1 if start else 0.9) * 0.95**start


def _shares_a_heading(row: Row, earlier: Row) -> bool:
    filled = _filled(row)
    return len(filled) > 1 and len(_filled(earlier)) == len(filled) and row[0] == earlier[0] != ""


def _header_start(rows: Sequence[Row], last: int, lines: Sequence[int]) -> int:
    first = max(last - 1, 0)
    while first and last - first < _DEEPEST_HEADER and lines[first] - lines[first - 1] == 1:
        upper, block = rows[first - 1], rows[first:last]
        places = [index for index, cell in enumerate(upper) if cell != ""]
        stacks = list(zip_longest(*block, fillvalue=""))
        named = [stack for stack in stacks if _filled(stack)]
        used = [k for k, cell in enumerate(rows[last]) if cell != ""]
        unnamed = any(k >= len(stacks) or not _filled(stacks[k]) for k in used)
        lacking = unnamed or len(set(named)) < len(named)
        is_title = places == used[:1] or any(
            text_of(upper[k]).strip().startswith(":") or text_of(upper[k]).endswith(":")
            for k in places
        )
        spans = (
            places[0] > used[0] and places[-1] < len(stacks) and len(text_of(upper[places[0]])) < 30
        )
        if is_title or not (lacking or spans):
            break
        first -= 1
    return first


def _columns(
    header: Sequence[Row], body: Sequence[Sequence[Cell]], rows: int, word: str
) -> list[Column]:
    stacks = list(zip_longest(*header, fillvalue=""))
    columns: list[Column] = []
    above: list[Cell] = [""] * len(header)
    for index, (stack, cells) in enumerate(zip_longest(stacks, body)):
        own: list[Cell] = list(stack or [""] * len(header))
        # A merged heading reaches to the right, until one at its level or above begins.
        begins = next((level for level, cell in enumerate(own) if cell != ""), 0)
        above = own = [*above[:begins], *own[begins:]]
        if _filled(own) or (cells and cells.count("") < len(cells)):
            parts, when = _split(own, [_letters(index)] * (not _filled(own)), word)
            written = tuple(dict.fromkeys(map(text_of, _filled(own)))) or parts
            columns.append(Column(" / ".join(parts), parts, when, cells or [""] * rows, written))
    return _with_distinct_names(_with_useful_times(columns))


def _split(stack: Sequence[Cell], parts: list[str], word: str) -> tuple[tuple[str, ...], When]:
    """`word` is what a bare number counts, until a heading says otherwise."""
    when = UNKNOWN
    for cell in _filled(stack):
        number, text = number_of(cell), excerpt(text_of(cell), 150)
        name, found = split_heading(text) if isinstance(cell, str) else ("", when_of(cell))
        if number is not None:
            found = _numbered(number, word)
            name = "" if found else text
        word = _period_word(plain(name)) or word
        parts += [name] * bool(name and name not in parts)
        when = found.or_else(when)
    if when:  # "Bulan" above the months names nothing.
        parts = [each for each in parts if not _is_only_time(plain(each))]
    return tuple(parts), when


def _numbered(number: float, word: str) -> When:
    whole = int(number) if abs(number) < 1e6 else 0
    year, rest = divmod(whole, 100)
    if is_year(number):
        return When(whole)
    if not (is_year(year) or (word and not year)) or not 0 < rest <= 53:
        return UNKNOWN
    if word == "day" and not year:
        return When(day=rest)
    return When(year, week=rest) if word == "week" or rest > 12 else When(year, rest)


def _is_only_time(text: str) -> bool:
    for pattern in (words.MONTH, words.WEEK, words.YEAR, words.DAY, words.PERIOD):
        text = pattern.sub("", text)
    return text.strip() in ("", "ke") or bool(years_in(text) and text.strip().isdecimal())


def _with_useful_times(columns: list[Column]) -> list[Column]:
    """Time runs across only where several headings have it. A clinic may be called Maret."""
    timed = [each for each in columns if each.when]
    within_year = [each for each in timed if any(each.when[1:4])]
    series = within_year or timed
    alike = max(Counter(each.name for each in series).values(), default=0)
    alone = len(series) == 1 and within_year and (not series[0].name or series[0].when.year)
    is_across = alone or (alike > 1 and len({each.when for each in series}) > 1)
    whens = settled({f"{k}th": each.when for k, each in enumerate(columns) if each in series})
    for index, column in enumerate(columns):
        if is_across and column in series:
            column.when = whens[f"{index}th"]
        elif column.when:
            column.name, column.parts, column.when = (
                " / ".join(column.written),
                column.written,
                UNKNOWN,
            )
    return columns


def _with_distinct_names(columns: list[Column]) -> list[Column]:
    seen = Counter[tuple[str, When]]()
    for column in columns:
        seen[column.name, column.when] += 1
        if (count := seen[column.name, column.when]) > 1 and not column.when:
            column.name += f" ({count})"
    return columns


def _letters(index: int) -> str:
    """As Excel names a column."""
    return (_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)
